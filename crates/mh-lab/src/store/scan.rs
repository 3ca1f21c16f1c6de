//! Reading the record.

use std::{
    collections::HashMap,
    fs::File,
    io::{BufRead, BufReader, Read, Seek, SeekFrom},
    path::Path,
};

use super::{
    Damage, Finished, Results, folder,
    line::{self, Flaw, Head},
    results::Slot,
};
use crate::{Error, ProblemId, Study, files, limits};

/// Where a line lies in the record.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    offset: u64,
    length: u32,
    file: u32,
}

impl Results {
    /// Finds the runs of `study` in a folder, which need not exist.
    pub(crate) fn scan(folder: &Path, study: Study) -> Result<Self, Error> {
        let files = folder::record_files(folder)?;
        let (folder, slots, damage) = (folder.to_owned(), HashMap::new(), Vec::new());
        let mut results = Self { folder, study, files, slots, damage };
        (0..results.files.len()).try_for_each(|file| results.scan_file(file))?;
        Ok(results)
    }

    fn scan_file(&mut self, file: usize) -> Result<(), Error> {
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
                Ok(head) => self.admit(head, place).err(),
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

    fn admit(&mut self, head: Head, place: Place) -> Result<(), &'static str> {
        let Head { run, evaluations, seconds, .. } = head;
        let id =
            ProblemId { suite: head.suite.into_owned(), function: head.function, dim: head.dim };
        // Another process may have added runs to the study since it was read.
        let series = self.study.find(&head.algorithm, &id);
        let Some(series) = series.filter(|series| (1..=series.wanted.runs()).contains(&run)) else {
            return Ok(());
        };
        if head.revision != series.algorithm.revision() {
            return Err("comes from another revision of its algorithm");
        } else if head.budget != series.problem.budget() {
            return Err("comes from a study with another budget");
        } else if head.seed != self.study.run_seed(&head.algorithm, &id, run) {
            return Err("comes from a study with another seed");
        }
        let finished = Finished { run, value: head.value.0, evaluations, seconds };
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
    results: &'a Results,
    open: Option<(u32, File)>,
    bytes: Vec<u8>,
}

impl<'a> Rereader<'a> {
    pub(super) fn new(results: &'a Results) -> Self {
        Self { results, open: None, bytes: Vec::new() }
    }

    /// The line at `place`, trimmed.
    pub(super) fn line(&mut self, place: Place) -> Result<&[u8], Error> {
        let path = &self.results.files[place.file as usize].0;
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
