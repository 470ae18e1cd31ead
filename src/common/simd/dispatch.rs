//! Compiling a kernel for several backends and sizes of cost, and choosing one of the copies at run
//! time.
//!
//! A cost in a table takes one, two or four bytes, which is its *width*. Every copy adds to the
//! build time and the code of a program that embeds this library, so a kernel gets only those that
//! gain.

/// The fastest backend that has a copy of its own. Faster ones run that copy.
#[derive(Clone, Copy, Debug)]
pub enum TopBackend {
    /// The kernel never runs at this width.
    Unused,
    Portable,
    Avx2,
    Avx512,
}

impl TopBackend {
    /// Tells whether a backend has a copy. Without `std` the CPU is not asked, so a backend that the
    /// target does not guarantee could never be chosen, and has none.
    pub const fn covers(self, backend: Self) -> bool {
        let may_be_chosen: bool = match backend {
            Self::Avx512 => cfg!(any(feature = "std", target_feature = "avx512vbmi2")),
            Self::Avx2 => cfg!(any(feature = "std", target_feature = "avx2")),
            Self::Portable | Self::Unused => true,
        };
        may_be_chosen && self as u8 >= backend as u8
    }
}

/// The copies of a kernel, for costs of one, two and four bytes. Each adds to every build.
#[derive(Clone, Copy, Debug)]
pub struct Copies(pub [TopBackend; 3]);

impl Copies {
    /// These suit plain loops that the compiler vectorises, and that gain little from AVX-512.
    pub const AUTOMATIC: Self = Self([TopBackend::Avx2, TopBackend::Unused, TopBackend::Unused]);
    /// These suit the binary family, whose costs grow at every level, so that a spectrum spends its
    /// time on wide ones.
    pub const ALL: Self = Self([TopBackend::Avx512; 3]);
    /// These suit the kernels of the constant-time search, which cannot keep its costs narrow.
    pub const DEEP: Self = Self([TopBackend::Avx512, TopBackend::Avx2, TopBackend::Avx2]);
    /// These suit kernels that gain little on the short levels, where costs are wide.
    pub const LEAN: Self = Self([TopBackend::Avx512, TopBackend::Avx2, TopBackend::Portable]);
    /// These suit kernels on symbols that are never secret. They need no four-byte copy, since a p
    /// that large leaves a single column, whose symbols are counted instead.
    pub const PUBLIC: Self = Self([TopBackend::Avx512, TopBackend::Avx2, TopBackend::Unused]);
    /// These suit the walk back to the errors, which follows only one path.
    pub const BACK: Self = Self([TopBackend::Avx2, TopBackend::Avx2, TopBackend::Portable]);
    /// These suit a walk back that is seldom taken.
    pub const RARE: Self = Self([TopBackend::Avx2, TopBackend::Portable, TopBackend::Portable]);

    /// Leaves out the widths that costs up to `bound` never have.
    pub const fn up_to(mut self, bound: usize) -> Self {
        if bound <= u16::MAX as usize {
            self.0[2] = TopBackend::Unused;
        }
        if bound <= u8::MAX as usize {
            self.0[1] = TopBackend::Unused;
        }
        self
    }
}

/// Runs `body` in a function of its own.
///
/// An inline function is compiled anew in every codegen unit that calls it, and so are the kernels
/// inside it. A function that is never inlined is compiled once, even across crates: a typed shape
/// reuses the kernels that the `runtime` module already has.
macro_rules! apart {
    ($body:expr) => {{
        #[inline(never)]
        fn apart<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        apart(
            #[inline(always)]
            || $body,
        )
    }};
}
pub(crate) use apart;

/// Runs `body`, compiled for the given CPU, with `zero` bound to a zero vector.
///
/// Lanes are bytes unless a constant [`Copies`] and a width are given. This is a macro because a
/// closure cannot be generic. All that `body` calls with vectors must be `#[inline(always)]`,
/// and the function around it `#[inline(never)]`, unless `apart!` stands between.
macro_rules! vectorised {
    ($cpu:expr, |$zero:tt| $body:expr) => {
        $crate::common::simd::vectorised!(@cpu $cpu, $crate::common::simd::TopBackend::Avx512, U8, $zero, $body)
    };
    ($cpu:expr, $copies:expr, $width:expr, |$zero:tt| $body:expr) => {
        if const { $copies.0[2].covers($crate::common::simd::TopBackend::Portable) } && $width == 4 {
            $crate::common::simd::vectorised!(@cpu $cpu, $copies.0[2], U32, $zero, $body)
        } else if const { $copies.0[1].covers($crate::common::simd::TopBackend::Portable) } && $width == 2 {
            $crate::common::simd::vectorised!(@cpu $cpu, $copies.0[1], U16, $zero, $body)
        } else {
            debug_assert!($width == 1, "the kernel has no copy for costs of this width");
            $crate::common::simd::vectorised!(@cpu $cpu, $copies.0[0], U8, $zero, $body)
        }
    };
    (@cpu $cpu:expr, $reach:expr, $lanes:ident, $zero:tt, $body:expr) => {{
        #[allow(unused_labels, reason = "some builds have only the last copy")]
        let answer = 'chosen: {
            #[cfg(target_arch = "x86_64")]
            if const { $reach.covers($crate::common::simd::TopBackend::Avx512) }
                && let $crate::common::simd::Cpu::Avx512(simd) = $cpu
            {
                break 'chosen $crate::common::simd::vectorised!(@run simd, $lanes, $zero, $body);
            } else if const { $reach.covers($crate::common::simd::TopBackend::Avx2) }
                && let Some(simd) = $cpu.avx2()
            {
                break 'chosen $crate::common::simd::vectorised!(@run simd, $lanes, $zero, $body);
            }
            #[cfg(feature = "scalar")]
            if let $crate::common::simd::Cpu::Scalar = $cpu {
                break 'chosen $crate::common::simd::apart!({
                    let $zero = $crate::common::simd::$lanes::zero(fearless_simd::Fallback::new());
                    $body
                });
            }
            // This copy gets a function of its own too, or the other backends would pay for its
            // stack frame.
            $crate::common::simd::apart!({
                let (_, $zero) = ($cpu, $crate::common::simd::$lanes::zero($crate::common::simd::Cpu::portable()));
                $body
            })
        };
        answer
    }};
    (@run $simd:ident, $lanes:ident, $zero:tt, $body:expr) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || {
                let $zero = $crate::common::simd::$lanes::zero($simd);
                $body
            },
        )
    };
}
pub(crate) use vectorised;
