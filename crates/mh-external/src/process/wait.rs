//! Waiting for a line, with an eye on the clock and on interrupts.

use std::{
    fmt::Display,
    time::{Duration, Instant},
};

use super::{GRACE, Output, Process, timed_out};
use crate::text::quote;

/// How often a long wait looks at the interrupt flag and the clock.
pub(crate) const TICK: Duration = Duration::from_millis(50);
/// Without a time limit, a command that never flushes would be waited for for ever.
pub(crate) const FIRST_LINE_LIMIT: Duration = Duration::from_secs(60);
pub(crate) const FLUSH: &str =
    "flush the output after each line, as `print(value, flush=True)` does in Python";
const SHORTEST_TICK: Duration = Duration::from_millis(2);

/// Why a wait ended without a line.
pub(crate) enum Silence {
    Closed,
    TimedOut(Duration),
    Interrupted,
}

/// One time limit, which may span several lines.
pub(crate) struct Wait<'a> {
    started: Instant,
    limit: Option<Duration>,
    is_interrupted: &'a dyn Fn() -> bool,
    /// After how long to warn of the silence, and the advice to give then.
    warning: Option<(Duration, &'a dyn Fn() -> String)>,
    input_lay_unread: bool,
}

impl<'a> Wait<'a> {
    pub(crate) fn new(limit: Option<Duration>, is_interrupted: &'a dyn Fn() -> bool) -> Self {
        Self {
            started: Instant::now(),
            limit,
            is_interrupted,
            warning: None,
            input_lay_unread: false,
        }
    }

    pub(crate) fn warn_after(self, silence: Duration, advice: &'a dyn Fn() -> String) -> Self {
        Self { warning: Some((silence, advice)), ..self }
    }

    /// Whether, at the last look, the process had not even read what it was sent.
    pub(crate) fn input_lay_unread(&self) -> bool {
        self.input_lay_unread
    }

    pub(crate) fn next_line(&mut self, process: &mut Process) -> Result<String, Silence> {
        loop {
            let waited = self.started.elapsed();
            if (self.is_interrupted)() {
                return Err(Silence::Interrupted);
            }
            if let Some(limit) = self.limit.filter(|&limit| waited > limit) {
                return Err(Silence::TimedOut(limit));
            }
            match process.receive((waited / 4).clamp(SHORTEST_TICK, TICK)) {
                Output::Line(text) => return Ok(text),
                Output::Closed => return Err(Silence::Closed),
                Output::Silent => self.input_lay_unread = process.has_unread_input(),
            }
            if process.exit_status(Duration::ZERO).is_some() {
                return last_words(process).ok_or(Silence::Closed);
            }
            if let Some((_, advice)) = self.warning.take_if(|(silence, _)| waited > *silence) {
                let (seconds, advice) = (waited.as_secs(), advice());
                tracing::warn!(
                    "no answer from the command after {seconds} s. If it is stuck, {advice}"
                );
            }
        }
    }
}

impl Process {
    /// What is wrong with a command whose very first line did not come within `limit`.
    pub(crate) fn explain_first_silence(
        &mut self,
        limit: Duration,
        timeout_setting: impl Display,
    ) -> String {
        // The end of its input makes a program exit, which empties its buffers.
        self.close_input();
        match self.receive(GRACE) {
            Output::Line(late) => format!(
                "gave no answer within {limit:?}, and printed {} once its input was closed; \
                 {FLUSH}, or raise {timeout_setting} if it is just slow",
                quote(&late)
            ),
            Output::Silent | Output::Closed => timed_out(limit, timeout_setting),
        }
    }
}

/// The next line of a process that has exited. Its descendants may hold the pipe open, and only a
/// closed pipe shows that no line is still on its way.
fn last_words(process: &mut Process) -> Option<String> {
    let mut output = process.receive(TICK);
    if matches!(output, Output::Silent) {
        process.end_descendants();
        output = process.receive(GRACE);
    }
    match output {
        Output::Line(text) => Some(text),
        Output::Silent | Output::Closed => None,
    }
}
