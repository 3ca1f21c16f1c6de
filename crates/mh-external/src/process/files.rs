//! The files that a command names, and digests of their content.

use std::{
    collections::BTreeMap,
    fs::{self, File},
    io::{self, BufRead, BufReader},
    path::Path,
};

use mh_io::Error;

/// Interpreters run a module of these kinds by its bare name, as in `python3 -m model`.
const MODULE_ENDINGS: [&str; 2] = ["py", "m"];

/// Programs that only run somebody's script, without their versions and endings.
const INTERPRETERS: [&str; 22] = [
    "awk",
    "bash",
    "cmd",
    "dash",
    "env",
    "gawk",
    "java",
    "julia",
    "lua",
    "matlab",
    "node",
    "octave",
    "octave-cli",
    "perl",
    "powershell",
    "pwsh",
    "pypy",
    "python",
    "rscript",
    "ruby",
    "sh",
    "zsh",
];

/// Whether a program is given by its place, and not looked for by its name.
pub(super) fn is_path(program: &str) -> bool {
    Path::new(program).components().count() > 1
}

fn is_interpreter(word: &str) -> bool {
    let name = Path::new(word).file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_version = |c: char| c.is_ascii_digit() || c == '.';
    INTERPRETERS.contains(&name.trim_end_matches(".exe").trim_end_matches(is_version))
}

/// What is left of a file's name when the project moves: of an absolute path, the last part.
fn portable_name(word: &str) -> &str {
    let path = Path::new(word);
    let last = path.file_name().and_then(|name| name.to_str()).filter(|_| path.is_absolute());
    last.unwrap_or(word.trim_start_matches("./"))
}

/// The words of a command, with each file under its [`portable_name`].
pub(crate) fn portable_command(words: &[String]) -> Vec<&str> {
    // An argument without an ending may be a folder, which has no digest.
    let is_file = |index: usize, word: &str| index == 0 || portable_name(word).contains('.');
    let words = words.iter().enumerate();
    words
        .map(|(index, word)| if is_file(index, word) { portable_name(word) } else { word })
        .collect()
}

/// The files in `folder`, or elsewhere, that the words of `command` name, in order.
///
/// An interpreter is left out: each machine has its own.
pub(crate) fn named_by(command: &[String], folder: &Path) -> Vec<String> {
    let Some((program, arguments)) = command.split_first() else { return Vec::new() };
    let mut candidates = Vec::from_iter(is_path(program).then(|| program.clone()));
    for argument in arguments {
        // An argument can be a shell script or a call, or have the form `key=FILE`.
        let parts = argument.split(|c: char| c.is_whitespace() || "=;<|&(),@'\"".contains(c));
        candidates.push(argument.clone());
        for part in without_outputs(parts) {
            candidates.push(part.to_owned());
            candidates.extend(MODULE_ENDINGS.map(|ending| format!("{part}.{ending}")));
        }
    }
    let mut files = Vec::new();
    for name in candidates {
        let is_device = name.starts_with("/dev/") || name.starts_with("/proc/");
        if !is_device
            && !is_interpreter(&name)
            && !files.contains(&name)
            && folder.join(&name).is_file()
        {
            files.push(name);
        }
    }
    files
}

/// Leaves out each word that a shell script redirects its output to, wherever it stands.
fn without_outputs<'a>(parts: impl Iterator<Item = &'a str>) -> impl Iterator<Item = &'a str> {
    let words: Vec<&str> = parts.filter(|part| !part.is_empty()).collect();
    let mut outputs = Vec::new();
    for (index, word) in words.iter().enumerate() {
        match word.rsplit_once('>') {
            Some((_, "")) => outputs.extend(words.get(index + 1)),
            Some((_, file)) => outputs.push(file),
            None => {}
        }
    }
    words.into_iter().filter(move |word| !outputs.contains(word))
}

/// A digest of each of these files and folders, under its [`portable_name`].
pub(crate) fn digests(names: &[String], folder: &Path) -> Result<BTreeMap<String, String>, Error> {
    let mut hashers = BTreeMap::<&str, crc32fast::Hasher>::new();
    for name in names {
        let path = folder.join(name);
        hash(&path, hashers.entry(portable_name(name)).or_default())
            .map_err(Error::io("read", &path))?;
    }
    let digest = |hasher: crc32fast::Hasher| format!("{:08x}", hasher.finalize());
    Ok(hashers.into_iter().map(|(name, hasher)| (name.to_owned(), digest(hasher))).collect())
}

/// Carriage returns do not count, so a script is the same after a checkout on Windows.
fn hash(path: &Path, hasher: &mut crc32fast::Hasher) -> io::Result<()> {
    if path.is_dir() {
        let mut entries = fs::read_dir(path)?.collect::<io::Result<Vec<_>>>()?;
        entries.retain(|entry| entry.file_name() != "__pycache__");
        entries.sort_by_key(fs::DirEntry::file_name);
        return entries.iter().try_for_each(|entry| hash(&entry.path(), hasher));
    }
    if !fs::metadata(path)?.is_file() {
        return Ok(());
    }
    let mut reader = BufReader::with_capacity(1 << 16, File::open(path)?);
    loop {
        let bytes = reader.fill_buf()?;
        let count = bytes.len();
        if count == 0 {
            return Ok(());
        }
        bytes.split(|&byte| byte == b'\r').for_each(|part| hasher.update(part));
        reader.consume(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_names_its_scripts_and_data_but_not_its_output() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["model.py", "run", "sh", "my data.csv", "in.txt", "log", "Mine.m"] {
            fs::write(folder.path().join(name), name).unwrap();
        }
        for (line, expected) in [
            ("python3 -u model.py missing.txt", &["model.py"][..]),
            ("python3 -m model", &["model.py"]),
            ("./run 'my data.csv' mesh=in.txt", &["./run", "my data.csv", "in.txt"]),
            ("sh -c 'echo 1 > in.txt; ./run in.txt 2>>log'", &["./run"]),
            ("octave-cli --eval 'mh_serve(@Mine, 30)'", &["Mine.m"]),
            ("/bin/sh /dev/null", &[]),
        ] {
            assert_eq!(named_by(&shlex::split(line).unwrap(), folder.path()), expected, "{line}");
        }
    }

    #[test]
    fn a_digest_follows_the_content_but_not_its_line_ends() {
        let folder = tempfile::tempdir().unwrap();
        let digest = |content: &str| {
            fs::write(folder.path().join("f"), content).unwrap();
            digests(&["./f".into()], folder.path()).unwrap()["f"].clone()
        };
        // The check value of CRC-32.
        assert_eq!(digest("123456789"), "cbf43926");
        assert_eq!(digest("a\r\nb\r\n"), digest("a\nb\n"));
        assert_ne!(digest("a\nb\n"), digest("a\nc\n"));
    }
}
