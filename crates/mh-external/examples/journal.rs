//! A search that goes on from its journal with a larger budget, and pays only for the new points.

use mh_external::{
    Callbacks, Minimization, Registry, Source,
    mh_core::{Bounds, Objective},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::temp_dir().join(format!("mh-journal-{}", std::process::id()));
    let mut search = Minimization::default();
    search.out = Some(folder.clone());
    for budget in [300, 300, 600] {
        let mut calls = 0;
        let mut bowl = Objective::new(Bounds::cube(3, -5.0, 5.0)?, |x| {
            calls += 1;
            x.iter().map(|x| (x - 1.0).powi(2)).sum()
        });
        search.evaluations = Some(budget);
        let best =
            search.run(&Registry::builtin(), Source::Problem(&mut bowl), Callbacks::default())?;
        drop(bowl);
        println!("budget {budget}: {calls} calls, {}", best.outcome);
    }
    Ok(std::fs::remove_dir_all(folder)?)
}
