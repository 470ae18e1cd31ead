//! One question for many sequences.

use super::{Sequence, Workspace};
use crate::common::symbols::expect_length;
use crate::typed::search::batch::{FEWEST, LANES, ROOM};
use crate::typed::search::{Batched, Family};
use crate::{Backend, Error, Shape};
use core::array;
use generic_array::GenericArray;
use typenum::{Sum, U64, U65536};

/// The memory for the k-error complexities of many sequences: a [`Workspace`], and 64 KiB.
///
/// Short sequences are answered 64 at a time, a sequence to a vector lane, which is many times
/// faster. `docs/performance.md` lists the shapes that gain: [`BinaryPower`](crate::BinaryPower) up to
/// period 64, and some periods below 255 over small fields. Any other shape is answered one by one. The
/// time varies with the symbols.
///
/// ```
/// use lincomplex::{BatchWorkspace, BinaryPower, Sequence, typenum::U3};
///
/// let mut all = vec![Sequence::<BinaryPower<U3>>::new(); 256];
/// for (sequence, bits) in all.iter_mut().zip(0..=255) {
///     sequence.load_bits(&[bits])?;
/// }
/// let mut complexities = [0; 256];
/// BatchWorkspace::new().k_error_complexities(&all, 1, &mut complexities)?;
/// assert_eq!(complexities.iter().filter(|&&complexity| complexity == 0).count(), 1 + 8);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(bytemuck::Zeroable)]
#[zeroable(bound = "")]
pub struct BatchWorkspace<S: Shape> {
    pub(super) single: Workspace<S>,
    pub(super) room: GenericArray<u8, Sum<U65536, U64>>,
}

const _: () = assert!(<Sum<U65536, U64> as typenum::Unsigned>::USIZE == ROOM);

impl<S: Shape> BatchWorkspace<S> {
    /// Returns a workspace by value, for a shape whose `size_of` you know to fit where it goes.
    pub const fn new() -> Self {
        Self { single: Workspace::new(), room: bytemuck::zeroed() }
    }

    /// Runs later calls on this backend and not on the fastest.
    pub fn set_backend(&mut self, backend: Backend) {
        self.single.set_backend(backend);
    }

    /// Writes each sequence's [`k_error_complexity`](Sequence::k_error_complexity), without
    /// allocating. For k = 0 that is the linear complexity.
    ///
    /// # Errors
    ///
    /// [`Error::Length`] unless the slices are equally long, and nothing is written.
    pub fn k_error_complexities(
        &mut self,
        sequences: &[Sequence<S>],
        k: usize,
        complexities: &mut [usize],
    ) -> Result<(), Error> {
        expect_length(sequences.len(), complexities.len(), "answers")?;
        let (cpu, family) = (self.single.light.cpu(), S::Family::default());
        let columns = S::PERIOD / family.geometry().planes;
        for (batch, out) in sequences.chunks(LANES).zip(complexities.chunks_mut(LANES)) {
            if batch.len() < FEWEST || !family.batches(columns, k) {
                for (sequence, out) in batch.iter().zip(out) {
                    *out = sequence.k_error_complexity(k, &mut self.single);
                }
                continue;
            }
            let symbols = array::from_fn(|lane| &batch[lane.min(batch.len() - 1)].bytes[..]);
            let k = k.min(S::PERIOD) as u8;
            let found = family.batch(cpu, &symbols, columns, k, &mut self.room);
            out.iter_mut().zip(found).for_each(|(out, found)| *out = found.into());
        }
        Ok(())
    }
}

constructors!(BatchWorkspace, S::VALID);
