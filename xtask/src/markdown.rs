//! Markdown tables that also line up in a terminal.

pub(crate) fn code(name: &str) -> String {
    format!("`{name}`")
}

pub(crate) fn table(
    header: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let header = header.iter().map(|name| name.as_ref().to_owned()).collect();
    let mut rows: Vec<Vec<String>> = [header].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!(" {cell:width$} |"));
        format!("|{}\n", cells.collect::<String>())
    };
    rows.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let table = table(&["a", "b"], [vec!["1 µs".to_owned(), String::new()]]);
        assert_eq!(table, "| a    | b   |\n| ---- | --- |\n| 1 µs |     |\n");
    }
}
