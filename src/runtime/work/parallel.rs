//! Sharing the tasks of a metered search among threads.

use super::Meter;
use crate::common::stop::Stop;

/// Runs the tasks `0..count`. Each worker takes them in turn on a thread of its own, with a meter of
/// its own, and stops at its first error. There is at least one worker.
#[cfg(feature = "rayon")]
pub fn share<W: Send>(
    workers: &mut [W],
    count: usize,
    meter: &mut Meter<'_>,
    task: impl Fn(&mut W, usize, &mut Meter<'_>) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    use alloc::vec::Vec;
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    let (own, others) = workers.split_first_mut().expect("there is a worker");
    if others.is_empty() {
        return (0..count).try_for_each(|index| task(own, index, meter));
    }
    let (next, start) = (AtomicUsize::new(0), meter.spent());
    let work = |worker: &mut W, meter: &mut Meter<'_>| {
        let mut indices = core::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&index| index < count);
        // After an error, the other workers find no more tasks.
        indices
            .try_for_each(|index| task(worker, index, meter))
            .inspect_err(|_| next.store(count, Relaxed))
    };
    let mut forks: Vec<(Meter<'_>, Result<(), Stop>)> =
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
    outcome
}

/// Runs the tasks `0..count` on the first worker, since there are no threads.
#[cfg(not(feature = "rayon"))]
pub fn share<W: Send>(
    workers: &mut [W],
    count: usize,
    meter: &mut Meter<'_>,
    task: impl Fn(&mut W, usize, &mut Meter<'_>) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    (0..count).try_for_each(|index| task(&mut workers[0], index, meter))
}
