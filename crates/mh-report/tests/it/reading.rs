//! The same results, however they are laid out and saved.

use mh_report::{Columns, Decimal};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Inputs, assert_has};

const LONG: &str = "algorithm,function,run,value\nA,F1,1,1.5\nA,F1,2,2.5\nA,F2,1,1200\nA,F2,2,1400\n\
                    B,F1,1,0.25\nB,F1,2,0.75\nB,F2,1,3\nB,F2,2,5\n";
const MEANS: &str = "Function,A mean,A std,B mean,B std,B test\n\
                     F1,2.0,0.7071067811865476,0.5,0.3535533905932738,no difference\n\
                     F2,1300.0,141.4213562373095,4.0,1.4142135623730951,no difference\n";

#[track_caller]
fn assert_reads_as_long(inputs: Inputs) {
    assert_eq!(inputs.report().file("tables/means.csv"), MEANS);
}

#[test]
fn long_form_however_it_is_saved() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    assert_reads_as_long(Inputs::one(utf16(&format!("\u{feff}{LONG}"), u16::to_le_bytes)));
    assert_reads_as_long(Inputs::one(utf16(LONG, u16::to_be_bytes)));
    assert_reads_as_long(Inputs::one([b"R\xe9sultats\n", LONG.as_bytes()].concat()));
    for text in [
        LONG.to_string(),
        format!("\u{feff}{}", LONG.replace('\n', "\r\n")),
        LONG.replace('\n', "\r"),
        LONG.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", LONG.replace(',', ";")),
        LONG.replace(',', "\t"),
        LONG.replace(',', "   ").replace('.', ","),
        LONG.replace(',', " , ").replace('\n', ",,\n\n,,,\n"),
        format!("Results, 2024\nDimension,30\n\n{LONG}Run on a laptop\n"),
        LONG.replace("algorithm,function,run,value", "\"Method\",FUNC_ID,Trial,Best Fitness"),
        LONG.replace("A,F", "A,").replace("B,F", "B,f0").replace("1200", "1.2E+03"),
        LONG.replace("\nA,F1,2", "\n,,2")
            .replace("\nB,F2,1", "\nalgorithm,function,run,value\nB,F2,1"),
        format!("{LONG}Total,,12,2613\n"),
        LONG.replace("1400", "\"1,400.0\""),
    ] {
        assert_reads_as_long(Inputs::one(text));
    }
}

#[test]
fn wide_forms() {
    for text in [
        "function,run,A,B\n1,1,1.5,0.25\n1,2,2.5,0.75\n2,1,1200,3\n2,2,1400,5\n",
        ",A,B\nF1,1.5,0.25\nF1,2.5,0.75\nF2,1200,3\nF2,1400,5\nAverage,651,2.25\nFriedman rank,2,1\n",
        "algorithm,run,F1,F2\nA,1,1.5,1200\nA,2,2.5,1400\nB,1,0.25,3\nB,2,0.75,5\n",
        "algorithm,function,run 1,run 2,mean\nA,1,1.5,2.5,2\nA,2,1200,1400,1300\nB,1,0.25,0.75,0.5\nB,2,3,5,4\n",
        "| Function | A | B |\n|---|---:|---:|\n| F1 | 1.5 | 0.25 |\n| F1 | 2.5 | 0.75 |\n| F2 | 1200 | 3 |\n| F2 | 1400 | 5 |\n",
    ] {
        assert_reads_as_long(Inputs::one(text));
    }
}

#[test]
fn a_file_or_sheet_for_each_algorithm() {
    for (a, b) in [
        ("F1,F2\n1.5,1200\n2.5,1400\n", "run,1,2\n1,0.25,3\n2,0.75,5\n"),
        (",F1,F2\n0,1.5,1200\n1,2.5,1400\n", "function,run1,run2\nF1,0.25,0.75\nF2,3,5\n"),
        ("F1 F2\n\"1\" 1.5 1200\n\"2\" 2.5 1400\n", "function,value\n1,0.25\n1,0.75\n2,3\n2,5\n"),
    ] {
        assert_reads_as_long(Inputs::new(&[("A.csv", a), ("B.txt", b)]));
    }
    let bare = Inputs::new(&[("A.txt", "1.5 1200\n2.5 1400\n"), ("B.txt", "0.25 3\n0.75 5\n")]);
    assert_reads_as_long(bare.with(|options| options.columns = Some(Columns::Functions)));
    // It has a title, a row of means, a number stored as text, a sheet of notes, and a stray cell in the last corner.
    assert_reads_as_long(Inputs::new(&[(
        "book.xlsx",
        include_bytes!("../fixtures/sheet-per-algorithm.xlsx"),
    )]));
}

#[test]
fn a_folder_of_files_is_read_without_its_own_report() {
    let mut inputs = Inputs::new(&[
        ("results.csv", LONG),
        ("README.txt", "Made in 2024"),
        ("~$results.xlsx", ""),
    ]);
    inputs.paths = vec![inputs.folder.path().into()];
    inputs.read().unwrap().report(inputs.folder.path(), &Default::default()).unwrap();
    assert_has(&inputs.notes(), "skipped README.txt");
    assert_reads_as_long(inputs);
}

#[test]
fn tables_of_means_as_papers_print_them() {
    for text in [
        "Function,A,B\nF1,2 ± 0.5,0.5 ± 0.25 +\nF2,1.3E+03 (1.0E+02),4±1\n+/=/-,,1/1/0\n",
        ",A,,B,\nFunction,Mean,Std,Mean,Std\nF1,2,0.5,0.5,0.25\nF2,1300,100,4,1\n",
        "No.,,A,B\nF1,Mean,2,0.5\n,Std,0.5,0.25\n,Best,0,0\nF2,Mean,1300,4\n,Std,100,1\n,Best,0,0\n",
        "algorithm,function,best,mean,std\nA,1,0,2,0.5\nA,2,0,1300,100\nB,1,0,0.5,0.25\nB,2,0,4,1\n",
        "Function,A mean,A std,B mean,B std\nF1,2,0.5,0.5,0.25\nF2,1300,100,4,1\n",
    ] {
        let output = Inputs::one(text).report();
        let expected =
            "Function,A mean,A std,B mean,B std\nF1,2.0,0.5,0.5,0.25\nF2,1300.0,100.0,4.0,1.0\n";
        assert_eq!(output.file("tables/means.csv"), expected);
        assert!(!output.file("report.html").contains("rank-sum"), "no runs, so no test of runs");
    }
}

#[test]
fn competition_matrices_either_way_round() {
    let error = |checkpoint: usize, run: usize| (100 * run + 13 - checkpoint).to_string();
    let matrix = |rows: usize, columns: usize, cell: &dyn Fn(usize, usize) -> String| {
        (0..rows)
            .map(|i| (0..columns).map(|j| cell(i, j) + " ").collect::<String>() + "\n")
            .collect::<String>()
    };
    let inputs = Inputs::new(&[
        ("my_DE_5_30.txt", matrix(14, 3, &error)),
        ("PSO_5_30.txt", matrix(5, 14, &|run, checkpoint| error(checkpoint, run))),
    ]);
    let output = inputs.report();
    let row = &output.table("means-d30")[0];
    assert_eq!([&row["Function"], &row["my_DE mean"], &row["PSO mean"]], ["F5", "100.0", "200.0"]);
    assert_has(&output.file("figures/convergence-d30-f5.svg"), ">300,000<");
    assert_has(&inputs.notes(), "assume 10,000 evaluations per dimension");
}

#[test]
fn names_in_code_pages() {
    let table = |name: &[u8]| [b"function,", name, b",B\nF1,1.5,2\n"].concat();
    let western = Inputs::one(table(b"\xc9volution"));
    assert_has(&western.report().summary, "Évolution ranks first");
    assert_has(&western.notes(), "in.csv:1: not UTF-8");
    let japanese =
        Inputs::one(table(b"\x8c\x51")).with(|options| options.encoding = Some("shift_jis".into()));
    assert_has(&japanese.report().summary, "群 ranks first");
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
fn what_may_be_a_slip_is_noted() {
    let notes = Inputs::one("function,GWO,gwo\nF1,0.5,2\nScore,3,4\n").notes();
    assert_has(&notes, "in.csv:2: took `gwo` and `GWO` as two algorithms");
    assert_has(&notes, "in.csv:3: took `Score` as a function");
}

#[test]
fn options_settle_what_is_open() {
    let mean = |inputs: Inputs| inputs.report().table("means")[0]["A mean"].clone();
    let grouped = || Inputs::one("function\tA\nF1\t1,234\n");
    assert_eq!(mean(grouped().with(|options| options.decimal = Some(Decimal::Point))), "1234.0");
    assert_eq!(mean(grouped().with(|options| options.decimal = Some(Decimal::Comma))), "1.234");
    let two = Inputs::one("algorithm,function,train,test\nA,1,0.5,0.75\n");
    assert_eq!(mean(two.with(|options| options.value_column = Some("Test".into()))), "0.75");
}

#[test]
fn letters_can_name_algorithms() {
    let output = Inputs::one("F,A,B,C,D,E,F\n1,6,5,4,1,2,3\n2,6,5,4,1,2,3\n").report();
    assert_has(&output.summary, "D ranks first");
    assert_eq!(output.table("standings").len(), 6);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 24, ..Default::default() })]
    #[test]
    fn every_digit_survives_any_dialect(
        values in prop::collection::vec(prop::num::f64::NORMAL, 2..8),
        delimiter in prop::sample::select(vec![",", ";", "\t", " ", "|"]),
        decimal_comma: bool,
    ) {
        let mark = if decimal_comma && delimiter != "," { "," } else { "." };
        let line = |(i, value): (usize, &f64)| format!("F{i}{delimiter}{}\n", format!("{value:e}").replace('.', mark));
        let text = format!("function{delimiter}A\n{}", values.iter().enumerate().map(line).collect::<String>());
        let table = Inputs::one(text).report().table("means");
        prop_assert_eq!(table.iter().map(|row| row["A mean"].parse().unwrap()).collect::<Vec<f64>>(), values);
    }
}
