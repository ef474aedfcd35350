//! The methods of Komiya and Mori (1999), "Local solutions of surveillance routing problem by
//! partitioning the objective ships", Journal of the Operations Research Society of Japan.

mod angular;
mod ascent;
mod centroid;
mod global_newton;
mod newton;
mod partition;
mod repair;
#[cfg(feature = "bench-internals")]
pub(crate) mod round_bench;
mod split_angular;

use geo::Coord;

use super::beyond_repair;
use super::scene::{Scene, cheapest_leg};
use crate::geodesy::geodesic::closed_length_km;
use crate::model::rectangle::{Blob, Rectangles};
use crate::model::segment::distance;
use crate::{Method, Position, Result, Search};

pub(super) const METHODS: [Method; 5] =
    [Method::Newton, Method::Centroid, Method::Angular, Method::SplitAngular, Method::GlobalNewton];

/// Rounds end when the waypoints' moves sum to no more than this many sensor ranges.
const SETTLED_RANGES: f64 = 5.0 / 3.0;

/// A method's route, within the user's limits.
pub(super) struct Outcome {
    pub route: Vec<Position>,
    pub rounds: usize,
    /// Whether the method's own route broke a limit.
    pub repaired: bool,
}

/// The ships as the paper sees them: still, and in the plane.
pub(super) struct Study {
    rectangles: Rectangles,
    ships: Vec<Blob>,
    /// Whether the first waypoint is a base, which stays put.
    fixed_start: bool,
}

pub(super) fn plan(
    scene: &Scene,
    method: Method,
    waypoints: usize,
    search: &Search,
) -> Result<Outcome> {
    let for_flight_of = |km: f64| {
        let study = Study::new(scene, km / 2.0);
        let (route, rounds) = study.run(scene, method, waypoints, search)?;
        let (route, repaired) = repair::within_limits(scene, &study.ships, &route)
            .ok_or_else(|| beyond_repair(scene, method))?;
        Ok(Outcome { route, rounds, repaired })
    };
    let outcome = for_flight_of(scene.limits.range_km.unwrap_or(0.0))?;
    // Mid-flight depends on the route's length, which only a first plan can tell.
    if scene.has_moving_ships() {
        for_flight_of(closed_length_km(&outcome.route))
    } else {
        Ok(outcome)
    }
}

impl Study {
    pub(super) fn new(scene: &Scene, flown_km: f64) -> Self {
        let rectangles = Rectangles::new(&scene.sortie.sensor);
        let placed = scene.ships_at(flown_km);
        let ships =
            placed.iter().map(|s| rectangles.blob(s.centre, s.weight, s.sigma, s.axis)).collect();
        Self { rectangles, ships, fixed_start: scene.base().is_some() }
    }

    /// The paper's figure for a route, and the uncapped one that `global-newton` maximises.
    pub(super) fn objectives(&self, route: &[Coord]) -> (f64, f64) {
        (
            self.rectangles.objective(&self.ships, route),
            self.rectangles.uncapped_objective(&self.ships, route),
        )
    }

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

    fn run(
        &self,
        scene: &Scene,
        method: Method,
        waypoints: usize,
        search: &Search,
    ) -> Result<(Vec<Coord>, usize)> {
        let origin = search.origin.map(|origin| scene.plane.project(origin));
        let mut route = match (method, &search.initial) {
            (Method::SplitAngular, _) => {
                return Ok((self.round(method, &vec![Coord::zero(); waypoints]), 0));
            }
            (Method::Angular, _) => return Ok((self.by_bearing(waypoints, origin), 0)),
            (_, Some(initial)) => scene.projected(&scene.started_at_base(initial)?),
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

    fn by_bearing(&self, waypoints: usize, origin: Option<Coord>) -> Vec<Coord> {
        self.with_base(waypoints, |count| angular::route(&self.ships, count, origin))
    }

    /// A loop of `waypoints` in all: any base, and the rest from `build`.
    fn with_base(&self, waypoints: usize, build: impl Fn(usize) -> Vec<Coord>) -> Vec<Coord> {
        let mut route = build(waypoints - usize::from(self.fixed_start));
        if self.fixed_start {
            let leg = cheapest_leg(&route, Coord::zero());
            route.rotate_left(leg + 1);
            route.insert(0, Coord::zero());
        }
        route
    }
}
