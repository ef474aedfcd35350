//! Splits one row of delimited text into cells.
//!
//! The `csv` crate is not used: it takes a stray opening quote as the start of a cell that
//! swallows the rest of the file, without an error.

use std::ops::Range;

use crate::input::record::Cells;

/// Stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

#[derive(Debug, Default)]
pub(crate) struct Row {
    text: String,
    cells: Vec<Range<usize>>,
    /// Where a quoted cell began, if the last line ended inside one.
    open_cell: Option<usize>,
    /// Whether a quote opened on one line was closed, on another, in the middle of a cell.
    stray_quote: bool,
}

impl Row {
    pub(crate) fn start(&mut self, line: &str, separator: u8) {
        self.text.clear();
        self.cells.clear();
        (self.open_cell, self.stray_quote) = (None, false);
        if separator == SPACES || memchr::memchr(b'"', line.as_bytes()).is_some() {
            return self.split(if separator == SPACES { line.trim() } else { line }, separator);
        }
        self.text.push_str(line);
        let mut start = 0;
        // Eight bytes at a time: cells are too short for `memchr`, and one at a time mispredicts.
        let (words, tail) = line.as_bytes().as_chunks::<8>();
        let mut last = [0; 8];
        last[..tail.len()].copy_from_slice(tail);
        for (index, word) in words.iter().chain([&last]).enumerate() {
            let mut found = matching_bytes(*word, separator);
            while found != 0 {
                let at = 8 * index + found.trailing_zeros() as usize / 8;
                self.cells.push(start..at);
                start = at + 1;
                found &= found - 1;
            }
        }
        self.cells.push(start..line.len());
    }

    /// Adds the next line to a row that [`Self::is_open`].
    pub(crate) fn resume(&mut self, line: &str, separator: u8) {
        self.text.push('\n');
        self.split(line, separator);
    }

    pub(crate) fn is_open(&self) -> bool {
        self.open_cell.is_some()
    }

    pub(super) fn has_stray_quote(&self) -> bool {
        self.stray_quote || self.is_open()
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &self.text[cell.clone()])
    }

    fn split(&mut self, mut rest: &str, separator: u8) {
        let separates = |c: char| c == char::from(separator) || separator == SPACES && c == '\t';
        loop {
            let resumed = self.open_cell.take();
            let start = resumed.unwrap_or(self.text.len());
            let quoted = resumed.map(|_| rest).or(rest.trim_start_matches(' ').strip_prefix('"'));
            if let Some(quoted) = quoted {
                let Some(after) = self.take_quoted(quoted) else {
                    self.open_cell = Some(start);
                    return;
                };
                rest = after;
            }
            let (tail, next) =
                rest.split_once(separates).map_or((rest, None), |(t, n)| (t, Some(n)));
            self.stray_quote |= resumed.is_some() && !tail.trim().is_empty();
            self.text.push_str(tail);
            self.cells.push(start..self.text.len());
            let Some(next) = next else { return };
            rest = if separator == SPACES { next.trim_start() } else { next };
        }
    }

    /// Takes text up to the closing quote, and returns what follows it.
    fn take_quoted<'a>(&mut self, mut rest: &'a str) -> Option<&'a str> {
        while let Some((text, after)) = rest.split_once('"') {
            self.text.push_str(text);
            let Some(after_pair) = after.strip_prefix('"') else { return Some(after) };
            self.text.push('"');
            rest = after_pair;
        }
        self.text.push_str(rest);
        None
    }
}

/// Sets the top bit of each byte that equals `wanted`, with the first byte lowest.
fn matching_bytes(word: [u8; 8], wanted: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    let differences = u64::from_le_bytes(word) ^ u64::from_le_bytes([wanted; 8]);
    !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS)
}

impl Cells for Row {
    fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.clone()])
    }
}
