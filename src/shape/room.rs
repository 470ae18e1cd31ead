//! The sizes of a shape's arrays, in type-level arithmetic.
//!
//! Stable Rust cannot turn a generic constant into a length, so these are closed-form bounds on
//! what `Geometry` computes level by level. A test compares the two.

use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};
use generic_array::ArrayLength;
use typenum::{Min, U1, U2, U4, U7, U60, U64, U128, U256};

/// Lengths in bytes.
pub trait Sizes {
    type Sequence: ArrayLength;
    type Levels: ArrayLength;
    type Tables: ArrayLength;
    type Scratch: ArrayLength;
}

/// The sizes for `N` levels of `P`-way folds, from a root of `Columns` columns whose symbols take
/// `Bytes` bytes, with `Entries` costs in a table.
#[derive(Debug)]
pub struct Room<P, N, Columns, Bytes, Entries, Scratch>(
    PhantomData<(P, N, Columns, Bytes, Entries, Scratch)>,
);

// Every step below names its result in a type parameter. With nested projections instead, the
// compiler searches typenum's recursive impls without end.

/// `Self * B + C`.
pub trait MulAdd<B, C> {
    type Output;
}

impl<A: Mul<B, Output = Product>, B, C, Product: Add<C>> MulAdd<B, C> for A {
    type Output = Product::Output;
}

/// 1 if `A >= B`, else 0, for `Self = (A, B)`.
pub trait AtLeast {
    type Output;
}

impl<A: Div<B, Output = Quotient>, B, Quotient: Min<U1>> AtLeast for (A, B) {
    type Output = Quotient::Output;
}

/// The bytes that one table entry takes over all levels, for `Self = (P, N, Columns, Entries)`.
pub trait Row {
    type Output;
}

impl<P, N, Columns, Entries, Two, Wide, Narrow, Quarters, First, Whole, Bytes, Padded, Rounding> Row
    for (P, N, Columns, Entries)
where
    // All tables take so many quarters of the first. The series is longest for p = 2, and past
    // p = 127 the first costs take two bytes.
    (U2, P): AtLeast<Output = Two>,
    (P, U128): AtLeast<Output = Wide>,
    Two: MulAdd<U2, U7, Output = Narrow>,
    Wide: MulAdd<U4, Narrow, Output = Quarters>,
    Columns: Div<P, Output = First>,
    First: MulAdd<Quarters, U4, Output = Whole>,
    Whole: Div<U4, Output = Bytes>,
    // Each level may round a row up to a vector, or else only to one wide cost.
    (U256, Entries): AtLeast<Output = Padded>,
    Padded: MulAdd<U60, U4, Output = Rounding>,
    N: MulAdd<Rounding, Bytes>,
{
    type Output = <N as MulAdd<Rounding, Bytes>>::Output;
}

impl<P, N, Columns, Bytes, Entries, Scratch, Slack, Fewer, Below, Entry> Sizes
    for Room<P, N, Columns, Bytes, Entries, Scratch>
where
    // Slack and rounding for each level, and room to align.
    N: MulAdd<U128, U64, Output = Slack>,
    P: Sub<U1, Output = Fewer>,
    Bytes: Add<U64, Output: ArrayLength> + Div<Fewer, Output = Below>,
    Below: Add<Slack, Output: ArrayLength>,
    (P, N, Columns, Entries): Row<Output = Entry>,
    Entries: MulAdd<Entry, Slack, Output: ArrayLength>,
    Scratch: ArrayLength,
{
    type Sequence = <Bytes as Add<U64>>::Output;
    type Levels = <Below as Add<Slack>>::Output;
    type Tables = <Entries as MulAdd<Entry, Slack>>::Output;
    type Scratch = Scratch;
}
