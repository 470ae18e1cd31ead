//! One sequence's answer. The JSON keys here are a contract.

use super::ends::Ends;
use crate::args;
use lincomplex::runtime::{
    Family, Field, Irreducible, Method, Polynomial, Recovery, Register, SpectrumBounds,
};
use lincomplex::{Fold, Step, Verdict, reference};
use serde::{Serialize, Serializer};

#[derive(Debug, Default, Serialize)]
pub struct Report {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    pub field: u32,
    /// The field, with its modulus.
    #[serde(skip)]
    pub finite_field: Option<Field>,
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
    /// The first and last symbols, which only a text answer shows.
    #[serde(skip)]
    pub ends: Option<Ends>,
    /// All that `recover` has found, of which a text answer shows more than JSON.
    #[serde(skip)]
    pub recovery: Option<Recovery>,
    #[serde(skip)]
    pub form: Option<Method>,
    /// What was run, for people.
    #[serde(skip)]
    pub algorithm: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<args::Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub linear_complexity: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k_error_complexity: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub errors: Option<Changes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub levels: Option<Vec<Level>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spectrum: Option<Vec<(u32, u32)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_k: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_rows")]
    pub bounds: Option<SpectrumBounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub profile: Option<Vec<(u32, u32)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimal_polynomial: Option<Minimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unique: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<Vec<u32>>,
    /// Under `--galois`, the cells as a hexadecimal number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<String>,
    /// Under `--joint`, the state of each word.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub states: Vec<Vec<u32>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortest: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nearest: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unknown: Option<usize>,
    /// The first and last position of each stretch in which the errors of a recovery lie close together.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bunches: Vec<(usize, usize)>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut_short: bool,
    /// The registers whose outputs add up to the whole, where there are several.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_pairs")]
    pub parts: Vec<Register>,
    /// Orders of cyclotomic polynomials, with their multiplicities.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<Vec<(usize, usize)>>,
    /// The irreducible factors where they are not cyclotomic, each with its coefficients, constant
    /// first, and its multiplicity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub irreducible_factors: Option<Factors>,
}

impl Report {
    /// Tells whether the period is of a family whose factors are all cyclotomic, whatever the modulus.
    pub fn has_tuned_tree(&self) -> bool {
        self.form.is_some_and(|form| form.family() != Family::TimesPrimePower)
    }

    /// Adds the factors of a period's polynomial if they are all cyclotomic, and tells whether they are.
    pub fn add_cyclotomic_factors(&mut self, polynomial: &Polynomial) -> bool {
        let product = polynomial.factorization().filter(|_| self.has_tuned_tree());
        self.factors = product.map(|product| {
            product.factors().iter().map(|factor| (factor.order(), factor.multiplicity())).collect()
        });
        self.factors.is_some()
    }

    /// Returns the period, or the length of a word.
    pub fn len(&self) -> usize {
        self.period.or(self.length).unwrap_or(0)
    }
}

/// The symbols to add.
#[derive(Debug)]
pub struct Changes {
    /// Each is its sequence, its position and its amount.
    pub rows: Vec<[u32; 3]>,
    /// Whether the sequence is shown.
    pub are_joint: bool,
}

impl Changes {
    /// Returns the part of a row, or of the headings, that is shown.
    pub fn shown<'a, T>(&self, row: &'a [T; 3]) -> &'a [T] {
        &row[usize::from(!self.are_joint)..]
    }
}

impl Serialize for Changes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows.iter().map(|row| self.shown(row)))
    }
}

/// A minimal polynomial, which JSON gives as its coefficients.
#[derive(Debug)]
pub enum Minimal {
    OfPeriod(Box<Polynomial>),
    OfWord(Register),
}

impl Minimal {
    pub fn coefficients(&self) -> &[u32] {
        match self {
            Self::OfPeriod(polynomial) => polynomial.coefficients(),
            Self::OfWord(register) => register.polynomial(),
        }
    }
}

impl Serialize for Minimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coefficients().serialize(serializer)
    }
}

#[derive(Debug)]
pub enum Factors {
    OfPeriod(Vec<Irreducible>),
    OfWord(Vec<(Polynomial, usize)>),
}

impl Serialize for Factors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::OfPeriod(all) => serializer.collect_seq(
                all.iter().map(|factor| (factor.coefficients(), factor.multiplicity())),
            ),
            Self::OfWord(all) => serializer.collect_seq(
                all.iter().map(|(factor, multiplicity)| (factor.coefficients(), multiplicity)),
            ),
        }
    }
}

fn as_pairs<S: Serializer>(parts: &[Register], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(parts.iter().map(|part| (part.polynomial(), part.state())))
}

fn as_rows<S: Serializer>(
    bounds: &Option<SpectrumBounds>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(bounds.iter().flat_map(SpectrumBounds::rows))
}

#[derive(Debug, Serialize)]
pub struct Level {
    pub level: usize,
    pub columns: usize,
    #[serde(serialize_with = "by_name")]
    pub floors: Vec<(Fold, usize)>,
    pub fold: String,
    pub adds: usize,
    /// Other affordable folds that add as much.
    pub ties: Vec<String>,
    /// The printed algorithm's matrices.
    #[serde(skip)]
    pub printed: Option<reference::Level>,
}

fn by_name<S: Serializer>(floors: &[(Fold, usize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(floors.iter().map(|(fold, floor)| (fold.to_string(), floor)))
}

impl Level {
    pub fn of_steps(steps: &[Step]) -> Vec<Self> {
        let level = |steps: &[Step]| {
            let with =
                |verdict: Verdict| steps.iter().filter(move |step| step.verdict() == verdict);
            with(Verdict::Taken).next().map(|taken| Self {
                level: taken.level(),
                columns: taken.columns(),
                floors: steps.iter().map(|step| (step.fold(), step.floor())).collect(),
                fold: taken.fold().to_string(),
                adds: taken.adds(),
                ties: with(Verdict::Tied).map(|step| step.fold().to_string()).collect(),
                printed: None,
            })
        };
        steps.chunk_by(|a, b| a.level() == b.level()).filter_map(level).collect()
    }

    pub fn of_trace(trace: Vec<reference::Level>) -> Vec<Self> {
        let level = |(printed, level): (reference::Level, usize)| Self {
            level,
            columns: printed.columns(),
            floors: printed.floors().to_vec(),
            fold: printed.fold().to_string(),
            adds: printed.adds(),
            ties: Vec::new(),
            printed: Some(printed),
        };
        trace.into_iter().zip(1..).map(level).collect()
    }
}
