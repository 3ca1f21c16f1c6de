//! The function, run, dimension, checkpoint or suite that a label gives.

use super::{Role, bare, is_among};
use crate::Function;
use crate::grid::whole;

/// The number after one of these words, as in `F5` or `run_12`.
pub(crate) fn number_after(text: &str, words: &str) -> Option<u32> {
    let (word, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    digits.parse().ok().filter(|_| is_among(words, &bare(word)))
}

pub(crate) fn function_number(text: &str) -> Option<u32> {
    number_after(text, "f fn fun func function")
}

pub(crate) fn run_number(text: &str) -> Option<u32> {
    number_after(text, "r run trial rep seed")
}

/// The number and the title in `F5: Rastrigin` or `f5_rastrigin`.
pub(crate) fn titled_function(text: &str) -> Option<(u32, &str)> {
    let digits = text.find(|c: char| c.is_ascii_digit())?;
    let end = digits + text[digits..].find(|c: char| !c.is_ascii_digit())?;
    let title = text[end..].trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_apart = title.len() < text.len() - end && title.starts_with(char::is_alphabetic);
    Some((function_number(&text[..end]).filter(|_| is_apart)?, title))
}

/// Whether it is `F5`, with or without a title.
pub(crate) fn is_numbered_function(text: &str) -> bool {
    !text.starts_with(|c: char| c.is_ascii_digit())
        && (function_number(text).is_some() || titled_function(text).is_some())
}

/// A function with a title keeps it until all the titles have been seen.
pub(crate) fn function(text: &str) -> Function {
    function_number(text)
        .or_else(|| whole(text))
        .map_or_else(|| Function::Name(unguarded(text).into()), Function::Number)
}

/// The dimension in `30`, `D30`, `30D` or `dim=30`.
pub(crate) fn dimension(text: &str) -> Option<usize> {
    let before = || text.strip_suffix(['d', 'D'])?.trim_end_matches([' ', '-']).parse().ok();
    let dim = whole(text).or_else(|| number_after(text, "d dim dims dimension")).or_else(before);
    dim.filter(|&dim| dim > 0).map(|dim| dim as usize)
}

/// What a title such as `Iter5`, `FES 1000` or `10%` counts, and how many.
pub(crate) fn checkpoint(title: &str) -> Option<(Role, f64)> {
    const WORDS: [(Role, &str); 3] = [
        (Role::Iteration, "iter iteration it gen generation epoch step"),
        (Role::Evaluations, "fe fes nfe nfes eval evals evaluation evaluations budget"),
        (Role::Milestone, "milestone checkpoint cp"),
    ];
    let before = |&(role, words): &(Role, &str)| Some((role, number_after(title, words)?.into()));
    let after = || {
        let (number, unit) = title.split_at(title.rfind(|c: char| c.is_ascii_digit())? + 1);
        let role = match bare(unit).as_str() {
            "" if unit.trim() == "%" => Role::Milestone,
            "maxfes" => Role::Milestone,
            "fes" | "evals" | "evaluations" => Role::Evaluations,
            _ => return None,
        };
        Some((role, number.parse().ok()?))
    };
    WORDS.iter().find_map(before).or_else(after)
}

/// `CEC 2017` and `cec2017` are one suite.
pub(crate) fn suite(text: &str) -> String {
    Some(bare(text)).filter(|bare| bare.starts_with("cec")).unwrap_or_else(|| text.to_lowercase())
}

/// A name without the apostrophe that kept a spreadsheet from running it.
pub(crate) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn functions_are_numbers_where_they_can_be() {
        for text in ["5", "5.0", "F5", "f05", "F_5", "Function 5"] {
            assert_eq!(function(text), Function::Number(5), "{text}");
        }
        for text in ["F5b", "Schwefel 2.22", "g05", "5.5", "F5.2"] {
            assert_eq!(function(text), Function::Name(text.into()));
            assert_eq!(titled_function(text), None);
        }
        assert_eq!(titled_function("F5: Egg Box"), Some((5, "Egg Box")));
    }
}
