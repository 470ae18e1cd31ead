//! Conversions between typed sequences, run-time sequences and words. Each copies the symbols.

use super::{Field, Sequence, Word};
use crate::common::symbols::expect_length;
use crate::{Error, Shape};
use alloc::boxed::Box;

/// Checks that a field is the one of a shape, whose modulus is Conway's.
fn expect_field<S: Shape>(field: Field) -> Result<(), Error> {
    let same: bool = field == Field::new(S::FIELD)?;
    same.then_some(()).ok_or(Error::DifferentFields { expected: S::FIELD, found: field.order() })
}

macro_rules! conversions {
    ($name:ident, $other:ident) => {
        /// Fails only for lack of memory.
        impl TryFrom<&$other> for $name {
            type Error = Error;

            fn try_from(other: &$other) -> Result<Self, Error> {
                Self::copy_of(other.finite_field(), other.iter())
            }
        }

        /// Fails only for lack of memory.
        impl<S: Shape> TryFrom<&crate::Sequence<S>> for $name {
            type Error = Error;

            fn try_from(typed: &crate::Sequence<S>) -> Result<Self, Error> {
                Self::copy_of(Field::new(S::FIELD)?, typed.iter())
            }
        }

        /// Fails unless the field, its modulus and the length are the shape's.
        impl<S: Shape> TryFrom<&$name> for crate::Sequence<S> {
            type Error = Error;

            fn try_from(source: &$name) -> Result<Self, Error> {
                expect_field::<S>(source.finite_field())?;
                expect_length(S::PERIOD, source.iter().len(), "symbols")?;
                Self::try_from_iter(source)
            }
        }

        /// Works like the conversion to a typed sequence, without passing through the stack.
        impl<S: Shape> TryFrom<&$name> for Box<crate::Sequence<S>> {
            type Error = Error;

            fn try_from(source: &$name) -> Result<Self, Error> {
                expect_field::<S>(source.finite_field())?;
                expect_length(S::PERIOD, source.iter().len(), "symbols")?;
                crate::Sequence::boxed_from_iter(source)
            }
        }
    };
}

conversions!(Sequence, Word);
conversions!(Word, Sequence);
