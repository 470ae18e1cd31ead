//! `serde` for run-time sequences, words and their answers.

use super::is_staircase;
use crate::common::field::number::MAX_PERIOD;
use crate::runtime::{
    Field, Irreducible, PartialSpectrum, Polynomial, Profile, Recovery, Recurrence, Register,
    Sequence, SpectrumBounds, Word,
};
use crate::{CriticalPoint, Factorization};
use alloc::{borrow::Cow, boxed::Box, vec, vec::Vec};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

fn field_of(order: u32, modulus: Option<u32>) -> Result<Field, crate::Error> {
    modulus.map_or(Field::new(order), |modulus| Field::with_modulus(order, modulus))
}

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
                field_of(field, modulus).and_then(|field| Self::over(field, &symbols)).map_err(D::Error::custom)
            }
        }
    )*};
}

symbols!(Sequence Word);

#[derive(Serialize, Deserialize)]
struct Cells<'a> {
    field: u32,
    modulus: Option<u32>,
    polynomial: Cow<'a, [u32]>,
    state: Cow<'a, [u32]>,
}

/// `field`, `modulus` or none, the `polynomial` with its constant first, and the `state`.
impl Serialize for Register {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let cells = Cells {
            field: self.field(),
            modulus: self.finite_field().modulus(),
            polynomial: self.polynomial().into(),
            state: self.state().into(),
        };
        cells.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Register {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Cells { field, modulus, polynomial, state } = Cells::deserialize(deserializer)?;
        field_of(field, modulus)
            .and_then(|field| Self::over(field, &polynomial, &state))
            .map_err(D::Error::custom)
    }
}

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
checked!(
    Recovery {
        register: Register,
        errors: [(usize, u32)],
        length: usize,
        unknown: usize,
        shortest: bool,
        nearest: bool,
        cut_short: bool
    },
    (1..=MAX_PERIOD).contains(&(length as u64))
        && unknown.saturating_add(errors.len()) <= length
        && errors.is_sorted_by(|a, b| a.0 < b.0)
        && errors.iter().all(|&(position, amount)| position < length && (1..register.field()).contains(&amount)),
    "the errors of a recovery rise within its word, and their amounts are in the field and not 0"
);
checked!(
    SpectrumBounds { max_k: usize, rows: [[u32; 3]] },
    rows.first().is_some_and(|&[k, ..]| k == 0)
        && rows
            .is_sorted_by(|a, b| a[0] < b[0] && a[1] >= b[1] && a[2] >= b[2] && a[1..] != b[1..])
        && rows.iter().all(|&[k, least, most]| k as usize <= max_k && least <= most),
    "bounds fall from k = 0, within their greatest k, and no lower one exceeds its upper one"
);
