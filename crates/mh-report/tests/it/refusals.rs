//! What is ambiguous, malformed or too large is refused, with its place and the remedy.

use std::io::{Cursor, Write};

use mh_report::Columns;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Inputs, assert_has};

#[test]
fn one_file() {
    for (text, message) in [
        ("", "in.csv: found no numbers"),
        ("1.5,2\n3,4\n", "in.csv:1: found no header"),
        (
            "run,Sphere,Ackley\n1,0.5,2\n",
            "in.csv:1: cannot tell what the columns `Sphere` and `Ackley` are; pass --columns",
        ),
        ("function,10,30\nF1,0.5,2\n", "in.csv:1: cannot tell what the columns `10` and `30` are"),
        ("algorithm,function,train,test\nA,1,0.5,2\n", "--value-column"),
        (
            "algorithm,function,fitness,cost\nA,1,0.5,2\n",
            "in.csv:1: any of `fitness` and `cost` could hold the results",
        ),
        ("algorithm,task,value\nA,x,0.5\n", "no column is headed `function`"),
        ("function,A,A\nF1,0.5,2\n", "two columns are headed `A`"),
        ("function,A,,B\nF1,0.5,1,2\n", "column 3 has numbers but no header"),
        ("function,A\nF1,0.5\n\n\nF2,oops\nF3,1\n", "in.csv:5: `oops` under `A` is not a number"),
        ("algorithm,function,value\nA,1,0,5\nA,2,1,5\n", "in.csv:2: 4 fields under a header of 3"),
        ("function A B\nF1 1.5 2\nF2 3\nF3 1 2\n", "in.csv:3: 2 fields under a header of 3"),
        ("function\tA\nF1\t1,234\n", "in.csv:2: the mark in `1,234` may be decimal"),
        (
            "function;A\nF1;1.5\nF2;2,5\n",
            "in.csv:3: `2,5` and `1.5` on line 2 have different decimal marks",
        ),
        ("function,run,A\n1,1,0.5\n1,1,2\n", "in.csv:3: run 1 of A on F1 is also at in.csv:2"),
        ("function,mean\n1,0.5\n1,2\n", "in.csv:3: the mean of in on F1 is also at in.csv:2"),
        ("function,A\nF1,0.5\nD = 50\nF1,2\n", "in.csv:3: `D = 50` stands alone among the results"),
        ("function,dim,A\nF1,big,0.5\n", "in.csv:2: `big` is not a dimension"),
        ("function,A\n1,0.5\n2,1\n\"3,1\n4,2\n", "in.csv:4: a quote is never closed"),
        ("PK\x03\x04 and no more", "in.csv: not a readable xlsx file"),
        ("a,b\n\0\0\0\x01", "in.csv:2: this is not text"),
    ] {
        assert_has(&Inputs::one(text).refusal(), message);
    }
}

#[test]
fn several_files() {
    for (first, second, message) in [
        (
            "function,A\n1,0.5\n",
            "function,A\n1,2\n",
            "b.csv:2: a result of A on F1 is also at a.csv:2",
        ),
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
fn competition_files() {
    for (text, message) in [
        ("3 4\n2\n", "A_1_10.txt:2: 1 numbers, where the first row has 2"),
        ("3 4\n2 1\n5 0\n", "A_1_10.txt:3: a run is worse here"),
        ("3 2\n2 1\n", "cannot tell whether the 2 rows or the 2 columns are the runs"),
    ] {
        assert_has(&Inputs::new(&[("A_1_10.txt", text)]).refusal(), message);
    }
}

#[test]
fn limits() {
    assert_has(
        &Inputs::one("1,".repeat(600_000)).refusal(),
        "in.csv:1: the line is longer than 1 MiB",
    );
    assert_has(
        &Inputs::one(format!("function,{}\n1,0.5\n", "x".repeat(201))).refusal(),
        "a name is longer than 200 bytes",
    );

    let large = Inputs::one("");
    std::fs::File::options().write(true).open(&large.paths[0]).unwrap().set_len(65 << 20).unwrap();
    assert_has(&large.refusal(), "over the limit of 64 MiB");
}

#[test]
fn a_small_workbook_cannot_ask_for_a_huge_grid() {
    let original = include_bytes!("../fixtures/sheet-per-algorithm.xlsx");
    let mut archive = zip::ZipArchive::new(Cursor::new(original)).unwrap();
    let mut copy = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).unwrap();
        let text = std::io::read_to_string(&mut file).unwrap();
        let far: String = (10..400)
            .map(|row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"#))
            .collect();
        copy.start_file(file.name().unwrap(), zip::write::SimpleFileOptions::default()).unwrap();
        copy.write_all(text.replace("</sheetData>", &(far + "</sheetData>")).as_bytes()).unwrap();
    }
    assert_has(
        &Inputs::one(copy.finish().unwrap().into_inner()).refusal(),
        "more than 5,000,000 cells",
    );
}

fn grid() -> impl Strategy<Value = String> {
    let cell = prop::sample::select(vec![
        "",
        "algorithm",
        "function",
        "run",
        "value",
        "error",
        "mean",
        "std",
        "dim",
        "A",
        "A mean",
        "A std",
        "F1",
        "F2",
        "run1",
        "1",
        "2",
        "0.5",
        "1,5",
        "NaN",
        "-Inf",
        "1e308",
        "NA",
        "1±2",
        "\"",
        "é",
    ]);
    let rows = (1..5usize).prop_flat_map(move |width| {
        prop::collection::vec(prop::collection::vec(cell.clone(), width..width + 2), 0..6)
    });
    (rows, prop::sample::select(vec![",", ";", " "]))
        .prop_map(|(rows, delimiter)| rows.iter().map(|row| row.join(delimiter) + "\n").collect())
}

/// Reading must not panic, and a refusal must name the file.
fn read_or_refuse(inputs: &Inputs) {
    if let Err(error) = inputs.read() {
        assert_has(&error.to_string(), &inputs.paths[0].display().to_string());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1500, ..Default::default() })]
    #[test]
    fn any_grid_of_likely_words(
        text in grid(),
        name in prop::sample::select(vec!["in.csv", "A_1_10.txt", "D30.csv"]),
        columns in prop::sample::select(vec![None, None, Some(Columns::Algorithms), Some(Columns::Functions), Some(Columns::Runs)]),
    ) {
        read_or_refuse(&Inputs::new(&[(name, text)]).with(|options| options.columns = columns));
    }

    #[test]
    fn any_bytes(bytes: Vec<u8>) {
        read_or_refuse(&Inputs::one(bytes));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 100, ..Default::default() })]
    #[test]
    fn any_damage_to_a_workbook(place: prop::sample::Index, byte: u8) {
        let mut bytes = include_bytes!("../fixtures/sheet-per-algorithm.xlsx").to_vec();
        *place.get_mut(&mut bytes) = byte;
        read_or_refuse(&Inputs::one(bytes));
    }
}
