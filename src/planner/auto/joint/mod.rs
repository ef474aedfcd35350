//! `auto` for several flights at once. It breeds whole operations, and a run changes two
//! neighbouring flights together, so that either can give up ships to the other.

mod runs;
mod squadron;

use std::time::Instant;

use rand::RngExt;

use self::runs::{Run, kept};
use self::squadron::{Member, Routes, Squadron};
use super::budget::{Budget, Motion};
use super::evolve::{BREEDING_ENDS, Evolution, FOUNDING_ENDS};
use super::pool::{Found, Pool};
use super::rules::Rules;
use super::sampler::{Detail, Sampler, flight_hours};
use super::settle::settled;
use super::tour::Tour;
use crate::flight::{Itinerary, Limits};
use crate::planner::problem::Problem;
use crate::{Position, Search};

/// Each flight has this much of the work that it would have alone.
const WORK_SHARE: f64 = 1.1;
/// At normal effort, this many operations found the pool, and parents come from so many at first.
const FOUNDERS: f64 = 16.0;
const PARENTS: f64 = 8.0;
/// The share of a run's work that each flight has in a child.
const CHILD_SHARE: f64 = 0.6;
/// The share of their value that routes would give up to be of no length.
const THRIFT: f64 = 5e-4;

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
    let mut budget = Budget::new(search, motion, began).for_flights(tasks.len(), WORK_SHARE);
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
        routes[flight] = Some(kept(&fine, flight, &mut tour));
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
        let rules = Rules::new(problem, limits, sampler.stride_km);
        let clouds = rayon::join(|| sampler.cloud(Detail::Coarse), || sampler.cloud(Detail::Fine));
        for (squadron, (cloud, resolution)) in both.iter_mut().zip([clouds.0, clouds.1]) {
            let sensors =
                tasks.iter().map(|other| resolution.sensor(&other.problem.sortie.sensor)).collect();
            squadron.0.push(Member { problem, rules, delay, cloud, sensors });
        }
        motion = motion.max(sampler.motion);
    }
    (both, motion)
}

fn explore<'a>(
    squadron: &Squadron<'a>,
    budget: &mut Budget<'a>,
    starts: &[Option<Itinerary<geo::Coord>>],
) -> Option<Routes> {
    let (growth, work, flights) = (budget.growth(), budget.run_work(), squadron.0.len() as f64);
    let founders = ((FOUNDERS * growth) as usize).max(4).next_multiple_of(2);
    let founded = budget.run(founders, 1.1 * work * flights, |index, rng| {
        let routes = (index < 2 || budget.is_before(FOUNDING_ENDS / 2.0)).then(|| {
            Run { squadron, budget, rng, work }.found(if index < 2 { starts } else { &[] })
        })?;
        Some(squadron.judged(routes))
    });
    budget.spend(founders, 1.1 * work * flights);
    let fuel_km: f64 = squadron.0.iter().map(|member| member.rules.range_km()).sum();
    let merit = |found: &Found<Routes>| {
        let is_over = |(member, flown): (&Member, &Option<_>)| {
            flown.as_ref().is_none_or(|flown: &std::sync::Arc<squadron::Flown>| {
                flown.fuel_km > member.rules.range_km()
            })
        };
        let lacking = squadron.0.iter().zip(&found.route).filter(|&pair| is_over(pair)).count();
        found.value * (1.0 - THRIFT * found.fuel_km / fuel_km) / (1 + lacking) as f64
    };
    let mut pool = Pool::new();
    pool.admit(founded, merit);
    let work = CHILD_SHARE * work;
    while !pool.best().is_empty() && budget.is_before(BREEDING_ENDS - 0.02 / growth) {
        let left = 1.0 - budget.progress() / BREEDING_ENDS;
        let parents = pool.top(1 + (left * PARENTS * growth.sqrt()) as usize);
        let children = budget.run(budget.brood(), 2.2 * work, |_, rng| {
            let mut pick = |among: &'_ [Found<Routes>]| {
                (rng.random::<f64>().powf(1.5) * among.len() as f64) as usize
            };
            let (mother, father) = (pick(parents), pick(pool.top(parents.len() + 4)));
            let (routes, changed) = Run { squadron, budget, rng, work }
                .breed(&parents[mother].route, &pool.best()[father].route)?;
            Some((squadron.judged(routes), changed))
        });
        budget.spend(budget.brood(), 2.2 * work);
        for (child, changed) in children {
            // Children change different flights, and their gains often add up.
            let mut grafted = pool.best()[0].route.clone();
            changed.into_iter().for_each(|flight| grafted[flight].clone_from(&child.route[flight]));
            let grafted = (grafted.len() > 2).then(|| squadron.judged(grafted));
            let best = merit(&pool.best()[0]);
            pool.admit(
                grafted
                    .filter(|grafted| merit(grafted) > best)
                    .into_iter()
                    .chain([child])
                    .collect(),
                merit,
            );
        }
    }
    pool.best().first().map(|found| found.route.clone())
}
