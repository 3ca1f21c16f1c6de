//! Descent in the discrete variables, one level or one category at a time.

use crate::auto::cube::{Axis, Cube, Step};

/// Of a variable with more categories, only this many random ones are tried in a round.
const MOST_CATEGORIES: u64 = 32;

/// Moves the best point until none of its neighbours is better.
pub(in crate::auto) fn descend(cube: &mut Cube) -> Step {
    let discrete = cube.variables(|axis| !axis.is_continuous());
    loop {
        let centre = cube.best().clone();
        let mut moves = Vec::new();
        for &i in &discrete {
            moves.extend(around(cube.axes()[i], centre.point[i], cube).into_iter().map(|x| (i, x)));
        }
        let (mut combined, mut scores) = (centre.point.clone(), vec![centre.score; cube.dim()]);
        for moves in moves.chunks(cube.batch_size()) {
            cube.evaluate_moves(&centre.point, moves)?;
            for (&(i, x), &score) in moves.iter().zip(cube.scores()) {
                if score < scores[i] {
                    (combined[i], scores[i]) = (x, score);
                }
            }
        }
        if cube.best().score == centre.score {
            return Ok(());
        }
        // Moves that help alone often help together.
        cube.evaluate(&combined)?;
    }
}

fn around(axis: Axis, x: f64, cube: &mut Cube) -> Vec<f64> {
    let mut around = match axis.levels().filter(|_| axis.is_categorical()) {
        Some(levels @ ..=MOST_CATEGORIES) => {
            (0..levels).map(|level| axis.coordinate(level)).collect()
        }
        Some(_) => (0..MOST_CATEGORIES).map(|_| axis.neighbour(x, cube.rng())).collect(),
        None => [-1.0, 1.0].map(|side| axis.beside(x, side * f64::MIN_POSITIVE)).to_vec(),
    };
    around.retain(|&other| other != x);
    around
}
