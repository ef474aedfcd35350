//! How high a zone begins.

use crate::Distance;
use crate::input::text::number::small_number;

/// A flight level, or any height by standard pressure, is this much lower on a day of low pressure.
const LOW_PRESSURE_FT: f64 = 1000.0;

/// The least that it can be above the sea. So a height above the ground counts as above the sea.
pub(super) fn lowest_floor(text: &str) -> Option<Distance> {
    let text = text.to_ascii_uppercase().replace([' ', '\t', '_'], "");
    let digits = text.find(|c: char| c.is_ascii_digit());
    let (before, rest) = text.split_at(digits.unwrap_or(text.len()));
    let (number, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len()));
    let datums = ["AMSL", "MSL", "AGL", "AGND", "GND", "ASFC", "SFC", "ALT", "QNH", "STD"];
    let unit = datums.iter().find_map(|datum| after.strip_suffix(datum));
    let height = || small_number(number);
    let is_by_pressure = after.ends_with("STD") || [before, unit.unwrap_or(after)].contains(&"FL");
    let feet = match (before, unit.unwrap_or(after)) {
        ("GND" | "SFC" | "GROUND" | "SURFACE" | "MSL" | "GNDFT" | "SFCFT", "")
            if digits.is_none() =>
        {
            0.0
        }
        ("FL", "" | "FL") | ("", "FL") => 100.0 * height()?,
        ("", "FT" | "F" | "FEET") => height()?,
        ("", "") if unit.is_some() || height() == Some(0.0) => height()?,
        ("", "M") => Distance::from_km(height()? / 1000.0).feet(),
        _ => return None,
    };
    Some(Distance::from_feet(if is_by_pressure { (feet - LOW_PRESSURE_FT).max(0.0) } else { feet }))
}
