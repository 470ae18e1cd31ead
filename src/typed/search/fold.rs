//! The names of folds.

use crate::common::notation::write_terms;
use core::fmt;

/// A choice that the search makes at one level.
///
/// For period 2p^n each name has two halves, the first for the sums u and the second for the
/// differences v of symbols half a period apart. In characteristic 2, v is one of the two symbols,
/// and there is no `SE` and no `FZ`. The paper is Zhou and Xu's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Fold {
    /// `EE`: both are forced equal across the p columns. The paper's test is `T_C`.
    EqualEqual,
    /// `ES`: u is forced equal and v is summed. The paper's test is `T_B`.
    EqualSum,
    /// `SE`: u is summed and v is forced equal. The paper's test is `T_D`.
    SumEqual,
    /// `SS`: both are summed.
    SumSum,
    /// `ZZ`: at the last level, both are forced to zero.
    ZeroZero,
    /// `ZF`: at the last level, u is forced to zero and v is free.
    ZeroFree,
    /// `FZ`: at the last level, u is free and v is forced to zero.
    FreeZero,
    /// `FF`: at the last level, both are free.
    FreeFree,
    /// `E`: the p columns are forced equal.
    Equal,
    /// `D1`, `D2`, ...: the p columns are forced onto a polynomial of at most this degree.
    Degree(u32),
    /// `S`: the p columns are summed.
    Sum,
    /// `Z`: the last symbol is forced to zero.
    Zero,
    /// `F`: the last symbol is free.
    Free,
    /// A fold of period m p^n that lies between `E` and `S`, or at the last level between `Z` and `F`. It is
    /// shown as the polynomial G, which adds its degree for each column that is left.
    Divisor {
        /// The number of elements of the field, q.
        field: u32,
        /// The value of G at q, whose base-q digits are its coefficients.
        polynomial: u64,
    },
}

impl fmt::Display for Fold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EqualEqual => "EE",
            Self::EqualSum => "ES",
            Self::SumEqual => "SE",
            Self::SumSum => "SS",
            Self::ZeroZero => "ZZ",
            Self::ZeroFree => "ZF",
            Self::FreeZero => "FZ",
            Self::FreeFree => "FF",
            Self::Equal => "E",
            Self::Degree(degree) => return write!(f, "D{degree}"),
            Self::Sum => "S",
            Self::Zero => "Z",
            Self::Free => "F",
            &Self::Divisor { field, polynomial } => {
                let q = u64::from(field.max(2));
                let powers = (0..=polynomial.max(1).ilog(q)).rev();
                let terms =
                    powers.map(|power| (power as usize, (polynomial / q.pow(power) % q) as u32));
                return write_terms(f, terms);
            }
        })
    }
}
