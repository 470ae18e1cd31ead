//! What an embedder calls in an inner loop, against the loop that they would otherwise write.

use crate::inputs::{random, register, typed};
use crate::meter::Meter;
use crate::table::{Goal, Table};
use lincomplex::typenum::{U2, U3, U4, U5, U7, U9, U10, U64, U243, U251, U256, Unsigned};
use lincomplex::{Backend, BinaryPower, BitOrder, Capacity, Gf, OnlineComplexity};
use std::hint::black_box;

pub fn all(meter: &mut Meter, table: &mut Table, backend: Backend) {
    online::<U2>(meter, table);
    online::<U3>(meter, table);
    online::<U4>(meter, table);
    online::<U5>(meter, table);
    online::<U7>(meter, table);
    online::<U9>(meter, table);
    online::<U243>(meter, table);
    online::<U251>(meter, table);
    online::<U256>(meter, table);
    [7, 15, 58].into_iter().for_each(|cells| descramble(meter, table, cells));

    let elements: Vec<Gf<U243>> =
        random(243, 1000).into_iter().flat_map(|value| Gf::new(value.into())).collect();
    let time: f64 = meter.time("GF(243)", || {
        black_box(&elements)
            .iter()
            .fold(Gf::ZERO, |sum, &element| sum + element * black_box(element))
    });
    table.set("a multiply and add in Gf<U243>: ns", Goal::AtMost(5.0), time * 1e6);

    let mut output = register(2, 31, 1).output().expect("memory");
    let time: f64 = meter.time("nth", || output.nth(black_box(1_000_000_000)));
    table.set("nth(10^9) of 31 cells: microseconds", Goal::AtMost(1000.0), time * 1e6);

    let (sequence, mut work) = typed::<BinaryPower<U10>>(&random(2, 1024), backend);
    let alone: f64 = meter.time("least_k", || sequence.least_k(black_box(900), &mut work));
    let both: f64 = meter.time("min_errors", || sequence.min_errors(black_box(900), &mut work));
    table.set("period 2^10: least_k over min_errors", Goal::AtMost(1.0), alone / both);
}

/// Berlekamp and Massey's algorithm as textbooks give it, for a register of at most 64 cells.
struct Textbook<Q> {
    /// For GF(p^m), `sums[a][b]` and `products[a][b]`. A prime field takes remainders.
    sums: Vec<[u8; 256]>,
    products: Vec<[u8; 256]>,
    /// For each element, -1 over it.
    negated_inverses: Vec<u32>,
    field: std::marker::PhantomData<Q>,
}

impl<Q: Unsigned> Textbook<Q> {
    const IS_PRIME: bool = matches!(Q::U32, 2 | 3 | 5 | 7 | 251);

    fn new() -> Self {
        let element = |value: usize| Gf::<Q>::new(value as u32).unwrap_or(Gf::ZERO);
        let table = |operation: fn(Gf<Q>, Gf<Q>) -> Gf<Q>| {
            let row = |a| std::array::from_fn(|b| operation(element(a), element(b)).value() as u8);
            (0..Q::USIZE).map(row).collect()
        };
        Self {
            sums: table(|a, b| a + b),
            products: table(|a, b| a * b),
            negated_inverses: (0..Q::USIZE)
                .map(|a| (-element(a).pow(Q::U64 - 2)).value())
                .collect(),
            field: std::marker::PhantomData,
        }
    }

    fn add_product(&self, a: u32, b: u32, c: u32) -> u32 {
        if Self::IS_PRIME {
            return (a + b * c) % Q::U32;
        }
        self.sums[a as usize][usize::from(self.products[b as usize][c as usize])].into()
    }

    fn complexity(&self, symbols: &[u32]) -> usize {
        let mut connection: [u32; 65] = [0; 65];
        connection[0] = 1;
        let (mut earlier, mut scale, mut length, mut shift) =
            (connection, self.negated_inverses[1], 0, 1);
        for at in 0..symbols.len() {
            let terms = connection[..=length].iter().zip(symbols[..=at].iter().rev());
            let miss: u32 = if Self::IS_PRIME {
                terms.map(|(a, b)| a * b).sum::<u32>() % Q::U32
            } else {
                terms.fold(0, |sum, (&a, &b)| self.add_product(sum, a, b))
            };
            if miss != 0 {
                let (before, factor) = (connection, self.add_product(0, miss, scale));
                for (term, &other) in connection[shift..].iter_mut().zip(&earlier) {
                    *term = self.add_product(*term, factor, other);
                }
                if 2 * length <= at {
                    (earlier, scale) = (before, self.negated_inverses[miss as usize]);
                    (length, shift) = (at + 1 - length, 0);
                }
            }
            shift += 1;
        }
        length
    }
}

/// The short stream corrects its register all the way, and the long ones mostly confirm theirs.
fn online<Q: Unsigned>(meter: &mut Meter, table: &mut Table)
where
    U64: Capacity<Q>,
{
    let textbook = Textbook::<Q>::new();
    for (cells, len) in [(64, 128), (64, 10_000), (9, 10_000)] {
        let symbols: Vec<u32> =
            register(Q::U32, cells, 1).output().expect("memory").take(len).collect();
        let pushed = || {
            let mut stream = OnlineComplexity::<Q, U64>::new();
            black_box(&symbols).iter().fold(0, |_, symbol| stream.push(symbol).expect("64 cells"))
        };
        assert_eq!(pushed(), textbook.complexity(&symbols));
        let name = format!("{len} pushes over GF({}), {cells} cells", Q::U32);
        let ours: f64 = meter.time(&name, pushed);
        let plain: f64 =
            meter.time(&format!("{name}, textbook"), || textbook.complexity(black_box(&symbols)));
        table.set(format!("{name}: times the textbook"), Goal::AtMost(1.0), ours / plain);
        if (Q::U32, cells, len) == (2, 64, 10_000) {
            table.set("a push over GF(2), L = 64: ns", Goal::AtMost(20.0), ours * 1e9 / len as f64);
        }
    }
}

/// A 64-byte packet from a new state, with two taps as scramblers have and with random ones.
fn descramble(meter: &mut Meter, table: &mut Table, cells: usize) {
    let dense = register(2, cells, 1);
    let two_taps: Vec<u32> =
        (0..=cells).map(|power| u32::from([0, cells / 3, cells].contains(&power))).collect();
    for (kind, polynomial) in [("two", &two_taps[..]), ("random", dense.polynomial())] {
        let mut scrambler =
            lincomplex::runtime::Register::new(2, polynomial, dense.state()).expect("a register");
        let mask =
            |bits: &[u32]| bits.iter().rev().fold(0, |word: u64, &bit| word << 1 | u64::from(bit));
        let (taps, start): (u64, u64) = (mask(&polynomial[..cells]), mask(dense.state()));
        let by_bits = |packet: &mut [u8; 64]| {
            let (taps, mut state) = black_box((taps, start));
            for at in 0..8 * packet.len() {
                packet[at / 8] ^= (state as u8 & 1) << (at % 8);
                state = state >> 1 | u64::from((state & taps).count_ones() & 1) << (cells - 1);
            }
        };
        let mut by_words = |packet: &mut [u8; 64]| {
            scrambler.set_state(black_box(dense.state())).expect("a state");
            scrambler.add_packed(packet, BitOrder::Lsb).expect("a binary register");
        };
        let mut packet: [u8; 64] = [0; 64];
        by_bits(&mut packet);
        by_words(&mut packet);
        assert_eq!(packet, [0; 64]);
        let name = format!("descrambling 64 bytes, {cells} cells, {kind} taps");
        let ours: f64 = meter.time(&name, || by_words(black_box(&mut packet)));
        let plain: f64 =
            meter.time(&format!("{name}, by bits"), || by_bits(black_box(&mut packet)));
        table.set(format!("{name}: times a loop over bits"), Goal::AtMost(1.0), ours / plain);
    }
}
