//! Instances, noise, constraints and each suite's own rules, from the command line to the report.

use std::fs;

use mh_lab::{ProblemId, Record, Results};
use mh_problems::Suite;

use crate::support::Scratch;

fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn records(scratch: &Scratch, label: &str, suite: &str, function: u32, dim: usize) -> Vec<Record> {
    let results = Results::open(&scratch.path("out")).unwrap();
    results.records(label, &ProblemId::new(suite, function, dim)).unwrap()
}

/// The fields of a report's table, without its header.
fn table(scratch: &Scratch, name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(scratch.path(format!("out/tables/{name}.csv"))).expect(name);
    text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

#[test]
fn eval_takes_an_instance_where_there_are_any() {
    let scratch = Scratch::new();
    let at_origin = |flags: &str| scratch.mh_with_input(&format!("eval {flags}"), "0 0");
    // COCO's value.
    assert!((numbers(&at_origin("bbob:1 --dim 2").succeeded())[0] - 80.88209408).abs() < 1e-9);
    let third = Suite::Bbob.function(9).unwrap().with_instance(3).unwrap().minimum().unwrap();
    assert_eq!(numbers(&at_origin("bbob:9 --dim 2 --instance 3").succeeded()), [third + 6.5]);
    at_origin("bbob:1 --dim 2 --instance 0").said(2, "choose from 1 to");
    at_origin("classic23:16 --instance 2").said(2, "classic23 has no instances");
}

#[test]
fn eval_prints_constraints_and_notes_a_point_between_steps() {
    let scratch = Scratch::new();
    let on_steps = scratch.mh_with_input("eval engineering:2", "1 0.5 50 100");
    assert_eq!(on_steps.stderr, "");
    let line = numbers(&on_steps.succeeded());
    assert_eq!((line.len(), line[4]), (5, -140.0));
    assert!((line[0] - (3112.0 + 2222.625 + 316.61 + 992.0)).abs() < 1e-9);
    scratch
        .mh_with_input("eval engineering:2", "1 0.4345 50 100")
        .said(0, "h = 0.4345 lies between");
}

#[test]
fn eval_draws_fresh_noise_from_its_seed() {
    let scratch = Scratch::new();
    let origins = ("0 ".repeat(30) + "\n").repeat(2);
    let noise = |seed: u32| {
        let command = format!("eval classic23:7 --seed {seed}");
        numbers(&scratch.mh_with_input(&command, &origins).succeeded())
    };
    let first = noise(1);
    assert!(first[0] != first[1] && first == noise(1) && first != noise(2));
}

#[test]
fn each_run_on_bbob_has_its_own_instance_and_hits() {
    let scratch = Scratch::new();
    scratch.mh("run -a l-shade,random -p bbob:1,6 --dim 2 -e 4000 --out out").succeeded();
    let runs = records(&scratch, "l-shade", "bbob", 1, 2);
    assert_eq!(runs.len(), 15);
    let targets = Suite::Bbob.targets();
    for (record, row) in runs.iter().zip(&scratch.rows("out")[1..]) {
        let function = Suite::Bbob.function(1).unwrap().with_instance(record.run).unwrap();
        assert_eq!(function.problem(2).unwrap().value(&record.x).unwrap(), record.value);
        let minimum = function.minimum().unwrap();
        assert_eq!(row.rsplit(',').next().unwrap().parse(), Ok(record.value - minimum));
        assert_eq!(record.hits.len(), targets.len());
        for (&(spent, best), (hit, target)) in record
            .history
            .iter()
            .flat_map(|at| record.hits.iter().zip(&targets).map(move |t| (at, t)))
        {
            assert_eq!(*hit <= spent, best <= minimum + target);
        }
    }

    let mean_hit = runs.iter().map(|record| record.hits[50]).sum::<u64>() as f64 / 15.0;
    let times = table(&scratch, "expected-running-times-bbob-d2");
    assert_eq!(times[0][8..], [format!("{mean_hit:?}"), "15".into(), "15".into()]);
    assert_eq!([&times[1][1], &times[1][8], &times[1][9]], ["random", "inf", "0"]);
    assert_eq!(table(&scratch, "means-bbob-d2")[0][1], "0.0");
    assert!(scratch.path("out/figures/targets-f1-f5-bbob-d2.svg").exists());
}

#[test]
fn a_suite_has_its_own_runs_and_checkpoints_unless_told_otherwise() {
    let scratch = Scratch::new();
    let study = "run -a random -p cec2022:1,cec2017:1 --dim 10 -e 2000 --no-report";
    scratch.mh(&format!("{study} --out out")).succeeded();
    let recent = records(&scratch, "random", "cec2022", 1, 10);
    assert_eq!((recent.len(), records(&scratch, "random", "cec2017", 1, 10).len()), (30, 51));
    // ⌊10^(k/5 − 3)·2000⌋ for k = 6 and 14.
    assert!([31, 1261].iter().all(|count| recent[0].history.iter().any(|at| at.0 == *count)));
    scratch.mh(&format!("{study} --runs 51 --out out")).succeeded();
    assert_eq!(records(&scratch, "random", "cec2022", 1, 10).len(), 51);
}

#[test]
fn the_classic_functions_show_small_values_and_warn_of_drift() {
    let scratch = Scratch::new();
    let page = |folder: &str| fs::read_to_string(scratch.path(folder).join("report.html")).unwrap();
    scratch.mh("run -a gwo,random -p classic23:1,7,8,16 --runs 3 --out out").succeeded();
    assert!(page("out").contains("gwo is known to drift"));
    let means: Vec<f64> =
        table(&scratch, "means-classic23").iter().map(|row| row[2].parse().unwrap()).collect();
    assert!(means[0] > 0.0 && means[0] < 1e-8 && means[2] < -1000.0, "{means:?}");
    assert!((means[3] + 1.0316).abs() < 1e-3, "{means:?}");

    let again = "run -a gwo -p classic23:7 --runs 3 --threads 1";
    assert_eq!(scratch.plain_rows(again)[1..], scratch.rows("out")[4..7]);
    scratch.mh("run -a de,random -p classic23:1 --runs 2 -e 500 --out fair").succeeded();
    assert!(page("fair").contains("only drifts") && !page("fair").contains("known to drift"));
}

#[test]
fn a_design_is_reported_with_its_variables_and_constraints() {
    let scratch = Scratch::new();
    scratch.mh("run -a l-shade -p engineering:2,photovoltaic:1 --runs 3 --out out").succeeded();
    let best = &table(&scratch, "best-design-engineering-f2")[0];
    assert_eq!((best.len(), &*best[2], &*best[3]), (10, "0.8125", "0.4375"));
    let printed = scratch.mh_with_input("eval engineering:2", best[2..6].join(" ")).succeeded();
    assert_eq!(printed.trim(), [&best[1..2], &best[6..]].concat().join(" "));
    assert_eq!(table(&scratch, "feasible-runs-engineering-d4")[0][1], "100.0");

    let fit = numbers(&table(&scratch, "best-parameters-photovoltaic-f1")[0][1..].join(" "));
    assert!((fit[0] / 9.8602187789e-4 - 1.0).abs() < 1e-6 && (fit[2] - 0.32302).abs() < 1e-3);
    assert!(scratch.path("out/figures/fitted-curve-photovoltaic-d5-f1.svg").exists());
}

#[test]
fn a_design_that_no_run_could_make_feasible_has_no_value() {
    let scratch = Scratch::new();
    scratch.mh("run -a random -p engineering:14 --runs 2 -e 5 --out out").succeeded();
    assert_eq!(table(&scratch, "best-design-engineering-f14")[0][1], "infeasible");
    assert_eq!(table(&scratch, "feasible-runs-engineering-d10")[0][1], "0.0");
}

#[test]
fn plots_show_instances_and_constraints() {
    let scratch = Scratch::new();
    let image = |arguments: &str| {
        let path = scratch.mh(&format!("plot contour {arguments}")).succeeded();
        fs::read_to_string(scratch.path(path.trim())).unwrap()
    };
    assert!(image("engineering:7").contains("infeasible"));
    let instance = image("bbob:1 --instance 4");
    assert!(instance.contains("instance 4") && !instance.contains("infeasible"));
}
