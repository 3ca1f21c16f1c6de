//! Places among a competition's official entries.

use std::ops::RangeInclusive;

use mh_lab::{Detail, Shard};

use crate::{Inputs, Output, assert_has, assert_lacks, studies};

/// `ideal` solves everything, `poor` nothing, and `partial` lacks F1.
fn report(suite: &str, dims: &[usize], functions: RangeInclusive<u32>) -> Output {
    let mut text = "algorithm,suite,function,dim,run,error\n".to_owned();
    for (name, error, skipped) in [("ideal", 0.0, 0), ("poor", 1e20, 0), ("partial", 0.5, 1)] {
        for (dim, f) in
            dims.iter().flat_map(|dim| functions.clone().skip(skipped).map(move |f| (dim, f)))
        {
            text += &format!(
                "{name},{suite},F{f},{dim},1,{error:e}\n{name},{suite},F{f},{dim},2,{error:e}\n"
            );
        }
    }
    Inputs::one(text).report()
}

#[test]
fn an_algorithm_is_placed_among_the_entries_if_it_has_every_function() {
    let output = report("cec2022", &[10], 1..=12);
    let column = |header| output.column("official-places-cec2022-d10", header);
    let (names, places) = (column("Algorithm"), column("Place"));
    assert_eq!((names.len(), &*names[0], &*names[14]), (13 + 2, "ideal", "poor"));
    assert_eq!([&places[0], &places[1], &places[14]], ["1", "1", "14"]);
    assert_eq!(column("Mean rank")[14].parse(), Ok(15.0));
    assert_has(&output.file("report.html"), "impossible results: partial.");
    assert_has(&output.file("report.html"), "The budget of ideal and poor is taken to be");
    assert_has(&output.column("official-means-cec2022-d10", "In doubt")[8], "EA4eig");
}

#[test]
fn cec2017_gets_its_recomputed_score_over_all_dimensions() {
    let output = report("cec2017", &[10, 30, 50, 100], 1..=30);
    let first = &output.table("official-places-cec2017")[0];
    assert_eq!((&*first["Algorithm"], first["Recomputed score"].parse()), ("ideal", Ok(100.0)));
    assert_has(&output.file("report.html"), "ranked in 116 cases");
}

#[test]
fn part_of_a_suite_gets_no_place() {
    assert_lacks(&report("cec2022", &[10], 1..=11).file("report.html"), "official entries");
}

#[test]
fn another_budget_gets_no_place() {
    let (_folder, results) =
        studies::run(&studies::study("random", "cec2022", Detail::default()), Shard::WHOLE);
    assert_lacks(&studies::report(&results).file("report.html"), "official entries");
}
