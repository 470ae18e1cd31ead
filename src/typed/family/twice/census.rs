//! A Hamming node that folds into a single column, where lanes of columns would lie idle.
//!
//! Its folds depend only on how often each value occurs, and counting fills the lanes. This is the
//! whole work for n = 1, however large p is, and it makes period 2 x 257 over GF(3) about thirty
//! times faster. It takes variable time.
//!
//! Over a small field the node keeps its counts, so that its leaves need neither a second count nor
//! a table. That gains a further 1.6 to 2.4 times at the same period.

use super::{EE, ES, SS, coordinates, hamming, lines};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::{Cpu, Lanes, vectorised};
use crate::typed::table::{Output, Tile};

/// The places of `e`, `o`, `u` and `v` among the counts of one field element.
const E: usize = 0;
const O: usize = 1;
const U: usize = 2;
const V: usize = 3;

/// The largest field whose counts a node remembers. Over larger ones, counting is the lesser part.
const KEPT: usize = 5;
pub type Kept = [[u32; 4]; KEPT];

pub struct Census<D: Dims> {
    dims: D,
    /// For each field element, the columns in which `e`, `o`, `u` and `v` equal it.
    counts: <D::Field as Alphabet>::Row<[u32; 4]>,
}

impl<D: Dims> Census<D> {
    #[inline(always)]
    pub fn take(cpu: Cpu, dims: D, symbols: &[u8]) -> Self {
        let mut counts = dims.field().row([0; 4]);
        count_on(cpu, dims, symbols, &mut counts);
        Self { dims, counts }
    }

    /// Returns the counts in a form that does not depend on the field's type, if they fit.
    #[inline(always)]
    pub fn keep(&self) -> Option<Kept> {
        let mut kept = Kept::default();
        kept.get_mut(..self.dims.q())?.copy_from_slice(&self.counts);
        Some(kept)
    }

    #[inline(always)]
    pub fn restore(dims: D, kept: &Kept) -> Self {
        let mut counts = dims.field().row([0; 4]);
        counts.copy_from_slice(&kept[..dims.q()]);
        Self { dims, counts }
    }

    #[inline(always)]
    fn misses(&self, value: usize, of: usize) -> u32 {
        self.dims.p() as u32 - self.counts[value][of]
    }

    #[inline(always)]
    fn sum(&self, of: usize) -> usize {
        let field = self.dims.field();
        if !field.is_prime() {
            let present = (0..self.dims.q()).filter(|&x| self.counts[x][of] > 0);
            let terms = present.map(|x| field.times(x, self.counts[x][of] as usize));
            return terms.fold(0, |sum, term| field.add(sum, term));
        }
        let terms =
            self.counts.iter().zip(0..).map(|(counts, value)| u64::from(counts[of]) * value);
        (terms.sum::<u64>() % self.dims.q() as u64) as usize
    }

    /// Returns the symbols after SS.
    #[inline(always)]
    pub fn sums(&self) -> [u8; 2] {
        [self.sum(E) as u8, self.sum(O) as u8]
    }

    #[inline(always)]
    pub fn floors(&self) -> [u32; 3] {
        let fewest = |of: usize| {
            (0..self.dims.q()).fold(u32::MAX, |fewest, value| fewest.min(self.misses(value, of)))
        };
        [fewest(E) + fewest(O), fewest(U), fewest(V)]
    }

    /// Writes the table of EE, ES or SE, by the same closed forms as `hamming` and `signs` use.
    pub fn fold(&self, fold: usize, mut output: Output<'_>) {
        debug_assert!(fold != SS && output.grid.columns() == 1 && !output.is_secret());
        let (entries, width) = (self.dims.q() * self.dims.q(), output.grid.width);
        self.costs(fold, |entry, cost| output.put_one(Tile::FIRST, entry, entries, width, cost));
    }

    /// Returns the floors of any fold's leaf, without its table.
    pub fn leaf_floors(&self, fold: usize) -> [u32; 3] {
        if fold == SS {
            return hamming::leaf_floors(self.dims, &self.sums());
        }
        let (q, mut floors) = (self.dims.q(), [u32::MAX; 3]);
        self.costs(fold, |entry, cost| {
            let allowed = [entry == 0, entry < q, entry % q == 0];
            for fold in 0..floors.len() {
                floors[fold] = if allowed[fold] { cost.min(floors[fold]) } else { floors[fold] };
            }
        });
        floors
    }

    /// Gives `put` each entry of a fold's table, with its cost.
    #[inline(always)]
    fn costs(&self, fold: usize, mut put: impl FnMut(usize, u32)) {
        let (field, q, lines) = (self.dims.field(), self.dims.q(), lines(self.dims, fold));
        if fold == EE {
            for e in 0..q {
                for o in 0..q {
                    put(coordinates::entry(field, e, o), self.misses(e, E) + self.misses(o, O));
                }
            }
            return;
        }
        let (equal, total) = (if fold == ES { U } else { V }, self.sum(E));
        let (mut reached, mut before) = (field.row(false), field.row(false));
        for h in 0..q {
            let changed = self.misses(h, equal);
            // By Cauchy and Davenport, subsets of q - 1 nonzero offsets reach all of a prime field.
            let everything = field.is_prime() && changed as usize >= q - 1;
            reached.fill(everything);
            reached[total] = true;
            for value in 0..q {
                if everything || value == h {
                    continue;
                }
                // As many equal offsets as the characteristic add up to nothing.
                for _ in 0..self.counts[value][equal].min(field.characteristic() as u32 - 1) {
                    before.copy_from_slice(&reached);
                    // Over GF(p^m) a sum takes two differences, so the offset is subtracted.
                    let negated: usize = field.sub(value, h);
                    for x in 0..q {
                        reached[field.sub(x, negated)] |= before[x];
                    }
                }
            }
            let summed = coordinates::summed(self.dims, h);
            for x in 0..q {
                put(
                    lines.entry(h, summed(x)),
                    if reached[x] { changed } else { (changed + 1).max(2) },
                );
            }
        }
    }
}

#[inline(never)]
fn count_on<D: Dims>(cpu: Cpu, dims: D, symbols: &[u8], counts: &mut [[u32; 4]]) {
    vectorised!(cpu, |zero| count(zero, dims, symbols, counts));
}

#[inline(always)]
fn count<L: Lanes, D: Dims>(zero: L, dims: D, symbols: &[u8], counts: &mut [[u32; 4]]) {
    let (field, p) = (dims.field(), dims.p());
    let odd = zero.indices().and(zero.splat(1)).is(1);
    for at in (0..p).step_by(L::COUNT) {
        let (x, y) = (zero.load(symbols, at, 1), zero.load(symbols, at + p, 1));
        let (e, o, len) = (odd.select(y, x), odd.select(x, y), L::COUNT.min(p - at));
        let all = [e, o, field.add_lanes(e, o), field.sub_lanes(e, o)];
        for of in 0..all.len() {
            let values = all[of];
            if field.is_small() {
                for value in 0..dims.q() {
                    counts[value][of] +=
                        (values.is(value).nonzero_bits() << (64 - len)).count_ones();
                }
            } else {
                for lane in 0..len {
                    counts[values.lane(lane)][of] += 1;
                }
            }
        }
    }
}
