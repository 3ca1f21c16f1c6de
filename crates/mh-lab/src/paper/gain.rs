//! Whether a paper's gain over its base algorithm recurs in our runs.
//!
//! Meeting a published mean says little, because the base algorithm often meets it too. The ratio
//! of the two algorithms' errors is what a paper claims, and what could come out otherwise.

use std::{cmp::Ordering, fmt};

use mh_stats::{Moments, SOLVED, mean, quantiles, signed_rank, welch};

use super::{Cell, Column, Role, SIGNIFICANCE};
use crate::{ProblemId, Scope};

/// A signed-rank test of fewer ratios cannot reach 5%.
const FEWEST_FUNCTIONS: usize = 6;
/// A gain under this share of the published one is `smaller`, and over its inverse `larger`.
const SMALLEST_SHARE: f64 = 0.5;

/// A headline algorithm against its base, on the functions where the paper's means of the two
/// differ significantly.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gain {
    /// The published name of the headline algorithm.
    pub headline: String,
    /// That of the base.
    pub base: String,
    /// The suite and dimension.
    pub scope: Scope,
    /// The fewest runs that either has on a problem.
    pub runs: usize,
    /// The functions on which the published means differ by Welch's test at 5%, and by more than
    /// their rounding.
    pub ratios: Vec<Ratio>,
}

/// The base's mean error over the headline's, on one function. Above 1 is a gain.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ratio {
    /// The problem.
    pub problem: ProblemId,
    /// The paper's.
    pub published: f64,
    /// Ours.
    pub ours: f64,
    /// Whether our two means differ by the same test.
    pub is_significant: bool,
}

/// What became of a published gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GainVerdict {
    /// Our ratios lean the paper's way, and are of about its size.
    Reproduced,
    /// They lean its way, but by less than half as much.
    Smaller,
    /// They lean its way, and by more than twice as much.
    Larger,
    /// They lean neither way beyond chance.
    NotShown,
    /// They lean the other way.
    Reversed,
    /// The published means differ on too few of these functions for a test.
    TooFewFunctions,
}

impl Ratio {
    /// Whether the same algorithm has the lower error in our runs as in the paper.
    pub fn has_same_sign(&self) -> bool {
        self.agreement() > 0.0
    }

    /// The logarithm of our ratio: positive where it has the published sign.
    fn agreement(&self) -> f64 {
        self.ours.ln() * self.published.ln().signum()
    }
}

impl Gain {
    /// The number of functions on which our ratio has the published sign.
    pub fn same_sign(&self) -> usize {
        self.ratios.iter().filter(|ratio| ratio.has_same_sign()).count()
    }

    /// The number on which our means differ significantly: the paper's way, and the other way.
    pub fn significant(&self) -> [usize; 2] {
        let significant = || self.ratios.iter().filter(|ratio| ratio.is_significant);
        [true, false].map(|same| significant().filter(|one| one.has_same_sign() == same).count())
    }

    /// The geometric means of the published ratios and of ours, where the paper has a gain.
    pub fn factors(&self) -> Option<[f64; 2]> {
        let gains = || self.ratios.iter().filter(|ratio| ratio.published > 1.0);
        let factor = |of: fn(&Ratio) -> f64| {
            mean(&gains().map(|ratio| of(ratio).ln()).collect::<Vec<_>>()).ok().map(f64::exp)
        };
        Some([factor(|ratio| ratio.published)?, factor(|ratio| ratio.ours)?])
    }

    /// How much of the published difference we find: the median over the functions of the logarithm
    /// of our ratio over that of the paper's. 1 is all of it, and 0 none.
    pub fn share(&self) -> Option<f64> {
        let share = |ratio: &Ratio| ratio.ours.ln() / ratio.published.ln();
        let shares: Vec<f64> = self.ratios.iter().map(share).collect();
        quantiles(&shares, [0.5]).ok().map(|[median]| median)
    }

    /// The two-sided signed-rank test that our ratios lean neither the paper's way nor the other.
    pub fn p(&self) -> Option<f64> {
        self.leaning().map(|(_, p)| p)
    }

    /// The sign by that test at 5%, and then the size by [`share`](Self::share).
    pub fn verdict(&self) -> GainVerdict {
        let (Some((side, p)), Some(share)) = (self.leaning(), self.share()) else {
            return GainVerdict::TooFewFunctions;
        };
        match side {
            _ if p >= SIGNIFICANCE => GainVerdict::NotShown,
            Ordering::Less => GainVerdict::Reversed,
            _ if share < SMALLEST_SHARE => GainVerdict::Smaller,
            _ if share > 1.0 / SMALLEST_SHARE => GainVerdict::Larger,
            _ => GainVerdict::Reproduced,
        }
    }

    fn leaning(&self) -> Option<(Ordering, f64)> {
        let agreements: Vec<f64> = self.ratios.iter().map(Ratio::agreement).collect();
        let test = signed_rank(&agreements, &vec![0.0; agreements.len()]).ok()?;
        (agreements.len() >= FEWEST_FUNCTIONS)
            .then(|| (test.positive.total_cmp(&test.negative), test.p))
    }
}

impl fmt::Display for GainVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reproduced => "reproduced",
            Self::Smaller => "smaller",
            Self::Larger => "larger",
            Self::NotShown => "not shown",
            Self::Reversed => "reversed",
            Self::TooFewFunctions => "too few functions",
        })
    }
}

/// One for each headline column whose base has runs and published means in the same scope.
pub(super) fn gains(columns: &[Column]) -> Vec<Gain> {
    let gain = |headline: &Column| {
        let base = headline.base(columns)?;
        let pairs = headline.cells.iter().filter_map(|own| Some([own, base.cell(&own.problem)?]));
        let pairs: Vec<_> =
            pairs.filter(|pair| pair.iter().all(|cell| cell.is_counted())).collect();
        Some(Gain {
            headline: headline.name.clone(),
            base: base.name.clone(),
            scope: headline.scope.clone(),
            runs: pairs.iter().flatten().map(|cell| cell.runs).min()?,
            ratios: pairs.into_iter().filter_map(ratio).collect(),
        })
    };
    columns.iter().filter(|column| column.role == Role::Headline).filter_map(gain).collect()
}

fn ratio([headline, base]: [&Cell; 2]) -> Option<Ratio> {
    let theirs = [headline.published.as_ref()?, base.published.as_ref()?];
    // An error below the printed digits is not known, so both sides' ratios stop there.
    let floor = theirs[0].rounding.min(theirs[1].rounding).max(SOLVED);
    let of_errors = |[headline, base]: [f64; 2]| base.max(floor) / headline.max(floor);
    let published = of_errors(theirs.map(|one| one.mean));
    let is_printed_apart =
        (theirs[0].mean - theirs[1].mean).abs() > theirs[0].rounding + theirs[1].rounding;
    let is_claimed = differ(theirs.map(|one| (one.mean, one.trusted_deviation(), one.runs)));
    let ours = of_errors([headline.mean, base.mean]);
    (is_printed_apart && is_claimed && published != 1.0).then(|| Ratio {
        problem: headline.problem.clone(),
        published,
        ours,
        is_significant: ours != 1.0
            && differ([headline, base].map(|one| (one.mean, one.deviation, one.runs))),
    })
}

/// Welch's test of two means, each with its deviation and runs. One deviation may stand for both.
fn differ(pair: [(f64, Option<f64>, usize); 2]) -> bool {
    let either = pair[0].1.or(pair[1].1);
    let moments = |(mean, deviation, runs): (f64, Option<f64>, usize)| {
        Moments::new(mean, deviation.or(either)?, runs).ok()
    };
    moments(pair[0]).zip(moments(pair[1])).is_some_and(|(a, b)| welch(a, b).p < SIGNIFICANCE)
}

#[cfg(test)]
mod tests {
    use super::{GainVerdict::*, *};

    fn gain(pairs: &[(f64, f64)]) -> Gain {
        let ratio = |&(published, ours)| {
            let problem = ProblemId::new("cec2017", 1, 30);
            Ratio { problem, published, ours, is_significant: true }
        };
        let (headline, base) = ("a".into(), "b".into());
        let scope = Scope { suite: "cec2017".into(), dim: Some(30) };
        Gain { headline, base, scope, runs: 51, ratios: pairs.iter().map(ratio).collect() }
    }

    #[test]
    fn the_sign_is_judged_first_and_then_the_size() {
        let verdict = |ours: f64, functions| gain(&vec![(100.0, ours); functions]).verdict();
        let by_size = [0.5, 1.0, 9.0, 11.0, 9e3, 11e3].map(|ours| verdict(ours, 6));
        assert_eq!(by_size, [Reversed, NotShown, Smaller, Reproduced, Reproduced, Larger]);
        assert_eq!(verdict(100.0, 5), TooFewFunctions);
        assert_eq!(gain(&[[(4.0, 4.0), (4.0, 0.25)]; 5].concat()).verdict(), NotShown);
    }

    #[test]
    fn a_published_loss_must_recur_as_a_loss() {
        let gain = gain(&[(100.0, 10.0), (4.0, 0.4), (0.01, 0.01)]);
        assert_eq!((gain.same_sign(), gain.significant()), (2, [2, 1]));
        assert!((gain.share().unwrap() - 0.5).abs() < 1e-12);
        let [published, ours] = gain.factors().unwrap();
        assert!((published - 20.0).abs() < 1e-12 && (ours - 2.0).abs() < 1e-12);
    }
}
