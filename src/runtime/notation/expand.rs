//! Multiplying out a sum of terms.

use super::syntax::{Factor, Term};
use crate::common::field::Arithmetic;
use crate::common::field::number::totient;
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::polynomial::product::Limb;
use alloc::{vec, vec::Vec};

/// Returns the highest power that is written, even if its coefficient is 0. It saturates.
pub fn degree(sum: &[Term]) -> u64 {
    let of_factor = |(factor, exponent): &(Factor, u32)| {
        let once: u64 = match factor {
            Factor::Sum(sum) => degree(sum),
            Factor::Cyclotomic(order) => totient((*order).into()),
        };
        once.saturating_mul((*exponent).into())
    };
    let of_term = |term: &Term| {
        term.factors.iter().map(of_factor).fold(term.power.into(), u64::saturating_add)
    };
    sum.iter().map(of_term).max().unwrap_or(0)
}

/// Returns the coefficients up to the [`degree`], constant first.
pub fn coefficients(gf: &Arithmetic, sum: &[Term]) -> Result<Vec<u32>, Stop> {
    let mut total: Vec<u32> = zeros(degree(sum) + 1)?;
    for term in sum {
        let mut product: Vec<u32> = vec![1];
        // A factor with the exponent 0 is not counted in the degree, so it must not be built.
        for (factor, exponent) in term.factors.iter().filter(|factor| factor.1 > 0) {
            let base: Vec<u32> = match factor {
                Factor::Sum(sum) => coefficients(gf, sum)?,
                Factor::Cyclotomic(order) => Poly::cyclotomic(gf, *order as usize)?.into_terms(),
            };
            product = times(gf, &product, &power(gf, &base, *exponent)?)?;
        }
        gf.add_multiple(&mut total[term.power as usize..], term.coefficient, &product);
    }
    Ok(total)
}

fn times(gf: &Arithmetic, a: &[u32], b: &[u32]) -> Result<Vec<u32>, Stop> {
    u32::product(gf, [a, b], 0..a.len() + b.len() - 1, &mut Watch::default())
}

fn power(gf: &Arithmetic, base: &[u32], exponent: u32) -> Result<Vec<u32>, Stop> {
    (0..=exponent.ilog2()).try_rfold(vec![1], |power, bit| {
        let square: Vec<u32> = times(gf, &power, &power)?;
        if exponent >> bit & 1 == 1 { times(gf, &square, base) } else { Ok(square) }
    })
}
