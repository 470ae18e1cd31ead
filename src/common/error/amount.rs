//! Printing counts of steps and bytes in a form that people can read.

use core::fmt;

/// Units of time, with their seconds.
const TIMES: [(u64, &str); 5] =
    [(1, "s"), (60, "minutes"), (3600, "hours"), (86_400, "days"), (31_557_600, "years")];

/// A count of steps. It prints in full while that is readable, and else to three figures. From a
/// second on it also gives the time, at a nanosecond a step.
pub struct Steps(pub u64);

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1_000_000 => write!(f, "{} steps", self.0),
            u64::MAX => f.write_str("1e19 steps or more"),
            steps @ ..1_000_000_000 => write!(f, "{:.2e} steps", steps as f64),
            steps => {
                let seconds: u64 = steps / 1_000_000_000;
                let &(size, name) =
                    TIMES.iter().rfind(|unit| 2 * unit.0 <= seconds).unwrap_or(&TIMES[0]);
                write!(f, "{:.2e} steps (about {} {name})", steps as f64, seconds / size)
            }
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
