//! What is run for each section.

use clap::ValueEnum;
use mh_algos::Registry;
use mh_lab::{
    Group, Reproduction, Selection, Study, audit::centre_bias_group, paper::Samples,
    parse_algorithms, parse_functions,
};

use super::column::{
    Column,
    Wanted::{self, Diversity, Errors, Means, Time},
};
use crate::Result;

/// The functions that every paper uses.
const COMMON: &str = "cec2017:1,3-30";
const CHAOTIC: [&str; 4] = ["mcwfs", "cfdbwdo", "cgsa-h", "mcgwo"];
/// The proposed algorithms, and two competition winners.
const LEADERS: &str = "mcwfs,ssgsa,cfdbwdo,cgsa-h,dwse,mcgwo,l-shade,l-srtde";
const BASES: &str = "cwfs,ss,wdo,gsa,se,gwo";

/// Some of a paper's protocol: columns, problems, dimensions, runs, and what is wanted of them.
type Excerpt = (&'static str, &'static str, &'static [usize], u32, Wanted);

/// Every column of the protocol, with its parameter studies.
const EVERY: &str = "";

// Where excerpts overlap, the one with more runs must come first.
const MCWFS: &[Excerpt] = &[
    ("mcwfs,cwfs", "cec2017", &[30], 51, Errors),
    ("mcwfs,mcwfs:reading=text", "cec2017", &[30], 25, Errors),
    ("mcwfs,cwfs", "cec2017", &[50], 25, Errors),
    ("mcwfs,cwfs", "cec2011", &[], 25, Errors),
    (EVERY, "cec2017", &[30, 50, 100], 10, Errors),
    (EVERY, "cec2011", &[], 10, Errors),
    ("mcwfs,cwfs", "cec2017:5", &[30], 25, Diversity),
    ("mcwfs,cwfs", "cec2017:17", &[50], 25, Diversity),
    ("mcwfs,cwfs", "cec2017:23", &[100], 10, Diversity),
    ("mcwfs,cwfs,wfs,ccwfsse,hgsa,glpso,imode,sis", "cec2017", &[30], 1, Time),
];
const SSGSA: &[Excerpt] =
    &[(EVERY, "cec2017", &[30], 30, Errors), ("ssgsa:reading=text", "cec2017", &[30], 25, Errors)];
const CFDBWDO: &[Excerpt] = &[
    ("cfdbwdo,wdo", "cec2017", &[30], 51, Errors),
    // The best and the worst of 51 runs are held against those of as many.
    (EVERY, "cec2011", &[], 51, Errors),
    (EVERY, "cec2017", &[10, 30, 50], 25, Errors),
    (EVERY, "cec2017", &[100], 10, Errors),
    ("cfdbwdo:reading=text", "cec2017", &[30], 25, Errors),
];
const CGSA_H: &[Excerpt] = &[
    ("cgsa-h,gsa", "cec2017", &[30], 51, Errors),
    (EVERY, "cec2017", &[30, 50], 25, Errors),
    (EVERY, "cec2011", &[], 25, Errors),
    (EVERY, "cec2017", &[100], 10, Errors),
    ("cgsa-h:reading=text", "cec2017", &[30], 25, Errors),
    ("cgsa-h,cgsa-m", "cec2017", &[30, 50, 100], 1, Time),
];
const DWSE: &[Excerpt] = &[
    ("dwse,se", "cec2017", &[30], 51, Errors),
    ("dwse,se,lse,cse", "cec2017", &[10, 30, 50], 25, Errors),
    ("dwse,se,lse,cse", "cec2011", &[], 25, Errors),
    (DWSE_OPERATORS, "cec2017", &[30], 25, Errors),
    (EVERY, "cec2017", &[30, 50, 100], 10, Errors),
    (EVERY, "cec2011", &[], 10, Errors),
    (EVERY, "cec2013lsgo", &[], 3, Errors),
    ("dwse:reading=text", "cec2017", &[30], 25, Errors),
];
const DWSE_OPERATORS: &str = "dwse operator=current-to-best/1,dwse operator=best/1,\
    dwse operator=best/2,dwse operator=rand/2,dwse operator=current/1,dwse operator=current/2";
// This paper's only surviving means are at D = 50, and a rank needs no more than a mean.
const CGWO: &[Excerpt] = &[
    ("mcgwo,cgwo2,cgwo5,gwo", "cec2017", &[30, 50], 51, Errors),
    ("cgwo1,cgwo3,cgwo4,cgwo6,cgwo7,cgwo8,cgwo9", "cec2017", &[50], 25, Errors),
    ("pso,sca,wfs", "cec2017", &[30, 50], 10, Errors),
    ("cgwo5,pso,sca,wfs", "cec2017", &[100], 10, Errors),
    (EVERY, "cec2017", &[30, 50], 10, Means),
    (EVERY, "cec2017", &[100], 5, Means),
    ("cgwo2:reading=text", "cec2017", &[50], 25, Errors),
];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Section {
    Mcwfs,
    Ssgsa,
    Cfdbwdo,
    CgsaH,
    Dwse,
    Cgwo,
    Ranking,
    Chaos,
}

impl Section {
    pub(super) fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    /// Empty unless the section is a paper.
    fn excerpts(self) -> &'static [Excerpt] {
        match self {
            Self::Mcwfs => MCWFS,
            Self::Ssgsa => SSGSA,
            Self::Cfdbwdo => CFDBWDO,
            Self::CgsaH => CGSA_H,
            Self::Dwse => DWSE,
            Self::Cgwo => CGWO,
            Self::Ranking | Self::Chaos => &[],
        }
    }

    pub(super) fn is_paper(self) -> bool {
        !self.excerpts().is_empty()
    }

    pub(super) fn studies(self) -> Result<Vec<(Study, Wanted)>> {
        let registry = Registry::builtin();
        match self {
            Self::Ranking => {
                let names: Vec<_> = registry.definitions().iter().map(|one| one.name()).collect();
                let names = names.join(",");
                let audit = centre_bias_group(parse_algorithms(&names, &registry)?, 30, 5);
                Ok(vec![
                    (plain(&names, COMMON, &[30], 10)?, Means),
                    (Study::new(0, &[audit])?, Errors),
                    (plain(LEADERS, COMMON, &[10, 30, 50, 100], 5)?, Means),
                    (plain(&format!("{LEADERS},{BASES}"), "cec2011", &[], 5)?, Means),
                ])
            }
            Self::Chaos => (CHAOTIC.iter())
                .map(|own| {
                    Ok((plain(&format!("{own},{own}:map=uniform"), COMMON, &[30], 25)?, Errors))
                })
                .collect(),
            _ => self.excerpts().iter().map(|&one| Ok((self.excerpt(one)?, one.4))).collect(),
        }
    }

    pub(super) fn columns(self) -> Result<Vec<Column>> {
        let studies = self.studies()?;
        Ok(studies.iter().flat_map(|(study, wanted)| Column::of(study, *wanted)).collect())
    }

    /// For a paper, `samples` beside its whole protocol, and then its algorithms as printed.
    pub(super) fn reproductions(self, samples: &dyn Samples) -> Result<Vec<Reproduction>> {
        let whole = self.is_paper().then_some((EVERY, "", &[][..], 1, Errors));
        let guests = self.excerpts().iter().copied().filter(|excerpt| excerpt.0.contains(':'));
        let studies = whole.into_iter().chain(guests).map(|excerpt| self.excerpt(excerpt));
        let studies: Vec<Study> = studies.collect::<Result<_>>()?;
        Ok(studies.iter().flat_map(|study| Reproduction::of_samples(study, samples)).collect())
    }

    fn excerpt(self, (columns, problems, dims, runs, _): Excerpt) -> Result<Study> {
        let mut selection = Selection::default();
        selection.papers = vec![self.name()];
        (selection.full, selection.algorithms) = (columns == EVERY, vec![columns.into()]);
        selection.functions = parse_functions(problems)?;
        (selection.dims, selection.runs) = (dims.to_vec(), Some(runs));
        Ok(selection.study(&Registry::builtin())?)
    }
}

/// Algorithms as a user gets them, without a paper's settings.
fn plain(algorithms: &str, problems: &str, dims: &[usize], runs: u32) -> Result<Study> {
    let mut group = Group::default();
    group.algorithms = parse_algorithms(algorithms, &Registry::builtin())?;
    (group.functions, group.dims, group.runs) = (parse_functions(problems)?, dims.to_vec(), runs);
    Ok(Study::new(0, &[group])?)
}

#[cfg(test)]
mod tests {
    use mh_lab::paper::Role;

    use super::*;
    use crate::findings::data::{Data, Sample};

    /// Data with as many runs as the plan asks for.
    fn planned(section: Section) -> Data {
        let mut data = Data::default();
        for column in section.columns().unwrap() {
            for (key, _) in column.keys() {
                let sample = Sample::of(1, vec![1.0; column.runs]).unwrap();
                assert!(
                    data.0.entry(key).or_insert(sample).summary.runs >= column.runs,
                    "{column}"
                );
            }
        }
        data
    }

    #[test]
    fn every_verdict_and_claim_rests_on_enough_runs() {
        for &section in Section::value_variants().iter().filter(|section| section.is_paper()) {
            let papers = section.reproductions(&planned(section)).unwrap();
            for column in papers.iter().flat_map(|paper| &paper.columns) {
                let is_main = matches!(column.role, Role::Headline | Role::Base);
                let is_judged = column.cells.iter().any(|cell| cell.verdict.is_some());
                let least = match column.scope.dim {
                    Some(30) if is_main && section == Section::Ssgsa => 30,
                    Some(30) if is_main => 51,
                    _ if !is_judged => 5,
                    Some(100) => 10,
                    _ if column.scope.suite == "cec2013lsgo" => 3,
                    _ => 25,
                };
                let place = format!("{} on {}", column.heading(), column.scope);
                assert!(column.cells.iter().all(|cell| cell.runs >= least), "{place}");
            }
            for tally in papers.iter().flat_map(|paper| &paper.tallies) {
                assert!(tally.runs >= 10 || tally.scope.suite == "cec2013lsgo", "{tally:?}");
                assert_eq!(tally.ours.problems(), tally.published.problems(), "{tally:?}");
            }
        }
    }

    #[test]
    fn the_plan_covers_every_published_claim() {
        let papers = Section::value_variants().iter().filter(|section| section.is_paper());
        let papers = papers.map(|&one| one.reproductions(&planned(one)).unwrap().remove(0));
        let counts = papers.fold([0; 3], |[tallies, rankings, statements], paper| {
            let complete = paper.rankings.iter().filter(|ranking| ranking.is_complete).count();
            [
                tallies + paper.tallies.len(),
                rankings + complete,
                statements + paper.statements.len(),
            ]
        });
        // The rows of claims.csv, the tables of ranks.csv, and the protocols' statements.
        assert_eq!(counts, [130, 1 + 4 + 5 + 3, 7 + 9 + 3 + 9]);
    }
}
