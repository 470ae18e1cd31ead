//! What the searches on a word are expected to take, if it is like a random one.

use super::register::steps;
use crate::price::log_ball;
use core::ops::RangeInclusive;

#[derive(Clone, Copy, Debug)]
pub struct Estimates {
    pub field: u32,
    pub len: usize,
    /// Without errors.
    pub complexity: usize,
}

impl Estimates {
    /// Returns the steps for `k` changes and registers up to `bound` long.
    ///
    /// Nearly every prefix of twice that length has such a register, and from there each symbol
    /// leaves one in q. So the search is widest there. It is about as wide for a stretch before,
    /// which is shorter the faster it widens, and after it for as long as the changes last.
    pub fn search(self, k: usize, bound: usize) -> f64 {
        let widest = self.len.min(2 * bound);
        let stretch = widest / (k + 1) + 4 + self.len.min(3 * k).saturating_sub(widest);
        let prefixes = libm::exp(log_ball(self.field, widest, k)) * stretch as f64;
        (prefixes + self.len as f64) * steps(self.field, bound) as f64
    }

    /// About q^(2L) words have complexity L or less, so that is where a ball first meets one.
    pub fn likely_complexity(self, k: usize) -> usize {
        let within = log_ball(self.field, self.len, k) / libm::log(self.field.into());
        self.complexity.min(((self.len as f64 - within) / 2.0) as usize + 1)
    }

    /// Returns the changes that reach a complexity.
    pub fn likely_changes(self, target: usize) -> usize {
        let (mut low, mut high) = (0, self.len);
        while low < high {
            let middle = low.midpoint(high);
            if self.likely_complexity(middle) <= target + 1 {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        low
    }

    /// Returns the steps for all these k, from a complexity that is known. Counts no further than
    /// the limit.
    pub fn spectrum(self, ks: RangeInclusive<usize>, complexity: usize, limit: u64) -> f64 {
        let mut sum = 0.0;
        for k in ks.take(self.len) {
            let bound = self.likely_complexity(k).min(complexity);
            sum += self.search(k, bound);
            if sum > limit as f64 || bound <= 1 {
                break;
            }
        }
        sum
    }

    /// Returns the greatest k up to which each is expected to fit the limit.
    pub fn reach(self, limit: u64) -> usize {
        // Far more than any search gets to, unless the word is so simple that all do.
        const LOOKED_AT: usize = 64;
        let fits = |k: &usize| 1.5 * self.search(*k, self.likely_complexity(*k)) <= limit as f64;
        (1..=self.len.min(LOOKED_AT)).take_while(fits).count()
    }
}
