//! The basis of a code that gives its least trellis, after Forney, and Kschischang and Sorokine.
//!
//! A row of a basis is *open* from the first section in which it is nonzero to the last. A state is the
//! coefficients of the rows that are open across a layer, so short rows make a small trellis. They are
//! shortest when no two begin at the same digit, and no two end at the same digit.
//!
//! The rows span the code over the prime field. So every coefficient is one base-r digit, where r is the
//! characteristic, and sums of rows need no multiplication in GF(q).

use super::Code;
use crate::common::field::Extension;
use crate::common::field::number::pow_mod;

/// No generator has more terms, as the longest word has p = 251 symbols.
const MOST_TERMS: usize = 251;
/// A row begins with the numbers of its first and last section.
pub const ROW_HEAD: usize = 2;

/// One word of a basis.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub first: usize,
    pub last: usize,
    /// Its value in each section.
    pub values: &'a [u32],
}

impl Row<'_> {
    /// Tells whether the row is open across the layer before a section.
    #[inline]
    pub fn enters(self, section: usize) -> bool {
        self.first < section && section <= self.last
    }

    #[inline]
    pub fn is_open(self, section: usize) -> bool {
        self.first <= section && section <= self.last
    }
}

/// Reads rows of so many sections.
#[inline]
pub fn rows(words: &[u32], sections: usize) -> impl Iterator<Item = Row<'_>> + Clone {
    words.chunks_exact(ROW_HEAD + sections).map(|row| Row {
        first: row[0] as usize,
        last: row[1] as usize,
        values: &row[ROW_HEAD..],
    })
}

/// How the symbols of a word are dealt to the sections.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    pub length: usize,
    /// Symbols in a section.
    pub symbols: usize,
    /// The symbols whose places are equal modulo this number follow one another.
    pub modulus: usize,
}

impl Order {
    /// Returns the number of sections, the last of which is the child's.
    pub fn sections(self) -> usize {
        self.length / self.symbols + 1
    }

    /// Returns the place in the word of the symbol that comes at this turn.
    pub fn place(self, turn: usize) -> usize {
        let run = self.length / self.modulus;
        turn % run * self.modulus + turn / run
    }
}

/// A basis, in words that it borrows.
pub struct Basis<'a> {
    words: &'a mut [u32],
    sections: usize,
    values: Extension,
    /// The first so many rows make the trellis. The others have been [set aside](Self::set_aside).
    pub kept: usize,
}

/// A digit of a row: its section, and its power of r there.
type Digit = (usize, u32);

impl<'a> Basis<'a> {
    /// Returns the words that a code's basis takes.
    pub fn words(code: Code, order: Order) -> usize {
        let digits = code.q.ilog(code.values.characteristic as usize) as usize;
        code.dimension * digits * (ROW_HEAD + order.sections())
    }

    /// Finds the basis with the shortest rows, sorted by their last section.
    pub fn shortest(
        code: Code,
        generator: &dyn Fn(u32, &mut [u8]),
        order: Order,
        with_child: bool,
        words: &'a mut [u32],
    ) -> Self {
        let sections = order.sections();
        let kept = words.len() / (ROW_HEAD + sections);
        let mut basis = Self { words, sections, values: code.values, kept };
        basis.write_shifts(code, generator, order, with_child);
        basis.separate_beginnings();
        basis.separate_ends();
        for row in 0..kept {
            let span = [basis.first_digit(row).0 as u32, basis.last_digit(row).0 as u32];
            basis.words[row * (ROW_HEAD + sections)..][..ROW_HEAD].copy_from_slice(&span);
        }
        for row in 0..kept {
            let soonest = (row..kept).min_by_key(|&other| basis.row(other).last).unwrap_or(row);
            basis.swap(row, soonest);
        }
        basis
    }

    /// Writes the generator times each power of w, and times each element whose digits are a single 1.
    /// The fold turns w^i times the generator into the child's value whose symbol i modulo m is 1.
    fn write_shifts(
        &mut self,
        code: Code,
        generator: &dyn Fn(u32, &mut [u8]),
        order: Order,
        with_child: bool,
    ) {
        let q = code.q as u32;
        let mut terms = [0; MOST_TERMS];
        let terms = &mut terms[..code.length() - code.dimension + 1];
        self.words.fill(0);
        for (index, row) in self.words.chunks_exact_mut(ROW_HEAD + self.sections).enumerate() {
            let shift = index % code.dimension;
            let element = code.values.characteristic.pow((index / code.dimension) as u32);
            if shift == 0 {
                generator(element, terms);
            }
            let values = &mut row[ROW_HEAD..];
            for turn in 0..order.length {
                let term = order.place(turn).checked_sub(shift).and_then(|power| terms.get(power));
                let weight = q.pow((turn % order.symbols) as u32);
                values[turn / order.symbols] += term.map_or(0, |&term| u32::from(term) * weight);
            }
            if with_child {
                values[self.sections - 1] = element * q.pow((shift % code.planes) as u32);
            }
        }
    }

    /// Brings the rows to echelon form.
    fn separate_beginnings(&mut self) {
        for row in 0..self.kept {
            let soonest = (row..self.kept).min_by_key(|&other| self.first_digit(other));
            self.swap(row, soonest.unwrap_or(row));
            let digit = self.first_digit(row);
            (row + 1..self.kept).for_each(|later| self.cancel(later, row, digit));
        }
    }

    /// Clears each row's last digit in the rows that begin before it. Those keep their beginnings.
    fn separate_ends(&mut self) {
        for row in (0..self.kept).rev() {
            let digit = self.last_digit(row);
            (0..row).for_each(|earlier| self.cancel(earlier, row, digit));
        }
    }

    /// Adds to one row the multiple of another that makes this digit of it zero.
    fn cancel(&mut self, target: usize, source: usize, (section, power): Digit) {
        let r = self.values.characteristic;
        let digit = |row: usize| self.row(row).values[section] / power % r;
        if digit(target) == 0 {
            return;
        }
        let inverse = pow_mod(digit(source).into(), u64::from(r) - 2, r.into()) as u32;
        let times = (r - digit(target)) * inverse % r;
        let pitch = ROW_HEAD + self.sections;
        for at in ROW_HEAD..pitch {
            let (sum, term) = (self.words[target * pitch + at], self.words[source * pitch + at]);
            self.words[target * pitch + at] = self.values.add_multiple(sum, times, term);
        }
    }

    fn first_digit(&self, row: usize) -> Digit {
        let values = self.row(row).values;
        let section = values.iter().position(|&value| value != 0).expect("no row is zero");
        let mut power = 1;
        while values[section].is_multiple_of(power * self.values.characteristic) {
            power *= self.values.characteristic;
        }
        (section, power)
    }

    fn last_digit(&self, row: usize) -> Digit {
        let values = self.row(row).values;
        let section = values.iter().rposition(|&value| value != 0).expect("no row is zero");
        let r = self.values.characteristic;
        (section, r.pow(values[section].ilog(r)))
    }

    fn row(&self, row: usize) -> Row<'_> {
        let words = &self.words[row * (ROW_HEAD + self.sections)..][..ROW_HEAD + self.sections];
        Row { first: words[0] as usize, last: words[1] as usize, values: &words[ROW_HEAD..] }
    }

    fn swap(&mut self, one: usize, other: usize) {
        let pitch = ROW_HEAD + self.sections;
        (0..pitch).for_each(|at| self.words.swap(one * pitch + at, other * pitch + at));
    }

    /// Returns the rows that make the trellis.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        rows(self.words, self.sections).take(self.kept)
    }

    /// Returns how many sums the rows have that pass a test.
    fn count_sums(&self, test: impl Fn(&Row<'_>) -> bool) -> u64 {
        let count = self.rows().filter(test).count();
        u64::from(self.values.characteristic).saturating_pow(count as u32)
    }

    /// Returns the number of states in the layer before a section.
    pub fn states(&self, section: usize) -> u64 {
        self.count_sums(|row| row.enters(section))
    }

    /// Returns the number of edges in all sections.
    pub fn edges(&self) -> u64 {
        let each = (0..self.sections).map(|section| self.count_sums(|row| row.is_open(section)));
        each.fold(0, u64::saturating_add)
    }

    /// Takes rows out of the trellis until no layer has more than so many states, and returns the most
    /// that one then has. A pass runs what is left once for each sum of those rows, so the longest go
    /// first: they multiply nearly every section anyway.
    pub fn set_aside(&mut self, most_states: u64) -> u64 {
        loop {
            let open = |section: &usize| self.rows().filter(|row| row.enters(*section)).count();
            let widest = (0..self.sections).max_by_key(open).unwrap_or(0);
            let crossing = self.rows().enumerate().filter(|(_, row)| row.enters(widest));
            let longest = crossing.max_by_key(|(_, row)| row.last - row.first).map(|found| found.0);
            let Some(row) = longest.filter(|_| self.states(widest) > most_states) else {
                return self.states(widest);
            };
            let pitch = ROW_HEAD + self.sections;
            self.words[row * pitch..self.kept * pitch].rotate_left(pitch);
            self.kept -= 1;
        }
    }
}
