//! Large changes, which give annealing somewhere new to start: building a route greedily,
//! tearing part of it out, and splicing two together.

use std::f64::consts::TAU;

use geo::{Coord, Vector2DOps};
use rand::RngExt;

use crate::flight::{Itinerary, Performance};
use crate::model::segment::{direction, distance, lerp, unit_at};
use crate::planner::auto::annealing::editor::RandomEditor;
use crate::planner::auto::changes::draft::DraftWaypoint;
use crate::planner::least::least_by;

/// Each added waypoint is the best of this many.
const GROWTH_SAMPLES: usize = 8;
/// Annealing draws in a route that is up to this many times its range.
pub(super) const NEAR_RANGE: f64 = 1.08;

impl RandomEditor<'_, '_> {
    /// A first route: from `start` if it can be flown, else greedily round a random first target.
    pub(crate) fn build(
        &mut self,
        start: Option<&Itinerary<Coord>>,
        is_barred: impl Fn(Coord) -> bool,
        work: f64,
    ) -> Option<()> {
        if start.and_then(|start| self.adopt(start, &is_barred)).is_none() {
            self.start_afresh(&is_barred)?;
            let shortest = self.tour.route();
            self.graft();
            // A way through a maze is slack until it is annealed, so it may seem too long and yet fit.
            let rules = self.tour.draft.rules;
            let is_slack = rules.airspaces[0].is_a_maze() && self.rng.random();
            if self.tour.fuel_km > rules.range_km() * if is_slack { NEAR_RANGE } else { 1.0 } {
                self.tour.replace(&shortest);
            }
        }
        let until_work = (work / 2.0).max(2e5) as u64;
        self.trim(until_work);
        self.grow(self.tour.work + until_work);
        Some(())
    }

    /// Replaces the route with the shortest there is: through any given points to the landing, or else one leg from the base
    /// or from some ship, and back. `is_barred` tells whether a point is inside a zone.
    fn start_afresh(&mut self, is_barred: impl Fn(Coord) -> bool) -> Option<()> {
        let rules = self.tour.draft.rules;
        if (rules.aircraft.has_transit() || !rules.aircraft.can_reverse())
            && self.start_with_a_triangle(&is_barred).is_some()
        {
            return Some(());
        }
        if let Some((start, goal)) = rules.start.zip(rules.landing.or(rules.via.last().copied())) {
            return self.start_for(start, goal);
        }
        for attempt in 0..200 {
            let slack = f64::from(attempt) / 20.0;
            let target = self.unseen_anywhere() + self.offset(slack * rules.stride_km);
            let start = rules.start.unwrap_or(target);
            let wanted_km = (rules.stride_km / (1.0 + slack * slack)).min(0.49 * rules.range_km());
            let km = wanted_km
                .max(rules.min_leg_km * (1.0 + 0.1 * slack * self.rng.random::<f64>()) + 1e-6);
            let aimed = attempt == 0 && rules.start.is_some();
            let heading = if aimed {
                direction(start, target)
            } else {
                unit_at(TAU * self.rng.random::<f64>())
            };
            let route = rules.route_through([start, start + heading * km]);
            self.tour.draft_route(&route);
            let fits = self.tour.measure().is_some_and(|km| km <= rules.range_km());
            if fits
                && self.tour.whole_draft_is_clear()
                && (rules.start.is_some() || !is_barred(start))
            {
                self.tour.replace(&route);
                return Some(());
            }
        }
        None
    }

    /// Out to some ship, along one leg there, and on to the end: a start for a flight that could
    /// reach no ship but in transit, or that cannot turn back on its track.
    fn start_with_a_triangle(&mut self, is_barred: impl Fn(Coord) -> bool) -> Option<()> {
        let rules = self.tour.draft.rules;
        let least_km =
            1.1 * rules.min_leg_km + 4.0 * rules.aircraft.most(Performance::widest_turn_km);
        let found = (0..60).any(|attempt| {
            let drawn_in = 1.0 - f64::from(attempt / 10) / 6.0;
            let target = rules.within_reach(self.unseen_anywhere());
            let km = least_km + rules.stride_km * self.rng.random::<f64>();
            let start = rules
                .start
                .unwrap_or_else(|| target + unit_at(TAU * self.rng.random::<f64>()) * km);
            let across = direction(start, target).left()
                * if self.rng.random() { km / 2.0 } else { -km / 2.0 };
            let middle =
                start + direction(start, target) * (drawn_in * distance(start, target)).max(km);
            let route = rules.route_through([start, middle + across, middle - across]);
            // As in `adopt`, one waypoint that stays in place shows the rest to be outside the zones.
            self.tour.replace(&rules.route_through([start]));
            self.tour.draft_route(&route);
            self.tour.draft.waypoints[0].was = route.closed.then_some(0);
            (rules.start.is_some() || !is_barred(start))
                && self.mend().is_some_and(|km| km <= rules.range_km())
        });
        found.then(|| self.accept())
    }

    /// Straight there and round any zones, or else by way of a point aside, as when the goal is
    /// nearer than the shortest leg.
    fn start_for(&mut self, start: Coord, goal: Coord) -> Option<()> {
        let rules = self.tour.draft.rules;
        let flies = |this: &mut Self, aside: Option<Coord>| {
            this.tour.draft_route(&rules.route_through([start].into_iter().chain(aside)));
            this.mend().is_some_and(|km| km <= NEAR_RANGE * rules.range_km())
        };
        let found = flies(self, None)
            || (0..30).any(|attempt| {
                let slack = f64::from(attempt / 3) / 3.0;
                let km =
                    rules.min_leg_km + slack * slack * rules.stride_km * self.rng.random::<f64>();
                let heading = match attempt % 3 {
                    0 => direction(start, goal).left(),
                    1 => direction(start, goal).right(),
                    _ => unit_at(TAU * self.rng.random::<f64>()),
                };
                flies(self, Some(rules.within_reach(lerp(start, goal, 0.5) + heading * km)))
            });
        found.then(|| self.accept())
    }

    /// Adds a waypoint for something unseen, chosen blindly, making room for it if need be.
    pub(crate) fn graft(&mut self) {
        let rules = self.tour.draft.rules;
        for attempt in 0..10 {
            self.tour.begin();
            let target = rules.within_reach(self.unseen_anywhere());
            // Points to pass keep their order, so a crossing from the nearest leg cannot be untangled.
            let leg = match attempt < 3 || rules.via.is_empty() {
                true => self.tour.draft.cheapest_leg(target),
                false => self.below(self.tour.len()),
            };
            self.take_in(leg, target);
            let longest_km = rules.range_km().max(self.tour.fuel_km + 0.5 * rules.range_km());
            if self.mend().is_some_and(|km| km <= longest_km) {
                self.accept();
                return;
            }
        }
    }

    /// Adds waypoints, each the best of a few for its distance, while any fits and gains.
    pub(crate) fn grow(&mut self, until_work: u64) {
        let rules = self.tour.draft.rules;
        let toll_km = self.rng.random::<f64>()
            * (rules.range_km() / rules.most_legs as f64).min(20.0 * rules.stride_km)
            + rules.min_leg_km;
        let mut failures = 0;
        while failures < 3 && self.tour.len() < rules.most_legs && self.tour.work < until_work {
            let mut best: Option<(f64, Vec<DraftWaypoint>)> = None;
            for _ in 0..GROWTH_SAMPLES {
                self.tour.begin();
                let target = self.unseen_anywhere();
                self.take_in(self.tour.draft.cheapest_leg(target), target);
                let Some(km) = self.mend().filter(|&km| km <= rules.range_km()) else { continue };
                let added = self.tour.draft.len().saturating_sub(self.tour.len()).max(1);
                let rate =
                    self.tour.gain() / ((km - self.tour.fuel_km).max(0.0) + toll_km * added as f64);
                if rate > best.as_ref().map_or(0.0, |(most, _)| *most) {
                    best = Some((rate, self.tour.draft.waypoints.clone()));
                }
            }
            failures = if self.accept_waypoints(best) { 0 } else { failures + 1 };
        }
    }

    /// Drops the waypoints that earn least for their distance, until the route is near its range.
    pub(crate) fn trim(&mut self, until_work: u64) {
        let rules = self.tour.draft.rules;
        while self.tour.fuel_km > NEAR_RANGE * rules.range_km() && self.tour.work < until_work {
            let mut best: Option<(f64, Vec<DraftWaypoint>)> = None;
            for _ in 0..self.tour.len().min(24) {
                self.tour.begin();
                let Some(first) = self.free_waypoint() else { return };
                let count = 1 + self.below(3);
                self.tour.draft.waypoints.drain(first..(first + count).min(self.tour.len()));
                let Some(km) = self.mend().filter(|&km| km < self.tour.fuel_km - rules.min_leg_km)
                else {
                    continue;
                };
                let rate = self.tour.gain() / (self.tour.fuel_km - km.max(rules.range_km()));
                if best.as_ref().is_none_or(|(most, _)| rate > *most) {
                    best = Some((rate, self.tour.draft.waypoints.clone()));
                }
            }
            if !self.accept_waypoints(best) {
                return;
            }
        }
    }

    /// Takes out a random stretch of the route, or every waypoint near a random one.
    pub(crate) fn tear(&mut self) {
        for _ in 0..10 {
            self.tour.begin();
            let Some(first) = self.free_waypoint() else { return };
            let count = 1 + self.below((self.tour.len() * 2 / 5).clamp(1, 16));
            let by_distance: bool = self.rng.random();
            let draft = &mut self.tour.draft;
            let centre = draft.at(first);
            for _ in 0..count.min(draft.len() - draft.rules.fewest_legs()) {
                let nearest = least_by(draft.first_free()..draft.len(), |&waypoint| {
                    distance(draft.at(waypoint), centre)
                });
                draft
                    .waypoints
                    .remove(nearest.filter(|_| by_distance).unwrap_or(first.min(draft.len() - 1)));
            }
            if self.mend().is_some() {
                self.accept();
                return;
            }
        }
    }

    /// Swaps a random stretch for the stretch of `other` that joins about the same two places.
    pub(crate) fn splice(&mut self, other: &Itinerary<Coord>) {
        let (is_ring, other) = (other.closed, &other.points);
        for _ in 0..10 {
            self.tour.begin();
            let (leave, rejoin) = (self.below(self.tour.len()), self.below(self.tour.len()));
            let (leave, rejoin, backwards) =
                (leave.min(rejoin), leave.max(rejoin) + 1, self.rng.random());
            let draft = &mut self.tour.draft;
            let nearest =
                |at: Coord| least_by(0..other.len(), |&i| distance(other[i], at)).unwrap_or(0);
            let (from, to) = (nearest(draft.at(leave)), nearest(draft.end_of(rejoin - 1).point.at));
            let backwards = if is_ring { backwards } else { to < from };
            let step =
                |&i: &usize| Some((i + if backwards { other.len() - 1 } else { 1 }) % other.len());
            let stretch = std::iter::successors(step(&from), step).take_while(|&i| i != to);
            let stretch: Vec<DraftWaypoint> =
                stretch.map(|i| draft.new_waypoint(other[i])).collect();
            if stretch.is_empty() {
                continue;
            }
            draft.waypoints.splice(leave + 1..rejoin, stretch);
            if self.mend().is_some_and(|km| km < 1.4 * self.tour.draft.rules.range_km()) {
                self.accept();
                return;
            }
        }
    }

    /// Flies as much of `route` as the rules allow.
    pub(crate) fn adopt(
        &mut self,
        route: &Itinerary<Coord>,
        is_barred: impl Fn(Coord) -> bool,
    ) -> Option<()> {
        let first = Some(route.points[0]).filter(|&first| !is_barred(first))?;
        self.tour.replace(&self.tour.draft.rules.route_through([first]));
        self.tour.draft_route(route);
        // A closed route is known to be outside the zones by one waypoint that stays in place.
        self.tour.draft.waypoints[0].was = route.closed.then_some(0);
        self.mend()?;
        self.accept();
        Some(())
    }

    /// Commits the mended draft, whatever it gains.
    fn accept(&mut self) {
        self.tour.gain();
        self.tour.retimed_gain();
        self.tour.commit();
    }

    fn accept_waypoints(&mut self, chosen: Option<(f64, Vec<DraftWaypoint>)>) -> bool {
        let Some((_, waypoints)) = chosen else { return false };
        self.tour.draft.waypoints = waypoints;
        self.tour.measure();
        self.accept();
        true
    }
}
