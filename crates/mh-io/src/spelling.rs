//! Settings and commands in messages, spelt as the reader would type them.
//!
//! A library does not know whether its caller types `--out DIR` or `out=`. So a message names the
//! setting as a [`Term`], and the front end that is running spells it.
//!
//! ```
//! use mh_io::{setting, spelling::{self, Term}};
//!
//! let remedy = || format!("set {}", setting("value_column").to("best"));
//! assert_eq!(remedy(), "set `value_column = best`");
//!
//! let shouting = spelling::install(|term| match term {
//!     Term::Setting { name, .. } | Term::Command(name) => name.to_uppercase(),
//! });
//! assert_eq!(remedy(), "set `VALUE_COLUMN`");
//! drop(shouting);
//! assert_eq!(remedy(), "set `value_column = best`");
//! ```
//!
//! A term is spelt when its message is written, because errors carry plain text: through a
//! problem's boxed error, into a failed run's record, and on to a report's page. The speller
//! belongs to the process, as a logger does, because other threads write those messages too.

use std::{
    fmt,
    sync::{Mutex, MutexGuard, PoisonError},
};

/// Something that a message tells its reader to type. It displays between backticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A setting, made by [`setting`].
    Setting {
        /// Its name in the library, in snake case.
        name: &'static str,
        /// The value to give it, if the message suggests one.
        value: Option<String>,
    },
    /// A whole task, made by [`command`].
    Command(&'static str),
}

/// The setting `name`, such as `out` or `value_column`.
pub fn setting(name: &'static str) -> Term {
    Term::Setting { name, value: None }
}

/// The task `name`, such as `compare` or `list problems`.
pub fn command(name: &'static str) -> Term {
    Term::Command(name)
}

impl Term {
    /// Suggests a value for a setting. Give it without quotes.
    #[must_use]
    pub fn to(self, value: impl ToString) -> Self {
        match self {
            Self::Setting { name, .. } => Self::Setting { name, value: Some(value.to_string()) },
            command => command,
        }
    }

    /// The spelling for Rust programs, which holds while no speller is installed.
    pub fn plain(&self) -> String {
        match self {
            Self::Setting { name, value: None } => (*name).to_owned(),
            Self::Setting { name, value: Some(value) } => format!("{name} = {value}"),
            Self::Command(name) => format!("mh {name}"),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let speller = spellers().last().map_or(Self::plain as Speller, |&(_, speller)| speller);
        write!(f, "`{}`", speller(self))
    }
}

/// A front end's way to write a term.
pub type Speller = fn(&Term) -> String;

/// Keeps a speller in use until it is dropped.
#[derive(Debug)]
#[must_use = "dropping this removes the speller"]
pub struct Installed(u64);

/// Spells every term with `speller`. The latest one that is still installed wins, as when Python
/// calls the command line.
pub fn install(speller: Speller) -> Installed {
    let mut spellers = spellers();
    let number = spellers.last().map_or(0, |(last, _)| last + 1);
    spellers.push((number, speller));
    Installed(number)
}

impl Drop for Installed {
    fn drop(&mut self) {
        spellers().retain(|&(number, _)| number != self.0);
    }
}

fn spellers() -> MutexGuard<'static, Vec<(u64, Speller)>> {
    static SPELLERS: Mutex<Vec<(u64, Speller)>> = Mutex::new(Vec::new());
    SPELLERS.lock().unwrap_or_else(PoisonError::into_inner)
}
