//! A slip in how a capture or its polynomial was given.

use core::fmt;

/// A way in which a given polynomial, or a register of a given length, does fit a capture that it does not fit as it
/// stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Misreading {
    pub(crate) mirrored: bool,
    pub(crate) inverted: bool,
    pub(crate) changes: u32,
}

impl Misreading {
    /// Tells whether the coefficients must be taken in reverse, as those of a connection polynomial.
    pub fn is_mirrored(self) -> bool {
        self.mirrored
    }

    /// Tells whether every bit of the capture must be inverted.
    pub fn is_inverted(self) -> bool {
        self.inverted
    }

    /// Returns the changes with which it then fits.
    pub fn changes(self) -> usize {
        self.changes as usize
    }
}

impl fmt::Display for Misreading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let polynomial = if self.mirrored { "the mirror polynomial" } else { "this polynomial" };
        let capture = if self.inverted { " the inverted bits" } else { "" };
        match self.changes {
            0 => write!(f, "{polynomial} fits{capture} with no changes"),
            1 => write!(f, "{polynomial} fits{capture} with 1 change"),
            changes => write!(f, "{polynomial} fits{capture} with {changes} changes"),
        }
    }
}
