//! The time of day and its zone, picked out of a date and time.

use jiff::SignedDuration;
use jiff::tz::Offset;

#[derive(Debug, Clone, Copy)]
pub(super) struct Clock {
    pub since_midnight: SignedDuration,
    pub offset: Option<Offset>,
}

/// Splits upper-case text into what is left for the date, and the clock if there is one.
pub(super) fn split_clock(text: &str) -> Option<(String, Option<Clock>)> {
    let text = with_colons(text);
    let Some(colon) = text.find(':') else {
        return Some((text, None));
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (digits, after) =
        split_while(&text[before.len()..], |c| matches!(c, '0'..='9' | ':' | '.'));
    let mut parts = digits.split(':');
    let hour: u8 = parts.next()?.parse().ok()?;
    let minute: u8 = parts.next().filter(|minute| minute.len() == 2)?.parse().ok()?;
    let second: f64 = parts.next().map_or(Some(0.0), |second| second.parse().ok())?;
    let after = after.trim_start();
    let (hour, after) = match (after.strip_prefix("AM"), after.strip_prefix("PM")) {
        (None, None) => (hour, after),
        _ if hour > 12 => return None,
        (Some(after), _) => (hour % 12, after),
        (_, Some(after)) => (hour % 12 + 12, after),
    };
    let seconds = f64::from(hour) * 3600.0 + f64::from(minute) * 60.0 + second;
    if parts.next().is_some() || minute > 59 || second >= 61.0 || seconds > 86_400.0 {
        return None;
    }
    let (offset, after) = split_zone(after.trim_start())?;
    let since_midnight = SignedDuration::from_micros((seconds * 1e6).round() as i64);
    Some((format!("{before} {after}"), Some(Clock { since_midnight, offset })))
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn split_digits(text: &str) -> (&str, &str) {
    split_while(text, |c| c.is_ascii_digit())
}

/// Rewrites clocks that have no colons: `20220103T0200Z`, `2022-01-03 0200Z`, `202201030200`,
/// the date-time group `030200Z JAN 22`, and `2時00分`.
fn with_colons(text: &str) -> String {
    if text.contains('時') {
        return text.replace(['時', '分'], ":").replace('秒', "").trim_end_matches(':').to_owned();
    }
    let (leading, rest) = split_digits(text);
    let (date, clock, rest) = match leading.len() {
        12 | 14 => (&leading[..8], &leading[8..], rest),
        6 if rest.starts_with('Z') => (&leading[..2], &leading[2..], rest),
        4 | 8 => {
            let (date, after) = split_while(text, |c| matches!(c, '0'..='9' | '-' | '/'));
            let (clock, rest) = split_digits(after.strip_prefix(['T', ' ']).unwrap_or(""));
            (date, clock, rest)
        }
        _ => return text.to_owned(),
    };
    match clock.len() {
        2 if rest == "Z" => format!("{date} {clock}:00Z"),
        4 => format!("{date} {}:{}{rest}", &clock[..2], &clock[2..]),
        6 => format!("{date} {}:{}:{}{rest}", &clock[..2], &clock[2..4], &clock[4..]),
        _ => text.to_owned(),
    }
}

/// Other zone names are left in the text, and so refused: most stand for several zones.
fn split_zone(text: &str) -> Option<(Option<Offset>, &str)> {
    let named = ["UTC", "GMT", "Z"].iter().find_map(|name| text.strip_prefix(name));
    let rest = named.unwrap_or(text).trim_start();
    let Some(unsigned) = rest.strip_prefix(['+', '-']) else {
        return Some((named.map(|_| Offset::UTC), rest));
    };
    let (digits, after) = split_digits(unsigned);
    let (hours, (minutes, after)) = match (digits.len(), after.strip_prefix(':')) {
        (1 | 2, Some(after)) => (digits, split_digits(after)),
        (1 | 2, None) => (digits, ("0", after)),
        (4, None) => (&digits[..2], (&digits[2..], after)),
        _ => return None,
    };
    let hours = hours.parse::<i32>().ok().filter(|&hours| hours <= 14)?;
    let minutes = minutes.parse::<i32>().ok().filter(|&minutes| minutes < 60)?;
    let sign = if rest.starts_with('-') { -60 } else { 60 };
    Some((Some(Offset::from_seconds(sign * (hours * 60 + minutes)).ok()?), after))
}
