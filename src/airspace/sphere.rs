//! Geodesic lengths and straightness, cheap enough for a search.
//!
//! Distances in the local plane are true only through its centre, and geodesics bow in it. So the
//! plane is wrapped on the sphere that best fits the ellipsoid at the centre. Lengths are taken on
//! that sphere, and crossings in its gnomonic projection, where every geodesic is straight. What
//! error is left is bounded, and allowed for on the safe side.

use geo::{Coord, Vector2DOps};

use crate::Position;
use crate::flight::{Itinerary, Performance, SHARPEST_FLY_BY, Turn};
use crate::geodesy::ellipsoid::{along_chord, cross, difference, dot, gaussian_radius_km};
use crate::model::segment::{direction, length, lerp};

/// The most that rounding a waypoint to six decimals can change its two legs' length.
const ROUNDING_KM: f64 = 0.000_16;

/// The share of a leg's time allowed for courses on the sphere not being quite the true ones.
const COURSE_ERROR: f64 = 1e-4;

/// A point of the local plane, with what is needed to measure from it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct SpherePoint {
    pub at: Coord,
    /// In the gnomonic projection.
    pub straight: Coord,
    /// The cosine of its angle from the centre.
    cosine: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct LocalSphere {
    radius_km: f64,
    /// The direction of the North Pole: east, north and up at the centre.
    pole: [f64; 3],
    centre_lon: f64,
    bow_per_km_cubed: f64,
    /// No waypoint lies farther than this from the centre.
    pub extent_km: f64,
    /// A bound on the relative error of a length.
    length_error: f64,
    /// A bound on how far a geodesic as written lies from its straight image.
    pub sideways_error_km: f64,
}

impl LocalSphere {
    pub(crate) fn new(centre: Position, extent_km: f64) -> Self {
        let radius_km = gaussian_radius_km(centre);
        let (up, north) = centre.lat().to_radians().sin_cos();
        let angle = extent_km / radius_km;
        Self {
            radius_km,
            pole: [0.0, north, up],
            centre_lon: centre.lon(),
            bow_per_km_cubed: (12.0 * radius_km * radius_km).recip(),
            extent_km,
            length_error: 1e-7 + 0.003 * angle.powi(3),
            sideways_error_km: 0.001 + 0.002 * extent_km * angle.powi(3),
        }
    }

    pub(crate) fn point(&self, at: Coord) -> SpherePoint {
        let angle = (length(at) / self.radius_km).clamp(1e-9, 1.5);
        let (sine, cosine) = angle.sin_cos();
        SpherePoint { at, straight: at * (sine / (cosine * angle)), cosine }
    }

    pub(crate) fn point_from_straight(&self, straight: Coord) -> SpherePoint {
        let tangent = (length(straight) / self.radius_km).max(1e-9);
        SpherePoint {
            at: straight * (tangent.atan() / tangent),
            straight,
            cosine: (1.0 + tangent * tangent).sqrt().recip(),
        }
    }

    /// At least the geodesic length of the leg as it will be written.
    pub(crate) fn leg_km(&self, a: &SpherePoint, b: &SpherePoint) -> f64 {
        let across = a.straight * a.cosine - b.straight * b.cosine;
        let chord =
            (across.magnitude_squared() + (self.radius_km * (a.cosine - b.cosine)).powi(2)).sqrt();
        let diameter = 2.0 * self.radius_km;
        diameter * (chord / diameter).min(1.0).asin() * (1.0 + self.length_error) + ROUNDING_KM
    }

    /// At least the time that the aircraft takes over a leg of `km`, from the hour `starts_at`.
    #[inline]
    pub(crate) fn leg_hours(
        &self,
        [a, b]: [&SpherePoint; 2],
        km: f64,
        starts_at: f64,
        aircraft: &Performance,
    ) -> f64 {
        let hours = aircraft.leg_hours(
            km,
            starts_at,
            |share| self.course(a, b, share),
            |share| self.position(a, b, share),
        );
        if aircraft.holds_one_ground_speed() { hours } else { hours * (1.0 + COURSE_ERROR) }
    }

    /// At least a route's length, and its fuel as hours of search.
    pub(crate) fn km_and_fuel_hours(
        &self,
        route: &Itinerary<SpherePoint>,
        aircraft: &Performance,
    ) -> (f64, f64) {
        let (mut total_km, mut clock, mut fuel_hours) = (0.0, 0.0, 0.0);
        for (leg, (from, to)) in route.legs().enumerate() {
            let (km, aircraft) = (self.leg_km(&from, &to), aircraft.in_phase(route.phase(leg)));
            let hours = self.leg_hours([&from, &to], km, clock, aircraft);
            (total_km, clock, fuel_hours) =
                (total_km + km, clock + hours, fuel_hours + aircraft.fuel_hours(hours));
        }
        let corners = route.legs().zip(route.as_flown().skip(2)).take_while(|_| aircraft.banks());
        let turning = corners.enumerate().map(|(leg, ((a, b), c))| {
            let aircraft = aircraft.turning(route.phases_round(leg + 1));
            aircraft.fuel_hours(aircraft.turn_hours(self.turn([&a, &b, &c], aircraft).angle))
        });
        (total_km, fuel_hours + turning.sum::<f64>())
    }

    /// The legs that are too short for the turns at their ends.
    pub(crate) fn cramped_legs(
        &self,
        route: &Itinerary<SpherePoint>,
        aircraft: &Performance,
    ) -> impl Iterator<Item = usize> {
        let (mut onward, mut before_km) = (route.as_flown().skip(2), 0.0);
        route.legs().take_while(|_| aircraft.banks()).enumerate().filter_map(
            move |(leg, (a, b))| {
                let aircraft = aircraft.turning(route.phases_round(leg + 1));
                let after_km = onward
                    .next()
                    .map_or(0.0, |c| self.safe_lead_km(self.turn([&a, &b, &c], aircraft)));
                (std::mem::replace(&mut before_km, after_km) + after_km > self.leg_km(&a, &b))
                    .then_some(leg)
            },
        )
    }

    /// At least what a turn as written takes of each leg. Infinite if it is so near the sharpest
    /// that is flown by, that as written it might be flown the other way.
    pub(crate) fn safe_lead_km(&self, turn: Turn) -> f64 {
        let doubt = 2.0 * COURSE_ERROR + 4.0 * self.length_error + 1e-3;
        match turn.may_fly_over && (turn.angle.abs() - SHARPEST_FLY_BY).abs() < doubt {
            true => f64::INFINITY,
            false => turn.lead_km() * (1.0 + 2.0 * doubt) + (doubt * turn.radius_km + ROUNDING_KM),
        }
    }

    /// Near enough for the wind, about `share` of the way along a leg.
    fn position(&self, a: &SpherePoint, b: &SpherePoint, share: f64) -> Position {
        let up = along_chord(self.vector(a), self.vector(b), share);
        let outward = dot(up, [0.0, -self.pole[2], self.pole[1]]);
        let lat = dot(up, self.pole).atan2((outward * outward + up[0] * up[0]).sqrt());
        Position::wrapped(lat.to_degrees(), self.centre_lon + up[0].atan2(outward).to_degrees())
    }

    /// The unit vector of the true course, east and north, about `share` of the way along a leg.
    fn course(&self, a: &SpherePoint, b: &SpherePoint, share: f64) -> Coord {
        let (a, b) = (self.vector(a), self.vector(b));
        let (up, ahead) = (along_chord(a, b, share), difference(b, a));
        let east = cross(self.pole, up);
        let north = dot(ahead, cross(up, east)) / dot(up, up).sqrt();
        direction(Coord::zero(), Coord { x: dot(ahead, east), y: north })
    }

    /// The turn at the second of three points, as wide as any wind could make it.
    pub(crate) fn turn(&self, corner: [&SpherePoint; 3], aircraft: &Performance) -> Turn {
        let [a, b, c] = corner.map(|point| self.vector(point));
        let (before, after) = (cross(a, b), cross(b, c));
        let angle = -dot(cross(before, after), b).atan2(dot(before, after));
        aircraft.turn(angle, aircraft.widest_turn_km())
    }

    /// From the sphere's middle, of length 1.
    fn vector(&self, point: &SpherePoint) -> [f64; 3] {
        let across = point.straight * (point.cosine / self.radius_km);
        [across.x, across.y, point.cosine]
    }

    /// The least [`leg_km`](Self::leg_km) that guarantees a written leg of `km`.
    pub(crate) fn safe_minimum_km(&self, km: f64) -> f64 {
        km.max(2.0 * self.sideways_error_km) * (1.0 + 2.0 * self.length_error) + 3.0 * ROUNDING_KM
    }

    /// About how far the geodesic from `a` to `b` bows from the line between them in the plane.
    pub(crate) fn bow_km(&self, a: &SpherePoint, b: &SpherePoint, km: f64) -> f64 {
        a.at.wedge_product(b.at).abs() * km * self.bow_per_km_cubed
    }

    /// The point about `share` of the way along the geodesic.
    pub(crate) fn along(&self, a: &SpherePoint, b: &SpherePoint, share: f64) -> Coord {
        let share = share * b.cosine / (share * b.cosine + (1.0 - share) * a.cosine);
        self.point_from_straight(lerp(a.straight, b.straight, share)).at
    }

    /// The most that the gnomonic projection stretches a distance within `km` of `point`.
    pub(crate) fn stretch_near(&self, point: &SpherePoint, km: f64) -> f64 {
        ((point.at.magnitude() + km) / self.radius_km).min(1.5).cos().powi(-2)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geodesy::{Plane, geodesic};
    use crate::model::segment::{gap_squared, unit_at};

    #[test]
    fn the_error_bounds_hold_against_true_geodesics() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for lat in [0.0, 25.0, 45.0, -60.0, 89.0] {
            let centre = Position::new(lat, 179.0).unwrap();
            let plane = Plane::centred_on(centre).unwrap();
            for extent_km in [5.0, 300.0, 1500.0, 5000.0] {
                let sphere = LocalSphere::new(centre, extent_km);
                for _ in 0..200 {
                    let mut point = || {
                        unit_at(rng.random_range(0.0..7.0)) * extent_km * rng.random::<f64>().sqrt()
                    };
                    let (a, b) = (sphere.point(point()), sphere.point(point()));
                    let [from, to] = [a, b].map(|point| plane.unproject(point.at).as_written());
                    let (km, estimate) = (geodesic::distance_km(from, to), sphere.leg_km(&a, &b));
                    assert!(
                        km <= estimate && estimate <= sphere.safe_minimum_km(km),
                        "{km} as {estimate}"
                    );
                    let middle =
                        geodesic::destination(from, geodesic::course_deg(from, to), km / 2.0);
                    let middle = sphere.point(plane.project(middle));
                    let off_km = gap_squared(middle.straight, a.straight, b.straight).sqrt();
                    assert!(
                        off_km <= sphere.sideways_error_km,
                        "{off_km} km off at {lat}, {extent_km}"
                    );
                }
            }
        }
    }
}
