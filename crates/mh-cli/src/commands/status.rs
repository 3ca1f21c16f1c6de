//! `mh status`.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use mh_io::input::format_ranges;
use mh_lab::{Count, Results};

use super::execution::print_remarks;
use crate::{
    failure::Failure,
    terminal::{Table, counted, duration, quoted},
};

const EXAMPLES: &str = "\
Examples:
  mh status results/first";

const MOST_FAILURES_SHOWN: usize = 10;

/// Show what is done, failed and missing in a result folder, even while it runs
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Status {
    /// The result folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// List every failed run, not only the first ten
    #[arg(long)]
    failures: bool,
}

impl Status {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let results = Results::open(&self.folder)?;
        print_remarks(&results);
        let mut out = io::stdout().lock();
        by_algorithm(&results).write(&mut out, 0)?;

        let count = results.count();
        let shown = if self.failures { usize::MAX } else { MOST_FAILURES_SHOWN };
        if count.failed > 0 {
            writeln!(out)?;
            results.failures().take(shown).try_for_each(|run| writeln!(out, "failed: {run}"))?;
            if count.failed > shown as u64 {
                writeln!(out, "`--failures` lists all {}.", count.failed)?;
            }
        }
        let (planned, done, failed) = (counted(count.planned, "run"), count.done, count.failed);
        writeln!(out, "\n{planned}: {done} done, {failed} failed, {} missing.", count.missing())?;
        if count.done < count.planned {
            match results.time_left(results.study()) {
                Some(left) => writeln!(out, "About {} of processor time is left.", duration(left))?,
                None => writeln!(out, "The time left is unknown until each problem has a run.")?,
            }
            writeln!(
                out,
                "Unless it is still running, resume with: mh run {}",
                quoted(&self.folder)
            )?;
        }
        Ok(())
    }
}

fn by_algorithm(results: &Results) -> Table {
    let mut table = Table::new("<<>>><");
    table.row(["algorithm", "problems", "done", "failed", "missing", "unfinished functions"]);
    for label in results.study().algorithms().iter().map(|algorithm| algorithm.label()) {
        let mut scopes = BTreeMap::<_, Vec<(u32, Count)>>::new();
        for problem in results.study().problems() {
            let count = results.count_of(label, problem.id());
            if count.planned > 0 {
                scopes.entry(problem.scope()).or_default().push((problem.id().function, count));
            }
        }
        for (scope, functions) in scopes {
            let sum: Count = functions.iter().map(|(_, count)| *count).sum();
            let unfinished = functions.iter().filter(|(_, count)| count.done < count.planned);
            let numbers = [sum.done, sum.failed, sum.missing()].map(|number| number.to_string());
            let ranges = format_ranges(unfinished.map(|(function, _)| *function));
            table.row(
                [label.to_owned(), scope.to_string()].into_iter().chain(numbers).chain([ranges]),
            );
        }
    }
    table
}
