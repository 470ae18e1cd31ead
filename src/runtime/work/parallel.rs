//! Sharing the tasks of a metered search among threads.

use super::Meter;
use crate::common::stop::Stop;

/// Runs the tasks `0..count`. Each worker takes them in turn on a thread of its own, with a meter of
/// its own, and stops at its first error. There is at least one worker.
pub fn share<W: Send>(
    workers: &mut [W],
    count: usize,
    meter: &mut Meter<'_>,
    task: impl Fn(&mut W, usize, &mut Meter<'_>) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    #[cfg(feature = "rayon")]
    if let [own, others @ ..] = workers
        && !others.is_empty()
    {
        use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

        let next = AtomicUsize::new(0);
        let work = |worker: &mut W, meter: &mut Meter<'_>| {
            while let index = next.fetch_add(1, Relaxed)
                && index < count
            {
                // After an error, the other workers find no more tasks.
                task(worker, index, meter).inspect_err(|_| next.store(count, Relaxed))?;
            }
            Ok(())
        };
        let start: u64 = meter.spent();
        let mut forks: alloc::vec::Vec<(Meter<'_>, Result<(), Stop>)> =
            others.iter().map(|_| (meter.fork(), Ok(()))).collect();
        let mut outcome: Result<(), Stop> = rayon::in_place_scope(|scope| {
            for (worker, (fork, outcome)) in others.iter_mut().zip(&mut forks) {
                scope.spawn(|_| *outcome = work(worker, fork));
            }
            work(own, meter)
        });
        for (fork, other) in forks {
            outcome = outcome.and(other).and(meter.join(&fork, start).map_err(Stop::from));
        }
        return outcome;
    }
    (0..count).try_for_each(|index| task(&mut workers[0], index, meter))
}
