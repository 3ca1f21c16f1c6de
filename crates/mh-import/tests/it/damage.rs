//! Whatever a file holds, reading neither panics nor hangs, and a refusal names the file.
//!
//! `PROPTEST_CASES=100000 cargo test -p mh-import damage` searches for longer.

use mh_import::Columns;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::write::{mat_array, mat_element, mat_file, matrix, text, xlsx_of_xml, zip};
use crate::{Inputs, assert_has};

fn read_or_refuse(inputs: &Inputs) {
    if let Err(error) = inputs.read() {
        assert_has(&error.to_string(), "results");
    }
}

fn grid() -> impl Strategy<Value = String> {
    const CELLS: &str = "|||algorithm|function|run|seed|value|error|mean|std|dim|metric|milestone|iter|evals|budget|\
        instance|A|A mean|A std|D10|D = 30|D10_mean|F1|F2|F1: x|run1|run2|Iter1|Iter2|0|1|1|2|2|3|100|0.5|0.5|1,5|\
        NaN|-Inf|1e308|4294967295|NA|1±2|\"|é|p|50%";
    let cell = select(CELLS.split('|').collect::<Vec<_>>());
    let number = select(vec!["0", "1", "2", "3", "0.5", "9.5", "100", "NaN", "", "F1"]);
    let rows = (1..7usize).prop_flat_map(move |width| {
        let row = |cell: BoxedStrategy<&'static str>| prop::collection::vec(cell, width..width + 2);
        let (words, numbers) = (cell.clone().boxed(), number.clone().boxed());
        let body = prop_oneof![
            row(words.clone()),
            row(numbers.clone()),
            prop::collection::vec(numbers, width)
        ];
        (prop::collection::vec(row(words), 0..3), prop::collection::vec(body, 0..8))
    });
    (rows, select(vec![",", ";", " "])).prop_map(|((header, body), delimiter)| {
        header.iter().chain(&body).map(|row| row.join(delimiter) + "\n").collect()
    })
}

fn name() -> impl Strategy<Value = String> {
    const PARTS: &str = "A|GWO|F|D|S|run|1|2|10|30|0|99999999999|_|_|_|-| |#|.|(|é|İ|Sphere|results|mean|pop|problem|size|dim";
    prop::collection::vec(select(PARTS.split('|').collect::<Vec<_>>()), 1..8)
        .prop_map(|parts| format!("x{}x", parts.concat()))
        .prop_flat_map(|name| {
            select(vec![
                name.clone(),
                name.trim_matches('x').trim_matches(['.', ' ']).to_string() + "0",
            ])
        })
}

/// Changes, removes and repeats a few stretches of the bytes.
fn damaged(original: &[u8]) -> impl Strategy<Value = Vec<u8>> + use<> {
    let original = original.to_vec();
    let byte = prop_oneof![any::<u8>(), select(b"\0\0\x01\x02\x0e\xff\x7f019 ,\n\"-e".to_vec())];
    prop::collection::vec((any::<Index>(), byte, 0..6u8, 1..20usize), 1..4).prop_map(
        move |changes| {
            let mut bytes = original.clone();
            for (place, byte, kind, length) in changes {
                let start = place.index(bytes.len());
                let stretch = start..(start + length).min(bytes.len() - 1).max(start);
                match kind {
                    0 => drop(bytes.drain(stretch)),
                    1 => drop(bytes.splice(start..start, bytes[stretch].to_vec())),
                    _ => bytes[start] = byte,
                }
            }
            bytes
        },
    )
}

const INFO: &str = "suite = 'a', funcId = 1, DIM = 2, maximization = 'F', algId = 'A'\n%\ndata/a.dat, 1:9|2, 1:9|3\n";
const JSON: &str = r#"{"function_id": 1, "function_name": "x", "algorithm": {"name": "A"}, "scenarios":
    [{"dimension": 2, "path": "data/a.dat", "runs": [{"evals": 9, "best": {"y": 2}}, {"evals": 9}]}]}"#;
const RECORDS: &str = "evaluations raw_y\n1 7\n9 2\n% COCO\n1 0 8\n9 0 3\n";
const SHEET: &str = r#"<cols><col min="1" max="2" hidden="1"/></cols><sheetData><row r="1" hidden="1"><c r="A1"><v>1</v></c>
    <c r="B1"><f>A1</f><v>0</v></c></row><row><c t="inlineStr"><is><t>2</t></is></c><c><v>0.5</v></c></row></sheetData>"#;

fn plain_matlab_file() -> Vec<u8> {
    mat_file(
        &[
            mat_array("a", [2, 2], &mat_element(2, &[9, 1, 8, 2])),
            mat_array("n", [1, 1], &mat_element(9, &[0; 8])),
        ]
        .concat(),
    )
}

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        cases,
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(config(1000))]
    #[test]
    fn any_grid_of_likely_words(
        text in grid(),
        name in select(vec!["in.csv", "A_1_10.txt", "D30.csv", "F1.csv", "A_best_fit.csv", "convergence/A/x_convergence.csv"]),
        columns in select(vec![None, None, Some(Columns::Algorithms), Some(Columns::Functions), Some(Columns::Runs)]),
    ) {
        read_or_refuse(&Inputs::new(&[(name, text)]).with(|options| options.columns = columns));
    }
}

proptest! {
    #![proptest_config(config(150))]
    #[test]
    fn any_bytes(bytes: Vec<u8>) {
        read_or_refuse(&Inputs::one(bytes));
    }

    #[test]
    fn any_names(
        names in prop::collection::vec((name(), name()), 1..4),
        content in select(vec!["0.5 1.5", "function,value\nF1,2", "run,A\n1,2", "value\n2"]),
    ) {
        let files: Vec<_> = names.iter().map(|(folder, stem)| (format!("{folder}/{stem}.txt"), content)).collect();
        read_or_refuse(&Inputs::folder(&files));
    }

    #[test]
    fn any_matrix(bytes in damaged(format!("NFE,r1,r2\n{}", text(&matrix(&[1.0, 2.0, 0.5], 7), ",")).as_bytes())) {
        read_or_refuse(&Inputs::new(&[("A_1_10.txt", bytes)]));
    }

    #[test]
    fn any_matlab_file(bytes in prop_oneof![damaged(&plain_matlab_file()), damaged(include_bytes!("../fixtures/scipy.mat"))]) {
        read_or_refuse(&Inputs::new(&[("A_1_10.mat", bytes)]));
    }

    #[test]
    fn any_iohprofiler_folder(
        (name, index) in prop_oneof![(Just("a.info"), damaged(INFO.as_bytes())), (Just("a.json"), damaged(JSON.as_bytes()))],
        records in prop_oneof![Just(RECORDS.into()), damaged(RECORDS.as_bytes())],
    ) {
        read_or_refuse(&Inputs::folder(&[(name, index), ("data/a.dat", records)]));
    }

    #[test]
    fn any_archive(bytes in damaged(&zip(&[("a/A_1.txt", b"1 2".to_vec()), ("b.zip", zip(&[("B_1.txt", "3 4")]))]))) {
        read_or_refuse(&Inputs::new(&[("all.zip", bytes)]));
    }

    #[test]
    fn any_workbook(bytes in prop_oneof![
        damaged(include_bytes!("../fixtures/hidden.xls")),
        damaged(include_bytes!("../fixtures/hidden.xlsx")),
        damaged(SHEET.as_bytes()).prop_map(|xml| xlsx_of_xml(&[("F1", String::from_utf8_lossy(&xml).into())], "")),
    ]) {
        read_or_refuse(&Inputs::new(&[("A_1.xls", bytes)]));
    }
}

/// The first shared string gets the flag that announces four more bytes, which are missing.
#[test]
fn a_shared_string_that_is_cut_short_is_refused() {
    let original = include_bytes!("../fixtures/hidden.xls");
    let is_table = |at: &usize| original[*at..].starts_with(&[0xfc, 0]) && original[at + 3] == 0;
    let table = (512..original.len() - 16).find(is_table).unwrap();
    let mut bytes = original.to_vec();
    // The record now ends after one string's length and flags.
    (bytes[table + 2], bytes[table + 14]) = (11, 0x04);
    assert_has(&Inputs::new(&[("A_1.xls", bytes)]).refusal(), "a part of it is cut short");
}
