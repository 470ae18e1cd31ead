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
}
