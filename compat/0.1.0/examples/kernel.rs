//! A formula written once, and run on every back end that this processor has.

use mh_simd::{Backend, Kernel, Lanes, MAX_WIDTH};

/// Replaces each number by a damped wave of it.
struct DampedWave<'a>(&'a mut [f64; 2 * MAX_WIDTH]);

impl Kernel for DampedWave<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        for chunk in self.0.chunks_exact_mut(V::WIDTH) {
            let t = V::load(chunk);
            (mh_simd::exp(t * -0.1) * mh_simd::cos(t)).store(chunk);
        }
    }
}

pub(crate) fn main() {
    for backend in Backend::available() {
        let mut times = std::array::from_fn(|index| index as f64);
        backend.scope(|| mh_simd::dispatch(DampedWave(&mut times)));
        println!("{backend:>8}: {:?}", &times[..4]);
    }
}
