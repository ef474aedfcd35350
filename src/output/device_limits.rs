//! What the user must know before loading a format into its device.

use super::Format;
use super::cockpit::{gfp, icao, names};
use crate::message::{Message, message};
use crate::{FlightPlan, Setting, Warning, WarningCode};

pub(super) fn warnings(format: Format, plan: &FlightPlan) -> Vec<Warning> {
    too_many_points(format, plan).into_iter().chain(broken_by_rounding(format, plan)).collect()
}

pub(super) fn notes(format: Format, plan: &FlightPlan) -> Vec<Message> {
    match format {
        Format::GarminFpl | Format::XPlane => {
            renamed(plan).into_iter().map(Message::from).collect()
        }
        Format::QGroundControl | Format::Mavlink => vec![
            "the drone mission's altitude is above its home position, and it has no take-off or \
             landing: add those in the ground station"
                .into(),
        ],
        Format::Icao if plan.speed.is_none() => {
            vec![message!(
                "item 15 lacks its speed and level; give {} and {}",
                Setting::Speed,
                Setting::Altitude
            )]
        }
        _ => Vec::new(),
    }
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

fn renamed(plan: &FlightPlan) -> Option<String> {
    let changes: Vec<String> = std::iter::zip(&plan.waypoints, names::identifiers(plan))
        .filter(|(waypoint, identifier)| waypoint.name != *identifier)
        .map(|(waypoint, identifier)| format!("{:?} is {identifier}", waypoint.name))
        .collect();
    (!changes.is_empty())
        .then(|| format!("names were changed to fit avionics: {}", changes.join(", ")))
}
