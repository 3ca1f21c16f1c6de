//! The folders that other tools write.

use mh_import::Quantity;

use crate::{Inputs, assert_has, runs};

const INDEX: &str = r#"{"version": "0.3.18", "suite": "unknown_suite", "function_id": 1, "function_name": "Sphere",
    "maximization": false, "algorithm": {"name": "A", "info": ""}, "attributes": ["evaluations", "raw_y"],
    "scenarios": [{"dimension": 2, "path": "data_f1_Sphere/IOHprofiler_f1_DIM2.dat", "runs": [
        {"instance": 1, "evals": 100, "best": {"evals": 14, "y": 0.2500000000001, "x": [nan, 1]}},
        {"instance": 2, "evals": 100, "best": {"evals": 9, "y": 1.5, "x": [0, 1]}}]}]}"#;
const RECORDS: &str =
    "evaluations raw_y\n1 11.5\n14 0.25\n100 4.5\nevaluations raw_y\n1 7\n9 1.5\n100 8\n";

fn iohprofiler(index: &str, records: &str) -> Inputs {
    Inputs::folder(&[
        ("x/IOHprofiler_f1_Sphere.json", index),
        ("x/data_f1_Sphere/IOHprofiler_f1_DIM2.dat", records),
    ])
}

#[test]
fn a_run_of_iohprofiler_ends_in_its_best_and_not_its_last() {
    let mut inputs = iohprofiler(INDEX, RECORDS);
    assert_eq!(inputs.listed(), "A F1, D = 2: 0.2500000000001 1.5");
    let sample = inputs.table().samples.remove(0);
    assert_eq!(runs(&sample)[1].curve.as_ref().unwrap().values[..], [7.0, 1.5, 1.5]);
    assert_eq!((sample.budget, sample.maximize), (Some(100), Some(false)));

    inputs.paths[0].push("x/IOHprofiler_f1_Sphere.json");
    assert_eq!(inputs.table().samples[0], sample);
}

#[test]
fn iohprofiler_with_something_missing() {
    assert_has(
        &iohprofiler(&INDEX.replace(r#""A""#, r#""algorithm_name""#), RECORDS).listed(),
        "x F1",
    );
    let crashed = iohprofiler(INDEX, &format!("{RECORDS}evaluations raw_y\n1 3\n"));
    assert_has(&crashed.notes(), "left out 1 unfinished run");
    assert_has(&iohprofiler(INDEX, "evaluations raw_y\n1 3\n").refusal(), "2 runs here, but 1 in");
    assert_has(&iohprofiler(&INDEX.replace("DIM2", "DIM3"), RECORDS).refusal(), "which is missing");
    assert_has(
        &Inputs::new(&[("IOHprofiler_f1_DIM2.dat", RECORDS)]).refusal(),
        "no `.json` or `.info` file lists this",
    );
}

#[test]
fn the_earliest_iohprofiler_maximises_without_saying_so() {
    let index = "funcId = 2, DIM = 16, algId = 'EA, (1+1)', algInfo = ''\n%\ndata_f2\\IOHprofiler_f2_DIM16.dat, 1:9|12, 1:30|16\n";
    let header = "\"function evaluation\" \"current f(x)\" \"best-so-far f(x)\" \"best af(x)+b\"\n";
    let records = format!("{header}1 3 3 70\n9 12 12 90\n{header}1 5 5 0\n30 16 16 0\n");
    let inputs = Inputs::folder(&[
        ("IOHprofiler_f2.info", index),
        ("data_f2/IOHprofiler_f2_DIM16.dat", &records),
    ]);
    assert_eq!(inputs.listed(), "EA, (1+1) F2, D = 16: 12 16");
    assert_eq!(inputs.table().samples[0].maximize, Some(true));
}

#[test]
fn coco() {
    let index = "suite = 'bbob', funcId = 8, DIM = 5, Precision = 1.000e-08, algId = 'A'\n% a comment\ndata_f8/bbobexp_f8_DIM5.dat, 1:200|2.3e-01";
    let header = "% f evaluations | g evaluations | best noise-free fitness - Fopt (7.9e+01) | measured fitness\n";
    let inputs = Inputs::folder(&[
        ("bbobexp_f8.info", index),
        ("data_f8/bbobexp_f8_DIM5.dat", &format!("{header}1 0 +9.0e+00 88\n120 0 +2.5e-01 79\n")),
        ("data_f8/bbobexp_f8_DIM5.tdat", &format!("{header}1 0 +9.0e+00 88\n200 0 +2.34e-01 79\n")),
    ]);
    assert_eq!(inputs.listed(), "A bbob F8, D = 5: 0.234");
    assert_eq!(inputs.table().samples[0].quantity, Some(Quantity::Error));
}

#[test]
fn jmetal() {
    let summary = "Algorithm,Problem,ExecutionId,IndicatorName,IndicatorValue\nA,ZDT1,0,HV,0.5\nA,ZDT1,0,GD,7\nA,ZDT1,1,HV,0.75\n";
    let inputs = Inputs::folder(&[
        ("QualityIndicatorSummary.csv", summary),
        ("data/A/ZDT1/FUN.0.tsv", "0.1 0.9\n0.8 0.2"),
        ("data/A/ZDT1/VAR.0.tsv", "1 2\n3 4"),
        ("latex/Median-HV.csv", ",A\nZDT1,0.6"),
    ]);
    assert_has(
        &inputs.refusal(),
        "the column `IndicatorName` names several indicators, `HV` and `GD`",
    );
    let inputs = inputs.with(|options| options.indicator = Some("hv".into()));
    assert_eq!(inputs.listed(), "A ZDT1: 0.5 0.75");
    assert_eq!(inputs.table().samples[0].maximize, Some(true));

    let files = [("FUN0.csv", "0"), ("FUN1.csv", "0"), ("FUN2.csv", "1.5"), ("VAR0.csv", "1,2")];
    assert_eq!(
        Inputs::folder(&files.map(|(name, text)| (format!("A/Bowl/{name}"), text))).listed(),
        "A Bowl: 0 0 1.5"
    );
}

#[test]
fn mealpy_gives_each_run_once() {
    let inputs = Inputs::folder(
        &[
            ("best_fit/BaseDE_best_fit.csv", "Bowl,F2: Ridge\n0.5,3\n1.5,4\n"),
            ("convergence/BaseDE/Bowl_convergence.csv", "trial_1,trial_2\n9,8\n0.5,2\n,1.5\n"),
            ("convergence/BaseDE/F2: Ridge_convergence.csv", "trial_1,trial_2\n9,8\n3,4\n"),
        ]
        .map(|(name, text)| {
            (if cfg!(windows) { name.replace(':', "") } else { name.into() }, text)
        }),
    );
    assert_eq!(inputs.listed(), "BaseDE Bowl: 0.5 1.5 | BaseDE F2: 3 4");
}

#[test]
fn evolopy_gives_its_runs_and_not_their_mean() {
    let inputs = Inputs::folder(&[
        (
            "experiment.csv",
            "Optimizer,objfname,ExecutionTime,Iter1,Iter2,Iter3\nSSA,F1,0.1,0.0,8.5,0.42\n",
        ),
        (
            "experiment_details.csv",
            "Optimizer,objfname,ExecutionTime,Individual,Iter1,Iter2,Iter3\nSSA,F1,0.1,[1 2],0.0,9,0.512\nSSA,F1,0.1,[3 4],0.0,8,0.331\n",
        ),
    ]);
    assert_eq!(inputs.listed(), "SSA F1: 0.512 0.331");
    assert_has(
        &inputs.notes(),
        "experiment.csv:2: left out results that are means of runs given elsewhere",
    );
}
