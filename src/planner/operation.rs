//! Plans several flights together.

use std::time::Instant;

use super::auto::{JointTask, plan_together};
use super::plan::plan;
use super::problem::Problem;
use super::task::AutoTask;
use crate::flight::Itinerary;
use crate::judge::joined;
use crate::scenario::{Roster, for_each_flight};
use crate::{Error, Method, Operation, Position, Result, Search, Ship, Sortie};

/// Plans a flight for each sortie, so that together they sight the most ships. What concerns the
/// ships, such as `area`, `movement`, `density` and `searched`, is taken from the first, and any
/// initial route is the first's. Names that two share get a letter or a number.
///
/// ```
/// use seasweep::{Distance, Effort, Search, Ship, Sortie};
///
/// let ships = ["51.3,-6.0", "49.4,-5.0"].map(|at| Ship::new(at.parse().unwrap(), Distance::from_km(2.0)));
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// (sortie.base, sortie.range) = (Some("EGHQ".parse()?), Some(Distance::from_km(250.0)));
/// search.effort = Effort::Quick;
///
/// let operation = seasweep::plan_operation(&ships, &[sortie.clone(), sortie], &search)?;
/// assert!(operation.expected_ships > 1.9 && operation.flights[1].length_km <= 250.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If there are more than 26 sorties or none, only some have a departure, the method is not
/// [`Method::Auto`], and as for [`plan`]. The message names the flight.
pub fn plan_operation(ships: &[Ship], sorties: &[Sortie], search: &Search) -> Result<Operation> {
    match sorties {
        [sortie] => plan(ships, sortie, search).map(Operation::from),
        _ => plan_beyond(ships, sorties, search, &Operation::default()),
    }
}

/// No worse than `fewer`, which has routes for the first so many sorties.
pub(super) fn plan_beyond(
    ships: &[Ship],
    sorties: &[Sortie],
    search: &Search,
    fewer: &Operation,
) -> Result<Operation> {
    let (began, roster) = (Instant::now(), Roster::new(sorties)?);
    if search.method != Method::Auto {
        return Err(Error::Usage(format!(
            "the {} method plans one flight; use --method auto for several",
            search.method
        )));
    }
    let Roster { sorties, limits, delays, .. } = &roster;
    let later = Search { initial: None, ..search.clone() };
    let search_of = |index: usize| if index == 0 { search } else { &later };
    let bounds =
        for_each_flight(sorties, |index, sortie| Problem::bounds(&limits[index], sortie, 1.0))?;
    let shared = roster.traffic(ships, &bounds)?;
    let mut problems = for_each_flight(sorties, |index, sortie| {
        let (traffic, initial) =
            (shared.for_later_flight(delays[index]), search_of(index).initial.as_ref());
        Problem::with_traffic(traffic, sortie, (limits[index].clone(), bounds[index].1), initial)
    })?;
    let tasks = for_each_flight(&problems, |index, problem| {
        AutoTask::among_others(problem, search_of(index))
    })?;
    let given = |index: usize| fewer.flights.get(index).map(|flight| flight.itinerary());
    let joint =
        |(index, task): (usize, &AutoTask)| (index, given(index).or_else(|| task.initial()));
    let joint = tasks.iter().enumerate().map(joint).map(|(index, start)| JointTask {
        problem: &problems[index],
        limits: &tasks[index].limits,
        delay: delays[index],
        start,
    });
    let found = plan_together(&joint.collect::<Vec<_>>(), search, began);
    let routes = for_each_flight(found, |index, route| {
        route.map_or_else(|| tasks[index].fallback(&problems[index]), Ok)
    })?;

    let mut assembled = |routes: &[Itinerary<Position>]| {
        let schedules: Vec<_> =
            problems.iter().zip(routes).map(|(problem, route)| problem.schedule(route)).collect();
        let flights = for_each_flight(&mut problems, |index, problem| {
            problem.traffic.earlier = roster.earlier(index, &schedules);
            tasks[index].finish(problem, &routes[index], search_of(index))
        })?;
        let traffics: Vec<_> = problems.iter().map(|problem| &problem.traffic).collect();
        Ok(joined(&roster, flights, Some((&shared, &traffics))))
    };
    let operation = assembled(&routes)?;
    if operation.expected_ships >= fewer.expected_ships {
        return Ok(operation);
    }
    let kept = assembled(
        &routes
            .into_iter()
            .enumerate()
            .map(|(index, route)| given(index).unwrap_or(route))
            .collect::<Vec<_>>(),
    )?;
    Ok(if kept.flights.iter().all(|flight| flight.violations.is_empty()) {
        kept
    } else {
        operation
    })
}
