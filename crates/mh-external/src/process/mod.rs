//! One child process: lines in, lines out, and nothing left running afterwards.

pub(crate) mod files;

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    process::{Child, Command, ExitStatus, Stdio},
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

/// A longer line arrives in pieces, so that endless output cannot fill the memory.
const LONGEST_LINE: u64 = 1 << 20;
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
    input: Option<Sender<String>>,
    output: Receiver<String>,
    errors: Arc<Mutex<String>>,
    error_reader: JoinHandle<()>,
    _group: Group,
}

impl Process {
    pub(crate) fn start(mut command: Command) -> io::Result<Self> {
        let group = Group::enrol(&mut command)?;
        let pipe = Stdio::piped;
        let mut child = command.stdin(pipe()).stdout(pipe()).stderr(pipe()).spawn()?;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::other("its pipes did not open"));
        };

        // Each pipe has a thread, so that a child that stops reading or writing cannot block us.
        let (input, to_write) = mpsc::channel::<String>();
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        let (read, output) = mpsc::sync_channel(16);
        thread::Builder::new().spawn(move || lines(stdout).try_for_each(|line| read.send(line)))?;
        let errors = Arc::new(Mutex::new(String::new()));
        let error_reader = thread::Builder::new().spawn({
            let errors = errors.clone();
            move || lines(stderr).for_each(|line| keep_tail(&errors, &line))
        })?;
        Ok(Self { child, input: Some(input), output, errors, error_reader, _group: group })
    }

    /// Writes a line. A process that has gone shows as [`Output::Closed`].
    pub(crate) fn send(&self, line: &str) {
        if let Some(input) = &self.input {
            let _ = input.send(format!("{line}\n"));
        }
    }

    pub(crate) fn close_input(&mut self) {
        self.input = None;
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
    pub(crate) fn errors(&self) -> String {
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

fn lines(pipe: impl Read) -> impl Iterator<Item = String> {
    let mut reader = BufReader::new(pipe);
    let next_line = move || {
        let mut bytes = Vec::new();
        reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes).ok().filter(|&n| n > 0)?;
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

/// A process group that is killed when this is dropped, or when we die in any way.
///
/// Its leader is a shell that waits on a pipe from us. Even after `kill -9` the kernel closes that
/// pipe, and the shell takes the child and all its descendants with it.
#[cfg(unix)]
struct Group(Child);

#[cfg(unix)]
impl Group {
    fn enrol(command: &mut Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;

        let leader = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read line; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        command.process_group(leader.id() as i32);
        Ok(Self(leader))
    }
}

#[cfg(unix)]
impl Drop for Group {
    fn drop(&mut self) {
        // `wait` closes the pipe first.
        let _ = self.0.wait();
    }
}

/// Without process groups, only the child itself is ended.
#[cfg(not(unix))]
struct Group;

#[cfg(not(unix))]
impl Group {
    fn enrol(_: &mut Command) -> io::Result<Self> {
        Ok(Self)
    }
}
