//! What a result folder holds.

use std::{
    collections::HashMap,
    fmt,
    iter::Sum,
    path::{Path, PathBuf},
};

use mh_stats::zero_if_solved;

use super::{
    Record, folder,
    line::decode_record,
    scan::{Place, Rereader},
};
use crate::{Detail, Error, ProblemId, Study, error::refuse, study::Series};

/// The runs in a result folder, each counted once.
///
/// It holds a few numbers for each run, and reads [`records`](Self::records) when they are asked
/// for.
#[derive(Clone, Debug)]
pub struct Results {
    pub(super) folder: PathBuf,
    pub(super) study: Study,
    /// The files of the record, with their sizes before they were read.
    pub(super) files: Vec<(PathBuf, u64)>,
    /// By label, problem and run. A list ends with its last run that is not missing.
    pub(super) slots: HashMap<String, HashMap<ProblemId, Vec<Slot>>>,
    pub(super) damage: Vec<Damage>,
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

    fn has(&self, wanted: Detail) -> bool {
        matches!(self, Self::Finished(_, detail, _) if *detail >= wanted)
    }
}

/// The result of a finished run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finished {
    /// The run's number, from 1.
    pub run: u32,
    /// The best value, or NaN if no feasible point was found.
    pub value: f64,
    /// The evaluations spent.
    pub evaluations: u64,
    /// The time that it took, by the clock.
    pub seconds: f64,
}

/// A run that ended in an error or a panic. Running the study again repeats it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// The algorithm's label.
    pub algorithm: String,
    /// The problem.
    pub problem: ProblemId,
    /// The run's number, from 1.
    pub run: u32,
    /// What went wrong.
    pub message: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}, run {}: {}", self.algorithm, self.problem, self.run, self.message)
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

/// How far a study has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The runs planned.
    pub planned: u64,
    /// Those finished, in the detail asked for.
    pub done: u64,
    /// Those that have only failed.
    pub failed: u64,
}

impl Count {
    /// The runs neither done nor failed.
    pub fn missing(self) -> u64 {
        self.planned - self.done - self.failed
    }
}

impl Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), |a, b| Self {
            planned: a.planned + b.planned,
            done: a.done + b.done,
            failed: a.failed + b.failed,
        })
    }
}

impl Results {
    /// Reads a result folder, and changes nothing in it. It may be in use.
    pub fn open(folder: &Path) -> Result<Self, Error> {
        match folder::stored_study(folder)? {
            Some(study) => Self::scan(folder, study),
            None => refuse!(
                "{} holds no study: name a folder made by `mh run` or `mh reproduce`",
                folder.display()
            ),
        }
    }

    /// The folder.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Everything that was planned in the folder.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// Only the runs of `study`, which must have been entered in this folder.
    #[must_use]
    pub fn restricted_to(&self, study: &Study) -> Self {
        Self { study: study.clone(), ..self.clone() }
    }

    /// The finished runs of an algorithm on a problem, in order.
    pub fn runs<'a>(
        &'a self,
        label: &str,
        problem: &ProblemId,
    ) -> impl Iterator<Item = &'a Finished> + use<'a> {
        self.slots(label, problem).iter().filter_map(|slot| match slot {
            Slot::Finished(run, ..) => Some(run),
            _ => None,
        })
    }

    /// What tests and ranks compare, for each of those runs: its error, which is 0 if under
    /// [`SOLVED`](crate::SOLVED), or its value if the problem has no known optimum.
    pub fn sample(&self, label: &str, problem: &ProblemId) -> Vec<f64> {
        let instance = self.study.problem(problem);
        let comparable = |value| {
            instance.and_then(|instance| instance.error(value)).map_or(value, zero_if_solved)
        };
        self.runs(label, problem).map(|run| comparable(run.value)).collect()
    }

    /// The same runs in full, read from the disk.
    pub fn records(&self, label: &str, problem: &ProblemId) -> Result<Vec<Record>, Error> {
        let mut reader = Rereader::new(self);
        let places = self.slots(label, problem).iter().filter_map(|slot| match slot {
            Slot::Finished(finished, _, place) => Some((finished.run, *place)),
            _ => None,
        });
        let mut read = |(run, place)| {
            let record = decode_record(reader.line(place)?).filter(|record| record.run == run);
            record.ok_or_else(|| self.changed(place))
        };
        places.map(&mut read).collect()
    }

    /// The runs that have failed and never finished.
    pub fn failures(&self) -> impl Iterator<Item = Failure> {
        self.study.series().flat_map(|series| {
            let (label, problem) = (series.algorithm.label(), series.problem.id());
            (1..).zip(self.slots(label, problem)).filter_map(move |(run, slot)| match slot {
                Slot::Failed(message, _) => Some(Failure {
                    algorithm: label.to_owned(),
                    problem: problem.clone(),
                    run,
                    message: message.to_string(),
                }),
                _ => None,
            })
        })
    }

    /// The files with lines that were ignored. A torn last line is no damage.
    pub fn damage(&self) -> &[Damage] {
        &self.damage
    }

    /// How far the whole study has come.
    pub fn count(&self) -> Count {
        self.study.series().map(|series| self.count_series(series)).sum()
    }

    /// How far an algorithm has come on a problem.
    pub fn count_of(&self, label: &str, problem: &ProblemId) -> Count {
        self.study.find(label, problem).map(|series| self.count_series(series)).unwrap_or_default()
    }

    /// `series` may be another study's.
    pub(crate) fn count_series(&self, series: Series<'_>) -> Count {
        let slots = self.slots(series.algorithm.label(), series.problem.id());
        let mut count = Count { planned: series.wanted.runs().into(), ..Count::default() };
        for (run, slot) in (1..=series.wanted.runs()).zip(slots) {
            count.done += u64::from(slot.has(series.wanted.detail(run)));
            count.failed += u64::from(matches!(slot, Slot::Failed(..)));
        }
        count
    }

    pub(crate) fn is_done(&self, series: Series<'_>, run: u32) -> bool {
        let slots = self.slots(series.algorithm.label(), series.problem.id());
        slots.get(run as usize - 1).is_some_and(|slot| slot.has(series.wanted.detail(run)))
    }

    pub(super) fn slots(&self, label: &str, problem: &ProblemId) -> &[Slot] {
        let slots = self.slots.get(label).and_then(|problems| problems.get(problem));
        let slots = slots.map_or(&[][..], Vec::as_slice);
        &slots[..slots.len().min(self.study.planned(label, problem) as usize)]
    }
}
