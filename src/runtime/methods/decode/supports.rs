//! Decoding by supports: choose the positions, and let elimination find the amounts. The cost does
//! not depend on the size of the field.

use super::code::Code;
use super::windows::CodeSize;
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, reserve, zeros};
use crate::common::watch::Stopped;
use crate::runtime::work::{Changes, Meter, Price, Stop};
use alloc::vec::Vec;

/// Returns the price of trying all supports of up to `k` positions.
pub fn price(gf: &Arithmetic, CodeSize { len, checks, words }: CodeSize, k: usize) -> Price {
    // The syndrome itself is a solution with as many errors as there are checks, or fewer.
    let (depth, mut supports, mut steps) = (k.min(checks - 1), 1.0, 0.0);
    for chosen in 0..depth.min(DEEPEST) {
        supports *= (len - chosen) as f64 / (chosen + 1) as f64;
        // A support is tested, and its last column was eliminated on the way.
        steps += supports
            * (TEST_STEPS + if chosen > 0 { row_steps(gf, checks - chosen) } else { 0 }) as f64;
    }
    let setup = (len * checks) as f64 + (len as f64 * 3.0 * gf.steps(checks) as f64) * words as f64;
    let work =
        if depth <= DEEPEST { (500.0 + setup + steps * words as f64) as u64 } else { u64::MAX };
    Price { memory: (4 * (len as u64 + 2) * checks as u64).saturating_mul(depth as u64 + 2), work }
}

/// No search this deep could end.
const DEEPEST: usize = 40;
const TEST_STEPS: u64 = 15;

fn row_steps(gf: &Arithmetic, rows: usize) -> u64 {
    4 + rows as u64 * if gf.field.is_prime() { 2 } else { 6 }
}

#[derive(Debug)]
pub struct Supports<'a> {
    gf: &'a Arithmetic,
    code: &'a Code,
    /// For each depth: the syndrome and then all columns, with a row less than at the depth before.
    levels: Vec<u32>,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    /// The most positions still of interest, and the fewest that are possible.
    budget: usize,
    least: usize,
}

impl<'a> Supports<'a> {
    pub fn new(
        gf: &'a Arithmetic,
        code: &'a Code,
        k: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let checks = code.checks();
        let mut levels: Vec<u32> =
            zeros(((code.len + 1) * checks) as u64 * k.clamp(1, checks) as u64)?;
        code.columns(gf, 0, meter, &mut |position, column| {
            levels[(position + 1) * checks..][..checks].copy_from_slice(column);
        })?;
        Ok(Self { gf, code, levels, chosen: Vec::new(), best: None, budget: 0, least: 0 })
    }

    /// Returns the lightest errors, if their weight is within `weights`. It is known not to be
    /// below.
    pub fn search(
        &mut self,
        word: &[u32],
        weights: core::ops::RangeInclusive<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Changes>, Stop> {
        let syndrome = self.code.syndrome(self.gf, word, 0, meter)?;
        let mut own: Vec<usize> = Vec::new();
        reserve(&mut own, syndrome.len())?;
        own.extend((0..syndrome.len()).filter(|&at| syndrome[at] != 0));
        self.levels[..syndrome.len()].copy_from_slice(&syndrome);
        (self.least, self.budget) =
            (*weights.start(), own.len().saturating_sub(1).min(*weights.end()));
        self.best = (own.len() <= *weights.end()).then_some(own);
        self.descend(0, 0, meter)?;
        self.best.take().map(|support| self.solve(&support, &syndrome)).transpose()
    }

    /// Tries each further position from `from` on. `start` is where this depth's level lies.
    fn descend(&mut self, start: usize, from: usize, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let (gf, len, depth) = (self.gf, self.code.len, self.chosen.len());
        let rows = self.code.checks() - depth;
        for position in from..len {
            if self.budget <= depth || self.budget < self.least {
                break;
            }
            meter.spend(TEST_STEPS)?;
            let (level, deeper) = self.levels[start..].split_at_mut((len + 1) * rows);
            let (syndrome, column) = (&level[..rows], &level[(position + 1) * rows..][..rows]);
            let Some(pivot) = column.iter().rposition(|&term| term != 0) else { continue };
            // Each vector is scaled by the pivot, which spares an inverse and changes no span.
            let cancelled = |vector: &[u32], factor: u32, row: usize| {
                gf.add_product(gf.mul(vector[row], column[pivot]), factor, column[row])
            };
            let factor = gf.neg(syndrome[pivot]);
            self.chosen.push(position);
            if (0..rows).all(|row| cancelled(syndrome, factor, row) == 0) {
                (self.best, self.budget) = (Some(self.chosen.clone()), depth);
            } else if self.budget > depth + 1 && position + 1 < len {
                meter.spend((len - position) as u64 * row_steps(gf, rows))?;
                for index in core::iter::once(0).chain(position + 2..=len) {
                    let vector = &level[index * rows..][..rows];
                    let factor = gf.neg(vector[pivot]);
                    for (row, term) in
                        deeper[index * (rows - 1)..][..rows - 1].iter_mut().enumerate()
                    {
                        *term = cancelled(vector, factor, if row < pivot { row } else { row + 1 });
                    }
                }
                self.descend(start + (len + 1) * rows, position + 1, meter)?;
            }
            self.chosen.pop();
        }
        Ok(())
    }

    /// Returns the amounts at independent positions that cancel the syndrome, by Gauss and Jordan's
    /// method.
    fn solve(&self, support: &[usize], syndrome: &[u32]) -> Result<Changes, Stop> {
        let (gf, checks, size) = (self.gf, syndrome.len(), support.len());
        if support.iter().all(|&position| position < checks) {
            return collect(support.iter().map(|&position| (position, gf.neg(syndrome[position]))));
        }
        let row = |at: usize| {
            support
                .iter()
                .map(move |position| self.levels[(position + 1) * checks + at])
                .chain([gf.neg(syndrome[at])])
        };
        let mut rows: Vec<u32> = Vec::new();
        reserve(&mut rows, checks * (size + 1))?;
        rows.extend((0..checks).flat_map(row));
        let mut pivots: Vec<usize> = Vec::new();
        for unknown in 0..size {
            let at =
                (0..checks).find(|at| !pivots.contains(at) && rows[at * (size + 1) + unknown] != 0);
            let at = at.expect("the columns of a support are independent");
            let mut pivot = rows[at * (size + 1)..][..=size].to_vec();
            let inverse = gf.inverse(pivot[unknown]);
            gf.scale(&mut pivot, inverse);
            rows.chunks_mut(size + 1)
                .for_each(|row| gf.add_multiple(row, gf.neg(row[unknown]), &pivot));
            rows[at * (size + 1)..][..=size].copy_from_slice(&pivot);
            pivots.push(at);
        }
        collect(
            support
                .iter()
                .zip(pivots)
                .map(|(&position, at)| (position, rows[at * (size + 1) + size])),
        )
    }
}
