//! The tables that reach across the papers: rankings, and the control without chaos.

use std::collections::BTreeSet;

use mh_lab::{
    Entrant, Instance, ProblemId, Scope, Study,
    audit::CentreBias,
    paper::{Measure, Samples},
};
use mh_stats::{
    Score, critical_difference, mean, mean_ranks, signed_rank, vargha_delaney, zero_if_solved,
};

use super::{data::Data, papers::place};
use crate::{
    Result,
    markdown::{code, table},
};

const SIGNIFICANCE: f64 = 0.05;

/// The algorithms by their mean rank in one scope, best first, and Nemenyi's critical difference.
fn standings<'a>(
    study: &'a Study,
    data: &Data,
    scope: &Scope,
) -> Result<(Vec<(f64, &'a Entrant)>, f64)> {
    let algorithms = study.algorithms();
    let means = |problem: &Instance| {
        let means = algorithms.iter().map(|one| Some(data.errors(one.label(), problem)?.mean));
        let is_error = problem.optimum().is_some();
        means.map(|mean| if is_error { mean.map(zero_if_solved) } else { mean }).collect()
    };
    let problems = study.problems().filter(|problem| problem.scope() == *scope);
    let means: Vec<Vec<f64>> =
        problems.map(means).collect::<Option<_>>().ok_or("runs are missing")?;
    let mut ranked: Vec<_> = mean_ranks(&means)?.into_iter().zip(algorithms).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok((ranked, critical_difference(algorithms.len(), means.len(), SIGNIFICANCE)?))
}

/// Every algorithm by its mean rank in `all`, with its centre bias.
pub(super) fn ranking(all: &Study, data: &Data) -> Result<String> {
    let problem = all.problems().next().ok_or("the ranking has no problem")?;
    let (ranked, difference) = standings(all, data, &problem.scope())?;
    let rows = (1..).zip(ranked).map(|(place, (rank, one))| {
        let errors = |problem: &ProblemId| {
            let sample = data.get(Measure::Error, one.label(), problem);
            sample.map(|sample| sample.values.clone()).unwrap_or_default()
        };
        let bias = CentreBias::of_errors(errors, problem.id().dim).map(|bias| {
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
pub(super) fn ranks(studies: &[Study], data: &Data) -> Result<String> {
    let mut rows = Vec::new();
    for study in studies {
        for scope in study.problems().map(Instance::scope).collect::<BTreeSet<_>>() {
            let (ranked, difference) = standings(study, data, &scope)?;
            let ranked =
                ranked.iter().map(|(rank, one)| format!("{} {rank:.1}", code(one.label())));
            let ranked = ranked.collect::<Vec<_>>().join(", ");
            rows.push(vec![place(&scope), format!("{difference:.1}"), ranked]);
        }
    }
    Ok(table(&["On", "Critical difference", "Mean ranks"], rows))
}

/// Each study's first algorithm against its second.
pub(super) fn duels(studies: &[Study], data: &Data) -> Result<String> {
    let mut rows = Vec::new();
    for study in studies {
        let pair = [0, 1].map(|k| study.algorithms()[k].label());
        let sample = |label, problem| -> Vec<f64> {
            data.measure(label, problem, Measure::Error).into_iter().map(zero_if_solved).collect()
        };
        let samples: Vec<_> =
            study.problems().map(|one| (sample(pair[0], one), sample(pair[1], one))).collect();
        let effects = samples.iter().map(|(first, second)| vargha_delaney(first, second));
        let effects: Vec<f64> = effects.collect::<Result<_, _>>()?;
        let score = Score::by_rank_sum(samples, SIGNIFICANCE)?;
        let (effect, p) = (mean(&effects)?, signed_rank(&effects, &vec![0.5; effects.len()])?.p);
        let figures = [score.to_string(), format!("{effect:.3}"), format!("{p:.2}")];
        rows.push(pair.map(code).into_iter().chain(figures).collect());
    }
    Ok(table(&["Algorithm", "Against", "Wins/ties/losses", "Mean A", "p"], rows))
}
