//! Running the algorithms that search for errors without a tree of folds.

use super::choose::{Attempt, Input, Question, WorkBudget};
use super::{Run, Settings, TreeJob};
use crate::common::field::Arithmetic;
use crate::common::memory::zeros;
use crate::reference::{self, Plain};
use crate::runtime::methods::decode;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::tree::{Tree, TreeInput};
use crate::runtime::methods::word;
use crate::runtime::methods::word::{Capture, Recovered, Recoverer};
use crate::runtime::store::Store;
use crate::runtime::work::price::Price;
use crate::runtime::work::{Found, Until};
use crate::runtime::{Algorithm, Sequence};
use crate::typed::search::Halt;
use crate::{CriticalPoint, Error};
use alloc::vec::Vec;

/// What a decoding takes whatever the period.
const DECODER: Price = Price { memory: 1 << 14, work: 30_000 };

impl Run<'_> {
    /// Answers a question with errors about a period. A tree is asked by `ask`, as for
    /// [`folds`](Self::folds), and what any other algorithm finds goes through `convert`.
    #[inline]
    pub fn period_errors<T>(
        &mut self,
        sequence: &Sequence,
        question: Question,
        job: TreeJob,
        mut ask: impl FnMut(&dyn Tree, TreeInput<'_>, u64) -> Result<T, Halt>,
        convert: impl Fn(Found) -> T,
    ) -> Result<T, Error> {
        let input = Input::Period(sequence);
        // Over a wide field, folding has no tables, and serves only where there are no errors.
        let is_wide_and_exact: bool =
            sequence.store.field.is_wide() && question == Question::Errors(Until::Changes(0));
        self.first_answer(input, question, |run, attempt| match attempt.algorithm {
            Algorithm::Folds if !is_wide_and_exact => {
                run.folds(sequence, job, attempt.budget, &mut ask)
            }
            _ => run.search(attempt, input, question).map(&convert),
        })
    }

    /// Answers a question with errors about a word.
    pub fn word_errors(&mut self, store: &Store, question: Question) -> Result<Found, Error> {
        let input = Input::Word(store);
        self.first_answer(input, question, |run, attempt| run.search(attempt, input, question))
    }

    fn search(
        &mut self,
        attempt: Attempt,
        input: Input<'_>,
        question: Question,
    ) -> Result<Found, Error> {
        let until: Until = match question {
            Question::Errors(until) => until,
            Question::Bounds(max_k) => Until::Spectrum(max_k),
            _ => Until::Changes(0),
        };
        match (attempt.algorithm, until) {
            (Algorithm::Exhaustive, Until::Changes(k)) => self.exhaustive(input, k),
            (Algorithm::Decoding, _) => self.decode(input, until, attempt.budget),
            (Algorithm::RegisterSearch, _) => self.search_registers(input, until, attempt.budget),
            (algorithm, _) => self.complexity_by(algorithm, input).map(Found::unchanged),
        }
    }

    /// Returns the linear complexity, which a search starts from. It is worked out once a question.
    fn starting_complexity(&mut self, input: Input<'_>) -> Result<usize, Error> {
        if let Some(complexity) = self.bounds.exact(0) {
            return Ok(complexity);
        }
        let searching: Option<Algorithm> = self.planner.used;
        let complexity: usize = self.complexity(input).map_err(|mut error| {
            // The search itself would come on top.
            if let Error::Work { at_least, .. } | Error::NoFastMethod { at_least, .. } = &mut error
            {
                *at_least = true;
            }
            error
        })?;
        self.planner.used = searching;
        self.planner.arena.shrink_to(0);
        self.bounds.settle(0..=0, complexity);
        self.bounds.include_weight(input.store().weight());
        Ok(complexity)
    }

    fn decode(
        &mut self,
        input: Input<'_>,
        until: Until,
        budget: WorkBudget,
    ) -> Result<Found, Error> {
        let (store, settings) = (input.store(), self.planner.settings);
        let len = store.len as u64;
        // A short attempt must fail before it has passed over a long period.
        self.afford(budget, store.len, Price { memory: 0, work: len / 8 })?;
        let weight: usize = store.weight();
        if until == Until::Complexity(0) || matches!(until, Until::Changes(k) if k >= weight) {
            return self.negate(store, weight);
        }
        let fixed = Price { memory: decode::BYTES_A_SYMBOL * len, work: 8 * len }
            + DECODER
            + Arithmetic::price(store.field);
        self.afford(budget, store.len, fixed)?;
        let complexity: usize = self.starting_complexity(input)?;
        self.metered(budget, store.len, fixed, |meter, bounds| {
            let (gf, symbols) = (&Arithmetic::new(store.field), &store.to_numbers()?);
            let (cpu, threads) = (settings.backend.0, settings.threads);
            let decoding = decode::Decoding { cpu, threads, gf, symbols, complexity };
            match until {
                Until::Spectrum(max_k) if budget.is_share() => {
                    decoding.prove_bounds(max_k, meter, bounds)
                }
                _ => decoding.run(until, meter, bounds),
            }
        })
    }

    /// Returns the changes that make all `weight` nonzero symbols zero. Nothing else has complexity 0,
    /// so that end of a spectrum needs no search.
    fn negate(&mut self, store: &Store, weight: usize) -> Result<Found, Error> {
        let list = Price { memory: 16 * weight as u64, work: 8 * store.len as u64 };
        self.priced(list + store.price() + Arithmetic::price(store.field), |_, _| {
            let gf = Arithmetic::new(store.field);
            let mut changes: Vec<(usize, u32)> = zeros(weight as u64)?;
            for (change, (position, symbol)) in changes.iter_mut().zip(store.nonzero()) {
                *change = (position, gf.neg(symbol));
            }
            Ok(Found { points: [CriticalPoint::new(weight, 0)].into(), changes })
        })
    }

    fn search_registers(
        &mut self,
        input: Input<'_>,
        until: Until,
        budget: WorkBudget,
    ) -> Result<Found, Error> {
        let (complexity, settings) = (self.starting_complexity(input)?, self.planner.settings);
        self.metered(budget, input.store().len, capture_price(input.store()), |meter, bounds| {
            with_capture(input, settings, |capture| match until {
                Until::Spectrum(max_k) if budget.is_share() => {
                    word::prove_bounds(&capture, complexity, max_k, meter, bounds)
                }
                _ => word::answer(&capture, complexity, until, meter, bounds),
            })
        })
    }

    /// Looks for the register behind a word, for about so many `steps`. A register that was found
    /// is returned even if a limit or a cancellation then ends the search.
    pub fn recover(
        &mut self,
        store: &Store,
        longest: usize,
        taps: Option<&Poly>,
        steps: u64,
    ) -> Result<Recovered, Error> {
        let (input, settings) = (Input::Word(store), self.planner.settings);
        self.first_answer(input, Question::Recovery, |run, _| {
            let mut best: Option<Recovered> = None;
            let outcome =
                run.metered(WorkBudget::Full, store.len, capture_price(store), |meter, bounds| {
                    with_capture(input, settings, |capture| {
                        let mut recoverer = Recoverer::new(capture, longest, taps);
                        let outcome: Result<(), Error> = recoverer.run(steps, meter, bounds);
                        best = recoverer.best;
                        outcome
                    })
                });
            best.ok_or_else(|| outcome.expect_err("a search that ends well has a register"))
        })
    }

    fn exhaustive(&mut self, input: Input<'_>, k: usize) -> Result<Found, Error> {
        let (store, is_word) = (input.store(), matches!(input, Input::Word(_)));
        let (candidates, price) = reference::exhaustive_price(store.field.order(), store.len, k);
        self.priced(price + store.price(), |watch, progress| {
            let (gf, mut done) = (Plain::new(store.field.order(), store.field.modulus())?, 0);
            let tick = || {
                done += 1;
                progress(done, candidates);
            };
            let (complexity, errors) = gf.search(is_word, &store.to_numbers()?, k, tick, watch)?;
            let changes: Vec<(usize, u32)> =
                errors.into_iter().enumerate().filter(|change| change.1 != 0).collect();
            Ok(Found { points: [CriticalPoint::new(changes.len(), complexity)].into(), changes })
        })
    }
}

/// Returns what a search over registers takes beside its rounds: the symbols as numbers, and the
/// errors that it gives.
fn capture_price(store: &Store) -> Price {
    Price { memory: 4 * store.len as u64 + 4096, work: word::SETUP_STEPS + store.len as u64 }
        + store.price()
        + Arithmetic::price(store.field)
}

fn with_capture<T>(
    input: Input<'_>,
    Settings { backend, threads, .. }: Settings,
    job: impl FnOnce(Capture<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    let (gf, symbols) = (&Arithmetic::new(input.store().field), &input.store().to_numbers()?);
    job(Capture {
        cpu: backend.0,
        threads,
        gf,
        symbols,
        is_period: matches!(input, Input::Period(_)),
    })
}
