//! Where a ship is, and how surely, as the flight goes on.

use geo::Coord;
use jiff::Timestamp;

use super::Ship;
use crate::choice::choices;
use crate::geodesy::ellipsoid::rhumb_destination;
use crate::units::KM_PER_NM;
use crate::{Position, Speed};

/// Slower ships are mostly drifting or working, and do not hold a course.
pub(crate) const STEADY_KNOTS: f64 = 3.0;

choices! {
    /// Which ships hold their course and speed once a departure time is given.
    Movement {
        /// Those making 3 knots or more, unless moored, anchored, or of AIS type 30-37 or 50-69
        /// (fishing, towing, pleasure, port craft, passenger).
        #[default]
        Steady = "steady",
        /// Every ship with a speed and a course.
        All = "all",
        /// None.
        None = "none",
    }
}

/// What sets ships moving.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Motion {
    pub depart: Timestamp,
    pub aircraft: Speed,
    pub dr_error: f64,
    pub movement: Movement,
}

impl Motion {
    /// Hours from the ship's report to departure. A ship with no time is reported at departure.
    pub(crate) fn age_hours(&self, ship: &Ship) -> f64 {
        ship.time.map_or(0.0, |time| self.depart.duration_since(time).as_secs_f64() / 3600.0)
    }

    fn moves(&self, ship: &Ship, knots: f64) -> bool {
        let wanders = matches!(ship.ais_type, Some(30..=37 | 50..=69));
        match self.movement {
            Movement::Steady => knots >= STEADY_KNOTS && !ship.moored && !wanders,
            Movement::All => knots > 0.0,
            Movement::None => false,
        }
    }
}

/// A ship during the flight. Time is told by the distance that the aircraft has flown.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Track<'a> {
    pub ship: &'a Ship,
    /// Km that the ship sails for each km flown; zero if it stays where reported.
    pub pace: f64,
    run_at_departure_km: f64,
    dr_error: f64,
}

impl<'a> Track<'a> {
    pub(crate) fn new(ship: &'a Ship, motion: Option<&Motion>) -> Self {
        match (motion, ship.sog_knots, ship.cog_deg) {
            (Some(motion), Some(knots), Some(_)) if motion.moves(ship, knots) => Self {
                ship,
                pace: knots / motion.aircraft.knots(),
                run_at_departure_km: knots * KM_PER_NM * motion.age_hours(ship),
                dr_error: motion.dr_error,
            },
            _ => Self { ship, pace: 0.0, run_at_departure_km: 0.0, dr_error: 0.0 },
        }
    }

    pub(crate) fn moves(&self) -> bool {
        self.pace > 0.0
    }

    pub(crate) fn position(&self, flown_km: f64) -> Position {
        match self.ship.cog_deg {
            Some(course) if self.moves() => {
                rhumb_destination(self.ship.position, course, self.run_km(flown_km))
            }
            _ => self.ship.position,
        }
    }

    /// Standard deviations in km, along the axes of the ship's error ellipse.
    pub(crate) fn sigma(&self, flown_km: f64) -> Coord {
        let growth = self.dr_error * self.run_km(flown_km).abs();
        Coord { x: self.ship.sigma_x_km + growth, y: self.ship.sigma_y_km + growth }
    }

    /// The largest standard deviation during a flight of `length_km`.
    pub(crate) fn widest_sigma_km(&self, length_km: f64) -> f64 {
        let (first, last) = (self.sigma(0.0), self.sigma(length_km));
        first.x.max(first.y).max(last.x).max(last.y)
    }

    fn run_km(&self, flown_km: f64) -> f64 {
        self.run_at_departure_km + self.pace * flown_km
    }
}
