//! What the kernels for every instruction set share about a 2 x 2 matrix of polynomials.

/// A matrix of degree 64 at most, which only its second row can reach.
#[derive(Clone, Copy, Debug)]
pub struct ShortMatrix {
    pub limb: [u64; 4],
    /// The second row's coefficients of x^64.
    pub overflow: [bool; 2],
}

/// Returns the pairs of limbs whose product starts at limb `at`: matrix limbs rising, and the
/// column limbs that meet them in reverse.
#[inline(always)]
pub fn diagonal<'a>(
    matrix: &'a [[u64; 4]],
    column: &'a [[u64; 2]],
    at: usize,
) -> impl Iterator<Item = (&'a [u64; 4], &'a [u64; 2])> {
    let first = (at + 1).saturating_sub(column.len());
    matrix.get(first..).unwrap_or_default().iter().zip(column[..at + 1 - first].iter().rev())
}
