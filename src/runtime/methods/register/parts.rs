//! Taking a register apart into one for each irreducible factor of its polynomial.
//!
//! Let the polynomial be P C, with P and C coprime, and let E be 1 modulo P and 0 modulo C. Applying E to the
//! output as a recurrence then keeps the part that P annihilates, and clears the rest.

use super::Lfsr;
use crate::common::field::Arithmetic;
use crate::common::memory::collect;
use crate::runtime::methods::polynomial::{Poly, split};
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

impl Lfsr {
    /// Returns a register for each factor with its multiplicity, by rising degree of the factor. Their outputs
    /// add up to this one's.
    pub fn parts(&self, gf: &Arithmetic, meter: &mut Meter<'_>) -> Result<Vec<Self>, Stop> {
        let output: Vec<u32> = self.first(gf, 2 * self.length(), meter)?;
        let mut parts: Vec<Self> = Vec::new();
        for (factor, multiplicity) in
            split::irreducible_factors(gf, self.polynomial.try_clone()?, meter)?
        {
            let mut others: Poly = self.polynomial.try_clone()?;
            others.remove_factor(gf, &factor, meter)?;
            let polynomial: Poly = (0..multiplicity)
                .try_fold(Poly::one(), |power, _| power.times(gf, &factor, meter))?;
            let keeper: Poly = others
                .try_clone()?
                .inverse_modulo(gf, &polynomial, meter)?
                .times(gf, &others, meter)?;
            meter.spend(3 * (self.length() * polynomial.degree()) as u64)?;
            let state =
                collect((0..polynomial.degree()).map(|at| gf.dot(keeper.terms(), &output[at..])))?;
            parts.push(Self { polynomial, state });
        }
        Ok(parts)
    }
}
