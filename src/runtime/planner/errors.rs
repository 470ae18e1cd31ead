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
use crate::common::memory::zeros;
use crate::reference::{self, Plain};
use crate::runtime::Sequence;
use crate::runtime::methods::tree::price::Task;
use crate::runtime::methods::tree::{Points, Tree, TreeInput};
use crate::runtime::methods::{Capture, decode, witnesses, word};
use crate::runtime::store::Store;
use crate::runtime::work::{Bounds, Found, Meter, Price, Stop, Until};
use crate::typed::search::Halt;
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
        let until: Until = match question {
            Question::Errors(until) => until,
            Question::Bounds(max_k) => Until::Spectrum(max_k),
            Question::Recurrence | Question::Explanation | Question::Recovery(_) => {
                Until::Changes(0)
            }
        };
        let mut demand = Demand::default();
        self.ask(subject, question, |run, turn| {
            let found: Found = match (turn.way, subject) {
                // Over a wide field, folding has no tables, and serves only where there are no errors.
                (Way::Folds, Subject::Periods(all))
                    if !subject.field().is_wide() || until != Until::Changes(0) =>
                {
                    return run.fold_errors(turn, all, until, with_errors, &mut demand);
                }
                (Way::Registers, Subject::Words([_, _, ..])) => {
                    return Err(Error::JointErrors.into());
                }
                (Way::Folds | Way::Euclid | Way::BerlekampMassey, _) => {
                    Found::unchanged(run.complexity_by(turn, subject)?)
                }
                (Way::Exhaustive, _) => run.exhaustive(turn, subject, until.most_k())?,
                (Way::Decoding, _) => match negation(run, turn, subject, until)? {
                    Some(found) => found,
                    None => run.search(turn, subject, |capture, complexity, meter, bounds| {
                        decode::answer(capture, complexity, until, meter, bounds)
                    })?,
                },
                (Way::Registers, _) => {
                    run.search(turn, subject, |capture, complexity, meter, bounds| {
                        word::answer(capture, complexity, until, meter, bounds)
                    })?
                }
                (Way::DecodingBounds, _) => {
                    run.narrow(turn, subject, until, decode::prove_bounds)?
                }
                (Way::RegisterBounds, _) => run.narrow(turn, subject, until, word::prove_bounds)?,
                (Way::Witnesses, _) => {
                    run.search(turn, subject, |capture, _, meter, bounds| {
                        witnesses::look(capture, until, meter, bounds)
                    })?;
                    return Err(Ending::Spent);
                }
                (Way::Finder | Way::Explanation, _) => {
                    unreachable!("those ways work only on a recovery")
                }
            };
            let errors: Option<Vec<Store>> =
                with_errors.then(|| subject.sparse(&found.changes)).transpose()?;
            Ok(Reached { points: found.points, errors })
        })
    }
}

impl Run<'_> {
    #[inline]
    fn fold_errors(
        &mut self,
        turn: Turn,
        sequences: &[Sequence],
        until: Until,
        with_errors: bool,
        demand: &mut Demand,
    ) -> Result<Reached, Ending> {
        let subject = Subject::Periods(sequences);
        let mut job = TreeJob::new(match until {
            Until::Changes(0) => Task::Exact,
            Until::Changes(_) => Task::Search { walks: 1, back: with_errors },
            // One search finds the least k, and another what that reaches.
            Until::Complexity(_) => Task::Search { walks: 2, back: with_errors },
            Until::Spectrum(_) => Task::Spectrum,
        });
        if with_errors {
            job.output = subject.price();
        } else if job.task == Task::Spectrum {
            job.growth = Points::room_for(subject.longest() as u64 + 1);
        }
        let memory: u64 = self.limits().memory();
        self.folds(turn, sequences, job, demand, |tree, mut of, spare| {
            let k: usize = match until {
                Until::Changes(k) => k,
                Until::Complexity(target) => tree.least_k(of.again(), target)?,
                Until::Spectrum(max_k) => {
                    let full = Ending::Memory { needed: memory - spare + job.growth, work: None };
                    return Ok(
                        critical_points(tree, of, max_k, spare)?.map_err(|why| why.unwrap_or(full))
                    );
                }
            };
            if !with_errors {
                let point =
                    CriticalPoint::new(k.min(subject.len()), tree.k_error_complexity(of, k)?);
                return Ok(Ok(Reached { points: vec![point], errors: None }));
            }
            Ok(match subject.sparse(&[]) {
                Ok(mut errors) => {
                    let point: CriticalPoint = tree.error_sequence(of, k, &mut errors)?;
                    Ok(Reached { points: vec![point], errors: Some(errors) })
                }
                Err(error) => Err(error.into()),
            })
        })?
    }

    /// Returns the linear complexity, which a search that takes `fixed` for certain starts from. It is worked
    /// out once a question.
    fn starting_complexity(
        &mut self,
        turn: Turn,
        subject: Subject<'_>,
        fixed: Price,
    ) -> Result<usize, Ending> {
        if let Some(complexity) = self.bounds.exact(0) {
            return Ok(complexity);
        } else if turn.share.is_some_and(|share| share < fixed.work) {
            return Err(Ending::GaveWay { estimate: None });
        }
        let (_, found) =
            self.drive(subject, Question::Recurrence, |run, turn| run.complexity_by(turn, subject));
        let complexity: usize = found.map_err(|ending| match ending {
            // The search itself would come on top.
            Ending::Work { needed, .. } => Ending::Work { needed, at_least: true },
            Ending::Memory { needed, .. } => Ending::Memory { needed, work: None },
            Ending::GaveWay { .. } | Ending::Spent | Ending::Failed(_) => ending,
        })?;
        self.planner.arena.shrink_to(0);
        self.bounds.settle(0..=0, complexity);
        self.bounds.include_weight(subject.weight());
        Ok(complexity)
    }

    /// Takes a turn of a search, which is given the linear complexity to start from.
    fn search<T>(
        &mut self,
        turn: Turn,
        subject: Subject<'_>,
        job: impl FnOnce(&Capture<'_>, usize, &mut Meter<'_>, &mut Bounds) -> Result<T, Stop>,
    ) -> Result<T, Ending> {
        let mut fixed: Price = capture_price(subject);
        if matches!(turn.way, Way::Decoding | Way::DecodingBounds) {
            // A decoding holds so much that it may be out of the question before the complexity is known.
            fixed = decode::price(subject.len()) + Arithmetic::price(subject.field());
            self.afford(turn, fixed)?;
        }
        let complexity: usize = self.starting_complexity(turn, subject, fixed)?;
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
            job(&capture, complexity, meter, bounds)
        })
    }

    /// Takes a turn of a search that only narrows the bounds. It has the answer once they meet.
    fn narrow(
        &mut self,
        turn: Turn,
        subject: Subject<'_>,
        until: Until,
        prove: fn(&Capture<'_>, usize, &mut Meter<'_>, &mut Bounds) -> Result<(), Stop>,
    ) -> Result<Found, Ending> {
        self.search(turn, subject, |capture, _, meter, bounds| {
            prove(capture, until.most_k(), meter, bounds)?;
            bounds.spectrum(until.most_k()).ok_or(Stop::Unfinished)
        })
    }

    fn exhaustive(&mut self, turn: Turn, subject: Subject<'_>, k: usize) -> Result<Found, Ending> {
        let store: &Store = subject.store(0);
        let (candidates, price) = reference::exhaustive_price(store.field.order(), store.len, k);
        self.priced(turn, price + store.price(), |watch, progress| -> Result<Found, Error> {
            let gf = Plain::new(store.field.order(), store.field.modulus())?;
            let mut done: u64 = 0;
            let tick = || {
                done += 1;
                progress(done, candidates);
            };
            let is_word: bool = matches!(subject, Subject::Words(_));
            let (complexity, errors) = gf.search(is_word, &store.to_numbers()?, k, tick, watch)?;
            let changes = errors.into_iter().enumerate().filter(|&(_, amount)| amount != 0);
            Ok(Found::by(complexity, changes.collect()))
        })
    }
}

/// Returns a tree's spectrum in at most `spare` bytes. If the points do not fit, it tells why, unless those
/// bytes were simply too few.
fn critical_points(
    tree: &dyn Tree,
    of: TreeInput<'_, '_>,
    max_k: usize,
    spare: u64,
) -> Result<Result<Reached, Option<Ending>>, Halt> {
    let mut points = Points::new(spare);
    let Some(len) = tree.spectrum(of, max_k, &mut points)? else {
        return Ok(Err(points.refused.map(|needed| Error::OutOfMemory { needed }.into())));
    };
    points.all.truncate(len);
    Ok(Ok(Reached { points: points.all, errors: None }))
}

/// Returns the changes that make every symbol zero, if those answer the question. Nothing else has complexity
/// 0, so that end of a spectrum needs no search.
fn negation(
    run: &mut Run<'_>,
    turn: Turn,
    subject: Subject<'_>,
    until: Until,
) -> Result<Option<Found>, Ending> {
    // A short share must end before it has passed over a long period.
    run.afford(turn, Price { memory: 0, work: subject.len() as u64 / 8 })?;
    let weight: usize = subject.weight();
    if until != Until::Complexity(0) && !matches!(until, Until::Changes(k) if k >= weight) {
        return Ok(None);
    }
    let settings = run.planner.settings;
    let list = Price { memory: 16 * weight as u64, work: 8 * subject.len() as u64 };
    let price: Price = list + subject.price() + Arithmetic::price(subject.field());
    run.priced(turn, price, |_, _| -> Result<_, Stop> {
        let gf = settings.arithmetic(subject.field());
        let mut changes: Vec<(usize, u32)> = zeros(weight as u64)?;
        for (change, (position, symbol)) in changes.iter_mut().zip(subject.nonzero()) {
            *change = (position, gf.neg(symbol));
        }
        Ok(Some(Found::by(0, changes)))
    })
}

/// Returns what a search over registers takes beside its rounds: the symbols as numbers, and the
/// errors that it gives.
pub fn capture_price(subject: Subject<'_>) -> Price {
    let len = subject.len() as u64;
    Price { memory: 4 * len + 4096, work: word::SETUP_STEPS + len }
        + subject.price()
        + Arithmetic::price(subject.field())
}
