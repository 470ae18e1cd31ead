//! The spectrum with a cost for each position, by its definition.

use super::berlekamp_massey;
use crate::Error;
use alloc::{vec, vec::Vec};

/// Returns `(total cost, complexity)` at cost 0 and wherever the complexity falls. A cost of `None` is a position that
/// may not change. It tries every sequence that agrees with the period there.
///
/// ```
/// let costs = [Some(1), None, Some(7), Some(2)];
/// assert_eq!(lincomplex::reference::spectrum_with_costs(2, &[0, 1, 1, 1], &costs)?, [(0, 4), (1, 1)]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Length`] unless each symbol has a cost, and those of [`berlekamp_massey`].
pub fn spectrum_with_costs(
    field: u32,
    period: &[u32],
    costs: &[Option<u8>],
) -> Result<Vec<(usize, usize)>, Error> {
    if costs.len() != period.len() {
        return Err(Error::Length { expected: period.len(), found: costs.len(), unit: "costs" });
    }
    // For each complexity, this is the least that a sequence of it has cost so far.
    let mut cheapest = vec![usize::MAX; period.len() + 1];
    let mut changed = period.to_vec();
    loop {
        let differing = (0..period.len()).filter(|&at| changed[at] != period[at]);
        let total = differing.filter_map(|at| costs[at]).map(usize::from).sum();
        let least = &mut cheapest[berlekamp_massey(field, &changed)?.len() - 1];
        *least = (*least).min(total);
        // Like an odometer, a position that is back at its own symbol moves the next one on.
        let has_next = (0..period.len()).filter(|&at| costs[at].is_some()).any(|at| {
            changed[at] = (changed[at] + 1) % field;
            changed[at] != period[at]
        });
        if !has_next {
            break;
        }
    }
    let falls = |&complexity: &usize| {
        cheapest[..complexity]
            .iter()
            .chain([&usize::MAX])
            .all(|&lower| lower > cheapest[complexity])
    };
    Ok((0..=period.len())
        .rev()
        .filter(falls)
        .map(|complexity| (cheapest[complexity], complexity))
        .collect())
}
