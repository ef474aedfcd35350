//! Short steps on the globe, cheap enough to take by the million. Over 20 km they are good to
//! about a hundred metres, at the poles too.

use geo::{Coord, Vector2DOps};

use super::Position;
use super::ellipsoid::{Tangent, ecef, position_towards};

/// Nearer a pole the meridians close in too fast for degrees to serve as a flat grid.
const POLAR_DEG: f64 = 78.0;

/// East and north, on WGS 84.
pub(crate) fn km_per_degree(lat: f64) -> Coord {
    let cos = lat.to_radians().cos().max(1e-4);
    let sin_squared = 1.0 - cos * cos;
    Coord { x: (111.3195 + 0.3740 * sin_squared) * cos, y: 110.5743 + 1.1180 * sin_squared }
}

/// Km from one position to another, east and north as they lie at the first.
pub(crate) fn step_between(from: Position, to: Position) -> Coord {
    if from.lat().abs() > POLAR_DEG {
        return Tangent::at(from).unroll(ecef(to));
    }
    let scale = km_per_degree(f64::midpoint(from.lat(), to.lat()));
    Coord { x: degrees_east(from, to) * scale.x, y: (to.lat() - from.lat()) * scale.y }
}

pub(crate) fn stepped(from: Position, km: Coord) -> Position {
    if from.lat().abs() > POLAR_DEG && km != Coord::zero() {
        return position_towards(Tangent::at(from).point(km));
    }
    let scale = km_per_degree((from.lat() + km.y / 222.3).clamp(-90.0, 90.0));
    Position::wrapped(from.lat() + km.y / scale.y, from.lon() + km.x / scale.x)
}

/// A vector that is taken from one position to another without turning, in the east and north of
/// the second. Whatever holds its compass course instead winds round the pole.
pub(crate) fn carried(vector: Coord, from: Position, to: Position) -> Coord {
    let lat = f64::midpoint(from.lat(), to.lat()).to_radians();
    let (sin, cos) = (degrees_east(from, to).to_radians() * lat.sin()).sin_cos();
    vector * cos - vector.left() * sin
}

fn degrees_east(from: Position, to: Position) -> f64 {
    let east = to.lon() - from.lon();
    if east.abs() > 180.0 { east - 360f64.copysign(east) } else { east }
}

#[cfg(test)]
mod tests {
    use geo::{Destination, Geodesic};

    use super::*;
    use crate::geodesy::geodesic::distance_km;

    #[test]
    fn steps_on_a_carried_heading_keep_to_the_geodesic_at_any_latitude() {
        for lat in [0.0, 45.0, -70.0, 77.9, 85.0, 89.5, -89.9, 90.0] {
            for course_deg in [0.0, 10.0, 90.0, 135.0, 260.0] {
                let start = Position::wrapped(lat, 179.5);
                let (mut at, mut heading) = (start, f64::to_radians(course_deg).sin_cos().into());
                for _ in 0..40 {
                    let next = stepped(at, heading * 5.0);
                    assert!((step_between(at, next) - heading * 5.0).magnitude() < 0.02);
                    (at, heading) = (next, carried(heading, at, next));
                }
                let end = Geodesic.destination(start.to_geo(), course_deg, 200e3);
                let km = distance_km(at, Position::from_geo(end));
                assert!(km < 0.4, "{km} km off, from {lat} on {course_deg}");
            }
        }
    }
}
