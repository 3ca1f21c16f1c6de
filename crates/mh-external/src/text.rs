//! Numbers as lines of text, in the forms that programs print.

const LONGEST_QUOTE: usize = 200;

/// The shortest text that reads back exactly. Whole numbers have no point, so `int()` takes them.
pub(crate) fn write_number(x: f64) -> String {
    let is_plain = x == 0.0 || (1e-5..1e16).contains(&x.abs());
    if is_plain { x.to_string() } else { format!("{x:e}") }
}

pub(crate) fn write_numbers(numbers: &[f64]) -> String {
    numbers.iter().map(|&x| write_number(x)).collect::<Vec<_>>().join(" ")
}

/// The numbers of a line, if it holds some and nothing else. They stand apart by white space, or
/// by a comma and a space.
///
/// A bare comma separates nothing, since `1,5` may be one and a half.
pub(crate) fn read_numbers(line: &str) -> Option<Vec<f64>> {
    let mut words = line.split_whitespace().peekable();
    // R's `print` starts with the index of the first element.
    words.next_if_eq(&"[1]");
    let numbers = words.map(|word| read_number(word.strip_suffix(',').unwrap_or(word)));
    numbers.collect::<Option<Vec<f64>>>().filter(|numbers| !numbers.is_empty())
}

fn read_number(word: &str) -> Option<f64> {
    if let Ok(number) = word.parse() {
        return Some(number);
    }
    let word = word.to_ascii_lowercase();
    let (sign, digits) = match word.strip_prefix('-') {
        Some(digits) => (-1.0, digits),
        None => (1.0, word.strip_prefix('+').unwrap_or(&word)),
    };
    if digits.starts_with(['+', '-']) {
        return None;
    }
    let size = not_finite(digits).or_else(|| hexadecimal(digits)).or_else(|| fortran(digits))?;
    Some(sign * size)
}

/// R's missing value, C99's `nan(…)`, and the forms of Microsoft's older C runtimes, which pad them
/// to the precision asked for.
fn not_finite(word: &str) -> Option<f64> {
    let has_payload = word.starts_with("nan(") && word.ends_with(')');
    if has_payload || ["na", "nanq", "nans", "qnan", "snan"].contains(&word) {
        return Some(f64::NAN);
    }
    let padding = ['0', 'e', '+'];
    match word.strip_prefix("1.#")?.trim_end_matches(padding) {
        "inf" => Some(f64::INFINITY),
        "ind" | "qnan" | "snan" => Some(f64::NAN),
        _ => None,
    }
}

/// C's `%a`, such as `0x1.8p+1`.
fn hexadecimal(word: &str) -> Option<f64> {
    let (digits, exponent) = word.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let exponent = i32::from(exponent.parse::<i16>().ok()?) - 4 * fraction.len() as i32;
    // In two steps, because 2 to that power alone can be out of range.
    let (first, second) =
        ((exponent / 2).clamp(-1000, 1000), (exponent - exponent / 2).clamp(-1000, 1000));
    Some(mantissa as f64 * 2f64.powi(first) * 2f64.powi(second))
}

/// Fortran marks an exponent with D or Q too, and drops the letter to make room for a third digit.
fn fortran(word: &str) -> Option<f64> {
    let (mantissa, exponent) = word.split_once(['d', 'q']).or_else(|| {
        let (mantissa, exponent) = word.split_at(word.find(['+', '-'])?);
        (mantissa.contains('.') && exponent.len() == "+123".len()).then_some((mantissa, exponent))
    })?;
    format!("{mantissa}e{exponent}").parse().ok()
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
    fn numbers_are_read_as_programs_print_them() {
        const INF: f64 = f64::INFINITY;
        for (line, expected) in [
            ("  1.5E+03\t-2, 0.1D-01", &[1500.0, -2.0, 0.01][..]),
            ("0.1234-100 -.5+101 2.5Q+00 3. 1e+003", &[0.1234e-100, -0.5e101, 2.5, 3.0, 1000.0]),
            ("-Infinity +Inf 1.#INF -1.#INF00 1.#INF00e+000", &[-INF, INF, INF, -INF, INF]),
            ("0x1.8p+1 -0X1P-2 0x0.0000000000001p-1022 0x0p+0", &[3.0, -0.25, 5e-324, 0.0]),
            ("0x1.fffffffffffffp+1023", &[f64::MAX]),
            ("[1]  0.5 -1.0", &[0.5, -1.0]),
        ] {
            assert_eq!(read_numbers(line).as_deref(), Some(expected), "{line}");
        }
        for line in ["-nan", "-nan(ind)", "NaN(0x7ff8)", "-1.#IND00", "1.#QNAN0", "[1] NA", "NaNQ"]
        {
            assert!(matches!(read_numbers(line).unwrap()[..], [x] if x.is_nan()), "{line}");
        }
    }

    #[test]
    fn what_only_looks_like_a_number_is_none() {
        for line in [
            "1,5", "f = 1", "", "[1]", "[2] 3", "2024-123", "1.5-2", "*****", "--1", "0x1f",
            "1.#J", "3d",
        ] {
            assert_eq!(read_numbers(line), None, "{line}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn numbers_read_back_exactly(numbers in prop::collection::vec(any::<f64>(), 1..9)) {
            prop_assert_eq!(read_numbers(&write_numbers(&numbers)), Some(numbers));
        }

        #[test]
        fn no_word_of_a_line_is_passed_over(line in r"[0-9 ,.eDxp#+\-naif]{0,12}|[^\[]\PC*") {
            let words = line.split_whitespace().count();
            prop_assert!(read_numbers(&line).is_none_or(|numbers| numbers.len() == words));
        }
    }
}
