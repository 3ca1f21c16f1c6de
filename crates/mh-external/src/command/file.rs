//! Problem files, and the same keys in a study file.

use std::path::{Path, PathBuf};

use mh_core::EQUALITY_TOLERANCE;
use mh_io::{
    Error, excerpt,
    input::{List, Whole, Word, explain, parse_toml, read_toml_text},
    refuse,
};
use serde::{Deserialize, Deserializer, de};
use toml::{Table, Value};

use super::{CommandSpec, Variable};
use crate::{
    OnFailure,
    keys::{self, Time},
};

impl CommandSpec {
    /// Reads a problem file. Its command runs in the file's folder.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let keys = parse_toml::<ProblemKeys>(&read_toml_text(path)?);
        keys.and_then(|keys| keys.resolve(folder)).map_err(|error| error.in_file(path))
    }

    /// Reads the keys of a problem file from a table of another file.
    #[doc(hidden)]
    pub fn from_table(table: Table, folder: &Path) -> Result<Self, Error> {
        match table.try_into::<ProblemKeys>() {
            Ok(keys) => keys.resolve(folder),
            Err(error) => Err(Error::Invalid(explain(error.message()))),
        }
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
    scratch: bool,
    #[serde(alias = "keep_feasible")]
    keep_feasible: List<Word>,
    #[serde(alias = "on_failure")]
    on_failure: OnFailure,
    retries: Option<Whole<u32>>,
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
    guess: List<List<Word>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct VariableKeys {
    name: Option<String>,
    bounds: Option<Interval>,
    #[serde(default)]
    integer: bool,
    #[serde(default, alias = "logarithmic")]
    log: bool,
    step: Option<f64>,
    #[serde(default, alias = "categories")]
    choices: List<Word>,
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

impl ProblemKeys {
    fn resolve(self, folder: &Path) -> Result<CommandSpec, Error> {
        let variables = self.variables()?;
        let command = keys::command("command", self.command)?;
        let keep_feasible = keys::command("keep-feasible", self.keep_feasible)?;
        if matches!(&keep_feasible[..], [word] if word == "true" || word == "false") {
            refuse!(
                "`keep-feasible` takes a second command, which prints the inequalities that a \
                 point must meet before `command` gets it"
            );
        }
        let mut guesses: Vec<Vec<String>> = self.guess.0.into_iter().map(keys::strings).collect();
        // `[1, 2]` is one point, unless there is only one variable.
        if variables.len() != 1 && guesses.len() > 1 && guesses.iter().all(|x| x.len() == 1) {
            guesses = vec![guesses.concat()];
        }
        let mut spec = CommandSpec {
            folder: (!command.is_empty())
                .then(|| keys::folder(folder, &self.folder))
                .transpose()?,
            command,
            files: self.files.map(keys::strings),
            per_point: self.per_point,
            scratch: self.scratch,
            keep_feasible,
            on_failure: self.on_failure,
            retries: self.retries.map_or(0, |count| count.0),
            timeout: self.timeout.map(|time| time.0),
            variables,
            inequalities: self.inequalities.map_or(0, |count| count.0),
            equalities: self.equalities.map_or(0, |count| count.0),
            tolerance: self.tolerance.unwrap_or(EQUALITY_TOLERANCE),
            penalty: self.penalty,
            maximize: self.maximize,
            optimum: self.optimum,
            guesses: Vec::new(),
        };
        spec.set_guesses(&guesses)?;
        Ok(spec)
    }

    fn variables(&self) -> Result<Vec<Variable>, Error> {
        let (listed, dim) = (&self.variable.0, self.dim.map(|dim| dim.0));
        match (self.bounds, dim) {
            (Some(shared), Some(_)) if listed.is_empty() => Variable::numbered(&[shared.0], dim),
            (None, None) => (1..).zip(listed).map(|(k, keys)| keys.numbered(k)).collect(),
            _ => refuse!(
                "give either `dim` with `bounds`, or a [[variable]] table for each variable"
            ),
        }
    }
}

impl VariableKeys {
    fn numbered(&self, number: usize) -> Result<Variable, Error> {
        let name = self.name.clone().unwrap_or_else(|| format!("x{number}"));
        let choices = keys::strings(self.choices.clone());
        if self.bounds.is_some() != choices.is_empty() {
            refuse!("give `{}` either `bounds` or `choices`", excerpt(&name));
        }
        let Self { integer, log, step, .. } = *self;
        let bounds = self.bounds.map_or((0.0, 0.0), |bounds| bounds.0);
        Ok(Variable { name, bounds, integer, log, step, choices })
    }
}

/// The keys that describe `spec`, whose commands are given as lines.
///
/// Keys that format 1 of folders and journals lacked stand only where they are set, so that a
/// problem's table is the same in every version.
pub(super) fn write(spec: &CommandSpec, command: &str, keep_feasible: Option<&str>) -> Table {
    let write_guess = |guess: &Vec<f64>| {
        let coordinate = |(variable, &x): (&Variable, &f64)| match variable.choices.is_empty() {
            true => Value::from(x),
            false => variable.write(x).into(),
        };
        spec.variables.iter().zip(guess).map(coordinate).collect::<Vec<_>>()
    };
    table([
        ("command", Some(command.into())),
        ("folder", spec.folder.as_ref().map(|folder| folder.display().to_string().into())),
        ("files", spec.files.clone().map(Value::from)),
        ("per-point", Some(spec.per_point.into())),
        ("scratch", spec.scratch.then_some(true.into())),
        ("keep-feasible", keep_feasible.map(Value::from)),
        ("on-failure", (spec.on_failure == OnFailure::Nan).then(|| "nan".into())),
        ("retries", (spec.retries > 0).then(|| spec.retries.into())),
        ("timeout", spec.timeout.map(|limit| limit.as_secs_f64().into())),
        ("variable", Some(spec.variables.iter().map(write_variable).collect::<Vec<_>>().into())),
        ("inequalities", Some((spec.inequalities as i64).into())),
        ("equalities", Some((spec.equalities as i64).into())),
        ("tolerance", Some(spec.tolerance.into())),
        ("penalty", spec.penalty.map(Value::from)),
        ("maximize", Some(spec.maximize.into())),
        ("optimum", spec.optimum.filter(|best| best.is_finite()).map(Value::from)),
        ("guess", Some(spec.guesses.iter().map(write_guess).collect::<Vec<_>>().into())),
    ])
}

fn write_variable(variable: &Variable) -> Table {
    let Variable { name, bounds: (low, high), integer, log, step, choices } = variable;
    table([
        ("name", Some(name.as_str().into())),
        ("bounds", choices.is_empty().then(|| vec![*low, *high].into())),
        ("integer", Some((*integer).into())),
        ("log", log.then_some(true.into())),
        ("step", step.map(Value::from)),
        ("choices", (!choices.is_empty()).then(|| choices.clone().into())),
    ])
}

fn table<const N: usize>(keys: [(&str, Option<Value>); N]) -> Table {
    keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
}

#[cfg(test)]
mod tests {
    use std::{path, time::Duration};

    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::{CommandProblem, parse_duration};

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
    fn every_kind_of_variable_is_stored_and_read_back() {
        let text = "command = 'run'\nkeep-feasible = 'check it'\nscratch = true\nfiles = 'mesh'\n\
                    on-failure = 'nan'\nretries = 2\nguess = [0.01, 0.5, 1, 'ash']\nvariable = [\
                    {bounds = [1e-3, 1], log = true}, {bounds = [0, 1], step = 0.25}, \
                    {choices = [4, 2, 1.0]}, {choices = ['oak', 'ash']}]";
        let spec = read(text).unwrap();
        assert_eq!(spec.guesses, [[0.01, 0.5, 2.0, 1.0]]);
        let table = CommandProblem::new(spec.clone()).unwrap().table();
        assert_eq!(read(&table.to_string()).unwrap(), spec);
    }

    #[test]
    fn a_moved_problem_has_the_same_defining_keys() {
        let keys = |command: &str| {
            let spec = read(&format!("command = '{command}'\ndim = 1\nbounds = [0, 1]")).unwrap();
            CommandProblem::defining_keys(CommandProblem::new(spec).unwrap().table())
        };
        assert_eq!(keys("/a/bin/python3 /a/model.py 7"), keys("/b/python3 /b/model.py 7"));
        assert_ne!(keys("python3 model.py 7"), keys("python3 model.py 8"));
        assert_ne!(keys("solve /a/case"), keys("solve /b/case"));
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
            ("variable = {name = 'w'}", "give `w` either `bounds` or `choices`"),
            ("command = 'a'\nvariable = {choices = ['oak', 'red oak']}", "use one word"),
            ("command = 'a'\nvariable = {choices = [1, 1.0]}", "the choice `1` twice"),
            ("command = 'a'\nvariable = {choices = [1, 2], log = true}", "has choices, so"),
            ("command = 'a'\nvariable = {name = 'w', bounds = [0, 1], log = true}", "`w`"),
            ("command = 'a'\nvariable = {name = 'w', bounds = [0, 1], step = -1}", "`w`"),
            ("variable = {choices = ['oak', 'ash']}\nguess = 'oka'", "did you mean `oak`?"),
            ("keep-feasible = true", "takes a second command"),
            ("on-failure = 'skip'", "stop, nan"),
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
