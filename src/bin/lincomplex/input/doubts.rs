//! Inputs that have two readings. Each check here refuses one kind, and names the flag for each reading.

use super::fault::{Fault, quote};
use super::lexer::{digit_run, hex_run, lines, words};
use super::{Format, Options, hex, number};

/// Random input passes for one of these kinds less than once in 2^8 times, and far less often if it is long.
const TELLING: usize = 8;

fn refuse_if(is_doubtful: bool, message: impl FnOnce() -> String) -> Result<(), Fault> {
    if is_doubtful { Err(Fault::new(message())) } else { Ok(()) }
}

/// Checks the start of a list outside brackets, which is on this line.
pub fn of_bare_list(text: &[u8], line: u64, options: &Options) -> Result<(), Fault> {
    let Some(first) = words(text).next().filter(|_| options.format == Format::Auto) else {
        return Ok(());
    };
    let rest = || words(text).skip(1);
    if options.guesses_digits() && first.len() == text.len() {
        return Ok(());
    }
    if let Some(count) = lone_count(text) {
        let digits: usize = rest().map(<[u8]>::len).sum();
        let counts_digits = digits == count && options.guesses_digits();
        counts_the_rest(count, if counts_digits { digits } else { rest().count() }, line)?;
    }
    // pandas writes the name 0 above a column that has none.
    let is_float = |word: &[u8]| {
        word.contains(&b'.') || number::is_number(word) && word[0].is_ascii_alphabetic()
    };
    refuse_if(text.starts_with(b"0\n") && rest().nth(1).is_some() && rest().all(is_float), || {
        format!(
            "this 0 is unlike the values below; use --skip {line} if it is a header, or --format numbers if not"
        )
    })?;
    let is_number = first.len() == digit_run(first) && options.width.is_none();
    refuse_if(
        is_number
            && first.len() > 2
            && !options.guesses_digits()
            && rest().next().is_none()
            && options.bit.is_none(),
        || {
            format!(
                "{} could be one number or several digits; use --format numbers or --format digits",
                quote(first)
            )
        },
    )?;
    of_runs(text, options)
}

/// Returns the number that stands alone on the first line, if it could count what follows.
pub fn lone_count(text: &[u8]) -> Option<usize> {
    let len = digit_run(text);
    let count = str::from_utf8(&text[..len])
        .ok()?
        .parse()
        .ok()
        .filter(|&count| count > 2 && text[0] != b'0');
    count.filter(|_| words(lines(text).next().unwrap_or_default()).nth(1).is_none())
}

pub fn counts_the_rest(count: usize, rest: usize, line: u64) -> Result<(), Fault> {
    refuse_if(count == rest, || {
        format!(
            "the first number, {count}, counts the rest; use --skip {line} to pass over it, or --format numbers if it is a symbol"
        )
    })
}

/// Checks a list whose values are all runs of small digits.
fn of_runs(text: &[u8], options: &Options) -> Result<(), Fault> {
    let all = |test: &dyn Fn(&[u8]) -> bool| words(text).all(test) && words(text).nth(1).is_some();
    let are_runs = |least: usize, base: u32| {
        all(&|word| word.len() >= least && word.iter().all(|&digit| u32::from(digit ^ b'0') < base))
    };
    if options.guesses_digits() {
        refuse_if(all(&|word| matches!(word, [b'0', b'0'..=b'9'])), || {
            "each group is 00 or 01, or the like; use --format numbers if each is one symbol, or --format digits if it is two".into()
        })
    } else if options.bit.is_some() {
        refuse_if(are_runs(2, 2), || {
            "the rows could be binary or decimal; put 0b before each or use --width W for all their bits, or use --format numbers if they are decimal".into()
        })
    } else {
        let is_doubtful =
            if options.field <= 10 { are_runs(2, options.field) } else { are_runs(4, 2) };
        refuse_if(is_doubtful && !options.maps_numbers(), || {
            "each group could be one number or several digits; use --format numbers or --format digits".into()
        })
    }
}

/// Checks whether some mark in these cells could stand between thousands. Any other use of that mark rules it out.
pub fn of_thousands<'a>(
    cells: impl Iterator<Item = &'a [u8]> + Clone,
    mark: u8,
) -> Result<(), Fault> {
    let is_grouped = |cell: &[u8]| {
        let mut groups = cell.strip_prefix(b"-").unwrap_or(cell).split(|&byte| byte == mark);
        let is_start = |group: &[u8]| {
            matches!(group, [b'1'..=b'9', ..]) && group.len() == digit_run(group).min(3)
        };
        groups.next().is_some_and(is_start)
            && groups.all(|group| group.len() == 3 && digit_run(group) == 3)
    };
    let mut marked = cells.filter(|cell| cell.contains(&mark));
    let first = marked.clone().next();
    refuse_if(first.is_some() && marked.all(is_grouped), || {
        format!(
            "{} could have a mark between thousands; save the numbers without it, or use --format numbers if it is none",
            quote(first.unwrap_or_default())
        )
    })
}

/// Checks the start of a list for marks between thousands.
pub fn of_thousands_in_list(text: &[u8]) -> Result<(), Fault> {
    const MARKS: &[u8] = b".,' ";
    for &mark in MARKS {
        let ends_cell = move |byte: &u8| *byte != mark && b" ,;\t\n\"[](){}".contains(byte);
        let cells =
            text.split(ends_cell).map(|cell| cell.strip_suffix(b",").unwrap_or(cell).trim_ascii());
        let cells = cells.filter(|cell| !cell.is_empty());
        // A single cell such as 1,234,567 is a list.
        if cells.clone().nth(1).is_some() {
            of_thousands(cells, mark)?;
        }
    }
    Ok(())
}

/// Returns the bits that some numbers of this width use, if that is at most half and too seldom so by chance. A
/// sparse input shows nothing.
fn used_bits(numbers: impl Iterator<Item = u64>, width: u32) -> Option<u32> {
    let add = |(used, nonzero, all): (u64, usize, usize), number: u64| {
        (used | number, nonzero + usize::from(number != 0), all + 1)
    };
    let (used, nonzero, all) = numbers.fold((0, 0, 0), add);
    let bits = (used.checked_ilog2()? + 1).next_power_of_two();
    let evidence = nonzero * (width / bits).checked_ilog2()? as usize;
    (all >= TELLING && 4 * nonzero >= all && evidence >= TELLING).then_some(bits)
}

/// Checks the start of a list of hexadecimal words that are read digit by digit.
pub fn of_hex_words(text: &[u8], options: &Options) -> Result<(), Fault> {
    let first = words(text).next().unwrap_or_default();
    let is_binary =
        |digits: &[u8]| digits.len() > 4 && digits.iter().all(|digit| b"01_".contains(digit));
    refuse_if(options.field == 2 && first.strip_prefix(b"0b").is_some_and(is_binary), || {
        "0b may start binary digits; use --format digits if it does, or --width 4 if they are hexadecimal".into()
    })?;
    let len = hex::digits(first).len();
    let runs = words(text)
        .map(hex::digits)
        .take_while(|run| run.len() == len && len <= hex::LONGEST_NUMBER);
    let (width, symbol) = (4 * len as u32, options.field.ilog2());
    match used_bits(runs.map(hex::value), width) {
        Some(bits @ 2..) if symbol == 1 => Err(fault!(
            "each number has {width} bits, and uses only {bits}; use --width {bits} if that is their size, or else --width {width}"
        )),
        Some(bits) if symbol > 1 && symbol < width && bits <= symbol => Err(fault!(
            "each number has {width} bits, and fits one symbol; put 0x before each if it is one, or else take out the spaces"
        )),
        _ => Ok(()),
    }
}

/// Checks the first bits that a packed format has given, in the order in which they were written.
pub fn of_packed_bits(bits: &[u8], options: &Options) -> Result<(), Fault> {
    let widths: &[u32] = match options.format {
        _ if options.field != 2 || options.takes_bits() => &[],
        Format::Bits => &[8],
        Format::Hex => &[8, 4],
        _ => &[],
    };
    for &width in widths {
        let number = |bits: &[u8]| bits.iter().fold(0, |high, &bit| high << 1 | u64::from(bit));
        let (unit, flag) = match (options.format, width) {
            (Format::Bits, _) => ("byte", "--format bytes"),
            (_, 8) => ("byte", "--bit 0"),
            _ => ("digit", "--format digits"),
        };
        refuse_if(
            used_bits(bits.chunks_exact(width as usize).map(number), width) == Some(1),
            || {
                format!(
                    "every {unit} is 0 or 1; use {flag} if each is one symbol, or --width {width} if it is {width}"
                )
            },
        )?;
    }
    Ok(())
}

/// Checks the start of an input that is read as raw bytes.
pub fn of_raw_bytes(head: &[u8], options: &Options) -> Result<(), Fault> {
    let as_raw = if options.format == Format::Bits {
        ", or --width 8 for the bits of its characters"
    } else {
        ""
    };
    let is_long = head.len() >= TELLING || head.len() > 2 && head.ends_with(b"\n");
    let is_symbols = |byte: &u8| hex_run(&[*byte]) == 1 || b" \t\r\n,;.-x[]".contains(byte);
    refuse_if(
        is_long && head.iter().any(u8::is_ascii_digit) && head.iter().all(is_symbols),
        || {
            format!(
                "the input is text that holds only digits; use --format digits, numbers or hex to read those{as_raw}"
            )
        },
    )?;
    // Half of all random bytes lie past ASCII, and text has few letters of this range. The head may end within one.
    let text = head.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let widened = text.chars().filter(|c| matches!(c, '\u{80}'..='\u{ff}' | '\u{fffd}')).count();
    refuse_if(
        text.len() + 3 >= head.len() && widened >= TELLING.max(text.chars().count() / 4),
        || {
            format!(
                "these bytes seem to have been saved as UTF-8 text; undo that with iconv -f UTF-8 -t LATIN1{as_raw}"
            )
        },
    )
}
