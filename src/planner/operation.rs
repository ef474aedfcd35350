//! Plans several flights together.

use std::time::Instant;

use super::auto::{JointTask, plan_together};
use super::finish::{planned_route, signed};
use super::identifying::{Entrant, routes_by_rule};
use super::problem::{Problem, prepared_to_plan};
use super::task::AutoTask;
use super::trial;
use crate::failure::Fallible;
use crate::flight::Itinerary;
use crate::judge::{Haste, ToJudge, assemble_by_rule, joined};
use crate::message::message;
use crate::scenario::{NamedFlights, Roster, Traffic};
use crate::{
    Failure, FailureCode, FlightPlan, Method, Operation, Position, Scenario, Search, Setting,
};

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
    let initials = std::iter::once(search.initial.clone())
        .chain(search.later_initials.iter().cloned().map(Some))
        .chain(std::iter::repeat(None));
    let searches: Vec<Search> = initials
        .take(roster.flights.len())
        .map(|initial| Search { initial, ..search.clone() })
        .collect();
    let search_of = |index: usize| &searches[index];
    let NamedFlights { name, flights } = roster.named(&[]);
    let prepared = prepared_to_plan(scenario, 1.0)?;
    let problems = roster.each(|index, _| {
        let (limits, reach) = (roster.limits[index].clone(), prepared.horizons[index].reach);
        let initial = search_of(index).initial.as_ref();
        Problem::new(&prepared.each[index], &flights[index], (limits, reach), initial)
    })?;
    let tasks =
        roster.each(|index, _| AutoTask::among_others(&problems[index], search_of(index)))?;
    if roster.identifies() {
        let searches: Vec<&Search> = (0..problems.len()).map(search_of).collect();
        let plans =
            plan_by_rule((&problems, &tasks), (roster, prepared.shared()), &searches, fewer)?;
        return Ok(joined(roster, name, plans, Some(&prepared)));
    }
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

/// For flights that identify. Each is planned on what those that depart before it leave.
fn plan_by_rule(
    (problems, tasks): (&[Problem], &[AutoTask]),
    (roster, shared): (&Roster, &Traffic),
    searches: &[&Search],
    fewer: &Operation,
) -> Fallible<Vec<FlightPlan>> {
    let terms: Vec<_> =
        tasks.iter().map(|task| &task.limits).zip(roster.delays.iter().copied()).collect();
    let found = |problems: &[Problem], shared: &Traffic, search: &Search, may_start: bool| {
        let rivals = tasks.iter().enumerate().map(|(index, task)| {
            let mut rivals = task.rivals(may_start).clone();
            rivals
                .given
                .extend(fewer.flights.get(index).filter(|_| may_start).map(FlightPlan::itinerary));
            rivals
        });
        let rivals: Vec<_> = rivals.collect();
        let each = problems.iter().zip(&terms).zip(&rivals);
        let each = each.map(|((problem, &(limits, delay)), rivals)| Entrant {
            problem,
            limits,
            rivals,
            delay,
        });
        routes_by_rule(&each.collect::<Vec<_>>(), shared, search)
    };
    let mut routes = found(problems, shared, searches[0], true);
    let fitted =
        trial::by_rule(problems, &terms, shared, searches[0], |problems, known, search| {
            found(problems, known, search, false).into_iter().collect()
        });
    let routes = roster.each(|index, _| {
        let route = routes[index].take().ok_or_else(|| tasks[index].no_route(&problems[index]))?;
        Ok(planned_route(&route, fitted))
    })?;
    let each =
        problems.iter().zip(&terms).zip(&routes).map(|((problem, &(limits, delay)), route)| {
            ToJudge {
                route,
                flight: problem.flight,
                limits: limits.clone(),
                traffic: problem.traffic,
                delay,
            }
        });
    let plans = assemble_by_rule(each.collect(), shared, Haste::NONE)?.into_iter().enumerate();
    Ok(plans
        .map(|(index, plan)| {
            tasks[index].described(&problems[index], signed(plan, searches[index]))
        })
        .collect())
}
