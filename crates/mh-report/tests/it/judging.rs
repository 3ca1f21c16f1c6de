//! Results that invite a wrong conclusion.

use std::ops::RangeInclusive;

use mh_report::Quantity;

use crate::{Inputs, assert_has, assert_lacks};

/// A long table, with `result(algorithm, function, run)` in each row.
fn long(
    header: &str,
    names: &[&str],
    functions: RangeInclusive<u32>,
    runs: u32,
    result: impl Fn(usize, f64, u32) -> String,
) -> Inputs {
    let mut text = format!("algorithm,function,run,{header}\n");
    for (algorithm, name) in names.iter().enumerate() {
        for (f, run) in functions.clone().flat_map(|f| (1..=runs).map(move |run| (f, run))) {
            text += &format!("{name},F{f},{run},{}\n", result(algorithm, f.into(), run));
        }
    }
    Inputs::one(text)
}

fn means(header: &str, rows: impl IntoIterator<Item = String>) -> Inputs {
    let rows: String = (1..).zip(rows).map(|(f, row)| format!("F{f},{row}\n")).collect();
    Inputs::one(format!("function,{header}\n{rows}"))
}

#[test]
fn one_failed_run_does_not_decide_the_ranking() {
    for (failure, sign) in [("NaN", 1.0), ("Inf", 1.0), ("NaN", -1.0), ("-Inf", -1.0)] {
        let result = |algorithm, f: f64, run| match (algorithm, run) {
            (0, _) => (sign * (100.0 * f + f64::from(run))).to_string(),
            (_, 7) => failure.into(),
            _ => (sign * (f + f64::from(run) / 100.0)).to_string(),
        };
        let inputs = long("value", &["blunt", "sharp"], 1..=8, 25, result);
        let output = inputs.with(|options| options.maximize = sign < 0.0).report();
        assert_eq!(output.headline(), "sharp ranks first, significantly ahead of blunt.");
        assert_has(&output.summary, "sharp failed in 8 of 200 runs (4%)");
        assert_has(&output.summary, "ranks on 8 problems are by the median");
        let row = &output.table("failed-runs")[0];
        assert_eq!([&row["sharp Failed %"], &row["blunt Failed %"]], ["4.0", "0.0"]);
        // The 13th of 1.01 to 1.25, once 1.07 has moved to the end.
        assert_eq!(row["sharp Median"], format!("{:?}", sign * (1.0 + 0.14)));
        assert_lacks(&output.file("tables/means.tex"), r"\textbf{1.130E+02");
    }
}

#[test]
fn an_infinitely_good_run_wins_nothing() {
    let result = |algorithm, f: f64, run| match (algorithm, run) {
        (0, 1) => "-Inf".into(),
        _ => (f + f64::from(run) + if algorithm == 0 { 50.0 } else { 0.0 }).to_string(),
    };
    let output = long("value", &["broken", "sound"], 1..=8, 9, result).report();
    assert_eq!(output.headline(), "sound ranks first, significantly ahead of broken.");
}

#[test]
fn where_most_runs_fail_the_share_decides() {
    let result = |algorithm, f: f64, run| match run <= [9, 6][algorithm] {
        true => "NaN".into(),
        false => (f + f64::from(run) + 50.0 * algorithm as f64).to_string(),
    };
    let output = long("value", &["lucky", "steadier"], 1..=8, 10, result).report();
    assert_has(output.headline(), "steadier ranks first");
}

#[test]
fn differences_that_are_equal_in_decimal_tie() {
    let a = [294, 712, 350, 689, 664, 630, 184, 733, 199, 217, 215, 721];
    let b = [295, 711, 352, 691, 665, 632, 182, 732, 202, 216, 216, 723];
    for (offset, power) in [(0, 0), (0, -2), (0, -9), (1_000_000, -3), (0, 25)] {
        let rows =
            a.iter().zip(b).map(|(a, b)| format!("{}e{power},{}e{power}", a + offset, b + offset));
        let row = &means("A,B", rows).report().table("win-tie-loss")[0];
        // Six gaps of 1 have rank 3.5, five of 2 have rank 9, and A loses three and one of them.
        assert_eq!([&row["Signed-rank R+"], &row["Signed-rank R−"]], ["58.5", "19.5"], "{power}");
    }
}

#[test]
fn a_rounded_mean_ties_with_what_is_inside_its_rounding() {
    let exact = |f: u32| std::f64::consts::PI * 7f64.powi(f as i32 - 3);
    let prints: [fn(f64) -> String; 3] =
        [|x| format!("{x:.2E}"), |x| format!("{x:.4e}"), |x| format!("{x:.2}")];
    for print in prints {
        let rows = (1..=9).map(|f| format!("{},{}", exact(f), print(exact(f))));
        let output = means("Ours,Paper", rows).report();
        assert_eq!(output.headline(), "Ours and Paper share first place.");
        assert_eq!(output.column("win-tie-loss", "W/T/L Means ties"), ["9"]);
        assert_has(&output.summary, "On 9 problems, another result lies inside that rounding");

        let rows = (1..=9).map(|f| format!("{},{}", exact(f) * 0.8, print(exact(f))));
        let output = means("Ours,Paper", rows).report();
        assert_eq!(output.column("win-tie-loss", "W/T/L Means wins"), ["9"]);
        assert_lacks(&output.summary, "rounding");
    }
}

#[test]
fn two_exact_means_keep_their_order_inside_a_rounded_one() {
    let rows = [
        "123.1000000000001,123.4000000000001,1.23E+02",
        "4.561000000000001,4.564000000000001,4.56E+00",
    ];
    let output = means("A,B,Paper", rows.map(String::from)).report();
    assert_eq!(output.column("standings", "Algorithm"), ["A", "Paper", "B"]);
    assert_eq!(output.column("win-tie-loss", "W/T/L Means ties"), ["0", "2"]);
}

#[test]
fn neighbours_in_print_do_not_tie() {
    let output =
        means("A,B", ["9.99,1.00E+01", "1.23,1.24", "0,1.00E-12"].map(String::from)).report();
    assert_eq!(output.column("win-tie-loss", "W/T/L Means wins"), ["3"]);
}

#[test]
fn an_error_is_never_maximised() {
    let gap =
        |algorithm: usize, f: f64, run: u32| f64::from(run) / 8.0 + algorithm as f64 * (40.0 + f);
    let both = long("value,error", &["near", "far"], 1..=8, 5, |a, f, run| {
        format!("{},{}", 100.0 - gap(a, f, run), gap(a, f, run))
    });
    assert_has(
        both.with(|options| options.maximize = true).report().headline(),
        "near ranks first",
    );

    let errors = |sign: f64| {
        long("error", &["near", "far"], 1..=8, 5, |a, f, run| (sign * gap(a, f, run)).to_string())
            .with(|options| options.maximize = true)
    };
    assert_has(errors(1.0).report().headline(), "near ranks first");
    assert_has(&errors(1.0).notes(), "smaller is better in spite of `maximize`");
    assert_has(&errors(-1.0).refusal(), "head the column `value`");
}

#[test]
fn results_below_the_known_minimum_are_not_solved_runs() {
    for (header, origin) in [("value", 100.0), ("error", 0.0)] {
        let result = |algorithm, f: f64, run| {
            (origin * f + f64::from(run) - if algorithm == 0 { 66.0 } else { 0.0 }).to_string()
        };
        let inputs = long(header, &["theirs", "ours"], 4..=10, 5, result).with(|options| {
            options.suite = Some("cec2017".into());
            options.quantity = Some(if origin > 0.0 { Quantity::Value } else { Quantity::Error });
        });
        assert_has(&inputs.notes(), "in.csv:2: theirs has results below the known minimum");
        let output = inputs.report();
        assert_has(output.headline(), "but theirs has results below the known minimum");
        assert_has(&output.summary, "theirs has 35 results below the known minimum");
        assert_eq!(
            output.table("means-cec2017")[0]["theirs mean"],
            format!("{:?}", origin * 4.0 - 63.0)
        );
    }
    let noise = Inputs::one("suite,function,error\ncec2017,1,-1e-13\n");
    assert_eq!(noise.report().table("means-cec2017")[0]["in mean"], "0.0");
    assert_lacks(&noise.notes(), "below");
}

#[test]
fn identical_runs_are_not_independent_unless_they_are_solved() {
    let result = |algorithm: usize, f: f64, run: u32| {
        [f + 0.5, 0.0, f * f64::from(run.min(2))][algorithm].to_string()
    };
    let summary = long("error", &["stuck", "perfect", "varied"], 1..=4, 6, result).report().summary;
    assert_has(&summary, "not independent: stuck gave the same result for every seed");
    assert_lacks(&summary, "perfect gave");
    assert_lacks(&summary, "varied gave");
}

#[test]
fn budgets_in_a_column_are_in_the_headline() {
    for header in ["budget,error", "evaluations,error"] {
        let result = |algorithm: usize, f: f64, run: u32| {
            format!("{},{}", [50_000, 1000][algorithm], f + f64::from(run) + 9.0 * algorithm as f64)
        };
        let output = long(header, &["ample", "brief"], 1..=8, 5, result).report();
        assert_has(output.headline(), "budgets (1,000 evaluations for brief; 50,000 for ample)");
    }
}

#[test]
fn runs_that_repeat_a_seed_are_not_independent() {
    let result = |algorithm: usize, f: f64, run: u32| {
        format!("{},{}", [42, run][algorithm], f + f64::from(run) + 9.0 * algorithm as f64)
    };
    let summary = long("seed,error", &["careless", "careful"], 1..=4, 5, result).report().summary;
    assert_has(&summary, "not independent: careless repeats a seed in 16 of 20 runs. ");
}
