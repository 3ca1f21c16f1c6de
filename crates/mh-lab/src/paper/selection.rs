//! Choosing which of the papers' experiments to repeat.

use std::collections::BTreeSet;

use mh_algos::Registry;
use mh_core::UnknownName;
use mh_problems::Function;

use super::{
    Figure, FigureKind, Paper, Role,
    protocol::{Experiment, named_suite},
};
use crate::{
    Detail, Entrant, Error, Group, Instance, Study,
    error::refuse,
    input::format_ranges,
    parse_functions,
    study::{Heading, items},
};

/// A part of the papers' protocols. By default it is a slice of each: its headline and base
/// algorithms at one dimension, a few runs each. Every field that is set overrides that.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// The papers, by name. None means all.
    pub papers: Vec<String>,
    /// Starts from each paper's whole protocol, not from its slice.
    pub full: bool,
    /// Starts from the algorithms and problems that each paper's figures show, not from its slice.
    /// With `full`, they get the paper's numbers of runs.
    pub figures: bool,
    /// Published names, which may be joined by commas. One with parameters (`gwo:population=50`)
    /// is a guest, held against that algorithm's column. One that is in none of the papers
    /// (`random`) is held against each headline.
    pub algorithms: Vec<String>,
    /// Those of these functions that the papers use.
    pub functions: Vec<Function>,
    /// Those of these dimensions that the papers use.
    pub dims: Vec<usize>,
    /// The runs of each algorithm on each problem.
    pub runs: Option<u32>,
    /// The study's seed.
    pub seed: u64,
    /// How much each run records.
    pub detail: Detail,
}

/// A column to run, and the label to run for it.
struct Choice<'a> {
    column: &'a str,
    label: String,
    guest: bool,
}

impl Selection {
    /// Plans the runs, and notes the published column that each stands for.
    pub fn study(&self, registry: &Registry) -> Result<Study, Error> {
        let papers = self.chosen_papers()?;
        self.check_names(&papers, registry)?;
        let mut study = Study::empty(self.seed);
        for &paper in &papers {
            if self.figures {
                for part in self.of_figures(paper) {
                    part.add_to(&mut study, &papers, paper, registry)?;
                }
            } else {
                self.add_to(&mut study, &papers, paper, registry)?;
            }
            if self.figures || !self.papers.is_empty() {
                record_diversity(&mut study, paper)?;
            }
        }
        self.check_all_used(&papers, &study)?;
        Ok(study)
    }

    fn add_to(
        &self,
        study: &mut Study,
        papers: &[&Paper],
        paper: &Paper,
        registry: &Registry,
    ) -> Result<(), Error> {
        // A user's algorithm may bear the name of a built-in one, which is still the paper's.
        let builtin = Registry::builtin();
        for experiment in &paper.experiments {
            let Some(mut group) = self.problems(paper, experiment)? else { continue };
            let problems = group.instances()?;
            for Choice { column, label, guest } in self.choices(papers, paper, experiment) {
                let algorithm =
                    Entrant::from(if guest { registry } else { &builtin }.parse(&label)?);
                let label = algorithm.label().to_owned();
                let usual = builtin.parse(paper.label(experiment, column))?;
                let guest = (guest && label != usual.label()).then(|| label.clone());
                group.algorithms = vec![algorithm];
                group.add_to(study)?;
                let heading = Heading { paper: paper.name().into(), name: column.into(), guest };
                let labels = problems.iter().map(|one| (one.id().clone(), label.clone()));
                study.add_column(&heading, labels.collect());
            }
        }
        Ok(())
    }

    /// A selection for each of a paper's figures that has some of the wanted problems.
    fn of_figures(&self, paper: &Paper) -> impl Iterator<Item = Self> {
        // A figure of running times needs every function, which is the work of `full`.
        let is_wanted = |figure: &&Figure| {
            figure.needs_runs()
                && figure.kind != FigureKind::Times
                && (self.dims.is_empty() || figure.dim.is_some_and(|dim| self.dims.contains(&dim)))
        };
        paper.figures().iter().filter(is_wanted).filter_map(|figure| {
            let mut part = self.clone();
            part.functions = figure.functions();
            part.functions.retain(|&one| self.functions.is_empty() || self.names(one));
            part.dims = figure.dim.into_iter().collect();
            if self.algorithms.is_empty() {
                part.algorithms.clone_from(&figure.algorithms);
            }
            (!part.functions.is_empty()).then_some(part)
        })
    }

    /// Whether `functions` has this one, in whichever form of its suite.
    fn names(&self, function: Function) -> bool {
        let key = |function: &Function| (named_suite(function.suite()), function.number());
        self.functions.iter().any(|named| key(named) == key(&function))
    }

    fn chosen_papers(&self) -> Result<Vec<&'static Paper>, Error> {
        let mut papers = Vec::<&Paper>::new();
        for name in self.papers.iter().flat_map(|names| items(names)) {
            let paper = Paper::named(name)?;
            if papers.iter().all(|known| known.name() != paper.name()) {
                papers.push(paper);
            }
        }
        Ok(if papers.is_empty() { Paper::all().iter().collect() } else { papers })
    }

    /// Each name that was asked for, and its parameters with their leading colon.
    fn requests(&self) -> impl Iterator<Item = (&str, &str)> {
        let requests = self.algorithms.iter().flat_map(|names| items(names));
        requests.map(|request| request.split_at(request.find(':').unwrap_or(request.len())))
    }

    fn check_names(&self, papers: &[&Paper], registry: &Registry) -> Result<(), Error> {
        for (name, _) in self.requests().filter(|(name, _)| !is_column(papers, name)) {
            if name.contains(' ') {
                return Err(UnknownName::new("column", name, columns(papers)).into());
            }
            registry.get(name)?;
        }
        Ok(())
    }

    /// The part of an experiment's problems that is wanted, as a group without algorithms.
    fn problems(&self, paper: &Paper, experiment: &Experiment) -> Result<Option<Group>, Error> {
        let slice = &paper.slice;
        let mut functions = parse_functions(&experiment.problems)?;
        let mut dims = experiment.dim.counts();
        let is_fixed = dims.is_empty();
        if !self.functions.is_empty() {
            functions.retain(|&function| self.names(function));
        } else if is_fixed && !self.dims.is_empty() {
            functions.clear();
        } else if !self.full {
            let sliced = parse_functions(&slice.problems)?;
            functions.retain(|function| sliced.contains(function));
        }
        if !self.dims.is_empty() {
            dims.retain(|dim| self.dims.contains(dim));
        } else if !self.full {
            dims.retain(|&dim| dim == slice.dim);
        }
        let is_wanted = !functions.is_empty() && (is_fixed || !dims.is_empty());
        Ok(is_wanted.then(|| Group {
            functions,
            dims,
            runs: self.runs.unwrap_or(if self.full { experiment.runs } else { slice.runs }),
            evaluations: experiment.evaluations.map(|budget| budget.0),
            detail: self.detail,
            ..Group::default()
        }))
    }

    fn choices<'a>(
        &self,
        papers: &[&Paper],
        paper: &'a Paper,
        experiment: &'a Experiment,
    ) -> Vec<Choice<'a>> {
        let (mut choices, takes_variants) = (Vec::new(), self.full && !self.figures);
        for column in &experiment.algorithms {
            let usual = paper.label(experiment, column);
            let mut choose = |label, guest| choices.push(Choice { column, label, guest });
            let is_in_slice = matches!(paper.role(column), Role::Headline | Role::Base)
                || (!self.papers.is_empty() && paper.slice.also.0.contains(column));
            if self.requests().next().is_none() && (self.full || is_in_slice) {
                choose(usual.to_owned(), false);
            }
            for (name, parameters) in self.requests() {
                let is_its_variant = column.split(' ').next().is_some_and(|own| same(own, name));
                if same(column, name) || (takes_variants && parameters.is_empty() && is_its_variant)
                {
                    choose(with_parameters(usual, parameters), !parameters.is_empty());
                } else if paper.headline.0.first() == Some(column) && !is_column(papers, name) {
                    choose(format!("{name}{parameters}"), true);
                }
            }
        }
        choices
    }

    /// Refuses a selection of which some part matched nothing.
    fn check_all_used(&self, papers: &[&Paper], study: &Study) -> Result<(), Error> {
        let has_suite = |function: &Function| {
            let mut planned = study.problems().filter_map(Instance::function);
            planned.any(|one| named_suite(one.suite()) == named_suite(function.suite()))
        };
        let has_dim = |&dim: &usize| study.problems().any(|problem| problem.id().dim == dim);
        let has_column = |(name, _): (&str, &str)| {
            !is_column(papers, name) || study.columns.iter().any(|(one, _)| same(&one.name, name))
        };
        let has_paper = |paper: &&Paper| study.papers().contains(&paper.name());
        if study.total_runs() > 0
            && self.functions.iter().all(has_suite)
            && self.dims.iter().all(has_dim)
            && self.requests().all(has_column)
            && (self.papers.is_empty() || papers.iter().all(has_paper))
        {
            return Ok(());
        }
        let offers = papers.iter().map(|paper| self.describe(paper));
        refuse!(
            "the papers did not run all that was asked for. Choose from their experiments, or use \
             `mh run`:{}",
            offers.collect::<Result<String, _>>()?
        )
    }

    /// A line for each of a paper's experiments, with its algorithms if any were asked for.
    fn describe(&self, paper: &Paper) -> Result<String, Error> {
        let mut lines = Vec::new();
        for experiment in &paper.experiments {
            let mut line = format!("\n  {}: ", paper.name());
            let functions = parse_functions(&experiment.problems)?;
            for part in functions.chunk_by(|a, b| a.suite() == b.suite()) {
                let numbers = format_ranges(part.iter().map(|function| function.number()));
                line += &format!("{}:{numbers} ", part[0].suite());
            }
            let dims: Vec<_> = experiment.dim.counts().iter().map(usize::to_string).collect();
            line += &if dims.is_empty() {
                "at fixed sizes".into()
            } else {
                format!("at D = {}", dims.join(", "))
            };
            if !self.algorithms.is_empty() {
                let names = experiment.algorithms.iter().filter_map(|name| name.split(' ').next());
                line += &format!(": {}", Vec::from_iter(names.collect::<BTreeSet<_>>()).join(", "));
            }
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        Ok(lines.concat())
    }
}

/// Has the planned runs that a figure of diversity shows record it, which changes no result.
fn record_diversity(study: &mut Study, paper: &Paper) -> Result<(), Error> {
    let mut groups = Vec::new();
    for figure in paper.figures().iter().filter(|figure| figure.kind == FigureKind::Diversity) {
        let columns = study.columns.iter().filter(|(heading, _)| {
            heading.paper == paper.name() && figure.algorithms.contains(&heading.name)
        });
        let shown = columns.flat_map(|(_, labels)| labels).filter(|(id, _)| figure.shows(id));
        groups.extend(shown.filter_map(|(id, label)| study.find(label, id)).map(|series| Group {
            algorithms: vec![series.algorithm.clone()],
            functions: series.problem.function().into_iter().collect(),
            dims: vec![series.problem.id().dim],
            runs: series.wanted.runs(),
            evaluations: Some(series.problem.budget()),
            detail: Detail::Diversity,
            ..Group::default()
        }));
    }
    groups.iter().try_for_each(|group| group.add_to(study))
}

fn columns<'a>(papers: &[&'a Paper]) -> impl Iterator<Item = &'a String> {
    papers.iter().flat_map(|paper| &paper.experiments).flat_map(|one| &one.algorithms)
}

fn is_column(papers: &[&Paper], name: &str) -> bool {
    columns(papers).any(|column| same(column, name))
}

fn same(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b.trim())
}

/// A label with `parameters`, such as `:population=50`, in place of its own of the same names.
fn with_parameters(label: &str, parameters: &str) -> String {
    let name = |setting: &str| setting.split('=').next().unwrap_or_default().replace('_', "-");
    let is_replaced = |own: &str| parameters.split(':').any(|new| same(&name(new), &name(own)));
    let kept: Vec<&str> = label.split(':').filter(|part| !is_replaced(part)).collect();
    kept.join(":") + parameters
}
