//! The words that result files use.

use super::{Heading, Token, bare, is_among, tokens};
use crate::grid::is_numeric;

/// What a column holds, going by its header.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Algorithm,
    Function,
    /// A problem or, where it numbers the variants of a function, a run.
    Instance,
    Run,
    Seed,
    Dim,
    Suite,
    /// Says for each row whether it holds means, deviations or something else.
    Statistic,
    /// Says for each row which quantity it holds, such as the hypervolume or the time.
    Indicator,
    /// A share of the budget, or a count of evaluations.
    Milestone,
    Iteration,
    /// Those at a checkpoint, or those that a run spent.
    Evaluations,
    Budget,
    Error,
    Value,
    Mean,
    Deviation,
    /// A result, unless it stands beside a mean.
    Best,
    /// The number of runs behind a mean.
    Count,
    Violation,
    Feasible,
    Seconds,
    /// Known, and of no use here.
    Other,
}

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

    /// Whether it says what a row is about.
    pub(crate) fn is_key(self) -> bool {
        use Role::*;
        matches!(
            self,
            Algorithm | Function | Instance | Run | Seed | Dim | Suite | Indicator | Statistic
        ) || matches!(self, Milestone | Iteration)
    }

    pub(crate) fn is_summary(self) -> bool {
        matches!(self, Self::Mean | Self::Deviation | Self::Best | Self::Other)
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

/// Whether the name says nothing of whose results these are, as `results_2` and `Sheet1` do.
pub(crate) fn is_generic(name: &str) -> bool {
    const WORDS: &str = "result results res data output outputs out summary error errors run runs \
        log logs convergence curve curves history sheet table tables cec sop sops bc final raw all \
        best fit fitness value values mean means std stat stats experiment experiments details min \
        ev txt csv of for on the problem problems function functions";
    let is_common = |token: &Token| is_among(WORDS, &token.lower) && !is_runge_kutta(name, token);
    tokens(name, true).iter().all(|token| token.is_number() || is_common(token))
}

/// Whether the name is that of a file or sheet with something else than results.
pub(crate) fn is_other_record(name: &str) -> bool {
    const WORDS: &str = "time times timing runtime runtimes cputime complexity position positions \
        solution solutions bestx diversity seeds feterm lcv pvalue pvalues ranks ranking wilcoxon \
        friedman readme license licence requirements cmakelists";
    tokens(name, true).iter().any(|token| is_among(WORDS, &token.lower))
}

/// `RUN`, in capitals and at the start of a name, is the Runge–Kutta optimiser.
pub(super) fn is_runge_kutta(name: &str, token: &Token) -> bool {
    name[..token.end] == *"RUN"
}

/// Whether a word of the name is a well-known algorithm, or an acronym that ends in one.
pub(crate) fn is_algorithm(name: &str) -> bool {
    const FAMILIES: &str = "de es ga sa pso gwo woa abc aco gsa hho sca ssa mfo mvo tlbo bbo cma \
        cmaes shade lshade jade jso soma nsga moea";
    tokens(name, false).iter().any(|token| {
        let capitals = name[token.start..token.end].chars().filter(|c| c.is_uppercase()).count();
        let is_member =
            |family| token.lower == family || capitals > 1 && token.lower.ends_with::<&str>(family);
        // `MaxFES` is a count of evaluations.
        FAMILIES.split(' ').any(is_member) && !token.lower.ends_with("fes")
            || is_runge_kutta(name, token)
    })
}

/// Whether a word of the name is a well-known test function.
pub(crate) fn is_function(name: &str) -> bool {
    const FUNCTIONS: &str = "sphere ackley rastrigin rosenbrock griewank schwefel levy zakharov \
        weierstrass michalewicz schaffer salomon alpine styblinski branin hartmann shekel katsuura \
        happycat hgbat cigar discus ellipsoid elliptic quartic penalized eggholder easom beale \
        booth matyas himmelblau zdt dtlz wfg";
    tokens(name, true).iter().any(|token| is_among(FUNCTIONS, &token.lower))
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
