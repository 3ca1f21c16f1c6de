//! Finds a sheet's decimal mark.

use super::number::{Clue, clue};
use super::{Cell, Line, Sheet};
use crate::advice::Advice;
use crate::error::Refusal;
use crate::notes::{Notes, quoted};
use crate::{Decimal, ReadOptions};

impl Sheet {
    /// The decimal mark of these cells, which must agree on it.
    pub(crate) fn decimal<'a>(
        &self,
        cells: impl Iterator<Item = (&'a Line, &'a Cell)>,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<Decimal, Refusal> {
        use Decimal::{Comma, Point};
        if let Some(decimal) = options.decimal {
            return Ok(decimal);
        }
        let mut firsts: Vec<(Clue, &Line, &str)> = Vec::new();
        let mut has_both_marks = false;
        for (line, cell) in cells.filter(|(_, cell)| cell.typed.is_none()) {
            let Some(clue) = clue(cell) else { continue };
            has_both_marks |= cell.contains(',') && cell.contains('.');
            if firsts.iter().all(|first| first.0 != clue) {
                firsts.push((clue, line, cell));
            }
        }
        let first =
            |clue| firsts.iter().find(|first| first.0 == clue).map(|&(_, line, cell)| (line, cell));
        let mixed = |(line, cell): (&Line, &str), (other_line, other): (&Line, &str)| {
            let both =
                format!("{} and {} on line {}", quoted(cell), quoted(other), other_line.number);
            self.refusal(line, format!("{both} have different decimal marks; use one throughout"))
        };
        let unsure = |(line, cell): (&Line, &str)| {
            let problem = format!(
                "the mark in {} may be decimal or may group thousands; write the numbers as in \
                 `1234.5`",
                quoted(cell)
            );
            self.refusal(line, problem).trying([Point, Comma].map(Advice::Decimal))
        };
        let semicolons = self.delimiter == Some(b';');
        let mut assume = |(line, cell): (&Line, &str), decimal, other| {
            let remedy = mh_io::setting("decimal").to(other);
            let note = format!("took the mark in {} as decimal", quoted(cell));
            notes.add(self.at(line), format!("{note}; if it groups thousands, set {remedy}"));
            Ok(decimal)
        };
        match [Clue::Only(Point), Clue::Only(Comma), Clue::Unsure(Point), Clue::Unsure(Comma)]
            .map(first)
        {
            [Some(point), Some(comma), ..] => Err(mixed(comma, point)),
            [Some(_), None, _, Some(other)] | [None, Some(_), Some(other), _]
                if !has_both_marks =>
            {
                Err(unsure(other))
            }
            [Some(_), None, ..] => Ok(Point),
            [None, Some(_), ..] => Ok(Comma),
            [None, None, None, Some(comma)] if semicolons => assume(comma, Comma, "point"),
            [None, None, _, Some(comma)] => Err(unsure(comma)),
            [None, None, Some(point), None] if semicolons => assume(point, Point, "comma"),
            [None, None, _, None] => Ok(Point),
        }
    }
}
