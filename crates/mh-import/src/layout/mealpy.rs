//! The folders of mealpy's `Multitask`, which names things by where they lie.
//!
//! ```text
//! best_fit/OriginalGWO_best_fit.csv                a column for each function, a row for each run
//! convergence/OriginalGWO/F1_convergence.csv       a column for each run, a row for each iteration
//! ```

use super::packed::{MOST_PACKED_RUNS, too_much_packed};
use super::single_sheet::read_as;
use super::table::Wide;
use super::{Claim, Tool, function_columns, matrix};
use crate::ReadOptions;
use crate::draft::NamedBy;
use crate::error::Refusal;
use crate::file::File;
use crate::name::{self, Role};
use crate::notes::Notes;

pub(super) const TOOL: Tool = Tool { name: "mealpy's output", read };

fn read(
    files: &[File],
    claims: &mut [Claim],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(), Refusal> {
    let mut packed_runs = 0;
    for (file, claim) in files.iter().zip(claims).filter(|(file, _)| file.extension() == "csv") {
        let stem = file.stem();
        let mut folders =
            file.path.ancestors().skip(1).filter_map(|folder| folder.file_name()?.to_str());
        let drafts = if let Some(algorithm) = stem.strip_suffix("_best_fit") {
            // The algorithm still comes from the file's name, which may have a setting or a dimension in it.
            let mut drafts = read_as(file, options, notes, |page, notes| {
                match Wide::of(page)
                    .filter(|_| page.header.is_written && !page.header.has(Role::Function))
                {
                    Some(wide) if options.columns.is_none() => {
                        function_columns::read(page, &wide, notes)
                    }
                    _ => page.read(notes),
                }
            })?;
            let source = std::sync::Arc::new(crate::draft::Source {
                stem: algorithm.into(),
                ..file.source()
            });
            drafts.iter_mut().for_each(|draft| draft.source = source.clone());
            drafts
        } else if let (Some(function), Some(algorithm), Some("convergence")) =
            (stem.strip_suffix("_convergence"), folders.next(), folders.next())
        {
            let mut drafts = read_as(file, options, notes, matrix::read_known)?;
            let source = std::sync::Arc::new(crate::draft::Source {
                stem: algorithm.into(),
                ..file.source()
            });
            for draft in &mut drafts {
                (draft.source, draft.named_by) = (source.clone(), NamedBy::File);
                (draft.function, draft.schedule) = (Some(name::function(function)), None);
                (draft.quantity, draft.is_recent_entry) = (None, false);
                draft.runs.iter_mut().for_each(|run| run.curve = None);
            }
            drafts
        } else {
            continue;
        };
        packed_runs +=
            drafts.iter().filter(|_| file.is_packed).map(|draft| draft.runs.len()).sum::<usize>();
        if packed_runs > MOST_PACKED_RUNS {
            return Err(too_much_packed(file));
        }
        *claim = Some(drafts);
    }
    Ok(())
}
