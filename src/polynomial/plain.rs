//! Schoolbook arithmetic on polynomials, constant first, which is quick where they are short or
//! sparse. A divisor is monic.

use crate::field::Arithmetic;
use crate::meter::Meter;
use crate::watch::Stopped;
use alloc::{vec, vec::Vec};

/// From so many terms in the divisor and in the quotient on, it pays to look for zeros.
const LONG: usize = 128;
/// Steps for a product and a sum of single elements.
const TERM_STEPS: u64 = 5;

pub fn trim(a: &mut Vec<u32>) {
    a.truncate(a.iter().rposition(|&term| term != 0).map_or(0, |top| top + 1));
}

/// Takes a pass over `a` for each term of `b` that is not zero. Neither is empty.
pub fn product(
    gf: &Arithmetic,
    a: &[u32],
    b: &[u32],
    meter: &mut Meter<'_>,
) -> Result<Vec<u32>, Stopped> {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (at, &term) in b.iter().enumerate().filter(|term| *term.1 != 0) {
        meter.spend(gf.steps(a.len()))?;
        gf.add_multiple(&mut product[at..], term, a);
    }
    Ok(product)
}

/// Leaves the remainder in the low terms of `a`, and the quotient above it.
pub fn divide(
    gf: &Arithmetic,
    a: &mut [u32],
    by: &[u32],
    meter: &mut Meter<'_>,
) -> Result<(), Stopped> {
    let degree = by.len() - 1;
    // Cyclotomic polynomials of long periods have few terms, which are quicker one by one.
    let terms = || by[..degree].iter().copied().enumerate().filter(|term| term.1 != 0);
    let sparse = (degree >= LONG && a.len() >= degree + LONG)
        .then(|| terms().count() as u64 * TERM_STEPS)
        .filter(|&steps| steps < gf.steps(degree))
        .map(|steps| (steps, terms().collect::<Vec<(usize, u32)>>()));
    for top in (degree..a.len()).rev() {
        let (rest, factor) = (top - degree, gf.neg(a[top]));
        if factor == 0 {
            meter.spend(2)?;
        } else if let Some((steps, terms)) = &sparse {
            meter.spend(*steps)?;
            terms
                .iter()
                .for_each(|&(at, term)| a[rest + at] = gf.add_product(a[rest + at], factor, term));
        } else {
            meter.spend(gf.steps(degree))?;
            gf.add_multiple(&mut a[rest..top], factor, by);
        }
    }
    Ok(())
}

/// As many terms as the divisor's degree.
pub fn remainder(
    gf: &Arithmetic,
    mut a: Vec<u32>,
    by: &[u32],
    meter: &mut Meter<'_>,
) -> Result<Vec<u32>, Stopped> {
    divide(gf, &mut a, by, meter)?;
    a.resize(by.len() - 1, 0);
    Ok(a)
}

/// The quotient, if there is no remainder.
pub fn exact_quotient(
    gf: &Arithmetic,
    mut a: Vec<u32>,
    by: &[u32],
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<u32>>, Stopped> {
    divide(gf, &mut a, by, meter)?;
    let divides = a.drain(..a.len().min(by.len() - 1)).all(|term| term == 0);
    Ok(divides.then_some(a))
}

/// `a` is monic, and so is the result.
pub fn gcd(
    gf: &Arithmetic,
    mut a: Vec<u32>,
    mut b: Vec<u32>,
    meter: &mut Meter<'_>,
) -> Result<Vec<u32>, Stopped> {
    loop {
        trim(&mut b);
        let Some(&leading) = b.last() else { return Ok(a) };
        if leading != 1 {
            meter.spend(200 + 2 * b.len() as u64)?;
            gf.scale(&mut b, gf.inverse(leading));
        }
        let rest = remainder(gf, a, &b, meter)?;
        (a, b) = (b, rest);
    }
}

/// Multiplies a remainder by x. Returns how many times the divisor had to be taken off.
#[inline]
pub fn shift(gf: &Arithmetic, remainder: &mut [u32], by: &[u32]) -> u32 {
    let top = remainder[remainder.len() - 1];
    remainder.copy_within(..remainder.len() - 1, 1);
    remainder[0] = 0;
    gf.add_multiple(remainder, gf.neg(top), by);
    top
}
