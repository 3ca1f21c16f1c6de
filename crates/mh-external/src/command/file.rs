//! Problem files, and the same keys in a study file.

use std::{
    path::{self, Path, PathBuf},
    time::Duration,
};

use mh_core::EQUALITY_TOLERANCE;
use mh_io::{
    Error, excerpt,
    input::{List, Whole, Word, explain, parse_toml, read_toml_text},
    refuse,
};
use serde::{Deserialize, Deserializer, de};

use super::{CommandSpec, Variable};

impl CommandSpec {
    /// Reads a problem file. Its command runs in the file's folder.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let keys = parse_toml::<ProblemKeys>(&read_toml_text(path)?);
        keys.and_then(|keys| keys.resolve(folder)).map_err(|error| error.in_file(path))
    }

    /// Reads the keys of a problem file from a table of another file.
    #[doc(hidden)]
    pub fn from_table(table: toml::Table, folder: &Path) -> Result<Self, Error> {
        match table.try_into::<ProblemKeys>() {
            Ok(keys) => keys.resolve(folder),
            Err(error) => Err(Error::Invalid(explain(error.message()))),
        }
    }
}

/// Reads a time: seconds, or a number with one of the units `ms`, `s`, `m`, `min`, `h` and `d`.
///
/// ```
/// assert_eq!(mh_external::parse_duration("1.5m")?.as_secs(), 90);
/// # Ok::<(), mh_external::Error>(())
/// ```
pub fn parse_duration(text: &str) -> Result<Duration, Error> {
    const UNITS: [(&str, f64); 7] = [
        ("", 1.0),
        ("ms", 1e-3),
        ("s", 1.0),
        ("m", 60.0),
        ("min", 60.0),
        ("h", 3600.0),
        ("d", 86400.0),
    ];
    let seconds = UNITS.iter().find_map(|(unit, length)| {
        Some(text.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()? * length)
    });
    match seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
        Some(duration) if !duration.is_zero() => Ok(duration),
        _ => refuse!("`{}` is not a time above 0: write it as 30, 500ms, 10m or 2h", excerpt(text)),
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct ProblemKeys {
    command: List<Word>,
    folder: PathBuf,
    files: Option<List<Word>>,
    #[serde(alias = "per_point")]
    per_point: bool,
    timeout: Option<Time>,
    #[serde(alias = "variables")]
    variable: List<VariableKeys>,
    dim: Option<Whole<usize>>,
    bounds: Option<Interval>,
    inequalities: Option<Whole<usize>>,
    equalities: Option<Whole<usize>>,
    tolerance: Option<f64>,
    penalty: Option<f64>,
    #[serde(alias = "maximise")]
    maximize: bool,
    optimum: Option<f64>,
    #[serde(alias = "guesses")]
    guess: List<List<f64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct VariableKeys {
    name: Option<String>,
    bounds: Interval,
    #[serde(default)]
    integer: bool,
}

#[derive(Clone, Copy)]
struct Interval((f64, f64));

impl<'de> Deserialize<'de> for Interval {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match List::<f64>::deserialize(deserializer)?.0[..] {
            [low, high] => Ok(Self((low, high))),
            _ => Err(de::Error::custom("write bounds as two numbers, as in [-0.5, 5]")),
        }
    }
}

struct Time(Duration);

impl<'de> Deserialize<'de> for Time {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        parse_duration(&Word::deserialize(deserializer)?.0).map(Self).map_err(de::Error::custom)
    }
}

impl ProblemKeys {
    fn resolve(self, folder: &Path) -> Result<CommandSpec, Error> {
        let variables = self.variables()?;
        let command = match &self.command.0[..] {
            [Word(line)] => match shlex::split(line) {
                Some(words) => words,
                None => refuse!("`command` has a quote that is not closed: close it"),
            },
            words => words.iter().map(|word| word.0.clone()).collect(),
        };
        // A stored copy must find the command from any working directory.
        let folder = Path::new(".").join(folder).join(&self.folder);
        let folder = path::absolute(&folder).map_err(Error::io("read", &folder))?;
        let mut guesses: Vec<Vec<f64>> = self.guess.0.into_iter().map(|point| point.0).collect();
        // `[1, 2]` is one point, unless there is only one variable.
        if variables.len() != 1 && guesses.len() > 1 && guesses.iter().all(|x| x.len() == 1) {
            guesses = vec![guesses.concat()];
        }
        Ok(CommandSpec {
            folder: (!command.is_empty()).then(|| folder.components().collect()),
            command,
            files: self.files.map(|files| files.0.into_iter().map(|word| word.0).collect()),
            per_point: self.per_point,
            timeout: self.timeout.map(|time| time.0),
            variables,
            inequalities: self.inequalities.map_or(0, |count| count.0),
            equalities: self.equalities.map_or(0, |count| count.0),
            tolerance: self.tolerance.unwrap_or(EQUALITY_TOLERANCE),
            penalty: self.penalty,
            maximize: self.maximize,
            optimum: self.optimum,
            guesses,
        })
    }

    fn variables(&self) -> Result<Vec<Variable>, Error> {
        let (listed, dim) = (&self.variable.0, self.dim.map(|dim| dim.0));
        match (self.bounds, dim) {
            (Some(shared), Some(_)) if listed.is_empty() => Variable::numbered(&[shared.0], dim),
            (None, None) => Ok((1..).zip(listed).map(|(k, keys)| keys.numbered(k)).collect()),
            _ => refuse!(
                "give either `dim` with `bounds`, or a [[variable]] table for each variable"
            ),
        }
    }
}

impl VariableKeys {
    fn numbered(&self, number: usize) -> Variable {
        let name = self.name.clone().unwrap_or_else(|| format!("x{number}"));
        Variable { name, bounds: self.bounds.0, integer: self.integer }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::CommandProblem;

    fn read(text: &str) -> Result<CommandSpec, Error> {
        parse_toml::<ProblemKeys>(text)?.resolve(Path::new("/models"))
    }

    #[test]
    fn short_and_long_forms_agree() {
        let short =
            "command = \"run 'a b' 3\"\ndim = 2e0\nbounds = [0, 1]\nguess = [0, 1]\ntimeout = 90";
        let long = "command = ['run', 'a b', 3]\nguess = [[0.0, 1.0]]\ntimeout = '1.5 min'\n\
                    [[variable]]\nbounds = [0.0, 1.0]\n[[variable]]\nname = 'x2'\nbounds = [0, 1]";
        assert_eq!(read(short).unwrap(), read(long).unwrap());
        assert_eq!(read(short).unwrap().command, ["run", "a b", "3"]);
    }

    #[test]
    fn a_mistake_is_named_with_its_remedy() {
        for (text, message) in [
            ("comand = 'a'", "unknown key `comand`; did you mean `command`?"),
            ("bounds = [0, 1]", "give either `dim` with `bounds`"),
            ("dim = 1\nbounds = [0,5, 1]", "line 2 (`bounds = [0,5, 1]`): write bounds as two"),
            ("dim = 1e12\nbounds = [0, 1]", "`dim` must be at least 1 and at most 1000000"),
            ("timeout = 'soon'", "`soon` is not a time"),
            ("dim = 1\nbounds = [0, 1]", "no command is given"),
            ("command = 'a'", "no variables are given"),
            ("command = 'a'\nvariable = {name = 'w', bounds = [2, 1]}", "of `w` are 2.0 and 1.0"),
            ("command = 'a'\nvariable = {name = 'a b', bounds = [0, 1]}", "cannot name a variable"),
            ("command = 'a'\ndim = 2\nbounds = [0, 1]\nguess = [0, 2]", "guess 1 has `x2` = 2.0"),
        ] {
            let error = read(text).and_then(CommandProblem::new).unwrap_err().to_string();
            assert!(error.contains(message), "{text}: {error}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_stored_problem_reads_back_the_same(
            command in prop::collection::vec(r#"[a-z '"\\$#{}é]{1,6}"#, 1..4),
            intervals in prop::collection::vec((-9.0..0.0, 1.0..9.0), 1..4),
            (maximize, inequalities, millis) in (any::<bool>(), 0..3usize, 1..99_999u64),
        ) {
            let spec = CommandSpec {
                command,
                folder: Some(path::absolute("/models").unwrap()),
                timeout: Some(Duration::from_millis(millis)),
                variables: Variable::numbered(&intervals, None).unwrap(),
                guesses: vec![vec![0.5; intervals.len()]; inequalities],
                maximize,
                inequalities,
                ..CommandSpec::default()
            };
            let table = CommandProblem::new(spec.clone()).unwrap().table();
            prop_assert_eq!(read(&table.to_string()).unwrap(), spec);
        }

        #[test]
        fn any_text_is_a_time_above_zero_or_an_error(text in r"[0-9.e\- ]{0,6}(ms|s|h|inf|\PC)?") {
            prop_assert!(parse_duration(&text).ok().is_none_or(|time| !time.is_zero()));
        }
    }
}
