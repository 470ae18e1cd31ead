//! What a window of the input yields, and who takes it.

use crate::common::memory::collect;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::Lfsr;
use crate::runtime::work::{Meter, Stop};

/// A register that fits a window, once some of its symbols are changed.
#[derive(Debug)]
pub struct Survivor {
    /// The register without its factors x, which only leave the first symbols of the window free.
    pub register: Lfsr,
    /// The position in the input at which it has its state.
    pub position: usize,
    /// Its length with those factors.
    pub length: usize,
    /// The changes that it took in the window.
    pub changes: usize,
}

impl Survivor {
    /// `connection` gives the terms of the connection polynomial. `before` gives the changed symbols
    /// before the position `end`, and counts back from 1.
    pub fn new(
        length: usize,
        changes: usize,
        end: usize,
        connection: impl Fn(usize) -> u32,
        before: impl Fn(usize) -> u32,
    ) -> Result<Self, Stop> {
        let polynomial: Poly =
            Poly::new(collect((0..length + 1).rev().map(connection))?).without_x();
        let state = collect((1..polynomial.degree() + 1).rev().map(before))?;
        Ok(Self {
            position: end - state.len(),
            register: Lfsr { polynomial, state },
            length,
            changes,
        })
    }
}

/// Takes the survivors of a search.
pub trait Judge {
    fn judge(&mut self, survivor: Survivor, meter: &mut Meter<'_>) -> Result<(), Stop>;
}
