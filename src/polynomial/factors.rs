//! The irreducible factors of x^N - 1.
//!
//! Those of order d divide the cyclotomic polynomial `Phi_d`. They have one degree, and there is one
//! for each cyclotomic coset of the units modulo d. One is split off by gcds, after Berlekamp, and
//! Cantor and Zassenhaus. The others are the minimal polynomials of its sequence's decimations.

use super::split::{Dice, half_of_the_factors};
use super::{Poly, Reading, Recurrences};
use crate::Error;
use crate::field::Arithmetic;
use crate::field::number::{common_divisor, prime_factors};
use crate::memory::zeros;
use crate::meter::Meter;
use crate::simd::Cpu;
use alloc::{vec, vec::Vec};
use core::iter::successors;

#[derive(Debug)]
pub struct CycleFactor {
    /// It is monic.
    pub polynomial: Poly,
    /// The multiplicative order of its roots.
    pub order: usize,
}

impl CycleFactor {
    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }
}

#[derive(Debug)]
pub struct CycleFactors {
    /// The factors, by falling degree.
    pub all: Vec<CycleFactor>,
    /// How often each factor occurs, which is the power of the characteristic in N.
    pub multiplicity: usize,
}

impl CycleFactors {
    /// Bytes for each symbol of the period: a factor a symbol at worst, and a few polynomials.
    pub const BYTES_A_SYMBOL: u64 = 96;

    pub fn new(
        cpu: Cpu,
        gf: &Arithmetic,
        period: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        meter.spend(4 * period as u64)?;
        let p = gf.field.characteristic() as usize;
        let odd = successors(Some(period), |rest| rest.is_multiple_of(p).then_some(rest / p))
            .last()
            .unwrap_or(1);
        let mut all: Vec<CycleFactor> = Vec::new();
        for order in (1..=odd).filter(|&order| odd.is_multiple_of(order)) {
            let degree = coset(gf, 1, order).count();
            meter.spend(8 * order as u64)?;
            // Where the order and the degree grow by the same prime, the factors are the earlier ones in x^prime.
            let grows = |prime: &usize| {
                (order / prime).is_multiple_of(*prime)
                    && all.iter().any(|f| (f.order, f.degree() * prime) == (order / prime, degree))
            };
            let factors = match prime_factors(order as u64).map(|prime| prime as usize).find(grows)
            {
                Some(prime) => all
                    .iter()
                    .filter(|f| f.order == order / prime)
                    .map(|f| f.polynomial.of_power(prime))
                    .collect(),
                None => split(cpu, gf, order, degree, meter)?,
            };
            all.extend(factors.into_iter().map(|polynomial| CycleFactor { polynomial, order }));
        }
        all.sort_unstable_by_key(|factor| core::cmp::Reverse((factor.degree(), factor.order)));
        Ok(Self { all, multiplicity: period / odd })
    }
}

/// Lists the cyclotomic coset of `first`, which is its multiples by powers of q modulo `order`.
fn coset(gf: &Arithmetic, first: usize, order: usize) -> impl Iterator<Item = usize> {
    let (q, first) = (u64::from(gf.field.order()), first % order);
    successors(Some(first), move |&at| {
        Some((at as u64 * q % order as u64) as usize).filter(|&next| next != first)
    })
}

/// Returns `Phi_order`, as the product of the `(1 - x^(order/s))^mu(s)`, taken as power series.
fn cyclotomic(gf: &Arithmetic, order: usize) -> Poly {
    let primes: Vec<usize> = prime_factors(order as u64).map(|prime| prime as usize).collect();
    let mut terms =
        vec![0; primes.iter().fold(order, |units, prime| units / prime * (prime - 1)) + 1];
    // Only Phi_1 is the negative of its product.
    terms[0] = if order == 1 { gf.neg(1) } else { 1 };
    for subset in 0..1u32 << primes.len() {
        let step = primes
            .iter()
            .enumerate()
            .filter(|(bit, _)| subset >> bit & 1 == 1)
            .fold(order, |rest, (_, prime)| rest / prime);
        if subset.count_ones() % 2 == 0 {
            (step..terms.len())
                .rev()
                .for_each(|at| terms[at] = gf.add(terms[at], gf.neg(terms[at - step])));
        } else {
            (step..terms.len()).for_each(|at| terms[at] = gf.add(terms[at], terms[at - step]));
        }
    }
    Poly::new(terms)
}

/// Returns the factors of `Phi_order`, which have this degree.
fn split(
    cpu: Cpu,
    gf: &Arithmetic,
    order: usize,
    degree: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<Poly>, Error> {
    meter.spend((4 * order as u64) << prime_factors(order as u64).count())?;
    let mut factor = cyclotomic(gf, order);
    if factor.degree() == degree {
        return Ok(vec![factor]);
    }
    meter.expect_at_least(2.0 * order as f64 * gf.steps(factor.degree()) as f64);
    let mut dice = Dice::default();
    while factor.degree() > degree {
        let values: Poly =
            constant_on_cosets(gf, order, &mut dice, meter)?.modulo(gf, &factor, meter)?;
        let part: Poly = half_of_the_factors(gf, &factor, values, meter)?;
        if (1..factor.degree()).contains(&part.degree()) {
            let other: Option<Poly> = factor.exact_quotient(gf, &part, meter)?;
            factor = other.filter(|other| other.degree() < part.degree()).unwrap_or(part);
        }
    }
    // One period of a sequence that has this recurrence.
    let mut sequence: Vec<u32> = vec![0; order];
    sequence[degree - 1] = 1;
    for at in degree..order {
        meter.spend(3 * degree as u64)?;
        sequence[at] = gf.neg(gf.dot(factor.terms(), &sequence[at - degree..at]));
    }
    // A decimation that starts at a term which is not zero is not all zero.
    let engine = Recurrences { cpu, field: gf.field, reading: Reading::Word };
    let (mut factors, mut seen) = (Vec::new(), vec![false; order]);
    for unit in (1..order).filter(|&unit| common_divisor(unit, order) == 1) {
        if !seen[unit] {
            coset(gf, unit, order).for_each(|member| seen[member] = true);
            let position =
                |index: usize| (degree as u64 - 1 + index as u64 * unit as u64) % order as u64;
            let decimation = (0..2 * degree).map(|index| sequence[position(index) as usize]);
            factors.push(engine.shortest(decimation, meter)?);
        }
    }
    Ok(factors)
}

/// Returns a random polynomial whose coefficients are constant on the cyclotomic cosets. Modulo each
/// factor of `x^order - 1` it is a constant.
fn constant_on_cosets(
    gf: &Arithmetic,
    order: usize,
    dice: &mut Dice,
    meter: &mut Meter<'_>,
) -> Result<Poly, Error> {
    meter.spend(16 * order as u64)?;
    let (mut terms, mut seen): (Vec<u32>, Vec<bool>) = (zeros(order as u64)?, zeros(order as u64)?);
    for first in 0..order {
        if !seen[first] {
            let value: u32 = dice.below(gf.field.order());
            coset(gf, first, order).for_each(|at| (terms[at], seen[at]) = (value, true));
        }
    }
    Ok(Poly::new(terms))
}
