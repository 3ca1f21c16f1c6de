//! What a result folder holds.

use std::{
    fmt,
    iter::Sum,
    path::{Path, PathBuf},
    sync::Arc,
};

use mh_io::command;
use mh_stats::{SOLVED, zero_if_under};

use super::{
    Damage, Finished, Record,
    folder::RecordFiles,
    index::{Index, Rereader, Slot},
    line::decode_record,
    plan,
};
use crate::{Error, ProblemId, Study, error::refuse, study::Series};

/// The runs in a result folder, each counted once.
///
/// It holds a few numbers for each run, and reads [`records`](Self::records) when they are asked
/// for.
#[derive(Clone, Debug)]
pub struct Results {
    folder: PathBuf,
    study: Study,
    pub(super) index: Arc<Index>,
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
        match plan::read_with_files(folder)? {
            (Some(study), files) => Self::scan(folder, study, files),
            (None, _) => refuse!(
                "{} holds no study: name a folder made by {} or {}",
                folder.display(),
                command("run"),
                command("reproduce")
            ),
        }
    }

    /// Finds the runs of `study` in the files of a folder, which need not exist.
    pub(crate) fn scan(folder: &Path, study: Study, files: RecordFiles) -> Result<Self, Error> {
        let index = Arc::new(Index::scan(files, &study)?);
        Ok(Self { folder: folder.to_owned(), study, index })
    }

    /// The files that were read, with their sizes before that.
    pub(crate) fn files(&self) -> &RecordFiles {
        &self.index.files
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
        Self { folder: self.folder.clone(), study: study.clone(), index: self.index.clone() }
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
    /// [`SOLVED`] or its function's own [tolerance](mh_problems::Function::tolerance), or its value
    /// if the problem has no known optimum.
    pub fn sample(&self, label: &str, problem: &ProblemId) -> Vec<f64> {
        let instance = self.study.problem(problem);
        let tolerance = instance.and_then(|one| one.function()).map_or(SOLVED, |f| f.tolerance());
        let comparable = |run: &Finished| {
            let error = instance.and_then(|instance| instance.error_of_run(run.run, run.value));
            error.map_or(run.value, |error| zero_if_under(error, tolerance))
        };
        self.runs(label, problem).map(comparable).collect()
    }

    /// The same runs in full, read from the disk.
    pub fn records(&self, label: &str, problem: &ProblemId) -> Result<Vec<Record>, Error> {
        let mut reader = Rereader::new(&self.index);
        let places = self.slots(label, problem).iter().filter_map(|slot| match slot {
            Slot::Finished(finished, _, place) => Some((finished.run, *place)),
            _ => None,
        });
        let mut read = |(run, place)| {
            let record = decode_record(reader.line(place)?).filter(|record| record.run == run);
            record.ok_or_else(|| self.index.changed(place))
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
        &self.index.damage
    }

    /// What else a reader of these results must know: the [study's notes](Study::notes), and any
    /// finished runs that are left out because the plan lacks them.
    pub fn notes(&self) -> Vec<String> {
        let unplanned = self.index.unplanned.as_ref().map(|unplanned| {
            format!(
                "{} holds finished runs that its plan lacks, so they are left out: {unplanned}. To \
                 count them, give the command that made them again; it will reuse them",
                self.folder.display()
            )
        });
        self.study.notes().into_iter().chain(unplanned).collect()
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

    pub(crate) fn is_complete(&self, series: Series<'_>) -> bool {
        self.count_series(series).done == u64::from(series.wanted.runs())
    }

    pub(crate) fn is_done(&self, series: Series<'_>, run: u32) -> bool {
        let slots = self.slots(series.algorithm.label(), series.problem.id());
        slots.get(run as usize - 1).is_some_and(|slot| slot.has(series.wanted.detail(run)))
    }

    pub(super) fn slots(&self, label: &str, problem: &ProblemId) -> &[Slot] {
        let slots = self.index.slots.get(label).and_then(|problems| problems.get(problem));
        let slots = slots.map_or(&[][..], Vec::as_slice);
        &slots[..slots.len().min(self.study.planned(label, problem) as usize)]
    }
}
