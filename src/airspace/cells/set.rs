//! A set of cells, and what can be made of two.

use std::ops::Range;

use crate::Position;
use rayon::prelude::*;

/// Columns of one row, from 180° W: in order, and none touching another.
pub(crate) type Runs = Vec<Range<i32>>;

/// Rows count from the South Pole.
#[derive(Debug, Clone)]
pub(crate) struct CellSet {
    pub per_degree: i32,
    first_row: i32,
    rows: Vec<Runs>,
}

impl CellSet {
    /// `runs_of` a row may be in any order, may overlap, and may run on round the globe.
    pub(crate) fn new(
        per_degree: i32,
        rows: Range<i32>,
        mut runs_of: impl FnMut(i32) -> Runs,
    ) -> Self {
        let rows = rows.start.max(0)..rows.end.min(180 * per_degree);
        let tidy = |row: i32| tidied(runs_of(row), 360 * per_degree);
        Self { per_degree, first_row: rows.start, rows: rows.map(tidy).collect() }
    }

    /// The same, for rows that take long.
    pub(crate) fn in_parallel(
        per_degree: i32,
        rows: Range<i32>,
        runs_of: impl Fn(i32) -> Runs + Sync,
    ) -> Self {
        let rows = rows.start.max(0)..rows.end.min(180 * per_degree);
        let tidy = |row: i32| tidied(runs_of(row), 360 * per_degree);
        Self { per_degree, first_row: rows.start, rows: rows.into_par_iter().map(tidy).collect() }
    }

    pub(crate) fn rows(&self) -> Range<i32> {
        self.first_row..self.first_row + self.rows.len() as i32
    }

    pub(crate) fn row(&self, row: i32) -> &[Range<i32>] {
        let index = usize::try_from(row - self.first_row).ok();
        index.and_then(|index| self.rows.get(index)).map_or(&[], Vec::as_slice)
    }

    /// Each run, after its row.
    pub(crate) fn runs(&self) -> impl Iterator<Item = (i32, Range<i32>)> {
        self.rows().flat_map(|row| self.row(row).iter().map(move |run| (row, run.clone())))
    }

    /// Each one's row and column.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (i32, i32)> {
        self.runs().flat_map(|(row, run)| run.map(move |column| (row, column)))
    }

    pub(crate) fn contains(&self, at: Position) -> bool {
        let [row, column] = [at.lat() + 90.0, at.lon() + 180.0]
            .map(|degrees| (degrees * f64::from(self.per_degree)) as i32);
        let runs = self.row(row.min(180 * self.per_degree - 1));
        runs.get(runs.partition_point(|run| run.end <= column))
            .is_some_and(|run| run.start <= column)
    }

    pub(crate) fn middle_of(&self, row: i32, column: i32) -> Position {
        let degrees = |cells: i32| (f64::from(cells) + 0.5) / f64::from(self.per_degree);
        Position::wrapped(degrees(row) - 90.0, degrees(column) - 180.0)
    }

    /// Both must have cells of one size, here and in what follows.
    pub(crate) fn union(&self, other: &Self) -> Self {
        let filled = [self.rows(), other.rows()].into_iter().filter(|rows| !rows.is_empty());
        let rows = filled.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default();
        Self::new(self.per_degree, rows, |row| [self.row(row), other.row(row)].concat())
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        Self::new(self.per_degree, self.rows(), |row| difference(self.row(row), other.row(row)))
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.without(&self.without(other))
    }
}

/// What `runs` has and `others` has not.
pub(super) fn difference(runs: &[Range<i32>], others: &[Range<i32>]) -> Runs {
    let mut left = Runs::new();
    for run in runs {
        let (mut start, first) =
            (run.start, others.partition_point(|other| other.end <= run.start));
        for other in others[first..].iter().take_while(|other| other.start < run.end) {
            left.extend((start < other.start).then_some(start..other.start));
            start = other.end;
        }
        left.extend((start < run.end).then_some(start..run.end));
    }
    left
}

fn tidied(mut runs: Runs, columns: i32) -> Runs {
    runs.retain(|run| !run.is_empty());
    for index in 0..runs.len() {
        let start = runs[index].start.rem_euclid(columns);
        let end = start + (runs[index].len() as i32).min(columns);
        runs[index] = start..end.min(columns);
        runs.extend((end > columns).then_some(0..end - columns));
    }
    runs.sort_unstable_by_key(|run| run.start);
    runs.dedup_by(|next, run| {
        let touches = next.start <= run.end;
        if touches {
            run.end = run.end.max(next.end);
        }
        touches
    });
    runs.shrink_to_fit();
    runs
}
