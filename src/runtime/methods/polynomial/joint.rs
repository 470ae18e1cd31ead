//! The shortest recurrence that several periods or words share.

use super::product::Limb;
use super::{Reading, Recurrences, Shortest};
use crate::common::field::Arithmetic;
use crate::common::memory::{collect, reserve, zeros};
use crate::common::symbols::Symbols;
use crate::runtime::work::{Meter, Stop};
use alloc::{vec, vec::Vec};

/// Returns the least common multiple of the minimal polynomials of some periods of one length.
///
/// Applying the multiple so far to the next period leaves a sequence whose minimal polynomial is just what it lacks.
pub fn of_periods<'a>(
    gf: &Arithmetic,
    periods: impl Iterator<Item = Symbols<'a>>,
    meter: &mut Meter<'_>,
) -> Result<Shortest, Stop> {
    let engine = Recurrences::over(gf, Reading::Period);
    // It is kept in reverse, since applying a polynomial is multiplying by its mirror.
    let mut connection: Vec<u32> = vec![1];
    for period in periods {
        let len: usize = period.len();
        let degree: usize = connection.len() - 1;
        if degree == len {
            break;
        }
        // The two products take less than the engine would on a period of twice the length.
        meter.check_memory(engine.price(2 * len).memory + 64 * len as u64)?;
        meter.spend(engine.price(len).work / 4)?;
        let mut twice: Vec<u32> = zeros((len + degree) as u64)?;
        twice.iter_mut().zip(period.cycle()).for_each(|(to, symbol)| *to = symbol);
        let rest: Vec<u32> =
            u32::product(gf, [&connection, &twice], degree..degree + len, &mut meter.watch)?;
        if rest.iter().any(|&symbol| symbol != 0) {
            let mut lacking: Vec<u32> = engine.shortest(rest.into_iter(), meter)?.into_terms();
            lacking.reverse();
            connection = u32::product(
                gf,
                [&connection, &lacking],
                0..degree + lacking.len(),
                &mut meter.watch,
            )?;
        }
    }
    connection.reverse();
    Ok(Shortest { length: connection.len() - 1, polynomial: connection, is_unique: true })
}

/// Returns a shortest recurrence of some words of any lengths, by Schmidt and Sidorenko's algorithm.
///
/// That is Berlekamp and Massey's, with an earlier polynomial for each word. The words are lined up at their ends, and
/// the register takes a symbol of each in turn. The time is the number of symbols times the complexity.
pub fn of_words<'a>(
    gf: &Arithmetic,
    words: impl Iterator<Item = Symbols<'a>> + Clone,
    meter: &mut Meter<'_>,
) -> Result<Shortest, Stop> {
    if gf.field.order() == 2 {
        synthesise::<u64>(gf, words, meter)
    } else {
        synthesise::<u32>(gf, words, meter)
    }
}

/// The two passes over a polynomial that a step makes. Each list has a spare limb at its end.
trait Passes: Limb + From<u8> {
    /// The steps that both take for each limb.
    const STEPS: u64;

    /// Returns the sum of the products of `terms` with `others`, from the term `offset` of those on.
    fn dot(gf: &Arithmetic, terms: &[Self], others: &[Self], offset: usize) -> u32;
    /// Adds `factor` times `x^shift` times `others`.
    fn add_shifted(gf: &Arithmetic, terms: &mut [Self], factor: u32, others: &[Self], shift: usize);
}

impl Passes for u32 {
    const STEPS: u64 = 6;

    fn dot(gf: &Arithmetic, terms: &[Self], others: &[Self], offset: usize) -> u32 {
        gf.dot(terms, &others[offset..])
    }

    fn add_shifted(
        gf: &Arithmetic,
        terms: &mut [Self],
        factor: u32,
        others: &[Self],
        shift: usize,
    ) {
        gf.add_multiple(&mut terms[shift..], factor, others);
    }
}

/// Returns the limbs that start so many bits, from 0 to 63, into each of `limbs` but the last.
#[inline]
fn shifted_down(limbs: &[u64], bits: usize) -> impl Iterator<Item = u64> {
    limbs.iter().zip(&limbs[1..]).map(move |(low, high)| low >> bits | high << 1 << (63 - bits))
}

impl Passes for u64 {
    const STEPS: u64 = 1;

    fn dot(_: &Arithmetic, terms: &[Self], others: &[Self], offset: usize) -> u32 {
        let pairs = terms.iter().zip(shifted_down(&others[offset / 64..], offset % 64));
        pairs.fold(0, |sum, (term, other)| sum ^ term & other).count_ones() & 1
    }

    fn add_shifted(_: &Arithmetic, terms: &mut [Self], _: u32, others: &[Self], shift: usize) {
        let (first, later) = terms[shift / 64..].split_at_mut(1);
        first[0] ^= others[0] << (shift % 64);
        let moved = others
            .iter()
            .zip(&others[1..])
            .map(|(low, high)| high << (shift % 64) | low >> 1 >> (63 - shift % 64));
        later.iter_mut().zip(moved).for_each(|(term, other)| *term ^= other);
    }
}

/// One word, and what is kept of the register from before that word last made it grow.
struct Member<L> {
    /// The symbols, the last first.
    reversed: Vec<L>,
    len: usize,
    /// The connection polynomial of that time. There is none before the word's first growth.
    earlier: Vec<L>,
    /// -1 / d, where d was the discrepancy.
    scale: u32,
    /// The symbols that the word still had then, the one at fault included, and the length of the register.
    left: usize,
    length: usize,
}

fn synthesise<'a, L: Passes>(
    gf: &Arithmetic,
    words: impl Iterator<Item = Symbols<'a>> + Clone,
    meter: &mut Meter<'_>,
) -> Result<Shortest, Stop> {
    /// What a step takes beside its passes.
    const STEP: u64 = 10;
    let limbs = |degree: usize| degree / L::TERMS + 2;
    let longest: usize = words.clone().map(|word| word.len()).max().unwrap_or(0);
    let own_bytes = |word: Symbols<'_>| {
        (2 * size_of::<Member<L>>() + (2 * limbs(word.len()) + 1) * size_of::<L>()) as u64
    };
    meter.check_memory(words.clone().map(own_bytes).sum::<u64>() + 24 * longest as u64 + 64)?;
    let mut members: Vec<Member<L>> = Vec::new();
    for word in words {
        meter.spend(STEP * word.len() as u64)?;
        let mut reversed: Vec<u32> = zeros((limbs(word.len()) * L::TERMS) as u64)?;
        reversed.iter_mut().zip(word.clone().rev()).for_each(|(to, symbol)| *to = symbol);
        reserve(&mut members, 1)?;
        members.push(Member {
            reversed: L::pack(&reversed)?,
            len: word.len(),
            earlier: Vec::new(),
            scale: 0,
            left: word.len() + 1,
            length: 0,
        });
    }

    let mut connection: Vec<L> = zeros(limbs(longest) as u64)?;
    let mut length: usize = 0;
    connection[0] = 1.into();
    for left in (1..=longest).rev() {
        let round: u64 = members.len() as u64 * (STEP + L::STEPS * limbs(length) as u64);
        meter.expect(round as f64 * left as f64);
        meter.spend(round)?;
        for member in &mut members {
            // A register predicts only those symbols that have its whole length before them.
            if member.len < left + length {
                continue;
            }
            let miss: u32 =
                L::dot(gf, &connection[..limbs(length) - 1], &member.reversed, left - 1);
            if miss == 0 {
                continue;
            }
            let shift: usize = member.left - left;
            let grows: bool = shift + member.length > length;
            let before: Option<Vec<L>> =
                grows.then(|| collect(connection[..limbs(length)].iter().copied())).transpose()?;
            if !member.earlier.is_empty() {
                L::add_shifted(
                    gf,
                    &mut connection,
                    gf.mul(miss, member.scale),
                    &member.earlier,
                    shift,
                );
            }
            if let Some(before) = before {
                (length, member.length) = (shift + member.length, length);
                (member.earlier, member.scale, member.left) =
                    (before, gf.neg(gf.inverse(miss)), left);
            }
        }
    }
    // An earlier polynomial that still fits the length, when shifted past the end, could be added freely.
    let is_free =
        |member: &Member<L>| !member.earlier.is_empty() && member.left + member.length <= length;
    let polynomial: Vec<u32> =
        collect((0..length + 1).rev().map(|power| L::term(&connection, power)))?;
    Ok(Shortest { length, polynomial, is_unique: !members.iter().any(is_free) })
}
