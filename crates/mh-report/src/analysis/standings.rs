//! Which algorithm won, and by how much.

use std::cmp::Ordering;

use mh_stats::{Adjustment, Score, order};

use super::{Group, HeadToHead, MeanRanks, adjusted};
use crate::words::{count, list, p_equals, scientific, short};

/// The widest ranking, and how its leader fares against each of the others.
pub(crate) struct Standings<'a> {
    pub group: &'a Group<'a>,
    pub ranking: &'a MeanRanks,
    /// From the second place on.
    pub opponents: Vec<Opponent>,
}

pub(crate) struct Opponent {
    pub result: HeadToHead,
    /// The signed-rank test or, on one problem, the rank-sum test.
    pub test: Option<Test>,
}

pub(crate) struct Test {
    /// `Less` if it favours the leader.
    favours: Ordering,
    p: f64,
    /// By Holm's method, over the leader's opponents.
    pub adjusted_p: f64,
}

/// What all the evidence says of the leader against one opponent. A mean rank depends on the other
/// algorithms too, so the leader can lose head to head.
#[derive(Clone, Copy, PartialEq)]
enum Lead {
    Significant,
    NotSignificant,
    Untested,
    /// It loses more problems than it wins.
    FewerWins,
    /// The test favours the opponent, significantly only before the adjustment.
    Doubtful,
    Behind,
}

impl Opponent {
    fn lead(&self, alpha: f64) -> Lead {
        let Score { wins, losses, .. } = self.result.tally();
        match &self.test {
            Some(test) if test.favours.is_gt() && test.adjusted_p < alpha => Lead::Behind,
            Some(test) if test.favours.is_gt() && test.p < alpha => Lead::Doubtful,
            _ if losses > wins => Lead::FewerWins,
            Some(test) if test.favours.is_lt() && test.adjusted_p < alpha => Lead::Significant,
            Some(_) => Lead::NotSignificant,
            None => Lead::Untested,
        }
    }
}

impl<'a> Standings<'a> {
    /// Those of the group that ranks the most results.
    pub(crate) fn widest(groups: &'a [Group<'a>], pooled: Option<&'a Group<'a>>) -> Option<Self> {
        let ranked =
            groups.iter().chain(pooled).filter_map(|group| Some((group, group.ranking.as_ref()?)));
        let (group, ranking) =
            ranked.rev().max_by_key(|(_, ranking)| ranking.places.len() * ranking.problems)?;
        let leader = ranking.places[0].algorithm;
        let opponent = |other: usize| {
            let result = group.head_to_head(leader, other);
            let test = match group.rows[..] {
                [row] => {
                    row.cells[&leader].test(&row.cells[&other]).map(|t| (order(t.a, 0.5), t.p))
                }
                _ => result.signed_rank.map(|t| (order(t.positive, t.negative), t.p)),
            };
            Opponent { result, test: test.map(|(favours, p)| Test { favours, p, adjusted_p: p }) }
        };
        let mut opponents: Vec<Opponent> =
            ranking.places[1..].iter().map(|place| opponent(place.algorithm)).collect();
        let tests: Vec<&mut Test> = opponents.iter_mut().filter_map(|o| o.test.as_mut()).collect();
        let holm = adjusted(&tests.iter().map(|test| test.p).collect::<Vec<_>>(), Adjustment::Holm);
        tests.into_iter().zip(holm).for_each(|(test, p)| test.adjusted_p = p);
        Some(Self { group, ranking, opponents })
    }

    pub(crate) fn label(&self, place: usize) -> &str {
        self.group.label(self.ranking.places[place].algorithm)
    }

    /// The opponents before place `end` against which the leader has this lead.
    fn with(&self, lead: Lead, end: usize) -> Option<String> {
        let places =
            (1..end).filter(|place| self.opponents[place - 1].lead(self.group.alpha) == lead);
        Some(list(places.map(|place| self.label(place)), 3)).filter(|names| !names.is_empty())
    }

    pub(crate) fn headline(&self) -> String {
        let (places, leader) = (&self.ranking.places, self.label(0));
        let sharing = places.partition_point(|place| place.mean_rank == places[0].mean_rank);
        let clause =
            |lead, words: &str| Some(format!("{words} {}", self.with(lead, places.len())?));
        let against = [
            clause(Lead::Behind, "is significantly behind"),
            clause(Lead::Doubtful, "does worse than"),
            clause(Lead::FewerWins, "loses more problems than it wins against"),
        ];
        let mut against: Vec<String> = against.into_iter().flatten().collect();
        if sharing > 1 {
            let names = list((0..sharing).map(|place| self.label(place)), 4);
            let ahead = self.with(Lead::Significant, sharing);
            against.extend(ahead.map(|names| format!("is significantly ahead of {names}")));
            return match against.join(", and ") {
                nothing if nothing.is_empty() => format!("{names} share first place"),
                but => format!("{names} share first place, but head to head {leader} {but}"),
            };
        } else if !against.is_empty() {
            let but = against.join(", and ");
            return format!("{leader} has the best mean rank, but head to head it {but}");
        }
        let [unsettled, untested, ahead] =
            [Lead::NotSignificant, Lead::Untested, Lead::Significant]
                .map(|lead| self.with(lead, places.len()));
        match (unsettled, ahead) {
            (Some(names), _) => {
                format!("{leader} ranks first, but not significantly ahead of {names}")
            }
            (None, None) => format!("{leader} ranks first"),
            (None, Some(_)) if untested.is_none() && self.ranks_several_and_all() => {
                format!("{leader} ranks first, significantly ahead of every other algorithm")
            }
            (None, Some(names)) => format!("{leader} ranks first, significantly ahead of {names}"),
        }
    }

    fn ranks_several_and_all(&self) -> bool {
        self.opponents.len() > 1 && self.left_out().is_empty()
    }

    /// The algorithms that have results, but not in this ranking.
    pub(crate) fn left_out(&self) -> Vec<&str> {
        let comparison = self.group.comparison;
        let mut is_left_out = vec![false; comparison.algorithms.len()];
        for (_, algorithm, sample) in comparison.samples() {
            is_left_out[algorithm] |= !sample.runs.is_empty();
        }
        self.group.algorithms.iter().for_each(|&algorithm| is_left_out[algorithm] = false);
        (0..is_left_out.len()).filter(|&a| is_left_out[a]).map(|a| comparison.label(a)).collect()
    }

    pub(crate) fn leader_has_impossible_results(&self) -> bool {
        let leader = self.ranking.places[0].algorithm;
        let mut cells = self.group.rows.iter().filter_map(|row| row.cells.get(&leader));
        cells.any(|cell| cell.sample.impossible > 0)
    }

    pub(crate) fn margin(&self) -> String {
        let (leader, runner_up, result) = (self.label(0), self.label(1), &self.opponents[0].result);
        let [first, second] = [0, 1].map(|place| &self.ranking.places[place]);
        if let [row] = self.group.rows[..] {
            let [ours, theirs] = [first, second].map(|place| {
                scientific(row.problem.signed(row.cells[&place.algorithm].average), 3)
            });
            return format!(
                "On {}, the {} {} of {leader} is {ours}, against {theirs} for {runner_up}.",
                row.problem.key,
                if row.is_by_median { "median" } else { "mean" },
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
        let (Score { wins, ties, losses }, by_tests) = (result.tally(), result.is_tested());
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
        if let Some(ratio) = result.error_ratio {
            text += &format!(
                " On the median problem, the error of {runner_up} is {} times as large.",
                short(ratio)
            );
        }
        text
    }
}
