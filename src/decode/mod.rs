//! Errors at any period, by decoding cyclic codes.
//!
//! The complexity of a period s is N less the degree of `gcd(s, x^N - 1)`. So the k-error complexity
//! is N less the greatest degree of a divisor g for which some e of weight at most k makes `s + e` a
//! multiple of g. Those multiples are a cyclic code, and the least such weight is its distance.
//!
//! `ladder` decides which searches to make. `divisors` makes one, guided by `forecast`, and
//! `distance` decodes one code, by `windows`, `trellis` or `supports`.

mod code;
mod distance;
mod divisors;
mod forecast;
mod ladder;
mod packed;
mod scores;
mod supports;
mod tasks;
#[cfg(test)]
mod tests;
mod trellis;
mod votes;
mod windows;

pub use ladder::run;

use crate::field::Arithmetic;
use crate::field::number::common_divisor;
use crate::polynomial::Factors;
use crate::simd::Cpu;
use alloc::vec::Vec;

/// Bytes for each symbol that a decoding holds beside its tables: the factors, and a few copies of
/// the period and of error sequences.
pub const BYTES_A_SYMBOL: u64 = Factors::BYTES_A_SYMBOL + 160;

/// One period, and the factors of x^N - 1.
#[derive(Debug)]
struct Period<'a> {
    cpu: Cpu,
    gf: &'a Arithmetic,
    symbols: &'a [u32],
    factors: Factors,
    /// For each factor and for the end, the degree of one power of it and of all later ones.
    rests: Vec<usize>,
    /// What a power of each factor adds to a divisor's number, if 64 bits number them all.
    places: Option<Vec<u64>>,
    /// The first item that [`scores`] knows.
    first_scored: usize,
}

impl<'a> Period<'a> {
    fn new(cpu: Cpu, gf: &'a Arithmetic, symbols: &'a [u32], factors: Factors) -> Self {
        let mut rests = alloc::vec![0; factors.all.len() + 1];
        factors
            .all
            .iter()
            .enumerate()
            .rev()
            .for_each(|(at, factor)| rests[at] = rests[at + 1] + factor.degree());
        let places = (0..=factors.all.len() as u32)
            .map(|at| (factors.multiplicity as u64 + 1).checked_pow(at))
            .collect();
        let mut period = Self { cpu, gf, symbols, factors, rests, places, first_scored: 0 };
        period.first_scored = scores::Scores::first_factor(&period) * period.factors.multiplicity;
        period
    }

    /// See [`divisors`].
    fn items(&self) -> usize {
        self.factors.all.len() * self.factors.multiplicity
    }

    fn degree(&self, item: usize) -> usize {
        self.factors.all[item / self.factors.multiplicity].degree()
    }

    /// The first item of the next factor.
    fn next_factor(&self, item: usize) -> usize {
        (item + 1).next_multiple_of(self.factors.multiplicity)
    }

    /// The degree of this item and all later ones.
    fn rest(&self, item: usize) -> usize {
        let (factor, taken) = (item / self.factors.multiplicity, item % self.factors.multiplicity);
        self.rests[factor] * self.factors.multiplicity
            - if taken > 0 { taken * self.degree(item) } else { 0 }
    }

    fn is_numbered(&self) -> bool {
        self.places.is_some()
    }

    fn place(&self, factor: usize) -> u64 {
        self.places.as_ref().map_or(0, |places| places[factor])
    }

    /// Whether a divisor's code may be much simpler than its size suggests. That takes a square in
    /// the period, or factors whose orders leave out some of it.
    fn is_reducible(&self, exponents: &[u32]) -> bool {
        let (len, chosen) = (
            self.symbols.len(),
            self.factors.all.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0),
        );
        let squareful = crate::field::number::prime_factors(len as u64)
            .any(|prime| (len as u64).is_multiple_of(prime * prime));
        squareful
            || chosen.fold(1, |order, (factor, _)| {
                order * (factor.order / common_divisor(order, factor.order))
            }) < len
    }
}
