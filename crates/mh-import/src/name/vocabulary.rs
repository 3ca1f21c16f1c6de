//! The words in the names of files, algorithms and functions.

use super::{Token, is_among, tokens};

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
