//! The period that is decoded, with the factors of x^N - 1.
//!
//! Each factor occurs equally often in x^N - 1. An *item* is one occurrence of one factor, and the
//! items are numbered from the largest factor down. A divisor is a set of items.

use crate::common::field::number::{common_divisor, prime_factors};
use crate::common::field::{Arithmetic, Packed};
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::CycleFactors;
use alloc::vec::Vec;

/// One period, and the factors of x^N - 1.
#[derive(Debug)]
pub struct Period<'a> {
    pub gf: &'a Arithmetic,
    pub symbols: &'a [u32],
    /// The periods that are interleaved in those.
    pub count: usize,
    pub factors: CycleFactors,
    /// For each factor, the sum of its degree and those of all later ones. A final 0 stands for the
    /// end.
    rests: Vec<usize>,
    /// What a power of each factor adds to a divisor's number, if 64 bits number them all.
    places: Option<Vec<u64>>,
    /// The first factor whose residues fit one packed limb. Those of all later ones do too.
    pub first_small: usize,
}

impl<'a> Period<'a> {
    /// Takes the factors for one of the capture's periods.
    pub fn new(capture: &Capture<'a>, mut factors: CycleFactors) -> Result<Self, Stop> {
        let Capture { gf, symbols, count, .. } = *capture;
        if count > 1 {
            factors.stretch(count)?;
        }
        let mut rests: Vec<usize> = zeros(factors.all.len() as u64 + 1)?;
        for (at, factor) in factors.all.iter().enumerate().rev() {
            rests[at] = rests[at + 1] + factor.degree();
        }
        let places = (0..=factors.all.len() as u32)
            .map(|at| (factors.multiplicity as u64 + 1).checked_pow(at))
            .collect();
        let per_limb: usize = Packed::new(gf.field).per_limb();
        let first_small: usize = factors.all.partition_point(|factor| factor.degree() > per_limb);
        Ok(Self { gf, symbols, count, factors, rests, places, first_small })
    }

    /// Returns the complexity of the multiples of a divisor with this degree.
    pub fn complexity(&self, degree: usize) -> usize {
        (self.symbols.len() - degree) / self.count
    }

    /// Undoes [`complexity`](Self::complexity).
    pub fn degree_for(&self, complexity: usize) -> usize {
        self.symbols.len() - complexity * self.count
    }

    /// Returns the number of items.
    pub fn items(&self) -> usize {
        self.factors.all.len() * self.factors.multiplicity
    }

    pub fn degree(&self, item: usize) -> usize {
        self.factors.all[item / self.factors.multiplicity].degree()
    }

    /// Returns the first item of the next factor.
    pub fn next_factor(&self, item: usize) -> usize {
        (item + 1).next_multiple_of(self.factors.multiplicity)
    }

    /// Returns the degree of this item and all later ones.
    pub fn rest(&self, item: usize) -> usize {
        let (factor, taken) = (item / self.factors.multiplicity, item % self.factors.multiplicity);
        self.rests[factor] * self.factors.multiplicity
            - if taken > 0 { taken * self.degree(item) } else { 0 }
    }

    pub fn is_numbered(&self) -> bool {
        self.places.is_some()
    }

    pub fn place(&self, factor: usize) -> u64 {
        self.places.as_ref().map_or(0, |places| places[factor])
    }

    /// Tells whether a divisor's code may be much simpler than its size suggests. That takes a
    /// square in the period, several periods, or factors whose orders leave out some of it.
    pub fn is_reducible(&self, exponents: &[u32]) -> bool {
        let len: usize = self.symbols.len();
        let has_square: bool =
            prime_factors(len as u64).any(|prime| (len as u64).is_multiple_of(prime * prime));
        let chosen = self.factors.all.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        let orders = chosen.map(|(factor, _)| factor.order);
        let order: usize = orders.fold(1, |all, order| all * (order / common_divisor(all, order)));
        has_square || self.count > 1 || order < len
    }
}
