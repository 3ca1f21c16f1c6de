//! Reports on result folders.

use std::fs;

use mh_algos::Registry;
use mh_lab::{
    Detail, Group, ProblemId, Reproduction, Results, Runner, Selection, Shard, Study,
    parse_algorithms, parse_functions,
};
use mh_report::{Comparison, Quantity, ReportOptions};
use tempfile::TempDir;

use crate::{Inputs, Output, assert_has};

pub(crate) fn study(algorithms: &str, functions: &str, detail: Detail) -> Study {
    let mut group = Group::default();
    group.algorithms = parse_algorithms(algorithms, &Registry::builtin()).unwrap();
    group.functions = parse_functions(functions).unwrap();
    (group.dims, group.runs, group.evaluations, group.detail) = (vec![10], 4, Some(2000), detail);
    Study::new(0, &[group]).unwrap()
}

pub(crate) fn run(study: &Study, shard: Shard) -> (TempDir, Results) {
    let folder = tempfile::tempdir().unwrap();
    Runner::new(study, folder.path()).unwrap().shard(shard).run(|_| {}).unwrap();
    let results = Results::refresh(folder.path()).unwrap();
    (folder, results)
}

pub(crate) fn report(results: &Results) -> Output {
    Output::of(&Comparison::of_study(results).unwrap(), &ReportOptions::default())
}

#[test]
fn a_study_has_every_figure_and_states_each_basis() {
    let (_folder, results) =
        run(&study("mcgwo,random", "cec2017:1,5", Detail::Diversity), Shard::WHOLE);
    let output = report(&results);
    let errors =
        results.runs("mcgwo", &ProblemId::new("cec2017", 5, 10)).map(|run| run.value - 500.0);
    let mean: f64 = output.table("means-cec2017-d10")[1]["mcgwo mean"].parse().unwrap();
    assert!((mean / (errors.sum::<f64>() / 4.0) - 1.0).abs() < 1e-14);
    assert_eq!(output.table("standings")[0]["Basis"], "inferred");

    let text = output.figures().concat();
    for title in [
        "Best error so far",
        "Final error",
        "Fraction of targets",
        "Share of map choices",
        "logistic",
        "Diversity",
        "Seconds for",
    ] {
        assert_has(&text, title);
    }
    assert!(!output.file("report.html").contains("Unfinished"));
}

#[test]
fn recording_diversity_changes_no_result() {
    let [plain, recorded] = [Detail::Values, Detail::Positions]
        .map(|detail| report(&run(&study("mcgwo,de", "cec2017:5", detail), Shard::WHOLE).1));
    for file in ["tables/means-cec2017-d10.csv", "figures/convergence-cec2017-d10-f5.svg"] {
        assert_eq!(plain.file(file), recorded.file(file));
    }
    assert!(!plain.figures().concat().contains("Diversity"));
}

#[test]
fn an_unfinished_study_says_what_is_missing() {
    let study = study("gwo,random", "cec2017:1,5", Detail::Values);
    for shard in [Shard::new(1, 2), Shard::new(1, 16), Shard::new(100, 100)] {
        let (_folder, results) = run(&study, shard.unwrap());
        let output = report(&results);
        assert_has(
            &output.summary,
            &format!("missing {} of 16 planned runs", results.count().missing()),
        );
        let done = results.runs("random", &ProblemId::new("cec2017", 5, 10)).count();
        assert_has(
            &output.file("report.html"),
            &format!("CEC2017 F5 at D = 10 ({done} of 4 done)"),
        );
    }
}

#[test]
fn a_folder_and_its_table_of_runs_agree() {
    let (folder, results) =
        run(&study("gwo,random", "cec2017:1,5,cec2011:1,2", Detail::Values), Shard::WHOLE);
    let (ours, from_table) =
        (report(&results), Inputs::one(fs::read(folder.path().join("runs.csv")).unwrap()).report());
    for table in ["means-cec2017-d10", "means-cec2011", "effect-sizes-cec2011", "ranks-by-suite"] {
        assert_eq!(ours.table(table), from_table.table(table));
    }
}

#[test]
fn a_file_joins_a_folder_once_its_quantity_is_known() {
    let (folder, _) = run(&study("gwo", "cec2017:1,5", Detail::Values), Shard::WHOLE);
    let mut inputs = Inputs::one("function,Theirs\nF1,100.000000001\nF5,512.5\n");
    inputs.paths.push(folder.path().into());
    assert_has(&inputs.refusal(), "in.csv:2: the others give errors");
    let output = inputs.with(|options| options.quantity = Some(Quantity::Value)).report();
    let means = output.table("means-cec2017-d10");
    assert_eq!([&means[0]["Theirs mean"], &means[1]["Theirs mean"]], ["0.0", "12.5"]);
}

#[test]
fn a_reproduction_shows_the_verdicts_and_findings() {
    let mut selection = Selection::default();
    (selection.papers, selection.runs) = (vec!["cgwo".into()], Some(1));
    (selection.algorithms, selection.functions) =
        (vec!["gwo,cgwo5".into()], parse_functions("cec2017:1").unwrap());
    let (_folder, results) = run(&selection.study(&Registry::builtin()).unwrap(), Shard::WHOLE);
    let output = report(&results);

    let paper = Reproduction::of(&results).remove(0);
    let column = paper.columns.iter().find(|column| column.name == "cgwo5").unwrap();
    let row = &output.table("published-means-cgwo-cec2017-d50")[0];
    assert_eq!(row["cgwo5 † (inferred) Published mean"], "316000000.0");
    assert_eq!(row["cgwo5 † (inferred) Verdict"], column.cells[0].verdict.unwrap().to_string());
    assert_has(&output.file("report.html"), "<h1>cgwo5: of 1 published mean, 1 ");
    assert_has(&output.file("tables/published-means-cgwo-cec2017-d50.tex"), "Gauss map");
    // The proposed algorithm is the control, though it is not the first.
    assert_eq!(output.table("win-tie-loss-cec2017-d50")[0]["Opponent"], "gwo");
}

#[test]
fn the_export_starts_each_run_at_its_first_evaluation() {
    let (folder, results) =
        run(&study("gwo:population=20", "cec2017:5", Detail::Values), Shard::WHOLE);
    let ioh = folder.path().join("ioh");
    assert_eq!(Comparison::of_study(&results).unwrap().export_ioh(&ioh).unwrap(), 4);

    let read =
        |name: &str| fs::read_to_string(ioh.join("cec2017/gwo-population-20").join(name)).unwrap();
    let index: serde_json::Value =
        serde_json::from_str(&read("IOHprofiler_f5_Rastrigin.json")).unwrap();
    assert_eq!(index["algorithm"]["name"], "gwo:population=20");
    let data = read(index["scenarios"][0]["path"].as_str().unwrap());
    let runs: Vec<&str> = data.split("evaluations raw_y\n").skip(1).collect();
    assert_eq!(runs.len(), 4);
    for (lines, run) in
        runs.iter().zip(results.runs("gwo:population=20", &ProblemId::new("cec2017", 5, 10)))
    {
        assert!(
            lines.starts_with("1 ") && lines.ends_with(&format!("2000 {:?}\n", run.value - 500.0))
        );
    }
    assert!(Inputs::one("function,A\n1,0.5\n").read().unwrap().export_ioh(&ioh).is_err());
}
