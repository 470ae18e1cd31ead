//! What the command line asks for. `flags` reads it, and has the help for each field.

use crate::input::{BitOrder, Column, Format, Options};
use lincomplex::runtime::Limits;
use std::path::{Path, PathBuf};

pub enum Command {
    Ask(Question),
    Nist { block: usize, common: Common },
    Periods { basics: Basics, near: usize },
    Completions { shell: clap_complete::Shell },
}

pub enum Question {
    Lc(Common),
    Klc { k: usize, errors: bool, method: Method, explain: bool, common: Common },
    Spectrum { plot: Option<PathBuf>, max_k: Option<usize>, common: Common },
    MinErrors { target: usize, errors: bool, common: Common },
    Minpoly(Common),
    Profile { plot: Option<PathBuf>, common: Common },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Exact,
    ZhouXu,
    Decode,
    Exhaustive,
}

pub struct Basics {
    pub field: u32,
    pub json: bool,
}

pub struct Common {
    pub basics: Basics,
    pub modulus: Option<String>,
    pub word: bool,
    pub files: Vec<PathBuf>,

    pub each_line: bool,
    pub format: Format,
    pub column: Option<Column>,
    pub period: Option<usize>,
    pub length: Option<usize>,
    pub reduce: bool,
    pub skip: u64,
    pub bit_order: Option<BitOrder>,
    pub bipolar: bool,
    pub bit: Option<u32>,

    pub max_period: usize,
    pub max_memory: u64,
    pub max_work: u64,
    pub threads: Option<u16>,
}

impl Question {
    pub fn common(&self) -> &Common {
        match self {
            Self::Lc(common) | Self::Minpoly(common) => common,
            Self::Klc { common, .. }
            | Self::Spectrum { common, .. }
            | Self::Profile { common, .. }
            | Self::MinErrors { common, .. } => common,
        }
    }

    /// Whether the input is a finite word.
    pub fn is_word(&self) -> bool {
        self.common().word || matches!(self, Self::Profile { .. })
    }

    pub fn options(&self) -> Options {
        self.common().options(self.is_word())
    }

    pub fn plot(&self) -> Option<&Path> {
        match self {
            Self::Spectrum { plot, .. } | Self::Profile { plot, .. } => plot.as_deref(),
            _ => None,
        }
    }

    /// Why the flags do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        match self {
            Self::Klc { method: Method::ZhouXu, errors: true, .. } => {
                Some("--method zhou-xu finds no error sequence; use --errors with the exact method")
            }
            Self::Klc { method: Method::Exhaustive, explain: true, .. } => {
                Some("--method exhaustive has no levels; use --explain with exact or zhou-xu")
            }
            Self::Klc { method: Method::Decode, explain: true, .. } => {
                Some("--method decode has no levels; use --explain with exact or zhou-xu")
            }
            Self::Klc { explain: true, .. } if self.is_word() => {
                Some("a word has no levels to explain; leave out --explain")
            }
            Self::Klc { method: Method::ZhouXu | Method::Decode, .. } if self.is_word() => {
                Some("this --method is for periods; with --word use exact or exhaustive")
            }
            _ => self.common().conflict(self.is_word()),
        }
    }
}

impl Common {
    /// Why the flags for the input do not go together, if they do not.
    pub fn conflict(&self, word: bool) -> Option<&'static str> {
        match (word, self.period, self.length) {
            (true, Some(_), _) => {
                Some("a word has no period; take its first symbols with --length")
            }
            (false, _, Some(_)) => Some("--length is for a word; add --word, or use --period"),
            _ => self.options(word).conflict(),
        }
    }

    pub fn options(&self, word: bool) -> Options {
        let Self { format, period, length, max_period, reduce, each_line, .. } = *self;
        let Self { skip, bit_order, bipolar, bit, .. } = *self;
        Options {
            field: self.basics.field,
            format,
            column: self.column.clone(),
            period: period.or(length),
            word,
            max_period,
            reduce,
            each_line,
            skip,
            bit_order,
            bipolar,
            bit,
        }
    }

    /// The files, or else standard input.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let files = self.files.iter().map(PathBuf::as_path);
        files.chain(self.files.is_empty().then_some(Path::new("-")))
    }

    pub fn limits(&self) -> Limits {
        Limits::default().with_memory(self.max_memory).with_work(self.max_work)
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}
