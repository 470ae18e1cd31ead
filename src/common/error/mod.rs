//! The one error type of the library.

mod amount;
mod known;
mod likeness;
mod message;
mod misreading;
mod obstacle;

pub use known::Known;
pub use likeness::Likeness;
pub use misreading::Misreading;
pub use obstacle::Obstacle;

/// Why an input or a job was refused.
///
/// ```
/// use lincomplex::{Error, BinaryPower, Sequence, typenum::U2};
///
/// let error = "0120".parse::<Sequence<BinaryPower<U2>>>().unwrap_err();
/// assert!(matches!(error, Error::Symbol { position: 2, character: Some('2'), .. }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// A symbol is no element of the field.
    #[non_exhaustive]
    Symbol {
        /// Its place, from 0.
        position: usize,
        /// The size of the field.
        field: u32,
        /// In a text, the character at fault, unless a whole number is.
        character: Option<char>,
        /// The number at fault, if it was given alone and so has no position.
        value: Option<u32>,
    },
    /// A position lies past the period.
    #[non_exhaustive]
    Position {
        /// The position given, from 0.
        position: usize,
        /// The number of symbols.
        period: usize,
    },
    /// An iterator goes on after the period. It was not read to its end, which may never come. Or several sequences
    /// together have too many symbols.
    #[non_exhaustive]
    TooLong {
        /// The length that the shape has.
        expected: usize,
    },
    /// Two sequences are over fields of different sizes or moduli.
    #[non_exhaustive]
    DifferentFields {
        /// The size of the first one's field.
        expected: u32,
        /// The size of the other's.
        found: u32,
    },
    /// One of several sequences that are to share a register is unlike the first.
    #[non_exhaustive]
    Unlike {
        /// Its place among them, from 0.
        row: usize,
        /// What differs: "field size", "modulus" or "period".
        what: &'static str,
        /// That of the first sequence.
        expected: u64,
        /// Its own.
        found: u64,
    },
    /// A joint complexity was asked of no sequence.
    NoSequence,
    /// Changes were asked of several words together, for which there is no method.
    JointErrors,
    /// An input has the wrong length for its shape.
    #[non_exhaustive]
    Length {
        /// The length that the shape has.
        expected: usize,
        /// The length given.
        found: usize,
        /// What both count, such as "symbols" or "bytes".
        unit: &'static str,
    },
    /// The storage given for a result is too short.
    #[non_exhaustive]
    Storage {
        /// A length that is enough.
        enough: usize,
        /// What it counts, such as "critical points".
        unit: &'static str,
    },
    /// The field size is neither a prime nor a prime power up to 256. The `reference` functions that
    /// take a size alone end at 256 for primes too.
    #[non_exhaustive]
    Field {
        /// The size given.
        field: u32,
    },
    /// A polynomial cannot be the modulus of a field.
    #[non_exhaustive]
    Modulus {
        /// The size of the field.
        field: u32,
        /// The polynomial, as its value at the characteristic.
        modulus: u32,
        /// Whether it has the right degree, and factors.
        reducible: bool,
    },
    /// A word has no symbols, or more than 2^31.
    #[non_exhaustive]
    WordLength {
        /// The length given.
        length: usize,
    },
    /// A block of NIST's test is empty or too long, or the input does not fill one.
    #[non_exhaustive]
    Block {
        /// The bits in a block.
        block: usize,
        /// The bits in the input, if that is too short.
        bits: Option<u64>,
    },
    /// The period is 0 or above 2^31.
    #[non_exhaustive]
    Period {
        /// The period given.
        period: usize,
    },
    /// The job needs a fast method, and this field and period have none.
    #[non_exhaustive]
    NoFastMethod {
        /// The size of the field.
        field: u32,
        /// The period given.
        period: usize,
        /// The condition that fails.
        obstacle: Obstacle,
        /// The nearest shorter period that has a fast method.
        below: Option<usize>,
        /// The nearest longer one.
        above: Option<usize>,
        /// The steps that the slow method would take, if a higher work limit would allow it.
        needed: Option<u64>,
        /// Whether there was no estimate, so that `needed` is only what is certain.
        at_least: bool,
        /// What the search had finished, if it had begun.
        known: Option<Known>,
    },
    /// Zhou and Xu's printed algorithm does not apply to this field and period.
    #[non_exhaustive]
    NotTwicePrimePower {
        /// The size of the field.
        field: u32,
        /// The period given.
        period: usize,
    },
    /// The job is past the memory limit.
    #[non_exhaustive]
    Memory {
        /// The estimate, in bytes.
        needed: u64,
        /// The limit in force.
        limit: u64,
    },
    /// The job is past the work limit.
    #[non_exhaustive]
    Work {
        /// The estimate, in steps. It saturates.
        needed: u64,
        /// Whether there was no estimate, so that `needed` is only what is certain.
        at_least: bool,
        /// The limit in force.
        limit: u64,
        /// What the search had finished, if it had begun.
        known: Option<Known>,
    },
    /// The allocator refused memory that the limit allows.
    #[non_exhaustive]
    OutOfMemory {
        /// The bytes asked for.
        needed: u64,
    },
    /// A polynomial's coefficient is no element of the field.
    #[non_exhaustive]
    Coefficient {
        /// The power of x that it belongs to.
        power: usize,
        /// The size of the field.
        field: u32,
    },
    /// A text is no polynomial or field.
    #[non_exhaustive]
    Notation {
        /// The character at fault, from 0, unless the whole text is.
        position: Option<usize>,
        /// What is wrong.
        problem: &'static str,
    },
    /// A polynomial has no coefficients, or its last is not 1.
    NotMonic,
    /// A register's state is not as long as the degree of its polynomial.
    #[non_exhaustive]
    State {
        /// The degree.
        expected: usize,
        /// The symbols in the state.
        found: usize,
    },
    /// A register cannot run backwards, since the constant of its polynomial is 0.
    Irreversible,
    /// Packed bits were asked of a field other than GF(2).
    #[non_exhaustive]
    NotBinary {
        /// The size of the field.
        field: u32,
    },
    /// No register was found that explains a word better than chance would.
    #[non_exhaustive]
    NoRegister {
        /// The greatest length of the registers that `changes` speaks of.
        length: usize,
        /// It is proved that each of them differs from the word in at least so many symbols.
        changes: usize,
        /// Whether the search, and so that proof, was only for one given polynomial.
        known_taps: bool,
        /// Whether the search had tried all that it could, so that more steps would not help.
        exhausted: bool,
        /// Whether the given polynomial fits every symbol, but these are so few that chance could do that.
        too_short: bool,
        /// How a register does fit, if a cheap explanation was found.
        misreading: Option<Misreading>,
        /// What the word shows instead, unless it is like random symbols.
        likeness: Option<Likeness>,
    },
    /// The known symbols of a word are too few, or lie so that several states of the given or the best polynomial agree on
    /// all of them.
    #[non_exhaustive]
    StateNotFixed {
        /// The cells of the register.
        length: usize,
        /// At least so many more symbols must be known.
        lacking: usize,
    },
    /// The costs of the positions are too large in all.
    #[non_exhaustive]
    CostOverflow {
        /// Their sum.
        total: u64,
        /// The number of fixed positions.
        fixed: usize,
    },
    /// The fixed positions keep the complexity above a target.
    #[non_exhaustive]
    OutOfReach {
        /// The complexity that was asked for.
        target: usize,
        /// The least that the fixed positions allow.
        least: usize,
    },
    /// The sequences of this field and period cannot be counted.
    #[non_exhaustive]
    NotCountable {
        /// The size of the field.
        field: u32,
        /// The period that was asked for.
        period: usize,
        /// The nearest shorter period that can be, unless the field is too large.
        below: Option<usize>,
        /// The nearest longer one, if there is one.
        above: Option<usize>,
    },
    /// No sequence of the period has this linear complexity.
    #[non_exhaustive]
    Complexity {
        /// The complexity that was asked for.
        complexity: usize,
        /// The period.
        period: usize,
    },
    /// A divisor is zero.
    DivisionByZero,
    /// One more symbol would take a stream's complexity past what its storage holds.
    #[non_exhaustive]
    TooComplex {
        /// The complexity that it would have.
        complexity: u64,
        /// The greatest that the storage holds.
        limit: usize,
    },
    /// The caller cancelled the job.
    Cancelled,
}

impl Error {
    /// Tells whether the job was refused for the work limit or the memory limit, so that higher limits
    /// or a smaller question may get an answer.
    pub fn is_limit(self) -> bool {
        matches!(
            self,
            Self::Work { .. } | Self::Memory { .. } | Self::NoFastMethod { needed: Some(_), .. }
        )
    }

    /// Returns what a search that was refused for its work had finished.
    pub fn known(self) -> Option<Known> {
        match self {
            Self::Work { known, .. } | Self::NoFastMethod { known, .. } => known,
            _ => None,
        }
    }

    /// Returns the error for a symbol that was given as a number, and not as text.
    pub(crate) const fn symbol(position: usize, field: u32) -> Self {
        Self::Symbol { position, field, character: None, value: None }
    }

    /// Returns the error for a single number that is no element of the field.
    pub(crate) const fn element(value: u32, field: u32) -> Self {
        Self::Symbol { position: 0, field, character: None, value: Some(value) }
    }
}

impl core::error::Error for Error {}
