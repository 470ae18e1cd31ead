//! Answering the question for one sequence or word, as a report.

use super::joint::{self, Row};
use super::load::{PERIOD, WORD, load, load_rows};
use super::refusal::{self, Failure};
use super::together::{self, Prepared};
use super::{any, costs, hints, period, word};
use crate::args::{Method, Question, notation};
use crate::console::Progress;
use crate::input::Record;
use crate::output::answer::Answer;
use crate::output::ends::Ends;
use crate::output::report::{Report, Subject};
use crate::stop::Timer;
use lincomplex::runtime::{Algorithm, Analyzer, Costs, Field, RecoverOptions, Sequence, Word};
use std::mem::take;
use std::sync::OnceLock;

/// What the flags give for all sequences.
pub struct Setting<'a> {
    pub question: &'a Question,
    pub field: Field,
    /// The polynomial that `recover` is given, once it has been multiplied out.
    pub taps: OnceLock<Result<Option<Vec<u32>>, String>>,
    pub addend: Option<Addend>,
    pub costs: Option<Costs>,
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
            && common.limits.timeout.is_some()
            && common.limits.max_work.is_none();
        let mut analyzer = Analyzer::with_limits(if by_time {
            common.limits.get().with_work(u64::MAX)
        } else {
            common.limits.get()
        });
        progress.inspect(|progress| progress.follow(&mut analyzer));
        let timer = Timer::new(common.limits.timeout);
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
        let Setting { question, field, ref rows, .. } = *self.setting;
        let common = question.common();
        let mut subject =
            Subject { sequences: common.joint.then_some(rows.len()), ..Subject::over(field) };
        let size = if field.order() > 256 { 4 } else { 1 };
        if !common.basics.json && prepared.is_none() {
            let first: &[u8] = rows.first().map_or(symbols, |first| &symbols[..first.bytes]);
            subject.ends.insert(Ends::default()).add(first, size);
        }
        unknown.retain(|&position| position < symbols.len() / size);
        unknown.sort_unstable();
        unknown.dedup();
        subject.unknown = Some(unknown.len()).filter(|&count| count > 0);
        let mut describe = |period: &Sequence| {
            (subject.period, subject.form) = (Some(period.period()), period.method());
        };

        let is_prepared = prepared.is_some();
        let answer = if let Some(Prepared { sequence, complexity }) = prepared {
            describe(&sequence);
            match question {
                Question::Klc { .. } => Answer::Reached(any::reached(question, 0, complexity)),
                _ => Answer::Complexity { linear_complexity: complexity },
            }
        } else if rows.len() > 1 && question.is_word() {
            let words = load_rows(field, &take(symbols), rows, WORD)?;
            let lengths: Vec<usize> = words.iter().map(Word::length).collect();
            subject.length =
                Some(lengths[0]).filter(|first| lengths.iter().all(|length| length == first));
            subject.lengths = subject.length.is_none().then_some(lengths);
            joint::of_words(question, words, &mut self.analyzer)?
        } else if rows.len() > 1 {
            let periods = load_rows(field, &take(symbols), rows, PERIOD)?;
            describe(&periods[0]);
            joint::of_periods(question, periods, &mut self.analyzer)?
        } else if question.is_word() {
            let word = load(field, symbols, WORD)?;
            subject.length = Some(word.length());
            self.of_word(&word, unknown, notes)?
        } else {
            let sequence = load(field, symbols, PERIOD)?;
            describe(&sequence);
            self.of_period(sequence, unknown, notes)?
        };
        // The tuned trees of folds only add, which every modulus does alike.
        subject.modulus = field
            .modulus()
            .filter(|_| common.modulus.is_some() || !period::has_tuned_tree(subject.form));
        let used =
            if is_prepared { Some(Algorithm::Folds) } else { self.analyzer.last_algorithm() };
        Ok(Report { file: None, line: None, algorithm: name_of(used, &subject), subject, answer })
    }

    fn of_word(
        &mut self,
        word: &Word,
        unknown: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Answer, Failure> {
        let question = self.question();
        let mut known = RecoverOptions::default().with_unknown(unknown);
        if let Question::Recover { max_length: Some(longest), .. } = *question {
            known = known.with_max_length(longest);
        }
        let known =
            self.setting.taps(word.length())?.map_or(known, |taps| known.with_polynomial(taps));
        let answer = word::answer(question, known, word, &mut self.analyzer);
        notes.extend(answer.iter().flat_map(hints::of_recovery));
        if unknown.is_empty() || answer.is_ok() {
            notes.extend(hints::of_word(question, known, word, answer.as_ref().ok()));
        }
        answer
    }

    fn of_period(
        &mut self,
        sequence: Sequence,
        unknown: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Answer, Failure> {
        let Setting { question, costs, .. } = self.setting;
        if costs.is_some() || !unknown.is_empty() {
            return costs::answer(question, sequence, costs.as_ref(), unknown, &mut self.analyzer);
        }
        let answer = period::answer(question, &sequence, &mut self.analyzer)?;
        notes.extend(hints::of_period(question, &sequence));
        Ok(answer)
    }
}

/// Returns what people call the algorithm that has answered.
fn name_of(algorithm: Option<Algorithm>, subject: &Subject) -> &'static str {
    match algorithm {
        None => "Zhou-Xu as printed",
        Some(Algorithm::Folds) => subject.form.map_or("Zhou-Xu, generalised", |form| form.name()),
        Some(Algorithm::Euclid) => "Euclid's algorithm",
        Some(Algorithm::BerlekampMassey)
            if subject.sequences > Some(1) && subject.period.is_none() =>
        {
            "Schmidt-Sidorenko"
        }
        Some(Algorithm::BerlekampMassey) => "Berlekamp-Massey",
        Some(Algorithm::RegisterSearch) => "search over registers",
        Some(Algorithm::Decoding) => "decoding cyclic codes",
        Some(_) => "exhaustive search",
    }
}
