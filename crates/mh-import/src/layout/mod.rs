//! The layouts of results. Each is one module that recognises itself, and one line in a list here.

mod algorithm_columns;
mod checkpoint_columns;
mod competition_summary;
mod dimension_columns;
mod function_columns;
mod iohprofiler;
mod jmetal;
mod long;
mod matrix;
mod mealpy;
mod run_columns;
mod sheets;
mod table;

pub(crate) use sheets::drafts;

use crate::advice::Advice;
use crate::draft::Draft;
use crate::error::Refusal;
use crate::file::File;
use crate::grid::{Header, Sheet};
use crate::notes::Notes;
use crate::{Columns, ReadOptions};

/// The layouts of one sheet.
const LAYOUTS: [Layout; 8] = [
    matrix::LAYOUT,
    competition_summary::LAYOUT,
    long::LAYOUT,
    checkpoint_columns::LAYOUT,
    dimension_columns::LAYOUT,
    algorithm_columns::LAYOUT,
    function_columns::LAYOUT,
    run_columns::LAYOUT,
];

/// The layouts of a folder, which see the files first.
const TOOLS: [Tool; 3] = [iohprofiler::TOOL, jmetal::TOOL, mealpy::TOOL];

type Drafts = Result<Vec<Draft>, Refusal>;

struct Layout {
    /// Completes "read as".
    name: &'static str,
    /// The setting by which a user asks for it.
    columns: Option<Columns>,
    recognise: for<'a> fn(&'a Page<'a>) -> Option<Match<'a>>,
}

struct Tool {
    name: &'static str,
    /// Fills in the claim of each file that the tool wrote, with the results in that file, if any.
    read: ReadFolder,
}

type Claim = Option<Vec<Draft>>;
type ReadFolder = fn(&[File], &mut [Claim], &ReadOptions, &mut Notes) -> Result<(), Refusal>;

/// What a layout looks at.
pub(crate) struct Page<'a> {
    sheet: &'a Sheet,
    header: Header<'a>,
    options: &'a ReadOptions,
}

/// How well a layout fits a sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// The evidence is against it. It is never suggested, but the user may know better.
    IfAsked,
    /// Nothing speaks for it or against it.
    Possible,
    Evident,
}

struct Match<'a> {
    fit: Fit,
    read: Box<dyn FnOnce(&mut Notes) -> Drafts + 'a>,
}

impl<'a> Match<'a> {
    fn new(fit: Fit, read: impl FnOnce(&mut Notes) -> Drafts + 'a) -> Option<Self> {
        Some(Self { fit, read: Box::new(read) })
    }
}

impl<'a> Page<'a> {
    fn new(sheet: &'a Sheet, options: &'a ReadOptions) -> Self {
        Self { sheet, header: Header::find(sheet, options), options }
    }

    fn refusal(&self, problem: impl Into<String>) -> Refusal {
        self.sheet.refusal(self.header.line, problem)
    }

    fn read(&self, notes: &mut Notes) -> Drafts {
        let matches = LAYOUTS.iter().filter_map(|layout| Some((layout, (layout.recognise)(self)?)));
        let mut matches: Vec<(&Layout, Match<'_>)> = matches.collect();
        // The setting is for all the files, so one that leaves nothing open does not heed it.
        let is_asked =
            |layout: &Layout| layout.columns.is_some() && layout.columns == self.options.columns;
        let is_certain = |layout: &Layout, fit| fit == Fit::Evident && layout.columns.is_none();
        let rank = |(layout, found): &(&Layout, Match<'_>)| match found.fit {
            fit if is_certain(layout, fit) => (2, fit),
            fit if is_asked(layout) => (1, fit),
            fit => (0, fit),
        };
        let best = matches.iter().map(rank).max();
        matches.retain(|found| Some(rank(found)) == best && best != Some((0, Fit::IfAsked)));
        let is_settled = match best {
            Some((1, _)) => true,
            Some((_, fit)) => fit == Fit::Evident && matches.len() == 1,
            None => false,
        };
        if !is_settled {
            return Err(self.ambiguity(&matches.iter().map(|found| found.0).collect::<Vec<_>>()));
        }
        let (layout, found) = matches.swap_remove(0);
        let mut drafts = (found.read)(notes)?;
        drafts.iter_mut().for_each(|draft| draft.layout = layout.name);
        Ok(drafts)
    }

    fn ambiguity(&self, layouts: &[&Layout]) -> Refusal {
        const HEADER: &str = "such as `algorithm,function,run,value`";
        let numeric = self.header.numeric();
        let names: Vec<&str> = layouts.iter().map(|layout| layout.name).collect();
        let choices = match &names[..] {
            [] => String::new(),
            [only] => format!(" (this may be {only})"),
            [others @ .., last] => format!(" (this may be {} or {last})", others.join(", ")),
        };
        let problem = if !self.header.is_written {
            format!("found no header{choices}; add one {HEADER}")
        } else if self.header.body.is_empty() {
            "there are no results under this header".into()
        } else if numeric.is_empty() {
            "found no column of results under this header; head it `value`, `error` or `mean`"
                .into()
        } else {
            let titles = self.header.listed(&numeric);
            format!("cannot tell what the columns {titles} are{choices}; use a header {HEADER}")
        };
        let settings = crate::account::distinct(layouts.iter().filter_map(|layout| layout.columns));
        self.refusal(problem).trying(settings.into_iter().map(Advice::Columns))
    }
}
