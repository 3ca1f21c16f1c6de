//! The error for a mistyped name.

use std::fmt;

/// Beyond this many, the valid names are too long a list for one message.
const MOST_LISTED: usize = 16;
/// Longer text is no typing slip: it is cut before it is compared or shown.
const LONGEST_COMPARED: usize = 80;

/// A name that is not among the valid ones. Its message offers the nearest.
///
/// ```
/// let error = mh_core::UnknownName::new("map", "tnet", ["logistic", "tent"]);
/// assert_eq!(
///     error.to_string(),
///     "unknown map `tnet`; did you mean `tent`? Choose from: logistic, tent"
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    kind: String,
    given: String,
    valid: Vec<String>,
}

impl UnknownName {
    /// `kind` says what was being named, such as `"algorithm"`.
    pub fn new(kind: &str, given: &str, valid: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self {
            kind: kind.to_owned(),
            given: given.chars().take(LONGEST_COMPARED).collect(),
            valid: valid.into_iter().map(|name| name.as_ref().to_owned()).collect(),
        }
    }

    /// The valid name most like the given one, if there is any valid name.
    pub fn nearest(&self) -> Option<&str> {
        let given = self.given.to_lowercase();
        // Edit distance finds slips; Jaro-Winkler finds abbreviations such as `pop`.
        let likeness = |name: &str| {
            let name = name.to_lowercase();
            strsim::normalized_damerau_levenshtein(&given, &name)
                + strsim::jaro_winkler(&given, &name)
        };
        self.valid.iter().map(String::as_str).min_by(|a, b| likeness(b).total_cmp(&likeness(a)))
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown {} `{}`", self.kind, self.given.escape_debug())?;
        let Some(nearest) = self.nearest() else {
            return write!(f, "; there are none to choose from");
        };
        write!(f, "; did you mean `{nearest}`?")?;
        if (2..=MOST_LISTED).contains(&self.valid.len()) {
            write!(f, " Choose from: {}", self.valid.join(", "))?;
        }
        Ok(())
    }
}

impl std::error::Error for UnknownName {}
