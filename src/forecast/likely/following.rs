//! A ship that goes where an earlier one went.

use geo::{Coord, Vector2DOps};

use super::habits::Habits;
use super::lanes::{LaneIndex, STEP_HOURS, WIDEST_LANE_KM};
use super::state::Trade;
use crate::Position;
use crate::geodesy::nearby::{km_per_degree, step_between, stepped};

/// The ship that looks for a lane.
pub(super) struct Seeker {
    pub position: Position,
    /// A unit vector. `None` for a ship that is getting under way, and may go any way.
    pub heading: Option<Coord>,
    pub speed_kmh: f64,
    pub trade: Trade,
    /// Its position when it last reported.
    pub reported_at: Position,
}

/// A place on a lane, and how fast it advances.
#[derive(Debug, Clone, Copy)]
pub(super) struct Following {
    lane: u32,
    /// In steps from the lane's start.
    progress: f64,
    /// The lane's steps for each of the follower's; negative to sail it backwards.
    pace: f64,
    /// From the lane to the follower.
    offset: Coord,
}

/// Fills `found` with the lanes that the ship may join here, each with a running total of odds.
pub(super) fn find_lanes(
    lanes: &LaneIndex,
    ship: &Seeker,
    habits: &Habits,
    found: &mut Vec<(f64, Following)>,
) {
    found.clear();
    let (scale, mut total) = (km_per_degree(ship.position.lat()), 0.0);
    for step in lanes.near(ship.position) {
        let east = ship.position.lon() - step.from.lon();
        let east = if east.abs() > 180.0 { east - 360f64.copysign(east) } else { east };
        let apart =
            Coord { x: east * scale.x, y: (ship.position.lat() - step.from.lat()) * scale.y };
        let (along, across) = (apart.dot_product(step.heading), apart.wedge_product(step.heading));
        // Only one step of each pass is abeam, so each pass counts once.
        if !(0.0..step.km).contains(&along) || across.abs() > WIDEST_LANE_KM {
            continue;
        }
        let cosine = ship.heading.map_or(1.0, |heading| heading.dot_product(step.heading));
        let mut unlike = (across / habits.lane_km).powi(2)
            + 2.0 * (1.0 - cosine.abs()) / habits.lane_angle.powi(2);
        let (lane, progress) = (lanes.lane(step.lane), f64::from(step.index) + along / step.km);
        let steps_left =
            if cosine < 0.0 { progress } else { (lane.points.len() - 1) as f64 - progress };
        if unlike > 12.0 || steps_left < 2.0 {
            continue;
        }
        let faster = (ship.speed_kmh * STEP_HOURS / step.km).ln();
        unlike += (faster / habits.lane_speed).powi(2);
        total += (-unlike / 2.0).exp()
            * if cosine < 0.0 { habits.lane_reversed } else { 1.0 }
            * if lane.owner == ship.reported_at { habits.lane_own } else { 1.0 }
            * if lane.trade == ship.trade { 1.0 } else { habits.lane_other_trade };
        let pace = (faster * (1.0 - habits.lane_pace_share)).exp().clamp(0.4, 2.5).copysign(cosine);
        let offset = apart - step.heading * along;
        found.push((total, Following { lane: step.lane, progress, pace, offset }));
    }
}

impl Following {
    /// Goes on by one step. Gives where that leads, and the place abeam on the lane itself; `None`
    /// at the lane's end.
    pub(super) fn advance(&mut self, lanes: &LaneIndex, habits: &Habits) -> Option<[Position; 2]> {
        self.progress += self.pace;
        self.offset = self.offset * (1.0 - habits.lane_pull);
        let points = &lanes.lane(self.lane).points;
        let index = (self.progress >= 0.0).then_some(self.progress as usize)?;
        let (from, to) = (*points.get(index)?, *points.get(index + 1)?);
        let on_lane = stepped(from, step_between(from, to) * self.progress.fract());
        Some([stepped(on_lane, self.offset), on_lane])
    }

    /// In a narrow channel there is no room to sail beside the lane.
    pub(super) fn fall_in(&mut self) {
        self.offset = Coord::zero();
    }
}
