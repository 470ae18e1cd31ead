//! Printing counts of steps and bytes in a form that people can read.

use core::fmt;

/// A count of steps. It prints in full while that is readable, and else to three figures.
pub struct Steps(pub u64);

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1_000_000 => write!(f, "{} steps", self.0),
            u64::MAX => f.write_str("1e19 steps or more"),
            steps => write!(f, "{:.2e} steps", steps as f64),
        }
    }
}

/// A count of bytes. It prints in the largest binary unit that it fills.
pub struct ByteCount(pub u64);

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.max(1).ilog2() as usize / 10).min(4) {
            0 => write!(f, "{} bytes", self.0),
            unit => write!(
                f,
                "{:.1} {}iB",
                self.0 as f64 / (1u64 << (10 * unit)) as f64,
                [' ', 'K', 'M', 'G', 'T'][unit]
            ),
        }
    }
}
