//! The wolves and their three leaders, which every variant shares.

use mh_chaos::Candidate;
use mh_core::{Bounds, Halt, Population, Repair, Rng, Run};

pub(super) const SMALLEST: usize = 3;

pub(super) struct Pack {
    pub(super) wolves: Population,
    /// α, β and δ: stored copies, apart from the wolves.
    pub(super) leaders: [Candidate; 3],
    bounds: Bounds,
    repair: Repair,
    /// t, and its planned number T.
    iteration: u64,
    iterations: u64,
    draws: Vec<f64>,
}

impl Pack {
    /// Draws and evaluates the wolves. An iteration is planned to cost `size + extra` evaluations.
    pub(super) fn new(
        run: &mut Run,
        size: usize,
        extra: u64,
        repair: Repair,
    ) -> Result<Self, Halt> {
        let wolves = run.first_population(size)?;
        let mut pack = Self {
            leaders: [(); 3].map(|()| Candidate::new(wolves.point(0), f64::INFINITY)),
            wolves,
            bounds: run.bounds(),
            repair,
            iteration: 0,
            iterations: run.budget().div_ceil(size as u64 + extra),
            draws: vec![0.0; 6 * run.dim()],
        };
        pack.elect_leaders();
        Ok(pack)
    }

    /// One iteration: every wolf moves, is brought inside the bounds, and is evaluated.
    pub(super) fn hunt(&mut self, run: &mut Run) -> Result<(), Halt> {
        let a = 2.0 * (1.0 - self.iteration as f64 / self.iterations as f64);
        self.iteration += 1;
        self.encircle(a, run.rng());
        self.repair.apply(self.wolves.coordinates_mut(), &self.bounds, run.rng());
        run.evaluate(&mut self.wolves)?;
        self.elect_leaders();
        Ok(())
    }

    /// As in Mirjalili's program, a displaced leader is lost, not demoted, and ties change nothing.
    fn elect_leaders(&mut self) {
        let [alpha, beta, delta] = &mut self.leaders;
        for (wolf, &value) in self.wolves.points().zip(self.wolves.values()) {
            if value < alpha.value {
                alpha.set(wolf, value);
            } else if alpha.value < value && value < beta.value {
                beta.set(wolf, value);
            } else if beta.value < value && value < delta.value {
                delta.set(wolf, value);
            }
        }
    }

    fn encircle(&mut self, a: f64, rng: &mut Rng) {
        let dim = self.bounds.dim();
        // On a flat function β and δ are never elected; α then stands in for them.
        let alpha = &self.leaders[0];
        let leaders = self.leaders.each_ref().map(|leader| {
            if leader.value < f64::INFINITY { &leader.point[..] } else { &alpha.point[..] }
        });
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for wolf in self.wolves.points_mut() {
                    rng.fill_uniform(&mut self.draws);
                    let draws = std::array::from_fn(|k| &self.draws[k * dim..][..dim]);
                    follow(wolf, leaders, a, draws);
                }
            },
        );
    }
}

/// Moves one wolf to the mean of three guesses at the prey, one from each leader (eqs. 13–16).
#[inline(always)]
fn follow(wolf: &mut [f64], leaders: [&[f64]; 3], a: f64, draws: [&[f64]; 6]) {
    // Slices of one known length let the loop run on vector lanes.
    let dim = wolf.len();
    let [alpha, beta, delta] = leaders.map(|leader| &leader[..dim]);
    let [r1, r2, r3, r4, r5, r6] = draws.map(|draws| &draws[..dim]);
    for d in 0..dim {
        let guess = |leader: f64, r1: f64, r2: f64| {
            let (big_a, big_c) = (a * (2.0 * r1 - 1.0), 2.0 * r2);
            leader - big_a * (big_c * leader - wolf[d]).abs()
        };
        let sum = guess(alpha[d], r1[d], r2[d]) + guess(beta[d], r3[d], r4[d]);
        wolf[d] = (sum + guess(delta[d], r5[d], r6[d])) / 3.0;
    }
}
