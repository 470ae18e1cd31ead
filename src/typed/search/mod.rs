//! The search that every family shares.
//!
//! A path of folds from the root to a leaf names a cyclic code. What the folds *add* is the code's
//! dimension, and so the complexity of its words. The last floor is the code's distance from the
//! sequence. Each question is a [`Goal`] for one branch-and-bound [`walk`] over those paths.
//!
//! Several sequences have one register if they lie in one code. So they take the same path, and their floors add.
//!
//! A family of periods states its algebra in [`Family`], what its passes cost in [`Prices`], and any
//! quicker ways that it knows in [`Shortcuts`]. Nodes of few columns go to the [`bottom`].

pub mod batch;
pub mod bottom;
mod contexts;
mod descent;
mod factor;
mod family;
mod fold;
mod goal;
pub mod oblivious;
mod prices;
mod shortcuts;
mod walk;

pub use batch::Batched;
pub use contexts::Contexts;
pub use descent::{Descent, need_tables};
pub use factor::Factor;
pub use family::{Family, Halt, Path};
pub use fold::Fold;
pub use goal::{Goal, OnePoint, Wanted};
pub use prices::{NODE_STEPS, Prices, Work};
pub use shortcuts::Shortcuts;
pub use walk::{descend, walk, walk_back};
