//! All paths below a short node at once, for the spectrum.
//!
//! Near the leaves, nodes are many and too short to fill a vector, so all nodes of a level share
//! the lanes. Item `column * nodes + node` meets the one half an array later, and their two folds
//! become neighbours. After the last level, item `c` is the path that adds `c`. This makes the
//! spectrum of period 2^20 about twelve times faster.

use super::votes::{Pair, zero_cost};
use crate::common::simd::{Copies, Cpu, Lanes, SLACK, read, vectorised};
use crate::typed::table::Table;

/// The columns of such a node.
pub const COLUMNS: usize = 512;

const BYTES: usize = 4 * COLUMNS;

/// The votes, and what each column has cost on the way.
#[repr(align(64))]
struct Level([[u8; BYTES]; 2]);

/// The critical points below a node: complexity 0, and each up to [`COLUMNS`] that takes fewer
/// changes than the one before.
#[derive(Debug)]
pub struct SweptPoints {
    floors: [u32; COLUMNS + 1],
    /// Bit `c` is set for each complexity that is still to come.
    marks: [u64; COLUMNS / 64 + 1],
    word: usize,
}

impl SweptPoints {
    #[inline(always)]
    pub fn new(cpu: Cpu, table: Table<'_>, floor: u32, has_unit_costs: bool) -> Self {
        let mut drops =
            Self { floors: [floor; COLUMNS + 1], marks: [0; COLUMNS / 64 + 1], word: 0 };
        // No vote or cost below exceeds the total of the votes, which is mostly small.
        let narrow =
            table.width() <= 2 && vectorised!(cpu, |zero| total(zero.widen_sum(), table)) <= 0xffff;
        vectorised!(cpu, Copies::ALL, if narrow { 2 } else { 4 }, |zero| {
            add_costs(zero, table, has_unit_costs, &mut drops.floors);
            drops.mark(zero.widen_sum());
        });
        drops
    }

    #[inline(always)]
    fn mark<V: Lanes>(&mut self, zero: V) {
        let mut falls = [0; COLUMNS + 2 * SLACK];
        falls[0] = 1;
        for c in 0..COLUMNS {
            falls[c + 1] = u8::from(self.floors[c + 1] < self.floors[c]);
        }
        for at in (0..=COLUMNS).step_by(V::COUNT) {
            self.marks[at / 64] |= zero.load(&falls, at, 1).nonzero_bits() << (at % 64);
        }
    }
}

#[inline(always)]
fn total<V: Lanes>(zero: V, table: Table<'_>) -> u32 {
    let mut total = zero;
    for column in (0..COLUMNS).step_by(V::COUNT) {
        total = total.add(zero.load(table.bytes(), column * table.width(), table.width()));
    }
    total.sum()
}

impl Iterator for SweptPoints {
    type Item = (usize, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u32)> {
        while *self.marks.get(self.word)? == 0 {
            self.word += 1;
        }
        let marks = &mut self.marks[self.word];
        let complexity = 64 * self.word + marks.trailing_zeros() as usize;
        *marks &= *marks - 1;
        Some((complexity, self.floors[complexity]))
    }
}

/// Adds to each floor what its path costs.
#[inline(always)]
fn add_costs<V: Lanes>(
    zero: V,
    table: Table<'_>,
    has_unit_costs: bool,
    floors: &mut [u32; COLUMNS + 1],
) {
    let [mut old, mut new] = [&mut Level([[0; BYTES]; 2]), &mut Level([[0; BYTES]; 2])];
    let half = COLUMNS / 2 * V::WIDTH;
    for column in (0..COLUMNS).step_by(V::COUNT) {
        zero.load(table.bytes(), column * table.width(), table.width())
            .store(&mut old.0[0], V::WIDTH * column);
    }
    for _ in 0..COLUMNS.ilog2() {
        for at in (0..half).step_by(V::WIDTH * V::COUNT) {
            let [votes, spent] = &old.0;
            let pair =
                Pair::new(zero.load(votes, at, V::WIDTH), zero.load(votes, half + at, V::WIDTH));
            let spent = zero.load(spent, at, V::WIDTH).add(zero.load(spent, half + at, V::WIDTH));
            for (part, equal, sum) in
                [(0, pair.equal(), pair.sum()), (1, spent.add(pair.cost()), spent)]
            {
                let [low, high] = equal.interleave(sum);
                low.store(&mut new.0[part], 2 * at);
                high.store(&mut new.0[part], 2 * at + V::WIDTH * V::COUNT);
            }
        }
        (old, new) = (new, old);
    }
    let [votes, spent] = &old.0;
    for c in 0..COLUMNS {
        floors[c] += read(spent, c * V::WIDTH, V::WIDTH);
        floors[c] += zero_cost(read(votes, c * V::WIDTH, V::WIDTH), floors[c], has_unit_costs);
    }
}
