//! Polynomials and fields, read from text.

use crate::inputs::{each_recipe, random, taps};
use lincomplex::Error;
use lincomplex::runtime::{Analyzer, Field, Polynomial, Register, Sequence};

fn read(q: u32, text: &str) -> Result<Vec<u32>, Error> {
    Polynomial::parse(Field::new(q).unwrap(), text).map(Polynomial::into_coefficients)
}

#[test]
fn all_that_is_printed_is_read_back() {
    let forms =
        [(2, 64), (2, 45), (2, 49), (3, 50), (3, 54), (4, 15), (5, 18), (9, 20), (65_537, 18)];
    let result = each_recipe(90, forms.len(), &|recipe, form| {
        let (q, period) = forms[form];
        let (sequence, analyzer) =
            (Sequence::new(q, &recipe.symbols(q, period)).unwrap(), &mut Analyzer::new());
        let minimal = sequence.minimal_polynomial(analyzer).unwrap();
        let factors = sequence.irreducible_factors(analyzer).unwrap();
        let product =
            factors.iter().fold("1".to_string(), |text, factor| format!("{text} {factor}"));
        let texts = [minimal.to_string(), format!("{:?}", minimal.coefficients()), product];
        for text in texts.into_iter().chain(minimal.factorization().map(ToString::to_string)) {
            assert_eq!(read(q, &text).unwrap(), minimal.coefficients(), "{text}");
        }
        let register =
            Register::new(q, &taps(q, period, recipe.seed), &random(q, period, 1)).unwrap();
        let connection =
            Polynomial::parse_connection(register.finite_field(), &format!("{register:#}"));
        assert_eq!(connection.unwrap().coefficients(), register.polynomial());
    });
    result.unwrap();
}

#[test]
fn the_ways_that_people_write_one() {
    for text in [
        "x^3+x+1",
        " 1 + X + X**3\n",
        "x³ + x¹ + x⁰",
        "x^{3} - x - 1",
        "0xb",
        "0x0B",
        "0b1_011",
        "1,1,0,1",
        "[1 1 0 -1]",
        "(1, 1, 0, 1)",
        "x*(x+1)^2 + 1",
        "s[t+3] = s[t+1] + s[t]",
        "s[t] = s[t-2] - 1*s[t-3]",
        "x^3 + 0x^2 + x + (x^99999999 + 1)^0",
    ] {
        assert_eq!(read(2, text), Ok(vec![1, 1, 0, 1]), "{text}");
    }
    assert_eq!(read(7, "-2 + 3*x \u{2212} x^2 + x^3"), Ok(vec![5, 3, 6, 1]));
    assert_eq!(read(7, "s[t+2] = 2 s[t+1]"), Ok(vec![0, 5, 1]));
    assert_eq!(read(7, "s[t+1] = 0"), Ok(vec![0, 1]));
    assert_eq!(read(9, "x - 3"), Ok(vec![6, 1]));
    assert_eq!(
        read(7, "Phi_1(x) Phi_2(x) Phi_3(x) Phi_5(x) Phi_6(x) Phi_10(x) Phi_15(x) Phi_30(x)"),
        read(7, "x^30 - 1")
    );
    for text in ["D^3 + D^2 + 1", "0xd", "1 0 1 1", "s[t] = s[t-2] + s[t-3]"] {
        let polynomial = Polynomial::parse_connection(Field::new(2).unwrap(), text).unwrap();
        assert_eq!(polynomial.coefficients(), [1, 1, 0, 1], "{text}");
    }
}

#[test]
fn what_is_no_polynomial_is_refused() {
    let deep = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    for text in [
        "",
        "x^",
        "x^3 +",
        "x^3 x2",
        "x^3 + x^3",
        "D^3 + 1",
        "(x + 1",
        "x^-1",
        "1,,1",
        "1 - 1",
        "1,1 1",
        "0x7",
        "x*",
        "Phi_0(x)",
        "x^67108865",
        "((x + 1)^9999)^9999",
        "x^99999999999",
        "s[t] = s[t+1]",
        "s[t+2] = s[t] + s[t]",
        &deep,
    ] {
        assert!(matches!(read(3, text), Err(Error::Notation { .. })), "{text}");
    }
    assert!(matches!(read(3, "x² + y"), Err(Error::Notation { position: Some(5), .. })));
    assert!(matches!(read(3, "x^2 - 3x"), Err(Error::Coefficient { power: 1, .. })));
    assert_eq!(
        [read(3, "2x + 1"), read(3, "1,1,0"), read(2, "0x0")],
        [const { Err(Error::NotMonic) }; 3]
    );
    assert!(Polynomial::parse_connection(Field::new(2).unwrap(), "x^3 + x").is_err());
    let heap =
        allocation_counter::measure(|| assert!(read(2, "x^60000000 (x^60000000 + 1)").is_err()));
    assert!(heap.bytes_max < 1 << 12);
}

#[test]
fn fields() {
    for (text, order) in [
        ("9", 9),
        ("3**2", 9),
        ("gf (3^2)", 9),
        ("1e9+7", 1_000_000_007),
        ("2^32 - 5", 4_294_967_291),
    ] {
        assert_eq!(Field::parse(text, None), Field::new(order), "{text}");
    }
    for text in ["", "GF(9", "2^32", "2-5", "9^99", "nine", "9.0"] {
        assert!(matches!(Field::parse(text, None), Err(Error::Notation { .. })), "{text}");
    }
    for modulus in ["283", "0x11B", "0b100011011", "x^8+x^4+x^3+x+1"] {
        assert_eq!(Field::parse("256", Some(modulus)), Field::with_modulus(256, 283));
    }
    assert_eq!(Field::parse("9", Some("x^2 - 2")), Field::with_modulus(9, 10));
    assert!(
        [("9", "x^2 + 2"), ("9", "x^3 + 1"), ("4294967291", "x + 7")]
            .iter()
            .all(|(size, modulus)| Field::parse(size, Some(modulus)).is_err())
    );
}
