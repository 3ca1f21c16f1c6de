//! The headline agrees with the tests under it.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::{Inputs, Output};

#[test]
fn a_leader_that_loses_head_to_head_is_said_to() {
    // Beta beats Alpha on 23 of 30 functions, and is narrowly last on the other seven.
    let crowded = (1..=30).map(|f| match f {
        ..=7 => format!("F{f},1,{:.4},1.001,1.002,1.003\n", 1.004 + f64::from(f) / 1e4),
        _ => format!(
            "F{f},{},{},{},{},{}\n",
            20 + f,
            10.0 + f64::from(f) / 2.0,
            100 + f,
            200 + f,
            300 + f
        ),
    });
    // Beta beats Alpha on 10 of 12, but C has results on the other two alone.
    let gaps = (1..=12).map(|f| match f {
        ..=2 => format!("F{f},1,1.{f},5\n"),
        _ => format!("F{f},{},1,\n", 10 + f),
    });
    for table in [
        format!("function,Alpha,Beta,C,D,E\n{}", crowded.collect::<String>()),
        format!("function,Alpha,Beta,C\n{}", gaps.collect::<String>()),
    ] {
        assert_eq!(
            Inputs::one(table).report().headline(),
            "Alpha has the best mean rank, but head to head it is significantly behind Beta."
        );
    }
}

#[test]
fn a_better_mean_does_not_hide_lost_rank_sum_tests() {
    // One very bad run in twelve spoils the mean of the algorithm that is nearly always better.
    let mut text = String::from("function,run,steady,spiky\n");
    for (f, run) in (1..=8).flat_map(|f| (1..=12).map(move |run| (f, run))) {
        text += &format!("F{f},{run},{},{}\n", 100 + run, if run == 1 { 9000 * f } else { run });
    }
    assert_eq!(
        Inputs::one(text).report().headline(),
        "steady has the best mean rank, but head to head it loses more problems than it wins against spiky."
    );
}

#[test]
fn an_algorithm_outside_the_ranking_is_not_said_to_be_beaten() {
    let mut text = String::from("function,dim,A,B,C,Elsewhere\nF1,30,,,,1\n");
    (1..=9).for_each(|f| text += &format!("F{f},10,1,{},{},\n", 1 + f, 20 + f));
    let output = Inputs::one(text).report();
    assert_eq!(output.headline(), "A ranks first, significantly ahead of B and C.");
    assert!(output.summary.contains("leaves out Elsewhere"));
}

const NAMES: [&str; 4] = ["Ash", "Birch", "Cedar", "Elm"];

/// Each algorithm has a level and a kind of accident, and one in three has only three functions.
fn table() -> impl Strategy<Value = String> {
    let algorithm = (0..4u32, 0..3u32, prop::sample::select(vec!["", "", "NaN", "Inf", "1e6"]));
    let noise = prop::collection::vec(0..12u32, 4 * 14 * 6);
    let shape = (
        prop::sample::select(vec![1usize, 5, 12, 14, 14]),
        prop::sample::select(vec![1usize, 1, 6]),
    );
    (prop::collection::vec(algorithm, 2..=4), shape, noise).prop_map(
        |(algorithms, (functions, runs), noise)| {
            let mut text = String::from("algorithm,function,run,value\n");
            for (a, &(level, gaps, accident)) in algorithms.iter().enumerate() {
                for f in (0..functions).filter(|&f| gaps > 0 || f < 3) {
                    for run in 0..runs {
                        let noise = noise[(a * 14 + f) * 6 + run];
                        // The first three functions narrowly reverse the order, which gaps can then hide.
                        let result =
                            if f < 3 { 6 - 2 * level + noise / 6 } else { 12 * level + noise };
                        let is_accident = !accident.is_empty() && run == 0 && noise < runs as u32;
                        let value = if is_accident { accident.into() } else { result.to_string() };
                        text += &format!("{},F{},{},{value}\n", NAMES[a], f + 1, run + 1);
                    }
                }
            }
            text
        },
    )
}

/// The names that follow `words` in the headline, up to the end of that clause.
fn named_after(headline: &str, words: &str) -> Vec<&'static str> {
    let Some((_, rest)) = headline.split_once(words) else { return Vec::new() };
    let clause = rest.split(", and ").next().unwrap();
    NAMES
        .into_iter()
        .filter(|name| clause.contains(name) || clause.contains("every other"))
        .collect()
}

/// Holds the headline against the tables of a second report, whose control is the leader.
/// Returns the kinds of claim that it made.
fn check(inputs: &Inputs) -> Vec<&'static str> {
    let first = inputs.report();
    let standings = first.table("standings");
    let leader = &standings[0]["Algorithm"];
    let output: Output = inputs.report_with(|options| options.control = Some(leader.clone()));
    let headline = first.headline().replace("not significantly ahead of", "level with");
    let mut claims = Vec::new();
    for row in output.table("win-tie-loss") {
        let opponent = row["Opponent"].as_str();
        let number = |header: &str| row.get(header).and_then(|cell| cell.parse::<f64>().ok());
        let tally = |kind| {
            number(&format!("W/T/L Rank-sum {kind}")).or(number(&format!("W/T/L Means {kind}")))
        };
        let is_losing = tally("losses") > tally("wins");
        let is_favoured = number("Signed-rank R+") > number("Signed-rank R−");
        let is_one_problem = output.table("means").len() == 1;
        let is_worse = !is_favoured && number("Signed-rank p") < Some(0.05);
        let is_significant = is_one_problem || number("Signed-rank Holm") < Some(0.05);
        let mut says = |words: &'static str| {
            let is_said = named_after(&headline, words).contains(&opponent);
            claims.extend(is_said.then_some(words));
            is_said
        };
        let context = format!("{opponent}: {headline}\n{row:?}");
        if says("significantly ahead of") {
            assert!(is_significant && !is_losing && (is_favoured || is_one_problem), "{context}");
        }
        if says("level with") {
            assert!(!is_worse && !is_losing, "{context}");
            assert!(is_one_problem || !is_significant, "{context}");
        }
        if says("significantly behind") {
            assert!(is_significant && (is_worse || is_one_problem && is_losing), "{context}");
        }
        let is_admitted = [says("significantly behind"), says("worse than"), says("wins against")];
        assert_eq!(is_admitted.contains(&true), is_worse || is_losing, "{context}");
    }
    claims
}

#[test]
fn on_random_tables_with_gaps_and_failed_runs() {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        cases: 60,
        failure_persistence: None,
        ..Default::default()
    };
    let seen = std::cell::RefCell::new(HashMap::new());
    let outcome = TestRunner::new(config).run(&table(), |table| {
        for claim in check(&Inputs::one(table)) {
            *seen.borrow_mut().entry(claim).or_insert(0) += 1;
        }
        Ok(())
    });
    outcome.unwrap();
    for claim in ["significantly ahead of", "level with", "significantly behind", "wins against"] {
        assert!(seen.borrow().contains_key(claim), "no table tried `{claim}`: {seen:?}");
    }
}
