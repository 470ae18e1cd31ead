//! All light error patterns of a window, by the check symbols that are matched.

use crate::common::field::Packed;
use crate::common::memory::zeros;
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// Errors in the window. A *column* is one position with one amount: `position * (q - 1) + amount - 1`.
#[derive(Clone, Copy, Debug, bytemuck::Zeroable)]
pub struct Pattern {
    /// The first limb of its syndrome.
    pub limb: u64,
    /// The place of this pattern without its last error, among the lighter patterns.
    parent: u32,
    /// One more than the last error's column. The empty pattern has 0.
    pub end: u32,
}

#[derive(Debug)]
pub struct PatternTable {
    /// The patterns of less than the full weight, the lightest first.
    pub lighter: Vec<Pattern>,
    /// The patterns of the full weight, bucket by bucket, and in each by their last column.
    patterns: Vec<Pattern>,
    starts: Vec<u32>,
    /// A bit for each of many more buckets, since most probes meet nothing.
    filter: Vec<u64>,
    pub key: u64,
}

/// Bits of filter for a bucket, as a power of two.
const FINER: u32 = 4;

impl PatternTable {
    /// Lists the patterns up to `weight`. `heads` has the first limb of each column, `amounts` for
    /// each position.
    pub fn new(
        packed: Packed,
        heads: &[u64],
        amounts: usize,
        weight: usize,
        key: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (mut lighter, mut level): (Vec<Pattern>, Vec<Pattern>) = (Vec::new(), zeros(1)?);
        for _ in 0..weight {
            // A level is sorted by its last column, so those that a column can extend come first.
            let before = |column: usize| {
                level.partition_point(|pattern| pattern.end as usize <= column / amounts * amounts)
            };
            let count: usize = (0..heads.len()).map(before).sum();
            let (mut next, mut len): (Vec<Pattern>, usize) = (zeros(count as u64)?, 0);
            for (column, &head) in heads.iter().enumerate() {
                let parents = &level[..before(column)];
                meter.spend(super::plan::steps(count as f64)[0] / 2 * parents.len() as u64 + 20)?;
                for ((pattern, old), parent) in
                    next[len..].iter_mut().zip(parents).zip(lighter.len() as u32..)
                {
                    *pattern = Pattern {
                        limb: packed.add(old.limb, head),
                        parent,
                        end: column as u32 + 1,
                    };
                }
                len += parents.len();
            }
            lighter
                .try_reserve_exact(level.len())
                .map_err(|_| Stop::OutOfMemory { needed: size_of_val(&level[..]) as u64 })?;
            lighter.append(&mut level);
            level = next;
        }
        let buckets = level.len().next_power_of_two().max(64 >> FINER);
        let mut table = Self {
            lighter,
            patterns: meter.zeros(level.len() as u64)?,
            starts: meter.zeros(buckets as u64 + 2)?,
            filter: meter.zeros((buckets as u64) << FINER >> 6)?,
            key,
        };
        // A counting sort. A probe meets the patterns whose key is its own, negated.
        let each = super::plan::steps(level.len() as f64)[0] / 4;
        for part in level.chunks(1 << 12) {
            meter.spend(each * part.len() as u64)?;
            for pattern in part {
                let place = table.place(packed.neg(pattern.limb));
                table.filter[place / 64] |= 1 << (place % 64);
                table.starts[(place >> FINER) + 2] += 1;
            }
        }
        (2..buckets + 2).for_each(|at| table.starts[at] += table.starts[at - 1]);
        for part in level.chunks(1 << 12) {
            meter.spend(each * part.len() as u64)?;
            for &pattern in part {
                let bucket = table.place(packed.neg(pattern.limb)) >> FINER;
                table.patterns[table.starts[bucket + 1] as usize] = pattern;
                table.starts[bucket + 1] += 1;
            }
        }
        Ok(table)
    }

    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    /// Returns a limb's bit of the filter, by Fibonacci hashing.
    #[inline(always)]
    fn place(&self, limb: u64) -> usize {
        let bits = self.filter.len().trailing_zeros() + 6;
        ((limb & self.key).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize
    }

    /// Returns a bucket that includes all patterns which cancel the matched symbols of `limb`, if
    /// there may be any.
    #[inline(always)]
    pub fn bucket(&self, limb: u64) -> Option<&[Pattern]> {
        let place = self.place(limb);
        let (found, bucket) = (self.filter[place / 64] >> (place % 64) & 1 == 1, place >> FINER);
        found
            .then(|| &self.patterns[self.starts[bucket] as usize..self.starts[bucket + 1] as usize])
    }

    /// Returns the columns of a pattern.
    pub fn columns(&self, pattern: Pattern) -> impl Iterator<Item = usize> {
        let chain = core::iter::successors(Some(pattern), |pattern| {
            self.lighter.get(pattern.parent as usize).copied()
        });
        chain.map_while(|pattern| (pattern.end as usize).checked_sub(1))
    }
}
