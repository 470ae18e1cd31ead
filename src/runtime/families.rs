//! Which family a field and period belong to.

use crate::common::field::Field;
use crate::common::field::number::{MAX_PERIOD, is_primitive_root, lifts, power_in, prime_power};
use crate::typed::family::times::Parameters;
use crate::{Error, Obstacle};
use core::fmt;

/// A tree for period m p^n counts as a fast method up to so many [edges a symbol](Parameters::edges). It then
/// answers a million symbols within a second.
const QUICK: u64 = 1 << 15;

/// The primes that a tree for period m p^n can have, as m p is at most 64.
const SMALL_PRIMES: [u64; 18] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// A fast exact method, with the form of the period. Each is the run-time twin of a typed shape.
/// Over a prime above 256 it serves the linear complexity and the minimal polynomial.
///
/// ```
/// use lincomplex::runtime::Method;
///
/// assert_eq!(Method::of(3, 50)?.to_string(), "2 x 5^2");
/// assert_eq!((Method::of(3, 50)?.p(), Method::of(3, 50)?.n()), (5, 2));
/// assert!(Method::of(3, 52).is_err());
/// assert_eq!(Method::above(3, 50)?.next().map(Method::period), Some(53));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Method {
    family: Family,
    m: u8,
    p: usize,
    n: u32,
}

/// A family of periods, named after its typed shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// [Period 2p^n](crate::TwicePrimePower).
    TwicePrimePower,
    /// [Period p^n](crate::PrimePower), where q is a primitive root.
    PrimePower,
    /// [Period p^n](crate::CharacteristicPower) over GF(p^m).
    CharacteristicPower,
    /// [Period 2^n](crate::BinaryPower) over GF(2).
    BinaryPower,
    /// [Period m p^n](crate::TimesPrimePower), where none of the others applies and n is at least 2.
    TimesPrimePower,
}

impl Method {
    /// Returns the method for a period over GF(`field`).
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Period`] or [`Error::NoFastMethod`].
    pub fn of(field: u32, period: usize) -> Result<Self, Error> {
        let field = check(field, period)?;
        Self::find(field, period).map_err(|obstacle| refusal(field, period, obstacle, None))
    }

    /// Returns the methods for the periods below `period`, nearest first.
    ///
    /// # Errors
    ///
    /// [`Error::Field`] or [`Error::Period`].
    pub fn below(field: u32, period: usize) -> Result<impl Iterator<Item = Self>, Error> {
        check(field, period).map(|field| outwards(field, period, false))
    }

    /// Returns the methods for the periods above `period`, nearest first.
    ///
    /// # Errors
    ///
    /// [`Error::Field`] or [`Error::Period`].
    pub fn above(field: u32, period: usize) -> Result<impl Iterator<Item = Self>, Error> {
        check(field, period).map(|field| outwards(field, period, true))
    }

    /// Returns the period.
    pub fn period(self) -> usize {
        self.m() * self.p.pow(self.n)
    }

    /// Returns the family of the period.
    pub fn family(self) -> Family {
        self.family
    }

    /// Returns the factor m of period m p^n. It may be a multiple of p.
    pub fn m(self) -> usize {
        self.m.into()
    }

    /// Returns the prime p. For `n = 0` any would do: it is the characteristic or 3.
    pub fn p(self) -> usize {
        self.p
    }

    /// Returns the exponent n.
    pub fn n(self) -> u32 {
        self.n
    }

    /// Returns the authors of the algorithm.
    pub fn name(self) -> &'static str {
        match self.family {
            Family::TwicePrimePower => "Zhou-Xu",
            Family::PrimePower => "Xiao-Wei-Lam-Imamura",
            Family::CharacteristicPower => "Kaida-Uehara-Imamura",
            Family::BinaryPower => "Games-Chan/Stamp-Martin",
            Family::TimesPrimePower => "Zhou-Xu, generalised",
        }
    }

    /// Finds the method for a period that has passed [`check_period`], or the condition that fails.
    pub(super) fn find(field: Field, period: usize) -> Result<Self, Obstacle> {
        Self::find_tuned(field, period).or_else(|obstacle| {
            let is_quick = |method: &Self| method.parameters(field).edges() <= QUICK;
            Self::find_general(field, period).filter(is_quick).ok_or(obstacle)
        })
    }

    /// Finds the cheapest exact tree for period m p^n, however dear it is. A tree of one level has a single
    /// word to decode, and is no better at that than the decoder, so there must be two.
    pub(super) fn find_general(field: Field, period: usize) -> Option<Self> {
        let q = u64::from(field.order());
        let period = period as u64;
        let with_prime = |p: u64| {
            let power = power_in(p, period);
            let shortest = Parameters { m: period / power, p, q };
            if power < p * p || shortest.excess().is_some() {
                return None;
            }
            let (exact, n) = shortest.made_exact(power.ilog(p));
            (n >= 2 && exact.excess().is_none()).then_some((exact, n))
        };
        let trees = SMALL_PRIMES.into_iter().filter(|_| !field.is_wide()).filter_map(with_prime);
        let (Parameters { m, p, .. }, n) = trees.min_by_key(|(tree, _)| tree.edges())?;
        Some(Self { family: Family::TimesPrimePower, m: m as u8, p: p as usize, n })
    }

    pub(super) fn parameters(self, field: Field) -> Parameters {
        Parameters { m: self.m.into(), p: self.p as u64, q: field.order().into() }
    }

    /// Finds the family with kernels of its own that a period belongs to.
    pub(super) fn find_tuned(field: Field, period: usize) -> Result<Self, Obstacle> {
        let (q, period) = (u64::from(field.order()), period as u64);
        let r = u64::from(field.characteristic());
        let method = |family: Family, p: u64, n: u32| {
            let m = if family == Family::TwicePrimePower { 2 } else { 1 };
            Ok(Self { family, m, p: p as usize, n })
        };
        let primitive = |family: Family, p: u64, n: u32| match () {
            () if !is_primitive_root(q, p) => Err(Obstacle::NotPrimitiveRoot(p)),
            () if n >= 2 && !lifts(q, p) => Err(Obstacle::NotPrimitiveRoot(p * p)),
            () => method(family, p, n),
        };
        if field.is_wide() && period == 1 {
            return method(Family::PrimePower, 3, 0);
        } else if r.pow(period.ilog(r)) == period {
            if field.is_wide() {
                return Err(Obstacle::WideField);
            }
            return method(
                if q == 2 { Family::BinaryPower } else { Family::CharacteristicPower },
                r,
                period.ilog(r),
            );
        }
        match (period.trailing_zeros(), prime_power(period >> period.trailing_zeros())) {
            (0, Some((p, n))) => primitive(Family::PrimePower, p, n),
            (1, Some((p, n))) => primitive(Family::TwicePrimePower, p, n),
            // With no level to fold, any p will do, but a square is a primitive root modulo none.
            (1, None) if period == 2 && field.degree() % 2 == 1 => {
                method(Family::TwicePrimePower, 3, 0)
            }
            _ if period.is_power_of_two() => Err(Obstacle::OddField),
            _ => Err(Obstacle::Form),
        }
    }
}

/// The period in factors, such as `2 x 5^2`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.n == 0 {
            return write!(f, "{}", self.m);
        } else if self.m > 1 {
            write!(f, "{} x ", self.m)?;
        }
        if self.n == 1 { write!(f, "{}", self.p) } else { write!(f, "{}^{}", self.p, self.n) }
    }
}

fn check(field: u32, period: usize) -> Result<Field, Error> {
    let field = Field::new(field)?;
    check_period(period).map(|()| field)
}

pub(super) fn check_period(period: usize) -> Result<(), Error> {
    if (1..=MAX_PERIOD).contains(&(period as u64)) { Ok(()) } else { Err(Error::Period { period }) }
}

fn outwards(field: Field, from: usize, up: bool) -> impl Iterator<Item = Method> {
    // A square is no primitive root, so there only small multiples of small primes' powers are worth a try.
    let is_square = field.degree().is_multiple_of(2);
    let step = move |&period: &u64| {
        let next = match (is_square, up) {
            (false, true) => period + 1,
            (false, false) => period - 1,
            (true, true) => smooth_periods().filter(|&other| other > period).min()?,
            (true, false) => smooth_periods().filter(|&other| other < period).max()?,
        };
        (1..=MAX_PERIOD).contains(&next).then_some(next)
    };
    let periods = core::iter::successors(step(&(from as u64)), step);
    periods.filter_map(move |period| Method::find(field, period as usize).ok())
}

/// Lists the periods m p^n for which m p is at most 64, in no order.
fn smooth_periods() -> impl Iterator<Item = u64> {
    SMALL_PRIMES.into_iter().flat_map(|p| {
        let powers = (0..=MAX_PERIOD.ilog(p)).map(move |n| p.pow(n));
        powers.flat_map(move |power| (1..=64 / p).map(move |m| m * power))
    })
}

/// Returns the error for a period without a fast method. It takes over what a `slower` one's refusal for work says.
pub(super) fn refusal(
    field: Field,
    period: usize,
    obstacle: Obstacle,
    slower: Option<Error>,
) -> Error {
    let (needed, at_least, known) = match slower {
        Some(Error::Work { needed, at_least, known, .. }) => (Some(needed), at_least, known),
        _ => (None, false, None),
    };
    let [below, above] =
        [false, true].map(|up| outwards(field, period, up).next().map(Method::period));
    Error::NoFastMethod {
        field: field.order(),
        period,
        obstacle,
        below,
        above,
        needed,
        at_least,
        known,
    }
}
