//! The linear complexity test of NIST SP 800-22, section 2.10, on a stream of any length.
//!
//! ```
//! use lincomplex::nist::Test;
//!
//! // A short register fails: every block has complexity 3.
//! let mut test = Test::new(500)?;
//! test.push_bits(&[1, 1, 1, 0, 1, 0, 0].repeat(15_000))?;
//! let report = test.finish()?;
//! assert_eq!((report.blocks(), report.counts()[0]), (210, 210));
//! assert!(report.p_value() < 0.01);
//! # Ok::<(), lincomplex::Error>(())
//! ```

mod lanes;
mod report;

pub use report::Report;

use crate::common::field::Field;
use crate::common::memory::zeros;
use crate::common::symbols::{self, Packing, Symbols, gather};
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::{Reading, Recurrences, Tracker};
use crate::{Backend, Error};
use alloc::vec::Vec;
use lanes::{LANES, MOST_BITS, Slice};

/// The longest block, which bounds the memory to about a hundred megabytes.
const LONGEST: usize = 1 << 24;

/// A test under way. Its memory depends only on the length of a block. It takes variable time.
#[derive(Clone)]
pub struct Test {
    backend: Backend,
    report: Report,
    /// Bits that wait until there are enough for all lanes, the first lowest, and a limb of slack.
    waiting: Vec<u64>,
    len: usize,
    /// The limbs of the slices, and enough more to align them. Empty for long blocks, which go one
    /// by one.
    slices: Vec<u64>,
}

impl Test {
    /// Returns a test on blocks of `block` bits. NIST's M is from 500 to 5,000.
    ///
    /// # Errors
    ///
    /// [`Error::Block`] or [`Error::OutOfMemory`].
    pub fn new(block: usize) -> Result<Self, Error> {
        if !(1..=LONGEST).contains(&block) {
            return Err(Error::Block { block, bits: None });
        }
        let (lanes, slices) = if block <= MOST_BITS {
            (LANES, LANES / 64 * (2 * block.next_multiple_of(64) + 1))
        } else {
            (1, 0)
        };
        Ok(Self {
            backend: Backend::best(),
            report: Report { block, counts: [0; report::CLASSES], unused: 0 },
            waiting: zeros((lanes * block / 64 + 2) as u64)?,
            len: 0,
            slices: zeros(slices as u64)?,
        })
    }

    /// Runs on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.backend = backend;
    }

    /// Takes eight bits from each byte, most significant first, as NIST's program does.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let (eights, rest) = bytes.as_chunks();
        eights
            .iter()
            .try_for_each(|&eight| self.push(u64::from_be_bytes(eight).reverse_bits(), 64))?;
        rest.iter().try_for_each(|byte| self.push(byte.reverse_bits().into(), 8))
    }

    /// Takes a bit from each byte, which is 0 or 1.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], and then none is taken, or [`Error::OutOfMemory`].
    pub fn push_bits(&mut self, bits: &[u8]) -> Result<(), Error> {
        if bits.iter().fold(0, |all, bit| all | bit) > 1 {
            return symbols::checked(2, bits).map(drop);
        }
        let (limbs, rest) = bits.as_chunks::<64>();
        for limb in limbs {
            let bytes: [u8; 8] = core::array::from_fn(|at| gather(limb.as_chunks().0[at]));
            self.push(u64::from_le_bytes(bytes), 64)?;
        }
        rest.iter().try_for_each(|&bit| self.push(bit.into(), 1))
    }

    /// Returns the outcome for all whole blocks.
    ///
    /// # Errors
    ///
    /// [`Error::Block`] if there is none, or [`Error::OutOfMemory`].
    pub fn finish(mut self) -> Result<Report, Error> {
        let (block, unused) = (self.report.block, self.len % self.report.block);
        self.measure()?;
        if self.report.blocks() == 0 {
            return Err(Error::Block { block, bits: Some(unused as u64) });
        }
        Ok(Report { unused, ..self.report })
    }

    #[inline]
    fn push(&mut self, mut bits: u64, mut count: usize) -> Result<(), Error> {
        let room = self.report.block * if self.slices.is_empty() { 1 } else { LANES };
        loop {
            let (at, shift, taken) = (self.len / 64, self.len % 64, count.min(room - self.len));
            self.waiting[at] |= bits << shift;
            self.waiting[at + 1] = bits >> 1 >> (63 - shift);
            self.len += taken;
            if self.len < room {
                return Ok(());
            }
            self.measure()?;
            (bits, count) = (bits.unbounded_shr(taken as u32), count - taken);
        }
    }

    /// Counts the whole blocks that wait, and forgets all bits.
    fn measure(&mut self) -> Result<(), Error> {
        let Report { block, counts, .. } = &mut self.report;
        let (block, blocks, cpu) = (*block, self.len / *block, self.backend.0);
        // T is L - M/2 for an even M, and (M + 1)/2 - L for an odd one.
        let mut count = |surplus: i32| {
            let t = if block.is_multiple_of(2) { -surplus / 2 } else { (surplus + 1) / 2 };
            counts[(t.clamp(-3, 3) + 3) as usize] += 1;
        };
        if !self.slices.is_empty() {
            let skipped = self.slices.as_ptr().addr().wrapping_neg() % size_of::<Slice>() / 8;
            let slices: &mut [Slice] = self.slices[skipped..].as_chunks_mut().0;
            let (slices, spare) = slices.split_at_mut(block.next_multiple_of(64));
            for lane in 0..blocks {
                for (rows, at) in
                    slices.as_chunks_mut::<64>().0.iter_mut().zip((lane * block..).step_by(64))
                {
                    let (low, high) = (self.waiting[at / 64], self.waiting[at / 64 + 1]);
                    rows[lane % 64][lane / 64] = low >> (at % 64) | high << 1 << (63 - at % 64);
                }
            }
            (0..blocks).map(lanes::surpluses(cpu, slices, spare, block)).for_each(count);
        } else if blocks == 1 {
            self.waiting.iter_mut().for_each(|limb| *limb = limb.to_le());
            let bits = Symbols::new(bytemuck::cast_slice(&self.waiting), Packing::Bits, block);
            let engine = Recurrences { cpu, field: Field::new(2)?, reading: Reading::Word };
            count(
                block as i32
                    - 2 * engine.run(bits, Tracker::default(), false, Watch::default())?.length
                        as i32,
            );
        }
        (self.len, self.waiting[0]) = (0, 0);
        Ok(())
    }
}

impl core::fmt::Debug for Test {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Test").field("block", &self.report.block).finish_non_exhaustive()
    }
}
