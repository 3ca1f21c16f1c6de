//! The selectors' scores, worked out by hand.

use mh_chaos::{Rng, Selector};

#[test]
fn improvement_sum_shares_out_the_remembered_gains() {
    let mut selector = Selector::improvement_sum(4);
    assert_eq!(selector.scores(4), [0.25; 4]);
    selector.record(0, 10.0, 4.0);
    selector.record(1, 4.0, 2.0);
    selector.record(2, 2.0, 9.0);
    selector.record(3, f64::INFINITY, 1.0);
    assert_eq!(selector.scores(4), [1.0, 0.5, 0.25, 0.25]);
    // A failure pushes the oldest gain out.
    selector.record(2, 1.0, 1.0);
    assert_eq!(selector.scores(4), [0.25, 1.25, 0.25, 0.25]);

    let mut rng = Rng::new(0);
    let chosen = (0..8000).filter(|_| selector.choose(4, &mut rng) == 1).count();
    // Five standard deviations around 5000.
    assert!((4783..5217).contains(&chosen), "{chosen}");
}

#[test]
fn success_rate_is_even_until_its_memory_is_full() {
    let mut selector = Selector::success_rate(3);
    selector.record(0, 2.0, 1.0);
    selector.record(0, 1.0, 1.0);
    assert_eq!(selector.scores(3), [0.01; 3]);
    selector.record(1, f64::INFINITY, 1.0);
    assert_eq!(selector.scores(3), [0.51, 1.01, 0.01]);
    selector.record(1, 1.0, 5.0);
    assert_eq!(selector.scores(3), [0.01, 0.51, 0.01]);
}
