//! The number-theoretic transform modulo one prime below 2^30.
//!
//! Every level reads the two halves of the array and writes their butterflies in turn, as Pease
//! arranged it, so one loop serves all levels and fills its vectors. Polynomials that lie side by
//! side before a transform lie one after another behind it. Values are reduced only as far as
//! Harvey showed to be needed: they stay below four times the prime.

use super::residues::Multiplier;
use crate::common::field::number::pow_mod;
use crate::common::memory::zeros;
use crate::common::simd::{Copies, Cpu, vectorised};
use crate::common::stop::Stop;
use crate::common::watch::{Stopped, Watch};
use alloc::vec::Vec;

/// The first levels have few twiddles. Those are repeated up to this many, to fill a loop.
const RUN: usize = 64;

/// The twiddles of all levels for one direction: see [`place`].
#[derive(Debug, Default)]
struct Twiddles {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

/// Returns where a level's twiddles lie. Levels with fewer than [`RUN`] twiddles have a run each.
/// All later ones share the rest.
fn place(level: u32) -> core::ops::Range<usize> {
    let start = RUN * level.min(RUN.ilog2()) as usize;
    start..start + RUN.max(1 << level)
}

impl Twiddles {
    /// Makes the twiddles for `points` points, from a `root` of unity of that order.
    fn new(prime: u32, root: u64, points: usize) -> Result<Self, Stop> {
        let shared = place(points.ilog2() - 1);
        let (mut values, mut quotients) = (zeros(shared.end as u64)?, zeros(shared.end as u64)?);
        let (repeated, powers) = values.split_at_mut(shared.start);
        // The exponents are the indices with their bits reversed.
        powers[0] = 1;
        for bit in 0..points.ilog2() - 1 {
            let step = pow_mod(root, (points >> (bit + 2)) as u64, prime.into());
            for at in 0..1 << bit {
                powers[(1 << bit) + at] = (u64::from(powers[at]) * step % u64::from(prime)) as u32;
            }
        }
        repeated
            .iter_mut()
            .enumerate()
            .for_each(|(at, value)| *value = powers[at % (1 << (at / RUN))]);
        quotients
            .iter_mut()
            .zip(&values)
            .for_each(|(to, &value)| *to = Multiplier::new(value, prime).quotient);
        Ok(Self { values, quotients })
    }
}

#[derive(Debug)]
pub struct Transformer {
    cpu: Cpu,
    pub prime: u32,
    /// The most points that the twiddles serve so far.
    points: usize,
    forward: Twiddles,
    backward: Twiddles,
}

impl Transformer {
    /// The fewest points of a transform.
    pub const FEWEST: usize = 2 * RUN;

    pub fn new(cpu: Cpu, prime: u32) -> Self {
        Self { cpu, prime, points: 0, forward: Twiddles::default(), backward: Twiddles::default() }
    }

    /// Returns the most points that a prime allows.
    pub fn most_points(prime: u32) -> usize {
        if prime >> 30 == 0 { 1 << (prime - 1).trailing_zeros() } else { 0 }
    }

    pub fn prepare(&mut self, points: usize) -> Result<(), Stop> {
        if self.points < points {
            let prime = u64::from(self.prime);
            let non_square = (2..prime).find(|&x| pow_mod(x, prime / 2, prime) != 1).unwrap_or(1);
            let root = pow_mod(non_square, (prime - 1) / points as u64, prime);
            (self.forward, self.backward, self.points) = Default::default();
            self.forward = Twiddles::new(self.prime, root, points)?;
            self.backward = Twiddles::new(self.prime, pow_mod(root, prime - 2, prime), points)?;
            self.points = points;
        }
        Ok(())
    }

    /// Transforms `values`, whose polynomials have `points` coefficients. Backward, it leaves them
    /// `points` times too large. `spare` is as long, and the two may change places.
    pub fn run(
        &self,
        values: &mut Vec<u32>,
        spare: &mut Vec<u32>,
        points: usize,
        forward: bool,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stopped> {
        debug_assert!(points.is_power_of_two() && points <= self.points);
        debug_assert!(values.len() == spare.len());
        let twiddles = if forward { &self.forward } else { &self.backward };
        for turn in 0..points.ilog2() {
            let place = place(if forward { turn } else { points.ilog2() - 1 - turn });
            let (factors, quotients) =
                (&twiddles.values[place.clone()], &twiddles.quotients[place]);
            let (from, to, prime) = (&values[..], &mut spare[..], self.prime);
            vectorised!(self.cpu, Copies::AUTOMATIC, 1, |_| if forward {
                forward_level(from, to, factors, quotients, prime);
            } else {
                backward_level(from, to, factors, quotients, prime);
            });
            core::mem::swap(values, spare);
            watch.check(values.len())?;
        }
        Ok(())
    }

    /// Writes `(a * x + b * y) / 2^32` to `out`, by Montgomery's reduction. It is below twice the
    /// prime.
    pub fn multiply_points(&self, out: &mut [u32], factors: [&[u32]; 4]) {
        #[inline(always)]
        fn kernel(out: &mut [u32], factors: [&[u32]; 4], prime: u32) {
            // Newton's iteration doubles the correct low bits of an inverse, and starts with three.
            let inverse =
                (0..4).fold(prime, |x, _| x.wrapping_mul(2u32.wrapping_sub(x.wrapping_mul(prime))));
            let [a, x, b, y] = factors.map(|factor| &factor[..out.len()]);
            let twice = prime << 1;
            let times =
                |a: u32, x: u32| u64::from(lower(a, twice)).wrapping_mul(lower(x, twice).into());
            for i in 0..out.len() {
                let sum = times(a[i], x[i]).wrapping_add(times(b[i], y[i]));
                let multiple = u64::from((sum as u32).wrapping_mul(inverse.wrapping_neg()))
                    .wrapping_mul(prime.into());
                out[i] = lower((sum.wrapping_add(multiple) >> 32) as u32, twice);
            }
        }
        vectorised!(self.cpu, Copies::AUTOMATIC, 1, |_| kernel(out, factors, self.prime));
    }
}

/// Subtracts `by` from `x` if `x` is that large.
#[inline(always)]
fn lower(x: u32, by: u32) -> u32 {
    x.min(x.wrapping_sub(by))
}

/// Returns a product below twice the prime.
#[inline(always)]
fn times(x: u32, factor: u32, quotient: u32, prime: u32) -> u32 {
    let quotient = (u64::from(x).wrapping_mul(quotient.into()) >> 32) as u32;
    x.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(prime))
}

#[inline(always)]
fn forward_level(from: &[u32], to: &mut [u32], factors: &[u32], quotients: &[u32], prime: u32) {
    let ((lows, highs), run, twice) = (from.split_at(from.len() / 2), factors.len(), prime << 1);
    let (runs, quotients) =
        (lows.chunks_exact(run).zip(highs.chunks_exact(run)), &quotients[..run]);
    for ((lows, highs), to) in runs.zip(to.as_chunks_mut::<2>().0.chunks_exact_mut(run)) {
        for i in 0..run {
            let (a, b) = (lower(lows[i], twice), times(highs[i], factors[i], quotients[i], prime));
            to[i] = [a.wrapping_add(b), a.wrapping_add(twice).wrapping_sub(b)];
        }
    }
}

/// Runs one level backward, on values that stay below twice the prime.
#[inline(always)]
fn backward_level(from: &[u32], to: &mut [u32], factors: &[u32], quotients: &[u32], prime: u32) {
    let ((lows, highs), run, twice) = (to.split_at_mut(from.len() / 2), factors.len(), prime << 1);
    let (runs, quotients) =
        (lows.chunks_exact_mut(run).zip(highs.chunks_exact_mut(run)), &quotients[..run]);
    for ((lows, highs), from) in runs.zip(from.as_chunks::<2>().0.chunks_exact(run)) {
        for i in 0..run {
            let [a, b] = from[i];
            lows[i] = lower(a.wrapping_add(b), twice);
            highs[i] =
                times(a.wrapping_add(twice).wrapping_sub(b), factors[i], quotients[i], prime);
        }
    }
}
