//! Starting each way that answers a question with errors.

use super::Planner;
use super::arena::Demand;
use super::choose::{Question, Way};
use super::folds::TreeJob;
use super::outcome::Ending;
use super::run::Run;
use super::schedule::Turn;
use super::subject::Subject;
use crate::common::field::Arithmetic;
use crate::common::symbols::expect_length;
use crate::reference::{self, Plain};
use crate::runtime::Sequence;
use crate::runtime::input::Sealed;
use crate::runtime::methods::tree::price::Task;
use crate::runtime::methods::tree::{Answer, Points, Tree, TreeInput};
use crate::runtime::methods::{Capture, decode, witnesses, word};
use crate::runtime::store::Store;
use crate::runtime::work::{Bounds, Meter, Price, Stop, Until, Watch};
use crate::typed::{answer::WeightedJob, search::Halt, table::Weights};
use crate::{CriticalPoint, Error};
use alloc::{vec, vec::Vec};

/// The answer to a question with errors.
pub struct Reached {
    /// The critical points that bear on the question, k rising. The last answers it.
    pub points: Vec<CriticalPoint>,
    /// For each sequence the symbols to add that reach the last, if they were asked for.
    pub errors: Option<Vec<Store>>,
}

impl Reached {
    pub fn last(&self) -> CriticalPoint {
        *self.points.last().expect("an answer has a point")
    }

    /// Returns the last point with its errors, which were asked for, as an input of the same kind.
    pub fn with_errors_like<I: Sealed>(self, input: &I) -> (CriticalPoint, I) {
        (self.last(), input.with_stores(&mut self.errors.expect("they were asked for").into_iter()))
    }
}

impl Planner {
    /// Answers a question with errors, or works on the bounds of a spectrum. The errors themselves come only
    /// `with_errors`.
    #[inline]
    pub fn errors(
        &mut self,
        subject: Subject<'_>,
        question: Question,
        with_errors: bool,
    ) -> Result<Reached, Error> {
        let until: Until = question.until();
        let mut demand = Demand::default();
        self.ask(subject, question, |run, turn| {
            match (turn.way, subject) {
                // Over a wide field, folding has no tables, and serves only where there are no errors.
                (Way::Folds, Subject::Periods(all))
                    if !subject.field().is_wide() || until != Until::Changes(0) =>
                {
                    let job = TreeJob::with_errors(subject, until, with_errors);
                    return run.fold_errors(
                        turn,
                        all,
                        job,
                        &mut demand,
                        |tree, of, points, stores| tree.errors(of, until, points, stores),
                    );
                }
                (Way::Folds | Way::Euclid | Way::BerlekampMassey, _) => {
                    let points = vec![CriticalPoint::new(0, run.complexity_by(turn, subject)?)];
                    let errors = with_errors.then(|| subject.sparse(&[])).transpose()?;
                    return Ok(Reached { points, errors });
                }
                (Way::Exhaustive, _) => run.exhaustive(subject, until.most_k()),
                (Way::Decoding, _) => run.search(turn, subject, decode::answer),
                (_, Subject::Words([_, _, ..])) => Err(Error::JointErrors.into()),
                (Way::Registers, _) => run.search(turn, subject, word::answer),
                (Way::DecodingBounds, _) => run.search(turn, subject, decode::prove_bounds),
                (Way::RegisterBounds, _) => run.search(turn, subject, word::prove_bounds),
                (Way::Witnesses, _) => run.search(turn, subject, witnesses::look),
            }?;
            // A search that has ended without the answer has nothing left to try.
            let points = run.bounds.answer().ok_or(Ending::Spent)?.to_vec();
            let errors = with_errors.then(|| run.witness(subject)).transpose()?;
            Ok(Reached { points, errors })
        })
    }
}

impl Planner {
    /// Answers a question about a period whose positions have costs.
    pub fn errors_with_costs(
        &mut self,
        sequence: &Sequence,
        weights: Weights<&[u8]>,
        until: Until,
        with_errors: bool,
    ) -> Result<Reached, Error> {
        let (field, period) = (sequence.store.field, sequence.period());
        expect_length(period, weights.period, "costs")?;
        let geometry = self.with_tree(sequence, |tree| tree.layout())?;
        weights.summary.check(period, geometry, until.most_k())?;
        let columns = (period / geometry.planes).saturating_mul(geometry.p);
        let sequences = core::slice::from_ref(sequence);
        let subject = Subject::Periods(sequences);
        let job = TreeJob::with_errors(subject, until, with_errors);
        let job = TreeJob {
            task: if job.task == Task::Exact {
                Task::Search { walks: 1, back: with_errors }
            } else {
                job.task
            },
            ..job
        };
        let mut demand = Demand { columns, scratch: 0, has_costs: true };
        let mut reached = self.ask(subject, Question::Tree, |run, turn| {
            run.fold_errors(turn, sequences, job, &mut demand, |tree, of, points, stores| {
                let job = WeightedJob {
                    family: (),
                    field: field.order() as usize,
                    weights,
                    cx: of.cx[0].reborrow(),
                };
                tree.weighted(job, until, points, stores.first_mut())
            })
        });
        // The bounds that a refusal leaves count changes, and not costs.
        self.proved = None;
        if let Ok(Reached { errors: Some(nearest), .. }) = &mut reached {
            nearest[0].sub(&sequence.store)?;
        }
        reached
    }
}

impl TreeJob {
    #[inline]
    fn with_errors(subject: Subject<'_>, until: Until, back: bool) -> Self {
        let mut job = Self::new(match until {
            Until::Changes(0) => Task::Exact,
            Until::Changes(_) => Task::Search { walks: 1, back },
            // One search finds the least k, and another what that reaches.
            Until::Complexity(_) => Task::Search { walks: 2, back },
            Until::Spectrum(_) => Task::Spectrum,
        });
        if back {
            job.output = subject.price();
        } else if job.task == Task::Spectrum {
            job.growth = Points::room_for(subject.longest() as u64 + 1);
        }
        job
    }
}

/// A search, which narrows the bounds for as long as its meter allows.
type Narrow = fn(&Capture<'_>, &mut Meter<'_>, &mut Bounds) -> Result<(), Stop>;

impl Run<'_> {
    /// Takes a turn on a tree. `ask` gets room for the points, and for the errors if the job has an output.
    #[inline]
    fn fold_errors(
        &mut self,
        turn: Turn,
        sequences: &[Sequence],
        job: TreeJob,
        demand: &mut Demand,
        ask: impl Fn(&dyn Tree, TreeInput<'_, '_>, Points, &mut [Store]) -> Result<Answer, Halt>,
    ) -> Result<Reached, Ending> {
        let subject = Subject::Periods(sequences);
        let with_errors = job.output.memory > 0;
        let limit: u64 = self.limits().memory();
        self.folds(turn, sequences, job, demand, |tree, of, spare| {
            let mut errors = match with_errors.then(|| subject.sparse(&[])).transpose() {
                Ok(errors) => errors,
                Err(error) => return Ok(Err(error.into())),
            };
            let full = Stop::Memory { needed: (limit - spare).saturating_add(job.growth), limit };
            let stores: &mut [Store] = errors.as_deref_mut().unwrap_or_default();
            let points = ask(tree, of, Points::new(spare, full), stores)?;
            Ok(points.map(|points| Reached { points, errors }).map_err(Ending::from))
        })?
    }

    /// Settles k = 0, where every search starts.
    fn settle_complexity(&mut self, subject: Subject<'_>) -> Result<(), Ending> {
        let (_, found) =
            self.drive(subject, Question::Recurrence, |run, turn| run.complexity_by(turn, subject));
        let complexity: usize = found.map_err(|ending| match ending {
            // The search itself would come on top.
            Ending::Work { needed, .. } => Ending::Work { needed, at_least: true },
            Ending::Memory { needed, .. } => Ending::Memory { needed, work: None },
            Ending::GaveWay { .. } | Ending::Spent | Ending::Failed(_) => ending,
        })?;
        self.bounds.record(complexity, Vec::new());
        self.bounds.complete(0, complexity);
        Ok(())
    }

    /// Takes a turn of a search.
    fn search(&mut self, turn: Turn, subject: Subject<'_>, search: Narrow) -> Result<(), Ending> {
        // The far end of a spectrum takes only a pass over the symbols, for which a short share may not suffice.
        self.afford(turn, Price { memory: 0, work: subject.len() as u64 / 8 })?;
        self.bounds.include_weight(subject.weight());
        if self.bounds.answer().is_some() {
            return Ok(());
        }
        let mut fixed: Price = capture_price(subject);
        if matches!(turn.way, Way::Decoding | Way::DecodingBounds) {
            // A decoding holds so much that it may be out of the question before the complexity is known.
            fixed = decode::price(subject.len()) + Arithmetic::price(subject.field());
            self.afford(turn, fixed)?;
        }
        if !self.bounds.is_exact(0) && turn.share.is_none_or(|share| share >= fixed.work) {
            self.settle_complexity(subject)?;
        }
        let settings = self.planner.settings;
        self.metered(turn, fixed, |meter, bounds| {
            let capture = Capture {
                threads: settings.threads,
                gf: &settings.arithmetic(subject.field()),
                symbols: &subject.to_numbers()?,
                is_period: matches!(subject, Subject::Periods(_)),
                count: subject.count(),
                unknown: &[],
            };
            search(&capture, meter, bounds)
        })
    }

    fn exhaustive(&mut self, subject: Subject<'_>, k: usize) -> Result<(), Ending> {
        let store: &Store = subject.store(0);
        let (candidates, price) = reference::exhaustive_price(store.field.order(), store.len, k);
        let is_word: bool = matches!(subject, Subject::Words(_));
        let search = |watch: Watch<'_>, progress: &mut dyn FnMut(u64, u64)| {
            let gf = Plain::new(store.field.order(), store.field.modulus())?;
            let mut done: u64 = 0;
            let tick = || {
                done += 1;
                progress(done, candidates);
            };
            gf.search(is_word, &store.to_numbers()?, k, tick, watch)
        };
        let (complexity, errors) = self.priced(price + store.price(), search)?;
        let changes = errors.into_iter().enumerate().filter(|&(_, amount)| amount != 0);
        self.bounds.record(complexity, changes.collect());
        self.bounds.complete(k.min(store.len), complexity);
        Ok(())
    }

    /// Returns for each sequence the symbols to add that reach the answer. Without a witness they clear it.
    fn witness(&mut self, subject: Subject<'_>) -> Result<Vec<Store>, Ending> {
        if let Some(changes) = &self.bounds.witness {
            return Ok(subject.sparse(changes)?);
        }
        let negating = Price { memory: 0, work: 8 * subject.len() as u64 };
        let price: Price = negating + subject.price() + Arithmetic::price(subject.field());
        self.priced(price, |_, _| -> Result<_, Error> {
            let mut errors: Vec<Store> = subject.sparse(&[])?;
            errors.iter_mut().zip(subject.stores()).try_for_each(|(own, store)| own.sub(store))?;
            Ok(errors)
        })
    }
}

/// Returns what a search over registers takes beside its rounds: the symbols as numbers, and the
/// errors that it gives.
pub fn capture_price(subject: Subject<'_>) -> Price {
    let len = subject.len() as u64;
    Price { memory: 4 * len + 4096, work: word::SETUP_STEPS + len }
        + subject.price()
        + Arithmetic::price(subject.field())
}
