//! Answering the question for one sequence or word, as a report.

use crate::args::{Method, Question};
use crate::input::Record;
use crate::lists::{collect, pairs, points};
use crate::output::console::Progress;
use crate::output::ends::Ends;
use crate::output::report::{Level, Minimal, Report};
use crate::refusal::Refusal;
use crate::runs::{self, Prepared};
use crate::words;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Limits, Sequence, Word};
use lincomplex::{CriticalPoint, Error};
use std::mem::take;

/// One thread's workspace, kept from sequence to sequence.
pub struct Solver<'a> {
    question: &'a Question,
    field: Field,
    analyzer: Analyzer,
}

impl<'a> Solver<'a> {
    pub fn new(question: &'a Question, field: Field, progress: Option<Progress>) -> Self {
        let mut analyzer = Analyzer::with_limits(question.common().limits());
        if let Some(progress) = progress {
            analyzer.on_progress(progress.follower());
        }
        analyzer.set_algorithm(match question {
            Question::Klc { method: Method::Exhaustive, .. } => Some(Algorithm::Exhaustive),
            Question::Klc { method: Method::Decode, .. } => Some(Algorithm::Decoding),
            _ => None,
        });
        Self { question, field, analyzer }
    }

    pub fn set_threads(&mut self, threads: usize) {
        self.analyzer.set_threads(threads);
    }

    /// Returns what a batch call has found for each of the first records.
    pub fn prepare(&mut self, records: &[Record]) -> Vec<Option<Prepared>> {
        runs::prepare(self.question, self.field, &mut self.analyzer, records)
    }

    pub fn solve(
        &mut self,
        symbols: &mut Vec<u8>,
        prepared: Option<Prepared>,
    ) -> Result<Report, Refusal> {
        let (field, chosen) = (self.field, self.question.common().modulus.is_some());
        let mut report =
            Report { field: field.order(), finite_field: Some(field), ..Report::default() };
        let (common, mut algorithm) = (self.question.common(), Some(Algorithm::Folds));
        if !common.basics.json && prepared.is_none() {
            report
                .ends
                .insert(Ends::default())
                .add(symbols, if field.order() > 256 { 4 } else { 1 });
        }
        if let Some(Prepared { sequence, complexity }) = prepared {
            (report.period, report.form) = (Some(sequence.period()), sequence.method());
            match *self.question {
                Question::Klc { k, method, .. } => {
                    (report.k, report.method, report.k_error_complexity) =
                        (Some(k), Some(method), Some(complexity));
                }
                _ => report.linear_complexity = Some(complexity),
            }
        } else if self.question.is_word() {
            let word = load(field, symbols, Word::over, Word::over, Word::from_bytes_over)?;
            words::answer(self.question, &word, &mut self.analyzer, &mut report)?;
            algorithm = self.analyzer.last_algorithm();
        } else {
            let sequence =
                load(field, symbols, Sequence::over, Sequence::over, Sequence::from_bytes_over)?;
            self.period(&sequence, &mut report)?;
            algorithm = self.analyzer.last_algorithm();
            if matches!(self.question, Question::Minpoly(_)) && report.form.is_none() {
                report.irreducible_factors = cheap_factors(&sequence, self.analyzer.limits());
            }
            report.note = words::note(self.question, &sequence);
        }
        // The trees of folds only add, which every modulus does alike.
        report.modulus = field.modulus().filter(|_| chosen || report.form.is_none());
        report.algorithm = match (algorithm, report.form) {
            (None, _) => "Zhou-Xu as printed",
            (Some(Algorithm::Folds), Some(form)) => form.name(),
            (Some(Algorithm::Euclid), _) => "Euclid's algorithm",
            (Some(Algorithm::BerlekampMassey), _) => "Berlekamp-Massey",
            (Some(Algorithm::RegisterSearch), _) => "search over registers",
            (Some(Algorithm::Decoding), _) => "decoding cyclic codes",
            _ => "exhaustive search",
        };
        Ok(report)
    }

    fn period(&mut self, sequence: &Sequence, report: &mut Report) -> Result<(), Refusal> {
        (report.period, report.form) = (Some(sequence.period()), sequence.method());
        let analyzer = &mut self.analyzer;
        match *self.question {
            Question::Lc(_) => {
                report.linear_complexity = Some(analyzer.linear_complexity(sequence)?);
            }
            Question::Klc { k, method, errors, explain, .. } => {
                (report.k, report.method) = (Some(k), Some(method));
                report.k_error_complexity = Some(match method {
                    Method::ZhouXu => self.printed(sequence, k, explain, report),
                    _ => self.exact(sequence, k, errors, explain, report),
                }?);
            }
            Question::Spectrum { max_k, .. } => {
                let spectrum = analyzer.spectrum_up_to(sequence, max_k.unwrap_or(usize::MAX))?;
                (report.spectrum, report.max_k) = (Some(points(spectrum.points())?), max_k);
            }
            Question::Profile { .. } => unreachable!("a profile is asked of a word"),
            Question::MinErrors { target, errors, .. } => {
                let point = if errors {
                    with_errors(analyzer.min_error_sequence(sequence, target)?, report)?
                } else {
                    analyzer.min_errors(sequence, target)?
                };
                (report.target, report.k, report.k_error_complexity) =
                    (Some(target), Some(point.k()), Some(point.complexity()));
            }
            Question::Minpoly(_) => {
                let polynomial = analyzer.minimal_polynomial(sequence)?;
                let factors = polynomial.factorization().map(|product| product.factors().iter());
                report.factors = factors.map(|factors| {
                    factors.map(|factor| (factor.order(), factor.multiplicity())).collect()
                });
                (report.linear_complexity, report.minimal_polynomial) =
                    (Some(polynomial.degree()), Some(Minimal::OfPeriod(polynomial.into())));
            }
        }
        Ok(())
    }

    fn exact(
        &mut self,
        sequence: &Sequence,
        k: usize,
        errors: bool,
        explain: bool,
        report: &mut Report,
    ) -> Result<usize, Refusal> {
        let mut known = None;
        if explain {
            let (complexity, steps) = self.analyzer.explain(sequence, k)?;
            (known, report.levels) = (Some(complexity), Some(Level::of_steps(&steps)));
        }
        if errors {
            known =
                Some(with_errors(self.analyzer.error_sequence(sequence, k)?, report)?.complexity());
        }
        known.map_or_else(|| Ok(self.analyzer.k_error_complexity(sequence, k)?), Ok)
    }

    fn printed(
        &mut self,
        sequence: &Sequence,
        k: usize,
        explain: bool,
        report: &mut Report,
    ) -> Result<usize, Refusal> {
        if !explain {
            return Ok(self.analyzer.printed_bound(sequence, k)?);
        }
        let levels =
            report.levels.insert(Level::of_trace(self.analyzer.printed_trace(sequence, k)?));
        Ok(levels.iter().map(|level| level.adds).sum())
    }
}

fn with_errors(
    (point, errors): (CriticalPoint, Sequence),
    report: &mut Report,
) -> Result<CriticalPoint, Refusal> {
    report.errors = Some(pairs(point.k(), errors.nonzero())?);
    Ok(point)
}

/// Returns the irreducible factors, if they take no more than a fraction of a second.
fn cheap_factors(sequence: &Sequence, limits: Limits) -> Option<Vec<(Vec<u32>, usize)>> {
    const CHEAP: u64 = 100_000_000;
    let factors = Analyzer::with_limits(limits.with_work(limits.work().min(CHEAP)))
        .irreducible_factors(sequence)
        .ok()?;
    Some(
        factors
            .iter()
            .map(|factor| (factor.coefficients().into(), factor.multiplicity()))
            .collect(),
    )
}

/// Takes a long vector over. A short one is copied, and left for the reader to free.
fn load<T>(
    field: Field,
    symbols: &mut Vec<u8>,
    from_numbers: fn(Field, &[u32]) -> Result<T, Error>,
    from_slice: fn(Field, &[u8]) -> Result<T, Error>,
    from_vector: fn(Field, Vec<u8>) -> Result<T, Error>,
) -> Result<T, Refusal> {
    Ok(match symbols.len() {
        len if field.order() > 256 => {
            let numbers = collect(
                len / 4,
                take(symbols).as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)),
            )?;
            from_numbers(field, &numbers)
        }
        ..4096 => from_slice(field, symbols),
        _ => from_vector(field, take(symbols)),
    }?)
}
