//! GWO plus a chaotic local search: the loop of both CGWO and MCGWO.

use mh_chaos::LocalSearch;
use mh_core::{Error, Halt, Reading, Repair, Run, check};

use super::pack::{self, Pack};

pub(super) struct ChaoticHunt {
    pub(super) population: usize,
    pub(super) scale: f64,
    pub(super) bounds: Repair,
    pub(super) reading: Reading,
}

impl ChaoticHunt {
    pub(super) fn search(&self, run: &mut Run, mut local: LocalSearch) -> Result<(), Halt> {
        let (repair_wolves, repair_trial) = match self.reading {
            Reading::Text => (Repair::Clamp, Repair::Redraw),
            _ => (self.bounds, self.bounds),
        };
        let mut pack = Pack::new(run, self.population, 1, repair_wolves)?;
        // The paper's U. After this copy only trials enter it, so it outlasts the pack's collapse.
        let mut pool = pack.wolves.clone();
        loop {
            let alpha = &mut pack.leaders[0];
            local.difference_vector(run, alpha, &pool, self.scale, repair_trial)?; // eqs. 18–19
            local.offer_trial_to(&mut pool);
            run.end_generation(&pack.wolves)?;
            pack.hunt(run)?;
        }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        check::population(self.population, pack::SMALLEST)?;
        check::positive("scale", self.scale)?;
        check::one_of("reading", self.reading, &[Reading::Published, Reading::Text])
    }
}
