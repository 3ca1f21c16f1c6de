//! A table as LaTeX that needs only the booktabs package.

use super::{Entry, Table, sign};

/// The characters and rows of `\footnotesize` that fit on A4 or letter paper with 2 cm margins.
const WIDTH: usize = 112;
const HEIGHT: usize = 46;
/// Those that fit in one column of two. A wider table spans both.
const COLUMN_WIDTH: usize = 54;
/// The percentage of either width that fits in any class of document, whatever the letters.
const SURE_TO_FIT: usize = 85;
/// Shrinks box 0 to the line if it is wider, and if the document has the graphicx package.
const FIT: &str =
    r"\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi";
/// The start of a character's code, which is printed where pdflatex has no glyph.
const CODE: &str = "{[}U+";
/// Accented letters that pdflatex sets in its default font encoding.
const LATIN: &str =
    "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝćčěğłńňőřśşšűźżžĆČŁŚŠŻŽœŒ–—…†";
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// The capitals that differ from Latin ones.
const GREEK_CAPITALS: [(char, &str); 11] = [
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// A document that shows the tables in these files.
pub(crate) fn document(names: &[String]) -> String {
    let inputs: String =
        names.iter().map(|name| format!("\\input{{{name}.tex}}\\clearpage\n")).collect();
    let head = "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{booktabs,graphicx}\n";
    format!("{head}\\begin{{document}}\n{inputs}\\end{{document}}\n")
}

impl Table {
    /// One float, or several if the table is larger than a page.
    pub(crate) fn latex(&self, label: &str) -> String {
        let mut out = String::from("% Needs \\usepackage{booktabs}.\n");
        let pages = self.rows.len().div_ceil(HEIGHT).max(1);
        let mut floats = 0;
        let parts = self.parts(WIDTH);
        let is_wide = parts.iter().any(|part| self.width(part) > COLUMN_WIDTH);
        let (float, room) = if is_wide { ("table*", WIDTH) } else { ("table", COLUMN_WIDTH) };
        for part in parts {
            for (page, rows) in self.rows.chunks(self.rows.len().div_ceil(pages).max(1)).enumerate()
            {
                // LaTeX holds only so many floats at once.
                if floats % 16 == 15 {
                    out += "\\clearpage\n";
                }
                out += &format!("\\begin{{{float}}}[htbp]\n\\centering\n");
                out += &match floats {
                    0 => format!(
                        "\\caption{{{}}}\n\\label{{tab:{label}}}\n",
                        escape(format!("{}. {}", self.caption, self.note).trim())
                    ),
                    _ => format!(
                        "\\addtocounter{{table}}{{-1}}\\caption{{{} (continued).}}\n",
                        escape(&self.caption)
                    ),
                };
                out += "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{3pt}\n";
                let footer = if page + 1 == pages { &self.footer[..] } else { &[] };
                let tabular = self.tabular(&part, rows, footer);
                let is_tight = 100 * self.width(&part) > SURE_TO_FIT * room;
                out += &match is_tight || tabular.contains(CODE) {
                    true => format!("\\sbox0{{%\n{}}}\n{FIT}\\usebox0\n", tabular.trim_end()),
                    false => tabular,
                };
                out += &format!("\\end{{{float}}}\n");
                floats += 1;
            }
        }
        out
    }

    fn tabular(&self, part: &[usize], rows: &[Vec<Entry>], footer: &[Vec<Entry>]) -> String {
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let lines = |rows: &[Vec<Entry>]| -> String {
            rows.iter().map(|row| line(part.iter().map(|&i| entry(&row[i])).collect())).collect()
        };
        let alignment: String =
            part.iter().map(|&i| if self.columns[i].is_text { 'l' } else { 'r' }).collect();
        let mut out = format!("\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n");

        let (mut headings, mut rules, mut next) = (Vec::new(), String::new(), 1);
        for span in self.spans(part) {
            headings.push(String::new());
            if let (Some(heading), Some(cell)) =
                (&self.columns[span[0]].heading, headings.last_mut())
            {
                *cell = format!("\\multicolumn{{{}}}{{c}}{{{}}}", span.len(), escape(heading));
                rules += &format!("\\cmidrule(lr){{{next}-{}}}", next + span.len() - 1);
            }
            next += span.len();
        }
        if !rules.is_empty() {
            out += &(line(headings) + &rules + "\n");
        }
        out += &line(part.iter().map(|&i| escape(&self.columns[i].title)).collect());
        out += &format!("\\midrule\n{}", lines(rows));
        if !footer.is_empty() {
            out += &format!("\\midrule\n{}", lines(footer));
        }
        out + "\\bottomrule\n\\end{tabular}\n"
    }
}

fn entry(entry: &Entry) -> String {
    match entry {
        Entry::Text(text) | Entry::Badge(text, _) => escape(text),
        Entry::Bold(inner) => format!("\\textbf{{{}}}", self::entry(inner)),
        Entry::Signed(inner, outcome) => {
            let sign = sign(*outcome);
            format!(
                "{} {}",
                self::entry(inner),
                if sign == "+" { "$+$".into() } else { escape(sign) }
            )
        }
        number => escape(&number.text().replace('-', "−")),
    }
}

/// Text that prints as itself. A character that pdflatex has no glyph for prints as its code.
pub(crate) fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            // After `\\`, these would be read as its options.
            '[' | ']' | '*' => out.extend(['{', c, '}']),
            '-' if out.ends_with('-') => out += "{}-",
            '\\' => out += "\\textbackslash{}",
            '~' => out += "\\textasciitilde{}",
            '^' => out += "\\textasciicircum{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            '"' => out += "\\texttt{\"}",
            '`' => out += "\\textasciigrave{}",
            '±' => out += "$\\pm$",
            '≈' => out += "$\\approx$",
            '−' => out += "$-$",
            '×' => out += "$\\times$",
            '²' => out += "$^2$",
            'µ' => out += "$\\mu$",
            'α'..='ω' => out += &format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
            _ if c.is_ascii_graphic() || c == ' ' || LATIN.contains(c) => out.push(c),
            _ => match GREEK_CAPITALS.iter().find(|(capital, _)| *capital == c) {
                Some((_, name)) => out += &format!("$\\{name}$"),
                None => out += &format!("{CODE}{:04X}{{]}}", c as u32),
            },
        }
    }
    out
}

/// Whether a character prints as its code.
pub(crate) fn lacks(character: char) -> bool {
    !character.is_ascii() && escape(character.encode_utf8(&mut [0; 4])).starts_with(CODE)
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn names_stay_text() {
        assert_eq!(
            escape("my_algo & <b>50%</b>"),
            r"my\_algo \& \textless{}b\textgreater{}50\%\textless{}/b\textgreater{}"
        );
        assert_eq!(escape(r"[\input{x}--"), r"{[}\textbackslash{}input\{x\}-{}-");
        assert_eq!(escape("(μ,λ)-É群"), r"($\mu$,$\lambda$)-É{[}U+7FA4{]}");
    }
}
