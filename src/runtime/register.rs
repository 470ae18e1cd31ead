//! A register that runs.

use super::work::{Meter, Price, Stop};
use super::{Analyzer, Field, Output, Polynomial};
use crate::Symbol;
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, zeros};
use crate::common::notation::write_polynomial;
use crate::common::simd::Cpu;
use crate::common::symbols;
use crate::runtime::methods::polynomial::{Poly, split};
use crate::runtime::methods::register::{Lfsr, short};
use crate::{Backend, BitOrder, Error};
use alloc::vec::Vec;
use core::fmt;

/// The bytes of output that pay for setting up an [`Output`].
const LONG_PACKET: usize = 2048;

/// A linear feedback shift register over any [`Field`]: a polynomial and a state.
///
/// The polynomial c is monic with its constant first, and its degree L is the register's length. The
/// output s starts with the L symbols of the state, and has `sum(c_i * s_(t+i)) = 0` for all t. galois
/// calls c the characteristic polynomial, and its Fibonacci state is this one in reverse.
///
/// ```
/// use lincomplex::runtime::Register;
///
/// let mut register = Register::new(2, &[1, 1, 0, 1], &[0, 0, 1])?;
/// assert_eq!(register.output()?.take(8).collect::<Vec<_>>(), [0, 0, 1, 0, 1, 1, 1, 0]);
/// assert_eq!(register.output_backwards()?.take(4).collect::<Vec<_>>(), [1, 1, 1, 0]);
/// register.jump(7_000_000_000_000_000_003)?;
/// assert_eq!(register.state(), [0, 1, 1]);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Register {
    pub(super) field: Field,
    pub(super) lfsr: Lfsr,
}

/// Checks that some coefficients, constant first, are those of a monic polynomial over a field.
pub(super) fn monic<T: Symbol>(field: Field, coefficients: &[T]) -> Result<Poly, Error> {
    let terms = symbols::checked(field.order(), coefficients).map_err(|error| match error {
        Error::Symbol { position, field, .. } => Error::Coefficient { power: position, field },
        error => error,
    })?;
    let terms: Vec<u32> = collect(terms)?;
    if terms.last() == Some(&1) { Ok(Poly::new(terms)) } else { Err(Error::NotMonic) }
}

impl Register {
    /// Returns the register with this polynomial and state, which may be integers of any type. GF(p^m)
    /// gets the modulus of [`Field::new`].
    ///
    /// # Errors
    ///
    /// [`Error::Field`]; [`Error::Coefficient`] or [`Error::NotMonic`] for the polynomial;
    /// [`Error::State`] or [`Error::Symbol`] for the state; or [`Error::OutOfMemory`].
    pub fn new<T: Symbol>(field: u32, polynomial: &[T], state: &[T]) -> Result<Self, Error> {
        Self::over(Field::new(field)?, polynomial, state)
    }

    /// Works like [`new`](Self::new), with any modulus.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn over<T: Symbol>(field: Field, polynomial: &[T], state: &[T]) -> Result<Self, Error> {
        let polynomial: Poly = monic(field, polynomial)?;
        let mut register =
            Self { field, lfsr: Lfsr { state: zeros(polynomial.degree() as u64)?, polynomial } };
        register.set_state(state).map(|()| register)
    }

    /// Returns the size of the field.
    pub fn field(&self) -> u32 {
        self.field.order()
    }

    /// Returns the field, with its modulus.
    pub fn finite_field(&self) -> Field {
        self.field
    }

    /// Returns the number of cells, L.
    pub fn length(&self) -> usize {
        self.lfsr.length()
    }

    /// Returns the polynomial's coefficients, constant first.
    pub fn polynomial(&self) -> &[u32] {
        self.lfsr.polynomial.terms()
    }

    /// Returns the state, which is the first L symbols of the output.
    pub fn state(&self) -> &[u32] {
        &self.lfsr.state
    }

    /// Replaces the state, and keeps the polynomial. It does not allocate.
    ///
    /// # Errors
    ///
    /// [`Error::State`] or [`Error::Symbol`], and the register stays as it was.
    pub fn set_state<T: Symbol>(&mut self, state: &[T]) -> Result<(), Error> {
        if state.len() != self.length() {
            return Err(Error::State { expected: self.length(), found: state.len() });
        }
        let symbols = symbols::checked(self.field(), state)?;
        self.lfsr.state.iter_mut().zip(symbols).for_each(|(cell, symbol)| *cell = symbol);
        Ok(())
    }

    /// Returns the cells of the register in Galois's form that gives the same output. The one that leaves first comes
    /// first: the highest bit of a register that shifts left, and the lowest of one that shifts right.
    ///
    /// ```
    /// use lincomplex::runtime::Register;
    ///
    /// let mut register = Register::new(2, &[1, 1, 0, 1], &[1, 1, 1])?;
    /// assert_eq!(register.cells()?, [1, 1, 0]);
    /// register.set_cells(&[1, 0, 0])?;
    /// assert_eq!(register.state(), [1, 0, 1]);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn cells(&self) -> Result<Vec<u32>, Error> {
        Ok(self.lfsr.cells(&Arithmetic::new(self.field, Backend::best().0))?)
    }

    /// Replaces the state by the one that such [`cells`](Self::cells) give.
    ///
    /// # Errors
    ///
    /// [`Error::State`], [`Error::Symbol`] or [`Error::OutOfMemory`], and the register stays as it was.
    pub fn set_cells<T: Symbol>(&mut self, cells: &[T]) -> Result<(), Error> {
        if cells.len() != self.length() {
            return Err(Error::State { expected: self.length(), found: cells.len() });
        }
        let cells = collect(symbols::checked(self.field(), cells)?)?;
        self.lfsr.state =
            self.lfsr.state_of_cells(&Arithmetic::new(self.field, Backend::best().0), &cells)?;
        Ok(())
    }

    /// Adds the output, from the state on, to a packet of bits. The register does not move, so a second call undoes
    /// the first. Up to 64 cells and 2,048 bytes, it does not allocate.
    ///
    /// ```
    /// use lincomplex::{BitOrder, runtime::Register};
    ///
    /// let mut scrambler = Register::new(2, &[1, 1, 0, 1], &[1, 1, 1])?;
    /// let mut packet = [b'h' ^ 0b0010_1110, b'i' ^ 0b0101_1100];
    /// scrambler.set_state(&[0, 0, 1])?;
    /// scrambler.add_packed(&mut packet, BitOrder::Msb)?;
    /// assert_eq!(&packet, b"hi");
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotBinary`] or [`Error::OutOfMemory`], and the packet stays as it was.
    pub fn add_packed(&self, packet: &mut [u8], order: BitOrder) -> Result<(), Error> {
        if self.field() == 2 && self.length() <= short::MOST_CELLS && packet.len() <= LONG_PACKET {
            short::add_output(&self.lfsr, packet, order);
            return Ok(());
        }
        let mut output: Vec<u8> = zeros(packet.len() as u64)?;
        self.output()?.fill_packed(&mut output, order)?;
        packet.iter_mut().zip(output).for_each(|(byte, added)| *byte ^= added);
        Ok(())
    }

    /// Returns the endless output, from the state on. Its memory depends only on the length.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfMemory`].
    pub fn output(&self) -> Result<Output, Error> {
        Output::new(self.field, &self.lfsr)
    }

    /// Returns the symbols that came before the state, the latest first.
    ///
    /// # Errors
    ///
    /// [`Error::Irreversible`] if the polynomial's constant is 0, or [`Error::OutOfMemory`].
    pub fn output_backwards(&self) -> Result<Output, Error> {
        let reversed: Lfsr = self.reversed(&Arithmetic::new(self.field, Cpu::Portable))?;
        let mut output = Output::new(self.field, &reversed)?;
        output.fill(&mut collect(self.state().iter().copied())?)?;
        Ok(output)
    }

    fn reversed(&self, gf: &Arithmetic) -> Result<Lfsr, Error> {
        if self.polynomial()[0] == 0 {
            Err(Error::Irreversible)
        } else {
            Ok(self.lfsr.reversed(gf)?)
        }
    }

    /// Moves the state by so many symbols, backwards if the offset is negative. The time grows with the
    /// number of the offset's digits.
    ///
    /// # Errors
    ///
    /// [`Error::Irreversible`] for a move backwards if the polynomial's constant is 0, or
    /// [`Error::OutOfMemory`]. The register then stays as it was.
    pub fn jump(&mut self, offset: i128) -> Result<(), Error> {
        self.jump_far(&offset.unsigned_abs().to_be_bytes(), offset < 0, &mut Analyzer::new())
    }

    /// Works like [`jump`](Self::jump), for a distance of any size, whose most significant byte comes first. It heeds
    /// the analyzer's cancellation, and not its limits.
    ///
    /// # Errors
    ///
    /// As for [`jump`](Self::jump), and [`Error::Cancelled`].
    pub fn jump_far(
        &mut self,
        distance: &[u8],
        backwards: bool,
        analyzer: &mut Analyzer,
    ) -> Result<(), Error> {
        if distance.iter().all(|&byte| byte == 0) {
            return Ok(());
        }
        let gf = &analyzer.planner.settings().arithmetic(self.field);
        let reversed: Option<Lfsr> = backwards.then(|| self.reversed(gf)).transpose()?;
        self.lfsr = analyzer.planner.priced_alone(Price::of_memory(0), |mut watch| {
            let moved: Lfsr =
                reversed.as_ref().unwrap_or(&self.lfsr).advanced(gf, distance, &mut watch)?;
            Ok(if backwards { moved.reversed(gf)? } else { moved })
        })?;
        Ok(())
    }

    /// Returns the polynomial's irreducible factors with their multiplicities, by rising degree. That
    /// takes time cubic in the length. A binary capture with a factor x + 1 is often just inverted.
    ///
    /// # Errors
    ///
    /// Those of any question to an [`Analyzer`].
    pub fn irreducible_factors(
        &self,
        analyzer: &mut Analyzer,
    ) -> Result<Vec<(Polynomial, usize)>, Error> {
        let listed = |(factor, multiplicity): (Poly, usize)| {
            (Polynomial { coefficients: factor.into_terms(), factorization: None }, multiplicity)
        };
        self.factoring(analyzer, |gf, meter| {
            collect(
                split::irreducible_factors(gf, self.lfsr.polynomial.try_clone()?, meter)?
                    .into_iter()
                    .map(listed),
            )
        })
    }

    /// Returns a register for each irreducible factor of the polynomial, with its multiplicity, by rising degree
    /// of the factor. Their outputs add up to this one's, so a Gold code or any sum of registers comes apart.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Register};
    ///
    /// // The polynomial is (x + 1)(x^2 + x + 1), and 100 is 111 + 011.
    /// let parts = Register::new(2, &[1, 0, 0, 1], &[1, 0, 0])?.parts(&mut Analyzer::new())?;
    /// assert_eq!(parts, [Register::new(2, &[1, 1], &[1])?, Register::new(2, &[1, 1, 1], &[0, 1])?]);
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of any question to an [`Analyzer`].
    pub fn parts(&self, analyzer: &mut Analyzer) -> Result<Vec<Self>, Error> {
        self.factoring(analyzer, |gf, meter| {
            collect(
                self.lfsr
                    .parts(gf, meter)?
                    .into_iter()
                    .map(|lfsr| Self { field: self.field, lfsr }),
            )
        })
    }

    /// Runs a job that factors the polynomial, within the limits.
    fn factoring<T>(
        &self,
        analyzer: &mut Analyzer,
        job: impl FnOnce(&Arithmetic, &mut Meter<'_>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        let gf = analyzer.planner.settings().arithmetic(self.field);
        // Each factor may have its own lists, and a few polynomials are in the works.
        let memory: u64 = (self.length() as u64 + 1) * (size_of::<Self>() as u64 + 256);
        let steps: u64 = split::factoring_steps(&gf, self.length());
        analyzer.limits().admit(memory, steps)?;
        analyzer.planner.metered_alone(Price::of_memory(memory), |meter| {
            meter.expect(steps as f64);
            job(&gf, meter)
        })
    }
}

/// The register's polynomial, such as `x^3 + x + 1`. `{:#}` gives the connection polynomial.
impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(f, self.polynomial())
    }
}
