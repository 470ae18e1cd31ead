//! Which instruction set runs a kernel.

use core::fmt;
use fearless_simd::Level;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod baseline {
    pub type Token = fearless_simd::Sse2;

    #[inline]
    pub fn token(level: super::Level) -> Token {
        level.as_sse2().expect("the target has SSE2")
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod baseline {
    pub type Token = fearless_simd::Neon;

    #[inline]
    pub fn token(level: super::Level) -> Token {
        level.as_neon().expect("the target has Neon")
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
mod baseline {
    pub type Token = fearless_simd::Fallback;

    #[inline]
    pub fn token(_: super::Level) -> Token {
        Token::new()
    }
}

/// Proof that an instruction set may be used.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Portable(baseline::Token),
    /// No vector instructions at all: what the others are tested against.
    #[cfg(test)]
    Scalar(fearless_simd::Fallback),
}

/// An instruction set that this CPU has.
///
/// Every backend gives the same answers, and the fastest is chosen unasked. Choose another to
/// measure it, or to stay on code that a tool can check. Without the `std` feature the CPU is
/// not asked, and only what the compilation target guarantees is available.
///
/// ```
/// use lincomplex::Backend;
///
/// assert_eq!(Backend::available().last().unwrap().name(), "portable");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(pub(crate) Cpu);

impl Backend {
    /// The fastest backend of this CPU.
    #[inline]
    pub fn best() -> Self {
        Self::nth(0)
    }

    /// Every backend of this CPU, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        (Self::best().rank()..=2).map(Self::nth)
    }

    /// `"avx512"`, `"avx2"` or `"portable"`.
    pub fn name(self) -> &'static str {
        ["avx512", "avx2", "portable"][usize::from(self.rank())]
    }

    /// The place in the order of speed, from 0. Zeroed memory thus asks for the best.
    #[inline]
    pub(crate) fn rank(self) -> u8 {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512(_) => 0,
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2(_) => 1,
            _ => 2,
        }
    }

    /// The fastest available backend of this rank or a later one.
    #[inline]
    pub(crate) fn nth(rank: u8) -> Self {
        let level = Level::try_detect().unwrap_or(Level::baseline());
        match rank {
            #[cfg(target_arch = "x86_64")]
            0 if level.as_avx512().is_some() => level.as_avx512().map(Cpu::Avx512),
            #[cfg(target_arch = "x86_64")]
            0 | 1 => level.as_avx2().map(Cpu::Avx2),
            _ => None,
        }
        .map_or_else(|| Self(Cpu::Portable(baseline::token(level))), Self)
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Keeps the portable copy of a kernel out of its caller, as the others are by their features.
#[inline(never)]
pub fn apart<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

/// Runs `body`, compiled for the given CPU, with `zero` bound to a zero vector.
///
/// Lanes are bytes unless a width is given. `wide` is a constant that says whether that width
/// can exceed one; when false, the wider copies are never compiled. This is a macro because a
/// closure cannot be generic. All that `body` calls must be `#[inline(always)]`.
macro_rules! vectorised {
    ($cpu:expr, |$zero:tt| $body:expr) => {
        $crate::simd::vectorised!(@cpu $cpu, U8, $zero, $body)
    };
    ($cpu:expr, $wide:expr, $width:expr, |$zero:tt| $body:expr) => {
        if const { $wide } {
            match $width {
                1 => $crate::simd::vectorised!(@cpu $cpu, U8, $zero, $body),
                2 => $crate::simd::vectorised!(@cpu $cpu, U16, $zero, $body),
                _ => $crate::simd::vectorised!(@cpu $cpu, U32, $zero, $body),
            }
        } else {
            $crate::simd::vectorised!(@cpu $cpu, U8, $zero, $body)
        }
    };
    (@cpu $cpu:expr, $lanes:ident, $zero:tt, $body:expr) => {
        match $cpu {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Cpu::Avx512(s) => $crate::simd::vectorised!(@run s, $lanes, $zero, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Cpu::Avx2(s) => $crate::simd::vectorised!(@run s, $lanes, $zero, $body),
            $crate::simd::Cpu::Portable(s) => $crate::simd::apart(|| $crate::simd::vectorised!(@run s, $lanes, $zero, $body)),
            #[cfg(test)]
            $crate::simd::Cpu::Scalar(s) => $crate::simd::vectorised!(@run s, $lanes, $zero, $body),
        }
    };
    (@run $simd:ident, $lanes:ident, $zero:tt, $body:expr) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || {
                let $zero = $crate::simd::$lanes::zero($simd);
                $body
            },
        )
    };
}
pub(crate) use vectorised;
