//! The program that a job must start to get these same commands and algorithms.

use std::{
    env,
    ffi::OsString,
    io,
    path::{self, PathBuf},
};

pub(super) fn own() -> io::Result<PathBuf> {
    let executable = env::current_exe()?;
    if !executable
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .starts_with("python")
    {
        return Ok(executable);
    }
    match python_script(env::args_os().skip(1)).filter(|script| script.is_file()) {
        Some(script) => path::absolute(script),
        None => Err(io::Error::other("start it as `mh`, not through `python`")),
    }
}

/// The script among Python's arguments. Options can precede it: pipx starts its own with `-E`.
fn python_script(mut arguments: impl Iterator<Item = OsString>) -> Option<PathBuf> {
    while let Some(argument) = arguments.next() {
        let Some(letters) = argument.to_str().and_then(|text| text.strip_prefix('-')) else {
            return Some(argument.into());
        };
        // Of a cluster of letters, these take the rest as their value, or else the next argument.
        match letters.find(['c', 'm', 'W', 'X']).map(|at| &letters[at..]) {
            Some("W" | "X") => drop(arguments.next()),
            Some(rest) if rest.starts_with(['c', 'm']) => return None,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_script_comes_after_the_interpreters_options() {
        let script = |line: &str| python_script(line.split(' ').map(OsString::from));
        for options in ["", "-E ", "-sE -P ", "-X dev ", "-Xdev ", "-EW ignore ", "-Wmodule "] {
            assert_eq!(script(&format!("{options}/bin/mh run -m")), Some("/bin/mh".into()));
        }
        assert_eq!(["-m mh run", "-Em mh", "-c pass", "-E"].map(script), [None, None, None, None]);
    }
}
