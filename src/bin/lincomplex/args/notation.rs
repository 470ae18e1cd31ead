//! Reading the polynomials and states that flags give.

use super::Taps;
use crate::input::BitOrder;
use crate::output::console::say;
use crate::questions::lists::collect;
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
    let polynomial: Polynomial = read.map_err(|error| {
        let way_out: &str = match error {
            Error::OutOfMemory { .. } => return format!("{flag}: {error}"),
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
    if taps.polynomial.is_some() {
        doubt(text, polynomial.coefficients())
            .inspect(|doubt| say("note", format_args!("--polynomial '{text}' {doubt}")));
    }
    Ok(Some(polynomial.into_coefficients()))
}

/// Tells why the text of `--polynomial` may have been meant in another convention.
fn doubt(text: &str, coefficients: &[u32]) -> Option<&'static str> {
    let rises: bool = text.replace(' ', "").starts_with("1+");
    if rises && coefficients.iter().ne(coefficients.iter().rev()) {
        Some("rises as a connection line does; if it counts delays, give it with --connection")
    } else if number(text).is_some() && coefficients[0] == 0 {
        Some(
            "has the constant 0; a mask needs both its lowest and its leading bit, which tables often leave out",
        )
    } else {
        None
    }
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
        let bits = (0..length).map(|cell| u32::from(number.bit(place(cell) as u64)));
        return collect(length, bits).map_err(|_| "--state: out of memory".into());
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
