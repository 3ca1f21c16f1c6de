//! Compiles only while all that was public in a release is still there. It has nothing to run.
#![allow(warnings, clippy::all)]

/// A raw pointer converts to no other, so this accepts exactly the type `T`.
fn is<T: ?Sized>(_: *const T) {}

macro_rules! surfaces {
    ($version:literal: $($name:ident)*) => {$(
        const _: () = {
            mod surface {
                use crate::is;
                include!(concat!("../", $version, "/surface/", stringify!($name), ".rs"));
            }
        };
    )*};
}

surfaces!("0.1.0": mh_algos mh_chaos mh_cli mh_core mh_lab mh_problems mh_report mh_simd mh_stats);
