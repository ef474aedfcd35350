//! A flight plan as a planner reads it in the terminal.

use std::time::Duration;

use seasweep::output::{Format, icao_route};
use seasweep::{FlightPlan, Forecast, Position, Timestamp};

use super::input_flags::account;
use super::output_flags::Written;
use super::table::{row, table};

pub fn of_plan(plan: &FlightPlan, forecast: Option<&Forecast>, written: &Written) -> String {
    let broken = bulleted("LIMITS BROKEN", &plan.violations);
    let mut icao = format!("ICAO route: {}\n", icao_route(plan));
    icao.extend(icao_warnings(plan).iter().map(|warning| format!("  caution: {warning}\n")));
    let sections =
        [headline(plan), broken, legs(plan), icao, basis(plan, forecast), files(written)];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
}

/// The limits that the ICAO route breaks, being rounded to whole minutes.
pub fn icao_warnings(plan: &FlightPlan) -> Vec<String> {
    Format::Icao.render(plan).map(|rendered| rendered.warnings).unwrap_or_default()
}

/// What was read, what was used, and what was assumed.
pub fn basis(plan: &FlightPlan, forecast: Option<&Forecast>) -> String {
    let Some(forecast) = forecast else { return String::new() };
    let set_aside = plan
        .set_aside
        .iter()
        .map(|skipped| format!("set aside {} {}", skipped.count, skipped.reason));
    let mut used = format!("Ships used: {}\n", plan.contacts.len());
    used.extend(set_aside.map(|line| format!("  {line}\n")));
    account(forecast) + &used + &bulleted("Assumed", &plan.assumptions)
}

fn bulleted(heading: &str, lines: &[String]) -> String {
    let items: String =
        lines.iter().map(|line| format!("  {}\n", line.replace('\n', " "))).collect();
    if items.is_empty() { items } else { format!("{heading}:\n{items}") }
}

fn headline(plan: &FlightPlan) -> String {
    let mut text = format!("{} ({})\n", plan.name.replace('\n', " "), plan.method);
    if plan.sensor.is_some() {
        let count = plan.contacts.len();
        let whole = if plan.contacts.iter().all(|contact| contact.ship.weight == 1.0) {
            count.to_string()
        } else {
            format!("{:.1} by weight ({count} ships)", plan.total_weight)
        };
        text += &format!("Expected ships: {:.2} of {whole}\n", plan.expected_ships);
    }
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
            "Time: {} at {:.0} kt{}\n",
            hours_and_minutes(duration),
            speed.knots(),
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
    let first = &plan.waypoints[0];
    let mut rows = vec![
        row![
            "Waypoint",
            "Position",
            "Course",
            format!("Leg {unit}"),
            format!("Total {unit}"),
            "Time",
            "Ships"
        ],
        row![first.name, degrees_and_minutes(first.position), "", "", "", time(0.0), ""],
    ];
    for (leg, fix) in plan.legs.iter().zip(plan.waypoints.iter().cycle().skip(1)) {
        rows.push(row![
            fix.name,
            degrees_and_minutes(fix.position),
            format!("{:03}°T", (leg.course_deg.round() as u32 + 359) % 360 + 1),
            distance(leg.length_km),
            distance(leg.total_km),
            time(leg.total_km),
            plan.sensor.map(|_| format!("{:.1}", leg.expected_ships)).unwrap_or_default(),
        ]);
    }
    table(&rows)
}

fn files(written: &Written) -> String {
    let names: Vec<String> = written.files.iter().map(|file| file.display().to_string()).collect();
    let folder = written.files.first().and_then(|file| file.parent());
    let mut text = match folder.filter(|&folder| {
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
    text.extend(written.notes.iter().map(|note| format!("  {note}\n")));
    text
}

/// The time after flying `km`, such that its minute agrees with [`hours_and_minutes`].
fn minute_at(plan: &FlightPlan, km: f64) -> Option<Timestamp> {
    plan.depart?.checked_add(Duration::from_mins(plan.elapsed_at(km)?.as_secs().div_ceil(60))).ok()
}

/// Rounded up, so that a flight never reads shorter than it is.
pub fn hours_and_minutes(duration: Duration) -> String {
    let minutes = duration.as_secs().div_ceil(60);
    format!("{}h{:02}m", minutes / 60, minutes % 60)
}

fn degrees_and_minutes(position: Position) -> String {
    let angle = |degrees: f64, width: usize, [plus, minus]: [char; 2]| {
        let hundredths = (degrees.abs() * 6000.0).round() as u32;
        let (whole, minutes) = (hundredths / 6000, f64::from(hundredths % 6000) / 100.0);
        format!("{whole:0width$}°{minutes:05.2}'{}", if degrees < 0.0 { minus } else { plus })
    };
    format!("{} {}", angle(position.lat(), 2, ['N', 'S']), angle(position.lon(), 3, ['E', 'W']))
}
