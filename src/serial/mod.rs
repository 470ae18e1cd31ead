//! `serde` for the answers that have rules to keep. Reading checks them, so that no method of a
//! value that was read can panic or mislead. The plain records derive their impls where they stand.

#[cfg(feature = "runtime")]
mod runtime;

use crate::answer::MOST_FACTORS;
use crate::field::number::{MAX_PERIOD, is_prime, prime_power};
use crate::{CriticalPoint, Factor, Factorization, Gf, Sequence, Shape, Spectrum};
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
        let ends = spectrum.points().last().is_some_and(|point| point.complexity() == 0);
        if ends && is_staircase(spectrum.points()) {
            return Ok(spectrum);
        }
        Err(D::Error::custom("a spectrum falls from k = 0 to complexity 0"))
    }
}

fn is_staircase(points: &[CriticalPoint]) -> bool {
    points.first().is_some_and(|point| point.k() == 0)
        && points.is_sorted_by(|a, b| a.k() < b.k() && a.complexity() > b.complexity())
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Factorization")]
struct Product<Factors> {
    characteristic: u32,
    factors: Factors,
}

/// `characteristic`, and the list of `factors`.
impl Serialize for Factorization {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Product { characteristic: self.characteristic, factors: self.factors() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Factorization {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Product { characteristic, factors: Factors { all, len } } =
            Product::deserialize(deserializer)?;
        let refused = || D::Error::custom("these are not the factors of a minimal polynomial");
        let (factors, mut product) = (&all[..len], Self::one(characteristic as usize));
        if !is_prime(characteristic.into()) || !factors.is_sorted_by(|a, b| a.order() < b.order()) {
            return Err(refused());
        }
        for factor in factors {
            // Every order is a power of an odd prime, or twice one. Only x - 1 repeats, but that in
            // characteristic 2 every order is odd and may be squared.
            let (order, multiplicity) = (factor.order(), factor.multiplicity());
            let odd = if order.is_multiple_of(2) { order / 2 } else { order };
            // Any p will do for a power with exponent 0.
            let p = if odd == 1 { Some(3) } else { prime_power(odd as u64).map(|(p, _)| p) };
            let may_repeat = order == 1 && characteristic <= 256
                || characteristic == 2 && order == odd && multiplicity == 2;
            let p =
                p.filter(|&p| p != 2 && (may_repeat || multiplicity == 1)).ok_or_else(refused)?;
            product.include(p as usize, order, multiplicity);
        }
        let degree: u64 = factors
            .iter()
            .map(|f| f.degree() as u64 * f.multiplicity() as u64)
            .fold(0, u64::saturating_add);
        if product.factors() == factors && degree <= MAX_PERIOD {
            Ok(product)
        } else {
            Err(refused())
        }
    }
}

/// A list of factors, read without an allocator.
struct Factors {
    all: [Factor; MOST_FACTORS],
    len: usize,
}

impl<'de> Deserialize<'de> for Factors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self { all: [Factor::default(); MOST_FACTORS], len: 0 })
    }
}

impl<'de> Visitor<'de> for Factors {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at most {MOST_FACTORS} factors")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut factors: A) -> Result<Self, A::Error> {
        while let Some(factor) = factors.next_element()? {
            if self.len == MOST_FACTORS {
                return Err(A::Error::invalid_length(self.len + 1, &self));
            }
            self.all[self.len] = factor;
            self.len += 1;
        }
        Ok(self)
    }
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
