//! Tells terrain that cannot be that of its shore, as when a tile has another's name.

use super::Terrain;
use super::cells::CellSet;
use super::ground::{FINEST, Ground, OF_MASK};
use crate::Position;
use crate::geodesy::window;

/// No surf stands so many metres high, and no marsh.
const HIGH_M: i16 = 30;
/// Islets that the shore lacks, and shallows that it takes for land, make less than this share.
const TOO_MUCH: f64 = 0.25;
/// Fewer cells than this are a sliver.
const ENOUGH: usize = 500;

impl Ground {
    /// The middle of such a square degree, within `km` of any of `points`.
    pub(crate) fn misplaced_square(&self, points: &[Position], km: f64) -> Option<Position> {
        let squares = CellSet::near(1, points, km);

        let (row, column) = squares.cells().find(|&(row, column)| {
            self.is_misplaced(row, column, squares.middle_of(row, column))
        })?;
        Some(squares.middle_of(row, column))
    }

    fn is_misplaced(&self, row: i32, column: i32, middle: Position) -> bool {
        let Ok(Some(metres)) = self.terrain.square(row - 90, column - 180) else { return false };
        let in_cells = |degree: i32| degree * OF_MASK..(degree + 1) * OF_MASK;
        let (cells, window) = (
            CellSet::new(OF_MASK, in_cells(row), |_| vec![in_cells(column)]),
            window::around([middle], 80.0),
        );
        let share = |set: &CellSet, holds: fn(i16) -> bool| {
            let fine = |cell: i32| (cell % OF_MASK * (FINEST / OF_MASK)) as usize;
            let all =
                set.cells().map(|(row, column)| metres[fine(row) * FINEST as usize + fine(column)]);
            let known: Vec<i16> = all.filter(|&each| each != Terrain::UNKNOWN).collect();
            known.iter().filter(|&&each| holds(each)).count() as f64
                / known.len().max(ENOUGH) as f64
        };
        let (land, sea) = (
            self.land_among(&cells, window),
            cells.without(&self.not_sea_among(&cells, window).grown(1.0)),
        );
        let (level, is_hilly) =
            (share(&land, |each| each == 0), share(&land, |each| each > HIGH_M) > TOO_MUCH);
        // A delta may lie at the level of the sea, but not all of it, nor among hills.
        share(&sea, |each| each > HIGH_M) > TOO_MUCH
            || level > if is_hilly { TOO_MUCH } else { 0.98 }
    }
}
