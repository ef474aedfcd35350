//! A flight on each of several days.

use serde_json::{Value, json};

use super::alerts::Alerts;
use super::basis;
use super::json::with_warnings;
use super::plan::{PlanReport, files, run_json};
use super::table::table;
use crate::merging::extended;
use crate::output::Written;
use crate::output::programme_tables::{days, title, verdict};
use crate::{FlightPlan, Forecast, Programme};

pub(super) fn text(
    programme: &Programme,
    forecast: &Forecast,
    written: &Written,
    alerts: &Alerts,
) -> String {
    let basis = |first| format!("For the first day:\n{}", basis::of_plan(first, forecast));
    basis::sections([
        format!("{}\n{}\n", title(programme), verdict(programme).join("\n")),
        alerts.text(),
        table(&days(programme)),
        programme.days.first().map(basis).unwrap_or_default(),
        files(written),
    ])
}

pub(super) fn json(programme: &Programme, forecast: &Forecast, written: &Written) -> Value {
    let day = |plan: &FlightPlan| {
        let own = PlanReport::new(plan, None, &Written::default()).json();
        let warnings = [plan.violation_details(), plan.warning_details()].concat();
        with_warnings(extended(json!({ "depart": plan.depart }), own), &warnings)
    };
    let whole = json!({
        "watched": programme.watched,
        "watched_by_standard": programme.watched_by_standard,
        "watched_with_flown": programme.watched_with_earlier,
        "expected_ships": programme.expected_ships(),
        "standard_ships": programme.standard_ships,
        "kept": programme.kept(),
        "seed": programme.seed,
        "days": programme.days.iter().map(day).collect::<Value>(),
    });
    let first = programme.days.first().map(|first| run_json(first, Some(forecast), written));
    extended(whole, first.unwrap_or_else(|| json!({})))
}
