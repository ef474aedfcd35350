//! The cells of one square degree: as one file has them, and as all do together.

use crate::Terrain;

pub(super) const SIDE: usize = Terrain::CELLS_PER_DEGREE;

/// A square degree, by its south-west corner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct DegreeSquare {
    pub south: i32,
    pub west: i32,
}

impl DegreeSquare {
    /// Of the southern edge of a row of cells.
    pub(super) fn latitude(self, row: usize) -> f64 {
        f64::from(self.south) + row as f64 / SIDE as f64
    }

    /// Of the western edge of a column of cells.
    pub(super) fn longitude(self, column: usize) -> f64 {
        f64::from(self.west) + column as f64 / SIDE as f64
    }
}

/// The least and the greatest of some pixels. A void is less than any height, so the least tells
/// whether there was one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Extremes {
    pub lowest: i16,
    pub highest: i16,
}

impl Extremes {
    pub(super) const NONE: Self = Self { lowest: i16::MAX, highest: Terrain::UNKNOWN };

    pub(super) fn of(height: i16) -> Self {
        Self { lowest: height, highest: height }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.lowest = self.lowest.min(other.lowest);
        self.highest = self.highest.max(other.highest);
    }

    fn has_void(self) -> bool {
        self.lowest == Terrain::UNKNOWN
    }
}

/// What one file has in each cell, row by row.
pub(super) struct FileCells(pub Vec<Extremes>);

impl FileCells {
    pub(super) fn new() -> Self {
        Self(vec![Extremes::NONE; SIDE * SIDE])
    }

    pub(super) fn add_voids_of(&mut self, mask: &Self) {
        for (cell, _) in self.0.iter_mut().zip(&mask.0).filter(|(_, masked)| masked.has_void()) {
            cell.add(Extremes::of(Terrain::UNKNOWN));
        }
    }
}

/// What the files so far have in each cell. Empty until one of them touches a cell.
#[derive(Default)]
pub(super) struct MergedCells {
    /// Heights beside a void count too, lest the file that fills the void should hide a peak.
    highest: Vec<i16>,
    is_known: Vec<bool>,
}

impl MergedCells {
    pub(super) fn add(&mut self, file: &FileCells) {
        if file.0.iter().all(|&cell| cell == Extremes::NONE) {
            return;
        }
        self.highest.resize(SIDE * SIDE, Terrain::UNKNOWN);
        self.is_known.resize(SIDE * SIDE, false);
        for ((highest, is_known), &cell) in
            self.highest.iter_mut().zip(&mut self.is_known).zip(&file.0)
        {
            *highest = cell.highest.max(*highest);
            *is_known |= (cell.highest != Terrain::UNKNOWN) & !cell.has_void();
        }
    }

    pub(super) fn into_heights(mut self) -> Option<Vec<i16>> {
        for (height, is_known) in self.highest.iter_mut().zip(self.is_known) {
            *height = if is_known { *height } else { Terrain::UNKNOWN };
        }
        Some(self.highest).filter(|heights| !heights.is_empty())
    }
}
