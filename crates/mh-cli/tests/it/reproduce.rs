//! The report of a reproduction: its first screen, and the paper's own figures.

use std::fs;

use crate::support::Scratch;

fn page(scratch: &Scratch, folder: &str) -> String {
    fs::read_to_string(scratch.path(format!("{folder}/report.html"))).unwrap()
}

#[test]
fn the_report_opens_with_the_gain_unless_the_budget_is_not_the_papers() {
    let scratch = Scratch::new();
    scratch
        .mh("reproduce dwse --problem cec2017:1,3,11-16,18,19 --dim 10 --runs 1 --out full")
        .succeeded();
    let full = page(&scratch, "full");
    assert!(full.contains("<h1>The published gain of dwse over se is "), "{}", &full[..9000]);
    assert!(full.contains("our base algorithm alone would meet"));
    for figure in ["published-gains", "published-means", "dwse-fig-2-step-size"] {
        assert!(scratch.path(format!("full/figures/{figure}.svg")).is_file(), "{figure}");
    }
    assert!(full.contains("do not cover the paper's Fig. 3, 4 and 5"));

    scratch.mh("run full --evaluations 200 --out short").succeeded();
    let short = page(&scratch, "short");
    assert!(short.contains("a run has 200 evaluations here, and 100000 in the paper"));
    assert!(!short.contains("published gain") && !short.contains("published-means"));
}

#[test]
fn figures_bear_the_papers_numbers_and_functions() {
    let scratch = Scratch::new();
    scratch
        .mh("reproduce cfdbwdo --figures --dim 10 --algorithm cfdbwdo,wdo --runs 2 --out f")
        .succeeded();
    let files = fs::read_dir(scratch.path("f/figures")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.filter(|name| name.starts_with("cfdbwdo-fig-")).collect();
    names.sort();
    let panels = [("4-6-boxes", [20, 3, 30, 8]), ("4-7-convergence", [13, 15, 20, 30])];
    let expected = panels.map(|(figure, functions)| {
        functions.map(|function| format!("cfdbwdo-fig-{figure}-cec2017-d10-f{function}.svg"))
    });
    assert_eq!(names, expected.concat());
    let curves = fs::read_to_string(scratch.path(format!("f/figures/{}", names[4]))).unwrap();
    assert!(curves.contains("(mean)") && curves.contains(">wdo<"), "{curves}");
}
