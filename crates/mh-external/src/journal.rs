//! The record of a costly search's evaluations, from which it resumes.
//!
//! A search is deterministic, so running it again on the recorded answers brings it to where it
//! stopped, and no algorithm has to store its state.

use std::{
    collections::HashMap,
    fs::{self, File, TryLockError},
    io::{BufReader, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use mh_io::{Error, files, refuse, setting};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{limits, protocol};

const FILE_NAME: &str = "journal.jsonl";
const FORMAT: u64 = 1;
/// At most this much work is lost to a power cut. A killed process loses none.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// All that a search's points depend on.
pub(crate) type Settings = Map<String, Value>;

/// The first line.
#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(rename = "mh-journal")]
    format: u64,
    #[serde(flatten)]
    settings: Settings,
}

/// Each later line. The numbers are text, as the command reads and writes them, so NaN fits.
#[derive(Serialize, Deserialize)]
struct Entry {
    evaluation: u64,
    point: String,
    answer: String,
}

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    /// The point and answer of each recorded evaluation that has not been replayed yet.
    unplayed: HashMap<u64, (Vec<f64>, Vec<f64>)>,
    synced: Instant,
}

impl Journal {
    /// Opens or begins the journal in `folder`. `shape` is the length of a point and of an answer.
    pub(crate) fn open(
        folder: &Path,
        settings: Settings,
        shape: (usize, usize),
    ) -> Result<Self, Error> {
        let path = folder.join(FILE_NAME);
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        let header = Header { format: FORMAT, settings };
        if !path.exists() {
            files::create_atomically(&path, &line_of(&header))?;
        }
        let file = File::options().read(true).append(true).open(&path);
        let file = file.map_err(Error::io("write", &path))?;
        // Where the file system has no locks, a second process only repeats work.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            refuse!(
                "another {} is using {}: wait for it, or change {}",
                mh_io::command("minimize"),
                folder.display(),
                setting("out")
            );
        }
        let mut journal = Self { path, file, unplayed: HashMap::new(), synced: Instant::now() };
        journal.load(&header, shape).map_err(|error| error.in_file(&journal.path))?;
        Ok(journal)
    }

    fn load(&mut self, expected: &Header, (dim, length): (usize, usize)) -> Result<(), Error> {
        let (mut reader, mut line) = (BufReader::new(&self.file), Vec::new());
        let mut read = |line: &mut Vec<u8>| {
            files::read_line(&mut reader, line, limits::LINE_BYTES)
                .map_err(Error::io("read", &self.path))
        };
        let mut whole = read(&mut line)? as u64;
        check_header(&line, expected)?;
        for number in 2.. {
            let size = read(&mut line)?;
            if !line.ends_with(b"\n") && size <= limits::LINE_BYTES {
                break;
            }
            whole += size as u64;
            let entry = serde_json::from_slice(&line).ok().and_then(|entry: Entry| {
                let point = protocol::read_answer(&entry.point, dim)?;
                Some((entry.evaluation, (point, protocol::read_answer(&entry.answer, length)?)))
            });
            if entry.is_none() && !line.trim_ascii().is_empty() {
                refuse!("line {number} is damaged: delete it, and its evaluation will be repeated");
            }
            self.unplayed.extend(entry);
        }
        // A torn last line goes, and its evaluation is repeated.
        self.file.set_len(whole).map_err(Error::io("write", &self.path))
    }

    /// How many recorded evaluations are still to be replayed.
    pub(crate) fn len(&self) -> usize {
        self.unplayed.len()
    }

    pub(crate) fn recall(
        &mut self,
        evaluation: u64,
        point: &[f64],
    ) -> Result<Option<Vec<f64>>, String> {
        match self.unplayed.remove(&evaluation) {
            Some((recorded, _)) if recorded != point => Err(format!(
                "evaluation {evaluation} in {} is at another point than the search now asks for, \
                 so the algorithm or an earlier answer has changed: choose a new {}",
                self.path.display(),
                setting("out")
            )),
            entry => Ok(entry.map(|(_, answer)| answer)),
        }
    }

    pub(crate) fn append(
        &mut self,
        evaluation: u64,
        point: &[f64],
        answer: &[f64],
    ) -> Result<(), String> {
        let (point, answer) = (protocol::write_point(point), protocol::write_point(answer));
        let mut written =
            self.file.write_all(line_of(&Entry { evaluation, point, answer }).as_bytes());
        if written.is_ok() && self.synced.elapsed() > SYNC_INTERVAL {
            written = self.file.sync_data();
            self.synced = Instant::now();
        }
        written.map_err(|error| Error::io("write", &self.path)(error).to_string())
    }
}

fn line_of(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("all keys are strings") + "\n"
}

fn check_header(line: &[u8], expected: &Header) -> Result<(), Error> {
    let found = serde_json::from_slice(line).ok().filter(|_| line.ends_with(b"\n"));
    let Some(Header { format, settings }) = found else {
        refuse!("this is not a journal of a search: choose another {}", setting("out"));
    };
    if format > FORMAT {
        refuse!("it has format {format}, and this version of mh reads up to {FORMAT}: upgrade mh");
    }
    let mut keys = expected.settings.keys().chain(settings.keys());
    if let Some(key) = keys.find(|&key| settings.get(key) != expected.settings.get(key)) {
        let show = |settings: &Settings| {
            protocol::quote(&settings.get(key).map_or("not set".into(), Value::to_string))
        };
        refuse!(
            "its search had another `{key}`, {} and not {}: repeat the earlier settings, or choose \
             a new {}",
            show(&settings),
            show(&expected.settings),
            setting("out")
        );
    }
    Ok(())
}
