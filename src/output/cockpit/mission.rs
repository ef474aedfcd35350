//! Autopilot missions: QGroundControl's JSON and MAVLink's plain text.
//!
//! Both fly the route from its start to its end, at one height above home. Take-off and
//! landing depend on the airframe and the field, so none is made up.

use serde_json::json;

use crate::failure::Fallible;
use crate::geodesy::geodesic::densify;
use crate::message::message;
use crate::output::settings;
use crate::units::rounded;
use crate::{Autopilot, Failure, FailureCode, FlightPlan, Position, Setting};

const MAV_CMD_NAV_WAYPOINT: u8 = 16;
const MAV_FRAME_GLOBAL: u8 = 0;
const MAV_FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
const QGC_ALTITUDE_RELATIVE: u8 = 1;

/// An autopilot flies a line that is straight in latitude and longitude. Legs are split so that it
/// strays from the geodesic by no more than the first, or the second where a zone is that near.
const STRAY_KM: (f64, f64) = (0.01, 0.001);
const PIECE_KM: std::ops::RangeInclusive<f64> = 1.0..=20.0;
/// The radius within which a waypoint counts as reached: the autopilot's own, and for a fly-over.
const ACCEPTANCE_M: (u8, u8) = (0, 1);

/// Each point of the mission, and its radius of acceptance.
fn points(plan: &FlightPlan) -> Vec<(Position, u8)> {
    let route = plan.itinerary();
    let mut points = vec![(route.points[0].as_written(), ACCEPTANCE_M.0)];
    let tight = plan.limits.tight_legs(&route, 2.0 * STRAY_KM.0);
    for (((from, to), leg), is_tight) in route.legs().zip(&plan.legs).zip(tight) {
        let lat = densify(from, to, 100.0).iter().map(|at| at.lat().abs()).fold(0.0, f64::max);
        // The stray is at most the length squared, times the tangent of the latitude, over 7 radii.
        let km = (7.0 * 6371.0 * if is_tight { STRAY_KM.1 } else { STRAY_KM.0 }
            / lat.to_radians().tan())
        .sqrt();
        let along = densify(from, to, km.clamp(*PIECE_KM.start(), *PIECE_KM.end()));
        points.extend(along[1..along.len() - 1].iter().map(|at| (at.as_written(), ACCEPTANCE_M.0)));
        points.push((
            to.as_written(),
            if leg.ends_in_fly_over { ACCEPTANCE_M.1 } else { ACCEPTANCE_M.0 },
        ));
    }
    points
}

/// MAVLink's `MAV_AUTOPILOT`, and any `MAV_TYPE`.
const fn firmware_and_vehicle(autopilot: Autopilot) -> (u8, Option<u8>) {
    match autopilot {
        Autopilot::Generic => (0, None),
        Autopilot::ArduPilot => (3, None),
        Autopilot::ArduPlane => (3, Some(1)),
        Autopilot::ArduCopter => (3, Some(2)),
        Autopilot::Px4 => (12, None),
        Autopilot::Px4Plane => (12, Some(1)),
        Autopilot::Px4Copter => (12, Some(2)),
        Autopilot::Px4Vtol => (12, Some(20)),
    }
}

pub(in crate::output) fn qgroundcontrol(plan: &FlightPlan) -> Fallible<Vec<u8>> {
    let metres = altitude_m(plan)?;
    let item = |((at, acceptance_m), id): ((Position, u8), usize)| {
        json!({
            "type": "SimpleItem",
            "doJumpId": id,
            "command": MAV_CMD_NAV_WAYPOINT,
            "frame": MAV_FRAME_GLOBAL_RELATIVE_ALT,
            "params": [0, acceptance_m, 0, null, at.lat(), at.lon(), metres],
            "autoContinue": true,
            "Altitude": metres,
            "AltitudeMode": QGC_ALTITUDE_RELATIVE,
            "AMSLAltAboveTerrain": null,
        })
    };
    let (home, (firmware, vehicle)) =
        (plan.waypoints[0].position, firmware_and_vehicle(plan.autopilot));
    let mut mission = json!({
        "version": 2,
        "firmwareType": firmware,
        "globalPlanAltitudeMode": QGC_ALTITUDE_RELATIVE,
        "plannedHomePosition": [home.lat(), home.lon(), 0],
        "items": points(plan).into_iter().zip(1..).map(item).collect::<Vec<_>>(),
    });
    if let Some(vehicle) = vehicle {
        mission["vehicleType"] = json!(vehicle);
    }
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

pub(in crate::output) fn mavlink(plan: &FlightPlan) -> Fallible<Vec<u8>> {
    let cruise_m = altitude_m(plan)?;
    let row = |index: usize, frame: u8, (at, acceptance_m): (Position, u8), metres: f64| {
        let (current, lat, lon) = (u8::from(index == 0), at.lat(), at.lon());
        // A yaw of zero would turn a rotorcraft to face north. The first row is home, and is not flown.
        let yaw = if index == 0 { "0" } else { "NaN" };
        format!(
            "{index}\t{current}\t{frame}\t{MAV_CMD_NAV_WAYPOINT}\t0\t{acceptance_m}\t0\t{yaw}\t\
             {lat:.6}\t{lon:.6}\t{metres:.2}\t1\n"
        )
    };
    let mut text = String::from("QGC WPL 110\n");
    text += &row(0, MAV_FRAME_GLOBAL, (plan.waypoints[0].position, 0), 0.0);
    for (point, index) in points(plan).into_iter().zip(1..) {
        text += &row(index, MAV_FRAME_GLOBAL_RELATIVE_ALT, point, cruise_m);
    }
    Ok(text.into_bytes())
}

fn altitude_m(plan: &FlightPlan) -> Fallible<f64> {
    let metres = plan.altitude.map(|altitude| rounded(altitude.km() * 1e3, 2));
    metres.filter(|metres| metres.is_finite() && *metres > 0.0).ok_or_else(|| {
        Failure::new(
            FailureCode::MissingSetting,
            message!(
                "a drone mission needs a height above zero, such as {}",
                Setting::Altitude.with("400ft")
            ),
        )
    })
}
