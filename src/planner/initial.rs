//! The route that a search is given to start from.

use geo::Vector2DOps;

use super::least::{cheapest_leg, least_by};
use super::problem::Problem;
use crate::failure::Fallible;
use crate::geodesy::geodesic::distance_km;
use crate::judge::checked_itinerary;
use crate::judge::phased;
use crate::message::message;
use crate::scenario::{DEFAULT_WAYPOINTS, MOST_WAYPOINTS};
use crate::{Failure, FailureCode, Method, Position, Route, Search, Setting, Waypoint};

/// A given route's waypoint this near the base or the landing is taken to mean it.
const AT_END_KM: f64 = 1.0;

/// Any initial route, made to start and end where the problem's routes must.
pub(super) fn initial_route(problem: &Problem, search: &Search) -> Fallible<Option<Route>> {
    let Some(given) = &search.initial else { return Ok(None) };
    let itinerary = checked_itinerary(given)?;
    let mut route = Route { closed: problem.landing.is_none(), ..given.clone() };
    if !problem.flight.transit.is_given() {
        route = route.in_phases(&[]);
    }
    let Some((base, start)) = problem.limits.base.zip(problem.start) else {
        return Ok(Some(route));
    };
    let is_near =
        |waypoint: &Waypoint, end: Position| distance_km(waypoint.position, end) <= AT_END_KM;
    if given.closed || route.closed {
        let mut ring = problem.projected(&itinerary);
        ring.closed = true;
        let nearest = least_by(0..ring.points.len(), |&i| (ring.points[i] - start).magnitude());
        let at_base = nearest.filter(|&i| is_near(&route.waypoints[i], base));
        route
            .waypoints
            .rotate_left(at_base.unwrap_or_else(|| cheapest_leg(ring.legs(), start) + 1));
    }
    let unnamed = |position| Waypoint::new(position, None);
    match route.waypoints.first_mut().filter(|first| is_near(first, base)) {
        Some(first) => first.position = base,
        None => route.waypoints.insert(0, unnamed(base)),
    }
    if let Some(landing) = problem.limits.other_landing() {
        match route.waypoints[1..].last_mut().filter(|last| is_near(last, landing)) {
            Some(last) => last.position = landing,
            None => route.waypoints.push(unnamed(landing)),
        }
    }
    Ok(Some(phased(route, problem.flight)))
}

/// The user's limit, or else the default, stretched to hold any initial route.
pub(super) fn waypoint_limit(problem: &Problem, search: &Search) -> Fallible<usize> {
    let unasked = match initial_route(problem, search)?.map(|route| route.waypoints.len()) {
        Some(count) if search.method == Method::Auto => count.max(DEFAULT_WAYPOINTS),
        count => count.unwrap_or(DEFAULT_WAYPOINTS),
    };
    let with_room_to_search = (2 * problem.via.len() + 2).min(MOST_WAYPOINTS);
    let count = problem.limits.max_waypoints.unwrap_or(unasked.max(with_room_to_search));
    if count > MOST_WAYPOINTS {
        return Err(Failure::new(
            FailureCode::OutOfRange,
            message!(
                "{} has {count} waypoints; set a limit of at most 999 with {}",
                Setting::Initial,
                Setting::Waypoints
            ),
        ));
    }
    Ok(count)
}
