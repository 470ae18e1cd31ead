//! Polynomials over GF(2), 64 terms to a limb.

mod carryless;
mod leaf;
mod matrix;
mod portable;
mod transform;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use carryless::Carryless;

use super::engine::{Operand, Ring, Tracker};
use crate::common::memory::zeros;
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use alloc::vec::Vec;
use transform::Transformer;

#[derive(Debug)]
pub struct BinaryRing {
    carryless: Carryless,
    transformer: Transformer,
}

impl BinaryRing {
    pub fn new(carryless: Carryless) -> Self {
        Self { carryless, transformer: Transformer::new(carryless) }
    }

    /// Cuts a pair of polynomials into coefficients of half a limb, and transforms those.
    fn transformed(
        &mut self,
        limbs: impl ExactSizeIterator<Item = [u64; 2]>,
        values: &mut [[u64; 2]],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let len = 2 * limbs.len();
        for (halves, limb) in values.as_chunks_mut::<2>().0.iter_mut().zip(limbs) {
            *halves = [limb.map(|limb| limb & u64::from(u32::MAX)), limb.map(|limb| limb >> 32)];
        }
        self.transformer.forward(values, len, watch)
    }
}

impl Ring for BinaryRing {
    type Limb = u64;
    /// The values of each row.
    type Transform = [Vec<[u64; 2]>; 2];
    const TERMS: usize = 64;

    fn leaf_steps(&self) -> usize {
        leaf::LIMBS * 64
    }

    fn most_limbs(&self) -> usize {
        usize::MAX
    }

    fn leaf(
        &self,
        residuals: &[[u64; 2]],
        steps: usize,
        tracker: &mut Tracker<'_>,
        wanted: bool,
    ) -> Vec<[u64; 4]> {
        leaf::run(self.carryless, residuals, steps, tracker, wanted)
    }

    fn multiply(
        &mut self,
        factor: &mut Operand<'_, Self>,
        column: &[[u64; 2]],
        start: usize,
        out: &mut [[u64; 2]],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (matrix, carryless, end) = (factor.limbs, self.carryless, start + out.len());
        let (first, last) = (start.saturating_sub(matrix.len()), column.len().min(end));
        let shortest = matrix.len().min(last.saturating_sub(first)).min(out.len());
        if shortest <= carryless.most_plain_limbs() {
            // In parts, so that a short matrix on a long column can be stopped.
            for (out, start) in out.chunks_mut(1 << 12).zip((start..).step_by(1 << 12)) {
                carryless.add_product(matrix, factor.transposed, column, start, out);
                watch.check(shortest * out.len())?;
            }
            return Ok(());
        }
        // Half a limb times half a limb fits a coefficient, so a limb of the product is two points.
        let points = 2 * (2 * matrix.len()).next_power_of_two();
        let rows = match &mut *factor.transform {
            Some(rows) => rows,
            none => {
                let mut rows = [zeros(points as u64)?, zeros(points as u64)?];
                for (row, values) in rows.iter_mut().enumerate() {
                    self.transformed(
                        matrix.iter().map(|limb| [limb[2 * row], limb[2 * row + 1]]),
                        values,
                        watch,
                    )?;
                }
                none.insert(rows)
            }
        };
        let (mut values, block) = (zeros(points as u64)?, points / 2 - matrix.len());
        for (limbs, at) in column[first..last].chunks(block).zip((first..).step_by(block)) {
            self.transformed(limbs.iter().copied(), &mut values, watch)?;
            carryless.multiply_points(rows, factor.transposed, &mut values);
            self.transformer.backward(&mut values, watch)?;
            // Coefficient i is worth x^(32 i), and has up to 63 terms.
            let mut carry = [0; 2];
            for (&[even, odd], at) in values.as_chunks::<2>().0.iter().zip(at..end) {
                if let Some(limb) = at.checked_sub(start).map(|at| &mut out[at]) {
                    *limb = [0, 1].map(|i| limb[i] ^ carry[i] ^ even[i] ^ odd[i] << 32);
                }
                carry = odd.map(|odd| odd >> 32);
            }
        }
        Ok(())
    }
}
