//! What is run for each section of the page.

use clap::ValueEnum;
use mh_algos::Registry;
use mh_lab::{
    Group, Selection, Study, internal::centre_bias_group, parse_algorithms, parse_functions,
};

use crate::Result;

/// The functions that every paper uses.
const COMMON: &str = "cec2017:1,3-30";
const CHAOTIC: [&str; 4] = ["mcwfs", "cfdbwdo", "cgsa-h", "mcgwo"];
/// The proposed algorithms, and two competition winners.
const LEADERS: &str = "mcwfs,ssgsa,cfdbwdo,cgsa-h,dwse,mcgwo,l-shade,l-srtde";
const BASES: &str = "cwfs,ss,wdo,gsa,se,gwo";

/// Some of a paper's protocol: columns, a suite, dimensions and runs.
type Excerpt = (&'static str, &'static str, &'static [usize], u32);

/// Every column of the protocol, with its parameter studies.
const EVERY: &str = "";

// A column's figures come from the first excerpt that has it, so those with more runs come first.
const MCWFS: &[Excerpt] = &[
    ("mcwfs,cwfs", "cec2017", &[30], 51),
    ("mcwfs,wfs,ccwfsse,hgsa,glpso,imode,sis", "cec2017", &[30], 10),
    (EVERY, "cec2017", &[30, 50, 100], 5),
    (EVERY, "cec2011", &[], 5),
    ("mcwfs:reading=text", "cec2017", &[30], 5),
];
const SSGSA: &[Excerpt] = &[
    ("ssgsa,ss", "cec2017", &[30], 30),
    (EVERY, "cec2017", &[30], 10),
    ("ssgsa:reading=text", "cec2017", &[30], 5),
];
const CFDBWDO: &[Excerpt] = &[
    ("cfdbwdo,wdo", "cec2017", &[30], 51),
    ("cfdbwdo,wdo,fdbwdo,awdo", "cec2017", &[30], 10),
    (EVERY, "cec2017", &[10, 30, 50, 100], 5),
    (EVERY, "cec2011", &[], 5),
    ("cfdbwdo:reading=text", "cec2017", &[30], 5),
];
const CGSA_H: &[Excerpt] = &[
    ("cgsa-h,gsa", "cec2017", &[30], 51),
    (EVERY, "cec2017", &[30], 10),
    (EVERY, "cec2017", &[50, 100], 5),
    (EVERY, "cec2011", &[], 5),
    ("cgsa-h:reading=text", "cec2017", &[30], 5),
];
const DWSE: &[Excerpt] = &[
    ("dwse,se", "cec2017", &[30], 51),
    ("dwse,se,lse,cse,de,glpso,dnlgsa,gwo,ipa,depso,cso", "cec2017", &[30], 10),
    (EVERY, "cec2017", &[10, 30, 50, 100], 5),
    (EVERY, "cec2011", &[], 5),
    ("dwse", "cec2013lsgo", &[], 2),
    ("dwse:reading=text", "cec2017", &[30], 5),
];
// This paper's only surviving means are at D = 50.
const CGWO: &[Excerpt] = &[
    ("mcgwo,gwo", "cec2017", &[30], 51),
    ("mcgwo,cgwo2,cgwo5,gwo", "cec2017", &[50], 51),
    (EVERY, "cec2017", &[30], 10),
    (EVERY, "cec2017", &[50, 100], 5),
    ("mcgwo:reading=text,cgwo2:reading=text", "cec2017", &[50], 5),
];

#[derive(Clone, Copy, ValueEnum)]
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

    pub(super) fn studies(self, registry: &Registry) -> Result<Vec<Study>> {
        let of_paper = |excerpts: &[Excerpt]| {
            excerpts.iter().map(|&one| excerpt(&self.name(), one, registry)).collect()
        };
        match self {
            Self::Mcwfs => of_paper(MCWFS),
            Self::Ssgsa => of_paper(SSGSA),
            Self::Cfdbwdo => of_paper(CFDBWDO),
            Self::CgsaH => of_paper(CGSA_H),
            Self::Dwse => of_paper(DWSE),
            Self::Cgwo => of_paper(CGWO),
            Self::Ranking => {
                let names: Vec<_> = registry.definitions().iter().map(|one| one.name()).collect();
                let names = names.join(",");
                let audit = centre_bias_group(parse_algorithms(&names, registry)?, 30, 5);
                Ok(vec![
                    plain(&names, COMMON, &[30], 10, registry)?,
                    Study::new(0, &[audit])?,
                    plain(LEADERS, COMMON, &[10, 30, 50, 100], 5, registry)?,
                    plain(&format!("{LEADERS},{BASES}"), "cec2011", &[], 5, registry)?,
                ])
            }
            Self::Chaos => (CHAOTIC.iter())
                .map(|own| plain(&format!("{own},{own}:map=uniform"), COMMON, &[30], 25, registry))
                .collect(),
        }
    }
}

fn excerpt(
    paper: &str,
    (columns, suite, dims, runs): Excerpt,
    registry: &Registry,
) -> Result<Study> {
    let mut selection = Selection::default();
    selection.papers = vec![paper.into()];
    (selection.full, selection.algorithms) = (columns == EVERY, vec![columns.into()]);
    selection.functions = parse_functions(suite)?;
    (selection.dims, selection.runs) = (dims.to_vec(), Some(runs));
    Ok(selection.study(registry)?)
}

/// Algorithms as a user gets them, without a paper's settings.
fn plain(
    algorithms: &str,
    problems: &str,
    dims: &[usize],
    runs: u32,
    registry: &Registry,
) -> Result<Study> {
    let mut group = Group::default();
    group.algorithms = parse_algorithms(algorithms, registry)?;
    (group.functions, group.dims, group.runs) = (parse_functions(problems)?, dims.to_vec(), runs);
    Ok(Study::new(0, &[group])?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_section_can_be_planned_and_has_a_place_on_the_page() {
        let page = include_str!("../../../docs/reproduction.md");
        for section in Section::value_variants() {
            let studies = section.studies(&Registry::builtin()).unwrap();
            assert!(studies.iter().all(|study| study.total_runs() > 0));
            assert!(page.contains(&format!("<!-- {} ", section.name())));
        }
    }
}
