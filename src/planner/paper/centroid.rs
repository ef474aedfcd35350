//! Section 3.1: each waypoint moves to the centroid of the ships in its two legs' cells.

use geo::Coord;
use rayon::prelude::*;

use super::Study;
use super::partition::{Cells, centroid};

pub(super) fn round(study: &Study, route: &[Coord]) -> Vec<Coord> {
    let cells = Cells::new(&study.ships, route);
    let moved = |(waypoint, &at): (usize, &Coord)| match waypoint {
        0 if study.fixed_start => at,
        _ => centroid(&cells.beside(waypoint)).unwrap_or(at),
    };
    route.par_iter().enumerate().with_min_len(32).map(moved).collect()
}
