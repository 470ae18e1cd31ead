//! What only the inside can check: each way to a distance, forced in turn.

use super::Period;
use super::distance::{Decoder, Distance, Way};
use crate::Backend;
use crate::field::{Arithmetic, Field};
use crate::meter::Meter;
use crate::polynomial::plain::exact_quotient;
use crate::polynomial::{Factor, Factors};
use crate::watch::Watch;
use std::{vec, vec::Vec};

/// Those of x^len - 1, by trial division.
fn factors(gf: &Arithmetic, len: usize, meter: &mut Meter<'_>) -> Factors {
    let unity = |order: usize| [&[gf.neg(1)][..], &vec![0; order - 1], &[1]].concat();
    let (q, mut rest, mut all, mut multiplicity) = (gf.field.order(), unity(len), Vec::new(), 0);
    for code in q.. {
        let terms: Vec<u32> = (0..=code.ilog(q)).map(|at| code / q.pow(at) % q).collect();
        let mut divide = |a: Vec<u32>| exact_quotient(gf, a, &terms, meter).unwrap();
        if rest.len() == 1 {
            break;
        } else if terms.last() == Some(&1) && divide(rest.clone()).is_some() {
            multiplicity = 0;
            while let Some(quotient) = divide(rest.clone()) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            let order = (1..=len).find(|&order| divide(unity(order)).is_some()).unwrap();
            all.insert(0, Factor { terms, order });
        }
    }
    Factors { all, multiplicity }
}

#[test]
fn the_three_ways_agree_on_every_divisor() {
    let meter = &mut Meter::new(u64::MAX, u64::MAX, Watch::default(), None);
    for (q, len) in [(2, 21), (2, 20), (2, 18), (3, 12), (3, 13), (4, 9), (5, 10), (7, 7), (9, 6)] {
        let (gf, cpu) = (Arithmetic::new(Field::new(q).unwrap()), Backend::best().0);
        let symbols: Vec<u32> = (1..=len as u32)
            .map(|i| (i.wrapping_mul(0x9e37_79b9).wrapping_pow(3) >> 16) % q)
            .collect();
        let period = Period::new(cpu, &gf, &symbols, factors(&gf, len, meter));
        let (count, powers) =
            (period.factors.all.len() as u32, period.factors.multiplicity as u32 + 1);
        for number in 1..powers.pow(count) {
            let exponents: Vec<u32> =
                (0..count).map(|at| number / powers.pow(at) % powers).collect();
            let distances = [Way::Windows, Way::Trellis, Way::Supports].map(|way| {
                let mut decoder = Decoder::new(1 << 30);
                decoder.forced = Some(way);
                let Ok(Distance::Exact(changes)) =
                    decoder.distance(&period, &exponents, 0, len, None, meter)
                else {
                    panic!("GF({q}), period {len}, {exponents:?}, {way:?}");
                };
                let mut changed = symbols.clone();
                changes.iter().for_each(|&(at, amount)| changed[at] = gf.add(changed[at], amount));
                for (factor, &exponent) in period.factors.all.iter().zip(&exponents) {
                    for _ in 0..exponent {
                        changed = exact_quotient(&gf, changed, &factor.terms, meter)
                            .unwrap()
                            .expect("a multiple");
                    }
                }
                changes.len()
            });
            assert_eq!(distances, [distances[0]; 3], "GF({q}), period {len}, {exponents:?}");
        }
    }
}
