//! The first screen: which algorithm won, and by how much.

use std::collections::{BTreeSet, HashMap};

use maud::{Markup, html};
use mh_stats::{Adjustment, Score};

use super::assets::Assets;
use crate::analysis::{Duel, Group, Ranking};
use crate::comparison::Algorithm;
use crate::figure::ranks::critical_difference;
use crate::table::per_algorithm::adjusted;
use crate::table::{Column, Entry, Table};
use crate::words::{count, list, p_equals, scientific, short};

pub(super) struct Overview<'a> {
    groups: &'a [Group<'a>],
    standings: Option<Standings<'a>>,
}

/// The widest ranking, and how its leader fares against each of the others.
struct Standings<'a> {
    group: &'a Group<'a>,
    ranking: &'a Ranking,
    duels: Vec<Duel>,
    /// For each duel, Holm's p-value: of the signed-rank test or, on one problem, the rank-sum test.
    p: Vec<f64>,
}

impl<'a> Overview<'a> {
    pub(super) fn new(groups: &'a [Group<'a>], pooled: Option<&'a Group<'a>>) -> Self {
        let ranked =
            groups.iter().chain(pooled).filter_map(|group| Some((group, group.ranking.as_ref()?)));
        let widest =
            ranked.rev().max_by_key(|(_, ranking)| ranking.places.len() * ranking.problems);
        Self { groups, standings: widest.map(|(group, ranking)| Standings::new(group, ranking)) }
    }

    /// The headline, and the margin behind it.
    pub(super) fn conclusion(&self) -> (String, String) {
        if let Some(standings) = &self.standings {
            return (standings.headline(), standings.margin());
        }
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
        self.standings.as_ref().map(|standings| standings.table().plain()).unwrap_or_default()
    }

    pub(super) fn html(&self, opens_page: bool, assets: &mut Assets) -> Markup {
        let (headline, margin) = self.conclusion();
        html! {
            @if opens_page { h1 { (headline) } } @else { h3 { (headline) } }
            p.lead { (margin) }
            @if let Some(standings) = &self.standings {
                div.row {
                    (assets.table(standings.table()))
                    (assets.figure(
                        "critical-difference-overall",
                        "A bar joins algorithms that Nemenyi's test cannot tell apart.",
                        critical_difference(standings.group),
                    ))
                }
            }
            (assets.table(self.ranks_by_group()))
        }
    }

    fn ranks_by_group(&self) -> Option<Table> {
        let ranked: Vec<_> =
            self.groups.iter().filter_map(|group| Some((group, group.ranking.as_ref()?))).collect();
        let [(first, _), _, ..] = ranked[..] else { return None };
        let mut columns = vec![Column::text("Algorithm")];
        columns.extend(ranked.iter().map(|(group, _)| Column::number(&group.title)));
        let mut table =
            Table::new("ranks-by-suite".into(), "Mean rank by suite and dimension".into(), columns);
        table.note = "Each column ranks the algorithms that it has; its best is in bold.".into();
        let blank = |algorithm: &Algorithm| {
            [Entry::Text(algorithm.label.clone())]
                .into_iter()
                .chain(vec![Entry::Empty; ranked.len()])
                .collect()
        };
        table.rows = first.comparison.algorithms.iter().map(blank).collect();
        for (column, (_, ranking)) in ranked.iter().enumerate() {
            for place in &ranking.places {
                let is_best = place.mean_rank == ranking.places[0].mean_rank;
                table.rows[place.algorithm][column + 1] =
                    Entry::Fixed(place.mean_rank, 2).bold_if(is_best);
            }
        }
        let leaders = self.standings.iter().flat_map(|standings| standings.group.in_order());
        let places: HashMap<&str, usize> =
            leaders.map(|algorithm| first.label(algorithm)).zip(0..).collect();
        table.rows.sort_by_cached_key(|row| {
            places.get(row[0].text().as_str()).copied().unwrap_or(usize::MAX)
        });
        Some(table)
    }
}

impl<'a> Standings<'a> {
    fn new(group: &'a Group<'a>, ranking: &'a Ranking) -> Self {
        let leader = ranking.places[0].algorithm;
        let others = || ranking.places[1..].iter().map(|place| place.algorithm);
        let duels: Vec<Duel> = others().map(|other| group.duel(leader, other)).collect();
        let p: Option<Vec<f64>> = match group.rows[..] {
            [row] => {
                others().map(|other| Some(row.cells[&leader].test(&row.cells[&other])?.p)).collect()
            }
            _ => duels.iter().map(|duel| Some(duel.signed_rank?.p)).collect(),
        };
        Self { group, ranking, duels, p: adjusted(&p.unwrap_or_default(), Adjustment::Holm) }
    }

    fn label(&self, place: usize) -> &str {
        self.group.label(self.ranking.places[place].algorithm)
    }

    fn headline(&self) -> String {
        let places = &self.ranking.places;
        let sharing =
            places.iter().take_while(|place| place.mean_rank == places[0].mean_rank).count();
        if sharing > 1 {
            return format!(
                "{} share first place",
                list((0..sharing).map(|place| self.label(place)), 4)
            );
        }
        let is_ahead = |(duel, &p): (&Duel, &f64)| {
            let favoured = match self.group.rows.len() {
                1 => duel.tests.wins == 1,
                _ => duel.signed_rank.is_some_and(|test| test.negative > test.positive),
            };
            favoured && p < self.group.alpha
        };
        let unsettled =
            self.duels.iter().zip(&self.p).enumerate().filter(|&(_, duel)| !is_ahead(duel));
        let unsettled: Vec<&str> = unsettled.map(|(i, _)| self.label(i + 1)).collect();
        let (leader, runner_up) = (self.label(0), self.label(1));
        match unsettled[..] {
            _ if self.p.is_empty() => format!("{leader} ranks first"),
            [] if places.len() == 2 => {
                format!("{leader} ranks first, significantly ahead of {runner_up}")
            }
            [] => format!("{leader} ranks first, significantly ahead of every other algorithm"),
            _ => format!(
                "{leader} ranks first, but not significantly ahead of {}",
                list(unsettled, 3)
            ),
        }
    }

    fn margin(&self) -> String {
        let (leader, runner_up, duel) = (self.label(0), self.label(1), &self.duels[0]);
        let [first, second] = [0, 1].map(|place| &self.ranking.places[place]);
        if let [row] = self.group.rows[..] {
            let [ours, theirs] = [first, second].map(|place| {
                scientific(row.problem.signed(row.cells[&place.algorithm].summary.mean), 3)
            });
            return format!(
                "On {}, the mean {} of {leader} is {ours}, against {theirs} for {runner_up}.",
                row.problem.key,
                self.group.noun()
            );
        }
        let scope = if self.group.title.starts_with("all ") {
            String::new()
        } else {
            format!(" of {}", self.group.title)
        };
        let mut text = format!(
            "Over {}{scope}, the mean rank of {leader} is {:.2}, against {:.2} for {runner_up}",
            count(self.ranking.problems, "problem"),
            first.mean_rank,
            second.mean_rank
        );
        if let Some((test, _)) = &self.ranking.test {
            text += &format!(
                " (Friedman's test of all {}: {})",
                self.ranking.places.len(),
                p_equals(test.p)
            );
        }
        let (Score { wins, ties, losses }, by_tests) = tally(duel);
        text += ". Head to head";
        if wins + ties + losses != self.ranking.problems {
            text += &format!(", over {},", count(wins + ties + losses, "problem"));
        }
        text += &match by_tests {
            true => format!(
                " it is significantly better on {wins}, worse on {losses}, and not different on {ties}."
            ),
            false => {
                format!(" its mean is better on {wins}, worse on {losses}, and equal on {ties}.")
            }
        };
        if by_tests && self.group.cells().all(|cell| cell.losses.len() < 4) {
            text += " With fewer than four runs a side, that test cannot give p below 0.1.";
        }
        if let Some(ratio) = duel.error_ratio {
            text += &format!(
                " On the median problem, the error of {runner_up} is {} times as large.",
                short(ratio)
            );
        }
        text
    }

    fn table(&self) -> Table {
        let mut columns = vec![
            Column::text("Algorithm"),
            Column::text("Basis"),
            Column::number("Mean rank"),
            Column::number("Best on"),
        ];
        let duel =
            [Column::tally("W/T/L"), Column::number("Error ratio"), Column::number("Holm p")];
        columns.extend(duel.map(|column| column.under("The leader against it")));
        let mut table =
            Table::new("standings".into(), format!("Standings on {}", self.group.title), columns);
        for (i, place) in self.ranking.places.iter().enumerate() {
            let entrant = self.group.comparison.algorithms[place.algorithm].entrant.as_ref();
            let opponent = i.checked_sub(1);
            let duel = opponent.map(|opponent| &self.duels[opponent]);
            table.rows.push(vec![
                Entry::from(self.label(i))
                    .bold_if(place.mean_rank == self.ranking.places[0].mean_rank),
                entrant.map(|entrant| Entry::Text(entrant.basis().to_string())).into(),
                Entry::Fixed(place.mean_rank, 2),
                Entry::Count(place.firsts),
                duel.map(|duel| Entry::tally(tally(duel).0)).into(),
                duel.and_then(|duel| duel.error_ratio).map(Entry::Short).into(),
                opponent
                    .and_then(|opponent| self.p.get(opponent))
                    .map(|&p| Entry::tested(p, self.group.alpha))
                    .into(),
            ]);
        }
        let untested = self
            .duels
            .iter()
            .enumerate()
            .filter(|(_, duel)| !tally(duel).1)
            .map(|(i, _)| self.label(i + 1));
        table.note = match untested.collect::<Vec<_>>() {
            untested if untested.len() == self.duels.len() => {
                "W/T/L compares the means, with no test.".into()
            }
            untested if untested.is_empty() => {
                "W/T/L counts the problems by the rank-sum test.".into()
            }
            untested => format!(
                "W/T/L counts the problems by the rank-sum test, but for {} by the means.",
                list(untested, 4)
            ),
        };
        if self.duels.iter().any(|duel| duel.error_ratio.is_some()) {
            table.note += " The ratio is its mean error over the leader's, on the median problem.";
        }
        table.note += match self.group.rows.len() {
            _ if self.p.is_empty() => "",
            1 => " p is from the rank-sum test.",
            _ => " p is from the signed-rank test of the means.",
        };
        table.without_empty_columns()
    }
}

/// The tally of the tests if there were any, and whether there were; otherwise that of the means.
fn tally(duel: &Duel) -> (Score, bool) {
    if duel.tests.problems() > 0 { (duel.tests, true) } else { (duel.means, false) }
}
