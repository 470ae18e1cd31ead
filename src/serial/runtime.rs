//! `serde` for run-time sequences, words and their answers.

use super::is_staircase;
use crate::runtime::{
    Field, Irreducible, PartialSpectrum, Polynomial, Profile, Recurrence, Sequence, Word,
};
use crate::{CriticalPoint, Factorization};
use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
struct Symbols {
    field: u32,
    modulus: Option<u32>,
    symbols: Vec<u32>,
}

macro_rules! symbols {
    ($($name:ident)*) => {$(
        /// `field`, `modulus` or none, and the list of `symbols`.
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let (field, modulus) = (self.field(), self.finite_field().modulus());
                Symbols { field, modulus, symbols: self.iter().collect() }.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let Symbols { field, modulus, symbols } = Symbols::deserialize(deserializer)?;
                let field = modulus.map_or(Field::new(field), |modulus| Field::with_modulus(field, modulus));
                field.and_then(|field| Self::over(field, &symbols)).map_err(D::Error::custom)
            }
        }
    )*};
}

symbols!(Sequence Word);

/// Writes the named fields of an answer, and reads them back if they keep its rule.
macro_rules! checked {
    ($name:ident { $($field:ident: $kind:ty),* }, $holds:expr, $rule:literal) => {
        const _: () = {
            #[derive(Serialize, Deserialize)]
            struct Fields<'a> {
                $($field: Cow<'a, $kind>),*
            }

            impl Serialize for $name {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    Fields { $($field: Cow::Borrowed(&self.$field)),* }.serialize(serializer)
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    let Fields { $($field),* } = Fields::deserialize(deserializer)?;
                    $(let $field = $field.into_owned();)*
                    if $holds { Ok(Self { $($field),* }) } else { Err(D::Error::custom($rule)) }
                }
            }
        };
    };
}

checked!(
    Polynomial { coefficients: [u32], factorization: Option<Box<Factorization>> },
    coefficients.last() == Some(&1)
        && factorization.as_ref().is_none_or(|product| {
            product.coefficients(&mut vec![0; coefficients.len()]) == Ok(&coefficients[..])
        }),
    "a minimal polynomial is monic, and the product of its factors"
);
checked!(
    Recurrence { coefficients: [u32], unique: bool },
    coefficients.last() == Some(&1),
    "a recurrence is monic"
);
checked!(
    Profile { length: usize, rises: [[u32; 2]] },
    rises.is_sorted_by(|a, b| a[0] < b[0] && a[1] < b[1])
        && rises.iter().all(|rise| rise[1] <= rise[0] && rise[0] as usize <= length),
    "a profile rises within its word"
);
checked!(
    PartialSpectrum { max_k: usize, points: [CriticalPoint] },
    is_staircase(&points) && points.iter().all(|point| point.k() <= max_k),
    "a spectrum falls from k = 0, within its bound"
);
checked!(
    Irreducible { coefficients: [u32], order: usize, multiplicity: usize },
    coefficients.last() == Some(&1),
    "a factor is monic"
);
