//! What the other `mh` crates need of this one, and users do not. Any release may change it.

pub use mh_io::{
    files::{NotText, decode, read_bytes, read_line, write_atomically},
    input::{format_ranges, parse_count},
    limits::{ALGORITHMS, LINE_BYTES, PROBLEMS, SERIES},
};

pub use crate::{
    audit::{CentreBias, Pair, centre_bias_group},
    limits::THREADS,
    runner::{Delegate, Dispatcher, THREAD_NAME},
};
