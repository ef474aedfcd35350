//! Puts a route's figures, limits and messages together as a flight plan.

use std::time::Duration;

use super::assumptions::assumptions;
use super::names::waypoint_names;
use super::sightings::{Sightings, timed};
use super::{aground, daylight, navigation, recorded, separation, warnings};
use crate::flight::{Breach, Limits, Schedule};
use crate::scenario::Traffic;
use crate::{Fix, FlightPlan, Result, Route, Sortie};

/// With no `traffic`, the plan has no sightings.
pub(crate) fn assemble(
    route: &Route,
    traffic: Option<&Traffic>,
    sortie: &Sortie,
    limits: Limits,
) -> Result<FlightPlan> {
    let itinerary = route.itinerary();
    let aircraft = &limits.aircraft;
    let schedule = traffic.map_or_else(
        || Schedule::new(&itinerary, aircraft),
        |traffic| timed(&itinerary, aircraft, traffic, &sortie.sensor),
    );
    let mut legs = navigation::legs(&itinerary, &schedule, &limits, sortie)?;
    let sightings = traffic.map(|traffic| Sightings::new(&schedule, traffic, &sortie.sensor));
    let Sightings { expected_ships, expected_count, density_inspect_hours, by_leg, contacts } =
        sightings.unwrap_or_default();
    legs.iter_mut().zip(by_leg).for_each(|(leg, ships)| leg.expected_ships = ships);

    let names = waypoint_names(route, &limits, sortie);
    let described = |breach: Breach| breach.warning(&names, sortie.units);
    let violations: Vec<_> = limits
        .breaches_inspecting(&itinerary, &schedule.inspecting)
        .into_iter()
        .map(described)
        .collect();
    let mut warnings = route.warning_details();
    warnings.extend(traffic.into_iter().flat_map(|traffic| warnings::on_ships(sortie, traffic)));
    warnings.extend(
        traffic.and_then(|traffic| {
            aground::warning(&contacts, expected_ships, sortie, &traffic.shore)
        }),
    );
    warnings.extend(traffic.and_then(|_| daylight::warning(&schedule, sortie)));
    warnings.extend(traffic.into_iter().flat_map(|traffic| traffic.doubts.clone()));
    let end = itinerary.end().unwrap_or(itinerary.points[0]);
    warnings.extend(navigation::warnings(sortie, &limits, end, traffic.is_some()));
    warnings.extend(Breach::first_of(&itinerary.crossings()).map(described));

    let name = sortie.name.as_ref().or(route.name.as_ref());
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
        set_aside: traffic.map(|traffic| traffic.set_aside.clone()).unwrap_or_default(),
        sensor: traffic.map(|_| sortie.sensor),
        depart: sortie.depart,
        speed: sortie.speed,
        altitude: sortie.altitude,
        zones: sortie.avoid.clone(),
        clearance: sortie.clearance,
        units: sortie.units,
        settings: recorded::settings(sortie, &itinerary, traffic),
        autopilot: sortie.autopilot,
        land: sortie.land.clone(),
        density: traffic.map(|traffic| traffic.density.clone()).unwrap_or_default(),
        inspecting_density: Duration::try_from_secs_f64(3600.0 * density_inspect_hours)
            .unwrap_or_default(),
        searched: traffic.map(|traffic| traffic.searched.clone()).unwrap_or_default(),
        limits,
        schedule,
        ..FlightPlan::default()
    };
    plan.assumptions =
        traffic.map(|traffic| assumptions(&plan, sortie, traffic)).unwrap_or_default();
    plan.violations = plan.details.keep(violations);
    plan.warn(warnings);
    plan.warn(separation::from_flown(&plan));
    Ok(plan)
}
