//! The code before a list. It may name the list and give its type, and must not change it.

use super::names::{self, Name};
use crate::input::Options;
use crate::input::fault::{Fault, quote};
use crate::input::lexer::{Kind, after_label, tokens, words};

/// No declaration is longer.
pub const LONGEST: usize = 256;
/// From this length on, digits in code could be the data.
const LONG: usize = 8;
const OPERATORS: &[u8] = b"~!+-*/\\^%@|&<>";

/// A line of code up to the data.
struct Code<'a> {
    text: &'a [u8],
    /// Where the value starts, after any label such as `s =`, `s <-` or `Result:`.
    value: usize,
    /// Whether the label assigns, so that what follows is code and not prose.
    is_assigned: bool,
}

/// Accounts for `text`, which ends at the data or at the `bracket` around it. Returns how many of its
/// own brackets are still open.
pub fn check(text: &[u8], bracket: Option<u8>, options: &Options) -> Result<usize, Fault> {
    let arrow = text.windows(2).rposition(|two| two == b"<-" || two == b"=>").map(|at| at + 2);
    let value = arrow.max(after_label(text)).unwrap_or(0);
    let code =
        Code { text, value, is_assigned: text[..value].ends_with(b"=") || arrow == Some(value) };
    if let Some(operator) = code.operator().map(quote) {
        return Err(fault!("the operator {operator} could change the list; work it out"));
    } else if let Some(digits) = words(text).find(|word| could_be_data(word, options)).map(quote) {
        return Err(fault!("{digits} could be the data as well as what follows it; keep one"));
    }
    let (open, last) = code.calls(options)?;
    let takes_lists = |name: &&[u8]| !matches!(Name::of(name), Name::Unknown | Name::Residue);
    let takes_symbols = |name: &&[u8]| match bracket {
        Some(b'(') => Name::of(name) == Name::List,
        // As in `UInt8[1, 0]`.
        Some(b'[') => takes_lists(name),
        _ => true,
    };
    let around =
        open.iter().flatten().copied().find(|name| bracket.is_some() && !takes_lists(name));
    match around.or(last.filter(|name| !takes_symbols(name))).map(quote) {
        Some(name) => Err(fault!("this is code, not data: {name} could change a list; run it")),
        None => Ok(open.len()),
    }
}

/// Tells whether a word of the code around a list could itself be the sequence.
pub fn could_be_data(word: &[u8], options: &Options) -> bool {
    word.len() >= LONG && are_digits(word, options)
}

/// Tells whether a word is all digits, and each is in the field.
pub fn are_digits(word: &[u8], options: &Options) -> bool {
    word.iter().all(|&digit| digit.is_ascii_digit() && u32::from(digit - b'0') < options.field)
}

/// The word that a bracket applies to, if any.
type Caller<'a> = Option<&'a [u8]>;

impl<'a> Code<'a> {
    /// Tells whether one token is all that follows an assignment.
    fn is_lone(&self) -> bool {
        self.is_assigned
            && tokens(&self.text[self.value..]).filter(|token| token.0 != Kind::Space).count() == 1
    }

    fn operator(&self) -> Option<&'a [u8]> {
        if let [.., operator, b'='] = self.text[..self.value]
            && OPERATORS.contains(&operator)
        {
            return Some(&self.text[self.value - 2..self.value]);
        }
        let is_harmless = |word: &[u8], at: usize| match word {
            b"->" | b"-->" | b"vec!" | b"&vec!" => true,
            b"&" => self.is_lone(),
            // A bullet or a prompt.
            b"-" | b"*" | b">" | b">>" | b">>>" => {
                self.value + at == 0 && self.text.get(word.len()) == Some(&b' ')
            }
            // Bold in Markdown.
            [b'*', b'*', ..] | [.., b'*', b'*'] => !self.is_assigned && !word[0].is_ascii_digit(),
            // A generic type, or a tag.
            [.., b'>'] => word.contains(&b'<') && word.iter().any(u8::is_ascii_alphabetic),
            // Within a word, a mark may be a hyphen.
            _ => ![word.first(), word.last()]
                .into_iter()
                .flatten()
                .any(|end| OPERATORS.contains(end)),
        };
        let mut value = tokens(&self.text[self.value..]);
        value
            .find(|&(kind, word, at)| kind == Kind::Word && !is_harmless(word, at))
            .map(|token| token.1)
    }

    /// Returns the callers of the brackets that are still open, and of one that would come next.
    /// Checks any field that is named on the way.
    fn calls(&self, options: &Options) -> Result<(Vec<Caller<'a>>, Caller<'a>), Fault> {
        let (label, value) = self.text.split_at(self.value);
        let in_value = tokens(value).map(|(kind, text, at)| (kind, text, at + self.value));
        // Each open bracket has its caller, and the offset of its arguments.
        let (mut open, mut name): (Vec<(Caller<'a>, usize)>, Caller<'a>) = (Vec::new(), None);
        // A lone word is a call even with a space after it, as in `s = not [1 0]`.
        let is_lone = self.is_lone();
        for (kind, text, at) in
            tokens(label).chain([(Kind::Assign, &b""[..], self.value)]).chain(in_value)
        {
            match kind {
                Kind::Word => {
                    name = Some(text).filter(|word| word.iter().any(u8::is_ascii_alphanumeric));
                }
                Kind::Space if is_lone && at >= self.value => {}
                Kind::Open => open.push((name.take().filter(|_| text != b"{"), at + 1)),
                Kind::Close => {
                    // What a call gives may be called in turn, as in `GF(3)([1, 2])`.
                    let Some((caller, inside)) = open.pop() else { continue };
                    name = caller;
                    let is_field =
                        name.is_some_and(|name| Name::of(name) == Name::Field && name.len() > 1);
                    let is_prose = at < self.value
                        || !self.is_assigned && open.is_empty() && at + 1 < self.text.len();
                    if is_field && !is_prose {
                        names::check_order(names::order(words(&self.text[inside..at])), options)?;
                    }
                }
                _ => name = None,
            }
        }
        Ok((open.into_iter().map(|(caller, _)| caller).collect(), name))
    }
}
