//! What only the inside can check: each way to a distance, taken in turn.

use super::code::Reduced;
use super::distance::Words;
use super::period::Period;
use super::strategy::Pass;
use super::trellis::Trellis;
use super::windows::{CodeSize, WindowPlan};
use crate::Backend;
use crate::common::field::{Arithmetic, Field};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::{CycleFactors, Poly};
use crate::runtime::work::Meter;
use std::vec::Vec;

#[test]
fn the_three_ways_agree_on_every_divisor() {
    let meter = &mut Meter::unlimited();
    for (q, len) in [(2, 21), (2, 20), (2, 18), (3, 12), (3, 13), (4, 9), (5, 10), (7, 7), (9, 6)] {
        let gf = Arithmetic::new(Field::new(q).unwrap(), Backend::best().0);
        let symbols: Vec<u32> = (1..=len as u32)
            .map(|i| (i.wrapping_mul(0x9e37_79b9).wrapping_pow(3) >> 16) % q)
            .collect();
        let capture = Capture {
            threads: 1,
            gf: &gf,
            symbols: &symbols,
            is_period: true,
            count: 1,
            unknown: &[],
        };
        let period = Period::new(&capture, CycleFactors::new(&gf, len, meter).unwrap()).unwrap();
        let (count, powers) =
            (period.factors.all.len() as u32, period.factors.multiplicity as u32 + 1);
        for number in 1..powers.pow(count) {
            let exponents: Vec<u32> =
                (0..count).map(|at| number / powers.pow(at) % powers).collect();
            let reduced = Reduced::new(&period, &exponents, meter).unwrap();
            let size = CodeSize { len: reduced.code.len, checks: reduced.code.checks(), words: 1 };
            let trellis = Trellis::new(&gf, &reduced.code, 1, meter).unwrap().unwrap();
            let distances = ["windows", "trellis", "supports"].map(|way| {
                let mut words = Words::new(&reduced, 0).unwrap();
                while words.open() > 0 {
                    let up_to = words.least + number as usize % 3;
                    let pass = match way {
                        "windows" => Pass::Windows(WindowPlan::new(&gf, size, up_to, 1 << 30)),
                        "trellis" => Pass::Trellis(&trellis),
                        _ => Pass::Supports { up_to },
                    };
                    words.take(pass, &gf, meter).unwrap();
                }
                let changes = words.changes().unwrap();
                let mut changed = symbols.clone();
                changes.iter().for_each(|&(at, amount)| changed[at] = gf.add(changed[at], amount));
                let mut changed = Poly::new(changed);
                for (factor, &exponent) in period.factors.all.iter().zip(&exponents) {
                    for _ in 0..exponent {
                        changed = changed
                            .exact_quotient(&gf, &factor.polynomial, meter)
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
