//! The Garmin GTN's one-line flight plan.

use crate::FlightPlan;
use crate::flight::DEVICE_STEPS_PER_MINUTE;
use crate::output::angles::in_minutes;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};

pub(in crate::output) const STEPS_PER_MINUTE: u32 = DEVICE_STEPS_PER_MINUTE[0];

pub(in crate::output) fn render(plan: &FlightPlan) -> Vec<u8> {
    let waypoint = |waypoint: TimedWaypoint| {
        if let Some(code) = waypoint.end_airfield {
            return format!(":F:{code}");
        }
        let (lat, lon) = in_minutes(waypoint.position, STEPS_PER_MINUTE);
        format!(
            ":F:{}{:02}{:03}{}{:03}{:03}",
            lat.hemisphere, lat.degrees, lat.steps, lon.hemisphere, lon.degrees, lon.steps
        )
    };
    format!("FPN/RI{}\r\n", waypoints_as_flown(plan).map(waypoint).collect::<String>()).into_bytes()
}
