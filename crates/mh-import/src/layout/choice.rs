//! Chooses the one layout that fits a sheet, or says why none does.

use super::{Drafts, Fit, LAYOUTS, Layout, Match, Page};
use crate::advice::Advice;
use crate::distinct::distinct;
use crate::error::Refusal;
use crate::notes::Notes;

impl Page<'_> {
    pub(super) fn read(&self, notes: &mut Notes) -> Drafts {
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
        let settings = distinct(layouts.iter().filter_map(|layout| layout.columns));
        self.refusal(problem).trying(settings.into_iter().map(Advice::Columns))
    }
}
