//! Whole runs of L-SRTDE, RDEx and RDE26, worked out by hand. Each trial is judged at once here,
//! where the algorithms evaluate batches.

use crate::by_hand::{Hand, Point, follow, lehmer, point, ranked, sorted, value};

/// RDEx's additions: the chance of jitter, when elite trials begin, and the test's factor on u.
type Additions = (f64, f64, fn(f64) -> f64);

struct Draws {
    parent: usize,
    /// The leader, and the two ends of the difference.
    donors: [Point; 3],
    scale: f64,
    rate: f64,
}

struct State {
    top: Vec<Point>,
    order: Vec<usize>,
    /// (F, CR) of each slot.
    slots: [(f64, f64); 5],
    success_rate: f64,
}

impl State {
    fn ordinary(&self, hand: &mut Hand) -> Draws {
        let size = self.order.len();
        let weights: Vec<f64> = (0..size).map(|k| (-3.0 * k as f64 / size as f64).exp()).collect();
        let leaders = (0.7 * size as f64 * (-7.0 * self.success_rate).exp()) as usize;
        let parent = hand.rng.index(size);
        let e = hand.rng.index_except(leaders.max(2), &[parent]);
        let p = hand.draw_until(|rng| self.order[rng.weighted(&weights)], |p| p != e);
        let q = hand.rng.index_except(size, &[e, p]);
        let scale = 0.4 + 0.25 * (5.0 * self.success_rate).tanh() + 0.02 * hand.rng.normal();
        let rate = (self.slots[hand.rng.index(5)].1 + 0.05 * hand.rng.normal()).clamp(0.0, 1.0);
        Draws { parent, donors: [self.top[e], hand.members[p], self.top[q]], scale, rate }
    }

    fn elite(&self, hand: &mut Hand, progress: f64) -> Draws {
        let size = self.order.len();
        let weights: Vec<f64> = (0..size).map(|k| (size - k) as f64).collect();
        let leaders = ((0.17 * size as f64 * (1.0 - progress / 2.0)) as usize).max(2);
        let parent = hand.rng.index(size);
        let e = hand.draw_until(|rng| rng.weighted(&weights[..leaders]), |e| e != parent);
        let p = hand.draw_until(|rng| self.order[rng.weighted(&weights)], |p| p != e);
        let q = hand.draw_until(|rng| rng.weighted(&weights), |q| q != e && q != p);
        let donors = sorted(&[self.top[e], hand.members[p], self.top[q]]).try_into().unwrap();
        let slot = *self.slots.get(hand.rng.index(6)).unwrap_or(&(0.9, 0.9));
        let (scale, rate) = hand.controls_near(slot);
        Draws { parent, donors, scale, rate }
    }
}

fn search(hand: &mut Hand, additions: Option<Additions>) -> Option<()> {
    hand.members = sorted(&hand.members);
    let (first, top) = (hand.members.len(), hand.members.clone());
    let mut state = State { top, order: Vec::new(), slots: [(1.0, 1.0); 5], success_rate: 0.5 };
    let (mut write, mut next, mut rho) = (0, 0, 0.7);
    let mut latest = vec![(f64::INFINITY, false); first];
    loop {
        let (before, size, progress) = (hand.members.clone(), hand.members.len(), hand.progress());
        state.order = ranked(&before);
        let (mut successes, mut used) = (Vec::new(), Vec::new());
        for _ in 0..size {
            let now = hand.progress();
            let is_elite = additions.is_some_and(|(_, start, factor)| {
                now >= start && hand.rng.uniform() * factor(now) < rho
            });
            let Draws { parent, donors: [e, p, q], scale, rate } =
                if is_elite { state.elite(hand, progress) } else { state.ordinary(hand) };
            let is_jittered = additions.is_some_and(|(chance, ..)| hand.rng.uniform() < chance);
            let (x, mask) = (hand.members[parent], hand.binomial_mask([rate; 2]));
            let trial = point(|d| match (mask[d], is_jittered) {
                (true, _) => x[d] + scale * (e[d] - x[d] + p[d] - q[d]),
                (false, true) => x[d] + 0.1 * hand.rng.cauchy(),
                (false, false) => x[d],
            });
            let trial = hand.evaluate(trial)?;
            latest[parent] = (value(trial), is_elite);
            if value(trial) <= value(x) {
                successes.push((used.len(), value(x) - value(trial)));
                used.push((scale, if mask == [true; 2] { 1.0 } else { 0.5 }));
                (hand.members[write], write) = (trial, (write + 1) % size);
                state.top.push(trial);
            }
        }

        state.success_rate = successes.len() as f64 / size as f64;
        if !successes.is_empty() {
            // `min` turns the NaN of improvements that are all 0 into 1.
            let rate = lehmer(&successes, |k| used[k].1).min(1.0);
            state.slots[next] =
                (lehmer(&successes, |k| used[k].0).min(1.0), (state.slots[next].1 + rate) / 2.0);
            next = (next + 1) % 5;
        }
        let [ordinary, elite] = [false, true].map(|kind| {
            let own = (0..size).filter(|&j| latest[j].1 == kind);
            own.map(|j| (value(before[j]) - latest[j].0).max(0.0)).sum::<f64>()
        });
        rho = if ordinary > 0.0 && elite > 0.0 { elite / (ordinary + elite) } else { 0.7 };

        let size = (first as f64 - (first - 4) as f64 * hand.progress()) as usize;
        let kept = &ranked(&hand.members)[..size];
        hand.members =
            (0..before.len()).filter(|j| kept.contains(j)).map(|j| hand.members[j]).collect();
        (write, state.top) = (write % size, sorted(&state.top)[..size].to_vec());
    }
}

// The points start near the minimum, because a trial outside the box is drawn anew only when its
// batch is evaluated.

#[test]
fn l_srtde_steps_from_the_front_towards_the_top() {
    follow("l-srtde", (40, 10.0, 400), |hand| search(hand, None));
}

#[test]
fn rdex_adds_jitter_and_late_elite_trials() {
    follow("rdex", (36, 10.0, 400), |hand| search(hand, Some((0.4, 0.7, |_| 1.0))));
    follow("rdex:elite-start=0.1", (36, 10.0, 400), |hand| search(hand, Some((0.4, 0.1, |_| 1.0))));
}

#[test]
fn rde26_makes_almost_every_late_trial_elite() {
    follow("rde26", (29, 10.0, 400), |hand| search(hand, Some((0.02, 0.6, |now| 1.0 - now))));
}
