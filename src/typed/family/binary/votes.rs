//! Kernels for the binary family's nodes with tables. The two costs of a column come down to one
//! number, a *vote*: the cheaper bit in bit 0, and above it the *weight*, which is what the other
//! bit costs more.

use super::bits;
use crate::common::simd::Lanes;
use crate::typed::table::{FloorPass, Grid, Output, Table, Tile};

/// Two votes that a fold merges.
pub struct Pair<V> {
    a: V,
    b: V,
    /// Twice the lesser weight.
    lesser: V,
    /// 1 where the bits differ.
    differ: V,
}

impl<V: Lanes> Pair<V> {
    #[inline(always)]
    pub fn new(a: V, b: V) -> Self {
        Self { a, b, lesser: a.min(b).and(a.splat(!1)), differ: a.xor(b).and(a.splat(1)) }
    }

    /// Returns what it costs to make the bits equal.
    #[inline(always)]
    pub fn cost(&self) -> V {
        self.differ.is(1).and(self.lesser).halve()
    }

    #[inline(always)]
    pub fn equal(&self) -> V {
        let greater = self.a.max(self.b);
        self.differ.is(1).select(greater.sub(self.lesser), greater.add(self.lesser))
    }

    #[inline(always)]
    pub fn sum(&self) -> V {
        self.lesser.or(self.differ)
    }
}

/// The votes of a node. With one entry a table, they lie in one plain array.
pub trait Votes: Copy {
    fn get<V: Lanes>(&self, zero: V, column: usize) -> V;

    /// Returns the votes that fold into a column of `grid`.
    #[inline(always)]
    fn pair<V: Lanes>(&self, zero: V, grid: Grid, column: usize) -> Pair<V> {
        Pair::new(self.get(zero, column), self.get(zero, grid.columns() + column))
    }
}

impl Votes for Table<'_> {
    #[inline(always)]
    fn get<V: Lanes>(&self, zero: V, column: usize) -> V {
        // The cast shows that the address cannot overflow, which saves a check.
        zero.load(self.bytes(), column as u32 as usize * V::WIDTH, V::WIDTH)
    }
}

/// The bits of a Hamming node, each of weight 1.
impl Votes for &[u8] {
    #[inline(always)]
    fn get<V: Lanes>(&self, zero: V, column: usize) -> V {
        bits::load(zero, self, column).or(zero.splat(2))
    }
}

#[inline(always)]
pub fn floor<V: Lanes>(zero: V, votes: impl Votes, share: FloorPass<'_, 1>) {
    let (grid, blocks) = (share.grid, share.blocks.clone());
    let (tile, (_, mut tally)) =
        (Tile { count: grid.block.min(V::COUNT), ..Tile::FIRST }, share.start(zero));
    for block in blocks {
        if tally.is_over() {
            break;
        }
        for column in (block * grid.block..(block + 1) * grid.block).step_by(V::COUNT) {
            tally.add(0, tile, votes.pair(zero, grid, column).cost());
        }
        tally.settle();
    }
}

#[inline(always)]
pub fn fold<V: Lanes>(zero: V, votes: impl Votes, equal: bool, mut output: Output<'_>) {
    let (grid, start) = (output.grid, output.blocks.start * output.grid.block);
    for at in (0..output.blocks.len() * grid.block).step_by(V::COUNT) {
        let pair = votes.pair(zero, grid, start + at);
        output.put_plain(at, if equal { pair.equal() } else { pair.sum() });
    }
}

/// Returns what it costs to make a leaf zero, beyond its floor. Branches on neither of those.
#[inline(always)]
pub fn zero_cost(vote: u32, floor: u32, has_unit_costs: bool) -> u32 {
    // A weight of 2^31 has wrapped to 0. With costs of 1, no true weight is 0 where nothing had to change.
    let weight = vote >> 1 | u32::from(((vote >> 1 | floor) == 0) & has_unit_costs) << 31;
    weight & (vote & 1).wrapping_neg()
}

/// Writes the halves' targets or, if `changes`, how those differ from the votes.
#[inline(always)]
pub fn unfold<V: Lanes>(
    zero: V,
    votes: impl Votes,
    grid: Grid,
    [equal, changes]: [bool; 2],
    targets: &[u8],
    out: &mut [u8],
) {
    for tile in grid.tiles(zero) {
        let Pair { a, b, .. } = votes.pair(zero, grid, tile.column);
        let target = bits::load(zero, targets, tile.column);
        // To reach a sum, the bit with the lesser weight is the one that changes.
        let first = if equal { target } else { a.lt(b).select(b.xor(target), a) };
        let second = if equal { target } else { first.xor(target) };
        for (at, value, vote) in [(0, first, a), (grid.columns(), second, b)] {
            bits::store(
                if changes { value.xor(vote) } else { value },
                out,
                at + tile.column,
                tile.count,
            );
        }
    }
}
