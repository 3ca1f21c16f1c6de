//! What a user can ask of a report.

use std::fmt;
use std::str::FromStr;

use mh_core::UnknownName;

use crate::Error;

/// What a report compares, how it tests, and what it writes.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The algorithm that the others are tested against. By default it is the one that a
    /// reproduced paper proposes, or else the first.
    pub control: Option<String>,
    /// The significance level, 0.05 by default.
    pub alpha: f64,
    /// Only these algorithms, in this order. An item may list several, as `de,gwo` does.
    pub algorithms: Vec<String>,
    /// Only these problems, in this order: suites, functions, names and dimensions, as in
    /// `cec2017:1,3-10`, `F5`, `beam` or `D30`.
    pub problems: Vec<String>,
    /// Algorithms or problems, each with the name to show for it.
    pub renames: Vec<(String, String)>,
    /// Whether to cut every run at the least budget that an algorithm had on its problem.
    pub common_budget: bool,
    /// What curves show. By default that is the median, but in a reproduction the mean.
    pub curves: Option<Average>,
    /// The problems whose convergence is also drawn side by side, listed as in `problems`.
    pub grid: Vec<String>,
    /// The width of that figure.
    pub width: Width,
    /// The formats to write besides HTML, SVG, LaTeX and CSV.
    pub formats: Vec<Format>,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self {
            control: None,
            alpha: 0.05,
            algorithms: Vec::new(),
            problems: Vec::new(),
            renames: Vec::new(),
            common_budget: false,
            curves: None,
            grid: Vec::new(),
            width: Width::TwoColumns,
            formats: Vec::new(),
        }
    }
}

impl ReportOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(self.alpha > 0.0 && self.alpha < 1.0) {
            return Err(Error::Usage(format!(
                "the significance level is {}; give one between 0 and 1, such as 0.05",
                self.alpha
            )));
        }
        self.formats.iter().try_for_each(|format| format.check())
    }
}

/// How a curve sums up the runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Average {
    /// The median, in a band between the quartiles.
    Median,
    /// The mean, from where every run has a feasible point.
    Mean,
}

/// The room that a figure takes on a journal's page.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Width {
    /// 88 mm.
    OneColumn,
    /// 180 mm.
    TwoColumns,
}

/// A format that is written only on request.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Each figure as vector PDF, with its font embedded. It needs the Cargo feature `print`.
    Pdf,
    /// Each figure at 600 dots an inch. It needs the Cargo feature `print`.
    Png,
    /// All tables in one Excel workbook. It needs the Cargo feature `office`.
    Xlsx,
    /// All tables in one Word document. It needs the Cargo feature `office`.
    Docx,
}

impl Format {
    pub(crate) fn is_for_figures(self) -> bool {
        matches!(self, Self::Pdf | Self::Png)
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        let (feature, is_built) = match self.is_for_figures() {
            true => ("print", cfg!(feature = "print")),
            false => ("office", cfg!(feature = "office")),
        };
        is_built.then_some(()).ok_or_else(|| {
            Error::Usage(format!(
                "this program was built without {self}; turn on the Cargo feature `{feature}` of mh-report"
            ))
        })
    }
}

/// Gives a setting's values the names by which they are shown and parsed, in any case.
macro_rules! named {
    ($setting:ident, $kind:literal, { $($value:ident => $name:literal),+ }) => {
        impl $setting {
            pub(crate) const ALL: [Self; [$($name),+].len()] = [$(Self::$value),+];
        }

        impl fmt::Display for $setting {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$value => $name),+ })
            }
        }

        impl FromStr for $setting {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let is_it = |value: &Self| value.to_string().eq_ignore_ascii_case(text.trim());
                let unknown = || UnknownName::new($kind, text, [$($name),+]).into();
                Self::ALL.into_iter().find(is_it).ok_or_else(unknown)
            }
        }
    };
}

named!(Average, "average", { Median => "median", Mean => "mean" });
named!(Width, "width", { OneColumn => "one-column", TwoColumns => "two-columns" });
named!(Format, "format", { Pdf => "pdf", Png => "png", Xlsx => "xlsx", Docx => "docx" });
