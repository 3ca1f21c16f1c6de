//! What every stage sees of the search: the unit cube, a score for each point, and the best so far.

mod allowance;
mod constraints;
mod memo;
mod space;

use mh_core::{Halt, Population, Rng, Run};

use self::{allowance::Allowance, memo::Memo, space::Space};
pub(super) use self::{
    constraints::{Constraints, Score},
    space::Axis,
};

/// Why a stage cannot go on. It passes this on with `?`.
pub(super) enum Interrupt {
    /// The search is over.
    Halt(Halt),
    /// The stage has used its allowance.
    StageOver,
    /// The problem has just shown that it has constraints.
    Constrained,
}

impl From<Halt> for Interrupt {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub(super) type Step<T = ()> = Result<T, Interrupt>;

/// A point of the cube, with what the problem said of it.
#[derive(Clone)]
pub(super) struct Evaluated {
    pub(super) point: Vec<f64>,
    pub(super) score: Score,
    pub(super) constraints: Vec<f64>,
}

pub(super) struct Cube<'r, 'a> {
    run: &'r mut Run<'a>,
    space: Space,
    constraints: Constraints,
    /// Kept only where there are discrete variables.
    memo: Option<Memo>,
    allowance: Allowance,
    best: Evaluated,
    /// The latest batch: its points in the box, their scores, and their constraints.
    boxed: Vec<f64>,
    scores: Vec<Score>,
    rows: Vec<f64>,
    generation: Population,
}

impl<'r, 'a> Cube<'r, 'a> {
    pub(super) fn new(run: &'r mut Run<'a>) -> Self {
        let space = Space::of(run);
        let point = vec![0.0; space.axes.len()];
        Self {
            constraints: Constraints::new(),
            memo: (!run.discrete().is_empty()).then(Memo::default),
            allowance: Allowance::new(run, u64::MAX),
            best: Evaluated { point, score: Score::FAILED, constraints: Vec::new() },
            boxed: Vec::new(),
            scores: Vec::new(),
            rows: Vec::new(),
            generation: Population::empty(run.dim()),
            space,
            run,
        }
    }

    /// The number of variables that can change.
    pub(super) fn dim(&self) -> usize {
        self.space.axes.len()
    }

    pub(super) fn axes(&self) -> &[Axis] {
        &self.space.axes
    }

    /// The indices of the variables of some kind.
    pub(super) fn variables(&self, is_wanted: impl Fn(&Axis) -> bool) -> Vec<usize> {
        (0..self.dim()).filter(|&i| is_wanted(&self.axes()[i])).collect()
    }

    pub(super) fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    pub(super) fn rng(&mut self) -> &mut Rng {
        self.run.rng()
    }

    pub(super) fn best(&self) -> &Evaluated {
        &self.best
    }

    pub(super) fn spent(&self) -> u64 {
        self.run.evaluations()
    }

    /// The evaluations left in the whole search. With only a time limit, this is an estimate.
    pub(super) fn left(&self) -> u64 {
        allowance::evaluations_left(self.run)
    }

    pub(super) fn is_paced_by_clock(&self) -> bool {
        self.run.time_spent().is_some()
    }

    /// The share of its allowance that the present stage has used.
    pub(super) fn progress(&self) -> f64 {
        self.allowance.progress(self.run)
    }

    /// The evaluations left to the present stage.
    pub(super) fn left_in_stage(&self) -> u64 {
        (self.allowance.expected as f64 * (1.0 - self.progress())) as u64
    }

    /// The most points to put in one batch, where a stage has the choice: 8 MB of them.
    pub(super) fn batch_size(&self) -> usize {
        ((1 << 20) / self.run.dim()).max(16)
    }

    /// Runs `stage` until it ends by itself or has spent about `evaluations`.
    pub(super) fn stage(
        &mut self,
        name: &'static str,
        evaluations: u64,
        stage: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        let before = self.spent();
        self.allowance = Allowance::new(self.run, evaluations);
        let result = stage(self);
        if self.spent() > before {
            self.run.note("stage", name);
        }
        match result {
            Err(Interrupt::StageOver) => Ok(()),
            other => other,
        }
    }

    /// Runs `stage` to its end, however many known points it asks for.
    pub(super) fn exhaust(&mut self, stage: impl FnOnce(&mut Self) -> Step) -> Step {
        self.allowance.lift();
        stage(self)
    }

    /// `count` uniform points, one after another.
    pub(super) fn uniform(&mut self, count: usize) -> Vec<f64> {
        let mut points = vec![0.0; count * self.dim()];
        self.rng().fill_uniform(&mut points);
        points
    }

    /// Evaluates the search's first batch, and returns it: the user's guesses, and uniform points
    /// to make up `size`.
    pub(super) fn start(&mut self, size: usize) -> Step<Vec<f64>> {
        let (dim, uniform) = (self.run.dim(), self.uniform(size));
        self.space.to_box(&uniform, &mut self.boxed);
        if let Some(memo) = &self.memo {
            self.boxed = memo.unseen(&self.boxed, dim).0;
        }
        let mut first =
            self.run.blank_population(self.run.guesses().max(self.boxed.len() / dim))?;
        first.coordinates_mut()[..self.boxed.len()].copy_from_slice(&self.boxed);
        self.run.start(&mut first)?;

        let points = self.space.to_cube(first.coordinates());
        self.space.to_box(&points, &mut self.boxed);
        if let Some(memo) = &mut self.memo {
            memo.remember(&self.boxed, dim, self.run.answers());
            memo.latest.clone_from(self.run.answers());
        }
        self.best.point = points[..self.dim()].to_vec();
        self.take_in(&points)?;
        Ok(points)
    }

    /// Evaluates points that follow one another. A batch of several is shown as a generation.
    pub(super) fn evaluate(&mut self, points: &[f64]) -> Step<&[Score]> {
        let count = points.len() / self.dim();
        if !self.allowance.grant(self.run, count) {
            return Err(Interrupt::StageOver);
        }
        self.space.to_box(points, &mut self.boxed);
        match &mut self.memo {
            Some(memo) => memo.evaluate(self.run, &self.boxed)?,
            None => self.run.evaluate_batch(&mut self.boxed, &mut vec![0.0; count])?,
        }
        self.take_in(points)?;
        Ok(&self.scores)
    }

    pub(super) fn evaluate_point(&mut self, point: Vec<f64>) -> Step<Evaluated> {
        let score = self.evaluate(&point)?[0];
        Ok(Evaluated { point, score, constraints: self.rows.clone() })
    }

    /// Evaluates copies of `centre`, in each of which one variable has another coordinate.
    pub(super) fn evaluate_moves(&mut self, centre: &[f64], moves: &[(usize, f64)]) -> Step {
        let mut points = centre.repeat(moves.len());
        for (point, &(variable, x)) in points.chunks_exact_mut(centre.len()).zip(moves) {
            point[variable] = x;
        }
        if moves.is_empty() { Ok(()) } else { self.evaluate(&points).map(drop) }
    }

    /// The scores of the latest batch.
    pub(super) fn scores(&self) -> &[Score] {
        &self.scores
    }

    /// The constraints of one point of the latest batch.
    pub(super) fn constraints_of(&self, point: usize) -> &[f64] {
        &self.rows[point * self.constraints.len()..][..self.constraints.len()]
    }

    /// Takes each constraint's unit from the latest batch.
    pub(super) fn rescale_constraints(&mut self) {
        self.constraints.rescale(&self.rows, &mut self.best.constraints);
        if self.best.score != Score::FAILED {
            self.best.score = Score::new(self.best.score.value, &self.best.constraints);
        }
    }

    fn take_in(&mut self, points: &[f64]) -> Step {
        let answers = self.memo.as_ref().map_or(self.run.answers(), |memo| &memo.latest);
        let has_shown_constraints = self.constraints.discover(answers);
        self.scores.clear();
        self.rows.clear();
        for (k, point) in points.chunks_exact(self.space.axes.len()).enumerate() {
            let row = self.rows.len();
            let score = self.constraints.read(answers, k, &mut self.rows);
            self.scores.push(score);
            if score < self.best.score {
                self.best.score = score;
                self.rows[row..].clone_into(&mut self.best.constraints);
                let snapped = self.space.axes.iter().zip(point).map(|(axis, &x)| axis.snap(x));
                self.best.point.clear();
                self.best.point.extend(snapped);
            }
        }
        if self.scores.len() > 1 {
            self.show_generation()?;
        }
        if has_shown_constraints { Err(Interrupt::Constrained) } else { Ok(()) }
    }

    fn show_generation(&mut self) -> Result<(), Halt> {
        self.generation.truncate(0);
        for (point, score) in self.boxed.chunks_exact(self.run.dim()).zip(&self.scores) {
            let value = if score.violation > 0.0 { f64::INFINITY } else { score.value };
            self.generation.push(point, value);
        }
        self.run.end_generation(&self.generation)
    }
}
