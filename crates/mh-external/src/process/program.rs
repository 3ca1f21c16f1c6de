//! A user's command: where and how it starts, and what to say when it fails.

use std::{
    collections::BTreeMap,
    fmt::Display,
    path::{self, Path, PathBuf},
    process::{Command, ExitStatus},
    time::Duration,
};

use mh_io::{Error, excerpt, refuse};

use super::{Process, Workplace, files, workplace::stays_inside};
use crate::text::quote;

/// A script finds its neighbours from its own place, so it is run there and not as a copy.
const SCRIPT_ENDINGS: [&str; 11] =
    ["py", "m", "r", "jl", "sh", "pl", "rb", "js", "lua", "jar", "ps1"];

#[derive(Clone, Debug)]
pub(crate) struct Program {
    words: Vec<String>,
    /// The command as it would be typed.
    line: String,
    folder: PathBuf,
    /// The files that the user listed, if any.
    listed: Option<Vec<String>>,
    /// The files that existed, and were named, before the command ever ran.
    named: Vec<String>,
    scratch: bool,
}

impl Program {
    pub(crate) fn new(
        words: &[String],
        folder: Option<&Path>,
        listed: Option<&[String]>,
        scratch: bool,
    ) -> Result<Self, Error> {
        if words.is_empty() {
            refuse!("no command is given: set `command`");
        }
        let Ok(line) = shlex::try_join(words.iter().map(String::as_str)) else {
            refuse!("the command holds a NUL character: remove it");
        };
        let folder = folder.unwrap_or(Path::new("."));
        let folder = path::absolute(folder).map_err(Error::io("read", folder))?;
        let (named, listed) = (files::named_by(words, &folder), listed.map(<[_]>::to_vec));
        Ok(Self { words: words.to_vec(), line, folder, listed, named, scratch })
    }

    pub(crate) fn line(&self) -> &str {
        &self.line
    }

    pub(crate) fn digests(&self) -> Result<BTreeMap<String, String>, Error> {
        files::digests(self.listed.as_ref().unwrap_or(&self.named), &self.folder)
    }

    /// One digest of the command and of its files.
    pub(crate) fn digest(&self) -> Result<u32, Error> {
        let digests = self.digests()?;
        let parts = files::portable_command(&self.words)
            .into_iter()
            .chain(digests.values().map(String::as_str));
        Ok(crc32fast::hash(Vec::from_iter(parts).join("\0").as_bytes()))
    }

    pub(crate) fn check_folder(&self) -> Result<(), String> {
        let missing =
            || format!("the command's folder {} is missing: check `folder`", self.folder.display());
        self.folder.is_dir().then_some(()).ok_or_else(missing)
    }

    /// Starts the command, with each argument passed through `fill_in`.
    pub(crate) fn start(
        &self,
        workplace: &mut Workplace,
        fill_in: impl Fn(&str) -> String,
        longest_line: u64,
    ) -> Result<Process, String> {
        let program = &self.words[0];
        // Systems differ on the folder from which a relative path to the program starts.
        let path = if files::is_path(program) { self.folder.join(program) } else { program.into() };
        let mut command = Command::new(path);
        for word in &self.words[1..] {
            match self.is_used_in_place(word) {
                true => command.arg(self.folder.join(word)),
                false => command.arg(fill_in(word)),
            };
        }
        command.env("MH_WORKER", workplace.number().to_string()).env("MH_FOLDER", &self.folder);
        command.current_dir(self.working_folder(workplace)?);
        Process::start(command, longest_line).map_err(|error| {
            format!(
                "cannot start {}: {error}. Check its name and that it is executable; give a \
                 script after its interpreter, as in `python3 model.py`",
                quote(program)
            )
        })
    }

    /// Whether an argument names a file that a scratch folder must reach by its full path.
    fn is_used_in_place(&self, word: &str) -> bool {
        let ending = Path::new(word).extension().unwrap_or_default().to_ascii_lowercase();
        let is_script = SCRIPT_ENDINGS.iter().any(|&known| ending == known);
        self.scratch && (is_script || !stays_inside(word)) && self.folder.join(word).exists()
    }

    fn working_folder(&self, workplace: &mut Workplace) -> Result<PathBuf, String> {
        self.check_folder()?;
        if !self.scratch {
            return Ok(self.folder.clone());
        }
        let mut listed = self.listed.iter().flatten();
        if let Some(name) = listed.find(|name| !self.folder.join(name).exists()) {
            return Err(format!(
                "`files` lists `{}`, which is missing: check its path",
                excerpt(name)
            ));
        }
        let needed = self.named.iter().filter(|&name| *name != self.words[0]);
        // A listed folder comes first, or a named file in it would make it look copied.
        let needed: Vec<String> = self.listed.iter().flatten().chain(needed).cloned().collect();
        workplace.scratch(&self.folder, &needed).map(Path::to_owned).map_err(|error| {
            format!("cannot fill a scratch folder: {error}. Set TMPDIR to a folder that has room")
        })
    }

    /// The whole message about a `fault`: `details`, a line each, then the process's own errors.
    pub(crate) fn explain(&self, fault: &str, details: &[String], process: &Process) -> String {
        let mut lines = vec![format!("the command {} {fault}", quote(&self.line))];
        lines.extend_from_slice(details);
        let errors = process.errors();
        if !errors.is_empty() {
            lines.push("its standard error ends with:".into());
            lines.extend(
                errors.lines().map(|line| format!("  {}", line.replace(char::is_control, " "))),
            );
        }
        lines.join("\n  ")
    }
}

pub(crate) fn crashed(status: ExitStatus) -> String {
    format!("failed ({status})")
}

/// `timeout_setting` is what the user calls the limit.
pub(crate) fn timed_out(limit: Duration, timeout_setting: impl Display) -> String {
    format!("gave no answer within {limit:?}; raise {timeout_setting} if it needs longer")
}
