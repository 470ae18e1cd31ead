//! The loops that a user would write from the papers, for a period that the compiler knows.

/// Period 2^n over GF(2), after Stamp and Martin. `costs` are those of changing each bit.
pub fn halves<const N: usize>(symbols: &[u8], mut costs: [u16; N], mut k: u32) -> usize {
    let mut bits: [u8; N] = symbols.try_into().expect("one period");
    let mut complexity = 0;
    let mut half = N / 2;
    while half > 0 {
        let (left, right) = bits[..2 * half].split_at_mut(half);
        let (left_costs, right_costs) = costs[..2 * half].split_at_mut(half);
        let to_match = |i: usize| u16::from(left[i] ^ right[i]) * left_costs[i].min(right_costs[i]);
        let needed: u32 = (0..half).map(|i| u32::from(to_match(i))).sum();
        if needed > k {
            complexity += half;
            for i in 0..half {
                left[i] ^= right[i];
                left_costs[i] = left_costs[i].min(right_costs[i]);
            }
        } else {
            k -= needed;
            for i in 0..half {
                let (own, other) = (left_costs[i], right_costs[i]);
                left_costs[i] = if left[i] == right[i] { own + other } else { own.abs_diff(other) };
                left[i] = if own <= other { right[i] } else { left[i] };
            }
        }
        half /= 2;
    }
    complexity + usize::from(bits[0] == 1 && u32::from(costs[0]) > k)
}

/// The linear complexity of a period 2^n that fits a word, after Games and Chan.
pub fn word<const N: usize>(mut bits: u64) -> usize {
    let mut complexity = 0;
    let mut half = N / 2;
    while half > 0 {
        let (left, right) = (bits & ((1 << half) - 1), bits >> half);
        complexity += if left == right { 0 } else { half };
        bits = if left == right { left } else { left ^ right };
        half /= 2;
    }
    complexity + bits as usize
}

/// Period 3^n over GF(2). The thirds are made equal where that is affordable, and else added up.
pub fn thirds<const N: usize>(symbols: &[u8], k: u32) -> usize {
    // What it costs to make each bit 0, and to make it 1.
    let mut zero: [u16; N] = std::array::from_fn(|i| symbols[i].into());
    let mut one: [u16; N] = zero.map(|cost| 1 - cost);
    let mut complexity = 0;
    let mut third = N / 3;
    while third > 0 {
        let all = |costs: &[u16; N], i: usize| costs[i] + costs[i + third] + costs[i + 2 * third];
        let needed: u32 = (0..third).map(|i| u32::from(all(&zero, i).min(all(&one, i)))).sum();
        for i in 0..third {
            let add = |(even, odd): (u16, u16), j: usize| {
                ((even + zero[j]).min(odd + one[j]), (even + one[j]).min(odd + zero[j]))
            };
            (zero[i], one[i]) = if needed <= k {
                (all(&zero, i), all(&one, i))
            } else {
                add(add((zero[i], one[i]), i + third), i + 2 * third)
            };
        }
        complexity += if needed <= k { 0 } else { 2 * third };
        third /= 3;
    }
    complexity + usize::from(u32::from(zero[0]) > k)
}

/// The compiler makes vectors of so many columns.
const TILE: usize = 16;
/// A row of costs for each value of a column of three bits. Bit 0 of a value is their parity, and the other two are
/// their remainder modulo w^2 + w + 1. The rows have room for 256 columns and two tiles of slack.
type Table = [[u16; 256 + 2 * TILE]; 8];

/// Period 3 x 2^n over GF(2), with `COLUMNS` = 2^n.
pub struct ThreeTimes<const COLUMNS: usize> {
    tables: Vec<Table>,
    /// For each third of the period, the power of w that each of its bits stands for, as a mask.
    powers: [[u8; COLUMNS]; 3],
}

impl<const COLUMNS: usize> ThreeTimes<COLUMNS> {
    pub fn new() -> Self {
        let third = |third: usize| std::array::from_fn(|i| 1 << ((third * COLUMNS + i) % 3));
        let levels = COLUMNS.ilog2() as usize + 1;
        Self { tables: vec![[[0; 256 + 2 * TILE]; 8]; levels], powers: std::array::from_fn(third) }
    }

    pub fn complexity(&mut self, symbols: &[u8], k: u32) -> usize {
        let symbols = &symbols[..3 * COLUMNS];
        let term = |third: usize, i: usize| {
            symbols[third * COLUMNS + i].wrapping_neg() & self.powers[third][i]
        };
        let columns: [u8; COLUMNS] = std::array::from_fn(|i| term(0, i) | term(1, i) | term(2, i));
        for (value, row) in self.tables[0].iter_mut().enumerate() {
            let bits: u8 = [0b000, 0b011, 0b110, 0b101][value / 2] ^ (0b111 * (value % 2) as u8);
            for (cost, column) in row.iter_mut().zip(columns) {
                let wrong = column ^ bits;
                *cost = ((wrong & 1) + (wrong >> 1 & 1) + (wrong >> 2 & 1)).into();
            }
        }
        let mut best = usize::MAX;
        visit(&mut self.tables, COLUMNS, 0, k, &mut best);
        best
    }
}

fn visit(tables: &mut [Table], columns: usize, base: usize, k: u32, best: &mut usize) {
    let (table, below) = tables.split_first_mut().expect("a table a level");
    if columns == 1 {
        for value in (0..8).filter(|&value| u32::from(table[value][0]) <= k) {
            *best = (*best).min(base + value % 2 + 2 * usize::from(value > 1));
        }
        return;
    }
    let half = columns / 2;
    let by_degree = [fold::<0b000>, fold::<0b001>, fold::<0b110>, fold::<0b111>];
    for (degree, fold) in by_degree.into_iter().enumerate() {
        if base + degree * half < *best && fold(table, &mut below[0], half) <= k {
            visit(below, half, base + degree * half, k, best);
        }
    }
}

/// Sums the bits of the values that are set in `SUMMED`, forces the others equal, and returns the floor.
fn fold<const SUMMED: usize>(table: &Table, child: &mut Table, half: usize) -> u32 {
    let half = half.min(128);
    let mut floor = 0;
    for start in (0..half).step_by(TILE) {
        let tile = |at: usize| -> [[u16; TILE]; 8] {
            std::array::from_fn(|value| *table[value][at..].first_chunk().expect("slack follows"))
        };
        let (left, right) = (tile(start), tile(start + half));
        let mut least = [u16::MAX; TILE];
        for value in 0..8 {
            let mut costs = [u16::MAX; TILE];
            for own in (0..8).filter(|own| own & !SUMMED == value & !SUMMED) {
                for i in 0..TILE {
                    costs[i] =
                        costs[i].min(left[own][i].wrapping_add(right[own ^ value & SUMMED][i]));
                }
            }
            child[value][start..][..TILE].copy_from_slice(&costs);
            (0..TILE).for_each(|i| least[i] = least[i].min(costs[i]));
        }
        let present = |i: usize| if ((start + i) as u16) < half as u16 { least[i] } else { 0 };
        floor += (0..TILE).map(present).sum::<u16>();
    }
    floor.into()
}
