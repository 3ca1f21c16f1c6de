//! The runs of one algorithm on one function, as the CEC competitions collect them: a row for each
//! checkpoint and a column for each run, or the other way round.
//!
//! ```text
//! 96.4 88.1 91.7
//! 8.89 7.02 9.35
//! 0.52 0.47 0.61
//! ```

mod block;
mod schedule;
mod shape;

use std::sync::Arc;

pub(super) use schedule::{are_usual_shares, fourteen_checkpoints};

use super::{Drafts, Fit, Layout, Match, Page};
use crate::advice::Advice;
use crate::curve;
use crate::draft::{Draft, Label};
use crate::error::Refusal;
use crate::grid::Precision;
use crate::name::{Evidence, Role, bare, evidence_of_function};
use crate::notes::Notes;
use crate::{Columns, Curve, Quantity, Run};
use block::Block;
use shape::Shape;

pub(super) const LAYOUT: Layout = Layout { name: "a matrix of runs", columns: None, recognise };

fn recognise<'a>(page: &'a Page<'a>) -> Option<Match<'a>> {
    let source = &page.sheet.source;
    let block = Block::find(page.sheet).filter(|_| source.statistic.is_none())?;
    let evidence = evidence_of_function(source);
    let shapes = Shape::all(&block.rough(), &block, page.options.maximize);
    let has_curves = shapes.iter().any(|shape| shape.trend.is_curve());
    let improves = shapes.iter().any(|shape| shape.trend.mostly_improves());
    let is_evident = match page.options.columns {
        // Whatever is wrong with a file that is named after a function, it is no other layout.
        None if evidence >= Evidence::Numbered => true,
        None => {
            has_curves
                && (evidence == Evidence::Weak || !source.inner.is_empty() || block.has_run_titles)
        }
        Some(Columns::Runs) => {
            has_curves || evidence >= Evidence::Numbered && (improves || block.is_vector())
        }
        Some(_) => {
            evidence >= Evidence::Numbered && (has_curves || block.is_vector() && block.is_bare())
        }
    };
    Match::new(Fit::Evident, move |notes| read(page, &block, notes)).filter(|_| is_evident)
}

/// Reads a sheet that is known to be a matrix.
pub(super) fn read_known(page: &Page<'_>, notes: &mut Notes) -> Drafts {
    match Block::find(page.sheet) {
        Some(block) => read(page, &block, notes),
        None => Err(page.refusal("expected a column for each run, and a row for each iteration")),
    }
}

fn read(page: &Page<'_>, block: &Block<'_>, notes: &mut Notes) -> Drafts {
    let (sheet, options) = (page.sheet, page.options);
    let rows = block.numbers(page, notes)?;
    let shapes = Shape::all(&rows, block, options.maximize);
    let shape = match shape::choose(&shapes, options.columns == Some(Columns::Runs)) {
        Ok(shape) => shape,
        Err(doubt) => return Err(refusal(page, block, &rows, &shapes, doubt)),
    };
    if let Some(row) = shape.trend.first_setback {
        let note = "a run is worse here than before, so this is no record of the best so far; each \
                    run's last result was read";
        notes.assume(sheet.at(block.lines[row + shape.skipped_rows]), note);
    }
    if shape.spent.is_some() {
        notes.assume(
            &sheet.source.place,
            "took the last number of each run as the evaluations that it spent",
        );
    }
    let checkpoints = shape.runs[0].len();
    if shape.runs.len() == 1 && checkpoints > 1 {
        notes.assume(
            &sheet.source.place,
            "took a list of results that only improve as the checkpoints of one run",
        );
    }

    let mut draft = Draft::new(&sheet.source, block.lines[0].number);
    let counts = shape
        .counts
        .as_ref()
        .filter(|counts| !curve::counts_up(counts) && block.axis != Some(Role::Iteration));
    let evaluations: Option<Arc<[u64]>> = match counts {
        Some(shares)
            if shares.last().is_some_and(|&last| last <= 100.0)
                && block.axis != Some(Role::Evaluations) =>
        {
            draft.schedule = are_usual_shares(shares).then_some(fourteen_checkpoints);
            None
        }
        Some(counts) => Some(counts.iter().map(|&count| count as u64).collect()),
        None if shape.counts.is_some() || block.has_run_titles && checkpoints > 20 => None,
        None => {
            draft.schedule = schedule::of(checkpoints, shape.runs.len(), shape.spent.is_some());
            None
        }
    };
    let has_curves = (evaluations.is_some() || draft.schedule.is_some()) && shape.trend.worse == 0;
    let precision = Precision::of(shape.final_cells(block));
    for (i, values) in shape.runs.iter().enumerate() {
        let value = values[checkpoints - 1];
        let curve = || Curve {
            evaluations: evaluations.clone().unwrap_or_default(),
            values: values[..].into(),
        };
        // Some entrants wrote the number of a row there.
        let spent = shape
            .spent
            .as_ref()
            .filter(|spent| spent.iter().any(|&count| count > checkpoints as f64 + 1.0));
        let run = Run {
            value,
            rounding: precision.rounding(value),
            curve: has_curves.then(curve),
            evaluations: spent
                .map(|spent| spent[i] as u64)
                .or(evaluations.as_ref().and_then(|all| all.last().copied())),
            ..Run::default()
        };
        draft.push(run, draft.line, Label::Run((i + 1).to_string().into()));
    }
    draft.budget = curve::budget(&draft.runs);
    draft.is_recent_entry = matches!(checkpoints, 1000 | 1001) && shape.runs.len() == 25;
    draft.iterations = (block.axis == Some(Role::Iteration)).then_some(checkpoints as u64);
    // The competitions' rules ask for errors, and give the files these names and these lengths.
    let is_entry = draft.is_recent_entry
        || shape.spent.is_some()
        || sheet.source.own_names().any(|name| bare(name).ends_with("minev"))
        || crate::name::has_function_and_dimension(&sheet.source)
            && (block.is_bare() || schedule::is_usual(checkpoints));
    draft.quantity =
        options.quantity.or((is_entry && !options.maximize).then_some(Quantity::Error));
    Ok(vec![draft])
}

fn refusal(
    page: &Page<'_>,
    block: &Block<'_>,
    rows: &[Vec<f64>],
    shapes: &[Shape],
    doubt: shape::Doubt,
) -> Refusal {
    let runs = Advice::Columns(Columns::Runs);
    if doubt == shape::Doubt::BothWays {
        let (height, width) = (rows.len(), rows[0].len());
        let problem = format!(
            "cannot tell whether the {height} rows or the {width} columns are the runs; keep only \
             the final results, on one line"
        );
        return page.sheet.refusal(block.lines[0], problem).trying([runs]);
    }
    let nearest =
        shapes.iter().filter(|shape| shape.is_downward).min_by_key(|shape| shape.trend.worse);
    let row = nearest.and_then(|shape| Some(shape.trend.first_setback? + shape.skipped_rows));
    let problem = "a run is worse here than on the line above, so the rows are not checkpoints of the \
                   best result; check the file, or add a header to have it read as a table";
    let rises =
        Shape::all(rows, block, !page.options.maximize).iter().any(|shape| shape.trend.is_curve());
    let falls = nearest.is_some_and(|shape| shape.trend.mostly_improves());
    let advice = [rises.then_some(Advice::Maximize), falls.then_some(runs)];
    page.sheet.refusal(block.lines[row.unwrap_or(0)], problem).trying(advice.into_iter().flatten())
}
