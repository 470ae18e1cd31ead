//! A spectrum's points, in storage that grows as far as the memory limit allows.

use crate::CriticalPoint;
use crate::runtime::work::Stop;
use crate::typed::answer::PointStorage;
use alloc::vec::Vec;

#[derive(Debug)]
pub struct Points {
    all: Vec<CriticalPoint>,
    /// Bytes that may be in use at once.
    room: u64,
    /// Why the storage could not grow, if that happens.
    failure: Stop,
}

const POINT: u64 = size_of::<CriticalPoint>() as u64;
/// The storage starts with room for so many points.
const FEWEST: u64 = 16;

impl Points {
    /// Returns storage within `room` bytes, which fails in this way if they are too few.
    pub fn new(room: u64, failure: Stop) -> Self {
        Self { all: Vec::new(), room, failure }
    }

    /// Returns the points that a walk has counted, if they fitted.
    pub fn first(mut self, count: Option<usize>) -> Result<Vec<CriticalPoint>, Stop> {
        self.all.truncate(count.ok_or(self.failure)?);
        Ok(self.all)
    }

    /// Returns the bytes that are enough for so many points. While the storage doubles, its old
    /// copy lives on.
    pub fn room_for(points: u64) -> u64 {
        3 * POINT * points.max(FEWEST)
    }
}

impl AsMut<[CriticalPoint]> for Points {
    fn as_mut(&mut self) -> &mut [CriticalPoint] {
        &mut self.all
    }
}

impl PointStorage for Points {
    fn grow(&mut self) {
        let len = self.all.len() as u64;
        let more = len.max(FEWEST).min((self.room / POINT).saturating_sub(2 * len));
        match self.all.try_reserve_exact(more as usize) {
            Ok(()) => self.all.resize((len + more) as usize, CriticalPoint::default()),
            Err(_) => self.failure = Stop::OutOfMemory { needed: (len + more) * POINT },
        }
    }
}
