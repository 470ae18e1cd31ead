//! The one loop that gives the turns, and what keeps a turn within the limits.

use super::Planner;
use super::choose::{Question, Way, choose};
use super::deadline::{Deadline, TRIAL, supervise};
use super::outcome::{Ending, Outcome};
use super::schedule::{Schedule, Turn};
use super::subject::Subject;
use crate::Error;
use crate::runtime::work::{Allowance, Bounds, Meter, Price, Stop, Until, Watch};
use crate::runtime::{Algorithm, Limits};

/// A search that has used up a turn is expected to need at least this many times those steps, whatever it says.
const LEAST_NEED: u64 = 4;

/// The work on one question.
pub struct Run<'a> {
    pub planner: &'a mut Planner,
    /// The steps that searches have counted so far. All turns together keep to the work limit.
    pub spent: u64,
    /// What the turns have proved so far.
    pub bounds: Bounds,
}

impl Planner {
    #[inline]
    fn start(&mut self, until: Until) -> Run<'_> {
        self.progress.restart();
        // What the last refusal left would count against this job's memory.
        (self.proved, self.witness, self.stretches) = (None, None, None);
        Run { planner: self, spent: 0, bounds: Bounds::new(until) }
    }

    /// Works on a question until some turn gives its answer. `take` takes one turn.
    #[inline]
    pub(super) fn ask<T>(
        &mut self,
        subject: Subject<'_>,
        question: Question,
        take: impl FnMut(&mut Run<'_>, Turn) -> Result<T, Ending>,
    ) -> Result<T, Error> {
        let mut run = self.start(question.until());
        let (way, answer) = run.drive(subject, question, take);
        let outcome = Outcome { answer, bounds: run.bounds, algorithm: way.map(Way::algorithm) };
        self.conclude(Some(subject), outcome)
    }

    /// Runs a job that takes its own turns, and counts as this algorithm.
    pub(super) fn alone<T>(
        &mut self,
        subject: Option<Subject<'_>>,
        algorithm: Option<Algorithm>,
        job: impl FnOnce(&mut Run<'_>) -> Result<T, Ending>,
    ) -> Result<T, Error> {
        let mut run = self.start(Until::Changes(0));
        let outcome = Outcome { answer: job(&mut run), bounds: run.bounds, algorithm };
        self.conclude(subject, outcome)
    }

    /// Runs a job that has a price, and is none of the algorithms.
    pub fn priced_alone<T>(
        &mut self,
        price: Price,
        job: impl FnOnce(Watch<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.alone(None, None, |run| run.priced(price, |watch, _| job(watch)))
    }

    /// Runs a job that counts its steps, and takes `fixed` beside them. It adds to an earlier answer, so the
    /// algorithm stays that one's.
    pub fn metered_alone<T>(
        &mut self,
        fixed: Price,
        job: impl FnOnce(&mut Meter<'_>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        self.alone(None, self.used, |run| {
            run.metered(Turn::alone(Way::Decoding), fixed, |meter, _| job(meter))
        })
    }
}

impl Run<'_> {
    #[inline]
    pub fn limits(&self) -> Limits {
        self.planner.settings.limits
    }

    /// Gives turns until one answers or none is left. Returns the way that had the last.
    #[inline]
    pub fn drive<T>(
        &mut self,
        subject: Subject<'_>,
        question: Question,
        mut take: impl FnMut(&mut Run<'_>, Turn) -> Result<T, Ending>,
    ) -> (Option<Way>, Result<T, Ending>) {
        let ways: &[Way] = choose(subject, question, &self.planner.settings);
        // A short job would feel even the making of a schedule, so that waits for a second turn.
        let mut schedule: Option<Schedule<'_>> = None;
        let limit = self.limits().work();
        let begin = || Schedule::new(subject, question, ways, limit);
        let mut next = Turn::priced(ways).or_else(|| schedule.insert(begin()).next(self.spent));
        let mut last: Option<Way> = None;
        while let Some(turn) = next {
            last = Some(turn.way);
            let ending = match take(self, turn) {
                answer @ (Ok(_) | Err(Ending::Failed(_))) => return (last, answer),
                Err(ending) => ending,
            };
            let schedule = schedule.get_or_insert_with(begin);
            schedule.record(turn, ending);
            next = schedule.next(self.spent);
        }
        (last, Err(schedule.get_or_insert_with(begin).refusal(self.spent)))
    }

    /// Checks a price against the limits, and returns a deadline if the job is past the work limit. Only a job whose
    /// `least` steps are within the limit may outlast its trial. A limit below the length of a trial leaves it to the
    /// price alone.
    #[inline]
    pub fn admit(
        &mut self,
        price: Price,
        least: impl FnOnce() -> u64,
    ) -> Result<Option<Deadline>, Ending> {
        let limits: Limits = self.limits();
        let is_past_limit: bool = price.work > limits.work();
        if is_past_limit && limits.work() < TRIAL {
            Err(Ending::Work { needed: price.work, at_least: false })
        } else if price.memory > limits.memory() {
            Err(Ending::Memory { needed: price.memory, work: Some(price.work) })
        } else {
            let allowed = || if least() <= limits.work() { limits.work() } else { 0 };
            Ok(is_past_limit.then(allowed).map(Deadline::new))
        }
    }

    /// Runs a job whose price is known beforehand, and which allocates its own memory.
    pub fn priced<T, E>(
        &mut self,
        price: Price,
        job: impl FnOnce(Watch<'_>, &mut dyn FnMut(u64, u64)) -> Result<T, E>,
    ) -> Result<T, Ending>
    where
        Ending: From<E>,
    {
        let deadline: Option<Deadline> = self.admit(price, || price.work)?;
        let Planner { settings, cancel, progress, arena, .. } = &mut *self.planner;
        arena.shrink_to(settings.limits.memory() - price.memory);
        let ended =
            supervise(deadline, cancel.as_deref(), |watch| job(watch, &mut progress.on_steps));
        Ok(ended
            .map_err(Ending::Failed)?
            .map_err(|_| Ending::Work { needed: price.work, at_least: false })??)
    }

    /// Checks that a turn of a search can afford what it takes for certain.
    pub fn afford(&self, turn: Turn, fixed: Price) -> Result<(), Ending> {
        let limits: Limits = self.limits();
        let needed: u64 = self.spent.saturating_add(fixed.work).saturating_add(turn.kept);
        if turn.share.is_some_and(|share| share < fixed.work) {
            Err(Ending::GaveWay { estimate: None })
        } else if needed > limits.work() {
            Err(Ending::Work { needed, at_least: true })
        } else if fixed.memory > limits.memory() {
            Err(Ending::Memory { needed: fixed.memory, work: None })
        } else {
            Ok(())
        }
    }

    /// Runs one turn of a search that counts its own steps, and takes `fixed` beside them. While a leader
    /// expects to pass the work limit, it gets no more than a trial.
    pub fn metered<T>(
        &mut self,
        turn: Turn,
        fixed: Price,
        job: impl FnOnce(&mut Meter<'_>, &mut Bounds) -> Result<T, Stop>,
    ) -> Result<T, Ending> {
        self.afford(turn, fixed)?;
        let limits: Limits = self.limits();
        let before: u64 = self.spent + fixed.work + turn.kept;
        let cutoff: u64 = limits.work() - before;
        let steps: u64 = turn.share.map_or(cutoff, |share| share - fixed.work);
        let allowance = Allowance { steps, ceiling: turn.ceiling, cutoff };
        // A share is there to be used up, so no clock ends it.
        let deadline: Option<Deadline> = turn.share.is_none().then(|| Deadline::new(0));

        let Planner { cancel, progress, arena, .. } = &mut *self.planner;
        arena.shrink_to(0);
        let mut spent: u64 = 0;
        let mut estimate: Option<u64> = None;
        let mut may_return: bool = turn.share.is_some();
        let ended = supervise(deadline, cancel.as_deref(), |watch| {
            let mut meter =
                Meter::new(limits.memory() - fixed.memory, allowance, watch, Some(progress));
            let result: Result<T, Stop> = job(&mut meter, &mut self.bounds);
            // A step that is too long for the turn is counted before it would begin, and is never taken.
            spent = meter.spent().min(steps.saturating_add(1));
            estimate = meter.estimate();
            may_return |= meter.has_passed_its_ceiling();
            result
        })?;
        self.spent = (self.spent + fixed.work).saturating_add(spent);

        match (ended.unwrap_or(Err(Stop::Unfinished)), estimate) {
            (Ok(answer), _) => Ok(answer),
            (Err(Stop::Unfinished), _) if may_return && spent <= cutoff => {
                // An estimate that the search has already passed tells nothing.
                let estimate: Option<u64> = estimate.filter(|&estimate| estimate > spent);
                let least: u64 = spent.saturating_mul(LEAST_NEED);
                Err(Ending::GaveWay { estimate: estimate.map(|estimate| estimate.max(least)) })
            }
            (Err(Stop::Unfinished), Some(estimate)) if estimate > cutoff => {
                Err(Ending::Work { needed: before.saturating_add(estimate), at_least: false })
            }
            (Err(Stop::Unfinished), _) => {
                Err(Ending::Work { needed: limits.work().saturating_add(1), at_least: true })
            }
            (Err(Stop::Memory { needed, .. }), work) => {
                Err(Ending::Memory { needed: needed.saturating_add(fixed.memory), work })
            }
            (Err(stop @ Stop::OutOfMemory { .. }), _) => Err(stop.into()),
        }
    }
}
