//! Decoding by windows: Prange's information sets, with Stern's and Dumer's meeting in the middle,
//! made exact by the code's cyclic shifts.
//!
//! The positions from the number of checks on are an information set, and the window is those and
//! the first few of the others. Errors in the window settle those outside, which are the negated
//! syndrome. Of some evenly spaced shifts of the window, one holds no more errors than the average.
//! Its lowest errors are a pattern of the table, and the others probe that.

mod plan;
mod table;

pub use plan::{CodeSize, WindowPlan};

use super::code::Code;
use crate::common::field::{Arithmetic, Packed};
use crate::common::memory::{collect, reserve, zeros};
use crate::common::simd::{Copies, vectorised};
use crate::runtime::work::{Meter, Stop};
use alloc::{vec, vec::Vec};
use plan::{BUCKET_STEPS, MATCH_STEPS};
use table::{Pattern, PatternTable};

/// Takes an error sequence. Returns the greatest weight that is still of interest, if any is.
pub type Report<'a> =
    &'a mut dyn FnMut(&[(usize, u32)], &mut Meter<'_>) -> Result<Option<usize>, Stop>;

/// A code, prepared for one plan.
#[derive(Debug)]
pub struct Windows<'a> {
    gf: &'a Arithmetic,
    packed: Packed,
    code: &'a Code,
    plan: WindowPlan,
    limbs: usize,
    /// The syndrome of each column, and its first limb alone.
    columns: Vec<u64>,
    heads: Vec<u64>,
    table: PatternTable,
}

/// A pattern and a last probing column, whose first limb is light enough.
type Hit = (Pattern, Option<usize>);

/// The search of one word.
struct WindowSearch<'a> {
    offset: usize,
    /// The greatest weight that is still of interest, or `None` once nothing more is wanted.
    budget: Option<usize>,
    /// The probing columns so far, and the syndrome after each.
    chosen: Vec<usize>,
    sums: Vec<u64>,
    hits: Vec<Hit>,
    changes: Vec<(usize, u32)>,
    report: Report<'a>,
}

impl<'a> Windows<'a> {
    pub fn new(
        gf: &'a Arithmetic,
        code: &'a Code,
        plan: WindowPlan,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let (packed, checks, amounts) =
            (Packed::new(gf.field), code.checks(), gf.field.order() as usize - 1);
        let limbs = checks.div_ceil(packed.per_limb());
        let width =
            if plan.stored + plan.probed == 0 { 0 } else { code.len - checks + plan.matched };
        meter.spend(500 + (width * amounts) as u64 * (10 + checks as u64))?;
        let mut columns: Vec<u64> = zeros((width * amounts * limbs) as u64)?;
        let mut multiples = columns.chunks_exact_mut(limbs);
        let mut add =
            |column: &[u32]| {
                for (amount, limbs) in (1..=amounts as u32).zip(&mut multiples) {
                    for (limb, part) in limbs.iter_mut().zip(column.chunks(packed.per_limb())) {
                        *limb =
                            packed.pack(part.iter().map(|&term| {
                                if amount == 1 { term } else { gf.mul(term, amount) }
                            }));
                    }
                }
            };
        if width > 0 {
            code.columns(gf, checks, meter, &mut |_, column| add(column))?;
            let mut unit = vec![0; plan.matched];
            for position in 0..plan.matched {
                unit.fill(0);
                unit[position] = 1;
                add(&unit);
            }
        }
        let heads: Vec<u64> = collect(columns.iter().step_by(limbs).copied())?;
        let table = PatternTable::new(
            packed,
            &heads,
            amounts,
            plan.stored,
            packed.first(plan.matched),
            meter,
        )?;
        Ok(Self { gf, packed, code, plan, limbs, columns, heads, table })
    }

    /// Reports every error sequence of weight up to `budget` and the plan's reach that brings the
    /// word into the code, some of them several times.
    pub fn search(
        &self,
        word: &[u32],
        budget: usize,
        meter: &mut Meter<'_>,
        report: Report<'_>,
    ) -> Result<(), Stop> {
        let sums = zeros(((self.plan.probed + 2) * self.limbs) as u64)?;
        let mut search = WindowSearch {
            offset: 0,
            budget: Some(budget),
            chosen: Vec::new(),
            sums,
            hits: Vec::new(),
            changes: Vec::new(),
            report,
        };
        for shift in 0..self.plan.shifts {
            let Some(budget) = search.budget else { break };
            search.offset = (shift as u64 * word.len() as u64 / self.plan.shifts as u64) as usize;
            let syndrome = self.code.syndrome(self.gf, word, search.offset, meter)?;
            meter.spend(100 + 2 * (word.len() + self.table.lighter.len()) as u64)?;
            for (limb, part) in search.sums.iter_mut().zip(syndrome.chunks(self.packed.per_limb()))
            {
                *limb = self.packed.pack(part.iter().copied());
            }
            let first = search.sums[0];
            for &pattern in
                self.table.lighter.iter().chain(self.table.bucket(first).unwrap_or_default())
            {
                let limb = self.packed.add(first, pattern.limb);
                if limb & self.table.key == 0 && self.packed.weight(limb) <= budget {
                    self.weigh((pattern, None), &mut search, meter)?;
                }
            }
            self.probe(0, &mut search, meter)?;
        }
        Ok(())
    }

    /// Adds each column from `from` on to the probing errors, and goes deeper.
    fn probe(
        &self,
        from: usize,
        search: &mut WindowSearch<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (depth, amounts) = (search.chosen.len(), self.gf.field.order() as usize - 1);
        let spare =
            search.budget.and_then(|budget| budget.checked_sub(self.plan.stored + depth + 1));
        let Some(spare) = spare.filter(|_| depth < self.plan.probed) else { return Ok(()) };
        let (prefix, lowest) = (search.sums[depth * self.limbs], search.chosen.first().copied());
        let mut next = from;
        while next < self.heads.len() {
            let steps;
            (next, steps) = self.scan(prefix, next, lowest, spare, &mut search.hits);
            meter.spend(steps + 20 + self.limbs as u64)?;
            while let Some(hit) = search.hits.pop() {
                self.weigh(hit, search, meter)?;
            }
        }
        if depth + 1 < self.plan.probed {
            for column in from..self.heads.len().saturating_sub(amounts) {
                let (own, deeper) = search.sums[depth * self.limbs..].split_at_mut(self.limbs);
                for ((sum, &own), &other) in
                    deeper.iter_mut().zip(&*own).zip(&self.columns[column * self.limbs..])
                {
                    *sum = self.packed.add(own, other);
                }
                search.chosen.push(column);
                self.probe(
                    if amounts == 1 { column + 1 } else { (column / amounts + 1) * amounts },
                    search,
                    meter,
                )?;
                search.chosen.pop();
            }
        }
        Ok(())
    }

    /// Runs the inner loop, which looks at first limbs alone. A pattern must end before the
    /// `lowest` probing column, and leave at most `spare` errors outside. Returns where to go on,
    /// and the steps taken.
    #[inline(never)]
    fn scan(
        &self,
        prefix: u64,
        from: usize,
        lowest: Option<usize>,
        spare: usize,
        hits: &mut Vec<Hit>,
    ) -> (usize, u64) {
        /// Hits are weighed after about so many, which bounds their memory.
        const BATCH: usize = 64;
        let (packed, table, amounts) =
            (self.packed, &self.table, self.gf.field.order() as usize - 1);
        let each = plan::steps(table.len() as f64)[1];
        let position_start =
            |column: usize| if amounts == 1 { column } else { column / amounts * amounts };
        let known_end = lowest.map(position_start);
        vectorised!(self.gf.cpu, Copies::AUTOMATIC, 1, |_| {
            let (mut steps, mut column) = (0, from);
            while column < self.heads.len() && hits.len() < BATCH {
                let limb = packed.add(prefix, self.heads[column]);
                if self.plan.stored == 0 {
                    if packed.weight(limb) <= spare {
                        hits.push((bytemuck::Zeroable::zeroed(), Some(column)));
                    }
                } else if let Some(bucket) = table.bucket(limb) {
                    let end = known_end.unwrap_or_else(|| position_start(column));
                    steps += BUCKET_STEPS;
                    for &pattern in bucket.iter().take_while(|pattern| pattern.end as usize <= end)
                    {
                        let limb = packed.add(limb, pattern.limb);
                        steps += MATCH_STEPS;
                        if limb & table.key == 0 && packed.weight(limb) <= spare {
                            hits.push((pattern, Some(column)));
                        }
                    }
                }
                column += 1;
            }
            (column, steps + each * (column - from) as u64)
        })
    }

    /// Weighs a hit in full, and reports it if it is within the budget.
    fn weigh(
        &self,
        (pattern, last): Hit,
        search: &mut WindowSearch<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (packed, limbs, len) = (self.packed, self.limbs, self.code.len);
        let (sum, rest) = search.sums[search.chosen.len() * limbs..].split_at_mut(limbs);
        let (outside, mut weight) = (&mut rest[..limbs], search.chosen.len());
        outside.copy_from_slice(sum);
        for column in self.table.columns(pattern).chain(last) {
            packed.add_to(outside, &self.columns[column * limbs..]);
            weight += 1;
        }
        meter.spend(20 + (2 * limbs * (self.plan.stored + 2)) as u64)?;
        weight += outside.iter().map(|&limb| packed.weight(limb)).sum::<usize>();
        if search.budget.is_none_or(|budget| weight > budget) {
            return Ok(());
        }
        let (amounts, changes) = (self.gf.field.order() - 1, &mut search.changes);
        let rotated = |position: usize| if position >= len { position - len } else { position };
        changes.clear();
        reserve(changes, weight)?;
        for column in self.table.columns(pattern).chain(last).chain(search.chosen.iter().copied()) {
            let (position, amount) = if amounts == 1 {
                (column, 0)
            } else {
                (column / amounts as usize, column as u32 % amounts)
            };
            changes.push((
                rotated(rotated(self.code.checks() + position) + search.offset),
                amount + 1,
            ));
        }
        for (&(mut limb), start) in outside.iter().zip((0..).step_by(packed.per_limb())) {
            while limb != 0 {
                let index = (limb.trailing_zeros() / packed.bits) as usize;
                changes.push((
                    rotated(start + index + search.offset),
                    self.gf.neg(packed.element(limb, index)),
                ));
                limb &= !packed.first(index + 1);
            }
        }
        meter.spend(8 * weight as u64)?;
        search.budget = (search.report)(changes, meter)?;
        Ok(())
    }
}
