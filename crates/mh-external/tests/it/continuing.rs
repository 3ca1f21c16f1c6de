use std::{fs, ops::ControlFlow};

use mh_external::mh_core::{Answers, ConstraintRule, Oracle, Progress, Search, Violation};

use super::*;

#[test]
fn every_algorithm_goes_on_with_a_larger_budget_and_repeats_nothing() {
    let bounds = Bounds::new([(1e-3, 5.0), (-5.0, 5.0), (-5.0, 5.0)]).unwrap();
    let bounds = bounds.with_logarithmic([0]).unwrap().with_step(1, 0.01).unwrap();
    for definition in Registry::builtin().definitions() {
        let (name, folder, mut calls) =
            (definition.name(), tempfile::tempdir().unwrap(), Vec::new());
        for budget in [150, 300, 450] {
            let (search, before) = (search(name, budget, Some(folder.path())), calls.len());
            let outcome = run_logged(&search, bounds.clone(), &mut calls).outcome;
            let lowest = calls.iter().map(|x| bowl(x)).fold(f64::INFINITY, f64::min);
            assert_eq!((outcome.evaluations, outcome.value), (budget, lowest), "{name}");
            assert_eq!(outcome.history.last().unwrap().evaluations, budget, "{name}");
            assert_eq!(bowl(&outcome.x), outcome.value, "{name}");
            assert!(calls.len() - before <= 150, "{name}");

            let mut repeated = Vec::new();
            assert_eq!(run_logged(&search, bounds.clone(), &mut repeated).outcome, outcome);
            assert!(repeated.is_empty(), "{name}");
        }
    }
}

#[test]
fn a_search_that_ignores_its_budget_goes_on_as_if_it_had_had_the_larger_one() {
    let (folder, mut calls, mut direct) = (tempfile::tempdir().unwrap(), Vec::new(), Vec::new());
    run_logged(&search("de", 333, Some(folder.path())), cube(), &mut calls);
    let continued = run_logged(&search("de", 900, Some(folder.path())), cube(), &mut calls);
    assert_eq!(
        continued.outcome,
        run_logged(&search("de", 900, None), cube(), &mut direct).outcome
    );
    assert_eq!(calls, direct);
}

#[test]
fn a_new_stage_profits_from_the_first_and_evaluates_none_of_its_points() {
    let (folder, mut calls) = (tempfile::tempdir().unwrap(), Vec::new());
    let first = run_logged(&search("l-shade", 600, Some(folder.path())), cube(), &mut calls);
    let mut longer = search("l-shade", 1200, Some(folder.path()));
    longer.algorithm = None;

    let mut counts = Vec::new();
    let mut follow = |progress: &Progress, budget| {
        counts.push((progress.evaluations, budget));
        ControlFlow::Continue(())
    };
    let mut callbacks = Callbacks::default();
    callbacks.generation = Some(&mut follow);
    let mut problem = Objective::new(cube(), |x| {
        assert!(!calls.contains(&x.to_vec()));
        bowl(x)
    });
    let second =
        longer.run(&Registry::builtin(), Source::Problem(&mut problem), callbacks).unwrap();
    assert_eq!((second.algorithm.as_str(), counts[0]), ("l-shade", (600, 1200)));
    assert!(second.outcome.value < first.outcome.value / 10.0, "{first:?} {second:?}");
}

#[test]
fn what_is_not_given_comes_from_the_journal() {
    let (folder, mut calls) = (tempfile::tempdir().unwrap(), Vec::new());
    let mut first = search("pso", 90, Some(folder.path()));
    first.default_seed = 77;
    let expected = run_logged(&first, cube(), &mut calls);

    let mut again = Minimization::default();
    (again.out, again.default_seed) = (first.out.clone(), 78);
    let resumed = run_logged(&again, cube(), &mut calls);
    assert_eq!((resumed.seed, resumed.outcome, calls.len()), (77, expected.outcome, 90));

    again.algorithm = Some("de".into());
    let refusal = run(&again, Objective::new(cube(), bowl)).unwrap_err().to_string();
    assert!(refusal.contains("another `algorithm`") && refusal.contains("`warm_start = true`"));
    (again.warm_start, again.evaluations) = (true, Some(120));
    assert_eq!(run_logged(&again, cube(), &mut calls).algorithm, "de");
    assert_eq!(calls.len(), 120);
}

#[test]
fn another_problem_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut search = search("de", 9, Some(folder.path()));
    run(&search, Objective::new(cube(), bowl)).unwrap();
    let stepped = Objective::new(cube().with_step(0, 0.5).unwrap(), bowl);
    assert!(run(&search, stepped).unwrap_err().to_string().contains("another `variable`"));
    search.name = Some("dome".into());
    let refusal = run(&search, Objective::new(cube(), bowl)).unwrap_err();
    assert!(refusal.to_string().contains("another `name`"));
}

/// A cost in millions under a constraint in billionths, on which the two rules differ.
fn badly_scaled(calls: &mut u32, is_summed: bool) -> impl Problem {
    Oracle::new(cube(), move |points: &[f64], answers: &mut Answers| {
        for x in points.chunks_exact(3) {
            *calls += 1;
            let (value, g, h) = (1e6 * bowl(x), [1e-9 * (3.0 - x[0]), -1.0], [x[1] - x[2]]);
            match is_summed {
                true => answers.push_violation(value, Violation::new(g, h, 0.5)),
                false => answers.push(value, g, h, 0.5),
            }
        }
        Ok(())
    })
}

#[test]
fn a_journal_changes_no_result_and_keeps_the_constraints() {
    for (name, is_summed) in [("l-shade", false), ("l-shade", true), ("de", false)] {
        let (folder, mut calls) = (tempfile::tempdir().unwrap(), 0);
        let plain = run(&search(name, 700, None), badly_scaled(&mut 0, is_summed)).unwrap();
        for _ in 0..2 {
            let kept =
                run(&search(name, 700, Some(folder.path())), badly_scaled(&mut calls, is_summed));
            assert_eq!(format!("{:?}", kept.unwrap().outcome), format!("{:?}", plain.outcome));
        }
        assert_eq!(calls, 700);
    }
}

#[test]
fn a_journal_that_records_no_constraint_rule_goes_on_under_the_fixed_weight() {
    let (folder, mut calls) = (tempfile::tempdir().unwrap(), 0);
    let (search, path) =
        (search("de", 900, Some(folder.path())), folder.path().join("journal.jsonl"));
    let new = run(&search, badly_scaled(&mut 0, false)).unwrap().outcome;
    let start: String = fs::read_to_string(&path).unwrap().split_inclusive('\n').take(6).collect();
    fs::write(&path, start.replace(r#""constraint-rule":"feasible-first","#, "")).unwrap();

    let resumed = run(&search, badly_scaled(&mut calls, false)).unwrap().outcome;
    let fixed = Search::new().evaluations(900).constraint_rule(ConstraintRule::FixedWeight);
    let old =
        fixed.run(&Registry::builtin().parse("de").unwrap(), &mut badly_scaled(&mut 0, false));
    assert_eq!((&resumed.x, calls), (&old.unwrap().x, 895));
    assert_ne!(resumed.x, new.x);
}

#[test]
fn a_changed_answer_is_noticed_before_anything_is_evaluated() {
    let folder = tempfile::tempdir().unwrap();
    let (search, path) =
        (search("gwo", 300, Some(folder.path())), folder.path().join("journal.jsonl"));
    run(&search, Objective::new(cube(), bowl)).unwrap();
    let start: String =
        fs::read_to_string(&path).unwrap().split_inclusive('\n').take(250).collect();
    fs::write(&path, start.replacen(r#""answer":""#, r#""answer":"-"#, 1)).unwrap();

    let stuck = run(&search, Objective::new(cube(), |_| unreachable!())).unwrap_err();
    assert!(stuck.to_string().contains("asks for other points"), "{stuck}");
    let MinimizeError::Failed { best: Some(best), .. } = stuck else { panic!("{stuck}") };
    assert_eq!(best.outcome.evaluations, 249);
}

#[test]
fn a_small_budget_goes_to_auto_and_its_journal_keeps_it() {
    let (mut search, registry) = (Minimization::default(), Registry::builtin());
    for (budget, expected) in [(None, "l-shade"), (Some(6000), "l-shade"), (Some(5999), "auto")] {
        search.evaluations = budget;
        assert_eq!(search.algorithm(&registry, 3).unwrap().label(), expected);
    }

    let folder = tempfile::tempdir().unwrap();
    (search.out, search.target) = (Some(folder.path().into()), Some(1e-3));
    for budget in [20, 6000] {
        search.evaluations = Some(budget);
        assert_eq!(run(&search, Objective::new(cube(), bowl)).unwrap().algorithm, "auto");
    }
}

#[test]
fn a_search_that_follows_the_clock_goes_on_from_its_best_points() {
    let (folder, mut calls) = (tempfile::tempdir().unwrap(), Vec::new());
    let mut search = search("auto", 0, Some(folder.path()));
    (search.evaluations, search.time_limit) = (None, Some(std::time::Duration::from_millis(50)));
    for _ in 0..3 {
        let outcome = run_logged(&search, cube(), &mut calls).outcome;
        assert_eq!(outcome.value, calls.iter().map(|x| bowl(x)).fold(f64::INFINITY, f64::min));
    }
}
