//! The definition of the k-error complexity, run as it stands.

use super::arithmetic::{Arithmetic, check};
use super::berlekamp_massey::minimal_polynomial;
use crate::Error;
use crate::watch::{Stopped, Watch};
use alloc::{vec, vec::Vec};

/// The k-error linear complexity, and a lightest error sequence that reaches it, by running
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
    exhaustive_watched(field, symbols, k, tick, Watch::default())
}

/// The error sequences that a search tries, and its price.
#[cfg(feature = "runtime")]
pub fn price(field: u32, period: usize, k: usize) -> (u64, crate::price::Price) {
    let (candidates, q, len) =
        (crate::price::ball(field, period, k), f64::from(field), period as f64);
    // Each of 2N terms is predicted from up to N, and a miss looks through the field for a factor.
    let each = 5.0 * len * len + len * (100.0 + 4.0 * q) + 200.0;
    // The field's tables are built for one modulus after another, a digit at a time.
    let (work, tables) = (candidates * each + 4000.0 * q * q, 3 * u64::from(field).pow(2));
    // A dozen vectors of up to two periods are alive at once.
    (
        candidates as u64,
        crate::price::Price { memory: 64 * period as u64 + tables + 256, work: work as u64 },
    )
}

pub fn exhaustive_watched(
    field: u32,
    symbols: &[u32],
    k: usize,
    mut tick: impl FnMut(),
    mut watch: Watch<'_>,
) -> Result<(usize, Vec<u32>), Error> {
    let characteristic = check(field, symbols)?;
    let gf = Arithmetic::new(field as usize, characteristic);
    let (mut best, mut lightest) = ((usize::MAX, 0), Vec::new());
    each_error(field, &mut vec![0; symbols.len()], 0, k, &mut |errors| {
        let changed: Vec<u32> =
            symbols.iter().zip(errors).map(|(&symbol, &error)| gf.add(symbol, error)).collect();
        let found = (
            minimal_polynomial(&gf, &changed, &mut watch)?.len() - 1,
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

fn each_error(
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
