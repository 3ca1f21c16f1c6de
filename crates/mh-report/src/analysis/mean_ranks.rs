//! The ranking of algorithms over problems.

use std::ops::Range;

use mh_stats::{Friedman, order};

use super::Row;
use super::row::{best, ranks};

/// Friedman's ranks of the averages, on the problems that all the algorithms have.
pub(crate) struct MeanRanks {
    /// From best to worst.
    pub places: Vec<Place>,
    pub problems: usize,
    /// With the critical difference. It takes two problems.
    pub test: Option<(Friedman, f64)>,
}

pub(crate) struct Place {
    pub algorithm: usize,
    /// The algorithm's column in the test.
    pub column: usize,
    pub mean_rank: f64,
    /// The problems on which no average is better.
    pub firsts: usize,
}

impl MeanRanks {
    pub(crate) fn of(rows: &[&Row<'_>], algorithms: &[usize], alpha: f64) -> Option<Self> {
        let cells: Vec<_> = rows.iter().filter_map(|row| row.cells_of(algorithms)).collect();
        let table: Vec<Vec<f64>> = cells.iter().map(|cells| ranks(cells)).collect();
        let mean_ranks = mh_stats::mean_ranks(&table).ok().filter(|ranks| ranks.len() > 1)?;
        let bests: Vec<_> = cells.iter().filter_map(|cells| best(cells.iter().copied())).collect();
        let place = |(column, &algorithm): (usize, &usize)| {
            let outcomes =
                cells.iter().zip(&bests).map(|(cells, best)| cells[column].compare(best));
            let firsts = outcomes.filter(|outcome| outcome.is_eq()).count();
            Place { algorithm, column, mean_rank: mean_ranks[column], firsts }
        };
        let mut places: Vec<Place> = algorithms.iter().enumerate().map(place).collect();
        places.sort_by(|a, b| order(a.mean_rank, b.mean_rank));
        let difference = mh_stats::critical_difference(places.len(), table.len(), alpha);
        Some(Self {
            places,
            problems: table.len(),
            test: mh_stats::friedman(&table).ok().zip(difference.ok()),
        })
    }

    /// The longest runs of places that Nemenyi's test cannot tell apart; a place may stand alone.
    pub(crate) fn cliques(&self) -> Vec<Range<usize>> {
        let Some((_, difference)) = self.test else { return Vec::new() };
        let mut cliques: Vec<Range<usize>> = Vec::new();
        for (start, first) in self.places.iter().enumerate() {
            let end = self
                .places
                .partition_point(|place| place.mean_rank - first.mean_rank <= difference);
            if cliques.last().is_none_or(|last| last.end < end) {
                cliques.push(start..end);
            }
        }
        cliques
    }
}
