//! One whole search, from the routes that it must beat to the one that it returns.

use std::time::Instant;

use super::breeding::evolve::Evolution;
use super::breeding::pool::Found;
use super::budget::{Budget, Motion};
use super::changes::rules::Rules;
use super::changes::tour::Tour;
use super::points::sampler::{Detail, Sampler};
use super::settling::settle::settled;
use crate::flight::{Itinerary, Limits};
use crate::planner::problem::Problem;
use crate::{Effort, Position, Search};

/// A paper method's route that the fine cloud puts below this share of the search's own is not
/// judged exactly, since that takes long with many ships.
const CLEARLY_BEHIND: f64 = 0.85;
/// In an area to keep within, many changes are tried only to be found outside it. Moving ships
/// already have more work.
const WITHIN_FACTOR: f64 = 2.0;
/// Among islands, much of the work goes to finding ways round them. Terrain has taken as much
/// again to read.
const COAST_FACTOR: f64 = 1.3;
/// Where a route sights fewer ships than this, to miss one is to lose 2%. A quick search whose runs
/// disagree is then made again, with this many times its work.
const FEW_SHIPS: f64 = 50.0;
const SECOND_LOOK: f64 = 4.0;

/// Routes to start from and to beat, whether or not they keep the limits.
#[derive(Clone)]
pub(in crate::planner) struct Rivals {
    pub given: Vec<Itinerary<Position>>,
    pub by_paper: Vec<Itinerary<Position>>,
}

/// The best route found within `limits`. It is never worse than a given rival that keeps them.
pub(in crate::planner) fn plan(
    problem: &Problem,
    limits: &Limits,
    search: &Search,
    rivals: &Rivals,
    began: Instant,
) -> Option<Itinerary<Position>> {
    let sampler = Sampler::new(problem, limits, &[]);
    let rules = Rules::new(problem, limits, sampler.stride_km);
    let all_rivals = rivals.given.iter().chain(&rivals.by_paper);
    let starts: Vec<_> = all_rivals.map(|route| problem.projected(route)).collect();
    let share = if limits.within.is_some() && sampler.motion == Motion::Still {
        WITHIN_FACTOR
    } else if limits.ground.over_water && !limits.ground.has_terrain() {
        COAST_FACTOR
    } else {
        1.0
    };
    let budget = Budget::new(search, sampler.motion, began).for_flights(1, share);
    let mut evolution = Evolution::new(problem, rules, budget);
    let explore = || {
        let coarse = sampler.cloud(Detail::Coarse).0;
        (evolution.explore(&coarse, &starts), coarse)
    };
    let ((mut explored, coarse), fine) = rayon::join(explore, || sampler.cloud(Detail::Fine).0);
    let may_go_on =
        search.effort == Effort::Quick && search.time_limit.is_none() && !search.is_a_step;
    let is_lumpy = |best: &&Found| best.value * fine.ships < FEW_SHIPS * mean_weight(problem);
    let best = explored
        .best()
        .first()
        .filter(is_lumpy)
        .filter(|best| may_go_on && evolution.is_in_doubt(best));
    if let Some(best) = best.filter(|_| !search.monitor.is_stopped()) {
        let budget = Budget::new(search, sampler.motion, began)
            .for_flights(1, SECOND_LOOK * share)
            .with_seed(!search.seed);
        let starts = [&starts[..], std::slice::from_ref(&best.route)].concat();
        evolution = Evolution::new(problem, rules, budget);
        explored = evolution.explore(&coarse, &starts);
    }
    let found = settled(&mut evolution, &fine, explored.best(), (problem, limits));

    let mut tour = Tour::unplanned(&fine, rules);
    let mut value = |route| {
        tour.replace(route);
        tour.value
    };
    let (to_beat, mut candidates) = found
        .as_ref()
        .map_or((0.0, Vec::new()), |route| (value(route), vec![problem.written(route)]));
    candidates.extend_from_slice(&rivals.given);
    let by_paper = rivals.by_paper.iter().zip(&starts[rivals.given.len()..]);
    let close = by_paper.filter(|(_, start)| value(start) >= CLEARLY_BEHIND * to_beat);
    candidates.extend(close.map(|(rival, _)| rival.clone()));
    problem.best_lawful(limits, candidates)
}

/// Of a listed ship, or 1 if there are none.
fn mean_weight(problem: &Problem) -> f64 {
    let weights = problem
        .traffic
        .ships
        .iter()
        .map(|predicted| predicted.ship.weight)
        .filter(|&weight| weight > 0.0);
    Some(weights.clone().sum::<f64>() / weights.count() as f64)
        .filter(|mean| *mean > 0.0)
        .unwrap_or(1.0)
}
