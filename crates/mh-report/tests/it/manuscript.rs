//! The grid of curves, the paragraph of methods, and LaTeX for two columns.

use std::collections::HashSet;

use mh_report::{Comparison, Quantity, Width};

use crate::folders::{beside, folder};
use crate::output::ladder;
use crate::studies::report;
use crate::{Inputs, Output, assert_has, assert_lacks, options};

fn texts(svg: &str) -> Vec<String> {
    let image = roxmltree::Document::parse(svg).unwrap();
    image
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .map(String::from)
        .collect()
}

#[test]
fn a_grid_has_the_chosen_panels_one_legend_and_the_width_of_the_page() {
    let (_folder, results) = folder("de,gwo,random", "cec2017:1,3-12", &[], 200);
    let comparison = Comparison::of_study(&results).unwrap();
    for (width, pixels) in [(Width::OneColumn, 380), (Width::TwoColumns, 780)] {
        let output = Output::of(
            &comparison,
            &options(|options| {
                (options.grid, options.width) = (vec!["cec2017:9,1,5".into()], width);
                options.renames = vec![("F9".into(), "Mine".into())];
            }),
        );
        let svg = output.file("figures/convergence-grid-cec2017-d10.svg");
        assert_has(&svg, &format!(r#"svg" width="{pixels}""#));
        let texts = texts(&svg);
        let titles: Vec<_> = texts
            .iter()
            .filter(|text| text.starts_with(['F', 'M']))
            .map(|text| &text[..2])
            .collect();
        assert_eq!(titles, ["Mi", "F1", "F5"]);
        assert_eq!(texts.iter().filter(|text| *text == "gwo").count(), 1);
    }
    // Eleven panels do not fit in one column of one page.
    let output = Output::of(
        &comparison,
        &options(|options| {
            (options.grid, options.width) = (vec!["cec2017".into()], Width::OneColumn);
        }),
    );
    assert_has(&output.file("figures/convergence-grid-cec2017-d10--2.svg"), ">F12");
}

#[test]
fn a_grid_without_curves_is_explained() {
    let comparison = Inputs::one(ladder(&["A", "B"])).read().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let report =
        comparison.report(folder.path(), &options(|o| o.grid = vec!["F1".into()])).unwrap();
    assert_has(&report.notes().concat(), "there is no grid");
}

#[test]
fn eighteen_curves_differ_without_their_colours() {
    let labels: Vec<String> = (10..28).map(|size| format!("gwo:population={size}")).collect();
    let (_folder, results) = folder(&labels.join(","), "cec2017:1", &[], 60);
    let svg = report(&results).file("figures/convergence-cec2017-d10-f1.svg");
    let image = roxmltree::Document::parse(&svg).unwrap();
    // In the legend, a line and its marker come before each name.
    let names = image.descendants().filter(|node| {
        node.is_element() && node.text().is_some_and(|text| text.starts_with("gwo"))
    });
    let looks = names.map(|name| {
        let marker = name.prev_sibling().unwrap();
        let corners = marker.attribute("d").unwrap().trim_matches(['M', 'Z']).split(' ');
        let heights: Vec<f64> =
            corners.map(|corner| corner.split_once(',').unwrap().1.parse().unwrap()).collect();
        let shape: Vec<_> =
            heights.iter().map(|y| ((y - heights[0]) / 2.0).round() as i32).collect();
        (marker.prev_sibling().unwrap().attribute("stroke-dasharray"), shape)
    });
    assert_eq!(looks.collect::<HashSet<_>>().len(), 18);
}

#[test]
fn the_methods_state_the_protocol_and_cite_only_what_was_used() {
    let (_folder, results) = folder("gwo:population=20,mcgwo,jade", "cec2017:1,3-5", &[], 500);
    let output = report(&results);
    let text = output.file("methods/methods.txt");
    for part in [
        "We compared gwo:population=20 [mirjalili2014gwo], mcgwo [xu2021cgwo] and jade on 4 functions \
         (F1 and F3–F5) of the CEC2017 suite [awad2016cec2017] at D = 10.",
        "4 runs of each algorithm on each problem. The budget of a run was 500 evaluations.",
        "the study's seed (0)",
        "population = 20",
        "Some details of mcgwo were inferred",
        "rank-sum test",
        "Friedman's test",
        "α = 0.05",
        concat!("mh ", env!("CARGO_PKG_VERSION")),
    ] {
        assert_has(&text, part);
    }
    assert_has(&output.file("methods/methods.tex"), r"mcgwo~\cite{xu2021cgwo} and jade on");
    // This `jade` is a user's own.
    let references = output.file("methods/references.bib");
    assert_eq!(references.matches("\n@").count(), 3);
    assert_has(&output.file("report.html"), "Add references for jade.");
}

#[test]
fn the_methods_claim_nothing_about_files_that_they_do_not_say() {
    let text =
        Inputs::one("function,gwo,de\nF1,1,2\nF2,1,2\n").report().file("methods/methods.txt");
    assert_has(
        &text,
        "We compared gwo and de on 2 problems (F1–F2). The results of gwo and de were read",
    );
    for claim in ["seed", "budget", "runs", "rank-sum", "["] {
        assert_lacks(&text, claim);
    }

    let gaps = Inputs::one("function,A,B\nF1,1,2\nF2,1,\n").report().file("methods/methods.txt");
    assert_has(&gaps, "Some algorithms have no results on some problems.");
    assert_lacks(&text, "no results");

    let (ours, _) = folder("de", "cec2017:1", &[], 200);
    let both = beside(&ours, "function,Paper\nF1,5\n")
        .with(|options| options.quantity = Some(Quantity::Error));
    let text = both.report().file("methods/methods.txt");
    assert_has(
        &text,
        "except where only a single figure was available. Where it is known, the budget",
    );
}

#[test]
fn only_a_wide_table_spans_two_columns() {
    let output = Inputs::one(ladder(&["A", "B", "Ω群"])).report();
    assert_has(&output.file("tables/means.tex"), r"\begin{table*}");
    assert_has(&output.file("tables/ranks.tex"), r"\begin{table}");
    assert_has(&output.file("tables/ranks.tex"), r"$\Omega${[}U+7FA4{]}");

    let comparison = Inputs::one(ladder(&["Ω群"])).read().unwrap();
    let report = comparison.report(output.folder.path(), &options(|_| {})).unwrap();
    assert_has(&report.notes().concat(), "pdflatex cannot set 群 (U+7FA4),");
}
