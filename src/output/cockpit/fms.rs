//! X-Plane's version 1100 flight plan.

use super::names::identifiers;
use crate::output::flight_order::waypoints_as_flown;
use crate::{Distance, FlightPlan};

/// The line is mandatory, though a route of bare coordinates depends on no AIRAC cycle.
const CYCLE: &str = "1710";
const AIRPORT: u8 = 1;
const LAT_LON_WAYPOINT: u8 = 28;

pub(in crate::output) fn render(plan: &FlightPlan) -> Vec<u8> {
    let identifiers = identifiers(plan);
    let last = plan.legs.len();
    let (base, landing) = (&identifiers[0], &identifiers[last % identifiers.len()]);
    let is_airfield =
        |index: usize| plan.itinerary().airfield_at(index % identifiers.len()).is_some();
    let departure = if is_airfield(0) { "ADEP" } else { "DEP" };
    let destination = if is_airfield(last) { "ADES" } else { "DES" };
    let mut text = format!(
        "I\n1100 Version\nCYCLE {CYCLE}\n{departure} {base}\n{destination} {landing}\nNUMENR {}\n",
        last + 1
    );
    for (index, waypoint) in waypoints_as_flown(plan).enumerate() {
        // Zero is the format's "no required altitude".
        let cruise = waypoint.arriving.and_then(|leg| plan.altitude_above_sea(leg.phase));
        let (via, feet) = match index {
            0 => (departure, 0.0),
            _ if index == last => (destination, 0.0),
            _ => ("DRCT", cruise.map_or(0.0, Distance::feet)),
        };
        let (name, lat, lon) =
            (&identifiers[waypoint.index], waypoint.position.lat(), waypoint.position.lon());
        let kind = if waypoint.airfield.is_some() { AIRPORT } else { LAT_LON_WAYPOINT };
        text += &format!("{kind} {name} {via} {feet:.6} {lat:.6} {lon:.6}\n");
    }
    text.into_bytes()
}
