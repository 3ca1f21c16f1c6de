//! Tables as one Excel workbook, with numbers as numbers.

use std::collections::HashSet;

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Url, Workbook, Worksheet, XlsxError};

use super::{Entry, Table, sign};
use crate::Error;

/// Excel's limit.
const LONGEST_SHEET_NAME: usize = 31;
/// The caption and the note come first, and then an empty row.
const FIRST_HEADER_ROW: u32 = 3;

/// A list of contents, then a sheet for each table under its file name.
pub(crate) fn workbook(tables: &[(String, Table)]) -> Result<Vec<u8>, Error> {
    let write = || {
        let (mut book, mut taken) = (Workbook::new(), HashSet::new());
        let names: Vec<String> =
            tables.iter().map(|(name, _)| sheet_name(name, &mut taken)).collect();
        let contents = book.add_worksheet().set_name("Contents")?.set_column_width(0, 34)?;
        for (row, (name, (_, table))) in (0..).zip(names.iter().zip(tables)) {
            contents.write_url(row, 0, Url::new(format!("internal:'{name}'!A1")).set_text(name))?;
            contents.write_string(row, 1, &table.caption)?;
        }
        contents.set_column_width(1, 100)?.set_landscape().set_print_fit_to_pages(1, 0);
        for (name, (_, table)) in names.iter().zip(tables) {
            table.fill(book.add_worksheet().set_name(name)?)?;
        }
        book.save_to_buffer()
    };
    write().map_err(Error::conversion("xlsx"))
}

/// File names differ at the end, so a long one loses its middle.
fn sheet_name(file: &str, taken: &mut HashSet<String>) -> String {
    let fitted = |most: usize| match file.len() <= most {
        true => file.to_owned(),
        false => format!("{}~{}", &file[..10], &file[file.len() + 11 - most..]),
    };
    let numbered = (2..).map(|n| format!("{} {n}", fitted(LONGEST_SHEET_NAME - 6)));
    let mut candidates = [fitted(LONGEST_SHEET_NAME)].into_iter().chain(numbered);
    candidates.find(|name| taken.insert(name.clone())).unwrap_or_default()
}

/// What one cell holds.
enum Field {
    Empty,
    Text(String),
    /// With the code of its number format.
    Number(f64, String),
}

impl Table {
    fn fill(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        // An entry takes a column of the sheet for each of its fields.
        let ends = self.columns.iter().scan(0, |end: &mut u16, column| {
            *end = end.saturating_add(column.fields.len() as u16);
            Some(*end)
        });
        let starts: Vec<u16> = [0].into_iter().chain(ends).collect();
        let widths = self.set_widths(sheet, &starts)?;
        // A wide table is printed on several pages, where one would make the type too small. Each
        // repeats the key columns, so the caption keeps out of them.
        let pages = (widths.iter().sum::<f64>() / 170.0).ceil() as u16;
        let repeated = if pages > 1 { starts[self.keys] } else { 0 };
        self.write_caption(sheet, repeated, &widths[repeated.into()..])?;
        let first = self.write_header(sheet, &starts)?;

        let last = first + (self.rows.len() + self.footer.len()).saturating_sub(1) as u32;
        for (row, entries) in (first..).zip(self.rows.iter().chain(&self.footer)) {
            let ends_block = row == last || row + 1 == first + self.rows.len() as u32;
            for ((entry, column), &start) in entries.iter().zip(&self.columns).zip(&starts) {
                let mut format = aligned(Format::new(), column.is_text);
                if is_bold(entry) {
                    format = format.set_bold();
                }
                if ends_block {
                    format = format.set_border_bottom(FormatBorder::Thin);
                }
                let mut fields = fields(entry, column.fields.contains(&"wins")).into_iter();
                for place in (start..).take(column.fields.len()) {
                    write(sheet, (row, place), fields.next().unwrap_or(Field::Empty), &format)?;
                }
            }
        }
        sheet.set_freeze_panes(first, starts[self.keys])?.set_landscape();
        sheet.set_repeat_rows(FIRST_HEADER_ROW, first - 1)?;
        sheet.set_print_fit_to_pages(pages, if self.rows.len() > 40 { 0 } else { 1 });
        if repeated > 0 {
            sheet.set_repeat_columns(0, repeated - 1)?;
        }
        Ok(())
    }

    /// Returns them, in characters.
    fn set_widths(&self, sheet: &mut Worksheet, starts: &[u16]) -> Result<Vec<f64>, XlsxError> {
        let mut widths = Vec::new();
        for span in self.spans(&Vec::from_iter(0..self.columns.len())) {
            let count: usize = span.iter().map(|&i| self.columns[i].fields.len()).sum();
            let heading =
                self.columns[span[0]].heading.as_ref().map_or(0, |text| text.chars().count());
            for &i in span {
                let column = &self.columns[i];
                let own = match column.fields.len() {
                    1 => self.column_width(i),
                    several => 11.max(column.title.chars().count().div_ceil(several)),
                };
                let width = 1.1 * own.max(heading.div_ceil(count)) as f64 + 2.5;
                for (place, &field) in (starts[i]..).zip(column.fields) {
                    let is_narrow =
                        ["test", "wins", "ties", "losses"].contains(&field) && own == 11;
                    widths.push(if is_narrow { 8.5 } else { width });
                    sheet.set_column_width(place, widths[widths.len() - 1])?;
                }
            }
        }
        Ok(widths)
    }

    /// Both are wrapped over as many columns as a screen shows.
    fn write_caption(
        &self,
        sheet: &mut Worksheet,
        first: u16,
        widths: &[f64],
    ) -> Result<(), XlsxError> {
        const USUAL_WIDTH: f64 = 8.43;
        let (mut last, mut room) = (0, widths.first().copied().unwrap_or(USUAL_WIDTH));
        while room < 75.0 || last == 0 {
            last += 1;
            room += widths.get(last).copied().unwrap_or(USUAL_WIDTH);
        }
        let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
        for (row, text, format) in
            [(0, &self.caption, wrapped.clone().set_bold()), (1, &self.note, wrapped)]
        {
            sheet.merge_range(row, first, row, first + last as u16, text, &format)?;
            let lines = (text.chars().count() as f64 / room).ceil().clamp(1.0, 27.0);
            sheet.set_row_height(row, 15.0 * lines)?;
        }
        Ok(())
    }

    /// Writes the headings, the titles and the names of the fields, and returns the next row.
    fn write_header(&self, sheet: &mut Worksheet, starts: &[u16]) -> Result<u32, XlsxError> {
        let ruled = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
        let across = |sheet: &mut Worksheet, row, (first, end): (u16, u16), text: &str, is_text| {
            if end > first + 1 {
                let centred = ruled.clone().set_align(FormatAlign::Center);
                return sheet.merge_range(row, first, row, end - 1, text, &centred).map(drop);
            }
            let format = aligned(ruled.clone(), is_text);
            sheet.write_string_with_format(row, first, text, &format).map(drop)
        };
        let mut row = FIRST_HEADER_ROW;
        if self.columns.iter().any(|column| column.heading.is_some()) {
            for span in self.spans(&Vec::from_iter(0..self.columns.len())) {
                if let Some(heading) = &self.columns[span[0]].heading {
                    across(
                        sheet,
                        row,
                        (starts[span[0]], starts[span[0] + span.len()]),
                        heading,
                        false,
                    )?;
                }
            }
            row += 1;
        }
        let has_fields = self.columns.iter().any(|column| column.fields.len() > 1);
        for (column, ends) in self.columns.iter().zip(starts.windows(2)) {
            across(sheet, row, (ends[0], ends[1]), &column.title, column.is_text)?;
            for (place, field) in (ends[0]..ends[1]).zip(column.fields).filter(|_| has_fields) {
                across(sheet, row + 1, (place, place + 1), field, false)?;
            }
        }
        Ok(row + 1 + u32::from(has_fields))
    }
}

/// Text is indented, so that it does not touch the number before it.
fn aligned(format: Format, is_text: bool) -> Format {
    match is_text {
        true => format.set_align(FormatAlign::Left).set_indent(1),
        false => format.set_align(FormatAlign::Right),
    }
}

fn is_bold(entry: &Entry) -> bool {
    match entry {
        Entry::Signed(inner, _) => is_bold(inner),
        other => matches!(other, Entry::Bold(_)),
    }
}

/// A tally is three numbers only if its column has fields for them.
fn fields(entry: &Entry, splits_tally: bool) -> Vec<Field> {
    let number = |x: f64, code: &str| match x.is_finite() {
        true => Field::Number(x, code.into()),
        false => Field::Text(Entry::Scientific(x).text()),
    };
    match entry {
        Entry::Empty => Vec::new(),
        Entry::Count(count) => vec![number(*count as f64, "0")],
        Entry::Fixed(x, decimals) => vec![number(*x, &format!("{:.decimals$}", 0.0))],
        Entry::Short(x) if (1e-3..1e5).contains(&x.abs()) => vec![number(*x, "0.0###")],
        Entry::P(p) if *p >= 1e-3 => vec![number(*p, "0.0000")],
        Entry::Short(x) | Entry::P(x) => vec![number(*x, "0.00E+00")],
        Entry::Scientific(x) => vec![number(*x, "0.000E+00")],
        Entry::Mean(mean, deviation) => {
            vec![
                number(*mean, "0.000E+00"),
                deviation.map_or(Field::Empty, |x| number(x, "0.00E+00")),
            ]
        }
        Entry::Tally(tally) if splits_tally => {
            [tally.wins, tally.ties, tally.losses].map(|n| number(n as f64, "0")).into()
        }
        Entry::Bold(inner) => fields(inner, splits_tally),
        Entry::Signed(inner, outcome) => {
            let sign = Field::Text(sign(*outcome).into());
            fields(inner, splits_tally).into_iter().chain([sign]).collect()
        }
        Entry::Text(_) | Entry::Badge(..) | Entry::Tally(_) => vec![Field::Text(entry.text())],
    }
}

fn write(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    field: Field,
    format: &Format,
) -> Result<(), XlsxError> {
    match field {
        Field::Empty => sheet.write_blank(row, column, format),
        // As a string, text that starts with `=` is no formula.
        Field::Text(text) => sheet.write_string_with_format(row, column, text, format),
        Field::Number(x, code) => {
            sheet.write_number_with_format(row, column, x, &format.clone().set_num_format(code))
        }
    }
    .map(drop)
}
