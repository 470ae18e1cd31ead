//! The words that each fold allows, listed by the compiler for the bottom of a small tree.
//!
//! With so few words a list is as quick as a trellis. An entry of the child's table is the cheapest of its words, and
//! for the smallest trees that loop unrolls.

use super::{Folds, Parameters};
use crate::common::field::{Extension, ShortPoly};
use crate::common::simd::Lanes;
use crate::typed::search::bottom::Size;

/// The free fold of a listed tree has no more words.
const MOST_WORDS: u64 = 1024;
/// The words of all its folds then have fewer columns than this.
const MOST_COLUMNS: usize = 6 * 1024;

#[derive(Debug)]
pub struct Words {
    pub size: Size,
    /// The value of each column of each word. They come fold by fold, and within a fold by the child's value.
    columns: [u8; MOST_COLUMNS],
    /// For each fold, where its words start, and how many there are for each value of the child.
    lists: [(usize, usize); Size::MOST_FOLDS],
    /// For each fold of a leaf, the entries that it allows, as a bit for each.
    allowed: [u32; Size::MOST_ENTRIES],
}

impl Words {
    /// The list of a tree that is too large, or that the compiler does not know.
    pub const NONE: Self = Self {
        size: Size::LARGE,
        columns: [0; MOST_COLUMNS],
        lists: [(0, 0); Size::MOST_FOLDS],
        allowed: [0; Size::MOST_ENTRIES],
    };

    pub const fn new(tree: Parameters) -> Self {
        let mut words = Self::NONE;
        if tree.q.saturating_pow(tree.m.saturating_mul(tree.p) as u32) > MOST_WORDS {
            return words;
        }
        let folds = Folds::new(Extension::conway(tree.q).expect("q is a prime power"), tree);
        let (p, entries, count) =
            (folds.p, folds.values.order as usize, folds.of(false).all().len());
        let size = Size { p, planes: folds.m, entries, folds: count, sums: 0 };
        if !size.is_small() {
            return words;
        }
        let (mut fold, mut end) = (0, 0);
        while fold < count {
            let len = list(&folds, false, fold, words.columns.split_at_mut(end).1);
            words.lists[fold] = (end, len / entries);
            end += len * p;
            fold += 1;
        }
        words.size = Size { sums: end / p * (p - 1), ..size };

        let mut fold = 0;
        while fold < folds.of(true).all().len() {
            let mut values = [0; Size::MOST_ENTRIES];
            let mut len = list(&folds, true, fold, &mut values);
            while len > 0 {
                len -= 1;
                words.allowed[fold] |= 1 << values[len];
            }
            fold += 1;
        }
        words
    }

    /// Is [`Merges::merge`](crate::typed::search::bottom::Merges::merge).
    #[inline(always)]
    pub fn merge<V: Lanes>(
        &self,
        fold: usize,
        cost: impl Fn(usize, usize) -> V,
        mut put: impl FnMut(usize, V),
    ) {
        let (p, (start, each)) = (self.size.p, self.lists[fold]);
        for entry in 0..self.size.entries {
            let mut least = cost(0, 0).full();
            for word in self.columns[start + entry * each * p..][..each * p].chunks_exact(p) {
                let mut sum = cost(0, word[0].into());
                for j in 1..p {
                    sum = sum.saturating_add(cost(j, word[j].into()));
                }
                least = least.min(sum);
            }
            put(entry, least);
        }
    }

    #[inline(always)]
    pub fn allows(&self, leaf_fold: usize, entry: usize) -> bool {
        self.allowed[leaf_fold] >> entry & 1 == 1
    }
}

/// Writes the columns of all words of a fold, and returns the number of words.
///
/// Those are the sums of a basis over the prime field. With the code's generator g, the multiples of (w^m - 1) g give
/// the child the value 0, so they come first. The rows w^i g for i < m then give each symbol of the child.
const fn list(folds: &Folds, leaf: bool, fold: usize, columns: &mut [u8]) -> usize {
    let (field, code) = (folds.field, folds.code(leaf, fold));
    let generator = folds.generator(leaf, fold);
    let unseen = if leaf { 0 } else { code.dimension - code.planes };
    let (mut len, mut row) = (1, 0);
    while row < code.dimension * field.degree as usize {
        let shift = row / field.degree as usize;
        let element = field.characteristic.pow(row as u32 % field.degree) as u64;
        let (power, factor) = match shift.checked_sub(unseen) {
            None => (shift, ShortPoly::cycle(field, code.planes)),
            Some(power) => (power, ShortPoly::from_value(field, 1)),
        };
        let term = ShortPoly::from_value(field, element * (code.q as u64).pow(power as u32));
        let word = generator.times(&factor).times(&term);

        let mut values = [0; Size::MOST_P];
        let mut place = 0;
        while place <= word.degree() {
            let weight = code.q.pow((place / code.columns) as u32);
            values[place % code.columns] += word.terms()[place] as u32 * weight as u32;
            place += 1;
        }
        let mut at = len * code.columns;
        while at < len * code.columns * field.characteristic as usize {
            let earlier = columns[at - len * code.columns] as u32;
            columns[at] = code.values.add_multiple(earlier, 1, values[at % code.columns]) as u8;
            at += 1;
        }
        len *= field.characteristic as usize;
        row += 1;
    }
    len
}
