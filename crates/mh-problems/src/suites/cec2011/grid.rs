//! The direct-current power flow that F8 and F9 share.

use toml::Value;

use super::data::Constant;

/// A transmission line between two buses.
#[derive(Clone, Copy)]
pub(super) struct Line {
    from: usize,
    to: usize,
    /// The reciprocal of the reactance.
    susceptance: f64,
}

impl Line {
    pub(super) fn read(line: &Value) -> Self {
        Self {
            from: line["from_bus"].position(),
            to: line["to_bus"].position(),
            susceptance: 1.0 / line["reactance"].number(),
        }
    }

    /// The power that the line carries, in either direction, given each bus's voltage angle.
    pub(super) fn flow(&self, angles: &[f64]) -> f64 {
        (angles[self.from] - angles[self.to]).abs() * self.susceptance
    }
}

/// A connected network of `N` buses, as its susceptance matrix.
#[derive(Clone)]
pub(super) struct Grid<const N: usize>([[f64; N]; N]);

impl<const N: usize> Grid<N> {
    pub(super) fn new(lines: impl IntoIterator<Item = Line>) -> Self {
        let mut matrix = [[0.0; N]; N];
        for Line { from, to, susceptance } in lines {
            matrix[from][from] += susceptance;
            matrix[to][to] += susceptance;
            matrix[from][to] -= susceptance;
            matrix[to][from] -= susceptance;
        }
        Self(matrix)
    }

    /// The voltage angles at which each bus injects the given `power`.
    ///
    /// `grounding` replaces the diagonal entry of the first bus, which is the reference: infinity
    /// holds its angle at exactly 0. The matrix is then positive definite, and needs no pivoting.
    pub(super) fn angles(self, grounding: f64, mut power: [f64; N]) -> [f64; N] {
        let Self(mut matrix) = self;
        matrix[0][0] = grounding;
        for bus in 0..N {
            let pivot_row = matrix[bus];
            for other in (0..N).filter(|&other| other != bus) {
                let factor = matrix[other][bus] / pivot_row[bus];
                for column in bus + 1..N {
                    matrix[other][column] -= factor * pivot_row[column];
                }
                power[other] -= factor * power[bus];
            }
        }
        std::array::from_fn(|bus| power[bus] / matrix[bus][bus])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_sends_two_thirds_along_the_direct_line() {
        let lines = [(0, 1), (1, 2), (2, 0)].map(|(from, to)| Line { from, to, susceptance: 4.0 });
        let angles = Grid::new(lines).angles(f64::INFINITY, [0.0, 3.0, -3.0]);
        assert_eq!(angles[0], 0.0);
        for (line, expected) in lines.iter().zip([1.0, 2.0, 1.0]) {
            assert!((line.flow(&angles) - expected).abs() < 1e-15);
        }
    }
}
