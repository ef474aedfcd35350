//! Autopilot missions: QGroundControl's JSON and MAVLink's plain text.
//!
//! Both fly the route from its start to its end, at one height above home. Take-off and
//! landing depend on the airframe and the field, so none is made up.

use serde_json::json;

use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::output::settings;
use crate::units::rounded;
use crate::{Error, FlightPlan, Position, Result};

const MAV_CMD_NAV_WAYPOINT: u8 = 16;
const MAV_FRAME_GLOBAL: u8 = 0;
const MAV_FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
const MAV_AUTOPILOT_GENERIC: u8 = 0;
const QGC_ALTITUDE_RELATIVE: u8 = 1;

pub(in crate::output) fn qgroundcontrol(plan: &FlightPlan) -> Result<Vec<u8>> {
    let metres = altitude_m(plan)?;
    let item = |(waypoint, id): (TimedWaypoint, usize)| {
        json!({
            "type": "SimpleItem",
            "doJumpId": id,
            "command": MAV_CMD_NAV_WAYPOINT,
            "frame": MAV_FRAME_GLOBAL_RELATIVE_ALT,
            "params": [0, 0, 0, null, waypoint.position.lat(), waypoint.position.lon(), metres],
            "autoContinue": true,
            "Altitude": metres,
            "AltitudeMode": QGC_ALTITUDE_RELATIVE,
            "AMSLAltAboveTerrain": null,
        })
    };
    let home = plan.waypoints[0].position;
    let mut mission = json!({
        "version": 2,
        "firmwareType": MAV_AUTOPILOT_GENERIC,
        "globalPlanAltitudeMode": QGC_ALTITUDE_RELATIVE,
        "plannedHomePosition": [home.lat(), home.lon(), 0],
        "items": waypoints_as_flown(plan).zip(1..).map(item).collect::<Vec<_>>(),
    });
    if let Some(speed) = plan.speed {
        mission["cruiseSpeed"] = json!(rounded(speed.kmh() / 3.6, 2));
    }
    let file = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "seasweep",
        "mission": mission,
        "geoFence": { "version": 2, "circles": [], "polygons": [] },
        "rallyPoints": { "version": 2, "points": [] },
        "seasweep": settings::as_json(plan),
    });
    Ok(format!("{file:#}\n").into_bytes())
}

pub(in crate::output) fn mavlink(plan: &FlightPlan) -> Result<Vec<u8>> {
    let cruise_m = altitude_m(plan)?;
    let row = |index: usize, frame: u8, at: Position, metres: f64| {
        let (current, lat, lon) = (u8::from(index == 0), at.lat(), at.lon());
        format!(
            "{index}\t{current}\t{frame}\t{MAV_CMD_NAV_WAYPOINT}\t0\t0\t0\t0\t\
             {lat:.6}\t{lon:.6}\t{metres:.2}\t1\n"
        )
    };
    let mut text = String::from("QGC WPL 110\n");
    text += &row(0, MAV_FRAME_GLOBAL, plan.waypoints[0].position, 0.0);
    for (waypoint, index) in waypoints_as_flown(plan).zip(1..) {
        text += &row(index, MAV_FRAME_GLOBAL_RELATIVE_ALT, waypoint.position, cruise_m);
    }
    Ok(text.into_bytes())
}

fn altitude_m(plan: &FlightPlan) -> Result<f64> {
    let metres = plan.altitude.map(|altitude| rounded(altitude.km() * 1e3, 2));
    metres.filter(|metres| metres.is_finite() && *metres > 0.0).ok_or_else(|| {
        Error::Usage("a drone mission needs a height above zero, such as --altitude 400ft".into())
    })
}
