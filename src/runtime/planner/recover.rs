//! The turns of a recovery: a first look, the likely slips if that finds nothing, and then the rest of the search.

use super::Planner;
use super::choose::Way;
use super::errors::capture_price;
use super::outcome::Ending;
use super::run::Run;
use super::schedule::Turn;
use super::subject::Subject;
use crate::runtime::methods::Capture;
use crate::runtime::methods::word::{self, Recoverer, Stretches, Wanted};
use crate::runtime::work::{Bounds, Meter, Price, Stop};
use crate::runtime::{Algorithm, Polynomial, Recovery, Word};
use crate::{Error, Likeness, Misreading};
use alloc::vec::Vec;

/// What is ruled out is proved for registers of up to this length, which most are.
const RULED_OUT_LENGTH: usize = 32;
/// The first look and each explanation may take this part of the steps for looking, up to so many.
const BRIEF_DIVISOR: u64 = 5;
const LONGEST_BRIEF: u64 = 400_000_000;

impl Planner {
    /// Looks for the register behind a word. A register that was found is returned even if a limit or a
    /// cancellation then ends the search. `unknown` is rising, and the word has zeros there.
    pub fn recover(
        &mut self,
        word: &Word,
        unknown: &[usize],
        mut wanted: Wanted<'_>,
    ) -> Result<Recovery, Error> {
        let store = &word.store;
        let limits = self.settings.limits;
        // The rest of the limit is kept for the proofs, and for the three brief turns that explain a refusal.
        wanted.steps = wanted.steps.min(limits.work() / 5 * 3);
        let subject = Subject::Words(core::slice::from_ref(word));
        let held = Price::of_memory(capture_price(subject).memory);
        limits.admit(held.memory, capture_price(subject).work)?;

        let symbols: Vec<u32> = store.to_numbers()?;
        let capture = Capture {
            threads: self.settings.threads,
            gf: &self.settings.arithmetic(store.field),
            symbols: &symbols,
            is_period: false,
            count: 1,
            unknown,
        };
        let recoverer = Recoverer::new(capture, wanted);
        let mut job = Job { capture, wanted, held, recoverer };
        let ended = self.alone(Some(subject), Some(Algorithm::RegisterSearch), |run| job.run(run));
        if let Err(Error::NoRegister { likeness: Some(Likeness::Stretches), .. }) = ended {
            self.stretches =
                job.recoverer.take_stretches().map(|Stretches { polynomial, all, .. }| {
                    (Polynomial { coefficients: polynomial.into_terms(), factorization: None }, all)
                });
        } else if let Err(unfixed @ Error::StateNotFixed { .. }) = ended {
            return Err(unfixed);
        }
        let best: Option<Recovery> = job.recoverer.into_best();
        best.ok_or_else(|| ended.expect_err("only a register ends the search well"))
    }
}

/// What lasts from one turn of a recovery to the next.
struct Job<'a> {
    capture: Capture<'a>,
    wanted: Wanted<'a>,
    /// What the capture takes.
    held: Price,
    recoverer: Recoverer<'a>,
}

impl Job<'_> {
    /// Returns the greatest length of the registers that a refusal speaks of.
    fn length(&self) -> usize {
        let common: usize = self.wanted.longest.min(RULED_OUT_LENGTH).min(self.capture.len() / 4);
        self.wanted.taps.map_or(common, |taps| taps.degree())
    }

    fn brief(&self) -> Turn {
        Turn::share(Way::Registers, (self.wanted.steps / BRIEF_DIVISOR).min(LONGEST_BRIEF))
    }

    fn run(&mut self, run: &mut Run<'_>) -> Result<(), Ending> {
        let first = run.metered(self.brief(), self.held, |meter, _| self.recoverer.work(meter));
        let has_ended = first.map(|()| true).or_else(Ending::unless_failed)?;
        let may_explain = !self.recoverer.has_register() && self.recoverer.unfixed().is_none();
        let misreading = if may_explain { self.explain(run)? } else { None };
        if !has_ended && misreading.is_none() {
            // The search knows by itself when to end.
            run.metered(Turn::share(Way::Registers, u64::MAX), self.held, |meter, _| {
                meter.expect(self.wanted.steps as f64);
                self.recoverer.work(meter)
            })?;
        }
        match self.recoverer.unfixed() {
            Some((length, lacking)) => Err(Error::StateNotFixed { length, lacking }.into()),
            None if self.recoverer.has_register() => Ok(()),
            None => Err(self.refusal(run, misreading)?.into()),
        }
    }

    /// Runs a job in a turn for explanations. If that does not suffice, the result is the default.
    fn briefly<T: Default>(
        &self,
        run: &mut Run<'_>,
        job: impl FnOnce(&mut Meter<'_>, &mut Bounds) -> Result<T, Stop>,
    ) -> Result<T, Ending> {
        run.metered(self.brief(), self.held, job).or_else(Ending::unless_failed)
    }

    /// Rules out what it can, and looks for a slip with which the word would have a register.
    fn explain(&self, run: &mut Run<'_>) -> Result<Option<Misreading>, Ending> {
        let capture: &Capture<'_> = &self.capture;
        if self.wanted.taps.is_none() && capture.unknown.is_empty() {
            self.briefly(run, |meter, bounds| {
                word::rule_out(capture, self.length(), meter, bounds)
            })?;
        }
        self.briefly(run, |meter, _| word::misreading(capture, self.wanted, meter))
    }

    fn refusal(
        &mut self,
        run: &mut Run<'_>,
        misreading: Option<Misreading>,
    ) -> Result<Error, Ending> {
        let likeness =
            run.metered(self.brief(), self.held, |meter, _| self.recoverer.likeness(meter));
        let likeness = likeness.or_else(Ending::unless_failed)?;
        let capture: &Capture<'_> = &self.capture;
        let with_taps: Option<usize> = match self.wanted.taps {
            Some(taps) => {
                self.briefly(run, |meter, _| word::least_changes(capture, taps, meter).map(Some))?
            }
            None => None,
        };
        Ok(Error::NoRegister {
            length: self.length(),
            changes: with_taps.unwrap_or(run.bounds.needed_for(self.length())),
            known_taps: self.wanted.taps.is_some(),
            exhausted: self.recoverer.is_exhausted(),
            too_short: with_taps == Some(0) && capture.unknown.is_empty(),
            misreading,
            likeness,
        })
    }
}
