//! What a report says, and the files that it writes.

use std::fs;

use mh_report::ReportOptions;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Inputs, Output, assert_has};

/// Six runs on each of eight functions, where each algorithm is ten times worse than the one before.
pub(crate) fn ladder(names: &[&str]) -> String {
    let mut text = String::from("algorithm,function,run,error\n");
    for (place, name) in names.iter().enumerate() {
        for (function, run) in (1..=8).flat_map(|function| (1..=6).map(move |run| (function, run)))
        {
            text += &format!(
                "\"{name}\",{function},{run},{}\n",
                function * (10 + run) * 10usize.pow(place as u32)
            );
        }
    }
    text
}

#[test]
fn the_headline_names_the_winner_and_the_margin() {
    let output = Inputs::one(ladder(&["A", "B", "C"])).report();
    assert_has(&output.summary, "A ranks first, significantly ahead of every other algorithm.");
    assert_has(&output.summary, "significantly better on 8, worse on 0, and not different on 0");
    assert_has(&output.summary, "the error of B is 10.0 times as large");
    // Exactly 2 of 2^8 choices of sign and 2 of C(12, 6) splits are as extreme.
    assert_eq!(output.table("win-tie-loss")[0]["Signed-rank p"], format!("{:?}", 2.0 / 256.0));
    assert_eq!(output.table("effect-sizes")[0]["B p"], format!("{:?}", 2.0 / 924.0));
    assert_eq!(output.table("effect-sizes")[0]["B A"], "1.0");
    assert_has(
        &output.file("tables/means.tex"),
        r"F1 & \textbf{1.350E+01 $\pm$ 1.87E+00} & 1.350E+02 $\pm$ 1.87E+01 $+$ &",
    );
}

#[test]
fn neighbours_within_the_critical_difference_share_a_group() {
    // The mean ranks are 1, 2 and 3, and the critical difference is 2.344 × √(12 / 48) = 1.17.
    let output = Inputs::one(ladder(&["A", "B", "C"])).report();
    let groups: Vec<String> =
        output.table("ranks").iter().map(|row| row["Groups"].clone()).collect();
    assert_eq!(groups, ["a", "a b", "b"]);
    let diagram = output.file("figures/critical-difference.svg");
    assert_has(&diagram, "Critical difference 1.17");
    assert_eq!(diagram.matches(r#"stroke-width="3.5""#).count(), 2);
}

#[test]
fn maximising_turns_everything_round() {
    let output = Inputs::one(ladder(&["A", "B"]).replace("error", "score"))
        .with(|options| options.maximize = true)
        .report();
    assert_has(&output.summary, "B ranks first, significantly ahead of A.");
    assert_eq!(output.table("means")[0]["B test"], "control worse");
    let extremes = &output.table("best-median-worst")[0];
    assert_eq!([&extremes["A Best"], &extremes["A Worst"]], ["16.0", "11.0"]);
}

#[test]
fn equal_results_have_no_winner() {
    let output = Inputs::one("function,A,B\n1,0,0\n1,0,0\n2,0,0\n2,0,0\n2,0,\n").report();
    assert_has(&output.summary, "A and B share first place.");
    assert_eq!(output.table("post-hoc")[0]["p"], "1.0");
}

#[test]
fn the_control_can_be_chosen() {
    let comparison = Inputs::one(ladder(&["first", "second"])).read().unwrap();
    let mut options = ReportOptions::default();
    options.control = Some("SECOND".into());
    assert_eq!(
        Output::of(&comparison, &options).table("win-tie-loss")[0]["W/T/L Rank-sum losses"],
        "8"
    );
    options.control = Some("secnd".into());
    let refusal = comparison.report(tempfile::tempdir().unwrap().path(), &options).unwrap_err();
    assert_has(&refusal.to_string(), "second");
}

#[test]
fn settings_of_one_algorithm_make_a_sweep() {
    let output = Inputs::one(ladder(&["de:f=0.5:n=9", "pso", "de:n=9", "de:f=0.9:n=9"])).report();
    let expected = "f,Mean rank,Best on,W/T/L wins,W/T/L ties,W/T/L losses\n0.5,1.0,8,,,\ndefault,2.0,0,8,0,0\n0.9,3.0,0,8,0,0\n";
    assert_eq!(output.file("tables/sweep-de.csv"), expected);
}

#[test]
fn names_stay_text() {
    const MARKUP: &str = "my_algo & <b>50%</b>";
    let output = Inputs::one(ladder(&[MARKUP, "=1+1", "../../up:x=1", "../../up:x=2"])).report();
    let page = output.file("report.html");
    assert!(page.contains("my_algo &amp; &lt;b&gt;50%&lt;/b&gt;") && !page.contains("<b>50%"));
    assert!(output.figures().iter().all(|text| text.contains(MARKUP)));
    assert_eq!(output.table("standings")[1]["Algorithm"], "'=1+1");
    assert_has(&output.file("tables/means.csv"), ",'=1+1 mean,");
    assert_eq!(output.table("sweep-up").len(), 2);
}

#[test]
fn a_new_report_removes_only_what_the_old_one_wrote() {
    let old = Inputs::one(ladder(&["A", "B"])).report();
    let path = |name| old.folder.path().join(name);
    fs::write(path("figures/mine.svg"), "mine").unwrap();
    assert!(path("figures/boxes-f8.svg").exists());
    let smaller = Inputs::one("function,A\nF1,0.5\n").read().unwrap();
    smaller.report(old.folder.path(), &ReportOptions::default()).unwrap();
    assert!(!path("figures/boxes-f8.svg").exists() && path("figures/mine.svg").exists());

    fs::write(path("report.html"), "<p>My own page").unwrap();
    let refusal = smaller.report(old.folder.path(), &ReportOptions::default()).unwrap_err();
    assert_has(&refusal.to_string(), "report.html is not part of a report of mh's");
    assert_eq!(old.file("report.html"), "<p>My own page");

    fs::remove_file(path("report.html")).unwrap();
    fs::write(path("tables/means.tex"), "My own table").unwrap();
    assert!(smaller.report(old.folder.path(), &ReportOptions::default()).is_err());
    assert_eq!(old.file("tables/means.tex"), "My own table");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 16, ..Default::default() })]
    #[test]
    fn any_numbers_can_be_drawn(rows in prop::collection::vec((0..3, 0..2, prop::num::f64::ANY), 8..24)) {
        let lines: String = rows.iter().map(|(algorithm, function, value)| format!("A{algorithm},{function},{value:e}\n")).collect();
        let output = Inputs::one(format!("algorithm,function,error\n{lines}")).report();
        prop_assert!(!output.figures().is_empty());
    }
}
