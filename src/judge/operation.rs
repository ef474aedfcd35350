//! Judges several routes together.

use std::collections::HashMap;

use super::assemble::assemble;
use super::contact::way;
use super::score::{bounds_of, checked_itinerary, describe, most_inspecting, score};
use super::separation;
use super::sightings::timed;
use crate::flight::is_same_place;
use crate::scenario::{PredictedShip, Traffic};
use crate::scenario::{Roster, for_each_flight};
use crate::{
    Contact, Error, FlightPlan, Operation, Position, Result, Route, Ship, Sortie, Warning,
    WarningCode,
};

/// A flight is idle if it adds less than this share of the joint figure.
const IDLE: f64 = 0.002;

/// Judges routes together, each under the sortie in the same place. What concerns the ships, such
/// as `area`, `movement`, `density` and `searched`, is taken from the first.
///
/// ```
/// use seasweep::{Distance, Route, Ship, Sortie};
///
/// let ships = [Ship::new("50.15,-6.0".parse()?, Distance::from_km(0.0))];
/// let route = Route::through(["50.0,-5.0".parse()?, "50.0,-7.0".parse()?]);
/// let once = seasweep::score(&ships, &route, &Sortie::default())?.expected_ships;
///
/// let twice = seasweep::score_operation(&ships, &[route.clone(), route], &[Sortie::default(), Sortie::default()])?;
/// assert!((twice.expected_ships - (1.0 - (1.0 - once).powi(2))).abs() < 1e-9);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If routes and sorties differ in number, only some have a departure, and as for [`score`].
pub fn score_operation(ships: &[Ship], routes: &[Route], sorties: &[Sortie]) -> Result<Operation> {
    if let ([route], [sortie]) = (routes, sorties) {
        return score(ships, route, sortie).map(Operation::from);
    }
    let (roster, routes, renamed) = matched(routes, sorties)?;
    let Roster { sorties, limits, delays, .. } = &roster;
    let itineraries = for_each_flight(&routes, |_, route| checked_itinerary(route))?;
    let inspecting = most_inspecting(ships, &sorties[0]);
    let bounds = (0..routes.len())
        .map(|index| bounds_of(&itineraries[index], &limits[index], &sorties[index]));
    let bounds: Vec<_> = bounds.map(|(hours, reach)| (hours + inspecting, reach)).collect();
    let shared = roster.traffic(ships, &bounds)?;
    let (mut traffics, mut schedules) = (Vec::new(), Vec::new());
    for (index, (_, reach)) in bounds.iter().enumerate() {
        let mut traffic = shared.for_later_flight(delays[index]);
        reach.iter().for_each(|reach| _ = traffic.keep_in_reach(reach));
        schedules.push(timed(
            &itineraries[index],
            &limits[index].aircraft,
            &traffic,
            &sorties[index].sensor,
        ));
        traffics.push(traffic);
    }
    let flights = for_each_flight(&mut traffics, |index, traffic| {
        traffic.earlier = roster.earlier(index, &schedules);
        assemble(&routes[index], Some(traffic), &sorties[index], limits[index].clone())
    })?;
    let mut operation =
        joined(&roster, flights, Some((&shared, &traffics.iter().collect::<Vec<_>>())));
    operation.warn(renamed);
    Ok(operation)
}

/// Works out several routes without any ships, ready to be written.
///
/// ```
/// use seasweep::{Route, Sortie};
///
/// let to = |place: &str| Ok(Route::through(["50.44,-5.0".parse()?, place.parse()?]));
/// let both = seasweep::describe_operation(&[to("49.9,-6.3")?, to("51.5,-5.0")?], &[Sortie::default(), Sortie::default()])?;
/// assert_eq!(both.flights[1].waypoints[1].name, "WPB02");
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// As for [`score_operation`] and [`describe`].
pub fn describe_operation(routes: &[Route], sorties: &[Sortie]) -> Result<Operation> {
    if let ([route], [sortie]) = (routes, sorties) {
        return describe(route, sortie).map(Operation::from);
    }
    let (roster, routes, renamed) = matched(routes, sorties)?;
    let flights = for_each_flight(&routes, |index, route| describe(route, &roster.sorties[index]))?;
    let mut operation = joined(&roster, flights, None);
    operation.warn(renamed);
    Ok(operation)
}

/// A route keeps its own name, and those of its waypoints unless an earlier one uses any elsewhere.
fn matched(routes: &[Route], sorties: &[Sortie]) -> Result<(Roster, Vec<Route>, Vec<Warning>)> {
    if routes.len() != sorties.len() {
        return Err(Error::Usage(format!(
            "the routes number {}, and the flights {}; give one [[flight]] table for each route, or none",
            routes.len(),
            sorties.len()
        )));
    }
    let with_name = |(sortie, route): (&Sortie, &Route)| Sortie {
        name: sortie.name.clone().or(route.name.clone()),
        ..sortie.clone()
    };
    let mut roster = Roster::new(&sorties.iter().zip(routes).map(with_name).collect::<Vec<_>>())?;
    if let Some(shared) = roster.sorties[0].name.as_ref().and_then(|name| name.strip_suffix(" 1")) {
        roster.name = shared.to_owned();
    }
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
    Ok((roster, routes, warnings))
}

/// `traffic` is that of the whole operation, and that which each flight was judged on.
pub(crate) fn joined(
    roster: &Roster,
    flights: Vec<FlightPlan>,
    traffic: Option<(&Traffic, &[&Traffic])>,
) -> Operation {
    let mut operation = Operation {
        name: roster.name.clone(),
        expected_ships: flights.iter().map(|flight| flight.expected_ships).sum(),
        expected_count: flights.iter().map(|flight| flight.expected_count).sum(),
        ..Operation::default()
    };
    operation.warn(separation::warnings(&flights, &roster.delays));
    if let Some((shared, each)) = traffic {
        operation.contacts = joint_contacts(&flights, &roster.delays, shared, each);
        (operation.total_weight, operation.set_aside) =
            (shared.total_weight(), shared.set_aside.clone());
        operation.density = shared.density.clone();
        operation.assumptions.push(
            "A ship counts once, for the first flight to depart that sights it, so each flight's figures are what it adds.".to_owned(),
        );
        operation.assumptions.extend(shared.has_inspections().then(|| {
            "Each flight allows the time to inspect what it sights, even if another may have."
                .to_owned()
        }));
        let least = IDLE * operation.expected_ships;
        let idle = (1..).zip(&flights).filter(|(_, flight)| flight.expected_ships < least);
        operation.warn(idle.map(|(number, flight)| {
            let sentence = format!(
                "It adds only {:.2} to the others, so it need not fly.",
                flight.expected_ships
            );
            Warning::new(WarningCode::FlightIdle, sentence).of_flight(number)
        }));
    }
    Operation { flights, ..operation }
}

fn joint_contacts(
    flights: &[FlightPlan],
    delays: &[f64],
    shared: &Traffic,
    each: &[&Traffic],
) -> Vec<Contact> {
    let landings =
        flights.iter().zip(delays).map(|(flight, delay)| delay + flight.schedule.duration_hours());
    let last_landing = landings.fold(0.0, f64::max);
    // Each flight's ships are some of the shared ones, in the same order.
    let mut lists: Vec<_> = each
        .iter()
        .zip(flights)
        .map(|(traffic, flight)| traffic.ships.iter().zip(&flight.contacts).peekable())
        .collect();
    let joint = |predicted: &PredictedShip| {
        let met = lists.iter_mut().enumerate().filter_map(|(flight, list)| {
            list.next_if(|(own, _)| std::ptr::eq(own.ship, predicted.ship))
                .map(|(_, contact)| (flight, contact))
        });
        let met: Vec<(usize, &Contact)> = met.collect();
        let &(flight, best) = met.iter().min_by(|(_, a), (_, b)| {
            b.chance.total_cmp(&a.chance).then(a.distance_km.total_cmp(&b.distance_km))
        })?;
        let chance = met.iter().map(|(_, contact)| contact.chance).sum::<f64>().min(1.0);
        let (track, way) = way(&predicted.trajectories[best.trajectory], 0.0, last_landing);
        Some(Contact { flight, chance, track, way, ..best.clone() })
    };
    shared.ships.iter().filter_map(joint).collect()
}
