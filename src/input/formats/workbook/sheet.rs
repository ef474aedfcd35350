//! Gathers a sheet's filled cells, however far apart, and lays them out as text.

use std::io;
use std::ops::Range;

use crate::input::limits::{self, UnpackLimit};
use crate::input::text::number::could_be_thousands;

/// In any format.
pub(super) const MOST_ROWS: u32 = 1 << 24;

pub(super) struct Book {
    pub sheets: Vec<SheetText>,
    /// As [`Layer::day_shift`](crate::input::record::Layer::day_shift).
    pub day_shift: i32,
}

pub(super) struct SheetText {
    pub name: String,
    pub is_visible: bool,
    /// A line for each row from the first, with tabs between the cells.
    pub text: String,
}

pub(super) enum BookFault {
    Unreadable(String),
    TooLarge(io::Error),
}

impl<Cause: std::error::Error> From<Cause> for BookFault {
    fn from(cause: Cause) -> Self {
        Self::Unreadable(cause.to_string())
    }
}

#[derive(Clone)]
struct FilledCell {
    row: u32,
    column: u32,
    text: Range<u32>,
}

pub(super) struct FilledCells<'a> {
    cells: Vec<FilledCell>,
    texts: String,
    /// Each merged cell's row and column, and its last row.
    merged: Vec<((u32, u32), u32)>,
    limit: &'a UnpackLimit,
    spent: u64,
}

impl<'a> FilledCells<'a> {
    pub(super) fn new(limit: &'a UnpackLimit) -> Self {
        Self { cells: Vec::new(), texts: String::new(), merged: Vec::new(), limit, spent: 0 }
    }

    /// The same text in a block of cells.
    pub(super) fn add(
        &mut self,
        rows: Range<u32>,
        columns: Range<u32>,
        text: &str,
    ) -> Result<(), BookFault> {
        if text.is_empty() {
            return Ok(());
        }
        self.spend(rows.len() as u64 * columns.len() as u64, text.len())?;
        let start = self.texts.len() as u32;
        self.texts.push_str(text);
        let text = start..self.texts.len() as u32;
        for row in rows {
            self.cells.extend(columns.clone().map(|column| FilledCell {
                row,
                column,
                text: text.clone(),
            }));
        }
        Ok(())
    }

    pub(super) fn merge(&mut self, first: (u32, u32), last_row: u32) {
        self.merged.push((first, last_row));
    }

    fn spend(&mut self, cells: u64, bytes_each: usize) -> Result<(), BookFault> {
        self.spend_bytes(cells.saturating_mul((size_of::<FilledCell>() + bytes_each) as u64))
    }

    fn spend_bytes(&mut self, bytes: u64) -> Result<(), BookFault> {
        self.spent = self.spent.saturating_add(bytes);
        self.limit.add_unpacked(bytes).map_err(BookFault::TooLarge)?;
        // This also keeps every text's place within 32 bits.
        match self.spent > 4 * limits::DOCUMENT_BYTES {
            true => Err(BookFault::TooLarge(limits::document_too_large())),
            false => Ok(()),
        }
    }

    /// Columns with nothing in them are left out. A merged cell is in all its rows.
    pub(super) fn into_text(mut self) -> Result<String, BookFault> {
        let place = |cell: &FilledCell| (cell.row, cell.column);
        self.cells.sort_by_key(place);
        let (filled, last_row) = (self.cells.len(), self.cells.last().map_or(0, |cell| cell.row));
        if last_row >= MOST_ROWS {
            return Err(BookFault::Unreadable(format!("it has a cell in row {last_row}")));
        }
        for (first, down_to) in std::mem::take(&mut self.merged) {
            let Ok(at) = self.cells[..filled].binary_search_by_key(&first, place) else { continue };
            let (cell, rows) = (self.cells[at].clone(), first.0 + 1..down_to.min(last_row) + 1);
            self.spend(rows.len() as u64, cell.text.len())?;
            self.cells.extend(rows.map(|row| FilledCell { row, ..cell.clone() }));
        }
        self.cells.sort_by_key(place);
        let columns =
            self.cells.iter().map(|cell| cell.column).collect::<std::collections::BTreeSet<_>>();
        let columns = Vec::from_iter(columns);
        let rows = self.cells.chunk_by(|a, b| a.row == b.row).count();
        self.spend_bytes(rows as u64 * columns.len() as u64 + u64::from(last_row))?;
        let (mut text, mut lines) = (String::new(), 0);
        for row in self.cells.chunk_by(|a, b| a.row == b.row) {
            text.extend(std::iter::repeat_n('\n', (row[0].row - lines) as usize));
            let mut tabs = 0;
            // Of two in one place, the merged one was added last, and hides the other.
            for same in row.chunk_by(|a, b| a.column == b.column) {
                let cell = &same[same.len() - 1];
                let index = columns.partition_point(|&column| column < cell.column);
                text.extend(std::iter::repeat_n('\t', index - std::mem::replace(&mut tabs, index)));
                text.push_str(&self.texts[cell.text.start as usize..cell.text.end as usize]);
            }
            text.extend(std::iter::repeat_n('\t', columns.len() - 1 - tabs).chain(['\n']));
            lines = row[0].row + 1;
        }
        Ok(text)
    }
}

pub(super) fn of_words(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))
}

/// `1.125` could have a thousands mark, and `1.1250` cannot.
pub(super) fn of_number(number: f64) -> String {
    let text = number.to_string();
    if could_be_thousands(&text, '.') { text + "0" } else { text }
}
