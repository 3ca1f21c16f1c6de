//! The calls of `mh_func`, on plain values.

use mh_core::{Answers, Problem, UnknownName};
use mh_problems::{Benchmark, Function, Suite};

const DEFAULT_SUITE: &str = "cec2017";
const USAGE: &str = "call it as [f, g] = mh_func(X, number, suite, instance); see `help mh_func`";

/// An argument. A matrix is borrowed from the host, column after column.
pub(crate) enum Argument<'a> {
    Matrix {
        rows: usize,
        numbers: &'a [f64],
    },
    Text(String),
    /// Anything else, such as a sparse, complex or single-precision array.
    Other,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Output {
    Matrix { rows: usize, columns: usize, numbers: Vec<f64> },
    Text(String),
    Struct(Vec<(&'static str, Output)>),
}

impl Output {
    fn row(numbers: Vec<f64>) -> Self {
        Self::Matrix { rows: 1, columns: numbers.len(), numbers }
    }

    fn scalar(number: f64) -> Self {
        Self::row(vec![number])
    }
}

type Refusal = Box<dyn std::error::Error>;

/// What lasts between calls.
pub(crate) struct Session {
    /// The problem of the latest call, since making one can cost more than a thousand points.
    latest: Option<Benchmark>,
    /// Of a noisy function's noise.
    seed: u64,
}

impl Session {
    pub(crate) const fn new() -> Self {
        Self { latest: None, seed: 0 }
    }

    pub(crate) fn call(&mut self, arguments: &[Argument]) -> Result<Vec<Output>, Refusal> {
        match arguments {
            [Argument::Matrix { rows, numbers }, number, rest @ ..] if rest.len() <= 2 => {
                self.evaluate(function(number, rest.first(), rest.get(1))?, *rows, numbers)
            }
            [Argument::Text(request), rest @ ..] => self.request(request, rest),
            [Argument::Other, ..] => {
                Err("X must be a full, real array of doubles: pass double(full(real(X)))".into())
            }
            _ => Err(USAGE.into()),
        }
    }

    fn request(&mut self, request: &str, arguments: &[Argument]) -> Result<Vec<Output>, Refusal> {
        match (request, arguments) {
            ("info", [number, rest @ ..]) if rest.len() <= 3 => {
                let function = function(number, rest.first(), rest.get(2))?;
                let dim = given(rest.get(1)).map(|dim| whole(dim, "dim")).transpose()?;
                let Some(dim) = dim.map(|dim| dim as usize).or(function.default_dim()) else {
                    return Err(format!(
                        "{function} needs a dimension: give dim, {}",
                        function.dims()
                    )
                    .into());
                };
                Ok(vec![info(function.problem(dim)?)?])
            }
            ("functions", [] | [_]) => {
                let numbers =
                    suite(arguments.first())?.functions().map(|one| f64::from(one.number()));
                Ok(vec![Output::row(numbers.collect())])
            }
            ("seed", [seed]) => {
                self.seed = whole(seed, "the seed")?.into();
                self.latest.iter_mut().for_each(|problem| problem.reseed(self.seed));
                Ok(Vec::new())
            }
            ("info" | "functions" | "seed", _) => {
                Err(format!("wrong arguments for '{request}'; see `help mh_func`").into())
            }
            _ => Err(UnknownName::new("request", request, ["info", "functions", "seed"]).into()),
        }
    }

    fn evaluate(
        &mut self,
        function: Function,
        dim: usize,
        points: &[f64],
    ) -> Result<Vec<Output>, Refusal> {
        let is_same =
            |latest: &Benchmark| latest.function() == function && latest.bounds().dim() == dim;
        let problem = match self.latest.take().filter(is_same) {
            Some(latest) => latest,
            None => {
                let hint = |error| {
                    format!("{error}. X has {dim} rows: put each point in a column, as X' does")
                };
                let mut problem = function.problem(dim).map_err(hint)?;
                problem.reseed(self.seed);
                problem
            }
        };
        let mut answers = Answers::new();
        self.latest.insert(problem).answer(points, &mut answers)?;
        let columns = answers.len();
        let constraints =
            (0..columns).flat_map(|k| answers.inequalities(k).iter().chain(answers.equalities(k)));
        let numbers: Vec<f64> = constraints.copied().collect();
        let g = Output::Matrix { rows: numbers.len() / columns.max(1), columns, numbers };
        Ok(vec![Output::row(answers.values().to_vec()), g])
    }
}

fn info(mut problem: Benchmark) -> Result<Output, Refusal> {
    let (function, bounds) = (problem.function(), problem.bounds().clone());
    let mut steps = vec![0.0; bounds.dim()];
    bounds.integers().iter().for_each(|&index| steps[index] = 1.0);
    bounds.steps().iter().for_each(|&(index, step)| steps[index] = step);
    // Only an answer tells how many constraints there are.
    let mut answers = Answers::new();
    problem.answer(bounds.upper(), &mut answers)?;
    Ok(Output::Struct(vec![
        ("name", Output::Text(function.name().into())),
        ("dim", Output::scalar(bounds.dim() as f64)),
        ("lb", Output::row(bounds.lower().to_vec())),
        ("ub", Output::row(bounds.upper().to_vec())),
        ("step", Output::row(steps)),
        ("inequalities", Output::scalar(answers.inequalities(0).len() as f64)),
        ("equalities", Output::scalar(answers.equalities(0).len() as f64)),
        ("tolerance", Output::scalar(answers.tolerance())),
        ("budget", Output::scalar(function.budget(bounds.dim()) as f64)),
        ("runs", Output::scalar(function.suite().runs().into())),
        ("minimum", Output::scalar(problem.minimum().unwrap_or(f64::NAN))),
        ("instance", Output::row(function.instance().map(f64::from).into_iter().collect())),
    ]))
}

fn function(
    number: &Argument,
    suite_name: Option<&Argument>,
    instance: Option<&Argument>,
) -> Result<Function, Refusal> {
    let function = suite(suite_name)?.function(whole(number, "the function's number")?)?;
    match given(instance) {
        Some(instance) => Ok(function.with_instance(whole(instance, "the instance")?)?),
        None => Ok(function),
    }
}

fn suite(name: Option<&Argument>) -> Result<Suite, Refusal> {
    match given(name) {
        Some(Argument::Text(name)) => Ok(name.parse()?),
        Some(_) => Err("give the suite's name in single quotes, as in 'cec2022'".into()),
        None => Ok(DEFAULT_SUITE.parse()?),
    }
}

/// By the language's custom, `[]` leaves an argument out.
fn given<'a, 'b>(argument: Option<&'a Argument<'b>>) -> Option<&'a Argument<'b>> {
    argument.filter(|argument| !matches!(argument, Argument::Matrix { numbers: [], .. }))
}

fn whole(argument: &Argument, what: &str) -> Result<u32, Refusal> {
    match *argument {
        Argument::Matrix { numbers: &[x], .. } if f64::from(x as u32) == x => Ok(x as u32),
        _ => Err(format!("{what} must be one whole number, of class double").into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(rows: usize, numbers: &[f64]) -> Argument<'_> {
        Argument::Matrix { rows, numbers }
    }

    fn text(text: &str) -> Argument<'static> {
        Argument::Text(text.into())
    }

    #[test]
    fn each_column_is_a_point() {
        let call = [matrix(2, &[3.0, 4.0, 1.0, -2.0]), matrix(1, &[1.0]), text("classic23")];
        let none = Output::Matrix { rows: 0, columns: 2, numbers: Vec::new() };
        // F1 is the sum of squares.
        assert_eq!(Session::new().call(&call).unwrap(), [Output::row(vec![25.0, 5.0]), none]);
    }

    #[test]
    fn a_seed_repeats_the_noise() {
        let mut session = Session::new();
        let mut noise = |seed: f64| {
            session.call(&[text("seed"), matrix(1, &[seed])]).unwrap();
            session.call(&[matrix(2, &[0.0; 2]), matrix(1, &[7.0]), text("classic23")]).unwrap()
        };
        let first = noise(5.0);
        assert_ne!(noise(6.0), first);
        assert_eq!(noise(5.0), first);
    }

    #[test]
    fn a_wrong_call_names_its_remedy() {
        let (x, one) = (|| matrix(10, &[0.0; 10]), || matrix(1, &[1.0]));
        for (call, message) in [
            (vec![], "help mh_func"),
            (vec![matrix(1, &[0.0; 10]), one()], "put each point in a column"),
            (vec![matrix(0, &[]), one()], "X has 0 rows"),
            (vec![Argument::Other, one()], "double(full(real(X)))"),
            (vec![x(), matrix(1, &[1.5])], "one whole number"),
            (vec![x(), matrix(1, &[f64::NAN])], "one whole number"),
            (vec![x(), one(), text("cec2107")], "did you mean `cec2017`?"),
            (vec![x(), one(), text("cec2017"), one()], "instance"),
            (vec![text("info"), one()], "needs a dimension"),
            (vec![text("inof"), one()], "did you mean `info`?"),
        ] {
            let error = Session::new().call(&call).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
