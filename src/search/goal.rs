//! The questions that a walk can answer.

use super::Path;

pub trait Goal {
    /// Whether the goal wants so many paths that [`Goal::reach_each`] pays.
    const SWEEPS: bool = false;

    /// The most changes worth making for a complexity of at least this, if any are. It rises
    /// neither with the complexity nor as the walk goes on.
    fn budget(&mut self, complexity: usize) -> Option<u32>;

    /// A path reaches this complexity with this many changes, which is within the budget.
    fn reach(&mut self, complexity: usize, changes: u32, path: &Path);

    /// Like [`Goal::reach`] for a sweep, whose complexities are above all so far but for the first.
    fn reach_each(&mut self, _points: impl Iterator<Item = (usize, u32)>) {}

    /// Offers a node whose free folds reach `at_most`. True if that is all the goal wants of it.
    #[inline(always)]
    fn settles(&mut self, _at_most: usize, _changes: u32) -> bool {
        false
    }
}

/// The least complexity within `k` changes.
#[derive(Debug)]
pub struct Lowest {
    k: u32,
    pub complexity: usize,
}

impl Lowest {
    pub fn new(k: u32) -> Self {
        Self { k, complexity: usize::MAX }
    }
}

impl Goal for Lowest {
    #[inline(always)]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        (complexity < self.complexity).then_some(self.k)
    }

    #[inline(always)]
    fn reach(&mut self, complexity: usize, _: u32, _: &Path) {
        self.complexity = complexity;
    }
}

/// The least complexity within `k` changes, by the path that needs the fewest.
#[derive(Debug)]
pub struct Lightest {
    pub lowest: Lowest,
    pub changes: u32,
    pub path: Path,
}

impl Lightest {
    pub fn new(k: u32) -> Self {
        Self { lowest: Lowest::new(k), changes: 0, path: Path::default() }
    }
}

impl Goal for Lightest {
    #[inline(always)]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        // Paths of equal complexity may differ in weight, for p = 3 even if their ranks differ.
        if complexity == self.lowest.complexity {
            self.changes.checked_sub(1)
        } else {
            self.lowest.budget(complexity)
        }
    }

    #[inline(always)]
    fn reach(&mut self, complexity: usize, changes: u32, path: &Path) {
        (self.lowest.complexity, self.changes, self.path) = (complexity, changes, *path);
    }
}

/// Either of the goals that are asked seldom enough to share one copy of the walk.
#[derive(Debug)]
pub enum Seldom<'a> {
    Lightest(&'a mut Lightest),
    Within(&'a mut Within),
}

impl Goal for Seldom<'_> {
    #[inline]
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        match self {
            Self::Lightest(goal) => goal.budget(complexity),
            Self::Within(goal) => goal.budget(complexity),
        }
    }

    #[inline]
    fn reach(&mut self, complexity: usize, changes: u32, path: &Path) {
        match self {
            Self::Lightest(goal) => goal.reach(complexity, changes, path),
            Self::Within(goal) => goal.reach(complexity, changes, path),
        }
    }

    #[inline]
    fn settles(&mut self, at_most: usize, changes: u32) -> bool {
        match self {
            Self::Lightest(goal) => goal.settles(at_most, changes),
            Self::Within(goal) => goal.settles(at_most, changes),
        }
    }
}

/// The fewest changes that bring the complexity to `target` or below.
#[derive(Debug)]
pub struct Within {
    target: usize,
    pub changes: u32,
}

impl Within {
    pub fn new(target: usize) -> Self {
        Self { target, changes: u32::MAX }
    }
}

impl Goal for Within {
    fn budget(&mut self, complexity: usize) -> Option<u32> {
        self.changes.checked_sub(1).filter(|_| complexity <= self.target)
    }

    fn reach(&mut self, _: usize, changes: u32, _: &Path) {
        self.changes = changes;
    }

    fn settles(&mut self, at_most: usize, changes: u32) -> bool {
        if at_most <= self.target {
            self.changes = changes;
        }
        at_most <= self.target
    }
}
