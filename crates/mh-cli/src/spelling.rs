//! The libraries' settings, as flags.

use mh_io::spelling::Term;

/// The settings whose flag is not their own name.
const FLAGS: [(&str, &str); 2] = [("algorithms", "algorithm"), ("problems", "problem")];

pub(crate) fn as_flag(term: &Term) -> String {
    let Term::Setting { name, value } = term else { return term.plain() };
    let renamed = FLAGS.iter().find(|(setting, _)| setting == name);
    let flag = renamed.map_or(*name, |(_, flag)| flag).replace('_', "-");
    match value.as_deref() {
        None | Some("true") => format!("--{flag}"),
        Some(value)
            if value.contains(|c: char| c.is_whitespace() || "()&;|<>*?$#'\"".contains(c)) =>
        {
            format!("--{flag}='{}'", value.replace('\'', r"'\''"))
        }
        // After a space, it would be taken for another flag.
        Some(value) if value.starts_with('-') => format!("--{flag}={value}"),
        Some(value) => format!("--{flag} {value}"),
    }
}

#[cfg(test)]
mod tests {
    use mh_io::{command, setting};

    use super::*;

    #[test]
    fn settings_are_spelt_as_they_are_typed() {
        let cases = [
            (setting("value_column"), "--value-column"),
            (setting("algorithms").to("gwo"), "--algorithm gwo"),
            (setting("per_point").to(true), "--per-point"),
            (setting("bounds").to("-5:5"), "--bounds=-5:5"),
            (setting("value_column").to("f(x) best"), "--value-column='f(x) best'"),
            (command("list problems"), "mh list problems"),
        ];
        for (term, expected) in cases {
            assert_eq!(as_flag(&term), expected);
        }
    }
}
