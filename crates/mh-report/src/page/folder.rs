//! The folder of a report, in which only a report's own files are ever replaced or removed.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use mh_io::files::write_atomically;

use crate::{Error, Format};

const PAGE: &str = "report.html";
/// Marks a page as one that may be replaced.
pub(super) const SIGNATURE: &str = r#"<meta name="generator" content="mh">"#;
const FOLDERS: [&str; 3] = ["figures", "methods", "tables"];

pub(crate) fn holds_report(folder: &Path) -> bool {
    let mut start = Vec::new();
    let read =
        File::open(folder.join(PAGE)).and_then(|page| page.take(256).read_to_end(&mut start));
    read.is_ok() && String::from_utf8_lossy(&start).contains(SIGNATURE)
}

pub(super) struct Folder {
    path: PathBuf,
    /// Whether it holds a study or a report, so that its derived files may be replaced.
    is_ours: bool,
    written: HashSet<String>,
    /// The first failure, after which nothing more is written.
    outcome: Result<(), Error>,
}

impl Folder {
    pub(super) fn open(folder: &Path) -> Result<Self, Error> {
        let is_ours = holds_report(folder) || folder.join("study.toml").is_file();
        if !is_ours && folder.join(PAGE).exists() {
            return Err(foreign(&folder.join(PAGE)));
        }
        for name in FOLDERS {
            fs::create_dir_all(folder.join(name))
                .map_err(Error::io("create", folder.join(name)))?;
        }
        Ok(Self { path: folder.into(), is_ours, written: HashSet::new(), outcome: Ok(()) })
    }

    /// A failure is kept for [`finish`](Self::finish) to return.
    #[cfg(any(feature = "print", feature = "office"))]
    pub(super) fn unless_failed<T>(&mut self, made: Result<T, Error>) -> Option<T> {
        if self.outcome.is_err() {
            return None;
        }
        made.map_err(|error| self.outcome = Err(error)).ok()
    }

    pub(super) fn save(&mut self, path: String, content: &[u8]) -> String {
        if self.outcome.is_ok() {
            self.outcome = self.replace(&self.path.join(&path), content);
        }
        self.written.insert(path.clone());
        path
    }

    fn replace(&self, target: &Path, content: &[u8]) -> Result<(), Error> {
        let size = target.metadata().map(|old| old.len()).ok();
        // Most files of a growing study stay the same, and replacing one waits for the disk.
        if size == Some(content.len() as u64) && fs::read(target).is_ok_and(|old| old == content) {
            Ok(())
        } else if size.is_some() && !self.is_ours {
            Err(foreign(target))
        } else {
            Ok(write_atomically(target, |file| file.write_all(content))?)
        }
    }

    /// Writes the page, last, and removes the files that only the page before it linked to.
    pub(super) fn finish(mut self, page: &str) -> Result<PathBuf, Error> {
        let path = self.path.join(PAGE);
        let earlier = fs::read_to_string(&path).unwrap_or_default();
        self.save(PAGE.into(), page.as_bytes());
        self.outcome?;
        let links = earlier.split(" href=\"").filter_map(|rest| Some(rest.split_once('"')?.0));
        for stale in links.filter(|link| is_asset(link) && !self.written.contains(*link)) {
            // One that is gone already, or cannot go, does the new report no harm.
            let _ = fs::remove_file(self.path.join(stale));
        }
        Ok(path)
    }
}

fn foreign(path: &Path) -> Error {
    Error::Usage(format!(
        "{} is not part of a report of mh's; choose another folder",
        path.display()
    ))
}

fn is_asset(link: &str) -> bool {
    let Some((folder, (name, extension))) =
        link.split_once('/').and_then(|(folder, file)| Some((folder, file.split_once('.')?)))
    else {
        return false;
    };
    FOLDERS.contains(&folder)
        && (["svg", "csv", "tex"].contains(&extension) || extension.parse::<Format>().is_ok())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
}
