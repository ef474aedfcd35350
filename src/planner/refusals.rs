//! Why no route can be planned, and what would help.

use super::problem::Problem;
use crate::judge::refusal;
use crate::message::{Message, message};
use crate::scenario::DEFAULT_WAYPOINTS;
use crate::{Failure, FailureCode, Method, Setting};

/// The error for a paper method whose route cannot be made to keep the limits.
pub(super) fn beyond_repair(problem: &Problem, method: Method) -> Failure {
    no_route(
        problem,
        message!(
            "no repair of the {method} route ({} may do better)",
            Setting::Method.with("auto")
        ),
        None,
    )
}

/// Says that `nothing` was found, and names the limits in its way, with any that was not given.
pub(super) fn no_route(
    problem: &Problem,
    nothing: Message,
    implied_limit: Option<Message>,
) -> Failure {
    let (limits, units) = (&problem.limits, problem.flight.labels.units);
    let on_places = [
        implied_limit,
        (!limits.zones.is_empty())
            .then(|| message!("the zones of {}, which it cannot get round", Setting::Avoid)),
        limits.within.as_ref().map(|_| message!("the area of {}", Setting::Within)),
        (!limits.via.is_empty()).then(|| message!("the points of {}", Setting::Via)),
        (limits.clearance_km > 0.0)
            .then(|| Setting::Clearance.with(units.show_km(limits.clearance_km))),
        limits.other_landing().map(|landing| problem.flight.ends.words()[1].1.with(landing)),
    ];
    let on_fuel = limits.fuel.shown(units).map(|(limit, amount)| limit.with(amount));
    let on_legs = [
        problem.flight.aircraft.bank_deg.map(|bank| Setting::Bank.with(bank)),
        problem.traffic.has_inspections().then(|| "the time spent inspecting".into()),
        Some(Setting::Waypoints.with(limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS))),
        (limits.min_leg_km > 0.0).then(|| Setting::MinLeg.with(units.show_km(limits.min_leg_km))),
    ];
    let in_the_way =
        on_places.into_iter().flatten().chain(on_fuel).chain(on_legs.into_iter().flatten());
    let in_the_way = Message::joined(in_the_way, "; ");
    let unseen = if problem.traffic.searched.is_empty() { "" } else { " not already searched for" };
    let reason = message!(
        "{} was found that brings a ship{unseen} within reach of the sensor under these limits: {}; \
         relax one of them",
        nothing,
        in_the_way
    );
    // Any of them may be the one in the way.
    let failure = Failure::new(FailureCode::NoRouteFound, reason).remedied_by(None);
    refusal(problem.flight, problem.traffic, failure)
}
