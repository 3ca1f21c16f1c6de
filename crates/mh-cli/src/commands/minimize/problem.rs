//! The flags that describe a problem behind a command.

use std::{path::PathBuf, time::Duration};

use clap::Args;
use mh_core::UnknownName;
use mh_external::{CommandSpec, Variable, parse_duration};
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
    /// Look for the highest value
    #[arg(long, alias = "maximise")]
    maximize: bool,
    /// A point to evaluate first, such as 0.5,-2; may be repeated
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, value_parser = parse_point)]
    guess: Vec<Point>,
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
    /// Start the command once for each point, with {x1} and the like filled in
    #[arg(long)]
    per_point: bool,
    /// The time limit of one evaluation, such as 30s [default: 60s for a first answer]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// The program and its arguments
    #[arg(last = true)]
    command: Vec<String>,
}

#[derive(Clone)]
struct Point(Vec<f64>);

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
            mark_integer(&mut spec.variables, name.trim())?;
        }
        if !self.guess.is_empty() {
            spec.guesses = self.guess.into_iter().map(|point| point.0).collect();
        }
        spec.maximize |= self.maximize;
        spec.per_point |= self.per_point;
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

fn mark_integer(variables: &mut [Variable], name: &str) -> Result<(), Failure> {
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&k| k < variables.len());
    let chosen = match variables.iter().position(|known| known.name == name).or_else(by_number) {
        Some(index) => &mut variables[index..=index],
        None if name == "all" || variables.is_empty() => variables,
        None => {
            let names = variables.iter().map(|known| &known.name);
            return Err(Failure::wrong_call(UnknownName::new("variable", name, names)));
        }
    };
    chosen.iter_mut().for_each(|variable| variable.integer = true);
    Ok(())
}

fn parse_interval(text: &str) -> Result<(f64, f64), &'static str> {
    let ends = |(low, high): (&str, &str)| low.trim().parse().ok().zip(high.trim().parse().ok());
    text.split_once(':').and_then(ends).ok_or("write two numbers and a colon, as in --bounds=-5:5")
}

fn parse_point(text: &str) -> Result<Point, &'static str> {
    let words = text.split([',', ' ']).filter(|word| !word.is_empty());
    let point = words.map(str::parse).collect::<Result<_, _>>();
    point.map(Point).map_err(|_| "write one number for each variable, as in --guess=0.5,-2")
}
