//! Criterion groups for the typed API, with throughput in symbols.
//!
//! `cargo bench` runs them all on the fastest backend. Criterion's filters and baselines work as
//! usual: `cargo bench -- spectrum --save-baseline before`.

#![allow(missing_docs, reason = "`criterion_group!` makes a public function without any")]

mod costs;
#[path = "../common/inputs.rs"]
mod inputs;
mod others;
mod plain;
mod questions;
mod short;

use criterion::{Criterion, criterion_group, criterion_main};
use lincomplex::typenum::consts::*;
use lincomplex::{BinaryPower, CharacteristicPower, PrimePower, TimesPrimePower, TwicePrimePower};
use questions::{one_k, public, secret};
use std::time::Duration;

fn twice_prime_power(criterion: &mut Criterion) {
    secret::<TwicePrimePower<U5, U3, U2>>(criterion, "gf3_2x5^2");
    secret::<TwicePrimePower<U5, U3, U8>>(criterion, "gf3_2x5^8");
    secret::<TwicePrimePower<U3, U5, U12>>(criterion, "gf5_2x3^12");
    secret::<TwicePrimePower<U3, U2, U12>>(criterion, "gf2_2x3^12");
    public::<TwicePrimePower<U5, U13, U5>>(criterion, "gf13_2x5^5");
}

fn prime_power(criterion: &mut Criterion) {
    public::<PrimePower<U5, U3, U9>>(criterion, "gf3_5^9");
    public::<CharacteristicPower<U3, U1, U9>>(criterion, "gf3_3^9");
    secret::<BinaryPower<U6>>(criterion, "gf2_2^6");
    secret::<BinaryPower<U20>>(criterion, "gf2_2^20");
}

/// The spectra of the long periods would take too long, so those are asked about one k.
fn times_prime_power(criterion: &mut Criterion) {
    public::<TimesPrimePower<U3, U2, U2, U8>>(criterion, "gf2_3x2^8");
    public::<TimesPrimePower<U2, U3, U3, U5>>(criterion, "gf3_2x3^5");
    one_k::<TimesPrimePower<U3, U2, U2, U18>>(criterion, "gf2_3x2^18");
    one_k::<TimesPrimePower<U5, U2, U2, U17>>(criterion, "gf2_5x2^17");
    one_k::<TimesPrimePower<U7, U2, U2, U15>>(criterion, "gf2_7x2^15");
    one_k::<TimesPrimePower<U4, U3, U2, U11>>(criterion, "gf2_4x3^11");
    one_k::<TimesPrimePower<U1, U7, U2, U7>>(criterion, "gf2_7^7");
    one_k::<TimesPrimePower<U2, U7, U2, U6>>(criterion, "gf2_2x7^6");
    one_k::<TimesPrimePower<U1, U23, U2, U4>>(criterion, "gf2_23^4");
    one_k::<TimesPrimePower<U2, U3, U3, U12>>(criterion, "gf3_2x3^12");
    one_k::<TimesPrimePower<U4, U2, U3, U16>>(criterion, "gf3_4x2^16");
    one_k::<TimesPrimePower<U1, U3, U4, U12>>(criterion, "gf4_3^12");
    one_k::<TimesPrimePower<U2, U5, U4, U7>>(criterion, "gf4_2x5^7");
    one_k::<TimesPrimePower<U2, U2, U5, U18>>(criterion, "gf5_2x2^18");
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .nresamples(10_000);
    targets = short::all, costs::all, others::all, twice_prime_power, prime_power, times_prime_power
}
criterion_main!(benches);
