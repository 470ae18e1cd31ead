//! A level for k = 0. It needs no table: it takes the least fold that the symbols already obey.

use super::folds::Folds;
use crate::common::field::{Alphabet, Extension, ShortPoly};
use crate::common::simd::{Copies, Cpu, Lanes, vectorised};

/// The symbols of a Hamming node, with a polynomial F(x^l) to apply to them.
#[derive(Clone, Copy)]
struct Recurrence<'a, A> {
    alphabet: A,
    field: Extension,
    terms: &'a [u8],
    symbols: &'a [u8],
    l: usize,
}

/// Returns the least fold that needs no change. The node's child has `l` columns.
pub fn least_fold(
    cpu: Cpu,
    alphabet: impl Alphabet,
    folds: &Folds,
    leaf: bool,
    symbols: &[u8],
    l: usize,
) -> usize {
    let divisors = folds.of(leaf).all();
    let mut least = divisors.len() - 1;
    let mut failed: u64 = 0;
    // The folds that hold are the multiples of the least one. So only a divisor of the last that held is
    // worth a test, and only if none of its multiples has failed.
    for (fold, divisor) in divisors.iter().enumerate().rev().skip(1) {
        if divisor.multiples >> least & 1 == 0 || divisor.multiples & failed != 0 {
            continue;
        }
        let (test, length) = match folds.polynomial(leaf, fold) {
            divisor if leaf => (divisor, folds.m),
            divisor => (divisor.times(&ShortPoly::cycle(folds.field, folds.m)), folds.m * folds.p),
        };
        // A divisor of x^N - 1 that holds within the period also holds across its end.
        let recurrence =
            Recurrence { alphabet, field: folds.field, terms: test.terms(), symbols, l };
        if recurrence.apply(cpu, (length - test.degree()) * l, None) {
            least = fold;
        } else {
            failed |= 1 << fold;
        }
    }
    least
}

/// Writes the period of m l symbols that a fold which holds hands down.
pub fn hand_down(
    cpu: Cpu,
    alphabet: impl Alphabet,
    folds: &Folds,
    fold: usize,
    symbols: &[u8],
    l: usize,
    out: &mut [u8],
) {
    let divisor = folds.polynomial(false, fold);
    let recurrence =
        Recurrence { alphabet, field: folds.field, terms: divisor.terms(), symbols, l };
    recurrence.apply(cpu, folds.m * l, Some(out));
}

impl<A: Alphabet> Recurrence<'_, A> {
    /// Works out the first `len` results. It writes them to `out`, or else tells whether all are zero.
    #[inline(never)]
    fn apply(self, cpu: Cpu, len: usize, mut out: Option<&mut [u8]>) -> bool {
        vectorised!(cpu, Copies::AUTOMATIC, 1, |zero| {
            for at in (0..len).step_by(zero.count()) {
                let results = self.results(zero, at);
                if let Some(out) = &mut out {
                    results.store(out, at);
                } else if results.and(zero.first(zero.count().min(len - at))).nonzero_bits() != 0 {
                    return false;
                }
            }
            true
        })
    }

    #[inline(always)]
    fn results<V: Lanes>(self, zero: V, at: usize) -> V {
        let r = self.alphabet.characteristic() as u8;
        let mut sum = zero;
        for (power, &term) in self.terms.iter().enumerate().filter(|&(_, &term)| term != 0) {
            // A coefficient is a polynomial in the field's generator, with the base-r digits of `term`.
            let mut symbols = zero.load(self.symbols, at + power * self.l, 1);
            let mut digits = term;
            loop {
                let digit = if digits < r { digits } else { digits % r };
                for _ in 0..digit {
                    sum = self.alphabet.add_lanes(sum, symbols);
                }
                if digits < r {
                    break;
                }
                digits /= r;
                symbols = self.times_generator(symbols);
            }
        }
        sum
    }

    /// Multiplies elements of GF(r^e) by the one that is written r. That moves their digits up, and
    /// subtracts the modulus as often as the highest digit was.
    #[inline(always)]
    fn times_generator<V: Lanes>(self, mut elements: V) -> V {
        let r = self.alphabet.characteristic();
        let highest = elements.splat(self.alphabet.order() / r);
        let modulus = elements.splat((self.field.modulus - self.field.order) as usize);
        let mut product = elements.splat(0);
        for _ in 1..r {
            let has_highest = elements.lt(highest).xor(elements.full());
            elements = elements.sub(has_highest.and(highest));
            product = self.alphabet.sub_lanes(product, has_highest.and(modulus));
        }
        let mut moved = elements;
        for _ in 1..r {
            moved = moved.add(elements);
        }
        self.alphabet.add_lanes(product, moved)
    }
}
