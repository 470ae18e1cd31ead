//! Upper bounds on the spectrum of a period, by near words of a spread of its cyclic codes.
//!
//! The sequences that satisfy a divisor h of x^N - 1 have at most its degree for their complexity. So the
//! changes to any of them, near or not, are a *witness* of an upper bound. This takes divisors at random, and
//! looks for a near word of each by information sets.
//!
//! It takes them as h(x^l), where h divides x^(N/l) - 1. Such a code is l short ones, which are searched apart.
//! That is far quicker, and for short ones nearly exact.

use super::Capture;
use super::dice::Dice;
use super::polynomial::{CycleFactors, Poly, joint};
use super::sets::{SetSearch, Size};
use crate::CriticalPoint;
use crate::common::memory::{collect, reserve};
use crate::common::symbols::{Packing, Symbols};
use crate::runtime::work::{Bounds, Changes, Meter, Stop, Until};
use alloc::vec::Vec;

/// No short code is longer, since an elimination takes the cube of its length.
const LONGEST: usize = 1 << 12;
/// The draws for a code of one word, where another divisor is as good as another draw. Of several words each
/// must have its own luck.
const DRAWS_FOR_ONE: u64 = 4;
const DRAWS_FOR_SEVERAL: u64 = 24;
/// One code may take this part of the turn.
const PART_OF_TURN: u64 = 4;
/// The divisor and the basis of a code take about so many steps for each symbol of the basis.
const SETUP_STEPS: u64 = 4;
/// Beside a search, it holds so much for each symbol of the period and of each short length: the changes, their
/// replay, and the factors of x^N - 1. A register's output takes the rest.
const BYTES_A_SYMBOL: u64 = 192;
const FIXED_BYTES: u64 = 1 << 14;

/// Looks for witnesses until the meter stops it.
pub fn look(period: &Capture<'_>, meter: &mut Meter<'_>, bounds: &mut Bounds) -> Result<(), Stop> {
    let own: usize = period.period();
    let lengths: Vec<usize> =
        (2..=own.min(LONGEST)).filter(|&len| own.is_multiple_of(len)).collect();
    let listed: usize = period.len() + lengths.iter().sum::<usize>();
    let held: u64 = BYTES_A_SYMBOL * listed as u64
        + period.engine().price(2 * period.len()).memory
        + FIXED_BYTES;
    meter.check_memory(held)?;
    meter.memory -= held;
    let mut factors: Vec<Option<CycleFactors>> = lengths.iter().map(|_| None).collect();
    // Each turn is longer than the last, and so has a seed of its own.
    let mut dice = Dice(meter.limit());
    while !lengths.is_empty() {
        let choice = dice.below(lengths.len() as u32) as usize;
        let len: usize = lengths[choice];
        let stretch: usize = own / len;
        let words: usize = period.len() / len;
        let degree: usize = match bounds.until {
            Until::Complexity(target) => (target / stretch).min(len),
            Until::Changes(_) | Until::Spectrum(_) => {
                promising_degree(len, words, stretch, bounds, &mut dice)
            }
        };
        meter.spend(LONGEST as u64)?;
        let size = Size { dimension: degree, length: len, screen: len, carried: 0, words };
        let price = size.price(period.gf);
        let draws: u64 = if words == 1 { DRAWS_FOR_ONE } else { DRAWS_FOR_SEVERAL };
        if price.work.saturating_mul(draws) > meter.limit() / PART_OF_TURN
            || 2 * price.memory > meter.memory
        {
            continue;
        }
        let factors: &CycleFactors = match &mut factors[choice] {
            Some(factors) => factors,
            none => none.insert(CycleFactors::new(period.gf, len, meter)?),
        };
        let divisor: Poly = random_divisor(period, factors, degree, &mut dice, meter)?;
        let size = Size { dimension: divisor.degree(), ..size };
        let changes = near_word(period, &divisor, size, draws, &mut dice, meter)?;
        if bounds.is_news(CriticalPoint::new(changes.len(), size.dimension * stretch)) {
            bounds.record(replay(period, &changes, meter)?, changes);
        }
    }
    Ok(())
}

/// Returns a degree at random, for so many interleaved words of this length, of which a period has `stretch`. It is
/// below what the period has without changes. A code of dimension d is reached by changing all but d symbols, so it
/// favours a degree at which even that would lower a bound.
fn promising_degree(
    len: usize,
    words: usize,
    stretch: usize,
    bounds: &Bounds,
    dice: &mut Dice,
) -> usize {
    const CHOICES: usize = 8;
    let useful: usize = bounds.most(0).map_or(len, |most| most.div_ceil(stretch).min(len));
    let degrees: [usize; CHOICES] = core::array::from_fn(|_| dice.below(useful as u32) as usize);
    let is_sure = |&degree: &usize| {
        bounds.is_news(CriticalPoint::new((len - degree) * words, degree * stretch))
    };
    degrees.into_iter().find(is_sure).unwrap_or(degrees[0])
}

/// Returns a product of factors in random order, leaving out each that would take it past `degree`.
fn random_divisor(
    period: &Capture<'_>,
    factors: &CycleFactors,
    degree: usize,
    dice: &mut Dice,
    meter: &mut Meter<'_>,
) -> Result<Poly, Stop> {
    let mut occurrences: Vec<usize> = collect(0..factors.all.len() * factors.multiplicity)?;
    let mut divisor = Poly::one();
    for turn in 0..occurrences.len() {
        let factor: &Poly =
            &factors.all[dice.draw(&mut occurrences, turn) % factors.all.len()].polynomial;
        if divisor.degree() + factor.degree() <= degree {
            divisor = divisor.times(period.gf, factor, meter)?;
        }
    }
    Ok(divisor)
}

/// Returns changes after which each of the period's interleaved words satisfies the divisor.
fn near_word(
    period: &Capture<'_>,
    divisor: &Poly,
    size: Size,
    draws: u64,
    dice: &mut Dice,
    meter: &mut Meter<'_>,
) -> Result<Changes, Stop> {
    meter.spend(SETUP_STEPS * (size.length * (size.dimension + size.words)) as u64)?;
    let mut search = SetSearch::new(period.gf, size, divisor, 0..size.length, dice, meter)?;
    for word in 0..size.words {
        search.add_word(
            period.symbols[word..].iter().step_by(size.words).copied(),
            size.length + 1,
        )?;
    }
    for _ in 0..draws {
        search.draw(&mut [], meter)?;
    }
    let mut changes: Changes = Vec::new();
    for word in 0..size.words {
        reserve(&mut changes, search.distance(word).unwrap_or(0))?;
        let positions = (word..).step_by(size.words);
        changes.extend(positions.zip(search.changes(word)).filter(|&(_, amount)| amount != 0));
    }
    changes.sort_unstable();
    Ok(changes)
}

/// Returns the complexity of the period after some changes, so that no bound rests on the search alone.
fn replay(
    period: &Capture<'_>,
    changes: &[(usize, u32)],
    meter: &mut Meter<'_>,
) -> Result<usize, Stop> {
    let mut changed: Vec<u32> = collect(period.symbols.iter().copied())?;
    for &(position, amount) in changes {
        changed[position] = period.gf.add(changed[position], amount);
    }
    let own: usize = period.period();
    let count: usize = period.count;
    let apart: Vec<[u8; 4]> =
        collect((0..changed.len()).map(|at| changed[at % own * count + at / own].to_le_bytes()))?;
    let each = apart.chunks(own).map(|one| Symbols::new(one.as_flattened(), Packing::Words, own));
    Ok(joint::of_periods(period.gf, each, meter)?.length)
}
