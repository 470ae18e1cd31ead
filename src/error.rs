//! What can go wrong.

use core::fmt;

/// Why an input or a job was refused.
///
/// ```
/// use lincomplex::{Error, BinaryPower, Sequence, typenum::U2};
///
/// let error = "0120".parse::<Sequence<BinaryPower<U2>>>().unwrap_err();
/// assert!(matches!(error, Error::Symbol { position: 2, .. }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A symbol is no element of the field.
    #[non_exhaustive]
    Symbol {
        /// Its place, from 0.
        position: usize,
        /// The size of the field.
        field: u32,
    },
    /// An input has the wrong length for its shape.
    #[non_exhaustive]
    Length {
        /// The length that the shape has.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The storage given for a result is too short.
    #[non_exhaustive]
    Storage {
        /// A length that is enough.
        enough: usize,
    },
    /// The field size is no prime power up to 256.
    #[non_exhaustive]
    Field {
        /// The size given.
        field: u32,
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
        /// The limit in force.
        limit: u64,
    },
    /// The allocator refused memory that the limit allows.
    #[non_exhaustive]
    OutOfMemory {
        /// The bytes asked for.
        needed: u64,
    },
}

/// The condition that keeps a period from having a fast method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The period is neither p^n nor 2p^n for a prime p.
    Form,
    /// The period is 2^n, and the characteristic is odd.
    OddField,
    /// The period is 2p^n, and q is no odd prime.
    NotOddPrimeField,
    /// q is no primitive root modulo this number, which is p or p^2.
    NotPrimitiveRoot(u64),
}

/// A count in full while that is readable, else to three figures.
struct Steps(u64);

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1_000_000 => write!(f, "{} steps", self.0),
            u64::MAX => f.write_str("1e19 steps or more"),
            steps => write!(f, "{:.2e} steps", steps as f64),
        }
    }
}

struct Size(u64);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.max(1).ilog2() as usize / 10).min(4) {
            0 => write!(f, "{} bytes", self.0),
            unit => write!(
                f,
                "{:.1} {}iB",
                self.0 as f64 / (1u64 << (10 * unit)) as f64,
                [' ', 'K', 'M', 'G', 'T'][unit]
            ),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Symbol { position, field } => {
                write!(
                    f,
                    "the symbol at position {position} is not in GF({field}), whose symbols are 0 to {}",
                    field - 1
                )
            }
            Self::Length { expected, found } => {
                write!(f, "the input has length {found}, not {expected}")
            }
            Self::Storage { enough } => {
                write!(f, "the storage for the result is too short; {enough} items are enough")
            }
            Self::Field { field: field @ ..=256 } => {
                write!(f, "there is no field of size {field}: it is not a prime power")
            }
            Self::Field { field } => {
                write!(f, "the field size {field} is not a prime power up to 256")
            }
            Self::Period { period } => write!(f, "the period must be from 1 to 2^31, not {period}"),
            Self::NoFastMethod { field, period, obstacle, below, above, needed } => {
                write!(f, "period {period} over GF({field}) has no fast method: ")?;
                match obstacle {
                    Obstacle::Form => f.write_str("it is neither p^n nor 2 x p^n for a prime p"),
                    Obstacle::OddField => {
                        f.write_str("period 2^n needs a field of characteristic 2")
                    }
                    Obstacle::NotOddPrimeField => {
                        f.write_str("period 2 x p^n needs an odd prime field")
                    }
                    Obstacle::NotPrimitiveRoot(modulus) => {
                        write!(f, "{field} is not a primitive root modulo {modulus}")
                    }
                }?;
                if let Some(needed) = needed {
                    write!(
                        f,
                        ", and the slow method needs an estimated {}, which is past the work limit",
                        Steps(needed)
                    )?;
                }
                match (below, above) {
                    (Some(below), Some(above)) => write!(
                        f,
                        "; the nearest periods with a fast method are {below} and {above}"
                    ),
                    (Some(only), None) | (None, Some(only)) => {
                        write!(f, "; the nearest period with a fast method is {only}")
                    }
                    (None, None) => Ok(()),
                }
            }
            Self::NotTwicePrimePower { field, period } => write!(
                f,
                "Zhou and Xu's algorithm needs a period 2 x p^n over GF(q), for odd primes p and q with q a primitive root modulo p^2, and period {period} over GF({field}) is not one"
            ),
            Self::Memory { needed, limit } => {
                write!(
                    f,
                    "the job needs an estimated {} of memory, and the memory limit is {}",
                    Size(needed),
                    Size(limit)
                )
            }
            Self::Work { needed, limit } => {
                write!(
                    f,
                    "the job needs an estimated {}, and the work limit is {}",
                    Steps(needed),
                    Steps(limit)
                )
            }
            Self::OutOfMemory { needed } => {
                write!(f, "out of memory: the system refused {}", Size(needed))
            }
        }
    }
}

impl core::error::Error for Error {}
