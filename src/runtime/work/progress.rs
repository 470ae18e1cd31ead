//! Telling a caller how far a question has come.

use alloc::boxed::Box;

/// The caller's listeners, and what they have been told of the current question.
pub struct Progress {
    /// It is told the steps so far, and those in view.
    pub on_steps: Box<dyn FnMut(u64, u64) + Send>,
    /// It is told the k that a search has begun to work on.
    pub on_k: Box<dyn FnMut(usize) + Send>,
    done: u64,
    /// The part of the work that is said to be done.
    share: f64,
}

impl Progress {
    pub fn new() -> Self {
        Self { on_steps: Box::new(|_, _| {}), on_k: Box::new(|_| {}), done: 0, share: 0.0 }
    }

    #[inline]
    pub fn restart(&mut self) {
        (self.done, self.share) = (0, 0.0);
    }

    /// Reports that so many more steps are done, and that about so many are `left`.
    ///
    /// Estimates change as a search learns, and one method may give way to another. So each report
    /// covers its part of what remained, and the share that is done never falls.
    pub fn advance(&mut self, steps: u64, left: u64) {
        self.done = self.done.saturating_add(steps);
        self.share += (1.0 - self.share) * steps as f64 / (steps as f64 + left.max(1) as f64);
        if self.done > 0 {
            let total = libm::ceil(self.done as f64 / self.share) as u64;
            (self.on_steps)(self.done, total.max(self.done.saturating_add(1)));
        }
    }
}
