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
