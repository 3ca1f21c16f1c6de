//! The flags of every command that writes a report.

use std::str::FromStr;

use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use mh_lab::Results;
use mh_report::{Average, Comparison, Format, ReportOptions, Width};

use crate::{failure::Failure, terminal::quote};

#[derive(Args, Default)]
#[command(next_help_heading = "For a manuscript")]
pub(super) struct Presentation {
    /// Also write the figures as pdf or png, and all the tables as xlsx or docx
    #[arg(long, value_name = "FORMATS", value_delimiter = ',', ignore_case = true, hide_possible_values = true,
          value_parser = one_of::<Format>(&["pdf", "png", "xlsx", "docx"]))]
    format: Vec<Format>,
    /// Show an algorithm or a problem under another name; may be repeated
    #[arg(long, value_name = "LABEL=NAME")]
    rename: Vec<String>,
    /// What curves show [default: median, but mean in a reproduction]
    #[arg(long, value_name = "WHAT", ignore_case = true, value_parser = one_of::<Average>(&["median", "mean"]))]
    curves: Option<Average>,
    /// Also draw the convergence on these problems in one figure, such as cec2017:1,5,9,21
    #[arg(long, value_name = "P")]
    grid: Vec<String>,
    /// That figure's width on a journal's page [default: two-columns]
    #[arg(long, value_name = "WIDTH", requires = "grid", ignore_case = true,
          value_parser = one_of::<Width>(&["one-column", "two-columns"]))]
    width: Option<Width>,
}

/// Listing the names lets the help and the shell's completion show them.
fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = mh_report::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

impl Presentation {
    pub(super) fn options(&self, comparison: &Comparison) -> Result<ReportOptions, Failure> {
        let mut options = ReportOptions::default();
        let renames = self.rename.iter().map(|text| comparison.split_rename(text));
        options.renames = renames.collect::<Result<_, _>>()?;
        (options.formats, options.grid) = (self.format.clone(), self.grid.clone());
        (options.curves, options.width) = (self.curves, self.width.unwrap_or(options.width));
        Ok(options)
    }

    /// Refuses a mistake before the runs are made, and not hours later.
    pub(super) fn check(&self, planned: &Results) -> Result<(), Failure> {
        // Only names need the results, which take time to read.
        let has_names = !self.rename.is_empty() || !self.grid.is_empty();
        let comparison =
            if has_names { Comparison::of_study(planned)? } else { Comparison::default() };
        Ok(comparison.check(&self.options(&comparison)?)?)
    }

    /// The same flags for a shell script, each after a space.
    pub(super) fn in_shell(&self) -> String {
        let formats = self.format.iter().map(|format| format!("--format={format}"));
        let renames = self.rename.iter().map(|rename| format!("--rename={rename}"));
        let grids = self.grid.iter().map(|grid| format!("--grid={grid}"));
        let curves = self.curves.map(|curves| format!("--curves={curves}"));
        let width = self.width.map(|width| format!("--width={width}"));
        let flags = formats.chain(renames).chain(grids).chain(curves).chain(width);
        // A line of a name's own could end the script's here-document.
        flags.map(|flag| format!(" {}", quote(&flag.replace(char::is_control, " ")))).collect()
    }
}
