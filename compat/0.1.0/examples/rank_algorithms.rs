//! Ranks three algorithms over six problems, and tests the others against the first.

use mh_stats::{Adjustment, adjust, critical_difference, friedman};

pub(crate) fn main() -> Result<(), mh_stats::Error> {
    let names = ["new", "old", "random"];
    let mean_errors = [
        [0.0, 0.3, 41.0],
        [2.1, 2.0, 95.0],
        [0.4, 1.7, 12.0],
        [13.0, 29.0, 310.0],
        [0.0, 0.0, 7.7],
        [5.2, 8.8, 64.0],
    ];
    let test = friedman(&mean_errors)?;
    println!("mean ranks {:.2?}, p = {:.4}", test.mean_ranks, test.p);
    println!("critical difference {:.2}", critical_difference(names.len(), test.problems, 0.05)?);

    let others = test.against(0)?;
    let p: Vec<f64> = others.iter().map(|other| other.p).collect();
    for (other, p) in others.iter().zip(adjust(&p, Adjustment::Holm)?) {
        println!("new against {}: Holm's p = {p:.4}", names[other.algorithm]);
    }
    Ok(())
}
