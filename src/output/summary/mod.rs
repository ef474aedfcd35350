//! What a command reports, as text and as JSON.

mod basis;
mod comparison;
mod hindcast;
mod json;
mod operation;
mod plan;
mod ships;
mod table;
mod tradeoff;

use serde_json::Value;

use super::Written;
use crate::{Comparison, FlightPlan, Forecast, Hindcast, Operation, Tradeoff, Warning};

/// A result as the command reports it. `docs/commands.md` lists the JSON members.
///
/// ```
/// use seasweep::output::{Summary, Written};
///
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
///
/// let summary = Summary::of_plan(&plan, None, &Written::default());
/// assert!(summary.text().contains("NM, 2 waypoints"));
/// assert!(summary.json().contains(r#""closed": true"#) && summary.warnings().is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Summary {
    text: String,
    object: Value,
    warnings: Vec<Warning>,
}

impl Summary {
    /// Of one route, with the forecast that it was planned or judged on, and the files written.
    pub fn of_plan(plan: &FlightPlan, forecast: Option<&Forecast>, written: &Written) -> Self {
        let warnings =
            [plan.violation_details(), plan.warning_details(), written.warning_details()];
        let report = plan::PlanReport::new(plan, forecast, written);
        Self::new(report.text(), report.json(), warnings.concat())
    }

    /// The same for any number of flights.
    pub fn of_operation(
        operation: &Operation,
        forecast: Option<&Forecast>,
        written: &Written,
    ) -> Self {
        let flights = &operation.flights[..];
        if let [plan] = flights {
            return Self::of_plan(plan, forecast, written);
        }
        let whole = &operation.overview();
        let warnings =
            [whole.violation_details(), whole.warning_details(), written.warning_details()];
        Self::new(
            operation::text(whole, flights, forecast, written),
            operation::json(whole, flights, forecast, written),
            warnings.concat(),
        )
    }

    /// Of the rows that [`compare`](crate::compare) gave.
    pub fn of_comparison(rows: &[Comparison], forecast: &Forecast) -> Self {
        let none = FlightPlan::default();
        let best = rows.first().map_or(&none, |row| &row.plan);
        let text =
            format!("{}\n{}", comparison::text(rows, best.units), basis::of_plan(best, forecast));
        Self::new(text, comparison::json(rows, best), best.warning_details())
    }

    /// Of the curves that [`tradeoff`](crate::tradeoff) gave.
    pub fn of_tradeoff(curves: &Tradeoff, forecast: &Forecast) -> Self {
        let none = FlightPlan::default();
        let own = curves.by_range.iter().find(|(range, _)| *range == curves.range);
        let own = own.map_or(&none, |(_, plan)| plan);
        let text = format!("{}\n{}", tradeoff::text(curves, own), basis::of_plan(own, forecast));
        Self::new(text, tradeoff::json(curves, own), own.warning_details())
    }

    /// Of what [`hindcast`](crate::hindcast) found in this recording, and the files written.
    pub fn of_hindcast(found: &Hindcast, recording: &Forecast, written: &Written) -> Self {
        let warnings = [found.all_warnings(), written.warning_details()].concat();
        Self::new(
            hindcast::text(found, recording, written),
            hindcast::json(found, recording, written),
            warnings,
        )
    }

    /// Of ships as they were read.
    pub fn of_ships(forecast: &Forecast) -> Self {
        let text = format!("{}\n{}", basis::of_reading(forecast), ships::text(&forecast.ships));
        Self::new(text, ships::json(forecast), forecast.warning_details())
    }

    /// For people, in lines of fixed-width text. It lists broken limits, but no other warning.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// For programs: one object.
    pub fn json(&self) -> String {
        format!("{:#}\n", self.object)
    }

    /// Everything to check, any broken limits first.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn new(text: String, object: Value, warnings: Vec<Warning>) -> Self {
        Self { text, object: json::with_warnings(object, &warnings), warnings }
    }
}
