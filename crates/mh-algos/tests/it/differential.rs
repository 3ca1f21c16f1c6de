//! Whole runs of DE and the SHADE line, worked out by hand.

use crate::by_hand::{
    Hand, Point, follow, lehmer, lehmer_slot, midpoint, point, power_sum, ranked, round, value,
};

/// Points all over the box, so that trials leave it.
const WIDE: f64 = 200.0;

#[test]
fn de_crosses_each_parent_with_three_others() {
    follow("de:population=5:crossover=0.3:scale=0.8", (5, WIDE, 100), |hand| {
        loop {
            let mut trials = hand.each(|hand, i| {
                let others: Vec<_> = (0..5).filter(|&k| k != i).map(|k| hand.members[k]).collect();
                let [p, q, r] = hand.rng.distinct(4).map(|k| others[k]);
                hand.binomial(point(|d| p[d] + 0.8 * (q[d] - r[d])), hand.members[i], 0.3)
            });
            crate::plane::redraw(&mut trials, &mut hand.rng);
            let trials = hand.evaluate_all(trials)?;
            hand.select(&trials, |_, _, _| {});
        }
    });
}

/// Current-to-pbest/1/bin for every member, repaired and evaluated.
fn generation(
    hand: &mut Hand,
    controls: &[(f64, f64)],
    archive: &[Point],
    leaders: impl Fn(&mut Hand) -> usize,
) -> Option<Vec<Point>> {
    let order = ranked(&hand.members);
    let trials = hand.each(|hand, i| {
        let ((scale, rate), x, leaders) = (controls[i], hand.members[i], leaders(hand));
        let mutant = hand.current_to_pbest(i, scale, &order[..leaders], archive);
        midpoint(hand.binomial(mutant, x, rate), x)
    });
    hand.evaluate_all(trials)
}

#[test]
fn jade_moves_one_centre_towards_unweighted_means() {
    follow("jade:population=56", (56, WIDE, 600), |hand| {
        let (mut centre, mut archive) = ((0.5, 0.5), Vec::new());
        loop {
            let controls = hand.controls(&[centre]);
            let trials = generation(hand, &controls, &archive, |_| 3)?;
            let successes = hand.select_strictly(&trials, &mut archive);
            let alike: Vec<_> = successes.iter().map(|&(i, _)| (i, 1.0)).collect();
            let rate = power_sum(&alike, |i| controls[i].1, 1.0) / alike.len() as f64;
            let scale = lehmer(&alike, |i| controls[i].0);
            centre = (0.9 * centre.0 + 0.1 * scale, 0.9 * centre.1 + 0.1 * rate);
            hand.trim(&mut archive, 56);
        }
    });
}

#[test]
fn shade_draws_its_share_of_leaders_and_archives_the_trial_or_the_parent() {
    for reading in ["original", "text"] {
        follow(
            &format!("shade:population=20:memory=3:reading={reading}"),
            (20, WIDE, 300),
            |hand| {
                let (mut slots, mut archive) = ([(0.5, 0.5); 3], Vec::new());
                for slot in (0..3).cycle() {
                    let controls = hand.controls(&slots);
                    let leaders = |hand: &mut Hand| round(20.0 * (0.1 + 0.1 * hand.rng.uniform()));
                    let trials = generation(hand, &controls, &archive, leaders)?;
                    let successes = hand.select(&trials, |hand, parent, trial| {
                        hand.admit(
                            &mut archive,
                            20,
                            if reading == "text" { parent } else { trial },
                        );
                    });
                    let [weights, rates] =
                        [0.0, 1.0].map(|p| power_sum(&successes, |i| controls[i].1, p));
                    slots[slot] = (lehmer(&successes, |i| controls[i].0), rates / weights);
                }
                None
            },
        );
    }
}

#[test]
fn l_shade_learns_both_controls_and_shrinks() {
    // The default is 18 members a variable.
    follow("l-shade", (36, WIDE, 400), |hand| {
        let (mut slots, mut next, mut archive) = ([(0.5, 0.5); 6], 0, Vec::new());
        loop {
            let size = hand.members.len() as f64;
            let controls = hand.controls(&slots);
            let trials = generation(hand, &controls, &archive, |_| round(0.11 * size).max(2))?;
            let successes = hand.select(&trials, |hand, parent, _| {
                hand.admit(&mut archive, round(2.6 * size), parent)
            });
            if !successes.is_empty() {
                slots[next % 6] = lehmer_slot(&successes, &controls, false);
                next += 1;
            }
            hand.shrink(36, hand.progress());
            hand.trim(&mut archive, round(2.6 * hand.members.len() as f64));
        }
    });
}

/// jSO's limits on (F, CR), and its mutant from a leader and a difference.
pub(crate) fn jso_limits((scale, rate): (f64, f64), progress: f64) -> (f64, f64) {
    let least = if progress < 0.25 {
        0.7
    } else if progress < 0.5 {
        0.6
    } else {
        0.0
    };
    (scale.min(if progress < 0.6 { 0.7 } else { 1.0 }), rate.max(least))
}

pub(crate) fn jso_mutant(
    x: Point,
    e: Point,
    difference: Point,
    scale: f64,
    progress: f64,
) -> Point {
    let weight = if progress < 0.2 {
        0.7
    } else if progress < 0.4 {
        0.8
    } else {
        1.2
    };
    point(|d| x[d] + weight * scale * (e[d] - x[d]) + scale * difference[d])
}

pub(crate) fn jso_slot(
    old: (f64, f64),
    successes: &[(usize, f64)],
    controls: &[(f64, f64)],
) -> (f64, f64) {
    let (scale, rate) = lehmer_slot(successes, controls, false);
    ((old.0 + scale) / 2.0, (old.1 + rate.max(-1.0)) / 2.0)
}

#[test]
fn jso_follows_its_schedules() {
    // 25·√2·ln 2 = 24.5.
    follow("jso", (25, WIDE, 400), |hand| {
        let (mut slots, mut next, mut archive, mut leaders) = ([(0.3, 0.8); 5], 0, Vec::new(), 6);
        loop {
            let (progress, order, size) =
                (hand.progress(), ranked(&hand.members), hand.members.len());
            let mut read = slots.map(|(f, cr)| (f, if cr < 0.0 { f64::NEG_INFINITY } else { cr }));
            read[4] = (0.9, 0.9);
            let controls: Vec<_> =
                hand.controls(&read).into_iter().map(|c| jso_limits(c, progress)).collect();
            let trials = hand.each(|hand, i| {
                let e =
                    hand.draw_until(|rng| order[rng.index(leaders)], |e| e != i || progress >= 0.5);
                let (x, difference) = (hand.members[i], hand.difference(i, &archive));
                let mutant = jso_mutant(x, hand.members[e], difference, controls[i].0, progress);
                midpoint(hand.binomial(mutant, x, controls[i].1), x)
            });
            let trials = hand.evaluate_all(trials)?;
            let successes =
                hand.select(&trials, |hand, parent, _| hand.admit(&mut archive, size, parent));
            if !successes.is_empty() {
                slots[next % 5] = jso_slot(slots[next % 5], &successes, &controls);
                next += 1;
            }
            hand.shrink(25, hand.progress());
            if hand.members.len() < size {
                archive.truncate(hand.members.len());
                leaders =
                    round(0.25 * (1.0 - hand.progress() / 2.0) * hand.members.len() as f64).max(2);
            }
        }
    });
}

/// Gives the best member the smallest CR, and so on.
fn sort_rates(controls: &mut [(f64, f64)], order: &[usize]) {
    let mut rates: Vec<f64> = controls.iter().map(|control| control.1).collect();
    rates.sort_by(f64::total_cmp);
    order.iter().zip(rates).for_each(|(&i, rate)| controls[i].1 = rate);
}

/// Each operator's chance, from its mean relative gain.
pub(crate) fn chances<const N: usize>(
    operators: &[usize],
    parents: &[Point],
    successes: &[(usize, f64)],
) -> [f64; N] {
    let gains: [f64; N] = std::array::from_fn(|operator| {
        let own = successes.iter().filter(|&&(i, _)| operators[i] == operator);
        let uses = operators.iter().filter(|&&used| used == operator).count().max(1);
        own.map(|&(i, gain)| gain / value(parents[i])).sum::<f64>() / uses as f64
    });
    let total: f64 = gains.iter().sum();
    gains.map(
        |gain| if gains.contains(&0.0) { 1.0 / N as f64 } else { (gain / total).clamp(0.1, 0.9) },
    )
}

#[test]
fn imode_mixes_three_mutations_two_crossovers_and_three_repairs() {
    // The default is 6·D² members, with 20·D slots.
    follow("imode:local-search=false", (24, WIDE, 600), |hand| {
        let (mut slots, mut next, mut archive) = ([(0.2, 0.2); 40], 0, Vec::new());
        let mut chance = [1.0 / 3.0; 3];
        loop {
            hand.shrink(24, hand.progress());
            let (x, order, size) =
                (hand.members.clone(), ranked(&hand.members), hand.members.len() as f64);
            hand.trim(&mut archive, round(2.6 * size));
            let (mut controls, mut operators) = (hand.controls(&slots), Vec::new());
            sort_rates(&mut controls, &order);
            let is_binomial = hand.rng.uniform() < 0.4;
            let mut trials = hand.each(|hand, i| {
                let ((scale, rate), u) = (controls[i], hand.rng.uniform());
                operators.push(if u <= chance[0] {
                    0
                } else if u <= chance[0] + chance[1] {
                    1
                } else {
                    2
                });
                let quarter = &order[..round(0.25 * size)];
                let mutant = match operators[i] {
                    0 => hand.current_to_pbest(i, scale, quarter, &archive),
                    1 => hand.current_to_pbest(i, scale, quarter, &[]),
                    _ => {
                        let e = x[order[hand.rng.index(round(0.5 * size))]];
                        let difference = hand.difference(i, &[]);
                        point(|d| scale * (e[d] + difference[d]))
                    }
                };
                if is_binomial {
                    return hand.binomial(mutant, x[i], controls[order[0]].1);
                }
                match hand.rng.index(2) {
                    1 => [x[i][0], mutant[1]],
                    _ if hand.rng.uniform() < rate => mutant,
                    _ => [mutant[0], x[i][1]],
                }
            });
            let rule = hand.rng.index(3);
            let [below, above] =
                [0, 1].map(|_| if rule == 2 { 200.0 * hand.rng.uniform() - 100.0 } else { -100.0 });
            for (trial, &parent) in trials.iter_mut().zip(&x) {
                let moved = trial.map(|y| {
                    if y < -100.0 {
                        below
                    } else if y > 100.0 {
                        above
                    } else {
                        y
                    }
                });
                *trial = if rule == 0 { midpoint(*trial, parent) } else { moved };
            }

            let trials = hand.evaluate_all(trials)?;
            let successes = hand.select_strictly(&trials, &mut archive);
            hand.trim(&mut archive, round(2.6 * size));
            chance = chances(&operators, &x, &successes);
            if successes.is_empty() {
                slots[next] = (0.5, 0.5);
            } else {
                slots[next] = lehmer_slot(&successes, &controls, slots[next].1 < 0.0);
                next = (next + 1) % 40;
            }
        }
    });
}

#[test]
fn nl_shade_lbc_builds_a_stray_trial_again_and_changes_its_bias() {
    follow("nl-shade-lbc:memory=3", (46, WIDE, 1200), |hand| {
        let (mut slots, mut next, mut archive) = ([(0.5, 0.9); 3], 0, Vec::<Point>::new());
        loop {
            let (x, order, size) =
                (hand.members.clone(), ranked(&hand.members), hand.members.len());
            let mut last = 0;
            let mut controls = hand.each(|hand, _| {
                last = hand.rng.index(3);
                hand.controls_near(slots[last])
            });
            sort_rates(&mut controls, &order);
            let leaders = ((size as f64 * (0.2 + 0.1 * hand.progress())) as usize).max(2);
            let weights: Vec<f64> =
                (0..size).map(|k| (-4.0 * k as f64 / size as f64).exp()).collect();
            let trials = hand.each(|hand, i| {
                loop {
                    let e = hand.draw_until(|rng| order[rng.index(leaders)], |e| e != i);
                    let p = hand.rng.index_except(size, &[e]);
                    let q = if hand.rng.uniform() < 0.5 && !archive.is_empty() {
                        archive[hand.rng.index(archive.len())]
                    } else {
                        x[hand.draw_until(
                            |rng| order[rng.weighted(&weights)],
                            |q| ![i, e, p].contains(&q),
                        )]
                    };
                    let mutant =
                        point(|d| x[i][d] + controls[i].0 * (x[e][d] - x[i][d] + x[p][d] - q[d]));
                    let trial = hand.binomial(mutant, x[i], controls[i].1);
                    if trial.iter().all(|y| y.abs() <= 100.0) {
                        return trial;
                    }
                    controls[i].0 = hand.scale_near(slots[last].0);
                }
            });

            let trials = hand.evaluate_all(trials)?;
            for i in (0..size).filter(|&i| value(trials[i]) <= value(x[i])) {
                if archive.len() < size {
                    archive.push(x[i]);
                    continue;
                }
                let mut entries = (0..=size).map(|tries| (tries, hand.rng.index(size)));
                let found =
                    entries.find(|&(tries, k)| tries == size || value(archive[k]) >= value(x[i]));
                archive[found.unwrap().1] = x[i];
            }
            let (successes, progress) = (hand.select(&trials, |_, _, _| {}), hand.progress());
            hand.shrink(46, progress.powf(1.0 - progress));
            archive.truncate(hand.members.len());
            let mean = |of: &dyn Fn(usize) -> f64, p| {
                power_sum(&successes, of, p) / power_sum(&successes, of, p - 1.5)
            };
            if successes.is_empty() {
                slots[next] = (0.5, 0.5);
            } else {
                let scale = mean(&|i| controls[i].0, 3.5 - 2.0 * progress);
                let rate = mean(&|i| controls[i].1, 1.0 + progress / 2.0);
                slots[next] = ((slots[next].0 + scale) / 2.0, (slots[next].1 + rate) / 2.0);
                next = (next + 1) % 3;
            }
        }
    });
}
