//! A table as HTML.

use std::cmp::Ordering;

use maud::{Markup, html};

use super::{Entry, Table, Tone, sign};

/// The characters that fit across the page, on screen and in print.
const WIDTH: usize = 152;

impl Table {
    /// One `<table>` for each part.
    pub(crate) fn html(&self) -> Markup {
        html! {
            @for part in self.parts(WIDTH) {
                div.scroll { table {
                    thead {
                        @if part.iter().any(|&column| self.columns[column].heading.is_some()) {
                            tr.headings {
                                @for span in self.spans(&part) {
                                    @match &self.columns[span[0]].heading {
                                        Some(heading) => th colspan=(span.len()) { span { (heading) } },
                                        None => td {},
                                    }
                                }
                            }
                        }
                        tr { @for &i in &part { th class=[self.class(i)] { (self.columns[i].title) } } }
                    }
                    tbody { (self.html_rows(&self.rows, &part)) }
                    @if !self.footer.is_empty() { tfoot { (self.html_rows(&self.footer, &part)) } }
                } }
            }
        }
    }

    fn html_rows(&self, rows: &[Vec<Entry>], part: &[usize]) -> Markup {
        html! { @for row in rows { tr { @for &i in part { td class=[self.class(i)] { (entry(&row[i])) } } } } }
    }

    fn class(&self, column: usize) -> Option<&'static str> {
        self.columns[column].is_text.then_some("text")
    }
}

fn entry(entry: &Entry) -> Markup {
    html! {
        @match entry {
            Entry::Bold(inner) => b { (self::entry(inner)) },
            Entry::Signed(inner, outcome) => {
                (self::entry(inner)) " "
                i class=(outcome_class(*outcome)) { (sign(*outcome)) }
            },
            Entry::Badge(text, tone) => span class={ "badge " (tone.class()) } { (text) },
            Entry::Tally(tally) => {
                (entry.text())
                span.bar {
                    @for (class, count) in [("win", tally.wins), ("tie", tally.ties), ("loss", tally.losses)] {
                        span class=(class) style={ "flex:" (count) } {}
                    }
                }
            },
            Entry::Text(text) => (text),
            // A true minus is as wide as a plus, which keeps the digits in line.
            number => (number.text().replace('-', "−")),
        }
    }
}

fn outcome_class(outcome: Ordering) -> &'static str {
    match outcome {
        Ordering::Less => "win",
        Ordering::Equal => "tie",
        Ordering::Greater => "loss",
    }
}

impl Tone {
    fn class(self) -> &'static str {
        match self {
            Self::Good => "good",
            Self::Fair => "fair",
            Self::Neutral => "neutral",
            Self::Bad => "bad",
        }
    }
}
