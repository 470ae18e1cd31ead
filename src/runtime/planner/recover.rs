//! Starting each way that works on a recovery.

use super::Planner;
use super::choose::{Question, Way};
use super::errors::capture_price;
use super::outcome::Ending;
use super::schedule::Turn;
use super::subject::Subject;
use crate::runtime::Word;
use crate::runtime::methods::Capture;
use crate::runtime::methods::word::{self, Recovered, Recoverer, Wanted};
use crate::runtime::work::Price;
use crate::{Error, Misreading};
use alloc::vec::Vec;

/// What is ruled out is proved for registers of up to this length, which most are.
const RULED_OUT_LENGTH: usize = 32;

impl Planner {
    /// Looks for the register behind a word. A register that was found is returned even if a limit or a
    /// cancellation then ends the search. `unknown` is rising, and the word has zeros there.
    pub fn recover(
        &mut self,
        word: &Word,
        unknown: &[usize],
        mut wanted: Wanted<'_>,
    ) -> Result<Recovered, Error> {
        let store = &word.store;
        let limits = self.settings.limits;
        // A fifth of the limit is kept for the proofs.
        wanted.steps = wanted.steps.min(limits.work() / 5 * 4);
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
        let mut recoverer = Recoverer::new(capture, wanted);
        let length: usize = wanted
            .taps
            .map_or(wanted.longest.min(RULED_OUT_LENGTH).min(store.len / 4), |taps| taps.degree());
        let mut misreading: Option<Misreading> = None;
        let mut has_explained: bool = false;

        let ended = self.ask(subject, Question::Recovery(wanted.steps), |run, turn| {
            if turn.way == Way::Finder {
                run.metered(turn, held, |meter, _| recoverer.work(meter))?;
                if recoverer.has_register() {
                    return Ok(());
                } else if let lacking @ 1.. = recoverer.unfixed() {
                    return Err(Ending::Failed(Error::StateNotFixed { length, lacking }));
                }
            }
            // This is the other way's turn, or else the finder has given up before that came.
            if !has_explained && !recoverer.has_register() {
                has_explained = true;
                let explained =
                    run.metered(Turn::explaining(wanted.steps), held, |meter, bounds| match wanted
                        .taps
                    {
                        Some(taps) => word::misreading(&capture, taps, meter),
                        None if unknown.is_empty() => {
                            word::rule_out(&capture, length, meter, bounds).map(|()| None)
                        }
                        None => Ok(None),
                    });
                misreading = explained.or_else(Ending::unless_failed)?;
            }
            if turn.way != Way::Finder && misreading.is_none() {
                return Err(Ending::Spent);
            }
            let changes: usize = match wanted.taps {
                Some(_) => {
                    let least = run.metered(Turn::explaining(wanted.steps), held, |meter, _| {
                        recoverer.least_changes(meter)
                    });
                    least.or_else(Ending::unless_failed)?
                }
                None => run.bounds.needed_for(length),
            };
            let known_taps: bool = wanted.taps.is_some();
            let exhausted: bool = recoverer.is_exhausted();
            Err(Ending::Failed(Error::NoRegister {
                length,
                changes,
                known_taps,
                exhausted,
                misreading,
            }))
        });
        recoverer
            .into_best()
            .ok_or_else(|| ended.expect_err("only a register ends the search well"))
    }
}
