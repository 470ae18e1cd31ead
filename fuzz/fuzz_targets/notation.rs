//! The parser of polynomials and fields never panics, and what it accepts survives printing and reading again.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincomplex::runtime::{Field, Polynomial};

/// Texts whose numbers multiply to more than this may be right, and are only slow.
const MOST: u64 = 20_000;

fuzz_target!(|data: &[u8]| {
    let [field, text @ ..] = data else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let (size, modulus) =
        text.split_once(';').map_or((text, None), |(size, modulus)| (size, Some(modulus)));
    if let Ok(field) = Field::parse(size, modulus) {
        let printed: String = field.to_string();
        let mut parts = printed.split(" modulo ");
        assert_eq!(Field::parse(parts.next().unwrap(), parts.next()), Ok(field));
    }

    let numbers = text.split(|c: char| !c.is_numeric()).filter(|number| !number.is_empty());
    let bound = |number: &str| {
        number.parse().unwrap_or(10u64.saturating_pow(number.chars().count() as u32)).max(1)
    };
    if numbers.map(bound).fold(1, u64::saturating_mul) > MOST {
        return;
    }
    let field = Field::new([2, 2, 3, 9, 256, 4_294_967_291][usize::from(field % 6)]).unwrap();
    for polynomial in [Polynomial::parse(field, text), Polynomial::parse_connection(field, text)]
        .into_iter()
        .flatten()
    {
        assert_eq!(Polynomial::parse(field, &polynomial.to_string()).as_ref(), Ok(&polynomial));
        if polynomial.coefficients()[0] != 0 {
            assert_eq!(
                Polynomial::parse_connection(field, &format!("{polynomial:#}")),
                Ok(polynomial)
            );
        }
    }
});
