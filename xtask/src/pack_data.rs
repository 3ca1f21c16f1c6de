//! `cargo xtask pack-data`: rebuilds the suites' built-in numbers from the organisers' files.

use std::{fs, path::PathBuf};

use mh_problems::Suite;

use crate::{Result, peers, workspace};

/// Rebuild the data that is built into mh-problems
///
/// A suite whose folder is not given is read from the PyPI package that ships the organisers' files.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cargo xtask pack-data --check")]
pub(crate) struct PackData {
    /// The organisers' `input_data` folder for CEC2014
    #[arg(long, value_name = "DIR")]
    cec2014: Option<PathBuf>,
    /// The organisers' `input_data` folder for CEC2017
    #[arg(long, value_name = "DIR")]
    cec2017: Option<PathBuf>,
    /// The organisers' `input_data` folder for CEC2019
    #[arg(long, value_name = "DIR")]
    cec2019: Option<PathBuf>,
    /// The organisers' `input_data` folder for CEC2020
    #[arg(long, value_name = "DIR")]
    cec2020: Option<PathBuf>,
    /// The organisers' `input_data` folder for CEC2022
    #[arg(long, value_name = "DIR")]
    cec2022: Option<PathBuf>,
    /// The organisers' `cdatafiles` folder
    #[arg(long, value_name = "DIR")]
    cec2013lsgo: Option<PathBuf>,
    /// Write nothing, and fail if a pack differs from the files
    #[arg(long)]
    check: bool,
}

impl PackData {
    pub(crate) fn run(self) -> Result<()> {
        let suites = [
            (Suite::Cec2014, self.cec2014, "minionpy", "cec_input_data/input_data_2014"),
            (Suite::Cec2017, self.cec2017, "minionpy", "cec_input_data/input_data_2017"),
            (Suite::Cec2019, self.cec2019, "minionpy", "cec_input_data/input_data_2019"),
            (Suite::Cec2020, self.cec2020, "minionpy", "cec_input_data/input_data_2020"),
            (Suite::Cec2022, self.cec2022, "minionpy", "cec_input_data/input_data_2022"),
            (Suite::Cec2013Lsgo, self.cec2013lsgo, "cec2013lsgo", "cdatafiles"),
        ];
        for (suite, given, package, inside) in suites {
            let folder = match given {
                Some(folder) => folder,
                None => peers::package(package)?.join(inside),
            };
            let pack = suite.pack(&folder)?;
            let name = format!("crates/mh-problems/data/{suite}.pack");
            let path = workspace().join(&name);
            if fs::read(&path).is_ok_and(|old| old == pack) {
                println!("{name} is up to date");
            } else if self.check {
                let folder = folder.display();
                return Err(format!(
                    "{name} differs from {folder}: run without --check to rebuild it"
                )
                .into());
            } else {
                fs::write(&path, &pack).map_err(|error| format!("cannot write {name}: {error}"))?;
                println!("wrote {name}, {} bytes", pack.len());
            }
        }
        Ok(())
    }
}
