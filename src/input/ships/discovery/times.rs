//! Finds the column of times, or those of dates and of times of day.

use std::collections::HashSet;

use super::survey::{Survey, has_stem};
use super::zone;
use crate::input::fields::Field;
use crate::input::ships::sample::share;
use crate::input::text::number::small_number;
use crate::input::text::time::{Stamp, StampKind, is_clock, parse_stamp};
use crate::input::text::{listed, squashed, words};
use crate::message::message;
use crate::{Setting, WarningCode};

const OF_A_TIME: &str = "time date stamp utc ts dt epoch seen signal zeit tid tijd heure hora ora fecha datum dato data";
const OF_THE_POSITION: &str = "pos position fix report stamp";
const OF_SOMETHING_ELSE: &str = "eta etd ata atd arriv depart built birth expir valid licen id imo";
/// Such a time is the position's only if it makes tracks of the rows.
const PERHAPS_OF_SOMETHING_ELSE: &str = "regist start begin first";
const PARTS: [&str; 6] = [
    "year yyyy jahr år année año",
    "month monat måned mois mes",
    "day tag dag jour día dia",
    "hour hh stunde heure hora",
    "minute min minuto",
    "second sec sekunde seconde segundo",
];
/// Numbers that count seconds lie close together; those that number ships do not.
const LONGEST_SPAN_S: i64 = 400 * 86_400;
/// From 2001, when AIS began.
const EARLIEST_COUNT_S: i64 = 1_000_000_000;

fn has_clock(text: &&str) -> bool {
    parse_stamp(text).is_some_and(|stamp| stamp.kind != StampKind::DateOnly)
}

fn is_date(text: &&str) -> bool {
    parse_stamp(text).is_some_and(|stamp| stamp.kind == StampKind::DateOnly)
}

/// Whether it found any.
pub(super) fn find(survey: &mut Survey) -> bool {
    if [Field::Time, Field::Date].iter().any(|&field| survey.columns.mapping().settles(field)) {
        return false;
    }
    let sample = survey.sample;
    let values_of = |column: Option<usize>| column.map(|at| sample.values(at)).unwrap_or_default();
    let (mut time, date) = (survey.column_of(Field::Time), survey.column_of(Field::Date));
    // An AIS message's own `timestamp` is only the second of the minute.
    let is_second = |text: &&str| text.parse().is_ok_and(|second: u8| second < 64);
    if survey.columns.has(Field::Mmsi)
        && date.is_none()
        && share(&values_of(time), is_second) == 1.0
    {
        survey.columns.assign(Field::Time, None);
        time = None;
    }
    if share(&values_of(time.or(date)), has_clock) > 0.0 {
        return false;
    }
    if time.or(date).is_none() && find_parts(survey) {
        return true;
    }
    if time.is_none()
        && let Some(column) = whole_times(survey)
    {
        survey.columns.assign(Field::Time, Some(column));
        return true;
    }
    let clock = time.or_else(|| {
        candidates(survey).find(|&column| {
            let is_hinted = survey.is_named(column, OF_A_TIME);
            let fits =
                |text: &&str| (is_hinted && text.len() > 3 || text.contains(':')) && is_clock(text);
            share(&sample.values(column), fits) == 1.0
        })
    });
    let day =
        date.or_else(|| candidates(survey).find(|&at| share(&sample.values(at), is_date) == 1.0));
    let is_pair = share(&values_of(clock), |text| is_clock(text)) > 0.9 && day.is_some();
    let is_new = is_pair && (clock, day) != (time, date);
    if is_new {
        survey.columns.assign(Field::Time, clock);
        survey.columns.assign(Field::Date, day);
    }
    is_new && time.or(date).is_none()
}

/// A column each for the year, month, day and hour, and perhaps the minute and second.
fn find_parts(survey: &mut Survey) -> bool {
    let column_of = |names: &str| {
        survey.unknown_columns().into_iter().find(|&column| {
            let name = squashed(&survey.columns.names()[column]);
            names.split(' ').any(|part| name.trim_end_matches("utc") == part)
                && share(&survey.sample.values(column), |text| text.parse::<u16>().is_ok()) == 1.0
        })
    };
    let parts: Vec<usize> = PARTS.into_iter().map_while(column_of).collect();
    let has_hours = parts.len() > 3;
    if has_hours {
        survey.columns.assign_time_in_parts(&parts);
    }
    has_hours
}

fn candidates<'a>(survey: &'a Survey) -> impl Iterator<Item = usize> + 'a {
    survey.unknown_columns().into_iter().filter(|&at| !survey.is_named(at, OF_SOMETHING_ELSE))
}

/// The column of dates with times, or of several the likeliest to be the position's.
fn whole_times(survey: &mut Survey) -> Option<usize> {
    let judged = |column: usize| {
        let values = survey.sample.values(column);
        let is_hinted = survey.is_named(column, OF_A_TIME);
        let is_counted = share(&values, |text| small_number(text).is_some()) == 1.0;
        let is_time = values.iter().take(5).any(has_clock)
            && share(&values, has_clock) >= 0.75
            && (!is_counted || are_counts_of_time(&values, is_hinted));
        let variety = values.iter().collect::<HashSet<_>>().len();
        let rank = (
            !survey.is_named(column, PERHAPS_OF_SOMETHING_ELSE),
            !zone::is_named_local(&survey.columns.names()[column]),
            survey.is_named(column, OF_THE_POSITION),
            is_hinted,
            !is_counted,
        );
        is_time.then_some((rank, variety, column))
    };
    let mut found: Vec<_> = candidates(survey).filter_map(judged).collect();
    found.sort_by_key(|&(rank, variety, _)| std::cmp::Reverse((rank, variety)));
    let &((is_likely, .., is_hinted, is_spelt), _, best) = found.first()?;
    found.retain(|&((is_as_likely, ..), ..)| is_as_likely == is_likely);
    let differs =
        |&&(.., other): &&(_, _, usize)| survey.sample.values(other) != survey.sample.values(best);
    let others: Vec<_> =
        found.iter().filter(differs).map(|&(.., at)| &survey.columns.names()[at]).collect();
    let doubt = match others.is_empty() {
        false => Some(format!(", and not {}", listed(others))),
        true if !is_likely && survey.columns.has(Field::Mmsi) => Some(String::new()),
        true => (!is_hinted && !is_spelt).then(|| ", as counted from 1970".to_owned()),
    };
    if let Some(doubt) = doubt {
        announce(survey, best, &doubt);
    }
    Some(best)
}

fn announce(survey: &mut Survey, column: usize, doubt: &str) {
    let sentence = message!(
        "column {} was taken for the positions' times{doubt}; {} names another, and {} none",
        survey.name(column),
        Setting::Field.with("time=COLUMN"),
        Setting::Field.with("time=")
    );
    survey.warn(WarningCode::ColumnGuessed, column, sentence);
}

fn are_counts_of_time(values: &[&str], is_hinted: bool) -> bool {
    let stamps: Vec<Stamp> = values.iter().filter_map(|text| parse_stamp(text)).collect();
    let seconds = || stamps.iter().filter_map(|stamp| Some(stamp.readings[0]?.as_second()));
    let (Some(first), Some(last)) = (seconds().min(), seconds().max()) else { return false };
    let is_serial = stamps.iter().any(|stamp| stamp.kind == StampKind::Serial);
    first >= EARLIEST_COUNT_S && (is_hinted || !is_serial && last - first <= LONGEST_SPAN_S)
}

/// For times that were found in a list of different ships, where no track bears them out. Such a list
/// is not refused for a column that nobody asked to have read.
pub(super) fn reconsider(survey: &mut Survey, has_doubtful_dates: bool) {
    let [column] = survey.columns.of(Field::Time) else { return };
    let (column, is_paired) = (column.index, survey.columns.has(Field::Date));
    let why_unread = match () {
        () if survey.is_named(column, PERHAPS_OF_SOMETHING_ELSE) => None,
        () if has_doubtful_dates => Some(message!(
            "the day or the month could come first; give {} or mdy",
            Setting::DateOrder.with("dmy")
        )),
        () if !is_paired && share(&survey.sample.values(column), has_clock) < 1.0 => {
            Some("some of its values are not; mend them".into())
        }
        () => {
            if !is_named_for_the_position(survey, column) && !survey.has_warned_of(column) {
                announce(survey, column, "");
            }
            return;
        }
    };
    survey.withdraw_warnings_of(column);
    if let Some(why) = why_unread {
        let name = survey.name(column);
        let sentence = message!("column {name} holds times, which were not read since {}", why);
        survey.warn(WarningCode::ColumnNotUnderstood, column, sentence);
    }
    survey.columns.assign(Field::Time, None);
    survey.columns.assign(Field::Date, None);
}

/// `Last position time` is, and `Inspection time` is not.
fn is_named_for_the_position(survey: &Survey, column: usize) -> bool {
    let stems =
        [OF_A_TIME, OF_THE_POSITION, "observ heard detect sighted when last at of de y gmt"];
    let is_stem =
        |word: &String| stems.iter().any(|stems| has_stem(std::slice::from_ref(word), stems));
    words(&survey.columns.names()[column]).iter().all(is_stem)
}

/// Whether some column that is not read holds dates or times of day.
pub(super) fn has_unread_times(survey: &Survey) -> bool {
    let is_time = |text: &&str| {
        small_number(text).is_none() && (parse_stamp(text).is_some() || is_clock(text))
    };
    candidates(survey).any(|column| share(&survey.sample.values(column), is_time) > 0.3)
}
