//! Reading a register's output, as symbols or as packed bits.

use super::series::Series;
use crate::BitOrder;
use crate::common::field::Arithmetic;
use crate::common::stop::Stop;
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::product::{Limb, TRANSFORM_STEPS};

#[derive(Clone, Debug)]
enum Blocks {
    Bits(Series<u64>),
    Terms(Series<u32>),
}

/// The endless output of a register. Each call is given the register's field.
#[derive(Clone, Debug)]
pub struct Stream {
    blocks: Blocks,
    /// The symbols of the latest block that have been read.
    read: usize,
}

impl Stream {
    pub(super) fn of_bits(series: Series<u64>) -> Self {
        Self { blocks: Blocks::Bits(series), read: 0 }
    }

    pub(super) fn of_terms(series: Series<u32>) -> Self {
        Self { blocks: Blocks::Terms(series), read: 0 }
    }

    /// Returns about the steps that one symbol of a register of this length takes.
    pub fn steps(gf: &Arithmetic, length: usize) -> u64 {
        if gf.field.order() == 2 { 2 } else { gf.steps(length).min(2 * TRANSFORM_STEPS) }
    }

    /// Writes the next symbols.
    pub fn fill(
        &mut self,
        gf: &Arithmetic,
        symbols: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        match &mut self.blocks {
            Blocks::Bits(series) => fill(series, &mut self.read, gf, symbols, watch),
            Blocks::Terms(series) => fill(series, &mut self.read, gf, symbols, watch),
        }
    }

    /// Writes the next symbols of GF(2), eight to a byte.
    pub fn fill_packed(
        &mut self,
        gf: &Arithmetic,
        bytes: &mut [u8],
        order: BitOrder,
    ) -> Result<(), Stop> {
        let (Blocks::Bits(series), watch) = (&mut self.blocks, &mut Watch::default()) else {
            unreachable!("the caller has checked the field");
        };
        let mut rest: &mut [u8] = bytes;
        while !rest.is_empty() {
            let limbs: &[u64] = &series.block[self.read / 64..];
            let whole: usize =
                if self.read.is_multiple_of(64) { limbs.len().min(rest.len() / 8) } else { 0 };
            let (written, later) = rest.split_at_mut((8 * whole).max(1));
            if whole > 0 {
                for (eight, limb) in written.as_chunks_mut().0.iter_mut().zip(limbs) {
                    *eight = limb.to_le_bytes();
                }
                self.read += 64 * whole;
            } else {
                let mut bits: [u32; 8] = [0; 8];
                fill(series, &mut self.read, gf, &mut bits, watch)?;
                written[0] = crate::common::symbols::gather(bits.map(|bit| bit as u8));
            }
            rest = later;
        }
        order.convert(bytes);
        Ok(())
    }
}

fn fill<T: Limb>(
    series: &mut Series<T>,
    read: &mut usize,
    gf: &Arithmetic,
    mut symbols: &mut [u32],
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    while !symbols.is_empty() {
        if *read == series.block.len() * T::TERMS {
            series.advance(gf, watch)?;
            *read = 0;
        }
        let (written, rest) =
            symbols.split_at_mut(symbols.len().min(series.block.len() * T::TERMS - *read));
        for (symbol, power) in written.iter_mut().zip(*read..) {
            *symbol = T::term(&series.block, power);
        }
        (*read, symbols) = (*read + written.len(), rest);
    }
    Ok(())
}
