//! The flight's clock, which counts hours from departure.

use jiff::Timestamp;

use super::Ship;

#[derive(Debug, Clone, Copy)]
pub(crate) struct FlightClock {
    pub depart: Timestamp,
}

impl FlightClock {
    pub(crate) fn hours_at(self, time: Timestamp) -> f64 {
        time.duration_since(self.depart).as_secs_f64() / 3600.0
    }

    /// The hour of a ship's report. One with no time is reported at departure.
    pub(crate) fn reported_at(self, ship: &Ship) -> f64 {
        ship.time.map_or(0.0, |time| self.hours_at(time))
    }

    /// From 1970.
    pub(crate) fn seconds_at(self, hours: f64) -> f64 {
        self.depart.as_duration().as_secs_f64() + 3600.0 * hours
    }
}
