//! The definitions of the joint complexity, by elimination and by trying every change.

use super::arithmetic::{Plain, check_symbols};
use super::exhaustive::each_error;
use crate::Error;
use alloc::{vec, vec::Vec};

impl Plain {
    /// Returns the length of the shortest register that produces all these words, and whether only one does.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], or [`Error::Period`] for a word of no symbols.
    pub fn joint_complexity(&self, words: &[impl AsRef<[u32]>]) -> Result<(usize, bool), Error> {
        words.iter().try_for_each(|word| check_symbols(self.q, word.as_ref()))?;
        Ok(self.shortest(words))
    }

    /// Returns the least joint complexity of some periods after at most `k` changes in all, and the fewest changes
    /// that reach it.
    ///
    /// # Errors
    ///
    /// [`Error::Symbol`], or [`Error::Period`] for a period of no symbols.
    pub fn exhaustive_joint(
        &self,
        periods: &[impl AsRef<[u32]>],
        k: usize,
    ) -> Result<(usize, usize), Error> {
        periods.iter().try_for_each(|period| check_symbols(self.q, period.as_ref()))?;
        let symbols: usize = periods.iter().map(|period| period.as_ref().len()).sum();
        let mut best: (usize, usize) = (usize::MAX, 0);
        each_error(self.q, &mut vec![0; symbols], 0, k, &mut |errors| {
            let mut amounts = errors.iter();
            let mut changed = |period: &[u32]| -> Vec<u32> {
                period
                    .iter()
                    .zip(&mut amounts)
                    .map(|(&symbol, &amount)| self.add(symbol, amount))
                    .collect()
            };
            let twice: Vec<Vec<u32>> =
                periods.iter().map(|period| changed(period.as_ref()).repeat(2)).collect();
            best = best.min((
                self.shortest(&twice).0,
                errors.iter().filter(|&&amount| amount != 0).count(),
            ));
            Ok(())
        })?;
        Ok(best)
    }

    fn shortest(&self, words: &[impl AsRef<[u32]>]) -> (usize, bool) {
        // Each window of L + 1 symbols is an equation for the L coefficients.
        let solved = |length: usize| {
            let equations = words.iter().flat_map(|word| word.as_ref().windows(length + 1));
            self.rank(equations, length).map(|rank| (length, rank == length))
        };
        (0..).find_map(solved).expect("a register as long as every word has no equation to meet")
    }

    /// Returns the rank of some equations, whose last number is their right side, unless they have no solution.
    fn rank<'a>(
        &self,
        equations: impl Iterator<Item = &'a [u32]>,
        unknowns: usize,
    ) -> Option<usize> {
        let mut pivots: Vec<Option<Vec<u32>>> = vec![None; unknowns];
        for equation in equations {
            let mut row: Vec<u32> = equation.to_vec();
            while let Some(first) = row.iter().position(|&number| number != 0) {
                let Some(pivot) = pivots.get(first)? else {
                    pivots[first] = Some(row);
                    break;
                };
                let factor: u32 = self.cancel(row[first], pivot[first]);
                row.iter_mut().zip(pivot).for_each(|(number, &other)| {
                    *number = self.add(*number, self.mul(factor, other));
                });
            }
        }
        Some(pivots.iter().flatten().count())
    }
}
