//! The message of each error.

use super::amount::{ByteCount, Steps};
use super::{Error, Known, Obstacle};
use core::fmt;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Symbol { field, value: Some(value), .. } => {
                write!(f, "{value} is not in GF({field}), whose elements are 0 to {}", field - 1)
            }
            Self::Symbol { position, field, character, value: None } => {
                match character {
                    Some(character) => write!(f, "{character:?}"),
                    None => f.write_str("the symbol"),
                }?;
                write!(
                    f,
                    " at position {position} is not in GF({field}), whose symbols are 0 to {}",
                    field - 1
                )
            }
            Self::Position { position, period } => {
                write!(
                    f,
                    "position {position} is past the period of {period}; positions count from 0"
                )
            }
            Self::TooLong { expected } => write!(f, "the input has more than {expected} symbols"),
            Self::DifferentFields { expected, found } if expected == found => {
                write!(f, "the two sequences are over GF({found}) with different moduli")
            }
            Self::DifferentFields { expected, found } => {
                write!(f, "one sequence is over GF({expected}), and the other over GF({found})")
            }
            Self::Coefficient { power, field } => write!(
                f,
                "the coefficient of x^{power} is not in GF({field}), whose elements are 0 to {}",
                field - 1
            ),
            Self::Notation { position: Some(at), problem } => write!(f, "at position {at}, {problem}"),
            Self::Notation { problem, .. } => f.write_str(problem),
            Self::NotMonic => f.write_str("the polynomial must be monic: its constant comes first, and its last coefficient is 1"),
            Self::State { expected, found } => write!(
                f,
                "the state has {found} symbols, and a polynomial of degree {expected} needs {expected}"
            ),
            Self::Irreversible => f.write_str(
                "the register cannot run backwards, since the constant of its polynomial is 0",
            ),
            Self::NotBinary { field } => write!(f, "packed bits need GF(2), not GF({field})"),
            Self::StateNotFixed { length, lacking } => write!(
                f,
                "the known symbols do not fix the state: they leave {lacking} of its {length} cells free"
            ),
            Self::NoRegister { too_short: true, .. } => {
                f.write_str("this polynomial fits every symbol, but they are so few that chance could do that")
            }
            Self::NoRegister { misreading: Some(misreading), known_taps: false, .. } => {
                let changes: usize = misreading.changes();
                write!(f, "no register of that length explains the input better than chance, but one fits all but {changes} of the inverted bits")
            }
            Self::NoRegister { misreading: Some(misreading), .. } => {
                write!(f, "no state explains the input better than chance, but {misreading}")
            }
            Self::NoRegister { likeness: Some(likeness), .. } => write!(f, "no register explains the input: {likeness}"),
            Self::NoRegister { length, changes, known_taps, .. } => {
                f.write_str("no register was found that explains the input better than chance")?;
                match (changes, known_taps) {
                    (0, _) => Ok(()),
                    (_, true) => write!(f, "; ruled out: every state of this polynomial within {} changes", changes - 1),
                    (_, false) => write!(f, "; ruled out: every register of up to {length} cells within {} changes", changes - 1),
                }
            }
            Self::CostOverflow { total, fixed: 0 } => write!(f, "the costs add up to {total}, which would overflow; scale them down to a total below 2^30"),
            Self::CostOverflow { total, fixed } => write!(f, "costs that add up to {total}, beside {fixed} fixed positions, would overflow; scale them down"),
            Self::OutOfReach { target, least } => write!(f, "the fixed positions put the target {target} out of reach; the least complexity that they allow is {least}"),
            Self::NotCountable { field, below: None, .. } => write!(f, "periods are counted over fields up to GF(256), and not over GF({field})"),
            Self::NotCountable { field, period, below: Some(below), above } => {
                write!(f, "period {period} over GF({field}) cannot be counted, since only a power of the characteristic has cyclic codes that are nested; the nearest that can be: {below}")?;
                above.map_or(Ok(()), |above| write!(f, " and {above}"))
            }
            Self::Complexity { complexity, period } => write!(f, "no sequence of period {period} has the linear complexity {complexity}"),
            Self::DivisionByZero => f.write_str("zero has no inverse, so nothing can be divided by it"),
            Self::TooComplex { complexity, limit } => {
                write!(f, "this symbol would raise the complexity to {complexity}, and there is room for {limit}")
            }
            Self::Unlike { row, what, expected, found } => {
                write!(f, "row {row} has the {what} {found}, and row 0 has {expected}; a joint complexity needs the same for all")
            }
            Self::NoSequence => f.write_str("a joint complexity needs at least one sequence, and row 0 is missing"),
            Self::JointErrors => f.write_str("several words have a joint complexity only as they are; changes need periods, or a single word"),
            Self::Cancelled => f.write_str("the job was cancelled"),
            Self::Length { expected, found, unit } => {
                write!(f, "the length is {found}, and {expected} {unit} are needed")
            }
            Self::Storage { enough, unit } => {
                write!(f, "the storage for the result is too short; {enough} {unit} are enough")
            }
            Self::Field { field } => write!(
                f,
                "the field size must be a prime below 2^32 or a prime power up to 256, and {field} is not"
            ),
            Self::Modulus { field, modulus, reducible: true } => {
                write!(
                    f,
                    "the modulus {modulus} is reducible, and so gives no field of size {field}"
                )
            }
            Self::Modulus { field, modulus, .. } => write!(
                f,
                "{modulus} is no modulus of GF({field}): only GF(p^m) with m >= 2 has one, which is monic and of degree m"
            ),
            Self::WordLength { length } => {
                write!(f, "a word has from 1 to 2^31 symbols, not {length}")
            }
            Self::Block { block, bits: Some(bits) } => {
                write!(f, "{bits} bits do not fill one block of {block}")
            }
            Self::Block { block, .. } => write!(f, "a block has from 1 to 2^24 bits, not {block}"),
            Self::Period { period } => write!(f, "the period must be from 1 to 2^31, not {period}"),
            Self::NoFastMethod { field, period, needed: Some(needed), at_least, known, .. } => {
                write!(
                    f,
                    "period {period} over GF({field}) has no fast method, and the job needs {}, which is past the work limit",
                    Need { needed, at_least }
                )?;
                known.map_or(Ok(()), |known| write!(f, "; {known}"))
            }
            Self::NoFastMethod { field, period, obstacle, below, above, .. } => {
                write!(f, "period {period} over GF({field}) has no fast method: ")?;
                match obstacle {
                    Obstacle::Form => f.write_str("it is neither p^n nor 2 x p^n for a prime p"),
                    Obstacle::OddField => {
                        f.write_str("the tuned method for 2^n needs a field of characteristic 2")
                    }
                    Obstacle::NotOddPrimeField => {
                        f.write_str("period 2 x p^n needs an odd prime field")
                    }
                    Obstacle::NotPrimitiveRoot(p) if u64::from(field).is_multiple_of(p) => {
                        write!(f, "in characteristic {p} there is a tuned one for {p}^n, but not for 2 x {p}^n")
                    }
                    Obstacle::NotPrimitiveRoot(modulus) => {
                        write!(f, "{field} is not a primitive root modulo {modulus}")
                    }
                    Obstacle::WideField => {
                        f.write_str("the linear-time methods for errors end at GF(256)")
                    }
                }?;
                if obstacle != Obstacle::WideField {
                    f.write_str(", and as m x p^n it has no quick tree of two levels or more")?;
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
                "Zhou and Xu's algorithm needs a period 2 x p^n over GF(q), for odd primes p and q < 256 with q a primitive root modulo p^2, and period {period} over GF({field}) is not one"
            ),
            Self::Memory { needed, limit } => {
                write!(
                    f,
                    "the job needs an estimated {} of memory, and the memory limit is {}",
                    ByteCount(needed),
                    ByteCount(limit)
                )
            }
            Self::Work { needed, at_least, limit, known } => {
                write!(
                    f,
                    "the job needs {}, and the work limit is {}",
                    Need { needed, at_least },
                    Steps(limit)
                )?;
                known.map_or(Ok(()), |known| write!(f, "; {known}"))
            }
            Self::OutOfMemory { needed } => {
                write!(f, "out of memory: the system refused {}", ByteCount(needed))
            }
        }
    }
}

/// The steps that a refused job needs.
struct Need {
    needed: u64,
    at_least: bool,
}

impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {}",
            if self.at_least { "at least" } else { "an estimated" },
            Steps(self.needed)
        )
    }
}

impl fmt::Display for Known {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { k, complexity, reach } = self;
        write!(f, "k = {k} was finished and gives {complexity}, so no greater k gives more")?;
        reach.map_or(Ok(()), |reach| write!(f, "; the greatest k within reach is {reach}"))
    }
}
