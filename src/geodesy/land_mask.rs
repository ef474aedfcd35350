//! Land in cells of 30 seconds of arc, about 1 km: NOAA's GLOBE, with the large lakes of Natural
//! Earth as water. Both are in the public domain. `scripts/make-shore` packs it.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{LazyLock, OnceLock};

use super::Position;
use super::nearby::km_per_degree;
use super::varints::Varints;

const PACKED: &[u8] = include_bytes!("land.bin");
pub(crate) const PER_DEGREE: usize = 120;
const ROWS: usize = 180 * PER_DEGREE;
const COLUMNS: usize = 360 * PER_DEGREE;
/// Distances up to this are remembered, in steps of an eighth of a km.
const REMEMBERED_KM: f64 = 31.0;
const STEPS_PER_KM: f64 = 8.0;

/// For each row, the columns at which land begins and ends by turns.
static EDGES: LazyLock<Vec<Box<[u16]>>> = LazyLock::new(|| {
    let mut numbers = Varints::new(PACKED);
    let row = |_| {
        let (runs, mut column) = (numbers.next().unwrap_or(0) as usize, 0);
        let ends = numbers.by_ref().take(runs).map(|length| {
            column += length as u16;
            column
        });
        let mut ends: Vec<u16> = ends.collect();
        // Water that runs to the row's end is no edge.
        ends.truncate(runs & !1);
        ends.into()
    };
    (0..ROWS).map(row).collect()
});

/// For each square degree that has been asked about, each cell's steps from land, plus one. Zero
/// is not yet known.
static REMEMBERED: LazyLock<Vec<OnceLock<Box<[AtomicU8]>>>> =
    LazyLock::new(|| (0..180 * 360).map(|_| OnceLock::new()).collect());

/// From the middle of this position's cell to that of the nearest land, or at least `most_km` if
/// that is farther. Zero on land.
pub(super) fn offshore_km(position: Position, most_km: f64) -> f64 {
    let (row, column) = cell_of(position);
    let blank = || (0..PER_DEGREE * PER_DEGREE).map(|_| AtomicU8::new(0)).collect();
    let square = REMEMBERED[row / PER_DEGREE * 360 + column / PER_DEGREE].get_or_init(blank);
    let cell = &square[row % PER_DEGREE * PER_DEGREE + column % PER_DEGREE];
    let mut steps = cell.load(Ordering::Relaxed);
    if steps == 0 {
        steps = (searched_km(row, column, REMEMBERED_KM) * STEPS_PER_KM).ceil() as u8 + 1;
        cell.store(steps, Ordering::Relaxed);
    }
    match f64::from(steps - 1) / STEPS_PER_KM {
        km if km >= REMEMBERED_KM && most_km > km => searched_km(row, column, most_km),
        km => km,
    }
}

pub(super) fn is_land(position: Position) -> bool {
    let (row, column) = cell_of(position);
    cells_to_land(&EDGES[row], column) == Some(0)
}

/// The columns of land, from 180° W, in a row that counts from the South Pole.
pub(crate) fn land_in_row(row: usize) -> impl Iterator<Item = Range<i32>> {
    EDGES[ROWS - 1 - row].as_chunks().0.iter().map(|&[from, to]| i32::from(from)..i32::from(to))
}

fn cell_of(position: Position) -> (usize, usize) {
    let row = (((90.0 - position.lat()) * PER_DEGREE as f64) as usize).min(ROWS - 1);
    (row, (((position.lon() + 180.0) * PER_DEGREE as f64) as usize).min(COLUMNS - 1))
}

/// Looks along each row, outwards from this one, until no nearer land can be found.
fn searched_km(row: usize, column: usize, most_km: f64) -> f64 {
    let lat = |row: f64| 90.0 - (row + 0.5) / PER_DEGREE as f64;
    let row_km = km_per_degree(lat(row as f64)).y / PER_DEGREE as f64;
    let mut least_km = most_km;
    for apart in 0..ROWS {
        let north_km = apart as f64 * row_km;
        if north_km >= least_km {
            break;
        }
        for other in [row.checked_sub(apart), Some(row + apart)].into_iter().flatten() {
            let Some(cells) = EDGES.get(other).and_then(|edges| cells_to_land(edges, column))
            else {
                continue;
            };
            // Most rows' land is far off, which the narrowest that a cell could be there shows.
            let poleward = lat(row as f64).abs().max(lat(other as f64).abs());
            if cells as f64 * (1.0 - poleward / 90.0) * 0.9 < least_km {
                let cell_km = km_per_degree(lat((row + other) as f64 / 2.0)).x / PER_DEGREE as f64;
                least_km = least_km.min(north_km.hypot(cells as f64 * cell_km));
            }
        }
    }
    least_km
}

/// East or west along a row, and round the globe. `None` if it has no land.
fn cells_to_land(edges: &[u16], column: usize) -> Option<usize> {
    let (first, last) = (usize::from(*edges.first()?), usize::from(*edges.last()?));
    let passed = edges.partition_point(|&edge| usize::from(edge) <= column);
    if passed % 2 == 1 {
        return Some(0);
    }
    let east = edges.get(passed).map_or(first + COLUMNS, |&edge| usize::from(edge)) - column;
    let west = match passed.checked_sub(1) {
        Some(before) => column + 1 - usize::from(edges[before]),
        None => column + 1 + COLUMNS - last,
    };
    Some(east.min(west))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_places_are_as_far_from_the_shore_as_charts_show() {
        for (place, lat, lon, charted_km) in [
            ("Alice Springs", -23.7, 133.9, 0.0..0.1),
            ("the South Pole", -90.0, 0.0, 0.0..0.1),
            ("Chukotka, on the antimeridian", 67.0, -180.0, 0.0..0.1),
            ("Key West's harbour", 24.56, -81.81, 0.0..2.0),
            ("the middle of the Dover Strait", 51.0, 1.5, 14.0..18.0),
            ("the middle of Lake Michigan", 43.0, -87.05, 55.0..70.0),
            ("Lake Victoria", -1.3, 32.9, 30.0..100.0),
            ("the Caspian Sea", 42.0, 50.5, 100.0..170.0),
            ("east of Semisopochnoi, across the antimeridian", 51.95, -179.9, 18.0..27.0),
            ("the North Pole", 90.0, 0.0, 300.0..301.0),
        ] {
            let km = offshore_km(Position::wrapped(lat, lon), 300.0);
            assert!(charted_km.contains(&km), "{place}: {km} km");
        }
    }
}
