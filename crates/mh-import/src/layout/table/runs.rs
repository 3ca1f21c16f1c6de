//! Turns the results of a table into runs. A run may be one cell, or many checkpoints.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use mh_io::words::{count, grouped};

use super::{Entry, Group, Reader};
use crate::advice::Advice;
use crate::curve::{self, SOLVED, Trend};
use crate::draft::{Draft, Label};
use crate::error::Refusal;
use crate::grid::whole;
use crate::layout::{Drafts, matrix};
use crate::name::{self, Role};
use crate::notes::{Notes, quoted};
use crate::{Columns, Curve, Quantity, Run};

/// So many results in order of merit are a curve: nobody sorts that many runs with the best last.
const SURELY_A_CURVE: usize = 100;

/// The results of one run, in the order of its checkpoints.
type Sequence<'a> = Vec<Entry<'a>>;

/// What the checkpoints count, and the column that has them unless the titles do.
#[derive(Clone, Copy)]
struct Axis {
    role: Role,
    column: Option<usize>,
}

pub(super) fn drafts<'a>(
    reader: &Reader<'a>,
    mut groups: Vec<Group<'a>>,
    notes: &mut Notes,
) -> Drafts {
    for group in &mut groups {
        reader.settle_quantity(group)?;
        reader.keep_largest_budget(group, notes);
    }
    reader.check_second_rows(&groups)?;
    let runs = Runs::new(reader);
    let (axis, sequences) = runs.sequences(&groups, notes)?;
    runs.check_pooling(&sequences)?;
    let draft = |(group, sequences): (Group<'a>, Vec<Sequence<'a>>)| {
        runs.draft(group.draft, sequences, axis, notes)
    };
    Ok(groups.into_iter().zip(sequences).map(draft).collect())
}

impl Reader<'_> {
    /// The number in a column that is not one of results.
    fn beside(&self, entry: &Entry<'_>, column: Option<usize>) -> Option<f64> {
        let cell = entry.line.cells.get(column?)?;
        let percent = || cell.strip_suffix('%')?.trim().parse().ok();
        // A count such as `300,000` says nothing of the results' decimal mark.
        let number = cell.measurement(self.decimal).map(|number| number.value);
        number.or_else(|| cell.roughly()).or_else(percent)
    }

    /// Where no minimum is known a table has values alone, but they never join errors.
    fn settle_quantity(&self, group: &mut Group<'_>) -> Result<(), Refusal> {
        let is_error = |entry: &&Entry<'_>| entry.measure.quantity == Some(Quantity::Error);
        let first = group.entries.iter().find(is_error).or(group.entries.first());
        let Some(first) = first.copied() else { return Ok(()) };
        group.draft.quantity = first.measure.quantity;
        let is_stray =
            |entry: &&Entry<'_>| is_error(&&first) && !is_error(entry) && entry.value.is_finite();
        let Some(stray) = group.entries.iter().find(is_stray) else { return Ok(()) };
        let title = |entry: &Entry<'_>| self.plan.header.titles[entry.measure.column].clone();
        let problem = format!(
            "this has no {}, though line {} has one for the same problem, and values cannot join \
             errors; fill it in",
            quoted(&title(&first)),
            first.line.number
        );
        Err(self
            .page
            .sheet
            .refusal(stray.line, problem)
            .trying([Advice::ValueColumn(title(stray))]))
    }

    /// Papers print a deviation under each mean, and often leave that row without a label.
    fn check_second_rows(&self, groups: &[Group<'_>]) -> Result<(), Refusal> {
        let header = &self.plan.header;
        let labels =
            || [Role::Function, Role::Algorithm].into_iter().filter_map(|r| header.column(r));
        let may_be_deviation = |group: &Group<'_>| match group.entries[..] {
            [first, second] => {
                !second.is_mean
                    && second.value >= 0.0
                    && labels().any(|column| !first.line.cell(column).is_empty())
                    && labels().all(|column| second.line.cell(column).is_empty())
            }
            _ => false,
        };
        if !self.plan.assumes_runs || groups.len() < 2 || !groups.iter().all(may_be_deviation) {
            return Ok(());
        }
        Err(self.page.sheet.refusal(
            groups[0].entries[1].line,
            "every second row has no label, and may hold deviations or second runs; add a column \
             `statistic` with `mean` and `std`, or a column `run`",
        ))
    }

    /// Runs of unequal length are no sample.
    fn keep_largest_budget(&self, group: &mut Group<'_>, notes: &mut Notes) {
        let column = self.plan.header.column(Role::Budget);
        let budget = |entry: &Entry<'_>| self.beside(entry, column).and_then(count_of);
        let Some(largest) = group.entries.iter().filter_map(budget).max() else { return };
        let is_smaller = |entry: &Entry<'_>| budget(entry).is_some_and(|own| own < largest);
        if let Some(smaller) = group.entries.iter().find(|entry| is_smaller(entry)) {
            let note = format!("left out the results at smaller budgets than {}", grouped(largest));
            notes.assume(self.page.sheet.at(smaller.line), note);
        }
        group.entries.retain(|entry| !is_smaller(entry));
        group.draft.budget = Some(largest);
    }
}

fn count_of(number: f64) -> Option<u64> {
    (number.fract() == 0.0 && (1.0..1e18).contains(&number)).then_some(number as u64)
}

struct Runs<'r, 'a> {
    reader: &'r Reader<'a>,
    /// The columns that together label a run.
    labels: Vec<usize>,
    /// The first column of each other role that says something of a run.
    columns: Vec<(Role, usize)>,
}

impl<'r, 'a> Runs<'r, 'a> {
    fn new(reader: &'r Reader<'a>) -> Self {
        use Role::*;
        let header = &reader.plan.header;
        let is_labelled =
            header.has(Run) || header.has(Seed) || reader.plan.measures[0].run.is_some();
        let labels = header.columns(Instance).filter(|_| is_labelled).chain(header.columns(Run));
        let roles = [Seed, Milestone, Evaluations, Iteration, Count, Violation, Feasible, Seconds];
        let columns = roles.into_iter().filter_map(|role| Some((role, header.column(role)?)));
        Self { reader, labels: labels.collect(), columns: columns.collect() }
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.columns.iter().find(|(own, _)| *own == role).map(|&(_, column)| column)
    }

    fn text(&self, entry: &Entry<'a>, role: Role) -> Option<&'a str> {
        Some(entry.line.cell(self.column(role)?)).filter(|cell| !cell.is_empty())
    }

    fn label(&self, entry: &Entry<'a>) -> Label {
        let tidy = |text: &str| {
            name::run_number(text).or(whole(text)).map_or(text.into(), |n| n.to_string())
        };
        let cells = self.labels.iter().map(|&column| entry.line.cell(column));
        let parts = cells.chain(entry.measure.run.as_deref()).filter(|part| !part.is_empty());
        let run = parts.map(tidy).collect::<Vec<String>>().join(".");
        let has_run = self.reader.plan.header.has(Role::Run) || entry.measure.run.is_some();
        match self.text(entry, Role::Seed).map(tidy) {
            _ if has_run && !run.is_empty() => Label::Run(run.into()),
            Some(seed) if run.is_empty() => Label::Seed(seed.into()),
            Some(seed) => Label::Seed(format!("{run}.{seed}").into()),
            None if entry.is_mean => Label::Mean,
            None => Label::None,
        }
    }

    fn checkpoint(&self, entry: &Entry<'_>, axis: Axis) -> f64 {
        entry
            .measure
            .checkpoint
            .or_else(|| self.reader.beside(entry, axis.column))
            .unwrap_or(f64::NAN)
    }

    /// The runs of each group, and the axis of their checkpoints if they have any.
    fn sequences(
        &self,
        groups: &[Group<'a>],
        notes: &mut Notes,
    ) -> Result<(Option<Axis>, Vec<Vec<Sequence<'a>>>), Refusal> {
        let plan = self.reader.plan;
        let titled = plan.axis.map(|role| Axis { role, column: None });
        let in_column = |role| Some(Axis { role, column: Some(self.column(role)?) });
        let roles = [Role::Evaluations, Role::Milestone, Role::Iteration];
        for axis in titled.into_iter().chain(roles.into_iter().filter_map(in_column)) {
            let all: Vec<Vec<Sequence<'a>>> =
                groups.iter().map(|group| self.split(group, axis)).collect();
            if self.are_curves(&all, axis, notes)? {
                return Ok((Some(axis), all));
            }
        }
        let singles = |group: &Group<'a>| group.entries.iter().map(|&entry| vec![entry]).collect();
        let trend = self.trend(groups.iter().map(|group| &group.entries));
        if !(plan.assumes_runs && trend.converges()) {
            return Ok((None, groups.iter().map(singles).collect()));
        }
        if groups.iter().any(|group| group.entries.len() < SURELY_A_CURVE) {
            return Err(self.reader.page.refusal(
                "the results only ever improve, as the checkpoints of one run do and several runs \
                 do not; number them under `iteration` or under `run`",
            ));
        }
        let note = "the results only ever improve, so they were read as the checkpoints of one run";
        notes.assume(self.reader.page.sheet.at(plan.header.line), note);
        Ok((None, groups.iter().map(|group| vec![group.entries.clone()]).collect()))
    }

    fn trend<'s>(&self, sequences: impl Iterator<Item = &'s Sequence<'a>>) -> Trend
    where
        'a: 's,
    {
        let values =
            |sequence: &Sequence<'_>| sequence.iter().map(|entry| entry.value).collect::<Vec<_>>();
        Trend::of(sequences.map(values), self.reader.page.options.maximize)
    }

    /// The group's runs, if `axis` has their checkpoints.
    fn split(&self, group: &Group<'a>, axis: Axis) -> Vec<Sequence<'a>> {
        if axis.column.is_none() {
            return group
                .entries
                .chunk_by(|a, b| std::ptr::eq(a.line, b.line))
                .map(<[_]>::to_vec)
                .collect();
        }
        let mut labelled: Vec<Sequence<'a>> = Vec::new();
        let mut places = HashMap::new();
        for &entry in &group.entries {
            let place = *places.entry(self.label(&entry)).or_insert(labelled.len());
            labelled.resize_with(labelled.len().max(place + 1), Vec::new);
            labelled[place].push(entry);
        }
        let at = |entry: &Entry<'_>| self.checkpoint(entry, axis);
        let mut runs = Vec::new();
        for mut entries in labelled {
            if !matches!(self.label(&entries[0]), Label::None | Label::Mean) {
                entries.sort_by(|a, b| at(a).total_cmp(&at(b)));
            }
            if entries.is_sorted_by(|a, b| at(a) <= at(b)) {
                // Sorted by checkpoint, the second result at each belongs to the second run.
                let first = runs.len();
                for same in entries.chunk_by(|a, b| at(a) == at(b)) {
                    runs.resize_with(runs.len().max(first + same.len()), Vec::new);
                    runs[first..].iter_mut().zip(same).for_each(|(run, &entry)| run.push(entry));
                }
            } else {
                runs.extend(entries.chunk_by(|a, b| at(a) < at(b)).map(<[_]>::to_vec));
            }
        }
        runs
    }

    /// A column `evaluations` may instead give what each run spent, and `iteration` may number the runs.
    fn are_curves(
        &self,
        all: &[Vec<Sequence<'a>>],
        axis: Axis,
        notes: &mut Notes,
    ) -> Result<bool, Refusal> {
        let sequences = || all.iter().flatten();
        let trend = self.trend(sequences());
        let is_stated = axis.column.is_none() || axis.role == Role::Milestone;
        let is_labelled = !self.reader.plan.assumes_runs;
        let are_long =
            10 * sequences().filter(|run| run.len() > 1).count() >= 9 * sequences().count();
        let only_worsens = trend.better == 0 && trend.worse >= 8;
        let improves = trend.worse == 0 && trend.better > 0 || trend.mostly_improves();
        let has_steps = sequences().any(|run| run.len() > 1);
        if !has_steps || !(is_stated || is_labelled || are_long && (improves || only_worsens)) {
            return Ok(axis.column.is_none());
        }
        let has_setback = |run: &&Sequence<'a>| self.trend([*run].into_iter()).worse > 0;
        let Some(run) = sequences().find(has_setback) else { return Ok(true) };
        let setback = &run[self.trend([run].into_iter()).first_setback.unwrap_or(0)];
        let place = self.reader.page.sheet.at(setback.line);
        // Some programs record the best of each generation, which now and then is worse.
        if 10 * trend.worse <= trend.steps && trend.better > trend.worse {
            let note = "a run is worse here than before, so this is no record of the best so far; \
                        each run's last result was read";
            notes.assume(place, note);
            return Ok(true);
        }
        let problem = "a run is worse here than at the checkpoint before, which the best so far \
                       cannot be; keep only each run's final result";
        let advice = match trend.better {
            0 => Some(Advice::Maximize),
            _ => (axis.column.is_none() && !trend.mostly_improves())
                .then_some(Advice::Columns(Columns::Runs)),
        };
        Err(Refusal::at(place, problem).trying(advice))
    }

    /// Refuses runs that an ignored column sorts into sets, as `population` would into 30 and 50.
    fn check_pooling(&self, all: &[Vec<Sequence<'a>>]) -> Result<(), Refusal> {
        let sorts = |column: usize, runs: &Vec<Sequence<'a>>| {
            let mut sizes: BTreeMap<&str, usize> = BTreeMap::new();
            runs.iter().for_each(|run| *sizes.entry(run[0].line.cell(column)).or_default() += 1);
            let size = runs.len() / sizes.len().max(1);
            let is_even = sizes.len() > 1 && size > 1 && sizes.values().all(|&own| own == size);
            is_even.then(|| sizes.into_keys().collect::<Vec<_>>())
        };
        let has_repeats = |runs: &Vec<Sequence<'a>>| {
            let mut seen = std::collections::HashSet::new();
            runs.iter().any(|run| !seen.insert(self.label(&run[0])))
        };
        let pooled: Vec<_> = all.iter().filter(|runs| has_repeats(runs)).collect();
        let Some(first) = pooled.first() else { return Ok(()) };
        for column in self.reader.plan.ignored().into_iter().take(100) {
            let Some(values) = sorts(column, first) else { continue };
            if pooled.iter().all(|runs| sorts(column, runs).as_ref() == Some(&values)) {
                let problem = format!(
                    "the column {} sorts the runs into sets ({}), which must not be pooled; keep \
                     the rows of one, or add it to the algorithm's name",
                    quoted(&self.reader.plan.header.titles[column]),
                    mh_io::words::list(values.iter().map(|value| quoted(value)), 4),
                );
                return Err(self.reader.page.refusal(problem));
            }
        }
        Ok(())
    }

    fn draft(
        &self,
        mut draft: Draft,
        mut sequences: Vec<Sequence<'a>>,
        axis: Option<Axis>,
        notes: &mut Notes,
    ) -> Draft {
        let end = |run: &Sequence<'a>| {
            axis.map_or(0.0, |axis| self.checkpoint(&run[run.len() - 1], axis))
        };
        let last = sequences.iter().map(end).fold(0.0, f64::max);
        // Milestones up to 100 are percent of the budget.
        let role = axis.map(|axis| {
            if axis.role == Role::Milestone && last > 100.0 { Role::Evaluations } else { axis.role }
        });
        if axis.is_some_and(|axis| axis.role == Role::Milestone) {
            let is_unfinished =
                |run: &mut Sequence<'a>| end(run) < last && run[run.len() - 1].value > SOLVED;
            let unfinished: Vec<_> = sequences.extract_if(.., is_unfinished).collect();
            if let Some(first) = unfinished.first() {
                let note = format!(
                    "left out {} that did not reach the last milestone",
                    count(unfinished.len(), "run")
                );
                notes.add(self.reader.page.sheet.at(first[0].line), note);
            }
        }
        let mut shared: Arc<[u64]> = Arc::default();
        for sequence in &sequences {
            let entry = &sequence[sequence.len() - 1];
            let mut run = self.run(entry);
            if let Some(axis) = axis.filter(|_| self.trend([sequence].into_iter()).worse == 0) {
                let counts = || sequence.iter().map(|entry| self.checkpoint(entry, axis));
                if role == Some(Role::Evaluations) {
                    let counts: Vec<u64> = counts().map(|count| count as u64).collect();
                    shared = if *shared == counts[..] { shared } else { counts.into() };
                    run.evaluations = shared.last().copied();
                } else if role == Some(Role::Milestone)
                    && matrix::are_usual_shares(&counts().collect::<Vec<_>>())
                {
                    draft.schedule = Some(matrix::fourteen_checkpoints);
                }
                let values = sequence.iter().map(|entry| entry.value).collect();
                let has_counts = role == Some(Role::Evaluations) || draft.schedule.is_some();
                run.curve = has_counts.then(|| Curve { evaluations: shared.clone(), values });
            }
            let label = self.label(entry);
            if label == Label::Mean {
                draft.deviation = entry.deviation.or(draft.deviation).filter(|size| !size.is_nan());
                let runs = self.reader.beside(entry, self.column(Role::Count));
                draft.count = runs.and_then(count_of).map(|runs| runs as usize);
            }
            draft.push(run, entry.line.number, label);
        }
        draft.iterations = count_of(last).filter(|_| role == Some(Role::Iteration));
        draft.budget = draft.budget.or_else(|| curve::budget(&draft.runs));
        draft
    }

    fn run(&self, entry: &Entry<'a>) -> Run {
        // What a row says beside several results is of no single one.
        let is_own = self.reader.plan.takes_first || self.reader.plan.axis.is_some();
        let number = |role| self.reader.beside(entry, self.column(role));
        let size = |role| number(role).filter(|size| is_own && *size >= 0.0);
        let feasible = self.text(entry, Role::Feasible).filter(|_| is_own).map(str::to_lowercase);
        let is_infeasible =
            feasible.is_some_and(|text| ["false", "no", "0"].contains(&text.as_str()));
        Run {
            value: entry.value,
            rounding: self.reader.precisions[&entry.measure.column].rounding(entry.value),
            curve: None,
            evaluations: number(Role::Evaluations).and_then(count_of),
            seed: self.text(entry, Role::Seed).map(String::from),
            violation: size(Role::Violation).or(is_infeasible.then_some(f64::INFINITY)),
            seconds: size(Role::Seconds).filter(|seconds| seconds.is_finite()),
        }
    }
}
