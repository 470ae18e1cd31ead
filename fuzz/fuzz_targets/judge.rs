//! Exhaustive search, for the fuzz targets to be judged by.

use lincomplex::reference::{berlekamp_massey, exhaustive};
use std::collections::BTreeMap;
use std::sync::Mutex;

/// A period with at most so many words has them all measured, once.
const FEW_WORDS: u64 = 1 << 16;

/// By k, then by the word read as a number in base q: the least complexity within k changes.
struct Table(Vec<Vec<u8>>);

impl Table {
    fn new(field: u32, period: usize) -> Self {
        let (q, words) = (field as usize, (field as usize).pow(period as u32));
        let places = || (0..period as u32).map(move |position| q.pow(position));
        let complexity = |word: usize| {
            let symbols: Vec<u32> = places().map(|place| (word / place % q) as u32).collect();
            berlekamp_massey(field, &symbols).unwrap().len() as u8 - 1
        };
        let mut least: Vec<Vec<u8>> = vec![(0..words).map(complexity).collect()];
        // What lies within k + 1 changes lies within k changes of a neighbour.
        for k in 0..period {
            let mut next = least[k].clone();
            for place in places() {
                for first in (0..words).step_by(place * q).flat_map(|start| start..start + place) {
                    let line = (first..).step_by(place).take(q);
                    let lowest = line.clone().map(|word| least[k][word]).min().unwrap();
                    line.for_each(|word| next[word] = next[word].min(lowest));
                }
            }
            least.push(next);
        }
        Self(least)
    }
}

fn has_table(field: u32, period: usize) -> bool {
    u64::from(field).saturating_pow(period as u32) <= FEW_WORDS
}

/// The k-error complexity, and the fewest changes that reach it.
pub fn judge(field: u32, symbols: &[u32], k: usize) -> (usize, usize) {
    static TABLES: Mutex<BTreeMap<(u32, usize), Table>> = Mutex::new(BTreeMap::new());
    let period = symbols.len();
    if !has_table(field, period) {
        let (complexity, lightest) = exhaustive(field, symbols, k, || {}).unwrap();
        return (complexity, lightest.iter().filter(|&&amount| amount != 0).count());
    }
    let mut tables = TABLES.lock().unwrap();
    let Table(least) = tables.entry((field, period)).or_insert_with(|| Table::new(field, period));
    let word = symbols.iter().rev().fold(0, |word, &symbol| word * field + symbol) as usize;
    let complexity = least[k.min(period)][word];
    (complexity.into(), least.iter().position(|by_word| by_word[word] == complexity).unwrap())
}

/// Whether an input gets a search without a table, which takes as long as a hundred runs with one.
/// A hash decides, so that the fuzzer cannot come to prefer those.
pub fn affords_search(data: &[u8]) -> bool {
    let mut hasher = std::hash::DefaultHasher::new();
    std::hash::Hasher::write(&mut hasher, data);
    std::hash::Hasher::finish(&hasher).is_multiple_of(32)
}
