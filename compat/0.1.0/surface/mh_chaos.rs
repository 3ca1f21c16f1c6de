// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_chaos::Candidate as _;
const _: () = { fn shape(it: &mh_chaos::Candidate) { match it {
    mh_chaos::Candidate { point: f0, value: f1, .. } => { is::<Vec<f64>>(&raw const *f0); is::<f64>(&raw const *f1); }
} } };
const _: () = { fn call(a0: &[f64], a1: f64) -> mh_chaos::Candidate { <mh_chaos::Candidate>::new(a0, a1) } };
const _: () = { fn call(a0: &mh_core::Run<'_>) -> mh_chaos::Candidate { <mh_chaos::Candidate>::best_of(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Candidate, a1: &[f64], a2: f64) { <mh_chaos::Candidate>::set(a0, a1, a2) } };
const _: () = { fn implements() where mh_chaos::Candidate: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq {} };
use mh_chaos::LocalSearch as _;
const _: () = { fn shape(it: &mh_chaos::LocalSearch) { match it {
    mh_chaos::LocalSearch { .. } => { }
} } };
const _: () = { fn call(a0: mh_chaos::Map, a1: mh_chaos::Seeds, a2: &mut mh_core::Run<'_>) -> mh_chaos::LocalSearch { <mh_chaos::LocalSearch>::with_map(a0, a1, a2) } };
const _: () = { fn call(a0: mh_chaos::Bank, a1: mh_chaos::Selector, a2: &mh_core::Run<'_>) -> mh_chaos::LocalSearch { <mh_chaos::LocalSearch>::with_bank(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::LocalSearch, a1: &mut mh_core::Run<'_>, a2: &mut mh_chaos::Candidate, a3: f64) -> Result<bool, mh_core::Halt> { <mh_chaos::LocalSearch>::box_radius(a0, a1, a2, a3) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::LocalSearch, a1: &mut mh_core::Run<'_>, a2: &mut mh_chaos::Candidate, a3: &mh_core::Population, a4: f64, a5: mh_core::Repair) -> Result<bool, mh_core::Halt> { <mh_chaos::LocalSearch>::difference_vector(a0, a1, a2, a3, a4, a5) } };
const _: () = { fn call<'this>(a0: &'this mh_chaos::LocalSearch) -> &'this mh_chaos::Candidate { <mh_chaos::LocalSearch>::trial(a0) } };
const _: () = { fn implements() where mh_chaos::LocalSearch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_chaos::box_radius_trial as _;
const _: () = { fn call(a0: &[f64], a1: f64, a2: f64, a3: &mh_core::Bounds, a4: &mut [f64]) { mh_chaos::box_radius_trial(a0, a1, a2, a3, a4) } };
use mh_chaos::Map as _;
const _: () = { fn shape(it: &mh_chaos::Map) { match it {
    mh_chaos::Map::Logistic {  } => { }
    mh_chaos::Map::Pwlcm {  } => { }
    mh_chaos::Map::Singer {  } => { }
    mh_chaos::Map::Sine {  } => { }
    mh_chaos::Map::Gauss {  } => { }
    mh_chaos::Map::Tent {  } => { }
    mh_chaos::Map::Bernoulli {  } => { }
    mh_chaos::Map::Chebyshev {  } => { }
    mh_chaos::Map::LabChebyshev {  } => { }
    mh_chaos::Map::Circle {  } => { }
    mh_chaos::Map::Cubic {  } => { }
    mh_chaos::Map::Sinusoidal {  } => { }
    mh_chaos::Map::Icmic {  } => { }
    mh_chaos::Map::Uniform {  } => { }
    _ => {}
} } };
const _: [mh_chaos::Map; 12] = <mh_chaos::Map>::TWELVE;
const _: () = { fn call() -> impl Iterator<Item = mh_chaos::Map> { <mh_chaos::Map>::all() } };
const _: () = { fn call(a0: mh_chaos::Map) -> mh_chaos::Map { <mh_chaos::Map>::as_printed(a0) } };
const _: () = { fn call(a0: mh_chaos::Map) -> &'static str { <mh_chaos::Map>::name(a0) } };
const _: () = { fn call(a0: mh_chaos::Map) -> &'static str { <mh_chaos::Map>::formula(a0) } };
const _: () = { fn call(a0: mh_chaos::Map) -> f64 { <mh_chaos::Map>::seed(a0) } };
const _: () = { fn call(a0: mh_chaos::Map, a1: &mut mh_core::Rng) -> f64 { <mh_chaos::Map>::random_seed(a0, a1) } };
const _: () = { fn call(a0: mh_chaos::Map, a1: f64, a2: &mut mh_core::Rng) -> f64 { <mh_chaos::Map>::step(a0, a1, a2) } };
const _: () = { fn call(a0: mh_chaos::Map, a1: mh_core::Rng) -> impl Iterator<Item = f64> { <mh_chaos::Map>::orbit(a0, a1) } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_chaos::Map>() } };
const _: () = { fn implements() where mh_chaos::Map: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash + serde::ser::Serialize + std::fmt::Display + std::str::FromStr<Err = mh_core::UnknownName> {} };
use mh_chaos::mh_core as _;
use mh_chaos::Rng as _;
const _: () = { fn same(it: mh_chaos::Rng) -> mh_core::Rng { it } };
use mh_chaos::Selector as _;
const _: () = { fn shape(it: &mh_chaos::Selector) { match it {
    mh_chaos::Selector { .. } => { }
} } };
const _: () = { fn call(a0: usize) -> mh_chaos::Selector { <mh_chaos::Selector>::improvement_sum(a0) } };
const _: () = { fn call(a0: usize) -> mh_chaos::Selector { <mh_chaos::Selector>::success_rate(a0) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Selector, a1: usize, a2: &mut mh_core::Rng) -> usize { <mh_chaos::Selector>::choose(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Selector, a1: usize, a2: f64, a3: f64) { <mh_chaos::Selector>::record(a0, a1, a2, a3) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Selector, a1: usize) -> &'this [f64] { <mh_chaos::Selector>::scores(a0, a1) } };
const _: () = { fn implements() where mh_chaos::Selector: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_chaos::Bank as _;
const _: () = { fn shape(it: &mh_chaos::Bank) { match it {
    mh_chaos::Bank { .. } => { }
} } };
const _: () = { fn call(a0: impl IntoIterator<Item = mh_chaos::Map>, a1: mh_chaos::Seeds, a2: &mut mh_core::Rng) -> mh_chaos::Bank { <mh_chaos::Bank>::new(a0, a1, a2) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Bank, a1: &mut mh_core::Rng) { <mh_chaos::Bank>::advance(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_chaos::Bank) -> &'this [mh_chaos::Stream] { <mh_chaos::Bank>::streams(a0) } };
const _: () = { fn implements() where mh_chaos::Bank: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
use mh_chaos::Seeds as _;
const _: () = { fn shape(it: &mh_chaos::Seeds) { match it {
    mh_chaos::Seeds::Fixed {  } => { }
    mh_chaos::Seeds::Random {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_chaos::Seeds>() } };
const _: () = { fn implements() where mh_chaos::Seeds: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + serde::ser::Serialize {} };
use mh_chaos::Stream as _;
const _: () = { fn shape(it: &mh_chaos::Stream) { match it {
    mh_chaos::Stream { .. } => { }
} } };
const _: () = { fn call(a0: mh_chaos::Map, a1: mh_chaos::Seeds, a2: &mut mh_core::Rng) -> mh_chaos::Stream { <mh_chaos::Stream>::new(a0, a1, a2) } };
const _: () = { fn call(a0: mh_chaos::Map, a1: f64) -> mh_chaos::Stream { <mh_chaos::Stream>::starting_at(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mut mh_chaos::Stream, a1: &mut mh_core::Rng) -> f64 { <mh_chaos::Stream>::advance(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_chaos::Stream) -> f64 { <mh_chaos::Stream>::value(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_chaos::Stream) -> mh_chaos::Map { <mh_chaos::Stream>::map(a0) } };
const _: () = { fn implements() where mh_chaos::Stream: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug {} };
