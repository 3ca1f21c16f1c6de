//! The rules of `docs/architecture.md` that the compiler does not keep.

mod imports;

use std::{
    fs,
    path::{Path, PathBuf},
};

/// The crates, and the folders of others, whose modules must not import each other in a cycle.
const WITHOUT_CYCLES: &[(&str, &str)] = &[
    ("mh-algos", "spherical_evolution"),
    ("mh-cli", ""),
    ("mh-external", ""),
    ("mh-import", ""),
    ("mh-io", ""),
    ("mh-lab", ""),
    ("mh-mex", ""),
    ("mh-problems", "suite"),
    ("mh-py", ""),
    ("mh-report", ""),
];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The crates in the order of the architecture's table.
fn documented_crates() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let names = page.lines().filter_map(|line| line.strip_prefix("| `mh-")?.split_once('`'));
    names.map(|(name, _)| format!("mh-{name}")).collect()
}

/// Each source file of a crate, without its comments and its tests.
fn sources(name: &str) -> Vec<(String, String)> {
    let src = root().join("crates").join(name).join("src");
    let (mut paths, mut files) = (vec![src.clone()], Vec::new());
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "rs")
            && !path.ends_with("tests.rs")
        {
            let text = fs::read_to_string(&path).unwrap().replace('\r', "");
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<&str> = code.filter(|line| !line.trim().starts_with("//")).collect();
            files.push((path.strip_prefix(&src).unwrap().display().to_string(), code.join("\n")));
        }
    }
    files
}

#[test]
fn modules_import_each_other_in_no_cycle() {
    let mut found = Vec::new();
    for &(name, part) in WITHOUT_CYCLES {
        let cycles = imports::cycles(&sources(name)).into_iter();
        found
            .extend(cycles.filter(|one| one.starts_with(part)).map(|one| format!("{name}: {one}")));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn only_the_command_line_mentions_a_flag() {
    let mut found = Vec::new();
    for name in documented_crates().iter().filter(|name| *name != "mh-cli") {
        for (path, code) in sources(name) {
            let starts_a_flag = |line: &str, before: &str| {
                line.split(before)
                    .skip(1)
                    .any(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase()))
            };
            let lines = code
                .lines()
                .filter(|line| starts_a_flag(line, " --") || starts_a_flag(line, "`--"));
            found.extend(lines.map(|line| format!("{name}/src/{path}: {}", line.trim())));
        }
    }
    assert!(found.is_empty(), "name these with `mh_io::setting`: {found:#?}");
}

#[test]
fn each_crate_depends_only_on_those_above_it() {
    let crates = documented_crates();
    assert!(crates.len() > 10);
    for (row, name) in crates.iter().enumerate() {
        let manifest =
            fs::read_to_string(root().join("crates").join(name).join("Cargo.toml")).unwrap();
        let needed = manifest.split("[dev-dependencies]").next().unwrap().lines();
        for line in needed.filter(|line| line.starts_with("mh-")) {
            let dependency = line.split(['.', ' ']).next().unwrap();
            assert!(
                crates[..row].iter().any(|above| above == dependency),
                "{name} needs {dependency}"
            );
        }
    }
}
