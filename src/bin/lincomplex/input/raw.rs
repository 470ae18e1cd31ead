//! A keystream as raw bytes, or in hexadecimal.

use super::fault::{Fault, quote};
use super::groups::Groups;
use super::lexer::{self, Kind};
use super::period::Period;
use super::source::Source;
use super::{Format, number};

pub fn binary(source: &mut Source, period: &mut Period<'_>) -> Result<(), Fault> {
    let (options, mut only_text, mut any_digit) = (period.options, true, false);
    while !period.is_full() {
        let (offset, bytes) = (source.offset(), source.some()?);
        if bytes.is_empty() {
            break;
        }
        only_text = only_text
            && bytes
                .iter()
                .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || *byte == b',');
        any_digit = any_digit || only_text && bytes.iter().any(u8::is_ascii_digit);
        if options.format == Format::Bits {
            period.extend((0..8 * bytes.len()).map(|at| bytes[at / 8] >> (7 - at % 8) & 1))?;
        } else if options.reduce {
            period.extend(bytes.iter().map(|&byte| (u32::from(byte) % options.field) as u8))?;
        } else if let Some(at) = bytes.iter().position(|&byte| u32::from(byte) >= options.field) {
            let cause = number::outside(format!(" {}", bytes[at]).as_bytes(), options);
            let text =
                if only_text { "; this looks like text, which needs no --format" } else { "" };
            return Err(Fault::new(format!("byte {}: {cause}{text}", offset + at as u64 + 1)));
        } else {
            period.extend(bytes.iter().copied())?;
        }
        let len = bytes.len();
        source.advance(len);
        source.saw_symbol();
    }
    if only_text && any_digit {
        period.notes.push("the input holds only ASCII digits and was read as raw bytes; if it is text, leave out --format".into());
    }
    Ok(())
}

/// Returns the line on which the data starts.
pub fn hex(source: &mut Source, period: &mut Period<'_>) -> Result<Option<u64>, Fault> {
    let (mut groups, mut line, mut high) = (Groups::default(), None, None);
    while !period.is_full() {
        let token @ (kind, len) = lexer::peek(source)?;
        let (place, word) = (source.place(), &source.buffered()[..len]);
        match kind {
            Kind::Word => {
                let prefix = if word.starts_with(b"0x") || word.starts_with(b"0X") { 2 } else { 0 };
                if len == prefix || !word[prefix..].iter().all(u8::is_ascii_hexdigit) {
                    return Err(place.fault(format!("{} is not hexadecimal; give only the digits, as xxd -p does, and put # before a remark", quote(word))));
                }
                source.advance(prefix);
                line.get_or_insert(place.line);
                let len = hex_run(source, period, &mut high)?;
                let way_out =
                    "give the digits without offsets and with their leading zeros, as xxd -p does";
                if let Err(group) = groups.add(len, place)
                    && !period.is_full()
                {
                    return Err(groups.uneven(group, way_out));
                } else if len > 2 && source.some()?.starts_with(b":") {
                    return Err(
                        place.fault(format!("this looks like the offset of a dump; {way_out}"))
                    );
                }
            }
            Kind::End => break,
            Kind::Newline if period.options.each_line && line.is_some() => break,
            _ => lexer::pass(source, token)?,
        }
    }
    if high.is_some() && !period.is_full() {
        return Err(source
            .place()
            .fault("half a byte is left over; GF(256) needs two hexadecimal digits a symbol"));
    } else if groups.lines > 1 {
        period.notes.push(groups.joined());
    }
    Ok(line)
}

/// Reads a run of digits, however long. `high` is the first half of an unfinished byte.
fn hex_run(
    source: &mut Source,
    period: &mut Period<'_>,
    high: &mut Option<u8>,
) -> Result<usize, Fault> {
    let mut len = 0;
    while !period.is_full() {
        let text = source.some()?;
        let (mut count, available) = (0, text.len());
        for nibble in text
            .iter()
            .map_while(|&digit| char::from(digit).to_digit(16))
            .map(|nibble| nibble as u8)
        {
            match period.options.field {
                2 => period.extend([3, 2, 1, 0].map(|bit| nibble >> bit & 1).into_iter())?,
                16 => period.extend([nibble].into_iter())?,
                _ => match high.take() {
                    Some(high) => period.extend([high << 4 | nibble].into_iter())?,
                    None => *high = Some(nibble),
                },
            }
            count += 1;
        }
        source.advance(count);
        source.saw_symbol();
        len += count;
        if count < available || count == 0 {
            break;
        }
    }
    Ok(len)
}
