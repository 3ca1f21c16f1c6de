// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_lab::paper as _;
use mh_lab::paper::Score as _;
const _: () = { fn same(it: mh_lab::paper::Score) -> mh_stats::Score { it } };
use mh_lab::paper::Rank as _;
const _: () = { fn shape(it: &mh_lab::paper::Rank) { match it {
    mh_lab::paper::Rank { name: f0, ours: f1, published: f2, .. } => { is::<String>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_lab::paper::Rank: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Ranking as _;
const _: () = { fn shape(it: &mh_lab::paper::Ranking) { match it {
    mh_lab::paper::Ranking { table: f0, scope: f1, problems: f2, published_columns: f3, is_complete: f4, ranks: f5, .. } => { is::<&'static str>(&raw const *f0); is::<mh_lab::Scope>(&raw const *f1); is::<usize>(&raw const *f2); is::<usize>(&raw const *f3); is::<bool>(&raw const *f4); is::<Vec<mh_lab::paper::Rank>>(&raw const *f5); }
} } };
const _: () = { fn implements() where mh_lab::paper::Ranking: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Tally as _;
const _: () = { fn shape(it: &mh_lab::paper::Tally) { match it {
    mh_lab::paper::Tally { table: f0, scope: f1, control: f2, opponent: f3, ours: f4, published: f5, runs: f6, reconstructed: f7, .. } => { is::<&'static str>(&raw const *f0); is::<mh_lab::Scope>(&raw const *f1); is::<&'static str>(&raw const *f2); is::<&'static str>(&raw const *f3); is::<mh_stats::Score>(&raw const *f4); is::<mh_stats::Score>(&raw const *f5); is::<usize>(&raw const *f6); is::<bool>(&raw const *f7); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Tally) -> Option<bool> { <mh_lab::paper::Tally>::holds(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Tally) -> Option<&'static str> { <mh_lab::paper::Tally>::why_not_counted(a0) } };
const _: () = { fn implements() where mh_lab::paper::Tally: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Paper as _;
const _: () = { fn shape(it: &mh_lab::paper::Paper) { match it {
    mh_lab::paper::Paper { .. } => { }
} } };
const _: () = { fn call() -> &'static [mh_lab::Paper] { <mh_lab::Paper>::all() } };
const _: () = { fn call(a0: &str) -> Result<&'static mh_lab::Paper, mh_core::UnknownName> { <mh_lab::Paper>::named(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Paper) -> &'this str { <mh_lab::Paper>::name(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Paper) -> &'this str { <mh_lab::Paper>::title(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Paper) -> &'this str { <mh_lab::Paper>::reference(a0) } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_lab::Paper>() } };
const _: () = { fn implements() where mh_lab::Paper: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug {} };
use mh_lab::paper::Role as _;
const _: () = { fn shape(it: &mh_lab::paper::Role) { match it {
    mh_lab::paper::Role::Headline {  } => { }
    mh_lab::paper::Role::Base {  } => { }
    mh_lab::paper::Role::Opponent {  } => { }
    mh_lab::paper::Role::Variant {  } => { }
    mh_lab::paper::Role::Guest {  } => { }
    _ => {}
} } };
const _: () = { fn implements() where mh_lab::paper::Role: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq {} };
use mh_lab::paper::Published as _;
const _: () = { fn shape(it: &mh_lab::paper::Published) { match it {
    mh_lab::paper::Published { table: f0, runs: f1, mean: f2, deviation: f3, rounding: f4, note: f5, .. } => { is::<&'static str>(&raw const *f0); is::<usize>(&raw const *f1); is::<f64>(&raw const *f2); is::<Option<f64>>(&raw const *f3); is::<f64>(&raw const *f4); is::<&'static str>(&raw const *f5); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Published) -> bool { <mh_lab::paper::Published>::is_suspect(a0) } };
const _: () = { fn implements() where mh_lab::paper::Published: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_lab::paper::Cell as _;
const _: () = { fn shape(it: &mh_lab::paper::Cell) { match it {
    mh_lab::paper::Cell { problem: f0, runs: f1, mean: f2, deviation: f3, published: f4, verdict: f5, .. } => { is::<mh_lab::ProblemId>(&raw const *f0); is::<usize>(&raw const *f1); is::<f64>(&raw const *f2); is::<Option<f64>>(&raw const *f3); is::<Option<mh_lab::paper::Published>>(&raw const *f4); is::<Option<mh_lab::Verdict>>(&raw const *f5); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Cell) -> Option<mh_lab::Verdict> { <mh_lab::paper::Cell>::counted_verdict(a0) } };
const _: () = { fn implements() where mh_lab::paper::Cell: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Column as _;
const _: () = { fn shape(it: &mh_lab::paper::Column) { match it {
    mh_lab::paper::Column { name: f0, label: f1, basis: f2, role: f3, scope: f4, finding: f5, cells: f6, .. } => { is::<String>(&raw const *f0); is::<String>(&raw const *f1); is::<mh_core::Basis>(&raw const *f2); is::<mh_lab::paper::Role>(&raw const *f3); is::<mh_lab::Scope>(&raw const *f4); is::<Option<String>>(&raw const *f5); is::<Vec<mh_lab::paper::Cell>>(&raw const *f6); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Column, a1: mh_lab::Verdict) -> usize { <mh_lab::paper::Column>::count(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::paper::Column) -> bool { <mh_lab::paper::Column>::is_guest(a0) } };
const _: () = { fn implements() where mh_lab::paper::Column: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Reproduction as _;
const _: () = { fn shape(it: &mh_lab::paper::Reproduction) { match it {
    mh_lab::paper::Reproduction { paper: f0, columns: f1, tallies: f2, rankings: f3, .. } => { is::<&'static mh_lab::Paper>(&raw const *f0); is::<Vec<mh_lab::paper::Column>>(&raw const *f1); is::<Vec<mh_lab::paper::Tally>>(&raw const *f2); is::<Vec<mh_lab::paper::Ranking>>(&raw const *f3); }
} } };
const _: () = { fn call(a0: &mh_lab::Results) -> Vec<mh_lab::Reproduction> { <mh_lab::Reproduction>::of(a0) } };
const _: () = { fn implements() where mh_lab::Reproduction: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_lab::paper::Selection as _;
const _: () = { fn shape(it: &mh_lab::paper::Selection) { match it {
    mh_lab::paper::Selection { papers: f0, full: f1, algorithms: f2, functions: f3, dims: f4, runs: f5, seed: f6, detail: f7, .. } => { is::<Vec<String>>(&raw const *f0); is::<bool>(&raw const *f1); is::<Vec<String>>(&raw const *f2); is::<Vec<mh_problems::Function>>(&raw const *f3); is::<Vec<usize>>(&raw const *f4); is::<Option<u32>>(&raw const *f5); is::<u64>(&raw const *f6); is::<mh_lab::Detail>(&raw const *f7); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Selection, a1: &mh_algos::Registry) -> Result<mh_lab::Study, mh_lab::Error> { <mh_lab::Selection>::study(a0, a1) } };
const _: () = { fn implements() where mh_lab::Selection: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default {} };
use mh_lab::paper::Verdict as _;
const _: () = { fn shape(it: &mh_lab::paper::Verdict) { match it {
    mh_lab::paper::Verdict::Agrees {  } => { }
    mh_lab::paper::Verdict::Near {  } => { }
    mh_lab::paper::Verdict::Unsure {  } => { }
    mh_lab::paper::Verdict::Better {  } => { }
    mh_lab::paper::Verdict::Worse {  } => { }
} } };
const _: [mh_lab::Verdict; 5] = <mh_lab::Verdict>::ALL;
const _: () = { fn implements() where mh_lab::Verdict: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display {} };
use mh_lab::Error as _;
const _: () = { fn shape(it: &mh_lab::Error) { match it {
    mh_lab::Error::Invalid { 0: f0 } => { is::<String>(&raw const *f0); }
    mh_lab::Error::Failed { 0: f0 } => { is::<String>(&raw const *f0); }
    mh_lab::Error::Io { action: f0, path: f1, cause: f2, .. } => { is::<&'static str>(&raw const *f0); is::<std::path::PathBuf>(&raw const *f1); is::<std::io::Error>(&raw const *f2); }
    _ => {}
} } };
const _: () = { fn implements() where mh_lab::Error: Send + Sync + Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + From<mh_core::Error> + From<mh_core::UnknownName> + From<mh_problems::Error> {} };
use mh_lab::Registry as _;
const _: () = { fn same(it: mh_lab::Registry) -> mh_algos::Registry { it } };
use mh_lab::mh_core as _;
use mh_lab::mh_problems as _;
use mh_lab::Paper as _;
const _: () = { fn shape(it: &mh_lab::Paper) { match it {
    mh_lab::Paper { .. } => { }
} } };
use mh_lab::Reproduction as _;
const _: () = { fn shape(it: &mh_lab::Reproduction) { match it {
    mh_lab::Reproduction { paper: f0, columns: f1, tallies: f2, rankings: f3, .. } => { is::<&'static mh_lab::Paper>(&raw const *f0); is::<Vec<mh_lab::paper::Column>>(&raw const *f1); is::<Vec<mh_lab::paper::Tally>>(&raw const *f2); is::<Vec<mh_lab::paper::Ranking>>(&raw const *f3); }
} } };
use mh_lab::Selection as _;
const _: () = { fn shape(it: &mh_lab::Selection) { match it {
    mh_lab::Selection { papers: f0, full: f1, algorithms: f2, functions: f3, dims: f4, runs: f5, seed: f6, detail: f7, .. } => { is::<Vec<String>>(&raw const *f0); is::<bool>(&raw const *f1); is::<Vec<String>>(&raw const *f2); is::<Vec<mh_problems::Function>>(&raw const *f3); is::<Vec<usize>>(&raw const *f4); is::<Option<u32>>(&raw const *f5); is::<u64>(&raw const *f6); is::<mh_lab::Detail>(&raw const *f7); }
} } };
use mh_lab::Verdict as _;
const _: () = { fn shape(it: &mh_lab::Verdict) { match it {
    mh_lab::Verdict::Agrees {  } => { }
    mh_lab::Verdict::Near {  } => { }
    mh_lab::Verdict::Unsure {  } => { }
    mh_lab::Verdict::Better {  } => { }
    mh_lab::Verdict::Worse {  } => { }
} } };
use mh_lab::Progress as _;
const _: () = { fn shape(it: &mh_lab::Progress) { match it {
    mh_lab::Progress { reused: f0, total: f1, finished: f2, failed: f3, first_failure: f4, share: f5, interrupted: f6, .. } => { is::<u64>(&raw const *f0); is::<u64>(&raw const *f1); is::<u64>(&raw const *f2); is::<u64>(&raw const *f3); is::<Option<mh_lab::Failure>>(&raw const *f4); is::<f64>(&raw const *f5); is::<bool>(&raw const *f6); }
} } };
const _: () = { fn implements() where mh_lab::Progress: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default + PartialEq {} };
use mh_lab::Runner as _;
const _: () = { fn shape(it: &mh_lab::Runner) { match it {
    mh_lab::Runner { .. } => { }
} } };
const _: () = { fn call(a0: &mh_lab::Study, a1: &std::path::Path) -> Result<mh_lab::Runner, mh_lab::Error> { <mh_lab::Runner>::new(a0, a1) } };
const _: () = { fn call(a0: mh_lab::Runner, a1: usize) -> mh_lab::Runner { <mh_lab::Runner>::threads(a0, a1) } };
const _: () = { fn call(a0: mh_lab::Runner, a1: mh_lab::Shard) -> mh_lab::Runner { <mh_lab::Runner>::shard(a0, a1) } };
const _: () = { fn call(a0: mh_lab::Runner, a1: std::sync::Arc<std::sync::atomic::AtomicBool>) -> mh_lab::Runner { <mh_lab::Runner>::interrupt(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Runner) -> &'this mh_lab::Study { <mh_lab::Runner>::study(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Runner) -> mh_lab::Progress { <mh_lab::Runner>::outlook(a0) } };
const _: () = { fn call(a0: mh_lab::Runner, a1: impl FnMut(&mh_lab::Progress)) -> Result<mh_lab::Progress, mh_lab::Error> { <mh_lab::Runner>::run(a0, a1) } };
const _: () = { fn implements() where mh_lab::Runner: Send + Sync + Unpin + std::fmt::Debug {} };
use mh_lab::Shard as _;
const _: () = { fn shape(it: &mh_lab::Shard) { match it {
    mh_lab::Shard { .. } => { }
} } };
const _: mh_lab::Shard = <mh_lab::Shard>::WHOLE;
const _: () = { fn call(a0: u32, a1: u32) -> Result<mh_lab::Shard, mh_lab::Error> { <mh_lab::Shard>::new(a0, a1) } };
const _: () = { fn call(a0: mh_lab::Shard) -> u32 { <mh_lab::Shard>::count(a0) } };
const _: () = { fn implements() where mh_lab::Shard: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::str::FromStr<Err = mh_lab::Error> + std::fmt::Display {} };
use mh_lab::Count as _;
const _: () = { fn shape(it: &mh_lab::Count) { match it {
    mh_lab::Count { planned: f0, done: f1, failed: f2, .. } => { is::<u64>(&raw const *f0); is::<u64>(&raw const *f1); is::<u64>(&raw const *f2); }
} } };
const _: () = { fn call(a0: mh_lab::Count) -> u64 { <mh_lab::Count>::missing(a0) } };
const _: () = { fn implements() where mh_lab::Count: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + std::iter::Sum {} };
use mh_lab::Damage as _;
const _: () = { fn shape(it: &mh_lab::Damage) { match it {
    mh_lab::Damage { path: f0, line: f1, flaw: f2, lines: f3, .. } => { is::<std::path::PathBuf>(&raw const *f0); is::<u64>(&raw const *f1); is::<String>(&raw const *f2); is::<u64>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_lab::Damage: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display {} };
use mh_lab::Event as _;
const _: () = { fn shape(it: &mh_lab::Event) { match it {
    mh_lab::Event { kind: f0, name: f1, counts: f2, .. } => { is::<String>(&raw const *f0); is::<String>(&raw const *f1); is::<Vec<u64>>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_lab::Event: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {} };
use mh_lab::Failure as _;
const _: () = { fn shape(it: &mh_lab::Failure) { match it {
    mh_lab::Failure { algorithm: f0, problem: f1, run: f2, message: f3, .. } => { is::<String>(&raw const *f0); is::<mh_lab::ProblemId>(&raw const *f1); is::<u32>(&raw const *f2); is::<String>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_lab::Failure: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display {} };
use mh_lab::Finished as _;
const _: () = { fn shape(it: &mh_lab::Finished) { match it {
    mh_lab::Finished { run: f0, value: f1, evaluations: f2, seconds: f3, .. } => { is::<u32>(&raw const *f0); is::<f64>(&raw const *f1); is::<u64>(&raw const *f2); is::<f64>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_lab::Finished: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq {} };
use mh_lab::Record as _;
const _: () = { fn shape(it: &mh_lab::Record) { match it {
    mh_lab::Record { run: f0, value: f1, violation: f2, x: f3, history: f4, events: f5, snapshots: f6, .. } => { is::<u32>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<Vec<f64>>(&raw const *f3); is::<Vec<(u64, f64)>>(&raw const *f4); is::<Vec<mh_lab::Event>>(&raw const *f5); is::<Vec<mh_lab::Snapshot>>(&raw const *f6); }
} } };
const _: () = { fn implements() where mh_lab::Record: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_lab::Results as _;
const _: () = { fn shape(it: &mh_lab::Results) { match it {
    mh_lab::Results { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results, a1: &mh_lab::Study) -> Option<std::time::Duration> { <mh_lab::Results>::time_left(a0, a1) } };
const _: () = { fn call(a0: &std::path::Path) -> Result<mh_lab::Results, mh_lab::Error> { <mh_lab::Results>::open(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results) -> &'this std::path::Path { <mh_lab::Results>::folder(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results) -> &'this mh_lab::Study { <mh_lab::Results>::study(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results, a1: &mh_lab::Study) -> mh_lab::Results { <mh_lab::Results>::restricted_to(a0, a1) } };
const _: () = { fn call<'a>(a0: &'a mh_lab::Results, a1: &str, a2: &mh_lab::ProblemId) -> impl Iterator<Item = &'a mh_lab::Finished> + use<'a> { <mh_lab::Results>::runs(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results, a1: &str, a2: &mh_lab::ProblemId) -> Vec<f64> { <mh_lab::Results>::sample(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results, a1: &str, a2: &mh_lab::ProblemId) -> Result<Vec<mh_lab::Record>, mh_lab::Error> { <mh_lab::Results>::records(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results) -> impl Iterator<Item = mh_lab::Failure> { <mh_lab::Results>::failures(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results) -> &'this [mh_lab::Damage] { <mh_lab::Results>::damage(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results) -> mh_lab::Count { <mh_lab::Results>::count(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Results, a1: &str, a2: &mh_lab::ProblemId) -> mh_lab::Count { <mh_lab::Results>::count_of(a0, a1, a2) } };
const _: () = { fn call(a0: &std::path::Path) -> Result<mh_lab::Results, mh_lab::Error> { <mh_lab::Results>::refresh(a0) } };
const _: () = { fn implements() where mh_lab::Results: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
use mh_lab::Snapshot as _;
const _: () = { fn shape(it: &mh_lab::Snapshot) { match it {
    mh_lab::Snapshot { evaluations: f0, spread: f1, diversity: f2, positions: f3, .. } => { is::<u64>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<Vec<f64>>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_lab::Snapshot: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_lab::merge as _;
const _: () = { fn call(a0: &[mh_lab::Results], a1: &std::path::Path) -> Result<u64, mh_lab::Error> { mh_lab::merge(a0, a1) } };
use mh_lab::CustomProblem as _;
const _: () = { fn shape(it: &mh_lab::CustomProblem) { match it {
    mh_lab::CustomProblem { .. } => { }
} } };
const _: () = { fn call(a0: &str, a1: usize, a2: impl Fn() -> Result<Box<dyn mh_core::Problem>, mh_core::ProblemError> + Send + Sync + 'static) -> Result<mh_lab::CustomProblem, mh_lab::Error> { <mh_lab::CustomProblem>::new(a0, a1, a2) } };
const _: () = { fn call(a0: mh_lab::CustomProblem) -> mh_lab::CustomProblem { <mh_lab::CustomProblem>::maximize(a0) } };
const _: () = { fn call(a0: mh_lab::CustomProblem, a1: f64) -> mh_lab::CustomProblem { <mh_lab::CustomProblem>::with_optimum(a0, a1) } };
const _: () = { fn call(a0: mh_lab::CustomProblem, a1: &str) -> mh_lab::CustomProblem { <mh_lab::CustomProblem>::with_version(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::CustomProblem) -> &'this str { <mh_lab::CustomProblem>::name(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::CustomProblem) -> usize { <mh_lab::CustomProblem>::dim(a0) } };
const _: () = { fn implements() where mh_lab::CustomProblem: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
use mh_lab::DEFAULT_RUNS as _;
const _: u32 = mh_lab::DEFAULT_RUNS;
use mh_lab::Detail as _;
const _: () = { fn shape(it: &mh_lab::Detail) { match it {
    mh_lab::Detail::Values {  } => { }
    mh_lab::Detail::Diversity {  } => { }
    mh_lab::Detail::Positions {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_lab::Detail>() } };
const _: () = { fn implements() where mh_lab::Detail: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + PartialOrd + Ord + serde::ser::Serialize {} };
use mh_lab::Entrant as _;
const _: () = { fn shape(it: &mh_lab::Entrant) { match it {
    mh_lab::Entrant { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Entrant) -> &'this str { <mh_lab::Entrant>::label(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Entrant) -> &'this str { <mh_lab::Entrant>::name(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Entrant) -> mh_core::Basis { <mh_lab::Entrant>::basis(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Entrant) -> u32 { <mh_lab::Entrant>::revision(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Entrant) -> impl Iterator<Item = (&'this str, &'this str)> { <mh_lab::Entrant>::parameters(a0) } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_lab::Entrant>() } };
const _: () = { fn implements() where mh_lab::Entrant: Send + Sync + Unpin + Clone + std::fmt::Debug + serde::ser::Serialize + From<mh_core::Configured> {} };
use mh_lab::Group as _;
const _: () = { fn shape(it: &mh_lab::Group) { match it {
    mh_lab::Group { algorithms: f0, functions: f1, custom: f2, dims: f3, runs: f4, evaluations: f5, detail: f6, data: f7, .. } => { is::<Vec<mh_lab::Entrant>>(&raw const *f0); is::<Vec<mh_problems::Function>>(&raw const *f1); is::<Vec<mh_lab::CustomProblem>>(&raw const *f2); is::<Vec<usize>>(&raw const *f3); is::<u32>(&raw const *f4); is::<Option<u64>>(&raw const *f5); is::<mh_lab::Detail>(&raw const *f6); is::<Option<std::path::PathBuf>>(&raw const *f7); }
} } };
const _: () = { fn implements() where mh_lab::Group: Send + Sync + Unpin + Clone + std::fmt::Debug + Default {} };
use mh_lab::Instance as _;
const _: () = { fn shape(it: &mh_lab::Instance) { match it {
    mh_lab::Instance { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> &'this mh_lab::ProblemId { <mh_lab::Instance>::id(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> &'this str { <mh_lab::Instance>::name(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> mh_lab::Scope { <mh_lab::Instance>::scope(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> u64 { <mh_lab::Instance>::budget(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> bool { <mh_lab::Instance>::is_maximized(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> Option<f64> { <mh_lab::Instance>::optimum(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> Option<f64> { <mh_lab::Instance>::best_known(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance, a1: f64) -> Option<f64> { <mh_lab::Instance>::error(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Instance) -> Option<mh_problems::Function> { <mh_lab::Instance>::function(a0) } };
const _: () = { fn implements() where mh_lab::Instance: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
use mh_lab::ProblemId as _;
const _: () = { fn shape(it: &mh_lab::ProblemId) { match it {
    mh_lab::ProblemId { suite: f0, function: f1, dim: f2, .. } => { is::<String>(&raw const *f0); is::<u32>(&raw const *f1); is::<usize>(&raw const *f2); }
} } };
const _: () = { fn call(a0: &str, a1: u32, a2: usize) -> mh_lab::ProblemId { <mh_lab::ProblemId>::new(a0, a1, a2) } };
const _: () = { fn implements() where mh_lab::ProblemId: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display {} };
use mh_lab::Scope as _;
const _: () = { fn shape(it: &mh_lab::Scope) { match it {
    mh_lab::Scope { suite: f0, dim: f1, .. } => { is::<String>(&raw const *f0); is::<Option<usize>>(&raw const *f1); }
} } };
const _: () = { fn implements() where mh_lab::Scope: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display {} };
use mh_lab::Study as _;
const _: () = { fn shape(it: &mh_lab::Study) { match it {
    mh_lab::Study { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> Vec<&'this str> { <mh_lab::Study>::papers(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> Result<String, mh_lab::Error> { <mh_lab::Study>::to_toml(a0) } };
const _: () = { fn call(a0: u64, a1: &[mh_lab::Group]) -> Result<mh_lab::Study, mh_lab::Error> { <mh_lab::Study>::new(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> u64 { <mh_lab::Study>::seed(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> &'this [mh_lab::Entrant] { <mh_lab::Study>::algorithms(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study, a1: &str) -> Option<&'this mh_lab::Entrant> { <mh_lab::Study>::algorithm(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> impl Iterator<Item = &'this mh_lab::Instance> { <mh_lab::Study>::problems(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study, a1: &mh_lab::ProblemId) -> Option<&'this mh_lab::Instance> { <mh_lab::Study>::problem(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study, a1: &str, a2: &mh_lab::ProblemId) -> u32 { <mh_lab::Study>::planned(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study) -> u64 { <mh_lab::Study>::total_runs(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::Study, a1: &str, a2: &mh_lab::ProblemId, a3: u32) -> u64 { <mh_lab::Study>::run_seed(a0, a1, a2, a3) } };
const _: () = { fn implements() where mh_lab::Study: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
use mh_lab::StudyFile as _;
const _: () = { fn shape(it: &mh_lab::StudyFile) { match it {
    mh_lab::StudyFile { seed: f0, out: f1, groups: f2, .. } => { is::<u64>(&raw const *f0); is::<Option<std::path::PathBuf>>(&raw const *f1); is::<Vec<mh_lab::Group>>(&raw const *f2); }
} } };
const _: () = { fn call(a0: &std::path::Path, a1: &mh_algos::Registry) -> Result<mh_lab::StudyFile, mh_lab::Error> { <mh_lab::StudyFile>::read(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::StudyFile) -> Result<mh_lab::Study, mh_lab::Error> { <mh_lab::StudyFile>::study(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_lab::StudyFile, a1: &str) -> Result<(Vec<mh_problems::Function>, Vec<mh_lab::CustomProblem>), mh_lab::Error> { <mh_lab::StudyFile>::problems(a0, a1) } };
const _: () = { fn implements() where mh_lab::StudyFile: Send + Sync + Unpin + Clone + std::fmt::Debug + Default {} };
use mh_lab::parse_algorithms as _;
const _: () = { fn call(a0: &str, a1: &mh_algos::Registry) -> Result<Vec<mh_lab::Entrant>, mh_lab::Error> { mh_lab::parse_algorithms(a0, a1) } };
use mh_lab::parse_functions as _;
const _: () = { fn call(a0: &str) -> Result<Vec<mh_problems::Function>, mh_lab::Error> { mh_lab::parse_functions(a0) } };
use mh_lab::SOLVED as _;
const _: f64 = mh_lab::SOLVED;
