//! What the user must know before loading a format into its device.

use super::cockpit::{gfp, icao, names};
use super::{Format, mission};
use crate::message::{Message, message};
use crate::{FlightPlan, Setting, Warning, WarningCode};

pub(super) fn warnings(format: Format, plan: &FlightPlan) -> Vec<Warning> {
    if format.needs_altitude() {
        return mission::warnings(format, plan);
    }
    too_many_points(format, plan).into_iter().chain(broken_by_rounding(format, plan)).collect()
}

/// Whether it is for a crewed aircraft, and so no concern of a drone's.
pub(super) const fn is_for_avionics(format: Format) -> bool {
    matches!(format, Format::GarminFpl | Format::GarminGfp | Format::XPlane | Format::Icao)
}

pub(super) fn notes(format: Format, plan: &FlightPlan) -> Vec<Message> {
    match format {
        Format::GarminFpl => renamed(plan).into_iter().collect(),
        Format::XPlane => renamed(plan).into_iter().chain(above_home(plan)).collect(),
        Format::QGroundControl | Format::Mavlink => mission::notes(format, plan),
        Format::Icao if plan.speed.is_none() => {
            vec![message!(
                "item 15 lacks its speed and level; give {} and {}",
                Setting::Speed,
                Setting::Altitude
            )]
        }
        Format::Icao => above_home(plan).into_iter().collect(),
        _ => Vec::new(),
    }
}

fn above_home(plan: &FlightPlan) -> Option<Message> {
    (plan.is_drone && plan.altitude.is_some() && plan.base_elevation.is_none()).then(|| {
        message!(
            "the altitudes for avionics are still above the drone's home, and not the sea; give {}",
            Setting::BaseElevation
        )
    })
}

fn too_many_points(format: Format, plan: &FlightPlan) -> Option<Warning> {
    let (device, most) = match format {
        Format::GarminFpl => ("a Garmin G1000", 99),
        Format::GarminGfp => ("a Garmin GTN", 99),
        Format::XPlane => ("X-Plane's FMS", 100),
        _ => return None,
    };
    let (points, repeated) = (plan.legs.len() + 1, usize::from(plan.is_closed()));
    (points > most).then(|| {
        let with_return = if plan.is_closed() { " with the return" } else { "" };
        let sentence = message!(
            "the .{format} route has {points} points{with_return}, and {device} holds {most}; \
             plan with {} or fewer",
            Setting::Waypoints.with(most - repeated)
        );
        let warning = Warning::new(WarningCode::DeviceFull, sentence).with("format", format.name());
        warning.with("points", points).with("max_points", most)
    })
}

fn broken_by_rounding(format: Format, plan: &FlightPlan) -> Vec<Warning> {
    let (route, precision, steps_per_minute) = match format {
        Format::GarminGfp => ("the .gfp route", "tenths of a minute", gfp::STEPS_PER_MINUTE),
        Format::Icao => ("the ICAO route", "whole minutes", icao::STEPS_PER_MINUTE),
        _ => return Vec::new(),
    };
    let lead = format!("{route}, rounded to {precision}, breaks a limit");
    let warning = |broken: Warning| {
        let limit = broken.code().word();
        broken
            .led_by(WarningCode::BrokenByRounding, &lead)
            .with("format", format.name())
            .with("limit", limit)
    };
    plan.limits_broken_if_held(steps_per_minute).into_iter().map(warning).collect()
}

fn renamed(plan: &FlightPlan) -> Option<Message> {
    let changes: Vec<String> = std::iter::zip(&plan.waypoints, names::identifiers(plan))
        .filter(|(waypoint, identifier)| waypoint.name != *identifier)
        .map(|(waypoint, identifier)| format!("{:?} is {identifier}", waypoint.name))
        .collect();
    (!changes.is_empty())
        .then(|| message!("names were changed to fit avionics: {}", changes.join(", ")))
}
