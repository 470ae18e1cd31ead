//! Decoding by Viterbi's algorithm on Wolf's syndrome trellis, whose cost does not depend on the
//! weight.
//!
//! A state holds the sums so far of the checks that have begun and not ended, as base-q digits.
//! Checks in minimal-span form keep those fewest. Where the length has small factors, so does an
//! order in which positions with the same remainders stand together.

use super::code::Code;
use super::windows::CodeSize;
use crate::common::field::Arithmetic;
use crate::common::field::number::prime_factors;
use crate::common::memory::{collect, reserve, zeros};
use crate::common::watch::Stopped;
use crate::runtime::work::{Changes, Meter, Price, Stop};
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

/// The orders that are tried, at most.
const MOST_ORDERS: usize = 12;
/// Beyond so many states, a layer leaves the caches.
const CACHED: f64 = 2e5;

#[derive(Debug)]
pub struct Trellis {
    /// The positions, in the order in which they are taken.
    order: Vec<usize>,
    /// The checks, one after another, by where they begin.
    checks: Vec<u32>,
    spans: Vec<RangeInclusive<usize>>,
    /// The states of all layers.
    states: f64,
    pub price: Price,
}

/// Lists in `all` the orders in which the length's prime factors can be arranged, with repetition.
fn factorings(len: usize, chosen: &mut Vec<usize>, all: &mut Vec<Vec<usize>>) {
    if len == 1 {
        all.push(chosen.clone());
    }
    let primes: Vec<u64> = prime_factors(len as u64).collect();
    for &prime in primes.iter().rev() {
        if all.len() < MOST_ORDERS {
            chosen.push(prime as usize);
            factorings(len / prime as usize, chosen, all);
            chosen.pop();
        }
    }
}

impl Trellis {
    /// Returns what [`new`](Self::new) takes, for all orders.
    pub fn setup(gf: &Arithmetic, CodeSize { len, checks, .. }: CodeSize) -> Price {
        let mut all = Vec::new();
        factorings(len, &mut Vec::new(), &mut all);
        let each = (checks as u64)
            .pow(2)
            .saturating_mul(gf.steps(len) / 2 + 2)
            .saturating_add(2 * (checks * len) as u64);
        Price {
            memory: 12 * (len as u64 + 8) * (checks as u64 + 4),
            work: each.saturating_mul(all.len() as u64),
        }
    }

    /// Builds the cheapest trellis for so many words. Returns `None` if its costs would not fit
    /// their counters.
    pub fn new(
        gf: &Arithmetic,
        code: &Code,
        words: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Stop> {
        let (len, count) = (code.len, code.checks());
        let mut natural: Vec<u32> = zeros((len * count) as u64)?;
        code.columns(gf, 0, meter, &mut |position, column| {
            natural[position..]
                .iter_mut()
                .step_by(len)
                .zip(column)
                .for_each(|(to, &term)| *to = term);
        })?;
        let (mut all, mut best): (_, Option<Self>) = (Vec::new(), None);
        factorings(len, &mut Vec::new(), &mut all);
        for primes in all.iter().filter(|_| count < usize::from(u16::MAX)) {
            // The remainder by the first prime is the most significant digit.
            let position = |index: usize| {
                let digits = primes.iter().rev();
                digits
                    .fold((0, index), |(high, rest), prime| {
                        (high * prime + rest % prime, rest / prime)
                    })
                    .0
            };
            let order: Vec<usize> = collect((0..len).map(position))?;
            meter.spend(2 * natural.len() as u64)?;
            let mut checks: Vec<u32> = Vec::new();
            reserve(&mut checks, natural.len())?;
            checks.extend(
                natural.chunks(len).flat_map(|check| order.iter().map(|&position| check[position])),
            );
            let spans = shorten(gf, &mut checks, len, meter)?;
            let (q, mut changes) =
                (f64::from(gf.field.order()), collect(core::iter::repeat_n(1.0, len + 1))?);
            for span in &spans {
                changes[*span.start()] *= q;
                changes[span.end() + 1] /= q;
            }
            let (mut layer, mut states): (f64, f64) = (1.0, 0.0);
            for change in &changes[..len] {
                layer = libm::round(layer * change);
                states += layer;
            }
            let each = q * if states > CACHED * len as f64 { 2.0 } else { 1.0 };
            let work =
                (states * each + len as f64 * (60.0 * q + 3.0 * count as f64)) * words as f64;
            let price = Price { memory: (4.0 * states) as u64, work: work as u64 };
            if best.as_ref().is_none_or(|best| price.work < best.price.work) {
                best = Some(Self { order, checks, spans, states, price });
            }
        }
        Ok(best)
    }

    /// Returns the lightest errors that bring the word into the code.
    pub fn search(
        &self,
        gf: &Arithmetic,
        word: &[u32],
        meter: &mut Meter<'_>,
    ) -> Result<Changes, Stop> {
        let (len, q) = (word.len(), gf.field.order() as usize);
        // What the errors must add to each check.
        let target = |check: usize| {
            let terms = self.checks[check * len..].iter().zip(&self.order);
            gf.neg(
                terms.fold(0, |sum, (&term, &position)| gf.add_product(sum, term, word[position])),
            ) as usize
        };
        meter.spend(3 * self.checks.len() as u64)?;
        // The open checks at each position, the lowest digit first, and the digit that closes there.
        let open =
            |at: usize| (0..self.spans.len()).filter(move |&check| self.spans[check].contains(&at));
        let closing = |at: usize| {
            open(at)
                .enumerate()
                .find(|&(_, check)| *self.spans[check].end() == at)
                .map(|(digit, check)| (q.pow(digit as u32), target(check)))
        };
        let column =
            |at: usize| open(at).map(|check| self.checks[check * len + at]).collect::<Vec<u32>>();

        // The fewest errors that reach each state, before each position.
        let mut layers: Vec<u16> = zeros(self.states as u64 + 2)?;
        let (mut start, mut size, mut next) = (0, 1, Vec::new());
        for at in 0..len {
            let column = column(at);
            let whole = q.pow(column.len() as u32);
            let (old, rest) = layers[start..].split_at_mut(whole);
            old[size..].fill(u16::MAX);
            next.clear();
            reserve(&mut next, old.len())?;
            next.extend_from_slice(old);
            for amount in 1..q as u32 {
                meter.spend(whole as u64 + 60 + self.spans.len() as u64)?;
                // An index moves digit by digit, so its two halves move apart.
                let (low, high) = column.split_at(column.len().div_ceil(2).min(LOW_DIGITS));
                let (low, high) = (moved(gf, low, gf.neg(amount)), moved(gf, high, gf.neg(amount)));
                for (run, &from) in next.chunks_exact_mut(low.len()).zip(&high) {
                    let old = &old[from * low.len()..][..low.len()];
                    run.iter_mut()
                        .zip(&low)
                        .for_each(|(new, &from)| *new = (*new).min(old[from].saturating_add(1)));
                }
            }
            size = match closing(at) {
                Some((place, value)) => {
                    rest.chunks_mut(place)
                        .zip(next.chunks(place).skip(value).step_by(q))
                        .for_each(|(to, from)| to.copy_from_slice(from));
                    whole / q
                }
                None => {
                    rest[..whole].copy_from_slice(&next);
                    whole
                }
            };
            start += whole;
        }

        let (mut state, mut cost, mut changes) = (0, layers[start], Vec::new());
        for at in (0..len).rev() {
            let column = column(at);
            start -= q.pow(column.len() as u32);
            if let Some((place, value)) = closing(at) {
                state = (state / place * q + value) * place + state % place;
            }
            let before = |amount: u32| {
                let digit = |index: usize| {
                    gf.add_product(
                        (state / q.pow(index as u32) % q) as u32,
                        gf.neg(amount),
                        column[index],
                    )
                };
                (0..column.len()).rev().fold(0, |high, index| high * q + digit(index) as usize)
            };
            let explains = |amount: &u32| {
                layers[start + before(*amount)].saturating_add(u16::from(*amount != 0)) == cost
            };
            let amount = (0..q as u32).find(explains).expect("some way in is the cheapest");
            state = before(amount);
            if amount != 0 {
                changes.push((self.order[at], amount));
                cost -= 1;
            }
        }
        Ok(changes)
    }
}

/// The most digits in the part of an index that moves within a run.
const LOW_DIGITS: usize = 10;

/// Returns, for each state of so many digits, the state that adding `amount` times the column leads
/// to.
fn moved(gf: &Arithmetic, column: &[u32], amount: u32) -> Vec<usize> {
    let (q, mut all) = (gf.field.order(), vec![0]);
    for &term in column {
        let (place, step) = (all.len(), gf.mul(term, amount));
        let mut longer = Vec::with_capacity(place * q as usize);
        for digit in 0..q {
            let high = gf.add(digit, step) as usize * place;
            longer.extend(all.iter().map(|low| high + low));
        }
        all = longer;
    }
    all
}

/// Brings independent checks into minimal-span form, where no two begin or end together.
fn shorten(
    gf: &Arithmetic,
    checks: &mut [u32],
    len: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<RangeInclusive<usize>>, Stopped> {
    let (count, mut starts) = (checks.len() / len, Vec::new());
    // Clears a position from `others` by a check, which is zero outside `span`.
    let mut clear = |others: &mut [u32], check: &[u32], at: usize, span: RangeInclusive<usize>| {
        let inverse = gf.neg(gf.inverse(check[at]));
        for other in others.chunks_exact_mut(len).filter(|other| other[at] != 0) {
            meter.spend(gf.steps(span.end() - span.start()) + 4)?;
            let factor = gf.mul(other[at], inverse);
            gf.add_multiple(&mut other[span.clone()], factor, &check[span.clone()]);
        }
        meter.spend(2 * count as u64 + 50)
    };
    for at in 0..len {
        let rest = &mut checks[starts.len() * len..];
        let Some(found) = rest.chunks_exact(len).position(|check| check[at] != 0) else { continue };
        let (check, others) = rest.split_at_mut(len);
        if found > 0 {
            check.swap_with_slice(&mut others[(found - 1) * len..][..len]);
        }
        clear(others, check, at, at..=len - 1)?;
        starts.push(at);
    }
    // A check that begins later shortens the end of one that begins earlier, and keeps its beginning.
    let mut spans = vec![0..=0; count];
    for (index, &start) in starts.iter().enumerate().rev() {
        let (others, check) = checks[..(index + 1) * len].split_at_mut(index * len);
        spans[index] = start..=check.iter().rposition(|&term| term != 0).unwrap_or(start);
        clear(others, check, *spans[index].end(), spans[index].clone())?;
    }
    Ok(spans)
}
