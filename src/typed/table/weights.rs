//! The cost of changing each position, as typed and run-time costs both store it.

use super::Geometry;
use crate::Error;
use crate::common::symbols::expect_length;

/// No sum of the search may reach this, so that twice as much still fits 32 bits.
const LIMIT: u64 = 1 << 31;
/// Before a floor is compared with the budget, so many columns of the binary family are added up, or so many of any
/// other.
const BINARY_COLUMNS_AT_ONCE: usize = 4096;
const COLUMNS_AT_ONCE: usize = 512;

/// Two arrays of a byte a position, each followed by slack. All zeros stand for costs of 1, so that a `static` takes no
/// room in the program's image.
#[derive(Clone, Copy, Debug)]
pub struct Weights<Bytes> {
    pub period: usize,
    /// Each cost, with its lowest bit inverted. A fixed position has the cost 0.
    pub inverted: Bytes,
    /// This is 1 at each fixed position.
    pub is_fixed: Bytes,
    pub summary: Summary,
}

/// What is known of all costs together.
#[derive(Clone, Copy, Debug, Default, bytemuck::Zeroable)]
pub struct Summary {
    /// Their sum, less the period.
    excess: i64,
    pub fixed: usize,
    /// No cost is above both this and 1.
    pub highest: u8,
}

impl Summary {
    pub fn total(self, period: usize) -> u64 {
        (period as u64).saturating_add_signed(self.excess)
    }

    /// Checks that no sum can overflow in a search with this budget, in which a fixed position costs one more.
    pub fn check(self, period: usize, geometry: Geometry, budget: usize) -> Result<Self, Error> {
        let Geometry { p, planes, packed, .. } = geometry;
        let at_once = if packed {
            BINARY_COLUMNS_AT_ONCE
        } else {
            p.saturating_mul(planes * COLUMNS_AT_ONCE)
        };
        let (total, fixed) = (self.total(period), self.fixed);
        let most = (total.min(budget as u64) + 1)
            .saturating_mul(fixed.min(at_once) as u64)
            .saturating_add(total);
        if most < LIMIT && total < LIMIT / 2 {
            Ok(self)
        } else {
            Err(Error::CostOverflow { total, fixed })
        }
    }
}

impl<Bytes: AsRef<[u8]>> Weights<Bytes> {
    /// Returns the cost of a position within the period, or `None` if it is fixed.
    pub fn get(&self, position: usize) -> Option<u8> {
        (self.is_fixed.as_ref()[position] == 0).then(|| self.inverted.as_ref()[position] ^ 1)
    }
}

/// Each change here is made only if `check` accepts the summary that it leads to, which is returned.
impl Weights<&mut [u8]> {
    pub fn set(
        self,
        position: usize,
        cost: Option<u8>,
        check: impl Fn(Summary) -> Result<Summary, Error>,
    ) -> Result<Summary, Error> {
        if position >= self.period {
            return Err(Error::Position { position, period: self.period });
        }
        let (old, Summary { excess, fixed, highest }) = (self.get(position), self.summary);
        let summary = check(Summary {
            excess: excess + i64::from(cost.unwrap_or(0)) - i64::from(old.unwrap_or(0)),
            fixed: fixed + usize::from(cost.is_none()) - usize::from(old.is_none()),
            highest: highest.max(cost.unwrap_or(0)),
        })?;
        self.inverted[position] = cost.unwrap_or(0) ^ 1;
        self.is_fixed[position] = cost.is_none().into();
        Ok(summary)
    }

    pub fn load(
        self,
        costs: &[u8],
        check: impl Fn(Summary) -> Result<Summary, Error>,
    ) -> Result<Summary, Error> {
        expect_length(self.period, costs.len(), "costs")?;
        let total: i64 = costs.iter().map(|&cost| i64::from(cost)).sum();
        let highest = costs.iter().fold(0, |highest, &cost| cost.max(highest));
        let summary = check(Summary { excess: total - self.period as i64, fixed: 0, highest })?;
        self.inverted.iter_mut().zip(costs).for_each(|(stored, cost)| *stored = cost ^ 1);
        self.is_fixed.fill(0);
        Ok(summary)
    }
}
