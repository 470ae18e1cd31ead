//! The cyclic code of one divisor, made as short as it can be.

use super::period::Period;
use crate::common::field::Arithmetic;
use crate::common::field::number::common_divisor;
use crate::common::memory::{collect, zeros};
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::work::{Changes, Meter, Stop};
use alloc::vec::Vec;

/// An error sequence, and the degree of the divisor that it makes the period a multiple of.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub degree: usize,
    pub changes: Changes,
}

impl Candidate {
    /// Keeps the better of the best so far and another: the greater degree, then the fewer changes.
    pub fn keep_better(
        best: &mut Option<Self>,
        degree: usize,
        changes: &[(usize, u32)],
    ) -> Result<(), Stop> {
        let beats = |best: &Self| (degree, best.changes.len()) > (best.degree, changes.len());
        if best.as_ref().is_none_or(beats) {
            *best = Some(Self { degree, changes: collect(changes.iter().copied())? });
        }
        Ok(())
    }
}

/// The multiples of a generator, of `len` terms.
#[derive(Debug)]
pub struct Code {
    pub len: usize,
    /// The generator is monic, has a degree of at least 1, and divides `x^len - 1`.
    pub generator: Poly,
}

/// Several words that are each to be brought into one code. Their distances add.
#[derive(Debug)]
pub struct Reduced {
    pub code: Code,
    /// The words, one after another. Position `i` of word `j` stands for `j + i * count`.
    pub words: Vec<u32>,
    pub count: usize,
}

impl Code {
    /// Returns the number of parity checks.
    pub fn checks(&self) -> usize {
        self.generator.degree()
    }

    /// Returns the remainder of a word that is rotated to start at `offset`.
    pub fn syndrome(
        &self,
        gf: &Arithmetic,
        word: &[u32],
        offset: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<u32>, Stop> {
        let mut rotated: Vec<u32> = collect(word.iter().copied())?;
        rotated.rotate_left(offset);
        self.generator.residue(gf, rotated, meter)
    }

    /// Shows the remainder of `x^j` for each `j` from `first` on, which is at most the checks.
    pub fn columns(
        &self,
        gf: &Arithmetic,
        first: usize,
        meter: &mut Meter<'_>,
        visit: &mut dyn FnMut(usize, &[u32]),
    ) -> Result<(), Stop> {
        let (mut column, start) = (zeros(self.checks() as u64)?, first.min(self.checks() - 1));
        column[start] = 1;
        for position in start..self.len {
            meter.spend(2 * gf.steps(column.len()) + column.len() as u64)?;
            if position >= first {
                visit(position, &column);
            }
            self.generator.shift_residue(gf, &mut column);
        }
        Ok(())
    }
}

impl Reduced {
    /// Shortens the code of the divisor with these exponents, which are not all zero.
    ///
    /// If it divides `x^d - 1`, only the sums of symbols d apart matter, and one change moves one
    /// sum. If it is a polynomial in `x^m`, the positions of each remainder modulo m form a code of
    /// their own.
    pub fn new(
        period: &Period<'_>,
        exponents: &[u32],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (gf, factors) = (period.gf, || period.factors.all.iter().zip(exponents));
        meter.spend(20 * exponents.len() as u64 + gf.steps(period.symbols.len()) + 200)?;
        let (mut order, mut repeats, mut degree) = (1, 1, 0);
        for (factor, &exponent) in factors().filter(|(_, exponent)| **exponent > 0) {
            order *= factor.order / common_divisor(order, factor.order);
            while repeats < exponent as usize {
                repeats *= gf.field.characteristic() as usize;
            }
            degree += factor.degree() * exponent as usize;
        }
        let len = order * repeats;
        // Multiply out the divisor, or else what it lacks of `x^len - 1`, whichever is shorter.
        let (lacking, mut generator) = (2 * degree > len, Poly::one());
        for (factor, &exponent) in
            factors().filter(|(factor, _)| order.is_multiple_of(factor.order))
        {
            for _ in 0..if lacking { repeats - exponent as usize } else { exponent as usize } {
                generator = generator.times(gf, &factor.polynomial, meter)?;
            }
        }
        if lacking {
            let quotient = Poly::cycle(gf, len)?.exact_quotient(gf, &generator, meter)?;
            generator = quotient.expect("the factors divide x^len - 1");
        }
        let mut folded: Vec<u32> = zeros(len as u64)?;
        if len >= FOLDED_IN_RUNS {
            period.symbols.chunks(len).for_each(|run| gf.add_multiple(&mut folded, 1, run));
        } else {
            meter.spend(3 * period.symbols.len() as u64)?;
            period
                .symbols
                .iter()
                .zip((0..len).cycle())
                .for_each(|(&symbol, at)| folded[at] = gf.add(folded[at], symbol));
        }
        let terms = generator.terms().iter().enumerate().filter(|(_, term)| **term != 0);
        let count = terms.fold(
            len,
            |count, (power, _)| if count == 1 { 1 } else { common_divisor(power, count) },
        );
        let mut words: Vec<u32> = zeros(len as u64)?;
        let by_word = (0..count).flat_map(|word| folded[word..].iter().step_by(count));
        words.iter_mut().zip(by_word).for_each(|(to, &symbol)| *to = symbol);
        Ok(Self {
            code: Code {
                len: len / count,
                generator: Poly::new(collect(generator.terms().iter().copied().step_by(count))?),
            },
            words,
            count,
        })
    }
}

/// From this length on, adding whole runs beats adding symbols.
const FOLDED_IN_RUNS: usize = 8;
