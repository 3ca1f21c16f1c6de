//! Repeats a corner of the grey wolf paper, and prints the verdicts.

use mh_lab::{Registry, Reproduction, Results, Runner, Selection, parse_functions};

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut selection = Selection::default();
    selection.papers = vec!["cgwo".into()];
    selection.algorithms = vec!["gwo".into()];
    selection.functions = parse_functions("cec2017:3,5")?;
    selection.runs = Some(2);
    let study = selection.study(&Registry::builtin())?;

    // Runs that this folder holds already are reused.
    let folder = std::env::temp_dir().join("mh-compare-with-paper");
    Runner::new(&study, &folder)?.run(|_| {})?;

    for reproduction in Reproduction::of(&Results::open(&folder)?) {
        for cell in reproduction.columns.iter().flat_map(|column| &column.cells) {
            if let (Some(published), Some(verdict)) = (&cell.published, cell.verdict) {
                let (ours, theirs) = (cell.mean, published.mean);
                println!("{}: {ours:.2e}, published {theirs:.2e}: {verdict}", cell.problem);
            }
        }
    }
    Ok(())
}
