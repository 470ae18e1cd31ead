//! The memory and the work that a job takes. Each method works out its own price, and the planner
//! compares it with the limits.

/// Upper bounds on what a job takes. Sums of prices saturate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Price {
    /// Bytes, beside the input.
    pub memory: u64,
    /// Steps of about a nanosecond: an instruction or two on a vector of 32 bytes.
    pub work: u64,
}

impl Price {
    pub fn of_memory(memory: u64) -> Self {
        Self { memory, work: 0 }
    }
}

impl core::ops::Add for Price {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            memory: self.memory.saturating_add(other.memory),
            work: self.work.saturating_add(other.work),
        }
    }
}

/// Counts the words of `len` symbols over a field of this size that have at most `weight` nonzero
/// symbols. They form a Hamming ball.
pub fn ball(field: u32, len: usize, weight: usize) -> f64 {
    let (mut all, mut of_weight): (f64, f64) = (1.0, 1.0);
    for below in 0..weight.min(len) {
        of_weight *= (len - below) as f64 * f64::from(field - 1) / (below + 1) as f64;
        all += of_weight;
        if all.is_infinite() {
            break;
        }
    }
    all
}

/// Returns the natural logarithm of [`ball`], to within a few percent, in constant time.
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
