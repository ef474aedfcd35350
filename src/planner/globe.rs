//! Geodesic lengths and straightness, cheap enough for a search.
//!
//! Distances in the local plane are true only through its centre, and geodesics bow in it. So the
//! plane is wrapped on the sphere that best fits the ellipsoid at the centre. Lengths are taken on
//! that sphere, and crossings in its gnomonic projection, where every geodesic is straight. What
//! error is left is bounded, and allowed for on the safe side.

use geo::{Coord, Vector2DOps};

use crate::model::segment::{length, lerp};

/// The most that rounding a waypoint to six decimals can change its two legs' length.
const ROUNDING_KM: f64 = 0.000_16;

/// A point of the local plane, with what is needed to measure from it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Spot {
    pub at: Coord,
    /// In the gnomonic projection.
    pub straight: Coord,
    /// The cosine of its angle from the centre.
    cosine: f64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Globe {
    radius_km: f64,
    /// No waypoint lies farther than this from the centre.
    pub extent_km: f64,
    /// A bound on the relative error of a length.
    length_error: f64,
    /// A bound on how far a geodesic as written lies from its straight image.
    pub sideways_error_km: f64,
}

impl Globe {
    pub(super) fn new(radius_km: f64, extent_km: f64) -> Self {
        let angle = extent_km / radius_km;
        Self {
            radius_km,
            extent_km,
            length_error: 1e-7 + 0.003 * angle.powi(3),
            sideways_error_km: 0.001 + 0.002 * extent_km * angle.powi(3),
        }
    }

    pub(super) fn spot(&self, at: Coord) -> Spot {
        let angle = (length(at) / self.radius_km).clamp(1e-9, 1.5);
        let (sine, cosine) = angle.sin_cos();
        Spot { at, straight: at * (sine / (cosine * angle)), cosine }
    }

    pub(super) fn spot_from_straight(&self, straight: Coord) -> Spot {
        let tangent = (length(straight) / self.radius_km).max(1e-9);
        Spot {
            at: straight * (tangent.atan() / tangent),
            straight,
            cosine: (1.0 + tangent * tangent).sqrt().recip(),
        }
    }

    /// At least the geodesic length of the leg as it will be written.
    pub(super) fn leg_km(&self, a: &Spot, b: &Spot) -> f64 {
        let across = a.straight * a.cosine - b.straight * b.cosine;
        let chord =
            (across.magnitude_squared() + (self.radius_km * (a.cosine - b.cosine)).powi(2)).sqrt();
        let diameter = 2.0 * self.radius_km;
        diameter * (chord / diameter).min(1.0).asin() * (1.0 + self.length_error) + ROUNDING_KM
    }

    pub(super) fn closed_length_km(&self, route: &[Spot]) -> f64 {
        (0..route.len()).map(|i| self.leg_km(&route[i], &route[(i + 1) % route.len()])).sum()
    }

    /// The least [`leg_km`](Self::leg_km) that guarantees a written leg of `km`.
    pub(super) fn safe_minimum_km(&self, km: f64) -> f64 {
        km.max(2.0 * self.sideways_error_km) * (1.0 + 2.0 * self.length_error) + 3.0 * ROUNDING_KM
    }

    /// About how far the geodesic from `a` to `b` bows from the line between them in the plane.
    pub(super) fn bow_km(&self, a: &Spot, b: &Spot, km: f64) -> f64 {
        a.at.wedge_product(b.at).abs() * km / (12.0 * self.radius_km * self.radius_km)
    }

    /// The point about `share` of the way along the geodesic.
    pub(super) fn along(&self, a: &Spot, b: &Spot, share: f64) -> Coord {
        let share = share * b.cosine / (share * b.cosine + (1.0 - share) * a.cosine);
        self.spot_from_straight(lerp(a.straight, b.straight, share)).at
    }

    /// The most that the gnomonic projection stretches a distance within `km` of `spot`.
    pub(super) fn stretch_near(&self, spot: &Spot, km: f64) -> f64 {
        ((spot.at.magnitude() + km) / self.radius_km).min(1.5).cos().powi(-2)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Position;
    use crate::geodesy::ellipsoid::gaussian_radius_km;
    use crate::geodesy::{Plane, geodesic};
    use crate::model::segment::{gap_squared, unit_at};

    #[test]
    fn the_error_bounds_hold_against_true_geodesics() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for lat in [0.0, 25.0, 45.0, -60.0, 89.0] {
            let centre = Position::new(lat, 179.0).unwrap();
            let plane = Plane::centred_on(centre).unwrap();
            for extent_km in [5.0, 300.0, 1500.0, 5000.0] {
                let globe = Globe::new(gaussian_radius_km(centre), extent_km);
                for _ in 0..200 {
                    let mut point = || {
                        unit_at(rng.random_range(0.0..7.0)) * extent_km * rng.random::<f64>().sqrt()
                    };
                    let (a, b) = (globe.spot(point()), globe.spot(point()));
                    let [from, to] = [a, b].map(|spot| plane.unproject(spot.at).as_written());
                    let (km, estimate) = (geodesic::distance_km(from, to), globe.leg_km(&a, &b));
                    assert!(
                        km <= estimate && estimate <= globe.safe_minimum_km(km),
                        "{km} as {estimate}"
                    );
                    let middle =
                        geodesic::destination(from, geodesic::course_deg(from, to), km / 2.0);
                    let middle = globe.spot(plane.project(middle));
                    let off_km = gap_squared(middle.straight, a.straight, b.straight).sqrt();
                    assert!(
                        off_km <= globe.sideways_error_km,
                        "{off_km} km off at {lat}, {extent_km}"
                    );
                }
            }
        }
    }
}
