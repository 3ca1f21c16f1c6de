//! The conversation with a command: one point out, one answer back, and what to say if it fails.

use std::{
    fmt::Write,
    process::{Command, ExitStatus},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use mh_io::setting;

use super::{CommandProblem, CommandSpec};
use crate::{
    process::{GRACE, Output, Process},
    protocol::{self, quote},
};

/// How often a wait looks at the interrupt flag and the clock.
const TICK: Duration = Duration::from_millis(50);
/// A command that never flushes would otherwise be waited for for ever.
const FIRST_ANSWER_LIMIT: Duration = Duration::from_secs(60);
/// Silence is remarked on after this long, or ten times the slowest answer so far.
const SUSPICIOUS_SILENCE: Duration = Duration::from_secs(5);
const FLUSH: &str =
    "flush the output after each answer, as `print(value, flush=True)` does in Python";

pub(super) struct Worker {
    problem: Arc<CommandProblem>,
    interrupt: Arc<AtomicBool>,
    /// The process that serves all points, once it has given a good answer.
    serving: Option<Process>,
    slowest: Duration,
}

/// Why a wait ended without a line.
enum Silence {
    Closed,
    TimedOut(Duration),
    Interrupted,
}

impl Worker {
    pub(super) fn new(problem: Arc<CommandProblem>, interrupt: Arc<AtomicBool>) -> Self {
        Self { problem, interrupt, serving: None, slowest: Duration::ZERO }
    }

    /// The value at `point`, followed by the constraints; or a message for the user.
    pub(super) fn evaluate(&mut self, point: &[f64]) -> Result<Vec<f64>, String> {
        let line = protocol::write_point(point);
        let started = Instant::now();
        let is_new = self.serving.is_none();
        let mut process = self.serving.take().map_or_else(|| self.start(point), Ok)?;
        let answer = if self.problem.spec.per_point {
            self.run_once(&mut process, &line)
        } else {
            self.converse(&mut process, &line, is_new)
        };
        self.slowest = self.slowest.max(started.elapsed());
        let answer = answer.map_err(|fault| self.explain(&fault, &line, &process))?;
        if !self.problem.spec.per_point {
            self.serving = Some(process);
        }
        Ok(answer)
    }

    /// Lets the command see the end of its input, so that it can tidy up before it is dropped.
    pub(super) fn dismiss(&mut self) {
        if let Some(process) = &mut self.serving {
            process.close_input();
        }
    }

    pub(super) fn await_exit(&mut self, deadline: Instant) {
        if let Some(process) = &mut self.serving {
            process.exit_status(deadline.saturating_duration_since(Instant::now()));
        }
    }

    fn start(&self, point: &[f64]) -> Result<Process, String> {
        let CommandSpec { command, folder, variables, .. } = &self.problem.spec;
        let (program, arguments) = (&command[0], &command[1..]);
        let mut command = Command::new(program);
        if self.problem.spec.per_point {
            command.args(arguments.iter().map(|word| protocol::fill_in(word, variables, point)));
        } else {
            command.args(arguments);
        }
        if let Some(folder) = folder {
            command.current_dir(folder);
        }
        Process::start(command).map_err(|error| {
            format!(
                "cannot start {}: {error}. Check its name and that it is executable; give a \
                 script after its interpreter, as in `python3 model.py`",
                quote(program)
            )
        })
    }

    fn converse(
        &self,
        process: &mut Process,
        line: &str,
        is_new: bool,
    ) -> Result<Vec<f64>, String> {
        // A surplus line would be taken for the next point's value, and so on for ever after.
        let no_surplus = |process: &Process, patience| match process.receive(patience) {
            Output::Line(surplus) => Err(format!(
                "printed a line too many, {}; print anything else to standard error",
                quote(&surplus)
            )),
            Output::Silent | Output::Closed => Ok(()),
        };
        if !is_new {
            no_surplus(process, Duration::ZERO)?;
        }
        process.send(line);
        let limit = self.problem.spec.timeout.or(is_new.then_some(FIRST_ANSWER_LIMIT));
        let fault = match self.next_line(process, &mut Wait::new(limit)) {
            Ok(text) => {
                let answer = self.read(&text)?;
                no_surplus(process, if is_new { TICK } else { Duration::ZERO })?;
                return Ok(answer);
            }
            Err(Silence::Closed) => match process.exit_status(GRACE) {
                Some(status) if status.success() => format!(
                    "ended without an answer; make it loop over its input lines, or use {} to start it once for each point",
                    setting("per_point").to(true)
                ),
                Some(status) => crashed(status),
                None => "closed its standard output without an answer".to_owned(),
            },
            Err(Silence::TimedOut(limit)) => {
                // The end of its input makes a program exit, which empties its buffers.
                process.close_input();
                match process.receive(GRACE) {
                    Output::Line(late) => format!(
                        "gave no answer within {limit:?}, and printed {} once its input was \
                         closed; {FLUSH}, or raise {} if it is just slow",
                        quote(&late),
                        setting("timeout")
                    ),
                    Output::Silent | Output::Closed => timed_out(limit),
                }
            }
            Err(Silence::Interrupted) => INTERRUPTED.to_owned(),
        };
        Err(fault)
    }

    /// Simulators talk as they work, so only the last line is the answer.
    fn run_once(&self, process: &mut Process, line: &str) -> Result<Vec<f64>, String> {
        process.send(line);
        process.close_input();
        let (mut wait, mut last) = (Wait::new(self.problem.spec.timeout), None);
        let status = loop {
            match self.next_line(process, &mut wait) {
                Ok(text) => last = Some(text),
                Err(Silence::Closed) => {
                    if let Some(status) = process.exit_status(TICK) {
                        break Ok(status);
                    }
                }
                Err(Silence::TimedOut(limit)) => break Err(timed_out(limit)),
                Err(Silence::Interrupted) => break Err(INTERRUPTED.to_owned()),
            }
        };
        let ending = status.and_then(|s| if s.success() { Ok(()) } else { Err(crashed(s)) });
        match (ending, last) {
            (Ok(()), Some(text)) => self.read(&text),
            (Ok(()), None) => Err("ended without printing anything".to_owned()),
            (Err(fault), Some(text)) => Err(format!("{fault}; it last printed {}", quote(&text))),
            (Err(fault), None) => Err(fault),
        }
    }

    fn next_line(&self, process: &mut Process, wait: &mut Wait) -> Result<String, Silence> {
        let mut has_exited = false;
        loop {
            let waited = wait.started.elapsed();
            if self.interrupt.load(Ordering::Relaxed) {
                return Err(Silence::Interrupted);
            }
            if let Some(limit) = wait.limit.filter(|&limit| waited > limit) {
                return Err(Silence::TimedOut(limit));
            }
            match process.receive(TICK) {
                Output::Line(text) => return Ok(text),
                Output::Closed => return Err(Silence::Closed),
                // A descendant can hold the pipe open after the command itself has gone.
                Output::Silent if has_exited => return Err(Silence::Closed),
                Output::Silent => has_exited = process.exit_status(Duration::ZERO).is_some(),
            }
            if !wait.remarked && waited > SUSPICIOUS_SILENCE.max(10 * self.slowest) {
                wait.remarked = true;
                let hint = if self.problem.spec.per_point {
                    format!("set {}", setting("timeout"))
                } else {
                    FLUSH.into()
                };
                let seconds = waited.as_secs();
                tracing::warn!(
                    "no answer from the command after {seconds} s. If it is stuck, {hint}"
                );
            }
        }
    }

    fn read(&self, text: &str) -> Result<Vec<f64>, String> {
        protocol::read_answer(text, self.problem.answer_length())
            .ok_or_else(|| format!("printed {}, which is not an answer", quote(text)))
    }

    fn explain(&self, fault: &str, line: &str, process: &Process) -> String {
        let mut message = format!(
            "the command {} {fault}\n  the point was: {}\n  expected: {}",
            quote(&self.problem.command_line),
            quote(line),
            self.problem.expected_answer()
        );
        let errors = process.errors();
        if !errors.is_empty() {
            message.push_str("\n  its standard error ends with:");
            for line in errors.lines() {
                let _ = write!(message, "\n    {}", line.replace(char::is_control, " "));
            }
        }
        message
    }
}

const INTERRUPTED: &str = "was interrupted";

struct Wait {
    started: Instant,
    limit: Option<Duration>,
    remarked: bool,
}

impl Wait {
    fn new(limit: Option<Duration>) -> Self {
        Self { started: Instant::now(), limit, remarked: false }
    }
}

fn crashed(status: ExitStatus) -> String {
    format!("failed ({status}); make it print `nan` for a point that it cannot evaluate")
}

fn timed_out(limit: Duration) -> String {
    format!("gave no answer within {limit:?}; raise {} if it needs longer", setting("timeout"))
}
