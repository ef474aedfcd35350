//! Brings a route from the paper's methods, which know no limits, within the user's.

use std::cell::RefCell;
use std::collections::HashMap;

use geo::{Coord, Vector2DOps};

use crate::Position;
use crate::geodesy::geodesic::closed_legs;
use crate::model::rectangle::Blob;
use crate::model::segment::{detour, distance, length, lerp, unit_at};
use crate::planner::DEFAULT_WAYPOINTS;
use crate::planner::detour::{Allowance, Corner};
use crate::planner::globe::Spot;
use crate::planner::scene::{Scene, least_by};

/// The search for a way round zones gives up on one leg after this much work.
const WORK_PER_DETOUR: u64 = 400_000;

/// A waypoint of the method's route, and the weight of the ships nearest to it.
#[derive(Clone, Copy)]
struct Stop {
    at: Coord,
    worth: f64,
}

/// The route as written, and whether it had to be changed. `None` if it is beyond repair.
pub(super) fn within_limits(
    scene: &Scene,
    ships: &[Blob],
    route: &[Coord],
) -> Option<(Vec<Position>, bool)> {
    let mut written = scene.written(route);
    written.dedup();
    if written.len() > 1 && written.first() == written.last() {
        written.pop();
    }
    if scene.limits.allow(&written) {
        return Some((written, false));
    }
    let mut stops: Vec<Stop> = route.iter().map(|&at| Stop { at, worth: 0.0 }).collect();
    for ship in ships {
        let nearest =
            least_by(stops.iter_mut(), |stop| (stop.at - ship.centre).magnitude_squared());
        nearest.into_iter().for_each(|stop| stop.worth += ship.weight);
    }
    let repair = Repair::new(scene, route.len());
    let repaired = scene.written(&repair.apply(stops)?);
    scene.limits.allow(&repaired).then_some((repaired, true))
}

struct Repair<'a> {
    scene: &'a Scene<'a>,
    range_km: f64,
    most_waypoints: usize,
    min_leg_km: f64,
    /// The index of the first waypoint that may be dropped: 1 with a base.
    first_free: usize,
    /// The way round zones for each leg tried so far, by the bits of its ends.
    detours: RefCell<HashMap<[u64; 4], Option<Vec<Corner>>>>,
}

impl<'a> Repair<'a> {
    fn new(scene: &'a Scene<'a>, waypoints: usize) -> Self {
        Self {
            scene,
            range_km: scene.limits.range_km.unwrap_or(f64::INFINITY),
            most_waypoints: scene.limits.max_waypoints.unwrap_or(waypoints.max(DEFAULT_WAYPOINTS)),
            min_leg_km: scene.globe.safe_minimum_km(scene.limits.min_leg_km),
            first_free: usize::from(scene.base().is_some()),
            detours: RefCell::default(),
        }
    }

    /// Drops the stops that earn least for their distance until the rest fit.
    fn apply(&self, mut stops: Vec<Stop>) -> Option<Vec<Coord>> {
        let free = &stops[self.first_free..];
        let prize = least_by(free.iter(), |stop| -stop.worth).map_or(stops[0].at, |stop| stop.at);
        let mut index = 0..;
        stops.retain(|stop| index.next() < Some(self.first_free) || self.is_open(stop.at));
        while stops.len() > 1 {
            let unflyable = match self.join(&stops) {
                Ok(route) if self.fits(&route) => return Some(route),
                Ok(_) => None,
                Err(leg) => Some(leg),
            };
            let dropped = match unflyable {
                Some(leg) => {
                    let ends = [leg, (leg + 1) % stops.len()].into_iter();
                    least_by(ends.filter(|&end| end >= self.first_free), |&end| stops[end].worth)?
                }
                None => {
                    let poorest = self.poorest(&stops)?;
                    if let Some(route) = self.drawn_in(&stops, poorest) {
                        return Some(route);
                    }
                    poorest
                }
            };
            let Stop { at, worth } = stops.remove(dropped);
            // Ships beside a dropped stop are still served by one near it.
            let served =
                |stop: &&mut Stop| distance(stop.at, at) < self.scene.sortie.sensor.range().km();
            stops.iter_mut().find(served).into_iter().for_each(|stop| stop.worth += worth);
        }
        self.out_and_back(stops.first().map_or(prize, |stop| stop.at), prize)
    }

    fn is_open(&self, at: Coord) -> bool {
        let spot = self.scene.globe.spot(at);
        self.scene.airspace.is_clear(&spot, &spot) && !self.scene.is_in_a_zone(at)
    }

    /// The route through `stops` with its detours, or the index of a leg that cannot be flown.
    /// Detours are not sought for a route that does not fit even without them.
    fn join(&self, stops: &[Stop]) -> Result<Vec<Coord>, usize> {
        let (globe, direct) =
            (&self.scene.globe, stops.iter().map(|stop| stop.at).collect::<Vec<_>>());
        let spots = self.scene.spots(&direct);
        let is_unflyable = |(from, to): (Spot, Spot)| {
            globe.leg_km(&from, &to) < self.min_leg_km
                || length(from.at).max(length(to.at)) > 2.0 * globe.extent_km
        };
        if let Some(leg) = closed_legs(&spots).position(is_unflyable) {
            return Err(leg);
        }
        if self.scene.airspace.is_open() || !self.fits(&direct) {
            return Ok(direct);
        }
        let (mut route, mut detours) = (Vec::new(), self.detours.borrow_mut());
        for (leg, (from, to)) in closed_legs(&spots).enumerate() {
            let way_round = || {
                let waypoint_km = globe.leg_km(&from, &to) / 10.0;
                let allowance = Allowance {
                    min_leg_km: self.min_leg_km,
                    longest_km: self.range_km,
                    waypoint_km,
                    work: WORK_PER_DETOUR,
                };
                self.scene.airspace.way_round(&from, &to, globe, allowance, &mut 0)
            };
            let corners = detours
                .entry([from.at.x, from.at.y, to.at.x, to.at.y].map(f64::to_bits))
                .or_insert_with(way_round);
            route.push(from.at);
            route.extend(corners.as_ref().ok_or(leg)?.iter().map(|corner| corner.spot.at));
        }
        Ok(route)
    }

    fn fits(&self, route: &[Coord]) -> bool {
        route.len() <= self.most_waypoints
            && self.scene.globe.closed_length_km(&self.scene.spots(route)) <= self.range_km
    }

    fn flyable(&self, stops: &[Stop]) -> Option<Vec<Coord>> {
        self.join(stops).ok().filter(|route| self.fits(route))
    }

    fn poorest(&self, stops: &[Stop]) -> Option<usize> {
        least_by(self.first_free..stops.len(), |&i| {
            let (before, after) = neighbours(stops, i);
            stops[i].worth / (detour(stops[i].at, before, after) + self.min_leg_km)
        })
    }

    /// The route with one stop moved towards its neighbours just far enough, if that is enough.
    fn drawn_in(&self, stops: &[Stop], index: usize) -> Option<Vec<Coord>> {
        let (before, after) = neighbours(stops, index);
        let moved = |share: f64| {
            let mut stops = stops.to_vec();
            stops[index].at = lerp(lerp(before, after, 0.5), stops[index].at, share);
            self.is_open(stops[index].at).then(|| self.flyable(&stops)).flatten()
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
    fn out_and_back(&self, start: Coord, prize: Coord) -> Option<Vec<Coord>> {
        let sensor_km = self.scene.sortie.sensor.range().km();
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
        let globe = &self.scene.globe;
        let clear =
            |&end: &Coord| self.scene.airspace.is_clear(&globe.spot(start), &globe.spot(end));
        let ends = around(start, radii).filter(clear);
        let routes =
            ends.filter_map(|end| self.flyable(&[start, end].map(|at| Stop { at, worth: 0.0 })));
        least_by(routes, |route| {
            distance(route[1], prize) - 1.01 * distance(route[1], start).min(sensor_km)
        })
    }
}

fn neighbours(stops: &[Stop], index: usize) -> (Coord, Coord) {
    (stops[(index + stops.len() - 1) % stops.len()].at, stops[(index + 1) % stops.len()].at)
}
