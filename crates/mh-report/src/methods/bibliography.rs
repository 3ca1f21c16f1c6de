//! The references for the built-in algorithms and suites.
//!
//! To add one, give it an entry in `references.bib`, under a comment that names what it is for.

const REFERENCES: &str = include_str!("references.bib");

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Reference {
    pub key: &'static str,
    pub entry: &'static str,
}

pub(super) fn of_algorithm(name: &str) -> Option<Reference> {
    // `cgwo1` to `cgwo12` differ only in their map.
    find("algorithms", name).or_else(|| find("algorithms", name.trim_end_matches(char::is_numeric)))
}

pub(super) fn of_suite(name: &str) -> Option<Reference> {
    find("suites", name)
}

fn find(kind: &str, name: &str) -> Option<Reference> {
    let is_for_it = |(subjects, _): &(&str, Reference)| {
        let lists =
            subjects.split("; ").filter_map(|list| list.strip_prefix(kind)?.strip_prefix(": "));
        lists.flat_map(|list| list.split(", ")).any(|subject| subject == name)
    };
    all().find(is_for_it).map(|(_, reference)| reference)
}

/// Each reference, after the text of its comment.
fn all() -> impl Iterator<Item = (&'static str, Reference)> {
    REFERENCES.split("\n% ").filter_map(|block| {
        let (subjects, entry) = block.split_once('\n')?;
        let key = entry.strip_prefix('@')?.split(['{', ',']).nth(1)?;
        Some((subjects.trim_end(), Reference { key, entry: entry.trim_end() }))
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_entry_is_found_and_has_a_key_of_its_own() {
        let keys: HashSet<&str> = all().map(|(_, reference)| reference.key).collect();
        assert_eq!(keys.len(), REFERENCES.matches("\n@").count());
        for (subjects, Reference { entry, .. }) in all() {
            assert!(subjects.starts_with("algorithms: ") || subjects.starts_with("suites: "));
            assert!(entry.is_ascii() && entry.matches('{').count() == entry.matches('}').count());
            assert!(
                ["author", "title", "year"].iter().all(|field| entry.contains(field)),
                "{entry}"
            );
        }
        assert_eq!(of_algorithm("cgwo12").unwrap().key, "xu2021cgwo");
        assert!(of_algorithm("classic23").is_none() && of_suite("classic23").is_some());
    }
}
