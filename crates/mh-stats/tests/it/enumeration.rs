//! Exact p-values with ties, against counting every arrangement.

use mh_stats::*;

use crate::assert_close;

/// Values with many ties, different for each seed.
fn tied(seed: usize, count: usize) -> Vec<f64> {
    (0..count).map(|i| ((i * i * (seed + 3) + i * seed + seed / 2) % 13 % 5) as f64).collect()
}

fn twice_the_smaller_tail(all: &[f64], observed: f64) -> f64 {
    let lower = all.iter().filter(|&&x| x <= observed).count();
    let upper = all.iter().filter(|&&x| x >= observed).count();
    (2.0 * lower.min(upper) as f64 / all.len() as f64).min(1.0)
}

#[test]
fn rank_sum_over_every_split() {
    for seed in 0..40 {
        let (pooled, size) = (tied(seed, 11), 1 + seed % 10);
        let u = |first: u32| {
            let side = |bit| (0..11).filter(move |i| first >> i & 1 == bit).map(|i| pooled[i]);
            let score = |a: f64, b: f64| f64::from(a > b) + f64::from(a == b) / 2.0;
            side(1).flat_map(|a| side(0).map(move |b| score(a, b))).sum::<f64>()
        };
        let splits = (0..1u32 << 11).filter(|first| first.count_ones() as usize == size);
        let all: Vec<f64> = splits.map(u).collect();
        let test = rank_sum(&pooled[..size], &pooled[size..]).unwrap();
        assert_eq!(test.u, u((1 << size) - 1));
        assert_close(test.p, twice_the_smaller_tail(&all, test.u));
    }
}

#[test]
fn signed_rank_over_every_choice_of_signs() {
    for seed in 0..40 {
        let (a, b) = (tied(seed, 12), tied(seed + 5, 12));
        let gaps: Vec<f64> = a.iter().zip(&b).map(|(a, b)| a - b).filter(|&d| d != 0.0).collect();
        let ranks = ranks(&gaps.iter().map(|d| d.abs()).collect::<Vec<_>>());
        let sum = |keep: &dyn Fn(usize) -> bool| {
            (0..gaps.len()).filter(|&i| keep(i)).map(|i| ranks[i]).sum::<f64>()
        };
        let all: Vec<f64> = (0..1 << gaps.len()).map(|s| sum(&|i| s >> i & 1 == 1)).collect();
        let test = signed_rank(&a, &b).unwrap();
        assert_eq!(test.positive, sum(&|i| gaps[i] > 0.0));
        assert_close(test.p, twice_the_smaller_tail(&all, test.positive));
    }
}

#[test]
fn full_agreement_has_its_exact_chance() {
    // Each later row has 3! orders, or 3 with a tie, and one of them agrees with the first row.
    assert_close(friedman(&[[1.0, 2.0, 3.0]; 3]).unwrap().iman_davenport_p, 1.0 / 36.0);
    assert_close(friedman(&[[1.0, 1.0, 3.0]; 3]).unwrap().iman_davenport_p, 1.0 / 9.0);
}

#[test]
fn nemenyi_for_two_is_the_normal_test_far_into_the_tail() {
    let test = friedman(&[[1.0, 2.0]; 400]).unwrap();
    let p = test.against(0).unwrap()[0].p;
    assert_close(p, 5.507_248_237_212_311e-89); // 2Φ(−20)
    assert_close(test.nemenyi(0, 1).unwrap(), p);
}

#[test]
fn the_signed_rank_test_is_exact_in_the_far_tail() {
    let test =
        |differences: Vec<f64>| signed_rank(&differences, &vec![0.0; differences.len()]).unwrap();
    for n in [51, 55, 1000] {
        let all_larger = test((1..=n).map(f64::from).collect());
        assert_eq!((all_larger.p, all_larger.exact), (0.5f64.powi(n - 1), true));
    }
    assert!(!test((1..=1001).map(f64::from).collect()).exact);
    // Seven sets of ranks sum to at most 4: none, 1, 2, 3, 4, 1 + 2 and 1 + 3.
    let fourth_differs = (1..=60).map(|k| f64::from(if k == 4 { k } else { -k }));
    assert_eq!(test(fourth_differs.collect()).p, 7.0 * 0.5f64.powi(59));
    // With all sizes tied, it is the sign test: 1 + 60 + 1770 ways to have at most two.
    let two_differ = (0..60).map(|k| if k < 2 { -1.0 } else { 1.0 });
    assert_eq!(test(two_differ.collect()).p, 1831.0 * 0.5f64.powi(59));
}
