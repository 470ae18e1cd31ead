//! Trying every error sequence, lightest first, where no tree of folds can be used.

use crate::answer::{Found, Until};
use crate::field::{Alphabet, Given};
use crate::polynomial::Euclid;
use crate::price::{Price, ball};
use crate::simd::Cpu;
use crate::symbols::{Packing, Symbols};
use crate::watch::Watch;
use crate::{CriticalPoint, Error};
use alloc::vec::Vec;

/// A search for a target cannot know how far it will go. It is priced for no errors, and checks the
/// limit before each further weight.
pub fn price(field: u32, period: usize, until: Until) -> Price {
    let k = match until {
        Until::Changes(k) if k < period => k,
        Until::Changes(_) | Until::Complexity(_) => 0,
        Until::Spectrum(_) => period,
    };
    let each = Euclid::price(field, period);
    let work = (ball(field, period, k) as u64).saturating_mul(each.work);
    // The symbols, and at most a change and a point for each, in two copies.
    Price { memory: each.memory + 64 * period as u64, work }
}

pub fn run(
    cpu: Cpu,
    field: Given,
    mut symbols: Vec<u8>,
    until: Until,
    limit: u64,
    mut watch: Watch<'_>,
    progress: &mut dyn FnMut(u64, u64),
) -> Result<Found, Error> {
    let (q, period) = (field.order() as u32, symbols.len());
    let weight = symbols.iter().filter(|&&symbol| symbol != 0).count();
    // Only the negated sequence gives complexity 0, so that end needs no search.
    let weights = match until {
        Until::Changes(k) if k < weight => 0..k + 1,
        Until::Changes(_) | Until::Complexity(0) => 0..0,
        Until::Complexity(_) | Until::Spectrum(_) => 0..weight,
    };
    let mut euclid = Euclid::new(cpu, field, period)?;
    let (mut found, mut done) = (Found { points: Vec::new(), changes: Vec::new() }, 0u64);
    for k in weights {
        let needed = price(q, period, Until::Changes(k)).work;
        if matches!(until, Until::Complexity(_)) && needed > limit {
            return Err(Error::Work { needed, limit, known: None });
        }
        let mut changes: Vec<(usize, u8)> = (0..k).map(|position| (position, 1)).collect();
        loop {
            for &(at, amount) in &changes {
                symbols[at] = field.add(symbols[at].into(), amount.into()) as u8;
            }
            let complexity =
                euclid.run(Symbols::new(&symbols, Packing::Bytes, period), &mut [], &mut watch)?;
            for &(at, amount) in &changes {
                symbols[at] = field.sub(symbols[at].into(), amount.into()) as u8;
            }
            if found.points.last().is_none_or(|point| complexity < point.complexity()) {
                found.points.pop_if(|point| point.k() == k);
                found.points.push(CriticalPoint::new(k, complexity));
                found.changes = changes.iter().map(|&(at, amount)| (at, amount.into())).collect();
            }
            done += 1;
            progress(done, ball(q, period, k) as u64);
            if !advance(&mut changes, period, field.order()) {
                break;
            }
        }
        match until {
            Until::Changes(last) if k == last => return Ok(found),
            Until::Complexity(target) if found.last().complexity() <= target => return Ok(found),
            Until::Spectrum(_) if found.last().complexity() == 1 => break,
            _ => {}
        }
    }
    found.points.push(CriticalPoint::new(weight, 0));
    let nonzero = symbols.iter().enumerate().filter(|(_, symbol)| **symbol != 0);
    found.changes = nonzero.map(|(at, &symbol)| (at, field.sub(0, symbol.into()) as u32)).collect();
    Ok(found)
}

/// Moves to the next error sequence of the same weight. False after the last.
fn advance(changes: &mut [(usize, u8)], period: usize, q: usize) -> bool {
    for (_, amount) in changes.iter_mut() {
        if usize::from(*amount) + 1 < q {
            *amount += 1;
            return true;
        }
        *amount = 1;
    }
    let room = period - changes.len();
    let Some(moved) = (0..changes.len()).rev().find(|&i| changes[i].0 < room + i) else {
        return false;
    };
    let start = changes[moved].0 + 1;
    changes[moved..].iter_mut().zip(start..).for_each(|(change, position)| change.0 = position);
    true
}
