//! PDF, PNG, xlsx and docx. `tests/external` opens them with other programs too.

use std::fs::{self, File};

use mh_report::Format;
use roxmltree::{Document, Node};

use crate::output::ladder;
use crate::{Inputs, Output, assert_has, assert_lacks, options};

const NAME: &str = "=Ours & <β> 50%";

fn written(formats: &[Format]) -> Output {
    Inputs::one(ladder(&["A", "B"])).report_with(|options| {
        (options.formats, options.problems) = (formats.into(), vec!["F1".into()]);
        options.renames = vec![("A".into(), NAME.into())];
    })
}

fn unpacked(output: &Output, file: &str, part: &str) -> String {
    let mut archive =
        zip::ZipArchive::new(File::open(output.folder.path().join(file)).unwrap()).unwrap();
    std::io::read_to_string(archive.by_name(part).unwrap()).unwrap()
}

fn all<'a>(root: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    root.descendants().filter(move |node| node.tag_name().name() == tag)
}

#[test]
fn a_figure_is_one_column_wide_in_pdf_and_png() {
    let output = written(&[Format::Pdf, Format::Png]);
    let read = |name: &str| fs::read(output.folder.path().join("figures").join(name)).unwrap();
    let pdf = String::from_utf8_lossy(&read("boxes-f1.pdf")).into_owned();
    assert!(
        pdf.contains("/FontFile2")
            && pdf.contains("LiberationSans")
            && !pdf.contains("/Subtype /Image")
    );
    // 88 mm, in points.
    assert_has(&pdf, "/MediaBox [0 0 248.7");

    let png = read("boxes-f1.png");
    let image = png::Decoder::new(&png[..]).read_info().unwrap();
    assert_eq!((image.info().width, image.info().pixel_dims.unwrap().xppu), (2072, 23_622));

    // A report without them leaves none that would be out of date.
    let comparison = Inputs::one(ladder(&["A", "B"])).read().unwrap();
    comparison.report(output.folder.path(), &options(|_| {})).unwrap();
    assert!(!output.folder.path().join("figures/boxes-f1.pdf").exists());
}

#[test]
fn a_character_that_no_font_has_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let notes = |name: &str| {
        let comparison = Inputs::one(ladder(&[name])).read().unwrap();
        let options = options(|o| (o.formats, o.problems) = (vec![Format::Pdf], vec!["F1".into()]));
        comparison.report(folder.path(), &options).unwrap().notes().concat()
    };
    // Unicode has not assigned this one.
    assert_has(&notes("A\u{378}"), "show a box for \u{378} (U+0378)");
    assert_lacks(&notes("Жβé"), "a box");
}

#[test]
fn the_workbook_has_numbers_as_numbers_and_names_as_text() {
    let output = written(&[Format::Xlsx]);
    let part = |name: &str| unpacked(&output, "tables/all.xlsx", name);
    let book = part("xl/workbook.xml");
    let book = Document::parse(&book).unwrap();
    let sheets: Vec<_> =
        all(book.root(), "sheet").filter_map(|sheet| sheet.attribute("name")).collect();
    assert_eq!(
        sheets,
        ["Contents", "standings", "means", "win-tie-loss", "best-median-worst", "effect-sizes"]
    );

    let (strings, means) = (part("xl/sharedStrings.xml"), part("xl/worksheets/sheet3.xml"));
    let (strings, means) = (Document::parse(&strings).unwrap(), Document::parse(&means).unwrap());
    let strings: Vec<_> =
        all(strings.root(), "t").map(|text| text.text().unwrap_or_default()).collect();
    let cell = |place: &str| {
        let cell = all(means.root(), "c").find(|cell| cell.attribute("r") == Some(place)).unwrap();
        let value = all(cell, "v").next().unwrap().text().unwrap();
        if cell.attribute("t") == Some("s") {
            Err(strings[value.parse::<usize>().unwrap()])
        } else {
            Ok(value)
        }
    };
    assert_eq!(
        ["B4", "A6", "B6", "D6", "F6"].map(cell),
        [Err(NAME), Err("F1"), Ok("13.5"), Ok("135"), Err("+")]
    );
    assert_eq!(cell("C6").unwrap(), 3.5f64.sqrt().to_string());
    assert_eq!(all(means.root(), "f").count(), 0);
}

#[test]
fn the_word_document_has_the_best_in_bold_and_the_signs() {
    let xml = unpacked(&written(&[Format::Docx]), "tables/all.docx", "word/document.xml");
    let document = Document::parse(&xml).unwrap();
    let means = all(document.root(), "tbl").nth(1).unwrap();
    let cell = |cell| {
        (
            all(cell, "t").filter_map(|text| text.text()).collect::<String>(),
            all(cell, "b").count() > 0,
        )
    };
    let rows: Vec<Vec<_>> =
        all(means, "tr").map(|row| all(row, "tc").map(cell).collect()).collect();
    assert_eq!(rows[0][1].0, NAME);
    assert_eq!(
        rows[1][1..],
        [("1.350E+01 ± 1.87E+00".into(), true), ("1.350E+02 ± 1.87E+01 +".into(), false)]
    );
}
