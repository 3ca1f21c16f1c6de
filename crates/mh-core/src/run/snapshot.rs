//! Measures of a population's extent.

use crate::{Population, Snapshot};

/// The largest distance costs the square of this.
const MOST_MEMBERS: usize = 1000;

pub(super) fn take(population: &Population, evaluations: u64, positions: bool) -> Snapshot {
    let stride = population.len().div_ceil(MOST_MEMBERS).max(1);
    let members: Vec<&[f64]> = population.points().step_by(stride).collect();
    let (spread, diameter) = spread_and_diameter(&members);
    Snapshot {
        evaluations,
        spread,
        diversity: if diameter > 0.0 { spread / diameter } else { 0.0 },
        positions: if positions { members.concat() } else { Vec::new() },
    }
}

fn spread_and_diameter(members: &[&[f64]]) -> (f64, f64) {
    let Some(&first) = members.first() else { return (0.0, 0.0) };
    // Measured from the origin, rounding in the centroid would dwarf a collapsed population.
    let offsets: Vec<Vec<f64>> =
        members.iter().map(|point| point.iter().zip(first).map(|(x, o)| x - o).collect()).collect();
    let count = offsets.len() as f64;
    let centroid: Vec<f64> =
        (0..first.len()).map(|d| offsets.iter().map(|x| x[d]).sum::<f64>() / count).collect();
    let spread = offsets.iter().map(|x| distance(x, &centroid)).sum::<f64>() / count;
    let pairs =
        offsets.iter().enumerate().flat_map(|(i, a)| offsets[..i].iter().map(move |b| (a, b)));
    (spread, pairs.map(|(a, b)| distance(a, b)).fold(0.0, f64::max))
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn diversity(points: &[[f64; 2]]) -> f64 {
        let mut population = Population::empty(2);
        points.iter().for_each(|point| population.push(point, 0.0));
        take(&population, 1, false).diversity
    }

    #[test]
    fn diversity_measures_shape_alone() {
        // From the centroid (1, 4/3): 5/3, √52/3 and √73/3. The longest side is 5.
        let expected = (5.0 + 52f64.sqrt() + 73f64.sqrt()) / 9.0 / 5.0;
        let triangle = [[0.0, 0.0], [3.0, 0.0], [0.0, 4.0]];
        let collapsed = triangle.map(|point| point.map(|x| 64.0 + x * 64.0 * f64::EPSILON));
        assert!((diversity(&triangle) - expected).abs() < 1e-15);
        assert!((diversity(&collapsed) - expected).abs() < 1e-15);
        assert_eq!(diversity(&triangle[..2]), 0.5);
        assert_eq!(diversity(&[[0.1, 0.7]; 3]), 0.0);
        assert_eq!(diversity(&[]), 0.0);
    }
}
