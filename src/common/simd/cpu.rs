//! The backends, which are the instruction sets that a kernel can run on.

use core::fmt;
use core::hash::{Hash, Hasher};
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

/// On any other target, the portable backend is scalar code.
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

/// The proof that this CPU has one instruction set.
pub trait Token: fearless_simd::Simd {
    /// Whether that set has no vectors, so that each lane takes instructions of its own.
    const IS_EMULATED: bool = false;
}

#[cfg(target_arch = "x86_64")]
impl Token for fearless_simd::Avx512 {}
#[cfg(target_arch = "x86_64")]
impl Token for fearless_simd::Avx2 {}
#[cfg(target_arch = "x86_64")]
impl Token for fearless_simd::Sse2 {}
#[cfg(target_arch = "aarch64")]
impl Token for fearless_simd::Neon {}
#[cfg(any(feature = "scalar", not(all(target_arch = "x86_64", target_feature = "sse2"))))]
impl Token for fearless_simd::Fallback {
    const IS_EMULATED: bool = true;
}

/// An instruction set. Holding one proves that this CPU has it.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Portable,
    #[cfg(feature = "scalar")]
    Scalar,
}

impl Cpu {
    /// Returns the token for AVX2, which every CPU with AVX-512 has too.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn avx2(self) -> Option<fearless_simd::Avx2> {
        match self {
            Self::Avx512(token) => Level::Avx512(token).as_avx2(),
            Self::Avx2(token) => Some(token),
            _ => None,
        }
    }

    /// Returns the bytes in a vector, unless this is the backend that has none.
    #[cfg(feature = "runtime")]
    pub fn vector_bytes(self) -> Option<usize> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Some(64),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Some(32),
            Self::Portable => Some(16),
            #[cfg(feature = "scalar")]
            Self::Scalar => None,
        }
    }

    /// Returns the backend for secrets. Valgrind cannot run AVX-512, so nothing could check that for leaks.
    #[inline(always)]
    pub fn checked(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(token) = self.avx2() {
            return Self::Avx2(token);
        }
        self
    }

    /// Returns the backend for a kernel that wants vectors of no more than 16 bytes.
    #[inline(always)]
    pub fn narrow(self) -> Self {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) | Self::Avx2(_) => Self::Portable,
            narrow => narrow,
        }
    }

    /// Returns the token for the instructions that every CPU of the target has.
    #[inline(always)]
    pub fn portable() -> baseline::Token {
        baseline::token(Level::baseline())
    }
}

/// An instruction set that this CPU has.
///
/// Every backend gives the same answers, and the fastest is chosen unasked. Choose another to
/// measure it, or to stay on code that a tool can check. Without the `std` feature the CPU is
/// not asked, and only what the compilation target guarantees is available.
///
/// `avx512` needs the whole set that Ice Lake brought, with VBMI2, GFNI and VPCLMULQDQ, as Zen 4 and
/// later have too. Earlier CPUs with AVX-512, such as Skylake, run `avx2`.
///
/// ```
/// use lincomplex::Backend;
///
/// assert_eq!(Backend::available().last().unwrap().name(), "portable");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(pub(crate) Cpu);

/// The names of the backends, fastest first. A backend's *rank* is its place here.
const NAMES: [&str; 4] = ["avx512", "avx2", "portable", "scalar"];
const AVX512: u8 = 0;
#[cfg(target_arch = "x86_64")]
const AVX2: u8 = 1;
const PORTABLE: u8 = 2;
#[cfg(feature = "scalar")]
const SCALAR: u8 = 3;

impl Backend {
    /// Returns the fastest backend of this CPU.
    #[inline]
    pub fn best() -> Self {
        Self::nth(AVX512)
    }

    /// Returns every backend of this CPU from the fastest down to `portable`.
    pub fn available() -> impl Iterator<Item = Self> {
        (Self::best().rank()..=PORTABLE).map(Self::nth)
    }

    /// Returns the backend without any vector instructions, which is what targets that have none
    /// run. It is there to check the others by, so it is never chosen unasked.
    #[cfg(feature = "scalar")]
    pub fn scalar() -> Self {
        Self(Cpu::Scalar)
    }

    /// Returns `"avx512"`, `"avx2"`, `"portable"` or `"scalar"`.
    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.rank())]
    }

    /// Returns the place in the order of speed, from 0. Zeroed memory thus asks for the best.
    #[inline]
    pub(crate) fn rank(self) -> u8 {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx512(_) => AVX512,
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2(_) => AVX2,
            Cpu::Portable => PORTABLE,
            #[cfg(feature = "scalar")]
            Cpu::Scalar => SCALAR,
        }
    }

    /// Returns the fastest available backend of this rank or a later one.
    #[inline]
    pub(crate) fn nth(rank: u8) -> Self {
        #[cfg(target_arch = "x86_64")]
        let level: Level =
            cfg!(feature = "std").then(Level::try_detect).flatten().unwrap_or(Level::baseline());
        match rank {
            #[cfg(target_arch = "x86_64")]
            AVX512 if level.as_avx512().is_some() => level.as_avx512().map(Cpu::Avx512),
            #[cfg(target_arch = "x86_64")]
            AVX512 | AVX2 => level.as_avx2().map(Cpu::Avx2),
            #[cfg(feature = "scalar")]
            SCALAR => Some(Cpu::Scalar),
            _ => None,
        }
        .map_or(Self(Cpu::Portable), Self)
    }
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

impl Eq for Backend {}

impl Hash for Backend {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rank().hash(state);
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
