//! Several flights together, and then each alone.

use serde_json::{Value, json};

use super::alerts::Alerts;
use super::basis;
use super::json::{history, identification, with_warnings};
use super::plan::{PlanReport, expected_ships, files, run_json};
use crate::merging::extended;
use crate::output::Written;
use crate::{FlightPlan, Forecast};

pub(super) fn text(
    whole: &FlightPlan,
    flights: &[FlightPlan],
    forecast: Option<&Forecast>,
    written: &Written,
    alerts: &Alerts,
) -> String {
    let name = whole.name.replace('\n', " ");
    let mut sections = vec![
        format!("{name}: {} flights together\n{}", flights.len(), expected_ships(whole)),
        alerts.text(),
    ];
    sections.extend(
        flights.iter().map(|flight| {
            PlanReport::new(flight, None, &Written::default()).text(&Alerts::default())
        }),
    );
    sections.extend(forecast.map(|forecast| basis::of_plan(whole, forecast)));
    sections.push(files(written));
    basis::sections(sections)
}

pub(super) fn json(
    whole: &FlightPlan,
    flights: &[FlightPlan],
    forecast: Option<&Forecast>,
    written: &Written,
) -> Value {
    let flight = |plan: &FlightPlan| {
        let warnings = [plan.violation_details(), plan.warning_details()].concat();
        with_warnings(PlanReport::new(plan, None, &Written::default()).json(), &warnings)
    };
    let joint = json!({
        "name": whole.name,
        "method": whole.method,
        "ships_used": whole.contacts.len(),
        "expected_ships": whole.sensor.map(|_| whole.expected_ships),
        "expected_count": whole.sensor.map(|_| whole.expected_count),
        "total_weight": whole.sensor.map(|_| whole.total_weight),
        "history": history(whole),
        "length_km": whole.length_km,
        "flights": flights.iter().map(flight).collect::<Value>(),
    });
    extended(extended(joint, identification(whole)), run_json(whole, forecast, written))
}
