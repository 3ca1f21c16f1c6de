//! IPA.

use derive_setters::Setters;
use mh_core::{Algorithm, Bounds, Error, Halt, Population, Run, check, limits};
use serde::{Deserialize, Serialize};

use crate::steps::perturb_one_coordinate;

/// The immune plasma algorithm, `ipa`. Basis: code.
///
/// Aslan and Demirci, IEEE Access 8, 220227–220245, 2020, following a MATLAB and a Python program
/// of unverified authorship, which agree. Each member tries a change of one coordinate, as in the
/// artificial bee colony. The worst members then take steps scaled by their distance from the
/// best, or become copies of them, and the best start anew. Points are clamped to the box, and
/// evaluated one at a time.
///
/// # What is unconfirmed
///
/// The paper's own settings: one program has 30 members with three donors and receivers, the other
/// 50 with one of each. The DWSE paper says that its IPA cannot run in few dimensions. This one
/// can, so that version may differ.
///
/// # Cost
///
/// O(N·D + N log N) a cycle, besides its evaluations: N, one for each donor, and at least one for
/// each receiver.
///
/// ```
/// use mh_algos::bio_inspired::Ipa;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Ipa::default(), &mut problem)?.value < 1e-3);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct Ipa {
    /// The number of members, N: 30 by default, at least the donors and receivers together.
    pub population: usize,
    /// How many of the best members give plasma: 1 by default, at least 1.
    pub donors: usize,
    /// How many of the worst members receive it: 1 by default, at least 1.
    pub receivers: usize,
}

impl Default for Ipa {
    fn default() -> Self {
        Self { population: 30, donors: 1, receivers: 1 }
    }
}

impl Algorithm for Ipa {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let members = run.first_population(self.population)?;
        let mut state = State { members, trial: vec![0.0; run.dim()], bounds: run.bounds() };
        let mut order = Vec::new();
        loop {
            run.end_generation(&state.members)?;
            for member in 0..self.population {
                state.infect(member, run)?;
            }
            state.members.rank(&mut order);
            for &receiver in order.iter().rev().take(self.receivers) {
                let donor = order[run.rng().index(self.donors)];
                state.transfer_plasma(receiver, donor, run)?;
            }
            for &donor in &order[..self.donors] {
                state.update_donor(donor, run)?;
            }
        }
    }

    fn validate(&self) -> Result<(), Error> {
        check::within("donors", self.donors, 1..=limits::POPULATION / 2)?;
        check::within("receivers", self.receivers, 1..=limits::POPULATION / 2)?;
        check::population(self.population, self.donors + self.receivers)
    }
}

struct State {
    members: Population,
    trial: Vec<f64>,
    bounds: Bounds,
}

impl State {
    /// One coordinate moves by up to its distance from another member's, either way.
    fn infect(&mut self, member: usize, run: &mut Run) -> Result<(), Halt> {
        perturb_one_coordinate(&mut self.trial, &self.members, member, run.rng());
        let value = self.evaluate(run)?;
        if value < self.members.value(member) {
            self.members.set(member, &self.trial, value);
        }
        Ok(())
    }

    /// Doses continue while they help. The first must beat the donor, or the receiver copies it.
    fn transfer_plasma(
        &mut self,
        receiver: usize,
        donor: usize,
        run: &mut Run,
    ) -> Result<(), Halt> {
        let mut to_beat = donor;
        loop {
            run.rng().fill_uniform(&mut self.trial);
            let pairs = self.members.point(receiver).iter().zip(self.members.point(donor));
            for (u, (x, y)) in self.trial.iter_mut().zip(pairs) {
                *u = x + (2.0 * *u - 1.0) * (x - y);
            }
            let value = self.evaluate(run)?;
            if value >= self.members.value(to_beat) {
                break;
            }
            self.members.set(receiver, &self.trial, value);
            to_beat = receiver;
        }
        if to_beat == donor {
            self.trial.copy_from_slice(self.members.point(donor));
            self.members.set(receiver, &self.trial, self.members.value(donor));
        }
        Ok(())
    }

    /// A donor starts anew: anywhere at first, and later between the origin and twice its place.
    fn update_donor(&mut self, donor: usize, run: &mut Run) -> Result<(), Halt> {
        run.rng().fill_uniform(&mut self.trial);
        if run.rng().uniform() < run.progress() {
            for (u, y) in self.trial.iter_mut().zip(self.members.point(donor)) {
                *u = y + (2.0 * *u - 1.0) * y;
            }
        } else {
            self.bounds.scale_from_unit(&mut self.trial);
        }
        let value = self.evaluate(run)?;
        self.members.set(donor, &self.trial, value);
        Ok(())
    }

    fn evaluate(&mut self, run: &mut Run) -> Result<f64, Halt> {
        self.bounds.clamp(&mut self.trial);
        run.evaluate_point(&mut self.trial)
    }
}
