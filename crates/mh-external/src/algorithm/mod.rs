//! An algorithm behind a command, in any language: it prints points, and reads their values.

mod session;

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use mh_algos::Registry;
use mh_core::{Algorithm, Configured, Definition, Halt, Run};
use mh_io::{
    Error,
    input::{List, Whole, Word, explain, parse_toml, read_toml_text},
    refuse,
};
use serde::Deserialize;
use toml::Table;

use crate::{
    keys::{self, Time},
    process::Program,
};

const FILE_ENDING: &str = ".toml";

/// An [`Algorithm`] that is a program of its own. Each run starts one copy of it.
///
/// ```no_run
/// let mine = mh_external::CommandAlgorithm::read("mine.toml".as_ref())?;
/// let mut registry = mh_external::Registry::builtin();
/// registry.register(mine.definition()?)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CommandAlgorithm {
    name: String,
    program: Program,
    timeout: Option<Duration>,
    revision: Option<u32>,
    /// The keys of its file, with its name and an absolute folder.
    table: Table,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct AlgorithmKeys {
    name: Option<String>,
    command: List<Word>,
    folder: PathBuf,
    files: Option<List<Word>>,
    scratch: bool,
    timeout: Option<Time>,
    revision: Option<Whole<u32>>,
}

impl CommandAlgorithm {
    /// Reads an algorithm file. Its command runs in the file's folder, and the file's name without
    /// its ending names the algorithm.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let (text, folder) = (read_toml_text(path)?, path.parent().unwrap_or(Path::new("")));
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        // As keys first, because only then does an error know its line.
        let table = parse_toml::<AlgorithmKeys>(&text).and_then(|_| parse_toml(&text));
        table
            .and_then(|table| Self::from_table(&name, table, folder))
            .map_err(|error| error.in_file(path))
    }

    /// Reads the file that a label such as `mine.toml:chaos=memory` names, if it names one.
    #[doc(hidden)]
    pub fn named_by(label: &str, folder: &Path) -> Result<Option<Self>, Error> {
        split_label(label).map(|(file, _)| Self::read(&folder.join(file))).transpose()
    }

    /// Reads the keys of an algorithm file from a table of another file.
    #[doc(hidden)]
    pub fn from_table(name: &str, mut table: Table, folder: &Path) -> Result<Self, Error> {
        let keys: AlgorithmKeys = match table.clone().try_into() {
            Ok(keys) => keys,
            Err(error) => refuse!("{}", explain(error.message())),
        };
        let (name, folder) =
            (keys.name.unwrap_or(name.to_owned()), keys::folder(folder, &keys.folder)?);
        let (command, files) =
            (keys::command("command", keys.command)?, keys.files.map(keys::strings));
        let program = Program::new(&command, Some(&folder), files.as_deref(), keys.scratch)?;
        program.check_folder().map_err(Error::Invalid)?;
        table.insert("name".into(), name.as_str().into());
        table.insert("folder".into(), folder.display().to_string().into());
        let (timeout, revision) =
            (keys.timeout.map(|time| time.0), keys.revision.map(|whole| whole.0));
        Ok(Self { name, program, timeout, revision, table })
    }

    /// The keys of a file that describes it from anywhere.
    #[doc(hidden)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The algorithm under its name.
    ///
    /// Unless its file gives a revision, that is a digest of the command and of the files that it
    /// runs. So the runs of two versions never share a sample.
    pub fn definition(&self) -> Result<Definition, Error> {
        let revision = self.revision.map_or_else(|| self.program.digest(), Ok)?;
        let definition = Definition::fixed(&self.name, self.clone()).with_revision(revision);
        Ok(definition.with_summary(self.program.line()))
    }

    /// The algorithm with the settings of `label`, which starts with its file or with its name.
    #[doc(hidden)]
    pub fn configure(&self, label: &str, registry: &Registry) -> Result<Configured, Error> {
        let after_name = || label.find(':').map_or("", |at| &label[at..]);
        let settings = split_label(label).map_or_else(after_name, |(_, settings)| settings);
        let mut registry = registry.clone();
        registry.register(self.definition()?)?;
        Ok(registry.parse(&format!("{}{settings}", self.name))?)
    }
}

impl Algorithm for CommandAlgorithm {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        session::search(&self.program, self.timeout, run)
    }
}

/// The algorithm of a label, which may name an algorithm file.
pub(crate) fn parse(label: &str, registry: &Registry) -> Result<Configured, Error> {
    match CommandAlgorithm::named_by(label, Path::new(""))? {
        Some(own) => own.configure(label, registry),
        None => Ok(registry.parse(label)?),
    }
}

/// The file, and the settings from their first colon on. A path on Windows has a colon too.
fn split_label(label: &str) -> Option<(&str, &str)> {
    let ends = label.match_indices(':').map(|(at, _)| at).chain([label.len()]);
    let is_file = |file: &str| file.to_lowercase().ends_with(FILE_ENDING) && !file.contains('=');
    ends.map(|end| label.split_at(end)).find(|(file, _)| is_file(file))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_splits_after_its_file() {
        assert_eq!(split_label("a/mine.toml"), Some(("a/mine.toml", "")));
        assert_eq!(split_label(r"C:\Mine.TOML:chaos=tent"), Some((r"C:\Mine.TOML", ":chaos=tent")));
        assert_eq!(split_label("own:settings=a.toml"), None);
    }
}
