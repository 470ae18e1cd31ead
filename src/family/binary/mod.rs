//! Period 2^n over GF(2), on packed bits. For k = 0 this is Games and Chan's algorithm, for one
//! k Stamp and Martin's, and for the spectrum Lauder and Paterson's.

mod shape;

pub use shape::BinaryPower;

use super::primitive::Primitive;
use crate::field::{Fixed, Known};
use crate::search::{Family, Fold, Memo, Unready, oblivious::Oblivious};
use crate::simd::{Cpu, vectorised};
use crate::table::{Bits, Blend, Budget, Context, Geometry, Grid, Node};
use subtle::Choice;
use typenum::U2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Binary(Primitive<Fixed<U2, Known<U2>>, Bits>);

/// The places where two halves of `len` bits differ.
fn distance(cpu: Cpu, symbols: &[u8], len: usize, budget: Budget) -> u32 {
    if len < 64 {
        return ((Bits::word(symbols, 0) ^ Bits::word(symbols, len)) << (64 - len)).count_ones();
    }
    let (left, right) = symbols[..len / 4].as_chunks::<8>().0.split_at(len / 64);
    vectorised!(cpu, |_| {
        let mut distance = 0u64;
        for (left, right) in left.chunks(256).zip(right.chunks(256)) {
            for (&a, &b) in left.iter().zip(right) {
                distance = distance.wrapping_add(
                    (u64::from_ne_bytes(a) ^ u64::from_ne_bytes(b)).count_ones().into(),
                );
            }
            if matches!(budget, Budget::UpTo(budget) if distance > budget.into()) {
                break;
            }
        }
        distance as u32
    })
}

impl Family for Binary {
    #[inline(always)]
    fn geometry(self) -> Geometry {
        self.0.geometry()
    }

    #[inline(always)]
    fn free(self, leaf: bool) -> usize {
        self.0.free(leaf)
    }

    fn name(self, leaf: bool, fold: usize) -> Fold {
        self.0.name(leaf, fold)
    }

    #[inline(always)]
    fn rank(self, leaf: bool, fold: usize) -> usize {
        self.0.rank(leaf, fold)
    }

    #[inline(always)]
    fn floor(
        self,
        cx: &mut Context<'_>,
        node: &Node,
        memo: &mut Memo,
        fold: usize,
        budget: Budget,
    ) -> Result<u32, Unready> {
        if node.is_hamming() && !node.is_leaf() {
            Ok(distance(cx.cpu, cx.read(self.geometry(), node).0, node.columns / 2, budget))
        } else {
            self.0.floor(cx, node, memo, fold, budget)
        }
    }

    #[inline(always)]
    fn fold(self, cx: &mut Context<'_>, node: &Node, fold: usize, child: &Node, blend: Blend) {
        self.0.fold(cx, node, fold, child, blend);
    }

    #[inline]
    fn settle(self, cx: &mut Context<'_>, leaf: &Node, fold: usize, errors: &mut [u8]) {
        self.0.settle(cx, leaf, fold, errors);
    }

    #[inline]
    fn unfold(self, cx: &mut Context<'_>, node: &Node, fold: usize, errors: &mut [u8]) {
        self.0.unfold(cx, node, fold, errors);
    }

    fn factors(self, columns: usize, fold: usize, mut found: impl FnMut(usize, usize)) {
        found(1, self.adds(columns, fold));
    }

    fn work(self, grid: Grid, hamming: bool) -> u64 {
        self.0.work(grid, hamming)
    }

    fn branching(self, spectrum: bool) -> u64 {
        self.0.branching(spectrum)
    }

    #[inline]
    fn exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node) -> usize {
        let fold = self.costless(cx, node);
        self.ct_exact_fold(cx, node, child, Choice::from(u8::from(fold == 0)));
        fold
    }
}

impl Oblivious for Binary {
    const RIVAL: Option<usize> = None;

    fn ct_exact_fold(self, cx: &mut Context<'_>, node: &Node, child: &Node, equal: Choice) {
        let cpu = cx.cpu;
        let (symbols, out) = cx.descend(node, child);
        Bits::mix_halves(cpu, symbols, child.columns, equal.unwrap_u8().wrapping_sub(1), out);
    }
}
