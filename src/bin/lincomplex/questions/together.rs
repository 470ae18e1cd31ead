//! Answering consecutive short periods together, by the library's batch call.

use crate::args::{Method, Question};
use crate::input::Record;
use lincomplex::runtime::{Algorithm, Analyzer, Field, Sequence};

/// A sequence whose complexity a batch has found.
pub struct Prepared {
    pub sequence: Sequence,
    pub complexity: usize,
}

/// Answers at once the runs of short periods among some records, where all that is asked is one
/// complexity. Whatever goes wrong is left for the solver to find.
pub fn prepare(
    question: &Question,
    field: Field,
    analyzer: &mut Analyzer,
    records: &[Record],
) -> Vec<Option<Prepared>> {
    /// No larger field and no longer period gains by a batch.
    const FIELD: u32 = 5;
    const PERIOD: usize = 255;
    let k = match *question {
        _ if question.is_word() || question.costs().is_some() || field.order() > FIELD => {
            return Vec::new();
        }
        Question::Lc(_) => 0,
        Question::Klc { k, method: Method::Exact, errors: false, explain: false, .. } => k,
        _ => return Vec::new(),
    };
    let len = |record: &Record| record.symbols.as_ref().ok().map(Vec::len);
    let mut all = Vec::new();
    for run in records.chunk_by(|a, b| len(a) == len(b)) {
        let sequence = |record: &Record| {
            let symbols = record.symbols.as_ref().ok().filter(|symbols| {
                run.len() > 1 && record.unknown.is_empty() && symbols.len() < PERIOD
            })?;
            Sequence::over(field, symbols).ok().filter(|sequence| sequence.method().is_some())
        };
        let sequences: Vec<Sequence> = run.iter().map_while(sequence).collect();
        let mut complexities = vec![0; sequences.len()];
        let end = all.len() + run.len();
        if analyzer.k_error_complexities(&sequences, k, &mut complexities).is_ok()
            && analyzer.last_algorithm() == Some(Algorithm::Folds)
        {
            all.extend(
                sequences
                    .into_iter()
                    .zip(complexities)
                    .map(|(sequence, complexity)| Some(Prepared { sequence, complexity })),
            );
        }
        all.resize_with(end, || None);
    }
    all
}
