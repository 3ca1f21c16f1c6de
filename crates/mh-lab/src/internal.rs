//! What the other `mh` crates need of this one, and users do not. Any release may change it.

pub use crate::{
    limits::THREADS,
    runner::{Delegate, Dispatcher, THREAD_NAME},
};
