//! The competitions' scores on an example worked out apart from this code: three entrants with three
//! runs each, on two functions, with checkpoints at 100, 200, 300 and 400 evaluations.

use mh_stats::competition::{
    Ties, cec2017, cec2022, sum_of_ranks, u_score_2024, u_score_2025, u_score_2026,
};

type Entrants = [[[f64; 4]; 3]; 3];

const FUNCTIONS: [Entrants; 2] = [
    [
        [[9., 4., 0., 0.], [8., 2., 1., 1.], [7., 6., 5., 3.]],
        [[6., 0., 0., 0.], [9., 5., 3., 3.], [9., 8., 8., 2.]],
        [[5., 3., 5e-9, 5e-9], [9., 9., 7., 7.], [4., 2., 2., 2.]],
    ],
    [
        [[8., 6., 4., 4.], [9., 7., 6., 5.], [9., 3., 3., 3.]],
        [[7., 4., 4., 4.], [6., 6., 6., 6.], [9., 9., 8., 1.]],
        [[5., 2., 2., 2.], [8., 5., 4., 4.], [9., 9., 9., 7.]],
    ],
];

#[test]
fn cec2022_compares_errors_and_then_times() {
    let finish = |curve: [f64; 4]| {
        (curve[3], 100 + 100 * curve.iter().position(|&e| e <= 1e-8).unwrap_or(3) as u64)
    };
    let points = FUNCTIONS.map(|entrants| cec2022(&entrants.map(|runs| runs.map(finish))).unwrap());
    assert_eq!(points, [[10.0, 10.0, 7.0], [9.0, 10.0, 8.0]]);
    // The rules tell entrants to write 1e-8 for a solved run.
    assert_eq!(cec2022(&[[(1e-8, 5)], [(0.0, 6)], [(f64::NAN, 1)]]).unwrap(), [2.0, 1.0, 0.0]);
}

#[test]
fn the_u_score_of_2024_and_2025_races_to_the_mean() {
    for (ties, expected, sums) in [
        (Ties::ByOrder, [[12.0, 8.0, 7.0], [12.0, 8.0, 7.0]], [2.0, 4.0, 6.0]),
        (Ties::Shared, [[10.0, 8.5, 8.5], [10.5, 8.0, 8.5]], [2.0, 5.5, 4.5]),
    ] {
        assert_eq!(FUNCTIONS.map(|entrants| u_score_2024(&entrants, ties).unwrap()), expected);
        assert_eq!(FUNCTIONS.map(|entrants| u_score_2025(&entrants, ties).unwrap()), expected);
        assert_eq!(sum_of_ranks(&expected, ties).unwrap(), sums);
    }
    assert_eq!(sum_of_ranks(&[[5.0, 5.0, 9.0]], Ties::ByOrder).unwrap(), [3.0, 2.0, 1.0]);

    let nearly_solved = [[[1.0, 1e-9, 1e-9]], [[4e-9; 3]]];
    assert_eq!(u_score_2024(&nearly_solved, Ties::Shared).unwrap(), [0.0, 1.0]);
    assert_eq!(u_score_2025(&nearly_solved, Ties::Shared).unwrap(), [1.0, 0.0]);
}

#[test]
fn the_u_score_of_2026_compares_every_pair() {
    let scores = FUNCTIONS.map(|entrants| u_score_2026(&entrants, 0.0).unwrap());
    let parts = scores.each_ref().map(|all| [0, 1, 2].map(|k| (all[k].accuracy, all[k].speed)));
    assert_eq!(
        parts,
        [[(14.0, 11.5), (12.5, 11.5), (9.5, 13.0)], [(12.0, 11.0), (13.0, 14.5), (11.0, 10.5)]]
    );

    let scores = FUNCTIONS.map(|entrants| u_score_2026(&entrants, 1e-8).unwrap());
    let totals = scores.map(|all| [0, 1, 2].map(|k| all[k].total()));
    assert_eq!(totals, [[25.0, 23.5, 23.5], [23.0, 27.5, 21.5]]);
    assert_eq!(sum_of_ranks(&totals, Ties::Shared).unwrap(), [3.0, 3.5, 5.5]);

    let failed = u_score_2026(&[[[1.0, 1.0]], [[f64::NAN; 2]], [[f64::INFINITY; 2]]], 0.0).unwrap();
    assert_eq!(
        [0, 1, 2].map(|k| (failed[k].accuracy, failed[k].speed)),
        [(2.0, 1.0), (0.5, 1.0), (0.5, 1.0)]
    );
}

#[test]
fn cec2017_weighs_dimensions_and_ties_means_that_agree_to_six_digits() {
    let scores = cec2017(&[(10, [20.0, 20.000001, 60.0]), (100, [20.0, 0.0, 10.0])]).unwrap();
    let expected = [[10.0, 1.35, 10.0 + 55.0 / 2.7], [2.0, 0.55, 100.0], [10.0, 1.1, 35.0]];
    for (score, expected) in scores.iter().zip(expected) {
        let found = [score.error_sum, score.rank_sum, score.total()];
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5), "{score:?}");
    }
    let solved = cec2017(&[(30, [0.0, 1.0, f64::NAN])]).unwrap();
    assert_eq!([0, 1, 2].map(|k| solved[k].by_errors), [50.0, 0.0, 0.0]);
}

#[test]
fn what_the_rules_do_not_cover_is_refused() {
    assert!(cec2017(&[(20, [1.0, 2.0])]).is_err());
    assert!(cec2017(&[(10, [-1.0, 2.0])]).is_err());
    assert!(cec2017(&[(10, vec![1.0, 2.0]), (10, vec![1.0])]).is_err());
    assert!(cec2022(&[vec![(1.0, 1)], vec![(1.0, 1); 2]]).is_err());
    assert!(u_score_2025(&[[vec![2.0, 1.0]], [vec![1.0]]], Ties::Shared).is_err());
    assert!(u_score_2026(&FUNCTIONS[0][..1], 0.0).is_err());
    assert!(u_score_2026(&FUNCTIONS[0], f64::NAN).is_err());
}
