//! Algorithm 2 of Jianqin Zhou and Xirong Xu, with its branches and its coordinates as printed.

use super::Level;
use super::arithmetic::check;
use crate::common::field::number::{is_prime, is_primitive_root, lifts, prime_power};
use crate::common::memory::zeros;
#[cfg(feature = "runtime")]
use crate::common::price::Price;
use crate::common::watch::{Stopped, Watch};
use crate::{Error, Fold};
use alloc::{vec, vec::Vec};
use typenum::Unsigned;

/// Zhou and Xu's Algorithm 2 for period 2p^n, as printed. **Its result is only an upper bound**
/// on the k-error linear complexity: where `T_B` and `T_D` are both affordable it never tries
/// the second.
///
/// The value holds buffers, so repeated runs do not allocate. The minima over p columns are
/// taken two columns at a time. The paper's array `a` is not kept, as no test reads it.
///
/// ```
/// use lincomplex::{Fold, reference::ZhouXu};
///
/// let levels = ZhouXu::new().trace(5, &[1, 1, 1, 0, 0, 0], 1)?;
/// assert_eq!(levels[0].floors(), [(Fold::EqualSum, 0), (Fold::EqualEqual, 2)]);
/// assert_eq!(levels.iter().map(|level| level.adds()).sum::<usize>(), 4);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct ZhouXu {
    /// For each column, the union cost of `(h0, h1)` at `h0 * q + h1`.
    cost: Vec<u32>,
    next: Vec<u32>,
    /// The paper's `bcost` or `dcost`.
    marginal: Vec<u32>,
    total: Vec<u32>,
    merged: Vec<u32>,
}

#[allow(clippy::missing_errors_doc, reason = "`run` lists the errors")]
impl ZhouXu {
    /// Returns a value that holds no buffers yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the printed algorithm's bound.
    ///
    /// # Errors
    ///
    /// [`Error::Field`], [`Error::Symbol`], [`Error::Period`], [`Error::OutOfMemory`], or
    /// [`Error::NotTwicePrimePower`].
    pub fn run(&mut self, field: u32, symbols: &[u32], k: usize) -> Result<usize, Error> {
        self.run_watched(field, symbols, k, None, Watch::default())
    }

    pub(crate) fn run_watched(
        &mut self,
        field: u32,
        symbols: &[u32],
        k: usize,
        trace: Option<&mut Vec<Level>>,
        mut watch: Watch<'_>,
    ) -> Result<usize, Error> {
        check(field, symbols)?;
        let p = odd_prime(field, symbols.len())?;
        self.solve(p, field as usize, symbols, k, trace, |steps| watch.check(steps))
    }

    /// Returns the price of a run. Half the symbols have a table of q^2 words, and each is merged
    /// once. A trace keeps three matrices a level, each row in a vector of its own.
    #[cfg(feature = "runtime")]
    pub(crate) fn price(field: u32, period: usize, traced: bool) -> Result<Price, Error> {
        odd_prime(field, period)?;
        let (entries, len) = (u64::from(field).pow(2), period as u64);
        let trace =
            if traced { entries * (4 * len + 100 * u64::from(len.ilog2())) + 8192 } else { 0 };
        let memory = 4 * len + entries * (4 * len + 8) + trace;
        Ok(Price { memory, work: len.saturating_mul(entries * (entries + 24)) + 1000 })
    }

    /// Works like [`run`](Self::run), compiled for one p and one q.
    pub fn run_typed<P: Unsigned, Q: Unsigned>(
        &mut self,
        symbols: &[u32],
        k: usize,
    ) -> Result<usize, Error> {
        let fits = const {
            P::U64 > 2
                && is_prime(P::U64)
                && Q::U64 < 256
                && is_prime(Q::U64)
                && Q::U64 > 2
                && is_primitive_root(Q::U64, P::U64)
                && lifts(Q::U64, P::U64)
        };
        let n = (symbols.len() / 2).checked_ilog(P::USIZE).unwrap_or(0);
        if !fits
            || symbols.len() != 2 * P::USIZE.pow(n)
            || symbols.iter().fold(0, |most, &symbol| symbol.max(most)) >= Q::U32
        {
            return self.run(Q::U32, symbols, k);
        }
        self.solve(P::USIZE, Q::USIZE, symbols, k, None, |_| Ok(()))
    }

    /// Works like [`run`](Self::run), with a record of each step. What the steps add is the result.
    pub fn trace(&mut self, field: u32, symbols: &[u32], k: usize) -> Result<Vec<Level>, Error> {
        let mut levels = Vec::new();
        self.run_watched(field, symbols, k, Some(&mut levels), Watch::default())?;
        Ok(levels)
    }

    #[inline(always)]
    fn solve(
        &mut self,
        p: usize,
        q: usize,
        a: &[u32],
        k: usize,
        mut trace: Option<&mut Vec<Level>>,
        mut watch: impl Check,
    ) -> Result<usize, Error> {
        let (mut l, mut c) = (a.len() / 2, 0);
        for (buffer, len) in [
            (&mut self.cost, l),
            (&mut self.next, l / p),
            (&mut self.marginal, l / p),
            (&mut self.total, 1),
            (&mut self.merged, 1),
        ] {
            let len = len.saturating_mul(q * q);
            if buffer.capacity() < len {
                *buffer = zeros(len as u64)?;
            }
            buffer.resize(len, 0);
        }
        for (i, table) in self.cost.chunks_exact_mut(q * q).enumerate() {
            watch(q * q)?;
            for h0 in 0..q {
                for h1 in 0..q {
                    table[h0 * q + h1] =
                        u32::from(a[i] != h0 as u32) + u32::from(a[i + l] != h1 as u32);
                }
            }
        }
        while l > 1 {
            l /= p;
            let (step, mut matrices) = (Sizes { p, q, l }, Vec::new());
            let mut record = |name: &'static str, costs: &[u32], rows: usize| {
                if trace.is_some() {
                    matrices.push((
                        name,
                        (0..rows)
                            .map(|row| (0..l).map(|i| costs[i * rows + row]).collect())
                            .collect(),
                    ));
                }
            };
            let t_b = self.marginals(step, |_, h, d| (d, step.sub(h, d)), &mut watch)?;
            record("T_B", &self.marginal, q);
            let (second, fold) = if t_b <= k {
                let t_c = self.equal(step, &mut watch)?;
                record("T_C", &self.next, q * q);
                if t_c > k {
                    self.lines(
                        step,
                        |j, h, x| (step.signed(j, x), step.sub(h, step.signed(j, x))),
                        &mut watch,
                    )?;
                }
                ((Fold::EqualEqual, t_c), if t_c <= k { Fold::EqualEqual } else { Fold::EqualSum })
            } else {
                let difference = |j: usize, h: usize, d: usize| (d, step.add(d, step.signed(j, h)));
                let t_d = self.marginals(step, difference, &mut watch)?;
                record("T_D", &self.marginal, q);
                if t_d <= k {
                    self.lines(step, difference, &mut watch)?;
                } else {
                    self.plane(step, &mut watch)?;
                }
                ((Fold::SumEqual, t_d), if t_d <= k { Fold::SumEqual } else { Fold::SumSum })
            };
            record("cost", &self.next, q * q);
            self.cost[..l * q * q].copy_from_slice(&self.next[..l * q * q]);
            let adds = (p - 1)
                * l
                * (usize::from(fold != Fold::EqualEqual) + usize::from(fold == Fold::SumSum));
            c += adds;
            if let Some(levels) = &mut trace {
                levels.push(Level {
                    columns: l,
                    fold,
                    adds,
                    floors: vec![(Fold::EqualSum, t_b), second],
                    matrices,
                });
            }
        }
        let least = |h1: &dyn Fn(usize) -> usize| {
            (0..q).map(|h| self.cost[h * q + h1(h)] as usize).min().unwrap_or(0)
        };
        let tests = [
            (Fold::ZeroZero, self.cost[0] as usize),
            (Fold::FreeZero, least(&|h| h)),
            (Fold::ZeroFree, least(&|h| (q - h) % q)),
        ];
        let passed = tests.iter().position(|&(_, floor)| floor <= k);
        let adds = passed.map_or(2, |test| test.min(1));
        if let Some(levels) = trace {
            let fold = passed.map_or(Fold::FreeFree, |test| tests[test].0);
            levels.push(Level {
                columns: 1,
                fold,
                adds,
                floors: tests[..=passed.unwrap_or(2)].to_vec(),
                matrices: Vec::new(),
            });
        }
        Ok(c + adds)
    }

    /// Works out `T_B` or `T_D`. `pair(j, h, d)` lists, over `d`, the pairs of block `j` that give
    /// `h`.
    #[inline(always)]
    fn marginals(
        &mut self,
        s: Sizes,
        pair: impl Fn(usize, usize, usize) -> (usize, usize),
        watch: &mut impl Check,
    ) -> Result<usize, Stopped> {
        let mut floor = 0;
        for (i, column) in self.marginal.chunks_exact_mut(s.q).take(s.l).enumerate() {
            for (h, cost) in column.iter_mut().enumerate() {
                watch(s.p * s.q)?;
                *cost = (0..s.p)
                    .map(|j| {
                        (0..s.q).map(|d| s.cost(&self.cost, i, j, pair(j, h, d))).min().unwrap_or(0)
                    })
                    .sum();
            }
            floor += column.iter().copied().min().unwrap_or(0) as usize;
        }
        Ok(floor)
    }

    /// Works out `T_C` and its costs.
    #[inline(always)]
    fn equal(&mut self, s: Sizes, watch: &mut impl Check) -> Result<usize, Stopped> {
        let mut floor = 0;
        for (i, table) in self.next.chunks_exact_mut(s.q * s.q).take(s.l).enumerate() {
            for h0 in 0..s.q {
                watch(s.p * s.q)?;
                for h1 in 0..s.q {
                    table[h0 * s.q + h1] =
                        (0..s.p).map(|j| s.cost(&self.cost, i, j, swapped(j, h0, h1))).sum();
                }
            }
            floor += table.iter().copied().min().unwrap_or(0) as usize;
        }
        Ok(floor)
    }

    /// Takes branch B or D. `pair(j, h, x)` is the pair of block `j` that has the common value `h`
    /// and adds `x` to the new `h0`.
    #[inline(always)]
    fn lines(
        &mut self,
        s: Sizes,
        pair: impl Fn(usize, usize, usize) -> (usize, usize),
        watch: &mut impl Check,
    ) -> Result<(), Stopped> {
        let (total, merged) = (&mut self.total[..s.q], &mut self.merged[..s.q]);
        for (i, table) in self.next.chunks_exact_mut(s.q * s.q).take(s.l).enumerate() {
            for h in 0..s.q {
                for x in 0..s.q {
                    total[x] = s.cost(&self.cost, i, 0, pair(0, h, x));
                }
                for j in 1..s.p {
                    watch(s.q * s.q)?;
                    merged.fill(u32::MAX);
                    for x in 0..s.q {
                        let cost = s.cost(&self.cost, i, j, pair(j, h, x));
                        for y in 0..s.q {
                            merged[s.add(x, y)] = merged[s.add(x, y)].min(total[y] + cost);
                        }
                    }
                    total.copy_from_slice(merged);
                }
                for x in 0..s.q {
                    let (h0, h1) = pair(0, h, x);
                    table[h0 * s.q + h1] = total[x];
                }
            }
        }
        Ok(())
    }

    /// Takes the last branch.
    #[inline(always)]
    fn plane(&mut self, s: Sizes, watch: &mut impl Check) -> Result<(), Stopped> {
        let merged = &mut self.merged[..s.q * s.q];
        for (i, total) in self.next.chunks_exact_mut(s.q * s.q).take(s.l).enumerate() {
            total.copy_from_slice(&self.cost[i * s.q * s.q..][..s.q * s.q]);
            for j in 1..s.p {
                merged.fill(u32::MAX);
                for x0 in 0..s.q {
                    watch(s.q * s.q * s.q)?;
                    for x1 in 0..s.q {
                        let cost = s.cost(&self.cost, i, j, swapped(j, x0, x1));
                        for y0 in 0..s.q {
                            for y1 in 0..s.q {
                                let at = s.add(x0, y0) * s.q + s.add(x1, y1);
                                merged[at] = merged[at].min(total[y0 * s.q + y1] + cost);
                            }
                        }
                    }
                }
                total.copy_from_slice(merged);
            }
        }
        Ok(())
    }
}

/// Counts steps, and fails when the job must end.
trait Check: FnMut(usize) -> Result<(), Stopped> {}

impl<F: FnMut(usize) -> Result<(), Stopped>> Check for F {}

#[derive(Clone, Copy)]
struct Sizes {
    p: usize,
    q: usize,
    l: usize,
}

impl Sizes {
    #[inline(always)]
    fn add(self, a: usize, b: usize) -> usize {
        if a + b < self.q { a + b } else { a + b - self.q }
    }

    #[inline(always)]
    fn sub(self, a: usize, b: usize) -> usize {
        self.add(a, self.q - b)
    }

    /// Returns `(-1)^j * a`.
    #[inline(always)]
    fn signed(self, j: usize, a: usize) -> usize {
        if j.is_multiple_of(2) { a } else { self.sub(0, a) }
    }

    #[inline(always)]
    fn cost(self, cost: &[u32], i: usize, j: usize, (h0, h1): (usize, usize)) -> u32 {
        cost[((i + j * self.l) * self.q + h0) * self.q + h1]
    }
}

#[inline(always)]
fn swapped(j: usize, h0: usize, h1: usize) -> (usize, usize) {
    if j.is_multiple_of(2) { (h0, h1) } else { (h1, h0) }
}

/// Returns the p of a period that meets the paper's conditions.
fn odd_prime(field: u32, period: usize) -> Result<usize, Error> {
    let q = u64::from(field);
    let odd_field = is_prime(q) && (3..256).contains(&q);
    match prime_power(period as u64 / 2) {
        None if odd_field && period == 2 => Ok(3),
        Some((p, n))
            if odd_field
                && period % 4 == 2
                && is_primitive_root(q, p)
                && (n < 2 || lifts(q, p)) =>
        {
            Ok(p as usize)
        }
        _ => Err(Error::NotTwicePrimePower { field, period }),
    }
}
