//! Storage for kernels that work on explicit vector lanes.

use mh_simd::Lanes;

/// Fixed, so that draws and sums do not depend on the processor's vector width.
pub(crate) const BLOCK: usize = 8;
const _: () = assert!(BLOCK.is_multiple_of(mh_simd::MAX_WIDTH));

/// Eight numbers in one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Block(pub(crate) [f64; BLOCK]);

impl Block {
    /// Where each `V` in a block starts.
    #[inline(always)]
    pub(crate) fn offsets<V: Lanes>() -> impl Iterator<Item = usize> {
        (0..BLOCK / V::WIDTH).map(|part| part * V::WIDTH)
    }

    #[inline(always)]
    pub(crate) fn load<V: Lanes>(&self, offset: usize) -> V {
        V::load(&self.0[offset..])
    }

    #[inline(always)]
    pub(crate) fn store<V: Lanes>(&mut self, offset: usize, lanes: V) {
        lanes.store(&mut self.0[offset..]);
    }
}
