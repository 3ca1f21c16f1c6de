//! Demšar's critical-difference diagram.

use super::Figure;
use super::chart::WIDTH;
use super::svg::{Anchor, Canvas, INK, path, text_width};
use crate::analysis::{Group, Place};

/// The axis shrinks to this, so that the diagram fits in one column if the names allow it.
const SHORTEST_AXIS: f64 = 150.0;
const AXIS_HEIGHT: f64 = 76.0;
/// The gap between the axis' end and the names.
const ARM: f64 = 8.0;

pub(crate) fn figure(group: &Group<'_>) -> Option<Figure> {
    let caption = "Each bar is one lettered group of the table.";
    Some(Figure::new(group.file_name("critical-difference"), caption, diagram(group)?))
}

/// The algorithms on an axis of mean ranks, with a bar joining those that do not differ.
pub(crate) fn diagram(group: &Group<'_>) -> Option<String> {
    let ranking = group.ranking.as_ref()?;
    let &(_, difference) = ranking.test.as_ref()?;
    let count = ranking.places.len();
    let name = |place: &Place| {
        format!(
            "{} ({:.2})",
            group.comparison.algorithms[place.algorithm].short_name, place.mean_rank
        )
    };
    let room = |places: &[Place]| {
        places.iter().map(|place| text_width(&name(place))).fold(0.0, f64::max) + ARM + 8.0
    };
    // Long names all go on the right, where each has more room.
    let (better, worse) = ranking.places.split_at(count.div_ceil(2));
    let is_split = room(better) + room(worse) + SHORTEST_AXIS <= WIDTH;
    let (better, worse) = if is_split { (better, worse) } else { ranking.places.split_at(0) };
    let (left, names) = (room(better), room(better) + room(worse));
    let length = (WIDTH - names).floor().max(SHORTEST_AXIS);
    let x = |rank: f64| left + (rank - 1.0) / (count - 1) as f64 * length;
    let (right, last) = (left + length, count as f64);

    let mut canvas = Canvas::default();
    // With few problems, the critical difference may exceed any possible one.
    let reach = x((1.0 + difference).min(last));
    let mut lines = path([(left, 24.0), (reach, 24.0)]) + &path([(left, 20.0), (left, 28.0)]);
    if 1.0 + difference <= last {
        lines += &path([(reach, 20.0), (reach, 28.0)]);
    }
    let key = format!("Critical difference {difference:.2} (α = {})", group.alpha);
    canvas.text((left.min(length + names - text_width(&key)), 11.0), Anchor::Start, key);
    canvas.text(
        (left + length / 2.0, AXIS_HEIGHT - 32.0),
        Anchor::Middle,
        "Mean rank (lower is better)",
    );
    lines += &path([(left, AXIS_HEIGHT), (right, AXIS_HEIGHT)]);
    for rank in (1..=count).step_by(count.div_ceil((length / 20.0) as usize)) {
        let x = x(rank as f64);
        lines += &path([(x, AXIS_HEIGHT - 5.0), (x, AXIS_HEIGHT)]);
        canvas.text((x, AXIS_HEIGHT - 14.0), Anchor::Middle, rank.to_string());
    }

    let bars: Vec<_> = ranking.cliques().into_iter().filter(|clique| clique.len() > 1).collect();
    let first_name = AXIS_HEIGHT + 22.0 + 7.0 * bars.len() as f64;
    let on_left =
        better.iter().enumerate().map(|(row, place)| (row, place, left - ARM, -4.0, Anchor::End));
    let on_right = worse
        .iter()
        .rev()
        .enumerate()
        .map(|(row, place)| (row, place, right + ARM, 4.0, Anchor::Start));
    for (row, place, end, gap, anchor) in on_left.chain(on_right) {
        let (x, y) = (x(place.mean_rank), first_name + 18.0 * row as f64);
        lines += &path([(x, AXIS_HEIGHT), (x, y), (end, y)]);
        canvas.text((end + gap, y), anchor, name(place));
    }
    canvas.stroke(&lines, INK, 0.9);
    for (i, clique) in bars.iter().enumerate() {
        let y = AXIS_HEIGHT + 11.0 + 7.0 * i as f64;
        let (from, to) =
            (ranking.places[clique.start].mean_rank, ranking.places[clique.end - 1].mean_rank);
        canvas.stroke(&path([(x(from) - 1.5, y), (x(to) + 1.5, y)]), "#0072b2", 3.5);
    }
    let size =
        (right + room(worse), first_name + 18.0 * better.len().max(worse.len()) as f64 - 6.0);
    Some(canvas.finish(size, &format!("Critical-difference diagram, {}", group.title)))
}
