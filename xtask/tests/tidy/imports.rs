//! Which modules of a crate import which, read from their formatted source.

use std::collections::{BTreeMap, BTreeSet};

/// A module's path from the crate's root.
type Module = Vec<String>;

/// Re-exports are followed no further than this.
const MOST_STEPS: usize = 10;

struct Source {
    /// Each name that a `use` binds, with its path as written.
    bindings: BTreeMap<String, Vec<String>>,
    /// The paths in the rest of the code. A plain name is a path of one segment.
    paths: Vec<Vec<String>>,
}

/// A shortest cycle through each module that is on one, as in `a → b → a`. `files` holds each
/// file's path under `src`, and its code.
///
/// A name counts for the module that defines it, so a module that only re-exports is on no cycle.
pub(crate) fn cycles(files: &[(String, String)]) -> BTreeSet<String> {
    let sources: BTreeMap<Module, Source> =
        files.iter().map(|(path, code)| (module_of(path), Source::parse(code))).collect();
    let imports = |module: &Module| -> BTreeSet<Module> {
        let targets = sources[module].paths.iter();
        let targets = targets.filter_map(|path| resolve(&sources, module, path, MOST_STEPS));
        targets.filter(|target| target != module).collect()
    };
    let graph: BTreeMap<&Module, _> = sources.keys().map(|one| (one, imports(one))).collect();
    graph.keys().filter_map(|start| shortest_cycle(&graph, start)).collect()
}

fn shortest_cycle(graph: &BTreeMap<&Module, BTreeSet<Module>>, start: &Module) -> Option<String> {
    let (mut routes, mut seen) = (std::collections::VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(route) = routes.pop_front() {
        for next in graph[route[route.len() - 1]].iter().filter(|&next| seen.insert(next)) {
            let route = [&route[..], &[next]].concat();
            if next == start {
                let name =
                    |one: &&Module| if one.is_empty() { "crate".into() } else { one.join("::") };
                return Some(route.iter().map(name).collect::<Vec<_>>().join(" → "));
            }
            routes.push_back(route);
        }
    }
    None
}

fn module_of(path: &str) -> Module {
    let segments = path.trim_end_matches(".rs").split(['/', '\\']);
    segments.filter(|name| !["lib", "main", "mod"].contains(name)).map(Into::into).collect()
}

/// The module that defines what `path` names in `module`, unless another crate does.
fn resolve(
    sources: &BTreeMap<Module, Source>,
    module: &Module,
    path: &[String],
    steps: usize,
) -> Option<Module> {
    let mut here = module.clone();
    for (at, segment) in path.iter().enumerate() {
        let (child, is_last) =
            ([&here[..], std::slice::from_ref(segment)].concat(), at + 1 == path.len());
        let bound = sources.get(&here)?.bindings.get(segment);
        match segment.as_str() {
            "crate" => here.clear(),
            "super" => drop(here.pop()),
            "self" => {}
            _ if !is_last && sources.contains_key(&child) => here = child,
            _ if bound.is_some() => {
                let path = [bound?, &path[at + 1..]].concat();
                return resolve(sources, &here, &path, steps.checked_sub(1)?);
            }
            // A module's bare name is only a variable's, or is counted where it starts a path.
            _ => return (!sources.contains_key(&child) && at > 0).then_some(here),
        }
    }
    None
}

impl Source {
    fn parse(code: &str) -> Self {
        let (mut bindings, mut rest, mut lines) = (BTreeMap::new(), String::new(), code.lines());
        while let Some(line) = lines.next() {
            let line = line.trim();
            let tree = line.split_once("use ").filter(|(before, tree)| {
                let is_visibility = before.starts_with("pub") && !before.trim().contains(' ');
                // A line of a long message can start with the same word.
                let is_path = tree.split(' ').next().is_some_and(|word| word.contains([':', ';']));
                (before.is_empty() || is_visibility) && is_path
            });
            let Some(mut tree) = tree.map(|(_, tree)| tree.to_owned()) else {
                rest += &format!("{line}\n");
                continue;
            };
            while !tree.ends_with(';') {
                tree += lines.next().unwrap_or(";").trim();
            }
            bind(&tree, &mut bindings);
        }
        let words = rest.split(|c: char| !c.is_alphanumeric() && !"_:.".contains(c));
        // What follows a dot is a field or a method.
        let words = words.filter_map(|word| word.split('.').next()).filter(|word| !word.is_empty());
        let split = |word: &str| word.trim_end_matches(':').split("::").map(Into::into).collect();
        Self { bindings, paths: words.map(split).collect() }
    }
}

/// Reads a tree such as `a::{self, b::C as D};`.
fn bind(tree: &str, bindings: &mut BTreeMap<String, Vec<String>>) {
    let mut prefixes = vec![String::new()];
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (text, end) = piece.split_at(piece.len() - 1);
        let whole = format!("{}{}", prefixes[prefixes.len() - 1], text.trim());
        if end == "{" {
            prefixes.push(whole);
        } else if !text.trim().is_empty() {
            let (path, alias) =
                whole.split_once(" as ").map_or((&*whole, None), |(p, a)| (p, Some(a)));
            let path: Vec<String> =
                path.trim_end_matches("::self").split("::").map(Into::into).collect();
            bindings.insert(alias.unwrap_or(&path[path.len() - 1]).to_owned(), path);
        }
        if end == "}" {
            prefixes.pop();
        }
    }
}

#[test]
fn a_cycle_is_found_through_re_exports_and_only_there() {
    let found = |b: &str| {
        let files = [
            ("lib.rs", "mod a;\nmod b;\npub use self::{\n    a::A,\n    b::{B, C as D},\n};"),
            ("a/mod.rs", "use crate::D;\npub struct A(D);"),
            ("b.rs", b),
        ];
        Vec::from_iter(cycles(&files.map(|(path, code)| (path.into(), code.into()))))
    };
    assert_eq!(found("use other::A;\npub struct C(A);"), [""; 0]);
    for b in
        ["use super::A;\nstruct C(A);", "struct C(crate::a::A);", "use crate::a;\nstruct C(a::A);"]
    {
        assert_eq!(found(b), ["a → b → a", "b → a → b"]);
    }
}
