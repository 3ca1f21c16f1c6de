//! The libraries' settings, as keyword arguments.

use mh_io::spelling::Term;

/// The commands that are functions of the package, and under which name.
const FUNCTIONS: [(&str, &str); 6] = [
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
