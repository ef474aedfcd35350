//! Section 3.1: each waypoint moves to the centroid of the ships in its two legs' cells.

use geo::Coord;
use rayon::prelude::*;

use super::partition::{VoronoiCells, centroid};
use super::problem::PaperProblem;

pub(super) fn round(paper: &PaperProblem, route: &[Coord]) -> Vec<Coord> {
    let cells = VoronoiCells::new(&paper.ships, route);
    let moved = |(waypoint, &at): (usize, &Coord)| match waypoint {
        0 if paper.base.is_some() => at,
        _ => centroid(&cells.beside(waypoint)).unwrap_or(at),
    };
    route.par_iter().enumerate().with_min_len(32).map(moved).collect()
}
