//! Whether a study may join the runs in a folder, decided before any run is made.

use std::path::Path;

use crate::{
    Error, Instance, ProblemId, Results, Study,
    error::refuse,
    store::{folder::RecordFiles, plan},
};

/// Two machines' values of one function may differ in their last digits, as a share of the value.
const ROUNDING: f64 = 1e-6;

/// A study that can run, and can join a folder.
#[derive(Debug)]
pub(super) struct Admission {
    /// The study, with its problems as they are now and the folder's rule for constraints.
    pub(super) study: Study,
    /// The runs of the folder's study and this one together.
    pub(super) present: Results,
    /// The problems that were mended before any of their runs finished.
    pub(super) renewed: Vec<ProblemId>,
}

impl Admission {
    pub(super) fn check(study: &Study, folder: &Path) -> Result<Self, Error> {
        let mut study = observed(study)?;
        let (stored, files) = plan::read_with_files(folder)?;
        let mut renewed = Vec::new();
        if let Some(stored) = &stored {
            study.follow_rule_of(stored);
            renewed = review_changes(&study, stored, folder, &files)?;
        }
        let union = plan::union(folder, stored, &study, &renewed)?;
        Ok(Self { present: Results::scan(folder, union, files)?, study, renewed })
    }
}

fn observed(study: &Study) -> Result<Study, Error> {
    if let Some(algorithm) = study.algorithms().iter().find(|one| one.code().is_none()) {
        refuse!("`{}` is only described here: read the study with a registry", algorithm.label());
    }
    let mut study = study.clone();
    for problem in study.problems_mut() {
        if problem.custom().is_some() {
            problem.prepare()?;
        }
        problem.fingerprint = problem.observe()?;
    }
    Ok(study)
}

/// Looks at the runs of each problem whose fingerprint has changed, and returns those problems that
/// may take their new one.
fn review_changes(
    study: &Study,
    stored: &Study,
    folder: &Path,
    files: &RecordFiles,
) -> Result<Vec<ProblemId>, Error> {
    let pairs = study.problems().filter_map(|new| Some((stored.problem(new.id())?, new)));
    let changed: Vec<_> = pairs
        .filter(|(old, new)| !old.fingerprint.is_empty() && old.fingerprint != new.fingerprint)
        .collect();
    if changed.is_empty() {
        return Ok(Vec::new());
    }
    let results = Results::scan(folder, stored.clone(), files.clone())?;
    let labels = || stored.algorithms().iter().map(|algorithm| algorithm.label());
    let mut renewed = Vec::new();
    for (old, new) in changed {
        let id = new.id();
        match labels().find(|label| results.runs(label, id).next().is_some()) {
            Some(label) if old.fingerprint.has_only_other_code(&new.fingerprint) => {
                check_value(new, &results, label)?;
            }
            Some(_) => {}
            // One from another place is a second problem, and the first may be running right now.
            None if old.location() == new.location()
                || labels().any(|label| results.count_of(label, id).failed > 0) =>
            {
                renewed.push(id.clone());
            }
            None => {}
        }
    }
    Ok(renewed)
}

/// Refuses a function that gives another value at the best point of a stored run. It asks twice,
/// because a noisy function's value proves nothing.
fn check_value(problem: &Instance, results: &Results, label: &str) -> Result<(), Error> {
    let records = results.records(label, problem.id())?;
    // Near a minimum of 0 many functions agree, so the largest value tells most.
    let finite = records.iter().filter(|record| record.value.is_finite());
    let Some(record) = finite.max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())) else {
        return Ok(());
    };
    // If it fails here, so do its runs, and they say why.
    let Ok(mut function) = problem.prepare()?.start(&Default::default()) else { return Ok(()) };
    let mut evaluate = || {
        let mut value = [f64::NAN];
        function.evaluate(&record.x, &mut value).ok().map(|()| value[0])
    };
    let differs = |now: &f64| (now - record.value).abs() > ROUNDING * record.value.abs();
    match evaluate().filter(differs) {
        Some(now) if evaluate() == Some(now) => {
            let conflict = Error::Invalid(format!(
                "its `{}` is another function, with the value {:?} where this one has {now:?}",
                problem.name(),
                record.value
            ));
            Err(plan::cannot_join(results.folder(), &conflict))
        }
        _ => Ok(()),
    }
}
