//! The method that the paper improves on: every ship pulls on every leg, and counts each time.

use geo::Coord;

use super::ascent::{Bend, sweep};
use super::problem::PaperProblem;

pub(super) fn round(paper: &PaperProblem, route: &[Coord]) -> Vec<Coord> {
    sweep(paper, route, |_, at, neighbours| {
        let (rectangles, ships) = (&paper.rectangles, &paper.ships[..]);
        Bend { rectangles, ships, neighbours, most_per_ship: f64::INFINITY }.climb(at)
    })
}
