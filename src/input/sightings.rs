//! Reads what a crew logged: a time, a position, and whatever else they noted.

use std::path::Path;

use jiff::SignedDuration;
use jiff::tz::Offset;

use super::ReadOptions;
use super::drawing::{Drawing, Feature};
use super::fields::{Field, recognise};
use super::layers::Wanted;
use super::reading::label_of;
use super::record::fault;
use super::ships::is_type_word;
use super::text::dates::Dates;
use super::text::time::{Stamp, is_clock, parse_offset, parse_time};
use super::text::{is_placeholder, quoted, squashed};
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{FailureCode, Place, Position, Setting, Timestamp, Warning};

/// What a GPS unit adds to every waypoint, and no crew has noted.
const OF_THE_DEVICE: [&str; 7] =
    ["ele", "sym", "fix", "sat", "hdop", "displaymode", "creationtime"];

#[derive(Debug, Clone)]
pub(crate) struct LoggedSighting {
    pub place: Place,
    pub time: Timestamp,
    pub position: Position,
    /// An MMSI.
    pub id: Option<String>,
    pub name: Option<String>,
    /// Whether that is surely a ship's name, and not a waypoint's number or a kind of ship.
    pub is_named: bool,
    /// Every other cell that is filled, after its column's name.
    pub notes: Vec<(String, String)>,
}

/// A time of day alone is taken on the day that puts it nearest to `mid_flight`.
pub(crate) fn read_sightings(
    path: &Path,
    options: &ReadOptions,
    mid_flight: Timestamp,
) -> Fallible<(Vec<LoggedSighting>, Vec<Warning>)> {
    let mut drawing = Drawing::default();
    drawing.read(path, &ReadOptions { layer: None, ..options.clone() }, Wanted::Ships)?;
    // A GPS unit's file has its track too.
    drawing.features.retain(|feature| feature.parts.lines.is_empty());
    if drawing.features.is_empty() {
        let why =
            "it holds no sightings; give a row or a waypoint for each, with its time and position";
        return Err(fault(FailureCode::NothingRead, &label_of(path), why));
    }
    let mut dates = Dates::new(options.date_order, drawing.features[0].day_shift);
    let mut stamps = Vec::new();
    for feature in &drawing.features {
        let refuse = |why: Message| fault(FailureCode::BadValue, &feature.place, why);
        let (time, offset) = time_cell(feature).map_err(refuse)?;
        let time = &*spelt_out(time, mid_flight);
        let is_undated = feature.date.is_none() && is_clock(time);
        let text = match &feature.date {
            _ if is_undated => format!("{} {time}", mid_flight.strftime("%F")),
            // A workbook's date is a midnight.
            Some(date) if is_clock(time) => {
                format!("{} {time}", date.trim_end_matches("00:00:00").trim_end_matches(['T', ' ']))
            }
            _ => time.to_owned(),
        };
        let stamp = dates.parse(&text, offset);
        let stamp =
            stamp.map_err(|why| refuse(message!("{} {}; mend it", quoted(time), why.phrase())))?;
        stamps.push((stamp, is_undated));
    }
    let sighting = |(feature, (stamp, is_undated)): (Feature, (Stamp, bool))| {
        let apart = |time: &Timestamp| time.duration_since(mid_flight).abs();
        let readings = stamp.readings_among(dates.possible_orders());
        let days = if is_undated { -1..=1 } else { 0..=0 };
        let shifted = |time: Timestamp| {
            days.clone()
                .filter_map(move |day| time.checked_add(SignedDuration::from_hours(24 * day)).ok())
        };
        let time = readings.flat_map(shifted).min_by_key(apart).unwrap_or_default();
        logged(feature, time)
    };
    let all = drawing.features.into_iter().zip(stamps).map(sighting).collect::<Fallible<_>>()?;
    Ok((all, drawing.warnings))
}

/// Crews write `0924`, which a workbook keeps as 924, and `011624Z` for 16:24 on the first. That could be
/// a time of day too, so it is whichever lies nearer to the flight.
fn spelt_out(time: &str, mid_flight: Timestamp) -> String {
    let digits = time.trim_end_matches(['Z', 'z']);
    let Some(number) =
        digits.parse::<i64>().ok().filter(|_| digits.bytes().all(|it| it.is_ascii_digit()))
    else {
        return time.to_owned();
    };
    let (clock, mid_s) = (
        format!("{:02}:{:02}{}", number / 100 % 100, number % 100, &time[digits.len()..]),
        mid_flight.as_second(),
    );
    let as_time_of_day_s = (3600 * (number / 10_000) + 60 * (number / 100 % 100) - mid_s + 43_200)
        .rem_euclid(86_400)
        - 43_200;
    let on_its_day = (-1..=1).find_map(|days| {
        let day = Timestamp::from_second(mid_s + 86_400 * days).ok()?.strftime("%F").to_string();
        let dated = day.ends_with(digits.get(..2)?).then(|| format!("{day} {clock}"))?;
        ((parse_time(&dated).ok()?.as_second() - mid_s).abs() < as_time_of_day_s.abs())
            .then_some(dated)
    });
    match digits.len() {
        ..=4 => clock,
        6 => on_its_day.unwrap_or_else(|| time.to_owned()),
        _ => time.to_owned(),
    }
}

fn is_of_utc(column: &str) -> bool {
    ["utc", "zulu", "dtg", "utctime", "zulutime"].contains(&&*squashed(column))
}

fn is_of_time(column: &str) -> bool {
    let name = squashed(column);
    name.starts_with("time") || name.ends_with("time") || is_of_utc(column)
}

fn as_mmsi(text: &str) -> Option<String> {
    let digits = text.trim_end_matches(".0").replace(' ', "");
    digits
        .parse::<u32>()
        .is_ok_and(|number| (1_000_000..1_000_000_000).contains(&number))
        .then_some(digits)
}

/// With any offset that its column's name gives.
fn time_cell(feature: &Feature) -> Result<(&str, Option<Offset>), Message> {
    let in_utc = feature.cells.iter().find(|(column, _)| is_of_utc(column)).map(|(_, time)| time);
    if let Some(time) = in_utc.or(feature.time.as_ref()) {
        return Ok((time, None));
    }
    let Some((column, time)) = feature.cells.iter().find(|(column, _)| is_of_time(column)) else {
        return Err(message!(
            "it has no time, so cannot be matched; fill that in, or say which column has it with {}",
            Setting::Field.with("time=COLUMN")
        ));
    };
    let name = column.to_uppercase();
    let zone = name.find("UTC").or_else(|| name.find("GMT"));
    match zone.and_then(|start| parse_offset(name[start..].trim_end_matches([')', ']']))) {
        None if name.contains("LOCAL") || name.contains("LCL") => Err(message!(
            "column {} is in local time; put its offset in its name, such as Time (UTC-5)",
            quoted(column)
        )),
        offset => Ok((time, offset)),
    }
}

fn logged(feature: Feature, time: Timestamp) -> Fallible<LoggedSighting> {
    let Feature { place, parts, name, mut cells, .. } = feature;
    let &[point] = &parts.points[..] else {
        return Err(fault(
            FailureCode::BadValue,
            &place,
            "it has no position, or is not one point; mend it, or remove it",
        ));
    };
    let field = |column: &str| recognise(column).map(|meaning| meaning.field);
    let id = cells.iter().find(|(column, _)| field(column) == Some(Field::Mmsi));
    let id = id.map(|(_, id)| id).or(name.as_ref()).and_then(|text| as_mmsi(text));
    let is_named = name.as_deref().is_some_and(|name| {
        !name.ends_with(|c: char| c.is_ascii_digit())
            && !is_placeholder(name)
            && !is_type_word(name)
    });
    cells.retain(|(column, _)| {
        let is_read = field(column)
            .is_some_and(|it| it.is_position() || matches!(it, Field::Time | Field::Date));
        !is_read && !is_of_time(column) && !OF_THE_DEVICE.contains(&&*squashed(column))
    });
    Ok(LoggedSighting {
        place,
        time,
        position: Position::from_geo(point.into()),
        id,
        name,
        is_named,
        notes: cells,
    })
}
