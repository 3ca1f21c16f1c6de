//! Points and answers as lines of text.

use crate::Variable;

const LONGEST_QUOTE: usize = 200;

/// The shortest text that reads back exactly. Whole numbers have no point, so `int()` takes them.
fn write_number(x: f64) -> String {
    let is_plain = x == 0.0 || (1e-5..1e16).contains(&x.abs());
    if is_plain { x.to_string() } else { format!("{x:e}") }
}

pub(crate) fn write_point(point: &[f64]) -> String {
    point.iter().map(|&x| write_number(x)).collect::<Vec<_>>().join(" ")
}

/// Exactly `length` numbers, apart by white space or by a comma and a space.
///
/// A bare comma separates nothing, since `1,5` may be one and a half.
pub(crate) fn read_answer(line: &str, length: usize) -> Option<Vec<f64>> {
    let number = |word: &str| {
        let word = word.strip_suffix(',').unwrap_or(word);
        // Fortran writes double-precision exponents with a D.
        word.parse().or_else(|_| word.replace(['D', 'd'], "e").parse()).ok()
    };
    let numbers: Option<Vec<f64>> = line.split_whitespace().take(length + 1).map(number).collect();
    numbers.filter(|numbers| numbers.len() == length)
}

/// Replaces each `{name}` of a variable by its value. Other braces stay, for the likes of awk.
pub(crate) fn fill_in(argument: &str, variables: &[Variable], point: &[f64]) -> String {
    let mut filled = argument.to_owned();
    if argument.contains('{') {
        for (Variable { name, .. }, &x) in variables.iter().zip(point) {
            filled = filled.replace(&format!("{{{name}}}"), &write_number(x));
        }
    }
    filled
}

/// Somebody else's text, made short and harmless enough for a message.
pub(crate) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_QUOTE).collect();
    let cut = if shown.len() < text.len() { "…" } else { "" };
    format!("`{}{cut}`", shown.replace(char::is_control, " "))
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn answers_are_read_as_programs_print_them() {
        assert_eq!(read_answer("  1.5E+03\t-2, 0.1D-01", 3), Some(vec![1500.0, -2.0, 0.01]));
        assert_eq!(read_answer("-Infinity", 1), Some(vec![f64::NEG_INFINITY]));
        assert!(read_answer("-nan", 1).unwrap()[0].is_nan());
        for (line, length) in [("1,5", 1), ("1,5", 2), ("1 2", 1), ("1", 2), ("f = 1", 1), ("", 1)]
        {
            assert_eq!(read_answer(line, length), None, "{line}");
        }
    }

    #[test]
    fn only_variables_are_filled_in() {
        let variables = Variable::numbered(&[(0.0, 9.0)], Some(2)).unwrap();
        assert_eq!(
            fill_in("{print {x1}*{x2}} {m}", &variables, &[3.0, 1e-9]),
            "{print 3*1e-9} {m}"
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_point_reads_back_exactly(point in prop::collection::vec(any::<f64>(), 1..9)) {
            prop_assert_eq!(read_answer(&write_point(&point), point.len()), Some(point));
        }

        #[test]
        fn any_line_gives_the_right_count_or_nothing(line in r"[0-9 ,.eD+\-naif]{0,12}|\PC*", length in 1..4usize) {
            prop_assert!(read_answer(&line, length).is_none_or(|answer| answer.len() == length));
        }
    }
}
