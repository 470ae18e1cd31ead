//! The code before a list. It may name the list and give its type, and must not change it.

use super::lexer::{Kind, digit_run, tokens};
use crate::input::Options;
use crate::input::fault::{Fault, quote};

/// No declaration is longer.
pub const LONGEST: usize = 256;
/// From this length on, digits in a label could be the data.
const LONG: usize = 8;
const OPERATORS: &[u8] = b"~!+-*/\\^%@|&<>";

/// What the name of a call stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    /// It takes the symbols one by one, or as a list.
    List,
    /// It takes a list, and leaves its symbols as they are.
    Keeper,
    /// A type of number.
    Type,
    /// A field, or a variable that commonly holds one.
    Field,
    /// It takes a value and a modulus.
    Residue,
    Unknown,
}

const LISTS: &str = "c list tuple array vector vec vec! seq sequence of listof arrayof aslist intarrayof \
    bitarray bitvector bitstring print println";
const KEEPERS: &str = "asarray ndarray fieldarray tensor matrix series dataframe bytes bytearray \
    vecsmall free_module_element disp berlekamp_massey berlekampmassey";
const TYPES: &str =
    "int integer long short byte char bool bool_ boolean logical float double single numeric zz";
const FIELDS: &str = "gf finitefield galoisfield zmod integers integermodring ff fp fq";

impl Name {
    pub fn of(word: &[u8]) -> Self {
        // Modules and generic arguments say nothing about the call.
        let word = word.split(|&byte| byte == b'<').next().unwrap_or_default();
        let word = word.rsplit(|&byte| byte == b'.' || byte == b'&').next().unwrap_or_default();
        let name = String::from_utf8_lossy(word).to_lowercase();
        let stem =
            name.trim_end_matches("_t").trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let is_in = |names: &str, name: &str| names.split_whitespace().any(|known| known == name);
        match stem {
            _ if is_in(LISTS, &name) => Self::List,
            _ if is_in(KEEPERS, &name) => Self::Keeper,
            _ if is_in(TYPES, stem) || is_in(TYPES, stem.trim_start_matches('u')) => Self::Type,
            _ if is_in(FIELDS, stem)
                || matches!(word, [b'F' | b'K' | b'k' | b'R' | b'V', ..]) && stem.len() == 1 =>
            {
                Self::Field
            }
            "mod" | "zmodnzobj" => Self::Residue,
            _ => Self::Unknown,
        }
    }
}

/// The size of a field from the arguments `3`, `3^2`, `3**2` or `3, 2`.
pub fn order<'a>(mut words: impl Iterator<Item = &'a [u8]>) -> Option<u32> {
    let text = str::from_utf8(words.next()?).ok()?.replace("**", "^");
    let degree = words.next().and_then(|word| str::from_utf8(word).ok()?.parse().ok());
    let (base, exponent) = text.split_once('^').unwrap_or((&text, "1"));
    base.parse::<u32>()
        .ok()?
        .checked_pow(exponent.parse::<u32>().ok()?.checked_mul(degree.unwrap_or(1))?)
}

pub fn check_order(order: Option<u32>, options: &Options) -> Result<(), Fault> {
    match order.filter(|&order| order != options.field) {
        Some(order) => Err(Fault::new(format!(
            "the data is over a field of order {order}, but -q is {}; make them agree",
            options.field
        ))),
        None => Ok(()),
    }
}

/// A bracket in the code.
#[derive(Clone, Copy)]
struct Call<'a> {
    /// The word that it applies to, if any.
    name: Option<&'a [u8]>,
    /// Where its arguments start.
    inside: usize,
}

/// Accounts for `code`, which ends at the data or at the `bracket` around it. Returns how many of its
/// own brackets are still open.
pub fn check(code: &[u8], bracket: Option<u8>, options: &Options) -> Result<usize, Fault> {
    let arrow = code.windows(2).rposition(|two| two == b"<-" || two == b"=>").map(|at| at + 2);
    let sign = tokens(code)
        .filter(|token| token.0 == Kind::Assign)
        .last()
        .map(|token| token.2 + token.1.len());
    let label = arrow.max(sign).unwrap_or(0);
    let (is_assigned, value) =
        (code[..label].ends_with(b"=") || label > 0 && arrow == Some(label), &code[label..]);
    let changes = |what: &[u8]| {
        Fault::new(format!(
            "the operator {} could change the list; work it out, and give just the symbols",
            quote(what)
        ))
    };
    if let [.., operator, b'='] = code[..label]
        && OPERATORS.contains(&operator)
    {
        return Err(changes(&code[label - 2..label]));
    } else if let Some(digits) =
        tokens(code).find(|token| digit_run(token.1) >= LONG && is_symbols(token.1, options))
    {
        return Err(Fault::new(format!(
            "{} could be the data as well as what follows it; keep one, and put # before the other",
            quote(digits.1)
        )));
    }

    // A lone word after an assignment is a call even with a space after it, as in `s = not [1 0]`.
    let alone = is_assigned && tokens(value).filter(|token| token.0 != Kind::Space).count() == 1;
    let (mut open, mut name): (Vec<Call<'_>>, Option<&[u8]>) = (Vec::new(), None);
    for (kind, text, at) in tokens(code) {
        // In `s<-c`, the label and the name are one token.
        let (in_value, text) =
            (at + text.len() > label, &text[label.saturating_sub(at).min(text.len())..]);
        match kind {
            Kind::Word
                if in_value
                    && is_operator(
                        text,
                        at == 0 && code.get(text.len()) == Some(&b' '),
                        alone,
                        is_assigned,
                    ) =>
            {
                return Err(changes(text));
            }
            Kind::Word if !in_value => {
                name = Some(&code[at..][..super::lexer::token(&code[at..]).1])
                    .filter(|word| !word.ends_with(b"<-") && word != b">");
            }
            Kind::Word => {
                name = Some(text).filter(|word| word.iter().any(u8::is_ascii_alphanumeric));
            }
            Kind::Space if alone && in_value => {}
            Kind::Open => {
                open.push(Call { name: name.take().filter(|_| code[at] != b'{'), inside: at + 1 });
            }
            Kind::Close => {
                // What a call gives may be called in turn, as in `GF(3)([1, 2])`.
                let Some(call) = open.pop() else { continue };
                name = call.name;
                if in_value
                    && name.is_some_and(is_field_maker)
                    && (is_assigned || !open.is_empty() || at + 1 == code.len())
                {
                    check_order(order(super::lexer::words(&code[call.inside..at])), options)?;
                }
            }
            _ => name = None,
        }
    }
    let around = open
        .iter()
        .filter_map(|call| call.name)
        .find(|&name| matches!(Name::of(name), Name::Unknown | Name::Residue));
    let direct = name.filter(|&name| {
        !matches!(
            (bracket, Name::of(name)),
            (None | Some(b'{'), _)
                | (_, Name::List)
                | (Some(b'['), Name::Type | Name::Field | Name::Keeper)
        )
    });
    match around.filter(|_| bracket.is_some()).or(direct) {
        Some(name) => Err(Fault::new(format!(
            "this is code, not data: {} could make or change a list; run it, and give just the symbols",
            quote(name)
        ))),
        None => Ok(open.len()),
    }
}

fn is_field_maker(name: &[u8]) -> bool {
    Name::of(name) == Name::Field && name.len() > 1
}

pub fn is_symbols(word: &[u8], options: &Options) -> bool {
    word.iter().all(|&digit| digit.is_ascii_digit() && u32::from(digit - b'0') < options.field)
}

/// `first` tells that the word starts its line and stands apart, as a prompt or a bullet does,
/// and `alone` that it is all there is after an assignment.
fn is_operator(word: &[u8], first: bool, alone: bool, is_assigned: bool) -> bool {
    let is_marked =
        [word.first(), word.last()].into_iter().flatten().any(|byte| OPERATORS.contains(byte));
    let is_harmless = match word {
        b"->" | b"-->" | b"vec!" | b"&vec!" => true,
        b"&" => alone,
        b"-" | b"*" | b">" | b">>" | b">>>" => first,
        // Bold in Markdown.
        [b'*', b'*', ..] | [.., b'*', b'*'] => !is_assigned && !word[0].is_ascii_digit(),
        // A generic type, or a tag.
        [.., b'>'] => word.contains(&b'<') && word.iter().any(u8::is_ascii_alphabetic),
        _ => false,
    };
    is_marked && !is_harmless
}
