//! The limits as the search applies them, each on the safe side of the true one.

use geo::{Coord, Vector2DOps};

use crate::airspace::{Airspace, LocalSphere};
use crate::flight::{FuelGauge, Itinerary, Limits, Performance};
use crate::model::segment::{direction, distance};
use crate::planner::problem::Problem;
use crate::scenario::DEFAULT_WAYPOINTS;

#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub sphere: &'a LocalSphere,
    pub airspace: &'a Airspace,
    pub aircraft: &'a Performance,
    /// The first waypoint, if it must stay put.
    pub start: Option<Coord>,
    /// Where the last leg ends, if not at the first waypoint.
    pub landing: Option<Coord>,
    /// Waypoints that stay put, and in this order.
    pub via: &'a [Coord],
    pub may_cross: bool,
    pub gauge: FuelGauge,
    /// What the judge has been found to add to the search's figure for the fuel used.
    pub spare_km: f64,
    /// How many legs a route may have. One leaves each waypoint but a landing.
    pub most_legs: usize,
    pub min_leg_km: f64,
    /// The distance over which a sideways shift changes what a leg sights.
    pub stride_km: f64,
}

impl<'a> Rules<'a> {
    pub(crate) fn new(problem: &'a Problem, limits: &Limits, stride_km: f64) -> Self {
        let waypoints = limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS);
        Self {
            sphere: &problem.sphere,
            airspace: &problem.airspace,
            aircraft: &problem.limits.aircraft,
            via: &problem.via,
            may_cross: !limits.forbid_crossings,
            spare_km: 0.0,
            start: problem.start,
            landing: problem.landing,
            gauge: limits.fuel.gauge(&limits.aircraft),
            most_legs: waypoints - usize::from(problem.landing.is_some()),
            min_leg_km: problem.sphere.safe_minimum_km(limits.min_leg_km),
            stride_km,
        }
    }

    /// The fuel there is, in km of still air.
    pub(crate) const fn range_km(&self) -> f64 {
        self.gauge.full_km - self.spare_km
    }

    pub(crate) const fn fewest_legs(&self) -> usize {
        if self.landing.is_some() { 1 } else { 2 }
    }

    /// The route through `points` and on to wherever routes end.
    pub(crate) fn route_through(
        &self,
        points: impl IntoIterator<Item = Coord>,
    ) -> Itinerary<Coord> {
        let points = points.into_iter().chain(self.landing).collect();
        Itinerary { points, closed: self.landing.is_none() }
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
        middle + offset / size.max(1.0)
    }
}
