//! The names of a route's waypoints.

use std::collections::HashSet;

use crate::flight::{Limits, is_same_place};
use crate::geodesy::airfields;
use crate::{Flight, Position, Route};

/// Keeps the names that the route has, names airfields, and numbers the other waypoints without repeating one.
pub(crate) fn waypoint_names(route: &Route, limits: &Limits, flight: &Flight) -> Vec<String> {
    let mut names: Vec<Option<String>> =
        route.waypoints.iter().map(|waypoint| waypoint.name.clone()).collect();
    let given_places = || limits.base.iter().chain(&limits.landing).chain(&limits.via);
    for (name, waypoint) in
        names.iter_mut().zip(&route.waypoints).filter(|(name, _)| name.is_none())
    {
        let given = given_places().find(|&&place| place == waypoint.position.as_written());
        *name = given.and_then(|&place| airfields::code_at(place)).map(str::to_owned);
    }
    let mut name_end =
        |index: usize, wanted: Option<Position>, given: &Option<String>, usual: &str| {
            let is_there =
                wanted.map(|wanted| is_same_place(wanted, route.waypoints[index].position));
            if given.is_some() && is_there != Some(false) {
                names[index].clone_from(given);
            } else if is_there == Some(true) {
                names[index].get_or_insert_with(|| usual.to_owned());
            }
        };
    let (base, landing) = ((&flight.ends.base_name, "BASE"), (&flight.ends.land_name, "LAND"));
    let prefix = flight.waypoint_prefix();
    let start = format!("{prefix}00");
    let is_diverted = flight.ends.from.is_some() && !route.closed;
    let (given, usual) = if is_diverted { (&None, start.as_str()) } else { base };
    name_end(0, limits.base, given, usual);
    if !route.closed {
        let (given, usual) =
            if is_diverted && flight.ends.land_at.is_none() { base } else { landing };
        name_end(route.waypoints.len() - 1, limits.landing, given, usual);
    }
    let taken: HashSet<String> = names.iter().flatten().cloned().collect();
    let mut fresh =
        (1..).map(|number| format!("{prefix}{number:02}")).filter(|name| !taken.contains(name));
    names.into_iter().filter_map(|name| name.or_else(|| fresh.next())).collect()
}
