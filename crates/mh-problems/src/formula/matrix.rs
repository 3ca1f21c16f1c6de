//! Multiplication by a matrix that is mostly zeros.
//!
//! The suites' rotations are dense blocks with their rows and columns shuffled. Rows that have the
//! same non-zero columns form a panel, which is multiplied a few rows at a time in registers.

use std::collections::BTreeMap;

use mh_simd::Lanes;

use super::layout::{Layout, Table, lanes};

/// Taller blocks are cut, so that a tile's weights lie close together in memory.
const TALLEST_PANEL: usize = 32;

pub(crate) struct Matrix {
    panels: Vec<Panel>,
}

struct Panel {
    rows: Vec<u16>,
    columns: Vec<u16>,
    /// Column after column.
    weights: Table,
}

impl Matrix {
    /// `entries` holds rows of `width` numbers, one after another.
    pub(crate) fn new(entries: &[f64], width: usize) -> Self {
        let index = |index: usize| u16::try_from(index).expect("the suites' matrices are small");
        let mut blocks: BTreeMap<Vec<u16>, Vec<u16>> = BTreeMap::new();
        for (row, entries) in entries.chunks(width).enumerate() {
            let columns = (0..width).filter(|&column| entries[column] != 0.0).map(index);
            blocks.entry(columns.collect()).or_default().push(index(row));
        }
        let entry = |row: u16, column: u16| entries[usize::from(row) * width + usize::from(column)];
        let mut panels = Vec::new();
        for (columns, rows) in &blocks {
            for rows in rows.chunks(rows.len().div_ceil(rows.len().div_ceil(TALLEST_PANEL))) {
                let weights = columns
                    .iter()
                    .flat_map(|&column| rows.iter().map(move |&row| entry(row, column)));
                panels.push(Panel {
                    rows: rows.to_vec(),
                    columns: columns.clone(),
                    weights: weights.collect(),
                });
            }
        }
        Self { panels }
    }

    #[inline(always)]
    pub(crate) fn multiply<L: Layout>(&self, input: &[f64], output: &mut [f64]) {
        // Two registers are left for the operands. Beyond ten sums, the compiler spills them anyway.
        let tallest = (L::V::REGISTERS - 2).min(if L::STEP == 1 { 10 } else { 4 });
        for panel in &self.panels {
            let vectors = panel.rows.len().div_ceil(L::STEP);
            let mut done = 0;
            while done < vectors {
                // A short tile waits on its own sums, so the last two share their rows evenly.
                let left = vectors - done;
                let height = if left <= tallest { left } else { tallest.min(left.div_ceil(2)) };
                macro_rules! tile {
                    ($($height:literal)*) => {
                        match height {
                            $($height if $height <= tallest => panel.tile::<L, $height>(done * L::STEP, input, output),)*
                            _ => unreachable!("no tile is taller than 10"),
                        }
                    };
                }
                tile!(1 2 3 4 5 6 7 8 9 10);
                done += height;
            }
        }
    }
}

impl Panel {
    /// Computes `HEIGHT` vectors of the product, starting at the panel's row `first`.
    #[inline(always)]
    fn tile<L: Layout, const HEIGHT: usize>(
        &self,
        first: usize,
        input: &[f64],
        output: &mut [f64],
    ) {
        let mut sums = [L::V::from(0.0); HEIGHT];
        let mut start = first;
        for &column in &self.columns {
            let coordinate = L::get(input, column.into());
            let weights = &self.weights.padded()[start..start + HEIGHT * L::STEP];
            for (index, sum) in sums.iter_mut().enumerate() {
                *sum = L::per_coordinate(&weights[index * L::STEP..]).mul_add(coordinate, *sum);
            }
            start += self.rows.len();
        }
        let rows = &self.rows[first..];
        if L::STEP == 1 {
            for (&row, sum) in rows[..HEIGHT].iter().zip(sums) {
                L::put(output, row.into(), sum);
            }
        } else {
            for (rows, sum) in rows.chunks(L::STEP).zip(sums) {
                for (&row, value) in rows.iter().zip(lanes(sum)) {
                    output[usize::from(row)] = value;
                }
            }
        }
    }
}
