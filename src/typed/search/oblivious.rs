//! The search in constant time: every fold is made, and `subtle` picks the results that count.

use super::{Descent, Shortcuts};
use crate::typed::table::{Budget, Context, Node};
use subtle::{Choice, ConditionallySelectable, ConstantTimeGreater, ConstantTimeLess};

/// A family with at most four folds, whose kernels never look at a secret under
/// [`Budget::Secret`] or a `Secret` choice.
pub trait Oblivious: Shortcuts {
    /// The fold that can tie with the one before it, so that both must be followed.
    const RIVAL: Option<usize>;

    /// Gives the child's symbols for k = 0. `equal` tells whether the first fold costs nothing.
    fn ct_exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node, equal: Choice);
}

/// What a node's folds cost and add, and whether `k` affords them.
struct Options {
    floors: [u32; 4],
    adds: [u32; 4],
    affordable: [Choice; 4],
    free: usize,
}

impl Options {
    fn new<F: Oblivious>(family: F, cx: &mut Context<'_>, node: &Node, k: u32) -> Self {
        let (free, mut memo) = (family.free(node.is_leaf()), F::Memo::default());
        let mut options =
            Self { floors: [node.floor; 4], adds: [0; 4], affordable: [Choice::from(1); 4], free };
        for fold in 0..=free {
            options.adds[fold] = family.adds(node.columns, fold) as u32;
            if fold < free {
                options.floors[fold] = family
                    .floor(cx, node, &mut memo, fold, Budget::Secret)
                    .expect("a typed workspace is ready");
                options.affordable[fold] = !options.floors[fold].ct_gt(&k);
            }
        }
        options
    }

    /// Selects the value of the first affordable fold, passing over `except`.
    fn first(&self, values: &[u32; 4], except: Option<usize>) -> u32 {
        let folds = (0..self.free).rev().filter(|&fold| Some(fold) != except);
        folds.fold(values[self.free], |value, fold| {
            u32::conditional_select(&value, &values[fold], self.affordable[fold])
        })
    }
}

pub fn linear_complexity<F: Oblivious>(family: F, cx: &mut Context<'_>, mut node: Node) -> u32 {
    let mut complexity = 0u32;
    loop {
        let options = Options::new(family, cx, &node, 0);
        complexity = complexity.wrapping_add(options.first(&options.adds, None));
        if node.is_leaf() {
            return complexity;
        }
        let child = node.hamming_child(family.geometry());
        family.ct_exact_fold(cx, &node, &child, options.affordable[0]);
        node = child;
    }
}

pub fn k_error_complexity<F: Oblivious>(
    family: F,
    cx: &mut Context<'_>,
    node: Node,
    k: u32,
) -> u32 {
    let options = Options::new(family, cx, &node, k);
    if node.is_leaf() {
        return options.first(&options.adds, None);
    }
    let child = node.table_child(family.geometry(), options.first(&options.floors, F::RIVAL));
    for fold in (0..=options.free).rev().filter(|&fold| Some(fold) != F::RIVAL) {
        family.fold(cx, &node, fold, &child, Some(options.affordable[fold]));
    }
    cx.realign(family.geometry(), &child);
    let best = options
        .first(&options.adds, F::RIVAL)
        .wrapping_add(k_error_complexity(family, cx, child, k));
    let Some(rival) = F::RIVAL else { return best };
    let child = node.table_child(family.geometry(), options.floors[rival]);
    family.fold(cx, &node, rival, &child, Some(Choice::from(1)));
    cx.realign(family.geometry(), &child);
    let other = options.adds[rival].wrapping_add(k_error_complexity(family, cx, child, k));
    u32::conditional_select(&best, &other, options.affordable[rival] & other.ct_lt(&best))
}
