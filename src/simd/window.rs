//! Slicing for kernels.
//!
//! Plain indexing reports the numbers at fault, so each use keeps a failure path of its own. These
//! share one, which lets the compiler merge the checks.

/// `len` bytes from `at` on.
#[inline(always)]
pub fn window(bytes: &[u8], at: usize, len: usize) -> &[u8] {
    match bytes.get(at..at.wrapping_add(len)) {
        Some(window) => window,
        None => outside(),
    }
}

#[inline(always)]
pub fn window_mut(bytes: &mut [u8], at: usize, len: usize) -> &mut [u8] {
    match bytes.get_mut(at..at.wrapping_add(len)) {
        Some(window) => window,
        None => outside(),
    }
}

#[cold]
fn outside() -> ! {
    panic!("a kernel reached past the slack of its buffer")
}
