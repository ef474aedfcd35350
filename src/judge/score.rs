//! Judges routes that already exist.

use std::sync::Arc;

use super::assemble::{ToJudge, assemble, assemble_by_rule};
use super::given::GivenRoutes;
use super::haste::Haste;
use super::operation::joined;
use super::sightings::timed;
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, Schedule};
use crate::geodesy::geodesic::distance_km;
use crate::scenario::{Horizon, Prepared, Reach};
use crate::{Failure, Flight, FlightPlan, Operation, Phase, Position, Route, Scenario, Ship};

impl<'a> Scenario<'a> {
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
        self.scored_in(Haste::NONE, routes)
    }

    pub(crate) fn scored_in(&self, haste: Haste, routes: &[Route]) -> Fallible<Operation> {
        let roster = &self.roster;
        let GivenRoutes { routes, itineraries, limits, renamed } =
            GivenRoutes::new(roster, routes)?;
        let (prepared, named) = (self.prepared_for(&itineraries, &limits)?, roster.named(&routes));
        let plans = if roster.identifies() {
            let each = routes
                .iter()
                .zip(named.flights.iter())
                .zip(limits)
                .zip(&prepared.each)
                .zip(&roster.delays);
            let each = each.map(|((((route, flight), limits), traffic), &delay)| ToJudge {
                route,
                flight,
                limits,
                traffic,
                delay,
            });
            assemble_by_rule(each.collect(), prepared.shared(), haste)?
        } else {
            let schedules = roster.each(|index, flight| {
                let (aircraft, sensor) = (&limits[index].aircraft, &flight.aircraft.sensor);
                Ok(timed(&itineraries[index], aircraft, &prepared.each[index], sensor))
            })?;
            roster.each(|index, _| {
                let traffic = (&prepared.each[index], &roster.earlier(index, &schedules)[..]);
                let (flight, schedule) = (&named.flights[index], schedules[index].clone());
                assemble(&routes[index], schedule, Some(traffic), flight, limits[index].clone())
            })?
        };
        let mut operation = joined(roster, named.name, plans, Some(&prepared));
        operation.warn(renamed);
        Ok(operation)
    }

    /// The traffic that these routes could meet.
    pub(crate) fn prepared_for(
        &self,
        routes: &[Itinerary<Position>],
        limits: &[Limits],
    ) -> Fallible<Arc<Prepared<'a>>> {
        let inspecting = self.ships.iter().map(Ship::inspect_hours).sum::<f64>()
            + self.world.density.inspect_hours();
        self.prepared(self.roster.each(|index, flight| {
            Ok(horizon_of(&routes[index], &limits[index], flight, inspecting))
        })?)
    }
}

/// Works out courses, distances and times, with no regard to the scenario's ships.
pub(crate) fn described(scenario: &Scenario, routes: &[Route]) -> Fallible<Operation> {
    described_inspecting(scenario, routes, &[])
}

/// The same, with the hours that each flight's legs were planned to spend on inspections.
pub(crate) fn described_inspecting(
    scenario: &Scenario,
    routes: &[Route],
    hours: &[Vec<f64>],
) -> Fallible<Operation> {
    let roster = &scenario.roster;
    let GivenRoutes { routes, itineraries, limits, renamed } = GivenRoutes::new(roster, routes)?;
    let named = roster.named(&routes);
    let plans = roster.each(|index, _| {
        let limits = limits[index].clone();
        let inspecting =
            shared_out(hours.get(index).map_or(&[], Vec::as_slice), &itineraries[index]);
        let schedule = Schedule::inspecting(&itineraries[index], &limits.aircraft, &inspecting);
        let plan = assemble(&routes[index], schedule, None, &named.flights[index], limits)?;
        Ok(FlightPlan { land: scenario.world.land.clone(), ..plan })
    })?;
    let mut operation = joined(roster, named.name, plans, None);
    operation.warn(renamed);
    Ok(operation)
}

/// If an edit has changed the number of legs, the same time in all is spread along the search.
fn shared_out(hours: &[f64], route: &Itinerary<Position>) -> Vec<f64> {
    if hours.is_empty() || hours.len() == route.leg_count() {
        return hours.to_vec();
    }
    let searches = (0..route.leg_count()).any(|leg| route.phase(leg) == Phase::Search);
    let km = |(leg, (from, to))| {
        if searches && route.phase(leg) != Phase::Search { 0.0 } else { distance_km(from, to) }
    };
    let lengths: Vec<f64> = route.legs().enumerate().map(km).collect();
    let per_km = hours.iter().sum::<f64>() / lengths.iter().sum::<f64>().max(1e-9);
    lengths.iter().map(|km| km * per_km).collect()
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
    let flying_hours = reach.map_or_else(flown, |reach| reach.flight_hours);
    if flight.aircraft.identify.is_some() {
        // It flies, and inspects, for as long as its fuel lasts.
        let on_fuel =
            Some(limits.fuel.most_hours(&limits.aircraft)).filter(|hours| hours.is_finite());
        let hours = on_fuel.unwrap_or(flying_hours);
        return Horizon { hours, flying_hours: hours, reach };
    }
    Horizon { hours: flying_hours + inspecting, flying_hours, reach }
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
