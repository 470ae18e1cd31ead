//! Wiping secrets from memory. A box is wiped too, so that `Zeroizing` can hold what is too large
//! for the stack.

use super::{BatchWorkspace, CostWorkspace, JointWorkspace, LightWorkspace, Sequence, Workspace};
use crate::Shape;
use zeroize::Zeroize;

impl<S: Shape> Zeroize for Sequence<S> {
    fn zeroize(&mut self) {
        self.bytes.zeroize();
    }
}

impl<S: Shape> Zeroize for LightWorkspace<S> {
    fn zeroize(&mut self) {
        self.levels.zeroize();
    }
}

impl<S: Shape> Zeroize for Workspace<S> {
    fn zeroize(&mut self) {
        self.light.zeroize();
        self.tables.zeroize();
        self.scratch.zeroize();
    }
}

impl<S: Shape> Zeroize for BatchWorkspace<S> {
    fn zeroize(&mut self) {
        self.single.zeroize();
        self.room.zeroize();
    }
}

impl<S: Shape, const T: usize> Zeroize for JointWorkspace<S, T> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

impl<S: Shape> Zeroize for CostWorkspace<S> {
    fn zeroize(&mut self) {
        self.levels.zeroize();
        self.tables.zeroize();
        self.scratch.zeroize();
    }
}

#[cfg(feature = "alloc")]
impl<S: Shape, const T: usize> Zeroize for alloc::boxed::Box<JointWorkspace<S, T>> {
    fn zeroize(&mut self) {
        (**self).zeroize();
    }
}

macro_rules! boxed {
    ($($name:ident)*) => {$(
        #[cfg(feature = "alloc")]
        impl<S: Shape> Zeroize for alloc::boxed::Box<$name<S>> {
            fn zeroize(&mut self) {
                (**self).zeroize();
            }
        }
    )*};
}

boxed!(Sequence LightWorkspace Workspace BatchWorkspace CostWorkspace);
