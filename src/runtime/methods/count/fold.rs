//! Folding a distribution of tables.
//!
//! Fold t allows the p columns to be a polynomial of degree at most t in their index, and hands down its leading
//! coefficient. The columns are merged one at a time, along a trellis whose states are either those polynomials or the
//! partial sums of their checks, whichever are fewer. Between two columns, the costs of all states are again something
//! that has a distribution, in which many contents of the columns so far fall together.

use super::bytes;
use crate::common::field::Field;
use crate::runtime::work::{Meter, Stop};
use alloc::{boxed::Box, vec, vec::Vec};
use hashbrown::HashMap;
use num_bigint::BigUint;

/// The costs of one or two tables, or of the states of their trellises.
pub type Tables = Box<[u32]>;

/// Steps to look up a pair's result and to add the product of their counts, beside those for each edge and each limb.
const PAIR_STEPS: u64 = 60;

/// The edges that take the costs before a column, and the column's own, to the costs after it.
#[derive(Default)]
struct Section {
    /// Each is `[from, value, to]`, as places among the costs of all tables.
    edges: Vec<[u32; 3]>,
    /// The states that each table has after it.
    states: Vec<usize>,
}

pub struct Folder {
    p: usize,
    q: usize,
    /// The budget of each table.
    budgets: Vec<u32>,
}

impl Folder {
    pub fn new(field: Field, budgets: Vec<u32>) -> Self {
        Self { p: field.characteristic() as usize, q: field.order() as usize, budgets }
    }

    /// Tells whether one table stands for all its translates. A second table would not move with the first.
    fn has_classes(&self) -> bool {
        self.budgets.len() == 1
    }

    /// Returns `a + times * b`, where each is a vector over GF(p), written in base p. An element of the field is such a
    /// vector, and so are several.
    fn add(&self, a: usize, times: usize, b: usize) -> usize {
        let p = self.p;
        if a == 0 && b == 0 {
            0
        } else {
            (a % p + times % p * (b % p)) % p + p * self.add(a / p, times, b / p)
        }
    }

    fn translates<'a>(&'a self, tables: &'a [u32]) -> impl Iterator<Item = Tables> {
        let moved =
            move |by: usize| (0..self.q).map(|value| tables[self.add(value, 1, by)]).collect();
        (0..if self.has_classes() { self.q } else { 1 })
            .map(move |by| if by == 0 { tables.into() } else { moved(by) })
    }

    /// Returns the edges `[from, value, to]` of one table's trellis at column j. The last leads to the child's values.
    fn edges(&self, degree: usize, j: usize) -> Vec<[usize; 3]> {
        let (p, q, checks) = (self.p, self.q, self.p - degree);
        let (states, is_last) = (q.pow(checks.min(degree + 1) as u32), j + 1 == p);
        let state = |state: usize| if j == 0 { 0 } else { state };
        if degree < checks {
            // A state is a polynomial, with its leading coefficient as its lowest digit in base q.
            let value = |polynomial: usize| {
                (0..=degree as u32).fold(0, |high, i| self.add(polynomial / q.pow(i) % q, j, high))
            };
            return (0..states)
                .map(|at| [state(at), value(at), if is_last { at % q } else { at }])
                .collect();
        }
        // A state is the sums of j^i x_j. All but the last must end as zero, and that one gives the leading coefficient.
        let step =
            |value: usize| (1..checks).fold(value, |high, _| high * q + self.add(0, j, high % q));
        let all = (0..if j == 0 { 1 } else { states })
            .flat_map(|from| (0..q).map(move |value| (from, value)));
        all.map(|(from, value)| [from, value, self.add(from, 1, step(value))])
            .filter(|edge| !is_last || edge[2] < q)
            .collect()
    }

    /// Returns the section for column j, after tables that have so many states.
    fn section(
        &self,
        folds: &[usize],
        j: usize,
        before: &[usize],
        meter: &mut Meter<'_>,
    ) -> Result<Section, Stop> {
        let mut section = Section::default();
        for (table, &degree) in folds.iter().enumerate() {
            let states = (self.q as u64).saturating_pow((self.p - degree).min(degree + 1) as u32);
            let most_edges = states.saturating_mul(self.q as u64);
            // Each place must fit 32 bits.
            meter.check_memory(if most_edges < 1 << 30 { 64 * most_edges } else { u64::MAX })?;
            meter.spend(most_edges * PAIR_STEPS)?;
            let starts =
                [before[..table].iter().sum(), table * self.q, section.states.iter().sum()];
            let placed =
                |edge: [usize; 3]| [0, 1, 2].map(|part| (starts[part] + edge[part]) as u32);
            section.edges.extend(self.edges(degree, j).into_iter().map(placed));
            section.states.push(if j + 1 == self.p { self.q } else { states as usize });
        }
        Ok(section)
    }

    /// Returns the distribution of the child's tables, whose counts are to be multiplied by p to the power returned.
    pub fn fold(
        &self,
        parent: &[(Tables, BigUint)],
        folds: [usize; 2],
        meter: &mut Meter<'_>,
    ) -> Result<(Vec<(Tables, BigUint)>, i64), Stop> {
        // Adding a constant to all columns only translates the child. So the first column needs only one table of each
        // class, and each other takes a class q times over.
        let first: Vec<(Tables, &BigUint)> =
            parent.iter().map(|(tables, count)| (tables.clone(), count)).collect();
        let mut later: Vec<(Tables, &BigUint)> = parent
            .iter()
            .flat_map(|(tables, count)| self.translates(tables).map(move |moved| (moved, count)))
            .collect();
        later.sort_by_cached_key(|(tables, _)| least(&tables[..self.q]));

        let mut merged = vec![(Tables::from(vec![0; self.budgets.len()]), BigUint::from(1u8))];
        let mut states = vec![1; self.budgets.len()];
        for j in 0..self.p {
            let section = self.section(&folds[..self.budgets.len()], j, &states, meter)?;
            merged = self.merge(
                &merged,
                states[0],
                if j == 0 { &first } else { &later },
                &section,
                meter,
            )?;
            states = section.states;
        }
        let mut classes: HashMap<Tables, BigUint> = HashMap::new();
        for (tables, count) in merged {
            *classes.entry(self.translates(&tables).min().unwrap_or_default()).or_default() +=
                count;
        }
        let surplus =
            if self.has_classes() { (self.p - 1) * self.q.ilog(self.p) as usize } else { 0 };
        Ok((classes.into_iter().collect(), -(surplus as i64)))
    }

    /// Merges the distribution so far, whose first table has so many states, with that of one more column.
    fn merge(
        &self,
        so_far: &[(Tables, BigUint)],
        states: usize,
        column: &[(Tables, &BigUint)],
        section: &Section,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<(Tables, BigUint)>, Stop> {
        let cut: Vec<u32> = section
            .states
            .iter()
            .zip(&self.budgets)
            .flat_map(|(&states, budget)| vec![budget + 1; states])
            .collect();
        let limbs = |count: &BigUint| count.bits() / 64 + 1;
        let most_limbs = column.iter().map(|(_, count)| limbs(count)).max().unwrap_or(1);
        // The column's tables come by their floors, so those that can be afforded are the first.
        let affordable = |costs: &[u32]| match self.budgets[0] - least(&costs[..states]) {
            _ if states == 1 => column,
            spare => {
                &column[..column.partition_point(|(tables, _)| least(&tables[..self.q]) <= spare)]
            }
        };
        let steps = |(costs, count): &(Tables, BigUint)| {
            affordable(costs).len() as u64
                * (PAIR_STEPS + 2 * section.edges.len() as u64 + limbs(count) * most_limbs)
        };
        meter.expect_at_least(so_far.iter().map(|row| steps(row) as f64).sum());

        let (mut merged, mut held) = (HashMap::<Tables, BigUint>::new(), 0);
        let mut after = cut.clone();
        for row @ (before, count) in so_far {
            meter.spend(steps(row))?;
            for (tables, other) in affordable(before) {
                after.copy_from_slice(&cut);
                for &[from, value, to] in &section.edges {
                    let cost = &mut after[to as usize];
                    *cost =
                        (*cost).min(before[from as usize].saturating_add(tables[value as usize]));
                }
                let (first, second) = after.split_at(section.states[0]);
                if least(first) > self.budgets[0] || !second.is_empty() && least(second) > 0 {
                    continue;
                }
                let product = count * *other;
                if let Some(sum) = merged.get_mut(&after[..]) {
                    *sum += product;
                } else {
                    held += 2 * bytes(&after, &product);
                    meter.check_memory(held)?;
                    merged.insert(after[..].into(), product);
                }
            }
        }
        Ok(merged.into_iter().collect())
    }

    /// Returns how many contents of a leaf can be made zero, as a number that is to be multiplied by p to a power.
    pub fn leaf(&self, leaf: &[(Tables, BigUint)]) -> (BigUint, i64) {
        let allows_zero = |tables: &Tables| {
            tables.iter().step_by(self.q).zip(&self.budgets).all(|(cost, budget)| cost <= budget)
        };
        let sum = leaf
            .iter()
            .map(|(tables, count)| count * self.translates(tables).filter(allows_zero).count())
            .sum();
        (sum, if self.has_classes() { -i64::from(self.q.ilog(self.p)) } else { 0 })
    }
}

fn least(costs: &[u32]) -> u32 {
    costs.iter().fold(u32::MAX, |least, &cost| least.min(cost))
}
