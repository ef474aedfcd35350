//! The JSON members that several reports share.

use serde_json::{Value, json};

use crate::merging::extended;
use crate::output::flight_order::waypoints_as_flown;
use crate::{FlightPlan, Warning};

/// The figures that every command gives for a route.
pub(super) fn route(plan: &FlightPlan) -> Value {
    let waypoints = waypoints_as_flown(plan).take(plan.waypoints.len()).map(|waypoint| {
        let (lat, lon) = (waypoint.position.lat(), waypoint.position.lon());
        json!({ "name": waypoint.name, "lat": lat, "lon": lon, "time": waypoint.time })
    });
    json!({
        "method": plan.method,
        "ships_used": plan.contacts.len(),
        "expected_ships": plan.sensor.map(|_| plan.expected_ships),
        "expected_count": plan.sensor.map(|_| plan.expected_count),
        "total_weight": plan.sensor.map(|_| plan.total_weight),
        "length_km": plan.length_km,
        "duration_s": plan.duration().map(|time| time.as_secs()),
        "closed": plan.is_closed(),
        "waypoints": waypoints.collect::<Value>(),
    })
}

pub(super) fn with_warnings(object: Value, warnings: &[Warning]) -> Value {
    extended(object, json!({ "warnings": sentences(warnings), "warning_details": warnings }))
}

pub(super) fn sentences(warnings: &[Warning]) -> Vec<&str> {
    warnings.iter().map(Warning::message).collect()
}
