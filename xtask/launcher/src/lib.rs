//! `cargo xtask new-algorithm`: a crate with a small working algorithm, registered.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    sync::LazyLock,
};

/// What follows the usage line in the command's help.
pub const HELP: &str = "NAME is a letter, then letters, digits, `-` and `_`.\n\n\
                        Example:\n  cargo xtask new-algorithm firefly";
/// The names that a registry refuses. A later built-in algorithm gives way to a contributed one.
const RESERVED: &str = include_str!("../../../crates/mh-algos/src/reserved_names.txt");
const SOURCE: &str = include_str!("../templates/lib.rs.in");
const FILES: [(&str, &str); 3] = [
    ("Cargo.toml", include_str!("../templates/Cargo.toml.in")),
    ("README.md", include_str!("../templates/README.md.in")),
    ("src/lib.rs", SOURCE),
];
const VERSION: &str = env!("CARGO_PKG_VERSION");
const LONGEST_NAME: usize = 40;
/// Names that the template or the language has taken, and so cannot name the struct.
const TAKEN_TYPES: [&str; 16] = [
    "Algorithm",
    "Basis",
    "Clone",
    "Debug",
    "Default",
    "Definition",
    "Deserialize",
    "Error",
    "Halt",
    "Ok",
    "Option",
    "Result",
    "Run",
    "Self",
    "Serialize",
    "Trials",
];

/// The root of the checkout that this program runs in. Cargo does not rebuild a checkout that was
/// moved or copied, so the one that it was built in is only a fallback.
pub fn workspace() -> &'static Path {
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let here = env::current_dir().unwrap_or_default();
        let mut folders = here.ancestors().chain(Path::new(env!("CARGO_MANIFEST_DIR")).ancestors());
        let found = folders.find(|folder| folder.join("xtask/src/contributed.rs").exists());
        found.unwrap_or(&here).to_owned()
    });
    &ROOT
}

/// Creates the crate of an algorithm in the workspace at `root`. `name` comes from [`parse_name`].
pub fn create(root: &Path, name: &str) -> Result<(), String> {
    let package = format!("mh-{}", name.replace('_', "-"));
    let folder = root.join("crates").join(&package);
    if RESERVED.split_whitespace().any(|reserved| reserved == name) {
        return Err(format!("an algorithm named `{name}` exists already: choose another name"));
    }
    if folder.exists() {
        return Err(format!("a crate named `{package}` exists already: choose another name"));
    }
    // Every edit is worked out before the first is made, so that a refusal changes nothing.
    let edits = plan(root, &folder, name, &package)?;
    fs::create_dir_all(folder.join("src"))
        .map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
    for (path, text) in &edits {
        fs::write(path, text)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    // The layout depends on the name's length. Without rustfmt the code is as good.
    let sources = edits.iter().map(|(path, _)| path);
    let sources = sources.filter(|path| path.extension().is_some_and(|ending| ending == "rs"));
    let _ = Command::new("rustfmt").args(["--edition", "2024"]).args(sources).output();

    println!(
        "Created crates/{package}, and registered `{name}`. Write your algorithm in its src/lib.rs, then:\n\n  \
         cargo test --package {package}\n  \
         cargo xtask audit {name}\n  \
         cargo xtask run --algorithm {name},dwse,l-shade --problem cec2017 --dim 10 --out results/{name}"
    );
    Ok(())
}

/// The new content of each file.
fn plan(
    root: &Path,
    folder: &Path,
    name: &str,
    package: &str,
) -> Result<Vec<(PathBuf, String)>, String> {
    let library = package.replace('-', "_");
    let fill = |template: &str| {
        (template.replace("{{name}}", name).replace("{{package}}", package))
            .replace("{{crate}}", &library)
            .replace("{{Type}}", &type_name(name))
    };
    let mut edits: Vec<_> =
        FILES.iter().map(|(file, text)| (folder.join(file), fill(text))).collect();
    for (file, line) in [
        (
            "xtask/Cargo.toml",
            format!("{package} = {{ version = \"{VERSION}\", path = \"../crates/{package}\" }}"),
        ),
        ("xtask/src/contributed.rs", format!("        {library}::definition(),")),
    ] {
        let path = root.join(file);
        let text =
            fs::read_to_string(&path).map_err(|error| format!("cannot read {file}: {error}"))?;
        edits.push((
            path,
            insert_after_marker(&text, &line).ok_or_else(|| {
                format!("{file} has lost the comment that mentions `{MARKER}`: restore it")
            })?,
        ));
    }
    Ok(edits)
}

const MARKER: &str = "cargo xtask new-algorithm";

fn insert_after_marker(text: &str, line: &str) -> Option<String> {
    let marker = text.find(MARKER)?;
    let (before, after) = text.split_at(marker + text[marker..].find('\n')? + 1);
    Some(format!("{before}{line}\n{after}"))
}

/// The name in lower case, or else the remedy.
pub fn parse_name(text: &str) -> Result<String, String> {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric());
    let starts_with_letter = text.starts_with(|c: char| c.is_ascii_alphabetic());
    if starts_with_letter && text.len() <= LONGEST_NAME && text.split(['-', '_']).all(is_word) {
        return Ok(text.to_ascii_lowercase());
    }
    Err(format!(
        "use up to {LONGEST_NAME} letters and digits, starting with a letter, as in `my-de2`"
    ))
}

fn type_name(name: &str) -> String {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    let name: String = name.split(['-', '_']).map(capitalised).collect();
    if TAKEN_TYPES.contains(&name.as_str()) { name + "Search" } else { name }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_a_type_or_is_refused() {
        let type_of = |text| parse_name(text).map(|name| type_name(&name)).ok();
        assert_eq!(type_of("My_DE-2").as_deref(), Some("MyDe2"));
        assert_eq!(type_of("self").as_deref(), Some("SelfSearch"));
        for text in ["", "2de", "../x", "a b", "a--b", "a-", "é"] {
            assert_eq!(type_of(text), None, "{text}");
        }
    }
}
