//! The edges of a trellis, listed for a pass to read.
//!
//! A state is numbered by the coefficients of its open rows, as base-r digits. The rows that end soonest
//! have the lowest digits. The edges of a section are a linear space, so only those into its first few
//! states are listed. Each further *batch* of as many states has the same list, with one number added to
//! the states that its edges come from, and one value added to their values.

use super::basis::{self, Basis, Order, ROW_HEAD, Row};
use super::{Code, Trellis};
use crate::common::field::Extension;

/// The list of a section grows no longer than this, so that it stays in the cache beside the layers.
const MOST_LISTED: usize = 2048;

/// Which trellis of a fold a pass needs.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// Whether each symbol has a section, and not each column.
    pub by_symbol: bool,
    /// Whether the last section bears the child's value. If not, it has a single edge of value 0.
    pub with_child: bool,
    /// The most states that a layer has room for.
    pub most_states: u64,
}

/// An edge of a list: the state that it comes from, and its value.
pub type Edge = [u16; 2];

#[inline(always)]
pub fn ends(edge: &Edge) -> (usize, usize) {
    (edge[0].into(), edge[1].into())
}

/// A section, as the words of a plan hold it.
type SectionWords = [u32; 6];

#[derive(Clone, Copy, Debug)]
pub struct Section<'a> {
    /// The place in the word of its first symbol.
    pub place: usize,
    /// The states after it.
    pub states: usize,
    /// The states in a batch.
    pub batch: usize,
    /// The edges into each state.
    pub ways: usize,
    /// The edges into the first batch, state by state.
    pub edges: &'a [Edge],
}

/// A plan begins with its length in words, and the two numbers that tell which trellis it is. Then come
/// the numbers of its sections, its rows, the rows that make the trellis, and the widest layer's states.
const HEAD: usize = 7;

#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    pub code: Code,
    pub with_child: bool,
    /// The states in the widest layer.
    pub widest: usize,
    sections: &'a [SectionWords],
    kept: &'a [u32],
    aside: &'a [u32],
    edges: &'a [Edge],
}

impl<'a> Plan<'a> {
    /// Returns the plan of a trellis. `store` holds the plans of earlier passes and then a zero. A new
    /// one joins them, or replaces them all if there is no room.
    #[inline]
    pub fn recall(trellis: &Trellis<'_>, kind: Kind, store: &'a mut [u32]) -> Self {
        let flags = [trellis.code.columns == 1, kind.by_symbol, kind.with_child];
        let name = flags.iter().fold(trellis.fold as u32, |name, &flag| 2 * name + u32::from(flag));
        let key = [name, kind.most_states.min(u32::MAX.into()) as u32];
        let mut at = 0;
        while store[at] > 0 && store[at + 1..at + 3] != key {
            at += store[at] as usize;
        }
        if store[at] == 0 {
            at = add(trellis, kind, store, at);
            store[at + 1..at + 3].copy_from_slice(&key);
        }

        let (head, rest) = store[at..].split_first_chunk::<HEAD>().expect("a plan has a head");
        let [.., sections, rows, kept, widest] = head.map(|word| word as usize);
        let (sections, rest) = rest.split_at(sections * size_of::<SectionWords>() / 4);
        let sections: &[SectionWords] = sections.as_chunks().0;
        let (rows, edges) = rest.split_at(rows * (ROW_HEAD + sections.len()));
        let edges: &[Edge] = bytemuck::cast_slice(edges);
        let (kept, aside) = rows.split_at(kept * (ROW_HEAD + sections.len()));
        Self {
            code: trellis.code,
            with_child: kind.with_child,
            widest,
            sections,
            kept,
            aside,
            edges,
        }
    }

    /// Returns the number of the last section, which is the child's.
    #[inline(always)]
    pub fn last(&self) -> usize {
        self.sections.len() - 1
    }

    #[inline(always)]
    pub fn section(&self, section: usize) -> Section<'a> {
        let [place, states, batch, ways, start, end] = self.sections[section];
        Section {
            place: place as usize,
            states: states as usize,
            batch: batch as usize,
            ways: ways as usize,
            edges: &self.edges[start as usize..end as usize],
        }
    }

    /// Returns the sum of two values of a column.
    #[inline(always)]
    pub fn plus(&self, value: usize, shift: usize) -> usize {
        if shift == 0 {
            return value;
        }
        self.code.values.add_multiple(value as u32, 1, shift as u32) as usize
    }

    /// Returns what to add to the listed edges of a section, to get those of the batch that starts at this
    /// state: to the state that they come from, and to their value.
    #[inline(always)]
    pub fn offsets(&self, section: usize, state: usize, coset: &Coset) -> (usize, usize) {
        let shift = coset.values.as_ref().map_or(0, |values| values[section].into());
        if state == 0 { (0, shift as usize) } else { self.later_offsets(section, state, shift) }
    }

    fn later_offsets(&self, section: usize, state: usize, mut shift: u32) -> (usize, usize) {
        let r = self.code.values.characteristic;
        let mut digits = state as u32;
        let mut from = 0;
        let mut weight = 1;
        for row in basis::rows(self.kept, self.sections.len()) {
            if row.enters(section + 1) {
                let digit = digits % r;
                digits /= r;
                shift = self.code.values.add_multiple(shift, digit, row.values[section]);
                from += if row.enters(section) { digit as usize * weight } else { 0 };
            }
            weight *= if row.enters(section) { r as usize } else { 1 };
        }
        (from, shift as usize)
    }

    /// Tells whether the trellis holds the whole code, since no row had to be set aside.
    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.aside.is_empty()
    }
}

/// A sum of the rows that were set aside. A pass adds it to every word of the trellis.
#[derive(Debug, Default)]
pub struct Coset {
    /// Its value in each section, once it is not zero.
    values: Option<[u16; 256]>,
    visited: u64,
}

impl Coset {
    /// Moves on in a Gray code, which adds one row at each step. After the last sum it returns false, and
    /// is ready for another round.
    #[inline(always)]
    pub fn advance(&mut self, plan: &Plan<'_>) -> bool {
        !plan.is_whole() && self.add_row(plan)
    }

    fn add_row(&mut self, plan: &Plan<'_>) -> bool {
        let r = u64::from(plan.code.values.characteristic);
        self.visited += 1;
        let mut rest = self.visited;
        let mut rows = basis::rows(plan.aside, plan.sections.len());
        while rest.is_multiple_of(r) {
            rest /= r;
            rows.next();
        }
        let Some(row) = rows.next() else {
            self.visited = 0;
            return false;
        };
        for (sum, &value) in self.values.get_or_insert([0; 256]).iter_mut().zip(row.values) {
            *sum = plan.plus((*sum).into(), value as usize) as u16;
        }
        true
    }
}

/// Adds a plan to the store, at `end` if it fits there and else at the start. Returns where it lies.
#[cold]
fn add(trellis: &Trellis<'_>, kind: Kind, store: &mut [u32], end: usize) -> usize {
    let room = store.len() - 1;
    let (at, len) = match write(trellis, kind, room, &mut store[end..room]) {
        Some(len) => (end, len),
        None => (0, write(trellis, kind, room, &mut store[..room]).expect("one plan has room")),
    };
    store[at] = len as u32;
    store[at + len] = 0;
    at
}

/// Writes a plan that takes at most `room` words, and returns its length if it fits `words`.
fn write(trellis: &Trellis<'_>, kind: Kind, room: usize, words: &mut [u32]) -> Option<usize> {
    let code = trellis.code;
    let symbols = if kind.by_symbol { 1 } else { code.planes };
    let mut order = Order { length: code.length(), symbols, modulus: code.columns };
    let section_words = order.sections() * size_of::<SectionWords>() / 4;
    let (head, rest) = words.split_first_chunk_mut::<HEAD>()?;
    let (sections, rest) = rest.split_at_mut_checked(section_words)?;
    let (rows, edges) = rest.split_at_mut_checked(Basis::words(code, order))?;
    let edges: &mut [Edge] = bytemuck::cast_slice_mut(edges);
    let fixed = HEAD + section_words + rows.len();

    if kind.by_symbol && code.planes > 1 && code.columns > 1 {
        // Single symbols may come in any order, and which is best depends on the code.
        let orders = [1, code.planes, code.columns].map(|modulus| Order { modulus, ..order });
        let edges = |order: &Order| {
            Basis::shortest(code, trellis.generator, *order, kind.with_child, rows).edges()
        };
        order = orders.into_iter().min_by_key(edges)?;
    }
    let mut basis = Basis::shortest(code, trellis.generator, order, kind.with_child, rows);
    let all_rows = basis.kept;
    let widest = basis.set_aside(kind.most_states.min(u32::MAX.into()));
    head[3..].copy_from_slice(
        &[order.sections(), all_rows, basis.kept, widest as usize].map(|n| n as u32),
    );

    let most_listed = MOST_LISTED.min((room - fixed) / order.sections());
    let mut start = 0;
    for (index, section) in sections.as_chunks_mut().0.iter_mut().enumerate() {
        let open = basis.rows().filter(|row| row.is_open(index));
        let (ways, listed) =
            list_edges(code.values, open, index, most_listed, &mut edges[start..])?;
        let place = order.place(index * symbols);
        let states = basis.states(index + 1) as usize;
        let words: [usize; 6] = [place, states, listed / ways, ways, start, start + listed];
        *section = words.map(|word| word as u32);
        start += listed;
    }
    Some(fixed + start)
}

/// Lists the edges into the first states after a section, as the sums of its `open` rows. Returns how many
/// lead into each state and how many there are in all, if they fit.
fn list_edges<'a>(
    values: Extension,
    open: impl Iterator<Item = Row<'a>>,
    section: usize,
    most_listed: usize,
    edges: &mut [Edge],
) -> Option<(usize, usize)> {
    let r = values.characteristic as usize;
    *edges.first_mut()? = [0, 0];
    let mut listed = 1;
    let mut ways = 1;
    // What the next row that enters the section adds to the number of a state.
    let mut weight = 1;
    for row in open {
        // The rows that end here come first. Their sums all lead into the same state.
        if row.last == section {
            ways *= r;
        } else if listed * r > most_listed {
            break;
        }
        let edges = edges.get_mut(..listed * r)?;
        let step = if row.enters(section) { weight } else { 0 };
        for at in listed..edges.len() {
            let (from, value) = ends(&edges[at - listed]);
            let value = values.add_multiple(value as u32, 1, row.values[section]);
            edges[at] = [(from + step) as u16, value as u16];
        }
        weight *= if row.enters(section) { r } else { 1 };
        listed *= r;
    }
    Some((ways, listed))
}
