//! The constraints as one list c ≤ 0, each in units of its own typical size.

use mh_core::Answers;

/// How good a point is. The smaller violation wins, and then the smaller value. Neither is NaN.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(in crate::auto) struct Score {
    pub(in crate::auto) violation: f64,
    pub(in crate::auto) value: f64,
}

impl Score {
    /// That of a point which says nothing: it has no value, and no violation to lead the way.
    pub(in crate::auto) const FAILED: Self =
        Self { violation: f64::INFINITY, value: f64::INFINITY };

    pub(super) fn new(value: f64, constraints: &[f64]) -> Self {
        let violation: f64 = constraints.iter().fold(0.0, |sum, c| sum + c.max(0.0));
        let value = if value.is_nan() { f64::INFINITY } else { value };
        let says_nothing =
            violation == f64::INFINITY || (violation == 0.0 && value == f64::INFINITY);
        if says_nothing { Self::FAILED } else { Self { violation, value } }
    }

    pub(in crate::auto) fn order(&self, other: &Self) -> std::cmp::Ordering {
        self.violation.total_cmp(&other.violation).then(self.value.total_cmp(&other.value))
    }
}

/// What the problem has shown of its constraints.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Nothing,
    /// By how much the inequalities are missed in all, and by how much the equalities.
    Sums,
    Each {
        inequalities: usize,
        equalities: usize,
        tolerance: f64,
    },
}

/// The inequalities come first. Each equality follows as h − tolerance and −h − tolerance.
pub(in crate::auto) struct Constraints {
    shown: Shown,
    scales: Vec<f64>,
}

impl Constraints {
    pub(super) fn new() -> Self {
        Self { shown: Shown::Nothing, scales: Vec::new() }
    }

    pub(in crate::auto) fn len(&self) -> usize {
        self.scales.len()
    }

    /// Whether the value of each is known on both sides of its limit, as SQP needs.
    pub(in crate::auto) fn are_shown(&self) -> bool {
        matches!(self.shown, Shown::Each { .. })
    }

    /// The tolerance of the equality of which constraint `j` is a side, or 0.
    pub(in crate::auto) fn tolerance(&self, j: usize) -> f64 {
        match self.shown {
            Shown::Each { inequalities, tolerance, .. } if j >= inequalities => {
                tolerance / self.scales[j]
            }
            _ => 0.0,
        }
    }

    /// Looks for the first sign of constraints. Returns whether these answers gave it.
    pub(super) fn discover(&mut self, answers: &Answers) -> bool {
        if self.shown != Shown::Nothing {
            return false;
        }
        let counts = |k| (answers.inequalities(k).len(), answers.equalities(k).len());
        let is_missed = |total: f64| total > 0.0 && total.is_finite();
        if let Some((g, h)) = (0..answers.len()).map(counts).find(|&counts| counts != (0, 0)) {
            let tolerance = answers.tolerance();
            self.shown = Shown::Each { inequalities: g, equalities: h, tolerance };
            self.scales = vec![1.0; g + 2 * h];
        } else if answers.violations().iter().any(|violation| is_missed(violation.total())) {
            (self.shown, self.scales) = (Shown::Sums, vec![1.0; 2]);
        }
        self.shown != Shown::Nothing
    }

    /// Appends the constraints of one answer to `rows`, and scores it.
    pub(super) fn read(&self, answers: &Answers, k: usize, rows: &mut Vec<f64>) -> Score {
        let (start, violation) = (rows.len(), answers.violations()[k]);
        let (g, h) = (answers.inequalities(k), answers.equalities(k));
        match self.shown {
            Shown::Nothing if violation.total() > 0.0 => return Score::FAILED,
            Shown::Nothing => {}
            Shown::Sums => rows.extend([violation.inequalities(), violation.equalities()]),
            Shown::Each { inequalities, equalities, tolerance }
                if (g.len(), h.len()) == (inequalities, equalities) =>
            {
                rows.extend(g);
                rows.extend(h.iter().flat_map(|h| [h - tolerance, -h - tolerance]));
            }
            // A point that failed shows none.
            Shown::Each { .. } => rows.resize(start + self.len(), violation.total()),
        }
        for (c, scale) in rows[start..].iter_mut().zip(&self.scales) {
            *c = if c.is_nan() { f64::INFINITY } else { *c / scale };
        }
        Score::new(answers.values()[k], &rows[start..])
    }

    /// Makes the median size of each constraint among `rows` its unit, and converts `kept` to it.
    pub(super) fn rescale(&mut self, rows: &[f64], kept: &mut [f64]) {
        for j in 0..self.len() {
            let column = rows.iter().skip(j).step_by(self.len());
            let mut sizes: Vec<f64> = column.map(|c| c.abs()).filter(|c| c.is_normal()).collect();
            sizes.sort_unstable_by(f64::total_cmp);
            let median = sizes.get(sizes.len() / 2).unwrap_or(&1.0);
            self.scales[j] *= median;
            if let Some(c) = kept.get_mut(j) {
                *c /= median;
            }
        }
    }
}
