//! The definition of the k-error complexity, run as it stands.

use super::arithmetic::{Arithmetic, check};
use super::berlekamp_massey::minimal_polynomial;
use crate::Error;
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
    mut tick: impl FnMut(),
) -> Result<(usize, Vec<u32>), Error> {
    let characteristic = check(field, symbols)?;
    let gf = Arithmetic::new(field as usize, characteristic);
    let (mut best, mut lightest) = ((usize::MAX, 0), Vec::new());
    each_error(field, &mut vec![0; symbols.len()], 0, k, &mut |errors| {
        let changed: Vec<u32> =
            symbols.iter().zip(errors).map(|(&symbol, &error)| gf.add(symbol, error)).collect();
        let found = (
            minimal_polynomial(&gf, &changed).len() - 1,
            errors.iter().filter(|&&error| error != 0).count(),
        );
        if found < best {
            (best, lightest) = (found, errors.to_vec());
        }
        tick();
    });
    Ok((best.0, lightest))
}

fn each_error(
    field: u32,
    errors: &mut [u32],
    from: usize,
    k: usize,
    visit: &mut impl FnMut(&[u32]),
) {
    visit(errors);
    if k == 0 {
        return;
    }
    for position in from..errors.len() {
        for amount in 1..field {
            errors[position] = amount;
            each_error(field, errors, position + 1, k - 1, visit);
        }
        errors[position] = 0;
    }
}
