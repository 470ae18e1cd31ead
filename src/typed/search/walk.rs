//! Down the tree of folds, and back up.

use super::prices::Growth;
use super::{Contexts, Descent, Goal, Halt, NODE_STEPS, Path, Shortcuts, Wanted};
use crate::typed::table::{Context, Node};

/// The path whose nodes the workspace holds, and its length.
#[derive(Clone, Copy, Debug, Default)]
pub struct StoredPath {
    path: Path,
    len: usize,
}

struct Walk<'w, F, G, C> {
    family: F,
    cx: &'w mut C,
    goal: &'w mut G,
    stored: StoredPath,
    growth: Growth,
}

/// Returns the floor of some nodes together.
#[inline(always)]
fn joint_floor(nodes: &[Node]) -> u32 {
    nodes.iter().map(|node| node.floor).sum()
}

/// Each method takes a node for each sequence. Those differ only in their costs.
impl<'a, F: Shortcuts, G: Goal, C: Contexts<'a>> Walk<'_, F, G, C> {
    /// Visits the nodes whose path so far adds `base`.
    #[inline(always)]
    fn visit(&mut self, nodes: &C::Each<Node>, base: usize) -> Result<(), Halt> {
        let path = &mut self.stored.path;
        if self.family.search_bottom(self.cx, nodes.as_ref(), base, self.goal, path)? {
            return Ok(());
        }
        self.try_folds(nodes, base)
    }

    /// Visits nodes that are too long for the bottom. Cheaper folds come first, so what they reach
    /// prunes the rest. In particular a fold is never followed where one of lower rank has already
    /// done as well.
    fn try_folds(&mut self, nodes: &C::Each<Node>, base: usize) -> Result<(), Halt> {
        let family = self.family;
        let geometry = self.family.geometry();
        let nodes = nodes.as_ref();
        let first: &Node = &nodes[0];
        let wants_all = C::IS_ONE && self.goal.wanted() == Wanted::All;
        if wants_all && family.sweep(&self.cx.all()[0], first, base, self.goal) {
            return Ok(());
        }
        let columns = first.columns / geometry.p;
        if columns > 1 {
            let watch = &mut self.cx.all()[0].watch;
            watch.expect(|| self.growth.visit(first.depth));
            watch.check(nodes.len() * (first.columns + NODE_STEPS))?;
        }
        let mut memos = self.cx.each(F::Memo::default);
        let mut floors = self.cx.each(|| 0);
        for turn in 0..family.free(false) + 1 {
            let fold = family.in_turn(turn, &memos.as_ref()[0]);
            let complexity = base + family.rank(false, fold) * columns;
            let Some(budget) = self.budget(complexity, joint_floor(nodes)) else { break };
            let floor = self.floor(nodes, memos.as_mut(), fold, budget, floors.as_mut())?;
            if floor > budget
                || self.goal.accepts_subtree(complexity + columns * geometry.planes, floor)
            {
                continue;
            }
            (self.stored.path[first.depth], self.stored.len) = (fold as u8, first.depth);
            let mut leaves = self.cx.each(F::Memo::default);
            let mut is_ahead: bool = columns == 1;
            for (at, leaf) in leaves.as_mut().iter_mut().enumerate() {
                is_ahead = is_ahead && family.leaf_floors_ahead(&memos.as_ref()[at], fold, leaf);
            }
            if is_ahead {
                let leaf = Node { depth: first.depth + 1, ..Node::root(geometry, 1) };
                let children = self.cx.children(
                    nodes,
                    #[inline(always)]
                    |_, at| Ok(Node { floor: floors.as_ref()[at], ..leaf }),
                )?;
                self.finish(children.as_ref(), complexity, leaves.as_mut(), floors.as_mut())?;
                continue;
            }
            self.stored.len += 1;
            let children = self.cx.children(
                nodes,
                #[inline(always)]
                |cx, at| family.take(cx, &nodes[at], fold, floors.as_ref()[at]),
            )?;
            if columns == 1 {
                self.finish(children.as_ref(), complexity, leaves.as_mut(), floors.as_mut())
            } else {
                self.visit(&children, complexity)
            }?;
        }
        Ok(())
    }

    /// Returns the floor of a fold for all sequences together. If that is within the budget, `floors` has the part of
    /// each.
    #[inline(always)]
    fn floor(
        &mut self,
        nodes: &[Node],
        memos: &mut [F::Memo],
        fold: usize,
        budget: u32,
        floors: &mut [u32],
    ) -> Result<u32, Halt> {
        let mut total: u32 = joint_floor(nodes);
        // A memo relies on budgets that never rise, so each sequence is offered all that the nodes leave.
        let spare: u32 = budget - total;
        for (at, node) in nodes.iter().enumerate() {
            floors[at] = self.family.any_floor(
                &mut self.cx.all()[at],
                node,
                &mut memos[at],
                fold,
                node.floor + spare,
            )?;
            total = (total - node.floor).saturating_add(floors[at]);
            if total > budget {
                break;
            }
        }
        Ok(total)
    }

    /// Tries the folds of the leaves. `floors` is room for [`floor`](Self::floor).
    #[inline(always)]
    fn finish(
        &mut self,
        leaves: &[Node],
        base: usize,
        memos: &mut [F::Memo],
        floors: &mut [u32],
    ) -> Result<(), Halt> {
        for fold in 0..self.family.free(true) + 1 {
            let complexity = base + self.family.rank(true, fold);
            let Some(budget) = self.budget(complexity, joint_floor(leaves)) else { break };
            let floor = self.floor(leaves, memos, fold, budget, floors)?;
            if floor <= budget {
                self.stored.path[leaves[0].depth] = fold as u8;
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
#[inline(always)]
pub fn walk<'a, F: Shortcuts>(
    family: F,
    cx: &mut impl Contexts<'a>,
    root: Node,
    goal: &mut impl Goal,
) -> Result<StoredPath, Halt> {
    let roots = cx.each(|| root);
    let mut walk =
        Walk { family, cx, goal, stored: StoredPath::default(), growth: Growth::default() };
    if root.is_leaf() {
        let mut memos = walk.cx.each(F::Memo::default);
        let mut floors = walk.cx.each(|| 0);
        walk.finish(roots.as_ref(), 0, memos.as_mut(), floors.as_mut())
    } else {
        walk.visit(&roots, 0)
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
    } else if cx.sheds(family.geometry(), &child) {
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
