//! What a capture without a register looks like.

use core::fmt;

/// What a capture shows in place of a register, though it is not like random symbols either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Likeness {
    /// One symbol is commoner than the others.
    Bias {
        /// That symbol.
        symbol: u32,
    },
    /// The frequencies of the symbols depend on the position modulo a period, as in text or in padded numbers.
    Frames {
        /// That period.
        period: u32,
    },
    /// The frequencies change along the capture.
    Padding,
    /// One recurrence holds in stretches, each with a state of its own. The analyzer's `last_stretches` has them.
    Stretches,
    /// Only a register that takes the unknown symbols for zeros fits.
    Unfixed,
}

impl fmt::Display for Likeness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bias { symbol } => write!(f, "it shows only a bias toward {symbol}"),
            Self::Frames { period } => write!(
                f,
                "its symbols depend only on their position modulo {period}, as in text or in frames"
            ),
            Self::Padding => f.write_str("its frequencies of symbols only change along the way, as with padding"),
            Self::Stretches => f.write_str("one recurrence holds in stretches, as after lost symbols or restarts"),
            Self::Unfixed => f.write_str("the known symbols do not fix one, and the one that fits takes the others for zeros"),
        }
    }
}
