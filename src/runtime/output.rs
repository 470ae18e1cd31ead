//! The output of a register, as an iterator or a slice at a time.

use super::Field;
use crate::common::field::Arithmetic;
use crate::common::memory::zeros;
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::{Lfsr, Stream};
use crate::{Backend, BitOrder, Error};
use core::iter::FusedIterator;

/// A jump costs about as much as reading so many symbols for each cell, and for each of as many cells more.
const SYMBOLS_IN_JUMP: usize = 64;

/// The endless output of a [`Register`](super::Register). It is an iterator, but filling slices is many times faster.
#[derive(Clone, Debug)]
pub struct Output {
    gf: Arithmetic,
    polynomial: Poly,
    stream: Stream,
}

impl Output {
    pub(super) fn new(field: Field, lfsr: &Lfsr) -> Result<Self, Error> {
        let gf = Arithmetic::new(field, Backend::best().0);
        let stream: Stream = lfsr.stream(&gf, &mut Watch::default())?;
        Ok(Self { gf, polynomial: lfsr.polynomial.try_clone()?, stream })
    }

    /// Writes the next symbols.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn fill(&mut self, symbols: &mut [u32]) -> Result<(), Error> {
        Ok(self.stream.fill(&self.gf, symbols, &mut Watch::default())?)
    }

    /// Writes the next symbols of GF(2), eight to a byte.
    ///
    /// ```
    /// use lincomplex::{BitOrder, runtime::Register};
    ///
    /// let mut keystream = [0; 2];
    /// Register::new(2, &[1, 1, 0, 1], &[0, 0, 1])?.output()?.fill_packed(&mut keystream, BitOrder::Msb)?;
    /// assert_eq!(keystream, [0b0010_1110, 0b0101_1100]);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotBinary`] or [`Error::OutOfMemory`].
    pub fn fill_packed(&mut self, bytes: &mut [u8], order: BitOrder) -> Result<(), Error> {
        match self.gf.field.order() {
            2 => Ok(self.stream.fill_packed(&self.gf, bytes, order)?),
            field => Err(Error::NotBinary { field }),
        }
    }

    /// Passes over so many symbols, by a jump if they are many.
    fn pass_over(&mut self, count: usize) -> Result<(), Error> {
        let length: usize = self.polynomial.degree();
        if count / SYMBOLS_IN_JUMP < length + SYMBOLS_IN_JUMP {
            let mut dropped: [u32; 64] = [0; 64];
            (0..count / dropped.len()).try_for_each(|_| self.fill(&mut dropped))?;
            return self.fill(&mut dropped[..count % 64]);
        }
        let mut here =
            Lfsr { polynomial: self.polynomial.try_clone()?, state: zeros(length as u64)? };
        self.fill(&mut here.state)?;
        let there: Lfsr = here.advanced(&self.gf, &count.to_be_bytes(), &mut Watch::default())?;
        Self::new(self.gf.field, &there).map(|output| *self = output)
    }
}

impl Iterator for Output {
    type Item = u32;

    /// Returns the next symbol, which there always is.
    ///
    /// # Panics
    ///
    /// Where [`fill`](Self::fill) would fail for lack of memory.
    fn next(&mut self) -> Option<u32> {
        let mut symbol: [u32; 1] = [0];
        or_panic(self.fill(&mut symbol));
        Some(symbol[0])
    }

    /// Jumps over `n` symbols, in a time that grows with the digits of `n`, and returns the next.
    ///
    /// # Panics
    ///
    /// As [`next`](Self::next) does.
    fn nth(&mut self, n: usize) -> Option<u32> {
        or_panic(self.pass_over(n));
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for Output {}

fn or_panic(result: Result<(), Error>) {
    result.unwrap_or_else(|error| panic!("{error}; `fill` returns this as an error"));
}
