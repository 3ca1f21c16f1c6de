//! Workbooks, MATLAB files and archives, and their limits.

use mh_import::Decimal;

use crate::write::{mat_array, mat_compressed, mat_element, mat_file, xlsx, xlsx_of_xml, zip};
use crate::{Inputs, assert_has};

fn text(text: &str) -> String {
    format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#)
}

/// A workbook with A's 1.5 and B's `cell` on F1.
fn book(cell: &str, settings: &str) -> Inputs {
    let header = ["function", "A", "B"].map(text).concat();
    let rows = format!("<row>{header}</row><row>{}<c><v>1.5</v></c>{cell}</row>", text("F1"));
    Inputs::new(&[(
        "book.xlsx",
        xlsx_of_xml(&[("Sheet1", format!("<sheetData>{rows}</sheetData>"))], settings),
    )])
}

#[test]
fn a_stored_number_is_never_read_as_text() {
    let inputs = Inputs::new(&[
        ("a.xlsx", xlsx(&[("Sheet1", "function,A\nF1,1.234")])),
        ("b.csv", b"function;B\nF1;1.234,5".into()),
    ]);
    assert_eq!(
        inputs.with(|options| options.decimal = Some(Decimal::Comma)).listed(),
        "A F1: 1.234 | B F1: 1234.5"
    );
    assert_eq!(book(&text("2,5"), "").listed(), "A F1: 1.5 | B F1: 2.5");
}

#[test]
fn formulas_that_were_never_calculated() {
    const ON_LOAD: &str = r#"<calcPr fullCalcOnLoad="1"/>"#;
    for (cell, settings, listed, note) in [
        ("<c><f>B2*2</f><v>0</v></c>", ON_LOAD, "A F1: 1.5", "left out 1 formula (C2)"),
        ("<c><f>B2*2</f><v></v></c>", "", "A F1: 1.5", "left out 1 formula (C2)"),
        ("<c><f>B2*2</f><v>0</v></c>", "", "A F1: 1.5 | B F1: 0", "read 0 for 1 formula (C2)"),
    ] {
        assert_eq!(book(cell, settings).listed(), listed);
        assert_has(&book(cell, settings).notes(), note);
    }
    let calculated = book("<c><f>B2*2</f><v>3</v></c>", ON_LOAD);
    assert_eq!(
        (calculated.listed().as_str(), calculated.notes().as_str()),
        ("A F1: 1.5 | B F1: 3", "")
    );
}

/// `hidden.xlsx` is XlsxWriter's and `hidden.xls` is xlwt's. Each hides row 3 and column C.
#[test]
fn hidden_rows_and_columns_are_read_with_a_note() {
    for (name, bytes) in [
        ("hidden.xlsx", &include_bytes!("../fixtures/hidden.xlsx")[..]),
        ("hidden.xls", include_bytes!("../fixtures/hidden.xls")),
    ] {
        let inputs = Inputs::new(&[(name, bytes)]);
        assert_eq!(inputs.listed(), "A F1: 1.5 | A F2: 3 | B F1: 2.5 | B F2: 4");
        for note in ["hidden rows (3)", "hidden columns (C)", "left out 1 formula (B4)"] {
            assert_has(&inputs.notes(), note);
        }
    }
}

#[test]
fn a_small_workbook_cannot_ask_for_a_huge_grid() {
    let far: String = (10..400)
        .map(|row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"#))
        .collect();
    let book = xlsx_of_xml(&[("Sheet1", format!("<sheetData>{far}</sheetData>"))], "");
    assert_has(&Inputs::one(book).refusal(), "more than 5,000,000 cells");
}

/// SciPy wrote the first, with a struct, a cell array and a text beside the matrix, and Octave the second.
#[test]
fn matlab_files_of_other_writers() {
    for bytes in
        [&include_bytes!("../fixtures/scipy.mat")[..], include_bytes!("../fixtures/octave.mat")]
    {
        assert_eq!(Inputs::new(&[("A_F1.mat", bytes)]).listed(), "A F1: 1.5 0.25");
    }
}

#[test]
fn doubles_stored_as_small_integers() {
    for (kind, bytes) in [
        (1, vec![0xff, 7]),
        (3, vec![0xff, 0xff, 7, 0]),
        (5, vec![0xff, 0xff, 0xff, 0xff, 7, 0, 0, 0]),
    ] {
        let file = mat_file(&mat_array("e", [1, 2], &mat_element(kind, &bytes)));
        assert_eq!(Inputs::new(&[("A_F1.mat", file)]).listed(), "A F1: -1 7");
    }
}

#[test]
fn matlab_limits() {
    let refusal = |file: Vec<u8>| Inputs::new(&[("A_F1.mat", file)]).refusal();
    assert_has(
        &refusal(mat_file(&mat_array("e", [70_000, 70_000], &[]))),
        "more than 5,000,000 cells",
    );
    assert_has(
        &refusal(mat_file(&mat_array("e", [2, 2], &mat_element(9, &[0; 8])))),
        "not a readable MATLAB file",
    );
    assert_has(&refusal(format!("{:124}\0\x02IM", "MATLAB 7.3 MAT-file").into()), "`save -v7`");
    let mebibyte = mat_compressed(&mat_array("", [0, 0], &vec![0; 1 << 20]));
    assert_has(&refusal(mat_file(&mebibyte.repeat(257))), "unpacks to more than 256 MiB");
}

#[test]
fn archives_are_read_as_folders() {
    let entrant =
        zip(&[("x/results_1_10.txt", "0.5 1.5"), ("__MACOSX/x/._results_1_10.txt", "\0")]);
    let all = zip(&[
        ("A.zip", zip(&[("..\\results_1_10.txt", "7 8.5")])),
        ("B.zip", entrant),
        ("run.m", Vec::new()),
    ]);
    let inputs = Inputs::new(&[("all.zip", all)]);
    assert_eq!(inputs.listed(), "A F1, D = 10: 7 8.5 | x F1, D = 10: 0.5 1.5");
    assert_has(&inputs.notes(), "all.zip: skipped run.m");
}

#[test]
fn archive_limits() {
    let refusal = |archive: &[u8]| Inputs::new(&[("all.zip", archive)]).refusal();
    let nested = (0..3).fold(zip(&[("A_1.txt", "1")]), |inner, _| zip(&[("inner.zip", inner)]));
    assert_has(&refusal(&nested), "more than 3 deep");
    assert_has(&refusal(b"PK\x03\x04 and no more"), "all.zip: cannot be unpacked");

    // Only the sizes in the archive's directory are changed, so nothing large is ever unpacked.
    let declaring = |files: usize, size: u32| {
        let mut archive = zip(&(0..files).map(|f| (format!("A_{f}.txt"), "1")).collect::<Vec<_>>());
        for at in 0..archive.len() {
            if archive[at..].starts_with(b"PK\x01\x02") {
                archive[at + 24..at + 28].copy_from_slice(&size.to_le_bytes());
            }
        }
        archive
    };
    assert_has(&refusal(&declaring(1, 65 << 20)), "A_0.txt: this unpacks to more than 64 MiB");
    assert_has(&refusal(&declaring(5, 60 << 20)), "the archives unpack to more than 256 MiB");
}
