//! The sequences that one walk takes down the tree: a single one, or several that share one register.

use super::Halt;
use crate::typed::table::{Context, Node};

/// The memory of each sequence of a job. There is at least one.
pub trait Contexts<'a> {
    const IS_ONE: bool = false;
    /// A value for each sequence.
    type Each<T>: AsRef<[T]> + AsMut<[T]>;

    fn all(&mut self) -> &mut [Context<'a>];
    fn each<T>(&self, make: impl Fn() -> T) -> Self::Each<T>;
    /// Returns a value for each sequence, which may borrow its memory. `make` is told which it is.
    fn lend<'c, T>(&'c mut self, make: impl Fn(&'c mut Context<'a>, usize) -> T) -> Self::Each<T>
    where
        'a: 'c;

    /// Returns a child for the node of each sequence. `make` is told which it is.
    #[inline(always)]
    fn children(
        &mut self,
        nodes: &[Node],
        make: impl Fn(&mut Context<'a>, usize) -> Result<Node, Halt>,
    ) -> Result<Self::Each<Node>, Halt> {
        let mut children = self.each(|| nodes[0]);
        for (at, (child, cx)) in children.as_mut().iter_mut().zip(self.all()).enumerate() {
            *child = make(cx, at)?;
        }
        Ok(children)
    }
}

impl<'a> Contexts<'a> for Context<'a> {
    const IS_ONE: bool = true;
    type Each<T> = [T; 1];

    #[inline(always)]
    fn all(&mut self) -> &mut [Self] {
        core::slice::from_mut(self)
    }

    #[inline(always)]
    fn each<T>(&self, make: impl Fn() -> T) -> [T; 1] {
        [make()]
    }

    #[inline(always)]
    fn lend<'c, T>(&'c mut self, make: impl Fn(&'c mut Self, usize) -> T) -> [T; 1]
    where
        'a: 'c,
    {
        [make(self, 0)]
    }

    /// Builds the child in place, which a short period feels.
    #[inline(always)]
    fn children(
        &mut self,
        _: &[Node],
        make: impl Fn(&mut Self, usize) -> Result<Node, Halt>,
    ) -> Result<[Node; 1], Halt> {
        Ok([make(self, 0)?])
    }
}

impl<'a, const COUNT: usize> Contexts<'a> for [Context<'a>; COUNT] {
    type Each<T> = [T; COUNT];

    fn all(&mut self) -> &mut [Context<'a>] {
        self
    }

    fn each<T>(&self, make: impl Fn() -> T) -> [T; COUNT] {
        core::array::from_fn(|_| make())
    }

    fn lend<'c, T>(&'c mut self, make: impl Fn(&'c mut Context<'a>, usize) -> T) -> [T; COUNT]
    where
        'a: 'c,
    {
        let mut all = self.iter_mut();
        core::array::from_fn(|at| make(all.next().expect("the arrays are equally long"), at))
    }
}

#[cfg(feature = "runtime")]
impl<'a> Contexts<'a> for &mut [Context<'a>] {
    type Each<T> = alloc::vec::Vec<T>;

    fn all(&mut self) -> &mut [Context<'a>] {
        self
    }

    fn each<T>(&self, make: impl Fn() -> T) -> Self::Each<T> {
        self.iter().map(|_| make()).collect()
    }

    fn lend<'c, T>(&'c mut self, make: impl Fn(&'c mut Context<'a>, usize) -> T) -> Self::Each<T>
    where
        'a: 'c,
    {
        self.iter_mut().zip(0..).map(|(cx, at)| make(cx, at)).collect()
    }
}
