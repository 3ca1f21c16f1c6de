//! One child process: lines in, lines out, and nothing left running afterwards.

pub(crate) mod files;
mod group;
mod program;
mod wait;
mod workplace;

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    process::{Child, ChildStdin, Command, ExitStatus, Stdio},
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use self::group::Group;
pub(crate) use self::{
    program::{Program, crashed, timed_out},
    wait::{FIRST_LINE_LIMIT, FLUSH, Silence, TICK, Wait},
    workplace::Workplace,
};

/// A longer line arrives in pieces, so that endless output cannot fill the memory.
pub(crate) const LONGEST_LINE: u64 = 1 << 20;
/// How much of the end of the standard error is kept for messages.
const ERROR_TAIL: usize = 1500;
/// How long a process gets to end by itself once its input is closed.
pub(crate) const GRACE: Duration = Duration::from_secs(1);

/// What came of waiting for output.
pub(crate) enum Output {
    Line(String),
    Silent,
    Closed,
}

pub(crate) struct Process {
    child: Child,
    input: Option<Input>,
    output: Receiver<String>,
    errors: Arc<Mutex<String>>,
    error_reader: JoinHandle<()>,
    group: Option<Group>,
}

/// The pipe closes once this is dropped and its writer has nothing left to write.
struct Input {
    lines: Sender<String>,
    pipe: Arc<ChildStdin>,
}

impl Process {
    fn start(mut command: Command, longest_line: u64) -> io::Result<Self> {
        let group = Group::prepare(&mut command)?;
        let pipe = Stdio::piped;
        let mut child = command.stdin(pipe()).stdout(pipe()).stderr(pipe()).spawn()?;
        group.adopt(&child);
        let (Some(stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::other("its pipes did not open"));
        };

        // Each pipe has a thread, so that a child that stops reading or writing cannot block us.
        let (sender, to_write) = mpsc::channel::<String>();
        let stdin = Arc::new(stdin);
        let input = Input { lines: sender, pipe: stdin.clone() };
        thread::Builder::new().spawn(move || {
            to_write.iter().try_for_each(|line| (&*stdin).write_all(line.as_bytes()))
        })?;
        let (read, output) = mpsc::sync_channel(16);
        thread::Builder::new()
            .spawn(move || lines(stdout, longest_line).try_for_each(|line| read.send(line)))?;
        let errors = Arc::new(Mutex::new(String::new()));
        let error_reader = thread::Builder::new().spawn({
            let errors = errors.clone();
            move || lines(stderr, LONGEST_LINE).for_each(|line| keep_tail(&errors, &line))
        })?;
        Ok(Self { child, input: Some(input), output, errors, error_reader, group: Some(group) })
    }

    /// Writes a line. A process that has gone shows as [`Output::Closed`].
    pub(crate) fn send(&self, line: &str) {
        if let Some(input) = &self.input {
            let _ = input.lines.send(format!("{line}\n"));
        }
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
    }

    /// Whether a line is known to lie unread in its input. Only Linux tells the writing end.
    fn has_unread_input(&self) -> bool {
        self.input.as_ref().is_some_and(|input| unread_bytes(&input.pipe) > 0)
    }

    /// Ends all that it has started, which closes the output pipe that they share with it.
    fn end_descendants(&mut self) {
        self.group = None;
    }

    /// The next line that is not blank, if it comes within `patience`.
    pub(crate) fn receive(&self, patience: Duration) -> Output {
        match self.output.recv_timeout(patience) {
            Ok(line) => Output::Line(line),
            Err(RecvTimeoutError::Timeout) => Output::Silent,
            Err(RecvTimeoutError::Disconnected) => Output::Closed,
        }
    }

    /// How the process ended, if it does so within `patience`.
    pub(crate) fn exit_status(&mut self, patience: Duration) -> Option<ExitStatus> {
        poll(patience, || self.child.try_wait().ok().flatten())
    }

    /// The end of what it has written to its standard error.
    fn errors(&self) -> String {
        // Its last words may still be in the pipe.
        poll(GRACE / 10, || self.error_reader.is_finished().then_some(()));
        self.errors.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[cfg(target_os = "linux")]
fn unread_bytes(pipe: &ChildStdin) -> u64 {
    rustix::io::ioctl_fionread(pipe).unwrap_or(0)
}

#[cfg(not(target_os = "linux"))]
fn unread_bytes(_: &ChildStdin) -> u64 {
    0
}

fn poll<T>(patience: Duration, mut ready: impl FnMut() -> Option<T>) -> Option<T> {
    let started = Instant::now();
    loop {
        let (answer, waited) = (ready(), started.elapsed());
        if answer.is_some() || waited >= patience {
            return answer;
        }
        thread::sleep((waited / 4).clamp(Duration::from_micros(50), Duration::from_millis(20)));
    }
}

fn lines(pipe: impl Read, longest: u64) -> impl Iterator<Item = String> {
    let mut reader = BufReader::new(pipe);
    let next_line = move || {
        let mut bytes = Vec::new();
        reader.by_ref().take(longest).read_until(b'\n', &mut bytes).ok().filter(|&n| n > 0)?;
        Some(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim_end().to_owned())
    };
    std::iter::from_fn(next_line).filter(|line| !line.is_empty())
}

fn keep_tail(errors: &Mutex<String>, line: &str) {
    tracing::info!("the command says: {line}");
    let mut tail = errors.lock().unwrap_or_else(PoisonError::into_inner);
    tail.extend([line, "\n"]);
    let excess = tail.len().saturating_sub(ERROR_TAIL);
    let cut = (excess..).find(|&at| tail.is_char_boundary(at)).unwrap_or_default();
    tail.drain(..cut);
}
