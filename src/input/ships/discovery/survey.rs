//! A sample under study, with what has been made of its columns so far.

use crate::input::columns::Columns;
use crate::input::fields::{Field, recognise};
use crate::input::ships::sample::Sample;
use crate::input::text::{quoted, words};
use crate::message::Message;
use crate::{Warning, WarningCode};

pub(super) struct Survey<'a> {
    pub sample: &'a Sample,
    pub columns: &'a mut Columns,
    /// Each after the column that it is about.
    pub warnings: Vec<(Option<usize>, Warning)>,
}

impl Survey<'_> {
    /// Whether neither a name nor the user has settled this field.
    pub(super) fn lacks(&self, field: Field) -> bool {
        !self.columns.has(field) && !self.columns.mapping().settles(field)
    }

    pub(super) fn column_of(&self, field: Field) -> Option<usize> {
        self.columns.of(field).first().map(|column| column.index)
    }

    pub(super) fn unknown_columns(&self) -> Vec<usize> {
        let is_unknown = |&index: &usize| {
            let name = &self.columns.names()[index];
            !name.is_empty() && !self.columns.reads(index) && recognise(name).is_none()
        };
        (0..self.columns.names().len()).filter(is_unknown).collect()
    }

    /// In quotes.
    pub(super) fn name(&self, column: usize) -> String {
        quoted(&self.columns.names()[column])
    }

    pub(super) fn is_named(&self, column: usize, stems: &str) -> bool {
        has_stem(&words(&self.columns.names()[column]), stems)
    }

    pub(super) fn has_warned_of(&self, column: usize) -> bool {
        self.warnings.iter().any(|(about, _)| *about == Some(column))
    }

    pub(super) fn withdraw_warnings_of(&mut self, column: usize) {
        self.warnings.retain(|(about, _)| *about != Some(column));
    }

    pub(super) fn warn(&mut self, code: WarningCode, column: usize, sentence: impl Into<Message>) {
        let warning = Warning::new(code, sentence).with("column", &self.columns.names()[column]);
        self.warnings.push((Some(column), warning));
    }
}

/// Whether a name has one of these stems: a short one as a word, a longer anywhere.
pub(super) fn has_stem(words: &[String], stems: &str) -> bool {
    let joined = words.concat();
    let has = |stem: &str| match stem.len() {
        ..=3 => words.iter().any(|word| word == stem),
        _ => joined.contains(stem),
    };
    stems.split_whitespace().any(has)
}
