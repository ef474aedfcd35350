//! Short steps on the globe, cheap enough to take by the million. Over 20 km they are good to
//! some tens of metres, short of the last degrees before a pole.

use geo::Coord;

use super::Position;

/// East and north, on WGS 84.
pub(crate) fn km_per_degree(lat: f64) -> Coord {
    let cos = lat.to_radians().cos().max(1e-4);
    let sin_squared = 1.0 - cos * cos;
    Coord { x: (111.3195 + 0.3740 * sin_squared) * cos, y: 110.5743 + 1.1180 * sin_squared }
}

/// Km east and north from one position to another.
pub(crate) fn step_between(from: Position, to: Position) -> Coord {
    let scale = km_per_degree(f64::midpoint(from.lat(), to.lat()));
    let east = to.lon() - from.lon();
    let east = if east.abs() > 180.0 { east - 360f64.copysign(east) } else { east };
    Coord { x: east * scale.x, y: (to.lat() - from.lat()) * scale.y }
}

pub(crate) fn stepped(from: Position, km: Coord) -> Position {
    let scale = km_per_degree((from.lat() + km.y / 222.3).clamp(-90.0, 90.0));
    Position::wrapped(from.lat() + km.y / scale.y, from.lon() + km.x / scale.x)
}
