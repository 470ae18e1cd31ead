//! The search that every family shares.
//!
//! A path of folds from the root to a leaf names a cyclic code. What the folds *add* is the code's
//! dimension, and so the complexity of its words. The last floor is the code's distance from the
//! sequence. Each question is a [`Goal`] for one branch-and-bound [`walk`] over those paths.

pub mod batch;
mod family;
mod fold;
mod goal;
pub mod oblivious;
mod walk;

pub use batch::Batched;
pub use family::{Family, Halt, NODE_STEPS, Path, Work, need_tables};
pub use fold::Fold;
pub use goal::{Goal, OnePoint};
pub use walk::{descend, walk, walk_back};
