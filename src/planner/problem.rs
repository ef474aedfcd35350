//! One planning problem, laid out in its local plane.

use std::sync::Arc;

use geo::{Coord, Vector2DOps};

use super::extent::{centre, farthest_useful_km};
use super::feasibility::{FARTHEST_KM, check_limits, out_of_reach};
use super::least::least_by;
use super::placed::PlacedShip;
use crate::Phase;
use crate::airspace::{Airspace, LocalSphere};
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, Schedule};
use crate::forecast::Trajectory;
use crate::geodesy::Plane;
use crate::judge::{self};
use crate::message::message;
use crate::scenario::{Horizon, Prepared, Reach, Traffic};
use crate::{Failure, FailureCode, Flight, Position, Route, Scenario, Search, Setting};

pub(super) struct Problem<'a> {
    pub flight: &'a Flight,
    /// The limits that the user gave.
    pub limits: Limits,
    pub traffic: &'a Traffic<'a>,
    pub plane: Arc<Plane>,
    pub sphere: LocalSphere,
    /// That of the search, and that of the transit if it differs.
    pub airspace: Arc<Airspace>,
    transit_airspace: Option<Arc<Airspace>>,
    /// Where routes start. `None` for a loop that may lie anywhere.
    pub start: Option<Coord>,
    /// Where they end. `None` for closed routes.
    pub landing: Option<Coord>,
    /// What they pass on the way, in order.
    pub via: Vec<Coord>,
    /// Each of the trajectories that have any weight.
    at_departure: Vec<PlacedShip>,
}

/// The traffic that any route could meet, once each flight's limits are found possible.
/// `fuel_scale` stretches the fuel that decides which ships are in reach.
pub(super) fn prepared_to_plan<'a>(
    scenario: &Scenario<'a>,
    fuel_scale: f64,
) -> Fallible<Arc<Prepared<'a>>> {
    scenario.prepared(scenario.roster.each(|index, flight| {
        let limits = &scenario.roster.limits[index];
        check_limits(limits, flight)?;
        let mut fuel = limits.fuel.scaled(fuel_scale);
        fuel.range_km = Some(fuel.range_km.unwrap_or(f64::INFINITY).min(2.0 * FARTHEST_KM));
        let reach = |base| Reach::new(base, limits.other_landing(), fuel, &limits.aircraft, flight);
        let hours = fuel.most_hours(&limits.aircraft);
        Ok(Horizon { hours, flying_hours: hours, reach: limits.base.map(reach) })
    })?)
}

impl<'a> Problem<'a> {
    pub(super) fn of_only_flight(
        scenario: &'a Scenario,
        prepared: &'a Prepared,
        search: &Search,
    ) -> Fallible<Self> {
        let bounds = (scenario.roster.limits[0].clone(), prepared.horizons[0].reach);
        Self::new(&prepared.each[0], &scenario.roster.flights[0], bounds, search.initial.as_ref())
    }

    pub(super) fn new(
        traffic: &'a Traffic<'a>,
        flight: &'a Flight,
        (limits, reach): (Limits, Option<Reach>),
        initial: Option<&Route>,
    ) -> Fallible<Self> {
        if let Some(reach) = reach.filter(|_| traffic.is_out_of_reach) {
            return Err(out_of_reach(traffic, reach, &limits, flight));
        }
        let plane = Plane::centred_on(centre(&limits, traffic, flight)?)?;
        let at_departure = placed_at_departure(traffic, &plane);
        if at_departure.is_empty() {
            return Err(Failure::new(
                FailureCode::NoShipCounts,
                "every ship in reach has weight 0; give some a weight above 0",
            ));
        }

        let placed = weighty(traffic).zip(&at_departure);
        let mut needed_km = farthest_useful_km(placed, plane.centre(), flight, &limits);
        for waypoint in initial.iter().flat_map(|route| &route.waypoints) {
            let km = plane.project(waypoint.position).magnitude();
            if km > FARTHEST_KM {
                return Err(Failure::new(FailureCode::TooFarApart, message!("{} has a waypoint at {}, {} from the work; check that it is the right route", Setting::Initial, waypoint.position, flight.labels.units.show_km(km))).at_position(waypoint.position).with("distance_km", km));
            }
            needed_km = needed_km.max(km + 1.0);
        }
        let needed_km = limits
            .via
            .iter()
            .map(|&point| 1.2 * plane.project(point).magnitude())
            .fold(needed_km, f64::max);
        let extent_km = needed_km.min(reach.map_or(FARTHEST_KM, |reach| reach.flight_km / 2.0));
        let extent_km = limits
            .radius
            .map_or(extent_km, |(base, km)| extent_km.min(plane.project(base).magnitude() + km));
        let sphere = LocalSphere::new(plane.centre(), extent_km);
        if limits.ground.has_terrain() {
            limits.ground.ground.check(&[plane.centre()], extent_km + limits.berth_km())?;
        }
        let airspace_in = |phase| Arc::new(Airspace::new(&limits, phase, &plane, &sphere));
        let (airspace, transit_airspace) = (
            airspace_in(Phase::Search),
            limits.ground.differs_by_phase().then(|| airspace_in(Phase::Transit)),
        );
        let [start, landing] =
            [limits.base, limits.other_landing()].map(|end| end.map(|end| plane.project(end)));
        let via = limits.via.iter().map(|&point| plane.project(point)).collect();
        Ok(Self {
            via,
            flight,
            limits,
            traffic,
            plane: Arc::new(plane),
            sphere,
            airspace,
            transit_airspace,
            start,
            landing,
            at_departure,
        })
    }

    /// The same flight in the same plane, for other traffic. `None` if that has no weight.
    pub(super) fn with_traffic<'t>(&self, traffic: &'t Traffic<'t>) -> Option<Problem<'t>>
    where
        'a: 't,
    {
        let at_departure = placed_at_departure(traffic, &self.plane);
        (!at_departure.is_empty()).then(|| Problem {
            flight: self.flight,
            limits: self.limits.clone(),
            traffic,
            plane: self.plane.clone(),
            sphere: self.sphere,
            airspace: self.airspace.clone(),
            transit_airspace: self.transit_airspace.clone(),
            start: self.start,
            landing: self.landing,
            via: self.via.clone(),
            at_departure,
        })
    }

    pub(super) fn has_moving_ships(&self) -> bool {
        weighty(self.traffic).any(Trajectory::moves)
    }

    /// Each trajectory that has any weight, and its place at departure.
    pub(super) fn ships(&self) -> impl Iterator<Item = (&Trajectory, PlacedShip)> {
        weighty(self.traffic).zip(self.at_departure.iter().copied())
    }

    /// The same, without the density's stand-ins.
    pub(super) fn listed_ships(&self) -> impl Iterator<Item = (&Trajectory, PlacedShip)> {
        self.ships()
            .take(self.traffic.single_trajectories().filter(|each| each.weight > 0.0).count())
    }

    /// Those that are at sea at this hour, and where.
    pub(super) fn ships_at(&self, hours: f64) -> impl Iterator<Item = PlacedShip> {
        let moved = move |(trajectory, first): (&Trajectory, PlacedShip)| match trajectory.moves()
            && hours != 0.0
        {
            true => PlacedShip::new(trajectory, &self.plane, hours),
            false => first,
        };
        self.ships().filter(move |(trajectory, _)| trajectory.is_at_sea(hours)).map(moved)
    }

    pub(super) fn projected(&self, route: &Itinerary<Position>) -> Itinerary<Coord> {
        route.map(|&position| self.plane.project(position))
    }

    /// A route in the plane as it will be written.
    pub(super) fn written(&self, route: &Itinerary<Coord>) -> Itinerary<Position> {
        route.map(|&at| self.plane.unproject(at).as_written())
    }

    pub(super) fn is_in_a_zone(&self, at: Coord) -> bool {
        self.limits.has_boundaries() && self.airspace.bars(at)
    }

    pub(super) fn airspace_in(&self, phase: Phase) -> &Airspace {
        self.transit_airspace.as_ref().filter(|_| phase == Phase::Transit).unwrap_or(&self.airspace)
    }

    /// In the search, and in transit.
    pub(super) fn airspaces(&self) -> [Arc<Airspace>; 2] {
        [&self.airspace, self.transit_airspace.as_ref().unwrap_or(&self.airspace)].map(Arc::clone)
    }

    pub(super) const fn identifies(&self) -> bool {
        self.flight.aircraft.identify.is_some()
    }

    /// With its inspections, unless a rule decides on those in flight.
    pub(super) fn schedule(&self, route: &Itinerary<Position>) -> Schedule {
        if self.identifies() {
            return Schedule::new(route, &self.limits.aircraft);
        }
        judge::timed(route, &self.limits.aircraft, self.traffic, &self.flight.aircraft.sensor)
    }

    /// Whether a route keeps `limits`, with the time that it spends inspecting.
    pub(super) fn allows(&self, limits: &Limits, route: &Itinerary<Position>) -> bool {
        let is_delayed = limits.fuel.endurance.is_some() && self.traffic.has_inspections();
        limits.allow(route)
            && (!is_delayed
                || limits.breaches_inspecting(route, &self.schedule(route).inspecting).is_empty())
    }

    /// Of the routes that keep `limits`, the one with the most expected ships; the first of equals.
    pub(super) fn best_lawful(
        &self,
        limits: &Limits,
        mut routes: Vec<Itinerary<Position>>,
    ) -> Option<Itinerary<Position>> {
        routes.retain(|route| self.allows(limits, route));
        if routes.len() == 1 {
            return routes.pop();
        }
        least_by(routes.into_iter(), |route| {
            -judge::expected_ships(
                &self.schedule(route),
                self.traffic,
                &self.flight.aircraft.sensor,
            )
        })
    }
}

fn placed_at_departure(traffic: &Traffic, plane: &Plane) -> Vec<PlacedShip> {
    let mut all = Vec::with_capacity(weighty(traffic).count());
    all.extend(weighty(traffic).map(|trajectory| PlacedShip::new(trajectory, plane, 0.0)));
    all
}

fn weighty<'t>(traffic: &'t Traffic) -> impl Iterator<Item = &'t Trajectory> {
    traffic.trajectories().filter(|trajectory| trajectory.weight > 0.0)
}
