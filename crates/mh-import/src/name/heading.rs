//! Headers of several words, such as `GWO mean`, `std_error` and `D10_Best Fitness`.

use super::file::split_off;
use super::{Role, bare, is_among, tokens};

/// The words of a phrase that names a statistic. The first role with a word in it decides.
const WORDS: [(Role, &str); 6] = [
    (
        Role::Other,
        "time runtime cputime seconds rank ranks median worst max maximum variance iqr sem \
         evaluations evals fes nfe pvalue",
    ),
    (
        Role::Deviation,
        "std sd stdev stddev stdv deviation standarddeviation σ standardabweichung stdabw \
         desviación desviacion desvio 标准差 標準偏差 표준편차",
    ),
    (
        Role::Mean,
        "mean means average avg ave aver meanvalue meanerror meanfitness μ µ moyenne média media \
         promedio mittelwert gemiddelde średnia среднее ortalama 平均 平均值 平均値 均值 평균",
    ),
    (Role::Error, "error errors err finalerror besterror"),
    (
        Role::Value,
        "value values val fitness fit result score objective obj cost loss bestvalue bestfitness \
         bestscore bestcost finalvalue finalfitness objectivevalue",
    ),
    (Role::Best, "best min minimum"),
];
/// Words that may stand in such a phrase, but make none.
const FILLERS: &str = "final of the standard dev st execution cpu total";

/// A header, taken apart.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Heading {
    /// What is left, such as the name of an algorithm.
    pub subject: String,
    pub role: Option<Role>,
    pub is_error: bool,
    pub dim: Option<usize>,
    pub run: Option<u32>,
    /// The header without its dimension and its run.
    pub rest: String,
}

impl Heading {
    pub(crate) fn of(header: &str) -> Self {
        let (rest, dim, run) = split_off(header);
        Self { dim, run, ..Self::without_numbers(&rest) }
    }

    /// Leaves any dimension and run in the subject.
    pub(crate) fn without_numbers(rest: &str) -> Self {
        let tokens = tokens(rest, true);
        let is_known = |word: &str| {
            is_among(FILLERS, word) || WORDS.iter().any(|(_, words)| is_among(words, word))
        };
        // A phrase is set off by a blank or an underscore, so `DE/best` and `DEbest` are names.
        let is_cut = |&i: &usize| {
            i == 0 || i == tokens.len() || {
                rest[tokens[i - 1].end..tokens[i].start].contains([' ', '_', '.', '(', ':'])
            }
        };
        let leading = tokens.iter().take_while(|token| is_known(&token.lower)).count();
        let trailing = tokens.iter().rev().take_while(|token| is_known(&token.lower)).count();
        let suffix = (tokens.len() - trailing..tokens.len()).find(is_cut);
        let (phrase, subject) = match (suffix, (1..=leading).rfind(is_cut)) {
            (Some(first), _) => (&tokens[first..], &rest[..tokens[first].start]),
            (None, Some(end)) => (&tokens[..end], &rest[tokens[end - 1].end..]),
            (None, None) => (&tokens[..0], rest),
        };
        let has = |words: &str| phrase.iter().any(|token| is_among(words, &token.lower));
        let role = match WORDS.iter().find(|(_, words)| has(words)) {
            // The cells under `mean ± std` hold both.
            Some((Role::Deviation, _)) if has(WORDS[2].1) && rest.contains(['±', '(', '+']) => {
                Some(Role::Mean)
            }
            found => found.map(|&(role, _)| role),
        };
        let subject = match role {
            Some(_) => trimmed(subject),
            None => rest,
        };
        let is_error = role.is_some() && bare(&rest.replacen(subject, "", 1)).contains("err");
        Self { subject: subject.into(), role, is_error, dim: None, run: None, rest: rest.into() }
    }

    /// Whether it names a statistic and nothing else.
    pub(crate) fn is_plain(&self) -> bool {
        self.subject.is_empty() && self.dim.is_none() && self.run.is_none()
    }
}

/// Without what joined it to the phrase. The brackets of `DE (rand)` stay.
fn trimmed(subject: &str) -> &str {
    let subject = subject.trim_end_matches([' ', '_', '.', '(', ':']);
    let subject = subject.trim_start_matches([' ', '_', '.', ':']);
    subject.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(subject)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subjects_and_statistics() {
        for (header, subject, role, dim) in [
            ("GWO mean", "GWO", Some(Role::Mean), None),
            ("L-SHADE_Std_Dev", "L-SHADE", Some(Role::Deviation), None),
            ("Mean (DE/best/1)", "DE/best/1", Some(Role::Mean), None),
            ("DE (rand) (avg)", "DE (rand)", Some(Role::Mean), None),
            ("D10_Best Fitness", "", Some(Role::Value), Some(10)),
            ("PSO 30D mean error", "PSO", Some(Role::Mean), Some(30)),
            ("DE/best", "DE/best", None, None),
        ] {
            let heading = Heading::of(header);
            assert_eq!((&*heading.subject, heading.role, heading.dim), (subject, role, dim));
        }
        assert!(Heading::of("A_mean_error").is_error && !Heading::of("Terrier mean").is_error);
    }
}
