//! One aircraft's part, whatever its route: where it may go, what it sees, and what it is told.

use super::flying::Chart;
use super::rule::Expectation;
use crate::Sensor;
use crate::flight::{DiversionRule, Limits};

/// As shares of the sensor's reach: where a waypoint is made, and where a ship is given up.
const NEAR: f64 = 0.65;
const GIVE_UP: f64 = 0.7;
/// In usual ships.
const WAYPOINT_WORTH: f64 = 0.2;

pub(crate) struct Patrol<'a> {
    pub chart: Chart,
    /// Its fuel is limited.
    pub limits: &'a Limits,
    pub sensor: Sensor,
    pub identify_km: f64,
    pub expectation: Expectation,
}

impl Patrol<'_> {
    /// A corridor is as wide as the sensor's range, or this much wider.
    pub(super) const WIDER_CORRIDOR: f64 = 2.0;

    /// The sensor's reach: the distance within which it can be trusted to hold a ship.
    pub(crate) fn sure_km(&self) -> f64 {
        self.sensor.sweep_width().km() / 2.0
    }

    /// A minute, or less if the aircraft would cross much of the sensor's range in that.
    pub(super) fn look_hours(&self) -> f64 {
        let crossing = self.sure_km() / 4.0 / self.limits.aircraft.air_km(1.0);
        crossing.max(self.expectation.hours / 2000.0).min(1.0 / 60.0)
    }

    /// Without the two that depend on the route.
    pub(super) fn usual_rule(&self) -> DiversionRule {
        DiversionRule {
            near_km: (NEAR * self.sure_km()).max(2.0 * self.limits.aircraft.widest_turn_km()),
            corridor_km: self.sensor.range().km(),
            give_up_km: GIVE_UP * self.sure_km(),
            in_hand_km: 0.0,
            most_km: 0.0,
            waypoint_worth: WAYPOINT_WORTH * self.expectation.usual_worth(),
        }
    }
}

/// No flight turns for a contact that is farther from its route.
pub(crate) fn widest_corridor_km(sensor: &Sensor) -> f64 {
    Patrol::WIDER_CORRIDOR * sensor.range().km()
}
