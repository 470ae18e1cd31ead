//! Starting the look for the register behind a noisy word.

use super::Planner;
use super::choose::{Question, Subject};
use super::outcome::Ending;
use crate::Error;
use crate::runtime::Word;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::word::{Recovered, Recoverer};

impl Planner {
    /// Looks for the register behind a word, for about so many `steps`. A register that was found
    /// is returned even if a limit or a cancellation then ends the search.
    pub fn recover(
        &mut self,
        word: &Word,
        longest: usize,
        taps: Option<&Poly>,
        steps: u64,
    ) -> Result<Recovered, Error> {
        let subject = Subject::Word(word);
        self.ask(subject, Question::Recovery(steps), |run, turn| {
            let mut best: Option<Recovered> = None;
            let ruled_out = run.with_capture(turn, subject, |capture, meter, bounds| {
                let mut recoverer = Recoverer::new(*capture, longest, taps);
                let ruled_out = recoverer.run(steps, meter, bounds);
                best = recoverer.best;
                ruled_out
            });
            best.ok_or_else(|| match ruled_out {
                Ok((length, changes)) => Ending::Failed(Error::NoRegister {
                    length,
                    changes,
                    known_taps: taps.is_some(),
                }),
                Err(ending) => ending,
            })
        })
    }
}
