//! From a drawn line to its turning points.

use geo::LineString;

use crate::Position;
use crate::flight::Itinerary;
use crate::geodesy::geodesic::{course_deg, distance_km};

/// Positions closer than this are one: files round them, and reprojection moves them a little.
const SAME_KM: f64 = 0.002;

pub(super) fn coincide(a: Position, b: Position) -> bool {
    distance_km(a, b) < SAME_KM
}

/// Joins a line's parts end to end. `None` if they do not meet.
pub(super) fn joined(parts: &[LineString]) -> Option<Vec<Position>> {
    let mut vertices: Vec<Position> = Vec::new();
    for part in parts {
        let part: Vec<_> = part.points().map(Position::from_geo).collect();
        let Some((&first, rest)) = part.split_first() else { continue };
        match *vertices.as_slice() {
            [] => vertices.push(first),
            [.., last] if !coincide(last, first) => return None,
            // A cut at the antimeridian is no turning point, though it may lie a little off the leg.
            [.., before, cut] if cut.lon().abs() == 180.0 => {
                let is_on_leg =
                    |&after| off_leg_km(cut, before, after) < 0.005 * distance_km(before, after);
                if rest.first().is_some_and(is_on_leg) {
                    vertices.pop();
                }
            }
            _ => {}
        }
        vertices.extend(rest);
    }
    vertices.dedup_by(|a, b| coincide(*a, *b));
    Some(vertices)
}

/// How far `point` is from the geodesic between two others. Exact where it is near.
fn off_leg_km(point: Position, from: Position, to: Position) -> f64 {
    let range = distance_km(from, point);
    let angle = (course_deg(from, point) - course_deg(from, to)).to_radians();
    match range * angle.cos() {
        ..=0.0 => range,
        along if along >= distance_km(from, to) => distance_km(to, point),
        _ => range * angle.sin().abs(),
    }
}

/// The line without the vertices that only trace its geodesics. Both ends are kept.
pub(super) fn turning_points(line: &[Position]) -> Vec<Position> {
    const TURN_KM: f64 = 0.0005;
    let turns = |&at: &usize| {
        at == 0
            || at + 1 == line.len()
            || off_leg_km(line[at], line[at - 1], line[at + 1]) > TURN_KM
    };
    let mut ahead: Vec<_> = (0..line.len()).rev().filter(turns).collect();
    let mut kept: Vec<_> = ahead.pop().into_iter().collect();
    // A gentle curve turns too little at any one vertex, so each leg is also checked whole.
    while let (Some(&from), Some(&to)) = (kept.last(), ahead.last()) {
        let offsets = (from + 1..to).map(|at| (at, off_leg_km(line[at], line[from], line[to])));
        match offsets.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((farthest, km)) if km > SAME_KM => ahead.push(farthest),
            _ => kept.extend(ahead.pop()),
        }
    }
    kept.into_iter().map(|at| line[at]).collect()
}

/// Whether the line runs through the waypoints in order, along all their legs.
pub(super) fn traces(line: &[Position], waypoints: &Itinerary<Position>) -> bool {
    const NEAR_KM: f64 = 5.0 * SAME_KM;
    let mut legs = waypoints.legs().peekable();
    let starts = line.first().zip(waypoints.points.first());
    if starts.is_none_or(|(&a, &b)| distance_km(a, b) > NEAR_KM) {
        return false;
    }
    for &vertex in line {
        let mut is_on_route = false;
        while legs.next_if(|&(_, to)| distance_km(vertex, to) <= NEAR_KM).is_some() {
            is_on_route = true;
        }
        if !is_on_route
            && legs.peek().is_none_or(|&(from, to)| off_leg_km(vertex, from, to) > NEAR_KM)
        {
            return false;
        }
    }
    legs.next().is_none()
}
