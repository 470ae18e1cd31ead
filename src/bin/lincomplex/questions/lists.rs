//! Copying the lists of an answer, with an error where memory runs out.

use super::refusal::Failure;
use crate::args::Question;
use crate::output::answer::Changes;
use lincomplex::CriticalPoint;

pub fn points(points: &[CriticalPoint]) -> Result<Vec<(u32, u32)>, Failure> {
    pairs(points.len(), points.iter().map(|point| (point.k(), point.complexity() as u32)))
}

/// Returns so many changes, each given as its sequence, its position and the amount to add.
pub fn changes(
    question: &Question,
    len: usize,
    all: impl Iterator<Item = (usize, usize, u32)>,
) -> Result<Changes, Failure> {
    let rows = collect(
        len,
        all.map(|(sequence, position, amount)| [sequence as u32, position as u32, amount]),
    )?;
    Ok(Changes { rows, are_joint: question.common().joint })
}

pub fn pairs(
    len: usize,
    pairs: impl Iterator<Item = (usize, u32)>,
) -> Result<Vec<(u32, u32)>, Failure> {
    collect(len, pairs.map(|(a, b)| (a as u32, b)))
}

/// Works like `collect`, and reports a refusal of the memory instead of aborting.
pub fn collect<T>(len: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>, Failure> {
    let mut all = Vec::new();
    all.try_reserve_exact(len).map_err(|_| Failure::AnswerTooLarge)?;
    all.extend(items);
    Ok(all)
}
