// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_core::check as _;
use mh_core::check::population as _;
const _: () = { fn call(a0: usize, a1: usize) -> Result<(), mh_core::Error> { mh_core::check::population(a0, a1) } };
use mh_core::check::positive as _;
const _: () = { fn call(a0: &str, a1: f64) -> Result<(), mh_core::Error> { mh_core::check::positive(a0, a1) } };
use mh_core::check::within as _;
const _: () = { fn call<T>(a0: &str, a1: T, a2: impl std::ops::RangeBounds<T>) -> Result<(), mh_core::Error> where T: PartialOrd + std::fmt::Display { mh_core::check::within::<T>(a0, a1, a2) } };
use mh_core::check::one_of as _;
const _: () = { fn call<T>(a0: &str, a1: T, a2: &[T]) -> Result<(), mh_core::Error> where T: PartialEq + std::fmt::Display { mh_core::check::one_of::<T>(a0, a1, a2) } };
use mh_core::conformance as _;
use mh_core::conformance::Finding as _;
const _: () = { fn shape(it: &mh_core::conformance::Finding) { match it {
    mh_core::conformance::Finding { label: f0, scenario: f1, fault: f2, .. } => { is::<String>(&raw const *f0); is::<&'static str>(&raw const *f1); is::<Option<String>>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_core::conformance::Finding: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + std::fmt::Display {} };
use mh_core::conformance::check as _;
const _: () = { fn call(a0: &mh_core::Configured) -> Vec<mh_core::conformance::Finding> { mh_core::conformance::check(a0) } };
use mh_core::conformance::assert_conforms as _;
const _: () = { fn call(a0: &mh_core::Configured) { mh_core::conformance::assert_conforms(a0) } };
use mh_core::limits as _;
use mh_core::limits::DIM as _;
const _: usize = mh_core::limits::DIM;
use mh_core::limits::POPULATION as _;
const _: usize = mh_core::limits::POPULATION;
use mh_core::limits::COORDINATES as _;
const _: usize = mh_core::limits::COORDINATES;
use mh_core::limits::EVALUATIONS as _;
const _: u64 = mh_core::limits::EVALUATIONS;
use mh_core::limits::BOUND as _;
const _: f64 = mh_core::limits::BOUND;
use mh_core::Algorithm as _;
const _: () = { fn call<'this, This: mh_core::Algorithm>(a0: &'this This, a1: &mut mh_core::Run<'_>) -> Result<(), mh_core::Halt> { <This as mh_core::Algorithm>::search(a0, a1) } };
const _: () = { fn call<'this, This: mh_core::Algorithm>(a0: &'this This) -> Result<(), mh_core::Error> { <This as mh_core::Algorithm>::validate(a0) } };
const _: () = { fn is_an_object(_: &dyn mh_core::Algorithm) {} };
const _: () = { struct Users; impl mh_core::Algorithm for Users { fn search(self: &Self, run: &mut mh_core::Run<'_>) -> Result<(), mh_core::Halt> { loop {} } } };
const _: () = { fn implements() where mh_core::Configured: mh_core::Algorithm {} };
use mh_core::Reading as _;
const _: () = { fn shape(it: &mh_core::Reading) { match it {
    mh_core::Reading::Published {  } => { }
    mh_core::Reading::Text {  } => { }
    mh_core::Reading::Original {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_core::Reading>() } };
const _: () = { fn implements() where mh_core::Reading: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize + std::fmt::Display {} };
use mh_core::AskTell as _;
const _: () = { fn shape(it: &mh_core::AskTell) { match it {
    mh_core::AskTell { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::AskTell) -> Option<std::slice::ChunksExact<'this, f64>> { <mh_core::AskTell>::ask(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::AskTell, a1: &[f64]) -> Result<(), mh_core::Error> { <mh_core::AskTell>::tell(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::AskTell, a1: &[f64], a2: &[mh_core::Violation]) -> Result<(), mh_core::Error> { <mh_core::AskTell>::tell_with_violations(a0, a1, a2) } };
const _: () = { fn call(a0: mh_core::AskTell) -> Result<mh_core::Outcome, mh_core::Error> { <mh_core::AskTell>::finish(a0) } };
const _: () = { fn implements() where mh_core::AskTell: Send + Unpin + std::fmt::Debug {} };
use mh_core::Bounds as _;
const _: () = { fn shape(it: &mh_core::Bounds) { match it {
    mh_core::Bounds { .. } => { }
} } };
const _: () = { fn call(a0: impl IntoIterator<Item = (f64, f64)>) -> Result<mh_core::Bounds, mh_core::Error> { <mh_core::Bounds>::new(a0) } };
const _: () = { fn call(a0: usize, a1: f64, a2: f64) -> Result<mh_core::Bounds, mh_core::Error> { <mh_core::Bounds>::cube(a0, a1, a2) } };
const _: () = { fn call(a0: mh_core::Bounds, a1: impl IntoIterator<Item = usize>) -> Result<mh_core::Bounds, mh_core::Error> { <mh_core::Bounds>::with_integers(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds) -> usize { <mh_core::Bounds>::dim(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds) -> &'this [f64] { <mh_core::Bounds>::lower(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds) -> &'this [f64] { <mh_core::Bounds>::upper(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds) -> &'this [usize] { <mh_core::Bounds>::integers(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &[f64]) -> bool { <mh_core::Bounds>::contains(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &mut [f64]) { <mh_core::Bounds>::clamp(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &mut [f64], a2: &mut mh_core::Rng) { <mh_core::Bounds>::redraw(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &mut [f64], a2: &[f64]) { <mh_core::Bounds>::midpoint(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &mut [f64], a2: impl FnMut(usize, f64, f64, f64) -> f64) { <mh_core::Bounds>::replace_outside(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Bounds, a1: &mut [f64]) { <mh_core::Bounds>::scale_from_unit(a0, a1) } };
const _: () = { fn implements() where mh_core::Bounds: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_core::Basis as _;
const _: () = { fn shape(it: &mh_core::Basis) { match it {
    mh_core::Basis::Code {  } => { }
    mh_core::Basis::Text {  } => { }
    mh_core::Basis::Inferred {  } => { }
    mh_core::Basis::Reconstructed {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_core::Basis>() } };
const _: () = { fn implements() where mh_core::Basis: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize + std::fmt::Display {} };
use mh_core::Configured as _;
const _: () = { fn shape(it: &mh_core::Configured) { match it {
    mh_core::Configured { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_core::Configured) -> &'this str { <mh_core::Configured>::label(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Configured) -> &'this mh_core::Definition { <mh_core::Configured>::definition(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Configured) -> impl Iterator<Item = (&'this str, &'this str)> { <mh_core::Configured>::parameters(a0) } };
const _: () = { fn implements() where mh_core::Configured: Send + Sync + Unpin + Clone + mh_core::Algorithm + std::fmt::Debug {} };
use mh_core::Definition as _;
const _: () = { fn shape(it: &mh_core::Definition) { match it {
    mh_core::Definition { .. } => { }
} } };
const _: () = { fn call<A>(a0: &str, a1: A) -> mh_core::Definition where A: mh_core::Algorithm + serde::ser::Serialize + serde::de::DeserializeOwned + 'static { <mh_core::Definition>::new::<A>(a0, a1) } };
const _: () = { fn call(a0: &str, a1: impl mh_core::Algorithm + 'static) -> mh_core::Definition { <mh_core::Definition>::fixed(a0, a1) } };
const _: () = { fn call(a0: mh_core::Definition, a1: &str) -> mh_core::Definition { <mh_core::Definition>::with_summary(a0, a1) } };
const _: () = { fn call(a0: mh_core::Definition, a1: mh_core::Basis) -> mh_core::Definition { <mh_core::Definition>::with_basis(a0, a1) } };
const _: () = { fn call(a0: mh_core::Definition, a1: u32) -> mh_core::Definition { <mh_core::Definition>::with_revision(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Definition) -> &'this str { <mh_core::Definition>::name(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Definition) -> &'this str { <mh_core::Definition>::summary(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Definition) -> mh_core::Basis { <mh_core::Definition>::basis(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Definition) -> u32 { <mh_core::Definition>::revision(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Definition) -> impl Iterator<Item = (&'this str, &'this str)> { <mh_core::Definition>::defaults(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Definition, a1: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<mh_core::Configured, mh_core::Error> { <mh_core::Definition>::configure(a0, a1) } };
const _: () = { fn implements() where mh_core::Definition: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
use mh_core::Error as _;
const _: () = { fn shape(it: &mh_core::Error) { match it {
    mh_core::Error::Invalid { 0: f0 } => { is::<String>(&raw const *f0); }
    mh_core::Error::UnknownName { 0: f0 } => { is::<mh_core::UnknownName>(&raw const *f0); }
    mh_core::Error::Objective { cause: f0, best: f1, .. } => { is::<mh_core::ProblemError>(&raw const *f0); is::<Option<Box<mh_core::Outcome>>>(&raw const *f1); }
    mh_core::Error::Algorithm { 0: f0 } => { is::<Box<dyn std::error::Error + Send + Sync>>(&raw const *f0); }
    _ => {}
} } };
const _: () = { fn implements() where mh_core::Error: Send + Sync + Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + From<mh_core::UnknownName> {} };
use mh_core::Objective as _;
const _: () = { fn shape<'a>(it: &mh_core::Objective<'a>) { match it {
    mh_core::Objective { .. } => { }
} } };
const _: () = { fn call<'a>(a0: mh_core::Bounds, a1: impl FnMut(&[f64]) -> f64 + 'a) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::new(a0, a1) } };
const _: () = { fn call<'a, E>(a0: mh_core::Bounds, a1: impl FnMut(&[f64]) -> Result<f64, E> + 'a) -> mh_core::Objective<'a> where E: Into<Box<dyn std::error::Error + Send + Sync>> { <mh_core::Objective<'a>>::fallible::<E>(a0, a1) } };
const _: () = { fn call<'a>(a0: mh_core::Bounds, a1: impl Fn(&[f64]) -> f64 + Sync + 'a) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::parallel(a0, a1) } };
const _: () = { fn call<'a, E>(a0: mh_core::Bounds, a1: impl Fn(&[f64]) -> Result<f64, E> + Sync + 'a) -> mh_core::Objective<'a> where E: Into<Box<dyn std::error::Error + Send + Sync>> + Send { <mh_core::Objective<'a>>::parallel_fallible::<E>(a0, a1) } };
const _: () = { fn call<'a>(a0: mh_core::Bounds, a1: impl FnMut(&[f64], &mut [f64]) -> Result<(), mh_core::ProblemError> + 'a) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::batched(a0, a1) } };
const _: () = { fn call<'a>(a0: mh_core::Objective<'a>, a1: impl FnMut(&[f64]) -> f64 + 'a) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::inequality(a0, a1) } };
const _: () = { fn call<'a>(a0: mh_core::Objective<'a>, a1: impl FnMut(&[f64]) -> f64 + 'a) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::equality(a0, a1) } };
const _: () = { fn call<'a>(a0: mh_core::Objective<'a>, a1: f64) -> mh_core::Objective<'a> { <mh_core::Objective<'a>>::tolerance(a0, a1) } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + Unpin>() {} has::<mh_core::Objective<'a>>() } };
const _: () = { fn implements() { fn has<This: ?Sized + mh_core::Problem>() {} has::<mh_core::Objective<'_>>() } };
use mh_core::Checkpoint as _;
const _: () = { fn shape(it: &mh_core::Checkpoint) { match it {
    mh_core::Checkpoint { evaluations: f0, value: f1, .. } => { is::<u64>(&raw const *f0); is::<f64>(&raw const *f1); }
} } };
const _: () = { fn implements() where mh_core::Checkpoint: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq {} };
use mh_core::Event as _;
const _: () = { fn shape(it: &mh_core::Event) { match it {
    mh_core::Event { kind: f0, name: f1, counts: f2, .. } => { is::<&'static str>(&raw const *f0); is::<&'static str>(&raw const *f1); is::<Vec<u64>>(&raw const *f2); }
} } };
const _: () = { fn implements() where mh_core::Event: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq {} };
use mh_core::Outcome as _;
const _: () = { fn shape(it: &mh_core::Outcome) { match it {
    mh_core::Outcome { x: f0, value: f1, violation: f2, evaluations: f3, stop: f4, history: f5, events: f6, snapshots: f7, strays: f8, .. } => { is::<Vec<f64>>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<u64>(&raw const *f3); is::<mh_core::Stop>(&raw const *f4); is::<Vec<mh_core::Checkpoint>>(&raw const *f5); is::<Vec<mh_core::Event>>(&raw const *f6); is::<Vec<mh_core::Snapshot>>(&raw const *f7); is::<u64>(&raw const *f8); }
} } };
const _: () = { fn call<'this>(a0: &'this mh_core::Outcome) -> bool { <mh_core::Outcome>::is_feasible(a0) } };
const _: () = { fn implements() where mh_core::Outcome: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + std::fmt::Display {} };
use mh_core::Snapshot as _;
const _: () = { fn shape(it: &mh_core::Snapshot) { match it {
    mh_core::Snapshot { evaluations: f0, spread: f1, diversity: f2, positions: f3, .. } => { is::<u64>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<Vec<f64>>(&raw const *f3); }
} } };
const _: () = { fn implements() where mh_core::Snapshot: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_core::Stop as _;
const _: () = { fn shape(it: &mh_core::Stop) { match it {
    mh_core::Stop::Budget {  } => { }
    mh_core::Stop::Target {  } => { }
    mh_core::Stop::Time {  } => { }
    mh_core::Stop::Stagnation {  } => { }
    mh_core::Stop::Callback {  } => { }
    mh_core::Stop::Interrupted {  } => { }
    mh_core::Stop::Finished {  } => { }
    mh_core::Stop::Failed {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_core::Stop>() } };
const _: () = { fn implements() where mh_core::Stop: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize + std::fmt::Display {} };
use mh_core::Population as _;
const _: () = { fn shape(it: &mh_core::Population) { match it {
    mh_core::Population { .. } => { }
} } };
const _: () = { fn call(a0: usize) -> mh_core::Population { <mh_core::Population>::empty(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> usize { <mh_core::Population>::len(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> bool { <mh_core::Population>::is_empty(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> usize { <mh_core::Population>::dim(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> &'this [f64] { <mh_core::Population>::coordinates(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population) -> &'this mut [f64] { <mh_core::Population>::coordinates_mut(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population, a1: usize) -> &'this [f64] { <mh_core::Population>::point(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: usize) -> &'this mut [f64] { <mh_core::Population>::point_mut(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> std::slice::ChunksExact<'this, f64> { <mh_core::Population>::points(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population) -> std::slice::ChunksExactMut<'this, f64> { <mh_core::Population>::points_mut(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population, a1: usize) -> f64 { <mh_core::Population>::value(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> &'this [f64] { <mh_core::Population>::values(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: usize, a2: &[f64], a3: f64) { <mh_core::Population>::set(a0, a1, a2, a3) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: &[f64], a2: f64) { <mh_core::Population>::push(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: usize) { <mh_core::Population>::truncate(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: usize) { <mh_core::Population>::swap_remove(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Population, a1: &mh_core::Population, a2: impl IntoIterator<Item = usize>) { <mh_core::Population>::gather(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> usize { <mh_core::Population>::best(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population) -> usize { <mh_core::Population>::worst(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population, a1: &mut Vec<usize>) { <mh_core::Population>::rank(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Population, a1: &mut [usize]) { <mh_core::Population>::sort_members(a0, a1) } };
const _: () = { fn implements() where mh_core::Population: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone {} };
use mh_core::Problem as _;
const _: () = { fn call<'this, This: mh_core::Problem>(a0: &'this This) -> &'this mh_core::Bounds { <This as mh_core::Problem>::bounds(a0) } };
const _: () = { fn call<'this, This: mh_core::Problem>(a0: &'this mut This, a1: &[f64], a2: &mut [f64]) -> Result<(), mh_core::ProblemError> { <This as mh_core::Problem>::evaluate(a0, a1, a2) } };
const _: () = { fn call<'this, This: mh_core::Problem>(a0: &'this mut This, a1: &[f64], a2: &mut [f64], a3: &mut [mh_core::Violation]) -> Result<(), mh_core::ProblemError> { <This as mh_core::Problem>::evaluate_with_violations(a0, a1, a2, a3) } };
const _: () = { fn call<'this, This: mh_core::Problem>(a0: &'this This) -> usize { <This as mh_core::Problem>::granularity(a0) } };
const _: () = { fn is_an_object(_: &dyn mh_core::Problem) {} };
const _: () = { struct Users; impl mh_core::Problem for Users { fn bounds(self: &Self) -> &mh_core::Bounds { loop {} } fn evaluate(self: &mut Self, points: &[f64], values: &mut [f64]) -> Result<(), mh_core::ProblemError> { loop {} } } };
use mh_core::ProblemError as _;
const _: () = { fn shape(it: &mh_core::ProblemError) { match it {
    mh_core::ProblemError { .. } => { }
} } };
const _: () = { fn call(a0: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> mh_core::ProblemError { <mh_core::ProblemError>::new(a0) } };
const _: () = { fn call(a0: mh_core::ProblemError, a1: usize) -> mh_core::ProblemError { <mh_core::ProblemError>::after(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::ProblemError) -> usize { <mh_core::ProblemError>::completed(a0) } };
const _: () = { fn call(a0: mh_core::ProblemError) -> Box<dyn std::error::Error + Send + Sync> { <mh_core::ProblemError>::into_inner(a0) } };
const _: () = { fn implements() where mh_core::ProblemError: Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::error::Error {} };
use mh_core::Repair as _;
const _: () = { fn shape(it: &mh_core::Repair) { match it {
    mh_core::Repair::Clamp {  } => { }
    mh_core::Repair::Redraw {  } => { }
    _ => {}
} } };
const _: () = { fn call(a0: mh_core::Repair, a1: &mut [f64], a2: &mh_core::Bounds, a3: &mut mh_core::Rng) { <mh_core::Repair>::apply(a0, a1, a2, a3) } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_core::Repair>() } };
const _: () = { fn implements() where mh_core::Repair: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize {} };
use mh_core::Rng as _;
const _: () = { fn shape(it: &mh_core::Rng) { match it {
    mh_core::Rng { .. } => { }
} } };
const _: () = { fn call(a0: u64) -> mh_core::Rng { <mh_core::Rng>::new(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng) -> u64 { <mh_core::Rng>::bits(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng) -> f64 { <mh_core::Rng>::uniform(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: f64, a2: f64) -> f64 { <mh_core::Rng>::between(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: f64) -> bool { <mh_core::Rng>::chance(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: usize) -> usize { <mh_core::Rng>::index(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: usize, a2: &[usize]) -> usize { <mh_core::Rng>::index_except(a0, a1, a2) } };
const _: () = { fn call<'this, const N: usize>(a0: &'this mut mh_core::Rng, a1: usize) -> [usize; N] { <mh_core::Rng>::distinct::<N>(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: &[f64]) -> usize { <mh_core::Rng>::weighted(a0, a1) } };
const _: () = { fn call<'this, T>(a0: &'this mut mh_core::Rng, a1: &mut [T]) { <mh_core::Rng>::shuffle::<T>(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng) -> f64 { <mh_core::Rng>::normal(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng) -> f64 { <mh_core::Rng>::cauchy(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: &mut [u64]) { <mh_core::Rng>::fill_bits(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: &mut [f64]) { <mh_core::Rng>::fill_uniform(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Rng, a1: &mut [f64]) { <mh_core::Rng>::fill_normal(a0, a1) } };
const _: () = { fn implements() where mh_core::Rng: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_core::Halt as _;
const _: () = { fn shape(it: &mh_core::Halt) { match it {
    mh_core::Halt { .. } => { }
} } };
const _: () = { fn implements() where mh_core::Halt: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug {} };
use mh_core::Progress as _;
const _: () = { fn shape<'a>(it: &mh_core::Progress<'a>) { match it {
    mh_core::Progress { x: f0, value: f1, violation: f2, evaluations: f3, generations: f4, .. } => { is::<&'a [f64]>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<u64>(&raw const *f3); is::<u64>(&raw const *f4); }
} } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + Send>() {} has::<mh_core::Progress<'a>>() } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + Sync>() {} has::<mh_core::Progress<'a>>() } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + Unpin>() {} has::<mh_core::Progress<'a>>() } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + std::panic::UnwindSafe>() {} has::<mh_core::Progress<'a>>() } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + std::panic::RefUnwindSafe>() {} has::<mh_core::Progress<'a>>() } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + std::fmt::Debug>() {} has::<mh_core::Progress<'a>>() } };
use mh_core::Run as _;
const _: () = { fn shape<'a>(it: &mh_core::Run<'a>) { match it {
    mh_core::Run { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Run<'_>, a1: usize) -> Result<mh_core::Population, mh_core::Halt> { <mh_core::Run<'_>>::first_population(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Run<'_>, a1: &mut mh_core::Population) -> Result<(), mh_core::Halt> { <mh_core::Run<'_>>::start(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Run<'_>, a1: usize) -> Result<mh_core::Population, mh_core::Halt> { <mh_core::Run<'_>>::blank_population(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_core::Run<'_>, a1: &mut mh_core::Population) { <mh_core::Run<'_>>::scatter(a0, a1) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> mh_core::Bounds { <mh_core::Run<'a>>::bounds(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> usize { <mh_core::Run<'a>>::dim(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>) -> &'this mut mh_core::Rng { <mh_core::Run<'a>>::rng(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> u64 { <mh_core::Run<'a>>::budget(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> u64 { <mh_core::Run<'a>>::evaluations(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> f64 { <mh_core::Run<'a>>::progress(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> &'this [f64] { <mh_core::Run<'a>>::best_point(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mh_core::Run<'a>) -> f64 { <mh_core::Run<'a>>::best_value(a0) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: &mut mh_core::Population) -> Result<(), mh_core::Halt> { <mh_core::Run<'a>>::evaluate(a0, a1) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: &mut [f64]) -> Result<f64, mh_core::Halt> { <mh_core::Run<'a>>::evaluate_point(a0, a1) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: &mut [f64], a2: &mut [f64]) -> Result<(), mh_core::Halt> { <mh_core::Run<'a>>::evaluate_batch(a0, a1, a2) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: &mh_core::Population) -> Result<(), mh_core::Halt> { <mh_core::Run<'a>>::end_generation(a0, a1) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: &'static str, a2: &'static str) { <mh_core::Run<'a>>::note(a0, a1, a2) } };
const _: () = { fn call<'this, 'a>(a0: &'this mut mh_core::Run<'a>, a1: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> mh_core::Halt { <mh_core::Run<'a>>::fail(a0, a1) } };
const _: () = { fn implements<'a>() { fn has<'a, This: ?Sized + Unpin>() {} has::<mh_core::Run<'a>>() } };
use mh_core::checkpoints as _;
const _: () = { fn call(a0: u64) -> Vec<u64> { mh_core::checkpoints(a0) } };
use mh_core::Search as _;
const _: () = { fn shape(it: &mh_core::Search) { match it {
    mh_core::Search { .. } => { }
} } };
const _: () = { fn call() -> mh_core::Search { <mh_core::Search>::new() } };
const _: () = { fn call(a0: mh_core::Search, a1: u64) -> mh_core::Search { <mh_core::Search>::evaluations(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: u64) -> mh_core::Search { <mh_core::Search>::seed(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search) -> mh_core::Search { <mh_core::Search>::maximize(a0) } };
const _: () = { fn call(a0: mh_core::Search, a1: impl Into<Vec<f64>>) -> mh_core::Search { <mh_core::Search>::guess(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: f64) -> mh_core::Search { <mh_core::Search>::penalty(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: f64) -> mh_core::Search { <mh_core::Search>::target(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: std::time::Duration) -> mh_core::Search { <mh_core::Search>::time_limit(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: u64) -> mh_core::Search { <mh_core::Search>::stagnation(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search, a1: std::sync::Arc<std::sync::atomic::AtomicBool>) -> mh_core::Search { <mh_core::Search>::interrupt(a0, a1) } };
const _: () = { fn call(a0: mh_core::Search) -> mh_core::Search { <mh_core::Search>::record_diversity(a0) } };
const _: () = { fn call(a0: mh_core::Search) -> mh_core::Search { <mh_core::Search>::record_positions(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Search, a1: &(dyn mh_core::Algorithm), a2: &mut (dyn mh_core::Problem)) -> Result<mh_core::Outcome, mh_core::Error> { <mh_core::Search>::run(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Search, a1: &(dyn mh_core::Algorithm), a2: &mut (dyn mh_core::Problem), a3: impl FnMut(&mh_core::Progress<'_>) -> std::ops::ControlFlow<()>) -> Result<mh_core::Outcome, mh_core::Error> { <mh_core::Search>::run_with(a0, a1, a2, a3) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Search, a1: impl mh_core::Algorithm + 'static, a2: mh_core::Bounds) -> Result<mh_core::AskTell, mh_core::Error> { <mh_core::Search>::ask_tell(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Search, a1: usize) -> u64 { <mh_core::Search>::budget(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_core::Search, a1: &mh_core::Bounds) -> Result<(), mh_core::Error> { <mh_core::Search>::validate(a0, a1) } };
const _: () = { fn implements() where mh_core::Search: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + Default {} };
use mh_core::UnknownName as _;
const _: () = { fn shape(it: &mh_core::UnknownName) { match it {
    mh_core::UnknownName { .. } => { }
} } };
const _: () = { fn call(a0: &str, a1: &str, a2: impl IntoIterator<Item: AsRef<str>>) -> mh_core::UnknownName { <mh_core::UnknownName>::new(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mh_core::UnknownName) -> Option<&'this str> { <mh_core::UnknownName>::nearest(a0) } };
const _: () = { fn implements() where mh_core::UnknownName: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + Eq + std::fmt::Display + std::error::Error {} };
const _: () = { fn implements() where mh_core::Error: From<mh_core::UnknownName> {} };
use mh_core::EQUALITY_TOLERANCE as _;
const _: f64 = mh_core::EQUALITY_TOLERANCE;
use mh_core::Violation as _;
const _: () = { fn shape(it: &mh_core::Violation) { match it {
    mh_core::Violation { .. } => { }
} } };
const _: mh_core::Violation = <mh_core::Violation>::NONE;
const _: () = { fn call(a0: impl IntoIterator<Item = f64>, a1: impl IntoIterator<Item = f64>, a2: f64) -> mh_core::Violation { <mh_core::Violation>::new(a0, a1, a2) } };
const _: () = { fn call(a0: mh_core::Violation) -> f64 { <mh_core::Violation>::total(a0) } };
const _: () = { fn implements() where mh_core::Violation: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq {} };
