//! What the words in headers, cells and file names mean.

use super::number::whole;
use crate::comparison::Function;

/// What a column holds, going by its header.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Algorithm,
    Function,
    Run,
    Seed,
    Dim,
    Suite,
    /// Says for each row whether it holds means, deviations or something else.
    Statistic,
    Error,
    Value,
    Mean,
    Deviation,
    /// A result, unless it stands beside a mean.
    Best,
    Seconds,
    /// Known, and of no use here.
    Other,
}

/// The headers of each role, as [`bare`] gives them.
const HEADERS: [(Role, &str); 14] = [
    (
        Role::Algorithm,
        "algorithm algorithms algorithmname algorithmid alg algo algid algname \
                       method methods optimizer optimiser solver",
    ),
    (
        Role::Function,
        "function functions functionid functionname functionno functionnumber func \
                      funcid funcno funcnum fun fn fid fno problem problems problemid \
                      problemname benchmark testfunction dataset",
    ),
    (Role::Run, "run runid runno runnumber trial rep repeat repetition replicate"),
    (Role::Seed, "seed"),
    (Role::Dim, "dim dims dimension dimensions dimensionality"),
    (Role::Suite, "suite"),
    (Role::Statistic, "statistic statistics stat metric measure criterion criteria"),
    (Role::Error, "error err errors finalerror besterror errorvalue"),
    (
        Role::Value,
        "value values fitness result score objective cost loss accuracy fx fval y \
                   besty rawy bestf fbest bestvalue bestfitness finalvalue finalfitness \
                   objectivevalue",
    ),
    (Role::Mean, "mean average avg ave meanvalue meanerror meanfitness meanstd"),
    (Role::Deviation, "std sd stdev stddev deviation standarddeviation"),
    (Role::Best, "best min minimum"),
    (Role::Seconds, "seconds times timeseconds"),
    (
        Role::Other,
        "no id index median worst max maximum rank ranks meanrank averagerank avgrank \
                   total sum wtl wins ties losses runs evaluations evals fes nfe time runtime \
                   optimum fmin fopt p pvalue",
    ),
];

/// Lower-case letters and digits alone, so that `Std. Dev.` is `stddev`.
pub(super) fn bare(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Role {
    pub(super) fn of(header: &str) -> Option<Self> {
        // `A*` and `No+` are names.
        let word = Some(bare(header)).filter(|_| !header.ends_with(['*', '+']))?;
        let role = HEADERS.iter().find(|(_, words)| words.split(' ').any(|known| known == word));
        role.map(|&(role, _)| role).or((header == "#").then_some(Self::Other))
    }

    pub(super) fn is_key(self) -> bool {
        matches!(
            self,
            Self::Algorithm
                | Self::Function
                | Self::Run
                | Self::Seed
                | Self::Dim
                | Self::Suite
                | Self::Statistic
        )
    }

    pub(super) fn is_summary(self) -> bool {
        matches!(self, Self::Mean | Self::Deviation | Self::Best | Self::Other)
    }
}

/// Whether a row with this label sums up other rows, as `Mean` and `+/=/-` do.
pub(super) fn is_summary(label: &str) -> bool {
    let is_signs = label.contains('/') && bare(label).is_empty();
    let is_overall =
        |word: &str| ["rank", "ranking", "friedman", "overall"].contains(&bare(word).as_str());
    is_signs || label.split(' ').any(is_overall) || Role::of(label).is_some_and(Role::is_summary)
}

/// Splits `GWO mean` or `GWO_std` into the name and the role.
pub(super) fn with_statistic(header: &str) -> Option<(&str, Role)> {
    let (name, last) = header.trim_end_matches(')').rsplit_once([' ', '_', '.', '('])?;
    let role = if last == "test" {
        Role::Other
    } else {
        Role::of(last).filter(|role| role.is_summary())?
    };
    Some((name.trim_end(), role))
}

/// The number after one of these words, as in `F5` or `run_12`.
fn number_after(text: &str, words: &[&str]) -> Option<u32> {
    let (word, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    digits.parse().ok().filter(|_| words.contains(&bare(word).as_str()))
}

pub(super) fn function_number(text: &str) -> Option<u32> {
    number_after(text, &["f", "fn", "fun", "func", "function"])
}

pub(super) fn run_number(text: &str) -> Option<u32> {
    number_after(text, &["r", "run", "trial", "rep", "seed"])
}

pub(super) fn function(text: &str) -> Function {
    function_number(text)
        .or_else(|| whole(text))
        .map_or_else(|| Function::Name(name(text).into()), Function::Number)
}

/// The dimension in `D30`, `30D` or `dim=30`.
pub(super) fn dimension(text: &str) -> Option<usize> {
    let before = || text.strip_suffix(['d', 'D'])?.trim_end_matches([' ', '-']).parse().ok();
    number_after(text, &["d", "dim"]).or_else(before).filter(|&dim| dim > 0).map(|dim| dim as usize)
}

/// Splits a file or sheet name such as `GWO_D30` into `GWO` and 30.
pub(super) fn without_dimension(name: &str) -> (&str, Option<usize>) {
    if let Some(dim) = dimension(name) {
        return ("", Some(dim));
    }
    let split = name
        .rsplit_once(['_', '-', ' '])
        .and_then(|(rest, last)| Some((rest, Some(dimension(last)?))));
    split.unwrap_or((name, None))
}

/// `CEC 2017` and `cec2017` are one suite.
pub(super) fn suite(text: &str) -> String {
    Some(bare(text)).filter(|bare| bare.starts_with("cec")).unwrap_or_else(|| text.to_lowercase())
}

/// A name without the apostrophe that kept a spreadsheet from running it.
pub(super) fn name(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn functions_are_numbers_where_they_can_be() {
        for text in ["5", "5.0", "F5", "f05", "F_5", "Function 5"] {
            assert_eq!(function(text), Function::Number(5), "{text}");
        }
        for text in ["F5b", "Schwefel 2.22", "g05", "5.5"] {
            assert_eq!(function(text), Function::Name(text.into()));
        }
    }

    #[test]
    fn dimensions_are_found_in_names() {
        let found = ["GWO_D30", "L-SHADE 50D", "D = 10", "CGWO2", "run_3"].map(without_dimension);
        assert_eq!(
            found,
            [
                ("GWO", Some(30)),
                ("L-SHADE", Some(50)),
                ("", Some(10)),
                ("CGWO2", None),
                ("run_3", None)
            ]
        );
    }
}
