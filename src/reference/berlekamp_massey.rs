//! The algorithm of Berlekamp and Massey.

use super::arithmetic::{Plain, check, check_symbols};
use crate::Error;
use crate::common::watch::{Stopped, Watch};
use alloc::vec::Vec;

/// Returns the minimal polynomial of the periodic sequence with this period, constant first. Its
/// degree is the linear complexity. Takes time quadratic in the period.
///
/// Over GF(p^m), the modulus is `x^m - t` for the least symbol `t` that makes it irreducible. For
/// a period with a fast method, every modulus gives the same answer.
///
/// # Errors
///
/// [`Error::Field`], [`Error::Symbol`], or [`Error::Period`] for no symbols.
pub fn berlekamp_massey(field: u32, symbols: &[u32]) -> Result<Vec<u32>, Error> {
    check(field, symbols)?;
    Plain::new(field, None)?.minimal_polynomial(symbols)
}

impl Plain {
    /// Runs [`berlekamp_massey`] over this field.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], or [`Error::Period`] for no symbols.
    pub fn minimal_polynomial(&self, period: &[u32]) -> Result<Vec<u32>, Error> {
        // Two periods determine a recurrence no longer than one.
        self.recurrence(&period.repeat(2))
    }

    /// Returns the monic polynomial of a shortest recurrence of a finite word, constant first.
    ///
    /// # Errors
    ///
    /// As for [`minimal_polynomial`](Self::minimal_polynomial).
    pub fn recurrence(&self, word: &[u32]) -> Result<Vec<u32>, Error> {
        check_symbols(self.q, word)?;
        Ok(recurrence(self, word, &mut Watch::default())?)
    }
}

pub(super) fn recurrence(
    gf: &Plain,
    terms: &[u32],
    watch: &mut Watch<'_>,
) -> Result<Vec<u32>, Stopped> {
    let one = || {
        let mut polynomial: Vec<u32> = Vec::with_capacity(terms.len() + 1);
        polynomial.push(1);
        polynomial
    };
    let (mut current, mut previous, mut before) = (one(), one(), one());
    let (mut length, mut gap, mut previous_miss) = (0, 1, 1);
    for t in 0..terms.len() {
        watch.check(4 * current.len())?;
        let recent = terms[..=t].iter().rev();
        let miss = gf.dot(current.iter().zip(recent));
        if miss != 0 {
            let (factor, grows) = (gf.cancel(miss, previous_miss), 2 * length <= t);
            if grows {
                before.clone_from(&current);
            }
            current.resize(current.len().max(previous.len() + gap), 0);
            for (c, &b) in current[gap..].iter_mut().zip(&previous) {
                *c = gf.add(*c, gf.mul(factor, b));
            }
            if grows {
                core::mem::swap(&mut previous, &mut before);
                (length, previous_miss, gap) = (t + 1 - length, miss, 0);
            }
        }
        gap += 1;
    }
    current.resize(length + 1, 0);
    current.reverse();
    Ok(current)
}
