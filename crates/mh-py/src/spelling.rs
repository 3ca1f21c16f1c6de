//! The libraries' settings, as keyword arguments.

use std::cell::Cell;

use mh_io::spelling::Term;

/// The settings that `minimize` names as SciPy does, and a study does not.
const SCIPY_NAMES: [(&str, &str); 3] =
    [("algorithm", "method"), ("evaluations", "maxfev"), ("guess", "x0")];

thread_local! {
    static IS_IN_MINIMIZE: Cell<bool> = const { Cell::new(false) };
}

/// Does `work`, whose messages on this thread name the arguments of `minimize`.
pub(crate) fn in_minimize<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_IN_MINIMIZE.replace(true);
    let result = work();
    IS_IN_MINIMIZE.set(before);
    result
}

/// The commands that are functions of the package, and under which name.
const FUNCTIONS: [(&str, &str); 8] = [
    ("audit", "audit"),
    ("compare", "compare"),
    ("list algorithms", "algorithms"),
    ("list problems", "problems"),
    ("minimize", "minimize"),
    ("report", "report"),
    ("reproduce", "reproduce"),
    ("run", "run"),
];

pub(crate) fn as_argument(term: &Term) -> String {
    match term {
        Term::Setting { name, value } => {
            let other = SCIPY_NAMES.iter().find(|(own, _)| own == name && IS_IN_MINIMIZE.get());
            let name = other.map_or(*name, |&(_, name)| name);
            format!("{name}={}", value.as_deref().map(literal).unwrap_or_default())
        }
        Term::Command(name) => match FUNCTIONS.iter().find(|(command, _)| command == name) {
            Some((_, function)) => format!("mh.{function}()"),
            None => term.plain(),
        },
    }
}

fn literal(value: &str) -> String {
    match value {
        "true" => "True".into(),
        "false" => "False".into(),
        _ if value.parse::<f64>().is_ok_and(f64::is_finite) => value.into(),
        _ => format!("{value:?}"),
    }
}
