//! Dates and times in their usual spellings. Where day and month could be either way round,
//! every reading is returned, and the caller settles which holds.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::rfc2822;
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp, ZonedDateTime};

use super::clock::{Clock, split_clock, split_zone};
use super::number::small_number;
use super::{ends_in_digit, plain, quoted};
use crate::{Error, Result};

/// What a piece of text says about an instant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Stamp {
    /// The instant if the date is day-month-year, month-day-year and year-month-day.
    pub readings: [Option<Timestamp>; 3],
    pub kind: StampKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum StampKind {
    Zoned,
    /// Taken as UTC.
    Unzoned,
    /// Taken as midnight UTC.
    DateOnly,
    /// Days since 1900, as spreadsheets count them.
    Serial,
}

impl Stamp {
    fn certain(instant: Timestamp, kind: StampKind) -> Self {
        Self { readings: [Some(instant); 3], kind }
    }

    /// `None` in a year that no spelling is read in either.
    pub(crate) fn of_instant(instant: Timestamp, kind: StampKind) -> Option<Self> {
        let is_sound = YEARS.contains(&Offset::UTC.to_datetime(instant).year());
        is_sound.then(|| Self::certain(instant, kind))
    }

    /// As read on clocks at this offset, unless it has its own.
    pub(crate) fn at_offset(self, offset: Offset) -> Self {
        let shifted = |instant| offset.to_timestamp(Offset::UTC.to_datetime(instant)).ok();
        match self.kind {
            StampKind::Zoned | StampKind::DateOnly => self,
            _ => Self { readings: self.readings.map(|at| shifted(at?)), kind: StampKind::Zoned },
        }
    }

    /// For a spreadsheet whose day numbers begin so much later than is usual.
    pub(crate) fn with_day_shift(self, days: i32) -> Self {
        let shift = SignedDuration::from_hours(24 * i64::from(days));
        match self.kind {
            StampKind::Serial => {
                Self { readings: self.readings.map(|at| at?.checked_add(shift).ok()), ..self }
            }
            _ => self,
        }
    }

    /// The instant, if all readings in the orders still `possible` agree.
    pub(crate) fn settled(&self, possible: [bool; 3]) -> Option<Timestamp> {
        let mut readings = self.readings.iter().zip(possible).filter_map(|(r, p)| r.filter(|_| p));
        readings.next().filter(|&first| readings.all(|other| other == first))
    }

    /// What it is by each order that is still `possible`.
    pub(crate) fn readings_among(
        &self,
        possible: [bool; 3],
    ) -> impl Iterator<Item = Timestamp> + use<> {
        self.readings
            .into_iter()
            .zip(possible)
            .filter_map(|(reading, fits)| reading.filter(|_| fits))
    }
}

/// Parses an instant such as `2022-01-03T02:00Z` or `2022-01-03 11:00+09:00`.
///
/// ```
/// let in_japan = seasweep::input::parse_time("2022-01-03T11:00+09:00")?;
/// assert_eq!(in_japan.to_string(), "2022-01-03T02:00:00Z");
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Usage`] if it is malformed, names no time zone, or its day and month could be swapped.
pub fn parse_time(text: &str) -> Result<Timestamp> {
    let instant = match parse_stamp(text) {
        None => Err("is not a date and time"),
        Some(stamp) if stamp.kind != StampKind::Zoned => Err("needs a time of day and a zone"),
        Some(stamp) => stamp.settled([true; 3]).ok_or("could have its day or its month first"),
    };
    instant.map_err(|why| {
        Error::Usage(format!(
            "{} {why}; write it like 2022-01-03T02:00Z or 2022-01-03T11:00+09:00",
            quoted(text)
        ))
    })
}

pub(crate) fn parse_stamp(text: &str) -> Option<Stamp> {
    usual(text).or_else(|| any_spelling(text))
}

/// What upper-case text such as `UTC+8` begins with.
pub(crate) fn parse_offset(text: &str) -> Option<Offset> {
    split_zone(text)?.0
}

/// Whether the text is a time of day alone, such as `09:30` or `093000`.
pub(crate) fn is_clock(text: &str) -> bool {
    parse_stamp(&format!("2000-01-01 {text}"))
        .is_some_and(|stamp| stamp.kind != StampKind::DateOnly)
}

/// RFC 3339, 9557 and 2822, and ISO 8601 with an offset.
fn standard(text: &str) -> Option<Stamp> {
    // The mail parser takes any zone that it does not know for UTC.
    const MAIL_ZONES: [&str; 8] = ["UT", "GMT", "EST", "EDT", "MST", "MDT", "PST", "PDT"];
    let has_sure_zone = ends_in_digit(text) || MAIL_ZONES.contains(&text.rsplit(' ').next()?);
    let zoned = || text.parse::<ZonedDateTime>().ok();
    let mailed = || has_sure_zone.then(|| rfc2822::parse(text).ok()).flatten();
    let instant = text.parse().ok().or_else(|| Some(zoned().or_else(mailed)?.timestamp()))?;
    Stamp::of_instant(instant, StampKind::Zoned)
}

/// `2022-01-03T02:00:00`, which an AIS file has millions of, without allocating.
fn usual(text: &str) -> Option<Stamp> {
    let (digits, kind) = match text.as_bytes().split_first_chunk::<19>()? {
        (digits, b"") => (digits, StampKind::Unzoned),
        (digits, b"Z") => (digits, StampKind::Zoned),
        _ => return None,
    };
    let [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', _, _, b':', _, _, b':', _, _] = digits
    else {
        return None;
    };
    let pair = |at: usize| {
        let [tens, ones] = [at, at + 1].map(|at| digits[at].wrapping_sub(b'0'));
        (tens < 10 && ones < 10).then(|| (10 * tens + ones) as i8)
    };
    let year =
        Some(100 * i16::from(pair(0)?) + i16::from(pair(2)?)).filter(|y| YEARS.contains(y))?;
    let date = Date::new(year, pair(5)?, pair(8)?).ok()?;
    let time = Time::new(pair(11)?, pair(14)?, pair(17)?, 0).ok()?;
    Some(Stamp::certain(Offset::UTC.to_timestamp(DateTime::from_parts(date, time)).ok()?, kind))
}

fn any_spelling(text: &str) -> Option<Stamp> {
    // .NET's JSON wraps its milliseconds, and may add the writer's offset.
    let wrapped = text.strip_prefix("/Date(").and_then(|rest| rest.split([')', '+', '-']).next());
    match small_number(wrapped.unwrap_or(text)) {
        // Ten digits from here up are a date and an hour far more often than seconds after 2033.
        Some(1.99e9..2.1e9) if let Some(stamp) = spelt_out(text) => Some(stamp),
        // With minutes they leave the year two digits, and the order of the date open.
        Some(2.1e9..4e9) if spelt_out(&format!("20{text}")).is_some() => None,
        Some(count) => counted(count).or_else(|| spelt_out(text)),
        None => standard(text).or_else(|| spelt_out(text)),
    }
}

fn spelt_out(text: &str) -> Option<Stamp> {
    let (date, clock) = split_clock(&plain(text).to_uppercase())?;
    let kind = match clock {
        None => StampKind::DateOnly,
        Some(Clock { offset: None, .. }) => StampKind::Unzoned,
        Some(_) => StampKind::Zoned,
    };
    let instant = |date: Date| {
        let midnight = DateTime::from_parts(date, Time::midnight());
        let offset = clock.and_then(|clock| clock.offset).unwrap_or(Offset::UTC);
        let since_midnight = clock.map_or(SignedDuration::ZERO, |clock| clock.since_midnight);
        offset.to_timestamp(midnight).ok()?.checked_add(since_midnight).ok()
    };
    let readings = dates(&date)?.map(|date| date.and_then(instant));
    readings.iter().any(Option::is_some).then_some(Stamp { readings, kind })
}

/// Counts from an epoch, told apart by size: each range covers only plausible years.
fn counted(count: f64) -> Option<Stamp> {
    const SERIAL_OF_1970: f64 = 25_569.0;
    let (milliseconds, kind) = match count {
        3e4..8e4 => (((count - SERIAL_OF_1970) * 86_400.0).round() * 1e3, StampKind::Serial),
        5e8..4e9 => (count * 1e3, StampKind::Zoned),
        5e11..4e12 => (count, StampKind::Zoned),
        5e14..4e15 => (count / 1e3, StampKind::Zoned),
        5e17..4e18 => (count / 1e6, StampKind::Zoned),
        _ => return None,
    };
    Some(Stamp::certain(Timestamp::from_millisecond(milliseconds.round() as i64).ok()?, kind))
}

const YEARS: std::ops::Range<i16> = 1800..2200;
/// In English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages.
const MONTHS: [&str; 12] = [
    "JANUARY JANVIER ENERO GENNAIO JANEIRO JANUARI",
    "FEBRUARY FÉVRIER FEBRERO FEBBRAIO FEVEREIRO FEBRUARI",
    "MARCH MÄRZ MRZ MARS MARZO MARÇO MAART MRT MARTS",
    "APRILE AVRIL ABRIL",
    "MAYO MAIO MAGGIO MEI MAJ",
    "JUNE JUNIO JUIN GIUGNO JUNHO",
    "JULY JULIO JUILLET LUGLIO JULHO",
    "AUGUSTUS AOÛT AGOSTO AUGUSTI",
    "SEPTEMBER SEPTEMBRE SEPTIEMBRE SETTEMBRE SETEMBRO",
    "OCTOBER OKTOBER OCTOBRE OCTUBRE OTTOBRE OUTUBRO",
    "NOVEMBER NOVEMBRE NOVIEMBRE NOVEMBRO",
    "DECEMBER DEZEMBER DÉCEMBRE DICIEMBRE DICEMBRE DEZEMBRO DESEMBER",
];
const WEEKDAYS: [&str; 7] =
    ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];

/// The date in each order of [`Stamp::readings`].
fn dates(text: &str) -> Option<[Option<Date>; 3]> {
    let is_letter = |c: char| c.is_alphabetic() && !"年月日".contains(c);
    if !text.chars().all(|c| c.is_ascii_digit() || c.is_alphabetic() || " -/.,_".contains(c)) {
        return None;
    }
    let mut month = None;
    for word in text.split(|c| !is_letter(c)).filter(|word| !word.is_empty()) {
        let abbreviates = |name: &str| word.len() >= 3 && name.starts_with(word);
        let mut months = (0..12).filter(|&index| MONTHS[index].split(' ').any(abbreviates));
        if let (Some(index), None, None) = (months.next(), months.next(), &month) {
            month = Some((index + 1).to_string());
        } else if !WEEKDAYS.into_iter().any(abbreviates)
            && !matches!(word, "T" | "AT" | "DE" | "ST" | "ND" | "RD" | "TH")
        {
            return None;
        }
    }
    let numbers: Vec<_> =
        text.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty()).collect();
    Some(match (month.as_deref(), numbers.as_slice()) {
        (Some(month), &[year, day]) if year.len() == 4 => [date(year, month, day); 3],
        (Some(month), &[day, year]) => [date(year, month, day); 3],
        (None, &[packed]) if packed.len() == 8 => {
            [date(&packed[..4], &packed[4..6], &packed[6..]); 3]
        }
        (None, &[year, month, day]) if year.len() == 4 => [date(year, month, day); 3],
        (None, &[a, b, c]) => [date(c, b, a), date(c, a, b), date(a, b, c)],
        _ => return None,
    })
}

fn date(year: &str, month: &str, day: &str) -> Option<Date> {
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (2, year @ 70..) => 1900 + year,
        (2, year) => 2000 + year,
        (4, year) if YEARS.contains(&year) => year,
        _ => return None,
    };
    Date::new(year, month.parse().ok()?, day.parse().ok().filter(|_| day.len() <= 2)?).ok()
}
