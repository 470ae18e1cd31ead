//! A fold of high degree t, by a shortest path over the q^(p - t) values of the moments.
//!
//! Values `f(j)` lie on a polynomial of degree at most `t` exactly if the moments
//! `sum(j^r f(j))` vanish for all `r < p - 1 - t`. The next moment is then minus the
//! coefficient of `j^t`. A state holds these `p - t` moments as base-q digits, the last lowest.

use crate::field::number::pow_mod;
use crate::field::{Alphabet, Dims};
use crate::simd::{Lanes, SLACK, read, simplified};
use crate::table::{Costs, Tile};
use crate::watch::Watch;

/// A trellis that fits in memory has no more moments than this.
const MOMENTS: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct Trellis<D> {
    dims: D,
    moments: usize,
    states: u64,
}

impl<D: Dims> Trellis<D> {
    /// Whether any degree has more coefficients than moments. That takes p = 5.
    pub const POSSIBLE: bool = D::MOST_P >= 5;

    /// Returns the trellis for a degree, or `None` where trying every polynomial is as cheap.
    #[inline(always)]
    pub fn new(dims: D, degree: usize) -> Option<Self> {
        let moments = dims.p() - degree;
        (moments < degree).then(|| Self {
            dims,
            moments,
            states: (dims.q() as u64).saturating_pow(moments as u32),
        })
    }

    /// Returns the bytes for two layers, with one vector for each state.
    #[inline(always)]
    pub fn scratch(&self, vector_bytes: usize) -> u64 {
        self.states.saturating_mul(2 * vector_bytes as u64)
    }

    /// Returns the steps that [`table`](Self::table) takes. In each of p layers, each state has q
    /// ways in.
    pub fn steps(&self) -> u64 {
        let (p, q, sub) =
            (self.dims.p() as u64, self.dims.q() as u64, self.dims.field().sub_steps());
        // Finding where a run of q states comes from takes a division for each moment.
        let each = q * (3 + sub) + self.moments as u64 * (6 + sub);
        self.states.saturating_mul(p * each)
    }

    /// Returns what `f(j) = value` adds to the moments.
    #[inline]
    fn shift(&self, j: usize, value: usize) -> [u8; MOMENTS] {
        let mut shift = [0; MOMENTS];
        for (r, digit) in shift[..self.moments].iter_mut().rev().enumerate() {
            *digit = self
                .dims
                .field()
                .times(value, pow_mod(j as u64, r as u64, self.dims.p() as u64) as usize)
                as u8;
        }
        shift
    }

    #[inline]
    fn before(&self, mut state: usize, shift: &[u8]) -> usize {
        let (q, mut before, mut place) = (self.dims.q(), 0, 1);
        for &digit in shift {
            before += place * self.dims.field().sub(state % q, digit.into());
            (state, place) = (state / q, place * q);
        }
        before
    }

    /// Lowers each state of a layer to what one value of its column offers.
    #[inline(always)]
    fn relax<V: Lanes>(
        &self,
        cost: V,
        shift: &[u8],
        old: &[u8],
        new: &mut [u8],
        watch: &mut Watch<'_>,
    ) {
        simplified!(cost, {
            let (field, q, size) = (self.dims.field(), self.dims.q(), V::COUNT * V::WIDTH);
            let ceiling = cost.full().sub(cost);
            for high in 0..self.states as usize / q {
                if field.must_stop(watch, 4 * q) {
                    return;
                }
                let from = q * self.before(high, &shift[1..self.moments]);
                for low in 0..q {
                    let (from, to) = (from + field.sub(low, shift[0].into()), high * q + low);
                    let through = cost.load(old, from * size, V::WIDTH).min(ceiling).add(cost);
                    through.min(cost.load(new, to * size, V::WIDTH)).store(new, to * size);
                }
            }
        });
    }

    /// Returns the least cost of each state after `columns` columns; all ones where none reaches
    /// it.
    #[inline(always)]
    fn layer<'a, V: Lanes>(
        &self,
        zero: V,
        costs: &impl Costs,
        tile: Tile,
        columns: usize,
        scratch: &'a mut [u8],
        watch: &mut Watch<'_>,
    ) -> &'a [u8] {
        debug_assert!(self.moments <= MOMENTS && columns <= self.dims.p());
        let (q, size, states) = (self.dims.q(), V::COUNT * V::WIDTH, self.states as usize);
        let (mut old, mut new) = scratch[..2 * states * size].split_at_mut(states * size);
        old.fill(u8::MAX);
        zero.store(old, 0);
        for j in 0..columns {
            new.fill(u8::MAX);
            for value in 0..q {
                let (cost, shift) = (costs.cost(zero, tile, j, value), self.shift(j, value));
                self.relax(cost, &shift, old, new, watch);
                if self.dims.field().must_stop(watch, 0) {
                    return old;
                }
            }
            (old, new) = (new, old);
        }
        old
    }

    /// Writes to `row` the least cost for each leading coefficient.
    #[inline(always)]
    pub fn table<V: Lanes>(
        &self,
        zero: V,
        costs: &impl Costs,
        tile: Tile,
        scratch: &mut [u8],
        watch: &mut Watch<'_>,
        row: &mut [V],
    ) {
        let last = self.layer(zero, costs, tile, self.dims.p(), scratch, watch);
        for (leading, least) in row.iter_mut().enumerate() {
            *least =
                zero.load(last, self.dims.field().sub(0, leading) * V::COUNT * V::WIDTH, V::WIDTH);
        }
    }

    /// Writes the values of the cheapest polynomial whose leading coefficient is `target`. Each
    /// layer is built anew on the way back, since keeping them all would take p times the memory.
    #[inline(always)]
    pub fn cheapest<V: Lanes>(
        &self,
        costs: &impl Costs,
        tile: Tile,
        target: V,
        scratch: &mut [u8],
        watch: &mut Watch<'_>,
        values: &mut [V],
    ) {
        let zero = target.splat(0);
        let mut states = [0; SLACK];
        for lane in 0..tile.count {
            states[lane] = self.dims.field().sub(0, target.lane(lane));
        }
        for j in (0..self.dims.p()).rev() {
            let layer = self.layer(zero, costs, tile, j, scratch, watch);
            if self.dims.field().must_stop(watch, 0) {
                return;
            }
            let (mut chosen, mut best) = ([0; SLACK], [(u64::MAX, 0); SLACK]);
            for value in 0..self.dims.q() {
                let (cost, shift) = (costs.cost(zero, tile, j, value), self.shift(j, value));
                for lane in 0..tile.count {
                    let before = self.before(states[lane], &shift[..self.moments]);
                    let so_far = read(layer, (before * V::COUNT + lane) * V::WIDTH, V::WIDTH);
                    let total = u64::from(so_far) + cost.lane(lane) as u64;
                    if total < best[lane].0 {
                        (best[lane], chosen[lane]) = ((total, before), value as u8);
                    }
                }
            }
            for lane in 0..tile.count {
                states[lane] = best[lane].1;
            }
            values[j] = zero.load(&chosen, 0, 1);
        }
    }
}
