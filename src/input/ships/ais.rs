//! The conventions of AIS, as its publishers write them.

use geo::Coord;

use crate::Setting;
use crate::input::text::number::{Numbers, bare_digits, small_number};
use crate::input::text::{ends_in_digit, is_placeholder, squashed};
use crate::message::{Message, message};

/// Latitude 91 and longitude 181 mean "not available", and a receiver with no fix reports 0,0.
/// In a forecast, 181 alone is a longitude.
pub(super) fn is_no_position(Coord { x, y }: Coord, is_report: bool) -> bool {
    if is_report {
        y == 91.0 || x == 181.0 || (x, y) == (0.0, 0.0)
    } else {
        y == 91.0 && x == 181.0
    }
}

/// From this speed up, in knots, the value means "not available".
pub(super) const NO_SPEED: f64 = 102.25;
/// What message 27, whose speeds and courses are whole numbers, sends for "not available".
pub(super) const NO_COARSE_SPEED: f64 = 63.0;
pub(super) const NO_COARSE_COURSE: f64 = 511.0;

/// A course from 0 up to 360, or `None` for "not available". Some years of NOAA's files hold
/// the 12-bit tenths of a degree as signed, so that courses from 204.8 up are 409.6 too low.
pub(super) fn course(value: f64) -> Option<f64> {
    let degrees = if value < 0.0 { ((value + 409.6) * 10.0).round() / 10.0 } else { value };
    (0.0..360.0).contains(&degrees).then_some(degrees)
}

/// An identifier without the `.0` of a column of real numbers.
pub(super) fn whole_number(text: &str) -> &str {
    let sign = usize::from(text.starts_with('-'));
    let end = sign + text.bytes().skip(sign).take_while(u8::is_ascii_digit).count();
    match &text.as_bytes()[end..] {
        [b'.' | b',', zeros @ ..] if end > sign && zeros.iter().all(|&byte| byte == b'0') => {
            &text[..end]
        }
        _ => text,
    }
}

/// Registers write zeros for a ship with no IMO number or call sign, but a list may count from 0.
pub(super) fn is_no_id(column: &str, text: &str) -> bool {
    let is_registered = || {
        let column = squashed(column);
        ["imo", "sign", "ircs", "cfr"].iter().any(|number| column.contains(number))
    };
    let is_zero = whole_number(text).trim_start_matches("IMO").bytes().all(|byte| byte == b'0');
    is_placeholder(text) || is_zero && is_registered()
}

/// The MMSI as a number. Zero stands for "unknown", and so names no one ship.
pub(super) fn mmsi(text: &str) -> Result<Option<u64>, Message> {
    let number = match bare_digits(text)
        .map_or_else(|| whole_number(text).parse(), |n| Ok(n.into()))
    {
        Ok(number) => number,
        // A spreadsheet shows 367000140 as 3.67E+08, and saves what it shows.
        Err(_)
            if text
                .split_once(['E', 'e'])
                .is_some_and(|(digits, _)| digits.len() < 10 && small_number(text).is_some()) =>
        {
            return Err(
                "has been rounded by a spreadsheet; export it again with the column as text".into(),
            );
        }
        Err(_) => (Numbers::default().parse(text).ok())
            .filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number))
            .ok_or_else(|| {
                message!(
                    "is not an MMSI; correct it, or give {} to ignore the column",
                    Setting::Field.with("mmsi=")
                )
            })? as u64,
    };
    Ok(Some(number).filter(|&number| number != 0))
}

/// Whether a number begins with a country's code, as a ship's MMSI does.
pub(super) fn is_ships_mmsi(number: u64) -> bool {
    (201..=775).contains(&(number / 1_000_000))
}

/// Whether a transmitter is a base station, a buoy, an aircraft or a beacon. The published class
/// decides; without one the number does, since real ships do send irregular numbers.
pub(super) fn is_not_a_ship(class: Option<&str>, mmsi: u64) -> bool {
    const OTHERS: [&str; 8] =
        ["base", "aton", "aidto", "sar", "search", "emergency", "manoverboard", "epirb"];
    if matches!(mmsi / 1_000_000, 970 | 972 | 974) {
        return true;
    }
    match class {
        Some("A" | "B" | "Class A" | "Class B") => false,
        Some(class) => {
            let class = squashed(class);
            OTHERS.iter().any(|other| class.starts_with(other))
        }
        // As a number, a base station's has lost its two leading zeros.
        None => matches!(
            (mmsi / 10_000_000, mmsi / 10_000 % 1000, mmsi / 1_000_000, mmsi / 1000 % 1000),
            (0 | 99, 201..=775, ..) | (.., 111, 201..=775)
        ),
    }
}

/// What a message holds, by its type's number or name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum MessageKind {
    /// A ship's name and type. Any position beside them is an earlier report's.
    Particulars,
    NotFromAShip,
    Other,
}

pub(super) fn message(kind: &str) -> MessageKind {
    let named =
        |words: &[&str]| !ends_in_digit(kind) && words.iter().any(|word| kind.contains(word));
    match whole_number(kind) {
        "5" | "24" => MessageKind::Particulars,
        "4" | "9" | "21" => MessageKind::NotFromAShip,
        _ if named(&["Static", "static"]) => MessageKind::Particulars,
        _ if named(&["BaseStation", "AidsTo", "Aircraft"]) => MessageKind::NotFromAShip,
        _ => MessageKind::Other,
    }
}
