//! Runs under valgrind with the symbols marked as undefined, so that every branch and address
//! that depends on them is reported. With `leaky`, calls the variable-time function instead.

use crabgrind::memcheck::{MemState, mark_memory};
use lincomplex::subtle::{ConditionallySelectable, ConstantTimeEq};
use lincomplex::typenum::{
    U0, U1, U2, U3, U5, U7, U8, U17, U23, U27, U137, U243, U251, U256, Unsigned,
};
use lincomplex::{
    Backend, BinaryPower, BitOrder, ConstantTimeShape, Gf, Sequence, TwicePrimePower, Workspace,
};
use std::hint::black_box;

fn mark<T: ?Sized>(value: &mut T, state: MemState) {
    let len = size_of_val(value);
    mark_memory(std::ptr::from_mut(black_box(value)).cast(), len, state)
        .expect("valgrind is running");
}

fn reveal<T: Copy>(mut value: T) -> T {
    mark(&mut value, MemState::Defined);
    value
}

/// Returns every backend that the constant-time functions can run on.
fn backends() -> impl Iterator<Item = Backend> {
    Backend::available().chain([Backend::scalar()])
}

fn noise(len: usize, below: u32) -> Vec<u8> {
    (0..len as u32)
        .map(|i| ((i.wrapping_mul(i).wrapping_mul(0x9e37_79b9) >> 16) % below) as u8)
        .collect()
}

fn check<S: ConstantTimeShape>(leaky: bool) {
    let mut symbols = noise(S::PERIOD, S::FIELD);
    let (mut public, mut secret, k) =
        (Sequence::<S>::boxed(), Sequence::<S>::boxed(), S::PERIOD / 4);
    public.load(&symbols).expect("the symbols fit");
    let expected = [0, k].map(|k| public.k_error_complexity(k, &mut Workspace::boxed()));
    mark(&mut symbols[..], MemState::Undefined);
    assert_eq!(reveal(secret.ct_load(&symbols).expect("the length fits").unwrap_u8()), 1);
    assert_eq!(reveal(secret.ct_eq(&public).unwrap_u8()), 1);
    for backend in backends() {
        let mut work = Workspace::boxed();
        work.set_backend(backend);
        let with_errors = if leaky {
            secret.k_error_complexity(k, &mut work)
        } else {
            secret.ct_k_error_complexity(k, &mut work)
        };
        assert_eq!(reveal([secret.ct_linear_complexity(&mut work), with_errors]), expected);
    }
}

fn packed_bits() {
    let (mut bytes, mut secret) = (noise(16, 256), Sequence::<BinaryPower<U7>>::new());
    mark(&mut bytes[..], MemState::Undefined);
    secret.load_bits(&bytes).expect("the length fits");
    assert!(reveal(secret.ct_linear_complexity(&mut Workspace::new())) > 64);
    let mut short = Sequence::<BinaryPower<U5>>::new();
    short.load_bits(&bytes[..4]).expect("the length fits");
    assert!(reveal(short.ct_linear_complexity(&mut Workspace::new())) > 16);
    for order in [BitOrder::Msb, BitOrder::Lsb] {
        let mut unpacked = Sequence::<TwicePrimePower<U3, U2, U3>>::new();
        unpacked.load_packed(&bytes[..7], order).expect("the length fits");
        assert!(reveal(unpacked.ct_linear_complexity(&mut Workspace::new())) > 18);
    }
}

fn field_elements<Q: Unsigned>() {
    let mut values = [Q::U32 - 1, 300];
    mark(&mut values, MemState::Undefined);
    let [a, b] = values.map(|value| Gf::<Q>::ct_new(value).unwrap_or(Gf::ONE));
    let chosen = Gf::conditional_select(&(-a * b + a - b), &a, a.ct_eq(&b));
    assert_eq!(reveal((chosen.ct_inverse().unwrap_or(Gf::ZERO) / chosen).value()), 1);
    let all = black_box([a, a.pow(Q::U64 - 2), b / a, a]);
    assert_eq!(reveal((all.iter().product::<Gf<Q>>() + [a, -a].iter().sum::<Gf<Q>>()).value()), 1);
}

fn main() {
    let leaky = std::env::args().any(|word| word == "leaky");
    check::<TwicePrimePower<U5, U3, U2>>(leaky);
    if leaky {
        return;
    }
    // Between them: every cost width, a leaf as root, a large p, and a large field.
    check::<TwicePrimePower<U5, U3, U0>>(false);
    check::<TwicePrimePower<U5, U3, U7>>(false);
    check::<TwicePrimePower<U3, U5, U7>>(false);
    check::<TwicePrimePower<U137, U3, U1>>(false);
    check::<TwicePrimePower<U3, U23, U2>>(false);
    // The fields that are not odd primes.
    check::<TwicePrimePower<U3, U2, U7>>(false);
    check::<TwicePrimePower<U5, U8, U2>>(false);
    check::<TwicePrimePower<U5, U27, U2>>(false);
    check::<BinaryPower<U0>>(false);
    check::<BinaryPower<U17>>(false);
    packed_bits();
    field_elements::<U2>();
    field_elements::<U243>();
    field_elements::<U251>();
    field_elements::<U256>();
    println!("checked on: {}", backends().map(Backend::name).collect::<Vec<&str>>().join(", "));
}
