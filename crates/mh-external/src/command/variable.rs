//! A variable of a problem behind a command, and its values as words.

use std::collections::HashSet;

use mh_core::{Bounds, UnknownName, check};
use mh_io::{Error, excerpt, refuse};

use crate::text::write_number;

/// One variable of a [`CommandSpec`](crate::CommandSpec).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name: letters, digits, `_`, `-` and `.`.
    pub name: String,
    /// Its lower and upper bound, unless it has `choices`.
    pub bounds: (f64, f64),
    /// Whether it takes whole numbers only.
    pub integer: bool,
    /// Whether it is searched on a logarithmic scale.
    pub log: bool,
    /// If set, it takes only its lower bound plus whole multiples of this.
    pub step: Option<f64>,
    /// If there are any, it takes only these words, which have no order. The command gets the word,
    /// and a point has the word's index from 0.
    pub choices: Vec<String>,
}

impl Variable {
    /// A continuous variable.
    pub fn new(name: &str, bounds: (f64, f64)) -> Self {
        Self {
            name: name.to_owned(),
            bounds,
            integer: false,
            log: false,
            step: None,
            choices: Vec::new(),
        }
    }

    /// Variables named `x1`, `x2` and so on: one for each interval, or `dim` that share one.
    pub fn numbered(intervals: &[(f64, f64)], dim: Option<usize>) -> Result<Vec<Self>, Error> {
        let dim = dim.unwrap_or(intervals.len());
        check::within("dim", dim, 1..=mh_core::limits::DIM)?;
        if ![1, dim].contains(&intervals.len()) {
            refuse!(
                "there are {} pairs of bounds for {dim} variables: give one for all, or one each",
                intervals.len()
            );
        }
        let variable = |(k, &bounds)| Self::new(&format!("x{k}"), bounds);
        Ok((1..=dim).zip(intervals.iter().cycle()).map(variable).collect())
    }

    /// A coordinate as the command gets it: a number, or one of the choices.
    pub fn write(&self, x: f64) -> String {
        self.choices.get(x as usize).cloned().unwrap_or_else(|| write_number(x))
    }

    /// The coordinate that a number, or one of the choices, stands for.
    pub fn read(&self, word: &str) -> Result<f64, Error> {
        let number = word.parse::<f64>().ok();
        if self.choices.is_empty() {
            let Some(number) = number else {
                refuse!("`{}` must be a number, not `{}`", self.name, excerpt(word));
            };
            return Ok(number);
        }
        let same_number = |choice: &String| number.is_some() && choice.parse().ok() == number;
        let same_word = self.choices.iter().position(|choice| choice == word);
        match same_word.or_else(|| self.choices.iter().position(same_number)) {
            Some(index) => Ok(index as f64),
            None => {
                Err(UnknownName::new(&format!("choice of `{}`:", self.name), word, &self.choices)
                    .into())
            }
        }
    }

    fn check(&self) -> Result<(), Error> {
        let Self { name, choices, .. } = self;
        let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '.');
        if name.is_empty() || !name.chars().all(is_plain) {
            refuse!(
                "`{}` cannot name a variable: use letters, digits, `_`, `-` and `.`",
                excerpt(name)
            );
        }
        if !choices.is_empty() && (self.log || self.step.is_some()) {
            refuse!("`{name}` has choices, so it cannot be logarithmic or have a step: keep one");
        }
        let mut seen = HashSet::new();
        for choice in choices {
            // A command splits its line at spaces, and braces mark a variable in an argument.
            let is_reserved =
                |c: char| c.is_whitespace() || c.is_control() || matches!(c, '{' | '}');
            if choice.is_empty() || choice.contains(is_reserved) {
                refuse!(
                    "`{}` cannot be a choice of `{name}`: use one word, without braces",
                    excerpt(choice)
                );
            }
            if !seen.insert(choice) {
                refuse!("`{name}` has the choice `{}` twice: remove one", excerpt(choice));
            }
        }
        Ok(())
    }

    fn interval(&self) -> (f64, f64) {
        self.choices.len().checked_sub(1).map_or(self.bounds, |last| (0.0, last as f64))
    }
}

/// Checks the variables, and gives the box that they span.
pub(super) fn bounds(variables: &[Variable]) -> Result<Bounds, Error> {
    let mut names = HashSet::new();
    for variable in variables {
        variable.check()?;
        if !names.insert(&variable.name) {
            refuse!("two variables are named `{}`: rename one", excerpt(&variable.name));
        }
    }
    let those = |is_one: fn(&Variable) -> bool| {
        (0..variables.len()).filter(move |&k| is_one(&variables[k]))
    };
    let mut bounds =
        Bounds::named(variables.iter().map(|variable| (&variable.name, variable.interval())))?
            .with_integers(those(|variable| variable.integer))?
            .with_categories(those(|variable| !variable.choices.is_empty()))?
            .with_logarithmic(those(|variable| variable.log))?;
    for (index, variable) in variables.iter().enumerate() {
        if let Some(step) = variable.step {
            bounds = bounds.with_step(index, step)?;
        }
    }
    Ok(bounds)
}

/// A point as the line that the command reads.
pub(super) fn write_point(variables: &[Variable], point: &[f64]) -> String {
    let words = variables.iter().zip(point).map(|(variable, &x)| variable.write(x));
    words.collect::<Vec<_>>().join(" ")
}

/// Replaces each `{name}` of a variable by its value. Other braces stay, for the likes of awk.
pub(super) fn fill_in(argument: &str, variables: &[Variable], point: &[f64]) -> String {
    let mut filled = argument.to_owned();
    if argument.contains('{') {
        for (variable, &x) in variables.iter().zip(point) {
            filled = filled.replace(&format!("{{{}}}", variable.name), &variable.write(x));
        }
    }
    filled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_variables_are_filled_in() {
        let mut variables = Variable::numbered(&[(0.0, 9.0)], Some(3)).unwrap();
        variables[2].choices = vec!["oak".into(), "ash".into()];
        assert_eq!(
            fill_in("{print {x1}*{x2}} {m} {x3}", &variables, &[3.0, 1e-9, 1.0]),
            "{print 3*1e-9} {m} ash"
        );
    }
}
