//! The numbers in the name of a file, a folder or a sheet: function, dimension and run.
//!
//! `A_10_30` is F10 at D = 30 for most entrants, and F30 at D = 10 for some. So a number without
//! a label is judged by the values that it takes in all the names of the same pattern.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::vocabulary::is_runge_kutta;
use super::{Token, is_algorithm, is_among, is_function, is_generic, tokens};
use crate::draft::Source;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Function,
    Dim,
    Run,
    /// The `S` of `D10_S5`, which is a function only beside a dimension.
    Serial,
    /// A parameter, a year or a version, as in `pop_50`.
    Setting,
    /// Part of a word, as in `IMODE5`.
    Glued,
    Bare,
}

const LABELS: [(Kind, &str); 5] = [
    (Kind::Function, "f fn fun func function fid problem prob"),
    (Kind::Dim, "d dim dims dimension dimensions problemsize"),
    (Kind::Run, "r run trial rep seed"),
    (Kind::Serial, "s"),
    (Kind::Setting, "pop popsize size np ps n iter iters epoch fes evals runs cec v"),
];

#[derive(Debug, Clone)]
struct Number {
    value: u32,
    kind: Kind,
    /// Where it lies in the name, with its label.
    span: Range<usize>,
    /// Whether only punctuation parts it from the number before.
    follows_number: bool,
}

pub(super) struct Name<'a> {
    text: &'a str,
    numbers: Vec<Number>,
    /// The words of the name, with a mark for each number.
    pattern: String,
}

/// What a name says.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Parts {
    pub function: Option<u32>,
    pub dim: Option<usize>,
    pub run: Option<u32>,
    /// The text before those numbers or, if there is none, the first text after one.
    pub head: String,
    /// The rest of the text.
    pub tail: String,
    /// What had to be assumed.
    pub assumption: Option<&'static str>,
}

impl Parts {
    pub(super) fn text(&self) -> String {
        if self.tail.is_empty() {
            self.head.clone()
        } else {
            format!("{}_{}", self.head, self.tail)
        }
    }
}

/// For each pattern, the values of each of its numbers.
#[derive(Default)]
pub(super) struct Siblings(HashMap<String, Vec<BTreeSet<u32>>>);

impl Siblings {
    pub(super) fn add(&mut self, name: &Name<'_>) {
        let values = self.0.entry(name.pattern.clone()).or_default();
        values.resize_with(name.numbers.len(), BTreeSet::new);
        for (all, own) in values.iter_mut().zip(&name.numbers) {
            all.insert(own.value);
        }
    }

    fn of(name: &Name<'_>) -> Self {
        let mut alone = Self::default();
        alone.add(name);
        alone
    }
}

/// Whether these are dimensions that benchmarks use. Functions start at 1, and go up by ones.
pub(crate) fn look_like_dimensions(values: &BTreeSet<u32>) -> bool {
    let is_usual = |&dim: &u32| dim > 1 && (dim % 5 == 0 || dim.is_power_of_two() || dim == 3);
    let in_a_row = |&dim: &u32| (1..=2).all(|step| values.contains(&dim.saturating_add(step)));
    values.iter().all(is_usual) && !values.iter().any(in_a_row)
}

fn look_like_runs(values: &BTreeSet<u32>) -> bool {
    let first = values.first().copied().unwrap_or(0);
    values.len() >= 3 && first <= 1 && values.iter().copied().eq(first..first + values.len() as u32)
}

impl<'a> Name<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let tokens = tokens(text, false);
        let mut numbers: Vec<Number> = Vec::new();
        let mut pattern = String::new();
        for (i, token) in tokens.iter().enumerate() {
            match token.lower.parse() {
                Ok(value) => {
                    let (kind, span) = classify(text, &tokens, i, numbers.last());
                    let follows_number = numbers.last().is_some_and(|last| {
                        let between = text.get(last.span.end..span.start);
                        between.is_some_and(|text| !text.contains(char::is_alphanumeric))
                    });
                    numbers.push(Number { value, kind, span, follows_number });
                    pattern += "# ";
                }
                Err(_) => pattern += &format!("{} ", token.lower),
            }
        }
        Self { text, numbers, pattern }
    }

    fn last(&self, kind: Kind) -> Option<usize> {
        self.numbers.iter().rposition(|number| number.kind == kind)
    }

    pub(super) fn has_function_label(&self) -> bool {
        self.last(Kind::Function).is_some()
    }

    /// The places of the first of each two numbers without labels that stand side by side.
    fn pairs(&self) -> impl DoubleEndedIterator<Item = usize> {
        (1..self.numbers.len()).map(|i| i - 1).filter(|&i| {
            let (first, second) = (&self.numbers[i], &self.numbers[i + 1]);
            let is_unlabelled = matches!(first.kind, Kind::Bare | Kind::Glued);
            is_unlabelled && second.kind == Kind::Bare && second.follows_number
        })
    }

    /// Whether it has the two numbers of `Name_5_30`.
    pub(super) fn has_bare_pair(&self) -> bool {
        self.pairs().any(|i| self.numbers[i].kind == Kind::Bare)
    }

    /// Reads the name, which `siblings` must include. Only if `with_function` is a function sought.
    pub(super) fn parts(&self, with_function: bool, siblings: &Siblings) -> Parts {
        let values = &siblings.0[&self.pattern];
        let mut found = if with_function { self.function(values) } else { Found::default() };
        // In `DE_D2_5_30` the pair has the dimension, and `D2` is part of the name.
        found.dim = found.dim.or(self.last(Kind::Dim).filter(|&i| self.numbers[i].value > 0));
        let after_all =
            found.function.max(found.dim).filter(|_| with_function).map(|last| last + 1);
        let counter = after_all.filter(|&i| {
            self.numbers.get(i).is_some_and(|n| n.kind == Kind::Bare && look_like_runs(&values[i]))
        });
        let run = self.last(Kind::Run).filter(|&i| values[i].len() > 1).or(counter);
        let value = |place: Option<usize>| place.map(|i| self.numbers[i].value);
        let (head, tail) = self.without([found.function, found.dim, run]);
        Parts {
            function: value(found.function),
            dim: value(found.dim).filter(|&dim| dim > 0).map(|dim| dim as usize),
            run: value(run),
            head,
            tail,
            assumption: found.assumption,
        }
    }

    fn function(&self, values: &[BTreeSet<u32>]) -> Found {
        let is_dim = |i: usize| look_like_dimensions(&values[i]);
        let (labelled, dim) = (self.last(Kind::Function), self.last(Kind::Dim));
        let ends_in_pair = self
            .pairs()
            .any(|i| self.numbers[i].kind == Kind::Bare && labelled.is_none_or(|label| label < i));
        if ends_in_pair && (labelled.is_none() || dim.is_none()) {
            return self.pair(values);
        }
        if let Some(i) = labelled {
            let is_beside = |place: usize, later: usize| {
                self.numbers.get(place).is_some_and(|number| number.kind == Kind::Bare)
                    && self.numbers[later].follows_number
            };
            let after = Some(i + 1).filter(|&j| is_beside(j, j) && !look_like_runs(&values[j]));
            let before = i.checked_sub(1).filter(|&j| is_beside(j, i) && is_dim(j));
            return Found { function: labelled, dim: dim.or(after).or(before), assumption: None };
        }
        let has_glued_function = |&i: &usize| is_dim(i + 1) && self.numbers[i].value <= 100;
        if let Some(i) = self.pairs().rfind(has_glued_function).filter(|_| dim.is_none()) {
            return Found { function: Some(i), dim: Some(i + 1), assumption: None };
        }
        let lone = |kind| {
            let places = || (0..self.numbers.len()).filter(move |&i| self.numbers[i].kind == kind);
            let varying = places().rfind(|&i| values[i].len() > 1 && !is_dim(i));
            varying.or(places().next_back().filter(|_| kind != Kind::Glued))
        };
        let serial = dim.and(self.last(Kind::Serial));
        let function = serial.or_else(|| lone(Kind::Bare)).or_else(|| lone(Kind::Glued));
        let assumption = function.map(|_| "took the number in each name as that of the function");
        Found { function, dim: None, assumption }
    }

    /// The function and the dimension among several numbers, as in `EA4eigN100_10_5_20`.
    fn pair(&self, values: &[BTreeSet<u32>]) -> Found {
        let is_dim = |i: usize| look_like_dimensions(&values[i]);
        let is_function = |i: usize| !is_dim(i) && (values[i].len() > 1 || values[i].contains(&1));
        let bare = || self.pairs().filter(|&i| self.numbers[i].kind == Kind::Bare);
        let usual = bare().rfind(|&i| is_function(i) && is_dim(i + 1));
        match (usual, bare().rfind(|&i| is_dim(i) && is_function(i + 1)), bare().next_back()) {
            (None, Some(i), _) => Found {
                function: Some(i + 1),
                dim: Some(i),
                assumption: Some("took these names to give the dimension before the function"),
            },
            (None, None, Some(i)) if look_like_runs(&values[i + 1]) => Found {
                function: Some(i),
                dim: None,
                assumption: Some("took these names to give the function and then the run"),
            },
            (usual, _, last) => {
                let function = usual.or(last);
                Found { function, dim: function.map(|i| i + 1), assumption: None }
            }
        }
    }

    /// The head and the tail that are left without these numbers.
    fn without(&self, taken: [Option<usize>; 3]) -> (String, String) {
        let mut cuts: Vec<_> = taken.iter().flatten().map(|&i| &self.numbers[i].span).collect();
        if cuts.is_empty() {
            return (self.text.into(), String::new());
        }
        cuts.sort_by_key(|span| span.start);
        let starts = [0].into_iter().chain(cuts.iter().map(|span| span.end));
        let ends = cuts.iter().map(|span| span.start).chain([self.text.len()]);
        let is_joint = |c: char| " _-.,;:=".contains(c);
        let piece = |(start, end)| {
            let text: &str = self.text.get(start..end)?;
            let text = text.trim_end_matches(|c| is_joint(c) || c == '(' || c == '[');
            let text = text.trim_start_matches(|c| is_joint(c) || c == ')' || c == ']');
            Some(text).filter(|text| !text.is_empty())
        };
        let mut pieces: Vec<&str> = starts.zip(ends).filter_map(piece).collect();
        // In `results_F1_GWO` the name comes last.
        if let Some(named) = pieces.iter().position(|piece| !is_generic(piece)) {
            pieces[..=named].rotate_right(1);
        }
        pieces
            .split_first()
            .map_or_else(Default::default, |(&head, tail)| (head.into(), tail.join("_")))
    }
}

/// Places among a name's numbers.
#[derive(Default)]
struct Found {
    function: Option<usize>,
    dim: Option<usize>,
    assumption: Option<&'static str>,
}

/// The kind of the number that is token `i`, and its span with any label.
fn classify(text: &str, tokens: &[Token], i: usize, last: Option<&Number>) -> (Kind, Range<usize>) {
    let gap_before = |j: usize| match tokens.get(j) {
        Some(token) if j > 0 => &text[tokens[j - 1].end..token.start],
        _ => "|",
    };
    let is_number = |j: usize| tokens.get(j).is_some_and(Token::is_number);
    let (own, word) = (tokens[i].start..tokens[i].end, |j: usize| tokens[j].lower.as_str());
    let is_decimal =
        gap_before(i) == "." && is_number(i - 1) || gap_before(i + 1) == "." && is_number(i + 1);
    if is_decimal {
        return (Kind::Setting, own);
    }
    let is_glued = gap_before(i).is_empty();
    let label = i.checked_sub(1).filter(|&j| {
        // The `D` of `MOEA-D_5_30` labels nothing, nor does that of `R2D2`.
        let is_loose = word(j).len() == 1 && !is_glued && !gap_before(i).contains(['#', '=']);
        let is_in_word = gap_before(j).is_empty()
            && last.is_none_or(|last| last.kind != Kind::Function && last.kind != Kind::Dim);
        let is_taken = last.is_some_and(|last| last.span.end > tokens[j].start);
        !(is_loose && (is_number(i + 1) || gap_before(j) == "-") || is_in_word || is_taken)
            && (is_glued || !is_runge_kutta(text, &tokens[j]))
    });
    if let Some(j) = label {
        if word(j) == "size" && j > 0 && word(j - 1) == "problem" {
            return (Kind::Dim, tokens[j - 1].start..own.end);
        }
        if let Some((kind, _)) = LABELS.iter().find(|(_, words)| is_among(words, word(j))) {
            return (*kind, tokens[j].start..own.end);
        }
    }
    let has_unit = !is_glued
        && tokens.get(i + 1).is_some_and(|unit| match unit.lower.as_str() {
            "d" | "dim" => ["", "-"].contains(&gap_before(i + 1)) && !gap_before(i + 2).is_empty(),
            unit => is_among("dims dimension dimensions dimensional", unit) && !is_number(i + 2),
        });
    match (has_unit, is_glued) {
        (true, _) => (Kind::Dim, own.start..tokens[i + 1].end),
        (false, true) => (Kind::Glued, own),
        (false, false) => (Kind::Bare, own),
    }
}

/// The dimension in a text such as `Results of 10-dimensional problems`.
pub(crate) fn dimension_in(text: &str) -> Option<usize> {
    split_off(text).1
}

/// A header without its dimension and its run, and those two.
pub(super) fn split_off(text: &str) -> (String, Option<usize>, Option<u32>) {
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return (text.into(), None, None);
    }
    let name = Name::of(text);
    let dim = name.last(Kind::Dim).filter(|&i| name.numbers[i].value > 0);
    // `R1` may be part of an algorithm's name, but `run1` is not.
    let run = name.last(Kind::Run).filter(|&i| {
        text[name.numbers[i].span.clone()].chars().filter(|c| c.is_alphabetic()).count() > 1
    });
    let (head, tail) = name.without([dim, run, None]);
    let value = |place: Option<usize>| place.map(|i| name.numbers[i].value);
    (
        Parts { head, tail, ..Parts::default() }.text(),
        value(dim).map(|dim| dim as usize),
        value(run),
    )
}

/// How surely the names of a sheet say that it is about one function.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    None,
    /// A number that may be something else, as in `GWO_30`.
    Weak,
    /// A number that is no usual dimension, as in `GWO_7`, or two, as in `GWO_5_30`.
    Numbered,
    /// As in `GWO_F5` or `Sphere`.
    Stated,
}

pub(crate) fn evidence_of_function(source: &Source) -> Evidence {
    let is_stated = |text: &str| is_function(text) || Name::of(text).has_function_label();
    if source.names().take(source.inner.len() + 2).any(is_stated) {
        return Evidence::Stated;
    }
    let numbered = |text: &str| {
        let name = Name::of(text);
        let parts = name.parts(true, &Siblings::of(&name));
        match parts.function {
            Some(_) if parts.dim.is_some() => Evidence::Numbered,
            Some(number) if !look_like_dimensions(&[number].into()) && number < 1000 => {
                Evidence::Numbered
            }
            None if name.numbers.iter().all(|n| n.kind != Kind::Glued) || is_algorithm(text) => {
                Evidence::None
            }
            _ => Evidence::Weak,
        }
    };
    source.own_names().map(numbered).max().unwrap_or(Evidence::None)
}

/// Whether the file is named as the competitions ask, such as `GWO_5_30` or `GWO_F5_D30`.
pub(crate) fn has_function_and_dimension(source: &Source) -> bool {
    let name = Name::of(&source.stem);
    let parts = name.parts(true, &Siblings::of(&name));
    parts.function.is_some() && parts.dim.is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads `pattern` at function 3 and D = 30, among its names for other functions and dimensions.
    fn read(pattern: &str) -> (String, Option<u32>, Option<usize>) {
        let text =
            |f: u32, d: u32| pattern.replace("{f}", &f.to_string()).replace("{d}", &d.to_string());
        let mut siblings = Siblings::default();
        for (f, d) in [1, 3, 4, 10].into_iter().flat_map(|f| [(f, 10), (f, 30)]) {
            siblings.add(&Name::of(&text(f, d)));
        }
        let parts = Name::of(&text(3, 30)).parts(true, &siblings);
        (parts.head, parts.function, parts.dim)
    }

    #[test]
    fn names_that_entrants_have_used() {
        for (pattern, name) in [
            ("jSO_{f}_{d}", "jSO"),
            ("IDEbestNsize_{d}_{f}", "IDEbestNsize"),
            ("IMODE{f}_{d}", "IMODE"),
            ("j2020__{f}_{d}", "j2020"),
            ("MOS-CEC2013_{f}_{d}", "MOS-CEC2013"),
            ("EA4eigN100_10_{f}_{d}", "EA4eigN100_10"),
            ("jSOa_D{d}_S{f}", "jSOa"),
            ("DE-2LS_D{d}_F{f}", "DE-2LS"),
            ("mLSHADE_LR_F#{f}_D#{d}", "mLSHADE_LR"),
            ("LSHADE_Problem#{f}_problem_size#{d}", "LSHADE"),
            ("MOEA-D_{f}_{d}", "MOEA-D"),
            ("DE_F05_{f}_{d}", "DE_F05"),
            ("DE_{f}_{d}_pop_50", "DE"),
            ("DE_{f}_{d}_50", "DE"),
            ("DE_F{f}_{d}", "DE"),
            ("DE_{f}_{d}D", "DE"),
            ("results_f{f}d{d}_DE", "DE"),
            ("DE (F{f}, D = {d})", "DE"),
        ] {
            assert_eq!(read(pattern), (name.into(), Some(3), Some(30)), "{pattern}");
        }
        for (pattern, name) in [("RDE26_{f}", "RDE26"), ("RDE_F{f}_Min_EV", "RDE"), ("A{f}", "A")] {
            assert_eq!(read(pattern), (name.into(), Some(3), None), "{pattern}");
        }
    }

    #[test]
    fn dimensions_in_text() {
        let texts = ["GWO_D30", "L-SHADE 30D", "D = 30", "ON 30-DIMENSIONAL PROBLEMS", "30-D"];
        assert_eq!(texts.map(dimension_in), [Some(30); 5]);
        assert_eq!(["CGWO2", "R2D2", "run_3", "D0"].map(dimension_in), [None; 4]);
    }
}
