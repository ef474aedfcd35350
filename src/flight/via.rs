//! Points that a route must pass, in order.

use super::Itinerary;
use crate::Position;
use crate::geodesy::geodesic::{course_deg, destination, distance_km};

/// A leg that comes this near to a point passes it.
const PASSING_KM: f64 = 0.1;

/// Those that the route does not pass after the one before.
pub(super) fn missed(route: &Itinerary<Position>, via: &[Position]) -> Vec<Position> {
    let mut passed = (0, 0.0);
    let is_missed = |&point: &Position| {
        let abeam = |(leg, (from, to)): (usize, (Position, Position))| {
            let (course, km) = (course_deg(from, to), distance_km(from, point));
            let along_km = km * (course_deg(from, point) - course).to_radians().cos();
            let along_km = along_km.clamp(0.0, distance_km(from, to));
            let is_near = distance_km(destination(from, course, along_km), point) <= PASSING_KM;
            (is_near && (leg, along_km + PASSING_KM) >= passed).then_some((leg, along_km))
        };
        let found = route.legs().enumerate().find_map(abeam);
        passed = found.unwrap_or(passed);
        found.is_none()
    };
    via.iter().copied().filter(is_missed).collect()
}
