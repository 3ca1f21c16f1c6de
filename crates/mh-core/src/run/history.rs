//! What a run records on its way.

use crate::{Checkpoint, Event, Search, Snapshot, number::Number};

/// The evaluation counts at which a run with this budget records its best value, in order.
///
/// They are the first evaluation; 0.1%, 0.2% and 0.5% of the budget; every whole percent; and one
/// and two thirds. That includes the checkpoints of the CEC2011, CEC2013 and CEC2017 competitions.
pub fn checkpoints(budget: u64) -> Vec<u64> {
    let shares = [(1, 1000), (2, 1000), (5, 1000), (1, 3), (2, 3)];
    let mut counts: Vec<u64> = (shares.into_iter().chain((1..=100).map(|percent| (percent, 100))))
        .map(|(part, whole)| (u128::from(budget) * part).div_ceil(whole) as u64)
        .chain([budget.min(1)])
        .collect();
    counts.sort_unstable();
    counts.dedup();
    counts
}

pub(super) struct History {
    schedule: Vec<u64>,
    reached: Vec<Checkpoint>,
    events: Vec<Event>,
    snapshots: Vec<Snapshot>,
    targets: Vec<Number>,
    hits: Vec<u64>,
}

impl History {
    pub(super) fn new(settings: &Search, budget: u64) -> Self {
        let mut schedule = checkpoints(budget);
        schedule.extend(settings.checkpoints.iter().filter(|count| (1..=budget).contains(count)));
        schedule.sort_unstable();
        schedule.dedup();
        Self {
            reached: Vec::with_capacity(schedule.len()),
            schedule,
            events: Vec::new(),
            snapshots: Vec::new(),
            targets: settings.recorded_targets.clone(),
            hits: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn is_due(&self, evaluations: u64) -> bool {
        self.schedule.get(self.reached.len()) == Some(&evaluations)
    }

    pub(super) fn record(&mut self, evaluations: u64, value: f64) {
        self.reached.push(Checkpoint { evaluations, value });
    }

    /// Notes the targets that a new best point `reaches`.
    #[inline]
    pub(super) fn record_hits(&mut self, evaluations: u64, reaches: impl Fn(f64) -> bool) {
        while self.targets.get(self.hits.len()).is_some_and(|target| reaches(target.0)) {
            self.hits.push(evaluations);
        }
    }

    pub(super) fn note(&mut self, kind: &'static str, name: &'static str) {
        let known = self.events.iter().position(|event| event.name == name && event.kind == kind);
        let at = known.unwrap_or_else(|| {
            self.events.push(Event { kind, name, counts: vec![0; self.schedule.len() + 1] });
            self.events.len() - 1
        });
        self.events[at].counts[self.reached.len()] += 1;
    }

    /// Whether a checkpoint has passed since the last snapshot.
    pub(super) fn owes_snapshot(&self) -> bool {
        self.reached.last().map(|checkpoint| checkpoint.evaluations)
            > self.snapshots.last().map(|snapshot| snapshot.evaluations)
    }

    pub(super) fn add_snapshot(&mut self, snapshot: Snapshot) {
        self.snapshots.push(snapshot);
    }

    pub(super) fn close(
        mut self,
        evaluations: u64,
        value: f64,
    ) -> (Vec<Checkpoint>, Vec<Event>, Vec<Snapshot>, Vec<u64>) {
        if self.reached.last().is_none_or(|last| last.evaluations < evaluations) {
            self.record(evaluations, value);
        }
        for event in &mut self.events {
            event.counts.truncate(self.reached.len());
        }
        self.events.sort_by_key(|event| (event.kind, event.name));
        (self.reached, self.events, self.snapshots, self.hits)
    }
}
