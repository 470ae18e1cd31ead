//! The folds of a tree, as the divisors of H and of w^m - 1. For a typed shape the compiler lists them.

use super::Words;
use super::conditions::{MOST_FOLDS, Parameters};
use crate::common::field::{Extension, ShortPoly};
use crate::typed::family::trellis::Code;

/// Each factor at least doubles the number of divisors.
const MOST_FACTORS: usize = MOST_FOLDS.ilog2() as usize;

/// An irreducible polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Irreducible {
    /// Its value at q.
    pub value: u64,
    /// The order of its roots.
    pub order: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Divisor {
    /// Its value at q.
    pub value: u64,
    pub degree: u8,
    /// How often it has each irreducible factor.
    exponents: [u8; MOST_FACTORS],
    /// The set of the divisors that it divides, itself included, as a bit for each.
    pub multiples: u64,
}

/// The monic divisors of one polynomial, by rising degree.
#[derive(Clone, Copy, Debug)]
pub struct Divisors {
    factors: [Irreducible; MOST_FACTORS],
    factor_count: usize,
    all: [Divisor; MOST_FOLDS],
    count: usize,
}

impl Divisors {
    const fn new(field: Extension, tree: Parameters, leaf: bool) -> Self {
        let one = Divisor { value: 1, degree: 0, exponents: [0; MOST_FACTORS], multiples: 0 };
        let factors = [Irreducible { value: 1, order: 1 }; MOST_FACTORS];
        let mut divisors = Self { factors, factor_count: 0, all: [one; MOST_FOLDS], count: 1 };
        let mut order = 1;
        while order <= (tree.m * tree.p) as usize {
            let multiplicity = tree.multiplicity(leaf, order as u64) as usize;
            if multiplicity > 0 {
                let mut rest = ShortPoly::cyclotomic(field, order);
                while rest.degree() > 0 {
                    divisors.include(field, &rest.take_factor(order), order, multiplicity);
                }
            }
            order += 1;
        }
        divisors.sort();
        divisors.find_multiples();
        divisors
    }

    /// Adds the products of the divisors so far with each power of a new factor.
    const fn include(
        &mut self,
        field: Extension,
        factor: &ShortPoly,
        order: usize,
        multiplicity: usize,
    ) {
        self.factors[self.factor_count] = Irreducible { value: factor.value(), order: order as u8 };
        let without = self.count;
        while self.count < without * (multiplicity + 1) {
            let mut next = self.all[self.count - without];
            next.value = ShortPoly::from_value(field, next.value).times(factor).value();
            next.degree += factor.degree() as u8;
            next.exponents[self.factor_count] += 1;
            self.all[self.count] = next;
            self.count += 1;
        }
        self.factor_count += 1;
    }

    /// Sorts by degree, and keeps the order of equals. As the divisors were made, the i-th from the start
    /// and the i-th from the end multiply to the whole polynomial, and so they still do.
    const fn sort(&mut self) {
        let mut sorted = 1;
        while sorted < self.count {
            let mut at = sorted;
            while at > 0 && self.all[at - 1].degree > self.all[at].degree {
                self.all.swap(at - 1, at);
                at -= 1;
            }
            sorted += 1;
        }
    }

    const fn find_multiples(&mut self) {
        let mut pair = 0;
        while pair < self.count * self.count {
            let (divisor, multiple) = (pair / self.count, pair % self.count);
            let mut factor = 0;
            while factor < self.factor_count
                && self.all[divisor].exponents[factor] <= self.all[multiple].exponents[factor]
            {
                factor += 1;
            }
            self.all[divisor].multiples |= ((factor == self.factor_count) as u64) << multiple;
            pair += 1;
        }
    }

    #[inline(always)]
    pub const fn all(&self) -> &[Divisor] {
        self.all.split_at(self.count).0
    }

    /// Returns each irreducible factor of a divisor, with its exponent.
    pub fn factors(&self, divisor: usize) -> impl Iterator<Item = (Irreducible, usize)> {
        let exponents = self.all[divisor].exponents.map(usize::from);
        self.factors.into_iter().zip(exponents).filter(|&(_, exponent)| exponent > 0)
    }
}

/// The folds of one tree.
#[derive(Clone, Copy, Debug)]
pub struct Folds {
    pub field: Extension,
    /// The q^m values of a column.
    pub values: Extension,
    pub m: usize,
    pub p: usize,
    of_levels: Divisors,
    of_leaf: Divisors,
}

impl Folds {
    /// Lists the folds of a tree that has no [excess](Parameters::excess).
    pub const fn new(field: Extension, tree: Parameters) -> Self {
        Self {
            field,
            values: Extension::new(field.order.pow(tree.m as u32), 0),
            m: tree.m as usize,
            p: tree.p as usize,
            of_levels: Divisors::new(field, tree, false),
            of_leaf: Divisors::new(field, tree, true),
        }
    }

    #[inline(always)]
    pub const fn of(&self, leaf: bool) -> &Divisors {
        if leaf { &self.of_leaf } else { &self.of_levels }
    }

    pub const fn polynomial(&self, leaf: bool, fold: usize) -> ShortPoly {
        ShortPoly::from_value(self.field, self.of(leaf).all()[fold].value)
    }

    /// Returns the code of the words that a fold allows.
    #[inline]
    pub const fn code(&self, leaf: bool, fold: usize) -> Code {
        let degree = self.of(leaf).all()[fold].degree as usize;
        Code {
            q: self.field.order as usize,
            values: self.values,
            planes: self.m,
            columns: if leaf { 1 } else { self.p },
            dimension: if leaf { degree } else { degree + self.m },
        }
    }

    /// Returns the generator of that code. It is the product of the factors that the fold lacks, written backwards,
    /// since a recurrence reads a word from its end.
    pub const fn generator(&self, leaf: bool, fold: usize) -> ShortPoly {
        self.polynomial(leaf, self.of(leaf).all().len() - 1 - fold).reversed()
    }
}

/// Where a family finds its folds: in a type, or behind a reference.
pub trait HasFolds: Copy {
    const WORDS: &'static Words = &Words::NONE;

    fn get(&self) -> &Folds;
}

impl HasFolds for &Folds {
    #[inline(always)]
    fn get(&self) -> &Folds {
        self
    }
}
