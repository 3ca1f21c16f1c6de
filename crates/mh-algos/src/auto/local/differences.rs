//! Derivatives by finite differences, and the test of whether they mean anything.

use crate::auto::cube::{Axis, Cube, Evaluated, Step};

/// The steps to try, shortest first. Rounding, noise and small plateaus call for the longer ones.
const STEPS: [f64; 4] = [1e-9, 1e-7, 1e-5, 1e-3];
/// Central differences can take a longer step, and still resolve moves far shorter than it.
const CENTRAL_STRETCH: f64 = 100.0;
const CENTRAL_RESOLUTION: f64 = 1e-5;
const LONGEST_STEP: f64 = 0.01;
/// A step serves if the slopes on the two sides of a point agree to this share.
const AGREEMENT: f64 = 0.02;
/// The second probe's distance, in steps. Rounded values cannot be in this ratio by chance.
const GOLDEN: f64 = -0.618_033_988_749_895;

/// How the function behaves over short distances.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::auto) enum Texture {
    /// Differences with this step give its slope.
    Smooth(f64),
    /// It is flat, stepped or jagged at every step tried.
    Rough,
    /// It is rough because the same point does not give the same value twice.
    Noisy,
}

/// Probes a random line through the best point, in the continuous variables.
pub(in crate::auto) fn texture(cube: &mut Cube) -> Step<Texture> {
    let (centre, continuous) = (cube.best().clone(), cube.variables(Axis::is_continuous));
    if continuous.is_empty() {
        return Ok(Texture::Smooth(STEPS[0]));
    }
    let mut direction = vec![0.0; cube.dim()];
    continuous.iter().for_each(|&i| direction[i] = cube.rng().between(0.5, 1.5));
    continuous
        .iter()
        .for_each(|&i| direction[i] *= if cube.rng().chance(0.5) { 1.0 } else { -1.0 });

    for step in STEPS {
        // Near a bound, both probes go to the side that has room.
        let is_cramped = |i: &usize| !(2.0 * step..1.0 - 2.0 * step).contains(&centre.point[*i]);
        let offsets =
            if continuous.iter().any(is_cramped) { [1.0, -GOLDEN] } else { [1.0, GOLDEN] };
        for &i in continuous.iter().filter(|i| is_cramped(i)) {
            direction[i] = direction[i].copysign(0.5 - centre.point[i]);
        }
        let line = |offset: f64| {
            centre.point.iter().zip(&direction).map(move |(x, d)| x + offset * step * d)
        };
        let probes: Vec<f64> = offsets.into_iter().flat_map(line).collect();
        cube.evaluate(&probes)?;

        let [far, near] = [0, 1].map(|k| {
            let changes = outputs(cube, k).zip(centre.outputs()).map(|(new, old)| new - old);
            changes.map(|change| change / offsets[k]).collect::<Vec<_>>()
        });
        // An output that does not change says nothing, and neither does one that is missing.
        let telling = far
            .iter()
            .zip(&near)
            .filter(|(a, b)| (**a != 0.0 || **b != 0.0) && (*a - *b).is_finite());
        let mut agreements = telling.map(|(a, b)| (a - b).abs() <= AGREEMENT * a.abs()).peekable();
        if agreements.peek().is_some() && agreements.all(|agrees| agrees) {
            return Ok(Texture::Smooth(step));
        }
    }
    // A guess may have moved by a rounding on its way into the cube, so one change proves nothing.
    let again = cube.evaluate(&centre.point)?[0];
    let is_noisy = again != centre.score && cube.evaluate(&centre.point)?[0] != again;
    Ok(if is_noisy { Texture::Noisy } else { Texture::Rough })
}

/// The value and then the constraints of one point of the latest batch.
fn outputs<'c>(cube: &'c Cube, point: usize) -> impl Iterator<Item = f64> + 'c {
    [cube.scores()[point].value].into_iter().chain(cube.constraints_of(point).iter().copied())
}

impl Evaluated {
    fn outputs(&self) -> impl Iterator<Item = f64> {
        [self.score.value].into_iter().chain(self.constraints.iter().copied())
    }
}

/// The variables that a local search moves, and how it finds their slopes. A discrete variable
/// gets the slope to its next level.
pub(super) struct Differences {
    pub(super) variables: Vec<usize>,
    pub(super) step: f64,
    /// Central differences cost twice as much as forward ones, and are far more exact.
    pub(super) central: bool,
}

impl Differences {
    /// Whether the gradient is exact enough for a step this short to mean anything.
    pub(super) fn can_resolve(&self, step: &[f64]) -> bool {
        let least = if self.central { CENTRAL_RESOLUTION * self.step } else { self.step };
        step.iter().any(|s| s.abs() >= least)
    }

    /// Changes to central differences. Returns false if they are central already.
    pub(super) fn turn_central(&mut self) -> bool {
        self.step = (CENTRAL_STRETCH * self.step).min(LONGEST_STEP);
        !std::mem::replace(&mut self.central, true)
    }

    /// The gradient of the value, and then that of each constraint. All are finite.
    pub(super) fn at(&self, cube: &mut Cube, centre: &Evaluated) -> Step<Vec<f64>> {
        let count = self.variables.len();
        let mut gradients = vec![0.0; count * (1 + centre.constraints.len())];
        let places: Vec<usize> = (0..count).collect();
        for places in places.chunks(cube.batch_size() / 2) {
            let ends = |&place: &usize| {
                let (axis, x) =
                    (&cube.axes()[self.variables[place]], centre.point[self.variables[place]]);
                let (above, below) = (axis.beside(x, self.step), axis.beside(x, -self.step));
                let has_room_above = above - x >= 0.5 * (x - below);
                match (self.central, has_room_above) {
                    (true, _) => (place, [above, below]),
                    (false, true) => (place, [above, x]),
                    (false, false) => (place, [below, x]),
                }
            };
            let pairs: Vec<_> = places.iter().map(ends).collect();
            let failed = self.secants(cube, centre, &pairs, &mut gradients)?;
            // The function has no value on one side, so the other must do.
            self.secants(cube, centre, &failed, &mut gradients)?;
        }
        gradients.iter_mut().filter(|slope| !slope.is_finite()).for_each(|slope| *slope = 0.0);
        Ok(gradients)
    }

    /// Writes the slopes between each pair of coordinates, from one batch. Returns a pair to try
    /// in place of each that gave no slope.
    fn secants(
        &self,
        cube: &mut Cube,
        centre: &Evaluated,
        pairs: &[(usize, [f64; 2])],
        gradients: &mut [f64],
    ) -> Step<Vec<(usize, [f64; 2])>> {
        let moves =
            pairs.iter().flat_map(|&(place, ends)| ends.map(|x| (self.variables[place], x)));
        let moves: Vec<_> = moves.filter(|&(i, x)| x != centre.point[i]).collect();
        cube.evaluate_moves(&centre.point, &moves)?;
        let (mut next_probe, mut retries) = (0, Vec::new());
        for &(place, ends) in pairs {
            let (axis, x) =
                (&cube.axes()[self.variables[place]], centre.point[self.variables[place]]);
            let [first, second]: [Vec<f64>; 2] = ends.map(|end| {
                next_probe += usize::from(end != x);
                if end == x {
                    centre.outputs().collect()
                } else {
                    outputs(cube, next_probe - 1).collect()
                }
            });
            for (row, (a, b)) in first.iter().zip(&second).enumerate() {
                gradients[row * self.variables.len() + place] = (a - b) / (ends[0] - ends[1]);
            }
            if centre.score.value.is_finite() && !(first[0] - second[0]).is_finite() {
                let failed = if first[0].is_finite() { ends[1] } else { ends[0] };
                retries.push((place, [axis.beside(x, self.step.copysign(x - failed)), x]));
            }
        }
        Ok(retries)
    }

    /// The point at `length` along `direction`, moved into the cube and onto the levels.
    pub(super) fn along(
        &self,
        cube: &Cube,
        from: &[f64],
        direction: &[f64],
        length: f64,
    ) -> Vec<f64> {
        let mut point = from.to_vec();
        for (&i, p) in self.variables.iter().zip(direction) {
            point[i] = cube.axes()[i].snap(from[i] + length * p);
        }
        point
    }

    /// The step between two points, in the variables that move.
    pub(super) fn step_between(&self, from: &[f64], to: &[f64]) -> Vec<f64> {
        self.variables.iter().map(|&i| to[i] - from[i]).collect()
    }

    /// The least and the greatest step that stay in the cube.
    pub(super) fn room(&self, point: &[f64]) -> (Vec<f64>, Vec<f64>) {
        self.variables.iter().map(|&i| (-point[i], 1.0 - point[i])).unzip()
    }
}
