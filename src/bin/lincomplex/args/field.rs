//! The field that `-q` and `--modulus` name.

use crate::args::notation;
use lincomplex::runtime::Field;

/// Returns the field, or a message that gives the cause and the way out.
pub fn choose(order: u32, modulus: Option<&str>) -> Result<Field, String> {
    let field = Field::new(order).map_err(|error| {
        let exists = |order: &u32| Field::new(*order).is_ok();
        let nearest = [(2..order).rev().find(exists), (order..=u32::MAX).find(exists)];
        let nearest: Vec<String> = nearest.iter().flatten().map(u32::to_string).collect();
        format!("{error}; the nearest that -q takes: {}", nearest.join(" and "))
    })?;
    let Some(text) = modulus else { return Ok(field) };
    if field.degree() == 1 {
        return Err(format!(
            "GF({order}) is a prime field, which has no modulus; leave out --modulus"
        ));
    }
    let way_out = format!(
        "leave it out for {field}, or write another that way or as its value at x = {}",
        field.characteristic()
    );
    let value = value(text, field.characteristic()).ok_or_else(|| {
        format!(
            "--modulus '{text}' is no polynomial over GF({}); {way_out}",
            field.characteristic()
        )
    })?;
    Field::with_modulus(order, value)
        .map_err(|error| format!("--modulus '{text}': {error}; {way_out}"))
}

/// Returns a polynomial's value at `p`, from that number or from its terms.
fn value(text: &str, p: u32) -> Option<u32> {
    let number: String = text.to_lowercase().replace(' ', "");
    // `0x11b` and `0b111` are no polynomials, since no term starts with 0.
    for (prefix, radix) in [("0x", 16), ("0b", 2), ("", 10)] {
        if let Some(digits) =
            number.strip_prefix(prefix).filter(|digits| digits.chars().all(|c| c.is_digit(radix)))
        {
            return u32::from_str_radix(digits, radix).ok();
        }
    }
    let digits: Vec<u32> = notation::terms(text, |digit| (digit < p).then(|| (p - digit) % p))?;
    digits.iter().rev().try_fold(0u32, |high, &digit| {
        high.checked_mul(p)?.checked_add(digit).filter(|_| digit < p)
    })
}
