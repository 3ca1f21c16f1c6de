//! Other people's files, beside each other and beside our own. `mh-import` tests the layouts.

use mh_report::{Comparison, ReadOptions, ReportOptions};

use crate::{Inputs, Output, assert_has};

const LONG: &str = "algorithm,function,run,value\nA,F1,1,1.5\nA,F1,2,2.5\nA,F2,1,1200\nA,F2,2,1400\n\
                    B,F1,1,0.25\nB,F1,2,0.75\nB,F2,1,3\nB,F2,2,5\n";
const MEANS: &str = "Function,A mean,A std,B mean,B std,B test\n\
                     F1,2.0,0.7071067811865476,0.5,0.3535533905932738,no difference\n\
                     F2,1300.0,141.4213562373095,4.0,1.4142135623730951,no difference\n";

#[test]
fn a_folder_of_files_is_read_without_its_own_report() {
    let mut inputs = Inputs::new(&[("results.csv", LONG), ("README.txt", "Made in 2024")]);
    inputs.paths = vec![inputs.folder.path().into()];
    inputs.read().unwrap().report(inputs.folder.path(), &Default::default()).unwrap();
    assert_has(&inputs.notes(), "skipped README.txt");
    assert_eq!(inputs.report().file("tables/means.csv"), MEANS);
    assert_has(&inputs.read().unwrap().account().concat(), "2 algorithms (A and B) on 2 problems");
}

#[test]
fn means_have_their_deviations_and_no_test_of_runs() {
    let output = Inputs::one("Function,A,B\nF1,2 ± 0.5,0.5 ± 0.25\nF2,1300 (100),4±1\n").report();
    let expected =
        "Function,A mean,A std,B mean,B std\nF1,2.0,0.5,0.5,0.25\nF2,1300.0,100.0,4.0,1.0\n";
    assert_eq!(output.file("tables/means.csv"), expected);
    assert!(!output.file("report.html").contains("rank-sum"), "no runs, so no test of runs");
}

#[test]
fn competition_matrices_give_curves() {
    let row = |checkpoint: usize| format!("{} {}\n", 113 - checkpoint, 213 - checkpoint);
    let output = Inputs::new(&[("my_DE_5_30.txt", (0..14).map(row).collect::<String>())]).report();
    assert_eq!(output.table("means-d30")[0]["my_DE mean"], "150.0");
    assert_has(&output.file("figures/convergence-d30-f5.svg"), ">300,000<");
}

#[test]
fn gaps_are_named_with_their_line() {
    let inputs = Inputs::one("function,A,B\n\nF1,1.5,2\nF2,3,\nF3,NaN,Inf\n");
    assert_has(&inputs.notes(), "in.csv:4: A has F2 here, but B lacks F2");
    let output = inputs.report();
    assert_has(&output.summary, "Over 2 problems");
    assert_eq!(output.table("means")[2]["B mean"], "inf");

    let files = Inputs::new(&[("A.csv", "F1,F2\n0.5,1\n"), ("b.csv", "function,B\nF1,2\n")]);
    assert_has(&files.notes(), "A.csv:2: A has F2 here, but B in b.csv lacks F2");
}

#[test]
fn the_first_column_is_the_control_whatever_it_lacks() {
    let output = Inputs::one("function,A,B\nF1,,2\nF2,3.5,4\n").report();
    assert_eq!(output.table("win-tie-loss")[0]["Opponent"], "B");
}

#[test]
fn what_several_files_leave_open() {
    for (first, second, message) in [
        (
            "function,dim,A\n1,10,0.5\n1,30,2\n",
            "function,B\n1,2\n",
            "b.csv:2: these results give no dimension, and the others have D = 10 and 30; set `dim`",
        ),
        (
            "function,error\n1,0.5\n",
            "function,B\n1,2\n",
            "set `quantity = error` or `quantity = value`",
        ),
    ] {
        assert_has(&Inputs::new(&[("a.csv", first), ("b.csv", second)]).refusal(), message);
    }
}

#[test]
fn our_own_export_for_iohanalyzer_reads_back() {
    let rows = |name: &str, scale: f64| {
        let run = |run: u32| {
            let last = scale / f64::from(run + 2);
            format!("{name},cec2017,5,10,{run},1,90\n{name},cec2017,5,10,{run},400,{last}\n")
        };
        (1..=3).map(run).collect::<String>()
    };
    let header = "algorithm,suite,function,dim,run,evaluations,error\n";
    let inputs =
        Inputs::one(format!("{header}{}{}", rows("de", 1.0), rows("gwo:population=9", 7.0)));
    let export = inputs.folder.path().join("export");
    assert_eq!(inputs.read().unwrap().export_ioh(&export).unwrap(), 6);

    let back = Comparison::read(&[export], &ReadOptions::default()).unwrap();
    let (back, original) = (Output::of(&back, &ReportOptions::default()), inputs.report());
    for file in ["tables/means-cec2017-d10.csv", "figures/convergence-cec2017-d10-f5.svg"] {
        assert_eq!(back.file(file), original.file(file));
    }
}
