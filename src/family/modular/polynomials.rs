//! A fold of low degree t, by trying each of the q^(t + 1) polynomials.

use crate::field::number::pow_mod;
use crate::field::{Alphabet, Dims};
use crate::simd::Lanes;
use crate::table::{Costs, Tile};
use crate::watch::Watch;

/// The values at `j = 0..p` of each polynomial with a given leading term, in turn.
struct Polynomials<D> {
    dims: D,
    values: [u8; 256],
    /// The lower coefficients have this many base-p digits in all.
    digits: u32,
    /// Each coefficient has this many digits.
    per_coefficient: u32,
    step: u64,
}

impl<D: Dims> Polynomials<D> {
    #[inline]
    fn new(dims: D, degree: usize, leading: usize) -> Self {
        let per_coefficient = dims.q().ilog(dims.p());
        let digits = degree as u32 * per_coefficient;
        let mut all = Self { dims, values: [0; 256], digits, per_coefficient, step: 0 };
        all.add_term(leading, degree);
        all
    }

    #[inline]
    fn add_term(&mut self, coefficient: usize, degree: usize) {
        let (field, p) = (self.dims.field(), self.dims.p());
        for (j, value) in self.values[..p].iter_mut().enumerate() {
            let term = match degree {
                0 => coefficient,
                _ => field.times(coefficient, pow_mod(j as u64, degree as u64, p as u64) as usize),
            };
            *value = field.add((*value).into(), term) as u8;
        }
    }

    /// Moves on in a Gray code, which adds one to one digit at each step. Returns false after the
    /// last polynomial, or if the job must stop.
    #[inline]
    fn advance(&mut self, watch: &mut Watch<'_>) -> bool {
        let (p, per_coefficient) = (self.dims.p(), self.per_coefficient);
        if self.dims.field().must_stop(watch, 8 * p) {
            return false;
        }
        self.step += 1;
        let (mut rest, mut digit) = (self.step, 0);
        while digit < self.digits && rest % p as u64 == 0 {
            (rest, digit) = (rest / p as u64, digit + 1);
        }
        if digit < self.digits {
            self.add_term(p.pow(digit % per_coefficient), (digit / per_coefficient) as usize);
        }
        digit < self.digits
    }

    #[inline(always)]
    fn cost<V: Lanes>(&self, zero: V, costs: &impl Costs, tile: Tile) -> V {
        let mut cost = zero;
        for j in 0..self.dims.p() {
            cost = cost.add(costs.cost(zero, tile, j, self.values[j].into()));
        }
        cost
    }
}

/// Returns the steps that [`table`] takes. Each polynomial moves its p values on, and reads their
/// costs.
pub fn steps(dims: impl Dims, degree: usize) -> u64 {
    let each = dims.p() as u64 * (8 + 4 * dims.field().sub_steps()) + 40;
    (dims.q() as u64).saturating_pow(degree as u32 + 1).saturating_mul(each)
}

/// Writes to `row` the least cost for each leading coefficient.
#[inline(always)]
pub fn table<V: Lanes, D: Dims>(
    dims: D,
    costs: &impl Costs,
    tile: Tile,
    degree: usize,
    watch: &mut Watch<'_>,
    row: &mut [V],
) {
    let zero = row[0].splat(0);
    for (leading, least) in row.iter_mut().enumerate() {
        let mut all = Polynomials::new(dims, degree, leading);
        *least = zero.full();
        loop {
            *least = least.min(all.cost(zero, costs, tile));
            if !all.advance(watch) {
                break;
            }
        }
    }
}

/// Writes the values of the cheapest polynomial whose leading coefficient is `target`.
#[inline(always)]
pub fn cheapest<V: Lanes, D: Dims>(
    dims: D,
    costs: &impl Costs,
    tile: Tile,
    degree: usize,
    target: V,
    watch: &mut Watch<'_>,
    values: &mut [V],
) {
    let zero = target.splat(0);
    let mut least = zero.full();
    for leading in 0..dims.q() {
        let (mut all, wanted) = (Polynomials::new(dims, degree, leading), target.is(leading));
        loop {
            let cost = all.cost(zero, costs, tile);
            let taken = least.lt(cost).xor(zero.full()).and(wanted);
            if taken.nonzero_bits() != 0 {
                least = taken.select(cost, least);
                for j in 0..dims.p() {
                    values[j] = taken.select(zero.splat(all.values[j].into()), values[j]);
                }
            }
            if !all.advance(watch) {
                break;
            }
        }
    }
}
