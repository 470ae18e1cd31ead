//! Moving through the tree of divisors. A child is its parent with one later item more.

use super::period::Period;
use crate::common::memory::{collect, reserve, zeros};
use crate::common::stop::Stop;
use alloc::vec::Vec;

/// A place in the tree of divisors.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub exponents: Vec<u32>,
    pub degree: usize,
    /// The item to try next.
    pub next: usize,
    /// The items added since the cursor began.
    path: Vec<usize>,
    /// The exponents as one number, which may have wrapped.
    pub number: u64,
}

impl Cursor {
    /// Returns the place of the divisor 1.
    pub fn root(period: &Period<'_>) -> Result<Self, Stop> {
        let exponents: Vec<u32> = zeros(period.factors.all.len() as u64)?;
        Ok(Self { exponents, degree: 0, next: 0, path: Vec::new(), number: 0 })
    }

    /// Multiplies the divisor by the next item.
    pub fn add(&mut self, period: &Period<'_>) -> Result<(), Stop> {
        let (item, factor) = (self.next, self.next / period.factors.multiplicity);
        reserve(&mut self.path, 1)?;
        self.path.push(item);
        self.exponents[factor] += 1;
        (self.degree, self.next) = (self.degree + period.degree(item), item + 1);
        self.number = self.number.wrapping_add(period.place(factor));
        Ok(())
    }

    /// Takes the last item off, and moves on to the next factor. Returns false if the cursor is
    /// back where it began.
    pub fn back(&mut self, period: &Period<'_>) -> bool {
        let Some(item) = self.path.pop() else { return false };
        let factor = item / period.factors.multiplicity;
        self.exponents[factor] -= 1;
        (self.degree, self.next) = (self.degree - period.degree(item), period.next_factor(item));
        self.number = self.number.wrapping_sub(period.place(factor));
        true
    }

    /// Returns a cursor that begins here.
    pub fn rooted(&self) -> Result<Self, Stop> {
        Ok(Self { exponents: collect(self.exponents.iter().copied())?, path: Vec::new(), ..*self })
    }
}

/// What can be done at a divisor.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Find its [`distance`](super::distance::distance), with these arguments.
    Decode { least: usize, k: usize, cap: Option<f64> },
    /// Settle all its multiples at once, by scoring each of its error sequences within `k`.
    List { k: usize, min_degree: usize },
}
