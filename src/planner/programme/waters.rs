//! The waters to watch, as cells.

use geo::{Area, BoundingRect, Coord, Polygon};
use rayon::prelude::*;

use crate::failure::Fallible;
use crate::flight::Schedule;
use crate::forecast::{GridCell, Trajectory};
use crate::geodesy::nearby::km_per_degree;
use crate::judge::Sweep;
use crate::message::message;
use crate::{
    Cutoff, Density, Failure, FailureCode, FlightPlan, Position, Sensor, Setting, World, Zone,
};

/// Cells are this share of the sweep width, but never too many to search on nor too few to count.
const OF_SWEEP_WIDTH: f64 = 0.15;
const CELLS: [f64; 2] = [1000.0, 25_000.0];
/// Nor so small that the boxes round thin shapes hold more than this many.
const MOST_TRIED: f64 = 2e6;
/// A cell at the edge of the waters is cut into so many parts each way, of which only some count.
const PARTS: u32 = 4;

#[derive(Debug, Clone, Default)]
pub(crate) struct WatchGrid {
    /// In order of rows, from the south. A value is the cell's share of all their area.
    pub cells: Vec<GridCell>,
    /// For each cell, a bit for each of its parts that counts, in rows from the south.
    parts: Vec<u16>,
    /// In degrees. Columns count from 180°W.
    step: Coord,
}

impl WatchGrid {
    /// The sea in `waters` that is as far offshore as a ship must be to count.
    pub(super) fn new(waters: &[Zone], world: &World, sensor: &Sensor) -> Fallible<Self> {
        let parts: Vec<&Polygon> = waters.iter().flat_map(Zone::shape).collect();
        let boxed = || parts.iter().filter_map(|part| Some((part, part.bounding_rect()?)));
        let km2 = |degrees: f64, lat: f64| degrees * km_per_degree(lat).x * km_per_degree(lat).y;
        let area: f64 = boxed().map(|(part, all)| km2(part.unsigned_area(), all.center().y)).sum();
        let lat = boxed().map(|(_, all)| all.center().y.abs()).fold(89.0, f64::min);
        let tried: f64 = boxed().map(|(_, all)| km2(all.unsigned_area(), lat)).sum();
        let cell_km2 = (OF_SWEEP_WIDTH * sensor.sweep_width().km()).powi(2);
        let cell_km2 = cell_km2.min(area / CELLS[0]).max(area / CELLS[1]).max(tried / MOST_TRIED);
        let (cell_km, scale) = (cell_km2.sqrt().max(0.02), km_per_degree(lat));
        let columns = (360.0 * scale.x / cell_km).ceil();
        let step = Coord { x: 360.0 / columns, y: cell_km / scale.y };
        let mut keys = Vec::new();
        for (_, all) in boxed() {
            let [low, high] = [all.min(), all.max()]
                .map(|at| ((at.x + 180.0) / step.x, (at.y + 90.0) / step.y))
                .map(|(column, row)| (column.floor() as i64, row as u32));
            let wrapped = (low.0..=high.0).map(|column| column.rem_euclid(columns as i64) as u32);
            keys.extend((low.1..=high.1).flat_map(|row| wrapped.clone().map(move |at| (row, at))));
        }
        keys.sort_unstable();
        keys.dedup();
        let (mut grid, shore) = (Self { step, ..Self::default() }, Zone::shore_of(&world.land));
        let offshore_km = match world.offshore {
            Cutoff::Off => 0.0,
            Cutoff::At(distance) => distance.km(),
            Cutoff::Auto => Cutoff::USUAL_OFFSHORE.km(),
        };
        (grid.cells, grid.parts) = grid.cut(&keys, columns as u32, |at| {
            waters.iter().any(|zone| zone.contains(at)) && shore.is_offshore(at, offshore_km)
        });
        let total: f64 = grid.cells.iter().map(|cell| f64::from(cell.value)).sum();
        grid.cells.iter_mut().for_each(|cell| cell.value /= total as f32);
        if grid.cells.is_empty() {
            let sentence = message!(
                "{} holds no open sea; check that it covers the right waters, or in a fjord give {}",
                Setting::Watch,
                Setting::Offshore.with("off")
            );
            return Err(Failure::new(FailureCode::WrongContent, sentence));
        }
        Ok(grid)
    }

    /// Those of the cells at these rows and columns, in order, in which anything `counts`, with their parts.
    fn cut(
        &self,
        keys: &[(u32, u32)],
        columns: u32,
        counts: impl Fn(Position) -> bool + Sync,
    ) -> (Vec<GridCell>, Vec<u16>) {
        let cell = |&(row, column): &(u32, u32)| GridCell { column, row, value: 0.0 };
        let inner: Vec<_> =
            keys.par_iter().copied().filter(|key| counts(self.middle(&cell(key)))).collect();
        let cut = |key @ &(row, column): &(u32, u32)| {
            let around = (0..9).map(|step| {
                ((row + step / 3).wrapping_sub(1), (column + columns + step % 3 - 1) % columns)
            });
            let (cell, half) = (cell(key), Coord { x: 0.5, y: 0.5 });
            let parts = match around.filter(|near| inner.binary_search(near).is_ok()).count() {
                0 => 0,
                9 => u16::MAX,
                _ => (0..PARTS * PARTS)
                    .filter(|&part| counts(self.in_part(&cell, part, half)))
                    .fold(0, |all, part| all | 1 << part),
            };
            let value = (share(parts) * km_per_degree(self.middle(&cell).lat()).x) as f32;
            (parts != 0).then_some((GridCell { value, ..cell }, parts))
        };
        keys.par_iter().filter_map(cut).unzip()
    }

    /// `place` runs from 0 to 1 across the part.
    fn in_part(&self, cell: &GridCell, part: u32, place: Coord) -> Position {
        let at = |column: u32, row: u32| Coord { x: f64::from(column), y: f64::from(row) };
        let within = (at(part % PARTS, part / PARTS) + place) / f64::from(PARTS);
        self.position(at(cell.column, cell.row) + within)
    }

    /// Of a place given in columns and rows.
    pub(crate) fn position(&self, place: Coord) -> Position {
        Position::wrapped((place.y * self.step.y - 90.0).min(90.0), place.x * self.step.x - 180.0)
    }

    pub(super) fn middle(&self, cell: &GridCell) -> Position {
        self.position(Coord { x: f64::from(cell.column) + 0.5, y: f64::from(cell.row) + 0.5 })
    }

    /// For each cell, the chance that a flight misses a boat there. Each `draw` puts the boats at
    /// other places in their cells, and in no rows that a leg could follow.
    pub(super) fn missed_by(&self, schedule: &Schedule, sensor: &Sensor, draw: usize) -> Vec<f32> {
        let sweep = Sweep::new(schedule, sensor);
        let missed = |(index, cell): (usize, &GridCell)| {
            let count = (index + draw * self.cells.len()) as f64;
            let [which, x, y] = [0.819_172_513, 0.671_043_607, 0.549_700_478]
                .map(|step: f64| (count * step).fract());
            let parts = self.parts[index];
            let mut counted = (0..PARTS * PARTS).filter(|part| parts >> part & 1 == 1);
            let part = counted.nth((which * f64::from(parts.count_ones())) as usize);
            let (at, mut passes) =
                (self.in_part(cell, part.unwrap_or(0), Coord { x, y }), Vec::new());
            sweep.add_passes(&Trajectory::at_point(at, 1.0), &mut passes);
            (-passes.iter().map(|pass| pass.exposure_at(Coord::zero())).sum::<f64>()).exp() as f32
        };
        self.cells.par_iter().enumerate().map(missed).collect()
    }

    /// The same for all these flights together, on draws that chose no route.
    pub(super) fn missed_by_all(&self, flights: &[FlightPlan]) -> Vec<f32> {
        const DRAWS: usize = 3;
        let mut mean = vec![0.0; self.cells.len()];
        for draw in 1..=DRAWS {
            let mut left = vec![1.0; self.cells.len()];
            for (flight, sensor) in flights.iter().filter_map(|it| Some((it, it.sensor?))) {
                multiply(&mut left, &self.missed_by(&flight.schedule, &sensor, draw));
            }
            mean.iter_mut().zip(left).for_each(|(mean, left)| *mean += left / DRAWS as f32);
        }
        mean
    }

    /// The share of the area that is watched, given each cell's chance of being missed.
    pub(super) fn watched(&self, missed: impl IntoIterator<Item = f32>) -> f64 {
        let left =
            self.cells.iter().zip(missed).map(|(cell, missed)| f64::from(cell.value * missed));
        (1.0 - left.sum::<f64>()).clamp(0.0, 1.0)
    }

    /// As ships to look for, so many in the whole area at each cell's `price`.
    pub(super) fn priced(&self, price: impl Fn(usize) -> f64) -> Density {
        let priced = |(index, cell): (usize, &GridCell)| GridCell {
            value: cell.value * price(index) as f32,
            ..*cell
        };
        let cells = self.cells.iter().enumerate().map(priced).filter(|cell| cell.value > 1e-12);
        Density::from_grid(&mut cells.collect::<Vec<_>>(), &mut |place| Ok(self.position(place)))
            .unwrap_or_default()
    }

    /// The area of all the cells.
    pub(super) fn km2(&self) -> f64 {
        let km2 = |(cell, &parts)| {
            let scale = km_per_degree(self.middle(cell).lat());
            share(parts) * scale.x * self.step.x * scale.y * self.step.y
        };
        self.cells.iter().zip(&self.parts).map(km2).sum()
    }
}

/// Of a cell, that these parts make.
fn share(parts: u16) -> f64 {
    f64::from(parts.count_ones()) / f64::from(PARTS * PARTS)
}

pub(super) fn multiply(missed: &mut [f32], by: &[f32]) {
    missed.iter_mut().zip(by).for_each(|(missed, by)| *missed *= by);
}
