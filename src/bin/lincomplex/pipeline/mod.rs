//! From the files to the answers: reading in batches, sharing them among threads, and printing in order.

mod answers;
mod batches;
pub mod files;
mod joint;
pub mod run;
pub mod stop;
mod workers;
