//! A joint search's outer loop, which breeds whole operations.

use geo::Coord;
use rand::RngExt;

use super::repertoire::Repertoire;
use super::runs::Run;
use super::squadron::{Routes, Squadron};
use crate::flight::Itinerary;
use crate::planner::auto::breeding::evolve::{BREEDING_ENDS, FOUNDING_ENDS};
use crate::planner::auto::breeding::pool::{Found, Pool};
use crate::planner::auto::budget::Budget;

/// At normal effort, this many operations found the pool, and parents come from so many at first.
const FOUNDERS: f64 = 16.0;
const PARENTS: f64 = 8.0;
/// The share of a run's work that each flight has in a child.
const CHILD_SHARE: f64 = 0.6;
/// The share of their value that routes would give up to be of no length.
const THRIFT: f64 = 5e-4;

/// Every so many generations the whole repertoire is tried, and not only its newest routes. That
/// costs as the square of the flights, so with many it is done less often.
const REVIEW_EVERY: usize = 8;
/// A run's work, over that of its annealing alone.
const WITH_CHANGES: f64 = 1.1;

/// The best routes on coarse clouds. Two founders begin from `starts`.
pub(super) fn explore<'a>(
    squadron: &Squadron<'a>,
    budget: &mut Budget<'a>,
    starts: &[Option<Itinerary<Coord>>],
) -> Option<Routes> {
    let (growth, work) = (budget.growth(), budget.run_work());
    let (founders, founder_work) = (
        ((FOUNDERS * growth) as usize).max(4).next_multiple_of(2),
        WITH_CHANGES * work * squadron.0.len() as f64,
    );
    let founded = budget.run(founders, founder_work, |index, rng| {
        let routes = (index < 2 || budget.is_before(FOUNDING_ENDS / 2.0)).then(|| {
            Run { squadron, budget, rng, work }.found(if index < 2 { starts } else { &[] })
        })?;
        Some(squadron.judged(routes))
    });
    budget.spend(founders, founder_work);
    let (mut pool, mut repertoire) = (Pool::new(), Repertoire::default());
    founded.iter().for_each(|found| repertoire.learn(squadron, &found.route, 0..found.route.len()));
    pool.admit(founded, |found| merit(squadron, found));
    let review_every = REVIEW_EVERY * (squadron.0.len().pow(2) / 12).max(1);
    for generation in 0usize.. {
        let (elite, latest) =
            if generation % review_every == 0 { (2, usize::MAX) } else { (1, 2 * budget.brood()) };
        let swapped = pool
            .top(elite)
            .iter()
            .filter_map(|found| repertoire.improved(squadron, &found.route, latest));
        pool.admit(swapped.map(|routes| squadron.judged(routes)).collect(), |found| {
            merit(squadron, found)
        });
        if pool.best().is_empty() || !budget.is_before(BREEDING_ENDS - 0.02 / growth) {
            break;
        }
        breed(squadron, budget, &mut pool, &mut repertoire);
    }
    pool.best().first().map(|found| found.route.clone())
}

fn breed<'a>(
    squadron: &Squadron<'a>,
    budget: &mut Budget<'a>,
    pool: &mut Pool<Routes>,
    repertoire: &mut Repertoire,
) {
    let (left, work) = (1.0 - budget.progress() / BREEDING_ENDS, CHILD_SHARE * budget.run_work());
    let (parents, merit) = (1 + (left * PARENTS * budget.growth().sqrt()) as usize, |found: &_| {
        merit(squadron, found)
    });
    // Children change different flights, and their gains often add up.
    let grafted = |best: &Found<Routes>, child: &Routes, changed: [usize; 2]| {
        let mut routes = best.route.clone();
        changed.into_iter().for_each(|flight| routes[flight].clone_from(&child[flight]));
        (routes.len() > 2)
            .then(|| squadron.judged(routes))
            .filter(|found| merit(found) > merit(best))
    };
    let children = budget.run(budget.brood(), 2.0 * WITH_CHANGES * work, |_, rng| {
        let [mother, father] = [parents, parents + 4]
            .map(|count| (rng.random::<f64>().powf(1.5) * pool.top(count).len() as f64) as usize);
        let (routes, changed) = Run { squadron, budget, rng, work }
            .breed(&pool.best()[mother].route, &pool.best()[father].route)?;
        let (best, child) = (&pool.best()[0], squadron.judged(routes));
        let improves = merit(&child) > merit(best)
            || (mother > 0 && grafted(best, &child.route, changed).is_some());
        Some((child, changed, improves))
    });
    budget.spend(budget.brood(), 2.0 * WITH_CHANGES * work);
    for (child, changed, improves) in children {
        repertoire.learn(squadron, &child.route, changed);
        let grafted = improves.then(|| grafted(&pool.best()[0], &child.route, changed)).flatten();
        pool.admit(grafted.into_iter().chain([child]).collect(), merit);
    }
}

/// Far less for each flight that has no route within its range.
fn merit(squadron: &Squadron, found: &Found<Routes>) -> f64 {
    let ranges = squadron.0.iter().map(|member| member.rules.range_km());
    let lacking = ranges
        .clone()
        .zip(&found.route)
        .filter(|(km, flown)| flown.as_ref().is_none_or(|flown| flown.fuel_km > *km));
    found.value * (1.0 - THRIFT * found.fuel_km / ranges.sum::<f64>())
        / (1 + lacking.count()) as f64
}
