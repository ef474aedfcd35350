//! Shortest paths on the WGS 84 ellipsoid.

use geo::{Bearing, Destination, Distance, Geodesic};

use super::Position;
use super::ellipsoid::{chord_km, ecef};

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

/// The course on arriving at `at`, and the turn there towards `to`: degrees, to the right if positive.
pub(crate) fn turn_deg(from: Position, at: Position, to: Position) -> (f64, f64) {
    let back = course_deg(at, from);
    (back + 180.0, (course_deg(at, to) - back).rem_euclid(360.0) - 180.0)
}

/// Evenly spaced points from `from` to `to`, both included, at most `step_km` apart.
pub(crate) fn densify(from: Position, to: Position, step_km: f64) -> Vec<Position> {
    let (km, course) = (distance_km(from, to), course_deg(from, to));
    let pieces = (km / step_km).ceil().max(1.0) as usize;
    let between = (1..pieces).map(|i| destination(from, course, km * i as f64 / pieces as f64));
    std::iter::once(from).chain(between).chain([to]).collect()
}

/// Along the geodesics through `corners`, at most `step_km` apart.
pub(crate) fn points_along(corners: &[Position], step_km: f64) -> Vec<Position> {
    let onward = corners
        .array_windows()
        .flat_map(|&[from, to]| densify(from, to, step_km).into_iter().skip(1));
    corners.first().copied().into_iter().chain(onward).collect()
}

/// The pairs of legs of a route that cut each other by more than a metre.
pub(crate) fn crossings(legs: impl Iterator<Item = (Position, Position)>) -> Vec<(usize, usize)> {
    const SLACK_KM: f64 = 0.001;
    let legs: Vec<_> = legs
        .map(|(from, to)| {
            let (course, km) = (course_deg(from, to), distance_km(from, to));
            (from, to, course, km, ecef(destination(from, course, km / 2.0)))
        })
        .collect();
    let straddles = |leg: usize, other: usize| {
        let ((start, _, course, ..), (from, to, ..)) = (legs[leg], legs[other]);
        let [a, b] = [from, to].map(|end| {
            distance_km(start, end) * (course_deg(start, end) - course).to_radians().sin()
        });
        a * b < 0.0 && a.abs().min(b.abs()) > SLACK_KM
    };
    let near = |i: usize, j: usize| chord_km(legs[i].4, legs[j].4) <= (legs[i].3 + legs[j].3) / 2.0;
    let pairs = (0..legs.len()).flat_map(|i| (i + 2..legs.len()).map(move |j| (i, j)));
    pairs.filter(|&(i, j)| near(i, j) && straddles(i, j) && straddles(j, i)).collect()
}
