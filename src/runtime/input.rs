//! The questions that every kind of input answers.

use super::planner::{Question, Subject};
use super::store::Store;
use super::work::Until;
use super::{Analyzer, Joint, PartialSpectrum, Polynomial, Sequence, SpectrumBounds, Word};
use crate::{CriticalPoint, Error, Spectrum};
use alloc::vec::Vec;

/// What a kind of input tells the planner. Users cannot name this trait.
pub trait Sealed: Sized {
    #[doc(hidden)]
    fn subject(&self) -> Subject<'_>;
    /// Returns an input of the same kind and length with the symbols of the next stores.
    #[doc(hidden)]
    fn with_stores(&self, stores: &mut impl Iterator<Item = Store>) -> Self;
}

/// A [`Sequence`], a [`Word`] or a [`Joint`] of either, for code that puts a question to any. The trait is sealed.
/// Each type has the same methods by itself, so only generic code needs to import this.
///
/// The [`Analyzer`] gives the limits and the memory, and lists the errors that all questions share.
///
/// ```
/// use lincomplex::runtime::{Analyzer, Input, Sequence, Word};
///
/// /// The complexity that one change takes away.
/// fn loss(input: &impl Input, analyzer: &mut Analyzer) -> Result<usize, lincomplex::Error> {
///     Ok(input.linear_complexity(analyzer)? - input.k_error_complexity(1, analyzer)?)
/// }
///
/// let mut analyzer = Analyzer::new();
/// assert_eq!(loss(&Sequence::parse(2, "01010111")?, &mut analyzer)?, 6);
/// assert_eq!(loss(&Word::parse(2, "00000001")?, &mut analyzer)?, 8);
/// # Ok::<(), lincomplex::Error>(())
/// ```
#[allow(clippy::missing_errors_doc, reason = "the analyzer lists them")]
pub trait Input: Sealed {
    /// Returns each symbol that is not zero as `(sequence, position, value)`: of errors, the changes. Both count
    /// from 0, and rise.
    fn changes(&self) -> impl Iterator<Item = (usize, usize, u32)> + Clone {
        self.subject().stores().enumerate().flat_map(|(sequence, store)| {
            store.nonzero().map(move |(position, value)| (sequence, position, value))
        })
    }

    /// Returns the length of the shortest register that produces the input. That of a word can exceed half
    /// its length.
    fn linear_complexity(&self, analyzer: &mut Analyzer) -> Result<usize, Error> {
        self.k_error_complexity(0, analyzer)
    }

    /// Returns the polynomial of such a register.
    fn minimal_polynomial(&self, analyzer: &mut Analyzer) -> Result<Polynomial, Error> {
        analyzer.planner.minimal_polynomial(self.subject())
    }

    /// Returns the least linear complexity that changing at most `k` symbols can give.
    ///
    /// For a word of n symbols the time depends on the answer L, and grows exponentially with the changes in
    /// 2L symbols, which are about `2Lk / n`. So a short register is found among thousands of errors, where a
    /// random word allows only a few. A refusal names the greatest k [within reach](crate::Known::reach).
    fn k_error_complexity(&self, k: usize, analyzer: &mut Analyzer) -> Result<usize, Error> {
        let question = Question::Errors(Until::Changes(k));
        Ok(analyzer.planner.errors(self.subject(), question, false)?.last().complexity())
    }

    /// Returns the fewest changes that reach the k-error complexity: their number with that complexity, and
    /// the symbols to add.
    fn error_sequence(
        &self,
        k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        with_errors(self, Until::Changes(k), analyzer)
    }

    /// Returns the least k that brings the complexity to `target` or below, and the k-error complexity.
    fn min_errors(&self, target: usize, analyzer: &mut Analyzer) -> Result<CriticalPoint, Error> {
        let question = Question::Errors(until_target(self.subject(), target, analyzer));
        Ok(analyzer.planner.errors(self.subject(), question, false)?.last())
    }

    /// Works like [`min_errors`](Self::min_errors), with the symbols to add.
    fn min_error_sequence(
        &self,
        target: usize,
        analyzer: &mut Analyzer,
    ) -> Result<(CriticalPoint, Self), Error> {
        with_errors(self, until_target(self.subject(), target, analyzer), analyzer)
    }

    /// Returns the k-error complexity for every k.
    fn spectrum(&self, analyzer: &mut Analyzer) -> Result<Spectrum<Vec<CriticalPoint>>, Error> {
        Ok(Spectrum(self.spectrum_up_to(usize::MAX, analyzer)?.points))
    }

    /// Returns the k-error complexity for every k up to `max_k`.
    fn spectrum_up_to(
        &self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<PartialSpectrum, Error> {
        let until: Until = if max_k == 0 { Until::Changes(0) } else { Until::Spectrum(max_k) };
        let reached = analyzer.planner.errors(self.subject(), Question::Errors(until), false)?;
        Ok(PartialSpectrum { max_k, points: reached.points })
    }

    /// Returns a proved lower and upper bound on the k-error complexity for every k.
    ///
    /// The methods that can prove a part take turns for about five seconds, or for a twentieth of a higher
    /// work limit. One that expects to finish the spectrum within the limit then does. A limit or a
    /// cancellation ends the work, and is no error. On one thread, a higher work limit never gives wider bounds.
    ///
    /// ```
    /// use lincomplex::runtime::{Analyzer, Limits, Register, Sequence};
    ///
    /// // An m-sequence of period 511 with ten wrong bits.
    /// let register = Register::new(2, &[1, 0, 0, 0, 0, 1, 0, 0, 0, 1], &[1; 9])?;
    /// let bits = register.output()?.zip(0..511).map(|(bit, at)| bit ^ u32::from(at * at % 101 == 5));
    /// let mut analyzer = Analyzer::with_limits(Limits::default().with_work(100_000_000));
    /// let bounds = Sequence::try_from_iter(2, bits)?.spectrum_bounds(&mut analyzer)?;
    /// assert_eq!((bounds.at(10), bounds.is_exact()), (9..=9, false));
    /// # Ok::<(), lincomplex::Error>(())
    /// ```
    fn spectrum_bounds(&self, analyzer: &mut Analyzer) -> Result<SpectrumBounds, Error> {
        self.spectrum_bounds_up_to(usize::MAX, analyzer)
    }

    /// Works like [`spectrum_bounds`](Self::spectrum_bounds), and spends nothing on a k past `max_k`.
    fn spectrum_bounds_up_to(
        &self,
        max_k: usize,
        analyzer: &mut Analyzer,
    ) -> Result<SpectrumBounds, Error> {
        match analyzer.planner.errors(self.subject(), Question::Bounds(max_k), false) {
            Ok(reached) => SpectrumBounds::of_points(&reached.points, max_k),
            Err(error) => analyzer.last_bounds().ok_or(error)?.up_to(max_k),
        }
    }
}

/// No complexity exceeds the length, so such a target needs no search. An algorithm that the caller has
/// chosen is run all the same.
fn until_target(subject: Subject<'_>, target: usize, analyzer: &Analyzer) -> Until {
    let is_met: bool = target >= subject.longest() && analyzer.planner.settings().forced.is_none();
    if is_met { Until::Changes(0) } else { Until::Complexity(target) }
}

fn with_errors<I: Input>(
    input: &I,
    until: Until,
    analyzer: &mut Analyzer,
) -> Result<(CriticalPoint, I), Error> {
    Ok(analyzer
        .planner
        .errors(input.subject(), Question::Errors(until), true)?
        .with_errors_like(input))
}

/// Gives each input the trait's methods as its own.
macro_rules! questions {
    ($($name:ident($($argument:ident)?) -> $answer:ty;)*) => {
        questions!(@for Sequence: $($name($($argument)?) -> $answer;)*);
        questions!(@for Word: $($name($($argument)?) -> $answer;)*);
        questions!(@for Joint<Sequence>: $($name($($argument)?) -> $answer;)*);
        questions!(@for Joint<Word>: $($name($($argument)?) -> $answer;)*);
    };
    (@for $kind:ty: $($name:ident($($argument:ident)?) -> $answer:ty;)*) => {
        impl Input for $kind {}

        #[allow(clippy::missing_errors_doc, reason = "the analyzer lists them")]
        const _: () = {
            type Kind = $kind;
            impl $kind {$(
                #[doc = concat!("See [`Input::", stringify!($name), "`].")]
                pub fn $name(&self, $($argument: usize,)? analyzer: &mut Analyzer) -> Result<$answer, Error> {
                    Input::$name(self, $($argument,)? analyzer)
                }
            )*}
        };
    };
}

questions! {
    linear_complexity() -> usize;
    minimal_polynomial() -> Polynomial;
    k_error_complexity(k) -> usize;
    error_sequence(k) -> (CriticalPoint, Kind);
    min_errors(target) -> CriticalPoint;
    min_error_sequence(target) -> (CriticalPoint, Kind);
    spectrum() -> Spectrum<Vec<CriticalPoint>>;
    spectrum_up_to(max_k) -> PartialSpectrum;
    spectrum_bounds() -> SpectrumBounds;
    spectrum_bounds_up_to(max_k) -> SpectrumBounds;
}
