//! The sequences that are measured.
#![allow(dead_code, reason = "each benchmark uses some")]

use lincomplex::runtime::Register;
use lincomplex::{Backend, Sequence, Shape, Workspace};

/// Uniform below `q`, by Steele, Lea and Flood's generator.
pub fn numbers(q: u32, mut state: u64) -> impl Iterator<Item = u32> {
    std::iter::repeat_with(move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * u64::from(q)) >> 32) as u32
    })
}

fn stream(q: u32, seed: u64) -> impl Iterator<Item = u8> {
    numbers(q, seed).map(|number| number as u8)
}

pub fn random(q: u32, period: usize) -> Vec<u8> {
    stream(q, 1).take(period).collect()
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

/// Returns a random register whose output has no shorter one, at a random place in that output.
pub fn register(q: u32, length: usize, seed: u64) -> Register {
    let mut polynomial: Vec<u32> = numbers(q, seed).take(length).chain([1]).collect();
    polynomial[0] = polynomial[0].max(1);
    let impulse: Vec<u32> = (1..=length).map(|cell| u32::from(cell == length)).collect();
    let mut register = Register::new(q, &polynomial, &impulse).expect("a register");
    register.jump(1_000_003).expect("memory");
    register
}

/// Returns a register's output with `k` errors at random places.
pub fn noisy(register: &Register, len: usize, k: usize, seed: u64) -> Vec<u32> {
    let mut symbols: Vec<u32> = register.output().expect("memory").take(len).collect();
    let (q, mut places) = (register.field(), std::collections::HashSet::new());
    let distinct = numbers(len as u32, !seed).filter(|&place| places.insert(place)).take(k);
    for (place, other) in distinct.zip(numbers(q - 1, seed + 1)) {
        let symbol: &mut u32 = &mut symbols[place as usize];
        *symbol = other + u32::from(other >= *symbol);
    }
    symbols
}
