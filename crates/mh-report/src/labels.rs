//! Names short enough for a figure, which keep the parts that differ.

use std::collections::{HashMap, HashSet};

use crate::words::elided;

/// The characters that fit in a legend one journal column wide.
pub(crate) const LONGEST: usize = 44;
const SEPARATORS: [char; 6] = [':', ' ', '_', ',', '/', ';'];

/// A name for each label, of at most [`LONGEST`] characters, and no two alike.
pub(crate) fn shortened(labels: &[&str]) -> Vec<String> {
    let mut families: HashMap<&str, Family<'_>> = HashMap::new();
    for label in labels {
        families.entry(first_word(label)).or_default().add(label);
    }
    let without_common = |label: &&str| {
        let family = &families[first_word(label)];
        let steps = [
            label.to_string(),
            family.differing(label, str::to_owned),
            family.differing(label, abbreviated),
        ];
        let fitting = steps.iter().find(|step| fits(step)).filter(|_| family.size > 1);
        fitting.unwrap_or(&steps[usize::from(family.size > 1)]).clone()
    };
    let names: Vec<String> = labels.iter().map(without_common).collect();

    let mut sorted: Vec<&str> = names.iter().map(String::as_str).collect();
    sorted.sort_unstable();
    let mut taken: HashSet<String> = labels.iter().filter(|l| fits(l)).map(|&l| l.into()).collect();
    let distinct = |(&label, name): (&&str, &String)| {
        if fits(label) {
            return label.to_owned();
        }
        let name = if fits(name) { name.clone() } else { around_difference(name, &sorted) };
        let numbered = (2..).map(|n| format!("{} #{n}", elided(&name, LONGEST - 8)));
        let mut candidates = [name.clone()].into_iter().chain(numbered);
        candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
    };
    labels.iter().zip(&names).map(distinct).collect()
}

fn fits(name: &str) -> bool {
    name.chars().count() <= LONGEST
}

fn first_word(label: &str) -> &str {
    label.split(SEPARATORS).next().unwrap_or(label)
}

/// The labels that start with the same word, as the settings of a sweep do.
#[derive(Default)]
struct Family<'a> {
    size: usize,
    /// How many of them have each word.
    words: HashMap<&'a str, usize>,
}

impl<'a> Family<'a> {
    fn add(&mut self, label: &'a str) {
        self.size += 1;
        for word in label.split(SEPARATORS).collect::<HashSet<_>>() {
            *self.words.entry(word).or_default() += 1;
        }
    }

    /// The first word, and those that not every member has. An ellipsis stands for the rest.
    fn differing(&self, label: &str, spell: fn(&str) -> String) -> String {
        let mut name = String::new();
        for (i, piece) in label.split_inclusive(SEPARATORS).enumerate() {
            if i == 0 || self.words[piece.trim_end_matches(SEPARATORS)] < self.size {
                name += &spell(piece);
            } else if !name.ends_with('…') {
                name.push('…');
            }
        }
        name
    }
}

/// `cog=1.5` for `cognitive=1.5`, and `fin-ine=0.4` for `final-inertia=0.4`.
fn abbreviated(setting: &str) -> String {
    let Some((parameter, value)) = setting.split_once('=') else { return setting.into() };
    let words: Vec<String> =
        parameter.split('-').map(|word| word.chars().take(3).collect()).collect();
    format!("{}={value}", words.join("-"))
}

/// The start of `name`, and the stretch where it parts from the name most like it.
fn around_difference(name: &str, sorted: &[&str]) -> String {
    const START: usize = 12;
    const WINDOW: usize = LONGEST - START - 2;
    let place = sorted.partition_point(|&other| other < name);
    let neighbours = [place.checked_sub(1), Some(place + 1)].map(|i| sorted.get(i?));
    let common = |other: &&str| name.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let parting = neighbours.into_iter().flatten().map(common).max().unwrap_or(0);
    let characters: Vec<char> = name.chars().collect();
    let is_kept_anyway = parting < START || parting + WINDOW / 2 >= characters.len();
    if is_kept_anyway {
        return elided(name, LONGEST);
    }
    let from = parting.saturating_sub(WINDOW / 2).max(START);
    let window = &characters[from..characters.len().min(from + WINDOW)];
    format!("{}…{}…", String::from_iter(&characters[..START]), String::from_iter(window))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_sweep_keeps_the_setting_that_varies() {
        let label =
            |x| format!("pso:cognitive=1.49445:final-inertia=0.4:inertia={x}:social=1.49445");
        let names = shortened(&[&label(0.7), &label(0.8), "gwo"]);
        assert_eq!(names, ["pso:…inertia=0.7:…", "pso:…inertia=0.8:…", "gwo"]);
    }

    #[test]
    fn many_settings_that_vary_are_abbreviated() {
        let label = |x| format!("pso:cognitive={x}:final-inertia={x}:inertia={x}:social={x}");
        assert_eq!(
            shortened(&[&label(0.5), &label(1.5)])[0],
            "pso:cog=0.5:fin-ine=0.5:ine=0.5:soc=0.5"
        );
    }

    #[test]
    fn one_long_word_keeps_the_letters_that_differ() {
        let label = |middle| format!("{}{middle}{}", "Adaptive".repeat(5), "Evolution".repeat(5));
        let names = shortened(&[&label("Tent"), &label("Gauss")]);
        assert!(names[0].contains("Tent") && names[1].contains("Gauss"), "{names:?}");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn different_labels_get_different_names_that_fit(
            labels in prop::collection::btree_set("(a{20}|[bé:= ]|:x=1|_{2}){1,9}", 1..12),
        ) {
            let names = shortened(&labels.iter().map(String::as_str).collect::<Vec<_>>());
            prop_assert!(names.iter().all(|name| fits(name)));
            prop_assert_eq!(names.iter().collect::<HashSet<_>>().len(), labels.len());
        }
    }
}
