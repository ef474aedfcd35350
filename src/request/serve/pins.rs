//! The waypoints that an improvement must keep.

use crate::failure::Fallible;
use crate::flight::is_same_place;
use crate::geodesy::geodesic::distance_km;
use crate::input::{listed, quoted};
use crate::{Failure, FailureCode, Fix, Flight, FlightPlan, Operation, Position, Route, Setting};

/// For each flight, in the order flown, with each one's index in its route.
pub(super) struct Pins(Vec<Vec<(usize, Fix)>>);

impl Pins {
    pub(super) fn named(names: &[String], given: &Operation) -> Fallible<Self> {
        let all = || given.flights.iter().flat_map(|plan| &plan.waypoints).map(|fix| &fix.name);
        if let Some(name) = names.iter().find(|name| all().all(|own| own != *name)) {
            let sentence = format!(
                "the route has no waypoint {} to keep; it has {}",
                quoted(name),
                listed(all())
            );
            return Err(
                Failure::new(FailureCode::InvalidValue, sentence).with("value", name.as_str())
            );
        }
        let of_flight = |plan: &FlightPlan| {
            let each = plan.waypoints.iter().cloned().enumerate();
            each.filter(|(_, fix)| names.contains(&fix.name)).collect()
        };
        Ok(Self(given.flights.iter().map(of_flight).collect()))
    }

    /// The flights, made to pass the pins among any points that they must already.
    pub(super) fn held_by(&self, flights: &[Flight], given: &Operation) -> Vec<Flight> {
        let held = |((flight, plan), pins): ((&Flight, &FlightPlan), &Vec<(usize, Fix)>)| {
            let (mut flight, mut leg) = (flight.clone(), 0);
            let own = flight.restrictions.via.iter().map(|&point| {
                leg = nearest_leg(plan, point, leg);
                (2 * leg + 1, point)
            });
            // A route keeps its ends in any case.
            let ends = [flight.ends.start(), flight.ends.land_at];
            let is_new = |at: &Position| {
                let mut fixed = ends.iter().flatten().chain(&flight.restrictions.via);
                !fixed.any(|&other| is_same_place(other, *at))
            };
            let pinned = pins.iter().map(|(index, fix)| (2 * index, fix.position));
            let mut points: Vec<_> = own.chain(pinned.filter(|(_, at)| is_new(at))).collect();
            points.sort_by_key(|&(order, _)| order);
            // A loop that may lie anywhere starts at its first pin.
            if flight.ends.start().is_none() && !points.is_empty() {
                flight.ends.base = Some(points.remove(0).1);
            }
            flight.restrictions.via = points.into_iter().map(|(_, point)| point).collect();
            flight
        };
        flights.iter().zip(&given.flights).zip(&self.0).map(held).collect()
    }

    /// The routes that were `found`, in the place of those `given`. A pin keeps a name that someone gave it,
    /// and the rest are left to be numbered afresh.
    pub(super) fn renamed(&self, found: &Operation, given: &[Route]) -> Vec<Route> {
        let renamed = |((plan, given), pins): ((&FlightPlan, &Route), &Vec<(usize, Fix)>)| {
            let mut route = plan.route();
            let is_fitted = |(key, _): &(String, String)| key == Setting::Fitted.key();
            route.settings.retain(is_fitted);
            route.settings.extend(given.settings.iter().filter(|it| !is_fitted(it)).cloned());
            route.name.clone_from(&given.name);
            for waypoint in &mut route.waypoints {
                let pin =
                    pins.iter().find(|(_, fix)| is_same_place(fix.position, waypoint.position));
                waypoint.name =
                    pin.map(|(_, fix)| fix.name.clone()).filter(|name| !is_numbered(name, plan));
            }
            route
        };
        found.flights.iter().zip(given).zip(&self.0).map(renamed).collect()
    }

    pub(super) fn names_in(&self, operation: &Operation) -> Vec<String> {
        let each = operation.flights.iter().zip(&self.0).flat_map(|(plan, pins)| {
            let is_pinned =
                |fix: &&Fix| pins.iter().any(|(_, pin)| is_same_place(pin.position, fix.position));
            plan.waypoints.iter().filter(is_pinned)
        });
        each.map(|fix| fix.name.clone()).collect()
    }
}

/// Of those from the `first` on, the one that passing the point would lengthen least.
fn nearest_leg(plan: &FlightPlan, point: Position, first: usize) -> usize {
    let added =
        |(from, to)| distance_km(from, point) + distance_km(point, to) - distance_km(from, to);
    let legs: Vec<f64> = plan.itinerary().legs().map(added).collect();
    (first..legs.len()).min_by(|&a, &b| legs[a].total_cmp(&legs[b])).unwrap_or(first)
}

/// Whether it is a name such as the plan gives its own waypoints.
fn is_numbered(name: &str, plan: &FlightPlan) -> bool {
    let stem = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem.len() < name.len()).then(|| stem.to_owned())
    };
    stem(name).is_some() && plan.waypoints.iter().any(|fix| stem(&fix.name) == stem(name))
}
