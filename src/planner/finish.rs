//! From a planned route to its flight plan.

use super::problem::Problem;
use crate::flight::{Itinerary, Limits};
use crate::judge::assemble;
use crate::{FlightPlan, Position, Result, Route, Search, Warning, WarningCode};

pub(super) fn finish(
    problem: &Problem,
    route: &Itinerary<Position>,
    limits: Limits,
    search: &Search,
) -> Result<FlightPlan> {
    let mut plan = assemble(&Route::along(route), Some(&problem.traffic), problem.sortie, limits)?;
    plan.method = search.method.to_string();
    plan.settings.extend(search.settings());
    plan.warn(search.initial.iter().flat_map(Route::warning_details));
    plan.warn(search.monitor.is_stopped().then(|| {
        let sentence = "The search was stopped early; this is the best route so far.";
        Warning::new(WarningCode::SearchStopped, sentence)
    }));
    Ok(plan)
}
