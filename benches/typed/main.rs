//! Criterion groups for the typed API, with throughput in symbols.
//!
//! `cargo bench` runs them all on the fastest backend. Criterion's filters and baselines work as
//! usual: `cargo bench -- spectrum --save-baseline before`.

#![allow(missing_docs, reason = "`criterion_group!` makes a public function without any")]

#[path = "../common/inputs.rs"]
mod inputs;
mod questions;

use criterion::{Criterion, criterion_group, criterion_main};
use lincomplex::typenum::{U1, U2, U3, U5, U6, U8, U9, U12, U13, U20};
use lincomplex::{BinaryPower, CharacteristicPower, PrimePower, TwicePrimePower};
use questions::{public, secret};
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

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .nresamples(10_000);
    targets = twice_prime_power, prime_power
}
criterion_main!(benches);
