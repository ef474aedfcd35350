//! Which ships move, and from when.

use jiff::Timestamp;

use super::Ship;
use crate::choice::choices;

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
    pub dr_error: f64,
    pub movement: Movement,
}

impl Motion {
    /// Hours from the ship's report to departure. A ship with no time is reported at departure.
    pub(crate) fn age_hours(&self, ship: &Ship) -> f64 {
        ship.time.map_or(0.0, |time| -self.hours_at(time))
    }

    /// A time on the flight's clock, which counts hours from departure.
    pub(super) fn hours_at(&self, time: Timestamp) -> f64 {
        time.duration_since(self.depart).as_secs_f64() / 3600.0
    }

    pub(super) fn holds_course(&self, ship: &Ship, knots: f64) -> bool {
        let wanders = matches!(ship.ais_type, Some(30..=37 | 50..=69));
        match self.movement {
            Movement::Steady => knots >= STEADY_KNOTS && !ship.moored && !wanders,
            Movement::All => knots > 0.0,
            Movement::None => false,
        }
    }
}
