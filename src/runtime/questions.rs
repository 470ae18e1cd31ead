//! The questions that only a periodic sequence answers.

use super::methods::polynomial::{CycleFactors, Poly};
use super::work::Price;
use super::{Analyzer, Irreducible, Sequence};
use crate::common::field::Arithmetic;
use crate::{Error, Step};
use alloc::vec::Vec;

#[allow(clippy::missing_errors_doc, reason = "the analyzer lists them")]
impl Sequence {
    /// Returns the minimal polynomial's irreducible factors. Unlike
    /// [`Polynomial::factorization`](super::Polynomial::factorization), this serves every period. It factors
    /// `x^N - 1`, which can take quadratic time.
    ///
    /// The factors come by rising degree, and those of one degree by the rising order of their roots. Factors
    /// that agree in both come in an order that has no meaning, but is always the same for the same field and
    /// least period.
    pub fn irreducible_factors(&self, analyzer: &mut Analyzer) -> Result<Vec<Irreducible>, Error> {
        let mut rest = Poly::new(self.minimal_polynomial(analyzer)?.coefficients);
        let settings = analyzer.planner.settings();
        let period: usize = self.store.least_period();
        let factors: u64 = 2 * CycleFactors::BYTES_A_SYMBOL * period as u64;
        let held = Price::of_memory(factors + 4 * self.period() as u64 + Arithmetic::BYTES);
        analyzer.planner.metered_alone(held, |meter| {
            let gf = settings.arithmetic(self.store.field);
            let mut found: Vec<Irreducible> = Vec::new();
            for factor in CycleFactors::new(&gf, period, meter)?.all.into_iter().rev() {
                let multiplicity: usize = rest.remove_factor(&gf, &factor.polynomial, meter)?;
                if multiplicity > 0 {
                    let coefficients: Vec<u32> = factor.polynomial.into_terms();
                    found.push(Irreducible { coefficients, order: factor.order, multiplicity });
                }
            }
            Ok(found)
        })
    }

    /// Returns the k-error complexity, and every fold at every level of the path to it. This needs a tree of
    /// folds, which every period with a fast method has.
    pub fn explain(&self, k: usize, analyzer: &mut Analyzer) -> Result<(usize, Vec<Step>), Error> {
        analyzer.planner.explain(self, k)
    }
}
