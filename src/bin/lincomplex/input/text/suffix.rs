//! What may follow a list: the rest of a call such as `GF([1, 2], order=3)`, and punctuation.

use super::{names, wrapper};
use crate::input::fault::{Fault, Place, quote};
use crate::input::lexer::{self, Kind, words};
use crate::input::{Options, number, options::Flag, source::Source, symbol};

pub fn several(place: Place) -> Fault {
    place
        .fault("a second bracketed list starts here; keep one list")
        .or(Flag::EachLine, "to answer each")
}

/// Passes over what follows a list, while `depth` brackets are still open. With `--each-line`, it
/// stops at the next list.
pub fn skip(source: &mut Source, mut depth: usize, options: &Options) -> Result<(), Fault> {
    // The last name seen, as in `dtype=`. Only after one are numbers no data.
    let mut named = Vec::new();
    // Until the statement has ended, `//` and `%` are operators.
    let mut ended = false;
    loop {
        if ended && lexer::pass_c_comment(source)? {
            continue;
        }
        let token @ (kind, len) = lexer::peek(source)?;
        let (place, text) = (source.place(), &source.buffered()[..len]);
        match kind {
            Kind::Newline | Kind::End if options.each_line => return Ok(()),
            Kind::End => return Ok(()),
            Kind::Newline => ended = true,
            Kind::Separator => ended |= text == b";",
            Kind::Open if named.is_empty() && options.each_line => return Ok(()),
            Kind::Open if named.is_empty() || text == b"[" => return Err(several(place)),
            Kind::Open => depth += 1,
            Kind::Close if depth <= 1 => (depth, named) = (0, Vec::new()),
            Kind::Close => depth -= 1,
            Kind::Word if text == b"." => {}
            Kind::Word if depth > 0 && text[0].is_ascii_alphabetic() => named = text.to_vec(),
            Kind::Word if named == b"order" => {
                names::check_order(names::order([text].into_iter()), options)
                    .map_err(|fault| fault.at(place))?;
            }
            Kind::Word if !named.is_empty() && is_setting(text, options) => {}
            Kind::Word => {
                let word = text.to_vec();
                let line = source.rest_of_line()?;
                if ended && (word[0] == b'%' || is_length(line)) {
                    source.skip_line(0)?;
                    continue;
                }
                let is_operator = word[0].is_ascii_punctuation();
                return Err(match () {
                    () if number::is_missing(&word) => symbol::not_a_number(&word, options).at(place),
                    () if is_operator => place.fault(format!("{} follows the closing bracket, and could change the list; work it out, or put # before a remark", quote(&word))),
                    () if lexer::tokens(line).any(|token| token.0 == Kind::Open) && !options.each_line => several(place),
                    () => place.fault(format!("{} follows the closing bracket; put all symbols inside it, or # before a remark", quote(&word))),
                });
            }
            _ => {}
        }
        lexer::pass(source, token)?;
    }
}

/// Tells whether a word can be the value of a named argument: `3`, `2000` or `<u1`, and no data or
/// operator.
fn is_setting(word: &[u8], options: &Options) -> bool {
    !word.starts_with(b"..")
        && word.iter().any(u8::is_ascii_alphanumeric)
        && !wrapper::could_be_data(word, options)
}

/// Returns the line that `xxd -i` puts after its array.
fn is_length(line: &[u8]) -> bool {
    matches!(words(line).collect::<Vec<&[u8]>>()[..], [b"unsigned", b"int", name, _] if name.to_ascii_lowercase().ends_with(b"_len"))
}
