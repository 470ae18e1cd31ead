//! The algorithms that the planner chooses among.

/// A way to an exact answer. An [`Analyzer`](super::Analyzer) picks the cheapest, unless it is
/// [told one](super::Analyzer::set_algorithm).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The period's linear-time [`Method`](super::Method).
    Folds,
    /// Euclid's algorithm, for a short period over a prime up to 251, without errors.
    Euclid,
    /// Berlekamp and Massey's algorithm in less than quadratic time, for a question without errors.
    BerlekampMassey,
    /// For errors in a word or a period: a search for the short registers that are near it, over the
    /// states of Berlekamp and Massey's algorithm in windows of the input.
    RegisterSearch,
    /// Decoding the cyclic codes of the divisors of `x^N - 1`, for any period.
    Decoding,
    /// [`reference::exhaustive`](crate::reference::exhaustive), to check the others by. It answers
    /// for one k only.
    Exhaustive,
}
