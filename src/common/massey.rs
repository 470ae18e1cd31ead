//! One step of Berlekamp and Massey's algorithm, in a form that is cheap to copy.
//!
//! A cell holds the same terms of three things: the connection polynomial; the earlier one, shifted
//! to line up and scaled to a discrepancy of 1; and the symbols so far, the latest first.

#[cfg(feature = "runtime")]
use crate::common::field::Arithmetic;
use bytemuck::Pod;

/// The places in a cell of the connection polynomial and of the symbols.
pub const CONNECTION: usize = 0;
pub const SYMBOLS: usize = 2;

/// The arithmetic of a step, over one field.
pub trait Cells: Copy {
    type Limb: Pod;
    /// Terms in a limb.
    const TERMS: usize;

    /// Returns the cells that registers up to this length take.
    fn size(longest: usize) -> usize {
        (longest + 1) / Self::TERMS + 1
    }

    /// Makes the registers of no symbols, with `first` to come.
    fn start(self, cells: &mut [[Self::Limb; 3]], first: u32);
    /// Returns one term of one of the three things in the cells.
    fn term(self, cells: &[[Self::Limb; 3]], part: usize, power: usize) -> u32;
    /// Adds to the symbol that is to come.
    fn change(self, cells: &mut [[Self::Limb; 3]], amount: u32);
    /// Takes that symbol, whose discrepancy is `miss`, and returns the discrepancy of the `next`.
    fn advance(self, cells: &mut [[Self::Limb; 3]], miss: u32, grows: bool, next: u32) -> u32;
}

/// GF(2), with 64 terms in a limb.
#[derive(Clone, Copy, Debug)]
pub struct Bits;

impl Cells for Bits {
    type Limb = u64;
    const TERMS: usize = 64;

    fn start(self, cells: &mut [[u64; 3]], first: u32) {
        cells[0] = [1, 2, first.into()];
    }

    fn term(self, cells: &[[u64; 3]], part: usize, power: usize) -> u32 {
        (cells[power / 64][part] >> (power % 64)) as u32 & 1
    }

    #[inline(always)]
    fn change(self, cells: &mut [[u64; 3]], amount: u32) {
        cells[0][SYMBOLS] ^= u64::from(amount);
    }

    #[inline(always)]
    fn advance(self, cells: &mut [[u64; 3]], miss: u32, grows: bool, next: u32) -> u32 {
        let (missed, grows) = (u64::from(miss).wrapping_neg(), u64::from(grows).wrapping_neg());
        let (mut carries, mut sum) = ([0, u64::from(next)], 0);
        for [current, earlier, symbols] in cells {
            *current ^= *earlier & missed;
            let (kept, past) = (*earlier ^ *current & grows, *symbols);
            (*earlier, *symbols) = (kept << 1 | carries[0], past << 1 | carries[1]);
            (carries, sum) = ([kept >> 63, past >> 63], sum ^ *current & *symbols);
        }
        // Folding halves is quicker than counting, where the target has no instruction for that.
        let nibble = [32, 16, 8, 4].into_iter().fold(sum, |sum, half| sum ^ sum >> half) & 15;
        const PARITIES: u32 = 0b0110_1001_1001_0110;
        PARITIES >> nibble & 1
    }
}

/// Any field, with a term in a limb.
#[cfg(feature = "runtime")]
#[derive(Clone, Copy, Debug)]
pub struct Terms<'a>(pub &'a Arithmetic);

#[cfg(feature = "runtime")]
impl Cells for Terms<'_> {
    type Limb = u32;
    const TERMS: usize = 1;

    fn start(self, cells: &mut [[u32; 3]], first: u32) {
        (cells[0], cells[1]) = ([1, 0, first], [0, 1, 0]);
    }

    fn term(self, cells: &[[u32; 3]], part: usize, power: usize) -> u32 {
        cells[power][part]
    }

    fn change(self, cells: &mut [[u32; 3]], amount: u32) {
        cells[0][SYMBOLS] = self.0.add_product(cells[0][SYMBOLS], 1, amount);
    }

    fn advance(self, cells: &mut [[u32; 3]], miss: u32, grows: bool, next: u32) -> u32 {
        let (gf, mut carries, mut sum) = (self.0, [0, next], 0);
        let (factor, scale) = (gf.neg(miss), grows.then(|| gf.inverse(miss)));
        for [current, earlier, symbols] in cells {
            let kept = scale.map_or(*earlier, |scale| gf.add_product(0, *current, scale));
            *current = gf.add_product(*current, factor, *earlier);
            ([*earlier, *symbols], carries) = (carries, [kept, *symbols]);
            sum = gf.add_product(sum, *current, *symbols);
        }
        sum
    }
}
