//! From a planned route to its flight plan.

use super::problem::Problem;
use crate::failure::Fallible;
use crate::flight::{Fitted, Itinerary, Limits, Schedule};
use crate::judge::assemble;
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
    let (mut route, traffic) = (Route::along(route), Some((problem.traffic, earlier)));
    route.settings.extend(fitted.map(|fitted| Setting::Fitted.recorded_as(fitted)));
    let schedule = problem.schedule(&route.itinerary());
    let mut plan = assemble(&route, schedule, traffic, problem.flight, limits)?;
    plan.method = search.method.to_string();
    plan.settings.extend(search.settings());
    plan.warn(search.initial.iter().flat_map(Route::warning_details));
    plan.warn(search.monitor.is_stopped().then(|| {
        let sentence = "The search was stopped early; this is the best route so far.";
        Warning::new(WarningCode::SearchStopped, sentence)
    }));
    Ok(plan)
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
