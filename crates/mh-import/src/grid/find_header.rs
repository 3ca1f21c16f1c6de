//! Finds a table's header among titles and notes.

use std::collections::BTreeMap;

use super::{Header, Line, Sheet, is_numeric, roles, whole};
use crate::ReadOptions;
use crate::name::{Role, bare, dimension_in};

/// A header must be among this many lines.
const REACH: usize = 30;

impl<'a> Header<'a> {
    /// The sheet must have a line.
    pub(crate) fn find(sheet: &'a Sheet, options: &ReadOptions) -> Self {
        let mut header = Self::written(sheet).unwrap_or_else(|| Self::absent(sheet));
        header.roles = roles::of(&header, options);
        header
    }

    fn written(sheet: &'a Sheet) -> Option<Self> {
        let lines = &sheet.lines[..];
        let width = usual_width(lines);
        // Runs may follow the mean and the deviation without titles.
        let is_short =
            |line: &Line| is_words(line) && means(line) == 1 && line.filled().count() > 1;
        let spans_table = |line: &Line| {
            line.cells.len() + 1 >= width
                && line.filled().count() >= width.div_ceil(2).max(width.min(2))
                || is_short(line)
        };
        let known =
            |line: &Line| line.filled().filter_map(Role::of).filter(|role| role.is_key()).count();
        let is_results =
            |line: &Line| line.filled().any(|cell| is_numeric(cell) && whole(cell).is_none());

        // The header is above the first results, unless it has numbers for titles.
        let first_results =
            lines.iter().take(REACH).position(|line| spans_table(line) && is_results(line));
        let top = &lines[..first_results.map_or(REACH, |first| first + 1).min(lines.len())];
        let candidates = || top.iter().enumerate().filter(|(_, line)| spans_table(line));
        let has_groups = |i: usize, line: &Line| {
            let dims = lines[i - 1].filled().filter_map(dimension_in).count();
            is_words(line) && (means(line) > 1 || dims > 1 && dims < line.filled().count() - 1)
        };
        let under_groups = candidates().find(|&(i, line)| i > 0 && has_groups(i, line));
        let with_keys = candidates()
            .filter(|(_, line)| known(line) > 0)
            .rev()
            .max_by_key(|(_, line)| (known(line), is_words(line)));
        let before_numbers = candidates().take_while(|(_, line)| is_words(line)).last();
        let with_corner = candidates().next().filter(|(_, line)| line.cell(0).is_empty());
        let (index, line) = under_groups.or(with_keys).or(before_numbers).or(with_corner)?;

        let mut titles: Vec<String> = line.cells.iter().map(|cell| cell.to_string()).collect();
        let (mut above, body) = (&lines[..index], &lines[index + 1..]);
        if let (Some(_), Some((groups, rest))) = (under_groups, above.split_last())
            && groups.filled().count() >= means(line).min(2)
        {
            (titles, above) = (joined(groups, line), rest);
        }
        // R and MATLAB leave out the title of the row names. After a comma, the extra field is more likely a fraction.
        if sheet.delimiter != Some(b',')
            && body.iter().all(|line| line.cells.len() == titles.len() + 1)
            && known(line) == 0
            && !line.cell(0).is_empty()
        {
            titles.insert(0, String::new());
        }
        if is_short(line) && width >= titles.len() + 2 {
            let widest = body.iter().map(|line| line.cells.len()).max().unwrap_or(width);
            titles.resize(widest, String::new());
        }
        Some(Self { line, is_written: true, titles, roles: Vec::new(), above, body })
    }

    fn absent(sheet: &'a Sheet) -> Self {
        let width = usual_width(&sheet.lines);
        let is_title = |line: &&Line| !line.has_numbers() && line.cells.len() < width;
        let titles =
            sheet.lines.iter().take(REACH.min(sheet.lines.len() - 1)).take_while(is_title).count();
        let (above, body) = sheet.lines.split_at(titles);
        let titles = vec![String::new(); width];
        Self { line: &body[0], is_written: false, titles, roles: Vec::new(), above, body }
    }
}

fn is_words(line: &Line) -> bool {
    !line.has_numbers()
}

fn means(line: &Line) -> usize {
    line.filled().filter(|cell| Role::of(cell) == Some(Role::Mean)).count()
}

/// Joins a line of algorithms or dimensions, each spanning several columns, to the titles beneath.
fn joined(groups: &Line, titles: &Line) -> Vec<String> {
    let mut group = "";
    let title = |column: usize| {
        let title = titles.cell(column);
        group = Some(groups.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(group);
        match Role::of(title) {
            _ if title.is_empty() => groups.cell(column).into(),
            Some(role) if role.is_key() => title.into(),
            Some(Role::Mean) if bare(title).contains("err") => format!("{group} mean error"),
            Some(Role::Mean) => format!("{group} mean"),
            Some(Role::Deviation) => format!("{group} std"),
            None if dimension_in(group).is_some() && means(titles) == 0 => {
                format!("{title} {group}")
            }
            // Whatever else stands beside a mean, such as the sign of a test, is of no use.
            _ => format!("{group} rank"),
        }
    };
    (0..titles.cells.len()).map(title).collect()
}

/// The commonest length of a line with numbers.
fn usual_width(lines: &[Line]) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for line in lines.iter().take(1000).filter(|line| line.has_numbers()) {
        *counts.entry(line.cells.len()).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(1, |(width, _)| width)
}
