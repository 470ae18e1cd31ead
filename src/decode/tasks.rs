//! The work on one divisor, and several of those on several threads.

use super::Period;
use super::code::Code;
use super::distance::{Decoder, Distance};
use super::divisors::{Best, Cursor};
use super::scores::Scores;
use super::windows::{Size, Windows};
use crate::Error;
use crate::meter::Meter;
use crate::polynomial::plain::product;
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Debug)]
pub enum Wish {
    /// See [`Decoder::distance`].
    Decode { least: usize, k: usize, cap: Option<f64> },
    /// Settle all that lies below the divisor, by scoring each of its error sequences.
    List { k: usize, floor: usize },
}

#[derive(Debug)]
pub struct Task {
    pub cursor: Cursor,
    pub wish: Wish,
}

#[derive(Debug)]
pub enum Done {
    Decoded(Distance),
    /// The best, if it reaches the floor.
    Listed(Option<Best>),
}

pub fn run(
    period: &Period<'_>,
    decoder: &mut Decoder,
    scores: Option<&Scores>,
    cursor: &Cursor,
    wish: Wish,
    meter: &mut Meter<'_>,
) -> Result<Done, Error> {
    let (k, floor) = match wish {
        Wish::Decode { least, k, cap } => {
            return decoder
                .distance(period, &cursor.exponents, least, k, cap, meter)
                .map(Done::Decoded);
        }
        Wish::List { k, floor } => (k, floor),
    };
    // No reduction applies, since the positions themselves matter to the other factors.
    let mut code = Code { len: period.symbols.len(), generator: vec![1] };
    for (factor, &exponent) in period.factors.all.iter().zip(&cursor.exponents) {
        for _ in 0..exponent {
            code.generator = product(period.gf, &code.generator, &factor.terms, meter)?;
        }
    }
    let plan =
        decoder.plan(period, Size { len: code.len, checks: code.checks(), words: 1 }, k, meter);
    let mut score = scores.expect("scores are made before a listing").scorer(period, cursor.next);
    let each = Scores::steps(period, k, period.items() - cursor.next, period.rest(cursor.next));
    let mut best: Option<Best> = None;
    Windows::new(period.cpu, period.gf, &code, plan, meter)?.search(
        period.symbols,
        k,
        meter,
        &mut |changes, meter| {
            let degree = cursor.degree + score(changes);
            if degree >= floor
                && best
                    .as_ref()
                    .is_none_or(|best| (degree, best.changes.len()) > (best.degree, changes.len()))
            {
                best = Some(Best { degree, changes: changes.into() });
            }
            meter.spend(each).map(|()| Some(k))
        },
    )?;
    Ok(Done::Listed(best))
}

/// Each decoder takes tasks on a thread of its own. The results are in the order of the tasks.
#[cfg(feature = "rayon")]
pub fn run_all(
    period: &Period<'_>,
    decoders: &mut [Decoder],
    scores: Option<&Scores>,
    tasks: &[Task],
    meter: &mut Meter<'_>,
) -> Result<Vec<Done>, Error> {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    use std::sync::OnceLock;

    let (next, start) = (AtomicUsize::new(0), meter.spent());
    let results: Vec<OnceLock<Result<Done, Error>>> =
        tasks.iter().map(|_| OnceLock::new()).collect();
    let work = |decoder: &mut Decoder, meter: &mut Meter<'_>| {
        while let index = next.fetch_add(1, Relaxed)
            && let Some(Task { cursor, wish }) = tasks.get(index)
        {
            results[index].get_or_init(|| run(period, decoder, scores, cursor, *wish, meter));
        }
    };
    let (own, others) = decoders.split_first_mut().expect("there is a decoder");
    let mut forks: Vec<Meter<'_>> = others.iter().map(|_| meter.fork()).collect();
    rayon::in_place_scope(|scope| {
        for (decoder, fork) in others.iter_mut().zip(&mut forks) {
            scope.spawn(|_| work(decoder, fork));
        }
        work(own, meter);
    });
    forks.iter().try_for_each(|fork| meter.join(fork, start))?;
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

#[cfg(not(feature = "rayon"))]
pub fn run_all(
    period: &Period<'_>,
    decoders: &mut [Decoder],
    scores: Option<&Scores>,
    tasks: &[Task],
    meter: &mut Meter<'_>,
) -> Result<Vec<Done>, Error> {
    tasks
        .iter()
        .map(|task| run(period, &mut decoders[0], scores, &task.cursor, task.wish, meter))
        .collect()
}
