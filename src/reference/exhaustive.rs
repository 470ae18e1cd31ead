//! The definition of the k-error complexity, run as it stands.

use super::arithmetic::{Plain, check, check_symbols};
use super::berlekamp_massey::recurrence;
use crate::Error;
#[cfg(feature = "runtime")]
use crate::common::price::{Price, ball};
use crate::common::watch::{Stopped, Watch};
use alloc::{vec, vec::Vec};

/// Returns the k-error linear complexity, and a lightest error sequence that reaches it, by running
/// [`berlekamp_massey`](super::berlekamp_massey) for every error sequence of weight at most `k`.
/// Calls `tick` once for each.
///
/// # Errors
///
/// [`Error::Field`], [`Error::Symbol`], or [`Error::Period`] for no symbols.
pub fn exhaustive(
    field: u32,
    symbols: &[u32],
    k: usize,
    tick: impl FnMut(),
) -> Result<(usize, Vec<u32>), Error> {
    check(field, symbols)?;
    Plain::new(field, None)?.search(false, symbols, k, tick, Watch::default())
}

/// Returns the error sequences that a search tries, and its price.
#[cfg(feature = "runtime")]
pub fn price(field: u32, period: usize, k: usize) -> (u64, Price) {
    let candidates: f64 = ball(field, period, k);
    let len = period as f64;
    // A field has tables up to 256 elements, which take a few divisions an entry.
    let tabled = u64::from(field.min(256));
    // Each of 2N terms is predicted from up to N, and a miss looks through the field for a factor.
    let predictions: f64 = if field > 13 { 20.0 } else { 5.0 } * len * len;
    let each: f64 = predictions + len * (100.0 + 4.0 * tabled as f64) + 200.0;
    let work = (candidates * each + 40.0 * tabled.pow(2) as f64) as u64;
    // A dozen vectors of up to two periods are alive at once, beside the two tables.
    let memory: u64 = 64 * period as u64 + 2 * tabled.pow(2) + 256;
    (candidates as u64, Price { memory, work })
}

impl Plain {
    /// Runs [`exhaustive`] over this field.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], or [`Error::Period`] for no symbols.
    pub fn exhaustive(&self, period: &[u32], k: usize) -> Result<(usize, Vec<u32>), Error> {
        self.search(false, period, k, || {}, Watch::default())
    }

    /// Returns the same for a finite word.
    ///
    /// # Errors
    ///
    /// As for [`exhaustive`](Self::exhaustive).
    pub fn exhaustive_word(&self, word: &[u32], k: usize) -> Result<(usize, Vec<u32>), Error> {
        self.search(true, word, k, || {}, Watch::default())
    }

    pub(crate) fn search(
        &self,
        finite: bool,
        symbols: &[u32],
        k: usize,
        mut tick: impl FnMut(),
        mut watch: Watch<'_>,
    ) -> Result<(usize, Vec<u32>), Error> {
        check_symbols(self.q, symbols)?;
        let (mut best, mut lightest) = ((usize::MAX, 0), Vec::new());
        each_error(self.q, &mut vec![0; symbols.len()], 0, k, &mut |errors| {
            let changed: Vec<u32> = symbols
                .iter()
                .zip(errors)
                .map(|(&symbol, &error)| self.add(symbol, error))
                .collect();
            let found = (
                recurrence(self, &changed.repeat(if finite { 1 } else { 2 }), &mut watch)?.len()
                    - 1,
                errors.iter().filter(|&&error| error != 0).count(),
            );
            if found < best {
                (best, lightest) = (found, errors.to_vec());
            }
            tick();
            Ok(())
        })?;
        Ok((best.0, lightest))
    }
}

pub(super) fn each_error(
    field: u32,
    errors: &mut [u32],
    from: usize,
    k: usize,
    visit: &mut impl FnMut(&[u32]) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    visit(errors)?;
    if k == 0 {
        return Ok(());
    }
    for position in from..errors.len() {
        for amount in 1..field {
            errors[position] = amount;
            each_error(field, errors, position + 1, k - 1, visit)?;
        }
        errors[position] = 0;
    }
    Ok(())
}
