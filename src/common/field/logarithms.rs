//! Tables of logarithms for GF(p^m), m >= 2.

use super::extension::Extension;
use alloc::boxed::Box;

/// GF(p^m) by powers of a generator. Sums go through Zech's logarithms: `a + b = a (1 + b/a)`.
#[derive(Clone, Debug)]
pub struct Logarithms {
    /// The powers of the generator, listed twice so that a sum of two logarithms needs no
    /// reduction.
    pub powers: [u8; 512],
    logarithms: [u8; 256],
    /// `1 + g^i`, as an element.
    pub successors: [u8; 512],
}

impl Logarithms {
    /// Builds the tables. Returns `None` if the modulus is reducible, for then no element generates
    /// all the others.
    pub fn new(field: Extension) -> Option<Box<Self>> {
        let (q, p) = (field.order, field.characteristic);
        let mut tables = Self { powers: [1; 512], logarithms: [0; 256], successors: [0; 512] };
        let units = q as usize - 1;
        (p..q).find(|&generator| {
            for i in 1..=units {
                tables.powers[i] = field.product(tables.powers[i - 1].into(), generator) as u8;
                if tables.powers[i] <= 1 {
                    return i == units && tables.powers[i] == 1;
                }
            }
            false
        })?;
        for i in 0..2 * units {
            let power = tables.powers[i % units];
            tables.powers[i] = power;
            tables.logarithms[usize::from(power)] = (i % units) as u8;
            tables.successors[i] = field.add_multiple(power.into(), 1, 1) as u8;
        }
        Some(Box::new(tables))
    }

    #[inline]
    pub fn of(&self, element: u32) -> usize {
        self.logarithms[element as u8 as usize].into()
    }
}
