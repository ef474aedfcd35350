//! Columns of text.

/// Lines up `rows`, the first being the heading. The first column is set left and the rest right;
/// a column with nothing under its heading is left out.
pub(super) fn table(rows: &[Vec<String>]) -> String {
    let column = |index: usize| rows.iter().filter_map(move |row| row.get(index));
    let shown = (0..rows.first().map_or(0, Vec::len))
        .filter(|&index| column(index).skip(1).any(|cell| !cell.is_empty()));
    let widths: Vec<(usize, usize)> = shown
        .map(|index| (index, column(index).map(|cell| cell.chars().count()).max().unwrap_or(0)))
        .collect();
    let line = |row: &Vec<String>| {
        let cell = |&(index, width): &(usize, usize)| {
            let text = row.get(index).map_or("", String::as_str).replace('\n', " ");
            if index == 0 { format!("{text:width$}") } else { format!("{text:>width$}") }
        };
        widths.iter().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A row from cells of any printable kinds.
macro_rules! row {
    ($($cell:expr),+ $(,)?) => {
        vec![$($cell.to_string()),+]
    };
}

pub(super) use row;
