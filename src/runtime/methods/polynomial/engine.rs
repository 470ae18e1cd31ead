//! Berlekamp and Massey's algorithm in less than quadratic time, after Thomé, and Bernstein and Yang.
//!
//! The algorithm keeps a connection polynomial C, and an earlier one B, shifted to line up. What
//! each leaves of the sequence's series is its *residual*, whose lowest term is the discrepancy.
//! A step replaces (C, B) by combinations of the two, and so is a 2 x 2 matrix of polynomials. The
//! residuals change by the same matrix, and m steps depend only on their next m terms. So:
//!
//! 1. do the first half of the steps, on the first half of the residuals;
//! 2. multiply the residuals by that matrix;
//! 3. do the other half;
//! 4. multiply the two matrices.

use crate::common::memory::{collect, zeros};
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use alloc::vec::Vec;
use bytemuck::Pod;
use core::ops::Range;

/// The position and the register's length, which are the state of the algorithm apart from its
/// polynomials.
#[derive(Debug, Default)]
pub struct Tracker<'a> {
    /// Terms that have been read.
    pub position: usize,
    /// The linear complexity of those terms.
    pub length: usize,
    /// Takes each `[position, length]` at which the length rises. It must have the capacity.
    pub rises: Option<&'a mut Vec<[u32; 2]>>,
}

impl Tracker<'_> {
    /// Tells whether a discrepancy now would make the register longer.
    #[inline(always)]
    pub fn would_grow(&self) -> bool {
        2 * self.length <= self.position
    }

    /// Makes the register longer, for a discrepancy in the term at `position`.
    #[inline(always)]
    pub fn grow(&mut self, position: usize) {
        self.length = position + 1 - self.length;
        if let Some(rises) = &mut self.rises {
            rises.push([position as u32 + 1, self.length as u32]);
        }
    }
}

/// Polynomials over one field. Several are kept side by side, a limb of each at a time: a column
/// has two, and a matrix four, row by row.
pub trait Ring {
    /// Holds [`Ring::TERMS`] coefficients, the lowest first.
    type Limb: Pod + PartialEq + From<u8>;
    /// A matrix in the form that multiplies fastest.
    type Transform;
    const TERMS: usize;

    /// Returns the most steps of [`Ring::leaf`], a multiple of `TERMS`. It lies a little below a
    /// power of two, and so do its doubles, so that products whose degrees stray still fit a
    /// transform.
    fn leaf_steps(&self) -> usize;

    /// Returns the most limbs of a matrix that can be transformed.
    fn most_limbs(&self) -> usize;

    /// Takes some steps one by one, and returns their matrix if `wanted`.
    fn leaf(
        &self,
        residuals: &[[Self::Limb; 2]],
        steps: usize,
        tracker: &mut Tracker<'_>,
        wanted: bool,
    ) -> Vec<[Self::Limb; 4]>;

    /// Adds to `out` the limbs of a product from `start` on.
    fn multiply(
        &mut self,
        factor: &mut Operand<'_, Self>,
        column: &[[Self::Limb; 2]],
        start: usize,
        out: &mut [[Self::Limb; 2]],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop>;

    /// Returns a window of a product. The matrix is taken in pieces of at `most` so many limbs.
    fn product(
        &mut self,
        Operand { limbs, transposed, transform }: Operand<'_, Self>,
        most: usize,
        column: &[[Self::Limb; 2]],
        window: Range<usize>,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<[Self::Limb; 2]>, Stop> {
        let mut out = zeros(window.len() as u64)?;
        let most: usize = most.min(self.most_limbs());
        for (piece, shift) in limbs.chunks(most).zip((0..window.end).step_by(most)) {
            let start: usize = window.start.saturating_sub(shift);
            let skipped: usize = shift.saturating_sub(window.start);
            let mut factor = Operand { limbs: piece, transposed, transform };
            self.multiply(&mut factor, column, start, &mut out[skipped..], watch)?;
            if limbs.len() > most {
                *transform = None;
            }
        }
        Ok(out)
    }
}

/// The matrix in a product.
pub struct Operand<'a, R: Ring + ?Sized> {
    pub limbs: &'a [[R::Limb; 4]],
    pub transposed: bool,
    /// The matrix's transform, which is kept from one product to the next.
    pub transform: &'a mut Option<R::Transform>,
}

/// The product of some steps.
pub struct Matrix<L> {
    pub limbs: Vec<[L; 4]>,
    /// The second row stands for itself shifted up by so many limbs. That keeps the matrix short
    /// while the register predicts every term.
    lag: usize,
    /// Whether it is the identity, but for the lag.
    idle: bool,
}

pub struct Engine<'a, 'b, R> {
    pub ring: R,
    pub tracker: Tracker<'a>,
    pub watch: Watch<'b>,
}

impl<R: Ring> Engine<'_, '_, R> {
    /// Takes `steps` steps. Terms past the end of `residuals` are zero. Without `wanted`, the
    /// matrix that is returned means nothing.
    pub fn run(
        &mut self,
        residuals: &[[R::Limb; 2]],
        steps: usize,
        wanted: bool,
    ) -> Result<Matrix<R::Limb>, Stop> {
        let (limbs, zero) = (steps.div_ceil(R::TERMS), R::Limb::from(0));
        let residuals = trimmed(&residuals[..limbs.min(residuals.len())]);
        if residuals.iter().all(|limb| limb[0] == zero) {
            self.tracker.position += steps;
            return Ok(Matrix {
                limbs: [[1, 0, 0, 1].map(R::Limb::from)].into(),
                lag: limbs,
                idle: true,
            });
        }
        let leaf = self.ring.leaf_steps();
        if steps <= leaf {
            self.watch.check(leaf * leaf / R::TERMS)?;
            let mut limbs = self.ring.leaf(residuals, steps, &mut self.tracker, wanted);
            limbs.truncate(trimmed(&limbs).len());
            return Ok(Matrix { limbs, lag: 0, idle: false });
        }
        let first_steps = leaf << ((steps - 1) / leaf).ilog2();
        let (mut first, half) = (self.run(residuals, first_steps, true)?, first_steps / R::TERMS);
        let mut transform = None;
        // The first matrix mostly has half as many limbs as its steps, and can have all. A long one is taken in
        // pieces, so that the memory is bounded by the usual case.
        let usual: usize = half.next_power_of_two() / 2;
        // The second row's limbs are wanted earlier by the lag.
        let end = limbs.min(residuals.len() + first.limbs.len() + first.lag).max(half);
        let factor = Operand { limbs: &first.limbs, transposed: false, transform: &mut transform };
        let window: Range<usize> = half - first.lag..end;
        let mut rest = self.ring.product(factor, usual, residuals, window, &mut self.watch)?;
        for at in 0..end - half {
            rest[at][0] = rest[at + first.lag][0];
        }
        rest.truncate(end - half);
        if !wanted {
            (first.limbs, transform) = (Vec::new(), None);
        }
        let second = self.run(&rest, steps - first_steps, wanted)?;
        drop(rest);
        if !wanted || first.idle && second.idle {
            return Ok(Matrix { lag: first.lag + second.lag, ..second });
        } else if second.idle {
            return Ok(Matrix { lag: first.lag + second.lag, ..first });
        } else if first.lag > 0 {
            (first, transform) = (first.spelled_out()?, None);
        }
        // A row of the product is the first matrix, transposed, times that row of the second.
        let len = first.limbs.len() + second.limbs.len();
        let mut limbs: Vec<[R::Limb; 4]> = zeros(len as u64)?;
        for row in [0, 2] {
            let column = collect(second.limbs.iter().map(|limb| [limb[row], limb[row + 1]]))?;
            let factor =
                Operand { limbs: &first.limbs, transposed: true, transform: &mut transform };
            let product =
                self.ring.product(factor, usual, trimmed(&column), 0..len, &mut self.watch)?;
            limbs.iter_mut().zip(product).for_each(|(to, from)| [to[row], to[row + 1]] = from);
        }
        limbs.truncate(trimmed(&limbs).len());
        Ok(Matrix { limbs, lag: second.lag, idle: false })
    }
}

impl<L: Pod> Matrix<L> {
    /// Returns the same matrix with its lag written out as zeros.
    fn spelled_out(self) -> Result<Self, Stop> {
        let mut limbs: Vec<[L; 4]> = zeros((self.limbs.len() + self.lag) as u64)?;
        for (at, limb) in self.limbs.iter().enumerate() {
            limbs[at][..2].copy_from_slice(&limb[..2]);
            limbs[at + self.lag][2..].copy_from_slice(&limb[2..]);
        }
        Ok(Self { limbs, lag: 0, idle: false })
    }
}

fn trimmed<L: Pod + PartialEq, const N: usize>(limbs: &[[L; N]]) -> &[[L; N]] {
    &limbs[..limbs.iter().rposition(|limb| *limb != [L::zeroed(); N]).map_or(0, |top| top + 1)]
}
