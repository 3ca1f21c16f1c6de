//! RDE26.

use derive_setters::Setters;
use mh_core::{Algorithm, Error, Halt, Run};
use serde::{Deserialize, Serialize};

use super::rdex::Rdex;

/// RDE26, `rde26`, first at CEC2026. Basis: code.
///
/// Tao, Hu, Zhao, Zhang, Yang, Wang, Kawai and Takizawa, 2026, following their C++ as the
/// competition ran it, with its surrogates and learned policies switched off. This is [`Rdex`] with
/// fewer members and almost no jitter. Its elite trials begin earlier, and soon replace the others.
///
/// Its constants were chosen on CEC2017 with 30 variables.
///
/// # Departures from the program
///
/// The program starts with 435 members whatever the dimension. Here that is 14.5 per variable. The
/// accidents of L-SRTDE's program are tidied as they are there.
///
/// # Cost
///
/// O(N·D + N log N) a generation, besides its N evaluations. N starts at 14.5·D.
///
/// ```
/// use mh_algos::differential::Rde26;
/// use mh_core::{Bounds, Objective, Search};
///
/// let mut problem = Objective::new(Bounds::cube(2, -5.0, 5.0)?, |x| (x[0] - 1.0).hypot(x[1]));
/// assert!(Search::new().run(&Rde26::default(), &mut problem)?.value < 1e-8);
/// # Ok::<(), mh_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Setters)]
#[setters(prefix = "with_", strip_option)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Rde26 {
    /// The first size of both populations: at least 4. By default (`auto`) 14.5 per variable.
    pub population: Option<usize>,
    /// The slots that remember F and CR: 5 by default, at least 1.
    pub memory: usize,
    /// The chance that a trial is jittered: 0.02 by default, from 0 to 1.
    pub jitter: f64,
    /// The share of the budget after which a trial may be elite: 0.6 by default, from 0 to 1.
    pub elite_start: f64,
}

impl Rde26 {
    fn base(&self) -> Rdex {
        let Self { population, memory, jitter, elite_start } = *self;
        Rdex { population, memory, jitter, elite_start }
    }
}

impl Default for Rde26 {
    fn default() -> Self {
        Self { population: None, memory: 5, jitter: 0.02, elite_start: 0.6 }
    }
}

impl Algorithm for Rde26 {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let usual_size = (14.5 * run.dim() as f64).round() as usize;
        self.base().search_with(run, usual_size, |u, progress| u * (1.0 - progress))
    }

    fn validate(&self) -> Result<(), Error> {
        self.base().validate()
    }
}
