//! The tables that reach across the papers: rankings, and the control without chaos.

use std::collections::BTreeSet;

use mh_lab::{Entrant, Instance, Results, Scope, internal::CentreBias};
use mh_stats::{Score, critical_difference, mean, mean_ranks, rank_sum, signed_rank};

use super::papers::place;
use crate::{
    Result,
    markdown::{code, table},
};

const SIGNIFICANCE: f64 = 0.05;

/// The algorithms by their mean rank in one scope, best first, and Nemenyi's critical difference.
fn standings<'a>(results: &'a Results, scope: &Scope) -> Result<(Vec<(f64, &'a Entrant)>, f64)> {
    let algorithms = results.study().algorithms();
    let means = |problem: &Instance| {
        algorithms.iter().map(|one| mean(&results.sample(one.label(), problem.id()))).collect()
    };
    let problems = results.study().problems().filter(|problem| problem.scope() == *scope);
    let means: Vec<Vec<f64>> = problems.map(means).collect::<Result<_, _>>()?;
    let mut ranked: Vec<_> = mean_ranks(&means)?.into_iter().zip(algorithms).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok((ranked, critical_difference(algorithms.len(), means.len(), SIGNIFICANCE)?))
}

fn scopes(results: &Results) -> BTreeSet<Scope> {
    results.study().problems().map(Instance::scope).collect()
}

/// Every algorithm by its mean rank in `all`, with its centre bias in `audit`.
pub(super) fn ranking(all: &Results, audit: &Results) -> Result<String> {
    let problem = all.study().problems().next().ok_or("the ranking has no problem")?;
    let (ranked, difference) = standings(all, &problem.scope())?;
    let rows = (1..).zip(ranked).map(|(place, (rank, one))| {
        let bias = CentreBias::of(audit, one.label(), problem.id().dim).map(|bias| {
            let CentreBias { factor, .. } = bias;
            let factor =
                if factor < 1e3 { format!("{factor:.1}") } else { format!("{factor:.0e}") };
            format!("{} (×{factor})", bias.verdict())
        });
        let (name, basis) = (code(one.label()), one.basis().to_string());
        vec![format!("{place}"), name, basis, format!("{rank:.1}"), bias.unwrap_or_default()]
    });
    let table = table(&["Place", "Algorithm", "Basis", "Mean rank", "Centre bias"], rows);
    Ok(format!("{table}\nNemenyi's critical difference at 5% is {difference:.1}.\n"))
}

/// A row for each scope of each study, with its algorithms in order.
pub(super) fn ranks(parts: &[Results]) -> Result<String> {
    let mut rows = Vec::new();
    for results in parts {
        for scope in scopes(results) {
            let (ranked, difference) = standings(results, &scope)?;
            let ranked =
                ranked.iter().map(|(rank, one)| format!("{} {rank:.1}", code(one.label())));
            let ranked = ranked.collect::<Vec<_>>().join(", ");
            rows.push(vec![place(&scope), format!("{difference:.1}"), ranked]);
        }
    }
    Ok(table(&["On", "Critical difference", "Mean ranks"], rows))
}

/// Each study's first algorithm against its second.
pub(super) fn duels(parts: &[Results]) -> Result<String> {
    let mut rows = Vec::new();
    for results in parts {
        let pair = [0, 1].map(|k| results.study().algorithms()[k].label());
        let (mut score, mut effects) = (Score::default(), Vec::new());
        for problem in results.study().problems() {
            let [first, second] = pair.map(|label| results.sample(label, problem.id()));
            let test = rank_sum(&first, &second)?;
            score.count(test.decision(SIGNIFICANCE));
            effects.push(test.a);
        }
        let (effect, p) = (mean(&effects)?, signed_rank(&effects, &vec![0.5; effects.len()])?.p);
        let figures = [score.to_string(), format!("{effect:.3}"), format!("{p:.2}")];
        rows.push(pair.map(code).into_iter().chain(figures).collect());
    }
    Ok(table(&["Algorithm", "Against", "Wins/ties/losses", "Mean A", "p"], rows))
}
