//! What each column holds, going by its title and its cells.

use super::{Header, is_numeric, whole};
use crate::ReadOptions;
use crate::name::{self, Role, bare};

pub(super) fn of(header: &Header<'_>, options: &ReadOptions) -> Vec<Option<Role>> {
    // Without a header, only the first columns may say what the rows are.
    const MOST_LABELS: usize = 3;
    let titled: Vec<Option<Role>> = header.titles.iter().map(|title| Role::of(title)).collect();
    let role = |column: usize| {
        let title = &header.titles[column];
        let chosen = options.value_column.as_ref();
        match titled[column] {
            _ if !header.is_written && column >= MOST_LABELS => None,
            _ if !chosen.is_some_and(|chosen| chosen.eq_ignore_ascii_case(title)) => {
                by_cells(header, &titled, column)
            }
            role @ Some(Role::Error | Role::Mean) => role,
            _ => Some(Role::Value),
        }
    };
    let mut roles: Vec<Option<Role>> = (0..titled.len()).map(role).collect();
    if options.value_column.is_none() {
        demote_best_values(header, &mut roles);
    }
    roles
}

fn by_cells(header: &Header<'_>, titled: &[Option<Role>], column: usize) -> Option<Role> {
    let title = &header.titles[column];
    let is_fraction = |cell: &str| is_numeric(cell) && whole(cell).is_none();
    let has_fractions = || header.mostly(column, is_fraction);
    let follows =
        |letter: &str| column > 0 && header.titles[column - 1].eq_ignore_ascii_case(letter);
    let follows_results =
        || column > 1 && titled[column - 1].is_none() && header.mostly(column - 1, is_numeric);
    let named_by = |title: &dyn Fn(&str) -> bool| {
        (0..titled.len())
            .any(|other| titled[other] == Some(Role::Function) && title(&header.titles[other]))
    };
    match titled[column] {
        _ if header.mostly(column, name::may_be_summary)
            && header.cells(column).any(|cell| Role::of(cell) == Some(Role::Mean)) =>
        {
            Some(Role::Statistic)
        }
        // RUN is also an algorithm, and SciPy's `fun` is the value.
        Some(Role::Run) if title == "RUN" && follows_results() => None,
        Some(Role::Run) if header.cells(column).any(is_fraction) => None,
        Some(Role::Function) if title == "fun" && named_by(&|other| other != "fun") => {
            Some(if header.cells(column).any(is_fraction) { Role::Value } else { Role::Function })
        }
        Some(Role::Iteration | Role::Instance | Role::Budget) if has_fractions() => None,
        Some(Role::Indicator) if header.mostly(column, is_numeric) => None,
        Some(Role::Instance) if named_by(&|_| true) && header.mostly(column, is_numeric) => {
            Some(Role::Instance)
        }
        Some(Role::Instance) => Some(Role::Function),
        // A number is surer than a `Function name`, but a column `function` is the user's own choice.
        role @ (Some(Role::Other) | None) if header.mostly(column, name::is_numbered_function) => {
            let is_chosen = named_by(&|title| !bare(title).contains("name"));
            if is_chosen { role } else { Some(Role::Function) }
        }
        // These letters may also be the names of algorithms A, B, C, D and so on.
        None if bare(title) == "d"
            && !follows("c")
            && header.mostly(column, |cell| whole(cell).is_some()) =>
        {
            Some(Role::Dim)
        }
        None if bare(title) == "f" && column == 0 => Some(Role::Function),
        role => role,
    }
}

/// `Best fitness` is the result of a run, but beside a mean it is the best of several runs, and
/// beside columns of algorithms the best that is known.
fn demote_best_values(header: &Header<'_>, roles: &mut [Option<Role>]) {
    let has = |role| roles.contains(&Some(role));
    let has_algorithms = !has(Role::Algorithm)
        && header
            .titles
            .iter()
            .zip(&*roles)
            .any(|(title, role)| role.is_none() && name::is_algorithm(title));
    if has(Role::Run) || has(Role::Seed) || !(has(Role::Mean) || has_algorithms) {
        return;
    }
    for (title, role) in header.titles.iter().zip(roles) {
        let is_best = ["best", "min"].iter().any(|word| bare(title).contains(word));
        if is_best && matches!(role, Some(Role::Value | Role::Error)) {
            *role = Some(Role::Best);
        }
    }
}
