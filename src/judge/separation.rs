//! Aircraft that come near each other.

use std::time::Duration;

use crate::flight::Schedule;
use crate::geodesy::ellipsoid::{
    Ecef, along_chord, chord_km, difference, dot, ecef, position_towards,
};
use crate::message::{Message, message};
use crate::units::hours_and_minutes;
use crate::{Distance, FlightPlan, Setting, Warning, WarningCode};

const TOO_NEAR: Distance = Distance::from_nm(5.0);
/// This near an airfield that both use, keeping apart is the tower's business.
const TERMINAL: Distance = Distance::from_nm(15.0);
/// Both are taken to fly straight for this long.
const STEP_HOURS: f64 = 15.0 / 3600.0;
const MOST_STEPS: f64 = 60_000.0;

/// One for each pair, at their closest. Each flight leaves so many hours after the first.
pub(super) fn warnings(flights: &[FlightPlan], delays: &[f64]) -> Vec<Warning> {
    let pairs =
        (0..flights.len()).flat_map(|one| (one + 1..flights.len()).map(move |other| (one, other)));
    let warning = |(one, other): (usize, usize)| {
        let theirs = flights[other].schedule.clone().later_by(delays[other] - delays[one]);
        let both = format!("Flights {} and {}", one + 1, other + 1);
        Some(
            warning(&flights[one], &theirs, both.into())?
                .with("flight", one + 1)
                .with("other_flight", other + 1),
        )
    };
    pairs.filter_map(warning).collect()
}

/// The same for searched track whose aircraft is still in the air.
pub(super) fn from_flown(plan: &FlightPlan) -> Vec<Warning> {
    let tracks = plan.searched.iter().filter(|_| plan.depart.is_some());
    tracks
        .filter_map(|(track, _)| {
            warning(plan, track, message!("This flight and one of {}", Setting::Flown))
        })
        .collect()
}

/// `other` is on the clock of `plan`.
fn warning(plan: &FlightPlan, other: &Schedule, both: Message) -> Option<Warning> {
    let (km, hours, point) = closest(&plan.schedule, other)?;
    let (at, after) =
        (position_towards(point).as_written(), Duration::from_secs_f64(3600.0 * hours));
    let when = match plan.depart.and_then(|depart| depart.checked_add(after).ok()) {
        Some(time) => format!(" at {}", time.strftime("%RZ")),
        None if plan.speed.is_some() => format!(" after {}", hours_and_minutes(after)),
        None => String::new(),
    };
    let sentence = message!(
        "{} come within {} of each other{when}, near {:.2},{:.2}; keep them apart by height, or \
         give one a later departure.",
        both,
        plan.units.show_km(km),
        at.lat(),
        at.lon()
    );
    Some(
        Warning::new(WarningCode::AircraftClose, sentence)
            .with("gap_km", km)
            .with("lat", at.lat())
            .with("lon", at.lon()),
    )
}

/// The distance between them, and the hour and place of `one`, if they come too near.
fn closest(one: &Schedule, other: &Schedule) -> Option<(f64, f64, Ecef)> {
    let ends = |Schedule { points, .. }: &Schedule| {
        points
            .first()
            .into_iter()
            .chain(points.last())
            .map(|point| ecef(point.position))
            .collect::<Vec<_>>()
    };
    let (mut shared, theirs) = (ends(one), ends(other));
    shared.retain(|&end| theirs.iter().any(|&their| chord_km(end, their) <= TOO_NEAR.km()));
    let (from, to) = (other.span_hours().0.max(0.0), one.span_hours().1.min(other.span_hours().1));
    let steps = ((to - from) / STEP_HOURS).ceil().min(MOST_STEPS);
    let both = |step: u32| {
        let hours = from + (to - from) * f64::from(step) / steps;
        let here = one.point_at(hours)?;
        Some((hours, here, difference(other.point_at(hours)?, here)))
    };
    let moments: Vec<_> = (0..=steps as u32).filter(|_| steps >= 1.0).filter_map(both).collect();
    let nearest = moments.array_windows().map(|&[(began, here, apart), (ended, there, later)]| {
        let closing = difference(later, apart);
        let share = (-dot(apart, closing) / dot(closing, closing).max(1e-18)).clamp(0.0, 1.0);
        (
            chord_km(along_chord(apart, later, share), [0.0; 3]),
            began + share * (ended - began),
            along_chord(here, there, share),
        )
    });
    let is_away = |point: Ecef| shared.iter().all(|&end| chord_km(end, point) > TERMINAL.km());
    nearest
        .filter(|&(km, _, point)| km < TOO_NEAR.km() && is_away(point))
        .min_by(|a, b| a.0.total_cmp(&b.0))
}
