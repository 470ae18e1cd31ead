//! The fields of the run-time front.

use crate::inputs::{Recipe, plain};
use lincomplex::Error;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Sequence};

/// The product of polynomials over GF(p), constant first, modulo a monic one.
fn times(a: &[u32], b: &[u32], modulus: &[u32], p: u32) -> Vec<u32> {
    let m = modulus.len() - 1;
    let mut product = vec![0; 2 * m];
    (0..m * m).for_each(|i| product[i / m + i % m] += a[i / m] * b[i % m]);
    for top in (m..2 * m).rev() {
        let factor = p - product[top] % p;
        (0..m).for_each(|i| product[top - m + i] += factor * modulus[i]);
    }
    product[..m].iter().map(|term| term % p).collect()
}

/// The least primitive polynomial, with signs alternating, whose root's norm into each subfield is
/// a root of that field's Conway polynomial.
fn conway(p: u32, m: u32) -> Vec<u32> {
    let (q, one) = (p.pow(m), (0..m).map(|i| u32::from(i == 0)).collect::<Vec<_>>());
    let smaller: Vec<Vec<u32>> =
        (1..m).filter(|d| m.is_multiple_of(*d)).map(|d| conway(p, d)).collect();
    let signed = |code: u32, i: u32| {
        if (m - i) % 2 == 1 { (p - code / p.pow(i) % p) % p } else { code / p.pow(i) % p }
    };
    let candidates =
        (0..q).map(|code| (0..m).map(|i| signed(code, i)).chain([1]).collect::<Vec<_>>());
    let fits = |modulus: &Vec<u32>| {
        let x: Vec<u32> = if m == 1 {
            vec![(p - modulus[0]) % p]
        } else {
            (0..m).map(|i| u32::from(i == 1)).collect()
        };
        let powers: Vec<_> =
            std::iter::successors(Some(one.clone()), |power| Some(times(power, &x, modulus, p)))
                .take(q as usize)
                .collect();
        let vanishes = |small: &Vec<u32>| {
            let norm = ((q - 1) / (p.pow(small.len() as u32 - 1) - 1)) as usize;
            (0..m as usize).all(|at| {
                small
                    .iter()
                    .enumerate()
                    .map(|(i, c)| c * powers[i * norm % (q as usize - 1)][at])
                    .sum::<u32>()
                    % p
                    == 0
            })
        };
        powers[1..].iter().position(|power| *power == one) == Some(q as usize - 2)
            && smaller.iter().all(vanishes)
    };
    candidates.into_iter().find(fits).unwrap()
}

#[test]
fn the_default_moduli_are_conways() {
    let fields: Vec<Field> =
        (0..=1000).filter_map(|q| Field::new(q).ok()).filter(|field| field.degree() > 1).collect();
    assert_eq!(fields.len(), 16);
    for field in fields {
        let p = field.characteristic();
        assert_eq!(
            field.modulus(),
            Some(conway(p, field.degree()).iter().rev().fold(0, |high, c| high * p + c))
        );
    }
}

#[test]
fn only_irreducible_moduli_are_taken() {
    // Gauss's formula gives the counts.
    for (q, irreducible) in [(4, 1), (9, 3), (16, 3), (27, 8), (64, 9), (25, 10)] {
        let taken = |modulus: &u32| {
            assert_eq!(
                Field::with_modulus(q, *modulus).is_ok(),
                Plain::new(q, Some(*modulus)).is_ok()
            );
            Field::with_modulus(q, *modulus).is_ok()
        };
        assert_eq!((0..3 * q).filter(taken).count(), irreducible);
    }
    assert!(matches!(Field::with_modulus(4, 5), Err(Error::Modulus { reducible: true, .. })));
    assert!(matches!(Field::with_modulus(5, 7), Err(Error::Modulus { reducible: false, .. })));
}

#[test]
fn every_field_has_every_period() {
    for (q, periods) in [
        (4, [15, 12, 1]),
        (9, [8, 30, 40]),
        (256, [17, 6, 130]),
        (257, [1, 257, 64]),
        (4_294_967_291, [2, 35, 100]),
    ] {
        for (period, filters) in periods.into_iter().flat_map(|period| [(period, 0), (period, 2)]) {
            let symbols = Recipe { seed: 3, filters, noise: 0 }.symbols(q, period);
            let found = Sequence::new(q, &symbols)
                .unwrap()
                .minimal_polynomial(&mut Analyzer::new())
                .unwrap();
            assert_eq!(
                found.coefficients(),
                plain(q).minimal_polynomial(&symbols).unwrap(),
                "GF({q}), period {period}"
            );
        }
    }
}

#[test]
fn wide_primes_keep_the_linear_method() {
    let mut analyzer = Analyzer::new();
    for (q, period) in
        [(998_244_353, 162), (998_244_353, 81), (4_294_967_279, 54), (263, 50), (263, 2)]
    {
        for seed in 0..12 {
            let symbols =
                Recipe { seed, filters: seed as usize % 3, noise: 10 * (seed as u32 % 2) }
                    .symbols(q, period);
            let sequence = Sequence::new(q, &symbols).unwrap();
            let found = sequence.minimal_polynomial(&mut analyzer).unwrap();
            assert_eq!(
                analyzer.last_algorithm(),
                Some(Algorithm::Folds),
                "GF({q}), period {period}"
            );
            assert_eq!(found.coefficients(), plain(q).minimal_polynomial(&symbols).unwrap());
            assert_eq!(sequence.linear_complexity(&mut analyzer), Ok(found.degree()));
        }
    }
}
