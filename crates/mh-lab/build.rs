//! Embeds every protocol in `papers/`, so that adding a paper needs no code.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=papers");
    let mut entries = Vec::new();
    for file in fs::read_dir("papers")? {
        if let Some(name) = file?.file_name().to_string_lossy().strip_suffix(".toml") {
            let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/papers/{name}.toml")"#);
            entries.push(format!("({name:?}, include_str!({path}))"));
        }
    }
    entries.sort();
    let list = format!("&[{}]", entries.join(", "));
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("papers.rs"), list)?)
}
