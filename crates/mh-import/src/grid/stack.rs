//! Tables that stand one under another in one sheet.

use std::sync::Arc;

use super::{Line, Sheet, is_numeric, whole};
use crate::draft::Source;
use crate::name::{dimension_in, is_numbered_function};

/// More captions than this are a column of names with gaps beside it.
const MOST_TABLES: usize = 1000;

impl Sheet {
    /// Splits the sheet at each caption between lines of numbers. A table takes its caption as a
    /// name, and the header of the first table if it has none.
    pub(crate) fn tables(self) -> Vec<Sheet> {
        let Some(first) = self.lines.iter().position(|line| self.is_results(line)) else {
            return vec![self];
        };
        let last = self.lines.iter().rposition(|line| self.is_results(line)).unwrap_or(first);
        let follows_results = |i: usize| !self.is_caption(i - 1);
        let mut starts: Vec<usize> =
            (first + 1..last).filter(|&i| self.is_caption(i) && follows_results(i)).collect();
        if starts.is_empty() || starts.len() > MOST_TABLES {
            return vec![self];
        }
        let header: Vec<Line> = (0..first)
            .filter(|&i| !self.is_caption(i))
            .map(|i| self.lines[i].clone())
            .rev()
            .take(2)
            .collect();
        starts.insert(0, 0);
        let ends = starts.iter().copied().skip(1).chain([self.lines.len()]);
        let table = |(&start, end): (&usize, usize)| {
            let body = (start..end).find(|&i| self.is_results(&self.lines[i])).unwrap_or(end);
            let (captions, own): (Vec<usize>, Vec<usize>) =
                (start..body).partition(|&i| self.is_caption(i));
            let captions: Vec<String> = captions.iter().map(|&i| self.lines[i].joined()).collect();
            let caption =
                captions.iter().rfind(|text| dimension_in(text).is_some()).or(captions.last());
            let mut lines: Vec<Line> = match own.is_empty() {
                true => header.iter().rev().cloned().collect(),
                false => own.iter().map(|&i| self.lines[i].clone()).collect(),
            };
            lines.extend_from_slice(&self.lines[body..end]);
            let source = self.source.part(caption.map_or("", |caption| caption));
            Sheet::new(source, lines, self.delimiter)
        };
        let mut tables: Vec<Sheet> = starts.iter().zip(ends).map(table).collect();
        inherit_dimensions(&mut tables);
        tables
    }

    fn is_results(&self, line: &Line) -> bool {
        line.has_numbers() && !self.gives_dimension(line)
    }

    /// Blanks split `D = 50` into cells, of which one is a number.
    fn gives_dimension(&self, line: &Line) -> bool {
        let numbers = || line.filled().filter(|cell| is_numeric(cell));
        self.delimiter == Some(b' ')
            && numbers().count() == 1
            && numbers()
                .all(|cell| whole(cell).map(|dim| dim as usize) == dimension_in(&line.joined()))
    }

    /// Whether line `i` is a lone text. A lone `F3` above a row of results is a row without any.
    fn is_caption(&self, i: usize) -> bool {
        let line = &self.lines[i];
        let is_alone = line.filled().count() == 1 && !line.has_numbers();
        let next = self.lines.get(i + 1);
        let is_empty_row = is_numbered_function(&line.joined())
            && next.is_none_or(|next| {
                let is_alike = |next: &Line| next.filled().any(is_numbered_function);
                is_alike(next) || next.has_numbers() && !next.filled().all(is_numeric)
            });
        // In a single column of numbers, a text is a result that went wrong.
        let is_in_column = next.is_some_and(|next| next.cells.len() == 1 && next.has_numbers());
        is_alone && !is_empty_row && !is_in_column || self.gives_dimension(line)
    }
}

/// Under `D = 10` may come `Unimodal` and `Multimodal`, which are at D = 10 too.
fn inherit_dimensions(tables: &mut [Sheet]) {
    let mut dim = None;
    for table in tables {
        let own = dimension_in(&table.source.inner[0]);
        if let (None, Some(dim)) = (own, dim) {
            let mut source = Source::clone(&table.source);
            source.inner[0] += &format!(" D{dim}");
            table.source = Arc::new(source);
        }
        dim = own.or(dim);
    }
}
