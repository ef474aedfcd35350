//! WGS 84 in three dimensions: earth-centred points, tangent planes and rhumb lines.

use geo::Coord;

use super::Position;

const EQUATORIAL_RADIUS_KM: f64 = 6378.137;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);

/// Earth-centred, earth-fixed coordinates in km.
pub(crate) type Ecef = [f64; 3];

pub(crate) fn ecef(position: Position) -> Ecef {
    Tangent::at(position).origin
}

/// The straight distance through the earth: never more than the geodesic one.
pub(crate) fn chord_km(a: Ecef, b: Ecef) -> f64 {
    let offset = difference(a, b);
    dot(offset, offset).sqrt()
}

/// The position in the mean direction of `positions` from the earth's centre.
pub(crate) fn middle_of(positions: impl Iterator<Item = Position>) -> Position {
    position_towards(positions.map(ecef).fold([0.0; 3], |sum, p| [0, 1, 2].map(|i| sum[i] + p[i])))
}

/// The position in the direction of a point from the earth's centre.
pub(crate) fn position_towards([x, y, z]: Ecef) -> Position {
    let lat = z.atan2(x.hypot(y) * (1.0 - ECCENTRICITY_SQUARED));
    Position::wrapped(lat.to_degrees(), y.atan2(x).to_degrees())
}

/// The radius of the sphere that curves as the ellipsoid does at `position`.
pub(crate) fn gaussian_radius_km(position: Position) -> f64 {
    let squash = 1.0 - ECCENTRICITY_SQUARED * position.lat().to_radians().sin().powi(2);
    EQUATORIAL_RADIUS_KM * (1.0 - ECCENTRICITY_SQUARED).sqrt() / squash
}

/// The plane that touches the ellipsoid at one place, with `y` to true north.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tangent {
    pub origin: Ecef,
    east: Ecef,
    north: Ecef,
}

impl Tangent {
    pub(crate) fn at(position: Position) -> Self {
        let (sin_lat, cos_lat) = position.lat().to_radians().sin_cos();
        let (sin_lon, cos_lon) = position.lon().to_radians().sin_cos();
        let radius = EQUATORIAL_RADIUS_KM / (1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt();
        let from_axis = radius * cos_lat;
        let height = radius * (1.0 - ECCENTRICITY_SQUARED) * sin_lat;
        Self {
            origin: [from_axis * cos_lon, from_axis * sin_lon, height],
            east: [-sin_lon, cos_lon, 0.0],
            north: [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
        }
    }

    /// The same axes, about a nearby point.
    pub(crate) const fn moved_to(self, origin: Ecef) -> Self {
        Self { origin, ..self }
    }

    /// Km east and north to a nearby `point`.
    pub(crate) fn flatten(&self, point: Ecef) -> Coord {
        let offset = difference(point, self.origin);
        Coord { x: dot(offset, self.east), y: dot(offset, self.north) }
    }

    /// The point of this plane so many km east and north.
    pub(crate) fn point(&self, km: Coord) -> Ecef {
        [0, 1, 2].map(|axis| self.origin[axis] + km.x * self.east[axis] + km.y * self.north[axis])
    }

    /// [`Self::flatten`] for a point far off, as an azimuthal equidistant projection has it.
    pub(crate) fn unroll(&self, point: Ecef) -> Coord {
        const MEAN_RADIUS_KM: f64 = 6371.0;
        let (flat, chord_km) = (self.flatten(point), chord_km(point, self.origin));
        let arc_km = 2.0 * MEAN_RADIUS_KM * (chord_km / (2.0 * MEAN_RADIUS_KM)).min(1.0).asin();
        flat * (arc_km / (flat.x * flat.x + flat.y * flat.y).sqrt().max(1e-9))
    }
}

/// Where a constant true course leads after `km`, which may be negative. It stops at a pole.
pub(crate) fn rhumb_destination(from: Position, course_deg: f64, km: f64) -> Position {
    const MAX_LAT: f64 = std::f64::consts::FRAC_PI_2 - 1e-7;
    let (east, north) = course_deg.to_radians().sin_cos();
    let squash = |lat: f64| 1.0 - ECCENTRICITY_SQUARED * lat.sin().powi(2);
    let start = from.lat().to_radians().clamp(-MAX_LAT, MAX_LAT);
    let middle = (start + km * north / 2.0 / EQUATORIAL_RADIUS_KM).clamp(-MAX_LAT, MAX_LAT);
    let meridian_radius =
        EQUATORIAL_RADIUS_KM * (1.0 - ECCENTRICITY_SQUARED) / squash(middle).powf(1.5);
    let end = (start + km * north / meridian_radius).clamp(-MAX_LAT, MAX_LAT);
    let turn = if (end - start).abs() < 1e-7 {
        km * east * squash(middle).sqrt() / (EQUATORIAL_RADIUS_KM * middle.cos())
    } else {
        (isometric_latitude(end) - isometric_latitude(start)) * east / north
    };
    Position::wrapped(end.to_degrees(), from.lon() + turn.to_degrees())
}

fn isometric_latitude(lat: f64) -> f64 {
    let eccentricity = ECCENTRICITY_SQUARED.sqrt();
    lat.tan().asinh() - eccentricity * (eccentricity * lat.sin()).atanh()
}

/// The point `share` of the way along the chord from `a` to `b`.
pub(crate) fn along_chord(a: Ecef, b: Ecef, share: f64) -> Ecef {
    [0, 1, 2].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

pub(crate) fn cross(a: Ecef, b: Ecef) -> Ecef {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub(crate) fn difference(a: Ecef, b: Ecef) -> Ecef {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub(crate) fn dot(a: Ecef, b: Ecef) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
