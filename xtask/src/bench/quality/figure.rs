//! The share of BBOB's targets against the budget, one panel for each dimension, as SVG.

use super::bbob::{Cell, METHODS};

/// From Okabe and Ito's palette for colour-blind readers, each with its own dashes.
const STYLES: [(&str, &str); METHODS.len()] = [
    ("#000", "none"),
    ("#0072b2", "none"),
    ("#d55e00", "6 3"),
    ("#009e73", "2 2"),
    ("#cc79a7", "7 2 2 2"),
];
const COLUMNS: usize = 3;
/// A panel with its margins, and the plot inside it.
const PANEL: (f64, f64) = (280.0, 240.0);
const PLOT: (f64, f64) = (205.0, 170.0);
const BUDGETS: (f64, f64) = (20.0, 10_000.0);

pub(super) fn draw(cells: &[Cell]) -> String {
    let mut panels: Vec<String> = cells.chunk_by(|a, b| a.dim == b.dim).map(panel).collect();
    panels.push(legend());
    let (width, height) =
        (PANEL.0 * COLUMNS as f64, PANEL.1 * panels.len().div_ceil(COLUMNS) as f64);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='sans-serif' font-size='12'>\n<rect width='100%' height='100%' fill='#fff'/>\n"
    );
    for (k, panel) in panels.iter().enumerate() {
        let (x, y) = (PANEL.0 * (k % COLUMNS) as f64 + 52.0, PANEL.1 * (k / COLUMNS) as f64 + 26.0);
        svg += &format!("<g transform='translate({x} {y})'>\n{panel}</g>\n");
    }
    svg + "</svg>\n"
}

fn panel(cells: &[Cell]) -> String {
    let x = |budget: u64| PLOT.0 * (budget as f64 / BUDGETS.0).ln() / (BUDGETS.1 / BUDGETS.0).ln();
    let y = |share: f64| PLOT.1 * (1.0 - share);
    let mut svg = text(PLOT.0 / 2.0, -9.0, "middle", &format!("{} variables", cells[0].dim));
    svg += &text(PLOT.0 / 2.0, PLOT.1 + 33.0, "middle", "Evaluations a variable");
    let label = text(-PLOT.1 / 2.0, -36.0, "middle", "Share of targets reached");
    svg += &format!("<g transform='rotate(-90)'>{label}</g>");
    for budget in [20, 100, 1000, 10_000] {
        svg += &format!("<path d='M{:.1} 0V{}' stroke='#ddd'/>", x(budget), PLOT.1);
        svg += &text(x(budget), PLOT.1 + 16.0, "middle", &budget.to_string());
    }
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        svg += &format!("<path d='M0 {}H{}' stroke='#ddd'/>", y(share), PLOT.0);
        svg += &text(-5.0, y(share) + 4.0, "end", &share.to_string());
    }
    for method in (0..METHODS.len()).rev() {
        let point = |cell: &Cell| format!("{:.1},{:.1}", x(cell.budget), y(cell.shares[method]));
        svg += &line(method, &cells.iter().map(point).collect::<Vec<_>>().join(" "));
    }
    svg
}

fn legend() -> String {
    let entry = |(method, name): (usize, &&str)| {
        let y = 40.0 + 22.0 * method as f64;
        line(method, &format!("10,{y} 50,{y}")) + &text(58.0, y + 4.0, "start", name)
    };
    METHODS.iter().enumerate().map(entry).collect()
}

fn line(method: usize, points: &str) -> String {
    let ((colour, dashes), width) = (STYLES[method], if method == 0 { 2.5 } else { 1.5 });
    format!(
        "<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='{width}' \
         stroke-dasharray='{dashes}'/>\n"
    )
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{words}</text>\n")
}
