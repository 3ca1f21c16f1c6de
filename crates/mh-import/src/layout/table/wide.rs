//! The columns of a table that has results in several of them.

use std::collections::{HashMap, HashSet};

use super::{Measure, Plan};
use crate::curve::{ascends, counts_up};
use crate::error::Refusal;
use crate::grid::{is_numeric, whole};
use crate::layout::Page;
use crate::name::{self, Heading, Role};
use crate::notes::quoted;
use crate::{Function, Quantity};

/// The columns of results, with their titles taken apart.
pub(crate) struct Wide<'a> {
    page: &'a Page<'a>,
    pub columns: Vec<usize>,
    pub headings: Vec<Heading>,
}

/// The titles as numbers, if all are.
pub(crate) fn numbers_in<'t>(titles: impl Iterator<Item = &'t str>) -> Option<Vec<f64>> {
    titles.map(|title| title.parse().ok()).collect()
}

impl<'a> Wide<'a> {
    /// `None` if no column is left for results.
    pub(crate) fn of(page: &'a Page<'a>) -> Option<Self> {
        let columns = page.header.numeric();
        let mut headings: Vec<Heading> =
            columns.iter().map(|&c| Heading::of(&page.header.titles[c])).collect();
        // `DE_best` and `PSO_D2` are names, unless the other titles are made in the same way.
        let subjects: HashSet<String> = headings
            .iter()
            .filter(|own| own.role != Some(Role::Other))
            .map(|own| own.subject.clone())
            .collect();
        let is_companion = |own: &Heading| {
            own.role == Some(Role::Deviation)
                || own.role == Some(Role::Other) && subjects.contains(&own.subject)
        };
        let has_statistics =
            headings.iter().all(|own| own.role.is_some()) || headings.iter().any(is_companion);
        let dims: Option<_> = headings.iter().map(|own| own.dim.map(|dim| dim as u32)).collect();
        let has_dims = dims.is_some_and(|dims| name::look_like_dimensions(&dims));
        let has_runs = headings.iter().all(|own| own.run.is_some() && !own.rest.is_empty());
        for (heading, &column) in headings.iter_mut().zip(&columns) {
            let title = page.header.titles[column].clone();
            if heading.dim.is_some() && !has_dims || heading.run.is_some() && !has_runs {
                let statistic = Heading::without_numbers(&title);
                *heading = Heading { rest: title, ..statistic };
            }
            if !has_statistics {
                (heading.subject, heading.role, heading.is_error) =
                    (heading.rest.clone(), None, false);
            }
        }
        (!columns.is_empty()).then_some(Self { page, columns, headings })
    }

    pub(crate) fn subjects(&self) -> impl Iterator<Item = &str> {
        self.headings.iter().map(|heading| heading.subject.as_str())
    }

    pub(crate) fn are_functions(&self) -> bool {
        self.subjects().all(name::is_numbered_function)
    }

    pub(crate) fn are_runs(&self) -> bool {
        self.subjects().all(|title| name::run_number(title).is_some())
    }

    pub(crate) fn are_whole(&self) -> bool {
        self.subjects().all(|title| whole(title).is_some())
    }

    pub(crate) fn count_up(&self) -> bool {
        let numbers = numbers_in(self.subjects()).unwrap_or_default();
        counts_up(&numbers)
            || !numbers.is_empty() && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    }

    /// Whether the titles are ascending numbers, and the rows improve along them as curves do.
    pub(crate) fn are_numbered_checkpoints(&self) -> bool {
        let ascend = numbers_in(self.subjects())
            .is_some_and(|numbers| numbers.len() > 2 && ascends(&numbers));
        let trend = || self.page.header.trend_across(&self.columns, self.page.options.maximize);
        // Three runs or functions in order of merit are no great coincidence in a small table.
        ascend && if self.count_up() && self.columns.len() < 5 { false } else { trend().is_curve() }
    }

    /// Whether nothing is left of the titles but a dimension and a statistic.
    pub(crate) fn are_dimensions(&self) -> bool {
        self.headings.iter().all(|heading| heading.dim.is_some() && heading.subject.is_empty())
    }

    /// Whether the titles are something else than names: numbers, runs, checkpoints or dimensions.
    pub(crate) fn are_no_names(&self) -> bool {
        let checkpoints = self.subjects().filter(|title| name::checkpoint(title).is_some());
        self.subjects().all(is_numeric)
            || self.are_runs()
            || self.are_dimensions()
            || checkpoints.count() > 1
                && !(self.page.header.has(Role::Mean) && self.page.header.has(Role::Deviation))
    }

    /// A measure for each column, or for each set such as `GWO mean`, `GWO std` and `GWO best`.
    /// `complete` is given what is left of the title, and the measure's place from 1.
    pub(crate) fn measures(
        &self,
        complete: impl Fn(&mut Measure, &str, u32),
    ) -> Result<Vec<Measure>, Refusal> {
        const PREFERRED: [Option<Role>; 5] =
            [Some(Role::Mean), Some(Role::Error), Some(Role::Value), None, Some(Role::Best)];
        let header = &self.page.header;
        let mut order = Vec::new();
        let mut sets: HashMap<_, Vec<(&Heading, usize)>> = HashMap::new();
        for (heading, &column) in self.headings.iter().zip(&self.columns) {
            if header.is_written && header.titles[column].is_empty() {
                return Err(self.page.refusal(format!(
                    "column {} has numbers but no header; give it one",
                    column + 1
                )));
            }
            let key = (
                heading.subject.as_str(),
                heading.dim,
                heading.run,
                (!header.is_written).then_some(column),
            );
            let set = sets.entry(key).or_default();
            order.extend(set.is_empty().then_some(key));
            let is_read = |role| !matches!(role, Some(Role::Other | Role::Best));
            if is_read(heading.role) && set.iter().any(|(own, _)| own.role == heading.role) {
                let title = quoted(&header.titles[column]);
                return Err(self
                    .page
                    .refusal(format!("two columns are headed {title}; rename one")));
            }
            set.push((heading, column));
        }
        let mut measures = Vec::new();
        for set in order.iter().map(|key| &sets[key]) {
            let with = |role| set.iter().find(|(heading, _)| heading.role == role);
            let Some(&(heading, column)) = PREFERRED.into_iter().find_map(with) else { continue };
            // A bare `std` is that of the column before it, unless that is the last of several.
            let has_own = header.columns(Role::Deviation).count() == self.columns.len();
            let next = Some(column + 1)
                .filter(|&next| has_own && header.roles.get(next) == Some(&Some(Role::Deviation)));
            let deviation = with(Some(Role::Deviation)).map(|&(_, column)| column).or(next);
            let mut measure = Measure {
                column,
                dim: heading.dim,
                run: heading.run.map(|run| run.to_string()),
                is_mean: heading.role == Some(Role::Mean) || deviation.is_some(),
                deviation,
                quantity: heading.is_error.then_some(Quantity::Error),
                ..Measure::default()
            };
            complete(&mut measure, name::unguarded(&heading.subject), measures.len() as u32 + 1);
            measures.push(measure);
        }
        match measures.is_empty() {
            true => Err(self.page.refusal(
                "found no column of results under this header; head it `value`, `error` or `mean`",
            )),
            false => Ok(measures),
        }
    }
}

impl Plan<'_> {
    /// Gives the role to a first column of labels, unless another column has it or they number runs.
    pub(crate) fn label_rows(&mut self, role: Role) {
        if !self.header.has_labels() || self.header.has(role) {
            return;
        }
        if self.header.mostly(0, |label| name::run_number(label).is_some()) {
            (self.header.roles[0], self.assumes_runs) = (Some(Role::Run), false);
        } else {
            self.header.roles[0] = Some(role);
        }
    }

    /// Refuses rows that were taken for functions, if they improve downwards as checkpoints do.
    pub(crate) fn check_rows_are_functions(&self, page: &Page<'_>) -> Result<(), Refusal> {
        let is_named = |label: &str| {
            matches!(name::function(label), Function::Name(_)) || name::is_numbered_function(label)
        };
        let are_stated = page.header.has(Role::Function)
            || self.header.has(Role::Function) && self.header.mostly(0, is_named);
        let are_functions = self.counts_functions || self.header.has(Role::Function);
        let columns: Vec<usize> = self.measures.iter().map(|measure| measure.column).collect();
        let trend = || self.header.trend_down(&columns, page.options.maximize);
        let is_curve = || if columns.len() > 2 { trend().is_curve() } else { trend().converges() };
        match are_functions && !are_stated && is_curve() {
            true => Err(page.refusal(
                "the rows only ever improve, so they are checkpoints and not functions; number them \
                 under `iteration`, and name the file as in `GWO_F5_D30.csv`",
            )),
            false => Ok(()),
        }
    }
}
