//! Routes that someone gives, made ready to be judged.

use std::collections::HashMap;

use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, is_same_place};
use crate::scenario::Roster;
use crate::{Failure, FailureCode, Flight, Position, Route, Setting, Warning, WarningCode};

/// Far above any flight; it bounds the work that a wrong file can cause.
const LONGEST_ROUTE_KM: f64 = 1e6;

/// Each list has one for each flight.
pub(super) struct GivenRoutes {
    pub routes: Vec<Route>,
    pub itineraries: Vec<Itinerary<Position>>,
    pub limits: Vec<Limits>,
    pub renamed: Vec<Warning>,
}

impl GivenRoutes {
    pub(super) fn new(roster: &Roster, routes: &[Route]) -> Fallible<Self> {
        check_count(roster, routes)?;
        let (routes, renamed) = with_own_names(routes);
        let routes: Vec<Route> = routes
            .into_iter()
            .zip(&roster.flights)
            .map(|(route, flight)| phased(route, flight))
            .collect();
        let itineraries = roster.each(|index, _| checked_itinerary(&routes[index]))?;
        let limits = roster.each(|index, flight| {
            let (mut limits, route) = (roster.limits[index].clone(), &itineraries[index]);
            // With no base, the route itself tells where it takes off and lands.
            if flight.ends.start().is_none() {
                limits
                    .ground
                    .set_airfields(route.points.first().copied().into_iter().chain(route.end()));
            }
            Ok(limits)
        })?;
        Ok(Self { routes, itineraries, limits, renamed })
    }
}

/// With the usual legs in transit, if the flight has any and the route does not say which.
pub(crate) fn phased(route: Route, flight: &Flight) -> Route {
    if route.has_phases() || !flight.transit.is_given() {
        return route;
    }
    let itinerary = route.itinerary();
    let phased = match (flight.ends.from, itinerary.leg_count()) {
        (Some(_), legs @ 2..) => itinerary.searching(0..legs - 1),
        _ => itinerary.searching_between_ends(),
    };
    route.in_phases(&phased.phases)
}

fn check_count(roster: &Roster, routes: &[Route]) -> Fallible<()> {
    let (count, flights) = (routes.len(), roster.flights.len());
    if count != flights {
        let sentence = format!(
            "the routes number {count}, and the flights {flights}; give one [[flight]] table for \
             each route, or none"
        );
        let failure = Failure::new(FailureCode::FlightCount, sentence).remedied_by(Setting::Flight);
        return Err(failure.with("routes", count).with("flights", flights));
    }
    Ok(())
}

/// A given route as it will be written.
pub(crate) fn checked_itinerary(route: &Route) -> Fallible<Itinerary<Position>> {
    let itinerary = route.itinerary();
    let km = itinerary.length_km();
    if km == 0.0 {
        return Err(Failure::new(
            FailureCode::BadRoute,
            "the route has fewer than two distinct waypoints; add another",
        ));
    }
    if km > LONGEST_ROUTE_KM {
        return Err(Failure::new(
            FailureCode::BadRoute,
            format!("the route is {km:.0} km long; check that it is the right file"),
        )
        .with("length_km", km));
    }
    Ok(itinerary)
}

/// A route keeps its waypoints' names, unless an earlier one uses any elsewhere.
fn with_own_names(routes: &[Route]) -> (Vec<Route>, Vec<Warning>) {
    let (mut places, mut routes, mut warnings) =
        (HashMap::<String, Position>::new(), routes.to_vec(), Vec::new());
    for (number, route) in (1..).zip(&mut routes) {
        let mut any = false;
        for waypoint in &mut route.waypoints {
            let position = waypoint.position;
            any |= waypoint
                .name
                .take_if(|name| {
                    places.get(name).is_some_and(|&used| !is_same_place(used, position))
                })
                .is_some();
        }
        places.extend(
            route
                .waypoints
                .iter()
                .filter_map(|waypoint| Some((waypoint.name.clone()?, waypoint.position))),
        );
        let sentence =
            "Waypoints were named anew where an earlier flight has their names elsewhere.";
        warnings.extend(
            any.then(|| Warning::new(WarningCode::WaypointsRenamed, sentence).of_flight(number)),
        );
    }
    (routes, warnings)
}
