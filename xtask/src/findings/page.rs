//! The generated parts of a page, each between `<!-- NAME -->` and `<!-- end -->`.

use std::{fs, path::Path};

use mh_io::files::write_atomically;

/// Puts each table in the place of that name.
pub(super) fn rewrite(path: &Path, tables: &[(&str, String)]) -> crate::Result<()> {
    let in_page = |error: String| format!("{}: {error}", path.display());
    let mut text = fs::read_to_string(path).map_err(|error| in_page(error.to_string()))?;
    for (name, table) in tables {
        text = replace(&text, name, table).map_err(in_page)?;
    }
    Ok(write_atomically(path, |file| file.write_all(text.as_bytes()))?)
}

fn replace(page: &str, name: &str, content: &str) -> Result<String, String> {
    let (start, end) = (format!("<!-- {name} -->"), "<!-- end -->");
    let parts =
        page.split_once(&start).and_then(|(before, rest)| Some((before, rest.split_once(end)?.1)));
    match parts {
        Some((before, after)) => Ok(format!("{before}{start}\n\n{content}\n{end}{after}")),
        None => Err(format!("the page has no place for a table: add `{start}` and `{end}`")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_named_part_changes() {
        let page = "a <!-- x -->old<!-- end --> b <!-- y -->old<!-- end --> c";
        let changed = "a <!-- x -->old<!-- end --> b <!-- y -->\n\nnew\n\n<!-- end --> c";
        assert_eq!(replace(page, "y", "new\n").unwrap(), changed);
        assert!(replace(page, "z", "new\n").is_err());
    }
}
