//! Runs a method round by round. Every route here is a ring of points.

use geo::Coord;

use super::problem::PaperProblem;
use super::{angular, centroid, global_newton, newton, split_angular};
use crate::failure::Fallible;
use crate::flight::Itinerary;
use crate::model::segment::distance;
use crate::planner::initial::initial_route;
use crate::planner::least::cheapest_leg;
use crate::planner::problem::Problem;
use crate::{Method, Search};

/// Rounds end when the waypoints' moves sum to no more than this many sensor ranges.
const SETTLED_RANGES: f64 = 5.0 / 3.0;

impl PaperProblem {
    /// The route after one round of `method`. The two that have no rounds start afresh.
    pub(super) fn round(&self, method: Method, route: &[Coord]) -> Vec<Coord> {
        match method {
            Method::Newton | Method::Auto => newton::round(self, route),
            Method::GlobalNewton => global_newton::round(self, route),
            Method::Centroid => centroid::round(self, route),
            Method::Angular => self.by_bearing(route.len(), None),
            Method::SplitAngular => {
                self.with_base(route.len(), |count| split_angular::route(&self.ships, count))
            }
        }
    }

    /// The method's own ring, and the rounds that it took.
    pub(super) fn run(
        &self,
        problem: &Problem,
        method: Method,
        waypoints: usize,
        search: &Search,
    ) -> Fallible<(Vec<Coord>, usize)> {
        let origin = search.origin.map(|origin| problem.plane.project(origin));
        let mut route = match (method, initial_route(problem, search)?) {
            (Method::SplitAngular, _) => {
                return Ok((self.round(method, &vec![Coord::zero(); waypoints]), 0));
            }
            (Method::Angular, _) => return Ok((self.by_bearing(waypoints, origin), 0)),
            (_, Some(initial)) => problem.projected(&initial.itinerary()).points,
            (_, None) => self.by_bearing(waypoints, origin),
        };
        let mut rounds = 0;
        while rounds < search.rounds && route.len() > 1 && !search.monitor.is_stopped() {
            let next = self.round(method, &route);
            let moved_km: f64 =
                route.iter().zip(&next).map(|(&from, &to)| distance(from, to)).sum();
            route = next;
            rounds += 1;
            if search.method == method {
                search.monitor.report(rounds as f64 / search.rounds as f64);
            }
            if moved_km <= SETTLED_RANGES * self.rectangles.range_km() {
                break;
            }
        }
        Ok((route, rounds))
    }

    pub(super) fn by_bearing(&self, waypoints: usize, origin: Option<Coord>) -> Vec<Coord> {
        self.with_base(waypoints, |count| angular::route(&self.ships, count, origin))
    }

    /// A loop of `waypoints` in all: any base, and the rest from `build`.
    fn with_base(&self, waypoints: usize, build: impl Fn(usize) -> Vec<Coord>) -> Vec<Coord> {
        let mut ring = Itinerary::closed(build(waypoints - usize::from(self.base.is_some())));
        if let Some(base) = self.base {
            let leg = cheapest_leg(ring.legs(), base);
            let first = (leg + 1).min(ring.points.len());
            ring.points.rotate_left(first);
            ring.points.insert(0, base);
        }
        ring.points
    }
}
