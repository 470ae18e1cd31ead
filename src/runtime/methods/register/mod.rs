//! A linear feedback shift register, which runs forwards and backwards and jumps.

mod output;
mod parts;
mod series;
pub mod short;

pub use output::Stream;

use crate::common::field::Arithmetic;
use crate::common::memory::{collect, zeros};
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::polynomial::product::Limb;
use crate::runtime::work::{Meter, Stop, Watch};
use alloc::vec::Vec;
use series::{Inverse, Series};

/// The sequence s with `sum(c_i * s_(t+i)) = 0` for all `t >= 0`, where c is the polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lfsr {
    /// It is monic, and its degree is the register's length.
    pub polynomial: Poly,
    /// The first symbols, as many as the length.
    pub state: Vec<u32>,
}

impl Lfsr {
    /// Returns the register whose state is zeros and then a 1. Its output has no shorter register, so the
    /// shifts of that span the outputs of all states.
    pub fn impulse(polynomial: &Poly) -> Result<Self, Stop> {
        let length: usize = polynomial.degree();
        let state: Vec<u32> = collect((0..length).map(|cell| u32::from(cell + 1 == length)))?;
        Ok(Self { polynomial: polynomial.try_clone()?, state })
    }

    /// Returns the first symbols of the output.
    pub fn first(
        &self,
        gf: &Arithmetic,
        len: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<u32>, Stop> {
        meter.spend(Stream::steps(gf, self.length()) * (len + 4 * self.length()) as u64)?;
        let mut symbols: Vec<u32> = zeros(len as u64)?;
        self.stream(gf, &mut meter.watch)?.fill(gf, &mut symbols, &mut meter.watch)?;
        Ok(symbols)
    }

    pub fn length(&self) -> usize {
        self.state.len()
    }

    /// Starts the output at the state.
    pub fn stream(&self, gf: &Arithmetic, watch: &mut Watch<'_>) -> Result<Stream, Stop> {
        let connection: Vec<u32> = self.connection()?;
        Ok(if gf.field.order() == 2 {
            Stream::of_bits(Series::new(gf, &connection, &self.state, watch)?)
        } else {
            Stream::of_terms(Series::new(gf, &connection, &self.state, watch)?)
        })
    }

    /// Returns the register that gives the state from its last symbol to its first, and then goes on
    /// to the symbols before it. The polynomial's constant is not 0, or nothing would tell what those were.
    pub fn reversed(&self, gf: &Arithmetic) -> Result<Self, Stop> {
        Ok(Self {
            polynomial: self.polynomial.mirrored(gf)?,
            state: collect(self.state.iter().rev().copied())?,
        })
    }

    /// Returns the register T symbols later. `distance` is T, with its most significant byte first.
    ///
    /// If `x^T` is `sum(r_j * x^j)` modulo the polynomial, then `s_(T+i)` is `sum(r_j * s_(i+j))`.
    pub fn advanced(
        &self,
        gf: &Arithmetic,
        distance: &[u8],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Stop> {
        let len: usize = self.length();
        let polynomial = self.polynomial.try_clone()?;
        if len == 0 {
            return Ok(Self { polynomial, state: Vec::new() });
        }
        let mut first: Vec<u32> = zeros(2 * len as u64)?;
        self.stream(gf, watch)?.fill(gf, &mut first, watch)?;
        let mut power: Vec<u32> = self.power_of_x(gf, distance, watch)?;
        power.reverse();
        Ok(Self {
            polynomial,
            state: u32::product(gf, [&power, &first], len - 1..2 * len - 1, watch)?,
        })
    }

    /// Returns the residue of a power of x, by squaring. Each quotient comes from a product with the
    /// inverse series of the connection polynomial, as in Barrett's reduction.
    fn power_of_x(
        &self,
        gf: &Arithmetic,
        exponent: &[u8],
        watch: &mut Watch<'_>,
    ) -> Result<Vec<u32>, Stop> {
        let len: usize = self.length();
        let inverse = Inverse::<u32>::new(gf, &self.connection()?, len, watch)?;
        let bits =
            exponent.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        let mut power: Vec<u32> = zeros(len as u64)?;
        power[0] = 1;
        for bit in bits.skip_while(|&bit| !bit) {
            watch.check(Stream::steps(gf, len) as usize * len)?;
            let mut square: Vec<u32> = u32::product(gf, [&power, &power], 0..2 * len, watch)?;
            square[len..].reverse();
            let mut quotient = u32::product(gf, [&square[len..], &inverse.limbs], 0..len, watch)?;
            quotient.reverse();
            let multiple = u32::product(gf, [&quotient, self.polynomial.terms()], 0..len, watch)?;
            power.copy_from_slice(&square[..len]);
            gf.add_multiple(&mut power, gf.neg(1), &multiple);
            if bit {
                self.polynomial.shift_residue(gf, &mut power);
            }
        }
        Ok(power)
    }

    /// Returns the cells in Galois's form. The output is their power series over the connection polynomial.
    pub fn cells(&self, gf: &Arithmetic) -> Result<Vec<u32>, Stop> {
        self.first_terms(gf, &self.connection()?, &self.state)
    }

    /// Returns the state that such cells give.
    pub fn state_of_cells(&self, gf: &Arithmetic, cells: &[u32]) -> Result<Vec<u32>, Stop> {
        let len = self.length().max(1);
        let inverse = Inverse::<u32>::new(gf, &self.connection()?, len, &mut Watch::default())?;
        self.first_terms(gf, &inverse.limbs, cells)
    }

    /// Returns as many terms of a product as there are cells.
    fn first_terms(&self, gf: &Arithmetic, one: &[u32], other: &[u32]) -> Result<Vec<u32>, Stop> {
        match self.length() {
            0 => Ok(Vec::new()),
            len => u32::product(gf, [one, other], 0..len, &mut Watch::default()),
        }
    }

    /// Returns the connection polynomial, which is the polynomial in reverse.
    fn connection(&self) -> Result<Vec<u32>, Stop> {
        collect(self.polynomial.terms().iter().rev().copied())
    }
}
