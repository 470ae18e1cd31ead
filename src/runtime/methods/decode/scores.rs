//! Scoring an error sequence against all the small factors at once.
//!
//! Modulo a power of a factor, a polynomial has *digits*: the remainders of dividing by the factor
//! again and again. The factor divides it as often as its first digits are zero. All digits of all
//! small factors are packed side by side, so one sum of columns gives them for the changed period.

use super::period::Period;
use crate::common::field::Packed;
use crate::common::memory::{reserve, zeros};
use crate::runtime::work::{Meter, Price, Stop};
use alloc::vec::Vec;

/// Where one digit lies.
#[derive(Clone, Copy, Debug)]
struct Digit {
    limb: usize,
    mask: u64,
    degree: usize,
    /// Whether it is its factor's first.
    first: bool,
}

#[derive(Debug)]
pub struct Scores {
    packed: Packed,
    /// The first factor that is small enough, and each digit from there on.
    from: usize,
    digits: Vec<Digit>,
    limbs: usize,
    /// The digits of each change, by position and amount, and then those of the period itself.
    columns: Vec<u64>,
}

impl Scores {
    pub fn price(period: &Period<'_>) -> Price {
        let (len, q) = (period.symbols.len() as f64, f64::from(period.gf.field.order()));
        // A limb is at least half full.
        let limbs = 2.0 * len / Packed::new(period.gf.field).per_limb() as f64 + 1.0;
        Price {
            memory: (8.0 * limbs * len * q + 64.0 * len) as u64,
            work: (len * len * (8.0 + 3.0 * q)) as u64,
        }
    }

    /// Returns the steps to score `weight` errors against so many digits, of this degree in all.
    pub fn steps(period: &Period<'_>, weight: usize, digits: usize, degree: usize) -> u64 {
        let limbs = degree / Packed::new(period.gf.field).per_limb() + 1;
        (10 + digits + weight * (4 + limbs)) as u64
    }

    pub fn new(period: &Period<'_>, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        let (gf, from, packed) = (period.gf, period.first_small, Packed::new(period.gf.field));
        let (len, amounts, repeats) =
            (period.symbols.len(), gf.field.order() as usize - 1, period.factors.multiplicity);
        let (mut digits, mut limb, mut used) = (Vec::new(), 0, 0);
        reserve(&mut digits, (period.factors.all.len() - from) * repeats)?;
        for degree in period.factors.all[from..].iter().map(|factor| factor.degree()) {
            for power in 0..repeats {
                if used + degree > packed.per_limb() {
                    (limb, used) = (limb + 1, 0);
                }
                digits.push(Digit {
                    limb,
                    mask: packed.first(used + degree) ^ packed.first(used),
                    degree,
                    first: power == 0,
                });
                used += degree;
            }
        }
        let limbs = limb + 1;
        let mut columns: Vec<u64> = zeros(((len * amounts + 1) * limbs) as u64)?;
        for (factor, places) in period.factors.all[from..].iter().zip(digits.chunks(repeats)) {
            // The digits of x^position.
            let mut power: Vec<u32> = zeros((repeats * factor.degree()) as u64)?;
            power[0] = 1;
            for multiples in columns.chunks_exact_mut(amounts * limbs).take(len) {
                meter.spend((power.len() * (8 + 3 * amounts)) as u64)?;
                let mut carry = 0;
                for (digit, place) in power.chunks_mut(factor.degree()).zip(places) {
                    for (amount, column) in (1..).zip(multiples.chunks_mut(limbs)) {
                        column[place.limb] |= packed
                            .pack(digit.iter().map(|&term| gf.mul(term, amount)))
                            << place.mask.trailing_zeros();
                    }
                    let overflow = factor.polynomial.shift_residue(gf, digit);
                    digit[0] = gf.add(digit[0], core::mem::replace(&mut carry, overflow));
                }
            }
        }
        let (each, own) = columns.split_at_mut(len * amounts * limbs);
        for (position, &symbol) in
            period.symbols.iter().enumerate().filter(|(_, symbol)| **symbol != 0)
        {
            packed.add_to(own, &each[(position * amounts + symbol as usize - 1) * limbs..]);
        }
        Ok(Self { packed, from, digits, limbs, columns })
    }

    /// Returns a function that gives the degree of what divides the changed period, among the
    /// powers of factors from `item` on. Lower powers of that item's factor are known to divide it.
    pub fn scorer(
        &self,
        period: &Period<'_>,
        item: usize,
    ) -> Result<impl FnMut(&[(usize, u32)]) -> usize, Stop> {
        let digits = &self.digits[item - self.from * period.factors.multiplicity..];
        let (first, amounts) = (
            digits.first().map_or(self.limbs, |digit| digit.limb),
            period.gf.field.order() as usize - 1,
        );
        let mut sum: Vec<u64> = zeros(self.limbs as u64)?;
        Ok(move |changes: &[(usize, u32)]| {
            sum.copy_from_slice(&self.columns[self.columns.len() - self.limbs..]);
            for &(position, amount) in changes {
                let column = (position * amounts + amount as usize - 1) * self.limbs;
                self.packed.add_to(&mut sum[first..], &self.columns[column + first..]);
            }
            let (mut degree, mut divides) = (0, true);
            for digit in digits {
                divides = (divides | digit.first) & (sum[digit.limb] & digit.mask == 0);
                degree += if divides { digit.degree } else { 0 };
            }
            degree
        })
    }
}
