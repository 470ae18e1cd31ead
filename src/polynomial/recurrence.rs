//! The shortest recurrence of a word or a period, by the engine.

use super::binary::{Binary, Carryless};
use super::dense::{Dense, Plan};
use super::engine::{Engine, Register};
use crate::Error;
use crate::field::{Arithmetic, Field};
use crate::memory::zeros;
use crate::price::Price;
use crate::simd::Cpu;
use crate::symbols::Symbols;
use crate::watch::Watch;
use alloc::vec::Vec;

/// What some symbols stand for.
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
    fn steps(self, len: usize) -> usize {
        if self.reading == Reading::Word { len } else { len.saturating_mul(2) }
    }

    /// A matrix has at most half of a power of two of terms, whose steps are at most all.
    fn plan(self, len: usize) -> Plan {
        Plan::new(self.field, self.steps(len).next_power_of_two() / 2)
    }

    /// For `len` symbols, without the polynomial that is returned.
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
        let (Plan { count, spread, .. }, levels) =
            (self.plan(len), u64::from((steps / 64 + 1).ilog2()));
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

    /// Runs the register over the symbols. If `wanted`, returns the monic polynomial of a shortest
    /// recurrence, constant first.
    pub fn run(
        self,
        symbols: Symbols<'_>,
        register: Register<'_>,
        wanted: bool,
        watch: Watch<'_>,
    ) -> Result<Shortest, Error> {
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
                Engine { ring: Binary::new(Carryless::new(self.cpu)), register, watch };
            let limbs = engine.run(&residuals, steps, wanted)?.limbs;
            let term = |entry: usize, at: usize| {
                limbs.get(at / 64).map_or(0, |limb| (limb[entry] >> (at % 64)) as u32 & 1)
            };
            return Shortest::new(engine.register.length, wanted, |at| {
                term(0, at) ^ at.checked_sub(1).map_or(0, |at| term(1, at))
            });
        }
        let (gf, mut residuals) = (Arithmetic::new(self.field), zeros::<[u32; 2]>(len as u64 + 1)?);
        residuals[0][1] = 1;
        for (at, symbol) in symbols.enumerate() {
            (residuals[at][0], residuals[at + 1][1]) = (symbol, symbol);
        }
        if self.reading == Reading::Period {
            residuals[len][1] = gf.add(residuals[len][1], gf.neg(1));
        }
        let mut engine =
            Engine { ring: Dense::new(self.cpu, &gf, self.plan(len)), register, watch };
        let limbs = engine.run(&residuals, steps, wanted)?.limbs;
        let term = |entry: usize, at: usize| limbs.get(at).map_or(0, |limb| limb[entry]);
        let scale = if wanted { gf.inverse(term(0, 0)) } else { 1 };
        Shortest::new(engine.register.length, wanted, |at| {
            gf.mul(scale, gf.add(term(0, at), at.checked_sub(1).map_or(0, |at| term(1, at))))
        })
    }
}

#[derive(Debug)]
pub struct Shortest {
    pub length: usize,
    /// Empty unless it was wanted.
    pub polynomial: Vec<u32>,
}

impl Shortest {
    /// The polynomial is the connection polynomial in reverse.
    fn new(length: usize, wanted: bool, connection: impl Fn(usize) -> u32) -> Result<Self, Error> {
        let mut polynomial: Vec<u32> = zeros(if wanted { length as u64 + 1 } else { 0 })?;
        polynomial.iter_mut().rev().enumerate().for_each(|(at, term)| *term = connection(at));
        Ok(Self { length, polynomial })
    }
}
