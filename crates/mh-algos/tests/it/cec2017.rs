//! Whole runs of LSHADE-cnEpSin, LSHADE-SPACMA and EBOwithCMAR, worked out by hand.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use mh_algos::Registry;
use mh_core::{Objective, Search};

use crate::{
    by_hand::{
        Hand, Point, clamp, cross, follow, lehmer, lehmer_slot, midpoint, point, ranked, round,
        sorted, value, worst,
    },
    covariance::{Cma, axes, cross_rotated, log_weights, mean, weighted_sum},
    differential::chances,
    support::{bowl, cube},
};

/// G: the generations that a population of `first`, shrinking to 4, makes within `budget`.
fn planned(first: usize, budget: usize) -> f64 {
    let size =
        |spent: usize| round(first as f64 - (first - 4) as f64 * spent as f64 / budget as f64);
    let ends = std::iter::successors(Some((first, first)), |&(spent, n)| {
        Some((spent + n, size(spent + n)))
    });
    ends.take_while(|&(spent, _)| spent < budget).count() as f64
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn lshade_cnepsin_chooses_a_scheme_for_f_and_sometimes_rotates() {
    follow("lshade-cnepsin:population=12", (12, 200.0, 600), |hand| {
        let (mut slots, mut centres, mut next) = ([(0.5, 0.5); 5], [0.5; 5], 0);
        // The successes and trials credited to each scheme, in each generation.
        let (mut archive, mut credits) = (Vec::new(), [Vec::new(), Vec::new()]);
        for k in 1.. {
            let (x, order, size) =
                (hand.members.clone(), ranked(&hand.members), hand.members.len());
            let drawn = hand.each(|hand, _| {
                let slot = hand.rng.index(5);
                (hand.controls_near(slots[slot]), hand.scale_near(centres[slot]))
            });
            let (mut controls, frequencies): (Vec<_>, Vec<_>) = drawn.into_iter().unzip();
            let mut is_a = false;
            if hand.progress() <= 0.5 {
                let rate = |credits: &[Point]| {
                    let [successes, trials] = weighted_sum(&[1.0; 20], &credits[k - 21..]);
                    successes / trials
                };
                is_a = if k <= 20 {
                    hand.rng.uniform() < 0.5
                } else {
                    rate(&credits[0]) > rate(&credits[1])
                };
                for (control, q) in controls.iter_mut().zip(&frequencies) {
                    let wave = (TAU * q * k as f64).sin() * k as f64 / planned(12, 600);
                    control.0 = if is_a { 0.5 } else { (wave + 1.0) / 2.0 };
                }
            }
            let mutants = hand.each(|hand, i| {
                midpoint(hand.current_to_pbest(i, controls[i].0, &order[..2], &archive), x[i])
            });
            let mut basis = [[1.0, 0.0], [0.0, 1.0]];
            if hand.rng.uniform() < 0.4 {
                let mut near = x.clone();
                near.sort_by(|&a, &b| {
                    distance(a, x[order[0]]).total_cmp(&distance(b, x[order[0]]))
                });
                basis = axes(&near[..round(size as f64 / 2.0)]);
            }
            let trials = hand.each(|hand, i| {
                let mask = hand.binomial_mask([controls[i].1; 2]);
                midpoint(cross_rotated(basis, mask, mutants[i], x[i]), x[i])
            });
            let trials = hand.evaluate_all(trials)?;

            let successes = hand.select_strictly(&trials, &mut archive);
            credits[usize::from(!is_a)].push([successes.len() as f64, size as f64]);
            credits[usize::from(is_a)].push([1.0, 2.0]);
            if !successes.is_empty() {
                slots[next] = lehmer_slot(&successes, &controls, slots[next].1 < 0.0);
                centres[next] = lehmer(&successes, |i| frequencies[i]);
                next = (next + 1) % 5;
            }
            hand.shrink(12, hand.progress());
            hand.trim(&mut archive, round(1.4 * hand.members.len() as f64));
        }
        None
    });
}

#[test]
fn lshade_spacma_takes_some_mutants_from_a_distribution_that_follows_its_members() {
    let weights = |size: usize| log_weights(size as f64 / 2.0, size / 2);
    follow("lshade-spacma:population=11:memory=2", (11, 200.0, 100), |hand| {
        let mut cma = Cma::new(point(|_| hand.rng.uniform()), 0.5, weights(11).1);
        let (mut slots, mut shares, mut next, mut archive) =
            ([(0.5, 0.5); 2], [0.5; 2], 0, Vec::new());
        loop {
            let (x, order) = (hand.members.clone(), ranked(&hand.members));
            let drawn = hand.each(|hand, _| {
                let slot = hand.rng.index(2);
                let (scale, rate) = hand.controls_near(slots[slot]);
                let scale =
                    if hand.progress() <= 0.5 { 0.45 + 0.1 * hand.rng.uniform() } else { scale };
                ((scale, rate), hand.rng.uniform() <= shares[slot])
            });
            let (controls, uses_de): (Vec<_>, Vec<_>) = drawn.into_iter().unzip();
            let trials = cma.build_either_way(hand, |hand, cma| {
                hand.each(|hand, i| {
                    let (scale, rate) = controls[i];
                    let mutant = if uses_de[i] {
                        hand.current_to_pbest(i, scale, &order[..2], &archive)
                    } else {
                        cma.sample(hand)
                    };
                    hand.binomial(midpoint(mutant, x[i]), x[i], rate)
                })
            });
            let trials = hand.evaluate_all(trials)?;

            let successes = hand.select_strictly(&trials, &mut archive);
            if !successes.is_empty() {
                let gain = |by_all: bool| {
                    successes.iter().filter(|s| by_all || uses_de[s.0]).map(|s| s.1).sum::<f64>()
                };
                shares[next] =
                    (0.8 * shares[next] + 0.2 * gain(false) / gain(true)).clamp(0.2, 0.8);
                slots[next] = lehmer_slot(&successes, &controls, slots[next].1 < 0.0);
                next = (next + 1) % 2;
            }
            hand.shrink(11, hand.progress());
            hand.trim(&mut archive, round(1.4 * hand.members.len() as f64));
            cma.learn(&sorted(&hand.members), weights(hand.members.len()), hand.spent);
        }
    });
}

const EBO_SIZE: usize = 8;
const EBO_BUDGET: usize = 900;

fn arcsines(hand: &mut Hand) -> f64 {
    PI.sqrt() * (hand.rng.uniform().asin() - hand.rng.uniform().asin())
}

/// EBOwithCMAR's memory of (F, CR) and of (T, q), its archive, and the chance of its first operator.
struct Butterflies {
    slots: [(f64, f64); 6],
    shapes: [(f64, f64); 6],
    next: usize,
    archive: Vec<Point>,
    chance: f64,
}

impl Butterflies {
    fn evolve(&mut self, hand: &mut Hand, k: f64) -> Option<()> {
        hand.shrink(EBO_SIZE, hand.progress());
        let (x, order, size) = (hand.members.clone(), ranked(&hand.members), hand.members.len());
        hand.trim(&mut self.archive, round(2.6 * size as f64));
        let drawn = hand.each(|hand, _| {
            let slot = hand.rng.index(6);
            let ((scale, rate), (decay, frequency)) = (self.slots[slot], self.shapes[slot]);
            let rate = (rate + 0.1 * arcsines(hand)).clamp(0.0, 1.0);
            let decay = (decay + 0.05 * arcsines(hand)).clamp(0.0, 0.5);
            let scale = scale + 0.1 * hand.rng.between((-10.0 * scale).atan(), FRAC_PI_2).tan();
            ((scale.min(1.0), rate), (decay, hand.scale_near(frequency)))
        });
        let (mut controls, shapes): (Vec<_>, Vec<_>) = drawn.into_iter().unzip();
        if hand.progress() <= 0.5 {
            let growth =
                if hand.rng.uniform() < 0.5 { 0.0 } else { k / planned(EBO_SIZE, EBO_BUDGET) };
            for (control, (_, q)) in controls.iter_mut().zip(&shapes) {
                control.0 = ((TAU * q * k).tan() * growth + 1.0) / 2.0;
            }
        }

        let (donors, mut ranks, mut operators) =
            ([&x[..], &self.archive].concat(), Vec::from_iter(0..size), Vec::new());
        let trials = hand.each(|hand, i| {
            let [r1, r3] = hand.rng.distinct(size - 1).map(|r| r + usize::from(r >= i));
            operators.push(usize::from(hand.rng.uniform() > self.chance));
            let [e, p, q] = if operators[i] == 0 {
                [r1, r3, hand.rng.index_except(donors.len(), &[i, r1, r3])]
            } else {
                (0..2).for_each(|j| ranks.swap(j, j + hand.rng.index(size - j)));
                [order[ranks[0].min(ranks[1])], r1, r3]
            };
            let mutant =
                point(|d| x[i][d] + controls[i].0 * (x[e][d] - x[i][d] + x[p][d] - donors[q][d]));
            // In two variables, both lie at distance 0 from the starting coordinate.
            let _start = hand.rng.index(2);
            cross(hand.binomial_mask([controls[i].1; 2]), midpoint(mutant, x[i]), x[i])
        });
        let trials = hand.evaluate_all(trials)?;

        let successes = hand.select_strictly(&trials, &mut self.archive);
        hand.trim(&mut self.archive, round(2.6 * size as f64));
        self.chance = chances::<2>(&operators, &x, &successes)[0];
        if !successes.is_empty() {
            self.slots[self.next] =
                lehmer_slot(&successes, &controls, self.slots[self.next].1 < 0.0);
            self.next = (self.next + 1) % 6;
            let decay = lehmer(&successes, |i| shapes[i].0).max(f64::NEG_INFINITY);
            self.shapes[self.next] = (decay, lehmer(&successes, |i| shapes[i].1));
        }
        Some(())
    }
}

/// λ = 6 scouts, of which μ = 3 are parents.
struct Scouts {
    points: Vec<Point>,
    cma: Cma,
}

impl Scouts {
    fn new(points: Vec<Point>, sigma: f64) -> Self {
        let mu_eff = log_weights(3.0, 3).1;
        let mut cma = Cma::new(mean(&points), sigma, mu_eff);
        cma.c_sigma = (mu_eff + 2.0) / (mu_eff + 5.0);
        cma.d_sigma = 0.5 + 0.5 * (0.27 * 6.0 / mu_eff - 1.0).powi(2) + cma.c_sigma;
        Self { points, cma }
    }

    fn evolve(&mut self, hand: &mut Hand, k: f64) -> Option<()> {
        let repair = |hand: &Hand, x: Point| {
            if hand.progress() < 0.5 {
                clamp(x)
            } else {
                x.map(|x| if x.abs() > 100.0 { -100.0 } else { x })
            }
        };
        let (cma, mu_eff, is_difference) =
            (&mut self.cma, log_weights(3.0, 3).1, hand.rng.uniform() < 0.5);
        let mut draw = |_| {
            if is_difference {
                arcsines(hand)
            } else {
                PI.sqrt() * (2.0 * hand.rng.uniform() - 1.0).asin()
            }
        };
        let z = [(); 6].map(|()| point(&mut draw));
        let samples =
            cma.build_either_way(hand, |hand, cma| z.map(|z| repair(hand, cma.place(z))).into());
        self.points = hand.evaluate_all(samples)?;

        let parents = &ranked(&self.points)[..3];
        let values = [0, 1, 2].map(|j| value(self.points[parents[j]]));
        let (weights, z) =
            (values.map(|f| f / values.iter().sum::<f64>()), [0, 1, 2].map(|j| z[parents[j]]));
        let new_mean = repair(hand, weighted_sum(&weights, &z.map(|z| cma.place(z))));
        let length =
            cma.extend_sigma_path(weighted_sum(&weighted_sum(&weights, &z), &cma.axes), mu_eff);
        let h =
            f64::from(length / (1.0 - (1.0 - cma.c_sigma).powf(2.0 * k)).sqrt() < 1.4 + 2.0 / 3.0);
        cma.adapt(new_mean, (&weights, &z.map(|z| cma.step(z))), mu_eff, h, false);
        cma.sigma *= (cma.c_sigma / cma.d_sigma * (length - 1.0)).min(1.0).exp();
        Some(())
    }
}

#[test]
fn ebowithcmar_lets_members_and_scouts_take_turns() {
    let label = format!("ebowithcmar:population={EBO_SIZE}:local-search=false");
    follow(&label, (EBO_SIZE + 6, 200.0, EBO_BUDGET), |hand| {
        let mut scouts = Scouts::new(hand.members.split_off(EBO_SIZE), 0.3);
        let mut butterflies = Butterflies {
            slots: [(0.7, 0.5); 6],
            shapes: [(0.1, 0.5); 6],
            next: 0,
            archive: Vec::new(),
            chance: 0.5,
        };
        let (mut counter, mut chances) = (0, [1.0; 2]);
        for k in (1..).map(f64::from) {
            counter += 1;
            // In two variables, L = 30.
            if counter == 31 {
                let [(f1, d1), (f2, d2)] = [&hand.members, &scouts.points].map(|points| {
                    let (best, others) = (sorted(points)[0], (points.len() - 1) as f64);
                    (value(best), points.iter().map(|&x| distance(x, best)).sum::<f64>() / others)
                });
                let first = ((f2 / (f1 + f2) + d1 / (d1 + d2)) / 2.0).clamp(0.1, 0.9);
                chances = [first, 1.0 - first];
            } else if counter == 60 {
                let mut points = sorted(&scouts.points);
                if chances[0] > chances[1] {
                    let mut drawn = hand.members.clone();
                    hand.rng.shuffle(&mut drawn);
                    points.iter_mut().zip(drawn).for_each(|(scout, member)| *scout = member);
                    scouts = Scouts::new(points, 0.3 * (1.0 - hand.progress()));
                } else {
                    let worst = worst(&hand.members);
                    hand.members[worst] = points[0];
                }
                (counter, chances) = (1, [1.0; 2]);
            }
            if hand.rng.uniform() < chances[0] {
                butterflies.evolve(hand, k)?;
            }
            if hand.rng.uniform() < chances[1] {
                scouts.evolve(hand, k)?;
            }
        }
        None
    });
}

#[test]
fn a_covariance_matrix_too_large_to_hold_is_refused() {
    for name in ["lshade-cnepsin", "lshade-spacma", "ebowithcmar", "ea4eig"] {
        let algorithm = Registry::builtin().parse(name).unwrap();
        let error =
            Search::new().run(&algorithm, &mut Objective::new(cube(2001), bowl)).unwrap_err();
        assert!(error.to_string().contains("at most 2000 variables"), "{error}");
    }
}
