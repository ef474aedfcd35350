//! Lines that were flown, with their times if they have them.

use super::line::coincide;
use super::waypoints::ordered;
use crate::Phase;
use crate::failure::Fallible;
use crate::flight::settings_of_flight;
use crate::geodesy::geodesic::distance_km;
use crate::input::drawing::{Drawing, Feature};
use crate::input::record::fault;
use crate::input::text::dates::Dates;
use crate::input::text::quoted;
use crate::input::{DateOrder, parse_time};
use crate::message::message;
use crate::{FailureCode, Position, Route, Setting, Timestamp};

/// Points farther apart than this in an hour, and than a fix can err, are not of one aircraft.
const FASTEST_KMH: f64 = 4000.0;
const WORST_FIX_KM: f64 = 5.0;

#[derive(Debug, Clone)]
pub(crate) struct FlownLine {
    pub points: Vec<Position>,
    /// In step with `points`.
    pub times: Option<Vec<Timestamp>>,
    /// That of each leg, if it is one of our routes and says.
    pub phases: Vec<Phase>,
    /// Those that it was planned with, if it is one of our routes.
    pub settings: Vec<(String, String)>,
}

fn position_of(feature: &Feature) -> Option<Position> {
    feature.parts.points.first().map(|&point| Position::from_geo(point.into()))
}

/// One of our routes, with any leg home. It has no times if an edit has left a point without one.
pub(super) fn own(route: &Route, drawing: &Drawing) -> FlownLine {
    let time = |feature: &Feature| parse_time(feature.time.as_deref()?).ok();
    let mut features = drawing.features.iter();
    let reached = route.waypoints.iter().map(|waypoint| {
        features
            .find(|feature| position_of(feature).is_some_and(|at| coincide(at, waypoint.position)))
            .and_then(time)
    });
    let landing = || {
        drawing
            .features
            .iter()
            .find(|feature| feature.kind.as_deref() == Some("route"))
            .and_then(time)
    };
    let times: Option<Vec<_>> = reached.chain(route.closed.then(landing)).collect();
    FlownLine {
        points: route.itinerary().as_flown().collect(),
        times: times.filter(|times| times.is_sorted()),
        phases: route.itinerary().phases,
        settings: route.settings.clone(),
    }
}

/// Each line, or else the points if anything says that they are one: a track, an order, or times.
pub(super) fn foreign(
    drawing: &Drawing,
    label: &str,
    order: Option<DateOrder>,
) -> Fallible<Vec<FlownLine>> {
    let drawn = drawing.features.iter().flat_map(|feature| &feature.parts.lines);
    let untimed = |line: &geo::LineString| FlownLine {
        points: line.points().map(Position::from_geo).collect(),
        times: None,
        phases: Vec::new(),
        settings: drawing.settings.clone(),
    };
    let mut lines: Vec<FlownLine> = drawn.map(untimed).collect();
    let is_on_line = |feature: &&Feature| {
        !feature.has_mmsi
            && position_of(feature).is_some()
            && feature.flight.as_ref().or(feature.seq.as_ref()).or(feature.time.as_ref()).is_some()
    };
    if lines.is_empty() {
        let points: Vec<&Feature> = drawing.features.iter().filter(is_on_line).collect();
        for (number, part) in (1..).zip(points.chunk_by(|a, b| a.flight == b.flight)) {
            lines.push(through(
                &ordered(part)?,
                order,
                settings_of_flight(&drawing.settings, number),
                Setting::Flown,
            )?);
        }
    }
    lines.retain(|line| line.points.iter().any(|&point| point != line.points[0]));
    if lines.is_empty() {
        return Err(fault(
            FailureCode::NothingRead,
            label,
            message!(
                "it holds no line that was flown; {} takes a GPS track, a route, a line, or \
                 points with a column time or seq",
                Setting::Flown
            ),
        ));
    }
    Ok(lines)
}

/// `None` unless each has one. With no zone they are UTC.
fn times_of(features: &[&Feature], order: Option<DateOrder>) -> Fallible<Option<Vec<Timestamp>>> {
    let day_shift = features.first().map_or(0, |first| first.day_shift);
    let (mut dates, mut stamps) = (Dates::new(order, day_shift), Vec::new());
    for feature in features {
        let Some(time) = &feature.time else { return Ok(None) };
        let with_date = feature
            .date
            .as_ref()
            .and_then(|date| dates.parse(&format!("{date} {time}"), None).ok());
        let stamp = with_date.map_or_else(|| dates.parse(time, None), Ok);
        stamps.push(stamp.map_err(|why| {
            fault(
                FailureCode::BadValue,
                &feature.place,
                message!("{} {}; mend it", quoted(time), why.phrase()),
            )
        })?);
    }
    let settled = stamps.iter().zip(features).map(|(stamp, feature)| {
        dates.settled(stamp).ok_or_else(|| {
            fault(
                FailureCode::AmbiguousInput,
                &feature.place,
                message!(
                    "its date could have the day or the month first; give {} or mdy",
                    Setting::DateOrder.with("dmy")
                ),
            )
        })
    });
    settled.collect::<Fallible<_>>().map(Some)
}

/// `taken_by` is the setting that names its file.
pub(super) fn through(
    features: &[&Feature],
    order: Option<DateOrder>,
    settings: Vec<(String, String)>,
    taken_by: Setting,
) -> Fallible<FlownLine> {
    let points: Vec<Position> =
        features.iter().filter_map(|feature| position_of(feature)).collect();
    let times = times_of(features, order)?;
    for (index, &[before, time]) in times.as_deref().unwrap_or_default().array_windows().enumerate()
    {
        let hours = time.duration_since(before).as_secs_f64() / 3600.0;
        let why = match distance_km(points[index], points[index + 1]) {
            _ if hours < 0.0 => format!("its time runs backward, from {before} to {time}"),
            km if km <= FASTEST_KMH * hours + WORST_FIX_KM => continue,
            _ => "no aircraft could come here from the point before in that time".to_owned(),
        };
        return Err(fault(
            FailureCode::BadValue,
            &features[index + 1].place,
            message!(
                "{why}; {} takes one aircraft's track in order of time, so mend or remove whichever of the two is wrong",
                taken_by
            ),
        ));
    }
    Ok(FlownLine { points, times, phases: Vec::new(), settings })
}
