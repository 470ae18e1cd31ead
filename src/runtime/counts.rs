//! How many periods have each k-error complexity.

use super::methods::count::{Count, Counter};
use super::work::{Meter, Price, Stop};
use super::{Analyzer, Field, families};
use crate::Error;
use crate::common::field::number::MAX_PERIOD;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// All sequences of one period, or those among them of one linear complexity, to be counted without being listed.
///
/// The period is a power of the field's characteristic, and the field has at most 256 elements. The time grows with
/// the period, like k^4 over GF(2), and far faster over larger fields.
///
/// ```
/// use lincomplex::runtime::{AllPeriods, Analyzer};
///
/// let counts = AllPeriods::new(2, 4)?.count(1, &mut Analyzer::new())?;
/// let rows: Vec<String> = counts.rows().iter().map(|(complexity, count)| format!("{complexity}: {count}")).collect();
/// assert_eq!((rows.join(", ").as_str(), counts.mean()), ("0: 5, 1: 5, 2: 2, 3: 4", 1.3125));
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AllPeriods {
    field: Field,
    period: usize,
    complexity: Option<usize>,
}

/// The number of periods for each k-error complexity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Counts(Vec<(usize, BigUint)>);

impl Counts {
    /// Returns each k-error complexity that occurs, rising, with the number of periods that have it.
    pub fn rows(&self) -> &[(usize, BigUint)] {
        &self.0
    }

    /// Returns the mean of the k-error complexities.
    pub fn mean(&self) -> f64 {
        /// The quotient is found to so many binary places.
        const PLACES: u32 = 96;
        let all: BigUint = self.0.iter().map(|(_, count)| count).sum();
        let sum: BigUint = self.0.iter().map(|(complexity, count)| count * *complexity).sum();
        let scaled = u128::try_from((sum << PLACES) / all).unwrap_or(u128::MAX);
        scaled as f64 / (1u128 << PLACES) as f64
    }
}

impl AllPeriods {
    /// Returns all sequences of this period over a field of this size.
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Period`], or [`Error::NotCountable`], which names the nearest periods that can be.
    pub fn new(field: u32, period: usize) -> Result<Self, Error> {
        let field = Field::new(field)?;
        families::check_period(period)?;
        let p = field.characteristic() as usize;
        let below = Some(p.pow(period.ilog(p))).filter(|_| !field.is_wide());
        let above = below
            .and_then(|below| below.checked_mul(p))
            .filter(|&above| above as u64 <= MAX_PERIOD);
        if below != Some(period) {
            return Err(Error::NotCountable { field: field.order(), period, below, above });
        }
        Ok(Self { field, period, complexity: None })
    }

    /// Keeps only the sequences whose linear complexity is this.
    ///
    /// # Errors
    ///
    /// [`Error::Complexity`] if that is above the period.
    pub fn with_complexity(self, complexity: usize) -> Result<Self, Error> {
        let beyond = Error::Complexity { complexity, period: self.period };
        (complexity <= self.period)
            .then_some(Self { complexity: Some(complexity), ..self })
            .ok_or(beyond)
    }

    /// Returns how many of them have each k-error complexity.
    ///
    /// # Errors
    ///
    /// Those of any question to an [`Analyzer`]. The table alone takes about N^2 log2(q) / 8 bytes.
    pub fn count(self, k: usize, analyzer: &mut Analyzer) -> Result<Counts, Error> {
        let most = self.complexity.unwrap_or(self.period);
        let bytes =
            (most as u64).pow(2) / 8 * u64::from(self.field.order().next_power_of_two().ilog2());
        analyzer.planner.metered_alone(Price::of_memory(bytes), |meter| {
            let mut counters = self.counters(k);
            let (mut rows, mut before) = (Vec::new(), BigUint::ZERO);
            for target in 0..=most {
                let within = self.within(&mut counters, target, meter)?.whole(meter)?;
                if within > before {
                    rows.push((target, &within - before));
                }
                before = within;
                // The first paths also pay for the folds that all later ones share.
                if SHARE_BEFORE_ESTIMATE * target >= most {
                    meter.expect(
                        meter.spent() as f64 * (most - target) as f64 / (target + 1) as f64,
                    );
                }
            }
            Ok(Counts(rows))
        })
    }

    /// Returns the logarithm to base 2 of the share of them whose k-error complexity is at most `target`. That follows
    /// a single path, and so serves long periods. It is minus infinity if there is none.
    ///
    /// # Errors
    ///
    /// Those of any question to an [`Analyzer`].
    pub fn log2_share(
        self,
        k: usize,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<f64, Error> {
        analyzer.planner.metered_alone(Price::default(), |meter| {
            let mut counters = self.counters(k);
            let within = self.within(&mut counters, target, meter)?;
            Ok(within.log2_over(&self.within(&mut counters, self.period, meter)?).min(0.0))
        })
    }

    /// Returns a counter for the periods of at most the complexity, and if it is given, one for those below it.
    fn counters(self, k: usize) -> (Counter, Option<Counter>) {
        let counter = |most: usize| Counter::new(self.field, self.period, k, most);
        (
            counter(self.complexity.unwrap_or(self.period)),
            self.complexity.and_then(|most| most.checked_sub(1)).map(counter),
        )
    }

    fn within(
        self,
        counters: &mut (Counter, Option<Counter>),
        target: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Count, Stop> {
        let all = counters.0.within(target, meter)?;
        match &mut counters.1 {
            Some(lower) => all.minus(lower.within(target, meter)?, meter),
            None => Ok(all),
        }
    }
}

/// The steps of a table are estimated once one part in so many is done.
const SHARE_BEFORE_ESTIMATE: usize = 32;
