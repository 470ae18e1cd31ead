//! The pair (p, q) that a kernel is compiled for. The exponent n is always a run-time value,
//! so shapes that differ only in n share their code.

use super::Alphabet;
use super::number::MAX_PERIOD;
use core::marker::PhantomData;
use typenum::Unsigned;

/// No period has a larger p.
const ANY_P: usize = (MAX_PERIOD - 1) as usize;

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

    /// The same with p as a value. Kernels on q x q tables are no faster for knowing p, and so
    /// are compiled once a field.
    #[inline(always)]
    fn open(self) -> Open<Self::Field> {
        Open(self.p(), self.field())
    }
}

/// p is a type.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fixed<P, F>(PhantomData<fn() -> P>, F);

impl<P: Unsigned, F: Alphabet> Dims for Fixed<P, F> {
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

/// p is a value, and at most `MOST_P`.
#[derive(Clone, Copy, Debug)]
pub struct Open<F, const MOST_P: usize = ANY_P>(pub usize, pub F);

impl<F: Alphabet, const MOST_P: usize> Dims for Open<F, MOST_P> {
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
