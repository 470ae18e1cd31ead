//! Narrowing the bounds on a spectrum, with a search that can settle any k for complexities up to a bound.
//!
//! Such a search is cheap while the bound is low, whatever k is. So a spread of k each get the highest
//! bound that a part of the turn's steps affords, and the next turn has more steps. A search that finds
//! nothing raises the lower bound for all smaller k, and one that finds something settles its k.

use crate::runtime::work::{Bounds, Meter, Stop};
use alloc::vec::Vec;

/// One search may be expected to take this part of the steps that are left. Most k need none, since nothing
/// new is within their reach.
const PART: f64 = 1.0 / 6.0;
/// A search is given up once it has taken this many times its allowance.
const OVERRUN: f64 = 3.0;
/// So many of the steepest known falls get searches on both of their sides.
const FALLS: usize = 6;

pub trait Prover {
    /// Returns the steps that [`search`](Self::search) is expected to take.
    fn cost(&mut self, k: usize, bound: usize, meter: &mut Meter<'_>) -> Result<f64, Stop>;

    /// Records the k-error complexity if it is at most `bound`, and else that it is more.
    fn search(
        &mut self,
        k: usize,
        bound: usize,
        meter: &mut Meter<'_>,
        bounds: &mut Bounds,
    ) -> Result<(), Stop>;
}

/// Narrows the bounds on a spectrum, by one search for each of a spread of k.
pub fn tighten(
    prover: &mut impl Prover,
    meter: &mut Meter<'_>,
    bounds: &mut Bounds,
) -> Result<(), Stop> {
    for k in spread(bounds) {
        let allowance: f64 = PART * meter.left() as f64;
        if let Some(bound) = highest_bound(prover, k, allowance, meter, bounds)? {
            meter.within((OVERRUN * allowance) as u64, |meter| {
                prover.search(k, bound, meter, bounds)
            })?;
        }
    }
    Ok(())
}

/// Returns the k to search for, the greatest first, since what it rules out holds for all the others.
fn spread(bounds: &Bounds) -> Vec<usize> {
    let max_k: usize = bounds.until.most_k();
    let last: usize =
        bounds.reaching(0).map_or(max_k, |weight| max_k.min(weight.saturating_sub(1)));
    let ladder = core::iter::successors(Some(1usize), |k| k.checked_add(k.div_ceil(2)))
        .take_while(|&k| k < last);
    let mut ks: Vec<usize> = ladder.chain([last]).collect();
    let mut falls: [(usize, usize); FALLS] = [(0, 1); FALLS];
    for pair in bounds.reached(usize::MAX).windows(2) {
        falls[0] = falls[0].max((pair[0].complexity() - pair[1].complexity(), pair[1].k()));
        falls.sort_unstable();
    }
    ks.extend(falls.iter().flat_map(|&(_, k)| [k - 1, k]).filter(|&k| k <= last));
    ks.sort_unstable_by(|a, b| b.cmp(a));
    ks.dedup();
    ks
}

/// Returns a high bound whose search fits the allowance and would tell something new, if there is one.
fn highest_bound(
    prover: &mut impl Prover,
    k: usize,
    allowance: f64,
    meter: &mut Meter<'_>,
    bounds: &Bounds,
) -> Result<Option<usize>, Stop> {
    // The cost rises with the bound, so halving the range finds the last that fits.
    let least: usize = bounds.least(k);
    let mut fitting: usize = least;
    let mut too_dear: usize = bounds.most(k).unwrap_or(least);
    let mut stride: usize = 1;
    while fitting < too_dear {
        // Short strides come first, as even the price of a high bound takes long to work out.
        let bound: usize = (fitting + stride - 1).min(fitting.midpoint(too_dear));
        if prover.cost(k, bound, meter)? <= allowance {
            fitting = bound + 1;
            stride *= 2;
        } else {
            too_dear = bound;
        }
    }
    Ok((fitting > least).then(|| fitting - 1))
}
