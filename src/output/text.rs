//! Figures and names as people read them.

use std::time::Duration;

use crate::units::{counted, rounded};
use crate::{FlightPlan, Ship};

/// `text` without the characters that XML forbids or a terminal obeys. Line breaks stay.
pub(super) fn legible(text: &str) -> String {
    let illegible = |c| char::is_control(c) && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace("\r\n", "\n").replace(illegible, " ")
}

/// A course or bearing to so many decimals, from 0 up to but not including 360.
pub(super) fn direction(degrees: f64, decimals: i32) -> f64 {
    rounded(degrees, decimals) % 360.0
}

/// `090°T`. Aviators call north 360.
pub(super) fn true_degrees(degrees: f64) -> String {
    format!("{:03.0}°T", (direction(degrees, 0) + 359.0) % 360.0 + 1.0)
}

/// `1:05:09`.
pub(super) fn hours_minutes_seconds(duration: Duration) -> String {
    let seconds = duration.as_secs();
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// A ship's name, else its identifier, else its number in the forecast.
pub(super) fn ship_label(ship: &Ship, number: usize) -> String {
    let given = [&ship.name, &ship.id].into_iter().flatten().find(|text| !text.trim().is_empty());
    given.cloned().unwrap_or_else(|| format!("Ship {number}"))
}

/// `text` on one line, cut to so many characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let line = legible(text).replace('\n', " ");
    if line.chars().count() <= most { line } else { format!("{line:.0$}…", most - 1) }
}

/// A chance, never rounded to a certainty either way.
pub(super) fn percent(chance: f64) -> String {
    match chance {
        0.0 => "0%".into(),
        ..0.01 => "<1%".into(),
        0.99.. => "≥99%".into(),
        _ => format!("{:.0}%", chance * 100.0),
    }
}

/// The figures that head a page, each with the words that follow it.
pub(super) fn headline(plan: &FlightPlan) -> Vec<(String, String)> {
    let mut figures = Vec::new();
    if plan.sensor.is_some() {
        let (expected, ships) = (expected(plan.expected_ships), plan.contacts.len());
        figures.push(match plan.is_weighted() {
            true => (
                format!("{expected} of {}", rounded(plan.total_weight, 3)),
                format!("expected weight sighted ({ships} ships)"),
            ),
            false => (format!("{expected} of {ships}"), "ships expected".into()),
        });
    }
    figures.push((
        plan.units.show_km(plan.length_km),
        format!("in {}", counted(plan.legs.len(), "leg")),
    ));
    if let Some((duration, speed)) = plan.duration().zip(plan.speed) {
        // Rounded up, since fuel is planned from it.
        let minutes = duration.as_secs().div_ceil(60);
        let time = format!("{} h {:02} min", minutes / 60, minutes % 60);
        figures.push((time, format!("at {} kt", rounded(speed.knots(), 1))));
    }
    figures
}

/// Expected ships, with a second decimal where one would be coarse.
pub(super) fn expected(ships: f64) -> String {
    if ships < 10.0 { format!("{ships:.2}") } else { format!("{ships:.1}") }
}

/// The value of `open_route`, by which a table or a layer that is read back stays open.
pub(super) fn open_mark(plan: &FlightPlan) -> Option<&'static str> {
    (!plan.is_closed()).then_some("true")
}
