//! The files in the formats that are written only on request, each behind its Cargo feature.

use std::collections::BTreeSet;

use super::folder::Folder;
use crate::Format;
use crate::table::Table;

/// What must be kept until the page is complete.
#[derive(Default)]
pub(super) struct Extras {
    /// Each with its file name.
    figures: Vec<(String, String)>,
    tables: Vec<(String, Table)>,
    formats: Vec<Format>,
}

impl Extras {
    pub(super) fn new(formats: &[Format]) -> Self {
        let formats = Format::ALL.into_iter().filter(|format| formats.contains(format)).collect();
        Self { formats, ..Self::default() }
    }

    pub(super) fn figure_formats(&self) -> Vec<Format> {
        self.formats.iter().copied().filter(|format| format.is_for_figures()).collect()
    }

    pub(super) fn table_formats(&self) -> Vec<Format> {
        self.formats.iter().copied().filter(|format| !format.is_for_figures()).collect()
    }

    pub(super) fn keep_figure(&mut self, name: &str, svg: &str) {
        if !self.figure_formats().is_empty() {
            self.figures.push((name.into(), svg.into()));
        }
    }

    pub(super) fn keep_table(&mut self, name: &str, table: Table) {
        if !self.table_formats().is_empty() {
            self.tables.push((name.into(), table));
        }
    }

    /// Returns the characters that no font could draw.
    #[cfg_attr(not(feature = "print"), allow(unused_variables))]
    pub(super) fn save(self, folder: &mut Folder) -> BTreeSet<char> {
        #[cfg(feature = "office")]
        for format in self.table_formats() {
            let file = match format {
                Format::Xlsx => crate::table::xlsx::workbook(&self.tables),
                _ => crate::table::docx::document(&self.tables),
            };
            if let Some(file) = folder.unless_failed(file) {
                folder.save(format!("tables/all.{format}"), &file);
            }
        }
        #[cfg(feature = "print")]
        if !self.figures.is_empty() {
            return self.print(folder);
        }
        BTreeSet::new()
    }

    #[cfg(feature = "print")]
    fn print(&self, folder: &mut Folder) -> BTreeSet<char> {
        use rayon::prelude::*;

        let printer =
            crate::print::Printer::for_figures(self.figures.iter().map(|(_, svg)| &**svg));
        let (formats, mut undrawn) = (self.figure_formats(), BTreeSet::new());
        // A few at a time, since an image takes tens of megabytes while it is drawn.
        for figures in self.figures.chunks(16) {
            let converted: Vec<_> =
                figures.par_iter().map(|(_, svg)| printer.convert(svg, &formats)).collect();
            for ((name, _), figure) in figures.iter().zip(converted) {
                let Some(figure) = folder.unless_failed(figure) else { return undrawn };
                undrawn.extend(figure.undrawn);
                for (format, file) in formats.iter().zip(figure.files) {
                    folder.save(format!("figures/{name}.{format}"), &file);
                }
            }
        }
        undrawn
    }
}
