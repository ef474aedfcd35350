//! Passages as a density, for the maps.

use geo::Coord;
use rustc_hash::FxHashMap;

use super::passage::Passage;
use crate::Position;
use crate::forecast::{Density, GridCell};
use crate::geodesy::nearby::km_per_degree;

/// The sea that they cover is about this many cells across, unless those would be smaller than this.
const CELLS_ACROSS: f64 = 140.0;
const SMALLEST_KM: f64 = 1.0;
const SAMPLES_AN_HOUR: f64 = 12.0;

/// The ships that are at sea in each cell, on average over a flight of so many hours.
pub(super) fn density(passages: &[Passage], hours: f64) -> Density {
    let places = || passages.iter().map(|passage| passage.trajectory.position(hours / 2.0));
    let Some(first) = places().next() else { return Density::default() };
    let scale = km_per_degree(first.lat().clamp(-80.0, 80.0));
    let km_of = |at: Position| Coord {
        x: ((at.lon() - first.lon() + 180.0).rem_euclid(360.0)) * scale.x,
        y: (at.lat() + 90.0) * scale.y,
    };
    let widest_km = places().map(|at| km_of(at) - km_of(first)).map(|km| km.x.hypot(km.y));
    let cell_km = (1.5 * widest_km.fold(0.0, f64::max) / CELLS_ACROSS).max(SMALLEST_KM);
    let mut sums = FxHashMap::<(u32, u32), f64>::default();
    for Passage { trajectory, .. } in passages {
        let samples = if trajectory.moves() { (SAMPLES_AN_HOUR * hours).ceil() } else { 1.0 };
        let times = (0..samples as u32).map(|sample| (f64::from(sample) + 0.5) / samples * hours);
        for hour in times.filter(|&hour| trajectory.is_at_sea(hour)) {
            let cell = km_of(trajectory.position(hour)) / cell_km;
            *sums.entry((cell.y as u32, cell.x as u32)).or_default() += trajectory.share / samples;
        }
    }
    let cell = |((row, column), ships): (_, f64)| GridCell { column, row, value: ships as f32 };
    let mut cells: Vec<GridCell> = sums.into_iter().map(cell).collect();
    cells.sort_by_key(|cell| (cell.row, cell.column));
    let mut locate = |place: Coord| {
        let (lat, east) = (place.y * cell_km / scale.y - 90.0, place.x * cell_km / scale.x - 180.0);
        Ok(Position::wrapped(lat.clamp(-90.0, 90.0), first.lon() + east))
    };
    Density::from_grid(&mut cells, &mut locate).unwrap_or_default()
}
