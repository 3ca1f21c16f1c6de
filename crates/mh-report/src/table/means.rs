//! Mean and deviation, with the signs of the rank-sum test.

use super::{Column, Entry, Table, per_function};
use crate::analysis::{Group, Row, centre};

pub(crate) fn table(group: &Group<'_>) -> Table {
    let (control, noun) = (group.control(), group.noun());
    let tested = group.has_runs() && group.algorithms.len() > 1;
    let column = |&algorithm: &usize| match tested && algorithm != control {
        true => Column::tested_mean(group.label(algorithm)),
        false => Column::mean(group.label(algorithm)),
    };
    let entries = |row: &Row<'_>| {
        let best = row.best();
        let entry = |algorithm: &usize| {
            let cell = row.cells.get(algorithm)?;
            let mean = Entry::Mean(row.problem.signed(cell.summary.mean), cell.deviation());
            let is_best = best.is_some_and(|best| cell.compare(best).is_eq());
            let mean = mean.bold_if(is_best && cell.failed == 0);
            let control = row.cells.get(&control).filter(|_| *algorithm != control);
            Some(match control.and_then(|control| control.test(cell)) {
                Some(test) => Entry::Signed(Box::new(mean), test.decision(group.alpha)),
                None => mean,
            })
        };
        group.algorithms.iter().map(|algorithm| entry(algorithm).into()).collect()
    };
    let subject = match (group.has_runs(), group.cells().any(|cell| cell.deviation().is_some())) {
        (true, _) => format!("Mean {noun} ± standard deviation over {}", per_function::runs(group)),
        (false, true) => format!("Mean {noun} ± standard deviation"),
        (false, false) => format!("The {noun} of each algorithm"),
    };
    let mut table = per_function::table(
        group,
        "means",
        &subject,
        group.algorithms.iter().map(column).collect(),
        entries,
    );
    if group.algorithms.len() > 1 {
        table.note = "The best mean is in bold.".into();
        if group.rows.iter().any(|row| row.is_by_median) {
            table.note += " Where a run failed, that mean is not finite, and the medians decide the \
                           ranks and the bold type.";
        }
    }
    if tested {
        table.note += &format!(
            " +, ≈ and − say that {} is significantly better than, not significantly different from, or significantly \
             worse than that column (two-sided Wilcoxon rank-sum test, α = {}).",
            group.label(control),
            group.alpha
        );
        let tallies = group.algorithms[1..]
            .iter()
            .map(|&other| Entry::tally(group.head_to_head(control, other).tests));
        per_function::add_footer(&mut table, "+/≈/−", [Entry::Empty].into_iter().chain(tallies));
    }
    table.note.extend(centre::note(group));
    if let Some(ranking) = &group.ranking {
        let mut ranks = vec![Entry::Empty; ranking.places.len()];
        for place in &ranking.places {
            ranks[place.column] = Entry::Fixed(place.mean_rank, 2)
                .bold_if(place.mean_rank == ranking.places[0].mean_rank);
        }
        per_function::add_footer(&mut table, "Mean rank", ranks.into_iter());
    }
    table
}
