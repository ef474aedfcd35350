//! What a mission's user must know, and what it could not be made to do safely.

use super::circuit::Circuit;
use super::fence::{Geofence, MOST_CORNERS};
use super::items;
use super::path::{self, MissionPoint};
use crate::flight::Itinerary;
use crate::flight::{Airframe, is_ardupilot};
use crate::geodesy::geodesic::distance_km;
use crate::merging::add_new;
use crate::message::{Message, message};
use crate::output::format::Format;
use crate::output::text::shortened;
use crate::{Autopilot, Distance, FlightPlan, Phase, Setting, Warning, WarningCode};

/// Beside home, on a Pixhawk as each is delivered.
const ARDUPILOT_ITEMS: usize = 649;
const PX4_ITEMS: usize = 500;
/// The ways straight home are tried from about so many points.
const RETURNS_TRIED: usize = 50;
const MOST_NAMES: usize = 5;

pub(in crate::output) fn notes(format: Format, plan: &FlightPlan) -> Vec<Message> {
    const HEIGHTS: &str = "the drone mission's altitude is above its home position";
    let Some(fence) = path::points(plan).ok().and_then(|path| Geofence::of(plan, &path)) else {
        return vec![message!(
            "{HEIGHTS}, and it has no take-off or landing: add those in the ground station, or give {}",
            Setting::CompleteMission
        )];
    };
    let mut notes =
        vec![message!("{HEIGHTS}; upload its geofence too, and enable that in the autopilot")];
    let radii =
        fence.circle.zip(plan.limits.radius).map(|((_, metres), (_, km))| metres - 1e3 * km);
    notes.extend(radii.filter(|&more| more >= 1.0).map(|more| {
        message!(
            "the geofence is {more:.0} m wider than {}, so that the route's turns do not trip it",
            Setting::Radius
        )
    }));
    notes.extend((format == Format::Mavlink).then(|| {
        "a .waypoints file holds no geofence, so that is saved beside it, as NAME_fence.waypoints".into()
    }));
    notes
}

pub(in crate::output) fn warnings(format: Format, plan: &FlightPlan) -> Vec<Warning> {
    let Ok(path) = path::points(plan) else { return Vec::new() };
    let mut warnings = Vec::from_iter(too_many_items(format, plan, &path));
    warnings.extend(against_ceiling(plan));
    warnings.extend(ignored_fly_overs(plan));
    if let Some(fence) = Geofence::of(plan, &path) {
        warnings.extend(lacks(plan));
        warnings.extend(of_fence(format, plan, &fence));
        warnings.extend(straight_home(plan, &path));
    }
    warnings
}

fn too_many_items(format: Format, plan: &FlightPlan, path: &[MissionPoint]) -> Option<Warning> {
    let (device, most) = if is_ardupilot(plan.autopilot) {
        ("ArduPilot", ARDUPILOT_ITEMS)
    } else {
        ("PX4", PX4_ITEMS)
    };
    let count = items::of(plan, path).len();
    (count > most).then(|| {
        let sentence = message!(
            "the .{format} mission has {count} items, and {device} holds {most} unless it is set up for more; \
             shorten the route, or allow fewer {}",
            Setting::Waypoints
        );
        let warning = Warning::new(WarningCode::DeviceFull, sentence).with("format", format.name());
        warning.with("points", count).with("max_points", most)
    })
}

/// A drone's own plan was held to the ceiling. Any other took its altitude as above the sea.
fn against_ceiling(plan: &FlightPlan) -> Option<Warning> {
    let ceiling = plan.ceiling.filter(|_| !plan.is_drone)?;
    let heights = plan.legs.iter().filter_map(|leg| plan.altitude_in(leg.phase));
    let highest_km = heights.map(Distance::km).reduce(f64::max)?;
    let Some(home) = plan.base_elevation else {
        let sentence = message!(
            "The drone mission's altitude is above its home, whose elevation is not known, so it may reach {}; \
             before flying it, give {}.",
            Setting::Ceiling,
            Setting::BaseElevation
        );
        return Some(Warning::new(WarningCode::ElevationUnknown, sentence));
    };
    let height = Distance::from_km(home.km() + highest_km);
    (height >= ceiling).then(|| {
        let sentence = message!(
            "The drone mission's altitude is above its home, so it flies at {:.0} ft above the sea, which is not \
             below the ceiling of {:.0} ft; before flying it, plan for the drone with {}.",
            height.feet(),
            ceiling.feet(),
            Setting::Autopilot
        );
        Warning::new(WarningCode::AboveCeiling, sentence).with("altitude_ft", height.feet()).with("ceiling_ft", ceiling.feet())
    })
}

fn ignored_fly_overs(plan: &FlightPlan) -> Option<Warning> {
    let ends = plan.legs.iter().zip(plan.waypoints.iter().skip(1));
    let names: Vec<String> =
        ends.filter(|(leg, _)| leg.ends_in_fly_over).map(|(_, to)| to.name.clone()).collect();
    (!names.is_empty() && !plan.autopilot.flies_over()).then(|| {
        let sentence = message!(
            "the drone mission will turn inside {}, where the plan flies over, so its track there was not \
             checked; before flying it, plan for the drone with {}",
            some_of(&names),
            Setting::Autopilot
        );
        Warning::new(WarningCode::FlyOverIgnored, sentence).with("waypoints", &names)
    })
}

fn lacks(plan: &FlightPlan) -> Vec<Warning> {
    let lacking = |what: &str, sentence: Message| {
        Warning::new(WarningCode::MissionIncomplete, sentence).with("lacks", what)
    };
    let mut warnings = Vec::new();
    match Airframe::of(plan.autopilot) {
        Airframe::FixedWing if Circuit::of(plan).is_none() => {
            let refusal = if plan.autopilot == Autopilot::Px4Plane { ", which PX4 refuses" } else { "" };
            let remedy = match plan.runway_deg {
                None => message!("to land at {}, give {}", Setting::Base, Setting::Runway.suggested()),
                Some(_) => message!("only a landing at {} can be written, so add this one in the ground station", Setting::Base),
            };
            warnings.push(lacking("landing", message!("the mission ends by circling over its landing{refusal}; {}", remedy)));
        }
        Airframe::Unknown => warnings.push(lacking("airframe", message!(
            "the mission's take-off and landing may not suit the airframe, which is not known; name it, as in {}",
            Setting::Autopilot.with(if is_ardupilot(plan.autopilot) { Autopilot::ArduCopter } else { Autopilot::Px4Copter })
        ))),
        Airframe::FixedWing | Airframe::Multirotor | Airframe::Vtol => {}
    }
    warnings.extend(plan.speed_in(Phase::Search).is_none().then(|| {
        lacking(
            "speed",
            message!(
                "the mission sets no speed, so the autopilot's own holds; give {}",
                Setting::Speed
            ),
        )
    }));
    warnings
}

fn of_fence(format: Format, plan: &FlightPlan, fence: &Geofence) -> Vec<Warning> {
    let without = |names: &[String], why: &str| {
        let sentence = format!("the geofence leaves out {}, {why}", some_of(names));
        (!names.is_empty())
            .then(|| Warning::new(WarningCode::GeofenceLacksZones, sentence).with("zones", names))
    };
    let tight = fence.tight_km.map(|km| {
        let room_km = Airframe::of(plan.autopilot).room_km([plan.speed, plan.transit.speed]);
        let sentence = message!(
            "the route passes {:.0} m from the geofence, and the aircraft may stray {:.0} m and trip it; \
             move the route away from it, or for a zone give more {}",
            (1e3 * km).floor(),
            (1e3 * room_km).ceil(),
            Setting::Clearance
        );
        Warning::new(WarningCode::GeofenceTight, sentence).with("gap_km", km).with("needed_km", room_km)
    });
    let corners: usize = fence.polygons().map(|(corners, _)| corners.len()).sum();
    let full = (corners > MOST_CORNERS).then(|| {
        let sentence = message!(
            "the geofence needs {corners} corners to keep clear of the route, and autopilots hold about \
             {MOST_CORNERS}; give a simpler {}",
            Setting::Within
        );
        let warning = Warning::new(WarningCode::DeviceFull, sentence).with("format", format.name());
        warning.with("points", corners).with("max_points", MOST_CORNERS)
    });
    let each = [
        without(&fence.broken, "which the route does not keep to; mend the route"),
        without(
            &fence.unheld,
            "which an autopilot could not hold; nothing but the route keeps the aircraft clear there",
        ),
        tight,
        full,
    ];
    each.into_iter().flatten().collect()
}

/// A lost link or a low battery sends the aircraft straight home, whatever the mission says.
fn straight_home(plan: &FlightPlan, path: &[MissionPoint]) -> Option<Warning> {
    let limits = plan.limits.on_places();
    let home = limits.ground.airfields().next().or(path.first().map(|start| start.at))?;
    let stride = path.len().div_ceil(RETURNS_TRIED);
    let is_waypoint =
        |point: &MissionPoint| plan.waypoints.iter().any(|fix| fix.position == point.at);
    let tried =
        path.iter().enumerate().filter(|(index, point)| index % stride == 0 || is_waypoint(point));
    let is_barred = |point: &&MissionPoint| {
        distance_km(point.at, home) > 0.0
            && !limits.breaches(&Itinerary::open(vec![point.at, home])).is_empty()
    };
    let barred = tried.map(|(_, point)| point).filter(is_barred);
    let mut legs: Vec<usize> = Vec::new();
    add_new(
        &mut legs,
        barred
            .map(|point| 1 + plan.legs.partition_point(|leg| leg.total_km < point.flown_km - 1e-6)),
    );
    (!legs.is_empty()).then(|| {
        let sentence = format!(
            "a failsafe returns straight home, which breaks the limits on where to fly from {} {}; \
             in the autopilot, set it to go on with the mission, or give it rally points",
            if legs.len() == 1 { "leg" } else { "legs" },
            some_of(&legs.iter().map(usize::to_string).collect::<Vec<_>>())
        );
        Warning::new(WarningCode::ReturnBreaksLimits, sentence).with("legs", legs)
    })
}

fn some_of(names: &[String]) -> String {
    let first: Vec<String> =
        names.iter().take(MOST_NAMES).map(|name| shortened(name, 40)).collect();
    match names.len() - first.len() {
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
