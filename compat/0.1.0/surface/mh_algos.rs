// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_algos::bio_inspired as _;
use mh_algos::bio_inspired::Cso as _;
const _: () = { fn shape(it: &mh_algos::bio_inspired::Cso) { match it {
    mh_algos::bio_inspired::Cso { population: f0, discovery: f1, scale: f2, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::bio_inspired::Cso>() } };
const _: () = { fn implements() where mh_algos::bio_inspired::Cso: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::bio_inspired::Ipa as _;
const _: () = { fn shape(it: &mh_algos::bio_inspired::Ipa) { match it {
    mh_algos::bio_inspired::Ipa { population: f0, donors: f1, receivers: f2, .. } => { is::<usize>(&raw const *f0); is::<usize>(&raw const *f1); is::<usize>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::bio_inspired::Ipa>() } };
const _: () = { fn implements() where mh_algos::bio_inspired::Ipa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::classic as _;
use mh_algos::classic::Ga as _;
const _: () = { fn shape(it: &mh_algos::classic::Ga) { match it {
    mh_algos::classic::Ga { population: f0, crossover: f1, mutation: f2, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::classic::Ga>() } };
const _: () = { fn implements() where mh_algos::classic::Ga: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::classic::Preset as _;
const _: () = { fn shape(it: &mh_algos::classic::Preset) { match it {
    mh_algos::classic::Preset::Cgwo {  } => { }
    mh_algos::classic::Preset::Ssgsa {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::classic::Preset>() } };
const _: () = { fn implements() where mh_algos::classic::Preset: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize {} };
use mh_algos::classic::Pso as _;
const _: () = { fn shape(it: &mh_algos::classic::Pso) { match it {
    mh_algos::classic::Pso { population: f0, preset: f1, inertia: f2, final_inertia: f3, cognitive: f4, final_cognitive: f5, social: f6, final_social: f7, speed_limit: f8, .. } => { is::<usize>(&raw const *f0); is::<mh_algos::classic::Preset>(&raw const *f1); is::<Option<f64>>(&raw const *f2); is::<Option<f64>>(&raw const *f3); is::<Option<f64>>(&raw const *f4); is::<Option<f64>>(&raw const *f5); is::<Option<f64>>(&raw const *f6); is::<Option<f64>>(&raw const *f7); is::<Option<f64>>(&raw const *f8); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::classic::Pso>() } };
const _: () = { fn implements() where mh_algos::classic::Pso: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::classic::Sca as _;
const _: () = { fn shape(it: &mh_algos::classic::Sca) { match it {
    mh_algos::classic::Sca { population: f0, amplitude: f1, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::classic::Sca>() } };
const _: () = { fn implements() where mh_algos::classic::Sca: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::classic::Woa as _;
const _: () = { fn shape(it: &mh_algos::classic::Woa) { match it {
    mh_algos::classic::Woa { population: f0, .. } => { is::<usize>(&raw const *f0); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::classic::Woa>() } };
const _: () = { fn implements() where mh_algos::classic::Woa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::differential as _;
use mh_algos::differential::De as _;
const _: () = { fn shape(it: &mh_algos::differential::De) { match it {
    mh_algos::differential::De { population: f0, scale: f1, crossover: f2, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::differential::De>() } };
const _: () = { fn implements() where mh_algos::differential::De: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::differential::Imode as _;
const _: () = { fn shape(it: &mh_algos::differential::Imode) { match it {
    mh_algos::differential::Imode { population: f0, local_search: f1, .. } => { is::<Option<usize>>(&raw const *f0); is::<bool>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::differential::Imode>() } };
const _: () = { fn implements() where mh_algos::differential::Imode: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::differential::LShade as _;
const _: () = { fn shape(it: &mh_algos::differential::LShade) { match it {
    mh_algos::differential::LShade { population: f0, memory: f1, archive: f2, elite: f3, .. } => { is::<Option<usize>>(&raw const *f0); is::<usize>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::differential::LShade>() } };
const _: () = { fn implements() where mh_algos::differential::LShade: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::differential::LSrtde as _;
const _: () = { fn shape(it: &mh_algos::differential::LSrtde) { match it {
    mh_algos::differential::LSrtde { population: f0, memory: f1, .. } => { is::<Option<usize>>(&raw const *f0); is::<usize>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::differential::LSrtde>() } };
const _: () = { fn implements() where mh_algos::differential::LSrtde: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::gravitational as _;
use mh_algos::gravitational::CgsaH as _;
const _: () = { fn shape(it: &mh_algos::gravitational::CgsaH) { match it {
    mh_algos::gravitational::CgsaH { population: f0, gravity: f1, decay: f2, final_share: f3, radius: f4, shrink: f5, scale: f6, map: f7, seeds: f8, reading: f9, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<f64>(&raw const *f6); is::<Option<mh_chaos::Map>>(&raw const *f7); is::<mh_chaos::Seeds>(&raw const *f8); is::<mh_core::Reading>(&raw const *f9); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::gravitational::CgsaH>() } };
const _: () = { fn implements() where mh_algos::gravitational::CgsaH: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::gravitational::CgsaM as _;
const _: () = { fn shape(it: &mh_algos::gravitational::CgsaM) { match it {
    mh_algos::gravitational::CgsaM { population: f0, gravity: f1, decay: f2, final_share: f3, radius: f4, shrink: f5, map: f6, seeds: f7, reading: f8, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<Option<mh_chaos::Map>>(&raw const *f6); is::<mh_chaos::Seeds>(&raw const *f7); is::<mh_core::Reading>(&raw const *f8); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::gravitational::CgsaM>() } };
const _: () = { fn implements() where mh_algos::gravitational::CgsaM: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::gravitational::Dnlgsa as _;
const _: () = { fn shape(it: &mh_algos::gravitational::Dnlgsa) { match it {
    mh_algos::gravitational::Dnlgsa { population: f0, gravity: f1, decay: f2, neighbourhood: f3, patience: f4, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<usize>(&raw const *f3); is::<usize>(&raw const *f4); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::gravitational::Dnlgsa>() } };
const _: () = { fn implements() where mh_algos::gravitational::Dnlgsa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::gravitational::Gsa as _;
const _: () = { fn shape(it: &mh_algos::gravitational::Gsa) { match it {
    mh_algos::gravitational::Gsa { population: f0, gravity: f1, decay: f2, final_share: f3, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::gravitational::Gsa>() } };
const _: () = { fn implements() where mh_algos::gravitational::Gsa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::gravitational::Hgsa as _;
const _: () = { fn shape(it: &mh_algos::gravitational::Hgsa) { match it {
    mh_algos::gravitational::Hgsa { population: f0, gravity: f1, transition: f2, final_share: f3, reading: f4, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<mh_core::Reading>(&raw const *f4); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::gravitational::Hgsa>() } };
const _: () = { fn implements() where mh_algos::gravitational::Hgsa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::grey_wolf as _;
use mh_algos::grey_wolf::Cgwo as _;
const _: () = { fn shape(it: &mh_algos::grey_wolf::Cgwo) { match it {
    mh_algos::grey_wolf::Cgwo { population: f0, map: f1, seeds: f2, scale: f3, bounds: f4, reading: f5, .. } => { is::<usize>(&raw const *f0); is::<mh_chaos::Map>(&raw const *f1); is::<mh_chaos::Seeds>(&raw const *f2); is::<f64>(&raw const *f3); is::<mh_core::Repair>(&raw const *f4); is::<mh_core::Reading>(&raw const *f5); }
} } };
const _: () = { fn call(a0: mh_chaos::Map) -> mh_algos::grey_wolf::Cgwo { <mh_algos::grey_wolf::Cgwo>::published(a0) } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::grey_wolf::Cgwo>() } };
const _: () = { fn implements() where mh_algos::grey_wolf::Cgwo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::grey_wolf::Gwo as _;
const _: () = { fn shape(it: &mh_algos::grey_wolf::Gwo) { match it {
    mh_algos::grey_wolf::Gwo { population: f0, bounds: f1, .. } => { is::<usize>(&raw const *f0); is::<mh_core::Repair>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::grey_wolf::Gwo>() } };
const _: () = { fn implements() where mh_algos::grey_wolf::Gwo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::grey_wolf::Mcgwo as _;
const _: () = { fn shape(it: &mh_algos::grey_wolf::Mcgwo) { match it {
    mh_algos::grey_wolf::Mcgwo { population: f0, map: f1, seeds: f2, memory: f3, scale: f4, bounds: f5, reading: f6, .. } => { is::<usize>(&raw const *f0); is::<Option<mh_chaos::Map>>(&raw const *f1); is::<mh_chaos::Seeds>(&raw const *f2); is::<usize>(&raw const *f3); is::<f64>(&raw const *f4); is::<mh_core::Repair>(&raw const *f5); is::<mh_core::Reading>(&raw const *f6); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::grey_wolf::Mcgwo>() } };
const _: () = { fn implements() where mh_algos::grey_wolf::Mcgwo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::hybrid_swarm as _;
use mh_algos::hybrid_swarm::Depso as _;
const _: () = { fn shape(it: &mh_algos::hybrid_swarm::Depso) { match it {
    mh_algos::hybrid_swarm::Depso { population: f0, inertia: f1, attraction: f2, scale: f3, crossover: f4, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::hybrid_swarm::Depso>() } };
const _: () = { fn implements() where mh_algos::hybrid_swarm::Depso: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::hybrid_swarm::Glpso as _;
const _: () = { fn shape(it: &mh_algos::hybrid_swarm::Glpso) { match it {
    mh_algos::hybrid_swarm::Glpso { population: f0, inertia: f1, final_inertia: f2, attraction: f3, mutation: f4, patience: f5, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<Option<f64>>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<u32>(&raw const *f5); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::hybrid_swarm::Glpso>() } };
const _: () = { fn implements() where mh_algos::hybrid_swarm::Glpso: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_evolution as _;
use mh_algos::spherical_evolution::Cse as _;
const _: () = { fn shape(it: &mh_algos::spherical_evolution::Cse) { match it {
    mh_algos::spherical_evolution::Cse { population: f0, map: f1, seeds: f2, memory: f3, scale: f4, .. } => { is::<usize>(&raw const *f0); is::<Option<mh_chaos::Map>>(&raw const *f1); is::<mh_chaos::Seeds>(&raw const *f2); is::<usize>(&raw const *f3); is::<f64>(&raw const *f4); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_evolution::Cse>() } };
const _: () = { fn implements() where mh_algos::spherical_evolution::Cse: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_evolution::Dwse as _;
const _: () = { fn shape(it: &mh_algos::spherical_evolution::Dwse) { match it {
    mh_algos::spherical_evolution::Dwse { population: f0, operator: f1, memory: f2, reading: f3, .. } => { is::<usize>(&raw const *f0); is::<mh_algos::spherical_evolution::Operator>(&raw const *f1); is::<usize>(&raw const *f2); is::<mh_core::Reading>(&raw const *f3); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_evolution::Dwse>() } };
const _: () = { fn implements() where mh_algos::spherical_evolution::Dwse: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_evolution::Lse as _;
const _: () = { fn shape(it: &mh_algos::spherical_evolution::Lse) { match it {
    mh_algos::spherical_evolution::Lse { population: f0, rungs: f1, reading: f2, .. } => { is::<usize>(&raw const *f0); is::<usize>(&raw const *f1); is::<mh_core::Reading>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_evolution::Lse>() } };
const _: () = { fn implements() where mh_algos::spherical_evolution::Lse: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_evolution::Operator as _;
const _: () = { fn shape(it: &mh_algos::spherical_evolution::Operator) { match it {
    mh_algos::spherical_evolution::Operator::CurrentToBest1 {  } => { }
    mh_algos::spherical_evolution::Operator::Best1 {  } => { }
    mh_algos::spherical_evolution::Operator::Best2 {  } => { }
    mh_algos::spherical_evolution::Operator::Rand1 {  } => { }
    mh_algos::spherical_evolution::Operator::Rand2 {  } => { }
    mh_algos::spherical_evolution::Operator::Current1 {  } => { }
    mh_algos::spherical_evolution::Operator::Current2 {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_evolution::Operator>() } };
const _: () = { fn implements() where mh_algos::spherical_evolution::Operator: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + Default + PartialEq + Eq + serde::ser::Serialize {} };
use mh_algos::spherical_evolution::Se as _;
const _: () = { fn shape(it: &mh_algos::spherical_evolution::Se) { match it {
    mh_algos::spherical_evolution::Se { population: f0, operator: f1, reading: f2, .. } => { is::<Option<usize>>(&raw const *f0); is::<mh_algos::spherical_evolution::Operator>(&raw const *f1); is::<mh_core::Reading>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_evolution::Se>() } };
const _: () = { fn implements() where mh_algos::spherical_evolution::Se: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_search as _;
use mh_algos::spherical_search::Ss as _;
const _: () = { fn shape(it: &mh_algos::spherical_search::Ss) { match it {
    mh_algos::spherical_search::Ss { population: f0, elite: f1, keep: f2, least_step: f3, greatest_step: f4, reading: f5, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<mh_core::Reading>(&raw const *f5); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_search::Ss>() } };
const _: () = { fn implements() where mh_algos::spherical_search::Ss: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::spherical_search::Ssgsa as _;
const _: () = { fn shape(it: &mh_algos::spherical_search::Ssgsa) { match it {
    mh_algos::spherical_search::Ssgsa { population: f0, elite: f1, keep: f2, least_step: f3, greatest_step: f4, gravity: f5, decay: f6, final_share: f7, reading: f8, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<f64>(&raw const *f6); is::<f64>(&raw const *f7); is::<mh_core::Reading>(&raw const *f8); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::spherical_search::Ssgsa>() } };
const _: () = { fn implements() where mh_algos::spherical_search::Ssgsa: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wind_driven as _;
use mh_algos::wind_driven::Units as _;
const _: () = { fn shape(it: &mh_algos::wind_driven::Units) { match it {
    mh_algos::wind_driven::Units::Box {  } => { }
    mh_algos::wind_driven::Units::Problem {  } => { }
    _ => {}
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wind_driven::Units>() } };
const _: () = { fn implements() where mh_algos::wind_driven::Units: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::ser::Serialize {} };
use mh_algos::wind_driven::Awdo as _;
const _: () = { fn shape(it: &mh_algos::wind_driven::Awdo) { match it {
    mh_algos::wind_driven::Awdo { population: f0, speed_limit: f1, bounds: f2, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<mh_core::Repair>(&raw const *f2); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wind_driven::Awdo>() } };
const _: () = { fn implements() where mh_algos::wind_driven::Awdo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wind_driven::Cfdbwdo as _;
const _: () = { fn shape(it: &mh_algos::wind_driven::Cfdbwdo) { match it {
    mh_algos::wind_driven::Cfdbwdo { population: f0, friction: f1, gravity: f2, pull: f3, coriolis: f4, weight: f5, radius: f6, memory: f7, map: f8, seeds: f9, bounds: f10, units: f11, reading: f12, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<f64>(&raw const *f6); is::<usize>(&raw const *f7); is::<Option<mh_chaos::Map>>(&raw const *f8); is::<mh_chaos::Seeds>(&raw const *f9); is::<mh_core::Repair>(&raw const *f10); is::<mh_algos::wind_driven::Units>(&raw const *f11); is::<mh_core::Reading>(&raw const *f12); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wind_driven::Cfdbwdo>() } };
const _: () = { fn implements() where mh_algos::wind_driven::Cfdbwdo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wind_driven::Fdbwdo as _;
const _: () = { fn shape(it: &mh_algos::wind_driven::Fdbwdo) { match it {
    mh_algos::wind_driven::Fdbwdo { population: f0, friction: f1, gravity: f2, pull: f3, coriolis: f4, weight: f5, bounds: f6, units: f7, reading: f8, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<f64>(&raw const *f5); is::<mh_core::Repair>(&raw const *f6); is::<mh_algos::wind_driven::Units>(&raw const *f7); is::<mh_core::Reading>(&raw const *f8); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wind_driven::Fdbwdo>() } };
const _: () = { fn implements() where mh_algos::wind_driven::Fdbwdo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wind_driven::Wdo as _;
const _: () = { fn shape(it: &mh_algos::wind_driven::Wdo) { match it {
    mh_algos::wind_driven::Wdo { population: f0, friction: f1, gravity: f2, pull: f3, coriolis: f4, speed_limit: f5, bounds: f6, reading: f7, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<Option<f64>>(&raw const *f5); is::<Option<mh_core::Repair>>(&raw const *f6); is::<mh_core::Reading>(&raw const *f7); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wind_driven::Wdo>() } };
const _: () = { fn implements() where mh_algos::wind_driven::Wdo: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wingsuit as _;
use mh_algos::wingsuit::Ccwfsse as _;
const _: () = { fn shape(it: &mh_algos::wingsuit::Ccwfsse) { match it {
    mh_algos::wingsuit::Ccwfsse { population: f0, velocity: f1, .. } => { is::<usize>(&raw const *f0); is::<Option<f64>>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wingsuit::Ccwfsse>() } };
const _: () = { fn implements() where mh_algos::wingsuit::Ccwfsse: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wingsuit::Cwfs as _;
const _: () = { fn shape(it: &mh_algos::wingsuit::Cwfs) { match it {
    mh_algos::wingsuit::Cwfs { population: f0, velocity: f1, share: f2, step_change: f3, map: f4, reading: f5, .. } => { is::<usize>(&raw const *f0); is::<Option<f64>>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<mh_chaos::Map>(&raw const *f4); is::<mh_core::Reading>(&raw const *f5); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wingsuit::Cwfs>() } };
const _: () = { fn implements() where mh_algos::wingsuit::Cwfs: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wingsuit::Mcwfs as _;
const _: () = { fn shape(it: &mh_algos::wingsuit::Mcwfs) { match it {
    mh_algos::wingsuit::Mcwfs { population: f0, velocity: f1, share: f2, step_change: f3, scale: f4, map: f5, reading: f6, .. } => { is::<usize>(&raw const *f0); is::<Option<f64>>(&raw const *f1); is::<f64>(&raw const *f2); is::<f64>(&raw const *f3); is::<f64>(&raw const *f4); is::<mh_chaos::Map>(&raw const *f5); is::<mh_core::Reading>(&raw const *f6); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wingsuit::Mcwfs>() } };
const _: () = { fn implements() where mh_algos::wingsuit::Mcwfs: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wingsuit::Sis as _;
const _: () = { fn shape(it: &mh_algos::wingsuit::Sis) { match it {
    mh_algos::wingsuit::Sis { population: f0, share: f1, step_change: f2, map: f3, .. } => { is::<usize>(&raw const *f0); is::<f64>(&raw const *f1); is::<f64>(&raw const *f2); is::<mh_chaos::Map>(&raw const *f3); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wingsuit::Sis>() } };
const _: () = { fn implements() where mh_algos::wingsuit::Sis: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::wingsuit::Wfs as _;
const _: () = { fn shape(it: &mh_algos::wingsuit::Wfs) { match it {
    mh_algos::wingsuit::Wfs { population: f0, velocity: f1, .. } => { is::<usize>(&raw const *f0); is::<Option<f64>>(&raw const *f1); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::wingsuit::Wfs>() } };
const _: () = { fn implements() where mh_algos::wingsuit::Wfs: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::Map as _;
const _: () = { fn same(it: mh_algos::Map) -> mh_chaos::Map { it } };
use mh_algos::Seeds as _;
const _: () = { fn same(it: mh_algos::Seeds) -> mh_chaos::Seeds { it } };
use mh_algos::mh_core as _;
use mh_algos::Bounds as _;
const _: () = { fn same(it: mh_algos::Bounds) -> mh_core::Bounds { it } };
use mh_algos::Error as _;
const _: () = { fn same(it: mh_algos::Error) -> mh_core::Error { it } };
use mh_algos::Objective as _;
const _: () = { fn same(it: mh_algos::Objective) -> mh_core::Objective { it } };
use mh_algos::Outcome as _;
const _: () = { fn same(it: mh_algos::Outcome) -> mh_core::Outcome { it } };
use mh_algos::Reading as _;
const _: () = { fn same(it: mh_algos::Reading) -> mh_core::Reading { it } };
use mh_algos::Repair as _;
const _: () = { fn same(it: mh_algos::Repair) -> mh_core::Repair { it } };
use mh_algos::Search as _;
const _: () = { fn same(it: mh_algos::Search) -> mh_core::Search { it } };
use mh_algos::Stop as _;
const _: () = { fn same(it: mh_algos::Stop) -> mh_core::Stop { it } };
use mh_algos::RandomSearch as _;
const _: () = { fn shape(it: &mh_algos::RandomSearch) { match it {
    mh_algos::RandomSearch { population: f0, .. } => { is::<usize>(&raw const *f0); }
} } };
const _: () = { fn implements<'de>() { fn has<'de, This: ?Sized + serde::de::Deserialize<'de>>() {} has::<mh_algos::RandomSearch>() } };
const _: () = { fn implements() where mh_algos::RandomSearch: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + Clone + std::fmt::Debug + PartialEq + serde::ser::Serialize + Default + mh_core::Algorithm {} };
use mh_algos::Registry as _;
const _: () = { fn shape(it: &mh_algos::Registry) { match it {
    mh_algos::Registry { .. } => { }
} } };
const _: &str = <mh_algos::Registry>::DEFAULT;
const _: () = { fn call() -> mh_algos::Registry { <mh_algos::Registry>::builtin() } };
const _: () = { fn call<'this>(a0: &'this mut mh_algos::Registry, a1: mh_core::Definition) -> Result<(), mh_core::Error> { <mh_algos::Registry>::register(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_algos::Registry) -> &'this [mh_core::Definition] { <mh_algos::Registry>::definitions(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_algos::Registry, a1: &str) -> Result<&'this mh_core::Definition, mh_core::UnknownName> { <mh_algos::Registry>::get(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_algos::Registry, a1: &str) -> Result<mh_core::Configured, mh_core::Error> { <mh_algos::Registry>::parse(a0, a1) } };
const _: () = { fn implements() where mh_algos::Registry: Send + Sync + Unpin + Clone + std::fmt::Debug {} };
