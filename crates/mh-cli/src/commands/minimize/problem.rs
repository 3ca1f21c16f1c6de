//! The flags that describe a problem behind a command.

use std::{path::PathBuf, time::Duration};

use clap::Args;
use mh_core::UnknownName;
use mh_external::{CommandSpec, OnFailure, Variable, parse_duration};
use mh_io::input::parse_count;

use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub(super) struct ProblemFlags {
    /// A TOML file with the variables' names and bounds; flags override it
    #[arg(value_name = "PROBLEM")]
    file: Option<PathBuf>,
    /// Bounds for all variables, or for each: -5:5 or 0:1,10:200
    #[arg(short, long, value_name = "LOW:HIGH", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = parse_interval)]
    bounds: Vec<(f64, f64)>,
    /// The number of variables, named x1, x2 and so on
    #[arg(short, long, value_name = "D", requires = "bounds", value_parser = parse_count::<usize>)]
    dim: Option<usize>,
    /// Variables that take whole numbers only, by name or by number from 1; or `all`
    #[arg(long, value_name = "VARIABLES", value_delimiter = ',', alias = "integers")]
    integer: Vec<String>,
    /// Variables to search on a logarithmic scale, given in the same way
    #[arg(long, value_name = "VARIABLES", value_delimiter = ',', alias = "logarithmic")]
    log: Vec<String>,
    /// A variable that goes up from its lower bound in steps, such as x1=0.25; may be repeated
    #[arg(long, value_name = "VARIABLE=STEP", value_delimiter = ',', value_parser = parse_step)]
    step: Vec<(String, f64)>,
    /// A variable that takes one of some words, such as x2=steel,oak; may be repeated
    #[arg(long, value_name = "VARIABLE=A,B", value_parser = parse_choices)]
    choices: Vec<(String, Vec<String>)>,
    /// Look for the highest value
    #[arg(long, alias = "maximise")]
    maximize: bool,
    /// A point to evaluate first, such as 0.5,-2; may be repeated
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, value_parser = parse_point)]
    guess: Vec<Words>,
    /// How many values of g(x) <= 0 the command prints after the objective's
    #[arg(long, value_name = "K", value_parser = parse_count::<usize>)]
    inequalities: Option<usize>,
    /// How many values of h(x) = 0 it prints after those
    #[arg(long, value_name = "K", value_parser = parse_count::<usize>)]
    equalities: Option<usize>,
    /// How near to 0 an equality must come [default: 1e-4]
    #[arg(long, value_name = "T")]
    tolerance: Option<f64>,
    /// What a unit of constraint violation adds to the value [default: automatic]
    #[arg(long, value_name = "W")]
    penalty: Option<f64>,
    /// A cheap command that prints more values of g(x) <= 0; only points that meet them go on
    #[arg(long, value_name = "COMMAND", value_parser = parse_command)]
    keep_feasible: Option<Words>,
    /// Start the command once for each point, with {x1} and the like filled in
    #[arg(long)]
    per_point: bool,
    /// The time limit of one evaluation, such as 30s [default: 60s for a first answer]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Where the command crashes, times out or prints no answer: stop, or go on with nan [default: stop]
    #[arg(long, value_name = "stop|nan")]
    on_failure: Option<OnFailure>,
    /// How often to try such a point again first [default: 0]
    #[arg(long, value_name = "N", value_parser = parse_count::<u32>)]
    retries: Option<u32>,
    /// Run each worker in a temporary folder of its own; $MH_WORKER has its number
    #[arg(long)]
    scratch: bool,
    /// The program and its arguments
    #[arg(last = true)]
    command: Vec<String>,
}

#[derive(Clone)]
struct Words(Vec<String>);

impl ProblemFlags {
    pub(super) fn into_spec(self) -> Result<CommandSpec, Failure> {
        let mut spec = self.file.as_deref().map(CommandSpec::read).transpose()?.unwrap_or_default();
        if !self.command.is_empty() {
            // A command typed here runs here, not beside the file.
            (spec.command, spec.folder) = (self.command, None);
        }
        if spec.command.is_empty() {
            let remedy = "put it after `--`, or set `command` in a problem file";
            return Err(Failure::wrong_call(format!("no command is given: {remedy}")));
        }
        if !self.bounds.is_empty() {
            set_bounds(&mut spec.variables, &self.bounds, self.dim)?;
        }
        for name in &self.integer {
            select(&mut spec.variables, name)?.iter_mut().for_each(|one| one.integer = true);
        }
        for name in &self.log {
            select(&mut spec.variables, name)?.iter_mut().for_each(|one| one.log = true);
        }
        for (name, step) in &self.step {
            select(&mut spec.variables, name)?.iter_mut().for_each(|one| one.step = Some(*step));
        }
        set_choices(&mut spec, self.choices, !self.guess.is_empty())?;
        if !self.guess.is_empty() {
            spec.set_guesses(&Vec::from_iter(self.guess.into_iter().map(|point| point.0)))?;
        }
        spec.maximize |= self.maximize;
        spec.per_point |= self.per_point;
        spec.scratch |= self.scratch;
        spec.keep_feasible = self.keep_feasible.map_or(spec.keep_feasible, |command| command.0);
        spec.on_failure = self.on_failure.unwrap_or(spec.on_failure);
        spec.retries = self.retries.unwrap_or(spec.retries);
        spec.inequalities = self.inequalities.unwrap_or(spec.inequalities);
        spec.equalities = self.equalities.unwrap_or(spec.equalities);
        spec.tolerance = self.tolerance.unwrap_or(spec.tolerance);
        spec.penalty = self.penalty.or(spec.penalty);
        spec.timeout = self.timeout.or(spec.timeout);
        Ok(spec)
    }
}

/// A file's variables keep their names, unless `dim` asks for another number of them.
fn set_bounds(
    variables: &mut Vec<Variable>,
    bounds: &[(f64, f64)],
    dim: Option<usize>,
) -> Result<(), Failure> {
    let dim = dim.or((!variables.is_empty()).then_some(variables.len()));
    let numbered = Variable::numbered(bounds, dim)?;
    if numbered.len() == variables.len() {
        variables.iter_mut().zip(numbered).for_each(|(old, new)| old.bounds = new.bounds);
    } else {
        *variables = numbered;
    }
    Ok(())
}

/// Where no other variables are given, each list of choices makes one.
fn set_choices(
    spec: &mut CommandSpec,
    lists: Vec<(String, Vec<String>)>,
    has_new_guesses: bool,
) -> Result<(), Failure> {
    if lists.is_empty() {
        return Ok(());
    }
    // A file's guesses mean their words, which may get other places in the new lists.
    let words =
        |guess: &Vec<f64>| spec.variables.iter().zip(guess).map(|(one, &x)| one.write(x)).collect();
    let guesses: Vec<Vec<String>> = spec.guesses.iter().map(words).collect();
    if spec.variables.is_empty() {
        spec.variables = lists.iter().map(|(name, _)| Variable::new(name, (0.0, 0.0))).collect();
    }
    for (name, choices) in lists {
        select(&mut spec.variables, &name)?
            .iter_mut()
            .for_each(|one| one.choices.clone_from(&choices));
    }
    if !has_new_guesses {
        spec.set_guesses(&guesses)?;
    }
    Ok(())
}

/// The variable of this name or number, or `all`.
fn select<'a>(variables: &'a mut [Variable], name: &str) -> Result<&'a mut [Variable], Failure> {
    let name = name.trim();
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&k| k < variables.len());
    match variables.iter().position(|known| known.name == name).or_else(by_number) {
        Some(index) => Ok(&mut variables[index..=index]),
        None if name == "all" || variables.is_empty() => Ok(variables),
        None => {
            let names = variables.iter().map(|known| &known.name);
            Err(Failure::wrong_call(UnknownName::new("variable", name, names)))
        }
    }
}

fn parse_interval(text: &str) -> Result<(f64, f64), &'static str> {
    let ends = |(low, high): (&str, &str)| low.trim().parse().ok().zip(high.trim().parse().ok());
    text.split_once(':').and_then(ends).ok_or("write two numbers and a colon, as in --bounds=-5:5")
}

fn parse_point(text: &str) -> Result<Words, &'static str> {
    let words: Vec<String> =
        text.split([',', ' ']).filter(|word| !word.is_empty()).map(Into::into).collect();
    (!words.is_empty())
        .then_some(Words(words))
        .ok_or("write one number for each variable, as in --guess=0.5,-2")
}

fn parse_step(text: &str) -> Result<(String, f64), &'static str> {
    let step = |(name, step): (&str, &str)| Some((name.to_owned(), step.trim().parse().ok()?));
    text.split_once('=').and_then(step).ok_or("write a variable and its step, as in --step x1=0.25")
}

fn parse_choices(text: &str) -> Result<(String, Vec<String>), &'static str> {
    let (name, words) = text
        .split_once('=')
        .ok_or("write a variable and its words, as in --choices x2=steel,oak")?;
    Ok((name.trim().to_owned(), words.split(',').map(|word| word.trim().to_owned()).collect()))
}

fn parse_command(text: &str) -> Result<Words, &'static str> {
    let words = shlex::split(text).filter(|words| !words.is_empty());
    words.map(Words).ok_or("write a command in quotes, as in --keep-feasible 'python3 check.py'")
}
