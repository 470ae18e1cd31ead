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

mod answers;
mod batch;
mod joint;
mod light;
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
pub use joint::JointWorkspace;
pub use light::LightWorkspace;
pub use sequence::Sequence;
pub use storage::SpectrumStorage;
pub use workspace::Workspace;
