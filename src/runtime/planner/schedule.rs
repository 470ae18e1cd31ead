//! Whose turn it is, and for how many steps.
//!
//! An exact question is one for bounds that ends when they meet where it asks, so both have the same ways and the
//! same schedule. Of the ways that expect to finish within the work limit, the quickest *leads*: it runs until it
//! finishes, or until it expects to take far longer. But an estimate knows nothing of the structure that makes some
//! inputs easy. So before a leader starts, each other search gets a *share*, a small part of the leader's steps.
//!
//! While no way expects to finish, the searches take shares in rounds, each four times as long as the last, for about
//! five seconds. Nothing in that order depends on the limit, so more work can only narrow the bounds. For the same
//! reason, a question for bounds lets a long leader start only after the rounds.

use super::choose::{Question, Way};
use super::outcome::Ending;
use super::subject::Subject;
use crate::runtime::Family;

/// The steps of a way that has no estimate.
const NEVER: u64 = u64::MAX;
/// No question has more ways.
const MOST_WAYS: usize = 6;

/// A shorter share would not let a search begin. A way that takes no more than `QUICK` is thus owed none.
const LEAST_SHARE: u64 = 100_000;
const QUICK: u64 = 32 * LEAST_SHARE;
/// A leader counts as no longer than this for the shares before it, which then take a few tenths of a second.
const LONGEST_LEAD: u64 = 4_800_000_000;
/// The rounds begin with shares of a millisecond, in which most short inputs are settled.
const FIRST_ROUND: u64 = 1_000_000;
/// A search gets another share only if that is this many times its last.
const GROWTH: u64 = 4;
/// The rounds end after so many steps, or for bounds after this part of a higher limit.
const PATIENCE: u64 = 4_000_000_000;
const PATIENCE_DIVISOR: u64 = 25;
/// A search that expects to finish within so many steps, about a second, need not wait for anything.
const SOON: u64 = 1_000_000_000;

/// A tree's price is a worst case, of which it seldom takes more than one part in this many. That does not
/// hold for the general trellis on a short period, whose first vector is also its last.
pub const TREE_DISCOUNT: u64 = 16;
const SHORT_PERIOD: usize = 1 << 12;
/// The search over registers estimates only the lengths that it has in hand. A period is seldom near so short a
/// register, so against a decoding that estimate counts this many times.
const REGISTERS_DOUBT: u64 = 16;
/// Until it has an estimate, a decoding is expected to take this many times the square of the period.
const DECODING_GUESS: u64 = 64;

/// What a way may do in one turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    pub way: Way,
    pub is_lead: bool,
    /// The steps that it plans with. Without a share it may go as far as the limits allow.
    pub share: Option<u64>,
    /// The way gives way once it expects to take more than this.
    pub ceiling: u64,
    /// So many steps of the work limit are out of its reach.
    pub kept: u64,
}

impl Turn {
    /// Returns the turn of a way that has no rival.
    pub const fn alone(way: Way) -> Self {
        Self { way, is_lead: true, share: None, ceiling: NEVER, kept: 0 }
    }

    pub const fn share(way: Way, steps: u64) -> Self {
        Self { is_lead: false, share: Some(steps), ..Self::alone(way) }
    }

    /// Returns the first turn of a question whose first way has a price. Most such jobs simply run.
    #[inline]
    pub fn priced(ways: &[Way]) -> Option<Self> {
        let ceiling = if ways[0] == Way::Folds && ways.len() > 1 { QUICK } else { NEVER };
        ways[0].has_price().then_some(Self { ceiling, ..Self::alone(ways[0]) })
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    way: Way,
    /// Its own latest estimate or price. A way that has not been asked yet has 0, and so may lead.
    estimate: u64,
    /// The steps that it is expected to take, by which the leader is chosen.
    expected: u64,
    /// The steps of its latest share.
    share: u64,
    /// Why it can have no more turns, once that is so.
    ending: Option<Ending>,
}

#[derive(Debug)]
pub struct Schedule<'a> {
    subject: Subject<'a>,
    entries: [Option<Entry>; MOST_WAYS],
    limit: u64,
    is_for_bounds: bool,
    /// The steps after which the rounds end, until they have.
    patience: Option<u64>,
}

impl<'a> Schedule<'a> {
    pub fn new(subject: Subject<'a>, question: Question, ways: &[Way], limit: u64) -> Self {
        let is_for_bounds = matches!(question, Question::Bounds(_));
        let mut entries = [None; MOST_WAYS];
        for (entry, &way) in entries.iter_mut().zip(ways) {
            let may_lead = way.has_price() || !is_for_bounds && !way.is_endless();
            let estimate = if may_lead { 0 } else { NEVER };
            let expected = if way.has_price() { 0 } else { NEVER };
            *entry = Some(Entry { way, estimate, expected, share: 0, ending: None });
        }
        let patience = PATIENCE.max(if is_for_bounds { limit / PATIENCE_DIVISOR } else { 0 });
        Self { subject, entries, limit, is_for_bounds, patience: Some(patience) }
    }

    fn waiting(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().flatten().filter(|entry| entry.ending.is_none())
    }

    /// Returns the next turn after so many steps, if there is one.
    pub fn next(&self, spent: u64) -> Option<Turn> {
        let round = self.round(spent);
        let left = self.limit.saturating_sub(spent);
        let reach = if self.is_for_bounds && round.is_some() { SOON } else { left };
        // A way with a price checks the limits by itself, and past them it gets a trial.
        let hopeful =
            self.waiting().filter(|entry| entry.way.has_price() || entry.estimate <= reach);
        let Some(leader) = hopeful.clone().min_by_key(|entry| self.rank(entry)) else {
            return round;
        };
        if let Some(share) = self.share_before(leader, round) {
            return Some(share);
        }
        let mut turn = Turn::alone(leader.way);
        if leader.way == Way::Folds && self.waiting().count() > 1 {
            // A tree is priced anew as it asks for tables. It must come back here once shares may be owed.
            turn.ceiling = leader.estimate.max(QUICK * self.tree_discount());
        } else if self.is_for_bounds && !leader.way.has_price() {
            turn.ceiling = leader.estimate.saturating_mul(GROWTH).max(FIRST_ROUND);
            turn.share = Some(turn.ceiling);
        } else if !leader.way.has_price() {
            // Giving way loses the round in hand, so it takes a rival that is twice as quick.
            let rivals = hopeful.filter(|entry| entry.way != leader.way && entry.expected < left);
            let rival =
                rivals.map(|entry| entry.expected.saturating_mul(2) / self.doubt(leader.way));
            turn.ceiling =
                rival.fold(left.min(SOON.max(leader.estimate.saturating_mul(GROWTH))), u64::min);
        }
        Some(turn)
    }

    /// Returns the steps by which a leader is chosen. A new decoding counts only where no tree can be relied on.
    fn rank(&self, entry: &Entry) -> u64 {
        let has_tree =
            self.waiting().any(|other| other.way == Way::Folds && other.expected <= self.limit);
        if entry.way == Way::Decoding && entry.estimate == 0 && !has_tree {
            self.guess()
        } else {
            entry.expected
        }
    }

    /// Returns what a decoding is expected to take until it has an estimate.
    fn guess(&self) -> u64 {
        (self.subject.len() as u64).pow(2).saturating_mul(DECODING_GUESS).min(LONGEST_LEAD)
    }

    /// Returns the share that some other search is owed before a leader starts. Where bounds are asked for, every
    /// search may add to the answer, so all get the first rounds alike.
    fn share_before(&self, leader: &Entry, round: Option<Turn>) -> Option<Turn> {
        let steps = Some(self.rank(leader)).filter(|&steps| steps < NEVER)?.min(LONGEST_LEAD);
        if self.is_for_bounds {
            return round.filter(|turn| turn.share <= Some(steps / 32));
        }
        let owed = |entry: &Entry| {
            // The search over registers soon knows whether a short one is near. So it gets more, but gives way as
            // soon as it expects to need more than that.
            let (share, ceiling) = match entry.way {
                Way::Registers => (steps / 4, steps / 4),
                Way::Decoding => (steps / 32, NEVER),
                _ => (steps / 256, NEVER),
            };
            let is_owed =
                entry.way != leader.way && share >= LEAST_SHARE && entry.share <= share / GROWTH;
            is_owed.then_some(Turn { ceiling, ..Turn::share(entry.way, share) })
        };
        self.waiting().filter(|entry| !entry.way.has_price()).find_map(owed)
    }

    /// Returns the next share of the rounds, unless they are over.
    fn round(&self, spent: u64) -> Option<Turn> {
        let patience = self.patience.filter(|&patience| spent < patience)?;
        let next = self
            .waiting()
            .filter(|entry| !entry.way.has_price())
            .min_by_key(|entry| entry.share)?;
        let share = next.share.saturating_mul(GROWTH).max(FIRST_ROUND);
        let kept = self.limit.saturating_sub(patience);
        (next.share < patience).then_some(Turn { kept, ..Turn::share(next.way, share) })
    }

    /// Returns how many times its estimate a search is expected to take.
    fn doubt(&self, way: Way) -> u64 {
        match (way, self.subject) {
            (Way::Registers, Subject::Periods(_)) => REGISTERS_DOUBT,
            _ => 1,
        }
    }

    /// Returns the factor by which a tree's price is expected to overstate its steps.
    fn tree_discount(&self) -> u64 {
        let is_general =
            self.subject.tree().is_some_and(|method| method.family() == Family::TimesPrimePower);
        if is_general && self.subject.longest() < SHORT_PERIOD { 1 } else { TREE_DISCOUNT }
    }

    /// Takes note of how a turn ended without an answer.
    pub fn record(&mut self, turn: Turn, ending: Ending) {
        let (doubt, discount) = (self.doubt(turn.way), self.tree_discount());
        let Some(entry) = self.entries.iter_mut().flatten().find(|entry| entry.way == turn.way)
        else {
            return;
        };
        match ending {
            Ending::GaveWay { estimate } => {
                entry.estimate = estimate
                    .filter(|_| !turn.way.is_endless())
                    .map_or(NEVER, |estimate| estimate.min(NEVER - 1));
                entry.expected = match turn.way {
                    Way::Folds => entry.estimate / discount,
                    _ => entry.estimate.saturating_mul(doubt).min(NEVER - 1),
                };
                // A turn that was to finish the bounds may have ended at once, so it does not count as a share.
                entry.share = turn.share.filter(|_| !turn.is_lead).unwrap_or(entry.share);
            }
            Ending::Work { .. } if turn.kept > 0 => self.patience = None,
            Ending::Work { needed, at_least } => {
                entry.estimate = if at_least { NEVER } else { needed };
                entry.ending = Some(ending);
                // Another way might use what is left, but a higher limit would not give it that turn.
                self.patience = self.patience.filter(|_| turn.is_lead);
            }
            Ending::Memory { work, .. } => {
                entry.estimate = work.unwrap_or(entry.estimate);
                entry.ending = Some(ending);
            }
            Ending::Spent | Ending::Failed(_) => entry.ending = Some(ending),
        }
    }

    /// Returns why there is no answer after so many steps, once no turn is left. That is what stops the way with the
    /// least work, since raising that limit is the quickest way to an answer.
    pub fn refusal(&self, spent: u64) -> Ending {
        let unknown = Ending::Work { needed: self.limit.saturating_add(1), at_least: true };
        let able = self.entries.iter().flatten().filter(|entry| !entry.way.is_endless());
        match able
            .filter(|entry| entry.ending != Some(Ending::Spent))
            .min_by_key(|entry| entry.estimate)
        {
            Some(&Entry { ending: Some(ending), .. }) => ending,
            Some(&Entry { estimate, .. }) if estimate < NEVER => {
                Ending::Work { needed: spent.saturating_add(estimate), at_least: false }
            }
            Some(_) | None => unknown,
        }
    }
}
