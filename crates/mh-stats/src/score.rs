//! Wins, ties and losses.

use std::{cmp::Ordering, fmt};

use serde::{Deserialize, Serialize};

use crate::{Error, rank_sum};

/// On how many problems one algorithm is better than another, level with it, and worse.
///
/// ```
/// use mh_stats::{Score, order};
///
/// let (ours, theirs) = ([1.0, 2.0, 3.0], [2.0, 2.0, 4.0]);
/// let score: Score = ours.into_iter().zip(theirs).map(|(a, b)| order(a, b)).collect();
/// assert_eq!(score.to_string(), "2/1/0");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    /// The problems on which it is better.
    pub wins: usize,
    /// Those on which it is level.
    pub ties: usize,
    /// Those on which it is worse.
    pub losses: usize,
}

impl Score {
    /// Counts problems by the [`rank_sum`] test at the level `alpha`. Each pair holds both
    /// algorithms' runs on one problem, and smaller is better.
    ///
    /// ```
    /// let (low, high) = ([1.0, 2.0, 3.0, 4.0], [5.0, 6.0, 7.0, 8.0]);
    /// let pairs = [(low, high), (low, high), (low, low), (high, low)];
    /// assert_eq!(mh_stats::Score::by_rank_sum(pairs, 0.05)?.to_string(), "2/1/1");
    /// # Ok::<(), mh_stats::Error>(())
    /// ```
    pub fn by_rank_sum<S: AsRef<[f64]>>(
        pairs: impl IntoIterator<Item = (S, S)>,
        alpha: f64,
    ) -> Result<Self, Error> {
        let decide = |(a, b): (S, S)| Ok(rank_sum(a.as_ref(), b.as_ref())?.decision(alpha));
        pairs.into_iter().map(decide).collect()
    }

    /// Counts one problem. `Less` is a win, as in [`RankSum::decision`](crate::RankSum::decision).
    pub fn count(&mut self, outcome: Ordering) {
        match outcome {
            Ordering::Less => self.wins += 1,
            Ordering::Equal => self.ties += 1,
            Ordering::Greater => self.losses += 1,
        }
    }

    /// The number of problems.
    pub fn problems(self) -> usize {
        self.wins + self.ties + self.losses
    }
}

impl FromIterator<Ordering> for Score {
    fn from_iter<I: IntoIterator<Item = Ordering>>(outcomes: I) -> Self {
        let mut score = Self::default();
        outcomes.into_iter().for_each(|outcome| score.count(outcome));
        score
    }
}

impl fmt::Display for Score {
    /// As in `14/6/9`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}/{}", self.wins, self.ties, self.losses)
    }
}
