//! A paragraph of methods for a manuscript, with its references.

mod bibliography;
mod settings;

use bibliography::Reference;
use mh_core::Basis;
use mh_lab::Entrant;

use crate::analysis::Group;
use crate::comparison::{Algorithm, Comparison, suite_title};
use crate::table::latex::escape;
use crate::words::{count, list};

/// Beyond this many, algorithms are only counted. Their parameters are on the report's page.
const MOST_DESCRIBED: usize = 40;

/// Text with citations in it.
#[derive(Default)]
pub(crate) struct Methods {
    /// Stretches of text, each with the reference that follows it.
    pieces: Vec<(String, Option<Reference>)>,
    /// The algorithms and suites for which there is no reference.
    pub uncited: Vec<String>,
}

impl Methods {
    pub(crate) fn of(comparison: &Comparison, groups: &[Group<'_>], alpha: f64) -> Self {
        let mut methods = Self::default();
        methods.add("We compared ");
        methods.name_algorithms(&comparison.algorithms);
        methods.add(" on ");
        methods.name_problems(comparison);
        methods.add(".");
        let sentences = [
            settings::runs(comparison),
            settings::seeds(comparison),
            settings::foreign_results(comparison),
            parameters(&comparison.algorithms),
            bases(&comparison.algorithms),
            settings::results(comparison, groups),
            tests(groups, alpha),
        ];
        for sentence in sentences.into_iter().flatten() {
            methods.add(format!(" {sentence}"));
        }
        let version = env!("CARGO_PKG_VERSION");
        methods.add(format!(" The tables, figures and tests were made with mh {version}."));
        methods
    }

    /// With each citation as its key in brackets.
    pub(crate) fn plain(&self) -> String {
        self.written(str::to_owned, |key| format!(" [{key}]"))
    }

    pub(crate) fn latex(&self) -> String {
        self.written(escape, |key| format!("~\\cite{{{key}}}"))
    }

    fn written(&self, text: fn(&str) -> String, citation: fn(&str) -> String) -> String {
        let piece = |(words, reference): &(String, Option<Reference>)| {
            text(words) + &reference.map(|reference| citation(reference.key)).unwrap_or_default()
        };
        self.pieces.iter().map(piece).collect::<String>() + "\n"
    }

    /// The entries that the paragraph cites.
    pub(crate) fn bibtex(&self) -> String {
        let mut entries =
            vec!["% Written by mh. Details that could not be confirmed are left out."];
        for reference in self.pieces.iter().filter_map(|(_, reference)| *reference) {
            if !entries.contains(&reference.entry) {
                entries.push(reference.entry);
            }
        }
        entries.join("\n\n") + "\n"
    }

    fn add(&mut self, text: impl Into<String>) {
        self.pieces.push((text.into(), None));
    }

    fn cite(&mut self, name: &str, reference: Option<Reference>) {
        self.pieces.push((name.into(), reference));
        self.uncited.extend(reference.is_none().then(|| name.into()));
    }

    /// What stands before item `i` of a list.
    fn separate(&mut self, i: usize, length: usize, comma: &str) {
        match i {
            0 => {}
            last if last + 1 < length => self.add(format!("{comma} ")),
            _ if comma == "," => self.add(" and "),
            _ => self.add(format!("{comma} and ")),
        }
    }

    fn name_algorithms(&mut self, algorithms: &[Algorithm]) {
        if algorithms.len() > MOST_DESCRIBED {
            return self.add(count(algorithms.len(), "algorithm"));
        }
        for (i, algorithm) in algorithms.iter().enumerate() {
            self.separate(i, algorithms.len(), ",");
            // A user's algorithm, or one in a file, may only share a name with ours.
            let built_in = algorithm.entrant.as_ref().filter(|entrant| !entrant.is_own());
            self.cite(
                algorithm.name(),
                built_in.and_then(|one| bibliography::of_algorithm(one.name())),
            );
        }
    }

    fn name_problems(&mut self, comparison: &Comparison) {
        let suites: Vec<_> =
            comparison.problems.chunk_by(|a, b| a.key.suite == b.key.suite).collect();
        for (i, problems) in suites.iter().enumerate() {
            self.separate(i, suites.len(), ";");
            self.add(settings::functions(problems));
            if let Some(suite) = &problems[0].key.suite {
                self.add(" of the ");
                self.cite(&format!("{} suite", suite_title(suite)), bibliography::of_suite(suite));
            }
            self.add(settings::dimensions(problems));
        }
    }
}

fn parameters(algorithms: &[Algorithm]) -> Option<String> {
    let mut automatic = Vec::new();
    let mut all = Vec::new();
    for algorithm in algorithms {
        let parameters = algorithm.entrant.iter().flat_map(Entrant::parameters);
        let (ruled, fixed): (Vec<_>, Vec<_>) = parameters.partition(|&(_, value)| value == "auto");
        automatic.extend((!ruled.is_empty()).then(|| algorithm.name()));
        let fixed: Vec<String> =
            fixed.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        all.extend(
            (!fixed.is_empty()).then(|| format!("for {}, {}", algorithm.name(), fixed.join(", "))),
        );
    }
    let sentences = [
        (!all.is_empty()).then(|| format!("The parameters were: {}.", all.join("; "))),
        (!automatic.is_empty()).then(|| {
            let names = list(automatic, MOST_DESCRIBED);
            format!(
                "Any further parameters of {names} followed the default rules documented in mh."
            )
        }),
    ];
    let sentences = sentences.into_iter().flatten().filter(|_| algorithms.len() <= MOST_DESCRIBED);
    sentences.reduce(|a, b| format!("{a} {b}"))
}

/// A reader must know where an implementation may not be its authors' algorithm.
fn bases(algorithms: &[Algorithm]) -> Option<String> {
    let with = |basis: Basis| {
        let has_it = |algorithm: &&Algorithm| {
            algorithm
                .entrant
                .as_ref()
                .is_some_and(|entrant| entrant.basis() == basis && !entrant.is_own())
        };
        Some(list(algorithms.iter().filter(has_it).map(Algorithm::name), MOST_DESCRIBED))
            .filter(|names| !names.is_empty())
    };
    let sentences = [
        with(Basis::Inferred)
            .map(|names| format!("Some details of {names} were inferred from published results.")),
        with(Basis::Reconstructed).map(|names| {
            format!("We used a reconstruction of {names}, for lack of a full description or code.")
        }),
    ];
    sentences.into_iter().flatten().reduce(|a, b| format!("{a} {b}"))
}

/// Only the tests that the tables hold.
fn tests(groups: &[Group<'_>], alpha: f64) -> Option<String> {
    let rows = || groups.iter().flat_map(|group| &group.rows);
    let has_rank_sum =
        rows().any(|row| row.cells.values().filter(|cell| cell.has_runs()).count() > 1);
    let has_friedman =
        groups.iter().any(|group| group.ranking.as_ref().is_some_and(|r| r.test.is_some()));
    let averages = match rows().any(|row| row.is_by_median) {
        true => "means (medians on a problem where a run failed)",
        false => "means",
    };
    let mut sentences = Vec::new();
    if has_rank_sum {
        sentences.push(
            "On each problem, the runs of two algorithms were compared by Wilcoxon's rank-sum test, \
             without adjustment."
                .to_owned(),
        );
    }
    if has_friedman {
        sentences.push(format!(
            "Across problems, the {averages} were ranked by Friedman's test with Nemenyi's critical \
             difference, and compared in pairs by Wilcoxon's signed-rank test with Holm's adjustment."
        ));
    }
    (!sentences.is_empty())
        .then(|| format!("{} All tests are two-sided, at α = {alpha}.", sentences.join(" ")))
}
