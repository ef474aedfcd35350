//! Route exchange for ECDIS, in version 1.0, which IEC 61174 defines.

use std::path::Path;

use crate::FlightPlan;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::output::settings;
use crate::output::text::phase_word;
use crate::output::xml::Xml;

const NAMESPACE: &str = "http://www.cirm.org/RTZ/1/0";

pub(in crate::output) fn render(plan: &FlightPlan, path: &Path) -> Vec<u8> {
    // The standard wants the route named as its file is.
    let name = path.file_stem().map_or(plan.name.as_str().into(), |stem| stem.to_string_lossy());
    Xml::document("route", &[("xmlns", NAMESPACE), ("version", "1.0")], |xml| {
        xml.empty("routeInfo", &[("routeName", &name)]);
        xml.parent("waypoints", &[], |xml| {
            waypoints_as_flown(plan)
                .zip(1..)
                .for_each(|(waypoint, id)| write_waypoint(xml, plan, &waypoint, id));
        });
        if plan.time_at(0.0).is_some() || plan.has_phases() && plan.speed.is_some() {
            xml.parent("schedules", &[], |xml| schedule(xml, plan));
        }
        xml.parent("extensions", &[], |xml| {
            let flags = settings::as_flags(plan);
            let record = [("manufacturer", "seasweep"), ("name", "settings"), ("flags", &flags)];
            xml.empty("extension", &record);
        });
    })
}

fn write_waypoint(xml: &mut Xml, plan: &FlightPlan, waypoint: &TimedWaypoint, id: usize) {
    xml.parent("waypoint", &[("id", &id.to_string()), ("name", waypoint.name)], |xml| {
        let [lat, lon] =
            [waypoint.position.lat(), waypoint.position.lon()].map(|x| format!("{x:.6}"));
        xml.empty("position", &[("lat", &lat), ("lon", &lon)]);
        if let Some(leg) = waypoint.arriving {
            let mut attributes = vec![("geometryType", "Orthodrome")];
            attributes.extend(phase_word(plan, leg).map(|phase| ("legInfo", phase)));
            xml.empty("leg", &attributes);
        }
    });
}

fn schedule(xml: &mut Xml, plan: &FlightPlan) {
    xml.parent("schedule", &[("id", "1")], |xml| {
        xml.parent("calculated", &[], |xml| {
            for (waypoint, id) in waypoints_as_flown(plan).zip(1usize..) {
                let event = if waypoint.arriving.is_some() { "eta" } else { "etd" };
                let (id, time) = (id.to_string(), waypoint.time.map(|time| time.to_string()));
                let speed = waypoint
                    .arriving
                    .and_then(|leg| leg.ground_speed)
                    .filter(|_| plan.has_phases());
                let knots = speed.map(|speed| format!("{:.1}", speed.knots()));
                let mut attributes = vec![("waypointId", id.as_str())];
                attributes.extend(time.as_deref().map(|time| (event, time)));
                attributes.extend(knots.as_deref().map(|knots| ("speed", knots)));
                // The schema of this version spells it so.
                xml.empty("sheduleElement", &attributes);
            }
        });
    });
}
