//! Checking the advice in a message. A flag is proposed to the user only if the start of the input
//! really reads with it.

use super::fault::{Fault, Remedy, Severity};
use super::options::{Flag, Format, Options};
use super::source::{AHEAD, Source};
use super::{encoding::is_newline, form::Drafts, hex::dump, sample::Sample};

/// Keeps the proposed flags that work, and of several columns only the first. Reading had come to
/// `offset`.
pub fn keep_working_flags(
    sample: &Sample,
    mut fault: Fault,
    options: &Options,
    offset: u64,
) -> Fault {
    // Far into the input, only a flag that reads the earlier part alike can be right.
    let seen = sample.reaches(offset);
    let mut has_column = false;
    fault.0.remedies.retain(|Remedy { flag, .. }| {
        let is_column = matches!(flag, Flag::Column(_));
        let works = (seen || matches!(flag, Flag::Reduce | Flag::EachLine))
            && !(is_column && has_column)
            && reads_with(sample, flag, options);
        has_column |= is_column && works;
        works
    });
    fault
}

fn reads_with(sample: &Sample, flag: &Flag, given: &Options) -> bool {
    let options = Options { period: None, skip: 0, max_period: usize::MAX, ..flag.apply(given) };
    // Decimal digits would pass as hexadecimal too.
    let has_letter = || sample.bytes().iter().any(|byte| byte.is_ascii_alphabetic());
    if options.conflict().is_some() || *flag == Flag::Format(Format::Hex) && !has_letter() {
        return false;
    }
    let (mut bytes, is_cut) = (sample.bytes(), sample.bytes().len() >= AHEAD);
    if is_cut && options.format.raw_bytes().is_none() {
        let end = bytes.iter().rposition(|&byte| is_newline(byte));
        let end = end.or_else(|| bytes.iter().rposition(|byte| b", ".contains(byte)));
        bytes = &bytes[..end.unwrap_or(bytes.len())];
    }
    let (mut drafts, mut len) = (Drafts::new(Source::of(bytes), options), 0);
    while let Some(draft) = drafts.next(None) {
        match draft.symbols {
            _ if draft.notes.iter().any(|note| note.0.severity == Severity::Doubt) => return false,
            Ok(symbols) => len += symbols.len(),
            Err(fault) => return is_cut && fault.0.severity == Severity::Unfinished,
        }
    }
    // Any one number would do for a single symbol.
    len > given.symbol_bytes()
}

/// Names the cause where it is the kind of text, and not the word at which reading stopped.
pub fn explain(sample: &Sample, fault: Fault, options: &Options) -> Fault {
    if options.format == Format::Auto
        && options.column.is_none()
        && dump::starts(sample.bytes())
        && !fault.is_fatal()
    {
        let fault = fault!("this is a dump with offsets; give only its bytes").on_line(1);
        return fault.or(Flag::Format(Format::Hex), "to read it");
    }
    fault
}
