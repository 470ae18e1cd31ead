//! Recovering the register behind a noisy word, when the number of errors is not known.
//!
//! The finder turns up registers, and `state` polishes each to the nearest state of its polynomial. The result is
//! the one that explains most. It is a witness that anyone can check, and it is given only if chance does not
//! explain it. Within a small budget, the exact search then proves that none is shorter.
//!
//! | module | job |
//! |---|---|
//! | `best` | judges what is found |
//! | `state`, `checks` | find the nearest state of one polynomial |
//! | `doubt`, `bunches` | tell how long to look on for a better register |
//! | `failure` | tells what is ruled out, and what would fit instead |

mod best;
mod bunches;
mod checks;
mod doubt;
mod failure;
mod state;

pub use bunches::bunches;
pub use checks::least_changes;
pub use failure::{misreading, rule_out};

use super::compare::Comparer;
use super::estimate;
use super::finder::Finder;
use super::search::by_engine;
use crate::runtime::Recovery;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::tighten::Prover;
use crate::runtime::work::{Bounds, Meter, Stop, Until};
use best::Best;
use state::StateSearch;

/// The most steps for a proof that no register is shorter, and for being sure that no state is nearer.
const PROOF_STEPS: f64 = 4e8;
/// Where that would take longer, a state is polished for at least so many steps after it last got better.
const POLISH_STEPS: f64 = 1e8;
/// A polynomial that is not the best gets so many draws, and all such get one part in this many of the steps.
const RUNNER_UP_DRAWS: usize = 40;
const RUNNER_UP_PART: f64 = 4.0;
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
    engine_has_run: bool,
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
            engine_has_run: wanted.taps.is_some() || !capture.unknown.is_empty(),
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

    /// Returns the cells of a given polynomial that the known symbols leave free.
    pub fn unfixed(&self) -> usize {
        let Some(taps) = self.wanted.taps.filter(|_| !self.capture.unknown.is_empty()) else {
            return 0;
        };
        let lacking: usize = taps.degree().saturating_sub(self.capture.known());
        self.states.as_ref().map_or(lacking, |states| states.unfixed)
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
        self.prove_shortest(meter)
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
                Task::Engine => self.run_engine(meter),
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
        let Some(best) = &self.best.found else { return Ok(()) };
        if self.improvements != self.best.improvements {
            meter.spend(2 * self.capture.len() as u64)?;
            let polynomial: &Poly = &best.register.lfsr.polynomial;
            if self.wanted.taps.is_none()
                && self.states.as_ref().is_none_or(|states| states.polynomial != *polynomial)
            {
                self.states = Some(StateSearch::new(self.capture, polynomial, false)?);
            }
            if let Some(finder) = &mut self.finder {
                finder.shorten(doubt::longest_rival(&self.capture, best));
            }
            // Whatever took so long to turn up may have a rival that takes as long again.
            let further: f64 =
                doubt::further_steps(&self.capture, best, self.best.free(polynomial.degree()));
            let finding: f64 = self.spent - self.on_states;
            self.find_until = finding + further.max(finding);
            self.polish_until = self.on_states + further.clamp(POLISH_STEPS, PROOF_STEPS);
            self.improvements = self.best.improvements;
        }
        let is_nearest: bool =
            self.states.as_ref().is_some_and(|states| states.is_nearest(best.errors.len()));
        if let Some(best) = &mut self.best.found {
            best.nearest = is_nearest;
        }
        Ok(())
    }

    fn wants_rivals(&self) -> bool {
        let is_exhausted: bool = self.wanted.taps.is_some() || self.is_exhausted();
        // A register may owe its length to the zeros that stand for the unknown symbols. Then it gives those
        // zeros, or has cells that no known symbol bears on.
        let is_padded: bool = self.best.fills_with_zeros
            || self.states.as_ref().is_some_and(|states| states.unfixed > 0);
        !is_exhausted && (is_padded || self.spent - self.on_states < self.find_until)
    }

    fn wants_polish(&self) -> bool {
        let Some(states) = self.states.as_ref().filter(|states| states.unfixed == 0) else {
            return false;
        };
        let may_become_sure = |changes: usize| {
            self.on_states + states.steps_to_nearest(changes) <= self.polish_until + PROOF_STEPS
        };
        !states.is_settled(self.changes())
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
        } else if has_steps && self.wants_polish() && (!finds || 2.0 * self.on_states <= self.spent)
        {
            Some(Task::Polish)
        } else {
            finds.then_some(Task::Find)
        }
    }

    fn run_engine(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let len: usize = self.capture.len();
        by_engine(&self.capture, 0, len, len / 2, &mut self.best, meter)?;
        self.engine_has_run = true;
        Ok(())
    }

    /// Takes one step of the finder, and polishes the runner-up if the finder has had its share.
    fn find(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let capture: &Capture<'a> = &self.capture;
        let longest: usize = self.wanted.longest;
        let finder = self.finder.get_or_insert_with(|| Finder::new(capture, longest, meter.memory));
        let end: f64 = meter.spent() as f64 + self.wanted.steps as f64 - self.spent;
        self.has_found_all = !finder.step(capture, end, &mut self.best, meter)?;

        if RUNNER_UP_PART * self.on_runners_up <= self.spent
            && let Some(polynomial) = self.best.take_runner_up()?
        {
            let before: u64 = meter.spent();
            let mut states = StateSearch::new(*capture, &polynomial, false)?;
            (0..RUNNER_UP_DRAWS).try_for_each(|_| states.step(None, &mut self.best, meter))?;
            self.on_runners_up += (meter.spent() - before) as f64;
        }
        Ok(())
    }

    fn polish(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let changes: Option<usize> = self.changes();
        self.states.as_mut().map_or(Ok(()), |states| states.step(changes, &mut self.best, meter))
    }

    fn prove_shortest(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let Some(best) = &mut self.best.found else { return Ok(()) };
        let Some(bound) = best.register.length().checked_sub(1) else {
            best.shortest = true;
            return Ok(());
        };
        // The exact search takes each unknown symbol for a zero, which a shorter register may have to change.
        let k: usize = best.errors.len() + self.capture.unknown.len();
        // A long clean register has taken the engine to find, and gets as much again.
        if k == 0 && self.wanted.taps.is_none() && self.engine_has_run
            || estimate::search(&self.capture, k, bound) <= PROOF_STEPS
        {
            let mut bounds = Bounds::new(Until::Spectrum(k));
            (&self.capture).search(k, bound, meter, &mut bounds)?;
            best.shortest = bounds.least(k) > bound;
        }
        Ok(())
    }
}
