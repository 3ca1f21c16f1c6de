// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_report::Comparison as _;
const _: () = { fn shape(it: &mh_report::Comparison) { match it {
    mh_report::Comparison { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_report::Comparison) -> &'this [String] { <mh_report::Comparison>::notes(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_report::Comparison, a1: &std::path::Path) -> Result<usize, mh_report::Error> { <mh_report::Comparison>::export_ioh(a0, a1) } };
const _: () = { fn call<'this>(a0: &'this mh_report::Comparison, a1: &std::path::Path, a2: &mh_report::ReportOptions) -> Result<mh_report::Report, mh_report::Error> { <mh_report::Comparison>::report(a0, a1, a2) } };
const _: () = { fn call(a0: &[impl AsRef<std::path::Path>], a1: &mh_report::ReadOptions) -> Result<mh_report::Comparison, mh_report::Error> { <mh_report::Comparison>::read(a0, a1) } };
const _: () = { fn call(a0: &mh_lab::Results) -> Result<mh_report::Comparison, mh_report::Error> { <mh_report::Comparison>::of_study(a0) } };
const _: () = { fn implements() where mh_report::Comparison: Send + Sync + Unpin + std::fmt::Debug + Default {} };
use mh_report::Quantity as _;
const _: () = { fn shape(it: &mh_report::Quantity) { match it {
    mh_report::Quantity::Error {  } => { }
    mh_report::Quantity::Value {  } => { }
    _ => {}
} } };
const _: () = { fn implements() where mh_report::Quantity: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq + Eq {} };
use mh_report::Error as _;
const _: () = { fn shape(it: &mh_report::Error) { match it {
    mh_report::Error::Input { place: f0, problem: f1 } => { is::<String>(&raw const *f0); is::<String>(&raw const *f1); }
    mh_report::Error::Usage { 0: f0 } => { is::<String>(&raw const *f0); }
    mh_report::Error::UnknownName { 0: f0 } => { is::<mh_core::UnknownName>(&raw const *f0); }
    mh_report::Error::Lab { 0: f0 } => { is::<mh_lab::Error>(&raw const *f0); }
    mh_report::Error::Io { action: f0, path: f1, cause: f2 } => { is::<&'static str>(&raw const *f0); is::<std::path::PathBuf>(&raw const *f1); is::<std::io::Error>(&raw const *f2); }
    _ => {}
} } };
const _: () = { fn implements() where mh_report::Error: Send + Sync + Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + From<mh_core::UnknownName> + From<mh_lab::Error> {} };
use mh_report::mh_lab as _;
use mh_report::Report as _;
const _: () = { fn shape(it: &mh_report::Report) { match it {
    mh_report::Report { .. } => { }
} } };
const _: () = { fn call<'this>(a0: &'this mh_report::Report) -> &'this std::path::Path { <mh_report::Report>::path(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_report::Report) -> &'this str { <mh_report::Report>::summary(a0) } };
const _: () = { fn call<'this>(a0: &'this mh_report::Report) -> &'this str { <mh_report::Report>::standings(a0) } };
const _: () = { fn implements() where mh_report::Report: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug {} };
use mh_report::ReportOptions as _;
const _: () = { fn shape(it: &mh_report::ReportOptions) { match it {
    mh_report::ReportOptions { control: f0, alpha: f1, .. } => { is::<Option<String>>(&raw const *f0); is::<f64>(&raw const *f1); }
} } };
const _: () = { fn implements() where mh_report::ReportOptions: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Default {} };
use mh_report::Columns as _;
const _: () = { fn shape(it: &mh_report::Columns) { match it {
    mh_report::Columns::Algorithms {  } => { }
    mh_report::Columns::Functions {  } => { }
    mh_report::Columns::Runs {  } => { }
    _ => {}
} } };
const _: () = { fn implements() where mh_report::Columns: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq + Eq {} };
use mh_report::Decimal as _;
const _: () = { fn shape(it: &mh_report::Decimal) { match it {
    mh_report::Decimal::Point {  } => { }
    mh_report::Decimal::Comma {  } => { }
    _ => {}
} } };
const _: () = { fn implements() where mh_report::Decimal: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Copy + PartialEq + Eq {} };
use mh_report::ReadOptions as _;
const _: () = { fn shape(it: &mh_report::ReadOptions) { match it {
    mh_report::ReadOptions { maximize: f0, columns: f1, value_column: f2, decimal: f3, encoding: f4, quantity: f5, suite: f6, dim: f7, .. } => { is::<bool>(&raw const *f0); is::<Option<mh_report::Columns>>(&raw const *f1); is::<Option<String>>(&raw const *f2); is::<Option<mh_report::Decimal>>(&raw const *f3); is::<Option<String>>(&raw const *f4); is::<Option<mh_report::Quantity>>(&raw const *f5); is::<Option<String>>(&raw const *f6); is::<Option<usize>>(&raw const *f7); }
} } };
const _: () = { fn implements() where mh_report::ReadOptions: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + Clone + Default {} };
