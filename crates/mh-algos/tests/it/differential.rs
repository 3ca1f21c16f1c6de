//! Generations of the differential evolution family, worked out by hand.

use mh_algos::Registry;
use mh_core::{Rng, Search};

use crate::support::{assert_close, bowl, evaluated, generator_after_start};

/// Around the bowl's minimum at 23, best first. With one variable, crossover keeps the mutant.
const MEMBERS: [f64; 12] = [24.0, 21.0, 26.0, 19.0, 28.0, 17.0, 30.0, 15.0, 32.0, 13.0, 34.0, 11.0];

/// The points after the first population, and the generator that makes them.
fn after_start(name: &str, budget: u64) -> (Vec<f64>, Rng) {
    let search =
        MEMBERS.iter().fold(Search::new().evaluations(budget), |search, &x| search.guess([x]));
    let algorithm = Registry::builtin().parse(&format!("{name}:population=12")).unwrap();
    (evaluated(&algorithm, &search, 1)[12..].concat(), generator_after_start(&search, 12, 1))
}

fn value(x: f64) -> f64 {
    bowl(&[x])
}

#[test]
fn de_crosses_each_parent_with_three_others() {
    let members = [[1.0, 2.0, 3.0], [9.0, -4.0, 0.5], [-7.0, 5.0, 8.0], [2.5, 6.0, -3.0]];
    let search = members.iter().fold(Search::new().evaluations(8), |search, &x| search.guess(x));
    let de = Registry::builtin().parse("de:population=4:crossover=0.3").unwrap();
    let mut rng = generator_after_start(&search, 4, 3);
    let mut draws = [[0.0; 3]; 4];
    rng.fill_uniform(draws.as_flattened_mut());
    for (i, trial) in evaluated(&de, &search, 3)[4..].iter().enumerate() {
        let others: Vec<_> = members.iter().filter(|&&x| x != members[i]).collect();
        let [p, q, r] = rng.distinct(3).map(|k| others[k]);
        let forced = rng.index(3);
        let crossed = |d: usize| {
            if draws[i][d] < 0.3 || d == forced {
                p[d] + 0.5 * (q[d] - r[d])
            } else {
                members[i][d]
            }
        };
        assert_close(trial, &[0, 1, 2].map(crossed));
    }
}

#[test]
fn l_shade_learns_its_scale_and_draws_on_its_archive() {
    // The budget is so large that the population keeps its size for three generations.
    let (points, mut rng) = after_start("l-shade:memory=1", 1200);
    let (mut members, mut archive, mut centre) = (MEMBERS, Vec::new(), 0.5);
    for generation in points.chunks(12).take(3) {
        let scales = [(); 12].map(|()| {
            let _slot_and_rate = (rng.index(1), rng.normal());
            let mut draws = std::iter::repeat_with(|| centre + 0.1 * rng.cauchy());
            draws.find(|&scale| scale > 0.0).unwrap().min(1.0)
        });
        let mut ranked = members;
        ranked.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
        let donors = [&members[..], &archive].concat();
        let trials: [f64; 12] = std::array::from_fn(|i| {
            let e = ranked[rng.index(2)];
            let p = rng.index_except(12, &[i]);
            let q = rng.index_except(donors.len(), &[i, p]);
            let _forced = rng.index(1);
            members[i] + scales[i] * (e - members[i] + donors[p] - donors[q])
        });
        assert_close(generation, &trials);

        let (mut squares, mut sum) = (0.0, 0.0);
        for (i, trial) in trials.into_iter().enumerate() {
            let gain = value(members[i]) - value(trial);
            if gain > 0.0 {
                (squares, sum) = (squares + gain * scales[i] * scales[i], sum + gain * scales[i]);
                archive.push(std::mem::replace(&mut members[i], trial));
            }
        }
        centre = squares / sum;
    }
    assert!(!archive.is_empty());
}

#[test]
fn l_srtde_in_batches_is_the_procedure_that_judges_each_trial_at_once() {
    let (points, mut rng) = after_start("l-srtde", 24);
    let (mut front, top, mut write) = (MEMBERS, MEMBERS, 0);
    let weights: Vec<f64> = (0..12).map(|rank| (-3.0 * f64::from(rank) / 12.0).exp()).collect();
    for point in points {
        let i = rng.index(12);
        let e = rng.index_except(2, &[i]);
        let p = std::iter::repeat_with(|| rng.weighted(&weights)).find(|&p| p != e).unwrap();
        let q = rng.index_except(12, &[e, p]);
        let scale = 0.4 + 0.25 * 2.5f64.tanh() + 0.02 * rng.normal();
        let _slot_rate_and_forced = (rng.index(5), rng.normal(), rng.index(1));
        let trial = front[i] + scale * (top[e] - front[i] + front[p] - top[q]);
        assert_close(&[point], &[trial]);
        if value(trial) <= value(front[i]) {
            (front[write], write) = (trial, write + 1);
        }
    }
    assert!(write > 3);
}

/// The smallest of 400 rates drawn around 0.2 is 0, so a binomial generation changes one coordinate
/// of each member. The other crossover changes one unbroken run of them.
#[test]
fn imode_crosses_a_binomial_generation_at_its_smallest_rate() {
    let imode = Registry::builtin().parse("imode:population=400").unwrap();
    let mut binomial_generations = 0;
    for seed in 0..20 {
        let points = evaluated(&imode, &Search::new().evaluations(1000).seed(seed), 12);
        let (members, trials) = (&points[..400], &points[400..600]);
        let changes = |trial: &Vec<f64>| {
            let changed = |member: &Vec<f64>| (0..12).filter(|&d| member[d] != trial[d]).collect();
            members.iter().map(changed).min_by_key(Vec::len).unwrap()
        };
        let changes: Vec<Vec<usize>> = trials.iter().map(changes).collect();
        assert!(changes.iter().all(|run| run[run.len() - 1] - run[0] == run.len() - 1));
        binomial_generations += usize::from(changes.iter().all(|run| run.len() == 1));
    }
    assert!((3..=14).contains(&binomial_generations), "{binomial_generations} of 20, not about 8");
}
