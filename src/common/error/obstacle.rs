//! Why a field and period have no linear-time method.

/// The condition that keeps a period from the families p^n and 2p^n. As m p^n, it has no tree that is quick
/// either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// The period is neither p^n nor 2p^n for a prime p.
    Form,
    /// The period is 2^n, and the characteristic is odd.
    OddField,
    /// The period is 2p^n, and q is no odd prime. No method needs that, so no error has this.
    NotOddPrimeField,
    /// q is no primitive root modulo this number, which is p or p^2.
    NotPrimitiveRoot(u64),
    /// The field has more than 256 elements, for which there are no tables of costs.
    WideField,
}
