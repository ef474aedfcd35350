//! Section 2.2: a Newton step for each waypoint, over the ships in its two legs' cells.

use geo::Coord;

use super::Study;
use super::ascent::{Bend, sweep};
use super::partition::Cells;

pub(super) fn round(study: &Study, route: &[Coord]) -> Vec<Coord> {
    let cells = Cells::new(&study.ships, route);
    sweep(study, route, |waypoint, at, neighbours| {
        let ships = &cells.beside(waypoint);
        Bend { rectangles: &study.rectangles, ships, neighbours, most_per_ship: 1.0 }.climb(at)
    })
}
