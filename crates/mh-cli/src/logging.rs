//! Warnings, and logs under `-v`.

use std::{io, panic, sync::Once, thread};

use mh_lab::internal::THREAD_NAME;
use tracing::Level;

pub(crate) fn start(verbosity: u8) {
    let level = match verbosity {
        0 => Level::WARN,
        1 => Level::INFO,
        _ => Level::DEBUG,
    };
    let logger = tracing_subscriber::fmt().with_max_level(level).with_target(false);
    // A program that calls this library may have a logger already, which then gets the events.
    let _ = logger.with_writer(io::stderr).try_init();
}

/// A run's panic is recorded and summed up at the end, so it is only logged when it happens.
pub(crate) fn log_panics_of_runs() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let is_run = thread::current().name() == Some(THREAD_NAME);
            if !is_run || tracing::enabled!(Level::INFO) {
                usual(panic);
            }
        }));
    });
}
