//! Selections of the papers' protocols, and verdicts on real runs.

use std::path::Path;

use mh_algos::Registry;
use mh_lab::{
    Error, Instance, Paper, ProblemId, Reproduction, Results, Selection, Study, StudyFile, Verdict,
    paper::{Figure, FigureKind, GainVerdict, Measure, Role, Samples},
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

/// Runs that are made up, so that what follows from them can be worked out by hand.
struct Invented<F>(F);

impl<F: Fn(&str, &Instance, Measure) -> Vec<f64>> Samples for Invented<F> {
    fn measure(&self, label: &str, problem: &Instance, measure: Measure) -> Vec<f64> {
        self.0(label, problem, measure)
    }
}

fn judged(study: &Study, runs: impl Fn(&str, &Instance, Measure) -> Vec<f64>) -> Reproduction {
    Reproduction::of_samples(study, &Invented(runs)).remove(0)
}

fn around(mean: f64) -> Vec<f64> {
    [0.98, 0.99, 1.0, 1.01, 1.02].map(|factor| factor * mean).into()
}

fn paper(name: &str, adjust: impl FnOnce(&mut Selection)) -> Study {
    cgwo(|selection| {
        selection.papers = vec![name.into()];
        adjust(selection);
    })
    .unwrap()
}

#[test]
fn the_gain_can_come_out_either_way() {
    let study = paper("dwse", |_| {});
    let printed = judged(&study, |_, _, _| around(1.0)).columns;
    let mean = |column: usize, problem: &Instance| {
        let cell = printed[column].cells.iter().find(|cell| cell.problem == *problem.id());
        cell.unwrap().published.as_ref().unwrap().mean
    };
    // Our DWSE gets the first of these published columns, and our SE the second.
    let with = |columns: [usize; 2]| {
        judged(&study, |label, problem, _| {
            around(mean(columns[usize::from(label != "dwse")], problem))
        })
    };
    let [faithful, swapped, alike] = [[0, 1], [1, 0], [0, 0]].map(with);
    let verdicts = [&faithful, &swapped, &alike].map(|paper| paper.gains[0].verdict());
    assert_eq!(verdicts, [GainVerdict::Reproduced, GainVerdict::Reversed, GainVerdict::NotShown]);
    let gain = &faithful.gains[0];
    assert!(gain.same_sign() == gain.ratios.len() && (gain.share().unwrap() - 1.0).abs() < 1e-9);

    // Every mean is met where the base is as good, and the control shows how little that says.
    assert_eq!((alike.columns[0].met(), alike.columns[0].met_by_base()), ([30, 30], Some(30)));
    assert!(faithful.columns[0].met_by_base().unwrap() < 25);
    assert_eq!(faithful.columns[1].met_by_base(), None);
}

#[test]
fn best_and_worst_runs_are_judged_and_a_doubted_best_spares_its_mean() {
    let study = paper("cfdbwdo", |one| one.functions = parse_functions("cec2011:1,13").unwrap());
    let columns = judged(&study, |_, _, _| vec![11.0, 20.0, 60.0]).columns;
    let (headline, base) = (&columns[0].cells[0], &columns.last().unwrap().cells[1]);
    let [best, worst] = [headline.best.unwrap(), headline.worst.unwrap()];
    assert_eq!((best.ours, best.published, best.verdict), (11.0, 11.64, Some(Verdict::Agrees)));
    assert_eq!((worst.ours, worst.published, worst.verdict), (60.0, 25.11, Some(Verdict::Unsure)));
    assert_eq!(base.best.unwrap().verdict, None);
    assert!(base.counted_verdict().is_some() && base.worst.unwrap().verdict.is_some());
}

#[test]
fn claims_in_words_are_judged_by_their_direction() {
    let study = paper("mcwfs", |one| one.algorithms = vec!["mcwfs,cwfs,imode,ccwfsse".into()]);
    let statements = judged(&study, |label, _, measure| match (measure, label) {
        (Measure::Seconds, "mcwfs") => vec![9.0, 1.0],
        (Measure::Seconds, _) => vec![2.0],
        (Measure::LateDiversity, _) => around(0.4),
        _ => around(0.2),
    })
    .statements;
    let found: Vec<_> = statements.iter().map(|one| (&*one.claim, one.holds)).collect();
    let expected = [
        ("mcwfs takes 0.545 of cwfs's time", Some(true)),
        ("mcwfs takes 1.671 of ccwfsse's time", None),
        ("mcwfs takes 1.140 of imode's time", Some(false)),
        ("cwfs's diversity keeps falling on F5", Some(false)),
        ("mcwfs's diversity rises towards the end on F5", Some(true)),
        ("mcwfs ends more diverse than cwfs on F5", None),
    ];
    assert_eq!((&found[..], &*statements[0].ours), (&expected[..], "0.50"));
}

#[test]
fn the_post_hoc_tests_keep_the_papers_control() {
    let study = cgwo(|one| (one.full, one.dims) = (true, vec![30])).unwrap();
    // GWO is best everywhere, and then come CGWO1, CGWO2 and so on.
    let place = |label: &str| study.algorithms().iter().position(|one| one.label() == label);
    let paper = judged(&study, |label, _, _| around(2f64.powi(place(label).unwrap() as i32)));
    let test = |name: &str| {
        paper.rankings[0].ranks.iter().find(|rank| rank.name == name).unwrap().post_hoc
    };
    // Two places apart: z = 2/√(14·15/(6·29)) = 1.8205.
    let gwo = test("gwo").unwrap();
    assert!((gwo.ours - 0.06868).abs() < 1e-5 && !gwo.is_behind && gwo.published == 0.000059);
    assert_eq!((test("cgwo2"), test("cgwo11").unwrap().holds()), (None, Some(true)));
    let beats_pso = &paper.statements[0];
    assert_eq!((&*beats_pso.ours, beats_pso.holds), ("29/0/0 in 5 runs", Some(true)));
}

#[test]
fn the_large_scale_table_is_one_column_with_plain_ackley_functions() {
    let study = paper("dwse", |one| one.functions = parse_functions("cec2013lsgo").unwrap());
    let plain = study.problems().filter(|one| one.id().suite == "cec2013lsgo-plain");
    assert!(plain.map(|one| one.id().function).eq([3, 6, 10]));
    let paper = judged(&study, |_, _, _| around(15.0));
    assert!(paper.columns[0].cells.iter().map(|cell| cell.problem.function).eq(1..=15));
    assert_eq!(paper.columns[0].cells[2].verdict, Some(Verdict::Agrees));
    assert_eq!(paper.tallies[0].why_not_counted(), None);
}

#[test]
fn every_figure_can_be_given_its_runs() {
    for known in Paper::all() {
        let study = paper(known.name(), |one| one.figures = true);
        let columns = judged(&study, |_, _, _| around(1.0)).columns;
        let drawn = |one: &&Figure| one.needs_runs() && one.kind != FigureKind::Times;
        for figure in known.figures().iter().filter(drawn) {
            let own = columns.iter().filter(|column| figure.algorithms.contains(&column.name));
            let cells = own.flat_map(|one| &one.cells).filter(|cell| figure.shows(&cell.problem));
            let wanted = figure.algorithms.len() * figure.functions().len();
            assert_eq!(cells.count(), wanted, "{} Fig. {}", known.name(), figure.number);
        }
    }
}

#[test]
fn runs_of_another_budget_get_no_verdict_and_enter_no_claim() {
    let (folder, registry) = (tempdir().unwrap(), Registry::builtin());
    let study = paper("dwse", |one| {
        one.algorithms = vec!["dwse,se,random".into()];
        (one.functions, one.dims) = (parse_functions("cec2017:1").unwrap(), vec![10]);
        one.runs = Some(1);
    });
    run(&study, folder.path());
    let judge = |folder: &Path| Reproduction::of(&Results::refresh(folder).unwrap()).remove(0);
    let whole = judge(folder.path());
    assert!(whole.columns.iter().all(|column| column.cells[0].verdict.is_some()));
    assert_eq!((whole.tallies.len(), whole.why_not_judged()), (1, None));

    for budget in [200, 100_001] {
        let mut file = StudyFile::read(&folder.path().join("study.toml"), &registry).unwrap();
        file.groups.iter_mut().for_each(|group| group.evaluations = Some(budget));
        let other = tempdir().unwrap();
        run(&file.study().unwrap(), other.path());
        let paper = judge(other.path());
        assert!(paper.columns.iter().all(|column| column.cells[0].verdict.is_none()));
        assert!(paper.tallies.is_empty() && paper.rankings.is_empty() && paper.gains.is_empty());
        let reason = paper.why_not_judged().unwrap();
        assert!(reason.contains(&format!("{budget} evaluations here, and 100000 in")), "{reason}");
        let verdicts = std::fs::read_to_string(other.path().join("verdicts.csv")).unwrap();
        assert_eq!(verdicts.lines().count(), 1);
    }
}
