//! Choosing among maps by how they have fared lately.

use std::collections::VecDeque;

use mh_core::Rng;

/// Keeps a map that has had no success in play, in the success-rate rule.
const SUCCESS_FLOOR: f64 = 0.01;

/// A roulette wheel over choices, weighted by a memory of the latest trials, failures included.
#[derive(Clone, Debug)]
pub struct Selector {
    rule: Rule,
    memory: usize,
    trials: VecDeque<Trial>,
    scores: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
enum Rule {
    ImprovementSum,
    SuccessRate,
}

#[derive(Clone, Copy, Debug)]
struct Trial {
    choice: usize,
    improvement: f64,
    succeeded: bool,
}

impl Selector {
    /// MCGWO's rule (Xu et al., 2021, eqs. 20–24): a choice scores its share of the remembered
    /// improvement, plus 1/J for J choices. The paper remembers 24 trials.
    pub fn improvement_sum(memory: usize) -> Self {
        Self::new(Rule::ImprovementSum, memory)
    }

    /// CFDBWDO's rule (Tang, 2023, eqs. 3.11–3.14): a choice scores its remembered rate of success,
    /// plus 0.01. Until the memory is full, all score alike. The dissertation remembers 50 trials.
    pub fn success_rate(memory: usize) -> Self {
        Self::new(Rule::SuccessRate, memory)
    }

    fn new(rule: Rule, memory: usize) -> Self {
        Self { rule, memory, trials: VecDeque::new(), scores: Vec::new() }
    }

    /// Draws one of `0..choices`, with probability proportional to its score.
    pub fn choose(&mut self, choices: usize, rng: &mut Rng) -> usize {
        rng.weighted(self.scores(choices))
    }

    /// Remembers that `choice` gave a trial of value `after`, against a best value of `before`.
    pub fn record(&mut self, choice: usize, before: f64, after: f64) {
        let gain = before - after;
        let improvement = if gain.is_finite() && gain > 0.0 { gain } else { 0.0 };
        self.trials.push_back(Trial { choice, improvement, succeeded: after < before });
        if self.trials.len() > self.memory {
            self.trials.pop_front();
        }
    }

    /// The score of each of `0..choices`.
    pub fn scores(&mut self, choices: usize) -> &[f64] {
        let Self { rule, memory, trials, scores } = self;
        let of = |choice| trials.iter().filter(move |trial| trial.choice == choice);
        scores.clear();
        match rule {
            Rule::ImprovementSum => {
                let total: f64 = trials.iter().map(|trial| trial.improvement).sum();
                scores.resize(choices, 1.0 / choices as f64);
                for trial in trials.iter().filter(|trial| trial.improvement > 0.0) {
                    if let Some(score) = scores.get_mut(trial.choice) {
                        *score += trial.improvement / total;
                    }
                }
            }
            Rule::SuccessRate if trials.len() < *memory => scores.resize(choices, SUCCESS_FLOOR),
            Rule::SuccessRate => scores.extend((0..choices).map(|choice| {
                let successes = of(choice).filter(|trial| trial.succeeded).count();
                successes as f64 / of(choice).count().max(1) as f64 + SUCCESS_FLOOR
            })),
        }
        scores
    }
}
