//! Binary baselines with a byte a symbol: the textbook loops, in buffers that are reused.

/// The changes that make the halves equal.
fn price(bits: &[u8], costs: &[u32]) -> usize {
    let half = bits.len() / 2;
    let each = bits.iter().zip(&bits[half..]).zip(costs.iter().zip(&costs[half..]));
    each.map(|((a, b), (x, y))| u32::from(a ^ b) * x.min(y)).sum::<u32>() as usize
}

/// Writes the next level: the halves made equal, or else summed.
fn fold(
    equal: bool,
    (bits, costs): (&[u8], &[u32]),
    (next_bits, next_costs): (&mut [u8], &mut [u32]),
) {
    let half = bits.len() / 2;
    let each = bits.iter().zip(&bits[half..]).zip(costs.iter().zip(&costs[half..]));
    for (((&a, &b), (&x, &y)), (bit, cost)) in each.zip(next_bits.iter_mut().zip(next_costs)) {
        (*bit, *cost) = match equal {
            false => (a ^ b, x.min(y)),
            true => (if x <= y { b } else { a }, if a == b { x + y } else { x.abs_diff(y) }),
        };
    }
}

/// Each level lies after the one above it.
pub struct Plain {
    bits: Vec<u8>,
    costs: Vec<u32>,
}

impl Plain {
    pub fn new(symbols: &[u8]) -> Self {
        Self { bits: symbols.repeat(2), costs: vec![1; 2 * symbols.len()] }
    }

    fn price(&self, at: usize, len: usize) -> usize {
        price(&self.bits[at..at + len], &self.costs[at..at + len])
    }

    fn fold(&mut self, equal: bool, at: usize, len: usize) {
        let (bits, next_bits) = self.bits[at..].split_at_mut(len);
        let (costs, next_costs) = self.costs[at..].split_at_mut(len);
        fold(equal, (bits, costs), (next_bits, next_costs));
    }

    /// Stamp and Martin's algorithm.
    pub fn k_error_complexity(&mut self, mut k: usize) -> usize {
        let (mut at, mut len, mut complexity) = (0, self.bits.len() / 2, 0);
        while len > 1 {
            let left = k.checked_sub(self.price(at, len));
            self.fold(left.is_some(), at, len);
            (at, len, k) = (at + len, len / 2, left.unwrap_or(k));
            complexity += if left.is_some() { 0 } else { len };
        }
        complexity + usize::from(self.bits[at] == 1 && self.costs[at] as usize > k)
    }

    /// Lauder and Paterson's algorithm.
    pub fn spectrum(&mut self, points: &mut Vec<(usize, usize)>) {
        let period = self.bits.len() / 2;
        points.clear();
        self.visit(0, period, [0, period], 0, points);
    }

    fn visit(
        &mut self,
        at: usize,
        len: usize,
        [spent, limit]: [usize; 2],
        complexity: usize,
        points: &mut Vec<(usize, usize)>,
    ) {
        let price = if len == 1 {
            usize::from(self.bits[at]) * self.costs[at] as usize
        } else {
            self.price(at, len)
        };
        for (equal, budgets, adds) in [
            (false, [spent, limit.min((spent + price).wrapping_sub(1))], len.div_ceil(2)),
            (true, [spent + price, limit], 0),
        ] {
            if budgets[0] > budgets[1] || !equal && price == 0 {
                continue;
            } else if len == 1 {
                points.push((budgets[0], complexity + adds));
            } else {
                self.fold(equal, at, len);
                self.visit(at + len, len / 2, budgets, complexity + adds, points);
            }
        }
    }
}
