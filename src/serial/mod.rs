//! `serde` for the answers that have rules to keep. Reading checks them, so that no method of a
//! value that was read can panic or mislead. The plain records derive their impls where they stand.

mod factors;
#[cfg(feature = "runtime")]
mod runtime;

use crate::{CriticalPoint, Gf, Sequence, Shape, Spectrum};
use core::fmt;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use typenum::Unsigned;

/// The element's number.
impl<Q: Unsigned> Serialize for Gf<Q> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

impl<'de, Q: Unsigned> Deserialize<'de> for Gf<Q> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(u32::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// The list of points.
impl<P: AsRef<[CriticalPoint]>> Serialize for Spectrum<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.points().serialize(serializer)
    }
}

impl<'de, P: AsRef<[CriticalPoint]> + Deserialize<'de>> Deserialize<'de> for Spectrum<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spectrum = Self(P::deserialize(deserializer)?);
        if is_staircase(spectrum.points()) {
            return Ok(spectrum);
        }
        Err(D::Error::custom("a spectrum falls from k = 0"))
    }
}

fn is_staircase(points: &[CriticalPoint]) -> bool {
    points.first().is_some_and(|point| point.k() == 0)
        && points.is_sorted_by(|a, b| a.k() < b.k() && a.complexity() > b.complexity())
}

/// The list of symbols.
impl<S: Shape> Serialize for Sequence<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_seq(self)
    }
}

/// Reads a sequence by value. For a long period, use `Sequence::deserialize_boxed`.
impl<'de, S: Shape> Deserialize<'de> for Sequence<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut sequence = Self::new();
        deserializer.deserialize_seq(Filling(&mut sequence)).map(|()| sequence)
    }
}

#[cfg(feature = "alloc")]
impl<S: Shape> Sequence<S> {
    /// Reads a sequence straight into the heap.
    ///
    /// serde reads every `Box<T>` by building the `T` on the stack, and no crate can change that for its
    /// own types. So give a boxed field `#[serde(deserialize_with = "Sequence::deserialize_boxed")]`.
    ///
    /// # Errors
    ///
    /// Those of the deserializer, which also carries a wrong length, a wrong symbol or a lack of memory.
    pub fn deserialize_boxed<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<alloc::boxed::Box<Self>, D::Error> {
        let mut sequence = Self::try_boxed().map_err(D::Error::custom)?;
        deserializer.deserialize_seq(Filling(&mut sequence)).map(|()| sequence)
    }
}

struct Filling<'a, S: Shape>(&'a mut Sequence<S>);

impl<'de, S: Shape> Visitor<'de> for Filling<'_, S> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} symbols of GF({})", S::PERIOD, S::FIELD)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut symbols: A) -> Result<(), A::Error> {
        let mut found = 0;
        while let Some(symbol) = symbols.next_element::<u32>()? {
            self.0.set(found, symbol).map_err(A::Error::custom)?;
            found += 1;
        }
        if found == S::PERIOD { Ok(()) } else { Err(A::Error::invalid_length(found, &self)) }
    }
}
