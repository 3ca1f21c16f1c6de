//! Whole commands, by the wall clock. This program is also `mh`, so it starts itself.

use std::{
    env,
    io::Write,
    process::{Command, Stdio},
    time::Duration,
};

use super::{
    fastest,
    table::{Row, Target},
};
use crate::Result;

fn mh(arguments: &str) -> Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    command.args(arguments.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    Ok(command)
}

fn finish(command: &mut Command, input: &str) -> Result<()> {
    let mut child = command.spawn()?;
    let sent = child.stdin.take().expect("it was piped").write_all(input.as_bytes());
    let output = child.wait_with_output()?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed: {}", message.trim_end()).into());
    }
    Ok(sent?)
}

pub(super) fn threads() -> Result<Vec<Row>> {
    let study = "run --algorithm gwo --problem cec2017 --dim 30 --runs 3 --threads";
    let mut seconds = [f64::INFINITY; 2];
    for threads in [1, 2, 1, 2, 1, 2] {
        let folder = tempfile::tempdir()?;
        let mut command = mh(&format!("{study} {threads} --out"))?;
        command.arg(folder.path().join("study"));
        let taken = fastest(Duration::ZERO, || finish(&mut command, ""))?;
        seconds[threads - 1] = taken.min(seconds[threads - 1]);
    }
    let [theirs, ours] = seconds;
    let target = Target::Faster { peer: "one thread", theirs, ratio: 1.8 };
    Ok(vec![Row { work: "A study of 90 runs, two threads".into(), ours, target }])
}

pub(super) fn startup() -> Result<Vec<Row>> {
    // F28 at D = 100 has about the most data to decode.
    let calls = [("list", String::new()), ("eval cec2017:28 --dim 100", "0 ".repeat(100) + "\n")];
    let row = |(arguments, input): (&str, String)| {
        let mut command = mh(arguments)?;
        let ours = fastest(Duration::from_millis(300), || finish(&mut command, &input))?;
        Ok(Row { work: format!("`mh {arguments}`"), ours, target: Target::Under(0.05) })
    };
    calls.into_iter().map(row).collect()
}
