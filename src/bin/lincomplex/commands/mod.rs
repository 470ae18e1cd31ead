//! The commands that ask no question of a sequence, and so need no pipeline.

pub mod count;
pub mod generate;
pub mod nist;
pub mod periods;
