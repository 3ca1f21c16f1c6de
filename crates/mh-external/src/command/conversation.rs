//! The conversation with one copy of a command: a point out, an answer back.
//!
//! An answer does not say which point it is for. So one stray number would give every later point
//! the value of the one before, and much of this file is there to catch that.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use mh_io::setting;

use super::{
    CommandProblem, Role,
    variable::{fill_in, write_point},
};
use crate::{
    evaluation::Unreliable,
    process::{
        FIRST_LINE_LIMIT, FLUSH, GRACE, LONGEST_LINE, Output, Process, Silence, TICK, Wait,
        Workplace, crashed, timed_out,
    },
    text::quote,
};

/// Silence is remarked on after this long, or ten times the slowest answer so far.
const SUSPICIOUS_SILENCE: Duration = Duration::from_secs(5);
/// A program that ignores the end of its input may print for ever.
const MOST_LAST_LINES: usize = 1000;

/// Why a point got no answer.
pub(super) enum Fault {
    /// The command failed there, and may work elsewhere.
    Point(String),
    /// No search can go on.
    Fatal(String),
}

/// The same, before it is made a whole message.
enum Trouble {
    Point(String),
    Interrupted,
    /// An answer that nobody asked for.
    Stray(String),
}

/// A process that answers one point after another.
struct Server {
    process: Process,
    /// The places in the search of the points that it has answered.
    positions: Vec<u64>,
    last_point: Vec<f64>,
    last_answer: Vec<f64>,
}

pub(super) struct Conversation {
    problem: Arc<CommandProblem>,
    role: Role,
    interrupt: Arc<AtomicBool>,
    server: Option<Server>,
    /// The longest that an answer has taken, once one has come.
    slowest: Option<Duration>,
    /// How often the command has been late to read a point.
    late_reads: u64,
    unreliable: Option<Unreliable>,
}

impl Conversation {
    pub(super) fn new(
        problem: &Arc<CommandProblem>,
        role: Role,
        interrupt: &Arc<AtomicBool>,
    ) -> Self {
        let (problem, interrupt) = (problem.clone(), interrupt.clone());
        Self {
            problem,
            role,
            interrupt,
            server: None,
            slowest: None,
            late_reads: 0,
            unreliable: None,
        }
    }

    /// The numbers that the command prints for `point`, which has this `position` in the search.
    pub(super) fn evaluate(
        &mut self,
        point: &[f64],
        position: u64,
        workplace: &mut Workplace,
    ) -> Result<Vec<f64>, Fault> {
        let (mut process, mut positions) = match self.server.take() {
            Some(server) => (server.process, server.positions),
            None => (self.start(point, workplace).map_err(Fault::Fatal)?, Vec::new()),
        };
        let line = write_point(&self.problem.spec.variables, point);
        let result = match self.problem.spec.per_point {
            true => self.run_once(&mut process, &line),
            false => self.converse(&mut process, &line, positions.is_empty()),
        };
        match result {
            Ok(answer) if self.problem.spec.per_point => Ok(answer),
            Ok(answer) => {
                positions.push(position);
                let (last_point, last_answer) = (point.to_vec(), answer.clone());
                self.server = Some(Server { process, positions, last_point, last_answer });
                Ok(answer)
            }
            Err(Trouble::Point(fault)) => Err(Fault::Point(self.explain(&fault, point, &process))),
            Err(Trouble::Interrupted) => Err(Fault::Fatal("the search was interrupted".into())),
            Err(Trouble::Stray(text)) => {
                let unreliable = self.stray(&text, point, &process, positions);
                Err(Fault::Fatal(self.unreliable.insert(unreliable).to_string()))
            }
        }
    }

    /// Lets the command see the end of its input, and checks that it has no answer left over.
    pub(super) fn finish(&mut self, workplace: &mut Workplace) -> Result<(), Unreliable> {
        if let Some(mut server) = self.server.take() {
            let left_over = self.last_answers(&mut server.process);
            if !left_over.is_empty() && !self.always_ends_so(&server, left_over.len(), workplace) {
                let Server { process, positions, last_point, .. } = server;
                return Err(self.stray(&left_over[0], &last_point, &process, positions));
            }
        }
        self.unreliable.take().map_or(Ok(()), Err)
    }

    fn start(&self, point: &[f64], workplace: &mut Workplace) -> Result<Process, String> {
        let spec = &self.problem.spec;
        let fill = |word: &str| match spec.per_point {
            true => fill_in(word, &spec.variables, point),
            false => word.to_owned(),
        };
        self.problem.program(self.role).start(workplace, fill, LONGEST_LINE)
    }

    fn converse(
        &mut self,
        process: &mut Process,
        line: &str,
        is_new: bool,
    ) -> Result<Vec<f64>, Trouble> {
        if !is_new {
            self.expect_silence(process, Duration::ZERO)?;
        }
        process.send(line);
        let (started, has_answered) = (Instant::now(), self.slowest.is_some());
        let limit = self.problem.spec.timeout.or((!has_answered).then_some(FIRST_LINE_LIMIT));
        let (is_interrupted, advice) = (|| self.is_interrupted(), || FLUSH.to_owned());
        let mut wait =
            Wait::new(limit, &is_interrupted).warn_after(self.suspicious_silence(), &advice);
        let text = wait.next_line(process).map_err(|silence| match silence {
            Silence::Closed => Trouble::Point(ended(process)),
            Silence::TimedOut(limit) if has_answered => {
                Trouble::Point(timed_out(limit, setting("timeout")))
            }
            Silence::TimedOut(limit) => {
                Trouble::Point(process.explain_first_silence(limit, setting("timeout")))
            }
            Silence::Interrupted => Trouble::Interrupted,
        })?;
        let was_read_late = wait.input_lay_unread();
        let answer = self.read(&text)?;
        self.slowest = self.slowest.max(Some(started.elapsed()));

        // A command that reads a point only as it answers may have been busy with the one before.
        // Then a pause brings the answer that is still due. Some commands are just slow to read,
        // so the pauses grow rare.
        self.late_reads += u64::from(was_read_late && !is_new);
        let is_suspect = was_read_late && self.late_reads.is_power_of_two();
        let pause = if is_new {
            TICK
        } else if is_suspect {
            self.time_for_an_answer()
        } else {
            Duration::ZERO
        };
        self.expect_silence(process, pause)?;
        Ok(answer)
    }

    /// Simulators talk as they work, so only the last line is the answer.
    fn run_once(&mut self, process: &mut Process, line: &str) -> Result<Vec<f64>, Trouble> {
        process.send(line);
        process.close_input();
        let started = Instant::now();
        let (is_interrupted, advice) =
            (|| self.is_interrupted(), || format!("set {}", setting("timeout")));
        let wait = Wait::new(self.problem.spec.timeout, &is_interrupted);
        let (mut wait, mut last) = (wait.warn_after(self.suspicious_silence(), &advice), None);
        let fault = loop {
            match wait.next_line(process) {
                Ok(text) => last = Some(text),
                Err(Silence::Closed) => match process.exit_status(TICK) {
                    Some(status) => break (!status.success()).then(|| crashed(status)),
                    None => continue,
                },
                Err(Silence::TimedOut(limit)) => break Some(timed_out(limit, setting("timeout"))),
                Err(Silence::Interrupted) => return Err(Trouble::Interrupted),
            }
        };
        let answer = match (fault, last) {
            (None, Some(text)) => self.read(&text),
            (None, None) => Err(Trouble::Point("ended without printing anything".into())),
            (Some(fault), Some(text)) => {
                Err(Trouble::Point(format!("{fault}; it last printed {}", quote(&text))))
            }
            (Some(fault), None) => Err(Trouble::Point(fault)),
        }?;
        self.slowest = self.slowest.max(Some(started.elapsed()));
        Ok(answer)
    }

    fn expect_silence(&self, process: &mut Process, pause: Duration) -> Result<(), Trouble> {
        let line = match process.receive(Duration::ZERO) {
            Output::Line(text) => Some(text),
            Output::Silent if !pause.is_zero() => {
                Wait::new(Some(pause), &|| self.is_interrupted()).next_line(process).ok()
            }
            Output::Silent | Output::Closed => None,
        };
        match line {
            None => Ok(()),
            Some(text) if self.read(&text).is_ok() => Err(Trouble::Stray(text)),
            Some(text) => Err(Trouble::Point(line_too_many(&text))),
        }
    }

    /// Closes the input, and gives the lines after that which look like answers.
    fn last_answers(&self, process: &mut Process) -> Vec<String> {
        process.close_input();
        let (started, limit) = (Instant::now(), GRACE + self.time_for_an_answer());
        let is_interrupted = || self.is_interrupted() && started.elapsed() > GRACE;
        let mut wait = Wait::new(Some(limit), &is_interrupted);
        let lines = std::iter::from_fn(|| wait.next_line(process).ok());
        let answers = lines.filter(|text| self.read(text).is_ok()).take(MOST_LAST_LINES).collect();
        // It may still be tidying up.
        process.exit_status(GRACE.saturating_sub(started.elapsed()));
        answers
    }

    /// Whether `count` numbers at the end are only the command's habit, such as a summary. A fresh
    /// copy shows that, at the cost of one more evaluation.
    fn always_ends_so(&mut self, server: &Server, count: usize, workplace: &mut Workplace) -> bool {
        let Ok(mut fresh) = self.start(&server.last_point, workplace) else { return false };
        let line = write_point(&self.problem.spec.variables, &server.last_point);
        let Ok(answer) = self.converse(&mut fresh, &line, true) else { return false };
        if self.expect_silence(&mut fresh, self.time_for_an_answer()).is_err() {
            return false;
        }
        // A summary can grow with the number of points, and a noisy answer can differ.
        let usual = self.last_answers(&mut fresh).len();
        usual >= count || (usual > 0 && answer == server.last_answer)
    }

    fn stray(
        &self,
        text: &str,
        point: &[f64],
        process: &Process,
        positions: Vec<u64>,
    ) -> Unreliable {
        let fault = format!(
            "{}. Its answers since it started may belong to other points, so none of them is kept",
            line_too_many(text)
        );
        Unreliable { message: self.explain(&fault, point, process), positions }
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    fn time_for_an_answer(&self) -> Duration {
        2 * self.slowest.unwrap_or_default() + TICK
    }

    fn suspicious_silence(&self) -> Duration {
        SUSPICIOUS_SILENCE.max(10 * self.slowest.unwrap_or_default())
    }

    fn read(&self, text: &str) -> Result<Vec<f64>, Trouble> {
        let answer = self.problem.read_answer(self.role, text);
        answer.ok_or_else(|| {
            Trouble::Point(format!("printed {}, which is not an answer", quote(text)))
        })
    }

    fn explain(&self, fault: &str, point: &[f64], process: &Process) -> String {
        let details = [
            format!("the point was: {}", quote(&write_point(&self.problem.spec.variables, point))),
            format!("expected: {}", self.problem.expected_answer(self.role)),
        ];
        self.problem.program(self.role).explain(fault, &details, process)
    }
}

fn line_too_many(text: &str) -> String {
    format!("printed a line too many, {}; print anything else to standard error", quote(text))
}

fn ended(process: &mut Process) -> String {
    match process.exit_status(GRACE) {
        Some(status) if status.success() => format!(
            "ended without an answer; make it loop over its input lines, or use {} to start it \
             once for each point",
            setting("per_point").to(true)
        ),
        Some(status) => crashed(status),
        None => "closed its standard output without an answer".to_owned(),
    }
}
