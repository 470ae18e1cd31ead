//! How the scratch is divided, and how large it is.
//!
//! It begins with the plans, which all threads read. Each thread then has two tables, for the costs of a
//! section and for the result, and its layers. A pass is right with room for any number of states, and
//! only slower with too few.

use crate::common::simd::SLACK;
use crate::typed::shape::MulAdd;
use crate::typed::table::{Context, Geometry};
use core::ops::{Add, Mul};
use typenum::{Logarithm2, Min, U3, U4, U8, U128, U256, U262144, Unsigned};

/// Beside the room that one plan needs, the plans get as much as the layers, up to so many bytes.
type MostForPlans = U262144;
/// No basis has more rows.
type MostRows = U256;

/// Returns the bytes that any one plan needs. For each section it has a word of each row, eight of its own,
/// and at least the edges into one state, which are no more than a table's entries.
fn plan_bytes(geometry: Geometry) -> usize {
    let rows = (geometry.p * geometry.entries.ilog2() as usize).min(MostRows::USIZE);
    4 * (rows + 8 + geometry.entries) * (geometry.p * geometry.planes + 3)
}

/// Returns the bytes of a thread's two tables, and as much again as aligning them may take.
fn table_bytes(geometry: Geometry) -> usize {
    2 * SLACK * (geometry.entries + 2)
}

/// Returns the scratch for one thread, in which the layers have so many bytes.
pub fn scratch_bytes(geometry: Geometry, layers: u64) -> u64 {
    let fixed = (plan_bytes(geometry) + table_bytes(geometry)) as u64;
    layers.saturating_add(layers.min(MostForPlans::U64) + fixed)
}

/// Does what [`scratch_bytes`] does on types, for `Self = (P, Planes, Entries, Layers)`.
pub trait ScratchBytes {
    type Output;
}

impl<
    P,
    Planes,
    Entries,
    Layers,
    Bits,
    Digits,
    Rows,
    Head,
    Each,
    Sections,
    Words,
    Tables,
    Fixed,
    Spare,
    Both,
> ScratchBytes for (P, Planes, Entries, Layers)
where
    Entries: Logarithm2<Output = Bits> + MulAdd<U128, U256, Output = Tables>,
    P: Mul<Bits, Output = Digits> + MulAdd<Planes, U3, Output = Sections>,
    Digits: Min<MostRows, Output = Rows>,
    Rows: Add<U8, Output = Head>,
    Head: Add<Entries, Output = Each>,
    Each: Mul<Sections, Output = Words>,
    Words: MulAdd<U4, Tables, Output = Fixed>,
    Layers: Min<MostForPlans, Output = Spare> + Add<Spare, Output = Both>,
    Both: Add<Fixed>,
{
    type Output = <Both as Add<Fixed>>::Output;
}

pub struct Room<'a> {
    pub for_plans: &'a mut [u32],
    /// An equal part for each thread.
    pub for_passes: &'a mut [u8],
    layer_bytes: usize,
}

impl<'a> Room<'a> {
    #[inline]
    pub fn split(geometry: Geometry, scratch: &'a mut [u8], threads: usize) -> Self {
        let free = scratch.len() - plan_bytes(geometry) - threads * table_bytes(geometry);
        let spare = (free / 2).min(MostForPlans::USIZE);
        let (plans, for_passes) =
            Context::aligned(scratch).split_at_mut((plan_bytes(geometry) + spare) / 4 * 4);
        let layer_bytes = if threads == 1 { free - spare } else { (free - spare) / threads };
        Self { for_plans: bytemuck::cast_slice_mut(plans), for_passes, layer_bytes }
    }

    /// Returns the most states that each of two layers can have.
    #[inline]
    pub fn most_states(&self, state_bytes: usize) -> u64 {
        (self.layer_bytes as u64 / 2) >> state_bytes.ilog2()
    }
}
