//! Whether our mean error agrees with a published one.

use std::fmt;

use mh_stats::{Moments, SOLVED, order, welch};

use super::{Errors, Published};

const CLOSE: f64 = 0.1;
const FACTOR: f64 = 2.0;
/// An order of magnitude. Welch's test cannot see such a miss where our runs spread widely.
const FAR: f64 = 10.0;
const SIGNIFICANCE: f64 = 0.01;

/// How our mean error compares with the published one.
///
/// Two means are *close* within 10% of the published one, within its printed rounding, or if both
/// are under 10⁻⁸. They are *distinct* if Welch's test gives p < 0.01, or if every run of ours is
/// more than ten times the published mean, or every run less than a tenth of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// Close; or within a factor of 2, and not distinct.
    Agrees,
    /// Within a factor of 2, and distinct.
    Near,
    /// Beyond a factor of 2, but not distinct: there are too few runs to tell.
    Unsure,
    /// Ours is lower beyond a factor of 2, and distinct. This too is a failure to reproduce.
    Better,
    /// Ours is higher beyond a factor of 2, and distinct.
    Worse,
}

impl Verdict {
    /// Every verdict, in the order in which tables list them.
    pub const ALL: [Self; 5] = [Self::Agrees, Self::Near, Self::Unsure, Self::Better, Self::Worse];

    /// Whether ours is within a factor of 2: `agrees` or `near`.
    pub fn is_met(self) -> bool {
        matches!(self, Self::Agrees | Self::Near)
    }

    /// `errors` are the runs behind `summary`, if they are known.
    pub(super) fn of(summary: Errors, errors: &[f64], published: &Published) -> Self {
        Self::of_pair(summary.mean, published.mean, published.rounding, |ours, theirs| {
            p_value(ours, summary, theirs, published).is_some_and(|p| p < SIGNIFICANCE)
                || are_all_far(errors, published)
        })
    }

    fn of_pair(
        ours: f64,
        theirs: f64,
        rounding: f64,
        is_distinct: impl FnOnce(f64, f64) -> bool,
    ) -> Self {
        if ours.is_nan() || ours == f64::INFINITY {
            return Self::Worse;
        }
        let (ours, theirs) = (ours.max(0.0), theirs.max(0.0));
        let (lower, higher) = (ours.min(theirs), ours.max(theirs));
        if higher - lower <= (CLOSE * theirs).max(rounding) || higher < SOLVED {
            return Self::Agrees;
        }
        match (higher <= FACTOR * lower, is_distinct(ours, theirs)) {
            (true, false) => Self::Agrees,
            (true, true) => Self::Near,
            (false, false) => Self::Unsure,
            (false, true) if ours < theirs => Self::Better,
            (false, true) => Self::Worse,
        }
    }
}

/// Whether every run is on one side of the published mean, and far from all that prints as it.
fn are_all_far(errors: &[f64], published: &Published) -> bool {
    let Published { mean, rounding, .. } = *published;
    let is_above = |error: &f64| *error > FAR * (mean + rounding).max(SOLVED);
    let is_below = |error: &f64| FAR * error.max(SOLVED) < mean - rounding;
    !errors.is_empty() && (errors.iter().all(is_above) || errors.iter().all(is_below))
}

/// The error of our best or worst run, beside the paper's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extreme {
    /// Ours.
    pub ours: f64,
    /// The paper's.
    pub published: f64,
    /// The verdict, unless the published number is suspect.
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Best,
    Worst,
}

impl Extreme {
    /// Judged as a mean is, except that it is distinct if too many of our runs lie beyond it.
    pub(super) fn of(side: Side, errors: &[f64], published: &Published) -> Option<Self> {
        let (printed, beyond) = match side {
            Side::Best => (published.best?, -1.0),
            Side::Worst => (published.worst?, 1.0),
        };
        let ours = errors.iter().copied().max_by(|a, b| order(beyond * a, beyond * b))?;
        let is_beyond = |error: &&f64| beyond * (*error - printed.error) > printed.rounding;
        let count = errors.iter().filter(is_beyond).count();
        let is_distinct = |_, _| exceedance_p(count, errors.len(), published.runs) < SIGNIFICANCE;
        let verdict = Verdict::of_pair(ours, printed.error, printed.rounding, is_distinct);
        Some(Self {
            ours,
            published: printed.error,
            verdict: (!printed.is_suspect).then_some(verdict),
        })
    }
}

/// Rosenbaum's test: the chance that the `count` most extreme of two samples from one distribution
/// are all ours.
fn exceedance_p(count: usize, ours: usize, theirs: usize) -> f64 {
    (0..count).map(|k| (ours - k) as f64 / (ours + theirs - k) as f64).product()
}

/// Welch's test. Where one deviation is missing, the other stands for both.
fn p_value(ours: f64, errors: Errors, theirs: f64, published: &Published) -> Option<f64> {
    let our_deviation = errors.deviation.or(published.trusted_deviation())?;
    let their_deviation = published.trusted_deviation().unwrap_or(our_deviation);
    let (ours, theirs) = if errors.runs > 1 {
        let theirs = Moments::new(theirs, their_deviation, published.runs);
        (Moments::new(ours, our_deviation, errors.runs), theirs)
    } else {
        // One run has no degrees of freedom, so the published sample carries both variances.
        let joint = their_deviation * (published.runs as f64 + 1.0).sqrt();
        (Moments::new(ours, 0.0, 2), Moments::new(theirs, joint, published.runs))
    };
    Some(welch(ours.ok()?, theirs.ok()?).p)
}

impl fmt::Display for Verdict {
    /// One lower-case word, such as `agrees`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["agrees", "near", "unsure", "better", "worse"][*self as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::{Verdict::*, *};
    use crate::paper::published::Printed;

    fn published(mean: f64, deviation: Option<f64>, rounding: f64) -> Published {
        let (best, worst) = (None, None);
        Published { table: "1", runs: 51, mean, deviation, rounding, note: "", best, worst }
    }

    fn judge(errors: &[f64], mean: f64, deviation: Option<f64>, rounding: f64) -> Verdict {
        Verdict::of(Errors::of(errors).unwrap(), errors, &published(mean, deviation, rounding))
    }

    #[test]
    fn a_miss_by_an_order_of_magnitude_in_every_run_is_not_unsure() {
        assert_eq!(judge(&[1001.0, 2e3, 9e7], 100.0, Some(90.0), 0.05), Worse);
        assert_eq!(judge(&[999.0, 2e3, 9e7], 100.0, Some(90.0), 0.05), Unsure);
        assert_eq!(judge(&[0.0, 1.0, 9.9], 100.0, Some(700.0), 0.05), Better);
        assert_eq!(judge(&[0.0, 1.0, 10.1], 100.0, Some(700.0), 0.05), Unsure);
        // On both sides of it, and within the rounding of a printed 0.
        assert_eq!(judge(&[1.0, 2e3, 9e7], 100.0, Some(90.0), 0.05), Unsure);
        assert_eq!(judge(&[4.0, 6.0, 9e7], 0.0, Some(0.1), 0.5), Unsure);
    }

    #[test]
    fn a_doubtful_deviation_is_replaced_by_ours() {
        let errors = [299.0, 300.0, 301.0];
        let doubted =
            Published { note: "suspect: std only; x", ..published(100.0, Some(1e4), 0.0) };
        assert_eq!(judge(&errors, 100.0, Some(1e4), 0.0), Unsure);
        assert_eq!(Verdict::of(Errors::of(&errors).unwrap(), &errors, &doubted), Worse);
        assert!(!doubted.is_suspect());
    }

    /// Of 51 runs a side, 6 lie beyond all the others with chance 0.013, and 7 with chance 0.0063.
    #[test]
    fn an_extreme_is_distinct_once_many_runs_lie_beyond_it() {
        let printed = |error| Some(Printed { error, rounding: 0.0, is_suspect: false });
        let theirs =
            Published { best: printed(30.0), worst: printed(70.0), ..published(50.0, None, 0.0) };
        let verdict = |side, outlier: f64, count: usize| {
            let errors = [vec![outlier; count], vec![50.0; 51 - count]].concat();
            Extreme::of(side, &errors, &theirs).unwrap().verdict.unwrap()
        };
        assert_eq!([6, 7].map(|count| verdict(Side::Best, 10.0, count)), [Unsure, Better]);
        assert_eq!([6, 7].map(|count| verdict(Side::Worst, 100.0, count)), [Agrees, Near]);
        assert_eq!(verdict(Side::Worst, 200.0, 7), Worse);
        assert!((exceedance_p(2, 3, 2) - 0.3).abs() < 1e-15);
    }

    #[test]
    fn each_row_of_the_rule() {
        let tight = |mean: f64| [mean - 1.0, mean, mean + 1.0];
        let against_100 = |errors: &[f64]| judge(errors, 100.0, Some(1.0), 0.05);
        assert_eq!(against_100(&tight(110.0)), Agrees);
        assert_eq!(against_100(&tight(111.0)), Near);
        assert_eq!(against_100(&tight(200.0)), Near);
        assert_eq!(against_100(&tight(50.0)), Near);
        assert_eq!(against_100(&tight(201.0)), Worse);
        assert_eq!(against_100(&tight(49.0)), Better);
        assert_eq!(against_100(&[50.0, 150.0, 250.0]), Agrees);
        assert_eq!(against_100(&[0.0, 300.0, 600.0]), Unsure);
        assert_eq!(against_100(&[100.0, f64::NAN]), Worse);
        assert_eq!(against_100(&[100.0, f64::INFINITY]), Worse);
    }

    #[test]
    fn small_and_negative_errors() {
        assert_eq!(judge(&[9e-9; 3], 1e-14, Some(0.0), 0.0), Agrees);
        assert_eq!(judge(&[2e-8; 3], 1e-14, Some(0.0), 0.0), Worse);
        assert_eq!(judge(&[0.04; 3], 0.0, Some(0.0), 0.05), Agrees);
        assert_eq!(judge(&[0.06; 3], 0.0, Some(0.0), 0.05), Worse);
        assert_eq!(judge(&[-5.0; 3], -90.0, Some(0.0), 0.0), Agrees);
    }

    #[test]
    fn missing_deviations() {
        assert_eq!(judge(&[299.0, 300.0, 301.0], 100.0, None, 0.0), Worse);
        assert_eq!(judge(&[0.0, 300.0, 600.0], 100.0, None, 0.0), Unsure);
        assert_eq!(judge(&[300.0], 100.0, None, 0.0), Unsure);
        // With 50 degrees of freedom, p = 0.01 at t = 2.678: here 2.678 · 100 · √(52/51) = 270.4.
        assert_eq!(judge(&[370.0], 100.0, Some(100.0), 0.0), Unsure);
        assert_eq!(judge(&[371.0], 100.0, Some(100.0), 0.0), Worse);
    }
}
