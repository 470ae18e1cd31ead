//! The pair (p, q) that a kernel is compiled for. The exponent n is always a run-time value,
//! so shapes that differ only in n share their code.

use super::Alphabet;
use super::number::MAX_PERIOD;
use core::marker::PhantomData;
use typenum::Unsigned;

/// No period has a larger p.
const ANY_P: usize = (MAX_PERIOD - 1) as usize;

/// The prime p of a period, and its field.
pub trait Dims: Copy + Send + Sync {
    /// The largest p that the type allows. It bounds the costs of the first table.
    const MOST_P: usize;
    type Field: Alphabet;

    fn field(self) -> Self::Field;
    fn p(self) -> usize;

    #[inline(always)]
    fn q(self) -> usize {
        self.field().order()
    }

    /// Returns the same pair with p as a value. Kernels on q x q tables are no faster for knowing
    /// p, so they are compiled once for each field.
    #[inline(always)]
    fn with_dynamic_p(self) -> DynamicP<Self::Field> {
        DynamicP(self.p(), self.field())
    }
}

/// A pair whose p is a type.
#[derive(Clone, Copy, Debug, Default)]
pub struct StaticP<P, F>(PhantomData<fn() -> P>, F);

impl<P: Unsigned, F: Alphabet> Dims for StaticP<P, F> {
    const MOST_P: usize = P::USIZE;
    type Field = F;

    #[inline(always)]
    fn field(self) -> F {
        self.1
    }

    #[inline(always)]
    fn p(self) -> usize {
        P::USIZE
    }
}

/// A pair whose p is a value of at most `MOST_P`.
#[derive(Clone, Copy, Debug)]
pub struct DynamicP<F, const MOST_P: usize = ANY_P>(pub usize, pub F);

impl<F: Alphabet, const MOST_P: usize> Dims for DynamicP<F, MOST_P> {
    const MOST_P: usize = MOST_P;
    type Field = F;

    #[inline(always)]
    fn field(self) -> F {
        self.1
    }

    #[inline(always)]
    fn p(self) -> usize {
        self.0
    }
}
