//! Promised against sighted.

use serde_json::{Value, json};

use super::basis;
use super::json::{extended, route};
use super::plan::{PlanReport, files};
use super::table::table;
use crate::output::Written;
use crate::output::hindcast_tables::{flights, reliability, verdict};
use crate::units::counted;
use crate::{Debrief, Forecast, Hindcast};

pub(super) fn text(found: &Hindcast, recording: &Forecast, written: &Written) -> String {
    let basis = found.flights.first().map(|first| {
        let of_first = if found.flights.len() > 1 { "For the first flight:\n" } else { "" };
        format!("{of_first}{}", basis::of_plan(&first.plan, recording))
    });
    let sections = [
        format!(
            "Hindcast of {}\n{}\n",
            counted(found.flights.len(), "flight"),
            verdict(found.tally()).join("\n")
        ),
        table(&flights(found)),
        table(&reliability(found)),
        basis.unwrap_or_default(),
        files(written),
    ];
    sections.into_iter().filter(|section| !section.trim().is_empty()).collect::<Vec<_>>().join("\n")
}

/// That of the first flight's plan, with the sums over all the flights.
pub(super) fn json(found: &Hindcast, recording: &Forecast, written: &Written) -> Value {
    let first = found
        .flights
        .first()
        .map(|first| PlanReport::new(&first.plan, Some(recording), written).json());
    let run = |flight: &Debrief| {
        extended(
            extended(json!({ "depart": flight.plan.depart }), route(&flight.plan)),
            json!(flight.tally()),
        )
    };
    let plans = || found.flights.iter().map(|flight| &flight.plan);
    let more = json!({ "ships_used": plans().map(|plan| plan.contacts.len()).sum::<usize>(), "total_weight": plans().map(|plan| plan.total_weight).sum::<f64>(), "reliability": found.reliability(), "runs": found.flights.iter().map(run).collect::<Value>() });
    extended(extended(first.unwrap_or_else(|| json!({})), json!(found.tally())), more)
}
