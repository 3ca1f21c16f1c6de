//! What each stage runs, and which tables it gives.

use clap::ValueEnum;
use mh_algos::Registry;
use mh_lab::{
    Group, Results, Selection, Study, internal::centre_bias_group, parse_algorithms,
    parse_functions,
};

use super::tables;
use crate::Result;

/// The functions that every paper uses.
const COMMON: &str = "cec2017:1,3-30";

/// Each paper, the algorithm that it proposes, its base, and its number of runs.
const HEADLINES: [(&str, &str, &str, u32); 6] = [
    ("mcwfs", "mcwfs", "cwfs", 51),
    ("ssgsa", "ssgsa", "ss", 30),
    ("cfdbwdo", "cfdbwdo", "wdo", 51),
    ("cgsa-h", "cgsa-h", "gsa", 51),
    ("dwse", "dwse", "se", 51),
    ("cgwo", "mcgwo", "gwo", 51),
];

/// The other columns of each paper's main comparison.
const OPPONENTS: [&str; 6] = [
    "wfs,ccwfsse,hgsa,glpso,imode,sis",
    "gsa,pso,woa",
    "fdbwdo,awdo",
    "cgsa-m,woa,sca,ga",
    "lse,cse,de,glpso,dnlgsa,gwo,ipa,depso,cso",
    "cgwo1,cgwo2,cgwo3,cgwo4,cgwo5,cgwo6,cgwo7,cgwo8,cgwo9,cgwo10,cgwo11,cgwo12,pso,sca,wfs",
];

const CHAOTIC: [&str; 4] = ["mcwfs", "cfdbwdo", "cgsa-h", "mcgwo"];

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Stage {
    /// The proposed algorithms and their bases, with the papers' run counts
    Headline,
    /// Every column of the papers' comparisons at D = 30
    Opponents,
    /// Every algorithm with its defaults at D = 30
    Ranking,
    /// The chaotic algorithms against themselves with plain random numbers
    Chaos,
    /// The proposed algorithms as printed
    Text,
    /// Every algorithm's bias towards the centre
    Bias,
}

impl Stage {
    pub(super) fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    pub(super) fn studies(self, registry: &Registry) -> Result<Vec<Study>> {
        let columns = |paper: &str, algorithms: &str, dim: usize, runs: u32| -> Result<Study> {
            let mut selection = Selection::default();
            selection.papers = vec![paper.into()];
            selection.algorithms = vec![algorithms.into()];
            (selection.dims, selection.runs) = (vec![dim], Some(runs));
            Ok(selection.study(registry)?)
        };
        let on_common = |algorithms: &str, runs: u32| -> Result<Study> {
            let mut group = Group::default();
            group.algorithms = parse_algorithms(algorithms, registry)?;
            (group.functions, group.dims, group.runs) = (parse_functions(COMMON)?, vec![30], runs);
            Ok(Study::new(0, &[group])?)
        };
        let names: Vec<&str> = registry.definitions().iter().map(|one| one.name()).collect();
        let papers = HEADLINES.into_iter();
        match self {
            Self::Headline => papers
                .map(|(paper, own, base, runs)| columns(paper, &format!("{own},{base}"), 30, runs))
                // The grey wolf paper's only surviving means are at D = 50.
                .chain([columns("cgwo", "mcgwo,cgwo2,cgwo5,gwo", 50, 51)])
                .collect(),
            Self::Opponents => (papers.zip(OPPONENTS))
                .map(|((paper, own, base, _), others)| {
                    columns(paper, &format!("{own},{base},{others}"), 30, 10)
                })
                .collect(),
            Self::Ranking => Ok(vec![on_common(&names.join(","), 10)?]),
            Self::Chaos => CHAOTIC
                .iter()
                .map(|own| on_common(&format!("{own},{own}:map=uniform"), 25))
                .collect(),
            Self::Text => papers
                .map(|(paper, own, ..)| match paper {
                    "cgwo" => columns(paper, "mcgwo:reading=text,cgwo2:reading=text", 50, 5),
                    _ => columns(paper, &format!("{own}:reading=text"), 30, 5),
                })
                .collect(),
            Self::Bias => {
                let group = centre_bias_group(parse_algorithms(&names.join(","), registry)?, 30, 5);
                Ok(vec![Study::new(0, &[group])?])
            }
        }
    }

    /// Each table with its name on the page. `parts` has the runs of each of the studies.
    pub(super) fn tables(self, parts: &[Results]) -> Result<Vec<(&'static str, String)>> {
        Ok(match self {
            Self::Headline => vec![
                ("verdicts", tables::verdicts(parts, |_| true)),
                ("misses", tables::misses(parts)),
                ("tallies", tables::tallies(parts)),
            ],
            Self::Opponents => vec![
                ("verdicts", tables::verdicts(parts, |column| !tables::is_principal(column))),
                ("tallies", tables::tallies(parts)),
                ("ranks", tables::ranks(parts)),
            ],
            Self::Ranking => vec![("ranks", tables::ranking(&parts[0])?)],
            Self::Chaos => vec![("tallies", tables::duels(parts)?)],
            Self::Text => vec![("verdicts", tables::verdicts(parts, |_| true))],
            Self::Bias => vec![("factors", tables::bias(&parts[0], 30))],
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stage_can_be_planned() {
        for stage in Stage::value_variants() {
            let studies = stage.studies(&Registry::builtin()).unwrap();
            assert!(studies.iter().all(|study| study.total_runs() > 0));
        }
    }
}
