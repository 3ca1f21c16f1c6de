//! Running `mh` in a scratch folder.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

use tempfile::TempDir;

pub(crate) const MH: &str = env!("CARGO_BIN_EXE_mh");

/// A working directory that is deleted afterwards.
pub(crate) struct Scratch(TempDir);

/// How a process ended.
#[derive(Debug)]
pub(crate) struct Ended {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        Self { code: output.status.code(), stdout, stderr }
    }
}

impl Ended {
    /// Standard output, after a success.
    #[track_caller]
    pub(crate) fn succeeded(self) -> String {
        assert_eq!(self.code, Some(0), "{self:?}");
        self.stdout
    }

    /// Checks the exit code, and a part of standard error however its lines are broken.
    #[track_caller]
    pub(crate) fn said(&self, code: i32, expected: &str) {
        let message = self.stderr.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(self.code == Some(code) && message.contains(expected), "no `{expected}`: {self:?}");
        assert!(!message.contains("panicked at"), "{self:?}");
    }
}

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// `mh` with arguments that are separated by spaces.
    pub(crate) fn prepare(&self, arguments: &str) -> Command {
        let mut command = self.command(MH);
        command.args(arguments.split_whitespace());
        command
    }

    pub(crate) fn mh(&self, arguments: &str) -> Ended {
        self.prepare(arguments).output().unwrap().into()
    }

    pub(crate) fn mh_with_input(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ended {
        let mut child = self.prepare(arguments).stdin(Stdio::piped()).spawn().unwrap();
        // A refusal may come before the input is read.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        child.wait_with_output().unwrap().into()
    }

    /// The lines of a folder's `runs.csv`, without the `seconds` column.
    pub(crate) fn rows(&self, folder: &str) -> Vec<String> {
        let table = fs::read_to_string(self.path(folder).join("runs.csv")).unwrap();
        table.lines().map(|line| line.rsplit_once(',').unwrap().0.to_owned()).collect()
    }

    /// The rows of a study that nothing disturbed.
    pub(crate) fn plain_rows(&self, study: &str) -> Vec<String> {
        self.mh(&format!("{study} --out plain --no-report")).succeeded();
        self.rebuilt_rows("plain")
    }

    /// The rows of a folder, without the cost of its report.
    pub(crate) fn rebuilt_rows(&self, folder: &str) -> Vec<String> {
        mh_lab::Results::refresh(&self.path(folder)).unwrap();
        self.rows(folder)
    }
}
