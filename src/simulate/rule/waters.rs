//! Where the chart shows that a ship would no longer count: in harbour waters.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use geo::Coord;

use crate::Position;
use crate::geodesy::Shore;
use crate::geodesy::geodesic::destination;
use crate::model::segment::length;

const CELL_KM: f64 = 1.5;
const MOST_CELLS_TO_EDGE: f64 = 600.0;
/// A course is followed this far ahead, if the ship makes this speed.
const AHEAD_HOURS: f64 = 2.0;
const UNDER_WAY_KMH: f64 = 4.0;

/// A grid whose cells are looked up when they are first asked about.
pub(crate) struct CountedWaters {
    /// With the distance off it at which ships count, if there is any.
    shore: Option<(Arc<Shore>, f64)>,
    centre: Position,
    cell_km: f64,
    to_edge: f64,
    /// 0 until it is known, then 1 at sea and 2 elsewhere.
    cells: Vec<AtomicU8>,
}

impl CountedWaters {
    pub(crate) fn new(shore: Option<(Arc<Shore>, f64)>, centre: Position, extent_km: f64) -> Self {
        let to_edge = (extent_km / CELL_KM).ceil().min(MOST_CELLS_TO_EDGE);
        let count = shore.as_ref().map_or(0, |_| (4.0 * to_edge * to_edge) as usize);
        let cells = std::iter::repeat_with(AtomicU8::default).take(count).collect();
        Self { shore, centre, cell_km: extent_km / to_edge, to_edge, cells }
    }

    /// The hour at which a contact that holds its course from a place and an hour leaves them. Infinite
    /// if it does not soon.
    pub(super) fn left_at(&self, (at, hours): (Coord, f64), velocity: Coord) -> f64 {
        let kmh = length(velocity);
        if kmh < UNDER_WAY_KMH || self.shore.is_none() {
            return f64::INFINITY;
        }
        let step_hours = 2.0 * self.cell_km / kmh;
        let runs = (1..=(AHEAD_HOURS / step_hours) as u32).map(|step| f64::from(step) * step_hours);
        let mut ashore = runs.filter(|&run| !self.holds(at + velocity * run));
        ashore.next().map_or(f64::INFINITY, |run| hours + run - step_hours / 2.0)
    }

    fn holds(&self, at: Coord) -> bool {
        let [column, row] = [at.x, at.y].map(|km| (km / self.cell_km + self.to_edge).floor());
        let side = 2.0 * self.to_edge;
        let is_inside = (0.0..side).contains(&column) && (0.0..side).contains(&row);
        let Some((shore, offshore_km)) = self.shore.as_ref().filter(|_| is_inside) else {
            return true;
        };
        let cell = &self.cells[(row * side + column) as usize];
        if cell.load(Ordering::Relaxed) == 0 {
            let [x, y] = [column, row].map(|cells| (cells + 0.5 - self.to_edge) * self.cell_km);
            let middle = destination(self.centre, x.atan2(y).to_degrees(), x.hypot(y));
            cell.store(2 - u8::from(shore.is_offshore(middle, *offshore_km)), Ordering::Relaxed);
        }
        cell.load(Ordering::Relaxed) == 1
    }
}
