//! The answer to each question. The JSON keys here are a contract.

use crate::args;
use lincomplex::runtime::{Irreducible, Polynomial, Register, SpectrumBounds};
use lincomplex::{Fold, Step, Verdict, reference};
use serde::{Serialize, Serializer};

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Answer {
    Complexity {
        linear_complexity: usize,
    },
    Reached(Reached),
    Spectrum(Spectrum),
    Profile {
        linear_complexity: usize,
        profile: Vec<(u32, u32)>,
    },
    Recurrence {
        linear_complexity: usize,
        #[serde(flatten)]
        recurrence: Recurrence,
    },
    Recovery(Recovery),
}

impl Answer {
    pub fn recurrence(&self) -> Option<&Recurrence> {
        match self {
            Self::Reached(reached) => reached.corrected.as_ref(),
            Self::Recurrence { recurrence, .. } | Self::Recovery(Recovery { recurrence, .. }) => {
                Some(recurrence)
            }
            Self::Complexity { .. } | Self::Spectrum(_) | Self::Profile { .. } => None,
        }
    }
}

impl From<Recurrence> for Answer {
    fn from(recurrence: Recurrence) -> Self {
        Self::Recurrence { linear_complexity: recurrence.degree(), recurrence }
    }
}

/// What k changes reach, or the least k for a target.
#[derive(Debug, Default, Serialize)]
pub struct Reached {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<args::Method>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<usize>,
    pub k: usize,
    pub k_error_complexity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub errors: Option<Changes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub levels: Option<Vec<Level>>,
    /// The recurrence of a word with those errors.
    #[serde(flatten)]
    pub corrected: Option<Recurrence>,
}

#[derive(Debug, Default, Serialize)]
pub struct Spectrum {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spectrum: Option<Vec<(u32, u32)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_k: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_rows")]
    pub bounds: Option<SpectrumBounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<bool>,
}

/// A minimal polynomial, with what is known of its register.
#[derive(Debug, Serialize)]
pub struct Recurrence {
    pub minimal_polynomial: Minimal,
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
    /// The registers whose outputs add up to the whole, where there are several.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_pairs")]
    pub parts: Vec<Register>,
    /// Orders of cyclotomic polynomials, with their multiplicities.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<Vec<(usize, usize)>>,
    /// The irreducible factors where they are not cyclotomic, each with its multiplicity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub irreducible_factors: Option<Factors>,
}

impl Recurrence {
    pub fn new(minimal_polynomial: Minimal) -> Self {
        let (unique, state, cells, states, parts, factors, irreducible_factors) =
            Default::default();
        Self {
            minimal_polynomial,
            unique,
            state,
            cells,
            states,
            parts,
            factors,
            irreducible_factors,
        }
    }

    pub fn degree(&self) -> usize {
        self.minimal_polynomial.coefficients().len() - 1
    }
}

#[derive(Debug, Serialize)]
pub struct Recovery {
    pub linear_complexity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub errors: Option<Changes>,
    #[serde(flatten)]
    pub recurrence: Recurrence,
    pub changes: usize,
    pub shortest: bool,
    pub nearest: bool,
    /// The first and last position of each stretch in which the errors lie close together.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bunches: Vec<(usize, usize)>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut_short: bool,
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
