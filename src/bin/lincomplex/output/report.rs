//! An answer with what it is about. The JSON keys here are a contract.

use super::answer::Answer;
use super::ends::Ends;
use lincomplex::runtime::{Field, Method};
use serde::{Serialize, Serializer};

#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    #[serde(flatten)]
    pub subject: Subject,
    /// What was run, for people.
    #[serde(skip)]
    pub algorithm: &'static str,
    #[serde(flatten)]
    pub answer: Answer,
}

/// The period or word that was read, or several.
#[derive(Debug, Serialize)]
pub struct Subject {
    #[serde(serialize_with = "as_size")]
    pub field: Field,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sequences: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<usize>,
    /// Those of several words, where they differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lengths: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unknown: Option<usize>,
    /// The first and last symbols, which only a text answer shows.
    #[serde(skip)]
    pub ends: Option<Ends>,
    #[serde(skip)]
    pub form: Option<Method>,
}

impl Subject {
    pub fn over(field: Field) -> Self {
        let (modulus, sequences, period, length, lengths, unknown, ends, form) = Default::default();
        Self { field, modulus, sequences, period, length, lengths, unknown, ends, form }
    }

    /// Returns the period, or the length of a word.
    pub fn len(&self) -> usize {
        self.period.or(self.length).unwrap_or(0)
    }
}

fn as_size<S: Serializer>(field: &Field, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_u32(field.order())
}
