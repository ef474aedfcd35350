//! QGroundControl's JSON plan.

use serde_json::{Value, json};

use super::fence::Geofence;
use super::items::{self, MavItem};
use super::path;
use crate::failure::Fallible;
use crate::flight::{Airframe, is_ardupilot};
use crate::merging::extended;
use crate::output::settings;
use crate::units::rounded;
use crate::{Autopilot, FlightPlan, Position};

const ALTITUDE_RELATIVE: u8 = 1;

pub(in crate::output) fn render(plan: &FlightPlan) -> Fallible<Vec<u8>> {
    let (path, (home, elevation_m)) = (path::points(plan)?, items::home(plan));
    let airframe = Airframe::of(plan.autopilot);
    let mut mission = json!({
        "version": 2,
        "firmwareType": firmware(plan.autopilot),
        "globalPlanAltitudeMode": ALTITUDE_RELATIVE,
        "plannedHomePosition": [home.lat(), home.lon(), number(elevation_m)],
        "items": items::of(plan, &path).iter().zip(1..).map(item).collect::<Value>(),
    });
    if let Some(vehicle) = vehicle(airframe) {
        mission["vehicleType"] = json!(vehicle);
    }
    if let Some(speed) = plan.speed.map(|speed| json!(rounded(speed.kmh() / 3.6, 2))) {
        if airframe == Airframe::Multirotor {
            mission["hoverSpeed"] = speed.clone();
        }
        mission["cruiseSpeed"] = speed;
    }
    let file = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "seasweep",
        "mission": mission,
        "geoFence": fence(&Geofence::of(plan, &path).unwrap_or_default()),
        "rallyPoints": { "version": 2, "points": [] },
        "seasweep": settings::as_json(plan),
    });
    Ok(format!("{file:#}\n").into_bytes())
}

fn item((item, id): (&MavItem, usize)) -> Value {
    let ([first, second, third], place) = (item.parameters.map(number), item.place);
    let parameters = match place {
        Some((at, metres)) => json!([first, second, third, null, at.lat(), at.lon(), metres]),
        None => json!([first, second, third, 0, 0, 0, 0]),
    };
    let common = json!({
        "type": "SimpleItem",
        "doJumpId": id,
        "command": item.command as u16,
        "frame": item.frame(),
        "params": parameters,
        "autoContinue": true,
    });
    let height = place.map(|(_, metres)| {
        json!({ "Altitude": metres, "AltitudeMode": ALTITUDE_RELATIVE, "AMSLAltAboveTerrain": null })
    });
    let phase = item.phase.map(|phase| json!({ "seasweepPhase": phase.word() }));
    height.into_iter().chain(phase).fold(common, extended)
}

fn fence(fence: &Geofence) -> Value {
    let pair = |at: &Position| [at.lat(), at.lon()];
    let circles = fence.circle.iter().map(|(centre, metres)| {
        json!({ "version": 1, "inclusion": true, "circle": { "center": pair(centre), "radius": metres } })
    });
    let polygons = fence.polygons().map(|(corners, is_inclusion)| {
        let corners: Vec<_> = corners.iter().map(pair).collect();
        json!({ "version": 1, "inclusion": is_inclusion, "polygon": corners })
    });
    json!({ "version": 2, "circles": circles.collect::<Value>(), "polygons": polygons.collect::<Value>() })
}

fn number(value: f64) -> Value {
    if value.fract() == 0.0 { json!(value as i64) } else { json!(value) }
}

/// MAVLink's `MAV_AUTOPILOT`.
const fn firmware(autopilot: Autopilot) -> u8 {
    match autopilot {
        Autopilot::Generic => 0,
        _ if is_ardupilot(autopilot) => 3,
        _ => 12,
    }
}

/// Its `MAV_TYPE`.
const fn vehicle(airframe: Airframe) -> Option<u8> {
    match airframe {
        Airframe::FixedWing => Some(1),
        Airframe::Multirotor => Some(2),
        Airframe::Vtol => Some(20),
        Airframe::Unknown => None,
    }
}
