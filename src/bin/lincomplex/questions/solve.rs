//! Answering the question for one sequence or word, as a report.

use super::joint::{self, Row};
use super::load::{PERIOD, WORD, load, load_rows};
use super::refusal::{self, Failure};
use super::together::{self, Prepared};
use super::{hints, period, word};
use crate::args::{Method, Question, notation};
use crate::input::Record;
use crate::output::console::Progress;
use crate::output::ends::Ends;
use crate::output::report::Report;
use crate::pipeline::stop::Timer;
use lincomplex::runtime::{Algorithm, Analyzer, Field, RecoverOptions};
use std::mem::take;
use std::sync::OnceLock;

/// What the flags give for all sequences.
pub struct Setting<'a> {
    pub question: &'a Question,
    pub field: Field,
    /// The polynomial that `recover` is given, once it has been multiplied out.
    pub taps: OnceLock<Result<Option<Vec<u32>>, String>>,
    pub addend: Option<Addend>,
    /// Under `--joint`, the sequences that the one record holds.
    pub rows: Vec<Row>,
}

impl Setting<'_> {
    /// Returns the polynomial that `recover` is given, for a word of this length.
    fn taps(&self, length: usize) -> Result<Option<&[u32]>, Failure> {
        let Question::Recover { taps, .. } = self.question else { return Ok(None) };
        if let Some(degree) =
            notation::high_degree(taps, self.field).filter(|&degree| degree > length)
        {
            let message = format!(
                "the taps have the degree {degree}, and {length} symbols cannot fix so many cells"
            );
            return Err(Failure::Flags(message));
        }
        let read = self.taps.get_or_init(|| notation::polynomial(taps, self.field));
        read.as_ref().map(Option::as_deref).map_err(|message| Failure::Flags(message.clone()))
    }
}

/// What `--xor` adds to each word.
pub struct Addend {
    pub symbols: Vec<u8>,
    /// The positions at which it is not known, and so the sum is not either.
    pub unknown: Vec<usize>,
}

/// One thread's workspace, kept from sequence to sequence.
pub struct Solver<'a> {
    setting: &'a Setting<'a>,
    analyzer: Analyzer,
    timer: Timer,
}

impl<'a> Solver<'a> {
    pub fn new(setting: &'a Setting<'a>, progress: Option<&Progress>) -> Self {
        let question = setting.question;
        let common = setting.question.common();
        // A search for a register can use any time that it is given.
        let by_time: bool = matches!(question, Question::Recover { .. })
            && common.timeout.is_some()
            && common.max_work.is_none();
        let mut analyzer = Analyzer::with_limits(if by_time {
            common.limits().with_work(u64::MAX)
        } else {
            common.limits()
        });
        progress.inspect(|progress| progress.follow(&mut analyzer));
        let timer = Timer::new(common.timeout);
        let watched: Timer = timer.clone();
        analyzer.cancel_when(move || watched.must_stop());
        analyzer.set_algorithm(match question {
            Question::Klc { method: Method::Exhaustive, .. } => Some(Algorithm::Exhaustive),
            Question::Klc { method: Method::Decode, .. } => Some(Algorithm::Decoding),
            _ => None,
        });
        Self { setting, analyzer, timer }
    }

    pub fn question(&self) -> &'a Question {
        self.setting.question
    }

    pub fn set_threads(&mut self, threads: usize) {
        self.analyzer.set_threads(threads);
    }

    /// Returns what a batch call has found for each of the first records.
    pub fn prepare(&mut self, records: &[Record]) -> Vec<Option<Prepared>> {
        self.timer.restart();
        together::prepare(self.question(), self.setting.field, &mut self.analyzer, records)
    }

    /// Returns the report for a record's symbols, or why there is none. Hints are added to `notes`.
    pub fn solve(
        &mut self,
        symbols: &mut Vec<u8>,
        unknown: &mut Vec<usize>,
        prepared: Option<Prepared>,
        notes: &mut Vec<String>,
    ) -> Result<Report, String> {
        self.timer.restart();
        if let Some(addend) = &self.setting.addend {
            symbols.truncate(addend.symbols.len());
            symbols.iter_mut().zip(&addend.symbols).for_each(|(symbol, other)| *symbol ^= other);
            unknown.extend(&addend.unknown);
        }
        self.report(symbols, unknown, prepared, notes).map_err(|failure| {
            joint::explain(&failure, self.question(), &self.setting.rows)
                .unwrap_or_else(|| refusal::explain(&failure, self.question(), &self.analyzer))
        })
    }

    fn report(
        &mut self,
        symbols: &mut Vec<u8>,
        unknown: &mut Vec<usize>,
        prepared: Option<Prepared>,
        notes: &mut Vec<String>,
    ) -> Result<Report, Failure> {
        let field = self.setting.field;
        let chosen = self.question().common().modulus.is_some();
        let mut report =
            Report { field: field.order(), finite_field: Some(field), ..Report::default() };
        let common = self.question().common();
        let mut algorithm = Some(Algorithm::Folds);
        let rows: &[Row] = &self.setting.rows;
        if !common.basics.json && prepared.is_none() {
            let first: &[u8] = rows.first().map_or(symbols, |first| &symbols[..first.bytes]);
            report.ends.insert(Ends::default()).add(first, if field.order() > 256 { 4 } else { 1 });
        }
        if let Some(Prepared { sequence, complexity }) = prepared {
            report.period = Some(sequence.period());
            report.form = sequence.method();
            match *self.setting.question {
                Question::Klc { k, method, .. } => {
                    report.k = Some(k);
                    report.method = Some(method);
                    report.k_error_complexity = Some(complexity);
                }
                _ => report.linear_complexity = Some(complexity),
            }
        } else if rows.len() > 1 {
            let question = self.question();
            let analyzer = &mut self.analyzer;
            match question.is_word() {
                true => joint::of_words(
                    question,
                    load_rows(field, &take(symbols), rows, WORD)?,
                    analyzer,
                    &mut report,
                ),
                false => joint::of_periods(
                    question,
                    load_rows(field, &take(symbols), rows, PERIOD)?,
                    analyzer,
                    &mut report,
                ),
            }?;
            algorithm = self.analyzer.last_algorithm();
        } else if self.question().is_word() {
            let word = load(field, symbols, WORD)?;
            unknown.retain(|&position| position < word.length());
            let longest = if let Question::Recover { max_length, .. } = *self.question() {
                max_length
            } else {
                None
            };
            let known = RecoverOptions::default()
                .with_unknown(unknown)
                .with_max_length(longest.unwrap_or(usize::MAX));
            let known =
                self.setting.taps(word.length())?.map_or(known, |taps| known.with_polynomial(taps));
            let answered =
                word::answer(self.question(), known, &word, &mut self.analyzer, &mut report);
            notes.extend(report.recovery.iter().flat_map(hints::of_recovery));
            if unknown.is_empty() || answered.is_ok() {
                notes.extend(hints::of_word(self.question(), known, &word, &report));
            }
            answered?;
            algorithm = self.analyzer.last_algorithm();
        } else {
            let sequence = load(field, symbols, PERIOD)?;
            period::answer(self.question(), &sequence, &mut self.analyzer, &mut report)?;
            algorithm = self.analyzer.last_algorithm();
            notes.extend(hints::of_period(self.question(), &sequence));
        }
        if common.joint {
            report.sequences = Some(rows.len());
            report.states.extend(report.state.clone());
        }
        // The tuned trees of folds only add, which every modulus does alike.
        report.modulus = field.modulus().filter(|_| chosen || !report.has_tuned_tree());
        report.algorithm = match (algorithm, report.form) {
            (None, _) => "Zhou-Xu as printed",
            (Some(Algorithm::Folds), Some(form)) => form.name(),
            (Some(Algorithm::Folds), None) => "Zhou-Xu, generalised",
            (Some(Algorithm::Euclid), _) => "Euclid's algorithm",
            (Some(Algorithm::BerlekampMassey), _) if rows.len() > 1 && report.period.is_none() => {
                "Schmidt-Sidorenko"
            }
            (Some(Algorithm::BerlekampMassey), _) => "Berlekamp-Massey",
            (Some(Algorithm::RegisterSearch), _) => "search over registers",
            (Some(Algorithm::Decoding), _) => "decoding cyclic codes",
            _ => "exhaustive search",
        };
        Ok(report)
    }
}
