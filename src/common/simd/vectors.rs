//! The trait [`Lanes`] for each backend's own vectors, with lanes of one, two and four bytes.

use super::cpu::Token;
use super::{Lanes, simplified, window, window_mut};
use fearless_simd::prelude::*;

const INDICES: [u8; 64] = {
    let (mut indices, mut lane) = ([0; 64], 0);
    while lane < 64 {
        indices[lane] = lane as u8;
        lane += 1;
    }
    indices
};

macro_rules! operations {
    ($($name:ident($a:ident, $b:ident) => $value:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            simplified!(self, {
                let ($a, $b) = (self.0, other.0);
                $value
            })
        }
    )*};
}

/// The instruction takes its count as a constant. Where that is known, all arms but one fall away.
macro_rules! slide {
    ($vector:ident, $next:ident, $count:ident, $($each:literal)*) => {
        match $count {
            $($each => simplified!($vector, Self($vector.0.slide::<$each>($next.0))),)*
            _ => $vector,
        }
    };
}

macro_rules! lanes {
    ($name:ident, $vector:ident, $mask:ident, $int:ty, |$raw:ident, $width:ident| $widen:expr, |$v:ident| $sum:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name<S: Token>(S::$vector);

        impl<S: Token> $name<S> {
            #[inline(always)]
            pub fn zero(simd: S) -> Self {
                Self(S::$vector::splat(simd, 0))
            }

            #[inline(always)]
            fn mask(mask: S::$mask) -> Self {
                Self(mask.to_vector().bitcast())
            }

            /// Returns the mask of the lanes in which `a - b` borrows. Scalar code compares in this way, and behind a
            /// barrier, since the compiler may turn a comparison or a minimum into a branch on a secret.
            #[inline(always)]
            fn borrows(a: S::$vector, b: S::$vector) -> S::$vector {
                let highest = (!a & b | !(a ^ b) & (a - b)) >> (<$int>::BITS - 1);
                core::hint::black_box(S::$vector::splat(a.token(), 0) - highest)
            }
        }

        impl<S: Token> Lanes for $name<S> {
            const WIDTH: usize = size_of::<$int>();
            const COUNT: usize = S::$vector::LEN;
            const IS_EMULATED: bool = S::IS_EMULATED;
            type Wide = U32<S>;

            #[inline(always)]
            fn enter<T>(self, body: impl FnOnce() -> T) -> T {
                self.0.token().vectorize(body)
            }

            #[inline(always)]
            fn splat(self, value: usize) -> Self {
                simplified!(self, Self(S::$vector::splat(self.0.token(), value as $int)))
            }

            #[inline(always)]
            fn indices(self) -> Self {
                simplified!(self, self.load(&INDICES, 0, 1))
            }

            #[inline(always)]
            fn spread_bits(self, bits: u64) -> Self {
                simplified!(self, Self::mask(S::$mask::from_bitmask(self.0.token(), bits)))
            }

            #[inline(always)]
            fn load(self, bytes: &[u8], at: usize, $width: usize) -> Self {
                debug_assert!($width <= Self::WIDTH, "an item fits its lane");
                simplified!(self, {
                    let $raw = S::u8s::from_slice(self.0.token(), window(bytes, at, S::u8s::LEN));
                    Self($widen)
                })
            }

            #[inline(always)]
            fn store(self, bytes: &mut [u8], at: usize) {
                simplified!(
                    self,
                    self.0.to_bytes().store_slice(window_mut(bytes, at, S::u8s::LEN))
                );
            }

            #[inline(always)]
            fn lane(self, index: usize) -> usize {
                self.0.as_slice()[index] as usize
            }

            operations! {
                add(a, b) => Self(a + b);
                sub(a, b) => Self(a - b);
                saturating_add(a, b) => if const { S::IS_EMULATED } {
                    Self(a + Self(b).min(Self(!a)).0)
                } else {
                    Self(a.saturating_add(b))
                };
                min(a, b) => if const { S::IS_EMULATED } {
                    Self(b ^ (a ^ b) & Self::borrows(a, b))
                } else {
                    Self(a.min(b))
                };
                max(a, b) => if const { S::IS_EMULATED } {
                    Self(a ^ (a ^ b) & Self::borrows(a, b))
                } else {
                    Self(a.max(b))
                };
                and(a, b) => Self(a & b);
                or(a, b) => Self(a | b);
                xor(a, b) => Self(a ^ b);
                eq(a, b) => if const { S::IS_EMULATED } {
                    Self(Self::borrows(a ^ b, S::$vector::splat(a.token(), 1)))
                } else {
                    Self::mask(a.simd_eq(b))
                };
                lt(a, b) => if const { S::IS_EMULATED } {
                    Self(Self::borrows(a, b))
                } else {
                    Self::mask(a.simd_lt(b))
                };
            }

            #[inline(always)]
            fn interleave(self, other: Self) -> [Self; 2] {
                let (low, high) = self.0.interleave(other.0);
                [Self(low), Self(high)]
            }

            #[inline(always)]
            fn slide(self, next: Self, count: usize) -> Self {
                slide!(self, next, count, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
            }

            #[inline(always)]
            fn halve(self) -> Self {
                simplified!(self, Self(self.0 >> 1))
            }

            #[inline(always)]
            fn nonzero_bits(self) -> u64 {
                simplified!(self, self.0.simd_ne(0).to_bitmask())
            }

            #[inline(always)]
            fn widen_sum(self) -> U32<S> {
                let $v = self.0;
                simplified!(self, U32($sum))
            }

            #[inline(always)]
            fn sum(self) -> u32 {
                simplified!(self, self.0.reduce_sum().into())
            }

            #[inline(always)]
            fn smallest(self) -> u32 {
                simplified!(self, self.0.reduce_min().into())
            }

            #[inline(always)]
            fn largest(self) -> u32 {
                simplified!(self, self.0.reduce_max().into())
            }
        }
    };
}

lanes!(U8, u8s, mask8s, u8, |raw, _width| raw, |v| v
    .pairwise_widening_add()
    .pairwise_widening_add());
lanes!(
    U16,
    u16s,
    mask16s,
    u16,
    |raw, width| if width == 1 { raw.widen().0 } else { raw.bitcast() },
    |v| v.pairwise_widening_add()
);
lanes!(
    U32,
    u32s,
    mask32s,
    u32,
    |raw, width| match width {
        1 => raw.widen().0.widen().0,
        2 => raw.bitcast::<S::u16s>().widen().0,
        _ => raw.bitcast(),
    },
    |v| v
);
