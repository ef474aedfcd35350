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
    // JavaScript names the zone again in brackets, and Go adds a reading of its monotonic clock.
    let has_offset = |text: &&str| text.contains("GMT+") || text.contains("GMT-");
    let text = text.split_once(" (").map(|(time, _)| time).filter(has_offset).unwrap_or(text);
    let text = with_colons(text.split(" M=").next()?);
    let Some(colon) = text.find(':') else {
        return Some((text, None));
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (digits, after) =
        split_while(&text[before.len()..], |c| matches!(c, '0'..='9' | ':' | '.' | ','));
    let digits = digits.trim_end_matches(',').replace(',', ".");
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
/// the date-time group `030200Z JAN 22`, `2時00分`, and those of [`with_other_marks`].
fn with_colons(text: &str) -> String {
    if text.contains('時') {
        return text.replace(['時', '分'], ":").replace('秒', "").trim_end_matches(':').to_owned();
    }
    if let Some(text) = with_other_marks(text) {
        return text;
    }
    let (leading, rest) = split_digits(text);
    let (date, clock, rest) = match leading.len() {
        10 | 12 | 14 | 17 => (&leading[..8], &leading[8..], rest),
        6 if rest.starts_with('Z') => (&leading[..2], &leading[2..], rest),
        4 | 8 => {
            let (date, after) = split_while(text, |c| matches!(c, '0'..='9' | '-' | '/'));
            let (clock, rest) = split_digits(after.strip_prefix(['T', ' ', '_']).unwrap_or(""));
            (date, clock, rest)
        }
        _ => return text.to_owned(),
    };
    match clock.len() {
        2 if rest == "Z" || rest.is_empty() => format!("{date} {clock}:00{rest}"),
        4 => format!("{date} {}:{}{rest}", &clock[..2], &clock[2..]),
        6 => format!("{date} {}:{}:{}{rest}", &clock[..2], &clock[2..4], &clock[4..]),
        9 => format!(
            "{date} {}:{}:{}.{}{rest}",
            &clock[..2],
            &clock[2..4],
            &clock[4..6],
            &clock[6..]
        ),
        _ => text.to_owned(),
    }
}

/// Rewrites a date of three parts and a clock with other marks: `03-JAN-22 02.00.00`,
/// `2022-01-03_02-00-00`, `3/1/2022 2H00`, `03/JAN/2022:02:00:00` and `2022:01:03 02:00:00`.
fn with_other_marks(text: &str) -> Option<String> {
    let marks = ['-', '/', '.', ':'];
    let mut ends = text.match_indices(|c| marks.contains(&c) || c == ' ' || c == '_');
    let ((_, first), (_, second)) = (ends.next()?, ends.next()?);
    let (year_or_day, rest) = split_digits(text.splitn(3, marks).nth(2)?);
    let date = &text[..text.len() - rest.len()];
    let is_date = first == second
        && first.starts_with(marks)
        && !year_or_day.is_empty()
        && !date.contains(' ')
        && (first != ":" || split_digits(text).0.len() == 4);
    let (hour, rest) = split_digits(rest.strip_prefix([' ', '_', 'T', ':']).filter(|_| is_date)?);
    let mark = rest.chars().next().filter(|c| ".-H:".contains(*c) && hour.len() <= 2)?;
    let (minute, rest) = split_digits(&rest[1..]);
    let seconds = rest.strip_prefix(mark).map(|rest| format!(":{rest}"));
    // `09-05` is as likely an hour and an offset.
    (mark != '-' || seconds.is_some()).then(|| {
        format!("{} {hour}:{minute}{}", date.replace(':', "-"), seconds.as_deref().unwrap_or(rest))
    })
}

/// Other zone names stand for several zones, so without an offset they are left, and so refused.
pub(super) fn split_zone(text: &str) -> Option<(Option<Offset>, &str)> {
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
    let is_name = |word: &&str| (3..=5).contains(&word.len()) && !word.contains(' ');
    let after =
        if after.strip_prefix(' ').filter(is_name).is_some_and(is_zone_name) { "" } else { after };
    let sign = if rest.starts_with('-') { -60 } else { 60 };
    Some((Some(Offset::from_seconds(sign * (hours * 60 + minutes)).ok()?), after))
}

/// As Go writes it after the offset: letters, or the offset again.
fn is_zone_name(word: &str) -> bool {
    word.starts_with(['+', '-']) || word.bytes().all(|byte| byte.is_ascii_uppercase())
}
