//! Polynomials over any field, a term to a limb.
//!
//! A product is taken over the integers, modulo as many primes as its coefficients need, and then
//! reduced. An element of GF(p^m) first spreads into its m digits, with room for their product.

mod leaf;
mod residues;
mod transform;

use super::engine::{Operand, Ring, Tracker};
use crate::common::field::number::pow_mod;
use crate::common::field::{Arithmetic, Field};
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use alloc::vec::Vec;
use residues::{Multiplier, combine};
use transform::Transformer;

/// Primes below 2^30, each one more than a multiple of 2^23 or of a higher power of two.
const PRIMES: [u32; 4] = [469_762_049, 754_974_721, 167_772_161, 998_244_353];

/// How the products for one job are taken.
#[derive(Clone, Copy, Debug)]
pub struct Moduli {
    primes: [u32; 4],
    pub count: usize,
    /// The points that a term takes.
    pub spread: usize,
}

impl Moduli {
    /// Chooses the primes for matrices of up to `terms` terms.
    pub fn new(field: Field, terms: usize) -> Self {
        let (p, m) = (field.characteristic(), field.degree() as usize);
        let (spread, mut primes) = ((2 * m - 1).next_power_of_two(), PRIMES);
        if field.is_prime()
            && Transformer::most_points(p) >= (2 * terms).clamp(Transformer::FEWEST, 1 << 23)
        {
            primes[0] = p;
            return Self { primes, count: 1, spread };
        }
        // A coefficient is a sum of this many products of two digits.
        let largest = (2 * terms * m) as u128 * u128::from(p - 1).pow(2);
        let product =
            |count: usize| PRIMES[..count].iter().map(|&prime| u128::from(prime)).product::<u128>();
        Self { primes, count: (1..4).find(|&count| product(count) > largest).unwrap_or(4), spread }
    }

    fn primes(&self) -> &[u32] {
        &self.primes[..self.count]
    }
}

#[derive(Debug)]
pub struct DenseRing<'a> {
    gf: &'a Arithmetic,
    moduli: Moduli,
    transformers: Vec<Transformer>,
}

impl<'a> DenseRing<'a> {
    pub fn new(gf: &'a Arithmetic, moduli: Moduli) -> Self {
        let transformers =
            moduli.primes().iter().map(|&prime| Transformer::new(gf.cpu, prime)).collect();
        Self { gf, moduli, transformers }
    }

    /// Writes polynomials that lie side by side, `width` of them, as integers that a transform takes.
    fn lift(&self, terms: &[u32], width: usize, prime: u32, values: &mut [u32]) {
        let (field, spread) = (self.gf.field, self.moduli.spread);
        if !field.is_prime() {
            values.fill(0);
            for (terms, digits) in
                terms.chunks_exact(width).zip(values.chunks_exact_mut(width * spread))
            {
                for (at, &(mut term)) in terms.iter().enumerate() {
                    for digit in
                        digits[at..].iter_mut().step_by(width).take(field.degree() as usize)
                    {
                        (*digit, term) =
                            (term % field.characteristic(), term / field.characteristic());
                    }
                }
            }
            return;
        }
        let (used, rest) = values.split_at_mut(terms.len());
        rest.fill(0);
        if u64::from(field.order()) <= 4 * u64::from(prime) {
            used.copy_from_slice(terms);
        } else {
            combine(
                self.gf.cpu,
                used,
                [0, 1].map(|value| Multiplier::new(value, prime)),
                terms,
                prime,
            );
        }
    }

    /// Adds to `sum`, modulo the characteristic, the integers whose residues these are, once each is
    /// freed of the factor that transforms of `points` and their product left. By Garner's method:
    /// the residues become the digits of a number whose bases are the primes.
    fn add_residues(&self, residues: &mut [&mut [u32]], points: usize, sum: &mut [u32]) {
        let (p, primes) = (self.gf.field.characteristic(), self.moduli.primes());
        let mut place = 1;
        for (at, &prime) in primes.iter().enumerate() {
            let (digits, [digit, ..]) = residues.split_at_mut(at) else { return };
            let (modulus, factor) =
                (u64::from(prime), |value: u64| Multiplier::new(value as u32, prime));
            // `points` divides the prime less one, which gives its inverse.
            let mut scale = ((modulus - (modulus - 1) / points as u64) << 32) % modulus;
            if primes == [p] {
                return combine(self.gf.cpu, sum, [factor(1), factor(scale)], digit, p);
            } else if at == 0 {
                combine(self.gf.cpu, digit, [factor(scale), factor(0)], sum, prime);
            }
            for (lower, &base) in digits.iter().zip(primes) {
                let inverse = pow_mod(base.into(), modulus - 2, modulus);
                combine(
                    self.gf.cpu,
                    digit,
                    [factor(scale * inverse % modulus), factor(modulus - inverse)],
                    lower,
                    prime,
                );
                scale = 1;
            }
            combine(self.gf.cpu, sum, [1, place].map(|value| Multiplier::new(value, p)), digit, p);
            place = (u64::from(place) * modulus % u64::from(p)) as u32;
        }
    }

    /// Adds pairs of elements of GF(p^m), from the digits of their products.
    fn add_digits(&self, digits: &[u32], out: &mut [[u32; 2]]) {
        let (gf, x) = (self.gf, self.gf.field.characteristic());
        for (pair, digits) in
            out.iter_mut().zip(digits.as_chunks::<2>().0.chunks_exact(self.moduli.spread))
        {
            for side in 0..2 {
                let element =
                    digits.iter().rev().fold(0, |high, digit| gf.add_product(digit[side], high, x));
                pair[side] = gf.add(pair[side], element);
            }
        }
    }
}

impl Ring for DenseRing<'_> {
    type Limb = u32;
    /// For each prime, the values of the four entries, one entry after another.
    type Transform = Vec<Vec<u32>>;
    const TERMS: usize = 1;

    fn leaf_steps(&self) -> usize {
        leaf::STEPS
    }

    fn most_limbs(&self) -> usize {
        let points =
            self.moduli.primes().iter().map(|&prime| Transformer::most_points(prime)).min();
        points.unwrap_or(0) / (2 * self.moduli.spread)
    }

    fn leaf(
        &self,
        residuals: &[[u32; 2]],
        steps: usize,
        tracker: &mut Tracker<'_>,
        wanted: bool,
    ) -> Vec<[u32; 4]> {
        leaf::run(self.gf, residuals, steps, tracker, wanted)
    }

    fn multiply(
        &mut self,
        factor: &mut Operand<'_, Self>,
        column: &[[u32; 2]],
        start: usize,
        out: &mut [[u32; 2]],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (len, spread) = (factor.limbs.len(), self.moduli.spread);
        let points = ((2 * len).next_power_of_two() * spread).max(Transformer::FEWEST);
        let entries = match &mut *factor.transform {
            Some(entries) => entries,
            none => {
                let (mut entries, mut spare) = (Vec::new(), zeros(4 * points as u64)?);
                for at in 0..self.moduli.count {
                    self.transformers[at].prepare(points)?;
                    let (transformer, mut values) =
                        (&self.transformers[at], zeros(4 * points as u64)?);
                    self.lift(factor.limbs.as_flattened(), 4, transformer.prime, &mut values);
                    transformer.run(&mut values, &mut spare, points, true, watch)?;
                    entries.push(values);
                }
                none.insert(entries)
            }
        };
        let pair = || zeros::<u32>(2 * points as u64);
        let (mut spare, mut products) =
            (pair()?, entries.iter().map(|_| pair()).collect::<Result<Vec<_>, _>>()?);
        let (size, end) =
            (points / spread, (start + out.len()).min((column.len() + len).saturating_sub(1)));
        let mut at = start;
        while at < end {
            // The product is cyclic. What wraps round must fall on terms before those wanted.
            let from = at.saturating_sub(len - 1);
            let block = size + (at - from) + 1 - len;
            let terms = &column[from..column.len().min(from + block)];
            let to = end.min(from + if from + terms.len() == column.len() { size } else { block });
            for ((transformer, entries), values) in
                self.transformers.iter().zip(&*entries).zip(&mut products)
            {
                self.lift(terms.as_flattened(), 2, transformer.prime, values);
                transformer.run(values, &mut spare, points, true, watch)?;
                let (x, y) = values.split_at(points);
                for (row, sums) in spare.chunks_exact_mut(points).enumerate() {
                    let entry = |index: usize| &entries[index * points..];
                    let [left, right] =
                        if factor.transposed { [row, row + 2] } else { [2 * row, 2 * row + 1] };
                    transformer.multiply_points(sums, [entry(left), x, entry(right), y]);
                }
                core::mem::swap(values, &mut spare);
                transformer.run(values, &mut spare, points, false, watch)?;
            }
            let (window, out) = (
                2 * spread * (at - from)..2 * spread * (to - from),
                &mut out[at - start..to - start],
            );
            let mut residues: Vec<&mut [u32]> =
                products.iter_mut().map(|values| &mut values[window.clone()]).collect();
            if self.gf.field.is_prime() {
                self.add_residues(&mut residues, points, out.as_flattened_mut());
            } else {
                let digits = &mut spare[window];
                digits.fill(0);
                self.add_residues(&mut residues, points, digits);
                self.add_digits(digits, out);
            }
            at = to;
        }
        Ok(())
    }
}
