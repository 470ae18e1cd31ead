//! The outcome of the test.

/// Classes by how far a block's complexity is from the mean: three or more below, up to three or
/// more above.
pub const CLASSES: usize = 7;

/// The chance of each class, as Rueppel derived it.
const EXACT: [f64; CLASSES] =
    [1.0 / 96.0, 1.0 / 32.0, 1.0 / 8.0, 1.0 / 2.0, 1.0 / 4.0, 1.0 / 16.0, 1.0 / 48.0];
/// The same in NIST's program, whose first has lost a digit: 1/96 is 0.010417.
const PUBLISHED: [f64; CLASSES] = [0.01047, 0.03125, 0.125, 0.5, 0.25, 0.0625, 0.020833];

/// The outcome of a [`Test`](super::Test).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    pub(super) block: usize,
    pub(super) counts: [u64; CLASSES],
    pub(super) unused: usize,
}

impl Report {
    /// Returns the bits in a block, M.
    pub fn block(&self) -> usize {
        self.block
    }

    /// Returns the whole blocks, N.
    pub fn blocks(&self) -> u64 {
        self.counts.iter().fold(0, |sum, &count| sum.saturating_add(count))
    }

    /// Returns the bits after the last whole block, which the test leaves out.
    pub fn unused(&self) -> usize {
        self.unused
    }

    /// Returns the blocks with T at most -3, at -2, and so on, up to at least 3.
    pub fn counts(&self) -> [u64; CLASSES] {
        self.counts
    }

    /// Tells whether M is from 500 to 5,000 and N at least 200, as NIST requires of a valid
    /// P-value.
    pub fn meets_conditions(&self) -> bool {
        (500..=5000).contains(&self.block) && self.blocks() >= 200
    }

    /// Returns the statistic, by the exact chances of the classes.
    pub fn chi_square(&self) -> f64 {
        self.against(EXACT)
    }

    /// Returns its P-value. NIST rejects below 0.01.
    pub fn p_value(&self) -> f64 {
        tail(self.chi_square())
    }

    /// Returns the P-value that NIST's program gives, for comparison. One of its chances is mistyped, which alone
    /// rejects random bits from tens of millions of blocks on.
    pub fn sts_p_value(&self) -> f64 {
        tail(self.against(PUBLISHED))
    }

    fn against(&self, chances: [f64; CLASSES]) -> f64 {
        let term = |(&count, chance): (&u64, f64)| {
            let expected = self.blocks() as f64 * chance;
            (count as f64 - expected) * (count as f64 - expected) / expected
        };
        self.counts.iter().zip(chances).map(term).sum()
    }
}

/// Returns the chance of at least this chi-square, with six degrees of freedom.
fn tail(chi_square: f64) -> f64 {
    let x = chi_square / 2.0;
    libm::exp(-x) * (1.0 + x + x * x / 2.0)
}
