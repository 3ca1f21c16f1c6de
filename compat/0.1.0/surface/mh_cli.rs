// Written by compat/tools/pin_surface.py. If it does not compile, mend the crate.
use mh_cli::mh_algos as _;
use mh_cli::Registry as _;
const _: () = { fn same(it: mh_cli::Registry) -> mh_algos::Registry { it } };
use mh_cli::mh_core as _;
use mh_cli::run as _;
const _: () = { fn call(a0: &mh_algos::Registry, a1: impl IntoIterator<Item: Into<std::ffi::OsString>>) -> u8 { mh_cli::run(a0, a1) } };
