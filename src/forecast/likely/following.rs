//! A ship that goes where an earlier one went.

use geo::Coord;

use super::habits::Habits;
use super::lanes::{LaneIndex, STEP_HOURS, WIDEST_LANE_KM};
use super::state::{SWINGING_KM, Trade};
use crate::Position;
use crate::geodesy::Waters;
use crate::geodesy::ellipsoid::{Tangent, difference, dot};
use crate::geodesy::nearby::{carried, step_between, stepped};

/// A track that is older than this is an earlier day's.
const EARLIER_DAY_SECONDS: f64 = 20.0 * 3600.0;
/// A lane is joined only if its record goes on for this long.
const LEAST_SECONDS_LEFT: f64 = 1200.0;

/// The ship that looks for a lane.
pub(super) struct Seeker {
    pub position: Position,
    /// When it is there, from 1970.
    pub seconds: f64,
    /// A unit vector. `None` for a ship that is getting under way, and may go any way.
    pub heading: Option<Coord>,
    pub speed_kmh: f64,
    pub trade: Trade,
    pub owner: Option<u32>,
}

/// A lane that a ship may join.
pub(super) struct Offer {
    /// Of this one, and all those before it.
    pub total_odds: f64,
    lane: u32,
    /// When the lane's own ship was abeam.
    seconds: f64,
    /// The logarithm of the follower's speed over that ship's.
    faster: f64,
    is_reversed: bool,
}

/// A place on a lane, and how fast it advances.
#[derive(Debug, Clone, Copy)]
pub(super) struct Following {
    lane: u32,
    /// Where the lane is abeam of the follower, and when its own ship was there.
    abeam: Position,
    seconds: f64,
    /// The lane's time for each of the follower's; negative to sail it backwards.
    pace: f64,
    /// From the lane to the follower.
    offset: Coord,
}

/// Fills `found` with the lanes that the ship may join here.
pub(super) fn find_lanes(
    lanes: &LaneIndex,
    ship: &Seeker,
    habits: &Habits,
    found: &mut Vec<Offer>,
) {
    found.clear();
    let (here, mut total_odds) = (Tangent::at(ship.position), 0.0);
    let heading = ship.heading.map(|heading| difference(here.point(heading), here.origin));
    let earlier = habits.lane_earlier / (lanes.days as f64).powf(habits.lane_dilution);
    lanes.near(here.origin, ship.owner).for_each(|(step, stands_for)| {
        let apart = difference(here.origin, step.start());
        let (along, km) = (dot(apart, step.heading()), f64::from(step.km));
        let across_squared = dot(apart, apart) - along * along;
        // Only one step of each pass is abeam, so each pass counts once. But a lane may begin or
        // end just short of where a ship lies.
        let beyond = if heading.is_some() { 0.0 } else { SWINGING_KM };
        if !(-beyond..km + beyond).contains(&along) || across_squared > WIDEST_LANE_KM.powi(2) {
            return;
        }
        let cosine = heading.map_or(1.0, |heading| dot(heading, step.heading()));
        let unlike = across_squared / habits.lane_km.powi(2)
            + 2.0 * (1.0 - cosine.abs()) / habits.lane_angle.powi(2);
        if unlike > 12.0 {
            return;
        }
        let kmh = f64::from(step.kmh);
        let seconds = f64::from(step.seconds) + 3600.0 * along.clamp(0.0, km) / kmh;
        let (is_own, age) = (Some(step.owner) == ship.owner, ship.seconds - seconds);
        // A ship that gets under way as on an earlier day does so outwards, and at that day's speed.
        let is_repeat = heading.is_none() && is_own && age >= EARLIER_DAY_SECONDS;
        if is_repeat && along > km / 2.0 {
            return;
        }
        let faster = if is_repeat { 0.0 } else { (ship.speed_kmh / kmh).ln() };
        let likeness = (-(unlike + (faster / habits.lane_speed).powi(2)) / 2.0).exp()
            * (stands_for * km / (km + 2.0 * beyond))
            * if step.trade == ship.trade { 1.0 } else { habits.lane_other_trade };
        let mut offer = |is_reversed: bool| {
            let reports = lanes.lane(step.lane).reports();
            let end = reports[if is_reversed { 0 } else { reports.len() - 1 }];
            if (end.seconds() - seconds).abs() >= LEAST_SECONDS_LEFT {
                total_odds += likeness * kinship(is_own, is_reversed, age, earlier, habits);
                found.push(Offer { total_odds, lane: step.lane, seconds, faster, is_reversed });
            }
        };
        offer(cosine < 0.0);
        if heading.is_none() && !is_repeat {
            offer(true);
        }
    });
}

/// The factor on a lane's odds for whose it is, which way it is taken, and how many seconds ago it
/// was sailed. `earlier` is that of any earlier day's.
fn kinship(is_own: bool, is_reversed: bool, age: f64, earlier: f64, habits: &Habits) -> f64 {
    if age < EARLIER_DAY_SECONDS {
        return match (is_own, is_reversed) {
            (true, true) => habits.lane_home,
            (true, false) => habits.lane_own,
            (false, true) => habits.lane_reversed,
            (false, false) => 1.0,
        };
    }
    earlier
        * if is_own { habits.lane_own_earlier } else { 1.0 }
        * if is_reversed { habits.lane_reversed } else { 1.0 }
}

impl Following {
    /// `None` if land lies between, as when the lane is in the next channel.
    pub(super) fn join(
        &Offer { lane, seconds, faster, is_reversed, .. }: &Offer,
        ship: &Seeker,
        lanes: &LaneIndex,
        waters: &Waters,
        habits: &Habits,
    ) -> Option<Self> {
        let abeam = lanes.lane(lane).position_at(seconds)?;
        let pace = (faster * (1.0 - habits.lane_pace_share)).exp().clamp(0.4, 2.5);
        let pace = if is_reversed { -pace } else { pace };
        let offset = step_between(abeam, ship.position);
        let following = Self { lane, abeam, seconds, pace, offset };
        waters.is_water_between(ship.position, abeam).then_some(following)
    }

    /// Where one more step leads a follower that is `at` its place. `None` at the lane's end, or
    /// if land has come between them.
    pub(super) fn advance(
        &mut self,
        at: Position,
        lanes: &LaneIndex,
        waters: &Waters,
        habits: &Habits,
    ) -> Option<Position> {
        let seconds = self.seconds + self.pace * 3600.0 * STEP_HOURS;
        let abeam = lanes.lane(self.lane).position_at(seconds)?;
        let offset = carried(self.offset, self.abeam, abeam) * (1.0 - habits.lane_pull);
        let beside = stepped(abeam, offset);
        // The lane itself is water, however it winds.
        *self = if offset == Coord::zero() || waters.is_water_between(at, beside) {
            Self { abeam, seconds, offset, ..*self }
        // In a narrow channel there is no room to sail beside it.
        } else if waters.is_water_between(at, abeam) {
            Self { abeam, seconds, offset: Coord::zero(), ..*self }
        } else if waters.is_water_between(at, self.abeam) {
            Self { offset: Coord::zero(), ..*self }
        } else {
            return None;
        };
        Some(if self.offset == Coord::zero() { self.abeam } else { beside })
    }
}
