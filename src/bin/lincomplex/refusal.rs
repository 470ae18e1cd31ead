//! Why a sequence got no answer, in words for the user.

use lincomplex::Error;

/// Why there is no answer, and the flag that gets past that.
#[derive(Debug)]
pub struct Refusal(pub String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let way_out = match error {
            Error::Memory { .. } => "; raise it with --max-memory",
            Error::Work { .. } | Error::NoFastMethod { needed: Some(_), .. } => {
                "; raise the limit with --max-work"
            }
            Error::NotTwicePrimePower { .. } => "; use the exact method",
            Error::OutOfMemory { .. } => "; allow the process more, or try a smaller k or period",
            _ => "",
        };
        Self(format!("{error}{way_out}"))
    }
}
