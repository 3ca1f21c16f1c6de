//! A generation of spherical search, in the steps that SSGSA takes apart.

use std::hint::select_unpredictable;

use mh_core::{Bounds, Halt, Population, Reading, Rng, Run};

use super::basis::RandomBasis;
use crate::{frame::Frame, steps::update};

pub(super) const SMALLEST: usize = 4;

/// The basis holds D² numbers, and drawing it takes D³ steps in every generation.
const MOST_VARIABLES: usize = 5000;

/// The parameters of [`Ss`](super::Ss).
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) population: usize,
    pub(super) elite: f64,
    pub(super) keep: f64,
    pub(super) least_step: f64,
    pub(super) greatest_step: f64,
    pub(super) reading: Reading,
}

pub(super) struct Generation {
    settings: Settings,
    pub(super) points: Population,
    pub(super) trials: Population,
    /// The members' indices, best first.
    pub(super) order: Vec<usize>,
    history: History,
    /// π: the member towards which each of the better half moves.
    partners: Vec<usize>,
    /// A direction z for each member that moves, best first.
    directions: Vec<f64>,
    basis: RandomBasis,
    dropped: Vec<[usize; 2]>,
    draws: Vec<f64>,
    bounds: Bounds,
    frame: Frame,
}

/// H: at first random points, later displaced members. It is never evaluated.
struct History {
    points: Population,
    /// Shuffling these spares moving the points.
    slots: Vec<usize>,
}

impl Generation {
    /// Draws and evaluates the points, and draws the history.
    pub(super) fn new(settings: Settings, run: &mut Run) -> Result<Self, Halt> {
        let (size, dim) = (settings.population, run.dim());
        if dim > MOST_VARIABLES {
            return Err(run.fail(format!(
                "spherical search takes at most {MOST_VARIABLES} variables, not {dim}: choose \
                 another algorithm"
            )));
        }
        let points = run.first_population(size)?;
        let mut history = History { points: points.clone(), slots: (0..size).collect() };
        run.scatter(&mut history.points);
        Ok(Self {
            settings,
            trials: points.clone(),
            points,
            order: Vec::new(),
            history,
            partners: (0..size).collect(),
            directions: Vec::new(),
            basis: RandomBasis::new(size, dim),
            dropped: vec![[0; 2]; size * dim],
            draws: vec![0.0; size * dim],
            bounds: run.bounds(),
            frame: Frame::of(&run.bounds()),
        })
    }

    /// The size of the better half.
    pub(super) fn half(&self) -> usize {
        self.points.len() / 2
    }

    pub(super) fn rank(&mut self) {
        self.points.rank(&mut self.order);
    }

    pub(super) fn shuffle_history(&mut self, rng: &mut Rng) {
        rng.shuffle(&mut self.history.slots);
    }

    /// H_i ← x_i. Returns that row of the history.
    pub(super) fn remember(&mut self, member: usize) -> &mut [f64] {
        let row = self.history.points.point_mut(self.history.slots[member]);
        row.copy_from_slice(self.points.point(member));
        row
    }

    /// Builds the trials of the `count` best members (eqs. 2.1–2.4).
    pub(super) fn propose(&mut self, count: usize, rng: &mut Rng) {
        self.choose_partners(rng);
        self.basis.redraw(rng);
        self.form_directions(count, rng);
        let listed = self.choose_dropped_axes(count, rng);
        self.basis.project(&mut self.directions, &self.dropped[..listed]);
        self.step(rng);
    }

    /// Repairs and evaluates the trials. Each replaces its parent if better, and the parent enters
    /// the history.
    pub(super) fn select(&mut self, run: &mut Run) -> Result<(), Halt> {
        let trials = self.trials.coordinates_mut();
        match self.settings.reading {
            Reading::Published => self.bounds.redraw(trials, run.rng()),
            _ => self.bounds.midpoint(trials, self.points.coordinates()),
        }
        run.evaluate(&mut self.trials)?;
        for member in 0..self.points.len() {
            if self.trials.value(member) < self.points.value(member) {
                self.remember(member);
                self.points.set(member, self.trials.point(member), self.trials.value(member));
            }
        }
        Ok(())
    }

    /// A permutation in which nobody is their own partner.
    fn choose_partners(&mut self, rng: &mut Rng) {
        rng.shuffle(&mut self.partners);
        while self.partners.iter().enumerate().any(|(member, &partner)| member == partner) {
            rng.shuffle(&mut self.partners);
        }
    }

    /// z = target − x + x_r1 − x_r2, towards a random member for the better half (eq. 2.2) and
    /// towards one of the elite for the others (eq. 2.3).
    fn form_directions(&mut self, count: usize, rng: &mut Rng) {
        let (size, dim, half) = (self.points.len(), self.points.dim(), self.half());
        let elite = (libm::round(self.settings.elite * size as f64) as usize).max(2);
        let Self { points, order, history, partners, directions, frame, .. } = self;
        let has_history = self.settings.reading != Reading::Text;
        directions.resize(count * dim, 0.0);
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (place, direction) in directions.chunks_exact_mut(dim).enumerate() {
                    let member = order[place];
                    let target =
                        if place < half { partners[member] } else { order[rng.index(elite)] };
                    let r1 = rng.index_except(size, &[member]);
                    let subtracted = if place >= half && has_history {
                        history.points.point(history.slots[r1])
                    } else {
                        points.point(rng.index_except(size, &[member, r1]))
                    };
                    let terms = [points.point(target), points.point(r1), subtracted];
                    form_direction(direction, points.point(member), terms, frame);
                }
            },
        );
    }

    /// Lists the zeros of each diag(b) in eq. 2.4 at the start of `dropped`, and returns their
    /// number. One random axis is always kept.
    fn choose_dropped_axes(&mut self, count: usize, rng: &mut Rng) -> usize {
        let (dim, &Settings { keep, reading, .. }) = (self.points.dim(), &self.settings);
        let (draws, dropped) = (&mut self.draws[..count * dim], &mut self.dropped[..]);
        rng.fill_uniform(draws);
        let mut listed = 0;
        for (place, draws) in draws.chunks_exact_mut(dim).enumerate() {
            let (kept, before) = (rng.index(dim), listed);
            draws[kept] = -1.0;
            // Writing each axis, and counting only the dropped, leaves no branch to mispredict.
            for (axis, &u) in draws.iter().enumerate() {
                dropped[listed] = [place, axis];
                listed += usize::from(u >= keep);
            }
            if reading == Reading::Text && listed == before && dim > 1 {
                dropped[listed] = [place, rng.index_except(dim, &[kept])];
                listed += 1;
            }
        }
        listed
    }

    /// y = x + c·Pz (eq. 2.4).
    fn step(&mut self, rng: &mut Rng) {
        let Self { settings, points, trials, order, directions, .. } = self;
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (&member, direction) in order.iter().zip(directions.chunks_exact(points.dim()))
                {
                    let c = rng.between(settings.least_step, settings.greatest_step);
                    update(
                        trials.point_mut(member),
                        [points.point(member), direction],
                        |_, [x, z]| x + c * z,
                    );
                }
            },
        );
    }
}

/// Kumar's program repairs a direction as if it were a position. Measuring that position from the
/// centre of the box gives the same on a centred box, and leaves short steps alone on any other.
#[inline(always)]
fn form_direction(direction: &mut [f64], x: &[f64], terms: [&[f64]; 3], frame: &Frame) {
    let [target, added, subtracted] = terms;
    let sources = [x, target, added, subtracted, &frame.centre, &frame.half_width];
    update(
        direction,
        sources,
        #[inline(always)]
        |_, [x, target, added, subtracted, centre, half_width]| {
            let z = target - x + added - subtracted;
            let shortened = 0.5 * (x - centre + half_width.copysign(z));
            select_unpredictable(z.abs() > half_width, shortened, z)
        },
    );
}
