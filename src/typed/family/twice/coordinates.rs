//! The coordinates of a column's table, in which the folds take apart.
//!
//! Always `u = e + o`. In odd characteristic `v = e - o`. In characteristic 2 that would be `u`
//! again, so there `v = e`, and forcing `v` equal means something only once `u` is.

use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;

/// Returns the entry of a column with these symbols.
#[inline(always)]
pub fn entry(field: impl Alphabet, e: usize, o: usize) -> usize {
    field.add(e, o) * field.order() + if field.is_even() { e } else { field.sub(e, o) }
}

/// Returns the symbols `[e, o]` of the column with these coordinates.
#[inline(always)]
pub fn symbols<V: Lanes>(field: impl Alphabet, [u, v]: [V; 2]) -> [V; 2] {
    let e = if field.is_even() { v } else { field.half_lanes(field.add_lanes(u, v)) };
    [e, field.sub_lanes(u, e)]
}

/// Returns the map from the sum of `e` to the sum of one coordinate, where the other is `h` in all
/// p columns.
#[inline(always)]
pub fn summed(dims: impl Dims, h: usize) -> impl Fn(usize) -> usize {
    let (field, all) = (dims.field(), dims.field().times(h, dims.p()));
    #[inline(always)]
    move |total| if field.is_even() { total } else { field.sub(field.add(total, total), all) }
}

/// Undoes [`summed`].
#[inline(always)]
pub fn total<V: Lanes>(dims: impl Dims, h: V, mut summed: V) -> V {
    let field = dims.field();
    if field.is_even() {
        return summed;
    }
    for _ in 0..dims.p() % field.characteristic() {
        summed = field.add_lanes(summed, h);
    }
    field.half_lanes(summed)
}
