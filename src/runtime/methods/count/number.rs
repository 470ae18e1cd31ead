//! A count of periods, which may have billions of digits but is mostly a power of the characteristic.

use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;
use num_bigint::BigUint;

/// The number `factor` times p^`power`. It is whole, although the power may be negative.
#[derive(Clone, Debug)]
pub struct Count {
    pub p: u32,
    pub factor: BigUint,
    pub power: i64,
}

impl Count {
    /// Returns the factor that goes with another power of p, which must leave it whole.
    fn factor_of(self, power: i64, meter: &mut Meter<'_>) -> Result<BigUint, Stop> {
        let shift = self.power.abs_diff(power);
        let limbs = (shift * u64::from(self.p.ilog2() + 1) + self.factor.bits()) / 64 + 1;
        meter.check_memory(32 * limbs)?;
        // A power of 2 is a shift, and any other takes products, as Karatsuba's do.
        meter.spend(limbs * if self.p == 2 { 1 } else { 4 * limbs.isqrt() })?;
        let scale = match self.p {
            2 => BigUint::from(1u8) << shift,
            p => BigUint::from(p).pow(u32::try_from(shift).unwrap_or(u32::MAX)),
        };
        Ok(if self.power < power { self.factor / scale } else { self.factor * scale })
    }

    pub fn whole(self, meter: &mut Meter<'_>) -> Result<BigUint, Stop> {
        self.factor_of(0, meter)
    }

    pub fn minus(self, other: Self, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        let (p, power) = (self.p, self.power.min(other.power));
        Ok(Self {
            p,
            factor: self.factor_of(power, meter)? - other.factor_of(power, meter)?,
            power,
        })
    }

    /// Returns the logarithm to base 2 of this over another.
    pub fn log2_over(&self, other: &Self) -> f64 {
        let log2 = |number: &BigUint| {
            let shift = number.bits().saturating_sub(u64::BITS.into());
            libm::log2(u64::try_from(number >> shift).unwrap_or(u64::MAX) as f64) + shift as f64
        };
        log2(&self.factor) - log2(&other.factor)
            + (self.power - other.power) as f64 * libm::log2(self.p.into())
    }
}

/// Divides some counts by the highest power of p that divides them all, and returns its exponent. They then count
/// cosets, which keeps them near k log N bits.
pub fn take_out(p: u32, mut counts: Vec<&mut BigUint>) -> i64 {
    let mut power = 0;
    while !counts.is_empty() && counts.iter().all(|count| &**count % p == BigUint::ZERO) {
        counts.iter_mut().for_each(|count| **count /= p);
        power += 1;
    }
    power
}
