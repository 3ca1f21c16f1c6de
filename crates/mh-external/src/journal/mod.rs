//! The record of a costly search's evaluations, from which it resumes.
//!
//! A search is deterministic, so running it again on the recorded answers brings it to where it
//! stopped, and no algorithm has to store its state. Where that cannot work, as when a larger
//! budget changes the algorithm's schedules, a new [`Stage`] starts from the best recorded points.

mod file;
mod format;

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
};

use mh_io::{Error, refuse, setting};
use serde_json::Value;

pub(crate) use self::format::{Description, Stage};
use self::{
    file::LineFile,
    format::{FORMAT, Header, Line},
};
use crate::{evaluation::Evaluated, text::quote};

const FILE_NAME: &str = "journal.jsonl";
/// How far a starting point may move on its way through a logarithm and back.
const ROUNDING: f64 = 1e-12;

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) point: Vec<f64>,
    pub(crate) evaluated: Evaluated,
    /// Whether it followed an answer that was withdrawn, so that the search may now go elsewhere.
    is_provisional: bool,
}

/// What the journal knows of the point that a search asks for.
pub(crate) enum Recall<'a> {
    /// It is one of the earlier points from which this stage starts, and is not counted again.
    StartingPoint(&'a Evaluated),
    /// This very evaluation was made.
    Recorded(&'a Evaluated),
    /// An earlier stage evaluated the same point.
    Repeated(&'a Evaluated),
    Unknown,
    /// This evaluation was made at another point, so the search is not the recorded one.
    AnotherPoint,
}

pub(crate) struct Journal {
    file: LineFile,
    header: Header,
    /// The latest stage.
    stage: Stage,
    /// By evaluation number. New ones join only after an earlier stage, whose result needs them.
    entries: BTreeMap<u64, Entry>,
    /// The number of each point of the earlier stages, by the bits of its coordinates.
    earlier: HashMap<Vec<u64>, u64>,
}

impl Journal {
    /// Opens the journal of `problem` in `folder`, or begins one whose first stage is `stage`.
    pub(crate) fn open(folder: &Path, problem: Description, stage: Stage) -> Result<Self, Error> {
        let header = Header::new(stage.clone(), problem);
        let file = LineFile::open(folder, FILE_NAME, &format::line_of(&header))?;
        let (entries, earlier) = (BTreeMap::new(), HashMap::new());
        let mut journal = Self { file, header, stage, entries, earlier };
        journal.load().map_err(|error| error.in_file(journal.path()))?;
        Ok(journal)
    }

    fn load(&mut self) -> Result<(), Error> {
        let (mut found, mut latest, entries) = (None::<Header>, None, &mut self.entries);
        self.file.read(|number, text| {
            let Some(header) = &found else {
                found = Some(Header::read(text)?);
                return Ok(());
            };
            match Line::read(text, header) {
                Some(Line::Evaluation { number, point, evaluated }) => {
                    entries.insert(number, Entry { point, evaluated, is_provisional: false });
                }
                Some(Line::Withdrawn(numbers)) => forget(entries, &numbers),
                Some(Line::Stage(stage)) => latest = Some(stage),
                None if text.trim_ascii().is_empty() => {}
                None => refuse!(
                    "line {number} is damaged: delete it, and its evaluation will be repeated"
                ),
            }
            Ok(())
        })?;
        let Some(found) = found else { return Err(format::not_a_journal()) };
        if self.entries.is_empty() {
            // There is nothing to lose, as after a first try with a mistyped command.
            return self.file.restart(&format::line_of(&self.header));
        }
        check_same_problem(&found, &self.header)?;
        self.header.warn_of_changed_files(&found);
        let stage = latest.unwrap_or_else(|| found.stage.clone());
        self.header = found;
        self.assume(stage);
        Ok(())
    }

    pub(crate) fn path(&self) -> &Path {
        self.file.path()
    }

    pub(crate) fn stage(&self) -> &Stage {
        &self.stage
    }

    pub(crate) fn entries(&self) -> &BTreeMap<u64, Entry> {
        &self.entries
    }

    /// Whether an evaluation after this place in the stage's search is there for good.
    pub(crate) fn goes_beyond(&self, position: u64) -> bool {
        let next = self.stage.number_at(position + 1).unwrap_or(self.stage.after + 1);
        self.entries.range(next..).any(|(_, entry)| !entry.is_provisional)
    }

    /// Answers as it would in `stage`, without writing that down.
    pub(crate) fn assume(&mut self, stage: Stage) {
        let earlier = self.entries.range(..=stage.after);
        self.earlier = earlier.map(|(&number, entry)| (bits(&entry.point), number)).collect();
        self.stage = stage;
    }

    /// Writes down that the search goes on in `stage`.
    pub(crate) fn begin(&mut self, stage: Stage) -> Result<(), Error> {
        self.upgrade()?;
        self.file.append(&Line::stage(&stage))?;
        self.assume(stage);
        Ok(())
    }

    /// What is known of the point at this place in the stage's search, counted from 1.
    pub(crate) fn recall(&self, position: u64, point: &[f64]) -> Recall<'_> {
        let Some(number) = self.stage.number_at(position) else {
            let start = self.entries.get(&self.stage.start[position as usize - 1]);
            let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= ROUNDING * a.abs();
            return match start.filter(|entry| entry.point.iter().zip(point).all(is_close)) {
                Some(entry) => Recall::StartingPoint(&entry.evaluated),
                None => Recall::AnotherPoint,
            };
        };
        match self.entries.get(&number) {
            Some(entry) if entry.point == point => Recall::Recorded(&entry.evaluated),
            Some(entry) if !entry.is_provisional => Recall::AnotherPoint,
            _ => match self.earlier.get(&bits(point)).and_then(|number| self.entries.get(number)) {
                Some(entry) => Recall::Repeated(&entry.evaluated),
                None => Recall::Unknown,
            },
        }
    }

    pub(crate) fn append(
        &mut self,
        position: u64,
        point: &[f64],
        evaluated: &Evaluated,
    ) -> Result<(), Error> {
        let Some(number) = self.stage.number_at(position) else { return Ok(()) };
        if self.stage.after > 0 {
            let (point, evaluated) = (point.to_vec(), evaluated.clone());
            self.entries.insert(number, Entry { point, evaluated, is_provisional: false });
        }
        if evaluated.is_err() {
            self.upgrade()?;
        }
        self.file.append(&Line::evaluation(number, point, evaluated, &self.header))
    }

    /// Takes back the answers at these places, so that they are evaluated again.
    pub(crate) fn withdraw(
        &mut self,
        positions: impl IntoIterator<Item = u64>,
    ) -> Result<(), Error> {
        let numbers: Vec<u64> =
            positions.into_iter().filter_map(|at| self.stage.number_at(at)).collect();
        self.upgrade()?;
        forget(&mut self.entries, &numbers);
        self.file.append(&Line::withdrawn(&numbers))
    }

    /// The error for [`Recall::AnotherPoint`].
    pub(crate) fn diverged(&self) -> Error {
        Error::Failed(format!(
            "the search asks for other points than {} holds, so the algorithm or an earlier answer \
             has changed. To go on from its best points, add {}",
            self.path().display(),
            setting("warm_start").to(true)
        ))
    }

    /// Raises the format's number before a line that an older reader would take for damage.
    fn upgrade(&mut self) -> Result<(), Error> {
        if self.header.format < FORMAT {
            let key = |format| format!("{{\"mh-journal\":{format}");
            self.file.replace_start(&key(self.header.format), &key(FORMAT))?;
            self.header.format = FORMAT;
        }
        Ok(())
    }
}

fn bits(point: &[f64]) -> Vec<u64> {
    point.iter().map(|x| x.to_bits()).collect()
}

fn forget(entries: &mut BTreeMap<u64, Entry>, numbers: &[u64]) {
    let Some(&first) = numbers.iter().min() else { return };
    entries.range_mut(first..).for_each(|(_, entry)| entry.is_provisional = true);
    for number in numbers {
        entries.remove(number);
    }
}

fn check_same_problem(found: &Header, expected: &Header) -> Result<(), Error> {
    let (found, expected) = (&found.problem.keys, &expected.problem.keys);
    let mut keys = expected.keys().chain(found.keys());
    let Some(key) = keys.find(|&key| found.get(key) != expected.get(key)) else { return Ok(()) };
    let [found, expected] = [found, expected]
        .map(|keys| quote(&keys.get(key).map_or("not set".into(), Value::to_string)));
    // The others are keys of a problem file.
    let settings = ["guess", "maximize", "penalty"];
    let key = settings
        .iter()
        .find(|&name| name == key)
        .map_or(format!("`{key}`"), |name| setting(name).to_string());
    refuse!(
        "its search had another {key}, {found} and not {expected}: repeat the earlier settings, \
         or choose a new {}",
        setting("out")
    )
}
