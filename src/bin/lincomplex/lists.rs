//! Copying the lists of an answer into a report, with an error where memory runs out.

use crate::refusal::Refusal;
use lincomplex::CriticalPoint;

pub fn points(points: &[CriticalPoint]) -> Result<Vec<(u32, u32)>, Refusal> {
    pairs(points.len(), points.iter().map(|point| (point.k(), point.complexity() as u32)))
}

pub fn pairs(
    len: usize,
    pairs: impl Iterator<Item = (usize, u32)>,
) -> Result<Vec<(u32, u32)>, Refusal> {
    collect(len, pairs.map(|(a, b)| (a as u32, b)))
}

/// Works like `collect`, and reports a refusal of the memory instead of aborting.
pub fn collect<T>(len: usize, items: impl Iterator<Item = T>) -> Result<Vec<T>, Refusal> {
    let mut all = Vec::new();
    all.try_reserve_exact(len)
        .map_err(|_| Refusal("out of memory for the answer; allow the process more".into()))?;
    all.extend(items);
    Ok(all)
}
