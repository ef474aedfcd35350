//! The latest time to turn for home from each waypoint, and the fuel that the way takes.

use crate::airspace::Ways;
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, Schedule};
use crate::geodesy::geodesic::turn_deg;
use crate::units::hours_of;
use crate::{Phase, Position};

/// From the end of a leg.
pub(super) struct WayHome {
    /// The hour by which to begin the turn there.
    pub leave_by: f64,
    /// As hours of search.
    pub fuel_hours: f64,
}

/// One for each leg. Empty if there is no endurance.
pub(super) fn ways_home(
    route: &Itinerary<Position>,
    schedule: &Schedule,
    limits: &Limits,
) -> Fallible<Vec<WayHome>> {
    let (Some(endurance), Some(home)) = (limits.fuel.endurance, route.end()) else {
        return Ok(Vec::new());
    };
    let (points, aircraft) = (route.as_flown().collect::<Vec<_>>(), &limits.aircraft);
    let ways = limits
        .has_boundaries()
        .then(|| Ways::new(&points, home, limits, Phase::Transit))
        .transpose()?;
    // Any wait at a waypoint burns as the search does.
    let empty_at = |leg: usize| {
        let (hours, fuel_hours) = schedule.after_leg(leg);
        hours_of(endurance) - (fuel_hours - hours)
    };
    // The wind depends on when the way is flown, which depends on how long it takes.
    let rounds = if aircraft.has_forecast_wind() { 4 } else { 1 };
    let flown = |leg: usize, way: &Itinerary<Position>| {
        let turning = match way.points[..] {
            [at, next, ..] if at != next => turn_deg(points[leg], at, next).1.to_radians(),
            _ => 0.0,
        };
        let on_course_by = (0..rounds).fold(empty_at(leg), |hours, _| {
            empty_at(leg) - Schedule::leaving_at(hours, way, aircraft, &[]).fuel_hours()
        });
        let turner = aircraft.turning([route.phase(leg), way.phase(0)]);
        let leave_by = on_course_by - turner.fuel_hours(turner.turn_hours(turning));
        WayHome { leave_by, fuel_hours: empty_at(leg) - leave_by }
    };
    let last = route.leg_count() - 1;
    let (mut found, mut from_next) =
        (vec![WayHome { leave_by: empty_at(last), fuel_hours: 0.0 }], Itinerary::open(vec![home]));
    for leg in (0..last).rev() {
        let at = points[leg + 1];
        let shortest = ways.as_ref().map_or_else(|| Some(vec![at, home]), |ways| ways.from(at));
        // A search for a detour may fail or find a poor one, a transit may burn more for each mile,
        // and a sharp turn may cost more than it saves; the route itself leads on.
        let may_be_better = aircraft.has_transit()
            || aircraft.banks()
            || shortest.as_ref().is_none_or(|way| way.len() > 2);
        let onward = may_be_better.then(|| Itinerary {
            points: [&[at], &from_next.points[..]].concat(),
            closed: false,
            phases: [&[route.phase(leg + 1)], &from_next.phases[..]].concat(),
        });
        let each =
            shortest.map(|way| Itinerary::open(way).searching(0..0)).into_iter().chain(onward);
        let best = each
            .map(|way| (flown(leg, &way), way))
            .max_by(|a, b| a.0.leave_by.total_cmp(&b.0.leave_by));
        if let Some((way_home, way)) = best {
            found.push(way_home);
            from_next = way;
        }
    }
    found.reverse();
    Ok(found)
}
