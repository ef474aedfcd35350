//! Single simulated flights, for `benches/identify.rs`.

use super::by_rule::{RuledFlight, brief_each};
use super::haste::Haste;
use crate::simulate::{DrawStream, Fleet, Trials, fly};
use crate::{Failure, FlightPlan, Scenario};

/// Gives `time` a function that flies the scenario's `plan` over one of so many `draws`, and says
/// how many ships it identifies.
///
/// # Errors
/// As for [`Scenario::score`].
pub fn with_flights(
    scenario: &Scenario,
    (plan, draws): (&FlightPlan, usize),
    mut time: impl FnMut(&dyn Fn(usize) -> usize),
) -> Result<(), Failure> {
    let (route, flight) = (plan.itinerary(), &scenario.roster.flights[0]);
    let prepared =
        scenario.prepared_for(std::slice::from_ref(&route), std::slice::from_ref(&plan.limits))?;
    let trials = Trials::new(Fleet::new(prepared.shared(), &[], 0.0), DrawStream::Judging, draws);
    brief_each(
        &[RuledFlight::new(flight, &plan.limits, &route, 0.0)],
        prepared.shared(),
        Haste::NONE,
        |_, crewed, brief| {
            time(&|draw| {
                let log = fly(brief, &trials.ships(draw, &crewed.laid, 0.0));
                log.encounters.iter().filter(|met| met.identified.is_some()).count()
            });
        },
    )
}
