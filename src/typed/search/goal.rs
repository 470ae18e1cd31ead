//! The questions that a walk can answer.

use super::Path;

/// How much of the tree a goal asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Point,
    /// One point, with the path that reaches it.
    Path,
    /// Every point that no other beats.
    All,
}

/// What a walk is looking for. The walk asks it for budgets, and reports the paths that keep to
/// them.
pub trait Goal {
    fn wanted(&self) -> Wanted;

    /// Returns the most changes worth making for a complexity of at least this, if any are. It
    /// rises neither with the complexity nor as the walk goes on.
    fn budget(&mut self, complexity: usize) -> Option<u32>;

    /// Reports a path that reaches this complexity with this many changes, which is within the
    /// budget.
    fn reach(&mut self, complexity: usize, changes: u32, path: &Path);

    /// Reports each point of a sweep, of which the goal keeps those within its budget.
    fn reach_each(&mut self, _points: impl Iterator<Item = (usize, u32)>)
    where
        Self: Sized,
    {
    }

    /// Offers a node whose free folds reach `at_most`, and tells whether that is all the goal wants
    /// of it.
    #[inline(always)]
    fn accepts_subtree(&mut self, _at_most: usize, _changes: u32) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Aim {
    Lowest,
    Lightest,
    Within,
    Any,
}

/// The goal of each question that wants one point, so that they share one copy of the walk.
#[derive(Debug)]
pub struct OnePoint {
    aim: Aim,
    /// Paths from this complexity on are not wanted, or only `tied` ones.
    bar: usize,
    /// The budgets below the bar, and at it.
    below: Option<u32>,
    tied: Option<u32>,
    pub has_found: bool,
    /// The complexity of the best path so far, with its changes and its folds.
    pub complexity: usize,
    pub changes: u32,
    pub path: Path,
}

impl OnePoint {
    #[inline]
    fn new(aim: Aim, bar: usize, budget: u32) -> Self {
        let (below, path) = (Some(budget), Path::default());
        Self { aim, bar, below, tied: None, has_found: false, complexity: 0, changes: 0, path }
    }

    /// Asks for the least complexity within `k` changes.
    #[inline]
    pub fn lowest(k: u32) -> Self {
        Self::new(Aim::Lowest, usize::MAX, k)
    }

    /// Asks for the least complexity within `k` changes, by the path that needs the fewest.
    #[inline]
    pub fn lightest(k: u32) -> Self {
        Self::new(Aim::Lightest, usize::MAX, k)
    }

    /// Asks for the fewest changes, up to `most`, that bring the complexity to `target` or below. This goal keeps no
    /// path.
    #[inline]
    pub fn within(target: usize, most: u32) -> Self {
        Self::new(Aim::Within, target.saturating_add(1), most)
    }

    /// Asks whether any `k` changes do that, and ends the walk at the first that do.
    #[inline]
    pub fn any(target: usize, k: u32) -> Self {
        Self::new(Aim::Any, target.saturating_add(1), k)
    }
}

impl Goal for OnePoint {
    #[inline(always)]
    fn wanted(&self) -> Wanted {
        if self.aim == Aim::Lightest { Wanted::Path } else { Wanted::Point }
    }

    #[inline(always)]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        if complexity < self.bar {
            self.below
        } else {
            self.tied.filter(|_| complexity == self.bar)
        }
    }

    #[inline(always)]
    fn reach(&mut self, complexity: usize, changes: u32, path: &Path) {
        (self.has_found, self.complexity, self.changes) = (true, complexity, changes);
        let fewer = changes.checked_sub(1);
        match self.aim {
            Aim::Lowest => self.bar = complexity,
            // Paths of equal complexity may differ in weight, for p = 3 even if their ranks differ.
            Aim::Lightest => (self.bar, self.tied, self.path) = (complexity, fewer, *path),
            Aim::Within => self.below = fewer,
            Aim::Any => self.below = None,
        }
    }

    #[inline(always)]
    fn accepts_subtree(&mut self, at_most: usize, changes: u32) -> bool {
        let settled = matches!(self.aim, Aim::Within | Aim::Any) && at_most < self.bar;
        if settled {
            self.reach(at_most, changes, &Path::default());
        }
        settled
    }
}
