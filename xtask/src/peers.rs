//! The Python libraries that mh is compared with, in virtual environments under `target/`.

use std::{
    env, fs,
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
};

use crate::{Result, workspace};

/// A folder in the workspace, and the files that list its packages. Those after the first are
/// built without isolation.
type Environment = (&'static str, &'static [&'static str]);

const TIMED: Environment = ("target/peers", &["requirements.txt", "requirements-unisolated.txt"]);
/// Apart from the others, so that their versions of NumPy need not agree.
const OPTIMISERS: Environment = ("target/peer-optimisers", &["requirements-quality.txt"]);

/// An environment's interpreter. Its peers are installed first, unless that has been done.
fn python((folder, lists): Environment) -> Result<PathBuf> {
    let venv = workspace().join(folder);
    let python = venv.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let lists: Vec<PathBuf> = lists.iter().map(|name| sources().join(name)).collect();
    let wanted = lists.iter().map(fs::read_to_string).collect::<Result<String, _>>()?;
    let receipt = venv.join("installed.txt");
    if python.exists() && fs::read_to_string(&receipt).is_ok_and(|installed| installed == wanted) {
        return Ok(python);
    }

    eprintln!("Installing the peers in {}", venv.display());
    let system = env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    install_step(Command::new(system).args(["-m", "venv", "--clear"]).arg(&venv))?;
    install_step(Command::new(&python).args(pip).arg("-r").arg(&lists[0]))?;
    let as_it_is = ["--no-build-isolation", "--no-deps", "-r"];
    for list in &lists[1..] {
        install_step(Command::new(&python).args(pip).args(as_it_is).arg(list))?;
    }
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
    let output = Command::new(python(TIMED)?).args(["-X", "utf8", "-c", script]).output()?;
    Ok(Path::new(String::from_utf8(output.stdout)?.trim_end()).join(name))
}

/// A script in `benches/peers`, started when it is first asked something.
pub(crate) struct Peers {
    environment: Environment,
    script: &'static str,
    arguments: Vec<PathBuf>,
    running: Option<(Child, BufReader<ChildStdout>)>,
}

impl Default for Peers {
    fn default() -> Self {
        Self { environment: TIMED, script: "peers.py", arguments: Vec::new(), running: None }
    }
}

impl Peers {
    /// A script that runs the optimisers with which `auto` and `cma-es` are compared.
    pub(crate) fn optimisers(script: &'static str, arguments: Vec<PathBuf>) -> Self {
        Self { environment: OPTIMISERS, script, arguments, running: None }
    }

    /// Sends a method's name and arguments, and waits for its numbers.
    pub(crate) fn ask(&mut self, request: &serde_json::Value) -> Result<Vec<f64>> {
        let (child, replies) = match &mut self.running {
            Some(running) => running,
            none => none.insert(start(self.environment, self.script, &self.arguments)?),
        };
        let requests = child.stdin.as_mut().expect("it was piped");
        let mut reply = String::new();
        let sent = requests.write_all(format!("{request}\n").as_bytes());
        if sent.is_err() || replies.read_line(&mut reply)? == 0 {
            let folder = self.environment.0;
            return Err(format!(
                "the peers' script stopped: see its message above, or delete {folder} to install \
                 them again"
            )
            .into());
        }
        Ok(reply.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
    }

    /// Like [`ask`](Self::ask), for a method that returns a time.
    pub(crate) fn seconds(&mut self, request: &serde_json::Value) -> Result<f64> {
        Ok(*self.ask(request)?.first().ok_or("the peers' script gave no time")?)
    }
}

fn start(
    environment: Environment,
    script: &str,
    arguments: &[PathBuf],
) -> Result<(Child, BufReader<ChildStdout>)> {
    let mut child = Command::new(python(environment)?)
        .args(["-W", "ignore"])
        .arg(sources().join(script))
        .args(arguments)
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
        if let Some((child, _)) = &mut self.running {
            child.wait().ok();
        }
    }
}
