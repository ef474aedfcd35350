//! The conventions of AIS, as its publishers write them.

use std::borrow::Cow;

use geo::Coord;

use crate::input::text::number::{Numbers, small_number};
use crate::input::text::{ends_in_digit, plain, squashed};

/// Latitude 91 and longitude 181 mean "not available". Outside AIS, 181 alone is a longitude.
pub(super) fn is_no_position(point: Coord, is_ais: bool) -> bool {
    if is_ais { point.y == 91.0 || point.x == 181.0 } else { point.y == 91.0 && point.x == 181.0 }
}

/// From this speed up, in knots, the value means "not available".
pub(super) const NO_SPEED: f64 = 102.25;

/// A course from 0 up to 360, or `None` for "not available". Some years of NOAA's files hold
/// the 12-bit tenths of a degree as signed, so that courses from 204.8 up are 409.6 too low.
pub(super) fn course(value: f64) -> Option<f64> {
    let degrees = if value < 0.0 { ((value + 409.6) * 10.0).round() / 10.0 } else { value };
    (0.0..360.0).contains(&degrees).then_some(degrees)
}

/// An identifier without the `.0` of a column of real numbers.
pub(super) fn whole_number(text: &str) -> &str {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    match &text.as_bytes()[digits..] {
        [b'.' | b',', zeros @ ..] if digits > 0 && zeros.iter().all(|&byte| byte == b'0') => {
            &text[..digits]
        }
        _ => text,
    }
}

/// The MMSI as a number. Zero stands for "unknown", and so names no one ship.
pub(super) fn mmsi(text: &str) -> Result<Option<u64>, &'static str> {
    let number = match whole_number(text).parse() {
        Ok(number) => number,
        // A spreadsheet shows 367000140 as 3.67E+08, and saves what it shows.
        Err(_)
            if text
                .split_once(['E', 'e'])
                .is_some_and(|(digits, _)| digits.len() < 10 && small_number(text).is_some()) =>
        {
            return Err(
                "has been rounded by a spreadsheet; export it again with the column as text",
            );
        }
        Err(_) => (Numbers::default().parse(text).ok())
            .filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number))
            .ok_or("is not an MMSI; correct it, or give --field mmsi= to ignore the column")?
            as u64,
    };
    Ok(Some(number).filter(|&number| number != 0))
}

/// Whether a transmitter is a base station, a buoy, an aircraft or a beacon. The published class
/// decides; without one the number does, since real ships do send irregular numbers.
pub(super) fn is_not_a_ship(class: Option<&str>, mmsi: &str) -> bool {
    const OTHERS: [&str; 8] =
        ["base", "aton", "aidto", "sar", "search", "emergency", "manoverboard", "epirb"];
    match class {
        Some("A" | "B" | "Class A" | "Class B") => false,
        Some(class) => {
            let class = squashed(class);
            OTHERS.iter().any(|other| class.starts_with(other))
        }
        None => ["00", "99", "111"].iter().any(|prefix| {
            let country = mmsi.strip_prefix(prefix).and_then(|rest| rest.get(..3)?.parse().ok());
            mmsi.len() == 9 && matches!(country, Some(201..=775u16))
        }),
    }
}

fn starts_with(text: &str, word: &str) -> bool {
    let text: Cow<str> = if text.is_ascii() { text.into() } else { plain(text).into() };
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// The ship type, from its number or from the Danish Maritime Authority's word for it.
pub(super) fn ship_type(text: &str) -> Option<u16> {
    const WORDS: [(&str, u16); 22] = [
        ("cargo", 70),
        ("tanker", 80),
        ("fishing", 30),
        ("passenger", 60),
        ("wig", 20),
        ("towing long", 32),
        ("towing", 31),
        ("dredging", 33),
        ("diving", 34),
        ("military", 35),
        ("sailing", 36),
        ("pleasure", 37),
        ("hsc", 40),
        ("pilot", 50),
        ("sar", 51),
        ("tug", 52),
        ("port tender", 53),
        ("anti-pollution", 54),
        ("law enforcement", 55),
        ("medical", 58),
        ("not party to conflict", 59),
        ("other", 90),
    ];
    match whole_number(text).parse() {
        Ok(0) => None,
        // Before 2018, NOAA's files have the US Coast Guard's own codes for many ships.
        Ok(1001 | 1002) => Some(30),
        Ok(1012..=1015) => Some(60),
        Ok(1019) => Some(37),
        Ok(1025) => Some(31),
        Ok(code) => Some(code),
        Err(_) => WORDS.iter().find(|(word, _)| starts_with(text, word)).map(|&(_, code)| code),
    }
}

/// Whether a navigational status is at anchor (1), moored (5) or aground (6).
pub(super) fn is_stationary(status: &str, numbers_are_codes: bool) -> bool {
    if ends_in_digit(status) {
        return numbers_are_codes && matches!(whole_number(status), "1" | "5" | "6");
    }
    ["at anchor", "anchor", "moored", "aground"].iter().any(|word| starts_with(status, word))
}
