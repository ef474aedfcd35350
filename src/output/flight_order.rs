//! The route as devices list it: every waypoint, and on a closed route the first again.

use std::time::Duration;

use jiff::Timestamp;

use crate::geodesy::airfields;
use crate::{Contact, FlightPlan, Leg, Position};

pub(super) struct TimedWaypoint<'a> {
    /// The waypoint's index, which is 0 again on any return.
    pub index: usize,
    pub name: &'a str,
    pub position: Position,
    /// The leg that ends here. None on departure.
    pub arriving: Option<&'a Leg>,
    /// Its code, if it is an airfield.
    pub airfield: Option<&'static str>,
    /// The same, if the route starts or lands there.
    pub end_airfield: Option<&'static str>,
    pub flown_km: f64,
    pub elapsed: Option<Duration>,
    pub time: Option<Timestamp>,
    /// When the waypoint before was reached.
    leg_began: Option<Duration>,
}

impl TimedWaypoint<'_> {
    /// Whether the aircraft passes over it before turning, and does not cut the corner.
    pub fn is_flown_over(&self) -> bool {
        self.arriving.is_some_and(|leg| leg.ends_in_fly_over)
    }

    /// How long the leg that ends here takes.
    pub fn leg_time(&self) -> Option<Duration> {
        Some(self.elapsed?.saturating_sub(self.leg_began?))
    }

    /// The seconds that can be spent here before turning for home. Negative if it is too late.
    pub fn in_hand_s(&self) -> Option<f64> {
        // A flight that just fits is not to look late by the rounding of its seconds.
        let seconds = self.arriving?.turn_home_by_s? - self.elapsed?.as_secs_f64();
        Some(if seconds == -1.0 { 0.0 } else { seconds })
    }
}

pub(super) fn waypoints_as_flown(plan: &FlightPlan) -> impl Iterator<Item = TimedWaypoint<'_>> {
    let (waypoints, route) = (plan.waypoints.iter().enumerate(), plan.itinerary());
    let mut reached = None;
    let arrivals = std::iter::once(None).chain(plan.legs.iter().map(Some));
    waypoints.clone().chain(waypoints.take(usize::from(plan.is_closed()))).zip(arrivals).map(
        move |((index, waypoint), arriving)| {
            let flown_km = arriving.map_or(0.0, |leg| leg.total_km);
            TimedWaypoint {
                index,
                name: &waypoint.name,
                position: waypoint.position.as_written(),
                arriving,
                airfield: airfields::code_at(waypoint.position),
                end_airfield: route.airfield_at(index),
                flown_km,
                elapsed: plan.elapsed_at(flown_km),
                time: plan.time_at(flown_km),
                leg_began: std::mem::replace(&mut reached, plan.elapsed_at(flown_km)),
            }
        },
    )
}

/// The ships with their numbers in the forecast, from 1, in the order that each flight meets them.
pub(super) fn contacts_as_met(plan: &FlightPlan) -> Vec<(usize, &Contact)> {
    let mut contacts: Vec<_> = (1..).zip(&plan.contacts).collect();
    contacts
        .sort_by(|a, b| a.1.flight.cmp(&b.1.flight).then(a.1.flown_km.total_cmp(&b.1.flown_km)));
    contacts
}
