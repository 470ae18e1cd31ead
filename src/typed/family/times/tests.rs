//! The conditions and the folds, against the factors of x^N - 1 as the general factoring finds them.

use super::{Folds, Parameters};
use crate::Backend;
use crate::common::field::number::{MAX_PERIOD, is_prime, prime_power};
use crate::common::field::{Arithmetic, Field};
use crate::runtime::methods::polynomial::CycleFactors;
use crate::runtime::work::Meter;
use crate::typed::answer;
use std::collections::BTreeSet;
use std::vec::Vec;

/// Lists every tree that a shape can have.
fn all_parameters() -> impl Iterator<Item = Parameters> {
    let fields = (2..=256).filter(|&q| prime_power(q).is_some());
    let with_primes = fields.flat_map(|q| (2..=64).filter(|&p| is_prime(p)).map(move |p| (q, p)));
    let all = with_primes.flat_map(|(q, p)| (1..=16).map(move |m| Parameters { m, p, q }));
    all.filter(|tree| tree.excess().is_none())
}

/// Returns the irreducible factors of x^N - 1, with how often each occurs.
fn factors(q: u64, period: u64) -> CycleFactors {
    let gf = Arithmetic::new(Field::new(q as u32).unwrap(), Backend::best().0);
    CycleFactors::new(&gf, period as usize, &mut Meter::unlimited()).unwrap()
}

/// A path takes or leaves each F(x^l) as a whole. So where p is not the characteristic, the paths reach every
/// divisor exactly if x^N - 1 has no more irreducible factors than the levels and the leaf have together.
#[test]
fn a_tree_is_exact_where_its_factors_are_all_there_are() {
    let mut verdicts = [0; 2];
    for tree @ Parameters { m, p, q } in
        all_parameters().filter(|tree| tree.q <= 32 && tree.q % tree.p != 0)
    {
        let in_leaf = factors(q, m).all.len();
        let in_level = factors(q, m * p).all.len() - in_leaf;
        for n in (0..).take_while(|&n| m * p.pow(n) <= 3000) {
            let is_exact = factors(q, m * p.pow(n)).all.len() == in_leaf + n as usize * in_level;
            assert_eq!(tree.is_exact(n), is_exact, "{tree:?}, n = {n}");
            verdicts[usize::from(is_exact)] += 1;

            let (larger, levels) = tree.made_exact(n);
            assert_eq!(larger.m * p.pow(levels), m * p.pow(n));
        }
    }
    assert!(verdicts[0] > 100 && verdicts[1] > 500, "{verdicts:?}");
}

/// In characteristic p, the exponents that the paths give a factor must be all from 0 to its multiplicity.
#[test]
fn in_its_own_characteristic_a_tree_reaches_every_power() {
    for tree @ Parameters { m, p, q } in all_parameters().filter(|tree| tree.q % tree.p == 0) {
        let mut exponents: BTreeSet<u64> = (0..=tree.multiplicity(true, 1)).collect();
        for n in (1..).take_while(|&n| m * p.pow(n) <= 3000) {
            let added = (0..=tree.multiplicity(false, 1)).map(|exponent| exponent * p.pow(n - 1));
            exponents =
                added.flat_map(|more| exponents.iter().map(move |sum| sum + more)).collect();
            assert!(tree.is_exact(n));
            assert!(exponents.iter().copied().eq(0..=factors(q, m * p.pow(n)).multiplicity as u64));
        }
    }
}

#[test]
fn the_folds_are_made_of_the_irreducible_factors() {
    for tree @ Parameters { m, p, q } in all_parameters() {
        let folds = Folds::new(Field::new(q as u32).unwrap().of_bytes(), tree);
        let listed = |leaf: bool| -> Vec<u64> {
            let divisors = folds.of(leaf);
            assert_eq!(divisors.all().len() as u64, tree.folds(leaf));
            divisors.factors(divisors.all().len() - 1).map(|(factor, _)| factor.value).collect()
        };
        let value =
            |terms: &[u32]| terms.iter().rev().fold(0, |value, &term| value * q + u64::from(term));
        let expected =
            factors(q, m * p).all.iter().map(|factor| value(factor.polynomial.terms())).collect();
        assert_eq!(
            BTreeSet::from_iter([listed(true), listed(false)].concat()),
            expected,
            "{tree:?}"
        );

        let levels = (MAX_PERIOD / m).ilog(p);
        if q % p != 0 && tree.is_exact(levels) {
            assert!(
                listed(true).len() + levels as usize * listed(false).len() <= answer::MOST_FACTORS
            );
        }
    }
}
