//! `mh eval`.

use std::{
    io::{self, BufRead, BufReader, BufWriter, Cursor, Read, Write},
    path::PathBuf,
};

use clap::Args;
use mh_core::{Answers, Bounds, Problem};
use mh_io::{
    files::{decode, read_line},
    input::parse_count,
    limits::LINE_BYTES,
};
use mh_lab::parse_functions;
use mh_problems::Benchmark;

use crate::{failure::Failure, terminal::note};

const EXAMPLES: &str = "\
Examples:
  echo 0 0 0 0 0 0 0 0 0 0 | mh eval cec2017:5 --dim 10
  mh eval cec2011:1 < points.csv
  echo 1 2 3 4 5 | mh eval bbob:8 --dim 5 --instance 3
  echo 0.052 0.357 11.3 | mh eval engineering:1";

/// How far from a step, as a share of the step, a number may be because of its rounding.
const STEP_ROUNDING: f64 = 1e-9;

/// Evaluate a function: one point a line in, one value a line out
///
/// Coordinates are separated by spaces, commas or semicolons. Blank lines and lines that start with
/// `#` and a space are skipped. Values have every digit. On an engineering design, each
/// constraint follows the value, and is met if it is 0 or less.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Eval {
    /// The function, such as cec2017:5
    problem: String,
    /// The number of variables, unless the function has only one or a customary one
    #[arg(short, long, value_name = "D", value_parser = parse_count::<usize>)]
    dim: Option<usize>,
    /// Read the function's data from your copy of the organisers' folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// The instance of a BBOB function [default: 1]
    #[arg(short, long, value_name = "I", value_parser = parse_count::<u32>)]
    instance: Option<u32>,
    /// The seed of the noise of classic23:7, which is drawn afresh for each line
    #[arg(short, long, value_name = "S", default_value_t = 0, value_parser = parse_count::<u64>)]
    seed: u64,
}

impl Eval {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let mut problem = self.problem()?;
        let (dim, mut answers, mut has_warned) = (problem.bounds().dim(), Answers::new(), false);
        let mut input = text_input()?;
        let mut out = BufWriter::new(io::stdout().lock());
        let mut line = Vec::new();
        for number in 1_u64.. {
            // A program that waits for each answer gets it at once.
            if !input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            if read_line(&mut input, &mut line, LINE_BYTES).map_err(unreadable)? == 0 {
                break;
            }
            let at_fault =
                |fault| Failure::wrong_call(format!("line {number} of the input {fault}"));
            if line.len() > LINE_BYTES {
                return Err(at_fault(over_limit("give one point a line")));
            }
            // Old Macintosh files end their lines with a carriage return alone.
            for text in String::from_utf8_lossy(&line).split('\r') {
                let Some(point) = parse_point(text, dim).map_err(at_fault)? else { continue };
                if !has_warned && let Some(index) = between_steps(problem.bounds(), &point) {
                    let name = problem.function().variables().get(index).unwrap_or(&"a variable");
                    note!(
                        "note: on line {number}, {name} = {} lies between its steps. The formulas \
                         are evaluated there all the same, but no search could choose that point.",
                        point[index]
                    );
                    has_warned = true;
                }
                answers.clear();
                problem.answer(&point, &mut answers).map_err(Failure::failed)?;
                write!(out, "{:?}", answers.values()[0])?;
                answers.inequalities(0).iter().try_for_each(|g| write!(out, " {g:?}"))?;
                writeln!(out)?;
            }
        }
        Ok(out.flush()?)
    }

    fn problem(&self) -> Result<Benchmark, Failure> {
        let [function] = parse_functions(&self.problem)?[..] else {
            return Err(Failure::wrong_call("name exactly one function, as in `cec2017:5`"));
        };
        let function = self.instance.map_or(Ok(function), |which| function.with_instance(which))?;
        let dim = self.dim.or(function.default_dim()).ok_or_else(|| {
            let dims = function.dims();
            Failure::wrong_call(format!("{function} needs a dimension: give `--dim` {dims}"))
        })?;
        let mut problem = match &self.data {
            Some(folder) => function.problem_from(folder, dim)?,
            None => function.problem(dim)?,
        };
        problem.reseed(self.seed);
        Ok(problem)
    }
}

/// A whole or stepped variable that has none of its values in `point`.
fn between_steps(bounds: &Bounds, point: &[f64]) -> Option<usize> {
    let whole = bounds.integers().iter().map(|&index| (index, 1.0));
    let is_off = |&(index, step): &(usize, f64)| {
        let steps = (point[index] - bounds.lower()[index]) / step;
        (steps - steps.round()).abs() > STEP_ROUNDING
    };
    whole.chain(bounds.steps().iter().copied()).find(is_off).map(|(index, _)| index)
}

/// Standard input as UTF-8. UTF-16, which PowerShell writes, is read whole and converted.
fn text_input() -> Result<BufReader<Box<dyn Read>>, Failure> {
    let mut stdin = io::stdin().lock();
    if !matches!(stdin.fill_buf().map_err(unreadable)?, [0xfe | 0xff | 0, ..] | [_, 0, ..]) {
        return Ok(BufReader::new(Box::new(stdin)));
    }
    let mut bytes = Vec::new();
    stdin.take(LINE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > LINE_BYTES {
        let fault = over_limit("save it as UTF-8");
        return Err(Failure::wrong_call(format!("input that is not UTF-8 {fault}")));
    }
    let text = decode(&bytes).map_err(Failure::wrong_call)?;
    Ok(BufReader::new(Box::new(Cursor::new(text))))
}

fn over_limit(remedy: &str) -> String {
    format!("is over the limit of {} MiB: {remedy}", LINE_BYTES >> 20)
}

fn unreadable(error: io::Error) -> Failure {
    Failure::failed(format!("cannot read the input: {error}"))
}

/// The point on a line, or `None` for a blank line or a comment.
fn parse_point(line: &str, dim: usize) -> Result<Option<Vec<f64>>, String> {
    let is_margin = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '[' | ']' | '(' | ')');
    let line = line.trim_matches(is_margin).trim_end_matches([',', ';']);
    // A spreadsheet's `#N/A` is no comment.
    if line.split_whitespace().next().is_none_or(|first| first == "#") {
        return Ok(None);
    }
    // One kind of separator to a line, so that decimal commas are never taken for it.
    let fields: Box<dyn Iterator<Item = &str>> = match [';', ','].map(|mark| line.contains(mark)) {
        [true, _] => Box::new(line.split(';')),
        [_, true] => Box::new(line.split(',')),
        _ => Box::new(line.split_whitespace()),
    };
    let coordinate = |field: &str| {
        let number = field.trim().trim_matches('"').replace(',', ".").replace('−', "-").parse();
        number.ok().filter(|x: &f64| x.is_finite()).ok_or_else(|| {
            let shown: String =
                field.trim().chars().take(40).flat_map(char::escape_debug).collect();
            format!("has `{shown}`: give finite numbers, separated by spaces, commas or semicolons")
        })
    };
    let mut fields = fields.fuse();
    let point = fields.by_ref().take(dim).map(coordinate).collect::<Result<Vec<_>, _>>()?;
    match point.len() + fields.count() {
        count if count == dim => Ok(Some(point)),
        count => Err(format!("has {count} numbers: give {dim}, one for each variable")),
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::parse_point;

    #[test]
    fn decimal_commas_are_read_or_refused_but_never_split() {
        assert_eq!(parse_point("1,5;-2,25", 2), Ok(Some(vec![1.5, -2.25])));
        assert!(parse_point("1,5 2,25", 4).is_err() && parse_point("1,5 2,25", 3).is_err());
    }

    #[test]
    fn empty_and_faulty_cells_are_refused() {
        assert!(parse_point("1,,2", 2).is_err() && parse_point("#DIV/0!,2", 2).is_err());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_point_reads_back_exactly(
            point in prop::collection::vec(prop::num::f64::NORMAL, 1..8),
            separator in "( |\t|,|, |;| ; )",
        ) {
            let line = point.iter().map(|x| format!("{x:e}")).collect::<Vec<_>>().join(&separator);
            prop_assert!(parse_point(&line, point.len() + 1).is_err());
            prop_assert_eq!(parse_point(&line, point.len()), Ok(Some(point)));
        }

        #[test]
        fn any_line_is_a_whole_point_or_none(line in "[-0-9.,; e#\\[\\]é]{0,12}") {
            prop_assert!(parse_point(&line, 2).ok().flatten().is_none_or(|point| point.len() == 2));
        }
    }
}
