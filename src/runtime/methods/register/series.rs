//! A register's output as the power series of a quotient P / C, a block at a time.
//!
//! C is the connection polynomial, and P has a lower degree than the register's length. The next m
//! terms are those of P times the inverse series of C. What that block leaves of P is the numerator
//! of the rest. So a block takes two products, and the memory does not grow with the output.

use crate::common::field::Arithmetic;
use crate::common::memory::{collect, reserve};
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::product::Limb;
use alloc::vec::Vec;

/// Blocks start short, so that a short run is cheap, and double until they have so many limbs.
const LONG_BLOCK: usize = 512;

/// The start of the series 1 / C.
#[derive(Clone, Debug)]
pub struct Inverse<T> {
    pub limbs: Vec<T>,
    /// The polynomial -C.
    negated: Vec<T>,
}

impl<T: Limb> Inverse<T> {
    /// Works out at least `len` limbs.
    pub fn new(
        gf: &Arithmetic,
        connection: &[u32],
        len: usize,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Stop> {
        let negated: Vec<T> = T::pack(&collect(connection.iter().map(|&term| gf.neg(term)))?)?;
        let first: T = T::pack(&connection[..T::TERMS.min(connection.len())])?[0].inverse();
        let mut inverse = Self { limbs: [first].into(), negated };
        while inverse.limbs.len() < len {
            inverse.double(gf, watch)?;
        }
        Ok(inverse)
    }

    /// Doubles the limbs that are known, by Newton's method.
    fn double(&mut self, gf: &Arithmetic, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let len: usize = self.limbs.len();
        let rest: Vec<T> = self.remainder(gf, &self.limbs, len.min(self.negated.len()), watch)?;
        let more: Vec<T> = T::product(gf, [&rest, &self.limbs], 0..len, watch)?;
        reserve(&mut self.limbs, len)?;
        self.limbs.extend(more);
        Ok(())
    }

    /// Returns the first `len` limbs of the numerator that remains after a block of output.
    fn remainder(
        &self,
        gf: &Arithmetic,
        block: &[T],
        len: usize,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<T>, Stop> {
        let end: &[T] = &block[block.len().saturating_sub(self.negated.len())..];
        T::product(gf, [end, &self.negated], end.len()..end.len() + len, watch)
    }
}

#[derive(Clone, Debug)]
pub struct Series<T> {
    inverse: Inverse<T>,
    numerator: Vec<T>,
    /// The latest block of output.
    pub block: Vec<T>,
}

impl<T: Limb> Series<T> {
    pub fn new(
        gf: &Arithmetic,
        connection: &[u32],
        state: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Stop> {
        let numerator: Vec<T> =
            T::pack(&u32::product(gf, [state, connection], 0..state.len(), watch)?)?;
        let inverse = Inverse::new(gf, connection, numerator.len(), watch)?;
        Ok(Self { inverse, numerator, block: Vec::new() })
    }

    /// Replaces the block by the next. After an error, the block and what follows it are as before.
    pub fn advance(&mut self, gf: &Arithmetic, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let Self { inverse, numerator, block } = self;
        if (1..LONG_BLOCK).contains(&block.len()) {
            inverse.double(gf, watch)?;
        }
        let next: Vec<T> =
            T::product(gf, [numerator, &inverse.limbs], 0..inverse.limbs.len(), watch)?;
        (*numerator, *block) = (inverse.remainder(gf, &next, numerator.len(), watch)?, next);
        Ok(())
    }
}
