//! Plans several flights together.

use std::time::Instant;

use super::auto::{JointTask, plan_together};
use super::problem::{Problem, prepared_to_plan};
use super::task::AutoTask;
use super::trial;
use crate::failure::Fallible;
use crate::flight::Itinerary;
use crate::judge::joined;
use crate::message::message;
use crate::scenario::NamedFlights;
use crate::{Failure, FailureCode, Method, Operation, Position, Scenario, Search, Setting};

/// No worse than `fewer`, which has routes for the first so many flights.
pub(super) fn plan_beyond(
    scenario: &Scenario,
    search: &Search,
    fewer: &Operation,
) -> Fallible<Operation> {
    let (began, roster) = (Instant::now(), &scenario.roster);
    if search.method != Method::Auto {
        let (method, auto) = (search.method, Setting::Method.with(Method::Auto));
        let sentence = message!("the {method} method plans one flight; use {} for several", auto);
        return Err(
            Failure::new(FailureCode::UnsuitedMethod, sentence).with("method", method.word())
        );
    }
    let later = Search { initial: None, ..search.clone() };
    let search_of = |index: usize| if index == 0 { search } else { &later };
    let NamedFlights { name, flights } = roster.named(&[]);
    let prepared = prepared_to_plan(scenario, 1.0)?;
    let problems = roster.each(|index, _| {
        let (limits, reach) = (roster.limits[index].clone(), prepared.horizons[index].reach);
        let initial = search_of(index).initial.as_ref();
        Problem::new(&prepared.each[index], &flights[index], (limits, reach), initial)
    })?;
    let tasks =
        roster.each(|index, _| AutoTask::among_others(&problems[index], search_of(index)))?;
    let given = |index: usize| fewer.flights.get(index).map(|flight| flight.itinerary());
    let together = |problems: &[Problem], search: &Search, began, may_start: bool| {
        let joint = tasks.iter().enumerate().map(|(index, task)| JointTask {
            problem: &problems[index],
            limits: &task.limits,
            delay: roster.delays[index],
            start: given(index).or_else(|| task.initial()).filter(|_| may_start),
        });
        plan_together(&joint.collect::<Vec<_>>(), search, began)
    };
    let mut found = together(&problems, search, began, true);
    let routes = roster.each(|index, _| {
        found[index].take().map_or_else(|| tasks[index].fallback(&problems[index]), Ok)
    })?;
    let again = |problems: &[Problem], search: &Search| {
        together(problems, search, Instant::now(), false).into_iter().collect()
    };
    let earlier = |index, schedules: &[_]| roster.earlier(index, schedules);
    let fitted = trial::of_several(&problems, &earlier, search, again);

    let assembled = |routes: &[Itinerary<Position>]| -> Fallible<Operation> {
        let schedules: Vec<_> =
            problems.iter().zip(routes).map(|(problem, route)| problem.schedule(route)).collect();
        let plans = roster.each(|index, _| {
            let earlier = roster.earlier(index, &schedules);
            tasks[index].finish(
                &problems[index],
                (&routes[index], fitted),
                &earlier,
                search_of(index),
            )
        })?;
        Ok(joined(roster, name.clone(), plans, Some(&prepared)))
    };
    let operation = assembled(&routes)?;
    if operation.expected_ships >= fewer.expected_ships {
        return Ok(operation);
    }
    let kept = routes.into_iter().enumerate().map(|(index, route)| given(index).unwrap_or(route));
    let kept = assembled(&kept.collect::<Vec<_>>())?;
    let is_lawful = kept.flights.iter().all(|flight| flight.violations.is_empty());
    Ok(if is_lawful { kept } else { operation })
}
