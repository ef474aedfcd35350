//! One flight plan.

use serde_json::{Value, json};

use super::alerts::Alerts;
use super::basis::{self, indented};
use super::json::{fuel_of_leg, route, sentences};
use super::log;
use crate::merging::extended;
use crate::output::cockpit::icao::item_15;
use crate::output::flight_order::{reasons_to_let_go, waypoints_as_flown};
use crate::output::text::minute_at;
use crate::output::text::{altitudes, safe_altitude_ft, speeds, usual_range, whole_beside};
use crate::output::{Format, Written, device_limits, icao_route};
use crate::units::{counted, hours_and_minutes, rounded};
use crate::{FlightPlan, Forecast, Skipped, Warning};

pub(super) struct PlanReport<'a> {
    plan: &'a FlightPlan,
    forecast: Option<&'a Forecast>,
    written: &'a Written,
    /// The limits that the ICAO route breaks, being rounded to whole minutes.
    icao_warnings: Vec<Warning>,
}

impl<'a> PlanReport<'a> {
    pub(super) fn new(
        plan: &'a FlightPlan,
        forecast: Option<&'a Forecast>,
        written: &'a Written,
    ) -> Self {
        Self { plan, forecast, written, icao_warnings: device_limits::warnings(Format::Icao, plan) }
    }

    pub(super) fn text(&self, alerts: &Alerts) -> String {
        let plan = self.plan;
        let cautions = self.icao_warnings.iter().map(|warning| format!("caution: {warning}"));
        let icao = || format!("ICAO route: {}\n{}", item_15(plan), indented(cautions));
        basis::sections([
            headline(plan),
            alerts.text(),
            rule(plan),
            log::legs(plan),
            log::fuel(plan),
            (!plan.is_drone).then(icao).unwrap_or_default(),
            self.forecast.map(|forecast| basis::of_plan(plan, forecast)).unwrap_or_default(),
            files(self.written),
        ])
    }

    pub(super) fn json(&self) -> Value {
        let Self { plan, forecast, written, .. } = self;
        let ends = waypoints_as_flown(plan).zip(waypoints_as_flown(plan).skip(1));
        let legs = plan.legs.iter().zip(ends).map(|(leg, (from, to))| {
            let members = json!({
                "from": from.name,
                "to": to.name,
                "course_deg": leg.course_deg,
                "length_km": leg.length_km,
                "total_km": leg.total_km,
                "arrival": plan.time_at(leg.total_km),
                "expected_ships": plan.sensor.map(|_| leg.expected_ships),
                "wind_from_deg": leg.wind.map(|(from_deg, _)| from_deg),
                "wind_kt": leg.wind.map(|(_, speed)| speed.knots()),
                "heading_deg": leg.heading_deg,
                "magnetic_heading_deg": leg.magnetic_heading_deg,
                "ground_speed_kt": leg.ground_speed.map(|speed| speed.knots()),
                "duration_s": to.leg_time().map(|time| time.as_secs()),
                "inspecting_s": leg.inspecting.as_secs_f64(),
                "turn_home_by_s": leg.turn_home_by_s,
                "fly_over": leg.ends_in_fly_over,
                "phase": leg.phase.word(),
                "over_land_km": leg.over_land_km,
                "safe_altitude_ft": safe_altitude_ft(leg),
            });
            extended(members, fuel_of_leg(leg))
        });
        let sensor = plan.sensor.map(|sensor| {
            let (range, width) = (sensor.range().km(), sensor.sweep_width().km());
            json!({ "definite": sensor.is_definite(), "range_km": range, "sweep_width_km": width })
        });
        let more = json!({
            "name": plan.name,
            "legs": legs.collect::<Value>(),
            "icao_route": icao_route(plan),
            "icao_item_15": item_15(plan),
            "duration_inspecting_all_s": plan.duration_inspecting_all().map(|time| time.as_secs()),
            "icao_warnings": sentences(&self.icao_warnings),
            "icao_warning_details": self.icao_warnings,
            "sensor": sensor,
            "rule": plan.identification.as_ref().map(|close| &close.rule),
        });
        extended(extended(route(plan), more), run_json(plan, *forecast, written))
    }
}

/// What was read, assumed, written and broken.
pub(super) fn run_json(plan: &FlightPlan, forecast: Option<&Forecast>, written: &Written) -> Value {
    let skipped = forecast.iter().flat_map(|forecast| &forecast.skipped).chain(&plan.set_aside);
    let notes = forecast.iter().flat_map(|forecast| &forecast.notes).chain(&written.notes);
    let parts = json!({
        "skipped": skipped.clone().map(Skipped::why).collect::<Vec<_>>(),
        "notes": ([forecast.map(Forecast::remarks).unwrap_or_default(), written.remarks()].concat()),
        "assumptions": plan.remarks(),
    });
    json!({
        "rows_read": forecast.map(|forecast| forecast.rows_read),
        "ships_read": forecast.map(|forecast| forecast.ships.len()),
        "cues": forecast.map(super::cues::json),
        "skipped": skipped.collect::<Vec<_>>(),
        "notes": notes.collect::<Vec<_>>(),
        "assumptions": plan.assumptions,
        "parts": parts,
        "files": written.files.iter().map(|file| file.display().to_string()).collect::<Value>(),
        "violations": plan.violations,
        "violation_details": plan.violation_details(),
    })
}

pub(super) fn expected_ships(plan: &FlightPlan) -> String {
    let (sighted, weight) = (plan.expected_ships, plan.total_weight);
    let ships =
        |found: f64| format!("{found:.2} of {}", whole_beside(found, plan.total_count(), 1));
    let close = plan.identification.as_ref();
    let what = close.map_or("Expected ships", |_| "Expected ships identified");
    let whole = match plan.sensor {
        None => String::new(),
        Some(_) if plan.is_weighted() => {
            let weight = whole_beside(sighted, weight, 1);
            let decimals = if rounded(weight, 1) == weight { 1 } else { 2 };
            format!(
                "{what}: {sighted:.2} of {weight:.decimals$} by weight ({} ships)\n",
                ships(plan.expected_count)
            )
        }
        Some(_) => format!("{what}: {}\n", ships(sighted)),
    };
    let parts = plan.from_history.as_ref().map(|unheard| {
        let (from_history, days) = (unheard.expected_ships, counted(unheard.days, "day"));
        let listed = plan.contacts.iter().fold(0.0, |sum, it| sum + it.ship.weight * it.chance);
        let reported = (!plan.contacts.is_empty()).then(|| format!("{listed:.2} reported, and "));
        format!("{}{from_history:.2} unheard, from {days} of history", reported.unwrap_or_default())
    });
    let range = usual_range(plan).map(|range| format!("{range} on four days in five"));
    let detected = close.map(|close| format!("{:.2} detected", close.expected_detected));
    whole + &indented([parts, range, detected, let_go(plan)].into_iter().flatten())
}

/// The listed ships that are more likely missed than identified, by their reasons.
fn let_go(plan: &FlightPlan) -> Option<String> {
    let reasons = reasons_to_let_go(plan.contacts.iter());
    let each: Vec<String> =
        reasons.iter().map(|(reason, ships)| format!("{ships} {reason}")).collect();
    (!each.is_empty()).then(|| format!("Likely let go: {}", each.join("; ")))
}

fn rule(plan: &FlightPlan) -> String {
    let lines = plan.identification.iter().flat_map(|close| &close.rule).zip(1..);
    let lines = indented(lines.map(|(line, number)| format!("{number}. {line}")));
    if lines.is_empty() { lines } else { format!("Rule:\n{lines}") }
}

fn headline(plan: &FlightPlan) -> String {
    let mut text = format!("{} ({})\n", plan.name.replace('\n', " "), plan.method);
    text += &expected_ships(plan);
    text += &format!(
        "Length: {}, {} waypoints\n",
        plan.units.show_km(plan.length_km),
        plan.waypoints.len()
    );
    if let Some((duration, speeds)) = plan.duration().zip(speeds(plan, 0)) {
        let times = plan.depart.zip(minute_at(plan, plan.length_km));
        let times = times.map(|(out, back)| {
            format!(", {} to {}", out.strftime("%F %RZ"), back.strftime("%F %RZ"))
        });
        text += &format!(
            "Time: {} at {speeds}{}{}\n",
            hours_and_minutes(duration),
            times.unwrap_or_default(),
            plan.identification.as_ref().map_or("", |_| ", with the mean of its diversions")
        );
    }
    let is_not_plain = plan.is_drone || plan.transit.altitude.is_some();
    text.extend(altitudes(plan).filter(|_| is_not_plain).map(|feet| format!("Altitude: {feet}\n")));
    text
}

pub(super) fn files(written: &Written) -> String {
    let names: Vec<String> = written.files.iter().map(|file| file.display().to_string()).collect();
    let folder = written.files.first().and_then(|file| file.parent());
    let text = match folder.filter(|&folder| {
        names.len() > 6
            && written
                .files
                .iter()
                .all(|file| file.ancestors().skip(1).take(2).any(|above| above == folder))
    }) {
        Some(folder) => format!(
            "Wrote {} files in {}\n",
            names.len(),
            std::path::Path::new(".").join(folder).display()
        ),
        None if names.is_empty() => String::new(),
        None => format!("Wrote {}\n", names.join(", ")),
    };
    text + &indented(&written.notes)
}
