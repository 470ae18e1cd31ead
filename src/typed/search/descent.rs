//! The steps from a node to its child, which are the same for every family.

use super::{Halt, Shortcuts};
use crate::typed::table::{Budget, Context, Node, Supply};

pub trait Descent: Shortcuts {
    /// Returns the first fold of a Hamming node that needs no change.
    #[inline(always)]
    fn costless_fold(self, cx: &mut Context<'_>, node: &Node) -> usize {
        let (free, mut memo) = (self.free(node.is_leaf()), Self::Memo::default());
        for fold in 0..free {
            if matches!(self.floor(cx, node, &mut memo, fold, Budget::UpTo(0)), Ok(0)) {
                return fold;
            }
        }
        free
    }

    /// Returns what a fold of a node with so many columns adds to the complexity.
    #[inline(always)]
    fn adds(self, columns: usize, fold: usize) -> usize {
        match columns {
            1 => self.rank(true, fold),
            _ => self.rank(false, fold) * (columns / self.geometry().p),
        }
    }

    /// Returns the floor of any fold, the free one included.
    #[inline(always)]
    fn any_floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Self::Memo,
        fold: usize,
        budget: u32,
    ) -> Result<u32, Halt> {
        if fold == self.free(node.is_leaf()) {
            Ok(node.floor)
        } else {
            let floor = self.floor(cx, node, memo, fold, Budget::UpTo(budget))?;
            if Self::MAY_STOP {
                cx.watch.check(0)?;
            }
            Ok(floor)
        }
    }

    /// Returns where a fold's child lies.
    #[inline(always)]
    fn child(self, node: &Node, fold: usize, floor: u32) -> Node {
        let only_fold = match (node.is_hamming(), fold == self.free(false)) {
            (true, true) => return node.hamming_child(self.geometry()),
            (true, false) => Some(fold as u8),
            (false, free) => node.only_fold.filter(|_| free),
        };
        Node {
            only_fold: only_fold.filter(|_| Self::USES_ONLY_FOLD),
            ..node.table_child(self.geometry(), floor)
        }
    }

    /// Makes a fold's child.
    #[inline(always)]
    fn take(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        fold: usize,
        floor: u32,
    ) -> Result<Node, Halt> {
        let mut child = self.child(node, fold, floor);
        if !child.is_hamming() {
            need_tables(cx, node)?;
        }
        self.fold(cx, node, fold, &child, None);
        if Self::MAY_STOP {
            cx.watch.check(0)?;
        }
        cx.prepare(self.geometry(), &mut child);
        Ok(child)
    }
}

impl<F: Shortcuts> Descent for F {}

/// Halts unless there is room for the tables below a node.
#[inline(always)]
pub fn need_tables(cx: &Context<'_>, node: &Node) -> Result<(), Halt> {
    match cx.supply {
        Supply::Growing { columns } if node.is_hamming() && node.columns > columns => {
            Err(Halt::Tables { columns: node.columns })
        }
        _ => Ok(()),
    }
}
