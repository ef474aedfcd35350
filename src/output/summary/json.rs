//! The JSON members that several reports share.

use serde_json::{Value, json};

use crate::merging::extended;
use crate::output::flight_order::{reasons_to_let_go, waypoints_as_flown};
use crate::{FlightPlan, FuelPlan, FuelQuantity, FuelUnit, Leg, Warning};

/// The figures that every command gives for a route.
pub(super) fn route(plan: &FlightPlan) -> Value {
    let waypoints = waypoints_as_flown(plan).take(plan.waypoints.len()).map(|waypoint| {
        let (lat, lon) = (waypoint.position.lat(), waypoint.position.lon());
        json!({ "name": waypoint.name, "lat": lat, "lon": lon, "time": waypoint.time })
    });
    let figures = json!({
        "method": plan.method,
        "ships_used": plan.contacts.len(),
        "expected_ships": plan.sensor.map(|_| plan.expected_ships),
        "expected_count": plan.sensor.map(|_| plan.expected_count),
        "total_weight": plan.sensor.map(|_| plan.total_weight),
        "length_km": plan.length_km,
        "duration_s": plan.duration().map(|time| time.as_secs()),
        "closed": plan.is_closed(),
        "waypoints": waypoints.collect::<Value>(),
        "fuel": plan.fuel.map(fuel_block),
        "history": history(plan),
    });
    extended(figures, identification(plan))
}

/// The figures of flights that identify. They are null for any other.
pub(super) fn identification(plan: &FlightPlan) -> Value {
    let close = plan.identification.as_ref();
    let reasons = reasons_to_let_go(plan.contacts.iter())
        .into_iter()
        .map(|(reason, ships)| (reason.word(), ships));
    json!({
        "identify_km": close.map(|close| close.within.km()),
        "expected_detected": close.map(|close| close.expected_detected),
        "identified_range": close.map(|close| close.range),
        "let_go": close.map(|_| reasons.collect::<Value>()),
    })
}

/// The parts of a figure that has a history's, and its range.
pub(super) fn history(plan: &FlightPlan) -> Option<Value> {
    let reported = plan.contacts.iter().fold(0.0, |sum, it| sum + it.ship.weight * it.chance);
    plan.from_history.as_ref().map(|unheard| {
        json!({
            "days": unheard.days,
            "expected_reported": reported,
            "expected_unheard": unheard.expected_ships,
            "expected_range": unheard.range,
        })
    })
}

fn fuel_block(fuel: FuelPlan) -> Value {
    let parts = [
        ("trip", fuel.trip),
        ("contingency", fuel.contingency),
        ("alternate", fuel.alternate),
        ("reserve", fuel.reserve),
        ("fixed", fuel.fixed),
        ("spare", fuel.spare),
        ("on_board", fuel.on_board),
    ];
    parts.into_iter().map(|(name, part)| fuel_member(name, Some(part))).collect()
}

pub(super) fn fuel_of_leg(leg: &Leg) -> Value {
    let parts = [("fuel_left", leg.fuel_left), ("fuel_to_turn_home", leg.fuel_to_turn_home)];
    parts.into_iter().map(|(name, part)| fuel_member(name, part)).collect()
}

/// `trip_kg`, or `trip_l` for a volume.
pub(super) fn fuel_member(name: &str, fuel: Option<FuelQuantity>) -> (String, Option<f64>) {
    let metric = fuel.map(FuelQuantity::metric);
    let unit = metric.map_or(FuelUnit::Kg, FuelQuantity::unit);
    (format!("{name}_{unit}"), metric.map(FuelQuantity::amount))
}

pub(super) fn with_warnings(object: Value, warnings: &[Warning]) -> Value {
    extended(object, json!({ "warnings": sentences(warnings), "warning_details": warnings }))
}

pub(super) fn sentences(warnings: &[Warning]) -> Vec<&str> {
    warnings.iter().map(Warning::message).collect()
}
