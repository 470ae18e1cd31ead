//! The sequences that are measured.
#![allow(dead_code, reason = "each benchmark uses some")]

use lincomplex::{Backend, Sequence, Shape, Workspace};

/// Uniform below `q`, by Steele, Lea and Flood's generator.
fn stream(q: u32, mut state: u64) -> impl Iterator<Item = u8> {
    std::iter::repeat_with(move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * u64::from(q)) >> 32) as u8
    })
}

pub fn random(q: u32, period: usize) -> Vec<u8> {
    stream(q, 1).take(period).collect()
}

/// Random input first. Then, for period 2p^n, sequences of period 2p or 2p^(n-1), with one symbol
/// in 20 or in 4 drawn anew.
pub fn all(q: u32, p: usize, period: usize) -> Vec<(String, Vec<u8>)> {
    let noisy = |(short, one_in): (usize, u32)| {
        let base = stream(q, 2).take(short).collect::<Vec<u8>>().into_iter().cycle();
        let choices = base.zip(stream(q, 3)).zip(stream(one_in, 4));
        (
            format!("{short} noise {one_in}"),
            choices
                .map(|((kept, new), die)| if die == 0 { new } else { kept })
                .take(period)
                .collect(),
        )
    };
    let kinds = [(2 * p, 20), (2 * p, 4), (period / p, 4)];
    [("random".into(), random(q, period))].into_iter().chain(kinds.map(noisy)).collect()
}

pub fn paper() -> Vec<u8> {
    include_bytes!("../../tests/data/paper.txt")
        .iter()
        .filter_map(|byte| byte.checked_sub(b'0'))
        .collect()
}

pub fn wide(symbols: &[u8]) -> Vec<u32> {
    symbols.iter().map(|&symbol| symbol.into()).collect()
}

pub fn typed<S: Shape>(symbols: &[u8], backend: Backend) -> (Box<Sequence<S>>, Box<Workspace<S>>) {
    let (mut sequence, mut work) = (Sequence::boxed(), Workspace::boxed());
    sequence.load(symbols).expect("the symbols fit the shape");
    work.set_backend(backend);
    (sequence, work)
}
