//! A polynomial over any field, with schoolbook arithmetic, which is quick where polynomials are
//! short or sparse.
//!
//! A polynomial does not hold its field, so each operation is given that. A *residue* modulo a
//! polynomial is a slice of exactly as many terms as its degree, of which any may be zero.

use crate::common::field::Arithmetic;
use crate::common::field::number::{prime_factors, totient};
use crate::common::memory::{collect, reserve, zeros};
use crate::runtime::work::{Meter, Stop};
use alloc::{vec, vec::Vec};

/// From so many terms in the divisor and in the quotient on, it pays to look for zeros.
const LONG: usize = 128;
/// Steps for a product and a sum of single elements.
const TERM_STEPS: u64 = 5;
/// Steps for the inverse of an element.
const INVERSE_STEPS: u64 = 200;

/// The coefficients, constant first. The last is not zero, so the zero polynomial has none.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly(Vec<u32>);

impl Poly {
    /// Returns the polynomial with these coefficients, constant first.
    pub fn new(mut terms: Vec<u32>) -> Self {
        terms.truncate(terms.iter().rposition(|&term| term != 0).map_or(0, |top| top + 1));
        Self(terms)
    }

    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// Returns a copy, or an error where `clone` would abort for lack of memory.
    pub fn try_clone(&self) -> Result<Self, Stop> {
        collect(self.0.iter().copied()).map(Self)
    }

    pub fn one() -> Self {
        Self(vec![1])
    }

    /// Returns `x^n - 1`, for `n >= 1`.
    pub fn cycle(gf: &Arithmetic, n: usize) -> Result<Self, Stop> {
        let mut terms: Vec<u32> = zeros(n as u64 + 1)?;
        (terms[0], terms[n]) = (gf.neg(1), 1);
        Ok(Self(terms))
    }

    /// Returns `Phi_order`. Up to its sign it is the product of `(1 - x^(order / d))^mu(d)` over the divisors d, where
    /// mu is the function of Möbius. Each factor takes one pass over a power series.
    pub fn cyclotomic(gf: &Arithmetic, order: usize) -> Result<Self, Stop> {
        let primes: Vec<u64> = prime_factors(order as u64).collect();
        let mut terms: Vec<u32> = zeros(totient(order as u64) + 1)?;
        let len: usize = terms.len();
        terms[0] = if order == 1 { gf.neg(1) } else { 1 };
        // Only a product of distinct primes has a mu that is not zero.
        for subset in 0..1u32 << primes.len() {
            let chosen = (0..primes.len()).filter(|at| subset >> at & 1 == 1);
            let power: usize = chosen.fold(order, |rest, at| rest / primes[at] as usize);
            if subset.count_ones() % 2 == 0 {
                for at in (power..len).rev() {
                    terms[at] = gf.add(terms[at], gf.neg(terms[at - power]));
                }
            } else {
                (power..len).for_each(|at| terms[at] = gf.add(terms[at], terms[at - power]));
            }
        }
        Ok(Self::new(terms))
    }

    #[inline]
    pub fn terms(&self) -> &[u32] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<u32> {
        self.0
    }

    /// Returns the degree, which for the zero polynomial is taken to be 0.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Returns `f(x^power)`.
    pub fn of_power(&self, power: usize) -> Result<Self, Stop> {
        let mut terms: Vec<u32> = zeros((self.degree() * power + 1) as u64)?;
        terms.iter_mut().step_by(power).zip(&self.0).for_each(|(to, &term)| *to = term);
        Ok(Self::new(terms))
    }

    /// Returns the product. It takes a pass over `self` for each term of `other` that is not zero.
    pub fn times(
        &self,
        gf: &Arithmetic,
        other: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let mut product: Vec<u32> = zeros((self.degree() + other.degree() + 1) as u64)?;
        for (power, &term) in other.0.iter().enumerate().filter(|term| *term.1 != 0) {
            meter.spend(gf.steps(self.0.len()))?;
            gf.add_multiple(&mut product[power..], term, &self.0);
        }
        Ok(Self::new(product))
    }

    /// Returns the sum with `factor` times `other`.
    pub fn plus(mut self, gf: &Arithmetic, factor: u32, other: &Self) -> Result<Self, Stop> {
        let len: usize = self.0.len().max(other.0.len());
        resize(&mut self.0, len)?;
        gf.add_multiple(&mut self.0, factor, &other.0);
        Ok(Self::new(self.0))
    }

    /// Returns the remainder modulo a monic polynomial.
    pub fn modulo(
        self,
        gf: &Arithmetic,
        modulus: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        modulus.residue(gf, self.0, meter).map(Self::new)
    }

    /// Returns the quotient by a monic polynomial, if that leaves no remainder.
    pub fn exact_quotient(
        mut self,
        gf: &Arithmetic,
        divisor: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Stop> {
        divisor.divide(gf, &mut self.0, meter)?;
        let divides: bool =
            self.0.drain(..self.0.len().min(divisor.degree())).all(|term| term == 0);
        Ok(divides.then_some(self))
    }

    /// Divides by a monic factor as often as that goes, and returns how often.
    pub fn remove_factor(
        &mut self,
        gf: &Arithmetic,
        factor: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<usize, Stop> {
        let mut multiplicity: usize = 0;
        while self.degree() >= factor.degree()
            && let Some(quotient) = self.try_clone()?.exact_quotient(gf, factor, meter)?
        {
            (*self, multiplicity) = (quotient, multiplicity + 1);
        }
        Ok(multiplicity)
    }

    /// Returns the polynomial without its factors x.
    pub fn without_x(mut self) -> Self {
        self.0.drain(..self.0.iter().take_while(|&&term| term == 0).count());
        self
    }

    /// Returns the monic greatest common divisor. `self` is monic.
    pub fn gcd(
        mut self,
        gf: &Arithmetic,
        mut other: Self,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        while let Some(&leading) = other.0.last() {
            if leading != 1 {
                meter.spend(INVERSE_STEPS + 2 * other.0.len() as u64)?;
                gf.scale(&mut other.0, gf.inverse(leading));
            }
            let rest: Self = self.modulo(gf, &other, meter)?;
            (self, other) = (other, rest);
        }
        Ok(self)
    }

    /// Returns the inverse modulo a monic polynomial that is prime to this one, by Euclid's algorithm.
    pub fn inverse_modulo(
        self,
        gf: &Arithmetic,
        modulus: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        // Each remainder is this polynomial times its cofactor.
        let (mut earlier, mut earlier_cofactor) = (modulus.try_clone()?, Self::zero());
        let (mut later, mut later_cofactor) = (self.modulo(gf, modulus, meter)?, Self::one());
        while let Some(&leading) = later.0.last() {
            meter.spend(INVERSE_STEPS + 4 * modulus.0.len() as u64)?;
            gf.scale(&mut later.0, gf.inverse(leading));
            gf.scale(&mut later_cofactor.0, gf.inverse(leading));
            later.divide(gf, &mut earlier.0, meter)?;
            let quotient = Self::new(earlier.0.split_off(later.degree()));
            let multiple: Self = later_cofactor.times(gf, &quotient, meter)?;
            (earlier, later) = (later, Self::new(earlier.0));
            (earlier_cofactor, later_cofactor) =
                (later_cofactor, earlier_cofactor.plus(gf, gf.neg(1), &multiple)?);
        }
        Ok(earlier_cofactor)
    }

    /// Returns the monic polynomial with the same coefficients in reverse, which has the inverse roots. A factor x
    /// has no counterpart, and is dropped.
    pub fn mirrored(&self, gf: &Arithmetic) -> Result<Self, Stop> {
        let mut mirror = Self::new(collect(self.0.iter().rev().copied())?);
        let leading: u32 = mirror.0[mirror.degree()];
        gf.scale(&mut mirror.0, gf.inverse(leading));
        Ok(mirror)
    }

    /// Returns a power modulo a monic polynomial of a higher degree. The exponent is at least 1.
    pub fn power_modulo(
        &self,
        gf: &Arithmetic,
        exponent: u32,
        modulus: &Self,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let mut power: Self = self.try_clone()?;
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(gf, &power, meter)?.modulo(gf, modulus, meter)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(gf, self, meter)?.modulo(gf, modulus, meter)?;
            }
        }
        Ok(power)
    }

    /// Returns the residue of these terms modulo this polynomial, which is monic.
    pub fn residue(
        &self,
        gf: &Arithmetic,
        mut terms: Vec<u32>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<u32>, Stop> {
        self.divide(gf, &mut terms, meter)?;
        resize(&mut terms, self.degree())?;
        Ok(terms)
    }

    /// Multiplies a residue by x. Returns the multiple of this polynomial that had to be taken off.
    #[inline]
    pub fn shift_residue(&self, gf: &Arithmetic, residue: &mut [u32]) -> u32 {
        debug_assert!(residue.len() == self.degree());
        let top: u32 = residue[residue.len() - 1];
        residue.copy_within(..residue.len() - 1, 1);
        residue[0] = 0;
        gf.add_multiple(residue, gf.neg(top), &self.0);
        top
    }

    /// Divides `a` by this polynomial. The remainder is left in its low terms, and the quotient above.
    fn divide(&self, gf: &Arithmetic, a: &mut [u32], meter: &mut Meter<'_>) -> Result<(), Stop> {
        let (by, degree) = (self.terms(), self.degree());
        debug_assert!(by[degree] == 1, "a divisor is monic");
        // Cyclotomic polynomials of long periods have few terms, which are quicker one by one.
        let terms = || by[..degree].iter().copied().enumerate().filter(|term| term.1 != 0);
        let sparse = (degree >= LONG && a.len() >= degree + LONG)
            .then(|| terms().count() as u64 * TERM_STEPS)
            .filter(|&steps| steps < gf.steps(degree));
        let mut nonzero: Vec<(usize, u32)> = Vec::new();
        if let Some(steps) = sparse {
            reserve(&mut nonzero, (steps / TERM_STEPS) as usize)?;
            nonzero.extend(terms());
        }
        for top in (degree..a.len()).rev() {
            let (rest, factor) = (top - degree, gf.neg(a[top]));
            if factor == 0 {
                meter.spend(2)?;
            } else if let Some(steps) = sparse {
                meter.spend(steps)?;
                nonzero.iter().for_each(|&(at, term)| {
                    a[rest + at] = gf.add_product(a[rest + at], factor, term);
                });
            } else {
                meter.spend(gf.steps(degree))?;
                gf.add_multiple(&mut a[rest..top], factor, by);
            }
        }
        Ok(())
    }
}

fn resize(terms: &mut Vec<u32>, len: usize) -> Result<(), Stop> {
    reserve(terms, len.saturating_sub(terms.len()))?;
    terms.resize(len, 0);
    Ok(())
}
