//! Writes a plan's files, and reports on it as text or JSON.

use std::path::PathBuf;

use seasweep::output::icao_route;
use seasweep::{Error, FlightPlan, Forecast, Result, Sortie, Units};
use serde_json::{Value, json};

use super::output_flags::{OutputFlags, Prepared, Written};
use super::{console, one_of, summary};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct ReportFlags {
    /// The unit of the distances shown [default: nm]
    #[arg(long, value_parser = one_of::<Units>(Units::WORDS))]
    pub units: Option<Units>,
    /// Print one JSON object instead of the summary
    #[arg(long)]
    pub json: bool,
    /// Print only warnings and errors
    #[arg(short, long)]
    pub quiet: bool,
}

impl ReportFlags {
    /// Prints the JSON object or the summary. If standard output is taken, the summary goes to
    /// standard error, where warnings always go.
    pub fn print(
        &self,
        stdout_is_taken: bool,
        warnings: &[String],
        object: impl FnOnce() -> Value,
        text: impl FnOnce() -> String,
    ) -> Result<()> {
        if self.json {
            console::print(format!("{:#}\n", object()))?;
        } else if stdout_is_taken && !self.quiet {
            console::remark(&text());
        } else if !self.quiet {
            console::print(console::printable(&text()))?;
        }
        warnings.iter().for_each(|warning| console::remark(&format!("warning: {warning}\n")));
        Ok(())
    }

    pub fn refuse_json_if(&self, stdout_is_taken: bool) -> Result<()> {
        if self.json && stdout_is_taken {
            return Err(Error::Usage("--json and -o - both print; give -o a file name".into()));
        }
        Ok(())
    }
}

/// The flags of the commands that end in one route.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct RouteFlags {
    #[command(flatten)]
    output: OutputFlags,
    /// The route's name [default: Patrol]
    #[arg(long)]
    name: Option<String>,
    /// What waypoint names begin with; devices keep earlier flights' points [default: WP]
    #[arg(long, value_name = "LETTERS")]
    prefix: Option<String>,
    #[command(flatten)]
    pub report: ReportFlags,
}

impl RouteFlags {
    pub fn prepare(&self, inputs: &[PathBuf], has_altitude: bool) -> Result<Prepared> {
        let prepared = self.output.prepare(inputs, has_altitude)?;
        self.report.refuse_json_if(prepared.uses_stdout())?;
        Ok(prepared)
    }

    pub fn name(&self, sortie: &mut Sortie) {
        sortie.name.clone_from(&self.name);
        sortie.prefix.clone_from(&self.prefix);
    }

    pub fn deliver(
        &self,
        plan: &FlightPlan,
        forecast: Option<&Forecast>,
        outputs: &Prepared,
    ) -> Result<()> {
        let written = outputs.write(plan)?;
        let warnings = [&plan.violations[..], &plan.warnings, &written.warnings].concat();
        // The summary lists the violations itself.
        let is_listed = !self.report.quiet && !self.report.json;
        let remarks = &warnings[if is_listed { plan.violations.len() } else { 0 }..];
        let object = || full_json(plan, forecast, &written, &warnings);
        self.report.print(outputs.uses_stdout(), remarks, object, || {
            summary::of_plan(plan, forecast, &written)
        })
    }
}

/// The figures that every command gives for a route.
pub fn route_json(plan: &FlightPlan) -> Value {
    let flown_km = std::iter::once(0.0).chain(plan.legs.iter().map(|leg| leg.total_km));
    let waypoints = plan.waypoints.iter().zip(flown_km).map(|(fix, km)| {
        json!({ "name": fix.name, "lat": fix.position.lat(), "lon": fix.position.lon(), "time": plan.time_at(km) })
    });
    json!({
        "method": plan.method,
        "ships_used": plan.contacts.len(),
        "expected_ships": plan.sensor.map(|_| plan.expected_ships),
        "total_weight": plan.sensor.map(|_| plan.total_weight),
        "length_km": plan.length_km,
        "duration_s": plan.duration().map(|time| time.as_secs()),
        "waypoints": waypoints.collect::<Value>(),
    })
}

/// `object` with the members of `more` added.
pub fn extended(mut object: Value, more: Value) -> Value {
    if let (Value::Object(members), Value::Object(more)) = (&mut object, more) {
        members.extend(more);
    }
    object
}

fn full_json(
    plan: &FlightPlan,
    forecast: Option<&Forecast>,
    written: &Written,
    warnings: &[String],
) -> Value {
    let legs = plan.legs.iter().enumerate().map(|(index, leg)| {
        json!({
            "from": plan.waypoints[index].name,
            "to": plan.waypoints[(index + 1) % plan.waypoints.len()].name,
            "course_deg": leg.course_deg,
            "length_km": leg.length_km,
            "total_km": leg.total_km,
            "arrival": plan.time_at(leg.total_km),
            "expected_ships": plan.sensor.map(|_| leg.expected_ships),
        })
    });
    let skipped = forecast.iter().flat_map(|forecast| &forecast.skipped).chain(&plan.set_aside);
    let notes = forecast.iter().flat_map(|forecast| &forecast.notes).chain(&written.notes);
    let sensor = plan.sensor.map(|sensor| {
        json!({ "definite": sensor.is_definite(), "range_km": sensor.range().km(), "sweep_width_km": sensor.sweep_width().km() })
    });
    let more = json!({
        "name": plan.name,
        "legs": legs.collect::<Value>(),
        "icao_route": icao_route(plan),
        "icao_warnings": summary::icao_warnings(plan),
        "sensor": sensor,
        "rows_read": forecast.map(|forecast| forecast.rows_read),
        "ships_read": forecast.map(|forecast| forecast.ships.len()),
        "skipped": skipped.collect::<Vec<_>>(),
        "notes": notes.collect::<Vec<_>>(),
        "assumptions": plan.assumptions,
        "files": written.files.iter().map(|file| file.display().to_string()).collect::<Value>(),
        "violations": plan.violations,
        "warnings": warnings,
    });
    extended(route_json(plan), more)
}
