//! A register that runs.

use super::{Analyzer, Field, Polynomial};
use crate::common::field::Arithmetic;
use crate::common::memory::collect;
use crate::common::notation::write_polynomial;
use crate::common::stop::Stop;
use crate::common::symbols;
use crate::common::watch::Watch;
use crate::runtime::methods::polynomial::{Poly, split};
use crate::runtime::methods::register::{Lfsr, Stream};
use crate::runtime::work::meter::Meter;
use crate::runtime::work::price::Price;
use crate::{Backend, BitOrder, Error};
use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator};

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
pub(super) fn monic<T: Copy + TryInto<u32>>(
    field: Field,
    coefficients: &[T],
) -> Result<Poly, Error> {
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
    pub fn new<T: Copy + TryInto<u32>>(
        field: u32,
        polynomial: &[T],
        state: &[T],
    ) -> Result<Self, Error> {
        Self::over(Field::new(field)?, polynomial, state)
    }

    /// Works like [`new`](Self::new), with any modulus.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn over<T: Copy + TryInto<u32>>(
        field: Field,
        polynomial: &[T],
        state: &[T],
    ) -> Result<Self, Error> {
        let polynomial: Poly = monic(field, polynomial)?;
        if state.len() != polynomial.degree() {
            return Err(Error::State { expected: polynomial.degree(), found: state.len() });
        }
        let state: Vec<u32> = collect(symbols::checked(field.order(), state)?)?;
        Ok(Self { field, lfsr: Lfsr { polynomial, state } })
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
        let mut output = Output::new(self.field, &self.reversed(&Arithmetic::new(self.field))?)?;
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
        self.jump_far(&offset.unsigned_abs().to_be_bytes(), offset < 0)
    }

    /// Works like [`jump`](Self::jump), for a distance of any size. Its most significant byte comes first.
    ///
    /// # Errors
    ///
    /// As for [`jump`](Self::jump).
    pub fn jump_far(&mut self, distance: &[u8], backwards: bool) -> Result<(), Error> {
        let (cpu, gf) = (Backend::best().0, &Arithmetic::new(self.field));
        if distance.iter().any(|&byte| byte != 0) {
            self.lfsr = match backwards {
                true => self.reversed(gf)?.advanced(cpu, gf, distance)?.reversed(gf)?,
                false => self.lfsr.advanced(cpu, gf, distance)?,
            };
        }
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
        let cpu = analyzer.planner.settings().backend.0;
        self.factoring(analyzer, |gf, meter| {
            collect(
                self.lfsr
                    .parts(cpu, gf, meter)?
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
        let gf = Arithmetic::new(self.field);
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

/// The endless output of a [`Register`]. It is an iterator, but filling slices is many times faster.
#[derive(Clone, Debug)]
pub struct Output {
    gf: Arithmetic,
    stream: Stream,
}

impl Output {
    fn new(field: Field, lfsr: &Lfsr) -> Result<Self, Error> {
        let gf = Arithmetic::new(field);
        Ok(Self { stream: lfsr.stream(Backend::best().0, &gf, &mut Watch::default())?, gf })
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
        self.fill(&mut symbol)
            .unwrap_or_else(|error| panic!("{error}; `fill` returns this as an error"));
        Some(symbol[0])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl FusedIterator for Output {}
