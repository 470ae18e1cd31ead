//! Down the tree of folds, and back up.

use super::{Descent, Goal, Halt, NODE_STEPS, Path, Shortcuts};
use crate::typed::table::{Context, Node};

/// The path whose nodes the workspace holds, and its length.
#[derive(Clone, Copy, Debug, Default)]
pub struct StoredPath {
    path: Path,
    len: usize,
}

struct Walk<'a, 'b, F, G> {
    family: F,
    cx: &'a mut Context<'b>,
    goal: &'a mut G,
    stored: StoredPath,
}

impl<F: Shortcuts, G: Goal> Walk<'_, '_, F, G> {
    /// Visits a node whose path so far adds `base`. Cheaper folds come first, so what they reach
    /// prunes the rest. In particular a fold is never followed where one of lower rank has already
    /// done as well.
    fn visit(&mut self, node: &Node, base: usize) -> Result<(), Halt> {
        let (family, geometry, mut memo) =
            (self.family, self.family.geometry(), F::Memo::default());
        if G::SWEEPS && self.sweep(node, base) {
            return Ok(());
        }
        let columns = node.columns / geometry.p;
        if columns > 1 {
            self.cx.watch.check(node.columns + NODE_STEPS)?;
        }
        for turn in 0..family.free(false) + 1 {
            let fold = family.in_turn(turn, &memo);
            let complexity = base + family.rank(false, fold) * columns;
            let Some(budget) = self.budget(complexity, node.floor) else { break };
            let floor = family.any_floor(self.cx, node, &mut memo, fold, budget)?;
            if floor > budget
                || self.goal.accepts_subtree(complexity + columns * geometry.planes, floor)
            {
                continue;
            }
            (self.stored.path[node.depth], self.stored.len) = (fold as u8, node.depth);
            let mut leaf = F::Memo::default();
            if columns == 1 && family.leaf_floors_ahead(self.cx, node, &memo, fold, &mut leaf) {
                let child = Node { depth: node.depth + 1, floor, ..Node::root(geometry, 1) };
                self.finish(&child, complexity, &mut leaf)?;
                continue;
            }
            self.stored.len += 1;
            let child = family.take(self.cx, node, fold, floor)?;
            if columns == 1 {
                self.finish(&child, complexity, &mut leaf)
            } else {
                self.visit(&child, complexity)
            }?;
        }
        Ok(())
    }

    /// Tells whether the family had all points below a node at once. They take kilobytes, which inlining would add
    /// to the stack at every level.
    #[inline(never)]
    fn sweep(&mut self, node: &Node, base: usize) -> bool {
        let Some(points) = &mut self.family.sweep(self.cx, node) else { return false };
        self.goal.reach_each(points.map(|(adds, floor)| (base + adds, floor)));
        true
    }

    #[inline(always)]
    fn finish(&mut self, leaf: &Node, base: usize, memo: &mut F::Memo) -> Result<(), Halt> {
        for fold in 0..self.family.free(true) + 1 {
            let complexity = base + self.family.rank(true, fold);
            let Some(budget) = self.budget(complexity, leaf.floor) else { break };
            let floor = self.family.any_floor(self.cx, leaf, memo, fold, budget)?;
            if floor <= budget {
                self.stored.path[leaf.depth] = fold as u8;
                self.goal.reach(complexity, floor, &self.stored.path);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn budget(&mut self, complexity: usize, floor: u32) -> Option<u32> {
        self.goal.budget(complexity).filter(|&budget| budget >= floor)
    }
}

/// Shows the goal every path below `root` that it cannot rule out.
#[inline]
pub fn walk<F: Shortcuts>(
    family: F,
    cx: &mut Context<'_>,
    root: Node,
    goal: &mut impl Goal,
) -> Result<StoredPath, Halt> {
    let mut walk = Walk { family, cx, goal, stored: StoredPath::default() };
    if root.is_leaf() {
        walk.finish(&root, 0, &mut F::Memo::default())
    } else {
        walk.visit(&root, 0)
    }?;
    Ok(walk.stored)
}

/// Follows the one path that needs no change, and reports each node's columns and fold.
#[inline(always)]
pub fn descend<F: Shortcuts>(
    family: F,
    cx: &mut Context<'_>,
    mut node: Node,
    mut taken: impl FnMut(usize, usize),
) {
    while !node.is_leaf() {
        let child = node.hamming_child(family.geometry());
        taken(node.columns, family.exact_fold(cx, &node, &child));
        node = child;
    }
    taken(1, family.exact_leaf(cx, &node));
}

/// Writes the cheapest errors for a path that a walk has seen. `errors` starts as zeros.
pub fn walk_back<F: Shortcuts>(
    family: F,
    cx: &mut Context<'_>,
    node: Node,
    path: &Path,
    mut stored: StoredPath,
    errors: &mut [u8],
) -> Result<(), Halt> {
    let fold = path[node.depth].into();
    if node.is_leaf() {
        family.settle(cx, &node, fold, errors);
        return Ok(());
    }
    let mut child = family.child(&node, fold, 0);
    if node.depth >= stored.len || stored.path[node.depth] != path[node.depth] {
        // A later branch of the walk has overwritten the path from here on, or its leaf was never
        // made.
        child = family.take(cx, &node, fold, 0)?;
        cx.watch.check(node.columns)?;
        stored.len = 0;
    } else if child.should_shed(family.geometry()) {
        // Shedding again changes no cost, and finds the same bound.
        cx.prepare(family.geometry(), &mut child);
    }
    walk_back(family, cx, child, path, stored, errors)?;
    // Errors in a sum of runs are errors in the first run, so a Hamming child's are in place.
    if !child.is_hamming() {
        family.unfold(cx, &node, fold, errors);
    }
    Ok(cx.watch.check(node.columns)?)
}
