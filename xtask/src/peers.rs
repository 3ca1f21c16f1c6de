//! The Python libraries that mh is compared with, in a virtual environment under `target/`.

use std::{
    env, fs,
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
};

use crate::{Result, workspace};

/// The environment's interpreter. The peers are installed first, unless that has been done.
pub(crate) fn python() -> Result<PathBuf> {
    let venv = workspace().join("target/peers");
    let python = venv.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let first = sources().join("requirements.txt");
    let second = sources().join("requirements-unisolated.txt");
    let wanted = fs::read_to_string(&first)? + &fs::read_to_string(&second)?;
    let receipt = venv.join("installed.txt");
    if python.exists() && fs::read_to_string(&receipt).is_ok_and(|installed| installed == wanted) {
        return Ok(python);
    }

    eprintln!("Installing the peers in {}", venv.display());
    let system = env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    install_step(Command::new(system).args(["-m", "venv", "--clear"]).arg(&venv))?;
    install_step(Command::new(&python).args(pip).arg("-r").arg(first))?;
    let as_it_is = ["--no-build-isolation", "--no-deps", "-r"];
    install_step(Command::new(&python).args(pip).args(as_it_is).arg(second))?;
    fs::write(receipt, wanted)?;
    Ok(python)
}

fn sources() -> PathBuf {
    workspace().join("benches/peers")
}

fn install_step(command: &mut Command) -> Result<()> {
    let fault = match command.stdout(std::io::stderr()).status() {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => status.to_string(),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "cannot install the peers: {command:?} failed ({fault}). They need a C++ compiler and \
         Python 3.11 with venv and headers; set PYTHON to choose the interpreter"
    )
    .into())
}

/// The folder of one of the installed packages.
pub(crate) fn package(name: &str) -> Result<PathBuf> {
    let script = "import sysconfig; print(sysconfig.get_path('platlib'))";
    let output = Command::new(python()?).args(["-X", "utf8", "-c", script]).output()?;
    Ok(Path::new(String::from_utf8(output.stdout)?.trim_end()).join(name))
}

/// `benches/peers/peers.py`, started when it is first asked something.
#[derive(Default)]
pub(crate) struct Peers(Option<(Child, BufReader<ChildStdout>)>);

impl Peers {
    /// Sends a method's name and arguments, and waits for its numbers.
    pub(crate) fn ask(&mut self, request: &serde_json::Value) -> Result<Vec<f64>> {
        let (child, replies) = match &mut self.0 {
            Some(running) => running,
            none => none.insert(start()?),
        };
        let requests = child.stdin.as_mut().expect("it was piped");
        let mut reply = String::new();
        let sent = requests.write_all(format!("{request}\n").as_bytes());
        if sent.is_err() || replies.read_line(&mut reply)? == 0 {
            return Err("the peers' script stopped: see its message above, or delete \
                        target/peers to install them again"
                .into());
        }
        Ok(reply.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
    }

    /// Like [`ask`](Self::ask), for a method that returns a time.
    pub(crate) fn seconds(&mut self, request: &serde_json::Value) -> Result<f64> {
        Ok(*self.ask(request)?.first().ok_or("the peers' script gave no time")?)
    }
}

fn start() -> Result<(Child, BufReader<ChildStdout>)> {
    let mut child = Command::new(python()?)
        .args(["-W", "ignore"])
        .arg(sources().join("peers.py"))
        .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let replies = BufReader::new(child.stdout.take().expect("it was piped"));
    Ok((child, replies))
}

impl Drop for Peers {
    fn drop(&mut self) {
        // Waiting closes the script's input, which ends it.
        if let Some((child, _)) = &mut self.0 {
            child.wait().ok();
        }
    }
}
