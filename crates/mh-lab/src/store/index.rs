//! Reading the record: which runs it holds, and where.

use std::{
    collections::HashMap,
    fmt,
    fs::File,
    io::{BufRead, BufReader, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
};

use super::{
    Finished,
    folder::RecordFiles,
    line::{self, Flaw, Head},
};
use crate::{Detail, Error, ProblemId, Study, error::excerpt, files, limits};

/// A study's runs in the record.
#[derive(Debug)]
pub(super) struct Index {
    /// The files of the record, with their sizes before they were read.
    pub(super) files: RecordFiles,
    /// By label, problem and run. A list ends with its last run that is not missing.
    pub(super) slots: HashMap<String, HashMap<ProblemId, Vec<Slot>>>,
    pub(super) damage: Vec<Damage>,
    pub(super) unplanned: Option<Unplanned>,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Slot {
    #[default]
    Missing,
    Failed(Box<str>, Place),
    Finished(Finished, Detail, Place),
}

impl Slot {
    /// Of two records of one run, the one that is worth more counts, or else the older.
    pub(super) fn worth(&self) -> u8 {
        match self {
            Self::Missing => 0,
            Self::Failed(..) => 1,
            Self::Finished(_, detail, _) => 2 + *detail as u8,
        }
    }

    pub(super) fn has(&self, wanted: Detail) -> bool {
        matches!(self, Self::Finished(_, detail, _) if *detail >= wanted)
    }
}

/// Lines in a file of the record that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Damage {
    /// The file.
    pub path: PathBuf,
    /// The first such line, counted from 1.
    pub line: u64,
    /// What is wrong with it.
    pub flaw: String,
    /// How many such lines the file has.
    pub lines: u64,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: line {} {}", self.path.display(), self.line, self.flaw)?;
        if self.lines > 1 {
            write!(f, ", and {} more cannot be used", self.lines - 1)?;
        }
        f.write_str(". Such a line is ignored and may be deleted; resuming repeats its run")
    }
}

/// Finished runs that the study does not plan, as when files were copied in from another folder.
#[derive(Debug)]
pub(super) struct Unplanned {
    first: String,
    lines: u64,
}

impl fmt::Display for Unplanned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.lines {
            1 => f.write_str(&self.first),
            lines => write!(f, "{lines} in all, and the first is {}", self.first),
        }
    }
}

/// Where a line lies in the record.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    offset: u64,
    length: u32,
    file: u32,
}

impl Index {
    pub(super) fn scan(files: RecordFiles, study: &Study) -> Result<Self, Error> {
        let mut index = Self { files, slots: HashMap::new(), damage: Vec::new(), unplanned: None };
        (0..index.files.len()).try_for_each(|file| index.scan_file(file, study))?;
        Ok(index)
    }

    fn scan_file(&mut self, file: usize, study: &Study) -> Result<(), Error> {
        let path = self.files[file].0.clone();
        let unreadable = || Error::io("read", &path);
        let mut input = BufReader::with_capacity(1 << 16, File::open(&path).map_err(unreadable())?);
        let (mut bytes, mut offset) = (Vec::new(), 0);
        for number in 1.. {
            let length = files::read_line(&mut input, &mut bytes, limits::LINE_BYTES);
            let length = length.map_err(unreadable())?;
            let place = Place { offset, length: length as u32, file: file as u32 };
            offset += length as u64;
            let is_whole = bytes.ends_with(b"\n");
            if length > limits::LINE_BYTES && !is_whole {
                offset += input.skip_until(b'\n').map_err(unreadable())? as u64;
                self.note_damage(&path, number, "is too long to be the record of a run");
                continue;
            }
            let flaw = match line::decode(trim(&bytes)) {
                Ok(head) => self.admit(head, place, study).err(),
                Err(Flaw::Newer(format)) => return Err(newer(&path, number, format)),
                // A last line may be torn, or still being written.
                Err(Flaw::Corrupt(flaw)) => (is_whole && !trim(&bytes).is_empty()).then_some(flaw),
            };
            if let Some(flaw) = flaw {
                self.note_damage(&path, number, flaw);
            }
            if !is_whole {
                break;
            }
        }
        Ok(())
    }

    fn admit(&mut self, head: Head, place: Place, study: &Study) -> Result<(), &'static str> {
        let Head { run, evaluations, seconds, strays, .. } = head;
        let id =
            ProblemId { suite: head.suite.into_owned(), function: head.function, dim: head.dim };
        let series = study.find(&head.algorithm, &id);
        let Some(series) = series.filter(|series| (1..=series.wanted.runs()).contains(&run)) else {
            // A later line may be of a study that another process has entered since.
            let is_older_than_study = place.offset < self.files[place.file as usize].1;
            if head.failure.is_none() && is_older_than_study {
                let (label, id) = (excerpt(&head.algorithm), excerpt(&id.to_string()));
                let first = format!("{label} on {id}, run {run}");
                self.unplanned.get_or_insert(Unplanned { first, lines: 0 }).lines += 1;
            }
            return Ok(());
        };
        if head.revision != series.algorithm.revision() {
            return Err("comes from another revision of its algorithm");
        } else if head.budget != series.problem.budget() {
            return Err("comes from a study with another budget");
        } else if head.seed != study.run_seed(&head.algorithm, &id, run) {
            return Err("comes from a study with another seed");
        } else if !series.algorithm.has_origin(head.built_in) {
            return Err("comes from another algorithm of the same name");
        } else if head.fingerprint.conflict(&series.problem.fingerprint).is_some() {
            // A problem that has only failed may be mended, and its old failures then mean nothing.
            return head
                .failure
                .map_or(Err("comes from another problem of the same name"), |_| Ok(()));
        }
        let finished = Finished { run, value: head.value.0, evaluations, seconds, strays };
        let new = match head.failure {
            Some(message) => Slot::Failed(message.into(), place),
            None => Slot::Finished(finished, head.record, place),
        };
        let slots =
            self.slots.entry(head.algorithm.into_owned()).or_default().entry(id).or_default();
        if slots.len() < run as usize {
            slots.resize(run as usize, Slot::Missing);
        }
        let known = &mut slots[run as usize - 1];
        // The latest failure is the one to explain.
        if new.worth() > known.worth() || matches!(known, Slot::Failed(..)) {
            *known = new;
        }
        Ok(())
    }

    fn note_damage(&mut self, path: &Path, line: u64, flaw: &str) {
        match self.damage.last_mut() {
            Some(known) if known.path == path => known.lines += 1,
            _ => self.damage.push(Damage { path: path.into(), line, flaw: flaw.into(), lines: 1 }),
        }
    }

    pub(super) fn changed(&self, place: Place) -> Error {
        let path = self.files[place.file as usize].0.display();
        Error::Failed(format!("{path} was changed while it was being read: try again"))
    }
}

fn newer(path: &Path, line: u64, format: u32) -> Error {
    Error::Failed(format!(
        "{}: line {line} has format {format}, and this version of mh reads up to format {}: \
         upgrade mh",
        path.display(),
        line::FORMAT
    ))
}

/// Drops what an editor or a transfer in text mode adds to a line.
fn trim(line: &[u8]) -> &[u8] {
    line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii()
}

/// Fetches lines that a scan has found.
pub(super) struct Rereader<'a> {
    index: &'a Index,
    open: Option<(u32, File)>,
    bytes: Vec<u8>,
}

impl<'a> Rereader<'a> {
    pub(super) fn new(index: &'a Index) -> Self {
        Self { index, open: None, bytes: Vec::new() }
    }

    /// The line at `place`, trimmed.
    pub(super) fn line(&mut self, place: Place) -> Result<&[u8], Error> {
        let path = &self.index.files[place.file as usize].0;
        let mut file = match self.open.take() {
            Some((open, file)) if open == place.file => file,
            _ => File::open(path).map_err(Error::io("read", path))?,
        };
        self.bytes.resize(place.length as usize, 0);
        file.seek(SeekFrom::Start(place.offset))
            .and_then(|_| file.read_exact(&mut self.bytes))
            .map_err(Error::io("read", path))?;
        self.open = Some((place.file, file));
        Ok(trim(&self.bytes))
    }
}
