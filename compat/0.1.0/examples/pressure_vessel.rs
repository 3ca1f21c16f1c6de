//! The cheapest cylindrical pressure vessel: four constraints, and two integer variables.
//!
//! The problem is Sandgren's (1990). Yang, Huyck, Karamanoglu and Khan (2013) proved its minimum.

use std::f64::consts::PI;

use mh_algos::{Bounds, Error, Objective, Search, differential::LShade};

const MINIMUM: f64 = 6059.714335;
/// Plate is sold in sixteenths of an inch.
const GAUGE: f64 = 0.0625;

/// The thickness of the shell and of the heads, the inner radius and the length, in inches.
fn dimensions(x: &[f64]) -> [f64; 4] {
    [GAUGE * x[0], GAUGE * x[1], x[2], x[3]]
}

fn cost(x: &[f64]) -> f64 {
    let [shell, head, radius, length] = dimensions(x);
    let material = 0.6224 * shell * radius * length + 1.7781 * head * radius * radius;
    let welding = (3.1661 * length + 19.84 * radius) * shell * shell;
    material + welding
}

fn volume(x: &[f64]) -> f64 {
    let [_, _, radius, length] = dimensions(x);
    PI * radius * radius * (length + 4.0 / 3.0 * radius)
}

pub(crate) fn main() -> Result<(), Error> {
    let bounds = Bounds::new([(1.0, 99.0), (1.0, 99.0), (10.0, 200.0), (10.0, 200.0)])?;
    let mut vessel = Objective::new(bounds.with_integers([0, 1])?, cost)
        .inequality(|x| 0.0193 * x[2] - GAUGE * x[0])
        .inequality(|x| 0.00954 * x[2] - GAUGE * x[1])
        .inequality(|x| 1.0 - volume(x) / 1_296_000.0)
        .inequality(|x| x[3] - 240.0);

    let design = Search::new().run(&LShade::default(), &mut vessel)?;
    println!("{design}");
    assert!(design.is_feasible() && (design.value - MINIMUM).abs() < 1e-5);
    Ok(())
}

#[test]
fn reaches_the_known_minimum() -> Result<(), Error> {
    main()
}
