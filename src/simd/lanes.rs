//! The vector operations that kernels may use.

use fearless_simd::prelude::*;

/// A native vector of unsigned integers.
///
/// Arithmetic wraps, a mask has all bits of a lane set or none, and nothing here branches on a
/// lane's value. Constructors take `self` only as proof that the CPU has the instructions.
pub trait Lanes: Copy {
    /// Bytes in a lane.
    const WIDTH: usize;
    /// Lanes in a vector.
    const COUNT: usize;
    /// A vector of 32-bit lanes, to add up in.
    type Wide: Lanes;

    fn splat(self, value: usize) -> Self;
    /// Lane `i` holds `i`.
    fn indices(self) -> Self;
    /// Lane `i` is a mask of bit `i`.
    fn spread_bits(self, bits: u64) -> Self;
    /// Reads items of `width <= WIDTH` bytes. A whole vector's bytes must follow `at`.
    fn load(self, bytes: &[u8], at: usize, width: usize) -> Self;
    fn store(self, bytes: &mut [u8], at: usize);
    fn lane(self, index: usize) -> usize;

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn halve(self) -> Self;
    /// The lanes of both in turn, as two vectors.
    fn interleave(self, other: Self) -> [Self; 2];
    fn eq(self, other: Self) -> Self;
    fn lt(self, other: Self) -> Self;

    /// Bit `i` tells whether lane `i` is nonzero.
    fn nonzero_bits(self) -> u64;
    /// The same total, in fewer and wider lanes.
    fn widen_sum(self) -> Self::Wide;
    /// The total of all lanes, modulo the lane's range.
    fn sum(self) -> u32;

    /// All ones: the largest value, and the mask that takes everything.
    #[inline(always)]
    fn full(self) -> Self {
        self.splat(usize::MAX)
    }

    #[inline(always)]
    fn is(self, value: usize) -> Self {
        self.eq(self.splat(value))
    }

    /// `yes` where this mask is set, else `no`.
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        self.and(yes).or(self.xor(self.full()).and(no))
    }

    /// A mask of the first `count <= COUNT` lanes.
    #[inline(always)]
    fn first(self, count: usize) -> Self {
        self.indices().lt(self.splat(count))
    }

    /// Writes the first `count` lanes, a byte each, and changes nothing after them.
    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8], at: usize, count: usize) {
        if Self::WIDTH > 1 {
            for (lane, byte) in bytes[at..at + count].iter_mut().enumerate() {
                *byte = self.lane(lane) as u8;
            }
        } else if count == Self::COUNT {
            self.store(bytes, at);
        } else {
            self.first(count).select(self, self.load(bytes, at, 1)).store(bytes, at);
        }
    }
}

/// The least of some vectors, lane by lane.
#[inline(always)]
pub fn least<V: Lanes>(row: &[V]) -> V {
    let mut least = row[0];
    for &next in &row[1..] {
        least = least.min(next);
    }
    least
}

const INDICES: [u8; 64] = {
    let (mut indices, mut lane) = ([0; 64], 0);
    while lane < 64 {
        indices[lane] = lane as u8;
        lane += 1;
    }
    indices
};

macro_rules! lanes {
    ($name:ident, $vector:ident, $mask:ident, $int:ty, |$raw:ident, $width:ident| $widen:expr, |$v:ident| $sum:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name<S: Simd>(S::$vector);

        impl<S: Simd> $name<S> {
            #[inline(always)]
            pub fn zero(simd: S) -> Self {
                Self(S::$vector::splat(simd, 0))
            }

            #[inline(always)]
            fn mask(mask: S::$mask) -> Self {
                Self(mask.to_vector().bitcast())
            }
        }

        impl<S: Simd> Lanes for $name<S> {
            const WIDTH: usize = size_of::<$int>();
            const COUNT: usize = S::$vector::LEN;
            type Wide = U32<S>;

            #[inline(always)]
            fn splat(self, value: usize) -> Self {
                Self(S::$vector::splat(self.0.token(), value as $int))
            }

            #[inline(always)]
            fn indices(self) -> Self {
                self.load(&INDICES, 0, 1)
            }

            #[inline(always)]
            fn spread_bits(self, bits: u64) -> Self {
                Self::mask(S::$mask::from_bitmask(self.0.token(), bits))
            }

            #[inline(always)]
            fn load(self, bytes: &[u8], at: usize, $width: usize) -> Self {
                let $raw = S::u8s::from_slice(self.0.token(), &bytes[at..at + S::u8s::LEN]);
                Self($widen)
            }

            #[inline(always)]
            fn store(self, bytes: &mut [u8], at: usize) {
                self.0.to_bytes().store_slice(&mut bytes[at..at + S::u8s::LEN]);
            }

            #[inline(always)]
            fn lane(self, index: usize) -> usize {
                self.0.as_slice()[index] as usize
            }

            #[inline(always)]
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }

            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }

            #[inline(always)]
            fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }

            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }

            #[inline(always)]
            fn and(self, other: Self) -> Self {
                Self(self.0 & other.0)
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                Self(self.0 ^ other.0)
            }

            #[inline(always)]
            fn interleave(self, other: Self) -> [Self; 2] {
                let (low, high) = self.0.interleave(other.0);
                [Self(low), Self(high)]
            }

            #[inline(always)]
            fn halve(self) -> Self {
                Self(self.0 >> 1)
            }

            #[inline(always)]
            fn eq(self, other: Self) -> Self {
                Self::mask(self.0.simd_eq(other.0))
            }

            #[inline(always)]
            fn lt(self, other: Self) -> Self {
                Self::mask(self.0.simd_lt(other.0))
            }

            #[inline(always)]
            fn nonzero_bits(self) -> u64 {
                self.0.simd_ne(0).to_bitmask()
            }

            #[inline(always)]
            fn widen_sum(self) -> U32<S> {
                let $v = self.0;
                U32($sum)
            }

            #[inline(always)]
            fn sum(self) -> u32 {
                self.0.reduce_sum().into()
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
