//! The method that the paper improves on: every ship pulls on every leg, and counts each time.

use geo::Coord;

use super::Study;
use super::ascent::{Bend, sweep};

pub(super) fn round(study: &Study, route: &[Coord]) -> Vec<Coord> {
    sweep(study, route, |_, at, neighbours| {
        let (rectangles, ships) = (&study.rectangles, &study.ships[..]);
        Bend { rectangles, ships, neighbours, most_per_ship: f64::INFINITY }.climb(at)
    })
}
