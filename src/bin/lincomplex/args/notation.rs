//! Reading the polynomials and states that flags give.

use super::{Galois, Taps};
use crate::console::say;
use crate::input::BitOrder;
use lincomplex::Error;
use lincomplex::runtime::{Field, Polynomial};
use num_bigint::BigUint;

/// Returns numbers that commas or spaces keep apart. The brackets of a JSON list may be around them.
fn list(text: &str) -> Option<Vec<u32>> {
    let text: &str = text.trim();
    let inside: &str =
        text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    match inside.contains(',') {
        true => inside.split(',').map(|number| number.trim().parse().ok()).collect(),
        false => inside.split_whitespace().map(|number| number.parse().ok()).collect(),
    }
}

/// Taps up to this degree are multiplied out at once. Others wait until the input is known to be long enough.
const QUICK_DEGREE: u64 = 1 << 16;

/// Returns the degree of the taps if it is too high to multiply them out unchecked.
pub fn high_degree(taps: &Taps, field: Field) -> Option<usize> {
    let text = taps.polynomial.as_ref().or(taps.connection.as_ref())?;
    let degree = Polynomial::degree_of(field, text).ok().filter(|&degree| degree > QUICK_DEGREE)?;
    Some(usize::try_from(degree).unwrap_or(usize::MAX))
}

/// Returns the monic polynomial that `--polynomial` or `--connection` gives, if either is there, or a message.
pub fn polynomial(taps: &Taps, field: Field) -> Result<Option<Vec<u32>>, String> {
    let (flag, text, read): (&str, &str, _) = match (&taps.polynomial, &taps.connection) {
        (Some(text), _) => ("--polynomial", text, Polynomial::parse(field, text)),
        (_, Some(text)) => ("--connection", text, Polynomial::parse_connection(field, text)),
        (None, None) => return Ok(None),
    };
    let whole_mask = number(text).filter(|mask| !mask.bit(0)).map(|mask| {
        format!(
            "tables often leave out a bit of the mask, and with a constant below it that is {:#x}",
            2u8 * mask + 1u8
        )
    });
    let polynomial: Polynomial = read.map_err(|error| {
        let way_out: &str = match error {
            Error::OutOfMemory { .. } => return format!("{flag}: {error}"),
            _ if field.order() == 2 && whole_mask.is_some() => {
                whole_mask.as_deref().unwrap_or_default()
            }
            _ if Polynomial::parse_connection(field, text).is_ok() => {
                "if these are taps in delays, give them with --connection"
            }
            _ => "write it as x^3 + x + 1, or with its constant first as 1,1,0,1",
        };
        format!(
            "{flag} '{text}' is no polynomial of a register over GF({}): {error}; {way_out}",
            field.order()
        )
    })?;
    let coefficients = polynomial.coefficients();
    let rises = text.replace(' ', "").starts_with("1+")
        && coefficients.iter().ne(coefficients.iter().rev());
    if let Some(whole_mask) = whole_mask {
        say("note", format_args!("{flag} '{text}' has the constant 0; {whole_mask}"));
    } else if rises && taps.polynomial.is_some() {
        say(
            "note",
            format_args!(
                "{flag} '{text}' rises as a connection line does; if it counts delays, give it with --connection"
            ),
        );
    }
    Ok(Some(polynomial.into_coefficients()))
}

/// Returns a number that is written after `0x` or `0b`.
pub fn number(text: &str) -> Option<BigUint> {
    let (prefix, digits) = text.trim().split_at_checked(2)?;
    let (_, radix) =
        [("0x", 16), ("0b", 2)].into_iter().find(|known| prefix.eq_ignore_ascii_case(known.0))?;
    BigUint::parse_bytes(digits.as_bytes(), radix)
}

/// Returns the symbols that `--state` gives for a register of this length, or a message.
pub fn state(
    text: &str,
    field: Field,
    length: usize,
    order: Option<BitOrder>,
) -> Result<Vec<u32>, String> {
    if let Some(number) = number(text).filter(|_| field.order() == 2) {
        if number.bits() > length as u64 {
            return Err(format!(
                "--state '{text}' has {} bits, and the register has {length} cells",
                number.bits()
            ));
        }
        let place =
            |cell: usize| if order == Some(BitOrder::Lsb) { cell } else { length - 1 - cell };
        let mut bits = Vec::new();
        bits.try_reserve_exact(length).map_err(|_| "--state: out of memory")?;
        bits.extend((0..length).map(|cell| u32::from(number.bit(place(cell) as u64))));
        return Ok(bits);
    }
    // Over a large field, a run of digits is one number unless the register asks for just so many.
    let may_be_digits: bool = field.order() <= 10 || text.len() == length;
    let digits: Option<Vec<u32>> =
        text.chars().filter(|&c| c != ' ').map(|c| c.to_digit(10)).collect();
    digits
        .filter(|_| may_be_digits && (field.order() <= 10 || !text.contains(' ')))
        .or_else(|| list(text))
        .ok_or_else(|| {
            format!("--state '{text}' is no list of symbols; write it as 0,0,1 or as 001")
        })
}

/// Returns the cells that `--state` gives for a register in Galois's form, with the one that leaves first in front.
pub fn cells(text: &str, length: usize, form: Galois) -> Result<Vec<u32>, String> {
    let may_be_binary = text.len() > 1 && text.bytes().all(|digit| b"01".contains(&digit));
    let decimal = text.parse::<BigUint>().ok().filter(|_| !may_be_binary);
    let number = number(text).or(decimal);
    let number = number.ok_or_else(|| {
        format!("--state '{text}': under --galois, write a number such as 0xace1 or 0b1011")
    })?;
    let order = if form == Galois::Left { BitOrder::Msb } else { BitOrder::Lsb };
    state(
        &format!("{number:#x}"),
        Field::new(2).map_err(|error| error.to_string())?,
        length,
        Some(order),
    )
}
