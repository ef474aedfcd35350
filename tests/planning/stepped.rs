//! A flight taken a step at a time, by the manual's rules and none of the library's code.

use geo::{Bearing, Destination, Geodesic, Point};
use seasweep::{FlightPlan, Position};

use crate::support::{along, km_between, point};

const KMH_PER_KNOT: f64 = 1.852;

#[derive(Debug, Clone, Copy)]
pub struct Airplane {
    pub knots: f64,
    pub bank_deg: Option<f64>,
}

/// East and north in km an hour.
pub fn blowing(from_deg: f64, knots: f64) -> (f64, f64) {
    let (east, north) = from_deg.to_radians().sin_cos();
    (-east * knots * KMH_PER_KNOT, -north * knots * KMH_PER_KNOT)
}

/// From take-off to landing.
pub fn flown(plan: &FlightPlan) -> Vec<Position> {
    let positions = plan.waypoints.iter().map(|fix| fix.position);
    positions.cycle().take(plan.legs.len() + 1).collect()
}

fn course(from: Position, to: Position) -> f64 {
    Geodesic.bearing(point(from), point(to))
}

/// The course on arriving, and the turn to the right, in radians.
fn turn([before, at, after]: [Position; 3]) -> (f64, f64) {
    let arriving = course(at, before) + 180.0;
    (
        arriving.to_radians(),
        ((course(at, after) - arriving + 540.0).rem_euclid(360.0) - 180.0).to_radians(),
    )
}

impl Airplane {
    pub fn radius_km(self, wind_knots: f64) -> f64 {
        let metres_a_second = (self.knots + wind_knots) * KMH_PER_KNOT / 3.6;
        self.bank_deg.map_or(0.0, |bank| {
            metres_a_second.powi(2) / (9.806_65 * bank.to_radians().tan()) / 1e3
        })
    }

    /// The hour of each arrival, steering into `wind(position, hours)` two km at a time.
    pub fn arrivals(
        self,
        points: &[Position],
        wind: impl Fn(Position, f64) -> (f64, f64),
    ) -> Vec<f64> {
        let (airspeed, mut hours) = (self.knots * KMH_PER_KNOT, 0.0);
        let leg = |index: usize| {
            if index > 1 {
                let angle = turn([points[index - 2], points[index - 1], points[index]]).1.abs();
                hours += self.radius_km(0.0) * (angle - angle.sin()) / airspeed;
            }
            for step in along(points[index - 1], points[index], 2.0).windows(2) {
                let ((east, north), (sin, cos)) =
                    (wind(step[0], hours), course(step[0], step[1]).to_radians().sin_cos());
                let drift = ((east * cos - north * sin) / airspeed).asin();
                hours += km_between(step[0], step[1])
                    / (airspeed * drift.cos() + east * sin + north * cos);
            }
            hours
        };
        (1..points.len()).map(leg).collect()
    }

    /// How much of each leg the turn at each point takes.
    pub fn leads_km(self, points: &[Position], wind_knots: f64) -> Vec<f64> {
        let lead = |&corner: &[Position; 3]| match turn(corner).1.abs() {
            angle if angle > 120f64.to_radians() => 0.0,
            angle => self.radius_km(wind_knots) * (angle / 2.0).tan(),
        };
        [0.0].into_iter().chain(points.array_windows().map(lead)).chain([0.0]).collect()
    }

    /// Points at most `step_km` apart on every leg, and on the way flown round every turn.
    pub fn track(self, points: &[Position], wind_knots: f64, step_km: f64) -> Vec<Position> {
        let mut track: Vec<Position> =
            points.windows(2).flat_map(|leg| along(leg[0], leg[1], step_km)).collect();
        let (radius, leads) = (self.radius_km(wind_knots), self.leads_km(points, wind_knots));
        for (&corner, lead) in points.array_windows().zip(&leads[1..]).filter(|_| radius > 0.0) {
            let (mut heading, angle) = turn(corner);
            let go = |from: Point, heading: f64, km: f64| {
                Geodesic.destination(from, heading.to_degrees(), 1e3 * km)
            };
            let (mut east, mut north) = (-lead * heading.sin(), -lead * heading.cos());
            for _ in 0..200 {
                heading += angle / 400.0;
                east += radius * angle.abs() / 200.0 * heading.sin();
                north += radius * angle.abs() / 200.0 * heading.cos();
                heading += angle / 400.0;
                let at = go(point(corner[1]), east.atan2(north), east.hypot(north));
                track.push(Position::new(at.y(), at.x()).unwrap());
            }
            if angle.abs() > 120f64.to_radians() {
                track.extend(along(track[track.len() - 1], corner[2], step_km));
            }
        }
        track
    }
}
