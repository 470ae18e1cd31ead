//! The typed core: trees of folds on fixed-size arrays. It needs neither `std` nor an allocator.
//!
//! | module | job |
//! |---|---|
//! | `table` | the layout of cost tables, the folds that families share, and the way back through them |
//! | `search` | the trait `Family`, one walk for all questions, the constant-time walk, and batches |
//! | `shape` | the sealed trait `Shape`, and array sizes in type-level arithmetic |
//! | `family` | one folder a family of periods |
//! | `answer` | complexity, errors, spectrum, polynomial and explanation, for any family |
//!
//! The files beside them are the public types: the sequence, its workspaces, and `OnlineComplexity`.

pub mod answer;
pub mod family;
pub mod online;
pub mod search;
pub mod shape;
pub mod table;

/// The hidden start of the examples.
macro_rules! example {
    () => {
        "# use lincomplex::{Sequence, TwicePrimePower, Workspace, typenum::{U2, U3, U5}};
# let digits = \"1210100012 1202102202 1122112121 2121012101 2102110100\";
# let sequence: Sequence<TwicePrimePower<U5, U3, U2>> = digits.parse().unwrap();
# let mut work = Workspace::new();"
    };
}

/// Gives a type of fixed-size arrays, whose `new` is all zeros, the constructors for the heap and the traits that all
/// such types have. `valid` checks its parameters.
macro_rules! constructors {
    ($name:ident, $valid:expr) => {
        impl<S: $crate::Shape> $name<S> {
            /// Works like [`new`](Self::new), and builds it on the heap without passing through the stack.
            ///
            /// # Panics
            ///
            /// Where [`try_boxed`](Self::try_boxed) fails.
            #[cfg(feature = "alloc")]
            pub fn boxed() -> alloc::boxed::Box<Self> {
                $crate::common::memory::or_panic(Self::try_boxed())
            }

            /// Works like [`boxed`](Self::boxed), and never panics. This is the form that is safe for any shape.
            ///
            /// # Errors
            ///
            /// [`Error::OutOfMemory`](crate::Error::OutOfMemory).
            #[cfg(feature = "alloc")]
            pub fn try_boxed() -> Result<alloc::boxed::Box<Self>, $crate::Error> {
                let () = $valid;
                $crate::common::memory::zeroed_box()
            }
        }

        impl<S: $crate::Shape> Default for $name<S> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<S: $crate::Shape> core::fmt::Debug for $name<S> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("bytes", &size_of::<Self>())
                    .finish_non_exhaustive()
            }
        }
    };
}

mod batch;
mod costs;
mod joint;
mod light;
mod questions;
mod secret;
mod sequence;
mod storage;
#[cfg(test)]
mod tests;
mod traits;
#[cfg(feature = "zeroize")]
mod wipe;
mod workspace;

pub use batch::BatchWorkspace;
pub use costs::{CostWorkspace, Costs, WithCosts};
pub use joint::JointWorkspace;
pub use light::LightWorkspace;
pub use sequence::Sequence;
pub use storage::SpectrumStorage;
pub use workspace::Workspace;
