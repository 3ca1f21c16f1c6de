//! The parabola that searches along a line use to place their next point.

/// The lowest point of a convex parabola.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Vertex {
    pub(super) place: f64,
    pub(super) value: f64,
}

impl Vertex {
    /// Of the parabola through three pairs of a place and a value, if that is convex.
    pub(super) fn through([(a, at_a), (b, at_b), (c, at_c)]: [(f64, f64); 3]) -> Option<Self> {
        let (left, right) = ((at_b - at_a) / (b - a), (at_c - at_b) / (c - b));
        let bend = (right - left) / (c - a);
        Self::new((b, at_b), left + bend * (b - a), bend)
    }

    /// Of the parabola that leaves 0 with this value and slope, and passes through a point.
    pub(super) fn from_slope(value: f64, slope: f64, (place, there): (f64, f64)) -> Option<Self> {
        Self::new((0.0, value), slope, ((there - value) / place - slope) / place)
    }

    fn new((place, value): (f64, f64), slope: f64, bend: f64) -> Option<Self> {
        let shift = -0.5 * slope / bend;
        let vertex = Self { place: place + shift, value: value + 0.5 * slope * shift };
        (bend > 0.0 && vertex.place.is_finite()).then_some(vertex)
    }
}

/// The next length to try after a step of `length` was too long: between a tenth and a half of it.
pub(super) fn backtrack(value: f64, slope: f64, (length, there): (f64, f64)) -> f64 {
    let vertex = Vertex::from_slope(value, slope, (length, there));
    vertex.map_or(0.0, |vertex| vertex.place).clamp(0.1 * length, 0.5 * length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vertex_of_a_known_parabola_is_found() {
        let point = |x: f64| (x, 2.0 * (x - 3.0) * (x - 3.0) + 1.0);
        let vertex = Some(Vertex { place: 3.0, value: 1.0 });
        assert_eq!(Vertex::through([0.0, 1.0, 5.0].map(point)), vertex);
        assert_eq!(Vertex::from_slope(19.0, -12.0, point(8.0)), vertex);
        assert_eq!(Vertex::through([(0.0, 0.0), (1.0, 2.0), (2.0, 3.0)]), None);
        assert_eq!(backtrack(19.0, -12.0, (8.0, f64::INFINITY)), 0.8);
    }
}
