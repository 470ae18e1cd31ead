//! Decoding by supports: choose the positions, and let elimination find the amounts. The cost does
//! not depend on the size of the field.

use super::code::Code;
use super::windows::CodeSize;
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, zeros};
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
    /// For each depth: its position, and the place in `levels` of the syndrome's term in the row that it cancels.
    chosen: Vec<(usize, usize)>,
    best: Option<Changes>,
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
        let mut own: Changes = collect(syndrome.iter().map(|&term| self.gf.neg(term)).enumerate())?;
        own.retain(|&(_, amount)| amount != 0);
        self.levels[..syndrome.len()].copy_from_slice(&syndrome);
        self.least = *weights.start();
        self.budget = own.len().saturating_sub(1).min(*weights.end());
        self.best = (own.len() <= *weights.end()).then_some(own);
        self.descend(0, 0, meter)?;
        Ok(self.best.take())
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
            self.chosen.push((position, start + pivot));
            if (0..rows).all(|row| cancelled(syndrome, factor, row) == 0) {
                self.best = Some(self.amounts());
                self.budget = depth;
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

    /// Returns the amounts at the chosen positions that cancel the syndrome. The levels hold an elimination, so
    /// each amount follows from the later ones.
    fn amounts(&self) -> Changes {
        let gf = self.gf;
        let mut changes: Changes = Vec::new();
        for (depth, &(position, row)) in self.chosen.iter().enumerate().rev() {
            let term = |at: usize| self.levels[row + (at + 1) * (self.code.checks() - depth)];
            let add =
                |sum: u32, &(at, amount): &(usize, u32)| gf.add_product(sum, amount, term(at));
            let left: u32 = changes.iter().fold(self.levels[row], add);
            changes.insert(0, (position, gf.mul(gf.neg(left), gf.inverse(term(position)))));
        }
        changes
    }
}
