//! One flight plan.

use std::time::Duration;

use serde_json::{Value, json};

use super::basis::{self, bulleted, indented};
use super::json::{route, sentences};
use super::table::{row, table};
use crate::merging::extended;
use crate::output::angles::degrees_and_minutes;
use crate::output::cockpit::icao::item_15;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::output::text::{airspeed_mark, three_figures, true_degrees, whole_minutes};
use crate::output::{Format, Written, device_limits, icao_route};
use crate::units::{hours_and_minutes, rounded};
use crate::{FlightPlan, Forecast, Leg, Skipped, Timestamp, Warning};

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

    pub(super) fn text(&self) -> String {
        let plan = self.plan;
        let cautions = self.icao_warnings.iter().map(|warning| format!("caution: {warning}"));
        let sections = [
            headline(plan),
            bulleted("LIMITS BROKEN", &plan.violations),
            legs(plan),
            format!("ICAO route: {}\n{}", item_15(plan), indented(cautions)),
            self.forecast.map(|forecast| basis::of_plan(plan, forecast)).unwrap_or_default(),
            files(self.written),
        ];
        sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn json(&self) -> Value {
        let Self { plan, forecast, written, .. } = self;
        let ends = waypoints_as_flown(plan).zip(waypoints_as_flown(plan).skip(1));
        let legs = plan.legs.iter().zip(ends).map(|(leg, (from, to))| {
            json!({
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
            })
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
    let (sighted, count) = (plan.expected_ships, rounded(plan.total_count(), 1));
    match plan.sensor {
        None => String::new(),
        Some(_) if plan.is_weighted() => format!(
            "Expected ships: {sighted:.2} of {:.1} by weight ({:.2} of {count} ships)\n",
            plan.total_weight, plan.expected_count
        ),
        Some(_) => format!("Expected ships: {sighted:.2} of {count}\n"),
    }
}

fn headline(plan: &FlightPlan) -> String {
    let mut text = format!("{} ({})\n", plan.name.replace('\n', " "), plan.method);
    text += &expected_ships(plan);
    text += &format!(
        "Length: {}, {} waypoints\n",
        plan.units.show_km(plan.length_km),
        plan.waypoints.len()
    );
    if let Some((duration, speed)) = plan.duration().zip(plan.speed) {
        let times = plan.depart.zip(minute_at(plan, plan.length_km));
        let times = times.map(|(out, back)| {
            format!(", {} to {}", out.strftime("%F %RZ"), back.strftime("%F %RZ"))
        });
        text += &format!(
            "Time: {} at {:.0} kt{}{}\n",
            hours_and_minutes(duration),
            speed.knots(),
            airspeed_mark(plan),
            times.unwrap_or_default()
        );
    }
    text
}

fn legs(plan: &FlightPlan) -> String {
    let unit = plan.units.symbol();
    let time = |km: f64| match minute_at(plan, km) {
        Some(time) => time.strftime("%RZ").to_string(),
        None => plan.elapsed_at(km).map(hours_and_minutes).unwrap_or_default(),
    };
    let distance = |km: f64| format!("{:.1}", plan.units.convert_km(km));
    let heading = row![
        "Waypoint",
        "Position",
        "Course",
        "Heading",
        "GS kt",
        format!("Leg {unit}"),
        format!("Total {unit}"),
        "Time",
        "In hand",
        if plan.is_weighted() { "Weight" } else { "Ships" }
    ];
    let line = |waypoint: TimedWaypoint| {
        let of_leg =
            |cell: &dyn Fn(&Leg) -> String| waypoint.arriving.map(cell).unwrap_or_default();
        row![
            format!("{}{}", waypoint.name, if waypoint.is_flown_over() { " (over)" } else { "" }),
            degrees_and_minutes(waypoint.position),
            of_leg(&|leg| true_degrees(leg.course_deg)),
            of_leg(&|leg| leg
                .magnetic_heading_deg
                .map(|degrees| three_figures(degrees) + "°M")
                .unwrap_or_default()),
            of_leg(&|leg| leg
                .wind
                .and(leg.ground_speed)
                .map(|speed| format!("{:.0}", speed.knots()))
                .unwrap_or_default()),
            of_leg(&|leg| distance(leg.length_km)),
            of_leg(&|leg| distance(leg.total_km)),
            time(waypoint.flown_km),
            waypoint.in_hand_s().map(whole_minutes).unwrap_or_default(),
            of_leg(&|leg| plan
                .sensor
                .map(|_| format!("{:.1}", leg.expected_ships))
                .unwrap_or_default()),
        ]
    };
    table(&std::iter::once(heading).chain(waypoints_as_flown(plan).map(line)).collect::<Vec<_>>())
}

pub(super) fn files(written: &Written) -> String {
    let names: Vec<String> = written.files.iter().map(|file| file.display().to_string()).collect();
    let folder = written.files.first().and_then(|file| file.parent());
    let text = match folder.filter(|&folder| {
        names.len() > 6 && written.files.iter().all(|file| file.parent() == Some(folder))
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

/// The time after flying `km`, such that its minute agrees with [`hours_and_minutes`].
fn minute_at(plan: &FlightPlan, km: f64) -> Option<Timestamp> {
    plan.depart?.checked_add(Duration::from_mins(plan.elapsed_at(km)?.as_secs().div_ceil(60))).ok()
}
