//! How far a search flatters itself on a history: it is run again without each part of that, and
//! judged on the part that it never saw.

use rayon::prelude::*;

use super::problem::Problem;
use crate::flight::{Fitted, Itinerary, Limits, Schedule};
use crate::judge::{RuledFlight, identified_by_fold, unheard_by_fold};
use crate::scenario::Traffic;
use crate::{Effort, Monitor, Position, Search, Sensor};

/// The flights that are credited with a ship before the one of this index, given all their schedules.
pub(super) type Earlier<'a> = &'a (dyn Fn(usize, &[Schedule]) -> Vec<(Schedule, Sensor)> + Sync);

/// For one flight, whose route `find` gives. `None` without a history.
pub(super) fn of_one(
    (problem, limits): (&Problem, &Limits),
    search: &Search,
    find: impl Fn(&Problem, &Search) -> Option<Itinerary<Position>> + Sync,
) -> Option<Fitted> {
    let find = |problems: &[Problem], search: &Search| Some(vec![find(&problems[0], search)?]);
    let problems = std::slice::from_ref(problem);
    match problem.identifies() {
        true => by_rule(problems, &[(limits, 0.0)], problem.traffic, search, |blind, _, search| {
            find(blind, search)
        }),
        false => of_several(problems, &|_, _| Vec::new(), search, find),
    }
}

/// The same for flights that identify, each with its limits and its delay. `find` is also given
/// what stands for `shared`, which holds all their ships.
pub(super) fn by_rule(
    problems: &[Problem],
    terms: &[(&Limits, f64)],
    shared: &Traffic,
    search: &Search,
    find: impl Fn(&[Problem], &Traffic, &Search) -> Option<Vec<Itinerary<Position>>> + Sync,
) -> Option<Fitted> {
    measured(problems, search, |fold, blind, search| {
        let known = shared.without_fold(fold);
        let each = problems.iter().zip(terms).zip(find(blind, &known, search)?);
        let each = each.map(|((problem, &(limits, delay)), route)| {
            RuledFlight::new(problem.flight, limits, &route, delay)
        });
        identified_by_fold(&each.collect::<Vec<_>>(), &known, shared)
    })
}

/// The same for flights that share their traffic.
pub(super) fn of_several(
    problems: &[Problem],
    earlier: Earlier,
    search: &Search,
    find: impl Fn(&[Problem], &Search) -> Option<Vec<Itinerary<Position>>> + Sync,
) -> Option<Fitted> {
    measured(problems, search, |_, blind, search| {
        let routes = &find(blind, search)?;
        let schedules: Vec<Schedule> =
            problems.iter().zip(routes).map(|(problem, route)| problem.schedule(route)).collect();
        let mut sums = vec![0.0; problems[0].traffic.unheard.folds];
        for (index, (problem, schedule)) in problems.iter().zip(&schedules).enumerate() {
            let (earlier, sensor) = (earlier(index, &schedules), &problem.flight.aircraft.sensor);
            let own = unheard_by_fold(schedule, problem.traffic, &earlier, sensor);
            sums.iter_mut().zip(own).for_each(|(sum, ships)| *sum += ships);
        }
        Some(sums)
    })
}

/// `by_fold` gives the weight that is found in each fold by a search of problems that lack one.
fn measured(
    problems: &[Problem],
    search: &Search,
    by_fold: impl Fn(usize, &[Problem], &Search) -> Option<Vec<f64>> + Sync,
) -> Option<Fitted> {
    let unheard = &problems[0].traffic.unheard;
    if unheard.passages.is_empty() {
        return None;
    }
    let without = |fold: usize| {
        let traffic: Vec<Traffic> =
            problems.iter().map(|problem| problem.traffic.without_fold(fold)).collect();
        let blind = problems.iter().zip(&traffic).map(|(problem, less)| problem.with_traffic(less));
        // Nothing may cut these short, or their routes would be too poor to flatter themselves. A given
        // route may have seen every day, and a seed that can be chosen can be chosen for its figure.
        let search = Search {
            seed: fold as u64,
            initial: None,
            effort: Effort::Quick,
            is_a_step: true,
            time_limit: None,
            monitor: Monitor::default(),
            ..search.clone()
        };
        by_fold(fold, &blind.collect::<Option<Vec<_>>>()?, &search)
    };
    let trials: Vec<_> = (0..unheard.folds).into_par_iter().map(without).collect();
    let (mut unseen, mut seen) = (0.0, 0.0);
    for (fold, ships) in
        trials.iter().enumerate().filter_map(|(fold, it)| Some((fold, it.as_ref()?)))
    {
        unseen += ships[fold];
        seen += (ships.iter().sum::<f64>() - ships[fold]) / (unheard.folds - 1) as f64;
    }
    // What chance adds to a mean falls with the root of its days, and the route had more of them.
    let by_chance = (seen - unseen).max(0.0) * (1.0 - 1.0 / unheard.folds as f64).sqrt();
    let measured = if by_chance > 0.0 { by_chance / (unseen + by_chance) } else { 0.0 };
    let inherited =
        search.initial.as_ref().and_then(Fitted::of).filter(|it| it.concerns(&unheard.windows));
    Fitted::new(&unheard.windows, inherited.map_or(measured, |it| it.excess.max(measured) - 1e-9))
}
