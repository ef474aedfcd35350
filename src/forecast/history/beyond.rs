//! The sea that today's reports cover and a history does not, as when it was cut to an area. A ship that
//! sailed in from there only seems to have been unheard.

use geo::Coord;
use rustc_hash::FxHashSet;

use crate::geodesy::nearby::{step_between, stepped};
use crate::tracks::{LONGEST_GAP_S, Track};
use crate::{Position, Ship};

/// A history covers the cells that it has a report in.
const CELL_DEG: f64 = 0.1;
/// Today's reports cover those within so many cells of one that lies beyond it.
const HEARING_CELLS: i32 = 5;
/// A ship's way in is told from this much of its track.
const FIRST_S: f64 = 1800.0;

type SeaCell = (i32, i32);

pub(super) struct BeyondHistory(FxHashSet<SeaCell>);

impl BeyondHistory {
    pub(super) fn new(history: &[Ship], today: &[Position]) -> Self {
        let reports = history.iter().flat_map(|ship| ship.track.0.reports());
        let covered: FxHashSet<SeaCell> =
            reports.map(|report| cell(report.position(), (0, 0))).collect();
        let round = |at: Position, cells: i32| {
            (-cells..=cells)
                .flat_map(move |row| (-cells..=cells).map(move |column| cell(at, (row, column))))
        };
        let beyond = today.iter().filter(|&&at| !round(at, 1).any(|near| covered.contains(&near)));
        let heard = beyond.flat_map(|&at| round(at, HEARING_CELLS));
        Self(heard.filter(|near| !covered.contains(near)).collect())
    }

    pub(super) fn holds(&self, at: Position) -> bool {
        self.0.contains(&cell(at, (0, 0)))
    }
}

/// So many rows and columns from the one that holds a position.
fn cell(at: Position, (rows, columns): (i32, i32)) -> SeaCell {
    let [row, column] = [at.lat(), at.lon()].map(|degrees| (degrees / CELL_DEG).floor() as i32);
    (row + rows, (column + columns).rem_euclid((360.0 / CELL_DEG) as i32))
}

/// Where a ship was at a second before it was next heard, if it had held its way.
pub(super) fn reckoned_back(track: &Track, second: f64) -> Option<Position> {
    let reports = track.reports();
    let first = reports.get(reports.partition_point(|report| report.seconds() <= second))?;
    let later = track.position_at(first.seconds() + FIRST_S, LONGEST_GAP_S)?;
    let back: Coord =
        step_between(later, first.position()) * ((first.seconds() - second) / FIRST_S);
    Some(stepped(first.position(), back))
}
