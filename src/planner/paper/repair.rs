//! Brings a route from the paper's methods, which know no limits, within the user's.

use std::cell::RefCell;
use std::collections::HashMap;

use geo::{Coord, Vector2DOps};

use crate::Phase;
use crate::Position;
use crate::airspace::{Allowance, Corner, SpherePoint};
use crate::flight::Itinerary;
use crate::model::rectangle::NormalShip;
use crate::model::segment::{detour, distance, length, lerp, unit_at};
use crate::planner::least::least_by;
use crate::planner::problem::Problem;
use crate::scenario::DEFAULT_WAYPOINTS;

/// The search for a way round zones gives up on one leg after this much work.
const WORK_PER_DETOUR: u64 = 400_000;

/// The bits of a leg's ends, and its phase.
type LegKey = ([u64; 4], Phase);

/// A waypoint of the method's route, and the weight of the ships nearest to it.
#[derive(Clone, Copy)]
struct RatedWaypoint {
    at: Coord,
    worth: f64,
}

/// The route as written, and whether it had to be changed. `None` if it is beyond repair.
pub(super) fn within_limits(
    problem: &Problem,
    ships: &[NormalShip],
    ring: Vec<Coord>,
) -> Option<(Itinerary<Position>, bool)> {
    let route = phased(problem, ring);
    let mut written = problem.written(&route);
    written.points.dedup();
    if written.points.len() > 1 && written.points.first() == written.points.last() {
        written.points.pop();
    }
    let written = phased(problem, written.points);
    if problem.allows(&problem.limits, &written) {
        return Some((written, false));
    }
    let mut waypoints: Vec<RatedWaypoint> =
        route.points.iter().map(|&at| RatedWaypoint { at, worth: 0.0 }).collect();
    for ship in ships {
        let nearest = least_by(waypoints.iter_mut(), |waypoint| {
            (waypoint.at - ship.centre).magnitude_squared()
        });
        nearest.into_iter().for_each(|waypoint| waypoint.worth += ship.weight);
    }
    let repair = Repair::new(problem, route.points.len());
    let repaired = problem.written(&repair.apply(waypoints)?);
    problem.allows(&problem.limits, &repaired).then_some((repaired, true))
}

/// The paper knows no transit, so any is the way to its first waypoint and from its last.
fn phased<P>(problem: &Problem, ring: Vec<P>) -> Itinerary<P> {
    let route = Itinerary::closed(ring);
    if problem.limits.aircraft.has_transit() { route.searching_between_ends() } else { route }
}

struct Repair<'a> {
    problem: &'a Problem<'a>,
    range_km: f64,
    most_waypoints: usize,
    min_leg_km: f64,
    /// The index of the first waypoint that may be dropped: 1 with a base.
    first_free: usize,
    /// The way round zones for each leg tried so far.
    detours: RefCell<HashMap<LegKey, Option<Vec<Corner>>>>,
}

impl<'a> Repair<'a> {
    fn new(problem: &'a Problem<'a>, waypoints: usize) -> Self {
        Self {
            problem,
            range_km: problem.limits.fuel.most_km(&problem.limits.aircraft),
            most_waypoints: problem
                .limits
                .max_waypoints
                .unwrap_or(waypoints.max(DEFAULT_WAYPOINTS)),
            min_leg_km: problem.sphere.safe_minimum_km(problem.limits.min_leg_km),
            first_free: usize::from(problem.start.is_some()),
            detours: RefCell::default(),
        }
    }

    /// Drops the waypoints that earn least for their distance until the rest fit.
    fn apply(&self, mut waypoints: Vec<RatedWaypoint>) -> Option<Itinerary<Coord>> {
        let free = waypoints.get(self.first_free..).filter(|_| !waypoints.is_empty())?;
        let prize = least_by(free.iter(), |waypoint| -waypoint.worth)
            .map_or(waypoints[0].at, |waypoint| waypoint.at);
        let mut index = 0..;
        waypoints
            .retain(|waypoint| index.next() < Some(self.first_free) || self.is_open(waypoint.at));
        while waypoints.len() > 1 {
            let unflyable = match self.join(&waypoints) {
                Ok(route) if self.is_lawful(&route) => return Some(route),
                Ok(_) => None,
                Err(leg) => Some(leg),
            };
            let dropped = match unflyable {
                Some(leg) => {
                    let ends = [leg, (leg + 1) % waypoints.len()].into_iter();
                    least_by(ends.filter(|&end| end >= self.first_free), |&end| {
                        waypoints[end].worth
                    })?
                }
                None => {
                    let poorest = self.poorest(&waypoints)?;
                    if let Some(route) = self.drawn_in(&waypoints, poorest) {
                        return Some(route);
                    }
                    poorest
                }
            };
            let RatedWaypoint { at, worth } = waypoints.remove(dropped);
            // Ships beside a dropped waypoint are still served by one near it.
            let served = |waypoint: &&mut RatedWaypoint| {
                distance(waypoint.at, at) < self.problem.flight.aircraft.sensor.range().km()
            };
            waypoints
                .iter_mut()
                .find(served)
                .into_iter()
                .for_each(|waypoint| waypoint.worth += worth);
        }
        self.out_and_back(waypoints.first().map_or(prize, |waypoint| waypoint.at), prize)
    }

    fn is_open(&self, at: Coord) -> bool {
        let point = self.problem.sphere.point(at);
        self.problem.airspace.is_clear(&point, &point) && !self.problem.is_in_a_zone(at)
    }

    /// The route through `waypoints` with its detours, or the index of a leg that cannot be flown.
    /// Detours are not sought for a route that does not fit even without them.
    fn join(&self, waypoints: &[RatedWaypoint]) -> Result<Itinerary<Coord>, usize> {
        let (sphere, direct) = (
            &self.problem.sphere,
            phased(self.problem, waypoints.iter().map(|waypoint| waypoint.at).collect()),
        );
        let points = direct.map(|&at| sphere.point(at));
        let is_unflyable = |(from, to): (SpherePoint, SpherePoint)| {
            sphere.leg_km(&from, &to) < self.min_leg_km
                || length(from.at).max(length(to.at)) > 2.0 * sphere.extent_km
        };
        if let Some(leg) = points
            .legs()
            .position(is_unflyable)
            .or_else(|| sphere.cramped_legs(&points, &self.problem.limits.aircraft).next())
        {
            return Err(leg);
        }
        if !self.problem.limits.has_boundaries() || !self.fits(&direct) {
            return Ok(direct);
        }
        let (mut route, mut detours) = (Itinerary::closed(Vec::new()), self.detours.borrow_mut());
        for (leg, (from, to)) in points.legs().enumerate() {
            let way_round = || {
                let waypoint_km = sphere.leg_km(&from, &to) / 10.0;
                let allowance = Allowance {
                    min_leg_km: self.min_leg_km,
                    longest_km: self.range_km,
                    waypoint_km,
                    work: WORK_PER_DETOUR,
                };
                self.problem
                    .airspace_in(direct.phase(leg))
                    .way_round(&from, &to, sphere, allowance, &mut 0)
            };
            let corners = detours
                .entry((
                    [from.at.x, from.at.y, to.at.x, to.at.y].map(f64::to_bits),
                    direct.phase(leg),
                ))
                .or_insert_with(way_round);
            route.points.push(from.at);
            route.points.extend(corners.as_ref().ok_or(leg)?.iter().map(|corner| corner.point.at));
            direct
                .phases
                .get(leg)
                .into_iter()
                .for_each(|&phase| route.phases.resize(route.points.len(), phase));
        }
        Ok(route)
    }

    fn fits(&self, route: &Itinerary<Coord>) -> bool {
        let Problem { sphere, limits, .. } = self.problem;
        let (gauge, route) =
            (limits.fuel.gauge(&limits.aircraft), route.map(|&at| sphere.point(at)));
        let (km, hours) = sphere.km_and_fuel_hours(&route, &limits.aircraft);
        route.points.len() <= self.most_waypoints && gauge.used_km(km, hours) <= gauge.full_km
    }

    /// Only the exact check knows of inspections, and of turns near zones.
    fn is_lawful(&self, route: &Itinerary<Coord>) -> bool {
        let Problem { limits, traffic, .. } = self.problem;
        let needs_more =
            limits.aircraft.banks() || limits.aircraft.has_wind() || traffic.has_inspections();
        self.fits(route)
            && (!needs_more || self.problem.allows(limits, &self.problem.written(route)))
    }

    fn flyable(&self, waypoints: &[RatedWaypoint]) -> Option<Itinerary<Coord>> {
        self.join(waypoints).ok().filter(|route| self.is_lawful(route))
    }

    fn poorest(&self, waypoints: &[RatedWaypoint]) -> Option<usize> {
        least_by(self.first_free..waypoints.len(), |&i| {
            let (before, after) = neighbours(waypoints, i);
            waypoints[i].worth / (detour(waypoints[i].at, before, after) + self.min_leg_km)
        })
    }

    /// The route with one waypoint moved towards its neighbours just far enough, if that is enough.
    fn drawn_in(&self, waypoints: &[RatedWaypoint], index: usize) -> Option<Itinerary<Coord>> {
        let (before, after) = neighbours(waypoints, index);
        let moved = |share: f64| {
            let mut waypoints = waypoints.to_vec();
            waypoints[index].at = lerp(lerp(before, after, 0.5), waypoints[index].at, share);
            self.is_open(waypoints[index].at).then(|| self.flyable(&waypoints)).flatten()
        };
        let (mut kept, mut too_far) = (0.25, 1.0);
        let mut route = moved(kept)?;
        for _ in 0..10 {
            let share = f64::midpoint(kept, too_far);
            match moved(share) {
                Some(longer) => (route, kept) = (longer, share),
                None => too_far = share,
            }
        }
        Some(route)
    }

    /// The last resort, also for ships all on one point: one leg from `start`, or from the base,
    /// and back, that comes as near to `prize` as the limits allow.
    fn out_and_back(&self, start: Coord, prize: Coord) -> Option<Itinerary<Coord>> {
        let sensor_km = self.problem.flight.aircraft.sensor.range().km();
        let longest_km = 0.4999 * self.range_km;
        let around = |centre: Coord, radii: Vec<f64>| {
            let ring = move |km: f64| {
                (0..36).map(move |i| centre + unit_at(f64::from(i * 10).to_radians()) * km)
            };
            radii.into_iter().flat_map(ring)
        };
        let widening = (0..12).map(|i| sensor_km * f64::from(1 << i) / 8.0).collect();
        let mut starts = std::iter::once(start).chain(around(start, widening));
        let start =
            if self.first_free == 1 { start } else { starts.find(|&at| self.is_open(at))? };
        let wanted_km =
            distance(start, prize).max(sensor_km).max(1.01 * self.min_leg_km).min(longest_km);
        let mut radii: Vec<f64> = (0..10).map(|i| wanted_km * 0.7f64.powi(i)).collect();
        radii.push(1.001 * self.min_leg_km);
        let sphere = &self.problem.sphere;
        let clear =
            |&end: &Coord| self.problem.airspace.is_clear(&sphere.point(start), &sphere.point(end));
        let ends = around(start, radii).filter(clear);
        let routes = ends.filter_map(|end| {
            self.flyable(&[start, end].map(|at| RatedWaypoint { at, worth: 0.0 }))
        });
        least_by(routes, |route| {
            distance(route.points[1], prize)
                - 1.01 * distance(route.points[1], start).min(sensor_km)
        })
    }
}

fn neighbours(waypoints: &[RatedWaypoint], index: usize) -> (Coord, Coord) {
    (
        waypoints[(index + waypoints.len() - 1) % waypoints.len()].at,
        waypoints[(index + 1) % waypoints.len()].at,
    )
}
