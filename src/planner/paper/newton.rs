//! Section 2.2: a Newton step for each waypoint, over the ships in its two legs' cells.

use geo::Coord;

use super::ascent::{Bend, sweep};
use super::partition::VoronoiCells;
use super::problem::PaperProblem;

pub(super) fn round(paper: &PaperProblem, route: &[Coord]) -> Vec<Coord> {
    let cells = VoronoiCells::new(&paper.ships, route);
    sweep(paper, route, |waypoint, at, neighbours| {
        let ships = &cells.beside(waypoint);
        Bend { rectangles: &paper.rectangles, ships, neighbours, most_per_ship: 1.0 }.climb(at)
    })
}
