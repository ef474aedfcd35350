//! Points that a route must pass, in order.

use super::Itinerary;
use crate::Position;
use crate::geodesy::geodesic::{course_deg, destination, distance_km};

/// A leg that comes this near to a point passes it.
pub(crate) const PASSING_KM: f64 = 0.1;

/// Those that the route does not pass after the one before.
pub(super) fn missed(route: &Itinerary<Position>, via: &[Position]) -> Vec<Position> {
    let each = via.iter().zip(passings(route, via));
    each.filter(|(_, passing)| passing.is_none()).map(|(&point, _)| point).collect()
}

/// The same route with a waypoint where it passes each, and for each of its legs the one that it
/// is part of.
pub(crate) fn via_as_waypoints(
    route: &Itinerary<Position>,
    via: &[Position],
) -> (Itinerary<Position>, Vec<usize>) {
    let (mut points, mut legs, passings) = (Vec::new(), Vec::new(), passings(route, via));
    for (leg, (from, to)) in route.legs().enumerate() {
        points.push(from);
        for &(_, km) in passings.iter().flatten().filter(|(own, _)| *own == leg) {
            let at = destination(from, course_deg(from, to), km);
            points.extend(
                [points[points.len() - 1], to]
                    .iter()
                    .all(|&end| distance_km(end, at) > PASSING_KM / 20.0)
                    .then_some(at),
            );
        }
        legs.resize(points.len(), leg);
    }
    points.extend(route.end().filter(|_| !route.closed));
    let phases = legs.iter().filter_map(|&leg| route.phases.get(leg).copied()).collect();
    (Itinerary { points, closed: route.closed, phases }, legs)
}

/// For each, the leg that passes it after the one before, and how far along that.
fn passings(route: &Itinerary<Position>, via: &[Position]) -> Vec<Option<(usize, f64)>> {
    let mut passed = (0, 0.0);
    let passing = |&point: &Position| {
        let abeam = |(leg, (from, to)): (usize, (Position, Position))| {
            let (course, km) = (course_deg(from, to), distance_km(from, point));
            let along_km = km * (course_deg(from, point) - course).to_radians().cos();
            let along_km = along_km.clamp(0.0, distance_km(from, to));
            let is_near = distance_km(destination(from, course, along_km), point) <= PASSING_KM;
            (is_near && (leg, along_km + PASSING_KM) >= passed).then_some((leg, along_km))
        };
        let found = route.legs().enumerate().find_map(abeam);
        passed = found.unwrap_or(passed);
        found
    };
    via.iter().map(passing).collect()
}
