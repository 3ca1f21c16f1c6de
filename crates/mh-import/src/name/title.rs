//! The role that a column's title, or a row's label, stands for.

use super::{Heading, Role, bare, is_among};
use crate::grid::is_numeric;

/// The headers of each role, as [`bare`] gives them. [`Heading`] knows phrases of statistics.
const HEADERS: [(Role, &str); 22] = [
    (
        Role::Algorithm,
        "algorithm algorithms algorithmname algorithmid alg algo algid algname algoname method \
         methods methodname optimizer optimizers optimiser optimizername solver algorithme \
         algoritmo algorithmus алгоритм 算法 アルゴリズム",
    ),
    (
        Role::Function,
        "function functions functionid functionname functionno functionnumber func funcid funcno \
         funcnum funcname fun funid fn fid fno fname objfname objectivefunction problem problems \
         problemid problemname benchmark benchmarkfunction testfunction dataset datasets fonction \
         función funcion função funktion функция 函数 関数",
    ),
    (Role::Instance, "instance instances instanceid instancename iid"),
    (
        Role::Run,
        "run runid runno runnumber runindex runidx trial trialid rep repeat repetition replicate \
         execution executionid fold",
    ),
    (Role::Seed, "seed randomseed"),
    (Role::Dim, "dim dims dimension dimensions dimensionality ndim problemsize 维度"),
    (Role::Suite, "suite"),
    (
        Role::Indicator,
        "statistic statistics stat metric metrics metricname measure criterion criteria indicator \
         indicatorname qualityindicator",
    ),
    (Role::Milestone, "milestone milestones checkpoint checkpoints"),
    (Role::Iteration, "iteration iter generation gen epoch step"),
    (
        Role::Evaluations,
        "evaluations evaluation evals eval nevals fes nfe nfes nfev fevals functionevaluation \
         functionevaluations numevals feterm",
    ),
    (Role::Budget, "budget maxfes maxfe maxnfe maxevals maxevaluations"),
    (Role::Error, "errorvalue minev"),
    (
        Role::Value,
        "accuracy fx fval y besty rawy bestf fbest gbest bestsofar bestsofarfx indicatorvalue \
         metricvalue functionvalue",
    ),
    (Role::Mean, "meanstd meansd avgstd"),
    (Role::Deviation, "écarttype ecarttype desviaciónestándar desviaciontipica desviopadrão"),
    (Role::Count, "runs nruns numruns trials ntrials"),
    (Role::Violation, "violation violations constraintviolation"),
    (Role::Feasible, "feasible isfeasible"),
    (Role::Seconds, "seconds times timeseconds timesec"),
    (
        Role::Other,
        "no id index total sum wtl wins ties losses optimum optimal optimalvalue fmin fopt p pvalue",
    ),
    (
        Role::Other,
        "iterations generations epochs population popsize populationsize successrate bias \
         lowerbound upperbound",
    ),
];

impl Role {
    pub(crate) fn of(header: &str) -> Option<Self> {
        // Cells are asked too, and most are numbers.
        if header.is_empty() || header.parse::<f64>().is_ok() {
            return None;
        }
        // The known minimum, and a test of two algorithms.
        if header.eq_ignore_ascii_case("f*") || header.contains(" vs ") || header.contains(" vs. ")
        {
            return Some(Self::Other);
        }
        // `A*` and `No+` are names.
        let word = Some(bare(header)).filter(|_| !header.ends_with(['*', '+']))?;
        let listed = HEADERS.iter().find(|(_, words)| is_among(words, &word));
        let phrase = || Some(Heading::of(header)).filter(Heading::is_plain)?.role;
        listed.map(|&(role, _)| role).or((header == "#").then_some(Self::Other)).or_else(phrase)
    }
}

/// Whether a row with this label sums up other rows, as `Mean` and `+/=/-` do.
pub(crate) fn is_summary(label: &str) -> bool {
    let is_signs = label.contains('/') && bare(label).is_empty();
    let is_overall = |word: &str| is_among("rank ranking friedman overall", &bare(word));
    is_signs
        || label.split(' ').any(is_overall)
        || is_among("total wtl pvalue", &bare(label))
        || matches!(Role::of(label), Some(Role::Mean | Role::Deviation))
}

/// Whether it might, as `Best` and `p` might. A problem may have such a name too.
pub(crate) fn may_be_summary(label: &str) -> bool {
    let is_tally = |role| matches!(role, Role::Count | Role::Evaluations) || Role::is_summary(role);
    !is_numeric(label) && (is_summary(label) || Role::of(label).is_some_and(is_tally))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers() {
        for (role, headers) in [
            (Some(Role::Mean), &["Avg.", "mean_error", "MeanFitness", "Mittelwert", "平均值"][..]),
            (Some(Role::Mean), &["Average Best Fitness", "fitness (mean)", "Mean ± Std", "μ"]),
            (Some(Role::Deviation), &["SD", "std_error", "Std. Dev.", "Écart-type", "σ"]),
            (Some(Role::Value), &["fitness", "Best Fitness", "final_value", "f(x)", "bestfitness"]),
            (Some(Role::Error), &["err", "final error", "BestError"]),
            (Some(Role::Other), &["mean_time", "Mean rank", "median_error", "ExecutionTime"]),
            (None, &["GWO mean", "A*", "DE/best", "D10_Mean", "Sum Squares", "Final"]),
        ] {
            for header in headers {
                assert_eq!(Role::of(header), role, "{header}");
            }
        }
    }
}
