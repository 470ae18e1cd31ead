//! Test sequences.

use lincomplex::reference::Plain;
use lincomplex::runtime::Field;
use lincomplex::{Backend, CriticalPoint};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub fn runner(cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(0x6c69_6e63);
    TestRunner::new(Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 64,
        ..Config::default()
    })
}

/// Numbers below a limit, by Steele, Lea and Flood's generator, whose bits are not linear.
pub fn generator(mut state: u64) -> impl FnMut(usize) -> usize {
    move |limit| {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * limit as u64) >> 32) as usize
    }
}

pub fn least_factor(n: u32) -> u32 {
    (2..=n.isqrt()).find(|&r| n.is_multiple_of(r)).unwrap_or(n)
}

/// For a prime, or a prime power up to 256.
pub fn characteristic(q: u32) -> u32 {
    [2, 3, 5, 7, 11, 13].into_iter().find(|&r| q.is_multiple_of(r)).unwrap_or(q)
}

fn add_digits(q: u32, a: u32, b: u32, times: u32) -> u32 {
    let r = characteristic(q);
    if r == q {
        return ((u64::from(a) + u64::from(b) * u64::from(times)) % u64::from(q)) as u32;
    }
    (0..q.ilog(r)).map(|i| r.pow(i)).map(|place| (a / place + b / place * times) % r * place).sum()
}

/// `a + times * b`, digit by digit. Most terms of an error sequence are zero.
#[inline]
pub fn add_times(q: u32, a: u32, b: u32, times: u32) -> u32 {
    if b == 0 { a } else { add_digits(q, a, b, times) }
}

pub fn add(q: u32, a: &[u32], b: impl Iterator<Item = u32>) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, b)| add_times(q, a, b, 1)).collect()
}

pub fn pairs(points: &[CriticalPoint]) -> Vec<(usize, usize)> {
    points.iter().map(|point| (point.k(), point.complexity())).collect()
}

/// A recipe for a sequence, short enough to print and to shrink.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub seed: u64,
    /// How many factors `x^d +- 1` to multiply by. Each removes some cyclotomic factors.
    pub filters: usize,
    /// Changed symbols in a thousand.
    pub noise: u32,
}

pub fn recipes() -> impl Strategy<Value = Recipe> {
    let noise = prop_oneof![Just(0), 1..30u32, 30..500u32, Just(1000)];
    (any::<u64>(), 0..5usize, noise).prop_map(|(seed, filters, noise)| Recipe {
        seed,
        filters,
        noise,
    })
}

/// Runs `check` on recipes, each with a number below `choices`. Proptest's runner is thus compiled once.
pub fn each_recipe(
    cases: u32,
    choices: usize,
    check: &dyn Fn(Recipe, usize),
) -> Result<(), String> {
    let result = runner(cases).run(&(recipes(), 0..choices), |(recipe, choice)| {
        check(recipe, choice);
        Ok(())
    });
    result.map_err(|failure| failure.to_string())
}

impl Recipe {
    pub const UNIFORM: Self = Self { seed: 1, filters: 0, noise: 1000 };

    /// A noisy copy of a sequence of low complexity.
    pub fn symbols(self, q: u32, period: usize) -> Vec<u32> {
        let mut below = generator(self.seed);
        let divisors: Vec<usize> = (1..=period).filter(|&d| period.is_multiple_of(d)).collect();
        let mut symbols = vec![0; period];
        for _ in 0..2 {
            let short = divisors[below(divisors.len())];
            let mut part: Vec<u32> = (0..short).map(|_| below(q as usize) as u32).collect();
            for _ in 0..self.filters {
                let (shift, sign) =
                    (divisors[below(divisors.len())], [1, characteristic(q) - 1][below(2)]);
                part = (0..short)
                    .map(|i| add_times(q, part[i], part[(i + shift) % short], sign))
                    .collect();
            }
            symbols = add(q, &symbols, part.iter().copied().cycle());
        }
        for symbol in &mut symbols {
            if below(1000) < self.noise as usize {
                *symbol = below(q as usize) as u32;
            }
        }
        symbols
    }
}

/// The reference's field with the modulus that the run-time front takes by default.
pub fn plain(q: u32) -> Plain {
    Plain::new(q, Field::new(q).unwrap().modulus()).unwrap()
}

/// Every backend that this build can run, scalar code last.
pub fn backends() -> impl Iterator<Item = Backend> {
    Backend::available().chain([
        #[cfg(feature = "scalar")]
        Backend::scalar(),
    ])
}

pub fn random(q: u32, len: usize, seed: u64) -> Vec<u32> {
    let mut below = generator(seed);
    (0..len).map(|_| below(q as usize) as u32).collect()
}

/// The output of a register, symbol by symbol, in the reference's arithmetic.
pub fn run_register(q: u32, polynomial: &[u32], state: &[u32], len: usize) -> Vec<u32> {
    let (mut symbols, minus) = (state.to_vec(), characteristic(q) - 1);
    while symbols.len() < len {
        let terms = polynomial.iter().zip(&symbols[symbols.len() - state.len()..]);
        symbols.push(terms.fold(0, |sum, (&c, &s)| add_times(q, sum, product(q, c, s), minus)));
    }
    symbols.truncate(len);
    symbols
}

/// A product by the definition, modulo the Conway polynomial.
pub fn product(q: u32, a: u32, b: u32) -> u32 {
    let p = characteristic(q);
    if p == q {
        return (u64::from(a) * u64::from(b) % u64::from(q)) as u32;
    }
    let modulus = Field::new(q).unwrap().modulus().unwrap() % q;
    let times_x = |a: u32| add_times(q, a * p % q, modulus, p - a * p / q);
    (0..q.ilog(p)).rev().fold(0, |sum, i| add_times(q, times_x(sum), a, b / p.pow(i) % p))
}

/// A random monic polynomial whose constant is not 0.
pub fn taps(q: u32, degree: usize, seed: u64) -> Vec<u32> {
    let mut polynomial = [random(q, degree, seed), vec![1]].concat();
    polynomial[0] = polynomial[0].max(1);
    polynomial
}
