//! How a fixed wing lands: from overhead out to a circle behind the runway, round it down to the
//! approach's height, and straight in.

use crate::flight::{Airframe, is_same_place};
use crate::geodesy::geodesic::destination;
use crate::{FlightPlan, Position};

/// Together they make a slope under the 5° that PX4 allows by default.
const APPROACH_M: f64 = 40.0;
const APPROACH_KM: f64 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Circuit {
    pub centre: Position,
    pub radius_km: f64,
    /// Above home, on leaving the circle.
    pub metres: f64,
}

impl Circuit {
    /// `None` unless a complete mission lands on wings, on the runway of the base.
    pub fn of(plan: &FlightPlan) -> Option<Self> {
        let (heading, end) = (runway_deg(plan)?, plan.itinerary().end()?);
        plan.limits.ground.airfields().next().filter(|&base| is_same_place(base, end))?;
        let radius_km = Airframe::FixedWing.room_km([plan.speed, plan.transit.speed]) / 2.0;
        let centre = destination(end, heading + 180.0, APPROACH_KM + radius_km).as_written();
        let lowest = plan.legs.last().and_then(|leg| plan.altitude_in(leg.phase))?;
        Some(Self { centre, radius_km, metres: APPROACH_M.min((1e3 * lowest.km()).floor()) })
    }

    /// From the `landing` and back, all round the circle.
    pub fn track(self, landing: Position) -> Vec<Position> {
        let round =
            (0..=24).map(|step| destination(self.centre, f64::from(15 * step), self.radius_km));
        [landing].into_iter().chain(round).chain([landing]).collect()
    }
}

/// If it is given, and the mission has a use for it.
pub(super) fn runway_deg(plan: &FlightPlan) -> Option<f64> {
    plan.runway_deg
        .filter(|_| plan.complete_mission && Airframe::of(plan.autopilot) == Airframe::FixedWing)
}
