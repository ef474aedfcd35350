//! The limits as the search applies them, each on the safe side of the true one.

use geo::{Coord, Vector2DOps};

use crate::Phase;
use crate::airspace::SpherePoint;
use crate::airspace::{Airspace, LocalSphere};
use crate::flight::Turn;
use crate::flight::{FuelGauge, Itinerary, Limits, Performance};
use crate::model::segment::length;
use crate::model::segment::{direction, distance};
use crate::planner::problem::Problem;
use crate::scenario::DEFAULT_WAYPOINTS;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub sphere: &'a LocalSphere,
    /// That of the search, and that of the transit.
    pub airspaces: [&'a Airspace; 2],
    pub aircraft: &'a Performance,
    /// The first waypoint, if it must stay put.
    pub start: Option<Coord>,
    /// Where the last leg ends, if not at the first waypoint.
    pub landing: Option<Coord>,
    /// Waypoints that stay put, and in this order.
    pub via: &'a [Coord],
    pub may_cross: bool,
    /// Whether a way round zones is sought for far longer than is usual.
    pub is_patient: bool,
    pub gauge: FuelGauge,
    /// What the judge has been found to add to the search's figure for the fuel used.
    pub spare_km: f64,
    /// So that the log, which rounds each figure the safe way, still shows enough.
    in_hand_km: f64,
    /// How many legs a route may have. One leaves each waypoint but a landing.
    pub most_legs: usize,
    pub min_leg_km: f64,
    /// How far from the plane's centre a route may go, if that is less than its fuel allows.
    radius_km: Option<f64>,
    /// The distance over which a sideways shift changes what a leg sights.
    pub stride_km: f64,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(problem: &'a Problem, limits: &Limits, stride_km: f64) -> Self {
        let waypoints = limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS);
        Self {
            sphere: &problem.sphere,
            airspaces: [Phase::Search, Phase::Transit].map(|phase| problem.airspace_in(phase)),
            aircraft: &problem.limits.aircraft,
            via: &problem.via,
            may_cross: !limits.forbid_crossings,
            is_patient: false,
            spare_km: 0.0,
            in_hand_km: limits
                .fuel
                .gauge(&limits.aircraft)
                .used_km(0.0, limits.fuel.rounding_hours()),
            radius_km: limits.radius.map(|_| problem.sphere.extent_km),
            start: problem.start,
            landing: problem.landing,
            gauge: limits.fuel.gauge(&limits.aircraft),
            most_legs: waypoints - usize::from(problem.landing.is_some()),
            min_leg_km: problem.sphere.safe_minimum_km(limits.min_leg_km),
            stride_km,
        }
    }

    pub(crate) const fn patient(self) -> Self {
        Self { is_patient: true, ..self }
    }

    pub(crate) const fn airspace(&self, phase: Phase) -> &'a Airspace {
        self.airspaces[phase as usize]
    }

    pub(crate) fn has_two_airspaces(&self) -> bool {
        !std::ptr::eq(self.airspaces[0], self.airspaces[1])
    }

    pub(crate) fn is_open(&self) -> bool {
        self.airspaces.iter().all(|airspace| airspace.is_open())
    }

    /// The turn at the second of three points, between legs of these phases.
    pub(crate) fn turn_is_clear(
        &self,
        corner: [&SpherePoint; 3],
        turn: Turn,
        [before, after]: [Phase; 2],
    ) -> bool {
        let is_clear = |phase| self.airspace(phase).turn_is_clear(corner, turn, self.sphere);
        is_clear(before) && (before == after || !self.has_two_airspaces() || is_clear(after))
    }

    pub(crate) fn phased<P>(&self, route: Itinerary<P>, search_legs: Range<usize>) -> Itinerary<P> {
        if self.aircraft.has_transit() { route.searching(search_legs) } else { route }
    }

    /// The fuel there is, in km of still air.
    pub(crate) const fn range_km(&self) -> f64 {
        self.gauge.full_km - self.spare_km - self.in_hand_km
    }

    pub(crate) const fn fewest_legs(&self) -> usize {
        if self.landing.is_some() { 1 } else { 2 }
    }

    /// The route through `points` and on to wherever routes end. Any transit is its first leg and its last.
    pub(crate) fn route_through(
        &self,
        points: impl IntoIterator<Item = Coord>,
    ) -> Itinerary<Coord> {
        let points = points.into_iter().chain(self.landing).collect();
        let route = Itinerary::new(points, self.landing.is_none());
        if self.aircraft.has_transit() { route.searching_between_ends() } else { route }
    }

    /// `target`, or else the point on the way to it that a route can just turn at. Such points
    /// make an ellipse about the route's ends.
    pub(crate) fn within_reach(&self, target: Coord) -> Coord {
        let Some(start) = self.start else { return target };
        let end = self.landing.unwrap_or(start);
        let (middle, axis, focus_km) =
            ((start + end) / 2.0, direction(start, end), distance(start, end) / 2.0);
        let long_km = focus_km + 0.96 * (self.range_km() / 2.0 - focus_km).max(1e-3);
        let short_km = (long_km * long_km - focus_km * focus_km).sqrt();
        let offset = target - middle;
        let size =
            (offset.dot_product(axis) / long_km).hypot(offset.wedge_product(axis) / short_km);
        let target = middle + offset / size.max(1.0);
        self.radius_km.map_or(target, |km| target * (0.99 * km / length(target)).min(1.0))
    }
}
