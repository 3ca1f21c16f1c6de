//! Ctrl-C and SIGTERM as a flag.

use std::{
    io,
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag,
};

#[derive(Default)]
struct Flags {
    raised: Arc<AtomicBool>,
    signal: Arc<AtomicUsize>,
    /// A handler cannot be removed, so while this is set it ends the process as usual.
    unwatched: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags::default();
    if let Err(error) = flags.register() {
        tracing::warn!("signals will end the program at once: {error}");
    }
    flags
});

impl Flags {
    fn register(&self) -> io::Result<()> {
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, self.unwatched.clone())?;
            flag::register_usize(signal, self.signal.clone(), signal as usize)?;
            flag::register(signal, self.raised.clone())?;
        }
        // Past a limit on file size, a write must fail with a message, not end the process.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        Ok(())
    }
}

/// While it lives, SIGINT and SIGTERM raise a flag instead of ending the process.
pub(crate) struct Watch(());

impl Watch {
    pub(crate) fn start() -> Self {
        FLAGS.raised.store(false, SeqCst);
        FLAGS.unwatched.store(false, SeqCst);
        Self(())
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        FLAGS.raised.clone()
    }

    /// The number of the signal that has come, if one has.
    pub(crate) fn signal(&self) -> Option<u8> {
        FLAGS.raised.load(SeqCst).then(|| FLAGS.signal.load(SeqCst) as u8)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        FLAGS.unwatched.store(true, SeqCst);
    }
}
