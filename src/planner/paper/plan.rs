//! A route by one of the paper's methods, within the user's limits.

use super::problem::PaperProblem;
use super::repair;
use crate::failure::Fallible;
use crate::flight::Itinerary;
use crate::message::{Message, message};
use crate::planner::finish::finish;
use crate::planner::initial::waypoint_limit;
use crate::planner::problem::Problem;
use crate::planner::refusals::beyond_repair;
use crate::planner::trial;
use crate::{
    Failure, FailureCode, FlightPlan, Method, Position, Search, Setting, Warning, WarningCode,
};

pub(in crate::planner) const METHODS: [Method; 5] =
    [Method::Newton, Method::Centroid, Method::Angular, Method::SplitAngular, Method::GlobalNewton];

struct PaperResult {
    route: Itinerary<Position>,
    rounds: usize,
    /// Whether the method's own route broke a limit.
    repaired: bool,
}

/// Why the paper's methods cannot take this problem, and the setting that asks too much.
pub(in crate::planner) fn unsuited(problem: &Problem) -> Option<(&'static str, Setting)> {
    let open = problem.landing.map(|_| {
        (
            "plans closed routes only",
            problem.flight.ends.from.map_or(Setting::LandAt, |_| Setting::From),
        )
    });
    open.or(problem.via.first().map(|_| ("passes no given points", Setting::Via)))
}

/// The flight plan by the search's method.
pub(in crate::planner) fn plan(problem: &Problem, search: &Search) -> Fallible<FlightPlan> {
    let method = search.method;
    if let Some((what, setting)) = unsuited(problem) {
        return Err(Failure::new(
            FailureCode::UnsuitedMethod,
            message!(
                "the {method} method {what}; use {} with {}",
                Setting::Method.with("auto"),
                setting
            ),
        )
        .with("method", method.word())
        .remedied_by(Setting::Method));
    }
    let waypoints = waypoint_limit(problem, search)?;
    let outcome = solve(problem, method, waypoints, search)?;
    let again = |problem: &Problem, search: &Search| route(problem, method, waypoints, search).ok();
    let fitted = trial::of_one((problem, &problem.limits), search, again);
    let mut plan = finish(problem, (&outcome.route, fitted), &[], problem.limits.clone(), search)?;
    if outcome.rounds > 0 {
        plan.remark([format!("Rounds of {method}: {}.", outcome.rounds)]);
    }
    if problem.has_moving_ships() {
        plan.remark([
            "This method plans on mid-flight positions; the figures are for the moving ships.",
        ]);
    }
    if !problem.traffic.searched.is_empty() {
        plan.remark(["This method plans as if nothing else were searched."]);
    }
    let warning = |code, rest: Message| {
        Warning::new(code, message!("The {method} method {}", rest)).with("method", method.word())
    };
    let repaired = message!(
        "knows no limits, so its route was repaired to meet yours; {} plans within them.",
        Setting::Method.with("auto")
    );
    plan.warn(outcome.repaired.then(|| warning(WarningCode::RouteRepaired, repaired)));
    if search.initial.is_some() && matches!(method, Method::Angular | Method::SplitAngular) {
        let unused =
            message!("starts from no route, so {} set only the waypoint count.", Setting::Initial);
        plan.warn([warning(WarningCode::InitialUnused, unused)]);
    }
    Ok(plan)
}

/// A method's closed route, within the user's limits.
pub(in crate::planner) fn route(
    problem: &Problem,
    method: Method,
    waypoints: usize,
    search: &Search,
) -> Fallible<Itinerary<Position>> {
    solve(problem, method, waypoints, search).map(|outcome| outcome.route)
}

/// The `newton` loop, with its last leg bent to any points to pass and the landing. It keeps no limits: it only suggests
/// a length for a flight that was given none.
pub(in crate::planner) fn newton_route_to_landing(
    problem: &Problem,
    waypoints: usize,
    search: &Search,
) -> Fallible<Itinerary<Position>> {
    let (mut points, _) =
        PaperProblem::new(problem, 0.0).run(problem, Method::Newton, waypoints, search)?;
    points.extend(problem.via.iter().copied().chain(problem.landing.or(problem.start)));
    Ok(problem.written(&Itinerary::open(points)))
}

fn solve(
    problem: &Problem,
    method: Method,
    waypoints: usize,
    search: &Search,
) -> Fallible<PaperResult> {
    let for_flight_of = |hours: f64| {
        let paper = PaperProblem::new(problem, hours / 2.0);
        let (ring, rounds) = paper.run(problem, method, waypoints, search)?;
        let (route, repaired) = repair::within_limits(problem, &paper.ships, ring)
            .ok_or_else(|| beyond_repair(problem, method))?;
        Ok(PaperResult { route, rounds, repaired })
    };
    let (fuel, aircraft) = (problem.limits.fuel, &problem.limits.aircraft);
    let outcome = for_flight_of(if fuel.is_limited() { fuel.most_hours(aircraft) } else { 0.0 })?;
    // Mid-flight depends on the route's length, which only a first plan can tell.
    if problem.has_moving_ships() {
        for_flight_of(problem.schedule(&outcome.route).duration_hours())
    } else {
        Ok(outcome)
    }
}
