//! Random numbers from a seed, so that every run repeats.

/// Knuth's linear congruential generator, of which only the high bits are used.
#[derive(Debug, Default)]
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, limit: u32) -> u32 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * u64::from(limit)) >> 32) as u32
    }

    /// Moves one of the items from `at` on, drawn at random, to `at`. Doing that for each place shuffles them.
    pub fn draw<T: Copy>(&mut self, items: &mut [T], at: usize) -> T {
        items.swap(at, at + self.below((items.len() - at) as u32) as usize);
        items[at]
    }
}
