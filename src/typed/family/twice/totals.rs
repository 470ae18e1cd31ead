//! The folds ES and SE of a Hamming node, by the closed form of `signs`, for the smallest fields.
//!
//! In `signs` each line rotates by offsets that differ from lane to lane, a bit at a time. Here the
//! columns are read once for all lines, and every rotation is by a constant, which costs nothing.
//! That makes period 2 x 5^8 over GF(3) 1.9 times faster.

use super::{coordinates, hamming::Pairs, signs::missed};
use crate::common::field::{Alphabet, Dims};
use crate::common::simd::Lanes;
use crate::typed::table::Output;

/// The largest q. Adding the offsets value by value takes `2 q (q - 1) (q - 2)` steps a line.
pub const TINY: usize = 5;
/// For this p and the largest q, listing the subsets takes fewer.
const THREE: usize = 3;

/// Calls `line(h)` for each h below q, spelt out. In a loop the rotations would not be constants.
#[inline(always)]
fn each_line(q: usize, mut line: impl FnMut(usize)) {
    macro_rules! lines {
        ($($h:literal)*) => { $(if $h < q { line($h); })* };
    }
    lines!(0 1 2 3 4);
}

#[inline(always)]
pub fn fold<V: Lanes, D: Dims>(pairs: Pairs<'_, V, D>, mirrored: bool, mut output: Output<'_>) {
    debug_assert!(pairs.dims.q() <= TINY);
    let (zero, dims) = (pairs.zero, pairs.dims);
    let (field, p, q) = (dims.field(), dims.p(), dims.q());
    // `q - o` without a branch is `!o + q + 1`. Only odd prime fields are mirrored.
    let mirror = if mirrored && !field.is_even() { zero.full() } else { zero };
    let mut table = field.square(zero);
    for tile in output.tiles(zero) {
        // For each value, the columns whose forced coordinate is another.
        let mut changed = field.row(zero.splat(p));
        let (mut total, mut values) = (zero, [zero; THREE]);
        for j in 0..p {
            let [e, o] = pairs.get(tile, j);
            let value = field.add_lanes(e, o.xor(mirror).add(mirror.and(zero.splat(q + 1))));
            for h in 0..q {
                changed[h] = changed[h].add(value.is(h));
            }
            (total, values) = (field.add_lanes(total, e), [value, values[0], values[1]]);
        }
        if const { D::MOST_P == THREE && D::Field::MOST_Q == TINY } {
            by_subsets(dims, total, values, &changed, &mut table);
        } else {
            by_values(dims, total, &changed, &mut table);
        }
        output.put_square(tile, q, mirrored, &table);
    }
}

/// Fills in line `h`. `reached` masks the totals of `e` that cost no more than `changed`.
#[inline(always)]
fn fill_line<V: Lanes>(dims: impl Dims, h: usize, changed: V, reached: &[V], table: &mut [V]) {
    let (summed, mut extra) = (coordinates::summed(dims, h), missed(changed).sub(changed));
    if dims.field().is_prime() && dims.p() >= dims.q() - 1 {
        // By Cauchy and Davenport, subsets of q - 1 nonzero offsets reach all of a prime field.
        extra = extra.and(changed.min(changed.splat(dims.q() - 2)).eq(changed));
    }
    for x in 0..dims.q() {
        table[h * dims.q() + summed(x)] = changed.add(reached[x].xor(extra.full()).and(extra));
    }
}

/// Adds the offset `h - value` as often as columns have that value, or until [`fill_line`] knows that
/// all is reached.
#[inline(always)]
fn by_values<V: Lanes>(dims: impl Dims, total: V, changed: &[V], table: &mut [V]) {
    let (field, p, q) = (dims.field(), dims.p(), dims.q());
    each_line(
        q,
        #[inline(always)]
        |h| {
            let (mut reached, mut before) = (field.row(total), field.row(total));
            for x in 0..q {
                reached[x] = total.is(x);
            }
            for offset in 1..q {
                let others = changed[field.sub(h, offset)];
                for times in 0..if field.is_prime() { q - 2 } else { 1 } {
                    let too_few = others.max(total.splat(p.saturating_sub(times))).eq(others);
                    let enough = too_few.xor(total.full());
                    before.copy_from_slice(&reached);
                    for x in 0..q {
                        reached[x] = before[x].or(before[field.sub(x, offset)].and(enough));
                    }
                }
            }
            fill_line(dims, h, changed[h], &reached, table);
        },
    );
}

/// Lists the totals that subsets of three columns reach. A subset of s columns moves the total by
/// `s h` less their values. So the subsets of each size are listed once, for h = 0.
#[inline(always)]
fn by_subsets<V: Lanes>(
    dims: impl Dims,
    total: V,
    values: [V; THREE],
    changed: &[V],
    table: &mut [V],
) {
    let (field, q, [a, b, c]) = (dims.field(), dims.q(), values);
    let ones = [field.sub_lanes(total, a), field.sub_lanes(total, b), field.sub_lanes(total, c)];
    let twos =
        [field.sub_lanes(ones[0], b), field.sub_lanes(ones[1], c), field.sub_lanes(ones[2], a)];
    let all = field.sub_lanes(twos[0], c);
    let (mut by_size, mut reached) = (field.row([total; THREE + 1]), field.row(total));
    for x in 0..q {
        by_size[x] = [
            total.is(x),
            ones[0].is(x).or(ones[1].is(x)).or(ones[2].is(x)),
            twos[0].is(x).or(twos[1].is(x)).or(twos[2].is(x)),
            all.is(x),
        ];
    }
    each_line(
        q,
        #[inline(always)]
        |h| {
            for x in 0..q {
                reached[x] = by_size[x][0];
                for size in 1..=THREE {
                    reached[x] = reached[x].or(by_size[field.sub(x, size * h % q)][size]);
                }
            }
            fill_line(dims, h, changed[h], &reached, table);
        },
    );
}
