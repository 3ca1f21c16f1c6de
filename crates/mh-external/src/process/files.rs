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

/// The files in `folder`, or elsewhere, that the words of `command` name, in order.
///
/// An installed program, such as an interpreter, is left out: each machine has its own.
pub(crate) fn named_by(command: &[String], folder: &Path) -> Vec<String> {
    let Some((program, arguments)) = command.split_first() else { return Vec::new() };
    let path = Path::new(program);
    let is_installed =
        if path.is_absolute() { !path.starts_with(folder) } else { path.components().count() == 1 };
    let mut candidates = Vec::from_iter((!is_installed).then(|| program.clone()));
    for argument in arguments {
        // An argument can be a shell script or a call, or have the form `key=FILE`.
        let parts = argument.split(|c: char| c.is_whitespace() || "=;<|&()'\"".contains(c));
        let modules = MODULE_ENDINGS.map(|ending| format!("{argument}.{ending}"));
        candidates.push(argument.clone());
        candidates.extend(without_outputs(parts).map(str::to_owned).chain(modules));
    }
    let mut files = Vec::new();
    for name in candidates {
        let is_device = name.starts_with("/dev/") || name.starts_with("/proc/");
        let is_installed = Path::new(&name).is_absolute() && name.contains("/bin/");
        if !is_device && !is_installed && !files.contains(&name) && folder.join(&name).is_file() {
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

/// A digest of each of these files and folders, under its name.
pub(crate) fn digests(names: &[String], folder: &Path) -> Result<BTreeMap<String, String>, Error> {
    let digest = |name: &String| {
        let (path, mut hasher) = (folder.join(name), crc32fast::Hasher::new());
        hash(&path, &mut hasher).map_err(Error::io("read", &path))?;
        Ok((name.trim_start_matches("./").to_owned(), format!("{:08x}", hasher.finalize())))
    };
    names.iter().map(digest).collect()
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
        for name in ["model.py", "run", "sh", "my data.csv", "in.txt", "log"] {
            fs::write(folder.path().join(name), name).unwrap();
        }
        for (line, expected) in [
            ("python3 -u model.py missing.txt", &["model.py"][..]),
            ("python3 -m model", &["model.py"]),
            ("./run 'my data.csv' mesh=in.txt", &["./run", "my data.csv", "in.txt"]),
            ("sh -c 'echo 1 > in.txt; ./run in.txt 2>>log'", &["./run"]),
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
