//! Puts a route's figures, limits and messages together as a flight plan.

use std::time::Duration;

use super::assumptions::assumptions;
use super::by_rule::RuledFlight;
use super::haste::Haste;
use super::identified::{ToIdentify, identified};
use super::names::waypoint_names;
use super::overflown::Overflown;
use super::sightings::Sightings;
use super::{aground, daylight, diversions, navigation, recorded, separation, warnings};
use crate::failure::Fallible;
use crate::flight::{Breach, Fitted, Limits, Schedule};
use crate::scenario::Traffic;
use crate::{Fix, Flight, FlightPlan, Route, Sensor, Setting, Skipped};

/// With the traffic come the flights that are credited with a ship first. With none, the plan has no
/// sightings.
pub(crate) fn assemble(
    route: &Route,
    schedule: Schedule,
    traffic: Option<(&Traffic, &[(Schedule, Sensor)])>,
    flight: &Flight,
    limits: Limits,
) -> Fallible<FlightPlan> {
    let sighted = traffic.map(|(traffic, earlier)| {
        let sensor = &flight.aircraft.sensor;
        (traffic, Sightings::new(&schedule, traffic, earlier, sensor, Fitted::of(route)))
    });
    assembled(route, schedule, sighted, flight, limits)
}

/// One of some flights that identify.
pub(crate) struct ToJudge<'a> {
    pub route: &'a Route,
    pub flight: &'a Flight,
    pub limits: Limits,
    /// What is in its reach, on its clock.
    pub traffic: &'a Traffic<'a>,
    /// From the first flight's departure.
    pub delay: f64,
}

/// The same for flights that identify, each credited with what it adds to those before it. `shared`
/// holds all their ships, on the clock of the first.
pub(crate) fn assemble_by_rule(
    flights: Vec<ToJudge>,
    shared: &Traffic,
    haste: Haste,
) -> Fallible<Vec<FlightPlan>> {
    let asked = flights.iter().map(|&ToJudge { route, flight, ref limits, traffic, delay }| {
        let ruled = RuledFlight::new(flight, limits, &route.itinerary(), delay);
        ToIdentify { ruled, route: route.itinerary(), fitted: Fitted::of(route), traffic }
    });
    let (figures, is_several) = (identified(asked.collect(), shared, haste)?, flights.len() > 1);
    let each =
        flights.into_iter().zip(figures).zip(1..).map(|((one, (schedule, sightings)), number)| {
            assembled(one.route, schedule, Some((one.traffic, sightings)), one.flight, one.limits)
                .map_err(|failure| if is_several { failure.of_flight(number) } else { failure })
        });
    each.collect()
}

fn assembled(
    route: &Route,
    schedule: Schedule,
    sighted: Option<(&Traffic, Sightings)>,
    flight: &Flight,
    limits: Limits,
) -> Fallible<FlightPlan> {
    let (itinerary, fitted) = (route.itinerary(), Fitted::of(route));
    let mut legs = navigation::legs(&itinerary, &schedule, &limits, flight)?;
    let (traffic, sightings) = sighted.unzip();
    let Sightings {
        expected_ships,
        expected_count,
        unlisted_inspect_hours,
        from_history,
        by_leg,
        contacts,
        identification,
        is_confined,
    } = sightings.unwrap_or_default();
    legs.iter_mut().zip(by_leg).for_each(|(leg, ships)| leg.expected_ships = ships);

    let names = waypoint_names(route, &limits, flight);
    let described = |breach: Breach| breach.warning(&names, flight.labels.units);
    let breaches = limits.breaches_inspecting(&itinerary, &schedule.inspecting);
    let mut warnings = Overflown::new(&itinerary, &schedule, &names, &limits, flight)
        .survey(&mut legs, &breaches)?;
    let violations: Vec<_> = breaches.into_iter().map(described).collect();
    warnings.extend(route.warning_details());
    warnings.extend(traffic.into_iter().flat_map(|traffic| warnings::on_ships(flight, traffic)));
    warnings
        .extend(traffic.and_then(|traffic| aground::warning(&contacts, expected_ships, traffic)));
    warnings.extend(traffic.and_then(|_| daylight::warning(&schedule, flight)));
    warnings.extend(traffic.into_iter().flat_map(|traffic| traffic.doubts.clone()));
    warnings
        .extend(traffic.iter().flat_map(|traffic| &traffic.set_aside).filter_map(Skipped::warning));
    let end = itinerary.end().unwrap_or(itinerary.points[0]);
    warnings.extend(navigation::warnings(flight, &limits, end, traffic.is_some()));
    warnings.extend(Breach::first_of(&itinerary.crossings()).map(described));

    let name = flight.labels.name.as_ref().or(route.name.as_ref());
    let waypoints = names.into_iter().zip(&itinerary.points);
    let mut plan = FlightPlan {
        name: name.map_or("Patrol", String::as_str).to_owned(),
        method: "given".to_owned(),
        waypoints: waypoints.map(|(name, &position)| Fix { name, position }).collect(),
        open: !itinerary.closed,
        length_km: schedule.length_km(),
        legs,
        expected_ships,
        expected_count,
        total_weight: traffic.map_or(0.0, Traffic::total_weight),
        contacts,
        from_history,
        identification,
        set_aside: traffic.map(|traffic| traffic.set_aside.clone()).unwrap_or_default(),
        sensor: traffic.map(|_| flight.aircraft.sensor),
        depart: flight.depart,
        speed: flight.aircraft.speed,
        altitude: flight.altitude,
        zones: flight.restrictions.avoid.clone(),
        clearance: flight.restrictions.clearance,
        units: flight.labels.units,
        settings: recorded::settings(flight, &itinerary, traffic),
        autopilot: flight.aircraft.autopilot,
        is_drone: flight.is_drone(),
        complete_mission: flight.aircraft.complete_mission,
        base_elevation: flight.ends.known_base_elevation(),
        runway_deg: flight.ends.runway_deg,
        ceiling: flight.restrictions.ceiling,
        alternate: flight.ends.alternate,
        fuel: limits.fuel.plan(schedule.fuel_hours()),
        transit: flight.transit.clone(),
        land: traffic.map(|traffic| traffic.world.land.clone()).unwrap_or_default(),
        density: traffic.map(|traffic| traffic.density.clone()).unwrap_or_default(),
        inspecting_density: Duration::try_from_secs_f64(3600.0 * unlisted_inspect_hours)
            .unwrap_or_default(),
        searched: traffic.map(|traffic| traffic.searched.clone()).unwrap_or_default(),
        limits,
        schedule,
        ..FlightPlan::default()
    };
    let recorded = fitted.filter(|_| plan.from_history.is_some());
    plan.settings.extend(recorded.map(|fitted| Setting::Fitted.recorded_as(fitted)));
    plan.settings.extend(recorded::inspect_times(&plan));
    plan.remark(assumptions(&plan, flight, traffic, fitted));
    plan.add_violations(violations);
    plan.warn(warnings);
    plan.warn(separation::from_flown(&plan));
    plan.warn(diversions::warnings(&plan, is_confined));
    Ok(plan)
}
