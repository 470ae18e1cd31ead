//! The choice of a window, of its shifts and of the split, and what they take.

use crate::common::field::{Arithmetic, Packed};
use crate::runtime::work::{Price, ball};
use core::iter::once;

/// The size of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CodeSize {
    pub len: usize,
    pub checks: usize,
    /// The words to decode.
    pub words: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct WindowPlan {
    /// The check symbols that the window takes in, and that are matched.
    pub matched: usize,
    pub shifts: usize,
    /// The most errors in a pattern of the table, and in one that probes it.
    pub stored: usize,
    pub probed: usize,
    /// No error sequence up to this weight is missed.
    pub reach: usize,
    pub price: Price,
}

/// Bytes for a pattern of the table: itself and its sorted copy, its bucket and its bits of filter.
const PATTERN_BYTES: f64 = 48.0;
/// Up to this many, a table's filter stays in the second-level cache.
const CACHED: f64 = 2e5;
/// Larger tables gain too little for their cache misses.
const MOST_PATTERNS: f64 = 4e7;
/// Up to so many shifts each number is tried, and beyond only doubles.
const ALL_SHIFTS: usize = 48;

/// Returns the steps to build and to probe a table of so many patterns, for each.
pub fn steps(patterns: f64) -> [u64; 2] {
    match patterns {
        ..CACHED => [12, 2],
        _ if patterns < 10.0 * CACHED => [25, 4],
        _ => [50, 12],
    }
}

/// Returns the steps for the syndrome of one word at one shift.
fn syndrome_steps(gf: &Arithmetic, CodeSize { len, checks, .. }: CodeSize) -> f64 {
    (len - checks) as f64 * gf.steps(checks) as f64 + 2.0 * len as f64 + 100.0
}

/// Steps to open a bucket, and for each pattern in it.
pub const BUCKET_STEPS: u64 = 8;
pub const MATCH_STEPS: u64 = 2;

impl WindowPlan {
    /// Steps to work one out.
    pub const STEPS: u64 = 3000;

    /// Returns the cheapest plan that finds all error sequences up to weight `k`, within `memory`
    /// if any is. It stops looking once a plan takes less than looking further would.
    pub fn new(gf: &Arithmetic, size: CodeSize, k: usize, memory: u64) -> Self {
        let (CodeSize { len, checks, .. }, per_limb) = (size, Packed::new(gf.field).per_limb());
        let (dimension, k) = (len - checks, k.min(len));
        let widest = dimension + checks.min(per_limb);
        let mut best = Self::priced(gf, per_limb, size, 0, 1, [0, dimension]);
        let syndrome = syndrome_steps(gf, size);
        let rank = |plan: &Self| (plan.price.memory.max(memory), plan.price.work);
        // No window can hold less than the average, and one more needs few shifts.
        let fewest = (k as u64 * dimension as u64 / len as u64) as usize;
        let most = (k as u64 * widest as u64 / len as u64) as usize + 1;
        for errors in fewest..=most.min(k).min(fewest + MOST_EXTRA) {
            let (mut shifts, mut tried) = (1, None);
            while tried != Some(widest) && errors < HOPELESS {
                if rank(&best) < (memory, Self::STEPS) {
                    return best;
                }
                // From here on, the syndromes alone would take longer.
                if rank(&best) < (memory, (syndrome * (shifts * size.words) as f64) as u64) {
                    break;
                }
                // The most windows that a position may lie in, so that one has at most `errors`.
                let cover = (((errors as u64 + 1) * shifts as u64 - 1) / k.max(1) as u64)
                    .min(shifts as u64);
                let width = widest.min((cover * len as u64 / shifts as u64) as usize);
                if width >= dimension && tried < Some(width) {
                    tried = Some(width);
                    for stored in once(0).chain((errors / 2).max(1)..=errors.min(errors / 2 + 1)) {
                        // Without a table, matching only widens the window.
                        let matched = if stored == 0 { 0 } else { width - dimension };
                        let plan = Self::priced(
                            gf,
                            per_limb,
                            size,
                            matched,
                            shifts,
                            [stored, errors - stored],
                        );
                        best = if rank(&plan) < rank(&best) { plan } else { best };
                    }
                }
                if shifts == len {
                    break;
                }
                shifts = len.min(if shifts < ALL_SHIFTS { shifts + 1 } else { 2 * shifts });
            }
        }
        best
    }

    fn priced(
        gf: &Arithmetic,
        per_limb: usize,
        size: CodeSize,
        matched: usize,
        shifts: usize,
        [stored, probed]: [usize; 2],
    ) -> Self {
        let (CodeSize { len, checks, words }, q, errors) =
            (size, gf.field.order(), stored + probed);
        let width = len - checks + matched;
        let cover = (width as u64 * shifts as u64).div_ceil(len as u64);
        let reach =
            ((errors as u64 + 1) * shifts as u64 - 1).checked_div(cover).filter(|_| errors < width);
        let (patterns, probes) = (ball(q, width, stored), ball(q, width, probed));
        let matches =
            ball(q, width, errors) / (0..matched).fold(1.0, |keys, _| keys * f64::from(q));
        let columns = if errors == 0 { 0.0 } else { width as f64 * f64::from(q - 1) };
        let limbs = checks.div_ceil(per_limb) as f64;
        let [build, probe] = steps(patterns).map(|steps| steps as f64);
        // A prefix serves a run of probes, and what passes the first limb is weighed in full.
        let prefixes =
            probed.checked_sub(1).map_or(0.0, |fewer| ball(q, width, fewer)) * (20.0 + limbs);
        let lighter = stored.checked_sub(1).map_or(0.0, |fewer| ball(q, width, fewer));
        let matching = if stored == 0 {
            0.0
        } else {
            probes.min(matches) * BUCKET_STEPS as f64 + matches * MATCH_STEPS as f64
        };
        let shift = syndrome_steps(gf, size) + prefixes + (probes + lighter) * probe + matching;
        let work = 500.0
            + columns * (20.0 + 2.0 * checks as f64)
            + patterns * build
            + shift * (shifts * words) as f64;
        let memory = 8.0 * limbs * (columns + errors as f64 + 4.0)
            + 16.0 * columns
            + patterns * PATTERN_BYTES
            + 256.0;
        let work = if patterns <= MOST_PATTERNS { work as u64 } else { u64::MAX };
        Self {
            matched,
            shifts,
            stored,
            probed,
            reach: reach.map_or(len, |reach| len.min(reach as usize)),
            price: Price { memory: memory as u64, work },
        }
    }
}

/// No window with so many errors can be searched, unless it is short enough to be searched whole.
const HOPELESS: usize = 40;
/// Errors in the window beyond the fewest possible. More never pay.
const MOST_EXTRA: usize = 8;
