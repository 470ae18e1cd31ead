//! What a caller may give as one symbol.

use crate::{Error, Gf};

/// What an iterator may give as a symbol: an integer of any type, a `bool` or a [`Gf`], or a reference to
/// one of these. Anything else that converts to `u32` serves too.
///
/// `By` only tells values from references, and is always inferred. The trait is sealed.
pub trait Symbol<By>: sealed::Number<By> {}

impl<By, T: sealed::Number<By>> Symbol<By> for T {}

mod sealed {
    pub trait Number<By> {
        /// Returns the symbol's number, if that fits.
        fn number(self) -> Option<u32>;
    }

    /// A type whose references are symbols too.
    pub trait Plain: Copy + TryInto<u32> {}

    #[derive(Debug)]
    pub enum Value {}

    #[derive(Debug)]
    pub enum Reference {}
}

impl<T: TryInto<u32>> sealed::Number<sealed::Value> for T {
    fn number(self) -> Option<u32> {
        self.try_into().ok()
    }
}

impl<T: sealed::Plain> sealed::Number<sealed::Reference> for &T {
    fn number(self) -> Option<u32> {
        (*self).try_into().ok()
    }
}

macro_rules! plain {
    ($($name:ty)*) => {$(impl sealed::Plain for $name {})*};
}

plain!(bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<Q: typenum::Unsigned> sealed::Plain for Gf<Q> {}

/// Returns the number of the symbol for a position, if it is in the field.
#[inline]
pub fn in_field<By>(field: u32, position: usize, symbol: impl Symbol<By>) -> Result<u32, Error> {
    symbol.number().filter(|&symbol| symbol < field).ok_or(Error::symbol(position, field))
}
