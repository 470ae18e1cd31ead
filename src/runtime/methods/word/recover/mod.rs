//! Recovering the register behind a noisy word, when the number of errors is not known.
//!
//! The finder turns up registers, and `state` polishes each to the nearest state of its polynomial. The result is
//! the one that describes the word most briefly. It is a witness that anyone can check. Within a small budget, the exact
//! search then proves that none is shorter.
//!
//! | module | job |
//! |---|---|
//! | `best`, `structure` | judge what is found, against chance and against what the word shows without it |
//! | `derive` | finds the registers that need no search |
//! | `state`, `checks` | find the nearest state of one polynomial, or the stretches in which it holds |
//! | `bunches` | finds where the errors lie close together |
//! | `failure` | tells what is ruled out, and what would fit instead |

mod best;
mod bunches;
mod checks;
mod derive;
mod failure;
mod state;
mod structure;

pub use bunches::bunches;
pub use checks::{Stretches, least_changes};
pub use failure::{misreading, rule_out};

use super::compare::Comparer;
use super::finder::Finder;
use super::{chance, estimate};
use crate::common::error::Likeness;
use crate::runtime::Recovery;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::tighten::Prover;
use crate::runtime::work::{Bounds, Meter, Stop, Until};
use alloc::vec::Vec;
use best::Best;
use state::StateSearch;

/// The most steps for a proof that no register is shorter, and for being sure that no state is nearer.
const PROOF_STEPS: f64 = 4e8;
/// After a better register, the finder and the polishing each go on for so many steps, about a fifth of a second.
const FURTHER_STEPS: f64 = 1.5e8;
/// A result that needs no change, or takes no more than `FEW_BITS` in all, has only rivals that are as plain to see.
/// The look after it takes so many steps for each of its bits.
const STEPS_A_BIT: f64 = 1e4;
const FEW_BITS: f64 = 64.0;
/// A polynomial that is not the best gets so many draws, and all such get one part in this many of the steps.
const RUNNER_UP_DRAWS: usize = 40;
const RUNNER_UP_PART: f64 = 4.0;
/// So many polynomials that have had those draws are remembered.
const REMEMBERED: usize = 64;
/// A state is no answer if the stretches of some polynomial explain this many times as much.
const STRETCHES_OUTDO: f64 = 4.0;
/// The whole word goes to the engine at once if that takes no more than so many steps, and else once the finder
/// has had this part of what it takes.
const QUICK_ENGINE: f64 = 1e6;
const BEFORE_ENGINE: f64 = 0.25;

/// What a recovery looks for.
#[derive(Clone, Copy, Debug)]
pub struct Wanted<'a> {
    pub longest: usize,
    /// The polynomial, if it is known.
    pub taps: Option<&'a Poly>,
    /// The steps for which it may look.
    pub steps: u64,
    /// A look that may take so many steps has had all that is usual, and does not count as cut short.
    pub usual_steps: u64,
}

/// The next piece of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Task {
    /// Running the engine on the whole word, which finds a clean register of any length.
    Engine,
    /// Trying the commonest symbol of each phase.
    Phases,
    Find,
    Polish,
}

/// A search for a register. It lasts from one turn to the next.
#[derive(Debug)]
pub struct Recoverer<'a> {
    capture: Capture<'a>,
    wanted: Wanted<'a>,
    best: Best<'a>,
    /// The finder, once it has begun.
    finder: Option<Finder>,
    /// The search for the state of the given polynomial, or else of the best so far.
    states: Option<StateSearch<'a>>,
    /// The polynomials that have had a closer look, and the one whose stretches explain most.
    looked_at: Vec<Poly>,
    stretches: Option<Stretches>,
    engine_has_run: bool,
    has_tried_phases: bool,
    /// Whether the finder has no step left that it can afford.
    has_found_all: bool,
    /// The steps so far: in all, on the best polynomial's states, and on those of others.
    spent: f64,
    on_states: f64,
    on_runners_up: f64,
    /// The steps at which the finder may stop, and those on states at which polishing may.
    find_until: f64,
    polish_until: f64,
    /// The improvements of the best that those two allow for.
    improvements: usize,
}

impl<'a> Recoverer<'a> {
    pub fn new(capture: Capture<'a>, wanted: Wanted<'a>) -> Self {
        let wanted = Wanted { longest: wanted.longest.min(capture.len()), ..wanted };
        Self {
            capture,
            wanted,
            best: Best::new(capture, wanted.longest, wanted.taps),
            finder: None,
            states: None,
            looked_at: Vec::new(),
            stretches: None,
            engine_has_run: wanted.taps.is_some(),
            has_tried_phases: wanted.taps.is_some(),
            has_found_all: wanted.taps.is_some(),
            spent: 0.0,
            on_states: 0.0,
            on_runners_up: 0.0,
            find_until: f64::INFINITY,
            polish_until: f64::INFINITY,
            improvements: 0,
        }
    }

    /// Returns the best register so far. It is there even if the search was stopped.
    pub fn into_best(self) -> Option<Recovery> {
        self.best.found
    }

    pub fn has_register(&self) -> bool {
        self.best.found.is_some()
    }

    /// Returns the length of the given or the best polynomial, and its cells that the known symbols leave free, if
    /// there are any.
    pub fn unfixed(&self) -> Option<(usize, usize)> {
        let best = self.best.found.as_ref().map(|best| best.register.length());
        let length = self
            .wanted
            .taps
            .map(Poly::degree)
            .or(best)
            .filter(|_| !self.capture.unknown.is_empty())?;
        let lacking = self
            .states
            .as_ref()
            .map_or(length.saturating_sub(self.capture.known()), |states| states.unfixed);
        (lacking > 0).then_some((length, lacking))
    }

    /// Returns what the word shows in place of a register, if that is anything.
    pub fn likeness(&mut self, meter: &mut Meter<'_>) -> Result<Option<Likeness>, Stop> {
        if self.stretches.is_some() {
            Ok(Some(Likeness::Stretches))
        } else {
            self.best.likeness(meter)
        }
    }

    pub fn take_stretches(&mut self) -> Option<Stretches> {
        self.stretches.take()
    }

    /// Tells whether more steps could not find a register either.
    pub fn is_exhausted(&self) -> bool {
        match self.wanted.taps {
            Some(_) => self.states.as_ref().is_none_or(|states| states.is_settled(None)),
            None => self.finder.as_ref().is_some_and(Finder::is_exhausted),
        }
    }

    /// Works until nothing more is worth doing. If the meter stops it, it can go on in a later turn.
    pub fn work(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        self.look(meter)?;
        self.weigh_stretches(meter)?;
        self.prove_shortest(meter)
    }

    /// Keeps either the best register or the best stretches. The stretches of a register that fits the whole word
    /// explain less than it does, or only a little more where a symbol or two were lost.
    fn weigh_stretches(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let best = self.best.found.as_ref().map(|best| &best.register.lfsr.polynomial);
        if self
            .changes()
            .is_some_and(|changes| changes < self.capture.known() / STRETCHES_OUTDO as usize / 2)
        {
            return Ok(());
        } else if let Some(polynomial) = self.wanted.taps.or(best) {
            self.note_stretches(polynomial.try_clone()?, meter)?;
        }
        let plain = self.best.plain_length(meter)?;
        // Padding passes every check, and explains nothing new.
        let known = chance::uniform(&self.capture) - plain;
        let to_beat = libm::log(chance::ODDS).max(STRETCHES_OUTDO * (plain - self.best.length));
        self.stretches
            .take_if(|stretches| stretches.all.len() < 2 || stretches.explained - known < to_beat);
        self.best.found.take_if(|_| self.stretches.is_some());
        if let Some(stretches) = self.stretches.take_if(|_| self.wanted.taps.is_none()) {
            self.stretches = Some(stretches.shortened(&self.capture, meter)?);
        }
        Ok(())
    }

    fn note_stretches(&mut self, polynomial: Poly, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let found = meter.within(FURTHER_STEPS as u64, |meter| {
            Stretches::new(&self.capture, polynomial, meter)
        })?;
        let both = found.into_iter().chain(self.stretches.take());
        self.stretches = both.max_by(|one, other| one.explained.total_cmp(&other.explained));
        Ok(())
    }

    /// Looks for the best register, and polishes it.
    fn look(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        // The comparer holds only what it finds, which is seldom as much as this.
        meter.check_memory(Comparer::bytes(&self.capture, self.capture.len() / 8, 0))?;
        meter.memory /= 2;
        if let (Some(taps), None) = (self.wanted.taps, &self.states)
            && taps.degree() <= self.capture.len()
        {
            self.states = Some(StateSearch::new(self.capture, taps, true)?);
        }
        loop {
            self.review(meter)?;
            let Some(task) = self.next_task() else { break };
            let before: u64 = meter.spent();
            let done: Result<(), Stop> = match task {
                Task::Engine => derive::from_known_stretch(&self.capture, &mut self.best, meter)
                    .map(|()| self.engine_has_run = true),
                Task::Phases => derive::from_phases(&self.capture, &mut self.best, meter)
                    .map(|()| self.has_tried_phases = true),
                Task::Find => self.find(meter),
                Task::Polish => self.polish(meter),
            };
            let steps = (meter.spent().min(meter.limit()) - before.min(meter.limit())) as f64;
            // The engine takes what it takes, and leaves the look its steps.
            self.spent += if task == Task::Engine { 0.0 } else { steps };
            self.on_states += if task == Task::Polish { steps } else { 0.0 };
            done?;
        }
        let is_cut_short: bool = self.wanted.steps < self.wanted.usual_steps
            && (self.wants_rivals() || self.wants_polish());
        if let Some(best) = &mut self.best.found {
            best.cut_short = is_cut_short;
        }
        Ok(())
    }

    fn changes(&self) -> Option<usize> {
        self.best.found.as_ref().map(Recovery::changes)
    }

    /// Takes note of a better register, and of what polishing has shown.
    fn review(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        while let Some(best) =
            self.best.found.as_ref().filter(|_| self.improvements != self.best.improvements)
        {
            meter.spend(2 * self.capture.len() as u64)?;
            let (improvements, is_clean) = (self.best.improvements, best.errors.is_empty());
            let register = best.register.lfsr.clone();
            let bits = self.best.length / core::f64::consts::LN_2;
            if self.wanted.taps.is_none() {
                if self
                    .states
                    .as_ref()
                    .is_none_or(|states| states.polynomial != register.polynomial)
                {
                    self.states =
                        Some(StateSearch::new(self.capture, &register.polynomial, false)?);
                }
                if let Some(finder) = &mut self.finder {
                    // No longer register could give a shorter description.
                    finder.shorten((bits / libm::log2(self.capture.q().into()) / 2.0) as usize);
                }
                if !is_clean {
                    meter.within(FURTHER_STEPS as u64, |meter| {
                        derive::from_parts(&self.capture, &register, &mut self.best, meter)
                    })?;
                }
            }
            let further = if is_clean || bits <= FEW_BITS {
                FURTHER_STEPS.min(STEPS_A_BIT * bits)
            } else {
                FURTHER_STEPS
            };
            // Whatever took so long to turn up may have a rival that takes as long again.
            let finding: f64 = self.spent - self.on_states;
            self.find_until = finding + further.max(finding);
            self.polish_until = self.on_states + FURTHER_STEPS;
            self.improvements = improvements;
        }
        let Some(best) = &self.best.found else { return Ok(()) };
        let is_nearest: bool =
            self.states.as_ref().is_some_and(|states| states.is_nearest(best.errors.len()));
        if let Some(best) = &mut self.best.found {
            best.nearest = is_nearest;
        }
        Ok(())
    }

    fn wants_rivals(&self) -> bool {
        let is_exhausted: bool = self.wanted.taps.is_some() || self.is_exhausted();
        // A shorter register may be fixed by the known symbols where this one is not.
        !is_exhausted && (self.unfixed().is_some() || self.spent - self.on_states < self.find_until)
    }

    fn wants_polish(&self) -> bool {
        let Some(states) = self.states.as_ref().filter(|states| states.unfixed == 0) else {
            return false;
        };
        let may_become_sure = |changes: usize| {
            self.on_states + states.steps_to_nearest(changes) <= self.polish_until + PROOF_STEPS
        };
        // Until a state is accepted, one that was refused may hide it.
        let is_hidden =
            self.best.has_refused && !self.has_register() && self.on_states < FURTHER_STEPS;
        (is_hidden || !states.is_settled(self.changes()))
            && (self.on_states < self.polish_until || self.changes().is_some_and(may_become_sure))
    }

    fn next_task(&self) -> Option<Task> {
        let has_steps: bool = self.spent < self.wanted.steps as f64;
        let finds: bool = has_steps && !self.has_found_all && self.wants_rivals();
        let engine = self.capture.engine().price(self.capture.len()).work as f64;
        let engine_is_due: bool = self.wants_rivals() || !self.has_register();
        if !self.engine_has_run
            && engine_is_due
            && (!finds || engine <= QUICK_ENGINE || self.spent >= BEFORE_ENGINE * engine)
        {
            Some(Task::Engine)
        } else if !self.has_tried_phases
            && finds
            && self.changes() != Some(0)
            && self.spent >= QUICK_ENGINE
        {
            Some(Task::Phases)
        } else if has_steps && self.wants_polish() && (!finds || 2.0 * self.on_states <= self.spent)
        {
            Some(Task::Polish)
        } else {
            finds.then_some(Task::Find)
        }
    }

    /// Takes one step of the finder, and polishes the runner-up if the finder has had its share.
    fn find(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let capture: &Capture<'a> = &self.capture;
        let longest: usize = self.wanted.longest;
        let finder = self.finder.get_or_insert_with(|| Finder::new(capture, longest, meter.memory));
        let end: f64 = meter.spent() as f64 + self.wanted.steps as f64 - self.spent;
        self.has_found_all = !finder.step(capture, end, &mut self.best, meter)?;

        if RUNNER_UP_PART * self.on_runners_up <= self.spent
            && let Some((_, polynomial)) = self.best.waiting.pop()
            && !self.looked_at.contains(&polynomial)
        {
            let before: u64 = meter.spent();
            self.looked_at.truncate(REMEMBERED - 1);
            self.looked_at.insert(0, polynomial.try_clone()?);
            let mut states = StateSearch::new(*capture, &polynomial, false)?;
            (0..RUNNER_UP_DRAWS)
                .try_for_each(|_| states.step(None, false, &mut self.best, meter))?;
            self.note_stretches(polynomial, meter)?;
            self.on_runners_up += (meter.spent() - before) as f64;
        }
        Ok(())
    }

    fn polish(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let (changes, may_mislead) = (self.changes(), self.best.has_refused);
        self.states
            .as_mut()
            .map_or(Ok(()), |states| states.step(changes, may_mislead, &mut self.best, meter))
    }

    /// Runs the exact search for a shorter register within as many changes, if that is cheap. What it finds is judged.
    fn prove_shortest(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let Some(best) = &mut self.best.found else { return Ok(()) };
        let (k, bound) = (best.errors.len(), best.register.length().checked_sub(1));
        // A long clean register has taken the engine to find, and gets as much again.
        let is_owed = k == 0 && self.wanted.taps.is_none() && self.engine_has_run;
        // What no shorter register gives in a stretch, none gives in the whole word.
        let symbols = &self.capture.symbols[self.capture.longest_known()];
        let known = Capture { symbols, unknown: &[], ..self.capture };
        best.shortest = bound.is_none();
        let Some(bound) = bound.filter(|&bound| 2 * bound < known.len()) else { return Ok(()) };
        if !is_owed && estimate::search(&known, k, bound) > PROOF_STEPS {
            return Ok(());
        }
        let mut bounds = Bounds::new(Until::Changes(k));
        let steps = if is_owed { u64::MAX } else { 2 * PROOF_STEPS as u64 };
        meter.within(steps, |meter| (&known).search(k, bound, meter, &mut bounds))?;
        best.shortest = bounds.least(k) > bound;
        if let Some(changes) = bounds
            .witness
            .filter(|_| self.wanted.taps.is_none() && known.len() == self.capture.len())
        {
            derive::from_changes(&known, &changes, &mut self.best, meter)?;
            if self.improvements != self.best.improvements {
                return self.work(meter);
            }
        }
        Ok(())
    }
}
