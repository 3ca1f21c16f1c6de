//! The first screen: which algorithm won, and by how much.

use std::collections::BTreeSet;

use maud::{Markup, html};

use super::assets::Assets;
use crate::analysis::standings::Standings;
use crate::analysis::{Group, budgets};
use crate::figure::critical_difference;
use crate::table;
use crate::words::list;

pub(super) struct Overview<'a> {
    groups: &'a [Group<'a>],
    standings: Option<Standings<'a>>,
}

impl<'a> Overview<'a> {
    pub(super) fn new(groups: &'a [Group<'a>], pooled: Option<&'a Group<'a>>) -> Self {
        Self { groups, standings: Standings::widest(groups, pooled) }
    }

    /// The headline, and the margin behind it.
    pub(super) fn conclusion(&self) -> (String, String) {
        let Some(standings) = &self.standings else { return self.why_no_ranking() };
        let (mut headline, mut margin) = (standings.headline(), standings.margin());
        if let Some(budgets) = budgets::unequal(self.groups) {
            headline += &format!(", at unequal budgets ({budgets})");
        }
        if standings.leader_has_impossible_results() {
            let leader = standings.label(0);
            headline += &format!("; but {leader} has results below the known minimum");
        }
        let left_out = standings.left_out();
        if !left_out.is_empty() {
            let names = list(left_out, 4);
            margin += &format!(" This ranking leaves out {names}, for lack of results.");
        }
        (headline, margin)
    }

    fn why_no_ranking(&self) -> (String, String) {
        let labels: BTreeSet<&str> = self
            .groups
            .iter()
            .flat_map(|group| group.algorithms.iter().map(|&a| group.label(a)))
            .collect();
        let (headline, reason) = match labels.first() {
            None => {
                ("No run has finished yet".into(), "Start the study, then write the report again.")
            }
            Some(only) if labels.len() == 1 => {
                (format!("Results of {only}"), "With one algorithm there is nothing to rank.")
            }
            Some(_) => ("No ranking".into(), "No problem has a result from every algorithm."),
        };
        (headline, reason.into())
    }

    pub(super) fn plain_standings(&self) -> String {
        self.standings.as_ref().map(|one| table::standings::table(one).plain()).unwrap_or_default()
    }

    pub(super) fn html(&self, opens_page: bool, assets: &mut Assets) -> Markup {
        let (headline, margin) = self.conclusion();
        html! {
            @if opens_page { h1 { (headline) } } @else { h3 { (headline) } }
            p.lead { (margin) }
            @if let Some(standings) = &self.standings {
                div.row {
                    (assets.table(table::standings::table(standings)))
                    (assets.figure(
                        "critical-difference-overall",
                        "A bar joins algorithms that Nemenyi's test cannot tell apart.",
                        critical_difference::diagram(standings.group),
                    ))
                }
            }
            (assets.table(table::ranks_by_suite::table(self.groups, self.standings.as_ref())))
        }
    }
}
