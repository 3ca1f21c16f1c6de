//! The public steps, worked out by hand.

use std::collections::BTreeSet;

use mh_algos::steps::{
    Archive, Control, Elite, SuccessMemory, Trial, Trials, drop_worst, keep_if_better,
    keep_if_no_worse, linear_size, share_of,
};
use mh_core::{Population, Rng};

/// Members with these values. Member k is at (2ᵏ, −3·2ᵏ), so that a sum shows its terms.
fn population(values: &[f64]) -> Population {
    let mut population = Population::empty(2);
    for (k, &value) in values.iter().enumerate() {
        let x = f64::from(1 << k);
        population.push(&[x, -3.0 * x], value);
    }
    population
}

/// The first coordinates, times 2, that `vary` ever gives the second member's trial.
fn outcomes(members: &Population, mut vary: impl FnMut(&mut Trial)) -> Vec<i32> {
    let (mut trials, mut rng, mut seen) = (Trials::like(members), Rng::new(1), BTreeSet::new());
    for _ in 0..300 {
        trials.build(members, &mut rng, &mut vary);
        assert_eq!(trials.point(1)[1], -3.0 * trials.point(1)[0]);
        seen.insert((2.0 * trials.point(1)[0]) as i32);
    }
    seen.into_iter().collect()
}

#[test]
fn rand_1_uses_three_others_in_any_order() {
    // From 1, 4 and 8: 2p + q − r.
    let expected = [2 - 4, 8 - 7, 2 + 4, 16 - 3, 8 + 7, 16 + 3];
    assert_eq!(outcomes(&population(&[0.0; 4]), |trial| trial.rand_1(0.5)), expected);
}

#[test]
fn current_to_pbest_may_end_its_difference_in_the_archive() {
    let (members, mut archive) = (population(&[0.0; 3]), Archive::new(2, 1));
    let mutants = |archive: &Archive, leaders: &[usize]| {
        outcomes(&members, |trial| trial.current_to_pbest(0.5, leaders, archive))
    };
    // x = 2, so twice the mutant is 2 + e + p − q, with p and q among 1 and 4.
    assert_eq!(mutants(&archive, &[2]), [6 - 3, 6 + 3]);
    assert_eq!(mutants(&archive, &[1, 2]), [4 - 3, 6 - 3, 4 + 3, 6 + 3]);
    archive.push(&[100.0, -300.0]);
    assert_eq!(mutants(&archive, &[2]), [6 + 1 - 100, 6 + 4 - 100, 6 - 3, 6 + 3]);
}

/// How often each set of three coordinates comes from the mutant, by its bits.
fn crossings(cross: impl Fn(&mut Trial)) -> [f64; 8] {
    let (mut members, mut rng, mut shares) = (Population::empty(3), Rng::new(1), [0.0; 8]);
    (0..20_000).for_each(|_| members.push(&[0.0; 3], 0.0));
    let mut trials = Trials::like(&members);
    trials.build(&members, &mut rng, |trial| trial.point_mut().copy_from_slice(&[1.0, 2.0, 4.0]));
    trials.build(&members, &mut rng, cross);
    trials.points().for_each(|x| shares[x.iter().sum::<f64>() as usize] += 1.0 / 20_000.0);
    shares
}

#[track_caller]
fn assert_shares(actual: [f64; 8], in_48ths: [u8; 8]) {
    for (actual, expected) in actual.into_iter().zip(in_48ths.map(|k| f64::from(k) / 48.0)) {
        let five_errors = 5.0 * (expected * (1.0 - expected) / 20_000.0).sqrt();
        assert!((actual - expected).abs() <= five_errors, "{actual} is not {expected}");
    }
}

#[test]
fn crossovers_keep_each_set_of_coordinates_as_often_as_they_should() {
    assert_shares(crossings(|trial| trial.cross_binomial(0.25)), [0, 9, 9, 6, 9, 6, 6, 3]);
    assert_shares(crossings(|trial| trial.cross_exponential(0.25)), [0, 12, 12, 3, 16, 0, 4, 1]);
}

#[test]
fn trials_follow_a_population_that_shrinks_or_grows() {
    let (mut trials, mut rng) = (Trials::like(&population(&[0.0; 3])), Rng::new(1));
    for size in [2, 5] {
        let (members, mut visited) = (population(&vec![0.0; size]), Vec::new());
        trials.build(&members, &mut rng, |trial| {
            visited.push(trial.member());
            trial.mutate([trial.parent()], |[x]| x + 1.0);
        });
        assert_eq!(visited, (0..size).collect::<Vec<_>>());
        assert_eq!((trials.len(), trials.point(1)), (size, &[3.0, -5.0][..]));
    }
}

#[test]
fn selection_reports_strict_successes_and_differs_only_on_a_tie() {
    let mut trials = population(&[3.0, 5.0, 7.0]);
    trials.coordinates_mut().iter_mut().for_each(|x| *x *= 10.0);
    for (takes_ties, second) in [(false, 2.0), (true, 20.0)] {
        let (mut members, mut seen) = (population(&[5.0; 3]), Vec::new());
        let note = |s: mh_algos::steps::Success| {
            seen.push((s.member, s.parent[0], s.parent_value, s.trial[0], s.improvement));
        };
        if takes_ties {
            keep_if_no_worse(&mut members, &trials, note);
        } else {
            keep_if_better(&mut members, &trials, note);
        }
        assert_eq!(seen, [(0, 1.0, 5.0, 10.0, 2.0)]);
        assert_eq!(members.points().map(|x| x[0]).collect::<Vec<_>>(), [10.0, second, 4.0]);
        assert_eq!(members.values(), [3.0, 5.0, 5.0]);
    }
}

#[test]
fn sizes_are_rounded_and_the_worst_leave() {
    assert_eq!([0.0, 0.25, 0.3, 1.0].map(|progress| linear_size(14, 4, progress)), [14, 12, 11, 4]);
    assert_eq!(linear_size(4, 14, 0.5), 9);
    assert_eq!([share_of(30, 0.12, 2), share_of(30, 0.01, 2)], [4, 2]);
    let mut members = population(&[4.0, 1.0, 9.0, 1.0]);
    assert_eq!(Elite::default().of(&members, 3), [1, 3, 0]);
    assert_eq!(Elite::new().of(&members, 9), [1, 3, 0, 2]);
    drop_worst(&mut members, usize::MAX);
    drop_worst(&mut members, 2);
    assert_eq!(members.values(), [1.0, 1.0]);
}

fn contents(archive: &Archive) -> Vec<i32> {
    assert!((0..archive.len()).all(|k| archive.point(k)[1] == -archive.point(k)[0]));
    (0..archive.len()).map(|k| archive.point(k)[0] as i32).collect()
}

#[test]
fn a_full_archive_loses_random_points() {
    let (mut admitted, mut trimmed) = (BTreeSet::new(), BTreeSet::new());
    for seed in 0..30 {
        let (mut archive, mut rng) = (Archive::new(2, 2), Rng::new(seed));
        [1.0, 2.0, 3.0].iter().for_each(|&x| archive.admit(&[x, -x], &mut rng));
        admitted.insert(contents(&archive));
        archive.trim(1, &mut rng);
        trimmed.insert(contents(&archive));
        archive.trim(0, &mut rng);
        archive.admit(&[4.0, -4.0], &mut rng);
        assert!(archive.is_empty());
    }
    assert_eq!(admitted, [vec![1, 3], vec![3, 2]].into());
    assert_eq!(trimmed, [vec![1], vec![2], vec![3]].into());
}

#[test]
fn an_archive_drops_its_duplicates_or_its_last_points() {
    let mut archive = Archive::new(2, 0);
    [1.0, 2.0, 1.0, 3.0, 2.0, 4.0].iter().for_each(|&x| archive.push(&[x, -x]));
    archive.remove_duplicates();
    assert_eq!((contents(&archive), archive.is_empty()), (vec![1, 2, 4, 3], false));
    archive.truncate(3);
    archive.truncate(4);
    archive.admit(&[5.0, -5.0], &mut Rng::new(1));
    assert_eq!(contents(&archive), [1, 2, 4, 5]);
}

const HALVES: Control = Control::new(0.5, 0.5);

fn record(memory: &mut SuccessMemory, successes: &[(f64, f64, f64)]) {
    for &(scale, rate, improvement) in successes {
        memory.record(Control::new(scale, rate), improvement);
    }
}

#[test]
fn slots_take_weighted_means_in_turn() {
    let mut memory = SuccessMemory::new(2, HALVES);
    assert!(!memory.learn());
    let successes = [(0.5, 1.0, 2.0), (1.0, 0.25, 4.0), (0.1, 0.1, f64::INFINITY)];
    record(&mut memory, &successes);
    assert!(memory.learn());
    let lehmer = Control::new((0.5 + 4.0) / (1.0 + 4.0), (2.0 + 0.25) / (2.0 + 1.0));
    assert_eq!(memory.slots(), [lehmer, HALVES]);
    for expected in
        [[lehmer, Control::new(0.5, 1.0)], [Control::new(0.9, 1.25), Control::new(0.5, 1.0)]]
    {
        record(&mut memory, &successes);
        memory.learn_by(|old, means| Control::new(old.scale, old.rate + means.arithmetic_rate));
        assert_eq!(memory.slots(), expected);
    }
}

#[test]
fn rates_of_zero_freeze_a_slot_and_only_a_thawing_memory_recovers() {
    let memory = SuccessMemory::new(1, HALVES);
    for (mut memory, after) in [(memory.clone(), f64::NEG_INFINITY), (memory.thawing(), 0.25)] {
        record(&mut memory, &[(0.5, 0.0, 1.0)]);
        memory.learn();
        assert!(memory.draw_many(20, &mut Rng::new(1)).iter().all(|control| control.rate == 0.0));
        record(&mut memory, &[(0.5, 0.25, 1.0)]);
        memory.learn();
        assert_eq!(memory.slots()[0].rate, after);
    }
}

#[test]
fn controls_are_drawn_around_a_random_slot() {
    let mut memory = SuccessMemory::new(2, Control::new(0.95, 0.05));
    record(&mut memory, &[(0.125, 1.0, 1.0)]);
    memory.learn();
    let mut rng = Rng::new(1);
    let drawn = memory.draw_many(200, &mut rng.clone());
    let by_hand = (0..200).map(|_| {
        let (scale, rate) = [(0.125, 1.0), (0.95, 0.05)][rng.index(2)];
        let rate = (rate + 0.1 * rng.normal()).clamp(0.0, 1.0);
        let scale = std::iter::repeat_with(|| scale + 0.1 * rng.cauchy()).find(|&f| f > 0.0);
        Control::new(scale.unwrap().min(1.0), rate)
    });
    assert_eq!(drawn, by_hand.collect::<Vec<_>>());
}

#[test]
#[should_panic = "the centre of F"]
fn a_centre_that_is_not_a_number_does_not_hang() {
    Control::new(f64::NAN, 0.5).draw_near(&mut Rng::new(1));
}
