//! The counting behind estimates and odds, and how far to raise a bound at a time.

use core::ops::Range;

/// Returns the natural logarithm of [`ball`](crate::common::price::ball), to within a few percent, in constant time.
pub fn log_ball(field: u32, len: usize, weight: usize) -> f64 {
    let (q, n, k) = (f64::from(field), len as f64, weight.min(len) as f64);
    // Going down from `weight`, the terms fall at least as fast as this ratio.
    let (all, ratio) = (n * libm::log(q), k / ((n - k + 1.0) * (q - 1.0)));
    if ratio >= 1.0 {
        return all;
    }
    all.min(log_choose(len, weight.min(len)) + k * libm::log(q - 1.0) - libm::log(1.0 - ratio))
}

/// Returns the natural logarithm of a binomial coefficient.
pub fn log_choose(all: usize, chosen: usize) -> f64 {
    let factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    factorial(all) - factorial(chosen) - factorial(all - chosen)
}

/// Returns the first value of a range that has a property, or else its end. All later values have it too.
pub fn first_with(mut range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle: usize = range.start.midpoint(range.end);
        range = if holds(middle) { range.start..middle } else { middle + 1..range.end };
    }
    range.start
}

/// Where a bound is raised until a search succeeds, each search may cost this many times as much as
/// the smallest step forward would. The searches that find nothing then add up to a fraction of the
/// last.
const GROWTH: f64 = 3.0;

/// Returns the next bound to try, which is a value from `least` to `most` that costs at most
/// [`GROWTH`] times what `least` does.
pub fn furthest(least: usize, most: usize, mut cost: impl FnMut(usize) -> f64) -> usize {
    let allowed = GROWTH * cost(least);
    let strides = (0..=(most - least + 1).ilog2()).map(|bit| (least + (1 << bit)).min(most));
    strides.take_while(|&value| cost(value) <= allowed).last().unwrap_or(least)
}
