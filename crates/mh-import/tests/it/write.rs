//! Writers of the formats that the tests read.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;

/// `checkpoints` results that fall as a search's do, to `last`.
pub(crate) fn curve(last: f64, checkpoints: usize) -> Vec<f64> {
    let left = |i: usize| (checkpoints - 1 - i) as f64 / checkpoints as f64;
    (0..checkpoints).map(|i| last + 700.5 * left(i).powi(4) + left(i)).collect()
}

pub(crate) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// A row for each checkpoint, and a column for each of the runs that end in `finals`.
pub(crate) fn matrix(finals: &[f64], checkpoints: usize) -> Vec<Vec<f64>> {
    let wobble = |(run, &last): (usize, &f64)| {
        let mut curve = curve(last, checkpoints);
        curve[0] += (run % 2 * 900) as f64;
        curve
    };
    transposed(&finals.iter().enumerate().map(wobble).collect::<Vec<_>>())
}

pub(crate) fn joined<T: ToString>(cells: impl IntoIterator<Item = T>, delimiter: &str) -> String {
    cells.into_iter().map(|cell| cell.to_string()).collect::<Vec<_>>().join(delimiter)
}

pub(crate) fn text(rows: &[Vec<f64>], delimiter: &str) -> String {
    rows.iter().map(|row| joined(row, delimiter) + "\n").collect()
}

pub(crate) fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
        archive.start_file(name.as_ref(), options).unwrap();
        archive.write_all(bytes.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook of sheets given as CSV.
pub(crate) fn xlsx(sheets: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.is_empty() => "<c/>".into(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => {
            format!(r#"<c t="inlineStr"><is><t>{}</t></is></c>"#, text.trim_start_matches('\''))
        }
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    let sheet =
        |csv: &str| format!("<sheetData>{}</sheetData>", csv.lines().map(row).collect::<String>());
    let sheets: Vec<_> =
        sheets.iter().map(|(name, csv)| (name.as_ref(), sheet(csv.as_ref()))).collect();
    xlsx_of_xml(&sheets, "")
}

/// `settings` follows the list of sheets in the workbook's own part.
pub(crate) fn xlsx_of_xml(sheets: &[(&str, String)], settings: &str) -> Vec<u8> {
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{KIND}/{kind}" Target="{target}"/>"#)
    };
    let (mut files, mut listed, mut relations) = (Vec::new(), String::new(), String::new());
    for (i, (name, xml)) in sheets.iter().enumerate() {
        files.push((format!("xl/worksheets/{i}.xml"), format!("<worksheet>{xml}</worksheet>")));
        listed += &format!(r#"<sheet name="{name}" sheetId="{}" r:id="r{i}"/>"#, i + 1);
        relations += &relation(i, "worksheet", &format!("worksheets/{i}.xml"));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    files.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{relations}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{KIND}"><sheets>{listed}</sheets>{settings}</workbook>"#),
        ),
    ]);
    zip(&files)
}

pub(crate) fn mat_element(kind: u32, data: &[u8]) -> Vec<u8> {
    let padding = if kind == 15 { 0 } else { data.len().next_multiple_of(8) - data.len() };
    [&kind.to_le_bytes()[..], &(data.len() as u32).to_le_bytes(), data, &vec![0; padding]].concat()
}

/// An array of doubles with this size, whose numbers are the element `numbers`.
pub(crate) fn mat_array(name: &str, size: [u32; 2], numbers: &[u8]) -> Vec<u8> {
    let parts = [
        mat_element(6, &[6, 0, 0, 0, 0, 0, 0, 0]),
        mat_element(5, &size.map(u32::to_le_bytes).concat()),
        mat_element(1, name.as_bytes()),
        numbers.to_vec(),
    ];
    mat_element(14, &parts.concat())
}

pub(crate) fn mat_file(elements: &[u8]) -> Vec<u8> {
    [format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").as_bytes(), elements].concat()
}

pub(crate) fn mat_compressed(element: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(element).unwrap();
    mat_element(15, &encoder.finish().unwrap())
}

pub(crate) fn mat(variables: &[(&str, &[Vec<f64>])]) -> Vec<u8> {
    let variable = |&(name, rows): &(&str, &[Vec<f64>])| {
        let bytes: Vec<u8> =
            transposed(rows).concat().into_iter().flat_map(f64::to_le_bytes).collect();
        mat_compressed(&mat_array(
            name,
            [rows.len() as u32, rows[0].len() as u32],
            &mat_element(9, &bytes),
        ))
    };
    mat_file(&variables.iter().flat_map(variable).collect::<Vec<_>>())
}
