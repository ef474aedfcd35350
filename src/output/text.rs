//! Figures and names as people read them.

use std::time::Duration;

use crate::Ship;
use crate::units::rounded;

/// `text` without the characters that XML forbids or a terminal obeys. Line breaks stay.
pub(super) fn legible(text: &str) -> String {
    let illegible = |c| char::is_control(c) && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace("\r\n", "\n").replace(illegible, " ")
}

/// A course or bearing to so many decimals, from 0 up to but not including 360.
pub(super) fn direction(degrees: f64, decimals: i32) -> f64 {
    rounded(degrees, decimals) % 360.0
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
