//! What the user must know before loading a format into its device.

use super::Format;
use super::angles::as_held;
use super::cockpit::{gfp, icao, names};
use crate::FlightPlan;

pub(super) fn warnings(format: Format, plan: &FlightPlan) -> Vec<String> {
    too_many_points(format, plan).into_iter().chain(broken_by_rounding(format, plan)).collect()
}

pub(super) fn notes(format: Format, plan: &FlightPlan) -> Vec<String> {
    match format {
        Format::GarminFpl | Format::XPlane => renamed(plan).into_iter().collect(),
        Format::QGroundControl | Format::Mavlink => vec![
            "the drone mission's altitude is above its home position, and it has no take-off or \
             landing: add those in the ground station"
                .into(),
        ],
        _ => Vec::new(),
    }
}

fn too_many_points(format: Format, plan: &FlightPlan) -> Option<String> {
    let (device, most) = match format {
        Format::GarminFpl => ("a Garmin G1000", 99),
        Format::GarminGfp => ("a Garmin GTN", 99),
        Format::XPlane => ("X-Plane's FMS", 100),
        _ => return None,
    };
    let points = plan.waypoints.len() + 1;
    (points > most).then(|| {
        format!(
            "the .{format} route has {points} points with the return, and {device} holds {most}; \
             plan with --waypoints {} or fewer",
            most - 1
        )
    })
}

fn broken_by_rounding(format: Format, plan: &FlightPlan) -> Vec<String> {
    let (route, precision, steps_per_minute) = match format {
        Format::GarminGfp => ("the .gfp route", "tenths of a minute", gfp::STEPS_PER_MINUTE),
        Format::Icao => ("the ICAO route", "whole minutes", icao::STEPS_PER_MINUTE),
        _ => return Vec::new(),
    };
    let held: Vec<_> = plan.positions().into_iter().map(|p| as_held(p, steps_per_minute)).collect();
    let warning = |broken| format!("{route}, rounded to {precision}, breaks a limit: {broken}");
    plan.limits_broken_by(&held).into_iter().map(warning).collect()
}

fn renamed(plan: &FlightPlan) -> Option<String> {
    let changes: Vec<String> = std::iter::zip(&plan.waypoints, names::identifiers(plan))
        .filter(|(fix, identifier)| fix.name != *identifier)
        .map(|(fix, identifier)| format!("{:?} is {identifier}", fix.name))
        .collect();
    (!changes.is_empty())
        .then(|| format!("names were changed to fit avionics: {}", changes.join(", ")))
}
