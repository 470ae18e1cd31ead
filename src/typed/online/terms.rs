//! Berlekamp and Massey's step over a field other than GF(2).
//!
//! The slots hold four arrays of [`Codes`], one after the other: the connection polynomial; the one from before the
//! register last grew; a spare one; and the latest symbols. The polynomials leave out their constant, which is 1.
//! Only the terms up to the complexity are ever read, so a short register is quick whatever `L` is.

use super::codes::Codes;
use crate::Gf;
use core::marker::PhantomData;
use typenum::Unsigned;

/// What is kept of the register from before the last growth, beside its polynomial.
#[derive(Clone)]
pub struct Terms<Q, L> {
    earlier_length: usize,
    /// The code of -1 / d, where d is the discrepancy that made it grow.
    scale: u16,
    parameters: PhantomData<(Q, L)>,
}

impl<Q: Unsigned, L: Unsigned> Terms<Q, L> {
    /// The slots of a polynomial. One more than it needs keeps the ring of symbols from being empty.
    const ROOM: usize = L::USIZE + 1;

    pub const fn new() -> Self {
        Self { earlier_length: 0, scale: Codes::<Q>::MINUS_ONE, parameters: PhantomData }
    }

    /// Returns a coefficient of the connection polynomial, for a power from 1 to the complexity.
    pub fn coefficient(slots: &[u16], power: usize) -> Gf<Q> {
        Codes::element(slots[power - 1])
    }

    /// Cancels the discrepancy `miss` of the symbol at `position`, which takes the register from the first length to
    /// the second.
    pub fn correct(
        &mut self,
        slots: &mut [u16],
        miss: Gf<Q>,
        position: u64,
        [before, after]: [usize; 2],
    ) {
        let (connection, rest) = slots.split_at_mut(Self::ROOM);
        let (earlier, spare) = rest.split_at_mut(Self::ROOM);
        if after > before {
            spare[..before].copy_from_slice(&connection[..before]);
            connection[before..after].fill(Codes::<Q>::ZERO);
        }

        // The earlier polynomial is shifted until its degree is that of the symbols which the register has predicted.
        let end: usize = (position + 1 - before as u64) as usize;
        let shift: usize = end - self.earlier_length;
        let factor: u16 = Codes::<Q>::add_product(Codes::<Q>::ZERO, Codes::of(miss), self.scale);
        connection[shift - 1] =
            Codes::<Q>::add_product(connection[shift - 1], factor, Codes::<Q>::ONE);
        for (term, &other) in connection[shift..end].iter_mut().zip(&*earlier) {
            *term = Codes::<Q>::add_product(*term, factor, other);
        }

        if after > before {
            earlier[..before].copy_from_slice(&spare[..before]);
            self.earlier_length = before;
            self.scale = Codes::inverse(-miss);
        }
    }

    /// Records the symbol at `position`, and returns the discrepancy that the next one has if it is zero.
    #[inline(always)]
    pub fn shift_in(slots: &mut [u16], symbol: Gf<Q>, position: u64, complexity: usize) -> Gf<Q> {
        let (polynomials, ring) = slots.split_at_mut(3 * Self::ROOM);
        // The ring fills downwards and holds each symbol twice, so the latest ones always lie side by side.
        let latest: usize = L::USIZE - (position % Self::ROOM as u64) as usize;
        ring[latest] = Codes::of(symbol);
        ring[latest + Self::ROOM] = Codes::of(symbol);
        Codes::dot(&polynomials[..complexity], &ring[latest..][..complexity])
    }
}
