//! How long to go on looking for a register that is better than the best so far.
//!
//! Beating chance is the least that a result must do, and no reason to stop. A result leaves some bits
//! *unexplained*: those of its register, and those that name its changes. Only a rival that leaves fewer can beat
//! it. So if few are left, every rival is short and nearly clean, and a brief look would find it. If many are
//! left, what matters is whether the changes look like errors. If they do, there is nothing in them to explain.

use super::super::chance;
use crate::runtime::Recovery;
use crate::runtime::methods::Capture;
use alloc::{vec, vec::Vec};
use core::f64::consts::LN_2;

/// A brief look takes so many steps for each bit that a rival may choose.
const STEPS_A_BIT: f64 = 1e4;
/// Beyond so many unexplained bits a rival may have errors, which make it far harder to find.
const CLEAN_BITS: f64 = 64.0;
/// The look then grows with this power of the bits, so that from about 350 on it takes the whole usual budget.
const GROWTH: f64 = 4.0;
/// A register barely beats the frequencies of the symbols if it leaves this part of what they leave.
const BARELY: f64 = 0.8;
/// Frequencies are counted only in a field up to this. In a larger one, only that of zero is.
const COUNTED: u32 = 256;

/// Returns the bits that a result leaves unexplained. Its register chose so many `free` symbols.
fn unexplained(capture: &Capture<'_>, free: usize, changes: usize) -> f64 {
    let all: f64 = capture.known() as f64 * libm::log(capture.q().into());
    (all - chance::explained(capture, free, changes)) / LN_2
}

/// Returns the length of the longest register that could explain more.
pub fn longest_rival(capture: &Capture<'_>, best: &Recovery) -> usize {
    let bits: f64 = unexplained(capture, 2 * best.register.length(), best.errors.len());
    (bits / libm::log2(capture.q().into()) / 2.0) as usize
}

/// Returns the steps for which to look on after a result, whose register chose so many `free` symbols.
pub fn further_steps(capture: &Capture<'_>, best: &Recovery, free: usize) -> f64 {
    let left: f64 = unexplained(capture, free, best.errors.len());
    let is_suspect: bool = !best.bunches().is_empty() || left > BARELY * entropy(capture);
    if is_suspect {
        let harder: f64 = (left / CLEAN_BITS).max(1.0);
        STEPS_A_BIT * left * libm::pow(harder, GROWTH)
    } else {
        STEPS_A_BIT * unexplained(capture, free, 0)
    }
}

/// Returns the bits that the known symbols take, once their frequencies are given.
fn entropy(capture: &Capture<'_>) -> f64 {
    let mut counts: Vec<usize> = vec![0; capture.q().min(COUNTED) as usize];
    let class = |symbol: u32| {
        if capture.q() <= COUNTED { symbol as usize } else { usize::from(symbol != 0) }
    };
    capture.symbols.iter().for_each(|&symbol| counts[class(symbol)] += 1);
    capture.unknown.iter().for_each(|&position| counts[class(capture.symbols[position])] -= 1);
    let bits =
        |&count: &usize| count as f64 * libm::log2(capture.known() as f64 / count.max(1) as f64);
    let uncounted: f64 = if capture.q() <= COUNTED {
        0.0
    } else {
        counts[1] as f64 * libm::log2(capture.q().into())
    };
    counts.iter().map(bits).sum::<f64>() + uncounted
}
