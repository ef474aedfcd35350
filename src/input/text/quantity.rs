//! Quantities that carry their unit: distances, speeds, durations and shares.

use std::str::FromStr;
use std::time::Duration;

use super::number::{could_be_thousands, small_number};
use super::{ends_in_digit, plain, quoted, squashed};
use crate::{Burn, FuelQuantity, FuelUnit};
use crate::{Distance, Error, Result, Speed};

/// Kilometres in a unit of length, given its squashed name.
pub(crate) fn km_per(unit: &str) -> Option<f64> {
    match unit {
        "km" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Some(1.0),
        "m" | "metre" | "metres" | "meter" | "meters" => Some(1e-3),
        "nm" | "nmi" | "nauticalmile" | "nauticalmiles" => Some(Distance::from_nm(1.0).km()),
        "ft" | "foot" | "feet" => Some(Distance::from_feet(1.0).km()),
        "sm" | "statutemile" | "statutemiles" => Some(Distance::from_feet(5280.0).km()),
        _ => None,
    }
}

/// Knots in a unit of speed, given its squashed name.
pub(crate) fn knots_per(unit: &str) -> Option<f64> {
    match unit {
        "kt" | "kts" | "kn" | "knot" | "knots" => Some(1.0),
        "kmh" | "kph" | "kmph" => Some(Speed::from_kmh(1.0).knots()),
        "ms" | "mps" => Some(Speed::from_kmh(3.6).knots()),
        "mph" => Some(Speed::from_kmh(Distance::from_feet(5280.0).km()).knots()),
        _ => None,
    }
}

fn seconds_per(unit: &str) -> Option<f64> {
    match unit {
        "ms" => Some(1e-3),
        "s" | "sec" | "secs" | "second" | "seconds" => Some(1.0),
        "m" | "min" | "mins" | "minute" | "minutes" => Some(60.0),
        "h" | "hr" | "hrs" | "hour" | "hours" => Some(3600.0),
        "d" | "day" | "days" => Some(86_400.0),
        _ => None,
    }
}

/// Splits `12.5 km/h` into its number and its unit, either of which may be empty.
pub(crate) fn split_unit(text: &str) -> (&str, &str) {
    if ends_in_digit(text) {
        return (text, "");
    }
    let number = text.trim_end_matches(|c: char| !c.is_numeric());
    (number, text[number.len()..].trim_start_matches('.').trim())
}

/// No quantity is anywhere near this large, and sums of such numbers stay finite.
const LARGEST: f64 = 1e12;

fn amount(text: &str) -> Result<f64, &'static str> {
    match small_number(text.trim()) {
        _ if could_be_thousands(text.trim(), ',') => Err("has a comma that could mean two things"),
        None => Err("is not a number with a unit"),
        Some(value) if value < 0.0 => Err("is negative"),
        Some(value) if value > LARGEST => Err("is too large"),
        Some(value) => Ok(value + 0.0),
    }
}

fn scaled(text: &str, per_unit: impl Fn(&str) -> Option<f64>) -> Result<f64, &'static str> {
    let (number, unit) = split_unit(text);
    let value = amount(number)?;
    if unit.is_empty() {
        return Err("has no unit");
    }
    Ok(value * per_unit(unit).ok_or("has an unknown unit")?)
}

fn refusal(text: &str, why: &str, examples: &str) -> Error {
    Error::Usage(format!("{} {why}; write it like {examples}", quoted(text)))
}

impl FromStr for Distance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        scaled(&plain(text), |unit| km_per(&squashed(unit)))
            .map(Self::from_km)
            .map_err(|why| refusal(text, why, "600nm, 30km, 500m or 1500ft"))
    }
}

impl FromStr for Speed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        scaled(&plain(text), |unit| knots_per(&squashed(unit)))
            .map(Self::from_knots)
            .map_err(|why| refusal(text, why, "180kt, 330km/h or 25m/s"))
    }
}

impl FromStr for FuelQuantity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        fuel(text, fuel_unit).map_err(|why| refusal(text, why, "2200lb, 900kg, 300l or 80gal"))
    }
}

impl FromStr for Burn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let hourly = |unit: &str| match unit {
            "pph" => Some(FuelUnit::Lb),
            "gph" => Some(FuelUnit::Gallons),
            _ => ["h", "hr", "hour", "ph"]
                .iter()
                .find_map(|hour| fuel_unit(unit.strip_suffix(hour)?)),
        };
        fuel(text, hourly)
            .map(Self)
            .map_err(|why| refusal(text, why, "480lb/h, 200kg/h, 60l/h or 15gal/h"))
    }
}

fn fuel_unit(unit: &str) -> Option<FuelUnit> {
    match unit {
        "kg" | "kgs" | "kilogram" | "kilograms" => Some(FuelUnit::Kg),
        "lb" | "lbs" | "pound" | "pounds" => Some(FuelUnit::Lb),
        "l" | "ltr" | "litre" | "litres" | "liter" | "liters" => Some(FuelUnit::Litres),
        "gal" | "usg" | "usgal" | "gallon" | "gallons" => Some(FuelUnit::Gallons),
        _ => None,
    }
}

fn fuel(
    text: &str,
    unit_of: impl Fn(&str) -> Option<FuelUnit>,
) -> Result<FuelQuantity, &'static str> {
    let text = plain(text);
    let unit = unit_of(&squashed(split_unit(&text).1));
    scaled(&text, |_| unit.map(|_| 1.0))
        .map(|amount| FuelQuantity::new(amount, unit.unwrap_or_default()))
}

/// Parses a duration such as `5h30m`, `90min`, `1.5h` or `5s`.
///
/// ```
/// assert_eq!(seasweep::input::parse_duration("5h30m")?.as_secs(), 19_800);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Usage`] if a number is negative or has no unit, or the units are not in falling order.
pub fn parse_duration(text: &str) -> Result<Duration> {
    let refuse = |why| refusal(text, why, "5h30m, 90min, 1.5h or 5s");
    let plain = plain(text).to_ascii_lowercase();
    let (mut rest, mut seconds, mut previous_unit) = (plain.as_str(), 0.0, f64::INFINITY);
    loop {
        let unit_start = rest.find(char::is_alphabetic).unwrap_or(rest.len());
        let unit_length = rest[unit_start..].find(|c: char| !c.is_alphabetic());
        let (term, after) = rest.split_at(unit_length.map_or(rest.len(), |n| unit_start + n));
        seconds += scaled(term, seconds_per).map_err(refuse)?;
        let unit = seconds_per(&term[unit_start..]).filter(|&unit| unit < previous_unit);
        previous_unit = unit.ok_or_else(|| refuse("repeats a unit or has them out of order"))?;
        if after.is_empty() {
            let duration = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds < 1e10);
            return duration.ok_or_else(|| refuse("is too long"));
        }
        rest = after;
    }
}

/// Parses a percentage.
///
/// ```
/// assert_eq!(seasweep::input::parse_share("15%")?, 0.15);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Usage`] if it is negative or lacks the percent sign.
pub fn parse_share(text: &str) -> Result<f64> {
    scaled(&plain(text), |unit| (unit == "%").then_some(1.0))
        .map(|percent| percent / 100.0)
        .map_err(|why| refusal(text, why, "15%"))
}
