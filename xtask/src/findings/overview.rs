//! The table that opens the reproduction: each paper's gain over its base.

use mh_lab::{Reproduction, paper::Role};

use super::papers::{factors, met, place, same_sign};
use crate::markdown::{code, table};

/// A row for each headline algorithm, where its published means have the most runs of ours.
pub(super) fn gains(papers: &[Reproduction]) -> String {
    let mut rows = Vec::new();
    for paper in papers {
        let judged = || {
            let headlines = paper.columns.iter().filter(|column| column.role == Role::Headline);
            headlines.filter(|column| column.scope.dim.is_some() && column.met()[1] > 0)
        };
        let most = judged().map(|column| column.cells[0].runs).max();
        for column in judged().filter(|column| Some(column.cells[0].runs) == most) {
            let mut gains = paper.gains.iter();
            let gain =
                gains.find(|gain| gain.headline == column.name && gain.scope == column.scope);
            let link = format!("[{}](reproduction/{}.md)", code(&column.name), paper.paper.name());
            let on = format!("{} ({})", place(&column.scope), column.cells[0].runs);
            let figures = match gain {
                Some(gain) => [format!("**{}**", gain.verdict()), same_sign(gain), factors(gain)],
                None => ["no means of the base".into(), String::new(), String::new()],
            };
            rows.push([link, on].into_iter().chain(figures).chain(met(column)).collect());
        }
    }
    let header = ["Algorithm", "On (runs)", "The gain", "Same sign", "Size"];
    table(&[&header[..], &["Means met", "By its base"]].concat(), rows)
}
