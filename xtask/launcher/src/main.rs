//! `cargo xtask`: creates an algorithm's crate at once, and hands all else to the optimised `xtask`.

use std::{
    env,
    process::{Command, ExitCode},
};

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let result = match &words[..] {
        [chore, rest @ ..] if chore == "new-algorithm" => new_algorithm(rest),
        _ => run_xtask(Command::new(env::var_os("CARGO").unwrap_or("cargo".into())), &arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn new_algorithm(arguments: &[impl AsRef<str>]) -> Result<ExitCode, String> {
    let usage = format!("Usage: cargo xtask new-algorithm <NAME>\n\n{}", scaffold::HELP);
    let wants_help = arguments.iter().any(|word| matches!(word.as_ref(), "-h" | "--help"));
    let mistake = match arguments {
        _ if wants_help => {
            println!("Create a crate with a small working algorithm, and register it\n\n{usage}");
            return Ok(ExitCode::SUCCESS);
        }
        [name] => match scaffold::parse_name(name.as_ref()) {
            Ok(name) => {
                return scaffold::create(scaffold::workspace(), &name).map(|()| ExitCode::SUCCESS);
            }
            Err(remedy) => format!("{:?} cannot name an algorithm: {remedy}", name.as_ref()),
        },
        _ => format!("give one name\n\n{usage}"),
    };
    eprintln!("error: {mistake}");
    // The status of a usage error, as in the other commands.
    Ok(ExitCode::from(2))
}

fn run_xtask(mut cargo: Command, arguments: &[std::ffi::OsString]) -> Result<ExitCode, String> {
    cargo.args(["run", "--release", "--package", "xtask", "--"]).args(arguments);
    // On Unix cargo takes this process's place, so that signals and the exit status pass unchanged.
    #[cfg(unix)]
    let status = Err(std::os::unix::process::CommandExt::exec(&mut cargo));
    #[cfg(not(unix))]
    let status = cargo.status();
    let status: std::process::ExitStatus =
        status.map_err(|error| format!("cannot run cargo: {error}"))?;
    Ok(status
        .code()
        .and_then(|code| u8::try_from(code).ok())
        .map_or(ExitCode::FAILURE, ExitCode::from))
}
