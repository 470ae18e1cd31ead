//! Whose turn it is. This is the one place that shares out the work limit.
//!
//! The way that is expected to finish soonest *leads*: it runs until it finishes, or until it expects to take
//! far longer than another would. But an estimate knows nothing of the structure that makes some inputs easy.
//! So before a leader starts, each other search gets a *share*, which is a small part of the leader's steps. The
//! search over registers soon knows whether a short one is near, so it has a first look before a decoding begins.
//!
//! A question for bounds has no end, so there the searches take shares in turn, each four times as long as
//! its last. Nothing in that order depends on the limit, which only tells where to stop, or to hand over to a search
//! that is expected to finish. So more work can only narrow the bounds.

use super::choose::{Question, Way};
use super::deadline::{LEAST_TRIAL, TRIAL};
use super::outcome::Ending;
use super::subject::Subject;
use crate::runtime::Family;

/// The steps of a way that is not expected to finish, or has no estimate.
const NEVER: u64 = u64::MAX;
/// No question has more ways.
const MOST_WAYS: usize = 6;

/// A share is the leader's expected steps over this.
const SHARE_DIVISOR: u64 = 32;
/// The search over registers may take this many shares, but gives way once it expects to need more. Its finder takes
/// about one of them to tell.
const REGISTER_SHARES: u64 = 8;
/// A shorter share would not let a search begin.
const LEAST_SHARE: u64 = 100_000;
/// Before an exact answer no share is longer, which is about a seventh of a second.
const LONGEST_SHARE: u64 = 150_000_000;
/// A question for bounds begins with shares of a millisecond, in which most short inputs are settled.
const FIRST_SHARE: u64 = 1_000_000;
/// A search gets another share only if that is this many times its last.
const GROWTH: u64 = 4;
/// Bounds are worked on for so many steps, about five seconds, or for this part of a higher limit.
const PATIENCE: u64 = 5_000_000_000;
const PATIENCE_DIVISOR: u64 = 20;
/// Until then, a search leads only if it is expected to finish within so many steps.
const EARLY_LEAD: u64 = 1_000_000_000;

/// Before a target is refused, so many steps go to finding changes that reach it, or this part of a low limit.
const WITNESS_STEPS: u64 = 300_000_000;
const WITNESS_DIVISOR: u64 = 4;
/// What can be said of a word without a register may take this part of the look for one, up to so many steps.
const EXPLANATION_DIVISOR: u64 = 5;
const LONGEST_EXPLANATION: u64 = 400_000_000;

/// A tree's price is a worst case, of which it seldom takes more than one part in this many. That does not
/// hold for the general trellis on a short period, whose first vector is also its last.
const TREE_DISCOUNT: u64 = 16;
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
    /// The steps of a share. A leader has none, and may go as far as the limits allow.
    pub share: Option<u64>,
    /// The way gives way once it expects to take more than this.
    pub ceiling: u64,
    /// A leader that is not expected to end within the work limit gets at least so long a trial.
    pub least_trial: u64,
    /// So many steps of the work limit are kept for a later way.
    pub kept: u64,
}

impl Turn {
    /// Returns the turn of a way that has no rival.
    pub const fn alone(way: Way) -> Self {
        Self { way, share: None, ceiling: NEVER, least_trial: LEAST_TRIAL, kept: 0 }
    }

    /// Returns the turn in which to explain why a look of so many steps has found no register.
    pub fn explaining(look: u64) -> Self {
        let steps: u64 = (look / EXPLANATION_DIVISOR).min(LONGEST_EXPLANATION);
        Self { share: Some(steps), ..Self::alone(Way::Explanation) }
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    way: Way,
    /// The steps that it is expected to take, by which the leader is chosen.
    expected: u64,
    /// Its own latest estimate or price.
    estimate: u64,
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
    /// For a question that has no end, the steps after which to stop unless a way is expected to finish.
    patience: Option<u64>,
}

impl<'a> Schedule<'a> {
    #[inline]
    pub fn new(subject: Subject<'a>, question: Question, ways: &[Way], limit: u64) -> Self {
        let patience: Option<u64> = match question {
            Question::Bounds(_) => Some(PATIENCE.max(limit / PATIENCE_DIVISOR)),
            // The finder knows when to end.
            Question::Recovery(_) => Some(NEVER),
            Question::Recurrence | Question::Errors(_) | Question::Explanation => None,
        };
        let mut entries = [None; MOST_WAYS];
        for (entry, &way) in entries.iter_mut().zip(ways) {
            // A way with a price is asked for it first, and most such jobs simply run.
            let expected: u64 = if way.has_price() { 0 } else { NEVER };
            // An explanation waits until the finder has had a share of about its own length.
            let share: u64 = match (way, question) {
                (Way::Explanation, Question::Recovery(look)) => {
                    Turn::explaining(look).share.unwrap_or(0) / GROWTH
                }
                _ => 0,
            };
            *entry = Some(Entry { way, expected, estimate: expected, share, ending: None });
        }
        let mut schedule = Self { subject, entries, limit, patience };
        if ways[0] == Way::Decoding {
            schedule.hope_for_decoding();
        }
        schedule
    }

    /// Returns what a decoding is expected to take until it has an estimate.
    fn guess(&self) -> u64 {
        let square: u64 = (self.subject.len() as u64).pow(2);
        square.saturating_mul(DECODING_GUESS).min(SHARE_DIVISOR * LONGEST_SHARE)
    }

    /// Lets a decoding that has had no turn lead an exact question, since there is no tree to count on.
    fn hope_for_decoding(&mut self) {
        let guess: u64 = self.guess();
        let is_new = |entry: &&mut Entry| entry.way == Way::Decoding && entry.share == 0;
        if let (Some(entry), None) = (self.entries.iter_mut().flatten().find(is_new), self.patience)
        {
            entry.expected = guess;
            entry.estimate = guess;
        }
    }

    fn waiting(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().flatten().filter(|entry| entry.ending.is_none())
    }

    /// Returns the next turn after so many steps, if there is one.
    #[inline]
    pub fn next(&self, spent: u64) -> Option<Turn> {
        // Of the ways without hope, a tree comes after the searches, and the witnesses after that.
        let is_last = |entry: &Entry| entry.expected == NEVER && entry.way == Way::Folds;
        let leader: &Entry = self
            .waiting()
            .min_by_key(|entry| (entry.expected, entry.way == Way::Witnesses, is_last(entry)))?;
        match self.patience {
            Some(patience) => self.next_without_end(leader, spent, patience),
            None if leader.way == Way::Witnesses => (leader.share == 0)
                .then_some(Turn { share: Some(WITNESS_STEPS), ..Turn::alone(leader.way) }),
            None => Some(self.share_before(leader).unwrap_or_else(|| self.lead(leader))),
        }
    }

    /// Returns the share that some other search is owed before the leader of an exact question starts.
    #[inline]
    fn share_before(&self, leader: &Entry) -> Option<Turn> {
        let steps: u64 = (leader.expected / SHARE_DIVISOR).min(LONGEST_SHARE);
        // A leader without an estimate has outlived a better one, before which the others had their shares.
        if REGISTER_SHARES * steps < LEAST_SHARE || leader.expected == NEVER {
            return None;
        }
        // The first look must be short beside a decoding too, which may be far quicker than the leader.
        let first_look: u64 = steps.min(self.guess() / SHARE_DIVISOR);
        let shares =
            [(Way::Registers, first_look), (Way::Decoding, steps), (Way::Registers, steps)];
        let turn_of = |(way, steps): (Way, u64)| {
            let is_longer: bool = way == Way::Registers;
            let share: u64 = if is_longer { REGISTER_SHARES * steps } else { steps };
            let entry: &Entry = self.waiting().find(|entry| entry.way == way)?;
            let ceiling: u64 = if is_longer { share } else { NEVER };
            (way != leader.way && share >= LEAST_SHARE && entry.share <= share / GROWTH)
                .then_some(Turn { share: Some(share), ceiling, ..Turn::alone(way) })
        };
        shares.into_iter().find_map(turn_of)
    }

    #[inline]
    fn lead(&self, leader: &Entry) -> Turn {
        let mut others = self.waiting().filter(|entry| entry.way != leader.way);
        let mut turn = Turn::alone(leader.way);
        if leader.way == Way::Folds && others.clone().next().is_some() {
            // A tree is priced anew as it asks for tables. It must come back here once shares may be owed.
            turn.ceiling =
                leader.estimate.max(SHARE_DIVISOR * LEAST_SHARE * tree_discount(self.subject));
        } else if !leader.way.has_price() {
            // Giving way loses the round in hand, so it takes a rival that is twice as quick.
            let rival = others
                .clone()
                .map(|entry| entry.expected)
                .filter(|&steps| steps < self.limit)
                .min();
            let doubt: u64 = self.doubt(leader.way);
            turn.ceiling = rival.map_or(NEVER, |steps| steps.saturating_mul(2) / doubt);
            if others.any(|entry| entry.way == Way::Witnesses) {
                turn.kept = WITNESS_STEPS.min(self.limit / WITNESS_DIVISOR);
            }
        }
        if leader.way == Way::Folds && leader.expected == NEVER {
            turn.least_trial = TRIAL;
        }
        turn
    }

    fn next_without_end(&self, leader: &Entry, spent: u64, patience: u64) -> Option<Turn> {
        let next_share = |entry: &Entry| entry.share.saturating_mul(GROWTH).max(FIRST_SHARE);
        let mut longest: u64 = leader.expected / SHARE_DIVISOR;
        let tree: Option<&Entry> = self.waiting().find(|entry| entry.way == Way::Folds);
        if let Some(tree) = tree {
            // A tree proves nothing until it ends, so its turn changes no other's course.
            longest = longest.min(tree.expected / SHARE_DIVISOR).min(LONGEST_SHARE);
        } else if self.has_reached_limit() {
            // Another way might use what is left, but a higher limit would not give it that turn.
            return None;
        } else if spent >= patience {
            (leader.expected <= self.limit.saturating_sub(spent)).then_some(())?;
        } else if leader.expected > EARLY_LEAD {
            longest = NEVER;
        }
        let searches = self.waiting().filter(|entry| !entry.way.has_price());
        let owed =
            searches.min_by_key(|entry| entry.share).filter(|entry| next_share(entry) <= longest);
        Some(match (owed, tree) {
            (Some(owed), _) => Turn { share: Some(next_share(owed)), ..Turn::alone(owed.way) },
            (None, Some(tree)) => self.lead(tree),
            (None, None) => {
                let steps: u64 = leader.expected.saturating_mul(GROWTH);
                Turn { share: Some(steps), ceiling: steps, ..Turn::alone(leader.way) }
            }
        })
    }

    /// Returns how many times its estimate a search is expected to take.
    fn doubt(&self, way: Way) -> u64 {
        match (way, self.subject) {
            (Way::Registers, Subject::Periods(_)) => REGISTERS_DOUBT,
            _ => 1,
        }
    }

    fn has_reached_limit(&self) -> bool {
        let mut searches = self.entries.iter().flatten().filter(|entry| !entry.way.has_price());
        searches.any(|entry| entry.share > 0 && matches!(entry.ending, Some(Ending::Work { .. })))
    }

    /// Takes note of how a turn ended without an answer.
    pub fn record(&mut self, turn: Turn, ending: Ending) {
        let expected_of_tree = |price: u64| expected_of_tree(self.subject, price, self.limit);
        let doubt: u64 = self.doubt(turn.way);
        let Some(entry) = self.entries.iter_mut().flatten().find(|entry| entry.way == turn.way)
        else {
            return;
        };
        match ending {
            Ending::GaveWay { estimate } => {
                entry.estimate = estimate.filter(|_| !turn.way.is_endless()).unwrap_or(NEVER);
                entry.expected = if turn.way == Way::Folds {
                    expected_of_tree(entry.estimate)
                } else {
                    entry.estimate.saturating_mul(doubt).min(entry.estimate.max(self.limit))
                };
                // A turn that was to finish a spectrum may have ended at once, so it does not count as a share.
                let counts: bool = turn.ceiling == NEVER || self.patience.is_none();
                entry.share = turn.share.filter(|_| counts).unwrap_or(entry.share);
            }
            Ending::Work { needed, at_least } => {
                entry.estimate = if at_least { NEVER } else { needed };
                entry.ending = Some(ending);
            }
            Ending::Memory { work, .. } => {
                entry.estimate = work.unwrap_or(entry.estimate);
                entry.ending = Some(ending);
            }
            Ending::Spent | Ending::Failed(_) => entry.ending = Some(ending),
        }
        if turn.way == Way::Folds && (entry.expected == NEVER || entry.ending.is_some()) {
            self.hope_for_decoding();
        }
    }

    /// Returns why there is no answer, once no turn is left. That is what stopped the way with the least work,
    /// since raising that limit is the quickest way to an answer.
    pub fn refusal(&self) -> Ending {
        let ended = self
            .entries
            .iter()
            .flatten()
            .filter(|entry| entry.ending.is_some_and(|ending| ending != Ending::Spent));
        let ending = ended.min_by_key(|entry| entry.estimate).and_then(|entry| entry.ending);
        ending.unwrap_or(Ending::Work { needed: self.limit.saturating_add(1), at_least: true })
    }
}

/// Returns what a tree of this price is expected to take, as far as the choice of a leader goes. Past the
/// limit a tuned tree often ends in its trial all the same, and so has that first. The general trellis seldom
/// does, and comes after the searches.
fn expected_of_tree(subject: Subject<'_>, price: u64, limit: u64) -> u64 {
    if price > limit && is_general(subject) {
        NEVER
    } else {
        (price / tree_discount(subject)).min(limit)
    }
}

fn is_general(subject: Subject<'_>) -> bool {
    subject.tree().is_some_and(|method| method.family() == Family::TimesPrimePower)
}

/// Returns the factor by which a tree's price is expected to overstate its steps.
fn tree_discount(subject: Subject<'_>) -> u64 {
    if is_general(subject) && subject.longest() < SHORT_PERIOD { 1 } else { TREE_DISCOUNT }
}
