//! The calls that are known to leave symbols as they are, and the fields that they name.

use crate::input::{Options, fault::Fault, lexer::words};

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
    vecsmall free_module_element disp berlekamp_massey berlekampmassey uint8array from";
const TYPES: &str =
    "int integer long short byte char bool bool_ boolean logical float double single numeric zz";
const FIELDS: &str = "gf finitefield galoisfield zmod integers integermodring ff fp fq";
const RINGS: &str = "zmod( integers( integermodring( zmodnz( residueclassring( mod( zmodnzobj(";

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

/// Returns the size of a field from the arguments `3`, `3^2`, `3**2` or `3, 2`.
pub fn order<'a>(mut words: impl Iterator<Item = &'a [u8]>) -> Option<u32> {
    let text = str::from_utf8(words.next()?).ok()?.replace("**", "^");
    let degree = words.next().and_then(|word| str::from_utf8(word).ok()?.parse().ok());
    let (base, exponent) = text.split_once('^').unwrap_or((&text, "1"));
    let exponent: u32 = exponent.parse::<u32>().ok()?.checked_mul(degree.unwrap_or(1))?;
    base.parse::<u32>().ok()?.checked_pow(exponent)
}

pub fn check_order(order: Option<u32>, options: &Options) -> Result<(), Fault> {
    let Some(order) = order.filter(|&order| order != options.field) else { return Ok(()) };
    Err(fault!("the data is over a field of order {order}, but -q is {}; mend one", options.field))
}

/// Refuses a line that names the integers modulo q, where those are no field.
pub fn check_rings(line: &[u8], options: &Options) -> Result<(), Fault> {
    let q: u32 = options.field;
    if options.characteristic() == q || !line.contains(&b'(') {
        return Ok(());
    }
    let line = String::from_utf8_lossy(line).to_lowercase();
    let calls = RINGS.split(' ').filter_map(|ring| line.split_once(ring)?.1.split(')').next());
    let mut sizes = calls.flat_map(|inside| words(inside.as_bytes()));
    let ring = sizes.find(|&word| order([word].into_iter()) == Some(q));
    ring.map_or(Ok(()), |_| Err(fault!("the integers modulo {q} are not GF({q}); give a field")))
}
