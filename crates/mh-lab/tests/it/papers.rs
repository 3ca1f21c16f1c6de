//! Selections of the papers' protocols, and verdicts on real runs.

use mh_algos::Registry;
use mh_lab::{
    Error, Paper, ProblemId, Reproduction, Results, Selection, Study, Verdict, paper::Role,
    parse_functions,
};
use tempfile::tempdir;

use crate::support::{assert_refused, run};

fn cgwo(adjust: impl FnOnce(&mut Selection)) -> Result<Study, Error> {
    let mut selection = Selection::default();
    selection.papers = vec!["CGWO".into()];
    adjust(&mut selection);
    selection.study(&Registry::builtin())
}

fn labels(study: &Study) -> Vec<&str> {
    study.algorithms().iter().map(|algorithm| algorithm.label()).collect()
}

#[test]
fn the_slice_and_the_whole_protocol() {
    let slice = cgwo(|_| {}).unwrap();
    assert_eq!(labels(&slice), ["gwo", "cgwo2", "cgwo5", "mcgwo"]);
    assert_eq!(slice.total_runs(), 4 * 29 * 5);

    let whole = cgwo(|selection| selection.full = true).unwrap();
    assert_eq!(whole.total_runs(), 17 * 29 * 3 * 51);
    assert_eq!(whole.planned("wfs:population=30000", &ProblemId::new("cec2017", 30, 100)), 51);
}

#[test]
fn all_papers_fit_in_one_folder() {
    for full in [false, true] {
        let mut selection = Selection::default();
        selection.full = full;
        let study = selection.study(&Registry::builtin()).unwrap();
        assert!(study.papers().into_iter().eq(Paper::all().iter().map(Paper::name)));
    }
}

#[test]
fn a_users_parameter_replaces_the_papers() {
    let study = cgwo(|selection| selection.algorithms = vec!["WFS,wfs:population=50,gwo".into()]);
    assert_eq!(labels(&study.unwrap()), ["gwo", "wfs:population=30000", "wfs:population=50"]);
}

#[test]
fn what_a_paper_did_not_run_is_refused() {
    let offer = "cgwo: cec2017:1,3-30 at D = 30, 50, 100";
    assert_refused(cgwo(|selection| selection.dims = vec![30, 10]), offer);
    assert_refused(cgwo(|one| one.functions = parse_functions("cec2017:2").unwrap()), offer);
    assert_refused(cgwo(|one| one.functions = parse_functions("cec2011,cec2017").unwrap()), offer);
    assert_refused(cgwo(|one| one.algorithms = vec!["mcgow".into()]), "did you mean `mcgwo`?");
    assert_refused(cgwo(|one| one.papers = vec!["cgow".into()]), "did you mean `cgwo`?");
}

/// A column passes with at most two functions `better` or `worse`, so five are enough to fail.
#[test]
fn random_search_does_not_pass_for_a_headline_algorithm() {
    let study = cgwo(|selection| {
        selection.algorithms = vec!["gwo,cgwo2,random".into()];
        selection.functions = parse_functions("cec2017:1,3-6").unwrap();
        selection.runs = Some(4);
    });
    let folder = tempdir().unwrap();
    run(&study.unwrap(), folder.path());
    let paper = Reproduction::of(&Results::refresh(folder.path()).unwrap()).remove(0);

    let [base, headline, random] = &paper.columns[..] else { panic!("{:?}", paper.columns) };
    assert_eq!([base.role, headline.role, random.role], [Role::Base, Role::Headline, Role::Guest]);
    assert_eq!(random.cells[0].published.as_ref().unwrap().mean, 6.12e8);
    assert_eq!(random.count(Verdict::Worse), 5);
    assert!(headline.count(Verdict::Worse) + headline.count(Verdict::Better) <= 2);

    // The guest takes no part in the paper's claims.
    let ([tally], [ranking]) = (&paper.tallies[..], &paper.rankings[..]) else { panic!() };
    assert_eq!((tally.published.to_string(), tally.ours.problems()), ("14/6/9".into(), 5));
    assert_eq!((tally.why_not_counted(), tally.holds()), (Some("partial"), None));
    let pairs = || headline.cells.iter().zip(&base.cells);
    let behind = pairs().filter(|(cgwo2, gwo)| cgwo2.mean > gwo.mean).count();
    assert!((ranking.ranks[0].ours - (1.0 + behind as f64 / 5.0)).abs() < 1e-12);
    assert_eq!((ranking.ranks[0].published, ranking.is_complete), (6.1379, false));
    assert!(tally.ours.wins >= 1 && tally.ours.wins <= 5 - behind);

    let verdicts = std::fs::read_to_string(folder.path().join("verdicts.csv")).unwrap();
    let last = verdicts.lines().last().unwrap();
    assert!(last.starts_with("cgwo,random,against=cgwo2,cec2017,6,50,4,"), "{last}");
    assert!(last.contains(",17.7,") && last.ends_with(",worse"), "{last}");
}
