//! For which m, p and q the tree of folds is exact, and how large it is. This needs only number theory.

use crate::common::field::number::{least_factor, order_of, power_in, stays_irreducible, totient};

/// A table has at most so many entries, so that a value fits half an edge.
const MOST_ENTRIES: u64 = 1 << 16;
/// A node has at most so many folds, so that a set of them fits a word.
pub const MOST_FOLDS: usize = 64;

/// The parameters of the tree for period m p^n over GF(q). The numbers p and q are a prime and a prime
/// power, and m is not 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters {
    pub m: u64,
    pub p: u64,
    pub q: u64,
}

impl Parameters {
    /// Returns how often each irreducible polynomial whose roots have this order divides w^m - 1, if this is
    /// for a `leaf`, and else how often it divides H.
    pub const fn multiplicity(self, leaf: bool, order: u64) -> u64 {
        let r = least_factor(self.q);
        let in_leaf = in_cycle(r, self.m, order);
        if leaf { in_leaf } else { in_cycle(r, self.m * self.p, order) - in_leaf }
    }

    /// Returns the number of folds of a node.
    pub const fn folds(self, leaf: bool) -> u64 {
        let mut folds: u64 = 1;
        let mut order = 1;
        while order <= self.m * self.p {
            let multiplicity = self.multiplicity(leaf, order);
            if multiplicity > 0 {
                let factors = totient(order) / order_of(self.q, order);
                folds = folds.saturating_mul((multiplicity + 1).saturating_pow(factors as u32));
            }
            order += 1;
        }
        folds
    }

    /// Returns a rough count of the edges that all folds take for each symbol, by which to compare trees. The
    /// widest section of a trellis has about q^(m (p + 2) / 2).
    #[cfg(feature = "runtime")]
    pub fn edges(self) -> u64 {
        let squared = u128::from(self.q).saturating_pow((self.m * (self.p + 2)) as u32);
        (squared.isqrt() as u64).saturating_mul(self.folds(false)) / (self.m * self.p)
    }

    /// Returns the limit that the tree is too large for, if there is one.
    pub const fn excess(self) -> Option<&'static str> {
        let length = self.m.saturating_mul(self.p);
        if self.m > 16 || self.q.saturating_pow(self.m as u32) > MOST_ENTRIES {
            Some("q^m must be at most 2^16")
        } else if length > 64 || (self.q as u128).saturating_pow(length as u32) > 1 << 64 {
            Some("q^(mp) must be at most 2^64")
        } else if self.folds(false) > MOST_FOLDS as u64 || self.folds(true) > MOST_FOLDS as u64 {
            Some("w^m - 1 and (w^mp - 1) / (w^m - 1) must each have at most 64 divisors")
        } else {
            None
        }
    }

    /// Tells whether the paths of a tree of n levels reach every divisor of x^N - 1. They do if p is the
    /// characteristic, or if each irreducible factor F of H stays irreducible as F(x^l) at the root, where l
    /// is largest. With any other tree the answers would be too high.
    pub const fn is_exact(self, n: u32) -> bool {
        if n < 2 || self.q.is_multiple_of(self.p) {
            return true;
        }
        let mut order = 1;
        while order <= self.m * self.p {
            let is_factor = self.multiplicity(false, order) > 0;
            if is_factor && !stays_irreducible(self.q, order, self.p, self.p.pow(n - 1)) {
                return false;
            }
            order += 1;
        }
        true
    }

    /// Moves factors p of the period into m until the tree is exact. Returns it with its levels.
    pub const fn made_exact(mut self, mut n: u32) -> (Self, u32) {
        while !self.is_exact(n) {
            self.m *= self.p;
            n -= 1;
        }
        (self, n)
    }
}

/// Returns how often each irreducible polynomial whose roots have this order divides x^n - 1, in
/// characteristic r.
const fn in_cycle(r: u64, n: u64, order: u64) -> u64 {
    if n.is_multiple_of(order) && !order.is_multiple_of(r) { power_in(r, n) } else { 0 }
}
