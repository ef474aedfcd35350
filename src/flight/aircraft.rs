//! How long a leg or a turn takes. The search, the judge and the outputs all ask here.

use geo::{Coord, Vector2DOps};

use crate::Speed;
use crate::model::segment::length;

/// The clock needs a speed even where the user gives none. Ships are then still, and no time is
/// shown, so it changes no figure.
const UNSTATED_KMH: f64 = 256.0;
const GRAVITY_M_S2: f64 = 9.806_65;
/// A geodesic's course changes little over this distance.
const STEADY_COURSE_KM: f64 = 50.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Aircraft {
    airspeed_kmh: f64,
    /// The air's velocity towards true east and north. It is slower than the aircraft.
    wind_kmh: Coord,
    /// Zero to turn on the spot.
    turn_radius_km: f64,
}

impl Default for Aircraft {
    fn default() -> Self {
        Self::new(None, Coord::zero(), None)
    }
}

impl Aircraft {
    pub(crate) fn new(speed: Option<Speed>, wind_kmh: Coord, bank_deg: Option<f64>) -> Self {
        let airspeed_kmh = speed.map_or(UNSTATED_KMH, Speed::kmh);
        let radius_m =
            |bank: f64| (airspeed_kmh / 3.6).powi(2) / (GRAVITY_M_S2 * bank.to_radians().tan());
        Self { airspeed_kmh, wind_kmh, turn_radius_km: bank_deg.map_or(0.0, radius_m) / 1e3 }
    }

    /// The time to fly `km` of a geodesic. `course_at` gives the unit vector of its true course,
    /// east and north, at a share of the way along it.
    #[inline]
    pub(crate) fn leg_hours(&self, km: f64, course_at: impl Fn(f64) -> Coord) -> f64 {
        if self.has_wind() { self.hours_in_wind(km, &course_at) } else { km / self.airspeed_kmh }
    }

    fn hours_in_wind(&self, km: f64, course_at: &dyn Fn(f64) -> Coord) -> f64 {
        let pieces = (km / STEADY_COURSE_KM).ceil().max(1.0);
        let hours = |piece: u32| {
            km / pieces / self.ground_speed_kmh(course_at((f64::from(piece) + 0.5) / pieces))
        };
        (0..pieces as u32).map(hours).sum()
    }

    /// The time, with no searching, that a turn adds to its two legs: what it costs to overfly
    /// the waypoint and come round. `angle` gives the turn in radians.
    #[inline]
    pub(crate) fn turn_hours(&self, angle: impl FnOnce() -> f64) -> f64 {
        if self.turn_radius_km == 0.0 {
            return 0.0;
        }
        let angle = angle().abs();
        self.turn_radius_km * (angle - angle.sin()) / self.airspeed_kmh
    }

    /// The distance flown through the air in this time. Exposure accrues with it.
    pub(crate) const fn air_km(&self, hours: f64) -> f64 {
        hours * self.airspeed_kmh
    }

    /// Whether a leg takes longer one way than the other.
    pub(crate) fn has_wind(&self) -> bool {
        self.wind_kmh != Coord::zero()
    }

    /// Whether time is in step with distance throughout every flight.
    pub(crate) fn holds_one_ground_speed(&self) -> bool {
        !self.has_wind() && self.turn_radius_km == 0.0
    }

    pub(crate) fn slowest_kmh(&self) -> f64 {
        self.airspeed_kmh - length(self.wind_kmh)
    }

    pub(crate) fn fastest_kmh(&self) -> f64 {
        self.airspeed_kmh + length(self.wind_kmh)
    }

    /// The wind triangle.
    fn ground_speed_kmh(&self, course: Coord) -> f64 {
        let crosswind = self.wind_kmh.wedge_product(course);
        (self.airspeed_kmh.powi(2) - crosswind.powi(2)).sqrt() + self.wind_kmh.dot_product(course)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use geo::coord;

    use super::*;

    #[test]
    fn a_leg_takes_the_time_of_the_wind_triangle() {
        let westerly = coord! { x: 60.0, y: 0.0 };
        let aircraft = Aircraft::new(Some(Speed::from_kmh(100.0)), westerly, None);
        for (east, north, kmh) in [(1.0, 0.0, 160.0), (-1.0, 0.0, 40.0), (0.0, 1.0, 80.0)] {
            let hours = aircraft.leg_hours(320.0, |_| coord! { x: east, y: north });
            assert!((hours - 320.0 / kmh).abs() < 1e-12, "{hours} h at {kmh} km/h");
        }
    }

    #[test]
    fn a_reversal_at_standard_rate_takes_a_minute() {
        // 3° a second at 120 kt takes a bank of 18.24°.
        let aircraft = Aircraft::new(Some(Speed::from_knots(120.0)), Coord::zero(), Some(18.243));
        assert!((3600.0 * aircraft.turn_hours(|| -PI) - 60.0).abs() < 0.01);
        assert_eq!(Aircraft::default().turn_hours(|| PI), 0.0);
    }
}
