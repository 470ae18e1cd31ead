//! Words, and periods with no tree, against FLINT and NTL, on the system's random bytes.

use crate::meter::Meter;
use crate::peers::{Input, are_built, better_peer};
use crate::table::Table;
use lincomplex::Backend;
use lincomplex::nist::Test;
use lincomplex::runtime::{Analyzer, Sequence, Word};
use std::hint::black_box;
use std::io::Read;
use std::sync::LazyLock;

/// Enough for the longest case, and for the words that are passed over before it.
static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut bytes = vec![0; 100 << 20];
    std::fs::File::open("/dev/urandom")
        .and_then(|mut file| file.read_exact(&mut bytes))
        .expect("random bytes");
    bytes
});

fn random(q: u32) -> impl Iterator<Item = u32> {
    BYTES
        .as_chunks()
        .0
        .iter()
        .map(move |&word| ((u64::from(u32::from_le_bytes(word)) * u64::from(q)) >> 32) as u32)
}

/// Random words, and the sum of their complexities. The peers give a wrong answer above half the
/// length, so such words are passed over.
fn words(q: u32, len: usize, count: usize, analyzer: &mut Analyzer) -> (Vec<u32>, usize) {
    let (mut all, mut sum) = (Vec::new(), 0);
    for skipped in (0..).map(|tried| tried * len.min(1000)) {
        let symbols: Vec<u32> = random(q).skip(skipped).take(len).collect();
        let complexity = Word::new(q, &symbols)
            .and_then(|word| word.linear_complexity(analyzer))
            .expect("within the limits");
        if 2 * complexity <= len {
            all.extend(symbols);
            sum += complexity;
        }
        if all.len() == count * len {
            break;
        }
    }
    (all, sum)
}

/// Over GF(2), FLINT keeps a word for each bit. It is 7 times slower than NTL or more at 10^5, and
/// would take minutes beyond.
fn peers(q: u32, len: usize) -> &'static [&'static str] {
    if q == 2 && len > 100_000 { &["ntl"] } else { &["flint", "ntl"] }
}

fn name(len: usize) -> String {
    match (len.ilog10(), len / 10usize.pow(len.ilog10())) {
        (..3, _) => len.to_string(),
        (power, 1) => format!("10^{power}"),
        (power, digit) => format!("{digit} x 10^{power}"),
    }
}

pub fn compare(meter: &mut Meter, table: &mut Table, backend: Backend) {
    if !are_built() {
        return;
    }
    let analyzer = &mut Analyzer::new();
    analyzer.set_backend(backend);
    let mut row = |case: String, ours: f64, theirs: f64| {
        table.set(format!("{case}: ms"), ours * 1e3);
        table.set(format!("{case}: times faster than FLINT and NTL"), theirs / ours);
    };
    const WIDE: u32 = 998_244_353;
    let mut times = Vec::new();
    for (q, len, count) in [
        (2, 500, 1000),
        (2, 100_000, 1),
        (2, 1_000_000, 1),
        (2, 10_000_000, 1),
        (3, 100_000, 1),
        (3, 1_000_000, 1),
        (WIDE, 100_000, 1),
        (WIDE, 1_000_000, 1),
    ] {
        let (symbols, sum) = words(q, len, count, &mut Analyzer::new());
        let all: Vec<Word> =
            symbols.chunks(len).map(|word| Word::new(q, word).expect("symbols")).collect();
        // The peers give the polynomial too.
        let ours = meter.time(&format!("{backend} word {q} {len}"), || {
            assert_eq!(
                all.iter()
                    .flat_map(|word| word.recurrence(analyzer))
                    .map(|found| found.degree())
                    .sum::<usize>(),
                sum
            );
        });
        let theirs = better_peer(
            meter,
            Input { kind: "word", q, symbols: &symbols, len },
            sum,
            peers(q, len),
        );
        let many = if count > 1 { format!("{count} words") } else { "word".into() };
        row(format!("GF({q}), {many} of {}", name(len)), ours, theirs);
        times.push(ours);
        if count > 1 {
            let bits: Vec<u8> = symbols.iter().map(|&bit| bit as u8).collect();
            let ours = meter.time(&format!("{backend} nist"), || {
                let mut test = Test::new(len).expect("a block");
                test.set_backend(backend);
                test.push_bits(black_box(&bits)).and_then(|()| test.finish())
            });
            row(format!("NIST's test, {count} blocks of {len}"), ours, theirs);
        }
    }
    for (q, len) in [(2, 1_000_000), (2, 4_000_000), (3, 1_000_000)] {
        let symbols: Vec<u32> = random(q).take(len).collect();
        let (sequence, mut complexity) = (Sequence::new(q, &symbols).expect("symbols"), None);
        let ours = meter.time(&format!("{backend} period {q} {len}"), || {
            complexity = sequence.linear_complexity(analyzer).ok();
        });
        let complexity = complexity
            .or_else(|| sequence.linear_complexity(&mut Analyzer::new()).ok())
            .expect("within the limits");
        let theirs = better_peer(
            meter,
            Input { kind: "period", q, symbols: &symbols, len },
            complexity,
            peers(q, len),
        );
        row(format!("GF({q}), period {}", name(len)), ours, theirs);
    }
    let long = Word::new(3, &random(3).take(10_000_000).collect::<Vec<u32>>()).expect("symbols");
    let time = meter.time(&format!("{backend} word 3 long"), || {
        long.recurrence(analyzer).expect("within the limits")
    });
    table.set("GF(2), word of 10^7 / word of 10^6", times[3] / times[2]);
    table.set("GF(3), word of 10^7 / word of 10^6", time / times[5]);
}
