//! The irreducible factors of x^N - 1.
//!
//! Those of order d divide the cyclotomic polynomial `Phi_d`. They have one degree, and there is one
//! for each cyclotomic coset of the units modulo d. One is split off by gcds, after Berlekamp, and
//! Cantor and Zassenhaus. The others are the minimal polynomials of its sequence's decimations.

use super::split::half_of_the_factors;
use super::{Poly, Reading, Recurrences};
use crate::common::field::Arithmetic;
use crate::common::field::number::{common_divisor, prime_factors, totient};
use crate::common::memory::{reserve, zeros};
use crate::runtime::methods::dice::Dice;
use crate::runtime::work::{Meter, Stop};
use alloc::{vec, vec::Vec};
use core::iter::successors;

#[derive(Debug)]
pub struct CycleFactor {
    /// It is monic. It is 0 where only the [degrees](CycleFactors::degrees) have been worked out.
    pub polynomial: Poly,
    degree: usize,
    /// The multiplicative order of its roots.
    pub order: usize,
}

impl CycleFactor {
    pub fn degree(&self) -> usize {
        self.degree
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

    /// Returns the factors' degrees and orders alone, which takes about linear time.
    pub fn degrees(gf: &Arithmetic, period: usize, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        let p = gf.field.characteristic() as usize;
        let odd: usize =
            successors(Some(period), |rest| rest.is_multiple_of(p).then_some(rest / p))
                .last()
                .unwrap_or(1);
        let mut all: Vec<CycleFactor> = Vec::new();
        let small = (1..=odd.isqrt()).filter(|&order| odd.is_multiple_of(order));
        for order in small.flat_map(|order| {
            [order, odd / order].into_iter().take(if order * order == odd { 1 } else { 2 })
        }) {
            let degree: usize = coset(gf, 1, order).count();
            let count: usize = units(order) / degree;
            meter.spend(8 * degree as u64 + 20 * count as u64)?;
            reserve(&mut all, count)?;
            all.extend((0..count).map(|_| CycleFactor { polynomial: Poly::zero(), degree, order }));
        }
        all.sort_unstable_by_key(|factor| core::cmp::Reverse((factor.degree, factor.order)));
        Ok(Self { all, multiplicity: period / odd })
    }

    /// Replaces x by this power of it. The factors then multiply to `x^(power N) - 1`, and may no longer be irreducible.
    pub fn stretch(&mut self, power: usize) -> Result<(), Stop> {
        for factor in &mut self.all {
            let degree = factor.degree * power;
            let order = factor.order * power;
            *factor = CycleFactor { polynomial: factor.polynomial.of_power(power)?, degree, order };
        }
        Ok(())
    }

    /// Returns about the steps that finding the polynomials takes.
    pub fn steps(&self, gf: &Arithmetic) -> f64 {
        let groups = self.all.chunk_by(|a, b| a.order == b.order).filter(|group| group.len() > 1);
        let split = groups.filter(|group| self.source_of(&group[0]).is_none());
        split.map(|group| splitting_steps(gf, group[0].order)).sum()
    }

    /// Returns an order whose factors give those of this one's, when x is replaced by a power of x.
    /// That is so where the order and the degree grow by the same prime.
    fn source_of(&self, factor: &CycleFactor) -> Option<usize> {
        let (order, degree) = (factor.order, factor.degree);
        let primes = prime_factors(order as u64).map(|prime| prime as usize);
        let mut squares = primes.filter(|prime| {
            (order / prime).is_multiple_of(*prime) && degree.is_multiple_of(*prime)
        });
        let exists = |prime: &usize| {
            self.all
                .binary_search_by(|f| (degree / prime, order / prime).cmp(&(f.degree, f.order)))
                .is_ok()
        };
        squares.find(exists).map(|prime| order / prime)
    }

    pub fn new(gf: &Arithmetic, period: usize, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        let mut factors: Self = Self::degrees(gf, period, meter)?;
        meter.expect_at_least(factors.steps(gf));
        // The lowest degrees stand last, and come first, since higher ones may be made from them.
        let mut end: usize = factors.all.len();
        while let Some(last @ &CycleFactor { order, degree, .. }) = factors.all[..end].last() {
            meter.spend(8 * order as u64)?;
            let polynomials: Vec<Poly> = match factors.source_of(last) {
                Some(source) => {
                    let mut powers: Vec<Poly> = Vec::new();
                    reserve(&mut powers, units(order) / degree)?;
                    for factor in factors.all[end..].iter().filter(|factor| factor.order == source)
                    {
                        powers.push(factor.polynomial.of_power(order / source)?);
                    }
                    powers
                }
                None => split(gf, order, degree, meter)?,
            };
            end -= polynomials.len();
            factors.all[end..]
                .iter_mut()
                .zip(polynomials)
                .for_each(|(factor, polynomial)| factor.polynomial = polynomial);
        }
        Ok(factors)
    }
}

/// Counts the units modulo `order`, which is the degree of `Phi_order`.
fn units(order: usize) -> usize {
    totient(order as u64) as usize
}

/// Returns about the steps that splitting `Phi_order` takes: a remainder and a gcd, and in a larger field
/// the products of a power.
fn splitting_steps(gf: &Arithmetic, order: usize) -> f64 {
    let products: u32 = if gf.field.characteristic() == 2 {
        gf.field.degree() - 1
    } else {
        2 * (gf.field.order() / 2).ilog2()
    };
    2.0 * (order as f64 + f64::from(products) * units(order) as f64) * gf.steps(units(order)) as f64
}

/// Lists the cyclotomic coset of `first`, which is its multiples by powers of q modulo `order`.
fn coset(gf: &Arithmetic, first: usize, order: usize) -> impl Iterator<Item = usize> {
    let (q, first) = (u64::from(gf.field.order()), first % order);
    successors(Some(first), move |&at| {
        Some((at as u64 * q % order as u64) as usize).filter(|&next| next != first)
    })
}

/// Returns the factors of `Phi_order`, which have this degree.
fn split(
    gf: &Arithmetic,
    order: usize,
    degree: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<Poly>, Stop> {
    meter.spend((4 * order as u64) << prime_factors(order as u64).count())?;
    let mut factor = Poly::cyclotomic(gf, order)?;
    if factor.degree() == degree {
        return Ok(vec![factor]);
    }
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
    let mut sequence: Vec<u32> = zeros(order as u64)?;
    sequence[degree - 1] = 1;
    for at in degree..order {
        meter.spend(3 * degree as u64)?;
        sequence[at] = gf.neg(gf.dot(factor.terms(), &sequence[at - degree..at]));
    }
    // A decimation that starts at a term which is not zero is not all zero.
    let engine = Recurrences::over(gf, Reading::Word);
    let (mut factors, mut seen) = (Vec::new(), zeros::<bool>(order as u64)?);
    reserve(&mut factors, units(order) / degree)?;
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
) -> Result<Poly, Stop> {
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
