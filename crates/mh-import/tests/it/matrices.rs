//! The competitions' matrices, in the shapes that entrants have sent.

use mh_import::{Columns, Quantity, Sample};

use crate::write::{joined, matrix, text, transposed, xlsx};
use crate::{Inputs, assert_has, runs};

const FINALS: [f64; 3] = [1.5, 0.25, 4.0];
const READ: &str = "A F5, D = 10: 1.5 0.25 4";

fn entry(content: String) -> Inputs {
    Inputs::new(&[("A_5_10.txt", content)])
}

fn evaluations(sample: &Sample) -> &[u64] {
    &runs(sample)[0].curve.as_ref().expect("a curve").evaluations
}

#[test]
fn any_length_either_way_round() {
    for checkpoints in [1, 3, 11, 14, 16, 17, 40, 1000, 1001] {
        let rows =
            if checkpoints == 1 { vec![FINALS.to_vec()] } else { matrix(&FINALS, checkpoints) };
        for rows in [transposed(&rows), rows] {
            let inputs = entry(text(&rows, " "));
            assert_eq!(inputs.listed(), READ, "{checkpoints}");
            assert_eq!(inputs.table().samples[0].quantity, Some(Quantity::Error));
        }
    }
}

#[test]
fn curves_follow_the_year() {
    let read = |rows: &[Vec<f64>]| entry(text(rows, "\t")).table().samples.remove(0);
    assert_eq!(evaluations(&read(&matrix(&FINALS, 14)))[..5], [1000, 2000, 3000, 5000, 10_000]);
    assert_eq!(evaluations(&read(&matrix(&FINALS, 11)))[..2], [1000, 10_000]);
    assert_eq!(evaluations(&read(&matrix(&[1.5; 25], 1000)))[999], 100_000);
    assert_eq!(
        evaluations(&read(&[matrix(&FINALS, 16), vec![vec![2e5; 3]]].concat()))[..3],
        [200, 316, 502]
    );
    // CEC2020 and CEC2021 both have 16 rows, but their budgets differ.
    assert_eq!(runs(&read(&matrix(&FINALS, 16)))[0].curve, None);
    assert_has(
        &entry(text(&matrix(&FINALS, 14), " ")).notes(),
        "assume 10,000 evaluations per dimension",
    );
}

#[test]
fn a_last_row_of_evaluations_is_no_result() {
    for (finals, spent, budget) in [
        ([1.5, 0.25, 4.0], [2e5, 2e5, 2e5], Some(200_000)),
        ([1e-8, 0.0, 4.5], [3517.0, 812.0, 2e5], Some(200_000)),
        ([3.5e7, 2.5e6, 4.25e8], [2e5, 2e5, 2e5], Some(200_000)),
        ([3e7, 2e6, 4e8], [2e5, 2e5, 2e5], Some(200_000)),
        // The number of the last row, where the rules ask for evaluations.
        ([31.5, 40.25, 22.0], [16.0, 16.0, 16.0], None),
    ] {
        for checkpoints in [16, 1000] {
            let rows = [matrix(&finals, checkpoints), vec![spent.to_vec()]].concat();
            for rows in [transposed(&rows), rows] {
                let inputs = entry(text(&rows, "\t"));
                assert_eq!(inputs.listed(), format!("A F5, D = 10: {}", joined(finals, " ")));
                assert_eq!(inputs.table().samples[0].budget, budget);
            }
        }
    }
}

#[test]
fn whole_errors_in_the_last_row_are_results() {
    for finals in [[0.0, 0.0, 0.0], [300.0, 200.0, 300.0]] {
        let mut rows = matrix(&finals, 1000);
        rows.push(finals.to_vec());
        assert_eq!(
            entry(text(&rows, " ")).listed(),
            format!("A F5, D = 10: {}", joined(finals, " "))
        );
    }
    assert_eq!(runs(&entry(text(&vec![vec![0.0; 51]; 14], " ")).table().samples[0]).len(), 51);
    assert_eq!(runs(&entry(text(&vec![vec![0.0; 1000]; 25], " ")).table().samples[0]).len(), 25);
}

#[test]
fn titles_counts_and_gaps_around_the_numbers() {
    let rows = matrix(&FINALS, 8);
    let with = |header: &str, label: &dyn Fn(usize) -> String, end: &str| {
        let line =
            |(i, row): (usize, &Vec<f64>)| format!("{}{}{end}\n", label(i + 1), joined(row, ","));
        format!("{header}{}", rows.iter().enumerate().map(line).collect::<String>())
    };
    let (none, counted) = (&|_| String::new(), &|i| format!("{},", 500 * i));
    for content in [
        with("NFE,Run1,Run2,Run3\n", counted, ""),
        with("", counted, ""),
        with(",0,1,2\n", &|i| format!("{},", i - 1), ""),
        with("0,1,2\n", none, ""),
        with("Iteration,1,2,3\n", &|i| format!("{i},"), ""),
        with("FES,run 1,run 2,run 3\n", &|i| format!("{}*MaxFES,", i as f64 / 8.0), ""),
        with("trial_1,trial_2,trial_3,Mean\n", none, ",77"),
        with("Errors of my algorithm\n", none, ",") + "Mean,1.9\n",
        text(&rows, "\t\t"),
        text(&rows, ";").replace('.', ","),
        format!("500 1000 1500 2000 2500 3000 3500 4000\n{}", text(&transposed(&rows), " ")),
    ] {
        assert_eq!(entry(content.clone()).listed(), READ, "{content}");
    }
    let sample = entry(with("NFE,Run1,Run2,Run3\n", counted, "")).table().samples.remove(0);
    assert_eq!((evaluations(&sample)[0], sample.budget), (500, Some(4000)));
}

#[test]
fn a_sheet_for_each_function() {
    let sheet = text(&matrix(&FINALS, 20), ",");
    let read = |names: [&str; 2]| {
        Inputs::new(&[("A.xlsx", xlsx(&names.map(|name| (name, &sheet))))]).listed()
    };
    assert_eq!(read(["F1_D10", "F2_D10"]), "A F1, D = 10: 1.5 0.25 4 | A F2, D = 10: 1.5 0.25 4");
    assert_eq!(read(["Sheet1", "Sheet2"]), "A F1: 1.5 0.25 4 | A F2: 1.5 0.25 4");
    assert_eq!(read(["Bowl", "Ridge"]), "A Bowl: 1.5 0.25 4 | A Ridge: 1.5 0.25 4");
}

#[test]
fn a_setting_for_other_files_does_not_spoil_a_matrix() {
    for columns in [Columns::Algorithms, Columns::Functions, Columns::Runs] {
        let inputs =
            entry(text(&matrix(&FINALS, 14), " ")).with(|options| options.columns = Some(columns));
        assert_eq!(inputs.listed(), READ);
    }
}

#[test]
fn entries_that_number_cec2017_without_its_second_function() {
    let content = |f: u32| text(&matrix(&[f64::from(f) + 0.5; 25], 1000)[..], " ");
    // Reading 58 whole matrices would be slow, so only the one that is looked at has its full size.
    let files = |name: &'static str, numbers: Vec<u32>| {
        numbers.into_iter().map(move |f| {
            (format!("{name}_F{f}_Min_EV.txt"), if f == 2 { content(f) } else { "0.5 1.5".into() })
        })
    };
    let short: Vec<_> = files("A", (1..=29).collect()).collect();
    assert_has(&Inputs::folder(&short).notes(), "are F3 to F30 of CEC2017, set `suite = cec2017`");
    let both: Vec<_> =
        short.into_iter().chain(files("B", [1].into_iter().chain(3..=30).collect())).collect();
    let listed = Inputs::folder(&both).listed();
    assert_has(&listed, "A F3: 2.5 2.5");
    assert_has(&listed, "A F30: 0.5 1.5");
}
