//! The route as devices list it: every waypoint, and on a closed route the first again.

use std::time::Duration;

use jiff::Timestamp;

use crate::{Contact, FlightPlan, Leg, Position};

pub(super) struct TimedWaypoint<'a> {
    /// The waypoint's index, which is 0 again on any return.
    pub index: usize,
    pub name: &'a str,
    pub position: Position,
    /// The leg that ends here. None on departure.
    pub arriving: Option<&'a Leg>,
    pub flown_km: f64,
    pub elapsed: Option<Duration>,
    pub time: Option<Timestamp>,
}

pub(super) fn waypoints_as_flown(plan: &FlightPlan) -> impl Iterator<Item = TimedWaypoint<'_>> {
    let waypoints = plan.waypoints.iter().enumerate();
    let arrivals = std::iter::once(None).chain(plan.legs.iter().map(Some));
    waypoints.clone().chain(waypoints.take(usize::from(plan.is_closed()))).zip(arrivals).map(
        |((index, waypoint), arriving)| {
            let flown_km = arriving.map_or(0.0, |leg| leg.total_km);
            TimedWaypoint {
                index,
                name: &waypoint.name,
                position: waypoint.position.as_written(),
                arriving,
                flown_km,
                elapsed: plan.elapsed_at(flown_km),
                time: plan.time_at(flown_km),
            }
        },
    )
}

/// The ships with their numbers in the forecast, from 1, in the order the aircraft meets them.
pub(super) fn contacts_as_met(plan: &FlightPlan) -> Vec<(usize, &Contact)> {
    let mut contacts: Vec<_> = (1..).zip(&plan.contacts).collect();
    contacts.sort_by(|a, b| a.1.flown_km.total_cmp(&b.1.flown_km));
    contacts
}
