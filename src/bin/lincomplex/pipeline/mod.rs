//! From the files to the answers: reading in batches, sharing them among threads, and printing in order.

mod batches;
mod entries;
pub mod files;
mod joint;
pub mod run;
mod workers;
