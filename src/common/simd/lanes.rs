//! The operations on vectors of unsigned integers that a kernel may use.

use super::{SLACK, read, window_mut};

/// Computes `value` in a small function of its own, which has the CPU features of `lanes`.
///
/// The compiler simplifies that function once and then inlines what is left. With
/// `#[inline(always)]` alone it would copy the raw code into every use and simplify each copy.
macro_rules! simplified {
    ($lanes:expr, $value:expr) => {
        $crate::common::simd::Lanes::enter(
            $lanes,
            #[inline(always)]
            || $value,
        )
    };
}
pub(crate) use simplified;

/// A native vector of unsigned integers.
///
/// Arithmetic wraps, a mask has all bits of a lane set or none, and nothing here branches on a
/// lane's value. Constructors take `self` only as proof that the CPU has the instructions.
pub trait Lanes: Copy {
    /// Bytes in a lane.
    const WIDTH: usize;
    /// Lanes in a vector.
    const COUNT: usize;
    /// Whether each lane takes instructions of its own, as on a target without vectors.
    const IS_EMULATED: bool;
    /// A vector of 32-bit lanes, to add up in.
    type Wide: Lanes;

    /// Runs `body` in an inline function that has the vector's CPU features.
    fn enter<T>(self, body: impl FnOnce() -> T) -> T;
    fn splat(self, value: usize) -> Self;
    /// Returns the vector whose lane `i` holds `i`.
    fn indices(self) -> Self;
    /// Returns the mask whose lane `i` is set if bit `i` is.
    fn spread_bits(self, bits: u64) -> Self;
    /// Reads items of `width <= WIDTH` bytes. A whole vector's bytes must follow `at`.
    fn load(self, bytes: &[u8], at: usize, width: usize) -> Self;
    fn store(self, bytes: &mut [u8], at: usize);
    fn lane(self, index: usize) -> usize;

    fn add(self, other: Self) -> Self;
    fn saturating_add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn halve(self) -> Self;
    /// Returns the lanes of both in turn, as two vectors.
    fn interleave(self, other: Self) -> [Self; 2];
    /// Drops the first `count < 16` lanes, and fills up with those of `next`. The count should be a constant.
    fn slide(self, next: Self, count: usize) -> Self;
    fn eq(self, other: Self) -> Self;
    fn lt(self, other: Self) -> Self;

    /// Returns a number whose bit `i` tells whether lane `i` is nonzero.
    fn nonzero_bits(self) -> u64;
    /// Returns the same total, in fewer and wider lanes.
    fn widen_sum(self) -> Self::Wide;
    /// Returns the total of all lanes, modulo the lane's range.
    fn sum(self) -> u32;
    fn largest(self) -> u32;
    fn smallest(self) -> u32;

    /// Returns [`COUNT`](Self::COUNT), for code in which the type has no name.
    #[inline(always)]
    fn count(self) -> usize {
        Self::COUNT
    }

    /// Returns [`WIDTH`](Self::WIDTH), for code in which the type has no name.
    #[inline(always)]
    fn width(self) -> usize {
        Self::WIDTH
    }

    /// Returns [`IS_EMULATED`](Self::IS_EMULATED), for code in which the type has no name.
    #[inline(always)]
    fn is_emulated(self) -> bool {
        Self::IS_EMULATED
    }

    /// Returns all ones, which is the largest value and also the mask that takes everything.
    #[inline(always)]
    fn full(self) -> Self {
        self.splat(usize::MAX)
    }

    /// Returns a mask of the lanes that equal `value`. Adding a mask subtracts 1 from those lanes.
    #[inline(always)]
    fn is(self, value: usize) -> Self {
        simplified!(self, self.eq(self.splat(value)))
    }

    /// Takes `yes` in the lanes where this mask is set, and `no` in the others.
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        simplified!(self, self.and(yes).or(self.xor(self.full()).and(no)))
    }

    /// Returns a mask of the first `count <= COUNT` lanes.
    #[inline(always)]
    fn first(self, count: usize) -> Self {
        debug_assert!(count <= Self::COUNT);
        simplified!(self, self.indices().lt(self.splat(count)))
    }

    /// Writes the first `count` lanes, a byte each, and changes nothing after them.
    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8], at: usize, count: usize) {
        debug_assert!(count <= Self::COUNT);
        simplified!(
            self,
            if const { Self::WIDTH > 1 } {
                let mut items = [0; SLACK];
                self.store(&mut items, 0);
                narrow(&items, Self::WIDTH, window_mut(bytes, at, count));
            } else if count == Self::COUNT {
                self.store(bytes, at);
            } else {
                self.first(count).select(self, self.load(bytes, at, 1)).store(bytes, at);
            }
        );
    }
}

/// Copies items of `width` bytes, each of which fits one.
#[inline(never)]
fn narrow(items: &[u8; SLACK], width: usize, bytes: &mut [u8]) {
    for (lane, byte) in bytes.iter_mut().enumerate() {
        *byte = read(items, lane * width, width) as u8;
    }
}

/// Returns the least of some vectors, lane by lane.
#[inline(always)]
pub fn least<V: Lanes>(row: &[V]) -> V {
    let mut least = row[0];
    for &next in &row[1..] {
        least = least.min(next);
    }
    least
}
