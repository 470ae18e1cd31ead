//! `serde` for a minimal polynomial in factors.

use crate::common::field::number::{MAX_PERIOD, is_prime, prime_power, stays_irreducible};
use crate::common::field::{Extension, ShortPoly};
use crate::typed::answer::MOST_FACTORS;
use crate::{Factor, Factorization};
use core::fmt;
use serde::de::{Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The polynomial F of a factor F(x^l), as its value at q.
#[derive(Serialize, Deserialize)]
struct Short {
    field: u32,
    modulus: u32,
    value: u64,
}

/// `order`, `multiplicity` and `degree`. A factor with terms of its own also has `short`.
impl Serialize for Factor {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields =
            serializer.serialize_struct("Factor", 3 + usize::from(self.short.is_some()))?;
        fields.serialize_field("order", &self.order)?;
        fields.serialize_field("multiplicity", &self.multiplicity)?;
        fields.serialize_field("degree", &self.degree)?;
        if let Some(packed) = self.short {
            let Extension { order: field, modulus, .. } = packed.field();
            let value = packed.polynomial().value();
            fields.serialize_field("short", &Short { field, modulus, value })?;
        }
        fields.end()
    }
}

impl<'de> Deserialize<'de> for Factor {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(
            "Factor",
            &["order", "multiplicity", "degree", "short"],
            FactorFields,
        )
    }
}

/// Reads a factor. This is not derived, since a format that names no fields must be asked for `short` only
/// where the order and the degree show that it follows.
struct FactorFields;

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Key {
    Order,
    Multiplicity,
    Degree,
    Short,
    #[serde(other)]
    Other,
}

impl<'de> Visitor<'de> for FactorFields {
    type Value = Factor;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a factor's order, multiplicity and degree")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Factor, A::Error> {
        let mut numbers: [Option<u32>; 3] = [None; 3];
        for number in &mut numbers {
            *number = fields.next_element()?;
        }
        let has_short = matches!(numbers, [Some(order @ 1..), _, Some(degree)]
            if !Factor::needs_no_terms(order as usize, degree as usize));
        assemble(numbers, if has_short { fields.next_element()? } else { None })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Factor, A::Error> {
        let mut numbers: [Option<u32>; 3] = [None; 3];
        let mut short: Option<Short> = None;
        while let Some(key) = fields.next_key()? {
            match key {
                Key::Order => numbers[0] = Some(fields.next_value()?),
                Key::Multiplicity => numbers[1] = Some(fields.next_value()?),
                Key::Degree => numbers[2] = Some(fields.next_value()?),
                Key::Short => short = Some(fields.next_value()?),
                Key::Other => drop(fields.next_value::<IgnoredAny>()?),
            }
        }
        assemble(numbers, short)
    }
}

fn assemble<E: Error>(numbers: [Option<u32>; 3], short: Option<Short>) -> Result<Factor, E> {
    let [Some(order), Some(multiplicity), Some(degree)] = numbers else {
        return Err(E::custom("a factor has an order, a multiplicity and a degree"));
    };
    let plain = Factor { order, multiplicity, degree, short: None };
    let Some(short) = short else { return Ok(plain) };
    with_terms(plain, &short)
        .ok_or_else(|| E::custom("this is no irreducible factor of that order"))
}

/// Returns the factor F(x^l), if F is a factor of a cyclotomic polynomial that makes it irreducible, with
/// the order and the degree of `plain`.
fn with_terms(plain: Factor, &Short { field: q, modulus, value }: &Short) -> Option<Factor> {
    let field = Extension::conway(q.into())
        .filter(|_| modulus / q == 1)
        .map(|_| Extension::new(q, modulus))?;
    let is_field = (1..q).all(|element| field.power(element, u64::from(q) - 1) == 1);
    let short = ShortPoly::from_value(field, value);
    let l = plain.degree().checked_div(short.degree()).filter(|&l| l > 0)?;
    let order = plain.order() / l;
    let is_short = (1..=ShortPoly::MOST_DEGREE).contains(&order);
    if !is_field || !is_short || order.is_multiple_of(field.characteristic as usize) {
        return None;
    }
    let mut rest = ShortPoly::cyclotomic(field, order);
    let mut factors = core::iter::from_fn(|| (rest.degree() > 0).then(|| rest.take_factor(order)));
    let may_stretch = |(p, _): (u64, u32)| {
        (order as u64).is_multiple_of(p) && stays_irreducible(q.into(), order as u64, p, l as u64)
    };
    let is_irreducible = factors.any(|factor| factor.terms() == short.terms())
        && (l == 1 || prime_power(l as u64).is_some_and(may_stretch));
    let factor = Factor::stretched(field, &short, order, l, plain.multiplicity());
    (is_irreducible && Factor { short: None, ..factor } == plain).then_some(factor)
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
        let factors = &all[..len];
        let mut fields = factors.iter().filter_map(|factor| Some(factor.short?.field()));
        let field = fields.next();
        let is_possible = |factor: &Factor| {
            // Only a field that fits a byte has periods whose factors repeat.
            let may_repeat = characteristic <= 256;
            (factor.short.is_some() || Factor::needs_no_terms(factor.order(), factor.degree()))
                && !factor.order.is_multiple_of(characteristic)
                && (factor.multiplicity == 1 || factor.multiplicity > 1 && may_repeat)
        };
        let degrees = factors.iter().map(|f| u64::from(f.degree) * u64::from(f.multiplicity));
        let holds = is_prime(characteristic.into())
            && field.is_none_or(|field| field.characteristic == characteristic)
            && fields.all(|other| Some(other) == field)
            && factors.is_sorted_by(|a, b| (a.order, a.short) < (b.order, b.short))
            && factors.iter().all(is_possible)
            && degrees.fold(0, u64::saturating_add) <= MAX_PERIOD;
        if !holds {
            return Err(D::Error::custom("these are not the factors of a minimal polynomial"));
        }
        let mut product = Self::one(characteristic as usize);
        factors.iter().for_each(|&factor| product.include(factor));
        Ok(product)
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
