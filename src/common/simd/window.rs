//! Slicing for kernels.
//!
//! Plain indexing reports the numbers at fault, so each use keeps a failure path of its own. These
//! share one, which lets the compiler merge the checks.

/// Returns `len` bytes from `at` on.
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

/// Reads one item of `width` bytes.
#[inline]
pub fn read(bytes: &[u8], at: usize, width: usize) -> u32 {
    debug_assert!(matches!(width, 1 | 2 | 4));
    match width {
        1 => window(bytes, at, 1)[0].into(),
        2 => u16::from_ne_bytes(*window(bytes, at, 2).first_chunk().expect("two bytes")).into(),
        _ => u32::from_ne_bytes(*window(bytes, at, 4).first_chunk().expect("four bytes")),
    }
}

#[inline]
pub fn write(bytes: &mut [u8], at: usize, width: usize, item: u32) {
    debug_assert!(matches!(width, 1 | 2 | 4));
    match width {
        1 => window_mut(bytes, at, 1)[0] = item as u8,
        2 => window_mut(bytes, at, 2).copy_from_slice(&(item as u16).to_ne_bytes()),
        _ => window_mut(bytes, at, 4).copy_from_slice(&item.to_ne_bytes()),
    }
}
