//! One suite of field laws, for typed elements and for run-time fields.

use crate::inputs::{add_times, characteristic, product, random};
use lincomplex::runtime::Field;
use lincomplex::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use lincomplex::typenum::{Unsigned, consts::*};
use lincomplex::{Error, Gf};

/// The sum, difference, product and quotient of two elements, and a power of the first.
type Operations<'a> = &'a dyn Fn(u32, u32, u64) -> [Option<u32>; 5];

fn laws(q: u32, is_conway: bool, operations: Operations) {
    let operation = |index: usize| move |a, b| operations(a, b, 0)[index].unwrap();
    let [add, sub, mul, div] = [0, 1, 2, 3].map(operation);
    let pow = |a, exponent| operations(a, 0, exponent)[4].unwrap();
    let some: Vec<u32> =
        if q <= 32 { (0..q).collect() } else { [vec![0, 1, q - 1], random(q, 20, 1)].concat() };
    for (&a, &c) in some.iter().zip(some.iter().rev()) {
        for &b in &some {
            assert_eq!((add(a, b), sub(add(a, b), b)), (add_times(q, a, b, 1), a), "GF({q})");
            assert!(!is_conway || mul(a, b) == product(q, a, b), "GF({q})");
            assert_eq!((mul(a, b), mul(mul(a, b), c)), (mul(b, a), mul(a, mul(b, c))), "GF({q})");
            assert_eq!(mul(add(a, b), c), add(mul(a, c), mul(b, c)), "GF({q})");
            assert!(b == 0 || mul(div(a, b), b) == a, "GF({q})");
        }
        assert_eq!(
            [mul(a, 1), pow(a, 0), pow(a, 3), pow(a, q.into())],
            [a, 1, mul(a, mul(a, a)), a]
        );
        assert_eq!(pow(a, u64::MAX), mul(pow(pow(a, u64::MAX / 2), 2), a));
        assert_eq!(mul(a, characteristic(q) - 1), sub(0, a));
    }
}

#[allow(clippy::op_ref, reason = "the operators by reference are tested")]
fn typed<Q: Unsigned>() {
    let (q, element) = (Q::U32, |value| Gf::<Q>::try_from(value).unwrap());
    laws(q, true, &|a, b, exponent| {
        let (x, y) = (element(a), element(b));
        [x + y, &x - y, x * &y, &x / &y, x.pow(exponent)].map(|result| Some(result.value()))
    });
    for (x, y) in (0..q).map(element).zip(random(q, 256, 2).into_iter().map(element)) {
        let mut z = x;
        z *= y;
        z += &x;
        z -= y;
        z /= &-&Gf::ONE;
        assert_eq!(-z, x * y + x - y);
        assert_eq!(
            ([x, y].iter().sum(), [x, y].into_iter().product(), x / Gf::ZERO),
            (x + y, x * y, Gf::ZERO)
        );
        assert_eq!(x.inverse().map(|inverse| inverse * x), (x != Gf::ZERO).then_some(Gf::ONE));
        assert_eq!(bool::from(x.ct_eq(&y)), x == y);
        assert_eq!([0, 1].map(|bit| Gf::conditional_select(&x, &y, Choice::from(bit))), [x, y]);
    }
    for value in 0..1000 {
        assert_eq!(
            Gf::<Q>::ct_new(value).into_option().map(Gf::value),
            (value < q).then_some(value)
        );
    }
}

#[test]
fn typed_elements() {
    macro_rules! each {
        ($($q:ty)*) => {$(typed::<$q>();)*};
    }
    each!(U2 U3 U131 U251 U4 U8 U9 U16 U25 U27 U32 U49 U64 U81 U121 U125 U128 U169 U243 U256);
    let error = Gf::<U7>::try_from(9).unwrap_err().to_string();
    assert!(error.starts_with("9 is not in GF(7)"), "{error}");
}

#[test]
fn run_time_fields() {
    let usual = (2..=257).chain([998_244_353, 4_294_967_291]).filter_map(|q| Field::new(q).ok());
    let others = [(256, 0x11b), (9, 10), (125, 131)]
        .map(|(q, modulus)| Field::with_modulus(q, modulus).unwrap());
    for field in usual.chain(others) {
        let q = field.order();
        laws(q, Field::new(q) == Ok(field), &|a, b, exponent| {
            [
                field.add(a, b),
                field.sub(a, b),
                field.mul(a, b),
                field.div(a, b),
                field.pow(a, exponent),
            ]
            .map(Result::ok)
        });
        assert_eq!(field.div(1, 0), Err(Error::DivisionByZero));
        assert!(
            [field.add(q, 0), field.sub(0, q), field.mul(0, q), field.inverse(q), field.pow(q, 0)]
                .iter()
                .all(Result::is_err)
        );
    }
}
