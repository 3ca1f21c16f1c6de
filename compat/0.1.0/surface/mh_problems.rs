// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_problems::Benchmark as _;
const _: () = { fn shape(it: &mh_problems::Benchmark) { match it {
    mh_problems::Benchmark { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_problems::Benchmark) -> mh_problems::Function { <mh_problems::Benchmark>::function(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_problems::Benchmark, a1: &[f64]) -> Result<f64, mh_core::ProblemError> { <mh_problems::Benchmark>::value(a0, a1) } };
const _: () = { fn implements() where mh_problems::Benchmark: Send + Sync + Unpin + mh_core::Problem + Clone + std::fmt::Debug {} };
use mh_problems::Error as _;
const _: () = { fn shape(it: &mh_problems::Error) { match it {
    mh_problems::Error::UnknownFunction { suite: f0, number: f1, .. } => { is::<mh_problems::Suite>(&raw const *f0); is::<u32>(&raw const *f1); }
    mh_problems::Error::Dimension { function: f0, dim: f1, .. } => { is::<mh_problems::Function>(&raw const *f0); is::<usize>(&raw const *f1); }
    mh_problems::Error::NoFolder { 0: f0 } => { is::<mh_problems::Suite>(&raw const *f0); }
    mh_problems::Error::Data { path: f0, fault: f1, expected: f2, .. } => { is::<std::path::PathBuf>(&raw const *f0); is::<String>(&raw const *f1); is::<String>(&raw const *f2); }
    _ => {}
} } };
const _: () = { fn implements() where mh_problems::Error: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::error::Error + std::fmt::Display {} };
use mh_problems::Dims as _;
const _: () = { fn shape(it: &mh_problems::Dims) { match it {
    mh_problems::Dims::Fixed { 0: f0 } => { is::<usize>(&raw const *f0); }
    mh_problems::Dims::Listed { 0: f0 } => { is::<&'static [usize]>(&raw const *f0); }
    mh_problems::Dims::Any {  } => { }
    _ => {}
} } };
const _: () = { fn call(a0: mh_problems::Dims, a1: usize) -> bool { <mh_problems::Dims>::contains(a0, a1) } };
const _: () = { fn implements() where mh_problems::Dims: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display {} };
use mh_problems::Function as _;
const _: () = { fn shape(it: &mh_problems::Function) { match it {
    mh_problems::Function { .. } => { }
} } };
const _: () = { fn call(a0: mh_problems::Function) -> mh_problems::Suite { <mh_problems::Function>::suite(a0) } };
const _: () = { fn call(a0: mh_problems::Function) -> u32 { <mh_problems::Function>::number(a0) } };
const _: () = { fn call(a0: mh_problems::Function) -> &'static str { <mh_problems::Function>::name(a0) } };
const _: () = { fn call(a0: mh_problems::Function) -> mh_problems::Dims { <mh_problems::Function>::dims(a0) } };
const _: () = { fn call(a0: mh_problems::Function, a1: usize) -> Result<(), mh_problems::Error> { <mh_problems::Function>::check_dim(a0, a1) } };
const _: () = { fn call(a0: mh_problems::Function, a1: usize) -> u64 { <mh_problems::Function>::budget(a0, a1) } };
const _: () = { fn call(a0: mh_problems::Function) -> Option<f64> { <mh_problems::Function>::minimum(a0) } };
const _: () = { fn call(a0: mh_problems::Function) -> Option<f64> { <mh_problems::Function>::best_known(a0) } };
const _: () = { fn call(a0: mh_problems::Function) -> Option<mh_problems::Function> { <mh_problems::Function>::shifted(a0) } };
const _: () = { fn call(a0: mh_problems::Function, a1: usize) -> Result<mh_problems::Benchmark, mh_problems::Error> { <mh_problems::Function>::problem(a0, a1) } };
const _: () = { fn call(a0: mh_problems::Function, a1: impl AsRef<std::path::Path>, a2: usize) -> Result<mh_problems::Benchmark, mh_problems::Error> { <mh_problems::Function>::problem_from(a0, a1, a2) } };
const _: () = { fn implements() where mh_problems::Function: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display {} };
use mh_problems::mh_core as _;
use mh_problems::Bounds as _;
const _: () = { fn same(it: mh_problems::Bounds) -> mh_core::Bounds { it } };
use mh_problems::Problem as _;
use mh_problems::ProblemError as _;
const _: () = { fn same(it: mh_problems::ProblemError) -> mh_core::ProblemError { it } };
use mh_problems::Suite as _;
const _: () = { fn shape(it: &mh_problems::Suite) { match it {
    mh_problems::Suite::Cec2017 {  } => { }
    mh_problems::Suite::Cec2011 {  } => { }
    mh_problems::Suite::Cec2013Lsgo {  } => { }
    mh_problems::Suite::Classic {  } => { }
    _ => {}
} } };
const _: () = { fn call() -> &'static [mh_problems::Suite] { <mh_problems::Suite>::all() } };
const _: () = { fn call(a0: mh_problems::Suite) -> &'static str { <mh_problems::Suite>::name(a0) } };
const _: () = { fn call(a0: mh_problems::Suite) -> &'static str { <mh_problems::Suite>::title(a0) } };
const _: () = { fn call(a0: mh_problems::Suite) -> impl Iterator<Item = mh_problems::Function> + Clone { <mh_problems::Suite>::functions(a0) } };
const _: () = { fn call(a0: mh_problems::Suite, a1: u32) -> Result<mh_problems::Function, mh_problems::Error> { <mh_problems::Suite>::function(a0, a1) } };
const _: () = { fn call(a0: mh_problems::Suite, a1: u32, a2: usize) -> Result<mh_problems::Benchmark, mh_problems::Error> { <mh_problems::Suite>::problem(a0, a1, a2) } };
const _: () = { fn implements() where mh_problems::Suite: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + PartialOrd + Ord + std::hash::Hash + std::fmt::Display + std::str::FromStr<Err = mh_core::UnknownName> {} };
