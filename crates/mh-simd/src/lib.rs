//! Vector maths with the instruction set chosen at run time, and the same bits on each.

/// Runs `work` compiled for the widest instruction set that this processor has.
///
/// Only code inlined into `work` benefits, so mark the closure `#[inline(always)]`.
#[inline]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _simd => work())
}
