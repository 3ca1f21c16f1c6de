//! What a study knows reaches the report: users' own problems, budgets, directions and spending.

use std::fs;

use mh_algos::Registry;
use mh_core::{Algorithm, Bounds, Definition, Halt, Objective, Run};
use mh_lab::{
    CustomProblem, Group, ProblemId, Results, Shard, Study, parse_algorithms, parse_functions,
};
use mh_report::{Average, Comparison, Quantity, ReadOptions, ReportOptions};
use tempfile::TempDir;

use crate::studies::{report, run};
use crate::{Inputs, Output, assert_has, assert_lacks, options};

fn own(name: &str, dim: usize, function: fn(&[f64]) -> f64) -> CustomProblem {
    let start = move || {
        Ok(Box::new(Objective::new(Bounds::new(vec![(-5.0, 5.0); dim]).unwrap(), function)) as _)
    };
    CustomProblem::new(name, dim, start).unwrap()
}

fn bowl(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum()
}

fn hill(x: &[f64]) -> f64 {
    100.0 - bowl(x)
}

/// Evaluates 437 points, and stops. They are the same for every seed if `is_fixed`.
#[derive(Clone)]
struct Quitter {
    is_fixed: bool,
    reach: f64,
}

impl Algorithm for Quitter {
    fn search(&self, run: &mut Run<'_>) -> Result<(), Halt> {
        for i in 0..437 {
            let share = if self.is_fixed { f64::from(i) / 437.0 } else { run.rng().uniform() };
            run.evaluate_point(&mut vec![self.reach * share; run.dim()])?;
        }
        Ok(())
    }
}

pub(crate) fn folder(
    algorithms: &str,
    functions: &str,
    own: &[CustomProblem],
    budget: u64,
) -> (TempDir, Results) {
    let mut registry = Registry::builtin();
    for (name, is_fixed, reach) in [
        ("quitter", false, 1.0),
        ("grid", true, 1.0),
        ("wanderer", false, 1e9),
        ("jade", false, 1.0),
    ] {
        registry.register(Definition::fixed(name, Quitter { is_fixed, reach })).unwrap();
    }
    let mut group = Group::default();
    group.algorithms = parse_algorithms(algorithms, &registry).unwrap();
    (group.functions, group.custom) = (parse_functions(functions).unwrap(), own.into());
    (group.runs, group.evaluations) = (4, Some(budget));
    group.dims = if functions.is_empty() { Vec::new() } else { vec![10] };
    run(&Study::new(0, &[group]).unwrap(), Shard::WHOLE)
}

fn together(folders: &[&TempDir]) -> Comparison {
    let paths: Vec<_> = folders.iter().map(|folder| folder.path()).collect();
    Comparison::read(&paths, &ReadOptions::default()).unwrap()
}

pub(crate) fn beside(folder: &TempDir, file: &str) -> Inputs {
    let mut inputs = Inputs::one(file);
    inputs.paths.insert(0, folder.path().into());
    inputs
}

#[test]
fn own_problems_are_not_filed_under_a_suite() {
    for suites in ["cec2017:1", "cec2011:1,cec2017:1"] {
        let problems = [own("beam", 10, bowl), own("F1", 10, bowl)];
        let (folder, results) = folder("de,gwo", suites, &problems, 200);
        for output in
            [report(&results), Output::of(&together(&[&folder]), &ReportOptions::default())]
        {
            let mut own = output.column("means-own-problems-d10", "Function");
            own.sort();
            assert_eq!(own, ["F1", "beam"]);
            assert_eq!(output.table("means-cec2017-d10").len(), 1);
            assert_lacks(&output.file("report.html"), "on the input");
        }
    }
}

#[test]
fn a_file_finds_an_own_problem_by_its_name() {
    let (folder, _) = folder("de", "cec2017:1", &[own("beam", 2, bowl)], 200);
    for file in
        ["function,Theirs\nBeam,7.5\n", "algorithm,suite,function,dim,value\nTheirs,beam,1,2,7.5\n"]
    {
        assert_eq!(
            beside(&folder, file).report().column("means-own-problems-d2", "Theirs mean"),
            ["7.5"]
        );
    }
}

#[test]
fn one_name_at_several_dimensions_gives_several_problems() {
    let folders = [2, 5, 10].map(|dim| folder("de,gwo", "", &[own("bowl", dim, bowl)], 200).0);
    let output = Output::of(&together(&folders.each_ref()), &ReportOptions::default());
    assert_has(&output.file("report.html"), "2 algorithms · 3 problems · 24 runs");
}

#[test]
fn different_problems_of_one_name_never_share_a_row() {
    let model = || own("model", 2, bowl);
    for other in [model().with_optimum(-1000.0), model().maximize(), model().with_version("2")] {
        let (a, b) = (folder("de", "", &[model()], 200).0, folder("gwo", "", &[other], 200).0);
        let comparison = together(&[&a, &b]);
        assert_has(&comparison.notes().join("\n"), "model, D = 2 is not the same problem in");
        assert_has(&Output::of(&comparison, &ReportOptions::default()).summary, "No ranking");
    }
    let (a, b) = (folder("de", "", &[model()], 200).0, folder("gwo", "", &[model()], 200).0);
    assert_has(&Output::of(&together(&[&a, &b]), &ReportOptions::default()).summary, "ranks first");
}

#[test]
fn a_maximised_study_compares_with_a_file_of_its_values() {
    let plain = own("hill", 2, hill).maximize();
    for (problem, shown) in [(plain.clone(), "10.0"), (plain.with_optimum(100.0), "90.0")] {
        let (folder, _) = folder("de", "", &[problem], 200);
        for maximize in [false, true] {
            let output = beside(&folder, "function,Poor\nhill,10\n")
                .with(|options| {
                    (options.maximize, options.quantity) = (maximize, Some(Quantity::Value))
                })
                .report();
            assert_eq!(output.headline(), "de ranks first.");
            assert_eq!(output.column("means-d2", "Poor mean"), [shown]);
        }
    }
    let (minimised, _) = folder("de", "", &[own("hill", 2, hill)], 200);
    let inputs =
        beside(&minimised, "function,Poor\nhill,10\n").with(|options| options.maximize = true);
    assert_has(&inputs.refusal(), "maximised in one source and minimised in another");
}

#[test]
fn a_study_ties_with_its_own_means_as_a_paper_would_print_them() {
    let (folder, results) = folder("de", "cec2017:1,3-10", &[], 1000);
    let mut paper = String::from("function,Paper\n");
    for f in [1, 3, 4, 5, 6, 7, 8, 9, 10] {
        let sum: f64 =
            results.runs("de", &ProblemId::new("cec2017", f, 10)).map(|run| run.value).sum();
        paper += &format!("F{f},{:.2E}\n", sum / 4.0);
    }
    let output =
        beside(&folder, &paper).with(|options| options.quantity = Some(Quantity::Value)).report();
    assert_eq!(output.headline(), "de and Paper share first place.");
}

#[test]
fn a_wrong_optimum_is_reported() {
    let (_folder, results) = folder("de", "", &[own("bowl", 2, bowl).with_optimum(50.0)], 200);
    assert_has(&report(&results).summary, "de has 4 results below the known minimum, on bowl");
}

#[test]
fn unequal_budgets_are_in_the_headline_with_a_common_one_on_offer() {
    let (brief, _) = folder("l-shade", "cec2017:5,7", &[], 1000);
    let (ample, results) = folder("gwo", "cec2017:5,7", &[], 50_000);
    let comparison = together(&[&brief, &ample]);
    let output = Output::of(&comparison, &ReportOptions::default());
    assert_has(
        output.headline(),
        "at unequal budgets (1,000 evaluations for l-shade; 50,000 for gwo)",
    );
    assert_has(&output.summary, "At the common budget of 1,000 evaluations: ");
    assert_has(&output.file("figures/convergence-cec2017-d10-f5.svg"), ">50,000<");

    let common = Output::of(&comparison, &options(|options| options.common_budget = true));
    assert_lacks(&common.summary, "budget");
    assert_has(&output.summary, common.headline());
    let records = results.records("gwo", &ProblemId::new("cec2017", 5, 10)).unwrap();
    let early =
        records.iter().map(|run| run.history.iter().find(|at| at.0 == 1000).unwrap().1 - 500.0);
    let mean: f64 = common.table("means-cec2017-d10")[0]["gwo mean"].parse().unwrap();
    assert!((mean / (early.sum::<f64>() / 4.0) - 1.0).abs() < 1e-14);
}

#[test]
fn results_without_curves_have_no_common_budget() {
    let (brief, _) = folder("de", "cec2017:5", &[], 200);
    let (ample, _) = folder("gwo", "cec2017:5", &[], 2000);
    let mut inputs = beside(&brief, "function,error\nF5,12\n");
    inputs.paths.push(ample.path().into());
    let comparison = inputs.read().unwrap();
    let output = Output::of(&comparison, &ReportOptions::default());
    assert_has(&output.summary, "no curves that allow a comparison at a common one");
    let refusal =
        comparison.report(output.folder.path(), &options(|options| options.common_budget = true));
    assert_has(&refusal.unwrap_err().to_string(), "leave out `common_budget`");
}

#[test]
fn the_first_screen_says_who_left_budget_unspent_or_ignored_the_seed() {
    let (_folder, results) = folder("quitter,grid,de", "cec2017:5", &[], 6000);
    let page = report(&results).file("report.html");
    let first_screen = page.split("<table").next().unwrap();
    assert_has(
        first_screen,
        "quitter stopped early in 4 of 4 runs, after 437 of its 6,000 evaluations",
    );
    assert_has(first_screen, "not independent: grid gave the same result for every seed");
    assert_lacks(first_screen, "de stopped");
    assert_lacks(first_screen, "quitter gave");
}

#[test]
fn the_first_screen_says_who_went_outside_the_bounds() {
    let (_folder, results) = folder("wanderer,de", "cec2017:5", &[], 437);
    let summary = report(&results).summary;
    assert_has(
        &summary,
        "Outside the bounds: wanderer asked for 1,748 points outside the bounds. ",
    );
    assert_lacks(&summary, "Unspent");
}

#[test]
fn the_export_gives_no_number_to_a_run_that_has_none_yet() {
    let nowhere = own("nowhere", 2, |_| f64::NAN);
    for (problem, worst) in [(nowhere.clone(), "inf"), (nowhere.maximize(), "-inf")] {
        let (folder, results) = folder("random", "", &[problem], 50);
        Comparison::of_study(&results).unwrap().export_ioh(folder.path()).unwrap();
        let read = |name| fs::read_to_string(folder.path().join("own/random").join(name)).unwrap();
        let data = read("data_f1_Nowhere/IOHprofiler_f1_DIM2.dat");
        assert_eq!(data, format!("evaluations raw_y\n1 {worst}\n50 {worst}\n").repeat(4));
        assert_has(&read("IOHprofiler_f1_Nowhere.json"), r#""y":null"#);
    }
}

#[test]
fn stopping_at_the_optimum_is_no_fault() {
    let (_folder, results) = folder("grid", "", &[own("bowl", 2, bowl).with_optimum(0.0)], 6000);
    assert_lacks(&report(&results).summary, "stopped early");
}

#[test]
fn curves_show_the_mean_on_request() {
    let (folder, results) = folder("random", "", &[own("hill", 2, hill).maximize()], 200);
    let comparison = Comparison::of_study(&results).unwrap();
    let [median, mean] = [None, Some(Average::Mean)].map(|curves| {
        comparison.report(folder.path(), &options(|options| options.curves = curves)).unwrap();
        fs::read_to_string(folder.path().join("figures/convergence-d2-hill.svg")).unwrap()
    });
    assert!(median.contains("(median)") && median.contains("fill-opacity"));
    assert!(mean.contains("(mean)") && !mean.contains("fill-opacity"));
}
