//! What a layout is given, and what it answers.

use crate::draft::Draft;
use crate::error::Refusal;
use crate::file::File;
use crate::grid::{Header, Sheet};
use crate::notes::Notes;
use crate::{Columns, ReadOptions};

pub(super) type Drafts = Result<Vec<Draft>, Refusal>;

pub(super) struct Layout {
    /// Completes "read as".
    pub name: &'static str,
    /// The setting by which a user asks for it.
    pub columns: Option<Columns>,
    pub recognise: for<'a> fn(&'a Page<'a>) -> Option<Match<'a>>,
}

pub(super) struct Tool {
    pub name: &'static str,
    /// Fills in the claim of each file that the tool wrote, with the results in that file, if any.
    pub read: ReadFolder,
}

pub(super) type Claim = Option<Vec<Draft>>;
type ReadFolder = fn(&[File], &mut [Claim], &ReadOptions, &mut Notes) -> Result<(), Refusal>;

/// What a layout looks at.
pub(crate) struct Page<'a> {
    pub sheet: &'a Sheet,
    pub header: Header<'a>,
    pub options: &'a ReadOptions,
}

/// How well a layout fits a sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// The evidence is against it. It is never suggested, but the user may know better.
    IfAsked,
    /// Nothing speaks for it or against it.
    Possible,
    Evident,
}

pub(super) struct Match<'a> {
    pub fit: Fit,
    pub read: Box<dyn FnOnce(&mut Notes) -> Drafts + 'a>,
}

impl<'a> Match<'a> {
    pub(super) fn new(fit: Fit, read: impl FnOnce(&mut Notes) -> Drafts + 'a) -> Option<Self> {
        Some(Self { fit, read: Box::new(read) })
    }
}

impl<'a> Page<'a> {
    pub(super) fn new(sheet: &'a Sheet, options: &'a ReadOptions) -> Self {
        Self { sheet, header: Header::find(sheet, options), options }
    }

    pub(super) fn refusal(&self, problem: impl Into<String>) -> Refusal {
        self.sheet.refusal(self.header.line, problem)
    }
}
