//! Judges routes that already exist.

use std::collections::HashMap;

use super::assemble::assemble;
use super::operation::joined;
use super::sightings::timed;
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, Schedule, is_same_place};
use crate::scenario::{Horizon, Reach, Roster};
use crate::{
    Failure, FailureCode, Flight, FlightPlan, Operation, Position, Route, Scenario, Setting, Ship,
    Warning, WarningCode,
};

/// Far above any flight; it bounds the work that a wrong file can cause.
const LONGEST_ROUTE_KM: f64 = 1e6;

impl Scenario<'_> {
    /// Judges a route for each flight: the ships that they are expected to sight, and the limits
    /// that each breaks.
    ///
    /// ```
    /// use seasweep::{Flight, Route, Scenario, Ship, World};
    ///
    /// let ships = [Ship::new("50.0,-6.0".parse()?, "1km".parse()?)];
    /// let scenario = Scenario::new(&ships, World::default(), [Flight::default()])?;
    ///
    /// let mut route = Route::through(["50.0,-5.0".parse()?, "50.0,-7.0".parse()?]);
    /// assert!(scenario.score(&[route.clone()])?.expected_ships > 0.99);
    /// route.waypoints[1].position = "51.5,-7.0".parse()?;
    /// assert_eq!(scenario.score(&[route])?.expected_ships, 0.0);
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// If routes and flights differ in number, a route has fewer than two waypoints, or no ship
    /// counts.
    pub fn score(&self, routes: &[Route]) -> Result<Operation, Failure> {
        self.scored(routes).map(Operation::completed)
    }

    pub(crate) fn scored(&self, routes: &[Route]) -> Fallible<Operation> {
        let (roster, limits) = (&self.roster, &self.roster.limits);
        let itineraries = checked_itineraries(roster, routes)?;
        let inspecting = self.ships.iter().map(Ship::inspect_hours).sum::<f64>()
            + self.world.density.inspect_hours();
        let horizons = roster.each(|index, flight| {
            Ok(horizon_of(&itineraries[index], &limits[index], flight, inspecting))
        })?;
        let prepared = self.prepared(horizons)?;
        let schedules = roster.each(|index, flight| {
            let (aircraft, sensor) = (&limits[index].aircraft, &flight.aircraft.sensor);
            Ok(timed(&itineraries[index], aircraft, &prepared.each[index], sensor))
        })?;
        let (named, (routes, renamed)) = (roster.named(routes), with_own_names(routes));
        let plans = roster.each(|index, _| {
            let traffic = (&prepared.each[index], &roster.earlier(index, &schedules)[..]);
            let (flight, schedule) = (&named.flights[index], schedules[index].clone());
            assemble(&routes[index], schedule, Some(traffic), flight, limits[index].clone())
        })?;
        let mut operation = joined(roster, named.name, plans, Some(&prepared));
        operation.warn(renamed);
        Ok(operation)
    }
}

/// Works out courses, distances and times, with no regard to the scenario's ships.
pub(crate) fn described(scenario: &Scenario, routes: &[Route]) -> Fallible<Operation> {
    let roster = &scenario.roster;
    let itineraries = checked_itineraries(roster, routes)?;
    let (named, (routes, renamed)) = (roster.named(routes), with_own_names(routes));
    let plans = roster.each(|index, _| {
        let limits = roster.limits[index].clone();
        let schedule = Schedule::new(&itineraries[index], &limits.aircraft);
        let plan = assemble(&routes[index], schedule, None, &named.flights[index], limits)?;
        Ok(FlightPlan { land: scenario.world.land.clone(), ..plan })
    })?;
    let mut operation = joined(roster, named.name, plans, None);
    operation.warn(renamed);
    Ok(operation)
}

/// A route that breaks the limits has no reach, since it may sight ships that no lawful one could.
fn horizon_of(
    route: &Itinerary<Position>,
    limits: &Limits,
    flight: &Flight,
    inspecting: f64,
) -> Horizon {
    let is_bounded = limits.fuel.is_limited() && limits.on_reach().allow(route);
    let landing = route.end().filter(|_| !route.closed);
    let reach = limits
        .base
        .filter(|_| is_bounded)
        .map(|base| Reach::new(base, landing, limits.fuel, &limits.aircraft, flight));
    // In whole hours, so that routes of about one length share a forecast.
    let flown = || Schedule::new(route, &limits.aircraft).duration_hours().ceil();
    Horizon { hours: reach.map_or_else(flown, |reach| reach.flight_hours) + inspecting, reach }
}

fn checked_itineraries(roster: &Roster, routes: &[Route]) -> Fallible<Vec<Itinerary<Position>>> {
    let (count, flights) = (routes.len(), roster.flights.len());
    if count != flights {
        let sentence = format!(
            "the routes number {count}, and the flights {flights}; give one [[flight]] table for \
             each route, or none"
        );
        let failure = Failure::new(FailureCode::FlightCount, sentence).remedied_by(Setting::Flight);
        return Err(failure.with("routes", count).with("flights", flights));
    }
    roster.each(|index, _| checked_itinerary(&routes[index]))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Distance, World};

    #[test]
    fn lawful_routes_share_one_forecast_and_the_others_one_for_each_hour() {
        let at = |lat: f64, lon: f64| Position::new(lat, lon).unwrap();
        let ships = [Ship::new(at(50.0, -7.0), Distance::from_km(1.0))];
        let mut flight = Flight::default();
        (flight.ends.base, flight.aircraft.range) = (Some(at(50.0, -6.0)), "300km".parse().ok());
        flight.aircraft.speed = "150kt".parse().ok();
        let scenario = Scenario::new(&ships, World::default(), [flight]).unwrap();
        let kept_after = |lon: &f64| {
            scenario.score(&[Route::through([at(50.0, -6.0), at(50.0, *lon)])]).unwrap();
            scenario.kept_forecasts()
        };
        let turns = [-7.0, -7.5, -8.5, -9.0, -7.2, -11.0, -13.0, -15.0];
        assert_eq!(turns.iter().map(kept_after).collect::<Vec<_>>(), [1, 1, 2, 2, 2, 3, 4, 4]);
    }
}
