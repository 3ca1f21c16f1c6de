//! `mh merge`.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use clap::Args;
use mh_lab::Results;

use super::{
    execution::{finish, print_remarks},
    presentation::Presentation,
};
use crate::{failure::Failure, terminal::counted};

const EXAMPLES: &str = "\
Examples:
  mh merge from-laptop from-server --out results/all";

/// Join result folders, such as shards from machines that share no disk
///
/// Each run is kept once. Folders that differ in a seed, a budget, an algorithm or a problem
/// are refused.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Merge {
    /// The result folders to copy from
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// The folder to copy to: a new one, or a result folder
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
}

impl Merge {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let sources = self.folders.iter().map(|folder| Results::open(folder));
        let sources = sources.collect::<Result<Vec<_>, _>>()?;
        sources.iter().for_each(print_remarks);
        let copied = counted(mh_lab::merge(&sources, &self.out)?, "run");

        let results = Results::refresh(&self.out)?;
        let (done, planned) = (results.count().done, results.count().planned);
        let shown = writeln!(io::stdout(), "Copied {copied}; {done} of {planned} are done.");
        finish(&results, &Presentation::default())?;
        Ok(shown?)
    }
}
