//! Choosing, ordering and renaming algorithms and problems.

use mh_report::ReportOptions;

use crate::output::ladder;
use crate::{Inputs, assert_has, assert_lacks, options};

fn texts(items: &[&str]) -> Vec<String> {
    items.iter().map(|&item| item.into()).collect()
}

fn refusal(inputs: &Inputs, change: impl FnOnce(&mut ReportOptions)) -> String {
    let folder = tempfile::tempdir().unwrap();
    let error = inputs.read().unwrap().report(folder.path(), &options(change)).unwrap_err();
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    error.to_string()
}

#[test]
fn ranks_and_tests_are_among_those_chosen() {
    let chosen = Inputs::one(ladder(&["A", "B", "(μ,λ)-ES", "D"])).report_with(|options| {
        options.algorithms = texts(&["d,(μ,λ)-ES", "B"]);
        options.problems = texts(&["F7,2-4"]);
    });
    assert_eq!(chosen.column("means", "Function"), ["F7", "F2", "F3", "F4"]);
    assert_has(&chosen.file("tables/means.csv"), "Function,D mean,D std,\"(μ,λ)-ES mean\"");
    assert_eq!(chosen.column("standings", "Algorithm"), ["B", "(μ,λ)-ES", "D"]);
    assert_eq!(chosen.column("standings", "Mean rank"), ["1.0", "2.0", "3.0"]);
    // 2 of 2^4 choices of sign, times two opponents.
    assert_eq!(chosen.column("win-tie-loss", "Signed-rank Holm"), ["0.25", "0.25"]);
}

fn suites() -> Inputs {
    let mut text = String::from("suite,dim,function,A,B\n");
    for (suite, dim) in [("cec2014", 10), ("cec2017", 10), ("cec2017", 30)] {
        (1..=3).for_each(|f| text += &format!("{suite},{dim},F{f},{},{}\n", 9000 + dim + f, 9100));
    }
    Inputs::one(text)
}

#[test]
fn problems_are_chosen_by_suite_and_dimension() {
    let output =
        suites().report_with(|options| options.problems = texts(&["CEC2017:3,1,cec2014:2"]));
    assert_has(
        &output.file("tables/ranks-by-suite.csv"),
        r#""CEC2017, D = 10","CEC2017, D = 30","CEC2014, D = 10""#,
    );
    assert_eq!(output.column("means-cec2017-d30", "A mean"), ["9033.0", "9031.0"]);
    assert_eq!(output.column("means-cec2014-d10", "Function"), ["F2"]);

    let output = suites().report_with(|options| options.problems = texts(&["D30"]));
    assert_lacks(&output.file("report.html"), "D = 10");
}

#[test]
fn new_names_are_everywhere() {
    let inputs = Inputs::one(ladder(&["de", "de:f=0.5", "pso"]));
    let comparison = inputs.read().unwrap();
    let renames = ["de:f=0.5=DE (F=0.5)", "de==Ours", "F2=Rastrigin"]
        .map(|text| comparison.split_rename(text).unwrap());
    let output = inputs.report_with(|options| {
        (options.renames, options.control) = (renames.into(), Some("de:f=0.5".into()));
    });
    assert_eq!(output.column("standings", "Algorithm"), ["'=Ours", "DE (F=0.5)", "pso"]);
    assert_eq!(output.column("win-tie-loss", "Opponent"), ["'=Ours", "pso"]);
    assert_eq!(output.column("means", "Function")[..3], ["F1", "Rastrigin", "F3"]);
    assert_eq!(output.column("sweep-de", "f"), ["0.5", "default"]);
    assert_lacks(&(output.figures().concat() + &output.file("report.html")), "de:f");
}

#[test]
fn two_names_can_be_swapped() {
    let renames = [("A".into(), "B".into()), ("B".into(), "A".into())];
    let output =
        Inputs::one(ladder(&["A", "B"])).report_with(|options| options.renames = renames.into());
    assert_has(output.headline(), "B ranks first");
}

#[test]
fn what_cannot_be_chosen_is_refused_before_anything_is_written() {
    let inputs = Inputs::one(ladder(&["first", "second"]));
    assert_has(&refusal(&inputs, |o| o.algorithms = texts(&["first,secnd"])), "second");
    assert_has(
        &refusal(&inputs, |o| o.problems = texts(&["F9"])),
        "no problem `F9`; they have `F1`",
    );
    assert_has(
        &refusal(&suites(), |o| o.problems = texts(&["cec2014,D30"])),
        "no problem `cec2014,D30`",
    );
    let rename = |label: &str, name: &str| {
        refusal(&inputs, |o| o.renames = vec![(label.into(), name.into())])
    };
    assert_has(&rename("first", "second"), "two would be shown as `second`");
    assert_has(&rename("F1", "F2"), "two would be shown as `F2`");
    assert_has(&rename("first", " "), "must have 1 to 200 bytes");
    assert_has(&rename("frist", "A"), "first");
    assert_has(
        &inputs.read().unwrap().split_rename("first").unwrap_err().to_string(),
        "no new name",
    );
}

#[test]
fn the_settings_of_a_sweep_differ_in_every_figure() {
    let label = |inertia| {
        format!(
            "pso:cognitive=1.49445:final-inertia=0.4:inertia={inertia}:population=30:social=1.49445"
        )
    };
    let labels = [0.7, 0.8, 0.9].map(label);
    let figures = Inputs::one(ladder(&labels.each_ref().map(String::as_str))).report().figures();
    assert_eq!(figures.len(), 10);
    for (figure, inertia) in figures.iter().flat_map(|figure| [0.7, 0.8, 0.9].map(|x| (figure, x)))
    {
        assert_has(figure, &format!("pso:…inertia={inertia}:…"));
    }
}
