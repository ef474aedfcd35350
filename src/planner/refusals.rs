//! Why no route can be planned, and what would help.

use super::problem::Problem;
use crate::judge::refusal;
use crate::sortie::DEFAULT_WAYPOINTS;
use crate::{Error, Method};

/// The error for a paper method whose route cannot be made to keep the limits.
pub(super) fn beyond_repair(problem: &Problem, method: Method) -> Error {
    no_route(
        problem,
        &format!("no repair of the {method} route (--method auto may do better)"),
        None,
    )
}

/// Says that `nothing` was found, and names the limits in its way, with any that was not given.
pub(super) fn no_route(problem: &Problem, nothing: &str, implied_limit: Option<String>) -> Error {
    let (limits, units) = (&problem.limits, problem.sortie.units);
    let on_places = [
        implied_limit,
        (!limits.zones.is_empty())
            .then(|| "the zones of --avoid, which it cannot get round".to_owned()),
        limits.within.as_ref().map(|_| "the area of --within".to_owned()),
        (!limits.via.is_empty()).then(|| "the points of --via".to_owned()),
        (limits.clearance_km > 0.0)
            .then(|| format!("--clearance {}", units.show_km(limits.clearance_km))),
        limits
            .other_landing()
            .map(|landing| format!("{} {landing}", problem.sortie.end_words()[1].1)),
    ];
    let on_fuel = limits.fuel.shown(units).map(|(flag, amount)| format!("--{flag} {amount}"));
    let on_legs = [
        problem.sortie.bank_deg.map(|bank| format!("--bank {bank}")),
        problem.traffic.has_inspections().then(|| "the time spent inspecting".to_owned()),
        Some(format!("--waypoints {}", limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS))),
        (limits.min_leg_km > 0.0)
            .then(|| format!("--min-leg {}", units.show_km(limits.min_leg_km))),
    ];
    let in_the_way =
        on_places.into_iter().flatten().chain(on_fuel).chain(on_legs.into_iter().flatten());
    let in_the_way = in_the_way.collect::<Vec<_>>().join("; ");
    let unseen = if problem.traffic.searched.is_empty() { "" } else { " not already searched for" };
    let reason = format!(
        "{nothing} was found that brings a ship{unseen} within reach of the sensor under these \
         limits: {in_the_way}; relax one of them"
    );
    refusal(problem.sortie, &problem.traffic, &reason)
}
