//! Numbers, lists and file names as text.

pub(crate) use mh_io::words::{count, elided, grouped, list, printable};

pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// `1.23E+03`, as this field's tables have it.
pub(crate) fn scientific(x: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$E}", x + 0.0);
    match text.split_once('E') {
        Some((mantissa, exponent)) => match exponent.strip_prefix('-') {
            Some(digits) => format!("{mantissa}E-{digits:0>2}"),
            None => format!("{mantissa}E+{exponent:0>2}"),
        },
        None => text.replace("inf", "Inf"),
    }
}

/// Three significant digits, without an exponent where that is short.
pub(crate) fn short(x: f64) -> String {
    if x == 0.0 {
        "0".into()
    } else if (1e-3..1e5).contains(&x.abs()) {
        format!("{x:.*}", (2.0 - x.abs().log10().floor()).max(0.0) as usize)
    } else {
        scientific(x, 2)
    }
}

pub(crate) fn p_value(p: f64) -> String {
    match p {
        1e-3.. => format!("{p:.4}"),
        0.0 => "<1E-300".into(),
        _ => scientific(p, 2),
    }
}

/// `p = 0.0312`.
pub(crate) fn p_equals(p: f64) -> String {
    format!("p = {}", p_value(p)).replace("= <", "< ")
}

/// A name that is safe in a path, a URL and a LaTeX label on any system.
pub(crate) fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut slug = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    slug.truncate(80);
    if slug.is_empty() { "unnamed".into() } else { slug }
}

/// Hands out each slug once, numbering the repeats.
#[derive(Default)]
pub(crate) struct Slugs(std::collections::HashMap<String, usize>);

impl Slugs {
    pub(crate) fn unique(&mut self, text: &str) -> String {
        let slug = slug(text);
        let uses = self.0.entry(slug.clone()).or_default();
        *uses += 1;
        // No slug holds two hyphens in a row, so a numbered one is new.
        if *uses == 1 { slug } else { format!("{slug}--{uses}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_the_papers() {
        let found =
            [1234.56, -0.0, 9.9996e-101, f64::NEG_INFINITY, f64::NAN].map(|x| scientific(x, 2));
        assert_eq!(found, ["1.23E+03", "0.00E+00", "1.00E-100", "-Inf", "NaN"]);
        assert_eq!(
            [0.01234, 12.34, 1234.5, 2e7].map(short),
            ["0.0123", "12.3", "1234", "2.00E+07"]
        );
        assert_eq!(count(1_002_003, "run"), "1,002,003 runs");
        assert_eq!(list(1..=5, 2), "1, 2 and 3 more");
    }

    #[test]
    fn slugs_stay_inside_their_folder_and_apart() {
        let mut slugs = Slugs::default();
        let found = ["../../A", "a", "a--2", "..", "群"].map(|name| slugs.unique(name));
        assert_eq!(found, ["a", "a--2", "a-2", "unnamed", "unnamed--2"]);
    }
}
