//! What the words in headers, cells and file names mean.

mod complete;
mod file;
mod heading;
mod vocabulary;

pub(crate) use complete::complete;
pub(crate) use file::{
    Evidence, dimension_in, evidence_of_function, has_function_and_dimension, look_like_dimensions,
};
pub(crate) use heading::Heading;
pub(crate) use vocabulary::{
    Role, is_algorithm, is_function, is_generic, is_other_record, is_summary, may_be_summary,
};

use crate::Function;
use crate::grid::whole;

/// Lower-case letters and digits alone, so that `Std. Dev.` is `stddev`.
pub(crate) fn bare(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A run of letters, or of digits, and where it lies in its text.
#[derive(Debug, Clone)]
struct Token {
    lower: String,
    start: usize,
    end: usize,
}

impl Token {
    fn is_number(&self) -> bool {
        self.lower.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// With `at_capitals`, `MeanFitness` is two tokens.
fn tokens(text: &str, at_capitals: bool) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut previous = ' ';
    for (start, c) in text.char_indices() {
        let continues = previous.is_alphanumeric()
            && previous.is_ascii_digit() == c.is_ascii_digit()
            && !(at_capitals && previous.is_lowercase() && c.is_uppercase());
        previous = c;
        let end = start + c.len_utf8();
        match tokens.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(token) if continues => {
                token.lower.extend(c.to_lowercase());
                token.end = end;
            }
            _ => tokens.push(Token { lower: c.to_lowercase().collect(), start, end }),
        }
    }
    tokens
}

/// Whether a list of words, separated by blanks, has this one.
fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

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
