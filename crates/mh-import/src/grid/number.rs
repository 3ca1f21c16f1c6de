//! Numbers as people, spreadsheets and programs write them.

use crate::Decimal;

/// A result, and its deviation if it was written as `mean ± deviation` or `mean (deviation)`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Measurement {
    pub value: f64,
    pub deviation: Option<f64>,
}

/// Whether a cell says that there is no result. NaN is a result: the worst.
pub(crate) fn is_absent(cell: &str) -> bool {
    const MARKS: [&str; 13] =
        ["", "-", "--", "–", "—", "−", "?", "na", "n/a", "n.a.", "#n/a", "null", "none"];
    MARKS.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

pub(crate) fn is_numeric(cell: &str) -> bool {
    [Decimal::Point, Decimal::Comma].into_iter().any(|decimal| measurement(cell, decimal).is_some())
}

/// A count, such as `30`, `30.0` or `3e1`.
pub(crate) fn whole(cell: &str) -> Option<u32> {
    let value = number(cell, Decimal::Point).or_else(|| number(cell, Decimal::Comma))?;
    (value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&value)).then_some(value as u32)
}

pub(super) fn measurement(cell: &str, decimal: Decimal) -> Option<Measurement> {
    if let Some(value) = number(cell, decimal) {
        return Some(Measurement { value, deviation: None });
    }
    // A published table may follow the deviation with the sign of its test.
    let cell = cell.trim_end_matches(['+', '-', '−', '=', '≈', ' ']);
    let split = ["±", "+/-", "+-"].into_iter().find_map(|mark| cell.split_once(mark));
    let (mean, deviation) = split.or_else(|| cell.strip_suffix(')')?.split_once('('))?;
    let deviation =
        number(deviation.trim(), decimal).filter(|size| *size >= 0.0 || size.is_nan())?;
    Some(Measurement { value: number(mean.trim(), decimal)?, deviation: Some(deviation) })
}

fn number(cell: &str, decimal: Decimal) -> Option<f64> {
    if let Some(plain) =
        cell.parse().ok().filter(|_| decimal == Decimal::Point || !cell.contains('.'))
    {
        return Some(plain);
    }
    let text = cell.to_lowercase().replace(['−', '–'], "-");
    // An apostrophe is a spreadsheet's guard against reading a sign as a formula.
    let text = text.strip_prefix('\'').unwrap_or(&text);
    let (sign, text) = match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    // Microsoft's C library writes these, padded with zeros.
    if text == "∞" || text.starts_with("1.#inf") {
        return Some(sign * f64::INFINITY);
    }
    if ["1.#qnan", "1.#ind", "nan("].iter().any(|start| text.starts_with(start)) {
        return Some(f64::NAN);
    }
    let (mantissa, exponent) = text.split_once(['e', 'd']).unwrap_or((text, "0"));
    let (mark, grouping) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (integer, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = integer.split([grouping, ' ', '\'', '’']).collect();
    let (first, rest) = groups.split_first()?;
    let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let grouped_well = rest.is_empty() || leads && rest.iter().all(|group| group.len() == 3);
    let size = format!("{}.{fraction}e{exponent}", groups.concat());
    size.parse::<f64>()
        .ok()
        .filter(|_| grouped_well && !size.starts_with(['+', '-']))
        .map(|size| sign * size)
}

/// What a cell reveals about the decimal mark.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Clue {
    /// It is a number with this mark alone.
    Only(Decimal),
    /// It has this mark once, before three digits, so that it could also group thousands.
    Unsure(Decimal),
}

pub(super) fn clue(cell: &str) -> Option<Clue> {
    if !cell.contains(['.', ',']) {
        return None;
    }
    // Most cells are plain, and a mark that groups thousands has three digits after it.
    let is_short = cell
        .split_once('.')
        .is_some_and(|(_, after)| after.bytes().take_while(u8::is_ascii_digit).count() == 3);
    if !is_short && cell.parse::<f64>().is_ok() {
        return Some(Clue::Only(Decimal::Point));
    }
    match (measurement(cell, Decimal::Point), measurement(cell, Decimal::Comma)) {
        (Some(_), None) => Some(Clue::Only(Decimal::Point)),
        (None, Some(_)) => Some(Clue::Only(Decimal::Comma)),
        (Some(point), Some(_)) if point.value.is_finite() => {
            Some(Clue::Unsure(if cell.contains(',') { Decimal::Comma } else { Decimal::Point }))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Decimal::{Comma, Point};

    #[test]
    fn spellings() {
        for (cell, decimal, value) in [
            ("1.2E+03", Point, 1200.0),
            ("1,2E+03", Comma, 1200.0),
            ("1.2D+03", Point, 1200.0),
            ("−1,234.5", Point, -1234.5),
            ("1.234,5", Comma, 1234.5),
            ("1 234,5", Comma, 1234.5),
            ("1'234.5", Point, 1234.5),
            (",5", Comma, 0.5),
            ("-Inf", Comma, f64::NEG_INFINITY),
            ("1.#INF00", Point, f64::INFINITY),
        ] {
            assert_eq!(number(cell, decimal), Some(value), "{cell}");
        }
        assert!(number("-nan(ind)", Point).unwrap().is_nan());
        for cell in ["", "e", "d", "1,5", "0,123", "1.2.3", "12 5", "--1", "1e", "5%", "1-2", "F1"]
        {
            assert_eq!(number(cell, Point), None, "{cell}");
        }
    }

    #[test]
    fn means_with_deviations() {
        for cell in ["1.5±0.25", "1.5 +/- 0.25", "1.5E+00 (2.5E-01)", "1.5 ± 0.25 ≈"] {
            assert_eq!(
                measurement(cell, Point),
                Some(Measurement { value: 1.5, deviation: Some(0.25) })
            );
        }
    }

    #[test]
    fn three_digits_after_a_mark_settle_nothing() {
        let clues = ["1,234", "1.234", "0,234", "1,234.5", "12"].map(clue);
        let expected =
            [Clue::Unsure(Comma), Clue::Unsure(Point), Clue::Only(Comma), Clue::Only(Point)];
        assert_eq!(clues[..4], expected.map(Some));
        assert_eq!(clues[4], None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]
        #[test]
        fn every_number_survives_either_mark(value in prop::num::f64::ANY.prop_filter("", |x| !x.is_nan())) {
            for text in [format!("{value}"), format!("{value:E}")] {
                prop_assert_eq!(number(&text, Point), Some(value));
                prop_assert_eq!(number(&text.replace('.', ","), Comma), Some(value));
            }
        }

        #[test]
        fn a_clue_is_a_number(cell in "[-−+0-9.,eEd ±()'#a∞]{0,9}") {
            prop_assert!(clue(&cell).is_none() || is_numeric(&cell));
        }
    }
}
