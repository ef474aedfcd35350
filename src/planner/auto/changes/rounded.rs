//! A route as the formats that round their positions hold it. It must keep the limits there too.

use super::draft::Draft;
use super::rules::Rules;
use crate::airspace::SpherePoint;
use crate::flight::{DEVICE_STEPS_PER_MINUTE, Itinerary};
use crate::geodesy::airfields;
use crate::planner::problem::Problem;

type HeldRoutes = [Itinerary<SpherePoint>; DEVICE_STEPS_PER_MINUTE.len()];

pub(crate) struct RoundedRoutes<'a> {
    problem: &'a Problem<'a>,
    route: HeldRoutes,
    drafted: HeldRoutes,
}

impl<'a> RoundedRoutes<'a> {
    pub(crate) fn new(problem: &'a Problem<'a>) -> Self {
        let empty = || {
            DEVICE_STEPS_PER_MINUTE.map(|_| Itinerary::new(Vec::new(), problem.landing.is_none()))
        };
        Self { problem, route: empty(), drafted: empty() }
    }

    /// Rounds a draft, and gives the most km and hours that this adds to it.
    pub(crate) fn round(&mut self, draft: &Draft) -> (f64, f64) {
        let Problem { plane, sphere, .. } = self.problem;
        let exact = draft.itinerary();
        for held in &mut self.drafted {
            held.points.clear();
            held.phases.clone_from(&exact.phases);
        }
        for (index, waypoint) in draft.waypoints.iter().chain(&draft.landing).enumerate() {
            let kept = waypoint
                .was
                .map(|was| was as usize)
                .filter(|&was| was < self.route[0].points.len());
            let mut written = None;
            for ((held, old), steps) in
                self.drafted.iter_mut().zip(&self.route).zip(DEVICE_STEPS_PER_MINUTE)
            {
                held.points.push(kept.map(|was| old.points[was]).unwrap_or_else(|| {
                    let at = *written
                        .get_or_insert_with(|| plane.unproject(waypoint.point.at).as_written());
                    let is_named = (index < draft.first_free() || index == draft.len())
                        && airfields::code_at(at).is_some();
                    if is_named {
                        waypoint.point
                    } else {
                        sphere.point(plane.project(at.as_held(steps)))
                    }
                }));
            }
        }
        let measured =
            |route: &Itinerary<SpherePoint>| sphere.km_and_fuel_hours(route, draft.rules.aircraft);
        let own = measured(&exact);
        self.drafted.iter().map(measured).fold((0.0, 0.0), |most, (km, hours)| {
            ((km - own.0).max(most.0), (hours - own.1).max(most.1))
        })
    }

    /// The legs that, once rounded, break a rule on themselves or the turn at their start, of those
    /// that are `suspect` or follow one that is. A leg comes once for each format.
    pub(crate) fn faults<'s>(
        &'s self,
        draft: &'s Draft,
        suspect: impl Fn(usize) -> bool + Copy + 's,
    ) -> impl Iterator<Item = usize> + 's {
        let rules @ Rules { sphere, aircraft, .. } = &draft.rules;
        self.drafted.iter().flat_map(move |held| {
            let point = move |index: usize| &held.points[index % held.points.len()];
            let is_sound = move |leg: usize| {
                let (from, to) = (point(leg), point(leg + 1));
                let turn_is_clear = || {
                    let corner = [point(leg - 1), from, to];
                    let phases = held.phases_round(leg);
                    rules.turn_is_clear(
                        corner,
                        sphere.turn(corner, aircraft.turning(phases)),
                        phases,
                    )
                };
                let has_turn = aircraft.banks() && leg > 0 && (suspect(leg) || suspect(leg - 1));
                (!suspect(leg)
                    || (sphere.leg_km(from, to) >= draft.rules.min_leg_km
                        && rules.airspace(held.phase(leg)).is_clear(from, to)))
                    && (!has_turn || turn_is_clear())
            };
            (0..draft.len())
                .filter(move |&leg| !is_sound(leg))
                .chain(sphere.cramped_legs(held, aircraft))
        })
    }

    /// Makes the draft that was last rounded the route.
    pub(crate) fn commit(&mut self) {
        std::mem::swap(&mut self.route, &mut self.drafted);
    }
}
