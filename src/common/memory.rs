//! Allocations that return an error where the system refuses them. They are zeroed, so the system
//! provides each page only when it is first touched.

use crate::Error;
use crate::common::stop::Stop;
use alloc::boxed::Box;
use bytemuck::Zeroable;

pub fn zeroed_box<T: Zeroable>() -> Result<Box<T>, Error> {
    bytemuck::try_zeroed_box().map_err(|()| Error::OutOfMemory { needed: size_of::<T>() as u64 })
}

/// Unwraps an allocation, for the public constructors that have no way to report a refusal.
#[track_caller]
pub fn or_panic<T>(boxed: Result<Box<T>, Error>) -> Box<T> {
    match boxed {
        Ok(boxed) => boxed,
        Err(error) => panic!("{error}; `try_boxed` returns this as an error"),
    }
}

/// Returns a vector of `len` zeros.
pub fn zeros<T: Zeroable>(len: u64) -> Result<alloc::vec::Vec<T>, Stop> {
    let zeros = usize::try_from(len).ok().and_then(|len| bytemuck::try_zeroed_vec(len).ok());
    zeros.ok_or(Stop::OutOfMemory { needed: len.saturating_mul(size_of::<T>() as u64) })
}

/// Makes room for `more` items in a vector, which grows by doubling as it would by itself.
#[cfg(feature = "runtime")]
pub fn reserve<T>(items: &mut alloc::vec::Vec<T>, more: usize) -> Result<(), Stop> {
    let needed: u64 = (items.len() as u64 + more as u64).saturating_mul(size_of::<T>() as u64);
    items.try_reserve(more).map_err(|_| Stop::OutOfMemory { needed })
}

/// Collects items whose number is known.
#[cfg(feature = "runtime")]
#[inline]
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<alloc::vec::Vec<T>, Stop> {
    let mut all = alloc::vec::Vec::new();
    reserve(&mut all, items.len())?;
    all.extend(items);
    Ok(all)
}
