//! From one sequence to its report.

use crate::args::{Method, Question};
use crate::output::console::Progress;
use crate::output::report::{Level, Report};
use lincomplex::runtime::{Algorithm, Analyzer, Sequence};
use lincomplex::{CriticalPoint, Error};

/// One thread's workspace, kept from sequence to sequence.
pub struct Solver<'a> {
    question: &'a Question,
    analyzer: Analyzer,
}

/// Why there is no answer, and the flag that gets past that.
#[derive(Debug)]
pub struct Refusal(pub String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let way_out = match error {
            Error::Memory { .. } => "; raise it with --max-memory",
            Error::Work { .. } => "; raise it with --max-work",
            Error::NoFastMethod { needed: Some(_), .. } => {
                "; take such a period with --period, or raise --max-work"
            }
            Error::NotTwicePrimePower { .. } => "; use the exact method",
            Error::OutOfMemory { .. } => "; allow the process more, or try a smaller k or period",
            _ => "",
        };
        Self(format!("{error}{way_out}"))
    }
}

impl<'a> Solver<'a> {
    pub fn new(question: &'a Question, progress: Option<Progress>) -> Self {
        let mut analyzer = Analyzer::with_limits(question.common().limits());
        if let Some(progress) = progress {
            analyzer.on_progress(move |done, total| progress.tried(done, total));
        }
        if let Question::Klc { method: Method::Exhaustive, .. } = question {
            analyzer.set_algorithm(Some(Algorithm::Exhaustive));
        }
        Self { question, analyzer }
    }

    pub fn set_threads(&mut self, threads: usize) {
        self.analyzer.set_threads(threads);
    }

    /// Takes a long sequence over. A short one is copied, and left for the reader to free.
    pub fn solve(&mut self, symbols: &mut Vec<u8>) -> Result<Report, Refusal> {
        let field = self.question.common().basics.field;
        let sequence = &match symbols.len() {
            ..4096 => Sequence::new(field, symbols),
            _ => Sequence::from_bytes(field, std::mem::take(symbols)),
        }?;
        let (form, analyzer) = (sequence.method(), &mut self.analyzer);
        let mut report = Report {
            field: sequence.field(),
            period: sequence.period(),
            form,
            ..Report::default()
        };
        match *self.question {
            Question::Lc(_) => {
                report.linear_complexity = Some(analyzer.linear_complexity(sequence)?);
            }
            Question::Klc { k, method, errors, explain, .. } => {
                (report.k, report.method) = (Some(k), Some(method));
                report.k_error_complexity = Some(match method {
                    Method::ZhouXu => self.printed(sequence, k, explain, &mut report),
                    _ => self.exact(sequence, k, errors, explain, &mut report),
                }?);
            }
            Question::Spectrum { .. } => {
                let spectrum = analyzer.spectrum(sequence)?;
                let points =
                    spectrum.points().iter().map(|point| (point.k(), point.complexity() as u32));
                report.spectrum = Some(pairs(spectrum.points().len(), points)?);
            }
            Question::MinErrors { target, errors, .. } => {
                let point = if errors {
                    with_errors(analyzer.min_error_sequence(sequence, target)?, &mut report)?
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
                    (Some(polynomial.degree()), Some(polynomial.into()));
            }
        }
        report.algorithm = match (self.analyzer.last_algorithm(), form) {
            (None, _) => "Zhou-Xu as printed",
            (Some(Algorithm::Folds), Some(form)) => form.name(),
            (Some(Algorithm::Euclid), _) => "Euclid's algorithm",
            _ => "exhaustive search",
        };
        Ok(report)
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

fn pairs(
    len: usize,
    pairs: impl Iterator<Item = (usize, u32)>,
) -> Result<Vec<(u32, u32)>, Refusal> {
    collect(len, pairs.map(|(a, b)| (a as u32, b)))
}

/// Like `collect`, and reports a refusal of the memory instead of aborting.
fn collect<T>(len: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>, Refusal> {
    let mut all = Vec::new();
    all.try_reserve_exact(len)
        .map_err(|_| Refusal("out of memory for the answer; allow the process more".into()))?;
    all.extend(items);
    Ok(all)
}
