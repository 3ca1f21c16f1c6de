//! The files of a report. Each table and figure is saved as it joins the page.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use maud::{Markup, PreEscaped, html};

use super::extras::Extras;
use super::folder::Folder;
use crate::figure::Figure;
use crate::methods::Methods;
use crate::table::{Table, latex};
use crate::words::{Slugs, list};
use crate::{Error, Format};

pub(super) struct Assets {
    folder: Folder,
    slugs: Slugs,
    tables: Vec<String>,
    extras: Extras,
}

impl Assets {
    pub(super) fn open(folder: &Path, formats: &[Format]) -> Result<Self, Error> {
        Ok(Self {
            folder: Folder::open(folder)?,
            slugs: Slugs::default(),
            tables: Vec::new(),
            extras: Extras::new(formats),
        })
    }

    pub(super) fn table(&mut self, table: impl Into<Option<Table>>) -> Markup {
        let Some(table) = table.into() else { return html! {} };
        let name = self.slugs.unique(&table.name);
        let csv = self.folder.save(format!("tables/{name}.csv"), &table.csv());
        let tex = self.folder.save(format!("tables/{name}.tex"), table.latex(&name).as_bytes());
        let markup = html! {
            figure.table id=(name) {
                figcaption { (table.caption) span.files { a href=(tex) { "LaTeX" } a href=(csv) { "CSV" } } }
                (table.html())
                @if !table.note.is_empty() { p.note { (table.note) } }
            }
        };
        self.extras.keep_table(&name, table);
        self.tables.push(name);
        markup
    }

    pub(super) fn figure(&mut self, name: &str, caption: &str, image: Option<String>) -> Markup {
        let Some(image) = image else { return html! {} };
        let name = self.slugs.unique(name);
        let file = self.folder.save(format!("figures/{name}.svg"), image.as_bytes());
        self.extras.keep_figure(&name, &image);
        html! {
            figure.image {
                (PreEscaped(image))
                figcaption { (caption) span.files {
                    a href=(file) { "SVG" }
                    @for format in self.extras.figure_formats() { (link(&format!("figures/{name}"), format)) }
                } }
            }
        }
    }

    /// The paragraph of methods, and the files that hold all the tables.
    pub(super) fn manuscript(&mut self, methods: &Methods) -> Markup {
        let paragraph = methods.plain();
        let files = [
            ("Text", self.folder.save("methods/methods.txt".into(), paragraph.as_bytes())),
            ("LaTeX", self.folder.save("methods/methods.tex".into(), methods.latex().as_bytes())),
            (
                "BibTeX",
                self.folder.save("methods/references.bib".into(), methods.bibtex().as_bytes()),
            ),
        ];
        html! {
            h3 { "For a manuscript" }
            p.methods { (paragraph) span.files { @for (name, file) in files { a href=(file) { (name) } } } }
            p.note {
                "Check this paragraph before you use it."
                @if !methods.uncited.is_empty() { " Add references for " (list(&methods.uncited, 12)) "." }
            }
            p.note {
                "All tables in one file:"
                span.files {
                    a href="tables/all.tex" { "LaTeX" }
                    @for format in self.extras.table_formats() { (link("tables/all", format)) }
                }
            }
        }
    }

    /// Writes the page. Returns its path, and the characters that no font could draw.
    pub(super) fn finish(mut self, page: &str) -> Result<(PathBuf, BTreeSet<char>), Error> {
        let undrawn = self.extras.save(&mut self.folder);
        self.folder.save("tables/all.tex".into(), latex::document(&self.tables).as_bytes());
        Ok((self.folder.finish(page)?, undrawn))
    }
}

/// What can be saved and put on the page.
pub(super) trait Exhibit {
    fn show(self, assets: &mut Assets) -> Markup;
}

impl Exhibit for Table {
    fn show(self, assets: &mut Assets) -> Markup {
        assets.table(self)
    }
}

impl Exhibit for Figure {
    fn show(self, assets: &mut Assets) -> Markup {
        assets.figure(&self.name, &self.caption, Some(self.svg))
    }
}

impl<T: Exhibit> Exhibit for Option<T> {
    fn show(self, assets: &mut Assets) -> Markup {
        Vec::from_iter(self).show(assets)
    }
}

impl<T: Exhibit> Exhibit for Vec<T> {
    fn show(self, assets: &mut Assets) -> Markup {
        html! { @for exhibit in self { (exhibit.show(assets)) } }
    }
}

fn link(stem: &str, format: Format) -> Markup {
    html! { a href={ (stem) "." (format) } { (format.to_string().to_uppercase()) } }
}
