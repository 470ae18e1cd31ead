//! The typed shape for period m p^n.

use super::{Folds, HasFolds, MostStates, Parameters, SmallLayers, Times, Words};
use crate::common::field::number::{MAX_PERIOD, assert_order, is_prime};
use crate::common::field::{Extension, Order, StaticField, StaticP};
use crate::typed::family::trellis::ScratchBytes;
use crate::typed::shape::{
    AtLeast, HasBits, HasSizes, HasTree, MulAdd, PowerOf, Sealed, Shape, TreeSize, assert_period,
};
use core::ops::{Mul, Shr};
use core::{fmt::Debug, marker::PhantomData};
use typenum::{Max, Min, U1, U2, U6, U8, U14, U15, U16, U64, U112, U65536, Unsigned};

/// Period `M * P^N` over GF(`Q`), by Zhou and Xu's idea for columns of `M` symbols.
///
/// `P` is a prime, and `Q <= 256` a prime power. GF(p^m) has its Conway polynomial for a modulus, as
/// [`Gf`](crate::Gf) does. The other shapes are cases of this one, and faster where they apply.
///
/// ```
/// use lincomplex::{Sequence, TimesPrimePower, Workspace, typenum::{U2, U3}};
///
/// // Period 3 x 2^3 over GF(2): an m-sequence of period 3 with one wrong bit.
/// let sequence: Sequence<TimesPrimePower<U3, U2, U2, U3>> = "011011011 111 011011011011".parse()?;
/// let mut work = Workspace::try_boxed()?;
/// assert_eq!(sequence.linear_complexity(&mut work), 24);
/// assert_eq!(sequence.k_error_complexity(1, &mut work), 2);
/// # Ok::<(), lincomplex::Error>(())
/// ```
///
/// # Which parameters are exact
///
/// All are if `P` is the characteristic, or if `N <= 1`. Otherwise each irreducible factor F of
/// `(x^(M P) - 1) / (x^M - 1)` must stay irreducible as `F(x^(P^(N - 1)))`. Where that fails, a larger `M`
/// serves the same period, and the compiler's message names it. Period 2^7 over GF(3) takes `M = 4`:
///
/// ```compile_fail,E0080
/// use lincomplex::{Sequence, TimesPrimePower, typenum::{U1, U2, U3, U7}};
///
/// let sequence = Sequence::<TimesPrimePower<U1, U2, U3, U7>>::new();
/// ```
///
/// # Which parameters are quick
///
/// A table has `Q^M` entries, and a [`Workspace`](crate::Workspace) takes up to `3 Q^M / M` bytes a
/// symbol. Beside that it takes up to 3 MB and `200 (N + 3) Q^M` bytes, and far less at a short period. With errors, the time for a symbol grows like
/// `Q^(M (P + 1) / 2)`, and a typed call has no work limit. The build stops if `Q^M` exceeds 2^16, if
/// `Q^(M P)` exceeds 2^64, or if a level has more than 64 folds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TimesPrimePower<M, P, Q, N>(PhantomData<(M, P, Q, N)>);

/// The folds for these parameters, which the compiler lists.
#[derive(Clone, Copy, Debug, Default)]
pub struct StaticFolds<M, P, Q>(PhantomData<(M, P, Q)>);

impl<M: Unsigned, P: Unsigned, Q: Unsigned> StaticFolds<M, P, Q> {
    /// Evaluating this checks all but the exponent.
    const TREE: Parameters = {
        assert_order(Q::U64);
        assert!(P::U64 <= MAX_PERIOD && is_prime(P::U64), "p must be prime");
        assert!(M::U64 > 0, "m must be at least 1");
        let tree = Parameters { m: M::U64, p: P::U64, q: Q::U64 };
        if let Some(limit) = tree.excess() {
            panic!("{}", limit);
        }
        tree
    };

    #[allow(
        long_running_const_eval,
        reason = "splitting a polynomial tries each element of the field"
    )]
    const FOLDS: &'static Folds =
        &Folds::new(Extension::conway(Self::TREE.q).expect("q has been checked"), Self::TREE);
}

impl<M: Unsigned, P: Unsigned, Q: Unsigned> HasFolds for StaticFolds<M, P, Q> {
    const WORDS: &'static Words = &Words::new(Self::TREE);

    #[inline(always)]
    fn get(&self) -> &Folds {
        Self::FOLDS
    }
}

/// Stops compilation unless a tree of n levels is exact, and names the parameters that would be.
const fn assert_exact(tree: Parameters, n: u32) {
    let (exact, levels) = tree.made_exact(n);
    if levels == n {
        return;
    }
    let message = Message::EMPTY
        .text("each irreducible factor F of (x^mp - 1) / (x^m - 1) must stay irreducible as ")
        .text("F(x^(p^(n - 1))), or the answers would be too high: the same period is exact with M = ")
        .number(exact.m)
        .text(" and N = ")
        .number(levels as u64);
    let message = match exact.excess() {
        Some(limit) => message.text(", but that is too large, since ").text(limit),
        None => message,
    };
    panic!("{}", message.as_str());
}

/// A message that the compiler puts together, since a panic in a constant cannot format numbers.
struct Message {
    bytes: [u8; 320],
    len: usize,
}

impl Message {
    const EMPTY: Self = Self { bytes: [0; 320], len: 0 };

    const fn text(mut self, text: &str) -> Self {
        let free = self.bytes.split_at_mut(self.len).1;
        free.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        self.len += text.len();
        self
    }

    const fn number(mut self, number: u64) -> Self {
        if number >= 10 {
            self = self.number(number / 10);
        }
        self.bytes[self.len] = b'0' + (number % 10) as u8;
        self.len += 1;
        self
    }

    const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    }
}

impl<M: Unsigned, P: Unsigned, Q: Order, N: Unsigned> Sealed for TimesPrimePower<M, P, Q, N> {
    type Family = Times<StaticP<P, StaticField<Q>>, StaticFolds<M, P, Q>>;
    type Order = Q;
    type SymbolsInByte = U1;
    const SYMBOLS: u64 = P::U64.saturating_pow(N::U32).saturating_mul(M::U64);
    const VALID: () = {
        let tree = StaticFolds::<M, P, Q>::TREE;
        assert_period(Self::SYMBOLS);
        assert_exact(tree, N::U32);
    };
    const COMPLEXITIES: u64 = u64::MAX;
}

/// For `Self = (M, P, Q)`, the entries of a table and the most states of a layer, as [`Times`] reckons them. The
/// caps keep the arrays of invalid parameters small, so that the compiler gets as far as their message.
pub trait TrellisSize {
    type Entries;
    type States;
}

impl<M, P, Q, Planes, Values, Enough, Entries, Twice, Half, Exponent, All> TrellisSize for (M, P, Q)
where
    M: Min<U16, Output = Planes>,
    Planes: PowerOf<Q, Output = Values>,
    Values: Max<U2, Output = Enough>,
    Enough: Min<U65536, Output = Entries>,
    // Wolf's bound is Q^(M (P + 1) / 2). From the exponent 14 on, it is past the cap for every field.
    Planes: MulAdd<P, Planes, Output = Twice>,
    Twice: Shr<U1, Output = Half>,
    Half: Min<U14, Output = Exponent>,
    Exponent: PowerOf<Q, Output = All>,
    All: Min<MostStates>,
{
    type Entries = Entries;
    type States = <All as Min<MostStates>>::Output;
}

/// For `Self = (P, N)`, 1 in `Deep` if the first table has several columns, and in `Wide` if it has more than 16.
pub trait FirstColumns {
    type Deep;
    type Wide;
}

impl<P, N, Deep, Levels, Columns, Most, Wide> FirstColumns for (P, N)
where
    (N, U2): AtLeast<Output = Deep>,
    // Six levels make more for every p, and the cap keeps the type small.
    N: Min<U6, Output = Levels>,
    Levels: PowerOf<P, Output = Columns>,
    P: MulAdd<U16, U1, Output = Most>,
    (Columns, Most): AtLeast<Output = Wide>,
{
    type Deep = Deep;
    type Wide = Wide;
}

/// Does what [`Times::layer_bytes`] does on types, for `Self = (Entries, States, Deep, Wide)`.
pub trait LayerBytes {
    type Output;
}

impl<Entries, States, Deep, Wide, Narrow, Lanes, Large, Rows, Edges, Wanted, Small> LayerBytes
    for (Entries, States, Deep, Wide)
where
    Deep: MulAdd<U15, U1, Output = Narrow>,
    Wide: MulAdd<U112, Narrow, Output = Lanes>,
    States: Mul<Lanes, Output = Large>,
    Wide: MulAdd<States, U2, Output = Rows>,
    Rows: Mul<Entries, Output = Edges>,
    Edges: Mul<U64, Output = Wanted>,
    Wanted: Min<SmallLayers, Output = Small>,
    Small: Max<Large>,
{
    type Output = <Small as Max<Large>>::Output;
}

impl<M, P, Q, N, Entries, States, Deep, Wide, Layers, ColumnBits, Scratch> HasTree
    for TimesPrimePower<M, P, Q, N>
where
    (M, P, Q): TrellisSize<Entries = Entries, States = States>,
    (P, N): FirstColumns<Deep = Deep, Wide = Wide>,
    (Entries, States, Deep, Wide): LayerBytes<Output = Layers>,
    (P, M, Entries, Layers): ScratchBytes<Output = Scratch>,
    M: Mul<U8, Output = ColumnBits>,
{
    type Output = TreeSize<P, N, ColumnBits, Entries, Scratch>;
}

impl<M, P, Q, N> Shape for TimesPrimePower<M, P, Q, N> where
    Self: HasSizes + Copy + Debug + Eq + Send + Sync + 'static
{
}

impl<M, P, N> HasBits for TimesPrimePower<M, P, typenum::U2, N> {}
