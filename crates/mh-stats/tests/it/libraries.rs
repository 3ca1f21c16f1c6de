//! Working with ndarray and serde.

use mh_stats::{
    ndarray::{Array2, ShapeBuilder, s},
    *,
};
use serde::{Serialize, de::DeserializeOwned};

#[test]
fn arrays_in_any_order_give_what_slices_give() {
    let cell = |(row, column): (usize, usize)| ((row * row + 5 * column) % 7) as f64 / 8.0;
    let table = Array2::from_shape_fn((6, 3).f(), cell);
    let rows: Vec<Vec<f64>> = (0..6).map(|r| (0..3).map(|c| cell((r, c))).collect()).collect();
    assert_eq!(array::friedman(&table), friedman(&rows));
    assert_eq!(array::mean_ranks(table.view()).unwrap().to_vec(), mean_ranks(&rows).unwrap());

    let (a, b) = (table.row(1), table.slice(s![..;-2, 2]));
    let (x, y) = (&rows[1], &[rows[5][2], rows[3][2], rows[1][2]]);
    assert_eq!(array::rank_sum(a, b), rank_sum(x, y));
    assert_eq!(array::vargha_delaney(a, b), vargha_delaney(x, y));
    assert_eq!(array::signed_rank(a, b), signed_rank(x, y));
    assert_eq!(array::summary(b), Summary::of(y));
    assert_eq!(array::quantiles(b, [0.3]), quantiles(y, [0.3]));
    assert_eq!(array::ranks(b).to_vec(), ranks(y));
    let holm = Adjustment::Holm;
    assert_eq!(array::adjust(b, holm).unwrap().to_vec(), adjust(y, holm).unwrap());
}

#[track_caller]
fn assert_survives<T: Serialize + DeserializeOwned + std::fmt::Debug>(result: T) {
    let read: T = serde_json::from_str(&serde_json::to_string(&result).unwrap()).unwrap();
    // As text, since NaN is not equal to itself.
    assert_eq!(format!("{read:?}"), format!("{result:?}"));
}

#[test]
fn results_survive_json_even_if_they_are_not_finite() {
    let constant = |mean| Moments::new(mean, 0.0, 5).unwrap();
    let unanimous = friedman(&[[1.0, 2.0], [1.0, 2.0]]).unwrap();
    assert_survives(unanimous.against(0).unwrap());
    let json = serde_json::to_value(&unanimous).unwrap();
    assert_eq!(json["iman_davenport"], "inf");
    assert_eq!(serde_json::to_value(Summary::of(&[1.5]).unwrap()).unwrap()["mean"], 1.5);
    assert_survives(unanimous);
    assert_survives(welch(constant(1.0), constant(2.0)));
    assert_survives(Summary::of(&[f64::NEG_INFINITY, f64::INFINITY, f64::NAN]).unwrap());
    assert_survives(rank_sum(&[1.0, 3.0], &[2.0]).unwrap());
    assert_survives(signed_rank(&[1.0, 3.0], &[2.0, 0.1]).unwrap());
    assert_survives((Score::default(), Adjustment::Hochberg));
}
