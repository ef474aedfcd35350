//! Ways to divide the ships, and the centroids of the parts.

use geo::Coord;
use rayon::prelude::*;

use crate::model::rectangle::NormalShip;
use crate::model::segment::gap_squared;
use crate::planner::least::least_by;

/// The ships in each leg's Voronoi cell.
pub(super) struct VoronoiCells<'a>(Vec<Vec<&'a NormalShip>>);

impl<'a> VoronoiCells<'a> {
    pub(super) fn new(ships: &'a [NormalShip], route: &[Coord]) -> Self {
        let nearest_leg = |ship: &NormalShip| {
            let gap =
                |&leg: &usize| gap_squared(ship.centre, route[leg], route[(leg + 1) % route.len()]);
            least_by(0..route.len(), gap).unwrap_or(0)
        };
        let legs: Vec<usize> = ships.par_iter().with_min_len(512).map(nearest_leg).collect();
        let mut cells = vec![Vec::new(); route.len()];
        for (ship, leg) in ships.iter().zip(legs) {
            cells[leg].push(ship);
        }
        Self(cells)
    }

    /// The ships in the cells of the two legs that meet at `waypoint`.
    pub(super) fn beside(&self, waypoint: usize) -> Vec<NormalShip> {
        let before = (waypoint + self.0.len() - 1) % self.0.len();
        self.0[before].iter().chain(&self.0[waypoint]).map(|&&ship| ship).collect()
    }
}

/// The weighted centroid, if there are any ships.
pub(super) fn centroid(ships: &[NormalShip]) -> Option<Coord> {
    let weight: f64 = ships.iter().map(|ship| ship.weight).sum();
    let moment =
        ships.iter().fold(Coord::zero(), |sum, ship| sum + ship.centre * (ship.weight / weight));
    (weight > 0.0).then_some(moment)
}

/// Sorts the ships by `key`, cuts them into at most `count` equal groups, and gives each centroid.
pub(super) fn group_centroids(
    ships: &[NormalShip],
    count: usize,
    key: impl Fn(Coord) -> f64,
) -> Vec<Coord> {
    let mut keyed: Vec<(f64, &NormalShip)> =
        ships.iter().map(|ship| (key(ship.centre), ship)).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let cut = |group: usize| group * keyed.len() / count;
    let members = |group: usize| -> Vec<NormalShip> {
        keyed[cut(group)..cut(group + 1)].iter().map(|&(_, &ship)| ship).collect()
    };
    (0..count).filter_map(|group| centroid(&members(group))).collect()
}
