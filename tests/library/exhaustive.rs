//! Every sequence of a short period, at every k, against the definition.

use crate::inputs::{add_times, plain};
use lincomplex::reference::{self, ZhouXu};
use lincomplex::runtime::{Analyzer, Sequence};

struct All {
    q: u32,
    period: usize,
    /// By k, then by the sequence read as a number in base q.
    least: Vec<Vec<u8>>,
}

impl All {
    /// What lies within k changes is what lies within k - 1 changes of a neighbour.
    fn new(q: u32, period: usize) -> Self {
        let (mut all, base) = (Self { q, period, least: Vec::new() }, q as usize);
        all.least.push(all.complexities());
        for k in 0..period {
            let (fewer, mut least) = (&all.least[k], all.least[k].clone());
            for place in (0..period as u32).map(|i| base.pow(i)) {
                // Within a run, codes that lie `place` apart differ in just that symbol.
                for (old, new) in fewer.chunks(place * base).zip(least.chunks_mut(place * base)) {
                    for new in new.chunks_mut(place) {
                        for old in old.chunks(place) {
                            new.iter_mut().zip(old).for_each(|(new, &old)| *new = old.min(*new));
                        }
                    }
                }
            }
            all.least.push(least);
        }
        all
    }

    /// A shift of a sequence obeys the same recurrences, so one run serves them all.
    fn complexities(&self) -> Vec<u8> {
        let (gf, highest) = (plain(self.q), self.q.pow(self.period as u32 - 1));
        let mut found = vec![None; (highest * self.q) as usize];
        for first in 0..found.len() {
            if found[first].is_none() {
                let degree = gf.minimal_polynomial(&self.symbols(first)).unwrap().len() as u8 - 1;
                let mut code = first as u32;
                while found[code as usize].replace(degree).is_none() {
                    code = code / self.q + code % self.q * highest;
                }
            }
        }
        found.into_iter().map(Option::unwrap).collect()
    }

    fn symbols(&self, code: usize) -> Vec<u32> {
        let shifted = std::iter::successors(Some(code as u32), |rest| Some(rest / self.q));
        shifted.take(self.period).map(|rest| rest % self.q).collect()
    }

    /// Of the sum of a sequence and its errors.
    fn complexity(&self, symbols: &[u32], errors: impl Iterator<Item = u32>) -> usize {
        let (mut code, mut place) = (0, 1);
        for (&symbol, error) in symbols.iter().zip(errors) {
            (code, place) = (code + place * add_times(self.q, symbol, error, 1), place * self.q);
        }
        self.least[0][code as usize].into()
    }

    fn each(&self, one_in: usize) -> impl Iterator<Item = (Vec<u32>, Vec<usize>)> {
        (0..self.least[0].len()).step_by(one_in).map(|code| {
            (self.symbols(code), self.least.iter().map(|by_code| by_code[code].into()).collect())
        })
    }

    fn check(self) -> Self {
        self.check_some(1)
    }

    /// One sequence in so many, which is prime to q.
    fn check_some(self, one_in: usize) -> Self {
        let (mut analyzer, gf) = (Analyzer::new(), plain(self.q));
        for (symbols, curve) in self.each(one_in) {
            let sequence = Sequence::new(self.q, &symbols).unwrap();
            let spectrum = sequence.spectrum(&mut analyzer).unwrap();
            let least_k =
                |target: usize| curve.iter().position(|&complexity| complexity <= target).unwrap();
            for (k, &complexity) in curve.iter().enumerate() {
                assert_eq!(
                    sequence.k_error_complexity(k, &mut analyzer),
                    Ok(complexity),
                    "{symbols:?}, k = {k}"
                );
                assert_eq!(spectrum.at(k), complexity, "{symbols:?}, k = {k}");
                let (point, errors) = sequence.error_sequence(k, &mut analyzer).unwrap();
                let fewest = least_k(complexity);
                assert_eq!(
                    (point.k(), errors.nonzero().count(), point.complexity()),
                    (fewest, fewest, complexity),
                    "{symbols:?}, k = {k}"
                );
                assert_eq!(
                    self.complexity(&symbols, errors.iter()),
                    complexity,
                    "{symbols:?}, k = {k}"
                );
                let point = sequence.min_errors(k, &mut analyzer).unwrap();
                assert_eq!(
                    (point.k(), point.complexity()),
                    (least_k(k), curve[least_k(k)]),
                    "{symbols:?}, target {k}"
                );
            }
            assert_eq!(
                sequence.minimal_polynomial(&mut analyzer).unwrap().coefficients(),
                gf.minimal_polynomial(&symbols).unwrap()
            );
        }
        self
    }

    /// On how many sequences the printed algorithm is too high for some k. It is never too low.
    fn overestimated(&self) -> usize {
        let mut printed = ZhouXu::new();
        let too_high = |(symbols, curve): &(Vec<u32>, Vec<usize>)| {
            let bounds: Vec<usize> =
                (0..=self.period).map(|k| printed.run(self.q, symbols, k).unwrap()).collect();
            assert!(bounds.iter().zip(curve).all(|(bound, exact)| bound >= exact));
            bounds != *curve
        };
        self.each(1).filter(too_high).count()
    }
}

#[test]
fn period_6_over_gf5() {
    assert_eq!(All::new(5, 6).check().overestimated(), 3312);
}

#[test]
fn period_10_over_gf3() {
    assert_eq!(All::new(3, 10).check().overestimated(), 15450);
}

#[test]
fn twice_prime_powers_over_other_fields() {
    for (q, period) in [(2, 6), (2, 10), (27, 2)] {
        All::new(q, period).check();
    }
}

#[test]
fn binary_period_18() {
    All::new(2, 18).check_some(5);
}

#[test]
fn period_6_over_gf8() {
    All::new(8, 6).check_some(61);
}

#[test]
fn binary_period_16() {
    let all = All::new(2, 16).check();
    let largest: Vec<u8> = all.least.iter().map(|by_code| *by_code.iter().max().unwrap()).collect();
    assert_eq!(largest, [16, 15, 13, 13, 9, 9, 9, 9, 1, 1, 1, 1, 1, 1, 1, 1, 0]);
    assert_eq!(all.least[2].iter().filter(|&&complexity| complexity == 0).count(), 137);
}

#[test]
fn primitive_root_periods() {
    for (q, period) in [(2, 9), (2, 11), (3, 5), (3, 7), (5, 3), (8, 3), (17, 3)] {
        All::new(q, period).check();
    }
}

#[test]
fn characteristic_periods() {
    for (q, period) in [(3, 9), (4, 4), (5, 5), (8, 4), (9, 3), (16, 2)] {
        All::new(q, period).check();
    }
}

#[test]
fn periods_without_a_fold() {
    for (q, period) in [(2, 1), (2, 2), (2, 4), (3, 1), (3, 2), (9, 1), (19, 2)] {
        All::new(q, period).check();
    }
}

#[test]
fn periods_without_a_fast_method() {
    for (q, period) in [(2, 7), (2, 12), (3, 4), (3, 6), (4, 3), (4, 5), (5, 4), (7, 3), (9, 2)] {
        All::new(q, period).check();
    }
}

#[test]
fn the_reference_search_meets_the_definition() {
    let all = All::new(3, 5);
    for (symbols, curve) in all.each(1) {
        for (k, &complexity) in curve.iter().enumerate() {
            let (found, errors) = reference::exhaustive(3, &symbols, k, || {}).unwrap();
            assert_eq!(
                (found, all.complexity(&symbols, errors.iter().copied())),
                (complexity, complexity)
            );
            assert_eq!(
                errors.iter().filter(|&&error| error != 0).count(),
                curve.iter().position(|&c| c == found).unwrap()
            );
        }
    }
}
