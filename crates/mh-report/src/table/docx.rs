//! Tables as one Word document, ruled as in a journal.
//!
//! The few elements of WordprocessingML (ECMA-376, part 1) that this needs are written directly,
//! because `docx-rs` cannot repeat a header on each page. Word insists on their order.

use std::io::{Cursor, Write};

use maud::{Markup, PreEscaped, html};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{Entry, Table, sign};
use crate::Error;

/// Lengths are in twentieths of a point. These are A4 and 2 cm.
const PAGE: (usize, usize) = (11_906, 16_838);
const MARGIN: usize = 1134;
const TEXT_WIDTH: usize = PAGE.0 - 2 * MARGIN;
/// The average character of a result in 8-point Times, and the space on each side of a cell.
const CHARACTER: usize = 84;
const PADDING: usize = 70;
/// The characters that fit across the page.
const WIDTH: usize = 112;
/// A longer table may break across pages.
const MOST_ROWS_TOGETHER: usize = 45;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

pub(crate) fn document(tables: &[(String, Table)]) -> Result<Vec<u8>, Error> {
    let parts = [
        ("[Content_Types].xml", content_types()),
        ("_rels/.rels", relationship("officeDocument", "word/document.xml")),
        ("word/_rels/document.xml.rels", relationship("styles", "styles.xml")),
        ("word/styles.xml", styles()),
        ("word/document.xml", body(tables)),
    ];
    let pack = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, xml) in parts {
            archive.start_file(name, SimpleFileOptions::DEFAULT)?;
            write!(archive, "{DECLARATION}{}", xml.0)?;
        }
        archive.finish().map(Cursor::into_inner)
    };
    pack().map_err(Error::conversion("docx"))
}

fn content_types() -> Markup {
    let word =
        |part| format!("application/vnd.openxmlformats-officedocument.wordprocessingml.{part}+xml");
    html! {
        Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types" {
            Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml" {}
            Default Extension="xml" ContentType="application/xml" {}
            Override PartName="/word/document.xml" ContentType=(word("document.main")) {}
            Override PartName="/word/styles.xml" ContentType=(word("styles")) {}
        }
    }
}

fn relationship(kind: &str, target: &str) -> Markup {
    let kind =
        format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
    html! {
        Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships" {
            Relationship Id="rId1" Type=(kind) Target=(target) {}
        }
    }
}

/// Named styles, so that an author can restyle every table at once.
fn styles() -> Markup {
    const FONT: &str = "Times New Roman";
    // The identifier, the name, the size in half points, and the space before and after.
    let styles = [
        ("Caption", "caption", 18, 320, 80),
        ("TableText", "Table Text", 16, 15, 15),
        ("TableNote", "Table Note", 16, 60, 60),
    ];
    html! {
        w:styles xmlns:w=(NAMESPACE) {
            w:docDefaults { w:rPrDefault { w:rPr { w:rFonts w:ascii=(FONT) w:hAnsi=(FONT) w:cs=(FONT) {} } } }
            w:style w:type="paragraph" w:default="1" w:styleId="Normal" { w:name w:val="Normal" {} }
            @for (id, name, size, before, after) in styles {
                w:style w:type="paragraph" w:styleId=(id) {
                    w:name w:val=(name) {}
                    w:basedOn w:val="Normal" {}
                    w:pPr { w:spacing w:before=(before) w:after=(after) {} }
                    w:rPr { w:sz w:val=(size) {} }
                }
            }
        }
    }
}

fn body(tables: &[(String, Table)]) -> Markup {
    html! {
        w:document xmlns:w=(NAMESPACE) { w:body {
            @for (i, (_, table)) in tables.iter().enumerate() { (table.docx(i + 1)) }
            w:sectPr {
                w:pgSz w:w=(PAGE.0) w:h=(PAGE.1) {}
                w:pgMar w:top=(MARGIN) w:right=(MARGIN) w:bottom=(MARGIN) w:left=(MARGIN)
                    w:header="0" w:footer="0" w:gutter="0" {}
            }
        } }
    }
}

/// How a cell is set.
#[derive(Clone, Copy)]
struct Cell {
    width: usize,
    span: usize,
    alignment: &'static str,
    has_rule_below: bool,
    keeps_with_next: bool,
}

impl Table {
    fn docx(&self, number: usize) -> Markup {
        html! {
            @for (i, part) in self.parts(WIDTH).iter().enumerate() {
                // The number is a field, which Word renews in the manuscript.
                @let field = if i == 0 { r"SEQ Table \* ARABIC" } else { r"SEQ Table \c \* ARABIC" };
                @let end = if i == 0 { "." } else { " (continued)." };
                (paragraph("Caption", "left", true, html! {
                    (text("Table ", true))
                    w:fldSimple w:instr=(field) { (text(&number.to_string(), true)) }
                    (text(". ", true)) (text(&format!("{}{end}", self.caption), false))
                }))
                (self.docx_part(part))
                (paragraph("TableNote", "left", false, text(if i == 0 { &self.note } else { "" }, false)))
            }
        }
    }

    fn docx_part(&self, part: &[usize]) -> Markup {
        let widths = self.docx_widths(part);
        let cell = |place: usize, has_rule_below| Cell {
            width: widths[place],
            span: 1,
            alignment: if self.columns[part[place]].is_text { "left" } else { "right" },
            has_rule_below,
            keeps_with_next: self.rows.len() <= MOST_ROWS_TOGETHER,
        };
        let headings = self.spans(part).scan(0, |start, span| {
            let heading = self.columns[span[0]].heading.as_deref();
            let (width, first) =
                (widths[*start..][..span.len()].iter().sum(), cell(*start, heading.is_some()));
            *start += span.len();
            Some(
                Cell { width, span: span.len(), alignment: "center", ..first }
                    .with(text(heading.unwrap_or(""), true)),
            )
        });
        html! {
            w:tbl {
                w:tblPr {
                    w:tblW w:w=(widths.iter().sum::<usize>()) w:type="dxa" {}
                    w:tblBorders { (rule("top", 8)) (rule("bottom", 8)) }
                    w:tblLayout w:type="fixed" {}
                    w:tblCellMar { w:left w:w=(PADDING) w:type="dxa" {} w:right w:w=(PADDING) w:type="dxa" {} }
                }
                w:tblGrid { @for width in &widths { w:gridCol w:w=(width) {} } }
                @if part.iter().any(|&column| self.columns[column].heading.is_some()) {
                    w:tr { w:trPr { w:tblHeader {} } @for heading in headings { (heading) } }
                }
                w:tr {
                    w:trPr { w:tblHeader {} }
                    @for (place, &column) in part.iter().enumerate() {
                        (cell(place, true).with(text(&self.columns[column].title, true)))
                    }
                }
                @for (i, row) in self.rows.iter().chain(&self.footer).enumerate() {
                    @let precedes_footer = i + 1 == self.rows.len() && !self.footer.is_empty();
                    w:tr {
                        w:trPr { w:cantSplit {} }
                        @for (place, &column) in part.iter().enumerate() {
                            (cell(place, precedes_footer).with(entry(&row[column], false)))
                        }
                    }
                }
            }
        }
    }

    /// What is too wide for the page is narrowed, and its text then wraps.
    fn docx_widths(&self, part: &[usize]) -> Vec<usize> {
        // A word has wider letters than a number, and a title is in bold.
        let of_words = |text: &str| text.chars().count() * CHARACTER * 5 / 4;
        let mut widths = Vec::new();
        for span in self.spans(part) {
            let heading = self.columns[span[0]].heading.as_deref().map_or(0, of_words);
            widths.extend(span.iter().map(|&i| {
                let own = (self.column_width(i) * CHARACTER).max(of_words(&self.columns[i].title));
                own.max(heading / span.len()) + 2 * PADDING + CHARACTER
            }));
        }
        // The widest give way first, since they hold names, and numbers should stay whole.
        let total = |most: usize| widths.iter().map(|&width| width.min(most)).sum::<usize>();
        let most =
            (CHARACTER..=TEXT_WIDTH).rev().step_by(20).find(|&most| total(most) <= TEXT_WIDTH);
        widths.iter().map(|&width| width.min(most.unwrap_or(CHARACTER))).collect()
    }
}

impl Cell {
    fn with(self, runs: Markup) -> Markup {
        html! {
            w:tc {
                w:tcPr {
                    w:tcW w:w=(self.width) w:type="dxa" {}
                    @if self.span > 1 { w:gridSpan w:val=(self.span) {} }
                    @if self.has_rule_below { w:tcBorders { (rule("bottom", 4)) } }
                }
                (paragraph("TableText", self.alignment, self.keeps_with_next, runs))
            }
        }
    }
}

fn rule(side: &str, eighths_of_a_point: usize) -> Markup {
    PreEscaped(format!(r#"<w:{side} w:val="single" w:sz="{eighths_of_a_point}" w:color="auto"/>"#))
}

fn paragraph(style: &str, alignment: &str, keeps_with_next: bool, runs: Markup) -> Markup {
    html! {
        w:p {
            w:pPr { w:pStyle w:val=(style) {} @if keeps_with_next { w:keepNext {} } w:jc w:val=(alignment) {} }
            (runs)
        }
    }
}

fn text(text: &str, is_bold: bool) -> Markup {
    html! { w:r { @if is_bold { w:rPr { w:b {} } } w:t xml:space="preserve" { (text) } } }
}

fn entry(entry: &Entry, is_bold: bool) -> Markup {
    match entry {
        Entry::Text(words) | Entry::Badge(words, _) => text(words, is_bold),
        Entry::Bold(inner) => self::entry(inner, true),
        Entry::Signed(inner, outcome) => html! {
            (self::entry(inner, is_bold)) (text(&format!(" {}", sign(*outcome)), false))
        },
        number => text(&number.text().replace('-', "−"), is_bold),
    }
}
