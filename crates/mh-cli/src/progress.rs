//! Progress: a bar on a terminal, and a line now and then in a log.

use std::{
    io::{self, IsTerminal},
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use mh_lab::Progress;

use crate::terminal::{duration, note};

const STEPS: f64 = 1000.0;
const BAR_INTERVAL: Duration = Duration::from_millis(100);
const LOG_INTERVAL: Duration = Duration::from_secs(60);

pub(crate) struct Meter {
    bar: ProgressBar,
    started: Instant,
    shown: Instant,
}

impl Meter {
    pub(crate) fn start() -> Self {
        // Log lines would tear the bar.
        let has_bar = io::stderr().is_terminal() && !tracing::enabled!(tracing::Level::INFO);
        let target =
            if has_bar { ProgressDrawTarget::stderr() } else { ProgressDrawTarget::hidden() };
        let style = ProgressStyle::with_template("{bar:24} {wide_msg}").expect("a valid template");
        let bar = ProgressBar::with_draw_target(Some(STEPS as u64), target).with_style(style);
        Self { bar, started: Instant::now(), shown: Instant::now() }
    }

    pub(crate) fn show(&mut self, progress: &Progress) {
        let Progress { finished, failed, total, share, .. } = *progress;
        self.update(share, || {
            let failures = if failed > 0 { format!(", {failed} failed") } else { String::new() };
            format!("{} of {total} runs{failures}", finished + failed)
        });
    }

    /// Shows the share of the work that is done, if it is time to.
    pub(crate) fn update(&mut self, share: f64, describe: impl FnOnce() -> String) {
        if self.shown.elapsed() < if self.bar.is_hidden() { LOG_INTERVAL } else { BAR_INTERVAL } {
            return;
        }
        self.shown = Instant::now();
        let mut message = describe();
        let left = self.elapsed().as_secs_f64() * (1.0 - share) / share;
        if let Ok(left) = Duration::try_from_secs_f64(left) {
            message += &format!(", about {} left", duration(left));
        }
        if self.bar.is_hidden() {
            note!("{message}");
        } else {
            self.bar.set_position((share * STEPS) as u64);
            self.bar.set_message(message);
        }
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
