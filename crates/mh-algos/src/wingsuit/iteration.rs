//! CWFS under way, which is also the first part of each MCWFS iteration.

use std::cmp::Ordering;

use mh_chaos::Map;
use mh_core::{Bounds, Halt, Population, Reading, Run};

use super::{
    flight::{Flight, Stage},
    halton::Halton,
    sampling::{Orbits, place_around},
    shortlist::Shortlist,
};

/// Children are made and evaluated so many at a time, which keeps them in the cache.
const BATCH: usize = 128;

/// The parameters of [`Cwfs`](super::Cwfs).
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) population: usize,
    pub(super) velocity: Option<f64>,
    pub(super) share: f64,
    pub(super) step_change: f64,
    pub(super) map: Map,
    pub(super) reading: Reading,
}

pub(super) struct Iteration {
    settings: Settings,
    /// The best points of the last iteration, best first.
    pub(super) parents: Population,
    flight: Flight,
    /// The coming iteration, and how many children each parent has in it.
    stage: Stage,
    counts: Vec<usize>,
    /// Δ.
    step: Vec<f64>,
    sampler: Sampler,
}

impl Iteration {
    /// Evaluates the first iteration, and returns a copy of its first N points too. Later ones are
    /// planned to cost `extra` evaluations besides their children.
    pub(super) fn new(
        settings: Settings,
        extra: usize,
        run: &mut Run,
    ) -> Result<(Self, Population), Halt> {
        let (size, dim) = (settings.population, run.dim());
        let (shown, stride) =
            if settings.reading == Reading::Text { (size - 2, 1) } else { (size, dim) };
        let offspring = shown * stride;
        let mut first = run.blank_population(shown)?;
        let mut flight = Flight::new(run, offspring, extra, settings.velocity);
        let stage = flight.descend();
        let mut sampler = Sampler {
            halton: Halton::new(dim),
            orbits: Orbits::new(settings.map, dim),
            shortlist: Shortlist::new(dim, stride),
            points: vec![0.0; BATCH.min(offspring) * dim],
            values: [0.0; BATCH],
            bounds: run.bounds(),
        };

        let bounds = run.bounds();
        sampler.halton.start_block(run.rng());
        sampler.halton.fill(first.coordinates_mut());
        bounds.scale_from_unit(first.coordinates_mut());
        run.start(&mut first)?;
        sampler.shortlist.open(stage.parents());
        sampler.shortlist.offer(first.coordinates(), first.values());
        sampler.evaluate_children(Kind::Halton, offspring - shown, run, |points| {
            bounds.scale_from_unit(points)
        })?;
        let mut parents = Population::empty(dim);
        sampler.shortlist.close(&mut parents);

        let step = flight.first_step().to_vec();
        Ok((Self { settings, parents, flight, stage, counts: Vec::new(), step, sampler }, first))
    }

    /// The last iteration's children or, where there are more than N, a sample of N.
    pub(super) fn sample(&self) -> &Population {
        self.sampler.shortlist.sample()
    }

    /// One iteration. Its best children replace the parents.
    pub(super) fn advance(&mut self, run: &mut Run) -> Result<(), Halt> {
        let Settings { share, step_change, reading, .. } = self.settings;
        self.stage.allocate(self.parents.len(), &mut self.counts);
        if reading == Reading::Text {
            self.flight.shrink(self.stage, &mut self.step);
        }
        self.stage = self.flight.descend();
        self.sampler.shortlist.open(self.stage.parents());

        let mut contest = Contest::default();
        for (parent, &count) in self.parents.points().zip(&self.counts) {
            let chaotic = (share * count as f64) as usize; // eqs. 12–13
            for (kind, count) in [(Kind::Chaotic, chaotic), (Kind::Halton, count - chaotic)] {
                if count > 0 {
                    self.sampler.start_block(kind, run);
                    let place = |points: &mut [f64]| place_around(points, parent, &self.step);
                    contest.enter(kind, self.sampler.evaluate_children(kind, count, run, place)?);
                }
            }
            if reading == Reading::Text {
                contest.settle(&mut self.step, step_change);
            }
        }
        contest.settle(&mut self.step, step_change);
        self.sampler.shortlist.close(&mut self.parents);
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Halton,
    Chaotic,
}

/// The best value of each kind of child, if there was one.
#[derive(Default)]
struct Contest([Option<f64>; 2]);

impl Contest {
    fn enter(&mut self, kind: Kind, value: f64) {
        let best = &mut self.0[kind as usize];
        *best = Some(best.map_or(value, |best| best.min(value)));
    }

    /// Narrows the box if the inner, Halton points won, and widens it if they lost (eqs. 16–17).
    fn settle(&mut self, step: &mut [f64], change: f64) {
        let [Some(halton), Some(chaotic)] = std::mem::take(&mut self.0) else { return };
        let factor = match halton.partial_cmp(&chaotic) {
            Some(Ordering::Less) => 1.0 - change,
            Some(Ordering::Greater) => 1.0 + change,
            _ => return,
        };
        step.iter_mut().for_each(|step| *step *= factor);
    }
}

/// Makes and evaluates children, a batch at a time.
struct Sampler {
    halton: Halton,
    orbits: Orbits,
    shortlist: Shortlist,
    points: Vec<f64>,
    values: [f64; BATCH],
    bounds: Bounds,
}

impl Sampler {
    fn start_block(&mut self, kind: Kind, run: &mut Run) {
        match kind {
            Kind::Halton => self.halton.start_block(run.rng()),
            Kind::Chaotic => self.orbits.start_block(run.rng()),
        }
    }

    /// Evaluates the next `count` points of a block where `place` puts them. Returns the best value.
    fn evaluate_children(
        &mut self,
        kind: Kind,
        count: usize,
        run: &mut Run,
        place: impl Fn(&mut [f64]),
    ) -> Result<f64, Halt> {
        let mut best = f64::INFINITY;
        for done in (0..count).step_by(BATCH) {
            let values = &mut self.values[..BATCH.min(count - done)];
            let points = &mut self.points[..values.len() * run.dim()];
            match kind {
                Kind::Halton => self.halton.fill(points),
                Kind::Chaotic => self.orbits.fill(points, run.rng()),
            }
            place(points);
            self.bounds.redraw(points, run.rng());
            run.evaluate_batch(points, values)?;
            self.shortlist.offer(points, values);
            best = values.iter().fold(best, |best, &value| best.min(value));
        }
        Ok(best)
    }
}
