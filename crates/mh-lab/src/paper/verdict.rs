//! Whether our mean error agrees with a published one.

use std::fmt;

use mh_stats::{Moments, Summary, welch};

use super::Published;
use crate::SOLVED;

const CLOSE: f64 = 0.1;
const FACTOR: f64 = 2.0;
const SIGNIFICANCE: f64 = 0.01;

/// How our mean error compares with the published one.
///
/// Two means are *close* within 10% of the published one, within its printed rounding, or if both
/// are under 10⁻⁸. They are *distinct* if Welch's test gives p < 0.01.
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

    pub(super) fn of(errors: &Summary, published: &Published) -> Self {
        if errors.mean.is_nan() || errors.mean == f64::INFINITY {
            return Self::Worse;
        }
        let (ours, theirs) = (errors.mean.max(0.0), published.mean.max(0.0));
        let (lower, higher) = (ours.min(theirs), ours.max(theirs));
        if higher - lower <= (CLOSE * theirs).max(published.rounding) || higher < SOLVED {
            return Self::Agrees;
        }
        let is_distinct =
            p_value(ours, errors, theirs, published).is_some_and(|p| p < SIGNIFICANCE);
        match (higher <= FACTOR * lower, is_distinct) {
            (true, false) => Self::Agrees,
            (true, true) => Self::Near,
            (false, false) => Self::Unsure,
            (false, true) if ours < theirs => Self::Better,
            (false, true) => Self::Worse,
        }
    }
}

/// Welch's test. Where one deviation is missing, the other stands for both.
fn p_value(ours: f64, errors: &Summary, theirs: f64, published: &Published) -> Option<f64> {
    let our_deviation = errors.deviation.or(published.deviation)?;
    let their_deviation = published.deviation.unwrap_or(our_deviation);
    let (ours, theirs) = if errors.count > 1 {
        let theirs = Moments::new(theirs, their_deviation, published.runs);
        (Moments::new(ours, our_deviation, errors.count), theirs)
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

    fn judge(errors: &[f64], mean: f64, deviation: Option<f64>, rounding: f64) -> Verdict {
        let published = Published { table: "1", runs: 51, mean, deviation, rounding, note: "" };
        Verdict::of(&Summary::of(errors).unwrap(), &published)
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
