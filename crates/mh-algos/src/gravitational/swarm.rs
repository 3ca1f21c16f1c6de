//! Bodies that all move in every iteration, without selection.

use mh_core::{Bounds, Halt, Population, Rng, Run};

use super::motion::{Motion, attractor_count};
use crate::schedule::Schedule;

pub(super) const SMALLEST: usize = 2;

pub(super) struct Swarm {
    pub(super) bodies: Population,
    pub(super) motion: Motion,
    pub(super) schedule: Schedule,
    /// The bodies' indices: best first, once [`attract`](Self::attract) has ranked them.
    pub(super) order: Vec<usize>,
    bounds: Bounds,
}

impl Swarm {
    /// Draws and evaluates the bodies.
    pub(super) fn new(run: &mut Run, size: usize) -> Result<Self, Halt> {
        let bodies = run.first_population(size)?;
        Ok(Self {
            motion: Motion::new(&bodies),
            bodies,
            schedule: Schedule::new(run, size, 1),
            order: (0..size).collect(),
            bounds: run.bounds(),
        })
    }

    /// Lets the K best bodies attract all, under the constant G. Returns K.
    pub(super) fn attract(&mut self, constant: f64, final_share: f64, rng: &mut Rng) -> usize {
        let count = attractor_count(self.bodies.len(), final_share, self.schedule.share());
        self.bodies.rank(&mut self.order);
        self.motion.weigh(&self.bodies, constant);
        self.motion.attract(&self.bodies, &self.order[..count], &self.order, rng);
        count
    }

    /// Moves every body by its new velocity, redraws what has left the box, and evaluates all.
    pub(super) fn advance(&mut self, run: &mut Run) -> Result<(), Halt> {
        self.motion.update_velocities(&self.order, run.rng());
        self.motion.displace(0, self.bodies.coordinates_mut());
        self.bounds.redraw(self.bodies.coordinates_mut(), run.rng());
        self.schedule.advance();
        run.evaluate(&mut self.bodies)
    }
}
