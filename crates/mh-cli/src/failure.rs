//! How a command ends when it does not succeed.

use std::{fmt::Display, io};

use crate::terminal::note;

pub(crate) const WRONG_CALL: u8 = 2;
const FAILED: u8 = 1;

/// An exit code, and one message that names the cause and the remedy.
#[derive(Debug)]
pub(crate) struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    /// The arguments, or a file that they name, cannot be used.
    pub(crate) fn wrong_call(message: impl Display) -> Self {
        Self { code: WRONG_CALL, message: format!("error: {message}") }
    }

    /// A sound call did not succeed.
    pub(crate) fn failed(message: impl Display) -> Self {
        Self { code: FAILED, message: format!("error: {message}") }
    }

    /// The exit code is the one that a shell gives to a process ended by `signal`.
    pub(crate) fn interrupted(signal: u8, message: impl Display) -> Self {
        Self { code: 128 + signal, message: message.to_string() }
    }

    /// Prints the message, and returns the exit code.
    pub(crate) fn report(self) -> u8 {
        if !self.message.is_empty() {
            note!("{}", self.message);
        }
        self.code
    }
}

impl From<mh_lab::Error> for Failure {
    fn from(error: mh_lab::Error) -> Self {
        match &error {
            mh_lab::Error::Invalid(_) => Self::wrong_call(error),
            mh_lab::Error::Io { action: "read", cause, .. }
                if cause.kind() == io::ErrorKind::NotFound =>
            {
                Self::wrong_call(error)
            }
            _ => Self::failed(error),
        }
    }
}

impl From<mh_io::Error> for Failure {
    fn from(error: mh_io::Error) -> Self {
        mh_lab::Error::from(error).into()
    }
}

impl From<mh_report::Error> for Failure {
    fn from(error: mh_report::Error) -> Self {
        match error {
            mh_report::Error::Lab(error) => error.into(),
            mh_report::Error::Io { .. } => Self::failed(error),
            _ => Self::wrong_call(error),
        }
    }
}

impl From<mh_problems::Error> for Failure {
    fn from(error: mh_problems::Error) -> Self {
        Self::wrong_call(error)
    }
}

/// For errors of standard output. Give those of files their path instead.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            // The reader, such as `head`, has all that it wants.
            io::ErrorKind::BrokenPipe => Self { code: 0, message: String::new() },
            _ => Self::failed(format!("cannot write the output: {error}")),
        }
    }
}
