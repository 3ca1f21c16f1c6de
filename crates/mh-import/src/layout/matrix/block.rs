//! Finds a matrix's numbers among its titles, labels and empty columns.

use crate::curve::{ascends, counts_up};
use crate::error::Refusal;
use crate::grid::{Line, Sheet, is_absent, is_numeric, whole};
use crate::layout::Page;
use crate::name::{self, Role, bare};
use crate::notes::{Notes, quoted};

/// What programs call their columns, where those are runs.
const RUN_WORDS: &str = "r run trial rep seed exp exec execution v var x col column unnamed sample";

pub(super) struct Block<'a> {
    pub lines: Vec<&'a Line>,
    /// Those with numbers, of which the first may count the checkpoints.
    pub columns: Vec<usize>,
    /// Whether the header sets the first column apart, and what its title says that it counts.
    pub has_axis: bool,
    pub axis: Option<Role>,
    pub has_run_titles: bool,
    has_header: bool,
    /// Rows of totals and notes, below the numbers.
    skipped: &'a [Line],
}

impl<'a> Block<'a> {
    /// `None` if a header or the rows' labels show that the sheet is a table of another kind.
    pub(super) fn find(sheet: &'a Sheet) -> Option<Self> {
        let all = &sheet.lines[..];
        let widest =
            all.iter().filter(|line| line.has_numbers()).map(|line| line.cells.len()).max()?;
        let is_data = |line: &Line| {
            let has_label = line.cells.len() == widest && widest > 2;
            let mut cells = line.cells.iter().skip(usize::from(has_label));
            line.has_numbers()
                && cells.all(|cell| is_numeric(cell) || is_absent(cell))
                && !numbers_columns(line)
        };
        let start = all.iter().take(30).position(is_data)?;
        let heads_column = |text: &str| {
            Role::of(text).is_some()
                || !text.contains(' ') && !name::has_function_and_dimension(&sheet.source)
        };
        let header = all[..start].last().filter(|line| {
            line.cells.len() + 1 >= widest && (line.cells.len() > 1 || heads_column(line.cell(0)))
        });
        let is_label = |line: &Line| !is_numeric(line.cell(0)) && !is_absent(line.cell(0));
        let has_labels = is_label(&all[start]);
        let is_footer = |line: &&Line| {
            !line.has_numbers()
                || is_label(line) && (!has_labels || name::may_be_summary(line.cell(0)))
        };
        let footer = all[start + 1..].iter().rev().take_while(is_footer).count();
        let (lines, skipped) = all[start..].split_at(all.len() - start - footer);
        // The labels of checkpoints and of runs have numbers in them; those of functions too.
        let is_count = |line: &Line| {
            line.cell(0).contains(|c: char| c.is_ascii_digit())
                && !name::is_numbered_function(line.cell(0))
                && !name::is_function(line.cell(0))
                && !name::is_algorithm(line.cell(0))
        };
        if has_labels && !lines.iter().all(is_count) {
            return None;
        }
        let is_filled = |&column: &usize| lines.iter().any(|line| !line.cell(column).is_empty());
        // Ragged rows could make far more places than the file has cells.
        let width = lines.iter().map(|line| line.cells.len()).max()?;
        if width.saturating_mul(lines.len()) > 2 * crate::grid::MOST_CELLS {
            return None;
        }
        let columns = (usize::from(has_labels)..width).filter(is_filled).collect();
        let block = Self {
            lines: lines.iter().collect(),
            columns,
            has_axis: false,
            axis: None,
            has_run_titles: false,
            has_header: false,
            skipped,
        };
        match header {
            Some(header) => block.under(header, width, sheet.delimiter == Some(b' ')),
            None => Some(block),
        }
        .filter(|block| !block.columns.is_empty())
    }

    /// Keeps the columns that the header calls runs, and one that counts the checkpoints.
    fn under(mut self, header: &Line, width: usize, is_blanks: bool) -> Option<Self> {
        // R leaves out the title of the row names.
        let shift = width.saturating_sub(header.cells.len()).min(1);
        let title = |column: usize| column.checked_sub(shift).map_or("", |own| header.cell(own));
        let is_run = |&column: &usize| {
            name::number_after(title(column), RUN_WORDS).or(whole(title(column))).is_some()
        };
        let first = *self.columns.first()?;
        self.axis = match Role::of(title(first)) {
            role @ Some(Role::Iteration | Role::Evaluations | Role::Milestone) => role,
            None if ["fe", "maxfes"].contains(&bare(title(first)).as_str()) => {
                Some(Role::Evaluations)
            }
            _ => None,
        };
        let counts: Option<Vec<f64>> = self.lines.iter().map(|line| line.roughly(first)).collect();
        let is_key = (0..=first).any(|column| {
            Role::of(title(column)).is_some_and(|role| {
                role.is_key() && !matches!(role, Role::Iteration | Role::Milestone)
            })
        });
        if self.axis.is_none() && is_key {
            return None;
        }
        let has_axis =
            self.axis.is_some() || !is_run(&first) && counts.is_some_and(|counts| ascends(&counts));
        self.columns.retain(|&column| {
            !Role::of(title(column)).is_some_and(Role::is_summary) || column == first && has_axis
        });
        let runs = self.columns.get(usize::from(has_axis)..).filter(|runs| !runs.is_empty())?;
        self.has_run_titles =
            runs.iter().all(|column| is_run(column) && !is_numeric(title(*column)));
        (self.has_header, self.has_axis) = (true, has_axis);
        if runs.iter().all(is_run) {
            return Some(self);
        }
        // Between blanks, a title of as many words as there are columns is still only a title.
        let is_title = is_blanks
            && !header.filled().any(|word| {
                name::is_numbered_function(word)
                    || name::is_algorithm(word)
                    || Role::of(word).is_some()
            });
        (is_title && shift > 0).then_some(Self {
            has_header: false,
            has_run_titles: false,
            has_axis: false,
            axis: None,
            ..self
        })
    }

    pub(super) fn is_bare(&self) -> bool {
        !self.has_header
    }

    pub(super) fn is_vector(&self) -> bool {
        self.lines.len() == 1 || self.columns.len() == 1
    }

    /// The numbers as evidence, with NaN for whatever is none.
    pub(super) fn rough(&self) -> Vec<Vec<f64>> {
        let row = |line: &&Line| {
            self.columns.iter().map(|&c| line.roughly(c).unwrap_or(f64::NAN)).collect()
        };
        self.lines.iter().map(row).collect()
    }

    /// The numbers. Under a header a run may end early, and then repeats its last result.
    pub(super) fn numbers(
        &self,
        page: &Page<'_>,
        notes: &mut Notes,
    ) -> Result<Vec<Vec<f64>>, Refusal> {
        let sheet = page.sheet;
        if let Some(line) = self.skipped.first() {
            notes.add_once(
                sheet.at(line),
                format!("skipped {} and what follows it", quoted(line.cell(0))),
            );
        }
        let cells = self.lines.iter().flat_map(|&line| {
            self.columns.iter().filter_map(move |&c| Some((line, line.cells.get(c)?)))
        });
        let decimal = sheet.decimal(cells, page.options, notes)?;
        let may_end_early = self.has_header && sheet.delimiter != Some(b' ');
        let mut rows: Vec<Vec<f64>> = Vec::with_capacity(self.lines.len());
        for line in &self.lines {
            let number = |(i, &column): (usize, &usize)| match (
                line.cells.get(column).filter(|cell| !is_absent(cell)),
                rows.last(),
            ) {
                (Some(cell), _) => {
                    cell.measurement(decimal).map(|number| number.value).ok_or_else(|| {
                        sheet.refusal(
                            line,
                            format!(
                                "{} is not a number; a matrix of runs holds nothing else",
                                quoted(cell)
                            ),
                        )
                    })
                }
                (None, Some(above)) if may_end_early => Ok(above[i]),
                (None, _) => {
                    let found = self.columns.iter().filter(|&&c| !is_absent(line.cell(c))).count();
                    let problem = format!(
                        "{found} numbers, where another row has {}; complete the matrix",
                        self.columns.len()
                    );
                    Err(sheet.refusal(line, problem))
                }
            };
            let row = self.columns.iter().enumerate().map(number).collect::<Result<_, _>>()?;
            rows.push(row);
        }
        Ok(rows)
    }
}

/// Whether the line is a header such as `,0,1,2` or `FES,1,2,3`.
fn numbers_columns(line: &Line) -> bool {
    let has_corner = !is_numeric(line.cell(0));
    let numbers: Option<Vec<f64>> = line.cells[usize::from(has_corner)..]
        .iter()
        .map(|cell| whole(cell).map(f64::from))
        .collect();
    has_corner && numbers.is_some_and(|numbers| numbers.len() > 1 && counts_up(&numbers))
}
