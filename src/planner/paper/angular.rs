//! Section 3.2: equal groups of ships by bearing.

use std::f64::consts::TAU;

use geo::Coord;

use super::partition::{centroid, group_centroids};
use crate::model::rectangle::NormalShip;

pub(super) fn route(ships: &[NormalShip], waypoints: usize, origin: Option<Coord>) -> Vec<Coord> {
    let origin = origin.or_else(|| centroid(ships)).unwrap_or_default();
    group_centroids(ships, waypoints, |at| (at.x - origin.x).atan2(at.y - origin.y).rem_euclid(TAU))
}
