// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_stats::Adjustment as _;
const _: () = { fn shape(it: &mh_stats::Adjustment) { match it {
    mh_stats::Adjustment::Bonferroni {  } => { }
    mh_stats::Adjustment::Holm {  } => { }
    mh_stats::Adjustment::Hochberg {  } => { }
    _ => {}
} } };
const _: () = { fn implements() where mh_stats::Adjustment: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq + Eq {} };
use mh_stats::adjust as _;
const _: () = { fn call(a0: &[f64], a1: mh_stats::Adjustment) -> Result<Vec<f64>, mh_stats::Error> { mh_stats::adjust(a0, a1) } };
use mh_stats::Error as _;
const _: () = { fn shape(it: &mh_stats::Error) { match it {
    mh_stats::Error::TooFew { what: f0, needed: f1, found: f2 } => { is::<&'static str>(&raw const *f0); is::<usize>(&raw const *f1); is::<usize>(&raw const *f2); }
    mh_stats::Error::Lengths { 0: f0, 1: f1 } => { is::<usize>(&raw const *f0); is::<usize>(&raw const *f1); }
    mh_stats::Error::Domain { what: f0, expected: f1, found: f2 } => { is::<&'static str>(&raw const *f0); is::<&'static str>(&raw const *f1); is::<f64>(&raw const *f2); }
    _ => {}
} } };
const _: () = { fn implements() where mh_stats::Error: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + PartialEq + std::error::Error + std::fmt::Display {} };
use mh_stats::Friedman as _;
const _: () = { fn shape(it: &mh_stats::Friedman) { match it {
    mh_stats::Friedman { mean_ranks: f0, problems: f1, chi_squared: f2, p: f3, iman_davenport: f4, iman_davenport_p: f5, .. } => { is::<Vec<f64>>(&raw const *f0); is::<usize>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_stats::Friedman, a1: usize) -> Result<Vec<mh_stats::PostHoc>, mh_stats::Error> { <mh_stats::Friedman>::against(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_stats::Friedman, a1: usize, a2: usize) -> Result<f64, mh_stats::Error> { <mh_stats::Friedman>::nemenyi(a0, a1, a2) } };
const _: () = { fn implements() where mh_stats::Friedman: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + PartialEq {} };
use mh_stats::PostHoc as _;
const _: () = { fn shape(it: &mh_stats::PostHoc) { match it {
    mh_stats::PostHoc { algorithm: f0, z: f1, p: f2, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_stats::PostHoc: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::critical_difference as _;
const _: () = { fn call(a0: usize, a1: usize, a2: f64) -> Result<f64, mh_stats::Error> { mh_stats::critical_difference(a0, a1, a2) } };
use mh_stats::friedman as _;
const _: () = { fn call(a0: &[impl AsRef<[f64]>]) -> Result<mh_stats::Friedman, mh_stats::Error> { mh_stats::friedman(a0) } };
use mh_stats::mean_ranks as _;
const _: () = { fn call(a0: &[impl AsRef<[f64]>]) -> Result<Vec<f64>, mh_stats::Error> { mh_stats::mean_ranks(a0) } };
use mh_stats::order as _;
const _: () = { fn call(a0: f64, a1: f64) -> std::cmp::Ordering { mh_stats::order(a0, a1) } };
use mh_stats::ranks as _;
const _: () = { fn call(a0: &[f64]) -> Vec<f64> { mh_stats::ranks(a0) } };
use mh_stats::Score as _;
const _: () = { fn shape(it: &mh_stats::Score) { match it {
    mh_stats::Score { wins: f0, ties: f1, losses: f2 } => { is::<usize>(&raw const *f0); is::<usize>(&raw const *f1); is::<usize>(&raw const *f2); }
} } };
const _: () = { fn call<'this>(a0: &'this mut mh_stats::Score, a1: std::cmp::Ordering) { <mh_stats::Score>::count(a0, a1) } };
const _: () = { fn call(a0: mh_stats::Score) -> usize { <mh_stats::Score>::problems(a0) } };
const _: () = { fn implements() where mh_stats::Score: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + FromIterator<std::cmp::Ordering> + std::fmt::Display {} };
use mh_stats::Summary as _;
const _: () = { fn shape(it: &mh_stats::Summary) { match it {
    mh_stats::Summary { count: f0, mean: f1, deviation: f2, min: f3, lower_quartile: f4, median: f5, upper_quartile: f6, max: f7, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<Option<f64>>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<f64>(&raw const *f6); is::<f64>(&raw const *f7); }
} } };
const _: () = { fn call(a0: &[f64]) -> Result<mh_stats::Summary, mh_stats::Error> { <mh_stats::Summary>::of(a0) } };
const _: () = { fn implements() where mh_stats::Summary: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::mean as _;
const _: () = { fn call(a0: &[f64]) -> Result<f64, mh_stats::Error> { mh_stats::mean(a0) } };
use mh_stats::quantiles as _;
const _: () = { fn call<const N: usize>(a0: &[f64], a1: [f64; N]) -> Result<[f64; N], mh_stats::Error> { mh_stats::quantiles::<N>(a0, a1) } };
use mh_stats::Moments as _;
const _: () = { fn shape(it: &mh_stats::Moments) { match it {
    mh_stats::Moments { .. } => { }
} } };
const _: () = { fn call(a0: f64, a1: f64, a2: usize) -> Result<mh_stats::Moments, mh_stats::Error> { <mh_stats::Moments>::new(a0, a1, a2) } };
const _: () = { fn implements() where mh_stats::Moments: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::Welch as _;
const _: () = { fn shape(it: &mh_stats::Welch) { match it {
    mh_stats::Welch { t: f0, freedom: f1, p: f2, .. } => { is::<f64>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_stats::Welch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::welch as _;
const _: () = { fn call(a0: mh_stats::Moments, a1: mh_stats::Moments) -> mh_stats::Welch { mh_stats::welch(a0, a1) } };
use mh_stats::RankSum as _;
const _: () = { fn shape(it: &mh_stats::RankSum) { match it {
    mh_stats::RankSum { u: f0, a: f1, p: f2, exact: f3, .. } => { is::<f64>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<bool>(&raw const *f3); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_stats::RankSum, a1: f64) -> std::cmp::Ordering { <mh_stats::RankSum>::decision(a0, a1) } };
const _: () = { fn implements() where mh_stats::RankSum: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::SignedRank as _;
const _: () = { fn shape(it: &mh_stats::SignedRank) { match it {
    mh_stats::SignedRank { positive: f0, negative: f1, p: f2, exact: f3, .. } => { is::<f64>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<bool>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_stats::SignedRank: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq {} };
use mh_stats::rank_sum as _;
const _: () = { fn call(a0: &[f64], a1: &[f64]) -> Result<mh_stats::RankSum, mh_stats::Error> { mh_stats::rank_sum(a0, a1) } };
use mh_stats::signed_rank as _;
const _: () = { fn call(a0: &[f64], a1: &[f64]) -> Result<mh_stats::SignedRank, mh_stats::Error> { mh_stats::signed_rank(a0, a1) } };
use mh_stats::vargha_delaney as _;
const _: () = { fn call(a0: &[f64], a1: &[f64]) -> Result<f64, mh_stats::Error> { mh_stats::vargha_delaney(a0, a1) } };
