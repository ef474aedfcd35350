//! Judges a route that already exists.

use super::assemble::assemble;
use super::sightings::Sightings;
use crate::flight::{Itinerary, Limits, Schedule};
use crate::scenario::Reach;
use crate::scenario::Traffic;
use crate::{Contact, Error, FlightPlan, Position, Result, Route, Ship, Sortie};

/// Far above any flight; it bounds the work that a wrong file can cause.
const LONGEST_ROUTE_KM: f64 = 1e6;

/// Judges a route: the ships it is expected to sight, and the sortie's limits that it breaks.
///
/// ```
/// use seasweep::{Distance, Route, Ship, Sortie};
///
/// let off_scilly = Ship::new("50.0,-6.2".parse()?, Distance::from_km(2.0));
/// let mut one_way = Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// one_way.closed = false;
/// let mut sortie = Sortie::default();
/// sortie.range = Some(Distance::from_km(100.0));
///
/// let plan = seasweep::score(&[off_scilly], &one_way, &sortie)?;
/// assert!(plan.expected_ships > 0.9);
/// assert_eq!(plan.violations, ["The route is 5.1 NM over the range of 54.0 NM."]);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, the route has fewer than two waypoints, or there are no ships.
pub fn score(ships: &[Ship], route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    let limits = sortie.limits()?;
    let itinerary = checked_itinerary(route)?;
    let (hours, reach) = bounds_of(&itinerary, &limits, sortie);
    let inspecting = most_inspecting(ships, sortie);
    let mut traffic =
        Traffic::gather(ships, sortie, &limits.aircraft, hours + inspecting, reach.as_slice())?;
    if let Some(reach) = reach {
        traffic.keep_in_reach(&reach);
    }
    assemble(route, Some(&traffic), sortie, limits)
}

pub(super) fn most_inspecting(ships: &[Ship], sortie: &Sortie) -> f64 {
    ships.iter().map(Ship::inspect_hours).sum::<f64>() + sortie.density.inspect_hours()
}

/// The hours that a given route may take, less its inspections, and the reach of its sortie. A
/// route that breaks the limits has none, since it may sight ships that no lawful one could.
pub(super) fn bounds_of(
    route: &Itinerary<Position>,
    limits: &Limits,
    sortie: &Sortie,
) -> (f64, Option<Reach>) {
    let is_bounded = limits.fuel.is_limited() && limits.on_reach().allow(route);
    let landing = route.end().filter(|_| !route.closed);
    let reach = limits
        .base
        .filter(|_| is_bounded)
        .map(|base| Reach::new(base, landing, limits.fuel, &limits.aircraft, sortie));
    let flown = || Schedule::new(route, &limits.aircraft).duration_hours();
    (reach.map_or_else(flown, |reach| reach.flight_hours), reach)
}

/// Works out a route's courses, distances and times without any ships, ready to be written.
///
/// ```
/// use seasweep::{Route, Sortie};
///
/// let to_scilly = Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let mut sortie = Sortie::default();
/// sortie.speed = Some("120kt".parse()?);
///
/// let plan = seasweep::describe(&to_scilly, &sortie)?;
/// assert_eq!(plan.legs[0].course_deg.round(), 238.0);
/// assert_eq!(plan.duration().map(|time| time.as_secs() / 60), Some(59));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, or the route has fewer than two waypoints.
pub fn describe(route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    let limits = sortie.limits()?;
    checked_itinerary(route)?;
    assemble(route, None, sortie, limits)
}

/// How a flight, timed as it was planned, meets other ships.
pub(crate) fn contacts_along(
    plan: &FlightPlan,
    ships: &[Ship],
    sortie: &Sortie,
) -> Result<Vec<Contact>> {
    let traffic =
        Traffic::gather(ships, sortie, &plan.limits.aircraft, plan.schedule.duration_hours(), &[])?;
    Ok(Sightings::new(&plan.schedule, &traffic, &sortie.sensor).contacts)
}

/// A given route as it will be written.
pub(crate) fn checked_itinerary(route: &Route) -> Result<Itinerary<Position>> {
    let itinerary = route.itinerary();
    let km = itinerary.length_km();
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
    Ok(itinerary)
}
