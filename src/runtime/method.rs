//! Which family a field and period belong to.

use crate::field::number::{MAX_PERIOD, is_primitive_root, least_factor, lifts, prime_power};
use crate::{Error, Obstacle};
use core::fmt;

/// A fast exact method, with the form of the period. Each is the run-time twin of a typed shape.
///
/// ```
/// use lincomplex::runtime::Method;
///
/// assert_eq!(Method::of(3, 50)?.to_string(), "2 x 5^2");
/// assert!(Method::of(3, 52).is_err());
/// assert_eq!(Method::above(3, 50)?.next().map(Method::period), Some(53));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    pub(super) kind: Kind,
    pub(super) p: usize,
    n: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Twice,
    Primitive,
    Modular,
    Binary,
}

impl Method {
    /// The method for a period over GF(`field`).
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Period`] or [`Error::NoFastMethod`].
    pub fn of(field: u32, period: usize) -> Result<Self, Error> {
        check(field, period)?;
        Self::find(field, period).map_err(|obstacle| refusal(field, period, obstacle, None))
    }

    /// The methods for the periods below `period`, nearest first.
    ///
    /// # Errors
    ///
    /// [`Error::Field`] or [`Error::Period`].
    pub fn below(field: u32, period: usize) -> Result<impl Iterator<Item = Self>, Error> {
        check(field, period).map(|()| outwards(field, period, false))
    }

    /// The methods for the periods above `period`, nearest first.
    ///
    /// # Errors
    ///
    /// [`Error::Field`] or [`Error::Period`].
    pub fn above(field: u32, period: usize) -> Result<impl Iterator<Item = Self>, Error> {
        check(field, period).map(|()| outwards(field, period, true))
    }

    /// The period.
    pub fn period(self) -> usize {
        self.p.pow(self.n) * if self.kind == Kind::Twice { 2 } else { 1 }
    }

    /// The authors of the algorithm.
    pub fn name(self) -> &'static str {
        match self.kind {
            Kind::Twice => "Zhou-Xu",
            Kind::Primitive => "Xiao-Wei-Lam-Imamura",
            Kind::Modular => "Kaida-Uehara-Imamura",
            Kind::Binary => "Games-Chan/Stamp-Martin",
        }
    }

    /// For a field and period that passed [`check`].
    pub(super) fn find(field: u32, period: usize) -> Result<Self, Obstacle> {
        let (q, period) = (u64::from(field), period as u64);
        let (r, odd_prime) = (least_factor(q), q > 2 && least_factor(q) == q);
        let method = |kind: Kind, p: u64, n: u32| Ok(Self { kind, p: p as usize, n });
        let primitive = |kind: Kind, p: u64, n: u32| match () {
            () if !is_primitive_root(q, p) => Err(Obstacle::NotPrimitiveRoot(p)),
            () if n >= 2 && !lifts(q, p) => Err(Obstacle::NotPrimitiveRoot(p * p)),
            () => method(kind, p, n),
        };
        if r.pow(period.ilog(r)) == period {
            return method(if q == 2 { Kind::Binary } else { Kind::Modular }, r, period.ilog(r));
        }
        match (period.trailing_zeros(), prime_power(period >> period.trailing_zeros())) {
            (0, Some((p, n))) => primitive(Kind::Primitive, p, n),
            (1, Some((p, n))) if odd_prime => primitive(Kind::Twice, p, n),
            // With no level to fold, any p will do.
            (1, None) if period == 2 && odd_prime => method(Kind::Twice, 3, 0),
            (1, Some(_)) => Err(Obstacle::NotOddPrimeField),
            _ if period.is_power_of_two() => Err(Obstacle::OddField),
            _ => Err(Obstacle::Form),
        }
    }
}

/// The period in factors, such as `2 x 5^2`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let twice = if self.kind == Kind::Twice { "2 x " } else { "" };
        match self.n {
            0 => write!(f, "{}", self.period()),
            1 => write!(f, "{twice}{}", self.p),
            n => write!(f, "{twice}{}^{n}", self.p),
        }
    }
}

pub(super) fn check(field: u32, period: usize) -> Result<(), Error> {
    if field > 256 || prime_power(field.into()).is_none() {
        Err(Error::Field { field })
    } else if period == 0 || period as u64 > MAX_PERIOD {
        Err(Error::Period { period })
    } else {
        Ok(())
    }
}

fn outwards(field: u32, from: usize, up: bool) -> impl Iterator<Item = Method> {
    // A square is no primitive root, so there only powers of the characteristic are worth a try.
    let (square, r) = (field.isqrt().pow(2) == field, least_factor(field.into()));
    let step = move |&period: &u64| {
        let next = match (square, up) {
            (false, true) => period + 1,
            (false, false) => period - 1,
            (true, true) => r.pow(period.ilog(r) + 1),
            (true, false) => r.pow((period - 1).checked_ilog(r)?),
        };
        (1..=MAX_PERIOD).contains(&next).then_some(next)
    };
    let periods = core::iter::successors(step(&(from as u64)), step);
    periods.filter_map(move |period| Method::find(field, period as usize).ok())
}

pub(super) fn refusal(field: u32, period: usize, obstacle: Obstacle, needed: Option<u64>) -> Error {
    let nearest = |up: bool| outwards(field, period, up).next().map(Method::period);
    Error::NoFastMethod {
        field,
        period,
        obstacle,
        below: nearest(false),
        above: nearest(true),
        needed,
    }
}
