//! Counting the periods within k changes of a cyclic code, at period p^n in characteristic p.
//!
//! There the codes are nested. That of dimension L is the path whose folds are the digits of L in base p, with a leaf
//! of zero, so a period has a k-error complexity of at most L just if that path is affordable. The columns of a node
//! own disjoint positions. Over all periods they are thus independent, and all have one *distribution* of tables. This
//! follows that distribution down the path, in place of a sequence.
//!
//! To count only the periods of linear complexity at most A, a column has a second table, which follows the path of A
//! and allows no change.
//!
//! `fold` merges p distributions, and `number` holds the large counts.

mod fold;
mod number;

pub use number::Count;

use crate::common::field::Field;
use crate::runtime::work::{Meter, Stop};
use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use fold::{Folder, Tables};
use hashbrown::HashMap;
use num_bigint::BigUint;

/// A column's tables one after the other, each with how many contents of its positions give it, up to a common factor.
/// Any cost past the budget is cut off at one more, and a table that has no other is left out.
///
/// Over all periods, a table and its translates are equally frequent. So there one of them stands for all.
type Distribution = Rc<[(Tables, BigUint)]>;

/// Bytes that a table takes beside its costs and its count's digits, in a map that may be half empty.
const TABLE_BYTES: u64 = 160;

pub struct Counter {
    field: Field,
    period: usize,
    /// The greatest linear complexity of the periods that count.
    most: usize,
    folder: Folder,
    /// Each distribution that was made, the root's first, and its place in that list.
    distributions: Vec<Distribution>,
    places: HashMap<Distribution, usize>,
    /// For a distribution and a fold of each table: the child, and the power of p that was taken out of its counts. For
    /// a small k, many paths reach the same one.
    children: HashMap<(usize, [usize; 2]), (usize, i64)>,
}

impl Counter {
    pub fn new(field: Field, period: usize, k: usize, most: usize) -> Self {
        let q = field.order();
        let budgets = [k.min(period) as u32, 0][..if most < period { 2 } else { 1 }].to_vec();
        let table = |symbol: u32| {
            budgets
                .iter()
                .flat_map(|_| (0..q).map(move |value| u32::from(value != symbol)))
                .collect::<Box<[u32]>>()
        };
        let root: Distribution = match budgets.len() {
            1 => Rc::new([(table(0), q.into())]),
            _ => (0..q).map(|symbol| (table(symbol), 1u8.into())).collect(),
        };
        let folder = Folder::new(field, budgets);
        Self {
            field,
            period,
            most,
            folder,
            distributions: vec![root],
            places: HashMap::new(),
            children: HashMap::new(),
        }
    }

    /// Returns how many of the periods have a k-error complexity of at most `target`.
    pub fn within(&mut self, target: usize, meter: &mut Meter<'_>) -> Result<Count, Stop> {
        let (p, m) = (self.field.characteristic(), i64::from(self.field.degree()));
        if target >= self.most {
            return Ok(Count { p, factor: 1u8.into(), power: m * self.most as i64 });
        }
        let (mut place, mut power, mut columns) = (0, 0, self.period);
        while columns > 1 {
            columns /= p as usize;
            let (child, taken_out) = self.child(
                place,
                [target, self.most].map(|path| path / columns % p as usize),
                meter,
            )?;
            (place, power) = (child, power * i64::from(p) + taken_out);
        }
        meter.spend(self.distributions[place].len() as u64 * TABLE_BYTES)?;
        let (factor, taken_out) = self.folder.leaf(&self.distributions[place]);
        Ok(Count { p, factor, power: power + taken_out })
    }

    fn child(
        &mut self,
        parent: usize,
        folds: [usize; 2],
        meter: &mut Meter<'_>,
    ) -> Result<(usize, i64), Stop> {
        if let Some(&known) = self.children.get(&(parent, folds)) {
            return Ok(known);
        }
        let (mut child, power) = self.folder.fold(&self.distributions[parent], folds, meter)?;
        let power = power
            + number::take_out(
                self.field.characteristic(),
                child.iter_mut().map(|row| &mut row.1).collect(),
            );
        child.sort_unstable();
        let child = Distribution::from(child);
        let place = *self.places.entry(Rc::clone(&child)).or_insert(self.distributions.len());
        if place == self.distributions.len() {
            let bytes: u64 = child.iter().map(|(tables, count)| bytes(tables, count)).sum();
            meter.check_memory(bytes)?;
            meter.memory -= bytes;
            self.distributions.push(child);
        }
        self.children.insert((parent, folds), (place, power));
        Ok((place, power))
    }
}

/// Returns the memory that one row of a distribution takes.
fn bytes(tables: &[u32], count: &BigUint) -> u64 {
    TABLE_BYTES + size_of_val(tables) as u64 + count.bits() / 4
}
