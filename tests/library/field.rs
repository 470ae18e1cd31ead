//! Field elements against integer arithmetic.

use lincomplex::Gf;
use lincomplex::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use lincomplex::typenum::{U2, U3, U131, U251, Unsigned};

fn check<Q: Unsigned>() {
    let q = Q::U32;
    let element = |value| Gf::<Q>::try_from(value).unwrap();
    for (a, b) in (0..q * q).map(|i| (i / q, i % q)) {
        let (x, y) = (element(a), element(b));
        assert_eq!(
            [x + y, x - y, x * y, -x].map(u32::from),
            [a + b, a + q - b, a * b, q - a].map(|value| value % q)
        );
        let mut z = x;
        z *= y;
        z += x;
        z -= y;
        assert_eq!(z, x * y + x - y);
        assert_eq!(bool::from(x.ct_eq(&y)), a == b);
        assert_eq!([0, 1].map(|bit| Gf::conditional_select(&x, &y, Choice::from(bit))), [x, y]);
    }
    for value in 0..1000 {
        let inverse = Gf::<Q>::new(value).and_then(Gf::inverse);
        assert_eq!(
            inverse.map(|inverse| inverse * element(value)),
            (1..q).contains(&value).then_some(Gf::ONE)
        );
        assert_eq!(
            Gf::<Q>::ct_new(value).into_option().map(Gf::value),
            (value < q).then_some(value)
        );
    }
}

#[test]
fn all_operations() {
    check::<U2>();
    check::<U3>();
    check::<U131>();
    check::<U251>();
}
