//! The sizes of a shape's arrays, in type-level arithmetic.
//!
//! Stable Rust cannot turn a generic constant into a length, so these are closed-form bounds on
//! what `Geometry` computes level by level. A test compares the two. None divides, as one
//! division of types takes the compiler longer than all the rest of a shape.
//!
//! A step that hides behind a helper trait is worked out more often. So the steps on numbers as long
//! as the period are all in the one `impl` of [`Lengths`], and the other helpers see only short ones.

use super::Sealed;
use super::bytes::Length;
use core::marker::PhantomData;
use core::ops::{Add, Mul, Shr, Sub};
use typenum::{
    IsGreaterOrEqual, Logarithm2, Max, Min, Pow, U0, U1, U2, U3, U7, U10, U12, U13, U14, U24, U31,
    U33, U40, U64, U96, U128, U131, U384, U2048,
};

/// Gives a shape's [`TreeSize`]. The compiler goes through all conditions of an `impl` for each
/// item that it looks up, so the five parameters are one item, and stand apart from [`Sealed`].
pub trait HasTree {
    type Output;
}

/// `N` levels of `P`-way folds, from a root of `P^N` columns whose symbols take `ColumnBits` each,
/// with `Entries` costs in a table and `Scratch` bytes.
#[derive(Debug)]
pub struct TreeSize<P, N, ColumnBits, Entries, Scratch>(
    PhantomData<(P, N, ColumnBits, Entries, Scratch)>,
);

/// The lengths of a shape's arrays.
pub trait HasSizes: Sealed {
    #[doc(hidden)]
    type Room: Sizes;
}

/// Lengths in bytes.
pub trait Sizes {
    type Sequence: Length;
    type Levels: Length;
    type Tables: Length;
    type Scratch: Length;
    /// Where positions have costs: a byte for each, and the three arrays again.
    type Positions: Length;
    type WeightedLevels: Length;
    type WeightedTables: Length;
    type WeightedScratch: Length;
}

impl<A: Length, B: Length, C: Length, D: Length, E: Length, F: Length, G: Length, H: Length> Sizes
    for (A, B, C, D, E, F, G, H)
{
    type Sequence = A;
    type Levels = B;
    type Tables = C;
    type Scratch = D;
    type Positions = E;
    type WeightedLevels = F;
    type WeightedTables = G;
    type WeightedScratch = H;
}

// Every step below names its result in a type parameter. With nested projections instead, the
// compiler searches typenum's recursive impls without end.

/// `Self * B + C`.
pub trait MulAdd<B, C> {
    type Output;
}

impl<A: Mul<B, Output = Product>, B, C, Product: Add<C>> MulAdd<B, C> for A {
    type Output = Product::Output;
}

/// `Base^Self`. With the exponent as `Self`, the compiler waits until it knows that.
pub trait PowerOf<Base> {
    type Output;
}

impl<Exponent, Base: Pow<Exponent>> PowerOf<Base> for Exponent {
    type Output = Base::Output;
}

/// 1 if `A >= B`, else 0, for `Self = (A, B)`.
pub trait AtLeast {
    type Output;
}

impl<A: IsGreaterOrEqual<B, Output = Holds>, B, Holds> AtLeast for (A, B)
where
    U0: Add<Holds>,
{
    type Output = <U0 as Add<Holds>>::Output;
}

/// For `Self = (P, N)`, the levels to make room for. Those are N, or none if the period is far too long,
/// so that the compiler gets as far as the assertion that says so.
pub trait Depth {
    type Output;
}

impl<P, N, Base, Log, Bits, Fits> Depth for (P, N)
where
    P: Max<U2, Output = Base>,
    Base: Logarithm2<Output = Log>,
    Log: Mul<N, Output = Bits>,
    (U31, Bits): AtLeast<Output = Fits>,
    Fits: Mul<N>,
{
    type Output = Fits::Output;
}

/// For `Self = (P, ColumnBits)`, the quarters of a byte that one table entry takes over all levels, for each of
/// the F columns of the first table.
pub trait Quarters {
    type Output;
}

impl<P, ColumnBits, Two, Large, Long, Copied, Wide, Few, Less, Copy, More, All> Quarters
    for (P, ColumnBits)
where
    // Level d has F / p^(d - 1) columns. Their bytes add up to less than 3/2 F for p = 3, and padding
    // a block of 243 columns to 256, wider costs and their copies leave it below 7/4 F. A larger p
    // pads more, and its series is shorter.
    // For p = 2 the series is 2 F, and the wider levels fit in another quarter.
    (U2, P): AtLeast<Output = Two>,
    Two: MulAdd<U2, U7, Output = Few>,
    // From p = 13 the second costs, 2p^2, pass a byte. So the first table is copied to two bytes a
    // cost, in blocks that padding makes up to 3/2 as long: 14 quarters cover 2 x 3/2 F and the
    // next level.
    (P, U13): AtLeast<Output = Large>,
    // A column of three symbols or more can bring that about for any p.
    (ColumnBits, U24): AtLeast<Output = Long>,
    Large: Max<Long, Output = Copied>,
    // For p = 2 no copy comes before the third level, and 4 quarters cover them all.
    Two: Mul<U10, Output = Less>,
    U14: Sub<Less, Output = Copy>,
    Copied: MulAdd<Copy, Few, Output = More>,
    // From p = 131 the first costs, 2p, pass a byte too. Both copies double: 14 quarters more.
    (P, U131): AtLeast<Output = Wide>,
    Wide: MulAdd<U14, More, Output = All>,
{
    type Output = All;
}

/// For `Self = (First, Bits)`, 1 unless the first table has at most 32 columns and the period fits 255 bytes.
pub trait IsLong {
    type Output;
}

impl<First, Bits, Wide, Dear> IsLong for (First, Bits)
where
    (First, U33): AtLeast<Output = Wide>,
    (Bits, U2048): AtLeast<Output = Dear>,
    Wide: Max<Dear>,
{
    type Output = Wide::Output;
}

impl<S, P, Exponent, N, ColumnBits, Entries, Scratch> HasSizes for S
where
    S: Sealed + HasTree<Output = TreeSize<P, Exponent, ColumnBits, Entries, Scratch>>,
    (P, Exponent): Depth<Output = N>,
    N: Lengths<P, ColumnBits, Entries, Scratch>,
{
    type Room = N::Output;
}

/// The lengths for a tree of `Self` levels. With the levels as `Self`, the compiler waits until it knows them.
pub trait Lengths<P, ColumnBits, Entries, Scratch> {
    type Output: Sizes;
}

impl<
    P,
    N,
    ColumnBits,
    Entries,
    Scratch,
    Deep,
    Lower,
    First,
    Merged,
    Group,
    Bits,
    Rounded,
    Bytes,
    Sequence,
    Count,
    Slack,
    Base,
    Fewer,
    Shift,
    Below,
    Levels,
    Each,
    Used,
    Table,
    Whole,
    Wide,
    Long,
    Padding,
    Last,
    Row,
    Fixed,
    Tables,
    Columns,
    ColumnBytes,
    Planes,
    Positions,
    RootAndLevels,
    Spare,
    WeightedRow,
    WeightedTables,
    WeightedScratch,
> Lengths<P, ColumnBits, Entries, Scratch> for N
where
    // F is P^(N - 1), and each of its columns merges P. Without a level, both are 1.
    N: Min<U1, Output = Deep> + Sub<Deep, Output = Lower>,
    P: Pow<Lower, Output = First> + Pow<Deep, Output = Merged>,
    ColumnBits: Mul<Merged, Output = Group>,
    Group: Mul<First, Output = Bits>,
    Bits: Add<U7, Output = Rounded>,
    Rounded: Shr<U3, Output = Bytes>,
    Bytes: Add<U64, Output = Sequence> + Shr<Shift, Output = Below>,
    // Each level has a vector of slack and up to one of rounding, 128 bytes. As much again lets the
    // array be aligned, and precedes the first table.
    N: Add<U1, Output = Count>,
    Count: Mul<U128, Output = Slack>,
    // A p below 2 must get as far as the assertion that refuses it, and not fail here.
    P: Max<U2, Output = Base>,
    Base: Sub<U1, Output = Fewer>,
    (Base, ColumnBits): Quarters<Output = Each>,
    // The levels add up to less than `Bytes / (P - 1)`. A power of two below stands in for P - 1.
    Fewer: Logarithm2<Output = Shift>,
    Below: Add<Slack, Output = Levels>,
    Deep: Mul<Each, Output = Used>,
    Used: Mul<Entries, Output = Table>,
    Table: Mul<First, Output = Whole>,
    Whole: Shr<U2, Output = Wide>,
    // A row of few columns still fills a vector of 64 bytes, and its copy another. Its p pieces are
    // rounded up one by one, for which a level gets half a vector more: 160 bytes. One more makes up
    // for the quarters that were dropped.
    // A short period has neither copies nor pieces. It gets the 64 bytes, and 96 more for the bottom's last levels.
    (First, Bits): IsLong<Output = Long>,
    Long: MulAdd<U96, U64, Output = Padding>,
    Deep: MulAdd<U96, U1, Output = Last>,
    N: MulAdd<Padding, Last, Output = Row>,
    Entries: MulAdd<Row, Slack, Output = Fixed>,
    Wide: Add<Fixed, Output = Tables>,
    // With costs, the root has targets and a table too. `Geometry::weighted_table_bytes` explains the tables, and the
    // scratch is what a large field needs to fold them by column.
    First: Mul<Merged, Output = Columns>,
    ColumnBits: Shr<U3, Output = ColumnBytes>,
    ColumnBytes: Max<U1, Output = Planes>,
    Planes: MulAdd<Columns, U64, Output = Positions>,
    Levels: Add<Sequence, Output = RootAndLevels>,
    Count: Mul<U384, Output = Spare>,
    U12: MulAdd<Columns, Spare, Output = WeightedRow>,
    Entries: MulAdd<WeightedRow, U128, Output = WeightedTables>
        + MulAdd<U40, Scratch, Output = WeightedScratch>,
    (Sequence, Levels, Tables, Scratch, Positions, RootAndLevels, WeightedTables, WeightedScratch):
        Sizes,
{
    type Output = (
        Sequence,
        Levels,
        Tables,
        Scratch,
        Positions,
        RootAndLevels,
        WeightedTables,
        WeightedScratch,
    );
}
