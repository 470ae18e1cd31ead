//! Rust's side of `bench.py`: the time to load a period from standard input and answer for one k.

use lincomplex::runtime::{Analyzer, Sequence};
use std::error::Error;
use std::hint::black_box;
use std::io::Read;
use std::time::{Duration, Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Vec<u32> =
        std::env::args().skip(1).map(|word| word.parse()).collect::<Result<_, _>>()?;
    let &[field, k] = &numbers[..] else { return Err("give the field and k".into()) };
    let (mut symbols, mut analyzer): (Vec<u8>, Analyzer) = (Vec::new(), Analyzer::new());
    std::io::stdin().read_to_end(&mut symbols)?;
    let mut answer =
        || Sequence::new(field, black_box(&symbols))?.k_error_complexity(k as usize, &mut analyzer);
    let mut best: Duration = Duration::MAX;
    for _ in 0..5 {
        let (start, mut calls): (Instant, u32) = (Instant::now(), 0);
        while start.elapsed() < Duration::from_millis(200) {
            (0..10).try_for_each(|_| answer().map(drop))?;
            calls += 10;
        }
        best = best.min(start.elapsed() / calls);
    }
    println!("{} {}", answer()?, best.as_secs_f64());
    Ok(())
}
