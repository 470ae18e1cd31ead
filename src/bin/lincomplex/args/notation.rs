//! Reading the polynomials and states that flags give.

use super::Taps;
use lincomplex::runtime::{Field, Register};

/// A term of a higher degree is taken for a slip, and not given its memory.
const MOST_DEGREE: usize = 1 << 26;

/// Returns the coefficients, constant first, of a sum of terms such as `x^9 + 2x^5 - 1`. `negated`
/// gives the negative of a coefficient, if it has one.
pub fn terms(text: &str, negated: impl Fn(u32) -> Option<u32>) -> Option<Vec<u32>> {
    let text: String = text.to_lowercase().replace("**", "^").split([' ', '*']).collect();
    let mut given: Vec<Option<u32>> = Vec::new();
    for term in text.replace('-', "+-").split('+').skip(usize::from(text.starts_with('-'))) {
        let (negative, term) = term.strip_prefix('-').map_or((false, term), |term| (true, term));
        let (coefficient, power): (&str, usize) = match term.split_once('x') {
            None => (term, 0),
            Some((coefficient, power)) => (
                if coefficient.is_empty() { "1" } else { coefficient },
                if power.is_empty() {
                    1
                } else {
                    power.strip_prefix('^')?.parse().ok().filter(|&power| power <= MOST_DEGREE)?
                },
            ),
        };
        let coefficient: u32 = coefficient.parse().ok()?;
        given.resize(given.len().max(power + 1), None);
        if given[power]
            .replace(if negative { negated(coefficient)? } else { coefficient })
            .is_some()
        {
            return None;
        }
    }
    Some(given.into_iter().map(Option::unwrap_or_default).collect())
}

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

/// Returns the monic polynomial that `--polynomial` or `--connection` gives, if either is there, or a message.
pub fn polynomial(taps: &Taps, field: Field) -> Result<Option<Vec<u32>>, String> {
    const FORMS: &str = "write it as x^3 + x + 1, or with its constant first as 1,1,0,1";
    let (flag, text): (&str, &str) = match (&taps.polynomial, &taps.connection) {
        (Some(text), _) => ("--polynomial", text),
        (_, Some(text)) => ("--connection", text),
        (None, None) => return Ok(None),
    };
    let is_connection: bool = taps.connection.is_some();
    let in_x: String = if is_connection { text.replace(['D', 'd'], "x") } else { text.into() };
    let mut coefficients: Vec<u32> =
        list(text).or_else(|| terms(&in_x, |coefficient| field.neg(coefficient).ok())).ok_or_else(
            || format!("{flag} '{text}' is no polynomial over GF({}); {FORMS}", field.order()),
        )?;
    if is_connection {
        if coefficients.first() != Some(&1) {
            return Err(format!(
                "--connection '{text}' must have the constant 1, which stands for the new symbol"
            ));
        }
        coefficients.reverse();
    }
    // A register checks its polynomial, whatever its state.
    let zeros: Vec<u32> = vec![0; coefficients.len().saturating_sub(1)];
    match Register::over(field, &coefficients, &zeros) {
        Ok(_) => Ok(Some(coefficients)),
        Err(error) => Err(format!("{flag} '{text}': {error}; {FORMS}")),
    }
}

/// Returns the symbols that `--state` gives for a register of this length, or a message.
pub fn state(text: &str, field: Field, length: usize) -> Result<Vec<u32>, String> {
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
