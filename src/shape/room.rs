//! The sizes of a shape's arrays, in type-level arithmetic.
//!
//! Stable Rust cannot turn a generic constant into a length, so these are closed-form bounds on
//! what `Geometry` computes level by level. A test compares the two.

use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};
use generic_array::ArrayLength;
use typenum::{Max, Min, U1, U2, U4, U7, U13, U14, U64, U128, U131, U160};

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

/// The bytes that one table entry takes over all levels, for `Self = (P, N, Columns)`.
pub trait Row {
    type Output;
}

impl<P, N, Columns, Two, Copied, Wide, Few, More, Quarters, First, Whole, Bytes> Row
    for (P, N, Columns)
where
    // All tables take so many quarters of the first. The series is longest for p = 2. From
    // p = 13 the first table is copied to wider costs, and from p = 131 it is wide itself.
    (U2, P): AtLeast<Output = Two>,
    (P, U13): AtLeast<Output = Copied>,
    (P, U131): AtLeast<Output = Wide>,
    Two: MulAdd<U2, U7, Output = Few>,
    Copied: MulAdd<U14, Few, Output = More>,
    Wide: MulAdd<U14, More, Output = Quarters>,
    Columns: Div<P, Output = First>,
    First: MulAdd<Quarters, U4, Output = Whole>,
    Whole: Div<U4, Output = Bytes>,
    // Short rows are rounded up to whole vectors, and some are copied.
    N: MulAdd<U160, Bytes>,
{
    type Output = <N as MulAdd<U160, Bytes>>::Output;
}

impl<P, N, Columns, Bytes, Entries, Scratch, Slack, Base, Fewer, Below, Entry> Sizes
    for Room<P, N, Columns, Bytes, Entries, Scratch>
where
    // Slack and rounding for each level, and room to align.
    N: MulAdd<U128, U128, Output = Slack>,
    // A p below 2 must get as far as the assertion that refuses it, and not divide by zero here.
    P: Max<U2, Output = Base>,
    Base: Sub<U1, Output = Fewer>,
    Bytes: Add<U64, Output: ArrayLength> + Div<Fewer, Output = Below>,
    Below: Add<Slack, Output: ArrayLength>,
    (Base, N, Columns): Row<Output = Entry>,
    Entries: MulAdd<Entry, Slack, Output: ArrayLength>,
    Scratch: ArrayLength,
{
    type Sequence = <Bytes as Add<U64>>::Output;
    type Levels = <Below as Add<Slack>>::Output;
    type Tables = <Entries as MulAdd<Entry, Slack>>::Output;
    type Scratch = Scratch;
}
