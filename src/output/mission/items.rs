//! A mission's commands, which both of its formats list.

use super::circuit::{Circuit, runway_deg};
use super::path::{MissionPoint, takes_off};
use crate::flight::Airframe;
use crate::flight::is_ardupilot;
use crate::geodesy::geodesic::destination;
use crate::units::rounded;
use crate::{FlightPlan, Leg, Phase, Position};

/// The radius within which a fly-over counts as reached. Zero leaves it to the autopilot.
const FLY_OVER_M: f64 = 1.0;
/// An aircraft on wings climbs straight ahead to this height, and no higher, before it takes up
/// the route: ArduPlane holds whatever heading it was launched on.
const TAKE_OFF_M: f64 = 50.0;
pub(super) const TAKE_OFF_KM: f64 = 0.5;
const TAKE_OFF_PITCH_DEG: f64 = 15.0;
const UNCHANGED_THROTTLE: f64 = -1.0;

/// MAVLink's `MAV_CMD`.
#[derive(Clone, Copy)]
pub(super) enum MavCommand {
    Waypoint = 16,
    LoiterUnlimited = 17,
    ReturnToLaunch = 20,
    Land = 21,
    TakeOff = 22,
    LoiterToAltitude = 31,
    VtolTakeOff = 84,
    VtolLand = 85,
    ChangeSpeed = 178,
    LandStart = 189,
}

pub(super) struct MavItem {
    pub command: MavCommand,
    /// The fourth is yaw, which is left free.
    pub parameters: [f64; 3],
    /// With the metres above home.
    pub place: Option<(Position, f64)>,
    /// Of the way onward, if the plan has phases.
    pub phase: Option<Phase>,
}

impl MavItem {
    const fn new(command: MavCommand, place: Option<(Position, f64)>) -> Self {
        Self { command, parameters: [0.0; 3], place, phase: None }
    }

    /// `MAV_FRAME_GLOBAL_RELATIVE_ALT`, or `MAV_FRAME_MISSION`, which PX4 wants of a command with no place.
    pub const fn frame(&self) -> u8 {
        if self.place.is_some() { 3 } else { 2 }
    }
}

pub(super) fn of(plan: &FlightPlan, path: &[MissionPoint]) -> Vec<MavItem> {
    let (airframe, mut items, mut speed) = (Airframe::of(plan.autopilot), Vec::new(), None);
    // With two speeds, even a plain mission must change between them to fly on its fuel.
    let sets_speeds = plan.complete_mission || plan.transit.speed.is_some();
    for (index, point) in path.iter().enumerate() {
        let item = match (point.onward, path.get(1)) {
            (Some(leg), Some(next)) if index == 0 && takes_off(plan) => {
                take_off(airframe, point, runway_deg(plan).unwrap_or(leg.course_deg), next.flown_km)
            }
            _ => waypoint(plan, point),
        };
        let phase = point.onward.filter(|_| plan.has_phases()).map(|leg| leg.phase);
        items.push(MavItem { phase, ..item });
        let onward =
            point.onward.filter(|_| sets_speeds).and_then(|leg| speed_on(plan, airframe, leg));
        if let Some(parameters) = onward.filter(|&new| speed.replace(new) != Some(new)) {
            items.push(MavItem { parameters, ..MavItem::new(MavCommand::ChangeSpeed, None) });
        }
    }
    if let Some(end) = path.last().filter(|_| plan.complete_mission) {
        match Circuit::of(plan) {
            Some(circuit) => items.extend(landing(plan, circuit, end.at)),
            None => items.push(ending(plan, airframe, end)),
        }
    }
    items
}

fn waypoint(plan: &FlightPlan, point: &MissionPoint) -> MavItem {
    let acceptance_m =
        if point.is_flown_over && plan.autopilot.flies_over() { FLY_OVER_M } else { 0.0 };
    MavItem {
        parameters: [0.0, acceptance_m, 0.0],
        ..MavItem::new(MavCommand::Waypoint, Some((point.at, point.metres)))
    }
}

/// PX4 takes off on wings towards the item's place, so that lies along its `heading_deg`.
fn take_off(airframe: Airframe, start: &MissionPoint, heading_deg: f64, next_km: f64) -> MavItem {
    let ahead = destination(start.at, heading_deg, TAKE_OFF_KM.min(next_km / 2.0)).as_written();
    let ahead = Some((ahead, start.metres.min(TAKE_OFF_M)));
    match airframe {
        Airframe::Multirotor => MavItem::new(MavCommand::TakeOff, Some((start.at, start.metres))),
        Airframe::Vtol => MavItem::new(MavCommand::VtolTakeOff, ahead),
        Airframe::FixedWing | Airframe::Unknown => MavItem {
            parameters: [TAKE_OFF_PITCH_DEG, 0.0, 0.0],
            ..MavItem::new(MavCommand::TakeOff, ahead)
        },
    }
}

/// A multirotor holds a speed over the ground, and the others one through the air.
fn speed_on(plan: &FlightPlan, airframe: Airframe, leg: &Leg) -> Option<[f64; 3]> {
    let (kind, speed) = match airframe {
        Airframe::Multirotor => (1.0, leg.ground_speed?),
        _ => (0.0, plan.speed_in(leg.phase)?),
    };
    Some([kind, rounded(speed.kmh() / 3.6, 2), UNCHANGED_THROTTLE])
}

/// ArduPlane will not arm with a mark for the landing's start, unless it is set to use one.
fn landing(plan: &FlightPlan, circuit: Circuit, at: Position) -> impl Iterator<Item = MavItem> {
    const UNTIL_HEADED_ONWARD: f64 = 1.0;
    let descent = MavItem {
        parameters: [UNTIL_HEADED_ONWARD, (1e3 * circuit.radius_km).floor(), 0.0],
        ..MavItem::new(MavCommand::LoiterToAltitude, Some((circuit.centre, circuit.metres)))
    };
    let mark = (!is_ardupilot(plan.autopilot)).then_some(MavItem::new(MavCommand::LandStart, None));
    mark.into_iter().chain([descent, MavItem::new(MavCommand::Land, Some((at, 0.0)))])
}

/// A return to launch flies straight there, so it is given only from overhead. No landing on wings
/// is made up without a runway.
fn ending(plan: &FlightPlan, airframe: Airframe, end: &MissionPoint) -> MavItem {
    match airframe {
        Airframe::Multirotor => MavItem::new(MavCommand::Land, Some((end.at, 0.0))),
        Airframe::Vtol => MavItem::new(MavCommand::VtolLand, Some((end.at, 0.0))),
        _ if plan.is_closed() => MavItem::new(MavCommand::ReturnToLaunch, None),
        _ => MavItem::new(MavCommand::LoiterUnlimited, Some((end.at, end.metres))),
    }
}

/// The route's start, and its metres above the sea if they are known.
pub(super) fn home(plan: &FlightPlan) -> (Position, f64) {
    let metres = plan.base_elevation.map_or(0.0, |elevation| rounded(1e3 * elevation.km(), 2));
    (plan.waypoints[0].position, metres)
}
