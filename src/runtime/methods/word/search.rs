//! One search of some windows: the kernel that runs it, what it costs, and its share of the threads.

use super::survivor::{Judge, Survivor};
use super::walk::Tree;
use super::windows::Windows;
use super::{gaps, lanes, single};
use crate::common::memory::collect;
use crate::runtime::methods::Capture;
use crate::runtime::work::{Meter, Stop, parallel};
use alloc::vec::Vec;
use core::ops::Range;

/// From so many steps on, a search is worth sharing among threads.
const SHARED_STEPS: f64 = 3e6;
/// Each thread should get about so many tasks, so that none waits long for the last.
const TASKS_A_THREAD: usize = 8;
/// Windows that go one by one are grouped until a group takes about so many steps.
const GROUP_STEPS: f64 = 3e4;
/// The engine gets so many bits beyond the head, where no change is allowed there, since it has no tail.
const ENGINE_TAIL_BITS: u32 = 32;
/// An allocator hands out so much again and again. More comes fresh from the system, at about a step a byte.
const REUSED_BYTES: u64 = 1 << 20;
/// No search of more steps than this could end, so a cost stops growing here.
const ENDLESS: f64 = 1e30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kernel {
    /// It walks one window at a time.
    Single,
    /// It walks many binary windows at once.
    Lanes,
    /// It runs the engine on each window, which is quicker for a long head that allows no change.
    Engine,
    /// It picks windows by their unknown symbols, and changes only those.
    Gaps,
}

/// Some windows, with the cheapest way to search them.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    pub windows: Windows,
    kernel: Kernel,
    /// The windows that the kernel takes together, and the steps that such a group takes.
    group: usize,
    pub group_steps: f64,
}

impl Search {
    /// Returns the cheapest search that finds every register up to `bound` long within `k` changes.
    pub fn exact(capture: &Capture<'_>, k: usize, bound: usize) -> Self {
        let by_blocks = Self::new(capture, Windows::by_blocks(capture, k, bound));
        let whole = (!capture.is_period)
            .then(|| Self::new(capture, Windows::whole_word(capture, k, bound)));
        whole.filter(|whole| whole.steps() <= by_blocks.steps()).unwrap_or(by_blocks)
    }

    pub fn new(capture: &Capture<'_>, windows: Windows) -> Self {
        let q: u32 = capture.q();
        let bound: usize = windows.bound;
        let len = windows.len() as f64;
        let (in_heads, leaves) = size_of_tree(q, &windows);
        // A wrong register misses often, and survives until it has used up its spare changes.
        let spare: f64 = (windows.allowed(windows.head + 8) - windows.depth())
            .min(windows.len() - windows.head) as f64;
        let in_tail: f64 = 2.0 + 2.0 * spare;
        let one_by_one = |kernel: Kernel, steps: f64| {
            let group: usize = ((GROUP_STEPS / steps) as usize).clamp(1, windows.count);
            Self { windows, kernel, group, group_steps: steps * group as f64 }
        };
        // A window is copied, its head is walked, and each leaf then runs on into the tail.
        let single = len + (in_heads + leaves * in_tail) * single::steps(q, bound) as f64;
        let engine = (windows.depth() == 0)
            .then(|| one_by_one(Kernel::Engine, capture.engine().price(windows.len()).work as f64));
        let in_lanes = |count: usize| {
            // The tail goes on until the last of the windows has failed, which takes the longer the more there are.
            let until_last: f64 = in_tail + f64::from(count.ilog2()) / 2.0;
            let symbols: f64 = in_heads + leaves * until_last;
            let group: usize = count.min(windows.count);
            let group_steps: f64 = group as f64 * len + symbols * lanes::steps(bound) as f64;
            Self { windows, kernel: Kernel::Lanes, group, group_steps }
        };
        let has_lanes: bool = q == 2 && windows.head == 2 * bound;
        let lanes = lanes::count(capture.gf.cpu).filter(|_| has_lanes).map(in_lanes);
        let cheaper =
            |best: Self, other: Self| if other.steps() < best.steps() { other } else { best };
        engine.into_iter().chain(lanes).fold(one_by_one(Kernel::Single, single), cheaper)
    }

    /// Returns the search of windows that have so many unknown symbols in a head.
    pub fn around_gaps(capture: &Capture<'_>, unknown: usize, bound: usize) -> Self {
        let mut windows = Windows::scattered(capture, unknown, bound);
        windows.count = 1;
        Self { windows, kernel: Kernel::Gaps, group: 1, group_steps: gaps::steps(capture, unknown) }
    }

    pub fn groups(&self) -> usize {
        self.windows.count.div_ceil(self.group)
    }

    /// Returns the steps that the search is expected to take.
    pub fn steps(&self) -> f64 {
        self.groups() as f64 * self.group_steps
    }

    /// Returns the bytes that one thread holds, beside the engine's own.
    pub fn bytes(&self, capture: &Capture<'_>) -> u64 {
        let (Windows { bound, .. }, depth, len) =
            (self.windows, self.windows.depth(), self.windows.len());
        let states: u64 = match self.kernel {
            Kernel::Single | Kernel::Gaps => single::bytes(capture.q(), bound, depth),
            Kernel::Lanes => lanes::bytes(bound, depth, len),
            Kernel::Engine => 0,
        };
        states.saturating_add(12 * len as u64 + 16 * depth as u64 + 8 * self.group as u64)
    }

    /// Returns how many of the capture's threads are worth using.
    pub fn threads(&self, capture: &Capture<'_>) -> usize {
        if self.steps() < SHARED_STEPS { 1 } else { capture.threads }
    }

    /// Searches all windows, on a thread for each judge.
    pub fn run(
        &self,
        capture: &Capture<'_>,
        judges: &mut [impl Judge + Send],
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        // Too few groups are split by the place of the first change, if enough work lies below that.
        let splits: bool =
            judges.len() > 1 && self.windows.depth() > 0 && self.group_steps > SHARED_STEPS;
        let parts: usize =
            if splits { (TASKS_A_THREAD * judges.len()).div_ceil(self.groups()) } else { 1 };
        parallel::share(judges, self.groups() * parts, meter, |judge, task, meter| {
            self.run_group(capture, task / parts, (task % parts, parts), judge, meter)
        })
    }

    /// Searches one group of windows, or one of so many parts of their tree of changes.
    pub fn run_group(
        &self,
        capture: &Capture<'_>,
        group: usize,
        (part, parts): (usize, usize),
        judge: &mut dyn Judge,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.check_memory(self.bytes(capture))?;
        meter.spend(self.bytes(capture).saturating_sub(REUSED_BYTES))?;
        let windows @ Windows { bound, head, .. } = self.windows;
        let depth: usize = windows.depth();
        let indices: Range<usize> = group * self.group..windows.count.min((group + 1) * self.group);
        let mut starts: Vec<usize> = indices.map(|index| windows.start(index)).collect();
        starts.retain(|&start| windows.is_worth_trying(capture, start));
        let allowed: Vec<usize> =
            collect((0..windows.len()).map(|offset| windows.allowed(offset)))?;
        let tree = |steps: u64| Tree { allowed: &allowed, head, depth, part, parts, steps };
        match self.kernel {
            Kernel::Gaps => gaps::search(capture, depth, bound, judge, meter),
            _ if starts.is_empty() => Ok(()),
            Kernel::Single => {
                let tree = tree(single::steps(capture.q(), bound));
                single::search(capture, &starts, bound, tree, judge, meter)
            }
            Kernel::Lanes => {
                lanes::search(capture, &starts, bound, tree(lanes::steps(bound)), judge, meter)
            }
            Kernel::Engine => {
                // Where a tail may be changed, its symbols could hide the register. Only a search that
                // need not be exact takes that risk.
                let extra: usize = capture.symbols_for(ENGINE_TAIL_BITS);
                let unchanged: usize = allowed.iter().take_while(|&&changes| changes == 0).count();
                let len: usize =
                    if windows.is_exact() { unchanged.min(head + extra) } else { head + extra };
                starts.iter().try_for_each(|&start| {
                    by_engine(capture, start, len.max(head), bound, judge, meter)
                })
            }
        }
    }
}

/// Shows the judge the shortest register of up to `len` symbols from `start`, if it is short enough.
pub fn by_engine(
    capture: &Capture<'_>,
    start: usize,
    len: usize,
    bound: usize,
    judge: &mut dyn Judge,
    meter: &mut Meter<'_>,
) -> Result<(), Stop> {
    let end: usize = if capture.is_period { start + len } else { capture.len().min(start + len) };
    let symbol = |position: usize| capture.symbols[position % capture.len()];
    let polynomial = capture.engine().shortest((start..end).map(symbol), meter)?;
    let (terms, length) = (polynomial.terms(), polynomial.degree());
    if length > bound {
        return Ok(());
    }
    judge.judge(
        Survivor::new(length, 0, end, |power| terms[length - power], |back| symbol(end - back))?,
        meter,
    )
}

/// Returns about the symbols that the walk of one head takes, and the leaves that it reaches.
///
/// Of the ways to place j changes in a head of w symbols, the share `1 - j * block / w` waits long
/// enough for each. That is the ballot theorem.
fn size_of_tree(q: u32, windows: &Windows) -> (f64, f64) {
    let head = windows.head as f64;
    let (mut placings, mut symbols, mut leaves): (f64, f64, f64) = (1.0, head, 1.0);
    for changes in 1..=windows.depth() {
        let j = changes as f64;
        placings *= (head + 1.0 - j) / j * f64::from(q - 1);
        let room: f64 = (head - j * windows.block()).max(1.0);
        let more: f64 = placings * room / head;
        (symbols, leaves) = (symbols + more * (1.0 + room / (j + 1.0)), leaves + more);
        if symbols > ENDLESS {
            return (ENDLESS, ENDLESS);
        }
    }
    (symbols, leaves)
}
