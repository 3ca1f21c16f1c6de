//! What the names of files and folders say.

use crate::write::{joined, matrix, text, xlsx};
use crate::{Inputs, assert_has};

/// Reads A and B on F1 and F3, from files named by `pattern`.
fn read(pattern: &str) -> String {
    let file = |(algorithm, f): (&str, u32)| {
        let name = pattern.replace("{a}", algorithm).replace("{f}", &f.to_string());
        (name, text(&matrix(&[f.into(), 0.5], 12), " "))
    };
    Inputs::folder(&[("A", 1), ("A", 3), ("B", 1), ("B", 3)].map(file)).listed()
}

#[test]
fn however_the_files_of_an_entry_are_named() {
    let expected =
        "A F1, D = 30: 1 0.5 | A F3, D = 30: 3 0.5 | B F1, D = 30: 1 0.5 | B F3, D = 30: 3 0.5";
    for pattern in [
        "{a}_{f}_30.txt",
        "{a}_30_{f}.txt",
        "{a}{f}_30.dat",
        "{a}_D30_S{f}.txt",
        "{a}_F#{f}_D#30.mat",
        "{a}_{f}_30_pop_50.txt",
        "{a}_pop_50_F{f}_D30.txt",
        "{a}_Problem#{f}_problem_size#30",
        "{a}/results_{f}_30.txt",
        "{a}/30D/f{f}.txt",
        "D30/F{f}/{a}.txt",
        "{a}/1570992402_F{f}_D30.txt",
    ] {
        assert_eq!(read(pattern), expected, "{pattern}");
    }
    for pattern in ["{a}_{f}.txt", "{a}_F{f}_Min_EV.txt", "{a}_CEC26_SOP_F{f}.txt", "F{f}_{a}.txt"]
    {
        assert_eq!(read(pattern), expected.replace(", D = 30", ""), "{pattern}");
    }
}

#[test]
fn a_suffix_stays_where_it_tells_algorithms_apart() {
    let names = |stems: [&str; 2], content: &str| {
        let table = Inputs::folder(&stems.map(|stem| (format!("{stem}.csv"), content))).table();
        joined(table.samples.iter().map(|sample| &sample.algorithm), " ")
    };
    let (table, finals) = ("function,value\nF1,0.5\n", "0.5,1.5\n");
    assert_eq!(names(["DE_pop_50", "PSO_pop_50"], table), "DE PSO");
    assert_eq!(names(["DE_pop_50", "DE_pop_80"], table), "DE_pop_50 DE_pop_80");
    assert_eq!(names(["L_SHADE", "NL_SHADE"], table), "L_SHADE NL_SHADE");
    assert_eq!(names(["DE_1_10_pop_50", "DE_1_10_pop_80"], finals), "DE_pop_50 DE_pop_80");
    assert_eq!(names(["DE/results", "PSO/results"], table), "DE PSO");
    assert_eq!(names(["results1", "results2"], table), "results1 results2");
}

#[test]
fn functions_with_names() {
    let content = text(&matrix(&[1.5, 0.5], 12), " ");
    for pattern in ["GWO_{f}.txt", "{f}_GWO.txt", "GWO/{f}.txt", "{f}/GWO.txt"] {
        let files = ["Schwefel_2_22", "Sphere"].map(|f| (pattern.replace("{f}", f), &content));
        assert_eq!(
            Inputs::folder(&files).listed(),
            "GWO Schwefel_2_22: 1.5 0.5 | GWO Sphere: 1.5 0.5",
            "{pattern}"
        );
    }
}

#[test]
fn a_file_for_each_run() {
    for pattern in ["A_F2_run{r}.csv", "A/F2/seed_{r}.csv", "A_F2_{r}.csv"] {
        let file = |r: u32| {
            (pattern.replace("{r}", &r.to_string()), format!("evals,best\n1,99\n50,9\n100,{r}.5\n"))
        };
        assert_eq!(Inputs::folder(&[1, 2, 3].map(file)).listed(), "A F2: 1.5 2.5 3.5", "{pattern}");
    }
    let solved = [1, 2].map(|r| (format!("A_run{r}.csv"), "function,value\nF1,0\n"));
    assert_eq!(Inputs::folder(&solved).listed(), "A F1: 0 0");
}

#[test]
fn sheets_without_a_function_in_common_are_no_algorithms() {
    let sheets = [
        ("Unimodal", "function,mean\nF1,0.5"),
        ("Hybrid", "function,mean\nF2,4"),
        ("Time", "function,mean\nF1,9"),
    ];
    let inputs = Inputs::new(&[("A.xlsx", xlsx(&sheets))]);
    assert_eq!(inputs.listed(), "A F1: 0.5±? | A F2: 4±?");
    assert_has(&inputs.notes(), "skipped `Time`");
}

#[test]
fn what_entrants_send_along_is_skipped_with_a_note() {
    let inputs = Inputs::folder(&[
        ("A_1_10.txt", "0.5 1.5"),
        ("A_1_10_time.txt", "7.5 9.5"),
        ("input_data/M_1_D10.txt", "0.1 0.9\n0.8 0.2"),
        ("about.txt", "We made these runs in 2024\non a laptop.\nPlease cite our paper."),
        ("README.txt", "1 2"),
        ("~$results.xlsx", ""),
    ]);
    assert_eq!(inputs.listed(), "A F1, D = 10: 0.5 1.5");
    for file in
        ["README.txt", "A_1_10_time.txt: skipped", "M_1_D10.txt: skipped", "about.txt: skipped"]
    {
        assert_has(&inputs.notes(), file);
    }
}

#[test]
fn one_name_in_two_normal_forms() {
    let unlabelled = Inputs::one("algorithm,function,value\n\u{c9},1,0.5\nE\u{301},1,1.5\n");
    assert_eq!(unlabelled.listed(), "\u{c9} F1: 0.5 1.5");
    let text =
        "algorithm,function,run,value\n\u{c9}vo,L\u{e9}vy,1,0.5\nE\u{301}vo,Le\u{301}vy,2,1.5\n";
    assert_eq!(Inputs::one(text).listed(), "\u{c9}vo L\u{e9}vy: 0.5 1.5");
}

#[test]
fn what_may_be_a_slip_is_noted() {
    for (text, note) in [
        (
            "function,GWO,gwo\nF1,0.5,2\n",
            "in.csv:2: took `gwo` and `GWO` as two algorithms, though they differ only by case",
        ),
        ("function,L-SHADE,LSHADE\nF1,0.5,2\n", "differ only by punctuation"),
        (
            "algorithm,function,value\nMarlin,1,0.5\nMarlinn,2,2\n",
            "in.csv:3: took `Marlinn` and `Marlin`",
        ),
        ("function,GWO,GW\u{41e}\nF1,0.5,2\n", "differ only by one character"),
        (
            "algorithm,function,value\nA,Bowl,0.5\nB,Bowl.,2\n",
            "took `Bowl.` and `Bowl` as two functions",
        ),
        ("function,A\nF1,0.5\nScore,3\n", "in.csv:3: took `Score` as a function"),
    ] {
        assert_has(&Inputs::one(text).notes(), note);
    }
    assert_eq!(
        Inputs::one("function,GWO,CGWO,CGWO1,CGWO2\nZDT1,0.5,2,3,4\nZDT2,1,2,3,4\n").notes(),
        ""
    );
}
