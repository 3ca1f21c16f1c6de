//! Reading the constants in `data/`.
//!
//! The files are compiled in and the tests build every problem, so a missing key is a bug, and
//! panics. Plain look-ups compile much faster than a deserialiser for each table.

use toml::{Table, Value};

/// Parses one of the embedded files.
pub(super) fn parse(text: &str) -> Value {
    Value::Table(text.parse::<Table>().expect("an embedded file is valid TOML"))
}

/// The typed views of a value, which is reached by indexing: `file["weights"]["ramp"].number()`.
pub(super) trait Constant {
    fn number(&self) -> f64;
    fn count(&self) -> usize;
    fn text(&self) -> &str;
    fn list(&self) -> &[Value];

    /// A position, which the files count from 1, as an index.
    fn position(&self) -> usize {
        self.count() - 1
    }

    fn numbers(&self) -> Vec<f64> {
        self.list().iter().map(Value::number).collect()
    }

    fn array<const N: usize>(&self) -> [f64; N] {
        self.numbers().try_into().expect("an embedded list has the length of its model")
    }

    fn interval(&self) -> (f64, f64) {
        self.array::<2>().into()
    }
}

impl Constant for Value {
    fn number(&self) -> f64 {
        self.as_float().expect("an embedded constant is a float")
    }

    fn count(&self) -> usize {
        self.as_integer().and_then(|n| n.try_into().ok()).expect("an embedded count is natural")
    }

    fn text(&self) -> &str {
        self.as_str().expect("an embedded name is a string")
    }

    fn list(&self) -> &[Value] {
        self.as_array().expect("an embedded list is an array")
    }
}
