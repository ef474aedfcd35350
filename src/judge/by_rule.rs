//! Flies routes by the rule, one flight after another.

use std::sync::Arc;

use super::haste::Haste;
use crate::airspace::{Airspace, LocalSphere};
use crate::failure::Fallible;
use crate::flight::{Fuel, Itinerary, Limits, via_as_waypoints};
use crate::geodesy::Plane;
use crate::geodesy::geodesic::{course_deg, destination, distance_km};
use crate::model::segment::{gap_squared, length};
use crate::scenario::Traffic;
use crate::simulate::{Brief, Chart, Crewed, DrawStream, Rehearsal, widest_corridor_km};
use crate::{Flight, Phase, Position};

/// The rule's numbers are chosen on so many draws.
const BRIEFING_DRAWS: usize = 24;
const ROUGH_BRIEFING_DRAWS: usize = 6;

/// A route, and the flight that flies it by the rule.
pub(crate) struct RuledFlight<'a> {
    pub flight: &'a Flight,
    /// With a limit on the fuel: the route's own length, if none was given.
    pub limits: Limits,
    /// With a waypoint at each point that it must pass.
    pub route: Itinerary<Position>,
    /// For each leg of that, the given route's leg that it is part of.
    pub legs: Vec<usize>,
    /// From the first flight's departure.
    pub delay: f64,
}

impl<'a> RuledFlight<'a> {
    pub(crate) fn new(
        flight: &'a Flight,
        limits: &Limits,
        route: &Itinerary<Position>,
        delay: f64,
    ) -> Self {
        let own_length = || Fuel::for_km(1.0001 * route.length_km() + 0.001);
        let fuel = Some(limits.fuel).filter(Fuel::is_limited).unwrap_or_else(own_length);
        let (route, legs) = via_as_waypoints(route, &limits.via);
        Self { flight, limits: Limits { fuel, ..limits.clone() }, route, legs, delay }
    }

    /// It covers the route and as far from it as any diversion goes.
    fn chart(&self) -> Fallible<Chart> {
        let Self { route, limits, .. } = self;
        let (start, end) = (route.points[0], route.end().unwrap_or(route.points[0]));
        let centre = destination(start, course_deg(start, end), distance_km(start, end) / 2.0);
        let plane = Arc::new(Plane::centred_on(centre)?);
        let points: Vec<_> = route.as_flown().map(|at| plane.project(at)).collect();
        let farthest_km = points.iter().map(|&at| length(at)).fold(1.0, f64::max);
        let aside_km = widest_corridor_km(&self.flight.aircraft.sensor);
        let in_reach_km = (farthest_km + aside_km).min(limits.fuel.most_km(&limits.aircraft) / 2.0);
        let sphere = LocalSphere::new(centre, in_reach_km.max(1.001 * farthest_km));
        if limits.ground.has_terrain() {
            limits.ground.ground.check(&[centre], sphere.extent_km + limits.berth_km())?;
        }
        let airspace_in = |phase| Arc::new(Airspace::new(limits, phase, &plane, &sphere));
        let search = airspace_in(Phase::Search);
        let transit = limits.ground.differs_by_phase().then(|| airspace_in(Phase::Transit));
        let is_near =
            |at| points.array_windows().any(|&[a, b]| gap_squared(at, a, b) <= aside_km * aside_km);
        let airspaces = [search.clone(), transit.unwrap_or(search)];
        Ok(Chart::new((plane.clone(), sphere), airspaces, limits, &points, is_near))
    }
}

/// Gives `visit` each flight's index and brief, in the order of their departures. `traffic` is on
/// the clock of the first, and every flight must identify.
pub(crate) fn brief_each(
    flights: &[RuledFlight],
    traffic: &Traffic,
    haste: Haste,
    mut visit: impl FnMut(usize, &Crewed, &Brief),
) -> Fallible<()> {
    let mut order: Vec<usize> = (0..flights.len()).collect();
    order.sort_by(|&a, &b| flights[a].delay.total_cmp(&flights[b].delay));
    let identify = flights[0].flight.aircraft.identify.unwrap_or_default();
    let draws = if haste.is_rough { ROUGH_BRIEFING_DRAWS } else { BRIEFING_DRAWS };
    let mut rehearsal = Rehearsal::new(traffic, identify, (DrawStream::Briefing, draws));
    for (turn, index) in order.into_iter().enumerate() {
        let ruled = &flights[index];
        let crewed = rehearsal.crewed(ruled.flight, &ruled.limits, ruled.chart()?, ruled.delay);
        let brief = rehearsal.briefed(&crewed, &ruled.route, haste.is_stopped);
        haste.check()?;
        visit(index, &crewed, &brief);
        haste.check()?;
        if turn + 1 < flights.len() {
            rehearsal.commit(&crewed, &brief);
        }
    }
    Ok(())
}
