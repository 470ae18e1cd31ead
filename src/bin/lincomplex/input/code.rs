//! The code around a list and around its values. It may name them and give their type, and must not change them.

use super::fault::{Fault, encoding_hint, quote};
use super::lexer::{self, Kind, after_label, tokens, words};
use super::number::{self, is_number};
use super::{Options, source::Source};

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
    /// The integers modulo its argument.
    Ring,
    /// It takes a value and a modulus.
    Residue,
    Unknown,
}

const NAMES: [(Name, &str); 6] = [
    (
        Name::List,
        "c list tuple array vector vec vec! seq sequence of listof arrayof aslist intarrayof bitarray bitvector bitstring print println",
    ),
    (
        Name::Keeper,
        "asarray ndarray fieldarray tensor matrix series dataframe bytes bytearray vecsmall free_module_element disp berlekamp_massey berlekampmassey uint8array from",
    ),
    (
        Name::Type,
        "int uint integer long ulong short ushort byte ubyte char uchar bool boolean logical float double single numeric zz",
    ),
    (Name::Field, "gf finitefield galoisfield ff fp fq f k r v"),
    (Name::Ring, "zmod integers integermodring zmodnz residueclassring"),
    (Name::Residue, "mod zmodnzobj"),
];
const OPERATORS: &[u8] = b"~!+-*/\\^%@|&<>";
/// From this length on, digits in code could be the data.
pub const LONG_RUN: usize = 8;
/// No value in the call of its type is longer.
pub const LONGEST_ELEMENT: usize = 128;

impl Name {
    pub fn of(word: &[u8]) -> Self {
        // Modules, generic arguments and a number of bits say nothing about the call.
        let word = String::from_utf8_lossy(word).to_lowercase();
        let name = word
            .split('<')
            .next()
            .and_then(|name| name.rsplit(['.', '&']).next())
            .unwrap_or_default();
        let stem =
            name.trim_end_matches("_t").trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let known = NAMES.iter().find(|known| known.1.split(' ').any(|known| known == stem));
        known.map_or(Self::Unknown, |known| known.0)
    }

    /// Checks that the field or ring with these arguments, such as `3`, `3^2` or `3, 2`, is the one in use.
    fn check_size(self, arguments: &[u8], options: &Options) -> Result<(), Fault> {
        let text = String::from_utf8_lossy(arguments).replace("**", "^");
        let mut numbers =
            text.split([',', '^']).map_while(|number| number.trim().parse::<u32>().ok());
        let size = numbers.next().and_then(|base| numbers.try_fold(base, u32::checked_pow));
        let q = options.field;
        match (self, size) {
            (Self::Field | Self::Ring | Self::Residue, Some(size)) if size != q => {
                Err(fault!("the data is over a field of order {size}, but -q is {q}; mend one"))
            }
            (Self::Ring | Self::Residue, Some(_)) if options.characteristic() != q => {
                Err(fault!("the integers modulo {q} are not GF({q}); give a field"))
            }
            _ => Ok(()),
        }
    }
}

/// A value in the call of its type: `np.int64(1)`, `GF(3)(2)`, `K(1)`, `GF(1, order=3)`, `Mod(1, 3)` or `K!1`.
pub struct Element<'a> {
    pub len: usize,
    pub value: &'a [u8],
    name: Name,
    /// The arguments that give the size of its field, which may be none.
    size: &'a [u8],
    /// Whether the call takes an integer modulo p, so that it cannot name every element of GF(p^m).
    reduces: bool,
}

/// Splits a text that starts with a round bracket into what that holds and what follows it.
fn arguments(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let end = text.iter().take(LONGEST_ELEMENT).position(|&byte| byte == b')')?;
    Some((text[..end].strip_prefix(b"(")?, &text[end + 1..]))
}

impl<'a> Element<'a> {
    /// Returns the element that a line starts with.
    pub fn parse(line: &'a [u8]) -> Option<Self> {
        let (word, rest) = line.split_at(lexer::token(line).1);
        let mut halves = word.splitn(2, |&byte| byte == b'!');
        let name = Name::of(
            halves.next().filter(|name| name.first().is_some_and(u8::is_ascii_alphabetic))?,
        );
        let (value, size, reduces, rest) = if let (Name::Field, Some(value)) = (name, halves.next())
        {
            (value, &[][..], true, rest)
        } else {
            let (inside, rest) = arguments(rest)?;
            match (name, &words(inside).take(4).collect::<Vec<_>>()[..], arguments(rest)) {
                (Name::Field | Name::Ring, _, Some((value, rest))) => {
                    (value.trim_ascii(), inside, true, rest)
                }
                (Name::Type | Name::Field, &[value], None) => {
                    (value, &[][..], name == Name::Field, rest)
                }
                (Name::Field, &[value, b"order", size], None)
                | (Name::Residue, &[value, size], None) => (value, size, false, rest),
                _ => return None,
            }
        };
        is_number(value).then_some(Self {
            len: line.len() - rest.len(),
            value,
            name,
            size,
            reduces,
        })
    }

    /// Tells whether it could be nothing else. `GF(3)` or `F(1)` may as well be a title.
    pub fn is_certain(&self) -> bool {
        self.name == Name::Type || !self.size.is_empty()
    }

    pub fn check(&self, options: &Options) -> Result<(), Fault> {
        self.name.check_size(self.size, options)?;
        let p = options.characteristic();
        if self.reduces && p != options.field && number::integer(self.value, options)? >= p.into() {
            return Err(fault!(
                "{} could be an element by its number, or an integer modulo {p}; give each element as a plain integer",
                quote(self.value)
            ));
        }
        Ok(())
    }
}

/// Returns the length of Magma's `GF(3)|` or `K|` at the start of a list, and whether that field is the one in use.
pub fn universe(line: &[u8], options: &Options) -> Option<(usize, Result<(), Fault>)> {
    let bar = line.iter().take(LONGEST_ELEMENT).position(|&byte| byte == b'|')?;
    let text = line[..bar].trim_ascii();
    let (word, rest) = text.split_at(lexer::token(text).1);
    let (size, rest) = arguments(rest).unwrap_or((&[], rest));
    let name = Name::of(word);
    (matches!(name, Name::Field | Name::Ring) && rest.is_empty())
        .then(|| (bar + 1, name.check_size(size, options)))
}

/// Tells whether a word of the code around a list could itself be the sequence.
fn could_be_data(word: &[u8], options: &Options) -> bool {
    word.len() >= LONG_RUN
        && word.iter().all(|&digit| u32::from(digit ^ b'0') < options.field.min(10))
}

/// Tells whether a word at this offset of a line is an operator. A mark within a word may be a hyphen.
fn is_operator(word: &[u8], at: usize, line: &[u8]) -> bool {
    match word {
        b"->" | b"-->" | b"vec!" | b"&vec!" => false,
        b"&" => !line[..at].trim_ascii_end().ends_with(b"="),
        // These may be a bullet or a prompt.
        b"-" | b"*" | b">" | b">>" | b">>>" => at > 0 || line.get(word.len()) != Some(&b' '),
        // This is bold in Markdown, and the next may be a generic type.
        [b'*', b'*', ..] | [b'A'..=b'z', .., b'*', b'*'] => line.contains(&b'='),
        [b'A'..=b'z', .., b'>'] => !word.contains(&b'<'),
        _ => OPERATORS.contains(&word[0]) || OPERATORS.contains(&word[word.len() - 1]),
    }
}

/// Accounts for the start of a line, which ends at the data or at the `bracket` around it. Returns how many of its
/// own brackets are still open.
pub fn check_prefix(text: &[u8], bracket: Option<u8>, options: &Options) -> Result<usize, Fault> {
    let arrow = text.windows(2).rposition(|two| two == b"<-" || two == b"=>").map(|at| at + 2);
    let value = arrow.max(after_label(text)).unwrap_or(0);
    let is_assigned = text[..value].ends_with(b"=") || arrow == Some(value);
    let operator =
        |sign: &[u8]| fault!("the operator {} could change the list; work it out", quote(sign));
    if let [.., sign, b'='] = text[..value]
        && OPERATORS.contains(&sign)
    {
        return Err(operator(&[sign, b'=']));
    } else if let Some(digits) = words(text).find(|word| could_be_data(word, options)) {
        return Err(fault!(
            "{} could be the data as well as what follows it; keep one",
            quote(digits)
        ));
    }
    // Each open bracket has the word that calls it, if any, and the offset of its arguments.
    let mut open: Vec<(Option<&[u8]>, usize)> = Vec::new();
    let (mut caller, mut end) = (None, 0);
    let in_value = tokens(&text[value..]).map(|(kind, token, at)| (kind, token, value + at));
    for (kind, token, at) in tokens(&text[..value]).chain(in_value) {
        // In prose, only a word that touches a bracket calls it.
        let before = caller.take().filter(|_| at == end || is_assigned && at >= value);
        end = at + token.len();
        match kind {
            Kind::Word if at >= value && is_operator(token, at, text) => {
                return Err(operator(token));
            }
            Kind::Word => {
                caller = Some(token)
                    .filter(|word| at >= value && word.iter().any(u8::is_ascii_alphanumeric));
            }
            Kind::Open => open.push((before.filter(|_| token != b"{"), end)),
            // What a call gives may be called in turn, as in `GF(3)([1, 2])`.
            Kind::Close if !open.is_empty() => {
                let inside;
                (caller, inside) = open.pop().unwrap_or_default();
                if let Some(name) = caller.filter(|name| name.len() > 1) {
                    Name::of(name).check_size(&text[inside..at], options)?;
                }
            }
            _ => {}
        }
    }
    let last = caller.filter(|_| end == text.len() || is_assigned);
    let changes_lists = |name: &&[u8]| matches!(Name::of(name), Name::Unknown | Name::Residue);
    let around = open.iter().filter_map(|call| call.0).find(changes_lists);
    let nearest = match bracket {
        Some(b'(') => last.filter(|name| Name::of(name) != Name::List),
        // A type may stand before it, as in `UInt8[1, 0]`.
        Some(b'[') => last.filter(changes_lists),
        _ => None,
    };
    match around.or(nearest) {
        Some(name) => Err(fault!(
            "this is code, not data: {} could change a list; run it{}",
            quote(name),
            encoding_hint(name)
        )),
        None => Ok(open.len()),
    }
}

pub fn several_lists() -> Fault {
    fault!("a second bracketed list starts here; keep one, or use --each-line to answer each")
}

/// Passes over what follows a list, while `depth` brackets are still open: the rest of a call such as
/// `GF([1, 2], order=3)`, and punctuation. With `--each-line`, it stops at the next list or line.
pub fn pass_suffix(source: &mut Source, mut depth: usize, options: &Options) -> Result<(), Fault> {
    // Only after a name, such as `dtype`, are numbers no data.
    let mut name = Vec::new();
    // Until the statement has ended, `//` and `%` may be operators.
    let mut has_ended = false;
    loop {
        let token @ (kind, len) = lexer::peek(source)?;
        let (place, text) = (source.place(), &source.buffered()[..len]);
        let is_division = text.strip_prefix(b"//").is_some_and(|rest| is_number(rest.trim_ascii()));
        match kind {
            Kind::End => return Ok(()),
            Kind::Newline if options.each_line => return Ok(()),
            Kind::Open if name.is_empty() && options.each_line => return Ok(()),
            Kind::Open if name.is_empty() || text == b"[" => return Err(several_lists().at(place)),
            Kind::Open => depth += 1,
            Kind::Close if depth <= 1 => (depth, name) = (0, Vec::new()),
            Kind::Close => depth -= 1,
            Kind::Word if text == b"." => {}
            Kind::Word if depth > 0 && text[0].is_ascii_alphabetic() => name = text.to_vec(),
            Kind::Word if name == b"order" => {
                Name::Field.check_size(text, options).map_err(|fault| fault.at(place))?;
            }
            Kind::Word
                if !name.is_empty()
                    && text.iter().any(u8::is_ascii_alphanumeric)
                    && !could_be_data(text, options) => {}
            Kind::Word | Kind::Comment if kind == Kind::Word || is_division && !has_ended => {
                let line = source.line()?;
                // `xxd -i` writes the length after its array.
                let is_length = line.starts_with(b"unsigned int ")
                    && line.to_ascii_lowercase().windows(5).any(|five| five == b"_len ");
                if has_ended && (line[0] == b'%' || is_length) {
                    source.skip_line()?;
                    continue;
                } else if has_ended && tokens(line).any(|token| token.0 == Kind::Open) {
                    return Err(several_lists().at(place));
                }
                let fault = fault!(
                    "{} follows the closing bracket, and could change the list; put all symbols inside it, or # before a remark",
                    quote(line)
                );
                return Err(fault.at(place));
            }
            _ => has_ended |= matches!(text, b"\n" | b";"),
        }
        lexer::pass(source, token)?;
    }
}
