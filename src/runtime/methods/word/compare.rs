//! Running a register that survived a window over the whole input, and listing where the two differ.
//!
//! Many windows find the same register. So the latest comparisons are kept, and a survivor that one
//! of them has already covered is passed over.

use super::survivor::Survivor;
use crate::common::memory::{collect, reserve};
use crate::runtime::methods::Capture;
use crate::runtime::methods::polynomial::Poly;
use crate::runtime::methods::register::{Lfsr, Stream};
use crate::runtime::work::{Meter, Stop};
use alloc::vec::Vec;

/// How many comparisons are kept.
const KEPT: usize = 3;
/// Symbols that are compared at a time. Most wrong registers fail within a few such pieces.
const PIECE: usize = 64;
/// Steps to start a register's output, and as many again for each of its cells.
const START_STEPS: u64 = 1000;
const START_STEPS_A_CELL: u64 = 20;

/// How a register differs from a stretch of the input.
#[derive(Debug)]
pub struct Comparison {
    pub polynomial: Poly,
    /// The stretch is so many symbols from this position on. In a period it may go round.
    start: usize,
    len: usize,
    /// The amounts that turn the input into the register's output, by their rising offset in the stretch.
    changes: Vec<(usize, u32)>,
}

impl Comparison {
    /// Returns the changes of a whole comparison, by their position in the input. Those of a word rise.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = (usize, u32)> {
        self.changes.iter().map(|&(offset, amount)| ((self.start + offset) % self.len, amount))
    }

    /// Tells whether the survivor is the register that was compared.
    fn covers(
        &self,
        capture: &Capture<'_>,
        Survivor { register, position, .. }: &Survivor,
    ) -> bool {
        let first: usize = (position + capture.len() - self.start) % capture.len();
        if self.polynomial != register.polynomial || first + register.length() > self.len {
            return false;
        }
        let mut changes = self.changes[self.changes.partition_point(|change| change.0 < first)..]
            .iter()
            .peekable();
        register.state.iter().zip(capture.from(*position)).zip(first..).all(
            |((&own, symbol), offset)| {
                let amount: u32 =
                    changes.next_if(|change| change.0 == offset).map_or(0, |change| change.1);
                own == capture.gf.add(symbol, amount)
            },
        )
    }
}

#[derive(Debug)]
pub struct Comparer<'a> {
    capture: Capture<'a>,
    /// A comparison ends once it has found more differences than this.
    most: usize,
    /// The latest is first.
    kept: Vec<Comparison>,
}

impl<'a> Comparer<'a> {
    pub fn new(capture: Capture<'a>, most: usize) -> Self {
        Self { capture, most: most.min(capture.len()), kept: Vec::new() }
    }

    /// Returns the bytes that a comparer holds, for registers up to `bound` long. Its lists grow by
    /// doubling, and a register's output takes transforms.
    pub fn bytes(capture: &Capture<'_>, most: usize, bound: usize) -> u64 {
        let list: u64 = 32 * (most.min(capture.len()) + PIECE) as u64 + 4 * bound as u64;
        (KEPT as u64 + 2) * list + capture.engine().price(2 * bound + 512).memory
    }

    /// Compares a survivor with the whole input. Returns `None` if that has been done before, if they
    /// differ too often, or if the input is a period that the register does not have.
    pub fn compare(
        &mut self,
        survivor: &Survivor,
        meter: &mut Meter<'_>,
    ) -> Result<Option<&Comparison>, Stop> {
        let (capture, register) = (&self.capture, &survivor.register);
        meter.spend(100 + 5 * register.length() as u64)?;
        if let Some(index) = self.kept.iter().position(|kept| kept.covers(capture, survivor)) {
            self.kept[..=index].rotate_right(1);
            return Ok(None);
        }
        let polynomial = register.polynomial.try_clone()?;
        let (start, changes) = (survivor.position % capture.len(), Vec::new());
        let mut comparison = Comparison { polynomial, start, len: 0, changes };
        let is_whole: bool = if capture.is_period {
            self.go_round(register, &mut comparison, meter)?
        } else {
            self.go_both_ways(register, survivor.position, &mut comparison, meter)?
        };
        self.kept.truncate(KEPT - 1);
        self.kept.insert(0, comparison);
        Ok(self.kept.first().filter(|_| is_whole))
    }

    /// Compares one period, and tells whether the register is near and then back at its state.
    fn go_round(
        &self,
        register: &Lfsr,
        comparison: &mut Comparison,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let Capture { gf, symbols, .. } = self.capture;
        let (before, after) = symbols.split_at(comparison.start);
        let mut stream: Stream = self.start(register, meter)?;
        let period = after.iter().chain(before).copied();
        comparison.len =
            self.scan(&mut stream, register, period, self.most, &mut comparison.changes, meter)?;
        if comparison.changes.len() > self.most {
            return Ok(false);
        }
        let mut state: Vec<u32> = collect(register.state.iter().copied())?;
        stream.fill(gf, &mut state, &mut meter.watch)?;
        Ok(state == register.state)
    }

    /// Compares a word from the register's position back to its start and on to its end, and tells
    /// whether the register is near.
    fn go_both_ways(
        &self,
        register: &Lfsr,
        position: usize,
        comparison: &mut Comparison,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stop> {
        let (before, after) = self.capture.symbols.split_at(position + register.length());
        let mut stream: Stream = self.start(&register.reversed(self.capture.gf)?, meter)?;
        let changes: &mut Vec<(usize, u32)> = &mut comparison.changes;
        let back: usize = self.scan(
            &mut stream,
            register,
            before.iter().rev().copied(),
            self.most,
            changes,
            meter,
        )?;
        changes.reverse();
        changes.iter_mut().for_each(|change| change.0 = back - 1 - change.0);
        (comparison.start, comparison.len) = (before.len() - back, back);
        let Some(spare) = self.most.checked_sub(changes.len()) else { return Ok(false) };

        // The state has been compared on the way back.
        let (mut stream, mut later) = (self.start(register, meter)?, Vec::new());
        let forward = register.state.iter().chain(after).copied();
        comparison.len += self.scan(&mut stream, register, forward, spare, &mut later, meter)?
            - register.length();
        reserve(changes, later.len())?;
        changes.extend(
            later.iter().map(|&(offset, amount)| (back + offset - register.length(), amount)),
        );
        Ok(later.len() <= spare)
    }

    fn start(&self, register: &Lfsr, meter: &mut Meter<'_>) -> Result<Stream, Stop> {
        let gf = self.capture.gf;
        let each: u64 = START_STEPS_A_CELL + 3 * Stream::steps(gf, register.length());
        meter.spend(START_STEPS + each * register.length() as u64)?;
        register.stream(gf, &mut meter.watch)
    }

    /// Lists where a stream differs from some symbols, until they end or the list is longer than
    /// `most`. Returns how many symbols were compared.
    fn scan(
        &self,
        stream: &mut Stream,
        register: &Lfsr,
        mut symbols: impl Iterator<Item = u32>,
        most: usize,
        changes: &mut Vec<(usize, u32)>,
        meter: &mut Meter<'_>,
    ) -> Result<usize, Stop> {
        let (gf, mut compared) = (self.capture.gf, 0);
        let (mut input, mut output) = ([0; PIECE], [0; PIECE]);
        while changes.len() <= most
            && let len @ 1.. =
                input.iter_mut().zip(&mut symbols).map(|(to, from)| *to = from).count()
        {
            let before: usize = changes.len();
            stream.fill(gf, &mut output[..len], &mut meter.watch)?;
            reserve(changes, len)?;
            let differences = (0..len).filter(|&at| output[at] != input[at]);
            changes.extend(
                differences.map(|at| (compared + at, gf.add(output[at], gf.neg(input[at])))),
            );
            // Each difference is a branch that cannot be foreseen.
            meter.spend(
                len as u64 * Stream::steps(gf, register.length())
                    + 8 * (changes.len() - before) as u64,
            )?;
            compared += len;
        }
        Ok(compared)
    }
}
