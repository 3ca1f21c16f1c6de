//! Friedman's ranks, with Nemenyi's groups.

use super::{Column, Entry, Table};
use crate::analysis::Group;
use crate::words::{count, p_equals, short};

/// The table beside the critical-difference diagram, with the same groups.
pub(crate) fn table(group: &Group<'_>) -> Option<Table> {
    let ranking = group.ranking.as_ref()?;
    let (test, difference) = ranking.test.as_ref()?;
    let columns = vec![
        Column::text("Algorithm"),
        Column::number("Mean rank"),
        Column::text("Groups"),
        Column::number("Nemenyi p"),
    ];
    let caption =
        format!("Friedman ranks on {} ({})", group.title, count(ranking.problems, "problem"));
    let mut table = Table::new(group.file_name("ranks"), caption, columns);
    table.note = format!(
        "Friedman's χ² = {} ({}); Iman and Davenport's F = {} ({}). Algorithms that share a letter are within the \
         critical difference of {difference:.2} (Nemenyi's test, α = {}); p is against the first row.",
        short(test.chi_squared),
        p_equals(test.p),
        short(test.iman_davenport),
        p_equals(test.iman_davenport_p),
        group.alpha
    );
    let cliques = ranking.cliques();
    for (i, place) in ranking.places.iter().enumerate() {
        let own: Vec<usize> =
            (0..cliques.len()).filter(|&clique| cliques[clique].contains(&i)).collect();
        let groups = match own[..] {
            [first, _, _, _, _, .., last] => format!("{} to {}", letters(first), letters(last)),
            _ => own.into_iter().map(letters).collect::<Vec<_>>().join(" "),
        };
        let p = test.nemenyi(ranking.places[0].column, place.column).ok().filter(|_| i > 0);
        table.rows.push(vec![
            group.label(place.algorithm).into(),
            Entry::Fixed(place.mean_rank, 2),
            Entry::Text(groups),
            p.map(|p| Entry::tested(p, group.alpha)).into(),
        ]);
    }
    Some(table)
}

/// a, b, … z, aa, ab, …
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}
