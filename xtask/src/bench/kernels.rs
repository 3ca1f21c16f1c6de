//! The hot loops' rate of multiplication, against the most that the processor can do.
//!
//! A multiplication counts as one, fused with an addition or not, since both take the same unit.

use std::{hint::black_box, time::Duration};

use mh_problems::Suite;
use mh_simd::{Backend, Kernel, Lanes, Twin};

use super::{
    evaluation::Workload,
    fastest,
    table::{self, Row},
};
use crate::Result;

const PERIOD: Duration = Duration::from_millis(200);
/// Small enough for the first-level cache.
const NUMBERS: usize = 1024;
const PASSES: usize = 16;
/// The steps of each chain in the measurement of the peak.
const STEPS: usize = 16_384;

/// Chains of multiply-adds that wait for nothing but the units. Returns how many it did.
struct Peak;

impl Kernel for Peak {
    type Output = usize;

    #[inline(always)]
    fn run<V: Lanes>(self) -> usize {
        #[inline(always)]
        fn chains<V: Lanes, const CHAINS: usize>() -> usize {
            let mut sums = black_box([V::from(1.0); CHAINS]);
            let half = V::from(black_box(0.5));
            for _ in 0..STEPS {
                for sum in &mut sums {
                    *sum = sum.mul_add(half, half);
                }
            }
            black_box(sums);
            STEPS * CHAINS * V::WIDTH
        }
        if V::REGISTERS >= 16 { chains::<V, 12>() } else { chains::<V, 6>() }
    }
}

/// Seconds per number of a function from mh-simd.
macro_rules! elementary {
    ($function:path) => {{
        struct Map<'a>(&'a [f64], &'a mut [f64]);
        impl Kernel for Map<'_> {
            type Output = ();

            #[inline(always)]
            fn run<V: Lanes>(self) {
                let width = Twin::<V>::WIDTH;
                for _ in 0..PASSES {
                    for (x, y) in self.0.chunks_exact(width).zip(self.1.chunks_exact_mut(width)) {
                        $function(Twin::<V>::load(x)).store(y);
                    }
                    black_box(&mut *self.1);
                }
            }
        }
        let inputs: Vec<f64> = (1..=NUMBERS).map(|k| k as f64 / 37.0).collect();
        let mut outputs = vec![0.0; NUMBERS];
        let pass = || {
            mh_simd::dispatch(Map(&inputs, &mut outputs));
            Ok(())
        };
        fastest(PERIOD, pass)? / (NUMBERS * PASSES) as f64
    }};
}

fn evaluation(suite: Suite, number: u32, dim: usize) -> Result<f64> {
    Workload::new(suite.function(number)?, dim)?.time(PERIOD, false)
}

/// Prints its own table: these figures have no targets.
pub(super) fn measure() -> Result<Vec<Row>> {
    let mut count = 0;
    let chains = fastest(PERIOD, || {
        count = mh_simd::dispatch(Peak);
        Ok(())
    })?;
    let peak = chains / count as f64;
    // The large-scale F8 is F1 with a shuffle and rotations, whose sizes' squares add up to 68,750.
    let rotations =
        evaluation(Suite::Cec2013Lsgo, 8, 1000)? - evaluation(Suite::Cec2013Lsgo, 1, 1000)?;

    let kernels = [
        ("Independent multiply-adds (the peak)", 1, peak),
        ("`cos_turns`", 12, elementary!(mh_simd::cos_turns)),
        ("`exp`", 17, elementary!(mh_simd::exp)),
        ("`ln`, which also divides", 12, elementary!(mh_simd::ln)),
        ("Dense rotations (large-scale F8 less F1)", 68_750, rotations),
        // 1,080 entries of the matrix, and two products for each weighted square.
        ("All of CEC2017 F1, D = 100", 1080 + 200, evaluation(Suite::Cec2017, 1, 100)?),
        // 184 entries of the matrix, and three products beside each cosine's.
        ("All of CEC2017 F5, D = 30", 184 + 30 * 15, evaluation(Suite::Cec2017, 5, 30)?),
    ];
    let row = |(name, products, seconds): (&str, u32, f64)| {
        let each = seconds / f64::from(products);
        let (rate, share) = (format!("{:.1}", 1e-9 / each), format!("{:.0}%", 100.0 * peak / each));
        vec![name.to_owned(), products.to_string(), rate, share]
    };
    let header = ["Kernel", "Multiplications", "Per ns", "Of the peak"];
    table::print(&format!("Kernels, on {}", Backend::current()), &header, kernels.map(row));
    Ok(Vec::new())
}
