//! How a search goes on from its journal: by replay where it can, and else from the best points.

use std::{collections::HashSet, path::Path};

use mh_algos::Registry;
use mh_core::{
    Algorithm, Answers, Bounds, Configured, ConstraintRule, Halt, Oracle, Outcome, ProblemError,
    Run, Search, Stop,
};
use mh_io::{Error, refuse, setting};

use super::{Minimization, MinimizeError, Minimized, Pass, settings::AUTO};
use crate::{
    Answer, algorithm,
    evaluation::push_all,
    journal::{Description, Entry, Journal, Recall, Stage},
};

pub(super) enum Plan {
    Run(Box<Pass>),
    /// It cannot be replayed, but its budget is spent anyway.
    Finished,
    /// It cannot be replayed, and the user has not asked for a new stage.
    Stuck(Error),
}

pub(super) struct Resumed<'a> {
    settings: &'a Minimization,
    bounds: &'a Bounds,
    pub(super) journal: Journal,
}

impl<'a> Resumed<'a> {
    /// Opens the journal in `folder`, or begins one for the search `fresh`.
    pub(super) fn open(
        settings: &'a Minimization,
        folder: &Path,
        problem: Description,
        bounds: &'a Bounds,
        fresh: &Pass,
    ) -> Result<Self, Error> {
        let stage = Stage {
            algorithm: fresh.algorithm.label().to_owned(),
            revision: fresh.algorithm.definition().revision(),
            seed: fresh.seed,
            evaluations: fresh.budget,
            constraint_rule: ConstraintRule::default(),
            clock: follows_the_clock(settings, &fresh.algorithm),
            after: 0,
            start: Vec::new(),
        };
        Ok(Self { settings, bounds, journal: Journal::open(folder, problem, stage)? })
    }

    pub(super) fn plan(&mut self, registry: &Registry) -> Result<Plan, Error> {
        let (settings, recorded) = (self.settings, self.journal.stage().clone());
        let algorithm =
            algorithm::parse(settings.algorithm.as_ref().unwrap_or(&recorded.algorithm), registry)?;
        let wanted = Stage {
            algorithm: algorithm.label().to_owned(),
            revision: algorithm.definition().revision(),
            seed: settings.seed.unwrap_or(recorded.seed),
            evaluations: settings.evaluations.unwrap_or(recorded.evaluations),
            clock: recorded.clock && follows_the_clock(settings, &algorithm),
            ..recorded.clone()
        };
        if !settings.warm_start {
            check_same_search(&recorded, &wanted)
                .map_err(|error| error.in_file(self.journal.path()))?;
        }

        let spent = self.journal.entries().len() as u64;
        let was_asked_for_more =
            settings.warm_start || recorded.clock || wanted.evaluations > recorded.evaluations;
        let stage = if spent == 0 || self.replays(&algorithm, &recorded, &wanted) {
            wanted
        } else if spent >= wanted.evaluations {
            return Ok(Plan::Finished);
        } else if was_asked_for_more {
            self.next_stage(&algorithm, wanted)
        } else {
            return Ok(Plan::Stuck(self.why_not_replayed(&recorded, &wanted)));
        };
        if stage != recorded {
            self.journal.begin(stage.clone())?;
        }
        tracing::info!("the journal holds {spent} evaluations");
        let search = settings.with_stopping_rules(self.search_of(&stage));
        let offset = self.spent_before(&stage).saturating_sub(stage.start.len() as u64);
        let (seed, budget) = (stage.seed, stage.evaluations);
        Ok(Plan::Run(Box::new(Pass { algorithm, search, seed, budget, offset })))
    }

    fn spent_before(&self, stage: &Stage) -> u64 {
        self.journal.entries().range(..=stage.after).count() as u64
    }

    /// The settings on which the points of `stage` depend.
    fn search_of(&self, stage: &Stage) -> Search {
        let start = stage.start.iter().filter_map(|number| self.journal.entries().get(number));
        let guesses = match stage.after {
            0 => self.settings.guesses.clone(),
            _ => start.map(|entry| entry.point.clone()).collect(),
        };
        // Under the same seed, a later stage would draw the first one's points again.
        let search = self.settings.steering().seed(stage.seed.wrapping_add(stage.after));
        let search = search.guesses(guesses).constraint_rule(stage.constraint_rule);
        let left = stage.evaluations.saturating_sub(self.spent_before(stage));
        if stage.clock { search } else { search.evaluations(left + stage.start.len() as u64) }
    }

    /// Whether the search `wanted` asks for the recorded points. It is tried without the objective.
    fn replays(&mut self, algorithm: &Configured, recorded: &Stage, wanted: &Stage) -> bool {
        let is_same_search =
            *recorded == Stage { evaluations: recorded.evaluations, ..wanted.clone() };
        if !is_same_search || recorded.clock {
            return false;
        }
        let (journal, dim) = (&self.journal, self.bounds.dim());
        let (mut position, mut has_gap, mut diverges, mut has_constraints) =
            (0, false, false, false);
        let mut recall =
            Oracle::new(self.bounds.clone(), |points: &[f64], answers: &mut Answers| {
                let mut batch = Vec::new();
                for point in points.chunks_exact(dim) {
                    position += 1;
                    match journal.recall(position, point) {
                        Recall::StartingPoint(known)
                        | Recall::Recorded(known)
                        | Recall::Repeated(known) => batch.push(known),
                        Recall::Unknown => has_gap = true,
                        Recall::AnotherPoint => diverges = true,
                    }
                }
                if has_gap || diverges {
                    return Err(ProblemError::new("the replay ends here"));
                }
                push_all(&batch, &mut has_constraints, answers);
                Ok(())
            });
        let ending = self.search_of(wanted).run(algorithm, &mut recall);
        let is_sound = matches!(ending, Ok(_) | Err(mh_core::Error::Objective { .. }));
        // What lies beyond a gap, such as a deleted line, fits if no setting has changed.
        let rest_fits = (has_gap && recorded == wanted) || !journal.goes_beyond(position);
        is_sound && !diverges && rest_fits
    }

    /// A stage for the rest of the budget, whose first population is made of recorded points.
    fn next_stage(&self, algorithm: &Configured, wanted: Stage) -> Stage {
        let mut size = 1;
        let mut first_batch =
            Oracle::new(self.bounds.clone(), |points: &[f64], _: &mut Answers| {
                size = points.len() / self.bounds.dim();
                Err(ProblemError::new("only its size matters"))
            });
        let _ = Search::new().evaluations(wanted.evaluations).run(algorithm, &mut first_batch);
        let entries = self.journal.entries();
        Stage {
            after: entries.keys().next_back().copied().unwrap_or(0),
            start: spread(&self.ranking(), size),
            ..wanted
        }
    }

    /// The numbers of the distinct points that have a value, the best first.
    fn ranking(&self) -> Vec<u64> {
        let merit = |entry: &Entry| {
            entry.evaluated.as_ref().ok().map(|answer| answer.merit(self.settings.maximize))
        };
        let entries = self.journal.entries().iter();
        let mut ranked: Vec<_> =
            entries.filter_map(|(&number, entry)| Some((merit(entry)?, number, entry))).collect();
        ranked.retain(|(merit, ..)| !merit.value.is_nan());
        ranked.sort_by(|(a, ..), (b, ..)| a.order(b));
        let mut seen = HashSet::new();
        ranked.retain(|(.., entry)| {
            seen.insert(Vec::from_iter(entry.point.iter().map(|x| x.to_bits())))
        });
        ranked.into_iter().map(|(_, number, _)| number).collect()
    }

    fn why_not_replayed(&self, recorded: &Stage, wanted: &Stage) -> Error {
        if recorded.revision == wanted.revision {
            return self.journal.diverged();
        }
        Error::Failed(format!(
            "{} was made by another revision of `{}`, so it cannot be replayed. To go on from its \
             best points with the rest of the budget, add {}",
            self.journal.path().display(),
            recorded.algorithm,
            setting("warm_start").to(true)
        ))
    }

    pub(super) fn stuck(&self, cause: Error) -> MinimizeError {
        let best = self.best_so_far(Stop::Failed).ok().map(Box::new);
        MinimizeError::Failed { cause: ProblemError::new(cause), best }
    }

    /// The result of all that the journal holds.
    pub(super) fn best_so_far(&self, stop: Stop) -> Result<Minimized, Error> {
        let mut outcome = self.outcome_up_to(u64::MAX)?;
        outcome.stop = stop;
        let Stage { algorithm, seed, .. } = self.journal.stage();
        let mut failures =
            self.journal.entries().values().filter_map(|entry| entry.evaluated.as_ref().err());
        Ok(Minimized {
            failures: failures.clone().count() as u64,
            first_failure: failures.next().cloned(),
            ..Minimized::new(outcome, algorithm, *seed)
        })
    }

    /// Makes the outcome of the latest stage that of the whole search.
    pub(super) fn add_earlier_stages(
        &self,
        result: &mut Result<Outcome, mh_core::Error>,
    ) -> Result<(), Error> {
        let stage = self.journal.stage();
        let outcome = match result {
            _ if stage.after == 0 => return Ok(()),
            Ok(outcome) => outcome,
            Err(mh_core::Error::Objective { best: Some(outcome), .. }) => outcome,
            Err(_) => return Ok(()),
        };
        let whole =
            self.outcome_up_to(stage.number_at(outcome.evaluations).unwrap_or(stage.after))?;
        let latest = std::mem::replace(outcome, whole);
        (outcome.stop, outcome.strays) = (latest.stop, latest.strays);
        outcome.population = latest.population;
        Ok(())
    }

    /// Shows the recorded evaluations to a search, which finds the best and writes the history.
    fn outcome_up_to(&self, last: u64) -> Result<Outcome, Error> {
        let entries: Vec<&Entry> =
            self.journal.entries().range(..=last).map(|(_, entry)| entry).collect();
        let intervals =
            self.bounds.lower().iter().copied().zip(self.bounds.upper().iter().copied());
        let (mut unread, dim) = (entries.iter(), self.bounds.dim());
        let mut recorded =
            Oracle::new(Bounds::new(intervals)?, |points: &[f64], answers: &mut Answers| {
                for entry in unread.by_ref().take(points.len() / dim) {
                    entry.evaluated.as_ref().unwrap_or(&Answer::from(f64::NAN)).push_to(answers);
                }
                Ok(())
            });
        let budget = self.journal.stage().evaluations.max(entries.len() as u64);
        Ok(self.settings.steering().evaluations(budget).run(&InOrder(&entries), &mut recorded)?)
    }
}

fn follows_the_clock(settings: &Minimization, algorithm: &Configured) -> bool {
    let has_only_time = settings.time_limit.is_some() && settings.evaluations.is_none();
    has_only_time && algorithm.definition().name() == AUTO
}

fn check_same_search(recorded: &Stage, wanted: &Stage) -> Result<(), Error> {
    let (key, old, new) = if recorded.algorithm != wanted.algorithm {
        ("algorithm", recorded.algorithm.clone(), wanted.algorithm.clone())
    } else if recorded.seed != wanted.seed {
        ("seed", recorded.seed.to_string(), wanted.seed.to_string())
    } else if recorded.evaluations > wanted.evaluations && !recorded.clock {
        ("evaluations", recorded.evaluations.to_string(), wanted.evaluations.to_string())
    } else {
        return Ok(());
    };
    refuse!(
        "its search had another {}, `{old}` and not `{new}`: repeat the earlier settings, \
         choose a new {}, or add {} to go on from its best points",
        setting(key),
        setting("out"),
        setting("warm_start").to(true)
    )
}

/// Up to `count` of `ranking`: the best, and then ever more thinly from its better half.
///
/// The very best points of a search lie close together, and a population of only those could not
/// move any more.
fn spread(ranking: &[u64], count: usize) -> Vec<u64> {
    let count = count.min(ranking.len());
    let spare = (ranking.len() - count) as f64 / 2.0;
    let skipped = |k: usize| (spare * (k as f64 / count as f64).powi(2)) as usize;
    (0..count).map(|k| ranking[k + skipped(k)]).collect()
}

/// Evaluates these points, and ends.
struct InOrder<'a>(&'a [&'a Entry]);

impl Algorithm for InOrder<'_> {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        self.0.iter().try_for_each(|entry| run.evaluate_point(&mut entry.point.clone()).map(drop))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn starting_points_thin_out_down_the_ranking() {
        let ranking: Vec<u64> = (0..100).collect();
        // 48 to spare: rank k + ⌊48 (k / 4)²⌋.
        assert_eq!(spread(&ranking, 4), [0, 4, 14, 30]);
        assert_eq!(spread(&ranking[..3], 4), [0, 1, 2]);
        assert!(spread(&[], 4).is_empty());
    }
}
