//! A paper's gains, and its claims that are not tallies, beside ours.

use mh_lab::Reproduction;
use mh_lab::paper::{Extreme, GainVerdict};

use super::published::{outcome, title, verdict_entry};
use super::{Column, Entry, Table, Tone};

/// A row for each proposed algorithm, suite and dimension.
pub(crate) fn gains(papers: &[Reproduction]) -> Option<Table> {
    let gains: Vec<_> = papers.iter().flat_map(|paper| &paper.gains).collect();
    gains.first()?;
    let mut columns = vec![Column::text("Gain"), Column::text("On"), Column::text("Verdict")];
    columns.extend(["Published", "Same sign"].map(|one| Column::number(one).under("Functions")));
    columns.push(Column::number("p"));
    columns.extend(["Published", "Ours"].map(|one| Column::number(one).under("Size of the gain")));
    let caption = "Does each proposed algorithm gain over its base as published?";
    let mut table = Table::new("gains".into(), caption.into(), columns);
    table.keys = 2;
    table.note = "The functions are those on which the two published means differ (Welch's test at \
                  5%). A ratio is the base's mean error over the proposed algorithm's, and p is the \
                  signed-rank test that our ratios lean neither the paper's way nor the other. The \
                  size is the geometric mean of the ratios where the paper has a gain. A gain is \
                  smaller if, in the median, we find under half of the published logarithm."
        .into();
    for gain in gains {
        let tone = match gain.verdict() {
            GainVerdict::Reproduced => Tone::Good,
            GainVerdict::Smaller | GainVerdict::Larger => Tone::Fair,
            GainVerdict::Reversed => Tone::Bad,
            _ => Tone::Neutral,
        };
        let size = |k: usize| gain.factors().map(|both| Entry::Short(both[k])).into();
        table.rows.push(vec![
            Entry::Text(format!("{} over {}", gain.headline, gain.base)),
            Entry::Text(title(&gain.scope)),
            Entry::Badge(gain.verdict().to_string(), tone),
            Entry::Count(gain.ratios.len()),
            Entry::Count(gain.same_sign()),
            gain.p().map(Entry::P).into(),
            size(0),
            size(1),
        ]);
    }
    Some(table)
}

pub(crate) fn statements(paper: &Reproduction) -> Option<Table> {
    paper.statements.first()?;
    let name = paper.paper.name();
    let columns = ["Claim", "On", "Source", "Ours", "Outcome"].map(Column::text).into();
    let caption = format!("Other claims of the {name} paper");
    let mut table = Table::new(format!("statements {name}"), caption, columns);
    table.keys = 2;
    table.note =
        "A claim holds if ours points the same way beyond chance. Running times are those \
                  of our programs, not of the authors', and are by the clock."
            .into();
    for statement in &paper.statements {
        let texts = [&statement.claim, &title(&statement.scope), statement.source, &statement.ours];
        let texts = texts.map(|text| Entry::Text(text.into()));
        table.rows.push(texts.into_iter().chain([outcome(statement.holds)]).collect());
    }
    Some(table)
}

/// The best and the worst run, where the paper prints them.
pub(crate) fn extremes(paper: &Reproduction) -> Option<Table> {
    let mut columns = vec![Column::text("Algorithm"), Column::text("Function")];
    for run in ["Best run", "Worst run"] {
        let own = [Column::number("Ours"), Column::number("Published"), Column::text("Verdict")];
        columns.extend(own.map(|column| column.under(run)));
    }
    let name = paper.paper.name();
    let caption = format!("Errors of the best and the worst run, ours beside the {name} paper's");
    let mut table = Table::new(format!("published-extremes {name}"), caption, columns);
    table.keys = 2;
    table.note = "They are judged as the means are, but are distinct if too many of our runs lie \
                  beyond the published one (Rosenbaum's test, p < 0.01). Fewer runs than the \
                  paper's have milder extremes. A doubtful published number gets no verdict."
        .into();
    for column in &paper.columns {
        for cell in &column.cells {
            let Some((best, worst)) = cell.best.zip(cell.worst) else { continue };
            let entries = |Extreme { ours, published, verdict, .. }| {
                [Entry::Short(ours), Entry::Short(published), verdict.map(verdict_entry).into()]
            };
            let function = format!("{} F{}", title(&column.scope), cell.problem.function);
            let names = [column.heading(), function].map(Entry::Text);
            table.rows.push([&names[..], &entries(best), &entries(worst)].concat());
        }
    }
    (!table.rows.is_empty()).then_some(table)
}
