//! The typed API, whose sequences and workspaces are fixed-size arrays, so that no question
//! allocates.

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
pub use light::LightWorkspace;
pub use sequence::Sequence;
pub use storage::SpectrumStorage;
pub use workspace::Workspace;
