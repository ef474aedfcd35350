//! A latitude and a longitude in one piece of text, or an airfield's code.

use std::str::FromStr;

use super::angle::{Axis, SIDES, parse_angle, with_symbols};
use super::quoted;
use crate::geodesy::airfields;
use crate::{Error, Position, Result};

impl FromStr for Position {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let code = text.trim().to_ascii_uppercase();
        if (3..=4).contains(&code.len()) && code.bytes().all(|letter| letter.is_ascii_uppercase()) {
            return airfields::position_of(&code).ok_or_else(|| {
                Error::Usage(format!(
                    "no airfield is known by the ICAO code {code}; check its four letters, or give \
                     its position, latitude first: 35.45,139.45"
                ))
            });
        }
        let position = parse_pair(text)
            .map_err(str::to_owned)
            .and_then(|(lat, lon)| Self::new(lat, lon).map_err(|why| format!("is wrong: {why}")));
        position.map_err(|why| {
            Error::Usage(format!(
                "position {} {why} (write the latitude first: 35.45,139.45 or 3527N13927E)",
                quoted(text)
            ))
        })
    }
}

/// Latitude and longitude. The latitude comes first, unless hemisphere letters say otherwise.
pub(crate) fn parse_pair(text: &str) -> Result<(f64, f64), &'static str> {
    let text = with_symbols(text);
    let text = text.trim_start_matches(['(', '[']).trim_end_matches([')', ']']).trim();
    let (first, second) = split_at_letters(text)
        .or_else(|| split_at_separator(text))
        .ok_or("is not a latitude and a longitude")?;
    let [first, second] = [first, second].map(|half| half.trim_matches([' ', ',', ';', '/']));
    let lon_first = first.contains(['E', 'W']) && second.contains(['N', 'S']);
    let (lat, lon) = if lon_first { (second, first) } else { (first, second) };
    Ok((parse_angle(lat, Axis::Latitude)?, parse_angle(lon, Axis::Longitude)?))
}

fn split_at_letters(text: &str) -> Option<(&str, &str)> {
    let north_south = text.find(['N', 'S'])?;
    let east_west = text.find(['E', 'W'])?;
    Some(text.split_at(if text.starts_with(SIDES) {
        north_south.max(east_west)
    } else {
        north_south.min(east_west) + 1
    }))
}

/// Splits at the first kind of separator that occurs exactly once.
fn split_at_separator(text: &str) -> Option<(&str, &str)> {
    let once = |separator| text.split_once(separator).filter(|(_, rest)| !rest.contains(separator));
    [";", "/", ", ", ","].into_iter().find_map(once).or_else(|| {
        // `35° 27'` is one angle, and `35 27` could be.
        let (first, second) = text.split_once(' ')?;
        let decimal = first.contains(['.', ',']) && !second.trim().contains([' ', '\'']);
        decimal.then_some((first, second))
    })
}
