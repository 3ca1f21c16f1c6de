//! The caller owns the loop.

use std::sync::Arc;

use mh_core::{Algorithm, Answers, AskTell, Objective, Run, SavedSearch, Search, Stop, Violation};

use crate::support::{Climb, Script, bowl, square};

fn answer(session: &mut AskTell) {
    let values: Vec<f64> = session.ask().unwrap().map(bowl).collect();
    session.tell(&values).unwrap();
}

#[test]
fn it_ends_as_the_one_call_form_does() {
    let search = Search::new().evaluations(995).maximize().guess([-1.0, 0.0]);
    let mut session = search.ask_tell(Climb, square()).unwrap();
    while let Some(points) = session.ask() {
        let (values, violations): (Vec<_>, Vec<_>) =
            points.map(|x| (bowl(x), Violation::new([x[0]], [x[1]], 1e-4))).unzip();
        session.tell_with_violations(&values, &violations).unwrap();
    }
    let mut problem = Objective::new(square(), bowl).inequality(|x| x[0]).equality(|x| x[1]);
    assert_eq!(session.finish().unwrap(), search.run(&Climb, &mut problem).unwrap());
}

#[test]
fn a_wrong_tell_is_an_error_and_loses_nothing() {
    let mut session = Search::new().ask_tell(Climb, square()).unwrap();
    assert!(session.tell(&[1.0]).unwrap_err().to_string().contains("ask before each tell"));
    let first = session.ask().unwrap().next().unwrap().to_vec();
    let error = session.tell(&[1.0]).unwrap_err().to_string();
    assert!(error.starts_with("told 1 values for 10 points"), "{error}");
    assert_eq!(session.ask().unwrap().next().unwrap(), first);
    answer(&mut session);
    let outcome = session.finish().unwrap();
    assert_eq!((outcome.evaluations, outcome.stop), (10, Stop::Interrupted));
}

#[test]
fn finishing_before_any_value_is_an_error() {
    let error = Search::new().ask_tell(Climb, square()).unwrap().finish().unwrap_err();
    assert!(error.to_string().contains("ask and tell at least once"));
}

#[test]
fn dropping_it_midway_frees_the_algorithm() {
    let token = Arc::new(());
    let held = token.clone();
    let algorithm = Script(move |run: &mut Run| {
        let _ = &held;
        Climb.search(run)
    });
    let mut session = Search::new().ask_tell(algorithm, square()).unwrap();
    answer(&mut session);
    assert_eq!(Arc::strong_count(&token), 2);
    drop(session);
    assert_eq!(Arc::strong_count(&token), 1);
}

fn answer_with_constraints(session: &mut AskTell) -> Option<()> {
    let mut answers = Answers::new();
    for x in session.ask()? {
        match x[1] {
            ..0.0 => answers.push_violation(f64::NAN, Violation::new([f64::NAN], [], 0.0)),
            _ => answers.push(bowl(x), [x[0]], [x[1] - 2.0], 0.1),
        }
    }
    session.tell_answers(&answers).ok()
}

#[test]
fn a_saved_search_ends_as_the_unbroken_one() {
    let start =
        || Search::new().evaluations(95).guess([0.0, 2.0]).ask_tell(Climb, square()).unwrap();
    let (mut unbroken, mut broken) = (start(), start());
    while answer_with_constraints(&mut unbroken).is_some() {
        let text = serde_json::to_string(&broken.save()).unwrap();
        broken = serde_json::from_str::<SavedSearch>(&text).unwrap().resume(Climb).unwrap();
        answer_with_constraints(&mut broken).unwrap();
    }
    assert_eq!(broken.save().resume(Climb).unwrap().finish().unwrap(), unbroken.finish().unwrap());
}

#[test]
fn points_that_were_waiting_can_be_told_after_resuming() {
    let mut session = Search::new().ask_tell(Climb, square()).unwrap();
    let values: Vec<f64> = session.ask().unwrap().map(bowl).collect();
    session.save().resume(Climb).unwrap().tell(&values).unwrap();
}

#[test]
fn another_algorithm_cannot_resume_a_search() {
    let mut session = Search::new().ask_tell(Climb, square()).unwrap();
    (0..2).for_each(|_| answer(&mut session));
    for size in [7, 10] {
        let other = Script(move |run: &mut Run| {
            (0..9).try_for_each(|_| run.first_population(size).map(drop))
        });
        let error = session.save().resume(other).unwrap_err().to_string();
        assert!(error.contains("give the same algorithm"), "{error}");
    }
}
