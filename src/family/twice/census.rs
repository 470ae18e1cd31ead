//! A Hamming node that folds into a single column, where lanes of columns would lie idle.
//!
//! Its folds depend only on how often each value occurs, and counting fills the lanes. This is
//! the whole work for n = 1, however large p is. It takes variable time.

use super::{EE, ES, coordinates};
use crate::field::{Alphabet, Dims};
use crate::simd::{Cpu, Lanes, vectorised};
use crate::table::{Output, Tile, sum::Lines};

const E: usize = 0;
const O: usize = 1;
const U: usize = 2;
const V: usize = 3;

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

    #[inline(always)]
    fn misses(&self, value: usize, of: usize) -> u32 {
        self.dims.p() as u32 - self.counts[value][of]
    }

    #[inline(always)]
    fn sum(&self, of: usize) -> usize {
        let field = self.dims.field();
        if !field.is_prime() {
            let terms = (0..self.dims.q()).map(|x| field.times(x, self.counts[x][of] as usize));
            return terms.fold(0, |sum, term| field.add(sum, term));
        }
        let terms =
            self.counts.iter().zip(0..).map(|(counts, value)| u64::from(counts[of]) * value);
        (terms.sum::<u64>() % self.dims.q() as u64) as usize
    }

    /// The symbols after SS.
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

    /// EE, ES or SE, by the closed forms that the lanes use too.
    pub fn fold(&self, fold: usize, lines: Lines, mut output: Output<'_>) {
        let (field, q, tile, width) =
            (self.dims.field(), self.dims.q(), Tile::FIRST, output.grid.width);
        let mut put = |entry: usize, cost: u32| output.put_one(tile, entry, q * q, width, cost);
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
            for value in (0..q).filter(|&value| value != h && !everything) {
                // As many equal offsets as the characteristic add up to nothing.
                for _ in 0..self.counts[value][equal].min(field.characteristic() as u32 - 1) {
                    before.copy_from_slice(&reached);
                    for x in (0..q).filter(|&x| before[x]) {
                        reached[field.add(x, field.sub(h, value))] = true;
                    }
                }
            }
            let summed = coordinates::summed(self.dims, h);
            for x in 0..q {
                put(
                    h * lines.apart + summed(x) * lines.along,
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
        for (of, values) in
            [e, o, field.add_lanes(e, o), field.sub_lanes(e, o)].into_iter().enumerate()
        {
            if field.is_small() {
                for value in 0..dims.q() {
                    counts[value][of] +=
                        (values.is(value).nonzero_bits() << (64 - len)).count_ones();
                }
            } else {
                (0..len).for_each(|lane| counts[values.lane(lane)][of] += 1);
            }
        }
    }
}
