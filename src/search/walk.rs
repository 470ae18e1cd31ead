//! Down the tree of folds, and back up.

use super::{Family, Goal, Path, Unready};
use crate::table::{Context, Node};

/// The path whose nodes the workspace holds, and its length.
#[derive(Clone, Copy, Debug, Default)]
pub struct Resident(Path, usize);

struct Walk<'a, 'b, F, G> {
    family: F,
    cx: &'a mut Context<'b>,
    goal: &'a mut G,
    resident: Resident,
}

impl<F: Family, G: Goal> Walk<'_, '_, F, G> {
    /// Cheaper folds come first, so what they reach prunes the rest. In particular a fold is
    /// never followed where one of lower rank has already done as well.
    fn visit(&mut self, mut node: Node, base: usize) -> Result<(), Unready> {
        let family = self.family;
        for fold in 0..=family.free(node.is_leaf()) {
            let complexity = base + family.adds(node.columns, fold);
            let Some(budget) = self.goal.budget(complexity).filter(|&budget| budget >= node.floor)
            else {
                break;
            };
            let floor = family.price(self.cx, &mut node, fold, budget)?;
            if floor > budget {
                continue;
            }
            let geometry = family.geometry();
            if node.is_leaf() {
                self.resident.0[node.depth] = fold as u8;
                self.goal.reach(complexity, floor, &self.resident.0);
            } else if !self
                .goal
                .settles(complexity + node.columns / geometry.p * geometry.planes, floor)
            {
                let child = family.take(self.cx, &node, fold, floor)?;
                (self.resident.0[node.depth], self.resident.1) = (fold as u8, child.depth);
                self.visit(child, complexity)?;
            }
        }
        Ok(())
    }
}

/// Shows the goal every path below `root` that it cannot rule out.
#[inline]
pub fn walk<F: Family>(
    family: F,
    cx: &mut Context<'_>,
    root: Node,
    goal: &mut impl Goal,
) -> Result<Resident, Unready> {
    let mut walk = Walk { family, cx, goal, resident: Resident::default() };
    walk.visit(root, 0)?;
    Ok(walk.resident)
}

/// Follows the one path that needs no change, and reports each node's columns and fold.
#[inline]
pub fn descend<F: Family>(
    family: F,
    cx: &mut Context<'_>,
    mut node: Node,
    mut taken: impl FnMut(usize, usize),
) {
    while !node.is_leaf() {
        let child = node.hamming_child(family.geometry());
        taken(node.columns, family.exact_fold(cx, &mut node, &child));
        node = child;
    }
    taken(1, family.costless(cx, &mut node));
}

/// Writes the cheapest errors for a path that a walk has seen. `errors` starts as zeros.
pub fn walk_back<F: Family>(
    family: F,
    cx: &mut Context<'_>,
    node: Node,
    path: &Path,
    mut resident: Resident,
    errors: &mut [u8],
) {
    let fold = path[node.depth].into();
    if node.is_leaf() {
        return family.settle(cx, &node, fold, errors);
    }
    let child = family.child(&node, fold, 0);
    if node.depth >= resident.1 || resident.0[node.depth] != path[node.depth] {
        // A later branch of the walk has overwritten the path from here on.
        family.fold(cx, &node, fold, &child, None);
        resident.1 = 0;
    }
    walk_back(family, cx, child, path, resident, errors);
    // Errors in a sum of runs are errors in the first run, so a Hamming child's are in place.
    if !child.is_hamming() {
        family.unfold(cx, &node, fold, errors);
    }
}
