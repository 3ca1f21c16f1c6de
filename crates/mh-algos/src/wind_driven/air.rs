//! Parcels of air and the wind that moves them, which every variant shares.
//!
//! Velocities are kept in the [`Units`] of the equations, and positions in the problem's own, which
//! loses no digits near the minimum.

use mh_core::{Bounds, Error, Halt, Population, Repair, Rng, Run, check};
use mh_simd::Lanes;
use serde::{Deserialize, Serialize};

use crate::{frame::Frame, steps::update};

pub(super) const SMALLEST: usize = 4;

/// Bounds the first velocities where there is no speed limit, as in Bayraktar's sample program.
const FIRST_SPEED: f64 = 0.3;

/// The coefficients α, g, RT and c of eq. 2.17.
#[derive(Clone, Copy)]
pub(super) struct Wind {
    pub(super) friction: f64,
    pub(super) gravity: f64,
    pub(super) pull: f64,
    pub(super) coriolis: f64,
}

impl Wind {
    pub(super) const USUAL: Self = Self { friction: 0.4, gravity: 0.2, pull: 3.0, coriolis: 0.4 };

    pub(super) fn validate(self) -> Result<(), Error> {
        check::within("friction", self.friction, 0.0..=1.0)?;
        check::within("gravity", self.gravity, 0.0..=100.0)?;
        check::within("pull", self.pull, 0.0..=100.0)?;
        check::within("coriolis", self.coriolis, 0.0..=100.0)
    }
}

/// The coordinates in which the wind's equations hold. Gravity pulls towards their zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Units {
    /// Each variable runs from −1 to 1, as in Bayraktar's program. Any box gives the same search.
    Box,
    /// The problem's own, which fit Tang's CEC2011 tables better. Zero may lie outside the box.
    Problem,
}

/// How the parcels' order gives each its rank.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ranking {
    /// Its place in the order.
    True,
    /// The index of the parcel whose place is its own index: the sorting permutation mistaken for
    /// its inverse, as in the AWDO authors' program.
    Index,
    /// Its place in the previous order, which follows from sorting the parcels before that mistake.
    Lagged,
}

/// What sets the variants and their readings apart, besides the order of the parcels.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) speed_limit: Option<f64>,
    pub(super) bounds: Repair,
    pub(super) ranking: Ranking,
    pub(super) units: Units,
}

impl Rules {
    pub(super) fn validate(self) -> Result<(), Error> {
        // A speed of 2 crosses the whole box.
        self.speed_limit.map_or(Ok(()), |limit| check::within("speed-limit", limit, 0.0..=2.0))
    }
}

pub(super) struct Air {
    pub(super) parcels: Population,
    /// The parcels' indices, the most favoured first. Set it before each [`advance`](Self::advance).
    pub(super) order: Vec<usize>,
    /// One over each half-width, or 0 for a fixed variable: it takes a length to the [`Units`].
    pub(super) to_unit: Vec<f64>,
    rules: Rules,
    /// Each parcel's rank, from 0.
    ranks: Vec<usize>,
    velocities: Vec<f64>,
    /// Each velocity with its coordinates in a random order: eq. 2.17's "other dimension".
    shuffled: Vec<f64>,
    words: Vec<u64>,
    bounds: Bounds,
    frame: Frame,
}

impl Air {
    /// Draws and evaluates the parcels, and draws their velocities.
    pub(super) fn new(run: &mut Run, size: usize, rules: Rules) -> Result<Self, Halt> {
        let parcels = run.first_population(size)?;
        let speed = rules.speed_limit.unwrap_or(FIRST_SPEED);
        let mut velocities = vec![0.0; parcels.coordinates().len()];
        run.rng().fill_uniform(&mut velocities);
        velocities.iter_mut().for_each(|u| *u = speed * (2.0 * *u - 1.0));
        let frame = match rules.units {
            Units::Box => Frame::of(&run.bounds()),
            Units::Problem => {
                Frame { centre: vec![0.0; run.dim()], half_width: vec![1.0; run.dim()] }
            }
        };
        let inverse = |half: &f64| if half.is_normal() { half.recip() } else { 0.0 };
        Ok(Self {
            parcels,
            order: Vec::new(),
            to_unit: frame.half_width.iter().map(inverse).collect(),
            rules,
            ranks: (0..size).collect(),
            shuffled: velocities.clone(),
            words: vec![0; velocities.len()],
            velocities,
            bounds: run.bounds(),
            frame,
        })
    }

    pub(super) fn order_by_value(&mut self) {
        self.parcels.rank(&mut self.order);
    }

    /// One iteration: each parcel moves in the wind that `winds` gives it, is brought inside the
    /// box with its velocity kept, and is evaluated. A single wind serves all.
    pub(super) fn advance(&mut self, winds: &[Wind], run: &mut Run) -> Result<(), Halt> {
        match self.rules.ranking {
            Ranking::True => self.rank_by_place(),
            Ranking::Index => self.ranks.clone_from(&self.order),
            Ranking::Lagged => {}
        }
        self.shuffle_velocities(run.rng());
        self.update_velocities_and_positions(winds, run.best_point());
        if self.rules.ranking == Ranking::Lagged {
            self.rank_by_place();
        }
        self.rules.bounds.apply(self.parcels.coordinates_mut(), &self.bounds, run.rng());
        run.evaluate(&mut self.parcels)
    }

    fn rank_by_place(&mut self) {
        for (place, &parcel) in self.order.iter().enumerate() {
            self.ranks[parcel] = place;
        }
    }

    /// The inside-out form of Fisher and Yates' shuffle, on bulk draws.
    fn shuffle_velocities(&mut self, rng: &mut Rng) {
        let dim = self.parcels.dim();
        rng.fill_bits(&mut self.words);
        let rows = self.velocities.chunks_exact(dim).zip(self.words.chunks_exact(dim));
        for (other, (velocity, words)) in self.shuffled.chunks_exact_mut(dim).zip(rows) {
            for (d, (&u, &word)) in velocity.iter().zip(words).enumerate() {
                let place = ((u128::from(word) * (d as u128 + 1)) >> 64) as usize;
                other[d] = other[place];
                other[place] = u;
            }
        }
    }

    fn update_velocities_and_positions(&mut self, winds: &[Wind], best: &[f64]) {
        let Self { parcels, velocities, shuffled, ranks, to_unit, frame, rules, .. } = self;
        let (dim, limit) = (parcels.dim(), rules.speed_limit.unwrap_or(f64::INFINITY));
        mh_simd::vectorized(
            #[inline(always)]
            || {
                let rows = velocities.chunks_exact_mut(dim).zip(shuffled.chunks_exact(dim));
                let ranked = parcels.points().zip(&*ranks).zip(winds.iter().cycle());
                for ((velocity, other), ((x, &rank), wind)) in rows.zip(ranked) {
                    let per_rank = 1.0 / (rank + 1) as f64;
                    let (pull, coriolis) = (wind.pull * (1.0 - per_rank), wind.coriolis * per_rank);
                    let (inertia, gravity) = (1.0 - wind.friction, wind.gravity);
                    update(
                        velocity,
                        [x, best, other, &frame.centre, to_unit],
                        #[inline(always)]
                        |u, [x, best, other, centre, to_unit]| {
                            let force = (gravity * (centre - x) + pull * (best - x)) * to_unit;
                            let u = inertia * u + force + coriolis * other; // eq. 2.17
                            let u = u.at_most(limit).at_least(-limit); // eq. 2.19
                            if u.is_finite() { u } else { 0.0 }
                        },
                    );
                }
                for (x, velocity) in parcels.points_mut().zip(velocities.chunks_exact(dim)) {
                    update(x, [velocity, &frame.half_width], |x, [u, half]| x + u * half); // eq. 2.18
                }
            },
        );
    }
}
