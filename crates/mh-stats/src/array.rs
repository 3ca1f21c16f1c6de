//! The same statistics on `ndarray`'s arrays and views, in any memory order.
//!
//! ```
//! use mh_stats::{array, ndarray::array};
//!
//! // A row for each problem, and a column for each algorithm.
//! let table = array![[1.0, 2.0, 3.0], [0.1, 0.5, 0.4], [7.0, 8.0, 9.0], [0.0, 1.0, 2.0]];
//! assert_eq!(array::friedman(&table)?.mean_ranks, [1.0, 2.25, 2.75]);
//! assert_eq!(array::signed_rank(table.column(0), table.column(1))?.p, 0.125);
//! # Ok::<(), mh_stats::Error>(())
//! ```

use ndarray::{Array1, AsArray, Ix2};

use crate::{Adjustment, Error, Friedman, RankSum, SignedRank, Summary};

fn vector<'a>(values: impl AsArray<'a, f64>) -> Vec<f64> {
    values.into().to_vec()
}

fn rows<'a>(table: impl AsArray<'a, f64, Ix2>) -> Vec<Vec<f64>> {
    table.into().rows().into_iter().map(vector).collect()
}

/// See [`rank_sum`](crate::rank_sum).
pub fn rank_sum<'a>(
    first: impl AsArray<'a, f64>,
    second: impl AsArray<'a, f64>,
) -> Result<RankSum, Error> {
    crate::rank_sum(&vector(first), &vector(second))
}

/// See [`vargha_delaney`](crate::vargha_delaney).
pub fn vargha_delaney<'a>(
    first: impl AsArray<'a, f64>,
    second: impl AsArray<'a, f64>,
) -> Result<f64, Error> {
    crate::vargha_delaney(&vector(first), &vector(second))
}

/// See [`signed_rank`](crate::signed_rank).
pub fn signed_rank<'a>(
    first: impl AsArray<'a, f64>,
    second: impl AsArray<'a, f64>,
) -> Result<SignedRank, Error> {
    crate::signed_rank(&vector(first), &vector(second))
}

/// See [`friedman`](crate::friedman()).
pub fn friedman<'a>(table: impl AsArray<'a, f64, Ix2>) -> Result<Friedman, Error> {
    crate::friedman(&rows(table))
}

/// See [`mean_ranks`](crate::mean_ranks).
pub fn mean_ranks<'a>(table: impl AsArray<'a, f64, Ix2>) -> Result<Array1<f64>, Error> {
    crate::mean_ranks(&rows(table)).map(Array1::from)
}

/// See [`ranks`](crate::ranks).
pub fn ranks<'a>(values: impl AsArray<'a, f64>) -> Array1<f64> {
    crate::ranks(&vector(values)).into()
}

/// See [`adjust`](crate::adjust()).
pub fn adjust<'a>(p: impl AsArray<'a, f64>, method: Adjustment) -> Result<Array1<f64>, Error> {
    crate::adjust(&vector(p), method).map(Array1::from)
}

/// See [`Summary::of`].
pub fn summary<'a>(values: impl AsArray<'a, f64>) -> Result<Summary, Error> {
    Summary::of(&vector(values))
}

/// See [`quantiles`](crate::quantiles).
pub fn quantiles<'a, const N: usize>(
    values: impl AsArray<'a, f64>,
    levels: [f64; N],
) -> Result<[f64; N], Error> {
    crate::quantiles(&vector(values), levels)
}
