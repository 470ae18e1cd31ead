//! The answers of the run-time front.

use crate::Factorization;
use crate::runtime::{Polynomial, Sequence};
use alloc::{borrow::Cow, vec, vec::Vec};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Sequence")]
struct Symbols {
    field: u32,
    symbols: Vec<u32>,
}

/// `field`, and the list of `symbols`.
impl Serialize for Sequence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Symbols { field: self.field(), symbols: self.iter().collect() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Sequence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Symbols { field, symbols } = Symbols::deserialize(deserializer)?;
        Self::new(field, &symbols).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial")]
struct Terms<'a> {
    coefficients: Cow<'a, [u32]>,
    factorization: Option<Factorization>,
}

/// `coefficients`, and `factorization` or none.
impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let factorization = self.factorization().copied();
        Terms { coefficients: self.coefficients().into(), factorization }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Terms { coefficients, factorization } = Terms::deserialize(deserializer)?;
        let is_product = |product: Factorization| {
            product.coefficients(&mut vec![0; coefficients.len()]) == Ok(&coefficients[..])
        };
        if coefficients.last() == Some(&1) && factorization.is_none_or(is_product) {
            return Ok(Self { coefficients: coefficients.into_owned(), factorization });
        }
        Err(D::Error::custom("a minimal polynomial is monic, and the product of its factors"))
    }
}
