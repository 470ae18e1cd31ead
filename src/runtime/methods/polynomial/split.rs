//! Factoring any monic polynomial, after Cantor and Zassenhaus. It takes cubic time.
//!
//! The irreducible polynomials whose degree divides d are the factors of `x^(q^d) - x`. So a gcd
//! gathers all factors of one degree, and gcds with random polynomials then part them.

use super::Poly;
use crate::common::field::Arithmetic;
use crate::common::memory::collect;
use crate::runtime::methods::dice::Dice;
use crate::runtime::work::{Meter, Stop};
use alloc::{vec, vec::Vec};

/// Returns about the steps that [`irreducible_factors`] takes at this degree.
pub fn factoring_steps(gf: &Arithmetic, degree: usize) -> u64 {
    let products: u64 = 2 * u64::from(gf.field.order().ilog2()) + 1;
    (degree as u64).pow(2).saturating_mul(products * gf.steps(degree) / 4)
}

/// Returns the monic irreducible factors with their multiplicities, by rising degree.
pub fn irreducible_factors(
    gf: &Arithmetic,
    mut rest: Poly,
    meter: &mut Meter<'_>,
) -> Result<Vec<(Poly, usize)>, Stop> {
    let (x, mut dice, mut found) = (Poly::new(vec![0, 1]), Dice::default(), Vec::new());
    let (mut power, mut degree) = (x.clone(), 1);
    while 2 * degree <= rest.degree() {
        power = power.modulo(gf, &rest, meter)?.power_modulo(gf, gf.field.order(), &rest, meter)?;
        let mut products: Vec<Poly> =
            vec![rest.try_clone()?.gcd(gf, power.try_clone()?.plus(gf, gf.neg(1), &x)?, meter)?];
        while let Some(product) = products.pop() {
            if product.degree() == degree {
                let multiplicity: usize = rest.remove_factor(gf, &product, meter)?;
                found.push((product, multiplicity));
            } else if product.degree() > degree {
                let values: Poly = random_trace(gf, &product, degree, &mut dice, meter)?;
                let part: Poly = half_of_the_factors(gf, &product, values, meter)?;
                products.extend(product.exact_quotient(gf, &part, meter)?);
                products.push(part);
            }
        }
        degree += 1;
    }
    found.extend((rest.degree() > 0).then_some((rest, 1)));
    found.sort_unstable_by(|a, b| (a.0.degree(), a).cmp(&(b.0.degree(), b)));
    Ok(found)
}

/// Returns a random polynomial that is a constant modulo each factor of `product`, which all have
/// this degree. It is the sum of a random polynomial's conjugates.
fn random_trace(
    gf: &Arithmetic,
    product: &Poly,
    degree: usize,
    dice: &mut Dice,
    meter: &mut Meter<'_>,
) -> Result<Poly, Stop> {
    let random = Poly::new(collect((0..product.degree()).map(|_| dice.below(gf.field.order())))?);
    let mut trace: Poly = random.try_clone()?;
    for _ in 1..degree {
        trace = trace.power_modulo(gf, gf.field.order(), product, meter)?.plus(gf, 1, &random)?;
    }
    Ok(trace)
}

/// Returns the product of about half the factors of `product`, given a polynomial that is a random
/// constant modulo each. It may also be all of them or none.
///
/// In characteristic 2, half of the constants have trace 0. Otherwise nearly half are squares.
pub fn half_of_the_factors(
    gf: &Arithmetic,
    product: &Poly,
    values: Poly,
    meter: &mut Meter<'_>,
) -> Result<Poly, Stop> {
    let mut test: Poly = values.try_clone()?;
    if gf.field.characteristic() == 2 {
        for _ in 1..gf.field.degree() {
            test = test.power_modulo(gf, 2, product, meter)?.plus(gf, 1, &values)?;
        }
    } else {
        test = test.power_modulo(gf, gf.field.order() / 2, product, meter)?.plus(
            gf,
            gf.neg(1),
            &Poly::one(),
        )?;
    }
    product.try_clone()?.gcd(gf, test, meter)
}
