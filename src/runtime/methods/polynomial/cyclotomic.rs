//! The minimal polynomial for period p^n or 2p^n over a prime above 256, whose symbols do not fit
//! the bytes that the other kernels work on. It takes linear time, after Xiao, Wei, Lam and
//! Imamura, and Wei, Xiao and Chen.
//!
//! The field's order is a primitive root, so each cyclotomic factor is irreducible. The largest is
//! needed unless the p pieces of the period are equal, and the others depend only on their sum.

use crate::common::field::Arithmetic;
use crate::common::memory::zeros;
use crate::common::symbols::Symbols;
use crate::runtime::work::{Price, Stop};
use crate::{Factor, Factorization};
use alloc::vec::Vec;

pub fn price(period: usize) -> Price {
    Price { memory: 4 * period as u64, work: 500 + 6 * period as u64 }
}

pub fn minimal_polynomial(
    gf: &Arithmetic,
    symbols: Symbols<'_>,
    p: usize,
) -> Result<Factorization, Stop> {
    let period: usize = symbols.len();
    let twice: bool = period.is_multiple_of(2);
    let mut product = Factorization::one(gf.field.order() as usize);
    let columns = if twice { period / 2 } else { period };
    let mut values: Vec<u32> = zeros(columns as u64)?;
    // For 2p^n, the sums of symbols half a period apart, and then their alternating differences.
    for doubled in 1..=1 + usize::from(twice) {
        values.fill(0);
        for (at, symbol) in symbols.clone().enumerate() {
            let value = &mut values[if at < columns { at } else { at - columns }];
            *value =
                gf.add(*value, if doubled == 2 && at % 2 == 1 { gf.neg(symbol) } else { symbol });
        }
        let mut len = columns;
        while len > 1 {
            let piece = len / p;
            let is_needed = values[piece..len] != values[..len - piece];
            product.include(Factor::cyclotomic(p, doubled * len, is_needed.into()));
            let (sum, others) = values[..len].split_at_mut(piece);
            others
                .iter()
                .zip((0..piece).cycle())
                .for_each(|(&value, at)| sum[at] = gf.add(sum[at], value));
            len = piece;
        }
        product.include(Factor::cyclotomic(p, doubled, usize::from(values[0] != 0)));
    }
    Ok(product)
}
