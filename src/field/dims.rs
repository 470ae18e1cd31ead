//! The pair (p, q) that a kernel is compiled for. The exponent n is always a run-time value,
//! so shapes that differ only in n share their code.

use super::Alphabet;
use core::marker::PhantomData;
use typenum::Unsigned;

pub trait Dims: Copy + Send + Sync {
    /// Whether the costs of the first table can exceed a byte.
    const WIDE: bool;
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
    const WIDE: bool = P::USIZE > 127;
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

/// p is a value.
#[derive(Clone, Copy, Debug)]
pub struct Open<F>(pub usize, pub F);

impl<F: Alphabet> Dims for Open<F> {
    const WIDE: bool = true;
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
