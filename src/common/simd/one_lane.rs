//! A vector of one lane. A kernel on a single column runs faster on it than on a real vector,
//! which has to be dispatched, set up and summed across.

use super::{Lanes, read, write};

/// Items take `WIDTH` bytes in memory. The value does not wrap at that width.
#[derive(Clone, Copy, Debug, Default)]
pub struct OneLane<const WIDTH: usize>(pub u32);

macro_rules! operations {
    ($($name:ident($a:ident, $b:ident) => $value:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            let ($a, $b) = (self.0, other.0);
            Self($value)
        }
    )*};
}

impl<const WIDTH: usize> Lanes for OneLane<WIDTH> {
    const WIDTH: usize = WIDTH;
    const COUNT: usize = 1;
    const IS_EMULATED: bool = false;
    type Wide = OneLane<4>;

    operations! {
        add(a, b) => a.wrapping_add(b);
        saturating_add(a, b) => a.saturating_add(b).min(u32::MAX >> (32 - 8 * WIDTH));
        sub(a, b) => a.wrapping_sub(b);
        min(a, b) => a.min(b);
        max(a, b) => a.max(b);
        and(a, b) => a & b;
        or(a, b) => a | b;
        xor(a, b) => a ^ b;
        eq(a, b) => u32::from(a == b).wrapping_neg();
        lt(a, b) => u32::from(a < b).wrapping_neg();
    }

    #[inline]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn splat(self, value: usize) -> Self {
        Self(value as u32)
    }

    #[inline(always)]
    fn indices(self) -> Self {
        Self(0)
    }

    #[inline(always)]
    fn spread_bits(self, bits: u64) -> Self {
        Self((bits as u32 & 1).wrapping_neg())
    }

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize, width: usize) -> Self {
        Self(read(bytes, at, width))
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], at: usize) {
        write(bytes, at, WIDTH, self.0);
    }

    #[inline(always)]
    fn lane(self, _: usize) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        [self, other]
    }

    #[inline(always)]
    fn slide(self, _: Self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn halve(self) -> Self {
        Self(self.0 >> 1)
    }

    #[inline(always)]
    fn nonzero_bits(self) -> u64 {
        u64::from(self.0 != 0)
    }

    #[inline(always)]
    fn widen_sum(self) -> OneLane<4> {
        OneLane(self.0)
    }

    #[inline(always)]
    fn sum(self) -> u32 {
        self.0
    }

    #[inline(always)]
    fn smallest(self) -> u32 {
        self.0
    }

    #[inline(always)]
    fn largest(self) -> u32 {
        self.0
    }
}

/// Runs `body` as `vectorised!` does, but on a vector of one lane.
macro_rules! one_lane {
    ($width:expr, |$zero:ident| $body:expr) => {
        match $width {
            1 => $crate::common::simd::one_lane!(@run 1, $zero, $body),
            2 => $crate::common::simd::one_lane!(@run 2, $zero, $body),
            _ => $crate::common::simd::one_lane!(@run 4, $zero, $body),
        }
    };
    (@run $width:literal, $zero:ident, $body:expr) => {{
        let $zero = $crate::common::simd::OneLane::<$width>(0);
        $body
    }};
}
pub(crate) use one_lane;
