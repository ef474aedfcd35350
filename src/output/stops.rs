//! The route as devices list it: every waypoint, then the first again.

use std::time::Duration;

use jiff::Timestamp;

use crate::{Contact, FlightPlan, Leg, Position};

pub(super) struct Stop<'a> {
    /// The waypoint's index, which is 0 again on the return.
    pub waypoint: usize,
    pub name: &'a str,
    pub position: Position,
    /// The leg that ends here. None on departure.
    pub arriving: Option<&'a Leg>,
    pub flown_km: f64,
    pub elapsed: Option<Duration>,
    pub time: Option<Timestamp>,
}

pub(super) fn stops(plan: &FlightPlan) -> impl Iterator<Item = Stop<'_>> {
    let fixes = plan.waypoints.iter().enumerate();
    let arrivals = std::iter::once(None).chain(plan.legs.iter().map(Some));
    fixes.clone().chain(fixes.take(1)).zip(arrivals).map(|((waypoint, fix), arriving)| {
        let flown_km = arriving.map_or(0.0, |leg| leg.total_km);
        Stop {
            waypoint,
            name: &fix.name,
            position: fix.position.as_written(),
            arriving,
            flown_km,
            elapsed: plan.elapsed_at(flown_km),
            time: plan.time_at(flown_km),
        }
    })
}

/// The ships with their numbers in the forecast, from 1, in the order the aircraft meets them.
pub(super) fn contacts_as_met(plan: &FlightPlan) -> Vec<(usize, &Contact)> {
    let mut contacts: Vec<_> = (1..).zip(&plan.contacts).collect();
    contacts.sort_by(|a, b| a.1.flown_km.total_cmp(&b.1.flown_km));
    contacts
}
