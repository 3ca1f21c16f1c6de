//! Delimited text in any usual encoding.

use encoding_rs::{Encoding, WINDOWS_1252};

use mh_io::setting;
use mh_io::words::printable;

use crate::draft::Source;
use crate::error::Refusal;
use crate::grid::{Cell, Line, MOST_CELLS, Sheet, too_many_cells};
use crate::notes::Notes;
use crate::{Error, ReadOptions};

const LONGEST_LINE: usize = 1 << 20;
/// The lines from which the delimiter is found.
const SAMPLE: usize = 200;

pub(super) fn sheet(
    source: Source,
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Sheet, Refusal> {
    let place = &source.place;
    let text = decode(place, bytes, options, notes)?;
    let text = text.trim_end_matches('\u{1a}');
    for (line, number) in text.lines().zip(1..) {
        if line.len() > LONGEST_LINE {
            return Err(Refusal::at(
                format!("{place}:{number}"),
                "the line is longer than 1 MiB; put each row on a line of its own",
            ));
        }
    }
    let delimiter = delimiter(text);
    let mut lines = Vec::new();
    let mut cells = 0;
    for line in split(text, delimiter) {
        cells += line.cells.len();
        if cells > MOST_CELLS {
            return Err(too_many_cells(place));
        }
        lines.push(line);
    }
    // An open quote makes one cell of all the rest, which would pass for a note below the table.
    if let Some(last) = lines.last().filter(|_| delimiter != b' ') {
        let rest =
            || text.lines().skip(last.number as usize - 1).filter(|line| !line.trim().is_empty());
        if rest().count() > 1 && rest().flat_map(|line| line.matches('"')).count() % 2 == 1 {
            return Err(Refusal::at(
                format!("{place}:{}", last.number),
                "a quote is never closed; close or remove it",
            ));
        }
    }
    Ok(Sheet::new(source, lines, Some(delimiter)))
}

/// Unicode if it is that, and otherwise a code page.
pub(super) fn decode(
    place: &str,
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<String, Refusal> {
    let named = |name: &String| {
        let problem =
            format!("unknown encoding `{name}`; use a name such as windows-1250, shift_jis or gbk");
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or(Error::Usage(problem))
    };
    let named = options.encoding.as_ref().map(named).transpose()?;
    mh_io::files::decode(bytes).or_else(|fault| {
        let place = format!("{place}:{}", fault.line);
        if named.is_none() {
            let remedy = format!("if names look wrong, set {}", setting("encoding"));
            notes.assume(&place, format!("not UTF-8, so read as Windows-1252; {remedy}"));
        }
        let (text, _, malformed) = named.unwrap_or(WINDOWS_1252).decode(bytes);
        let text = mh_io::files::decode(text.as_bytes()).ok().filter(|_| !malformed);
        text.ok_or_else(|| {
            Refusal::at(
                place,
                "this is not text in the expected encoding; save it as UTF-8 CSV or as xlsx",
            )
        })
    })
}

/// The first candidate that splits most lines. The comma comes late, as it may be a decimal mark.
fn delimiter(text: &str) -> u8 {
    if let Some([declared]) = text.lines().next().and_then(declaration).map(str::as_bytes) {
        return *declared;
    }
    let splits = |delimiter: &u8| {
        let sample: Vec<Line> = split(text, *delimiter).take(SAMPLE).collect();
        let split = sample.iter().filter(|line| line.cells.len() > 1).count();
        2 * split >= sample.len() && (*delimiter != b',' || !commas_are_decimal(&sample))
    };
    let occurs = |&delimiter: &u8| text.contains(char::from(delimiter));
    [b'\t', b';', b'|', b','].into_iter().filter(occurs).find(splits).unwrap_or(b' ')
}

/// Whether lines like `F1 1,5 2,5` hold numbers between blanks, though they do split at commas.
fn commas_are_decimal(sample: &[Line]) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let inside_number =
        |pair: &[Cell]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
    let widest = sample.iter().map(|line| line.cells.len()).max().unwrap_or(0);
    let has_fields = sample
        .iter()
        .any(|line| line.cells.len() == widest && !line.cells.windows(2).all(inside_number));
    let has_blanks = |line: &&Line| line.cells.iter().any(|cell| cell.contains(' '));
    !has_fields && 2 * sample.iter().filter(has_blanks).count() > sample.len()
}

/// The rest of Excel's `sep=;` line.
fn declaration(line: &str) -> Option<&str> {
    line.trim_matches('"').strip_prefix("sep=")
}

/// The lines with any content, as cells. Comments, and the rules of a Markdown table, are left out.
fn split(text: &str, delimiter: u8) -> Box<dyn Iterator<Item = Line> + '_> {
    let has_content = |line: &Line| {
        let is_rule =
            line.filled().all(|cell| cell.len() > 2 && cell.chars().all(|c| "-=:+".contains(c)));
        let first = line.cell(0);
        !is_rule
            && !first.starts_with("# ")
            && !first.starts_with("% ")
            && declaration(first).is_none()
    };
    if delimiter == b' ' {
        let lines =
            text.lines().zip(1..).filter(|(line, _)| !line.trim_start().starts_with(['#', '%']));
        return Box::new(
            lines.map(|(line, number)| Line { number, cells: words(line) }).filter(has_content),
        );
    }
    let mut builder = csv::ReaderBuilder::new();
    let reader =
        builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let line = move |record: csv::ByteRecord| {
        // The reader places a record before the blank lines that it skipped.
        let (start, line) = record
            .position()
            .map_or((0, 1), |position| (position.byte() as usize, position.line()));
        let blank = text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        let cells = record
            .iter()
            .map(|cell| Cell::text(unquoted(&printable(&String::from_utf8_lossy(cell)))))
            .collect();
        Line { number: line + blank as u64, cells }
    };
    // With flexible lengths and text in memory, no record can fail.
    Box::new(reader.into_byte_records().flatten().map(line).filter(has_content))
}

/// Splits at blanks outside quotes.
fn words(line: &str) -> Vec<Cell> {
    let parts = line.split('"').enumerate().flat_map(|(i, part)| match i % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    parts.map(|word| Cell::text(printable(word))).collect()
}

/// A quote after a blank is not one to the CSV reader.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell).trim()
}
