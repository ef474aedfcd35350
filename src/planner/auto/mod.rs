//! `auto`: the most expected ships under every limit at once.
//!
//! The ships become weighted points ([`survey`]). Short annealing runs ([`anneal`]) over a coarse
//! set of them breed a route's shape ([`evolve`]), and a fine set places its waypoints. The search
//! only proposes: what it returns has passed the exact check of the limits, and won on the exact
//! figure.

mod anneal;
mod budget;
mod coverage;
mod draft;
mod evolve;
mod field;
mod kernel;
#[cfg(feature = "bench-internals")]
pub(crate) mod kernel_bench;
mod mover;
mod moves;
mod optics;
pub(super) mod parallel_tracks;
mod particles;
mod pool;
mod rebuild;
#[cfg(any(test, feature = "bench-internals"))]
mod scalar;
mod survey;
mod tour;

use std::time::Instant;

use geo::Coord;

use self::budget::Budget;
use self::draft::Rules;
use self::evolve::Evolution;
use self::survey::{Detail, Survey};
use self::tour::Tour;
use super::DEFAULT_WAYPOINTS;
use super::scene::{Scene, least_by};
use crate::flight::Limits;
use crate::{Position, Search};

/// A rival this far behind on the fine field cannot be ahead on the exact figure.
const CLEARLY_BEHIND: f64 = 0.85;

/// The best route found within `limits`, never worse than any of `rivals` that keeps them.
pub(super) fn plan(
    scene: &Scene,
    limits: &Limits,
    search: &Search,
    rivals: &[Vec<Position>],
    began: Instant,
) -> Option<Vec<Position>> {
    let survey = Survey::new(scene, limits.range_km.unwrap_or(f64::INFINITY));
    let rules = rules_for(scene, limits, &survey);
    let starts: Vec<Vec<Coord>> = rivals.iter().map(|route| scene.projected(route)).collect();
    let budget = Budget::new(search, scene.has_moving_ships(), began);
    let mut evolution = Evolution::new(scene, rules, budget, search.seed);
    let explore = || evolution.explore(&survey.field(Detail::Coarse), &starts);
    let (explored, fine) = rayon::join(explore, || survey.field(Detail::Fine));
    let found = evolution.polish(&fine, &explored);

    let mut lawful = found
        .iter()
        .map(|route| (route, scene.written(route)))
        .filter(|(_, written)| limits.allow(written));
    let mut tour = Tour::new(&fine, rules, &[Coord::zero()]);
    let mut value = |route: &[Coord]| {
        tour.replace(route);
        tour.value
    };
    let (to_beat, mut candidates) =
        lawful.next().map_or((0.0, Vec::new()), |(route, written)| (value(route), vec![written]));
    let close =
        rivals.iter().zip(&starts).filter(|(_, start)| value(start) >= CLEARLY_BEHIND * to_beat);
    candidates.extend(close.map(|(rival, _)| rival.clone()));
    best_lawful(scene, limits, candidates)
}

fn rules_for<'a>(scene: &'a Scene, limits: &Limits, survey: &Survey) -> Rules<'a> {
    Rules {
        globe: &scene.globe,
        airspace: &scene.airspace,
        fixed_start: limits.base.is_some(),
        range_km: limits.range_km.unwrap_or(f64::INFINITY),
        most_waypoints: limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS),
        min_leg_km: scene.globe.safe_minimum_km(limits.min_leg_km),
        stride_km: survey.stride_km,
    }
}

/// Of the routes that keep the limits, the one with the most expected ships; the first of equals.
fn best_lawful(
    scene: &Scene,
    limits: &Limits,
    mut routes: Vec<Vec<Position>>,
) -> Option<Vec<Position>> {
    routes.retain(|route| limits.allow(route));
    if routes.len() == 1 {
        return routes.pop();
    }
    least_by(routes.into_iter(), |route| -scene.expected_ships(route))
}
