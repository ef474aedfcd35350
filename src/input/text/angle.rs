//! One latitude or longitude: decimal, or with minutes and seconds.

use super::number::small_number;
use super::plain;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Axis {
    Latitude,
    Longitude,
}

const UNREADABLE: &str = "is not an angle such as 35.45, 35°27.5'N or 3527N";

/// Degrees north or east; the range is not checked. The error is a phrase to follow the value.
pub(crate) fn parse_angle(text: &str, axis: Axis) -> Result<f64, &'static str> {
    if let Some(degrees) = small_number(text) {
        return Ok(degrees);
    }
    let text = with_symbols(text);
    let (side, body) = split_side(&text);
    let negative = match (side, axis) {
        (None, _) => body.starts_with('-'),
        (Some(_), _) if body.starts_with('-') => return Err("has both a sign and a hemisphere"),
        (Some('N' | 'S'), Axis::Latitude) | (Some('E' | 'W'), Axis::Longitude) => {
            matches!(side, Some('S' | 'W'))
        }
        _ => return Err("names the other axis; are latitude and longitude swapped?"),
    };
    let body = body.strip_prefix(['-', '+']).unwrap_or(body);
    let parts = side.and_then(|_| packed_parts(body, axis)).or_else(|| marked_parts(body));
    let degrees = sexagesimal(&parts.ok_or(UNREADABLE)?)?;
    Ok(if negative { -degrees } else { degrees })
}

/// In upper case, with words for the parts and the hemispheres turned into symbols and letters.
pub(super) fn with_symbols(text: &str) -> String {
    const WORDS: [(&str, &str); 16] = [
        ("DEGREES", "°"),
        ("DEG", "°"),
        ("D", "°"),
        ("度", "°"),
        ("M", "'"),
        ("分", "'"),
        ("''", "\""),
        ("秒", "\""),
        ("NORTH", "N"),
        ("SOUTH", "S"),
        ("EAST", "E"),
        ("WEST", "W"),
        ("北緯", "N"),
        ("南緯", "S"),
        ("東経", "E"),
        ("西経", "W"),
    ];
    let mut text = plain(text);
    // In `35d27m10s` the last letter is seconds, not south.
    if text.contains('d') && text.contains('m') {
        text = text.replace('s', "\"");
    }
    WORDS.iter().fold(text.to_ascii_uppercase(), |text, (word, symbol)| text.replace(word, symbol))
}

pub(super) const SIDES: [char; 4] = ['N', 'S', 'E', 'W'];

fn split_side(text: &str) -> (Option<char>, &str) {
    match (text.strip_prefix(SIDES), text.strip_suffix(SIDES)) {
        (Some(body), _) => (text.chars().next(), body.trim()),
        (_, Some(body)) => (text.chars().next_back(), body.trim()),
        _ => (None, text),
    }
}

/// `3527`, `3527.5` or `352730`, with one more digit of degrees in a longitude.
fn packed_parts(body: &str, axis: Axis) -> Option<Vec<&str>> {
    if !body.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b',')) {
        return None;
    }
    let digits = body.find(['.', ',']).unwrap_or(body.len());
    let degrees = if axis == Axis::Latitude { 2 } else { 3 };
    match digits.checked_sub(degrees)? {
        2 => Some(vec![&body[..degrees], &body[degrees..]]),
        4 => Some(vec![&body[..degrees], &body[degrees..degrees + 2], &body[degrees + 2..]]),
        _ => None,
    }
}

/// Up to three numbers, each followed by its own symbol or by a neutral separator.
fn marked_parts(body: &str) -> Option<Vec<&str>> {
    let in_number = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',');
    let mut parts = Vec::new();
    let mut rest = body;
    for symbol in ["°", "'", "\""] {
        let (number, after) = rest.split_at(rest.find(|c| !in_number(c)).unwrap_or(rest.len()));
        let (mark, next) = after.split_at(after.find(in_number).unwrap_or(after.len()));
        let separates = !next.is_empty() && matches!(mark.trim(), ":" | "-");
        if !(mark.trim().is_empty() || mark.trim() == symbol || separates) {
            return None;
        }
        parts.push(number);
        if next.is_empty() {
            return Some(parts);
        }
        rest = next;
    }
    None
}

fn sexagesimal(parts: &[&str]) -> Result<f64, &'static str> {
    let mut degrees = 0.0;
    for (index, (part, per_degree)) in parts.iter().zip([1.0, 60.0, 3600.0]).enumerate() {
        let value = small_number(part).ok_or(UNREADABLE)?;
        if index + 1 < parts.len() && value.fract() != 0.0 {
            return Err(UNREADABLE);
        }
        // Exactly 60 is what rounding 59.9996 leaves behind.
        if index > 0 && value > 60.0 {
            return Err("has more than 60 minutes or seconds");
        }
        degrees += value / per_degree;
    }
    Ok(degrees)
}
