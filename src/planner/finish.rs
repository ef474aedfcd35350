//! From a planned route to its flight plan.

use super::problem::Problem;
use crate::failure::Fallible;
use crate::flight::{Fitted, Itinerary, Limits, Schedule};
use crate::judge::{Haste, ToJudge, assemble, assemble_by_rule};
use crate::{FlightPlan, Position, Route, Search, Sensor, Setting, Warning, WarningCode};

/// With so many, the plan's contacts are most of the memory in use.
const MANY_SHIPS: usize = 20_000;

/// `earlier` has the flights that are credited with a ship first.
pub(super) fn finish(
    problem: &Problem,
    (route, fitted): (&Itinerary<Position>, Option<Fitted>),
    earlier: &[(Schedule, Sensor)],
    limits: Limits,
    search: &Search,
) -> Fallible<FlightPlan> {
    if problem.traffic.ships.len() > MANY_SHIPS {
        return_freed_memory();
    }
    let (route, traffic, flight) = (planned_route(route, fitted), problem.traffic, problem.flight);
    let plan = match problem.identifies() {
        true => assemble_by_rule(
            vec![ToJudge { route: &route, flight, limits, traffic, delay: 0.0 }],
            traffic,
            Haste::NONE,
        )?
        .remove(0),
        false => assemble(
            &route,
            problem.schedule(&route.itinerary()),
            Some((traffic, earlier)),
            flight,
            limits,
        )?,
    };
    Ok(signed(plan, search))
}

pub(super) fn planned_route(itinerary: &Itinerary<Position>, fitted: Option<Fitted>) -> Route {
    let mut route = Route::along(itinerary);
    route.settings.extend(fitted.map(|fitted| Setting::Fitted.recorded_as(fitted)));
    route
}

/// With the search that found it.
pub(super) fn signed(mut plan: FlightPlan, search: &Search) -> FlightPlan {
    plan.method = search.method.to_string();
    plan.settings.extend(search.settings());
    plan.warn(search.initial.iter().flat_map(Route::warning_details));
    plan.warn(search.monitor.is_stopped().then(|| {
        let sentence = "The search was stopped early; this is the best route so far.";
        Warning::new(WarningCode::SearchStopped, sentence)
    }));
    plan
}

/// glibc keeps what each of the search's threads has freed, where one large list cannot use it.
fn return_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            /// It takes the allocator's own locks, and touches nothing that is in use.
            safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
        }
        malloc_trim(0);
    }
}
