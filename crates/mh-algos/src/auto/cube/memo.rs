//! The answers already paid for. With discrete variables, searches often come back to a point.

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hasher},
};

use mh_core::{Answers, Halt, Run};

/// About how many numbers are kept: 130 MB. A function that fills them is cheap to call again.
const CAPACITY: usize = 1 << 24;
/// The room that a point takes besides its constraints, in numbers.
const OVERHEAD: usize = 12;

#[derive(Default)]
pub(super) struct Memo {
    places: HashMap<Fingerprint, usize>,
    answers: Answers,
    used: usize,
    /// The answers to the latest batch.
    pub(super) latest: Answers,
}

/// 128 bits stand for a point, so that its room does not grow with the number of variables.
type Fingerprint = [u64; 2];

fn fingerprint(point: &[f64]) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    // Adding 0 turns −0 into 0.
    point.iter().for_each(|x| hasher.write_u64((x + 0.0).to_bits()));
    let first = hasher.finish();
    hasher.write_u8(0);
    [first, hasher.finish()]
}

impl Memo {
    /// The points that have no answer yet, each once. The map gives each one's place among them.
    pub(super) fn unseen(
        &self,
        points: &[f64],
        dim: usize,
    ) -> (Vec<f64>, HashMap<Fingerprint, usize>) {
        let (mut unseen, mut places) = (Vec::new(), HashMap::new());
        for point in points.chunks_exact(dim) {
            let (key, place) = (fingerprint(point), places.len());
            if !self.places.contains_key(&key) && *places.entry(key).or_insert(place) == place {
                unseen.extend_from_slice(point);
            }
        }
        (unseen, places)
    }

    /// Fills `latest`, and evaluates only what is new.
    pub(super) fn evaluate(&mut self, run: &mut Run, points: &[f64]) -> Result<(), Halt> {
        let dim = run.dim();
        let (mut unseen, places) = self.unseen(points, dim);
        if !places.is_empty() {
            run.evaluate_batch(&mut unseen, &mut vec![0.0; places.len()])?;
        }
        self.latest.clear();
        for key in points.chunks_exact(dim).map(fingerprint) {
            match places.get(&key) {
                Some(&place) => self.latest.push_from(run.answers(), place),
                None => self.latest.push_from(&self.answers, self.places[&key]),
            }
        }
        self.remember(&unseen, dim, run.answers());
        Ok(())
    }

    pub(super) fn remember(&mut self, points: &[f64], dim: usize, answers: &Answers) {
        for (k, point) in points.chunks_exact(dim).enumerate() {
            if self.used < CAPACITY {
                self.used += OVERHEAD + answers.inequalities(k).len() + answers.equalities(k).len();
                self.places.insert(fingerprint(point), self.answers.len());
                self.answers.push_from(answers, k);
            }
        }
    }
}
