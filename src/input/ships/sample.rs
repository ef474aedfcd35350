//! A layer's first records, held back until their values have shown what its columns are.

use crate::input::record::{Cells, Geometry, Record, Texts};
use crate::input::text::{is_placeholder, trimmed};

const ROWS: usize = 50_000;
const BYTES: usize = 8_000_000;
/// Wider tables are read by their names alone.
const COLUMNS: usize = 1000;
/// How many values show what a column holds.
const TELLING_VALUES: usize = 300;

#[derive(Default)]
pub(super) struct Sample {
    rows: Vec<SampledRow>,
    bytes: usize,
}

pub(super) struct SampledRow {
    pub number: usize,
    pub geometry: Geometry,
    pub cells: Texts,
}

impl Sample {
    pub(super) fn has_room_for(&self, record: &Record) -> bool {
        self.rows.len() < ROWS && self.bytes < BYTES && record.columns.len() <= COLUMNS
    }

    pub(super) fn add(&mut self, Record { number, geometry, columns, cells }: Record) {
        let copy: Texts = (0..columns.len()).map(|column| cells.get(column)).collect();
        self.bytes += copy.bytes();
        self.rows.push(SampledRow { number, geometry, cells: copy });
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &SampledRow> + Clone {
        self.rows
            .iter()
            .filter(|row| !matches!(row.geometry, Geometry::Excluded(_) | Geometry::Broken(_)))
    }

    pub(super) fn into_rows(self) -> Vec<SampledRow> {
        self.rows
    }

    /// Values from all through a column, without empty ones and placeholders.
    pub(super) fn values(&self, column: usize) -> Vec<&str> {
        let filled: Vec<&str> = self.rows().filter_map(|row| row.value(column)).collect();
        filled.iter().step_by(filled.len().div_ceil(TELLING_VALUES).max(1)).copied().collect()
    }
}

impl SampledRow {
    pub(super) fn value(&self, column: usize) -> Option<&str> {
        Some(trimmed(self.cells.get(column)))
            .filter(|text| !text.is_empty() && !is_placeholder(text))
    }
}

/// The share of `values` that pass, or 0 if there are none.
pub(super) fn share<T>(values: &[T], passes: impl Fn(&T) -> bool) -> f64 {
    values.iter().filter(|value| passes(value)).count() as f64 / values.len().max(1) as f64
}
