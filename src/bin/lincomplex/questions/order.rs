//! The note that another order of the bits gives a far shorter register.

use crate::args::Question;
use crate::input::{BitOrder, Options};
use crate::stop;
use lincomplex::runtime::{Analyzer, RecoverOptions, Word};

/// The most symbols that a hint looks at. That takes a few milliseconds.
pub const SHORT: usize = 1 << 14;
/// A random word has a recurrence that predicts so many bits about once in a million times.
pub const BEYOND_CHANCE: f64 = 20.0;
/// The sizes of machine words, in bits.
const WIDTHS: [usize; 4] = [8, 16, 32, 64];
/// After `recover` has failed, it may try the other order for so many steps, and each other width for a tenth.
const STEPS: u64 = 300_000_000;

/// Another way to read the same input.
struct Reading {
    word: Word,
    order: BitOrder,
    /// The width, if it is not the one in force.
    width: Option<usize>,
}

/// Tells whether the input is bits that may have been saved in another order.
pub fn is_open(question: &Question) -> bool {
    let common = question.common();
    common.basics.field == 2
        && common.bit.is_none()
        && (!common.answers_each_line() || question.options().has_bit_order())
        && !stop::is_ending()
}

/// Returns the other readings of some bits, the likeliest first.
fn readings(options: &Options, bits: &[u32]) -> Vec<Reading> {
    let reversed = |bits: &[u32], width: usize| -> Vec<u32> {
        bits.chunks_exact(width).flat_map(|number| number.iter().rev().copied()).collect()
    };
    let in_force: Option<usize> =
        options.has_bit_order().then(|| options.width.map_or(8, |width| width as usize));
    let is_lsb: bool = options.bit_order == Some(BitOrder::Lsb);
    let other: Option<Vec<u32>> = in_force.map(|width| reversed(bits, width));
    let as_written: &[u32] = other.as_deref().filter(|_| is_lsb).unwrap_or(bits);
    let reading =
        |bits: &[u32], order, width| Some(Reading { word: Word::new(2, bits).ok()?, order, width });
    let first = other
        .as_deref()
        .and_then(|bits| reading(bits, if is_lsb { BitOrder::Msb } else { BitOrder::Lsb }, None));
    let widths = WIDTHS
        .into_iter()
        .filter(|&width| options.width.is_none() && !options.each_line && Some(width) != in_force);
    first
        .into_iter()
        .chain(
            widths.filter_map(|width| {
                reading(&reversed(as_written, width), BitOrder::Lsb, Some(width))
            }),
        )
        .collect()
}

impl Reading {
    fn advice(&self, length: usize) -> String {
        let order: &str = if self.order == BitOrder::Lsb { "lsb" } else { "msb" };
        let width: String = self.width.map_or_else(String::new, |width| {
            format!("if the input is numbers of {width} bits, --width {width} ")
        });
        let looked_at: usize = self.word.length();
        format!(
            "{width}--bit-order {order} gives {length}: in that order, a register of so many cells explains the first {looked_at} bits"
        )
    }
}

/// Returns the note for the reading with the shortest register, if that is far shorter than this one's.
pub fn of_clean(question: &Question, bits: impl Iterator<Item = u32>) -> Option<String> {
    let bits: Vec<u32> = bits.take(SHORT).collect();
    let analyzer = &mut Analyzer::new();
    let telling = |reading: Reading| {
        let len: usize = reading.word.length();
        let short: usize = reading.word.linear_complexity(analyzer).ok()?;
        (len.saturating_sub(2 * short) as f64 >= BEYOND_CHANCE).then_some(())?;
        // A reading lacks the bits after its last whole number, so they must not count against this one.
        let given: usize = Word::new(2, &bits[..len]).ok()?.linear_complexity(analyzer).ok()?;
        (3 * short < 2 * given).then_some((short, reading))
    };
    let all = readings(&question.options(), &bits).into_iter().filter_map(telling);
    all.min_by_key(|&(short, _)| short).map(|(short, best)| best.advice(short))
}

/// Looks briefly for a register in the other orders, where none was found in this one.
pub fn of_noisy(
    question: &Question,
    known: RecoverOptions<'_>,
    bits: impl Iterator<Item = u32>,
) -> Option<String> {
    let analyzer = &mut Analyzer::with_limits(question.common().limits.get());
    let found = |reading: Reading| {
        let steps: u64 = if reading.width.is_none() { STEPS } else { STEPS / 10 };
        let found = reading.word.recover_with(known.with_work(steps), analyzer).ok()?;
        Some((found.register().length(), reading))
    };
    let all: Vec<Reading> = readings(&question.options(), &bits.take(SHORT).collect::<Vec<u32>>());
    all.into_iter()
        .filter_map(found)
        .min_by_key(|&(length, _)| length)
        .map(|(length, best)| best.advice(length))
}
