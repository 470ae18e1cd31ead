//! A dump with offsets, from `xxd`, `hexdump -C`, `od -t x1`, or a listing such as `0000: ac c3`.
//!
//! A line has an offset, bytes, and perhaps those bytes as text. Both the offset and the text are checked against the
//! bytes, so nothing is passed over that could be data. A line `*` stands for repeats of the one before it.

use super::collector::Collector;
use super::fault::{Fault, quote};
use super::lexer::{hex_run, lines, words};
use super::{Format, Options, hex, source::Source};

const SWAPPED: &str = "make the dump again with plain xxd or hexdump -C";

/// Returns a line's offset, whether a colon ends that, and what follows.
fn split(line: &[u8]) -> (&[u8], bool, &[u8]) {
    let line = line.trim_ascii();
    let (offset, rest) =
        line[if hex::is_prefixed(line) { 2 } else { 0 }..].split_at(hex::digits(line).len());
    (offset, rest.starts_with(b":"), rest.strip_prefix(b":").unwrap_or(rest))
}

/// Tells whether a text starts with a dump. Without `--format hex`, that must be beyond doubt.
pub fn starts(text: &[u8], options: &Options) -> bool {
    let (offset, has_colon, rest) = split(lines(text).next().unwrap_or_default());
    let is_group = |word: &&[u8]| hex_run(word) == word.len() && word.len().is_multiple_of(2);
    let groups: Vec<usize> = words(rest).take(2).take_while(is_group).map(<[u8]>::len).collect();
    let is_zero = offset.iter().all(|&digit| digit == b'0');
    if offset.is_empty() || groups.is_empty() || !rest.first().is_some_and(u8::is_ascii_whitespace)
    {
        return false;
    }
    let is_set_off = offset.len() > 3
        && matches!(groups[..], [first, second] if first == second && first < offset.len());
    if options.format != Format::Hex {
        return options.format == Format::Auto
            && is_zero
            && (is_set_off || has_colon && offset.len() > 3);
    }
    // Offsets that look like the bytes beside them show only by agreeing with those bytes.
    let mut offsets = Offsets::new(offset, has_colon);
    let agreeing = lines(text).take(3).take_while(|line| offsets.add(line).is_ok()).count();
    let is_telling = offset.len() > 3 || words(rest).nth(3).is_some();
    has_colon && (offset.len() > 2 || words(rest).nth(1).is_some())
        || is_set_off
        || is_telling && agreeing >= if is_zero { 2 } else { 3 }
}

/// Tells whether a column of text shows these bytes, one by one.
fn shows(text: &[u8], bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text.trim_ascii());
    let framed = text.strip_prefix(['|', '>']).and_then(|text| text.strip_suffix(['|', '<']));
    let agree = |text: &str, skips_spaces: bool| {
        let mut marks = text.chars().filter(|&mark| mark != ' ');
        let is_shown = |&byte: &u8| {
            marks.next().is_some_and(|mark| {
                if byte.is_ascii_graphic() {
                    mark == char::from(byte)
                } else {
                    mark == '.' || !mark.is_ascii()
                }
            })
        };
        bytes.iter().filter(|&&byte| !skips_spaces || byte != b' ').all(is_shown)
            && marks.next().is_none()
    };
    // Some tools show a space as a dot.
    [Some(&*text), framed].into_iter().flatten().any(|text| agree(text, true) || agree(text, false))
}

/// What follows the offset of a line.
#[derive(Default)]
struct Line {
    digits: Vec<u8>,
    /// Whether it is laid out as `xxd -e` would: in groups of more than two bytes, or with a short one at the right.
    has_words: bool,
    /// Whether there is a column of text, and then whether it would show the groups with their bytes swapped too.
    shows_swapped: Option<bool>,
    is_symmetric: bool,
}

impl Line {
    fn parse(mut rest: &[u8]) -> Result<Self, Fault> {
        let mut line = Self { has_words: rest.starts_with(b"    "), ..Self::default() };
        let (mut bytes, mut swapped) = (Vec::new(), Vec::new());
        // Two spaces stand before the text, and often after the eighth byte too.
        while !rest.is_empty() {
            let is_set_off = rest.starts_with(b"  ") && !bytes.is_empty();
            let (run, after) = rest.trim_ascii_start().split_at(hex_run(rest.trim_ascii_start()));
            if is_set_off && shows(rest, &bytes) {
                line.shows_swapped = Some(shows(rest, &swapped));
                break;
            } else if is_set_off && shows(rest, &swapped) {
                return Err(fault!(
                    "the text shows that this dump has swapped its bytes, as xxd -e does; {SWAPPED}"
                ));
            } else if words(rest).next().is_none() && rest.trim_ascii_start().starts_with(b"#") {
                break;
            } else if run.is_empty()
                || run.len() % 2 == 1
                || after.first().is_some_and(|byte| !byte.is_ascii_whitespace())
            {
                return Err(fault!(
                    "{} is neither bytes nor the text of those before it; mend the dump, or {SWAPPED}",
                    quote(rest)
                ));
            }
            let group = run.chunks(2).map(|pair| hex::value(pair) as u8);
            bytes.extend(group.clone());
            swapped.extend(group.rev());
            line.digits.extend(run);
            line.has_words |= run.len() > 4;
            rest = after;
        }
        Ok(Self { is_symmetric: bytes == swapped, ..line })
    }
}

/// What the offsets so far have shown.
#[derive(Clone)]
struct Offsets {
    /// Each radix that fits them, with the offset that it leads one to expect next.
    expected: Vec<(u32, u64)>,
    /// The bytes of the latest line, and whether a `*` has come since.
    len: u64,
    is_after_star: bool,
}

fn number(offset: &[u8], radix: u32) -> Option<u64> {
    u64::from_str_radix(str::from_utf8(offset).ok()?, radix).ok()
}

impl Offsets {
    fn new(first: &[u8], has_colon: bool) -> Self {
        // `od` has seven digits in octal or decimal and six in hexadecimal, and `hexdump -C` has eight.
        let radices: &[u32] = match (first.len(), has_colon) {
            (7, false) => &[8, 10, 16],
            (6 | 8, false) => &[16],
            _ => &[16, 10],
        };
        let expected =
            radices.iter().filter_map(|&radix| Some((radix, number(first, radix)?))).collect();
        Self { expected, len: 0, is_after_star: false }
    }

    /// Checks a line's offset. Returns how many repeats stand before it by each radix, and the rest of the line.
    fn add(&mut self, text: &[u8]) -> Result<(Vec<u64>, Option<Line>), Fault> {
        if text.trim_ascii() == b"*" {
            self.is_after_star = true;
            return Ok((Vec::new(), None));
        }
        let (offset, _, rest) = split(text);
        let repeated = if std::mem::take(&mut self.is_after_star) { self.len } else { 0 };
        let fitting = self.expected.iter().filter_map(|&(radix, expected)| {
            let offset = number(offset, radix)?;
            let repeats = offset.checked_sub(expected)?.checked_div(repeated).unwrap_or(0);
            (expected + repeats * repeated == offset).then_some(((radix, offset), repeats))
        });
        let (offsets, repeats): (Vec<_>, Vec<_>) = fitting.unzip();
        if offsets.is_empty() {
            return Err(fault!(
                "{} does not start with the offset that the bytes so far lead to; a line of the dump is lost or damaged",
                quote(text)
            ));
        }
        let line = Line::parse(rest)?;
        self.len = line.digits.len() as u64 / 2;
        self.expected = offsets
            .into_iter()
            .map(|(radix, offset)| (radix, offset.saturating_add(self.len)))
            .collect();
        Ok((repeats, Some(line)))
    }
}

/// Looks at the first lines for the radix of the offsets, and for the order of the bytes in a group.
fn survey(text: &[u8], out: &mut Collector<'_>) -> Result<Offsets, Fault> {
    let (first, has_colon, _) = split(lines(text).next().unwrap_or_default());
    if first.iter().any(|&digit| digit != b'0') {
        out.notes.push(format!("the dump starts at offset {}, and not at 0", quote(first)));
    }
    let mut offsets = Offsets::new(first, has_colon);
    let mut later = offsets.clone();
    // A flaw is left for the reading itself, which knows its line.
    let Ok(all) = lines(text)
        .filter_map(|line| later.add(line).map(|added| added.1).transpose())
        .collect::<Result<Vec<Line>, _>>()
    else {
        return Ok(offsets);
    };
    offsets.expected.retain(|(radix, _)| later.expected.iter().any(|fitting| fitting.0 == *radix));
    // Plain `hexdump` and `od -x` print words without a colon or a text.
    let may_be_swapped = |line: &Line| {
        !line.is_symmetric
            && if has_colon {
                line.has_words && line.shows_swapped.is_some()
            } else {
                first.len() >= 6
            }
    };
    let is_shown = all.iter().any(|line| line.shows_swapped == Some(false));
    if all.iter().any(may_be_swapped) && !is_shown {
        return Err(fault!(
            "nothing shows whether this dump has swapped the bytes of its words; {SWAPPED}"
        ));
    }
    Ok(offsets)
}

/// Reads the rest of the input.
pub fn read(source: &mut Source, out: &mut Collector<'_>) -> Result<(), Fault> {
    let start = source.place().line;
    if out.options.format != Format::Hex {
        return Err(
            fault!("this is a dump with offsets; use --format hex to read it").on_line(start)
        );
    }
    let mut offsets = survey(source.ahead()?, out).map_err(|fault| fault.on_line(start))?;
    let (mut run, mut latest) = (hex::Run::default(), Vec::new());
    while !out.is_full() && !source.at_least(1)?.is_empty() {
        let (line_number, text) = (source.place().line, source.line()?);
        let (len, is_blank) = (text.len(), words(text).next().is_none());
        let added = if is_blank { Ok((Vec::new(), None)) } else { offsets.add(text) };
        if let (repeats, Some(line)) = added.map_err(|fault| fault.on_line(line_number))? {
            if repeats.iter().any(|&count| count != repeats[0]) {
                let fault = fault!(
                    "the offsets do not show their radix, so the repeats that * stands for are unclear; make the dump without * lines, as od -v does"
                );
                return Err(fault.on_line(line_number));
            }
            for _ in 0..repeats[0] {
                if out.is_full() {
                    break;
                }
                run.add(&latest, out)?;
            }
            latest = line.digits;
            run.add(&latest, out).map_err(|fault| fault.on_line(line_number))?;
            if !latest.is_empty() {
                source.saw_symbol(0);
            }
        }
        source.pass(source.buffered().len().min(len + 1));
    }
    if offsets.is_after_star {
        return Err(fault!(
            "no offset follows the last *, so the number of repeats is lost; give the whole dump"
        ));
    }
    Ok(())
}
