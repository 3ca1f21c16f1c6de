//! A table as CSV, with one number a field and every digit.

use std::cmp::Ordering;

use super::{Entry, Table};

impl Table {
    pub(crate) fn csv(&self) -> Vec<u8> {
        let header = self.columns.iter().flat_map(|column| {
            column.fields.iter().map(|field| {
                let words = [column.heading.as_deref().unwrap_or(""), &column.title, field];
                inert(words.join(" ").trim())
            })
        });
        let record = |row: &Vec<Entry>| {
            let padded = |(entry, column): (&Entry, &super::Column)| {
                fields(entry)
                    .into_iter()
                    .chain(std::iter::repeat(String::new()))
                    .take(column.fields.len())
            };
            row.iter().zip(&self.columns).flat_map(padded).collect::<Vec<_>>()
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in [header.collect()].into_iter().chain(self.rows.iter().map(record)) {
            writer.write_record(record).expect("every record has the header's length");
        }
        writer.into_inner().expect("writing to memory cannot fail")
    }
}

fn fields(entry: &Entry) -> Vec<String> {
    let number = |x: &f64| format!("{x:?}");
    match entry {
        Entry::Empty => Vec::new(),
        Entry::Text(text) | Entry::Badge(text, _) => vec![inert(text)],
        Entry::Count(count) => vec![count.to_string()],
        Entry::Fixed(x, _) | Entry::Short(x) | Entry::Scientific(x) | Entry::P(x) => {
            vec![number(x)]
        }
        Entry::Mean(mean, deviation) => {
            vec![number(mean), deviation.as_ref().map(number).unwrap_or_default()]
        }
        Entry::Tally(tally) => [tally.wins, tally.ties, tally.losses].map(|n| n.to_string()).into(),
        Entry::Bold(entry) => fields(entry),
        Entry::Signed(entry, outcome) => {
            let word = match outcome {
                Ordering::Less => "control better",
                Ordering::Equal => "no difference",
                Ordering::Greater => "control worse",
            };
            fields(entry).into_iter().chain([word.into()]).collect()
        }
    }
}

/// Text that a spreadsheet will not run as a formula.
fn inert(text: &str) -> String {
    let is_formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    if is_formula { format!("'{text}") } else { text.into() }
}
