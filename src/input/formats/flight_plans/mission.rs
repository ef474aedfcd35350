//! Autopilot missions: QGroundControl's JSON and MAVLink's plain text.

use serde_json::Value;

use super::listed::{ListedPoint, ListedRoute};
use crate::input::formats::geojson::settings;
use crate::input::text::number::small_number;
use crate::{Phase, Position, Warning, WarningCode};

/// Waypoints, loiters, landings and take-offs, by `MAV_CMD`.
const GOING_SOMEWHERE: [u16; 10] = [16, 17, 18, 19, 21, 22, 31, 82, 84, 85];
const LOITERS: [u16; 3] = [17, 18, 19];
const LOITER_FOR_EVER: u16 = 17;
const RETURN_TO_LAUNCH: u16 = 20;
const LAND: u16 = 21;
const TAKE_OFF: u16 = 22;
const LOITER_TO_ALTITUDE: u16 = 31;
const JUMP: u16 = 177;
const VTOL_LAND: u16 = 85;
const ENDINGS: [u16; 4] = [LOITER_FOR_EVER, RETURN_TO_LAUNCH, LAND, VTOL_LAND];
/// Each `MAV_FRAME` in latitude and longitude.
const GLOBAL_FRAMES: [u16; 6] = [0, 3, 5, 6, 10, 11];

struct MissionItem {
    command: u16,
    frame: u16,
    lat: f64,
    lon: f64,
    /// Of the way onward, in one of our plans.
    phase: Option<Phase>,
}

/// The aircraft sets out from home, if the mission has one.
fn flown(home: Option<(f64, f64)>, items: &[MissionItem]) -> Result<ListedRoute, String> {
    let point =
        |(lat, lon): (f64, f64)| Position::new(lat, lon).ok().map(|at| ListedPoint::new("", at));
    let home = home.filter(|&home| home != (0.0, 0.0)).and_then(point);
    let mut route = ListedRoute {
        points: home.into_iter().collect(),
        is_mission: true,
        ..ListedRoute::default()
    };
    let has_circuit = ends_in_a_circuit(items);
    for (&MissionItem { command, frame, lat, lon, phase }, number) in items.iter().zip(1..) {
        match command {
            TAKE_OFF if has_circuit && number == 1 => {
                route.points.iter_mut().for_each(|home| home.phase = phase)
            }
            LOITER_TO_ALTITUDE | LAND if has_circuit && number + 2 > items.len() => {}
            JUMP => {
                return Err(format!(
                    "item {number} jumps to another; write out the repeats, or remove it"
                ));
            }
            RETURN_TO_LAUNCH => {
                route.points.extend(route.points.first().cloned());
                let goes_on =
                    items[number..].iter().any(|item| GOING_SOMEWHERE.contains(&item.command));
                let sentence =
                    format!("it returns to launch at item {number}, so the rest is not flown");
                route
                    .warnings
                    .extend(goes_on.then(|| Warning::new(WarningCode::RoutePartLeftOut, sentence)));
                break;
            }
            // With no position it is done where the aircraft is.
            _ if !GOING_SOMEWHERE.contains(&command) || (lat, lon) == (0.0, 0.0) => {}
            _ => {
                let point =
                    point((lat, lon)).filter(|_| GLOBAL_FRAMES.contains(&frame)).ok_or_else(
                        || format!("item {number} is not at a latitude and longitude; mend it"),
                    )?;
                route.points.push(ListedPoint { phase, ..point });
            }
        }
    }
    // Home is no item, and sets out as the first one goes on.
    if let [home, first, ..] = &mut route.points[..] {
        home.phase = home.phase.or(first.phase);
    }
    // To circle at the end until told to land adds nothing to the route.
    let on_the_way = match items {
        [rest @ .., last] if last.command == LOITER_FOR_EVER => rest,
        all => all,
    };
    route.warnings.extend(on_the_way.iter().any(|item| LOITERS.contains(&item.command)).then(
        || {
            Warning::new(
                WarningCode::RoutePartLeftOut,
                "its loiters were flown as waypoints, so their time is not counted",
            )
        },
    ));
    Ok(route)
}

/// Whether it lands from overhead, by way of one circle. That and the climb along the runway are
/// no part of the route.
fn ends_in_a_circuit(items: &[MissionItem]) -> bool {
    let mut going = items.iter().rev().filter(|item| GOING_SOMEWHERE.contains(&item.command));
    matches!((going.next(), going.next(), going.next()), (Some(land), Some(circle), Some(overhead))
        if (land.command, circle.command) == (LAND, LOITER_TO_ALTITUDE) && (land.lat, land.lon) == (overhead.lat, overhead.lon))
}

pub(super) fn mavlink(text: &str) -> Result<ListedRoute, String> {
    let rows = text
        .lines()
        .zip(1..)
        .skip(1)
        .filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'));
    let item = |(line, number): (&str, usize)| {
        let cells: Vec<_> = line.split_whitespace().map(small_number).collect();
        match cells[..] {
            [_, _, Some(frame), Some(command), _, _, _, _, lat, lon, _, _] => {
                let (lat, lon) = lat.zip(lon).unwrap_or(if command == 16.0 {
                    (f64::NAN, f64::NAN)
                } else {
                    (0.0, 0.0)
                });
                Ok(MissionItem {
                    command: command as u16,
                    frame: frame as u16,
                    lat,
                    lon,
                    phase: None,
                })
            }
            _ => Err(format!("line {number} does not have a mission item's 12 numbers; mend it")),
        }
    };
    let items: Vec<_> = rows.map(item).collect::<Result<_, _>>()?;
    let route = match items.split_first() {
        Some((home, rest)) if home.command == 16 || home.command == 0 => {
            flown(Some((home.lat, home.lon)), rest)
        }
        _ => flown(None, &items),
    }?;
    let has_end = items.iter().any(|item| ENDINGS.contains(&item.command));
    Ok(ListedRoute { has_no_end: !has_end, ..route })
}

pub(super) fn qgroundcontrol(text: &str) -> Result<ListedRoute, String> {
    let plan: Value = serde_json::from_str(text)
        .map_err(|cause| format!("it is not valid JSON: {cause}; mend it there"))?;
    let mut items = Vec::new();
    collect(&plan["mission"]["items"], &mut items)?;
    let home = &plan["mission"]["plannedHomePosition"];
    let route = flown(home[0].as_f64().zip(home[1].as_f64()), &items)?;
    Ok(ListedRoute { settings: settings(&plan["seasweep"]["settings"]), ..route })
}

fn collect(list: &Value, items: &mut Vec<MissionItem>) -> Result<(), String> {
    for item in list.as_array().into_iter().flatten() {
        // A survey or a corridor scan lists the items that it stands for.
        let transects = &item["TransectStyleComplexItem"]["Items"];
        let number = |name: &str| item[name].as_u64().and_then(|number| number.try_into().ok());
        match number("command").zip(number("frame")) {
            Some((command, frame)) => {
                let (at, first) = if item["coordinate"].is_array() {
                    (&item["coordinate"], 0)
                } else {
                    (&item["params"], 4)
                };
                let unknown = if command == 16 { f64::NAN } else { 0.0 };
                let [lat, lon] =
                    [first, first + 1].map(|index| at[index].as_f64().unwrap_or(unknown));
                let phase = item["seasweepPhase"].as_str().and_then(|word| word.parse().ok());
                items.push(MissionItem { command, frame, lat, lon, phase });
            }
            None if transects.is_array() => collect(transects, items)?,
            None if item["landCoordinate"].is_array() => {
                let places = ["loiterCoordinate", "landingApproachCoordinate", "landCoordinate"];
                for at in places.map(|name| &item[name]).into_iter().filter(|at| at.is_array()) {
                    let [lat, lon] = [0, 1].map(|index| at[index].as_f64().unwrap_or(f64::NAN));
                    items.push(MissionItem { command: 16, frame: 0, lat, lon, phase: None });
                }
            }
            None => {
                let kind = item["complexItemType"].as_str().unwrap_or("unknown");
                return Err(format!(
                    "item {} is a pattern ({kind}) whose way is not in the file; replace it with waypoints",
                    items.len() + 1
                ));
            }
        }
    }
    Ok(())
}
