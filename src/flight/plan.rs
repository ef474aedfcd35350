//! A route with all its figures.

use std::time::Duration;

use jiff::Timestamp;

use super::{Breach, Limits, Route, Waypoint};
use crate::{Distance, Position, Sensor, Ship, Skipped, Speed, Units, Zone};

/// A closed route with its figures. All are geodesic, and taken on the coordinates as written.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FlightPlan {
    /// The route's name.
    pub name: String,
    /// The method that planned it, or `given` for a route that was only judged or converted.
    pub method: String,
    /// In the order flown. The first is not repeated at the end.
    pub waypoints: Vec<Fix>,
    /// Leg `i` leaves waypoint `i`. The last returns to the first waypoint.
    pub legs: Vec<Leg>,
    /// The whole route's length.
    pub length_km: f64,
    /// The sum over ships of weight times chance of a sighting.
    pub expected_ships: f64,
    /// The sum of the weights of the ships used: the most that could be sighted.
    pub total_weight: f64,
    /// One for each ship used, in the forecast's order.
    pub contacts: Vec<Contact>,
    /// The forecast's ships that were not used, by reason.
    pub set_aside: Vec<Skipped>,
    /// The sensor. `None` if the route was converted without any ships, so has no sightings.
    pub sensor: Option<Sensor>,
    /// The time of departure from the first waypoint.
    pub depart: Option<Timestamp>,
    /// The aircraft's speed over the ground.
    pub speed: Option<Speed>,
    /// The height to fly at.
    pub altitude: Option<Distance>,
    /// The zones to avoid.
    pub zones: Vec<Zone>,
    /// The distance to keep from each zone.
    pub clearance: Distance,
    /// The unit for distances that people read.
    pub units: Units,
    /// The settings that made the plan, as flag names and values that can be typed again.
    pub settings: Vec<(String, String)>,
    /// The limits, defaults and assumptions behind the figures, a sentence each.
    pub assumptions: Vec<String>,
    /// The limits that the route breaks. Always empty for a route that was planned.
    pub violations: Vec<String>,
    /// Anything else that the user should check.
    pub warnings: Vec<String>,
    pub(crate) limits: Limits,
}

/// A named waypoint of a [`FlightPlan`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fix {
    /// Generated names fit every device. Names from a given route are kept as they came.
    pub name: String,
    /// Where it is, rounded to six decimals.
    pub position: Position,
}

/// The geodesic from one waypoint to the next.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The course at its start, clockwise from true north.
    pub course_deg: f64,
    /// Its length.
    pub length_km: f64,
    /// The distance flown by its end.
    pub total_km: f64,
    /// The expected weight of ships first sighted on it. These sum to the route's figure.
    pub expected_ships: f64,
}

/// A ship, and how the route meets it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The ship as forecast.
    pub ship: Ship,
    /// Its chance of being sighted, from 0 to 1.
    pub chance: f64,
    /// The index of the leg on which the aircraft comes closest.
    pub leg: usize,
    /// The distance flown by the closest approach.
    pub flown_km: f64,
    /// The ship's forecast position at the closest approach.
    pub position: Position,
    /// The true bearing from the aircraft to the ship at the closest approach.
    pub bearing_deg: f64,
    /// The distance between them at the closest approach.
    pub distance_km: f64,
    /// For a moving ship, the ends of its rhumb line: at departure and on the aircraft's return.
    pub track: Option<[Position; 2]>,
}

impl FlightPlan {
    /// The time taken to fly `km`, if the speed is known.
    pub fn elapsed_at(&self, km: f64) -> Option<Duration> {
        Duration::try_from_secs_f64((km / self.speed?.kmh() * 3600.0).round()).ok()
    }

    /// The time, to the second, after flying `km`, if speed and departure are known.
    pub fn time_at(&self, km: f64) -> Option<Timestamp> {
        self.depart?.checked_add(self.elapsed_at(km)?).ok()
    }

    /// The whole flight's time, if the speed is known.
    pub fn duration(&self) -> Option<Duration> {
        self.elapsed_at(self.length_km)
    }

    /// The bare route, to judge again or to start another search from.
    pub fn route(&self) -> Route {
        let waypoint =
            |fix: &Fix| Waypoint { position: fix.position, name: Some(fix.name.clone()) };
        Route {
            name: Some(self.name.clone()),
            waypoints: self.waypoints.iter().map(waypoint).collect(),
            settings: self.settings.clone(),
            warnings: Vec::new(),
        }
    }

    /// The limits that this route keeps, but would break with its waypoints moved to `positions`.
    pub(crate) fn limits_broken_by(&self, positions: &[Position]) -> Vec<String> {
        let names: Vec<&str> = self.waypoints.iter().map(|fix| fix.name.as_str()).collect();
        // No device holds the base more exactly than its other points.
        let limits = Limits { base: None, ..self.limits.clone() };
        let kept = |breach: &Breach, own: &[Breach]| !own.iter().any(|b| b.is_like(breach));
        let own = limits.breaches(&self.positions());
        let moved = limits.breaches(positions).into_iter().filter(|breach| kept(breach, &own));
        moved.map(|breach| breach.describe(&names, self.units)).collect()
    }

    pub(crate) fn positions(&self) -> Vec<Position> {
        self.waypoints.iter().map(|fix| fix.position).collect()
    }
}
