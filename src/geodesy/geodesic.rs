//! Shortest paths on the WGS 84 ellipsoid.

use geo::{Bearing, Destination, Distance, Geodesic};

use super::Position;

pub(crate) fn distance_km(from: Position, to: Position) -> f64 {
    Geodesic.distance(from.to_geo(), to.to_geo()) / 1e3
}

/// The course on leaving `from`, in degrees clockwise from true north, from 0 up to 360.
pub(crate) fn course_deg(from: Position, to: Position) -> f64 {
    Geodesic.bearing(from.to_geo(), to.to_geo()).rem_euclid(360.0) % 360.0
}

pub(crate) fn destination(from: Position, course_deg: f64, km: f64) -> Position {
    Position::from_geo(Geodesic.destination(from.to_geo(), course_deg, km * 1e3))
}

/// Evenly spaced points from `from` to `to`, both included, at most `step_km` apart.
pub(crate) fn densify(from: Position, to: Position, step_km: f64) -> Vec<Position> {
    let (km, course) = (distance_km(from, to), course_deg(from, to));
    let pieces = (km / step_km).ceil().max(1.0) as usize;
    let between = (1..pieces).map(|i| destination(from, course, km * i as f64 / pieces as f64));
    std::iter::once(from).chain(between).chain([to]).collect()
}

/// The legs of the closed route through `points`, the one back to the start last.
pub(crate) fn closed_legs<T: Copy>(points: &[T]) -> impl Iterator<Item = (T, T)> + '_ {
    (0..points.len()).map(|i| (points[i], points[(i + 1) % points.len()]))
}

pub(crate) fn closed_length_km(points: &[Position]) -> f64 {
    closed_legs(points).map(|(from, to)| distance_km(from, to)).sum()
}
