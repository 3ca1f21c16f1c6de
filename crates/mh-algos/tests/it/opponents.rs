//! First steps of GLPSO, cuckoo search and IPA, worked out by hand.

use mh_algos::Registry;
use mh_core::{Rng, Search};

use crate::support::{assert_close, bowl, evaluated, generator_after_start};

/// Around the bowl's minimum at 23, these have the values 25, 1, 49 and 9.
const MEMBERS: [f64; 4] = [28.0, 24.0, 16.0, 20.0];

/// The points after the first population, and the generator that makes them.
fn after_start(name: &str) -> (Vec<f64>, Rng) {
    let search =
        MEMBERS.iter().fold(Search::new().evaluations(400), |search, &x| search.guess([x]));
    let algorithm = Registry::builtin().parse(&format!("{name}:population=4")).unwrap();
    (evaluated(&algorithm, &search, 1)[4..].concat(), generator_after_start(&search, 4, 1))
}

fn better(old: f64, new: f64) -> f64 {
    if bowl(&[new]) < bowl(&[old]) { new } else { old }
}

#[test]
fn glpso_breeds_exemplars_from_personal_bests_and_follows_them() {
    let (points, mut rng) = after_start("glpso:mutation=0");
    let (mut targets, mut u) = ([0.0; 4], [0.0; 11]);
    rng.fill_uniform(&mut targets);
    rng.fill_uniform(&mut u);
    // One for each particle, and then the first particle's second. Each takes a draw to mutate too.
    let offspring: [f64; 5] = std::array::from_fn(|n| {
        let (own, other, u) = (MEMBERS[n % 4], MEMBERS[rng.index(4)], u[2 * n]);
        if own == 24.0 || better(own, other) != own { other } else { u * own + (1.0 - u) * 24.0 }
    });
    assert_close(&points[..5], &offspring);

    let exemplar = better(offspring[0], offspring[4]);
    let velocity =
        0.7298 * (200.0 * targets[0] - 100.0 - 28.0) + 1.49618 * u[10] * (exemplar - 28.0);
    assert_close(&points[5..6], &[28.0 + velocity.clamp(-40.0, 40.0)]);
}

#[test]
fn cuckoos_take_a_levy_flight_and_then_a_difference_step() {
    let (points, mut rng) = after_start("cso");
    let mut g = [0.0; 12];
    rng.fill_normal(&mut g);
    let flights: [f64; 4] = std::array::from_fn(|i| {
        let levy = 0.6965745 * g[i] / g[4 + i].abs().powf(1.0 / 1.5);
        MEMBERS[i] + 0.01 * levy * g[8 + i] * (MEMBERS[i] - 24.0)
    });
    assert_close(&points[..4], &flights);

    let nests: [f64; 4] = std::array::from_fn(|i| better(MEMBERS[i], flights[i]));
    let (mut first, mut second, mut u) = (nests, nests, [0.0; 4]);
    rng.shuffle(&mut first);
    rng.shuffle(&mut second);
    let share = rng.uniform();
    rng.fill_uniform(&mut u);
    let step = |i: usize| if u[i] < 0.25 { 0.0 } else { share * (first[i] - second[i]) };
    assert_close(&points[4..8], &[0, 1, 2, 3].map(|i| nests[i] + step(i)));
}

#[test]
fn ipa_infects_each_member_and_then_doses_the_worst_from_the_best() {
    let (points, mut rng) = after_start("ipa");
    let mut members = MEMBERS;
    for i in 0..4 {
        let _coordinate = rng.index(1);
        let other = members[rng.index_except(4, &[i])];
        let trial = members[i] + (2.0 * rng.uniform() - 1.0) * (members[i] - other);
        assert_close(&points[i..=i], &[trial]);
        members[i] = better(members[i], trial);
    }
    members.sort_by(|&a, &b| bowl(&[a]).total_cmp(&bowl(&[b])));
    let mut u = [0.0];
    rng.fill_uniform(&mut u);
    assert_close(&points[4..5], &[members[3] + (2.0 * u[0] - 1.0) * (members[3] - members[0])]);
}
