//! What a caller may give as one symbol.

use crate::{Error, Gf};

/// An integer of any type, a `bool` or a [`Gf`], or a reference to one of these. The trait is sealed.
///
/// An element of another field than the sequence's gives [`Error::DifferentFields`].
pub trait Symbol: Sealed {}

impl<T: Sealed> Symbol for T {}

/// What a symbol tells. Users cannot name this trait.
pub trait Sealed: Copy {
    /// The size of the field, if the type belongs to one.
    #[doc(hidden)]
    const FIELD: Option<u32> = None;

    /// Returns the symbol's number, if that fits.
    #[doc(hidden)]
    fn number(self) -> Option<u32>;
}

macro_rules! integers {
    ($($name:ty)*) => {$(
        impl Sealed for $name {
            #[inline(always)]
            fn number(self) -> Option<u32> {
                self.try_into().ok()
            }
        }
    )*};
}

integers!(bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<Q: typenum::Unsigned> Sealed for Gf<Q> {
    const FIELD: Option<u32> = Some(Q::U32);

    #[inline(always)]
    fn number(self) -> Option<u32> {
        Some(self.value())
    }
}

impl<T: Sealed> Sealed for &T {
    const FIELD: Option<u32> = T::FIELD;

    #[inline(always)]
    fn number(self) -> Option<u32> {
        (*self).number()
    }
}

/// Checks that a type of symbol belongs to no other field than the one of this size.
#[inline(always)]
pub fn expect_field<T: Symbol>(expected: u32) -> Result<(), Error> {
    match T::FIELD {
        Some(found) if found != expected => Err(Error::DifferentFields { expected, found }),
        _ => Ok(()),
    }
}

/// Returns the number of the symbol for a position, if it is in the field.
#[inline]
pub fn in_field<T: Symbol>(field: u32, position: usize, symbol: T) -> Result<u32, Error> {
    expect_field::<T>(field)?;
    symbol.number().filter(|&symbol| symbol < field).ok_or(Error::symbol(position, field))
}
