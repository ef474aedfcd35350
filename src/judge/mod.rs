//! Turns a route into a flight plan: its figures, and the limits it breaks.

mod account;
mod aground;
mod fleet;
mod path;
mod sightings;

use std::collections::HashSet;

pub(crate) use account::typed_duration;
pub(crate) use fleet::Fleet;
pub(crate) use sightings::expected_ships;

use crate::flight::{Breach, Limits};
use crate::geodesy::geodesic::{closed_length_km, crossings};
use crate::{Error, Fix, FlightPlan, Position, Result, Route, Ship, Sortie};

/// Far above any flight; it bounds the work that a wrong file can cause.
const LONGEST_ROUTE_KM: f64 = 1e6;

/// Judges a route: the ships it is expected to sight, and the sortie's limits that it breaks.
///
/// # Errors
/// If a setting is out of range, the route has fewer than two waypoints, or there are no ships.
pub fn score(ships: &[Ship], route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    let limits = sortie.limits()?;
    let positions = checked_positions(route)?;
    let mut fleet = Fleet::gather(ships, sortie)?;
    if let Some((base, range_km)) = limits.base.zip(limits.range_km) {
        // A route that breaks these limits may sight ships that no lawful one could.
        let lawful = Limits { base: Some(base), range_km: Some(range_km), ..Limits::default() };
        if lawful.allow(&positions) {
            fleet.keep_in_reach(base, range_km, sortie);
        }
    }
    Ok(assemble(route, Some(&fleet), sortie, limits))
}

/// Works out a route's courses, distances and times without any ships, ready to be written.
///
/// # Errors
/// If a setting is out of range, or the route has fewer than two waypoints.
pub fn describe(route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    let limits = sortie.limits()?;
    checked_positions(route)?;
    Ok(assemble(route, None, sortie, limits))
}

/// A given route's waypoints as they will be written.
pub(crate) fn checked_positions(route: &Route) -> Result<Vec<Position>> {
    let positions = written(route);
    let km = closed_length_km(&positions);
    if km == 0.0 {
        return Err(Error::Input(
            "the route has fewer than two distinct waypoints; add another".into(),
        ));
    }
    if km > LONGEST_ROUTE_KM {
        return Err(Error::Input(format!(
            "the route is {km:.0} km long; check that it is the right file"
        )));
    }
    Ok(positions)
}

fn written(route: &Route) -> Vec<Position> {
    route.positions().into_iter().map(Position::as_written).collect()
}

pub(crate) fn assemble(
    route: &Route,
    fleet: Option<&Fleet>,
    sortie: &Sortie,
    limits: Limits,
) -> FlightPlan {
    let positions = written(route);
    let tracks = fleet.map_or(&[][..], |fleet| &fleet.tracks);
    let (legs, contacts) = sightings::legs_and_contacts(&positions, tracks, &sortie.sensor);
    let names = waypoint_names(route, &limits, sortie);
    let labels: Vec<&str> = names.iter().map(String::as_str).collect();
    let describe = |breach: Breach| breach.describe(&labels, sortie.units);

    let violations = limits.breaches(&positions).into_iter().map(describe).collect();
    let mut warnings = route.warnings.clone();
    warnings.extend(fleet.map(|fleet| account::warnings(sortie, fleet)).unwrap_or_default());
    let expected_ships =
        contacts.iter().fold(0.0, |sum, contact| sum + contact.ship.weight * contact.chance);
    warnings.extend(aground::warning(&contacts, expected_ships));
    match crossings(&positions)[..] {
        [] => {}
        [legs] => warnings.push(describe(Breach::Crossing { legs })),
        [legs, ref more @ ..] => warnings.push(format!(
            "{} Legs cross in {} places in all.",
            describe(Breach::Crossing { legs }),
            more.len() + 1
        )),
    }
    FlightPlan {
        name: sortie
            .name
            .clone()
            .or_else(|| route.name.clone())
            .unwrap_or_else(|| "Patrol".to_owned()),
        method: "given".to_owned(),
        waypoints: names
            .into_iter()
            .zip(positions)
            .map(|(name, position)| Fix { name, position })
            .collect(),
        length_km: legs.last().map_or(0.0, |leg| leg.total_km),
        legs,
        expected_ships,
        total_weight: contacts.iter().fold(0.0, |sum, contact| sum + contact.ship.weight),
        contacts,
        set_aside: fleet.map(|fleet| fleet.set_aside.clone()).unwrap_or_default(),
        sensor: fleet.map(|_| sortie.sensor),
        depart: sortie.depart,
        speed: sortie.speed,
        altitude: sortie.altitude,
        zones: sortie.avoid.clone(),
        clearance: sortie.clearance,
        units: sortie.units,
        settings: account::settings(sortie, fleet.is_some()),
        assumptions: fleet.map(|fleet| account::assumptions(sortie, fleet)).unwrap_or_default(),
        violations,
        warnings,
        limits,
    }
}

/// Keeps the names that the route has, and numbers the other waypoints without repeating one.
fn waypoint_names(route: &Route, limits: &Limits, sortie: &Sortie) -> Vec<String> {
    let mut names: Vec<Option<String>> =
        route.waypoints.iter().map(|point| point.name.clone()).collect();
    let from_base = Limits { base: limits.base, ..Limits::default() };
    let starts_at_base = limits.base.is_some() && from_base.allow(&route.positions());
    if let Some(name) = sortie.base_name.clone().filter(|_| starts_at_base || limits.base.is_none())
    {
        names[0] = Some(name);
    } else if starts_at_base {
        names[0].get_or_insert_with(|| "BASE".to_owned());
    }
    let prefix = sortie.prefix.as_deref().unwrap_or("WP").to_ascii_uppercase();
    let taken: HashSet<String> = names.iter().flatten().cloned().collect();
    let mut fresh =
        (1..).map(|number| format!("{prefix}{number:02}")).filter(|name| !taken.contains(name));
    names.into_iter().filter_map(|name| name.or_else(|| fresh.next())).collect()
}
