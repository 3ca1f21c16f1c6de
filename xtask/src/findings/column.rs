//! The unit of work: one algorithm on one suite and dimension.

use std::{collections::BTreeSet, fmt, path::Path};

use cpu_time::ThreadTime;
use mh_algos::Registry;
use mh_core::Search;
use mh_lab::{
    Detail, Entrant, Group, Instance, Results, Runner, Study,
    paper::{Measure, Samples},
};

use super::data::{Data, Key, Sample};
use crate::Result;

/// What is wanted of a column's runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Wanted {
    /// The error of each.
    Errors,
    /// Their mean error alone.
    Means,
    /// The diversity of each.
    Diversity,
    /// The processor time of one.
    Time,
}

impl Wanted {
    fn measures(self) -> &'static [Measure] {
        match self {
            Self::Errors | Self::Means => &[Measure::Error],
            Self::Diversity => &[Measure::MiddleDiversity, Measure::LateDiversity],
            Self::Time => &[Measure::Seconds],
        }
    }
}

pub(super) struct Column {
    pub(super) algorithm: Entrant,
    pub(super) problems: Vec<Instance>,
    pub(super) runs: usize,
    pub(super) wanted: Wanted,
}

impl Column {
    /// The columns of a study in which every algorithm has the same number of runs.
    pub(super) fn of(study: &Study, wanted: Wanted) -> Vec<Self> {
        let scopes: BTreeSet<_> = study.problems().map(Instance::scope).collect();
        let mut columns = Vec::new();
        for scope in scopes {
            for algorithm in study.algorithms() {
                let planned = |problem: &Instance| study.planned(algorithm.label(), problem.id());
                let own = study.problems().filter(|one| one.scope() == scope && planned(one) > 0);
                let problems: Vec<Instance> = own.cloned().collect();
                if let Some(runs) = problems.first().map(|first| planned(first) as usize) {
                    columns.push(Self { algorithm: algorithm.clone(), problems, runs, wanted });
                }
            }
        }
        columns
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = (Key, &Instance)> {
        self.wanted.measures().iter().flat_map(move |&measure| {
            let label = self.algorithm.label();
            self.problems.iter().map(move |one| ((measure, label.into(), one.id().clone()), one))
        })
    }

    /// Whether `data` has all of its runs, from the algorithm's present revision.
    pub(super) fn is_complete(&self, data: &Data) -> bool {
        self.keys().all(|(key, _)| data.0.get(&key).is_some_and(|sample| self.is_met_by(sample)))
    }

    fn is_met_by(&self, sample: &Sample) -> bool {
        let is_mean = self.wanted == Wanted::Means;
        let runs = if is_mean { sample.summary.runs } else { sample.values.len() };
        sample.revision == self.algorithm.revision() && runs >= self.runs
    }

    /// Takes the column from another section's data, if that has all of it.
    pub(super) fn copy(&self, from: &Data, data: &mut Data) {
        if self.is_complete(from) {
            self.take(from, data);
        }
    }

    /// Takes the column from a result folder, if that has all of it.
    pub(super) fn collect(&self, results: &Results, data: &mut Data) {
        let stored = results.study().algorithm(self.algorithm.label());
        // The times in a folder are by the clock, and so count whatever else the machine did.
        if self.wanted != Wanted::Time
            && stored.is_some_and(|stored| stored.revision() == self.algorithm.revision())
        {
            self.take(results, data);
        }
    }

    fn take(&self, from: &dyn Samples, data: &mut Data) {
        let sample = |(key, problem): (Key, &Instance)| {
            let values = from.measure(&key.1, problem, key.0).get(..self.runs)?.to_vec();
            Some((key, Sample::of(self.algorithm.revision(), values)?))
        };
        let samples: Option<Vec<_>> = self.keys().map(sample).collect();
        for (key, sample) in samples.unwrap_or_default() {
            if data.0.get(&key).is_none_or(|known| !self.is_met_by(known)) {
                data.0.insert(key, sample);
            }
        }
    }

    /// Makes the runs that `folder` lacks, and adds the column to `data`.
    pub(super) fn run(&self, folder: &Path, data: &mut Data) -> Result<()> {
        if self.wanted == Wanted::Time {
            return self.time(data);
        }
        let group = |problem: &Instance| {
            let mut group = Group::default();
            group.algorithms = vec![self.algorithm.clone()];
            (group.functions, group.dims) =
                (problem.function().into_iter().collect(), vec![problem.id().dim]);
            (group.runs, group.evaluations) = (self.runs as u32, Some(problem.budget()));
            if self.wanted == Wanted::Diversity {
                group.detail = Detail::Diversity;
            }
            group
        };
        let study = Study::new(0, &self.problems.iter().map(group).collect::<Vec<_>>())?;
        if let Some(failure) = Runner::new(&study, folder)?.run(|_| {})?.first_failure {
            return Err(format!("a run failed: {failure}").into());
        }
        self.collect(&Results::open(folder)?, data);
        Ok(())
    }

    fn time(&self, data: &mut Data) -> Result<()> {
        let algorithm = Registry::builtin().parse(self.algorithm.label())?;
        for (key, problem) in self.keys() {
            let function = problem.function().ok_or("only a suite's functions are timed")?;
            let mut benchmark = function.problem(problem.id().dim)?;
            let start = ThreadTime::now();
            Search::new().evaluations(problem.budget()).seed(0).run(&algorithm, &mut benchmark)?;
            let sample = Sample::of(self.algorithm.revision(), vec![start.elapsed().as_secs_f64()]);
            data.0.extend(sample.map(|sample| (key, sample)));
        }
        Ok(())
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}, ", self.algorithm.label(), self.problems[0].scope())?;
        match self.wanted {
            Wanted::Time => write!(f, "timed"),
            Wanted::Diversity => write!(f, "the diversity of {} runs", self.runs),
            Wanted::Errors | Wanted::Means => write!(f, "{} runs", self.runs),
        }
    }
}

#[cfg(test)]
mod tests {
    use mh_lab::{parse_algorithms, parse_functions};

    use super::*;

    fn column(runs: u32, wanted: Wanted) -> Column {
        let mut group = Group::default();
        group.algorithms = parse_algorithms("de", &Registry::builtin()).unwrap();
        group.functions = parse_functions("cec2017:1,5").unwrap();
        (group.dims, group.runs, group.evaluations) = (vec![10], runs, Some(300));
        Column::of(&Study::new(0, &[group]).unwrap(), wanted).remove(0)
    }

    #[test]
    fn a_column_is_complete_with_all_its_runs_of_the_present_revision() {
        let (folder, mut data) = (tempfile::tempdir().unwrap(), Data::default());
        let [few, more] = [2, 3].map(|runs| column(runs, Wanted::Errors));
        few.run(folder.path(), &mut data).unwrap();
        assert!(few.is_complete(&data) && !more.is_complete(&data));
        assert!(!column(2, Wanted::Diversity).is_complete(&data));

        // Without the folder, the same runs come again, and a section with fewer takes the first.
        let (lost, mut again, mut copy) =
            (folder.path().join("lost"), data.clone(), Data::default());
        more.run(&lost, &mut again).unwrap();
        few.copy(&again, &mut copy);
        assert!(more.is_complete(&again));
        assert_eq!(copy, data);

        data.0.values_mut().for_each(|sample| sample.values.clear());
        assert!(!few.is_complete(&data) && column(2, Wanted::Means).is_complete(&data));
        again.0.first_entry().unwrap().get_mut().revision += 1;
        assert!(!few.is_complete(&again));
    }
}
