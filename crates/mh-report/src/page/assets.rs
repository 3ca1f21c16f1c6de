//! The files of a report. Each table and figure is saved as it joins the page.

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use maud::{Markup, PreEscaped, html};
use mh_io::files::write_atomically;

use super::extras::Extras;
use crate::figure::Figure;
use crate::methods::Methods;
use crate::table::{Table, latex};
use crate::words::{Slugs, list};
use crate::{Error, Format};

const PAGE: &str = "report.html";
/// Marks a page as one that may be replaced.
pub(super) const SIGNATURE: &str = r#"<meta name="generator" content="mh">"#;
const FOLDERS: [&str; 3] = ["figures", "methods", "tables"];

pub(crate) fn holds_report(folder: &Path) -> bool {
    let mut start = Vec::new();
    let read =
        File::open(folder.join(PAGE)).and_then(|page| page.take(256).read_to_end(&mut start));
    read.is_ok() && String::from_utf8_lossy(&start).contains(SIGNATURE)
}

pub(super) struct Assets {
    folder: PathBuf,
    /// Whether the folder holds a study or a report, so that its derived files may be replaced.
    is_ours: bool,
    slugs: Slugs,
    tables: Vec<String>,
    written: HashSet<String>,
    extras: Extras,
    /// The first failure, after which nothing more is written.
    outcome: Result<(), Error>,
}

impl Assets {
    pub(super) fn open(folder: &Path, formats: &[Format]) -> Result<Self, Error> {
        let is_ours = holds_report(folder) || folder.join("study.toml").is_file();
        if !is_ours && folder.join(PAGE).exists() {
            return Err(foreign(&folder.join(PAGE)));
        }
        for name in FOLDERS {
            fs::create_dir_all(folder.join(name))
                .map_err(Error::io("create", folder.join(name)))?;
        }
        Ok(Self {
            folder: folder.into(),
            is_ours,
            slugs: Slugs::default(),
            tables: Vec::new(),
            written: HashSet::new(),
            extras: Extras::new(formats),
            outcome: Ok(()),
        })
    }

    /// A failure is kept for [`finish`](Self::finish) to return.
    #[cfg(any(feature = "print", feature = "office"))]
    pub(super) fn unless_failed<T>(&mut self, made: Result<T, Error>) -> Option<T> {
        if self.outcome.is_err() {
            return None;
        }
        made.map_err(|error| self.outcome = Err(error)).ok()
    }

    pub(super) fn save(&mut self, path: String, content: &[u8]) -> String {
        if self.outcome.is_ok() {
            self.outcome = self.replace(&self.folder.join(&path), content);
        }
        self.written.insert(path.clone());
        path
    }

    fn replace(&self, target: &Path, content: &[u8]) -> Result<(), Error> {
        let size = target.metadata().map(|old| old.len()).ok();
        // Most files of a growing study stay the same, and replacing one waits for the disk.
        if size == Some(content.len() as u64) && fs::read(target).is_ok_and(|old| old == content) {
            Ok(())
        } else if size.is_some() && !self.is_ours {
            Err(foreign(target))
        } else {
            Ok(write_atomically(target, |file| file.write_all(content))?)
        }
    }

    pub(super) fn table(&mut self, table: impl Into<Option<Table>>) -> Markup {
        let Some(table) = table.into() else { return html! {} };
        let name = self.slugs.unique(&table.name);
        let csv = self.save(format!("tables/{name}.csv"), &table.csv());
        let tex = self.save(format!("tables/{name}.tex"), table.latex(&name).as_bytes());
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
        let file = self.save(format!("figures/{name}.svg"), image.as_bytes());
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
            ("Text", self.save("methods/methods.txt".into(), paragraph.as_bytes())),
            ("LaTeX", self.save("methods/methods.tex".into(), methods.latex().as_bytes())),
            ("BibTeX", self.save("methods/references.bib".into(), methods.bibtex().as_bytes())),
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

    /// Writes the page, last, and removes the files that only the page before it linked to.
    /// Returns its path, and the characters that no font could draw.
    pub(super) fn finish(mut self, page: &str) -> Result<(PathBuf, BTreeSet<char>), Error> {
        let undrawn = std::mem::take(&mut self.extras).save(&mut self);
        let path = self.folder.join(PAGE);
        let earlier = fs::read_to_string(&path).unwrap_or_default();
        self.save("tables/all.tex".into(), latex::document(&self.tables).as_bytes());
        self.save(PAGE.into(), page.as_bytes());
        self.outcome?;
        let links = earlier.split(" href=\"").filter_map(|rest| Some(rest.split_once('"')?.0));
        for stale in links.filter(|link| is_asset(link) && !self.written.contains(*link)) {
            // One that is gone already, or cannot go, does the new report no harm.
            let _ = fs::remove_file(self.folder.join(stale));
        }
        Ok((path, undrawn))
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

fn foreign(path: &Path) -> Error {
    Error::Usage(format!(
        "{} is not part of a report of mh's; choose another folder",
        path.display()
    ))
}

fn is_asset(link: &str) -> bool {
    let Some((folder, (name, extension))) =
        link.split_once('/').and_then(|(folder, file)| Some((folder, file.split_once('.')?)))
    else {
        return false;
    };
    FOLDERS.contains(&folder)
        && (["svg", "csv", "tex"].contains(&extension) || extension.parse::<Format>().is_ok())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
}
