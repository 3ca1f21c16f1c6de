//! A function of two variables, seen from the side.

use super::Landscape;
use super::landscape::{SIDE, colour};
use crate::figure::axis::Axis;
use crate::figure::svg::{Anchor, Canvas, INK, Point, path, text_width};

/// Every third sample is a corner of the mesh.
const STRIDE: usize = 3;
const CELLS: usize = SIDE / STRIDE;
/// The screen's vectors along the three axes, from the nearest bottom corner.
const AXES: [Point; 3] = [(175.0, -62.0), (-135.0, -80.0), (0.0, -150.0)];

impl Landscape {
    /// A surface, coloured by height, and grey where it is infeasible.
    pub fn surface(&self) -> String {
        let height = Axis::around("Value", &self.values);
        let left = height.ticks.iter().map(|(_, label)| label.width()).fold(20.0, f64::max) + 32.0;
        let origin = (left - AXES[1].0, 28.0 - AXES.iter().map(|axis| axis.1).sum::<f64>());
        let project = |shares: [f64; 3]| {
            AXES.iter()
                .zip(shares)
                .fold(origin, |sum, (axis, share)| (sum.0 + axis.0 * share, sum.1 + axis.1 * share))
        };
        let line = |corners: &[[f64; 3]]| path(corners.iter().copied().map(project));
        let [x, y] = [0, 1].map(|i| Axis::linear("", self.lower[i], self.upper[i]));

        let mut canvas = Canvas::default();
        let mut grid = line(&[
            [0., 1., 0.],
            [1., 1., 0.],
            [1., 0., 0.],
            [1., 0., 1.],
            [1., 1., 1.],
            [0., 1., 1.],
        ]);
        grid += &line(&[[1., 1., 0.], [1., 1., 1.]]);
        let mut frame = line(&[[1., 0., 0.], [0., 0., 0.], [0., 1., 0.], [0., 1., 1.]]);
        let mut tick = |foot: [f64; 3], (dx, dy): Point, anchor, label| {
            let (x, y) = project(foot);
            frame += &path([(x, y), (x + dx * 0.35, y + dy * 0.35)]);
            canvas.text((x + dx, y + dy), anchor, label);
        };
        for (at, label) in x.ticks {
            grid += &line(&[[at, 0., 0.], [at, 1., 0.], [at, 1., 1.]]);
            tick([at, 0., 0.], (6.0, 11.0), Anchor::Start, label);
        }
        for (at, label) in y.ticks {
            grid += &line(&[[0., at, 0.], [1., at, 0.], [1., at, 1.]]);
            tick([0., at, 0.], (-6.0, 11.0), Anchor::End, label);
        }
        for &(at, ref label) in &height.ticks {
            grid += &line(&[[0., 1., at], [1., 1., at], [1., 0., at]]);
            tick([0., 1., at], (-9.0, -2.0), Anchor::End, label.clone());
        }
        canvas.stroke(&grid, "#d8d8d8", 0.7);
        canvas.stroke(&frame, INK, 0.8);

        let corner = |i: usize, j: usize| {
            [
                i as f64 / CELLS as f64,
                j as f64 / CELLS as f64,
                height.place(self.values[(j * SIDE + i) * STRIDE]),
            ]
        };
        // From the back to the front, so that nearer facets hide farther ones.
        for (i, j) in (0..CELLS * CELLS).rev().map(|cell| (cell % CELLS, cell / CELLS)) {
            let facet = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
            let level = facet.iter().map(|corner| corner[2]).sum::<f64>() / 4.0;
            let (fill, edge) = match self.constraint.get((j * SIDE + i) * STRIDE) {
                Some(&g) if g > 0.0 => ("#e4e4e4".into(), "#b8b8b8".into()),
                _ => (colour(level), colour(level - 0.18)),
            };
            canvas.outlined(&(line(&facet) + "Z"), &fill, &edge, 0.3);
        }

        let beside = |foot, (dx, dy): Point| (project(foot).0 + dx, project(foot).1 + dy);
        canvas.text(beside([0.5, 0., 0.], (34.0, 30.0)), Anchor::Middle, "x₁");
        canvas.text(beside([0., 0.5, 0.], (-38.0, 30.0)), Anchor::Middle, "x₂");
        canvas.upright_text((10.0, project([0., 1., 0.5]).1), &height.title);
        let width = (origin.0 + AXES[0].0 + 44.0).max(text_width(&self.title) + 8.0);
        canvas.text((width / 2.0, 13.0), Anchor::Middle, &self.title);
        canvas.finish((width, origin.1 + 24.0), &self.title)
    }
}
