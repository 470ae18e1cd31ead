//! Counts all 2^32 binary sequences of period 32 by their 2-error linear complexity.
//!
//! Run it with `cargo run --release --example census`.

use lincomplex::typenum::{U4, U5};
use lincomplex::{BatchWorkspace, BinaryPower, Error, Sequence, Shape, Workspace};

type Short = Sequence<BinaryPower<U4>>;
type Long = Sequence<BinaryPower<U5>>;

const K: usize = 2;
/// The sequences of one call. A few thousand stay in the cache.
const BATCH: usize = 1024;

/// For each complexity, how many sequences have it. `answer` fills in those of a batch.
fn census<S: Shape>(
    load: impl Fn(&mut Sequence<S>, &[u8]) -> Result<(), Error>,
    mut answer: impl FnMut(&[Sequence<S>], &mut [usize]) -> Result<(), Error>,
) -> Result<Vec<u64>, Error> {
    let period: usize = S::PERIOD;
    let (mut batch, mut complexities) = (vec![Sequence::new(); BATCH], [0; BATCH]);
    let mut counts: Vec<u64> = vec![0; period + 1];
    for first in (0..1u64 << period).step_by(BATCH) {
        for (sequence, bits) in batch.iter_mut().zip(first..) {
            load(sequence, &bits.to_le_bytes()[..period / 8])?;
        }
        answer(&batch, &mut complexities)?;
        complexities.iter().for_each(|&complexity| counts[complexity] += 1);
    }
    Ok(counts)
}

fn main() -> Result<(), Error> {
    // At period 16, single calls are quick enough to check the batches.
    let (mut batches, mut work) = (BatchWorkspace::try_boxed()?, Workspace::new());
    let one_by_one: Vec<u64> = census(Short::load_bits, |batch, out| {
        batch.iter().zip(out).for_each(|(one, out)| *out = one.k_error_complexity(K, &mut work));
        Ok(())
    })?;
    let batched: Vec<u64> =
        census(Short::load_bits, |batch, out| batches.k_error_complexities(batch, K, out))?;
    assert_eq!(batched, one_by_one);

    let mut batches = BatchWorkspace::try_boxed()?;
    let counts: Vec<u64> =
        census(Long::load_bits, |batch, out| batches.k_error_complexities(batch, K, out))?;
    // Complexity 0 is within reach of just the sequences with no, one or two ones.
    assert_eq!(counts[0], 1 + 32 + 496);
    println!("complexity   sequences");
    for (complexity, count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
        println!("{complexity:>10}  {count:>10}");
    }
    Ok(())
}
