//! The shortest recurrence of a word or a period, by the engine.

use super::Poly;
use super::binary::{BinaryRing, Carryless};
use super::dense::{DenseRing, Moduli};
use super::engine::{Engine, Tracker};
use crate::common::field::{Arithmetic, Field};
use crate::common::memory::{collect, zeros};
use crate::common::simd::Cpu;
use crate::common::symbols::{Packing, Symbols};
use crate::runtime::work::{Meter, Price, Stop, Watch};
use alloc::vec::Vec;

/// Whether some symbols are a finite word or one period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Word,
    /// Two periods determine the recurrence. Their series is the period over `1 - x^N`, and a
    /// factor that both residuals share changes no step. So the residuals are only N terms long.
    Period,
}

#[derive(Clone, Copy, Debug)]
pub struct Recurrences {
    pub cpu: Cpu,
    pub field: Field,
    pub reading: Reading,
}

/// Steps that a job over GF(2) takes whatever its length.
pub const BINARY_START: u64 = 500;

impl Recurrences {
    pub fn over(gf: &Arithmetic, reading: Reading) -> Self {
        Self { cpu: gf.cpu, field: gf.field, reading }
    }

    fn steps(self, len: usize) -> usize {
        if self.reading == Reading::Word { len } else { len.saturating_mul(2) }
    }

    /// Chooses the primes for the products. A matrix has at most half as many terms as the power of
    /// two above the steps.
    fn moduli(self, len: usize) -> Moduli {
        Moduli::new(self.field, self.steps(len).next_power_of_two() / 2)
    }

    /// Returns the price for `len` symbols, without the polynomial that is returned.
    ///
    /// Each level of halving costs the same for each step. The memory is that of the largest
    /// transforms and of the matrices and residuals on the way down, which halve. The factors are
    /// measured, and a test and the `limits` benchmark hold them.
    pub fn price(self, len: usize) -> Price {
        let steps = self.steps(len) as u64;
        if self.field.order() == 2 {
            let (levels, quarters) =
                (u64::from((steps / 1024 + 1).ilog2()), Carryless::new(self.cpu).quarter_steps());
            return Price {
                memory: 7 * steps + 256,
                work: BINARY_START + steps * (4 + quarters * (levels + 1) * 3 / 2),
            };
        }
        let (Moduli { count, spread, .. }, levels) =
            (self.moduli(len), u64::from((steps / 64 + 1).ilog2()));
        let (points, count) = (steps.max(64) * spread as u64, count as u64);
        let (leaf, tables) = match self.field.is_prime() {
            true => (40 + steps.min(120) / 2, 0),
            false => {
                (6 * steps.min(120), Arithmetic::STEPS_AN_ELEMENT * u64::from(self.field.order()))
            }
        };
        Price {
            memory: 96 * steps + points * (24 + 56 * count) + 8192 * count + Arithmetic::BYTES,
            work: 2000 + tables + steps * leaf + points * levels * count * (30 + levels),
        }
    }

    /// Returns the polynomial of a shortest recurrence of some terms, as a part of a metered search.
    pub fn shortest(
        self,
        terms: impl ExactSizeIterator<Item = u32>,
        meter: &mut Meter<'_>,
    ) -> Result<Poly, Stop> {
        let price: Price = self.price(terms.len());
        meter.check_memory(price.memory + 8 * terms.len() as u64)?;
        meter.spend(price.work)?;
        let words: Vec<[u8; 4]> = collect(terms.map(u32::to_le_bytes))?;
        let symbols = Symbols::new(words.as_flattened(), Packing::Words, words.len());
        Ok(Poly::new(self.run(symbols, Tracker::default(), true, meter.watch)?.polynomial))
    }

    /// Runs the register over the symbols. If `wanted`, returns the monic polynomial of a shortest
    /// recurrence, constant first.
    pub fn run(
        self,
        symbols: Symbols<'_>,
        tracker: Tracker<'_>,
        wanted: bool,
        watch: Watch<'_>,
    ) -> Result<Shortest, Stop> {
        let (len, steps) = (symbols.len(), self.steps(symbols.len()));
        // The earlier polynomial starts as x, and its residual as 1 more than that makes it.
        if self.field.order() == 2 {
            let mut residuals: Vec<[u64; 2]> = zeros(len as u64 / 64 + 1)?;
            let mut carry = 1;
            for (pair, limb) in residuals.iter_mut().zip(symbols.limbs().chain([0])) {
                (*pair, carry) = ([limb, limb << 1 | carry], limb >> 63);
            }
            residuals[len / 64][1] ^= u64::from(self.reading == Reading::Period) << (len % 64);
            let mut engine =
                Engine { ring: BinaryRing::new(Carryless::new(self.cpu)), tracker, watch };
            let limbs = engine.run(&residuals, steps, wanted)?.limbs;
            let term = |entry: usize, at: usize| {
                limbs.get(at / 64).map_or(0, |limb| (limb[entry] >> (at % 64)) as u32 & 1)
            };
            return Shortest::new(engine.tracker.length, steps, wanted, |at| {
                term(0, at) ^ at.checked_sub(1).map_or(0, |at| term(1, at))
            });
        }
        let gf = Arithmetic::new(self.field, self.cpu);
        let mut residuals: Vec<[u32; 2]> = zeros(len as u64 + 1)?;
        residuals[0][1] = 1;
        for (at, symbol) in symbols.enumerate() {
            (residuals[at][0], residuals[at + 1][1]) = (symbol, symbol);
        }
        if self.reading == Reading::Period {
            residuals[len][1] = gf.add(residuals[len][1], gf.neg(1));
        }
        let mut engine = Engine { ring: DenseRing::new(&gf, self.moduli(len)), tracker, watch };
        let limbs = engine.run(&residuals, steps, wanted)?.limbs;
        let term = |entry: usize, at: usize| limbs.get(at).map_or(0, |limb| limb[entry]);
        let scale = if wanted { gf.inverse(term(0, 0)) } else { 1 };
        Shortest::new(engine.tracker.length, steps, wanted, |at| {
            gf.mul(scale, gf.add(term(0, at), at.checked_sub(1).map_or(0, |at| term(1, at))))
        })
    }
}

#[derive(Debug)]
pub struct Shortest {
    pub length: usize,
    /// The monic polynomial, constant first, if it was asked for. Otherwise this is empty.
    pub polynomial: Vec<u32>,
    /// Whether no other recurrence is as short.
    pub is_unique: bool,
}

impl Shortest {
    /// Makes the result from the terms of the connection polynomial, which are the same in reverse, after so many steps.
    fn new(
        length: usize,
        steps: usize,
        wanted: bool,
        connection: impl Fn(usize) -> u32,
    ) -> Result<Self, Stop> {
        let mut polynomial: Vec<u32> = zeros(if wanted { length as u64 + 1 } else { 0 })?;
        polynomial.iter_mut().rev().enumerate().for_each(|(at, term)| *term = connection(at));
        Ok(Self { length, polynomial, is_unique: 2 * length <= steps })
    }
}
