//! Measurements as tables.

use std::io::{self, Write};

use crate::markdown;

/// One line of the table of targets. Times are in seconds.
pub(super) struct Row {
    pub(super) work: String,
    pub(super) ours: f64,
    pub(super) target: Target,
}

pub(super) enum Target {
    /// At least `ratio` times faster than `peer`, which took `theirs`.
    Faster {
        peer: &'static str,
        theirs: f64,
        ratio: f64,
    },
    Under(f64),
}

impl Row {
    pub(super) fn cells(&self) -> Vec<String> {
        let (middle, met) = match self.target {
            Target::Faster { peer, theirs, ratio } => {
                let found = theirs / self.ours;
                ([peer.to_owned(), time(theirs), times(found), format!("{ratio}×")], found >= ratio)
            }
            Target::Under(limit) => {
                let target = format!("under {}", time(limit).replace(".0 ", " "));
                ([String::new(), String::new(), String::new(), target], self.ours < limit)
            }
        };
        let result = if met { "met" } else { "missed" };
        [self.work.clone(), time(self.ours)]
            .into_iter()
            .chain(middle)
            .chain([result.into()])
            .collect()
    }
}

fn three_digits(number: f64) -> String {
    let decimals = usize::from(number < 99.95) + usize::from(number < 9.995);
    format!("{number:.decimals$}")
}

pub(super) fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) =
        units.into_iter().find(|unit| seconds >= 0.9995 * unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

pub(super) fn times(ratio: f64) -> String {
    three_digits(ratio) + "×"
}

pub(super) fn print(title: &str, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    // A reader that has gone, such as `head`, is no failure of the measurement.
    writeln!(io::stdout(), "### {title}\n\n{}", markdown::table(header, rows)).ok();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(ours: f64, target: Target) -> String {
        Row { work: "w".into(), ours, target }.cells().join(",")
    }

    #[test]
    fn a_target_is_judged_before_rounding() {
        let eightfold = |theirs| Target::Faster { peer: "p", theirs, ratio: 8.0 };
        assert_eq!(cells(0.25, eightfold(2.0)), "w,250 ms,p,2.00 s,8.00×,8×,met");
        assert_eq!(cells(1e-6, eightfold(7.999e-6)), "w,1.00 µs,p,8.00 µs,8.00×,8×,missed");
        assert_eq!(cells(0.0123, Target::Under(0.05)), "w,12.3 ms,,,,under 50 ms,met");
        assert!(cells(0.06, Target::Under(0.05)).ends_with("missed"));
        assert!(cells(1.0, eightfold(f64::NAN)).ends_with("missed"));
    }
}
