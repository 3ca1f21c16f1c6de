//! `report`, `compare` and `plot`.

use std::fs;

use crate::support::Scratch;

#[test]
fn a_run_ends_with_its_report_and_report_rebuilds_it() {
    let scratch = Scratch::new();
    let printed = scratch.mh("run -a gwo,random -p cec2017:1,5 -d 10 -r 4 -e 500 -o a").succeeded();
    assert!(printed.trim_end().ends_with("report.html"), "{printed}");
    let page = fs::read(scratch.path("a/report.html")).unwrap();
    for derived in ["a/report.html", "a/runs.csv"] {
        fs::remove_file(scratch.path(derived)).unwrap();
    }
    assert!(scratch.mh("report a --ioh").succeeded().contains("export of 16 runs"));
    assert!(fs::read(scratch.path("a/report.html")).unwrap() == page);
    assert_eq!(scratch.rows("a").len(), 17);

    scratch.mh("report a --control gow").said(2, "gwo");
    scratch.mh("report a --alpha 5").said(2, "between 0 and 1");
    scratch.mh("report nowhere").said(2, "nowhere");
    scratch.mh("compare a --out a").said(2, "is a result folder");
}

#[test]
fn compare_reads_files_and_names_their_faults() {
    let scratch = Scratch::new();
    fs::write(scratch.path("scores.csv"), "Function;A;B\nF1;0,5;0,7\nF2;0,6;0,9\nF3;0,1;\n")
        .unwrap();
    let ended = scratch.mh("compare scores.csv --maximize");
    ended.said(0, "scores.csv:4: A has F3 here, but B lacks F3");
    assert!(
        ended.stdout.starts_with("B ranks first")
            && scratch.path("comparison/report.html").is_file()
    );

    fs::write(scratch.path("A.csv"), "run,Sphere\n1,0.5\n").unwrap();
    scratch.mh("compare A.csv").said(2, "A.csv:1: cannot tell");
    assert!(
        scratch.mh("compare A.csv --columns functions").succeeded().starts_with("Results of A")
    );
    scratch.mh("compare absent.csv").said(2, "absent.csv");
}

#[test]
fn plot_prints_the_files_that_it_wrote() {
    let scratch = Scratch::new();
    for (call, count, text) in [
        ("contour cec2017:1,11", 1, "CEC2017 F1"),
        ("surface cec2017:1 --out deep/one.svg", 1, "Value"),
        ("trajectory cec2017:1 -a pso -e 2000", 1, "pso on CEC2017 F1"),
        ("orbit logistic,tent --out maps", 2, "Step"),
        ("histogram logistic", 1, "100,000 values"),
    ] {
        let paths = scratch.mh(&format!("plot {call}")).succeeded();
        assert_eq!(paths.lines().count(), count);
        assert!(
            paths
                .lines()
                .all(|path| fs::read_to_string(scratch.path(path)).unwrap().contains(text))
        );
    }
    scratch.mh("plot contour cec2017:11").said(2, "no function of two variables");
    scratch.mh("plot orbit logistik").said(2, "logistic");
    scratch.mh("plot orbit tent --out tent.gif").said(2, "ending in .svg");
}

#[test]
fn a_report_of_chosen_results_goes_to_a_folder_of_its_own() {
    let scratch = Scratch::new();
    scratch
        .mh("run -a gwo,de:population=20,random -p cec2017:1,5,9 -d 10 -r 2 -e 200 -o a")
        .succeeded();
    let whole = fs::read(scratch.path("a/report.html")).unwrap();
    let call = "report a -a de:population=20,gwo -p cec2017:9,1 --rename de:population=20=DE(N=20)";
    scratch.mh(&format!("{call} --grid F1,F9 --width one-column -o paper")).succeeded();
    let means = fs::read_to_string(scratch.path("paper/tables/means-cec2017-d10.csv")).unwrap();
    assert!(
        means.starts_with("Function,DE(N=20) mean,DE(N=20) std,gwo mean,gwo std,gwo test\nF9,")
    );
    assert!(scratch.path("paper/figures/convergence-grid-cec2017-d10.svg").is_file());
    assert!(fs::read(scratch.path("a/report.html")).unwrap() == whole);
}

#[test]
fn a_mistake_about_the_report_stops_a_study_before_it_starts() {
    let scratch = Scratch::new();
    let study = "run -a gwo -p cec2017:1 -d 10 -r 2 -e 200 -o a";
    scratch.mh(&format!("{study} --rename gow=GWO")).said(2, "gwo");
    scratch.mh(&format!("{study} --grid cec2017:5")).said(2, "they have `cec2017:1`");
    scratch.mh(&format!("{study} --format eps")).said(2, "eps");
    assert!(!scratch.path("a").exists());

    let script =
        scratch.mh(&format!("{study} --rename gwo=G&W --curves mean --slurm 2 --print-script"));
    assert!(script.succeeded().contains("report . '--rename=gwo=G&W' --curves=mean\n"));
}

#[test]
#[cfg(feature = "manuscript")]
fn runs_and_plots_come_in_the_formats_asked_for() {
    let scratch = Scratch::new();
    scratch.mh("run -a gwo -p cec2017:1 -d 10 -r 2 -e 200 -o a --format PDF,xlsx,docx").succeeded();
    scratch.mh("plot orbit tent --out tent.pdf").succeeded();
    scratch.mh("plot orbit tent --format pdf").succeeded();
    for (file, start) in [
        ("a/figures/convergence-cec2017-d10-f1.pdf", "%PDF"),
        ("a/tables/all.xlsx", "PK"),
        ("a/tables/all.docx", "PK"),
        ("tent.pdf", "%PDF"),
        ("orbit-tent.pdf", "%PDF"),
        ("orbit-tent.svg", "<svg"),
    ] {
        assert!(fs::read(scratch.path(file)).unwrap().starts_with(start.as_bytes()), "{file}");
    }
    scratch.mh("plot orbit tent --format docx").said(2, "choose pdf or png");
}
