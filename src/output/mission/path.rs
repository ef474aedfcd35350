//! The points that a mission flies through, with their heights.

use crate::failure::Fallible;
use crate::flight::Airframe;
use crate::geodesy::geodesic::{densify, destination};
use crate::message::message;
use crate::units::rounded;
use crate::{Failure, FailureCode, FlightPlan, Leg, Phase, Position, Setting};

/// An autopilot flies a line that is straight in latitude and longitude. Legs are split so that it
/// strays from the geodesic by no more than the first, or the second where a zone is that near.
const STRAY_KM: (f64, f64) = (0.01, 0.001);
const PIECE_KM: std::ops::RangeInclusive<f64> = 1.0..=20.0;
/// An autopilot spreads a change of height over the whole way to its next point. So one is put
/// where this slope ends.
const METRES_PER_KM: f64 = 80.0;
/// Terrain is checked from 3 NM out, so the first climb ends within that.
const LONGEST_FIRST_CLIMB_KM: f64 = 5.0;
/// A point is not worth adding this near to another.
const NEAREST_KM: f64 = 0.05;

#[derive(Clone, Copy)]
pub(super) struct MissionPoint<'a> {
    pub at: Position,
    pub flown_km: f64,
    /// Above home.
    pub metres: f64,
    /// The leg that goes on from it. None at the end.
    pub onward: Option<&'a Leg>,
    pub is_flown_over: bool,
}

/// From the route's start to its end.
pub(super) fn points(plan: &FlightPlan) -> Fallible<Vec<MissionPoint<'_>>> {
    let heights: Vec<f64> =
        plan.legs.iter().map(|leg| height_m(plan, leg.phase)).collect::<Fallible<_>>()?;
    let start_km = |leg: &Leg| leg.total_km - leg.length_km;
    // Heights change on the lower leg, so that none is flown below the one that was checked.
    let height_at = |km: f64| {
        let sloping = plan.legs.iter().zip(&heights).map(|(leg, metres)| {
            metres - METRES_PER_KM * (start_km(leg) - km).max(km - leg.total_km).max(0.0)
        });
        rounded(sloping.fold(0.0, f64::max), 2)
    };
    let slope_ends = plan
        .legs
        .iter()
        .zip(heights.array_windows())
        .map(|(leg, [own, next])| leg.total_km + (own - next) / METRES_PER_KM);
    let first_climb = (takes_off(plan) && Airframe::of(plan.autopilot) != Airframe::Multirotor)
        .then(|| (height_at(0.0) / METRES_PER_KM).clamp(1.0, LONGEST_FIRST_CLIMB_KM));
    let levels_off: Vec<f64> = slope_ends.chain(first_climb).collect();

    let (route, mut points) = (plan.itinerary(), Vec::new());
    let tight = plan.limits.tight_legs(&route, 2.0 * STRAY_KM.0);
    let mut is_flown_over = false;
    for (((from, to), leg), is_tight) in route.legs().zip(&plan.legs).zip(tight) {
        let mut along = splits_km(from, to, leg, is_tight);
        for km in levels_off.iter().map(|km| km - start_km(leg)) {
            let is_free = along.iter().all(|other| (km - other).abs() > NEAREST_KM);
            along
                .extend((is_free && (0.0..leg.length_km - NEAREST_KM).contains(&km)).then_some(km));
        }
        along.sort_by(f64::total_cmp);
        points.extend(along.into_iter().map(|km| MissionPoint {
            at: if km == 0.0 { from } else { destination(from, leg.course_deg, km) }.as_written(),
            flown_km: start_km(leg) + km,
            metres: height_at(start_km(leg) + km),
            onward: Some(leg),
            is_flown_over: is_flown_over && km == 0.0,
        }));
        is_flown_over = leg.ends_in_fly_over;
    }
    points.extend(route.end().zip(plan.legs.last()).map(|(end, leg)| MissionPoint {
        at: end.as_written(),
        flown_km: leg.total_km,
        metres: height_at(leg.total_km),
        onward: None,
        is_flown_over,
    }));
    Ok(points)
}

/// Not if it is plain, or is for an aircraft that is already flying.
pub(super) fn takes_off(plan: &FlightPlan) -> bool {
    plan.complete_mission && !plan.settings.iter().any(|(key, _)| key == Setting::From.key())
}

/// Where along a leg each of its even pieces begins.
fn splits_km(from: Position, to: Position, leg: &Leg, is_tight: bool) -> Vec<f64> {
    let lat = densify(from, to, 100.0).iter().map(|at| at.lat().abs()).fold(0.0, f64::max);
    let stray_km = if is_tight { STRAY_KM.1 } else { STRAY_KM.0 };
    // The stray is at most the length squared, times the tangent of the latitude, over 7 radii.
    let km = (7.0 * 6371.0 * stray_km / lat.to_radians().tan()).sqrt();
    let pieces = (leg.length_km / km.clamp(*PIECE_KM.start(), *PIECE_KM.end())).ceil().max(1.0);
    (0..pieces as u32).map(|piece| leg.length_km * f64::from(piece) / pieces).collect()
}

fn height_m(plan: &FlightPlan, phase: Phase) -> Fallible<f64> {
    let metres = plan.altitude_in(phase).map(|altitude| rounded(altitude.km() * 1e3, 2));
    metres.filter(|metres| metres.is_finite() && *metres > 0.0).ok_or_else(|| {
        let is_own = phase == Phase::Transit && plan.transit.altitude.is_some();
        let setting = if is_own { Setting::TransitAltitude } else { Setting::Altitude };
        Failure::new(
            FailureCode::MissingSetting,
            message!(
                "a drone mission needs a height above zero, such as {}",
                setting.with("400ft")
            ),
        )
    })
}
