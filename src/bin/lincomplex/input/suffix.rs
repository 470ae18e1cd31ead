//! What may follow a list: the rest of a call such as `GF([1, 2], order=3)`, and punctuation.

use super::fault::{Fault, quote};
use super::lexer::{self, Kind};
use super::source::Source;
use super::{Options, number};

const SEVERAL: &str = "a second bracketed list starts here; add --each-line to answer each list, or join them into one";

/// `depth` brackets are still open. With `--each-line`, stops at the next list.
pub fn skip(source: &mut Source, mut depth: usize, options: &Options) -> Result<(), Fault> {
    // The last name seen, as in `dtype=`. Only after one are numbers no data.
    let mut named = Vec::new();
    loop {
        let token @ (kind, len) = lexer::peek(source)?;
        let (place, text) = (source.place(), &source.buffered()[..len]);
        match kind {
            Kind::Newline | Kind::End if options.each_line => return Ok(()),
            Kind::End => return Ok(()),
            Kind::Open if named.is_empty() && options.each_line => return Ok(()),
            Kind::Open if named.is_empty() || text == b"[" => return Err(place.fault(SEVERAL)),
            Kind::Open => depth += 1,
            Kind::Close if depth <= 1 => (depth, named) = (0, Vec::new()),
            Kind::Close => depth -= 1,
            Kind::Word if text == b"." => {}
            Kind::Word if depth > 0 && text[0].is_ascii_alphabetic() => named = text.to_vec(),
            Kind::Word if named == b"order" && order(text).is_some_and(|q| q != options.field) => {
                return Err(place.fault(format!(
                    "the list is over a field of order {}, but -q is {}; make them agree",
                    quote(text),
                    options.field
                )));
            }
            Kind::Word if !named.is_empty() && !text.starts_with(b"..") => {}
            Kind::Word => {
                let word = text.to_vec();
                let another =
                    lexer::tokens(source.rest_of_line()?).any(|token| token.0 == Kind::Open);
                return Err(place.fault(match () {
                        () if another && !options.each_line => SEVERAL.into(),
                        () if number::is_missing(&word) => number::not_a_number(&word),
                        () => format!("{} follows the closing bracket; put all symbols inside it, or # before a remark", quote(&word)),
                    }));
            }
            _ => {}
        }
        lexer::pass(source, token)?;
    }
}

/// A field size as galois prints it: `3` or `3^2`.
fn order(text: &[u8]) -> Option<u32> {
    let text = str::from_utf8(text).ok()?;
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    base.parse::<u32>().ok()?.checked_pow(exponent.parse().ok()?)
}
