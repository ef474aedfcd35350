//! `auto` for several flights at once. It breeds whole operations, and a run changes two
//! neighbouring flights together, so that either can give up ships to the other.

mod explore;
mod repertoire;
mod runs;
mod squadron;

use std::time::Instant;

use self::explore::explore;
use self::squadron::{Member, Squadron};
use super::breeding::evolve::{BREEDING_ENDS, Evolution};
use super::breeding::pool::Found;
use super::budget::{Budget, Motion};
use super::changes::rules::Rules;
use super::changes::tour::Tour;
use super::points::sampler::{Detail, Sampler, flight_hours};
use super::settling::settle::settled;
use crate::flight::{Itinerary, Limits};
use crate::planner::problem::Problem;
use crate::{Position, Search};

/// Each flight has this much of the work that it would have alone. Paths that bend get no more,
/// since laying one flight over another costs more with them.
const WORK_SHARE: f64 = 1.3;

/// One flight of an operation.
pub(in crate::planner) struct JointTask<'a> {
    pub problem: &'a Problem<'a>,
    pub limits: &'a Limits,
    /// The hours by which it leaves after the earliest.
    pub delay: f64,
    /// A route to start from.
    pub start: Option<Itinerary<Position>>,
}

/// For each flight, a route within its limits if one was found.
pub(in crate::planner) fn plan_together(
    tasks: &[JointTask],
    search: &Search,
    began: Instant,
) -> Vec<Option<Itinerary<Position>>> {
    let ([coarse, fine], motion) = squadrons(tasks);
    let share = if motion == Motion::Bending { 1.0 } else { WORK_SHARE };
    let mut budget = Budget::new(search, motion, began).for_flights(tasks.len(), share);
    let starts: Vec<_> = tasks
        .iter()
        .map(|task| task.start.as_ref().map(|route| task.problem.projected(route)))
        .collect();
    let mut routes =
        explore(&coarse, &mut budget, &starts).unwrap_or_else(|| vec![None; tasks.len()]);
    let settle = |(flight, JointTask { problem, limits, .. }): (usize, &JointTask)| {
        let (rules, cloud) = (fine.0[flight].rules, fine.left_for(flight, &routes));
        let mut tour = Tour::new(&cloud, rules, &routes[flight].as_ref()?.route);
        let (search, found) =
            (search.last_part(flight, tasks.len(), BREEDING_ENDS), [Found::of(&tour)]);
        let mut budget = Budget::new(&search, motion, Instant::now());
        budget.spend(1, BREEDING_ENDS * budget.total_work);
        let mut evolution = Evolution::new(problem, rules, budget);
        evolution.rescale(&found);
        let route = settled(&mut evolution, &cloud, &found, (problem, limits))?;
        tour.replace(&route);
        routes[flight] = Some(fine.flown(flight, &mut tour));
        Some(problem.written(&route))
    };
    tasks.iter().enumerate().map(settle).collect()
}

/// On coarse clouds and on fine ones.
fn squadrons<'a>(tasks: &'a [JointTask]) -> ([Squadron<'a>; 2], Motion) {
    let (mut both, mut motion) = ([Squadron(Vec::new()), Squadron(Vec::new())], Motion::Still);
    for &JointTask { problem, limits, delay, .. } in tasks {
        let span = |other: &JointTask| {
            (other.delay - delay, other.delay - delay + flight_hours(other.problem, other.limits))
        };
        let sampler = Sampler::new(problem, limits, &tasks.iter().map(span).collect::<Vec<_>>());
        let kind = tasks
            .iter()
            .take_while(|other| {
                !other.problem.flight.flies_like(
                    problem.flight,
                    limits.ground.has_terrain() || other.limits.ground.has_terrain(),
                )
            })
            .count();
        let rules = Rules::new(problem, limits, sampler.stride_km);
        let clouds = rayon::join(|| sampler.cloud(Detail::Coarse), || sampler.cloud(Detail::Fine));
        for (squadron, (cloud, resolution)) in both.iter_mut().zip([clouds.0, clouds.1]) {
            let sensors = tasks
                .iter()
                .map(|other| resolution.sensor(&other.problem.flight.aircraft.sensor))
                .collect();
            squadron.0.push(Member { problem, rules, delay, kind, cloud, sensors });
        }
        motion = motion.max(sampler.motion);
    }
    (both, motion)
}
