//! MAVLink's plain text. A file holds one list, so a geofence has its own.

use std::path::{Path, PathBuf};

use super::fence::Geofence;
use super::items::{self, MavCommand};
use super::path;
use crate::failure::Fallible;
use crate::{FlightPlan, Position};

/// With heights above the sea.
const FRAME_GLOBAL: u8 = 0;
const FENCE_VERTEX_INCLUSION: u16 = 5001;
const FENCE_VERTEX_EXCLUSION: u16 = 5002;
const FENCE_CIRCLE_INCLUSION: u16 = 5003;

struct MavRow {
    frame: u8,
    command: u16,
    parameters: [f64; 4],
    place: Option<(Position, f64)>,
}

pub(in crate::output) fn render(plan: &FlightPlan) -> Fallible<Vec<u8>> {
    // The first row is home, and is not flown.
    let home = global(MavCommand::Waypoint as u16, 0.0, items::home(plan));
    let flown = items::of(plan, &path::points(plan)?).into_iter().map(|item| {
        // A yaw of zero would turn a rotorcraft to face north.
        let ([first, second, third], yaw) = (item.parameters, item.place.map_or(0.0, |_| f64::NAN));
        MavRow {
            frame: item.frame(),
            command: item.command as u16,
            parameters: [first, second, third, yaw],
            place: item.place,
        }
    });
    Ok(listed(std::iter::once(home).chain(flown)))
}

/// `None` unless the mission is complete.
pub(in crate::output) fn render_fence(plan: &FlightPlan) -> Option<Vec<u8>> {
    let fence = Geofence::of(plan, &path::points(plan).ok()?)?;
    let circle =
        fence.circle.map(|(centre, metres)| global(FENCE_CIRCLE_INCLUSION, metres, (centre, 0.0)));
    let corners = fence.polygons().flat_map(|(corners, is_inclusion)| {
        let command = if is_inclusion { FENCE_VERTEX_INCLUSION } else { FENCE_VERTEX_EXCLUSION };
        corners.iter().map(move |&at| global(command, corners.len() as f64, (at, 0.0)))
    });
    Some(listed(circle.into_iter().chain(corners)))
}

/// `NAME_fence.waypoints` for `NAME.waypoints`.
pub(in crate::output) fn fence_path(mission: &Path) -> PathBuf {
    let mut name = mission.file_stem().unwrap_or_default().to_owned();
    name.push("_fence.waypoints");
    mission.with_file_name(name)
}

const fn global(command: u16, first: f64, place: (Position, f64)) -> MavRow {
    MavRow { frame: FRAME_GLOBAL, command, parameters: [first, 0.0, 0.0, 0.0], place: Some(place) }
}

fn listed(rows: impl Iterator<Item = MavRow>) -> Vec<u8> {
    let mut text = String::from("QGC WPL 110\n");
    for (index, MavRow { frame, command, parameters, place }) in rows.enumerate() {
        let (lat, lon, metres) =
            place.map_or((0.0, 0.0, 0.0), |(at, metres)| (at.lat(), at.lon(), metres));
        let (current, parameters) =
            (u8::from(index == 0), parameters.map(|each| each.to_string()).join("\t"));
        text += &format!(
            "{index}\t{current}\t{frame}\t{command}\t{parameters}\t{lat:.6}\t{lon:.6}\t{metres:.2}\t1\n"
        );
    }
    text.into_bytes()
}
