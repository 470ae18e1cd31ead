//! Finding where the errors of a capture lie close together.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// Errors that are spread evenly show a bunch about once in so many captures.
const ODDS: f64 = 1000.0;

/// Returns the stretches in which a word of `len` symbols is far more like noise than like a signal with
/// evenly spread errors. A stretch scores the logarithm of that ratio of likelihoods.
pub fn bunches(errors: &[(usize, u32)], len: usize, field: u32) -> Vec<RangeInclusive<usize>> {
    // Noise differs from any signal in this share of its symbols, or nearly so over a large field.
    let noise: f64 = (1.0 - 1.0 / f64::from(field)).min(0.9);
    let even: f64 = (errors.len() as f64 / len as f64).min(0.7 * noise);
    let gain: f64 = libm::log(noise / even);
    let loss: f64 = libm::log((1.0 - even) / (1.0 - noise));
    let telling: f64 = libm::log(ODDS * len as f64);
    let (mut found, mut next): (Vec<RangeInclusive<usize>>, usize) = (Vec::new(), 0);
    while next < errors.len() {
        // The stretch that starts at this error ends where its score peaks.
        let (first, mut last) = (next, next);
        let (mut score, mut peak): (f64, f64) = (gain, gain);
        next += 1;
        while let Some(&(position, _)) = errors.get(next) {
            score -= loss * (position - errors[next - 1].0 - 1) as f64;
            if score <= 0.0 || score <= peak - 2.0 * telling {
                break;
            }
            score += gain;
            (peak, last) = if score > peak { (score, next) } else { (peak, last) };
            next += 1;
        }
        if peak > telling {
            found.push(errors[first].0..=errors[last].0);
        }
    }
    found
}
