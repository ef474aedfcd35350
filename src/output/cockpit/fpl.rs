//! Garmin's FlightPlan v1 XML.

use super::names::{comment, identifiers};
use crate::FlightPlan;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::output::settings;
use crate::output::text::phase_word;
use crate::output::xml::Xml;

const NAMESPACE: &str = "http://www8.garmin.com/xmlschemas/FlightPlan/v1";

pub(in crate::output) fn render(plan: &FlightPlan) -> Vec<u8> {
    let identifiers = identifiers(plan);
    // Panels read ASCII only.
    let description = settings::as_description(plan).replace(|c| !matches!(c, ' '..='~'), "?");
    Xml::document("flight-plan", &[("xmlns", NAMESPACE)], |xml| {
        xml.text("file-description", &description);
        xml.parent("waypoint-table", &[], |xml| {
            for (waypoint, identifier) in waypoints_as_flown(plan).zip(&identifiers) {
                xml.parent("waypoint", &[], |xml| {
                    xml.text("identifier", identifier);
                    xml.text("type", type_of(&waypoint));
                    xml.text("country-code", "");
                    xml.text("lat", &format!("{:.6}", waypoint.position.lat()));
                    xml.text("lon", &format!("{:.6}", waypoint.position.lon()));
                    xml.text("comment", &remark(plan, &waypoint));
                });
            }
        });
        xml.parent("route", &[], |xml| {
            xml.text("route-name", &comment(&plan.name));
            xml.text("flight-plan-index", "1");
            for waypoint in waypoints_as_flown(plan) {
                xml.parent("route-point", &[], |xml| {
                    xml.text("waypoint-identifier", &identifiers[waypoint.index]);
                    xml.text("waypoint-type", type_of(&waypoint));
                    xml.text("waypoint-country-code", "");
                });
            }
        });
    })
}

/// `FLY OVER THEN SEARCH WP02`. The phase is that of the leg which leaves it.
fn remark(plan: &FlightPlan, waypoint: &TimedWaypoint) -> String {
    let over = if waypoint.is_flown_over() { "fly over" } else { "" };
    let phase = waypoint.leaving.and_then(|leg| phase_word(plan, leg));
    let then = phase.map(|phase| format!("then {phase}")).unwrap_or_default();
    comment(&format!("{over} {then} {}", waypoint.name))
}

const fn type_of(waypoint: &TimedWaypoint) -> &'static str {
    if waypoint.airfield.is_some() { "AIRPORT" } else { "USER WAYPOINT" }
}
