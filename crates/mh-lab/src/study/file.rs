//! Reading study files: a user's, or the resolved one in a result folder.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
};

use mh_algos::Registry;
use mh_core::{ConstraintRule, UnknownName};
use mh_problems::{Function, Suite};
use serde::{Deserialize, de::IgnoredAny};

use super::{
    CustomProblem, DEFAULT_RUNS, Detail, Entrant, Fingerprint, Group, Heading, Labels, Study,
    names::{items, parse_algorithms_in},
    parse_functions,
    plan::check_size,
    stored,
};
use crate::{
    Error,
    error::{excerpt, refuse},
    input::{List, Whole, Word, parse_toml, read_toml_text},
};

/// A sweep copies its text into each label, so long text would multiply.
const LONGEST_LABEL: usize = 1000;

/// The content of a study file, which can be adjusted before it becomes a [`Study`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StudyFile {
    /// The study's seed.
    pub seed: u64,
    /// The result folder that the file names, or lies in.
    pub out: Option<PathBuf>,
    /// The groups, with the file's defaults filled in and its sweeps expanded.
    pub groups: Vec<Group>,
    custom: Vec<CustomProblem>,
    columns: Vec<(Heading, Labels)>,
    resolved: Vec<Entrant>,
    rule: ConstraintRule,
    fingerprints: BTreeMap<String, Fingerprint>,
    edition: u64,
}

/// A result folder's study, without the code of its algorithms, after some additions.
pub(crate) struct Edition {
    /// It counts from 1.
    pub(crate) number: u64,
    pub(crate) study: Study,
}

impl Edition {
    /// `text` is the content of the file at `path`.
    pub(crate) fn parse(path: &Path, text: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Marks {
            resolved: Option<IgnoredAny>,
        }
        if toml::from_str(text).is_ok_and(|marks: Marks| marks.resolved.is_none()) {
            stored::check_format(path, text)?;
            refuse!(
                "{} was not written by mh, so its folder is no result folder: choose another",
                path.display()
            );
        }
        let file = StudyFile::parse_at(path, text, None)?;
        Ok(Self { number: file.edition, study: file.study().map_err(|error| error.in_file(path))? })
    }
}

/// Declares a table with the keys of a group, and any others. Serde cannot both flatten a struct
/// and refuse unknown keys.
macro_rules! with_group_keys {
    ($name:ident { $($others:tt)* }) => {
        #[derive(Default, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        struct $name {
            #[serde(alias = "algorithm")]
            algorithms: Option<List<String>>,
            sweep: Option<List<Sweep>>,
            #[serde(alias = "problem")]
            problems: Option<List<String>>,
            #[serde(alias = "dims")]
            dim: Option<List<Whole<usize>>>,
            runs: Option<Whole<u32>>,
            evaluations: Option<Whole<u64>>,
            record: Option<Detail>,
            data: Option<PathBuf>,
            $($others)*
        }
    };
}

with_group_keys!(GroupKeys {});
with_group_keys!(FileKeys {
    seed: Option<Whole<u64>>,
    out: Option<PathBuf>,
    group: List<GroupKeys>,
    custom: BTreeMap<String, toml::Table>,
    #[serde(rename = "format")]
    _format: IgnoredAny,
    edition: Option<Whole<u32>>,
    #[serde(rename = "constraint-rule")]
    rule: Option<ConstraintRule>,
    fingerprint: BTreeMap<String, Fingerprint>,
    resolved: Vec<Entrant>,
    column: Vec<stored::Column>,
});

/// `algorithm`, and the values to try for each parameter.
type Sweep = BTreeMap<String, List<Word>>;

/// Where a file's labels are looked up.
struct Lookup<'a> {
    /// Without one, the algorithms are only described.
    registry: Option<&'a Registry>,
    described: HashMap<&'a str, &'a Entrant>,
    folder: &'a Path,
}

impl StudyFile {
    /// Reads a study file. Relative paths in it start from its folder.
    pub fn read(path: &Path, registry: &Registry) -> Result<Self, Error> {
        Self::parse_at(path, &read_toml_text(path)?, Some(registry))
    }

    /// Checks the content, and plans its runs.
    pub fn study(&self) -> Result<Study, Error> {
        let planned = Study::new(self.seed, &self.groups)?;
        let mut study = Study::empty(self.seed);
        // A stored study keeps the order of its algorithms.
        for described in &self.resolved {
            let Some(algorithm) = planned.algorithm(described.label()) else { continue };
            if let Err(conflict) = described.check_origin(algorithm) {
                refuse!(
                    "this program cannot repeat the study file: {conflict}. Run the program that made it"
                );
            }
            if let Err(conflict) = described.check_same(algorithm) {
                refuse!(
                    "this version cannot repeat the study file: {conflict}. To run today's \
                     algorithm, delete its [[resolved]] table from a copy, and choose a new folder"
                );
            }
            planned.series_of(algorithm).try_for_each(|series| study.insert(series))?;
        }
        study.absorb(&planned)?;
        study.rule = self.rule;
        for problem in study.problems_mut() {
            if let Some(recorded) = self.fingerprints.get(&stored::fingerprint_key(problem)) {
                problem.fingerprint.clone_from(recorded);
            }
        }
        for (heading, labels) in &self.columns {
            study.add_column(heading, labels.clone());
        }
        Ok(study)
    }

    /// Reads a list of problems that may name the file's own and problem files, such as
    /// `beam,spring.toml,cec2017:1-3`.
    pub fn problems(&self, text: &str) -> Result<(Vec<Function>, Vec<CustomProblem>), Error> {
        self.problems_in(text, Path::new(""))
    }

    fn problems_in(
        &self,
        text: &str,
        folder: &Path,
    ) -> Result<(Vec<Function>, Vec<CustomProblem>), Error> {
        let own = |item: &str| -> Vec<&CustomProblem> {
            let name = item.split('@').next().unwrap_or_default();
            let named = self.custom.iter().filter(|problem| problem.name() == name);
            named.filter(|problem| name == item || problem.name_with_dim() == item).collect()
        };
        let (custom, rest): (Vec<_>, Vec<_>) = items(text).partition(|item| !own(item).is_empty());
        let is_file = |item: &&str| item.to_lowercase().ends_with(".toml");
        let (files, rest): (Vec<_>, Vec<_>) = rest.into_iter().partition(is_file);
        let is_unknown = |item: &&&str| {
            let is_word = |c: char| c != ':' && !c.is_ascii_digit();
            item.chars().all(is_word) && item.parse::<Suite>().is_err()
        };
        if let Some(name) = rest.iter().find(is_unknown).filter(|_| !self.custom.is_empty()) {
            let suites = Suite::iter().map(Suite::name);
            let known = self.custom.iter().map(CustomProblem::name).chain(suites.map(|n| n as _));
            return Err(UnknownName::new("problem", name, known).into());
        }
        let read = files.into_iter().map(|file| CustomProblem::from_file(&folder.join(file)));
        let custom = custom.into_iter().flat_map(own).cloned().map(Ok).chain(read);
        let custom = custom.collect::<Result<_, _>>()?;
        Ok((parse_functions(&rest.join(","))?, custom))
    }

    /// Without a registry, the algorithms are those that the file describes.
    fn parse_at(path: &Path, text: &str, registry: Option<&Registry>) -> Result<Self, Error> {
        stored::check_format(path, text)?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut file = parse_toml(text)
            .map_err(Error::from)
            .and_then(|keys| Self::resolve(keys, folder, registry))
            .map_err(|error| error.in_file(path))?;
        if file.is_resolved() && path.ends_with(stored::FILE_NAME) {
            let own = if folder == Path::new("") { Path::new(".") } else { folder };
            file.out.get_or_insert_with(|| own.to_owned());
        }
        Ok(file)
    }

    fn is_resolved(&self) -> bool {
        !self.resolved.is_empty()
    }

    fn resolve(keys: FileKeys, folder: &Path, registry: Option<&Registry>) -> Result<Self, Error> {
        let custom = keys.custom.iter();
        let custom = custom.map(|(name, own)| CustomProblem::from_table(name, own.clone(), folder));
        // Format 1 names no rule, because there was only one.
        let usual_rule = match keys.resolved[..] {
            [] => ConstraintRule::default(),
            _ => ConstraintRule::FixedWeight,
        };
        let mut file = Self {
            seed: keys.seed.map_or(0, |seed| seed.0),
            out: keys.out.as_ref().map(|out| folder.join(out)),
            groups: Vec::new(),
            custom: custom.collect::<Result<_, _>>()?,
            columns: keys.column.iter().map(stored::Column::read).collect::<Result<_, _>>()?,
            resolved: keys.resolved.clone(),
            rule: keys.rule.unwrap_or(usual_rule),
            fingerprints: keys.fingerprint.clone(),
            edition: keys.edition.map_or(1, |edition| edition.0.into()),
        };
        let described = keys.resolved.iter().map(|one| (one.label(), one)).collect();
        let lookup = Lookup { registry, described, folder };
        let only = [GroupKeys::default()];
        let mut series = 0;
        for own in if keys.group.0.is_empty() { &only[..] } else { &keys.group.0 } {
            let group = file.group(own, &keys, folder, &lookup)?;
            series += group.algorithms.len();
            check_size(0, 0, series, 0)?;
            file.groups.push(group);
        }
        Ok(file)
    }

    /// A group's own keys, with the file's for those that it leaves out.
    fn group(
        &self,
        own: &GroupKeys,
        file: &FileKeys,
        folder: &Path,
        lookup: &Lookup<'_>,
    ) -> Result<Group, Error> {
        let (labels, sweeps) = match (&own.algorithms, &own.sweep) {
            (None, None) => (&file.algorithms, &file.sweep),
            named => named,
        };
        let mut algorithms = Vec::new();
        let swept = sweeps.iter().flat_map(|sweeps| &sweeps.0).map(expand);
        for labels in labels.iter().map(|labels| Ok(labels.0.clone())).chain(swept) {
            for label in labels? {
                algorithms.append(&mut lookup.algorithms(&label)?);
                check_size(algorithms.len(), 0, 0, 0)?;
            }
        }
        let (functions, custom) = match own.problems.as_ref().or(file.problems.as_ref()) {
            Some(problems) => self.problems_in(&problems.0.join(","), folder)?,
            None => (Vec::new(), self.custom.clone()),
        };
        Ok(Group {
            algorithms,
            functions,
            custom,
            dims: own.dim.as_ref().or(file.dim.as_ref()).map(List::counts).unwrap_or_default(),
            runs: own.runs.or(file.runs).map_or(DEFAULT_RUNS, |runs| runs.0),
            suite_runs: own.runs.or(file.runs).is_none(),
            evaluations: own.evaluations.or(file.evaluations).map(|budget| budget.0),
            detail: own.record.or(file.record).unwrap_or_default(),
            data: own.data.as_ref().or(file.data.as_ref()).map(|data| folder.join(data)),
        })
    }
}

impl Lookup<'_> {
    fn algorithms(&self, text: &str) -> Result<Vec<Entrant>, Error> {
        match (self.registry, self.described.get(text)) {
            (Some(registry), described) => {
                match described.map(|one| one.revived(registry, self.folder)) {
                    Some(Ok(None)) | None => parse_algorithms_in(text, registry, self.folder),
                    Some(command) => Ok(Vec::from_iter(command?)),
                }
            }
            (None, Some(&algorithm)) => Ok(vec![algorithm.clone()]),
            (None, None) => refuse!(
                "`{}` has no [[resolved]] table: add algorithms by {}, not by editing this file",
                excerpt(text),
                mh_io::command("run")
            ),
        }
    }
}

/// The label of every combination of a sweep's values.
fn expand(sweep: &Sweep) -> Result<Vec<String>, Error> {
    let bases = sweep.get("algorithm").into_iter().flat_map(|bases| &bases.0);
    let mut labels: Vec<String> = bases.flat_map(|base| items(&base.0)).map(Into::into).collect();
    if labels.is_empty() {
        refuse!("a [[sweep]] needs `algorithm = \"NAME\"`, beside its parameters' values");
    }
    for (name, List(values)) in sweep.iter().filter(|(name, _)| *name != "algorithm") {
        if values.is_empty() || values.iter().any(|value| value.0.contains([',', ':'])) {
            refuse!("in a [[sweep]], give `{}` a list of values, as in [1, 2]", excerpt(name));
        }
        check_size(labels.len().saturating_mul(values.len()), 0, 0, 0)?;
        let texts = labels.iter().chain([name]).chain(values.iter().map(|value| &value.0));
        if let Some(long) = texts.into_iter().find(|text| text.len() > LONGEST_LABEL) {
            refuse!("`{}` is too long for a [[sweep]]: check its quotes", excerpt(long));
        }
        labels = (labels.iter())
            .flat_map(|label| values.iter().map(move |value| format!("{label}:{name}={}", value.0)))
            .collect();
    }
    Ok(labels)
}
