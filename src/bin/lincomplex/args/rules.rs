//! What the flags mean together, and which of them do not go together.

use super::{Common, Form, Galois, Generate, LimitFlags, Method, Question, notation};
use crate::input::{Column, Format, Options};
use lincomplex::runtime::Limits;
use std::path::{Path, PathBuf};

const GALOIS_FIELD: &str = "--galois needs -q 2";
const XOR_FIELD: &str = "--xor needs a field of characteristic 2";

impl Question {
    pub fn common(&self) -> &Common {
        match self {
            Self::Lc(common)
            | Self::Minpoly { common, .. }
            | Self::Klc { common, .. }
            | Self::Spectrum { common, .. }
            | Self::Profile { common, .. }
            | Self::Recover { common, .. }
            | Self::MinErrors { common, .. } => common,
        }
    }

    /// Tells whether the input is a finite word.
    pub fn is_word(&self) -> bool {
        self.common().word || matches!(self, Self::Profile { .. } | Self::Recover { .. })
    }

    pub fn options(&self) -> Options {
        let takes_unknown: bool = matches!(self, Self::Recover { .. }) || self.takes_costs();
        Options { takes_unknown, ..self.common().options(self.is_word()) }
    }

    /// Tells whether the question can be put with a cost for each position, and so with unknown symbols.
    fn takes_costs(&self) -> bool {
        let is_plain = matches!(
            self,
            Self::Lc(_)
                | Self::Klc { method: Method::Exact, explain: false, .. }
                | Self::Spectrum { bounds: false, .. }
                | Self::MinErrors { .. }
        );
        is_plain && !self.is_word() && !self.common().joint
    }

    pub fn costs(&self) -> Option<&Path> {
        match self {
            Self::Klc { costs, .. }
            | Self::Spectrum { costs, .. }
            | Self::MinErrors { costs, .. } => costs.path.as_deref(),
            _ => None,
        }
    }

    /// Returns how the file for `--xor` is read.
    pub fn xor_options(&self) -> Options {
        self.common().xor_options(self.options())
    }

    pub fn galois(&self) -> Option<Galois> {
        match *self {
            Self::Minpoly { galois, .. } | Self::Recover { galois, .. } => galois,
            _ => None,
        }
    }

    pub fn plot(&self) -> Option<&Path> {
        match self {
            Self::Spectrum { plot, .. } | Self::Profile { plot, .. } => plot.as_deref(),
            _ => None,
        }
    }

    /// Returns why the flags do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        match self {
            _ if self.costs().is_some() && self.is_word() => {
                Some("--costs is for a period, and not for a word; leave out --word")
            }
            _ if self.costs().is_some() && !self.takes_costs() => {
                Some("--costs takes no --joint, --bounds, --explain or other --method")
            }
            _ if self.costs() == Some(Path::new("-"))
                && self.common().inputs().any(|input| input == Path::new("-")) =>
            {
                Some("standard input cannot be both the input and the file for --costs")
            }
            _ if self.galois().is_some() && self.common().basics.field != 2 => Some(GALOIS_FIELD),
            _ if self.galois().is_some() && (!self.is_word() || self.common().joint) => {
                Some("--galois is for the register of one word; give --word, and no --joint")
            }
            Self::Profile { common, .. } | Self::Recover { common, .. } if common.joint => {
                Some("--joint is for lc, minpoly, klc, spectrum and min-errors")
            }
            Self::Klc { method, explain, common, .. }
                if common.joint
                    && (*explain || matches!(method, Method::ZhouXu | Method::Exhaustive)) =>
            {
                Some("--joint takes only --method exact or decode, and no --explain")
            }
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
    /// Returns why the flags for the input do not go together, if they do not.
    pub fn conflict(&self, word: bool) -> Option<&'static str> {
        match (word, self.period, self.length) {
            (true, Some(_), _) => {
                Some("a word has no period; take its first symbols with --length")
            }
            (false, _, Some(_)) => Some("--length is for a word; add --word, or use --period"),
            _ if self.joint && self.xor.is_some() => Some("--joint takes no --xor"),
            _ if self.joint
                && !self.has_bit_columns()
                && (self.format.raw_bytes().is_some()
                    || matches!(self.column, Some(Column::Number(_)))) =>
            {
                Some(
                    "--joint needs a sequence a line, or --width to take the bit columns of numbers",
                )
            }
            _ if self.xor.is_some() && !word => Some("--xor is for a word; add --word"),
            _ if self.xor.is_some() && !self.basics.field.is_power_of_two() => Some(XOR_FIELD),
            _ if self.xor.as_deref().is_some_and(|xor| {
                xor == Path::new("-") && self.inputs().any(|input| input == xor)
            }) =>
            {
                Some("standard input cannot be both the input and the file for --xor")
            }
            _ => {
                let own = self.options(word);
                let other = self.xor_options(self.options(word));
                // An order that neither file has a use for is a mistake.
                let bit_order =
                    own.bit_order.or(self.bit_order.filter(|_| other.bit_order.is_none()));
                Options { bit_order, ..own }.conflict().or(other.conflict())
            }
        }
    }

    /// Returns how the file for `--xor` is read, from how the input is.
    fn xor_options(&self, input: Options) -> Options {
        let Some(format) = self.xor_format else { return input };
        let Options { field, period, word, takes_unknown, max_period, width, .. } = input;
        let bit_order = self.bit_order;
        Options {
            field,
            period,
            word,
            takes_unknown,
            max_period,
            width,
            bit_order,
            ..Options::default()
        }
        .with_format(format)
    }

    /// Tells whether each line gets an answer of its own.
    pub fn answers_each_line(&self) -> bool {
        self.each_line && !self.joint
    }

    /// Tells whether the sequences for `--joint` are the bit columns of numbers, and not lines.
    pub fn has_bit_columns(&self) -> bool {
        self.joint && self.width.is_some() && !self.each_line
    }

    pub fn options(&self, word: bool) -> Options {
        let Self { format, period, length, max_period, reduce, .. } = *self;
        let each_line: bool = self.each_line || self.joint && !self.has_bit_columns();
        let columns: usize =
            self.width.filter(|_| self.has_bit_columns()).map_or(1, |width| width as usize);
        let Self { skip, bit_order, bipolar, bit, width, .. } = *self;
        Options {
            field: self.basics.field,
            format,
            column: self.column.clone(),
            period: period.or(length).map(|each| each.saturating_mul(columns)),
            word,
            may_be_shorter: false,
            takes_unknown: false,
            takes_infinity: false,
            joins_lines: false,
            max_period,
            reduce,
            each_line,
            skip,
            bit_order,
            bipolar,
            bit,
            width,
        }
        .with_format(format)
    }

    /// Returns the files, or else standard input.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let files = self.files.iter().map(PathBuf::as_path);
        files.chain(self.files.is_empty().then_some(Path::new("-")))
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        )
    }
}

impl LimitFlags {
    pub fn get(&self) -> Limits {
        let limits = Limits::default().with_memory(self.max_memory);
        self.max_work.map_or(limits, |work| limits.with_work(work))
    }

    /// Tells whether the user has said for how long a job may run.
    pub fn has_budget(&self) -> bool {
        self.timeout.is_some() || self.max_work.is_some()
    }
}

impl Generate {
    pub fn form(&self) -> Form {
        self.output.unwrap_or(if self.basics.field <= 10 { Form::Digits } else { Form::Numbers })
    }

    /// Returns why the flags do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        match (self.form(), self.basics.field) {
            (_, field) if self.xor.is_some() && !field.is_power_of_two() => Some(XOR_FIELD),
            (_, 3..) if self.galois.is_some() => Some(GALOIS_FIELD),
            (Form::Digits, 11..) => Some("--output digits needs a field up to GF(9); use numbers"),
            (Form::Bits, 3..) => Some("--output bits needs -q 2"),
            (Form::Hex, field) if ![2, 16, 256].contains(&field) => {
                Some("--output hex needs -q 2, 16 or 256")
            }
            _ if self.bit_order.is_some() && !self.has_bit_order() => Some(
                "--bit-order needs -q 2, and bytes or numbers to put in order, as --output bits and hex have",
            ),
            _ => self.options().conflict(),
        }
    }

    fn has_bit_order(&self) -> bool {
        let is_packed: bool = matches!(self.form(), Form::Bits | Form::Hex)
            || self.galois.is_none() && notation::number(&self.state).is_some();
        self.basics.field == 2 && is_packed || self.options().has_bit_order()
    }

    /// Returns how the file for `--xor` is read.
    pub fn options(&self) -> Options {
        let format: Format = match self.output {
            None => Format::Auto,
            Some(Form::Digits) => Format::Digits,
            Some(Form::Numbers) => Format::Numbers,
            Some(Form::Hex) => Format::Hex,
            Some(Form::Bits) => Format::Bits,
        };
        let period: Option<usize> =
            self.count.map(|count| usize::try_from(count).unwrap_or(usize::MAX));
        Options {
            width: self.width,
            period,
            word: true,
            may_be_shorter: true,
            bit_order: self.bit_order,
            max_period: usize::MAX,
            field: self.basics.field,
            ..Options::default()
        }
        .with_format(self.xor_format.unwrap_or(format))
    }
}
